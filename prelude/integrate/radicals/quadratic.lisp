;;; The square root y of a quadratic P: the integrals of 1/y and of a/(p y).
;;;
;;; After Hermite's reduction and partial fractions nothing else is left. Each is an arctangent,
;;; circular or hyperbolic, of z = L/y for a well chosen linear polynomial L.

(define-library (calculisp integrate radicals quadratic)
  (import (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp integrate radicals euler) (calculisp integrate radicals logarithms)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals simple)
          (calculisp integrate radicals writing))
  (export quadratic-logarithm with-quadratic-pole sum-over-two-zeros as-root-sum))

;; The integral of a/(p y), for a p of degree 0 or 1.
(define (quadratic-logarithm a p radical)
  (if (= (rf-degree p (radical-t radical)) 0)
      (mul (write-constant (/ a p)) (without-pole radical))
      (with-linear-pole a p radical)))

(define (with-coefficients p radical receiver)
  (let ((t (radical-t radical)))
    (receiver (rf-coefficient p t 0) (rf-coefficient p t 1) (rf-coefficient p t 2))))

(define (discriminant p radical)
  (with-coefficients p radical (lambda (a b c) (reduce-constants (- (* b b) (* 4 a c))))))

;;; The integral of 1/y

(define (without-pole radical)
  (let* ((quadratic (radical-quadratic radical))
         (derivative (rf-partial quadratic (radical-t radical))))
    (or (as-inverse-sine quadratic derivative radical)
        (as-inverse-cosh radical)
        (as-logarithm quadratic derivative radical)
        (integrate-by-form 1 (form-with-pole-at-infinity derivative radical)))))

;; asin and asinh bring their own square root, the principal one. So they serve only when y is
;; that root too, and P is known to be positive at its vertex.
(define (as-inverse-sine quadratic derivative radical)
  (let ((height (write-constant (rf-remainder quadratic derivative (radical-t radical)))))
    (receive (sign k) (signed-root (rf-leading-coefficient quadratic (radical-t radical)) 2)
      (and (if (= sign 1) (known-positive? height) (known-nonnegative? height))
           (principal-root? derivative radical)
           (div (make-call (if (= sign 1) 'asinh 'asin)
                           (div (write-element (* sign derivative) (radical-field radical))
                                (mul 2 k (pow height 1/2))))
                k)))))

;; acosh(w) has the derivative 1/(sqrt(w - 1) sqrt(w + 1)).
(define (as-inverse-cosh radical)
  (and-let* ((radicands (two-radicands radical))
             (gap (apply - radicands))
             ((number? gap)))
    (div (make-call 'acosh (write-element (/ (apply + radicands) (abs gap))
                                          (radical-field radical)))
         (write-constant (rf-partial (car radicands) (radical-t radical))))))

;; Is y one square root, or a product of two whose radicands are positive at the vertex?
(define (principal-root? derivative radical)
  (if-let (radicands (two-radicands radical))
          (every (lambda (p)
                   (known-positive? (rf->expr (rf-modulo p derivative (radical-t radical)))))
                 radicands)
          (eqv? (exponent (write-y radical)) 1/2)))

(define (write-y radical)
  (write-element (/ 1 (radical-element radical)) (radical-field radical)))

;; The list (p q) if y is sqrt(p) sqrt(q) for linear polynomials p and q, or #f.
(define (two-radicands radical)
  (let* ((field (radical-field radical))
         (roots (roots-in (radical-element radical) field)))
    (define (root-of-linear? root)
      (and (eqv? (exponent (root-value root)) 1/2)
           (rational-element? (root-radicand root) field)
           (rf-polynomial? (root-radicand root) (list (field-t field)))
           (= (rf-degree (root-radicand root) (field-t field)) 1)))
    (and (= (length roots) 2)
         (every root-of-linear? roots)
         (same? (write-y radical) (mul-all (map root-value roots)))
         (map root-radicand roots))))

;; log(x + sqrt(x^2 - 1)), as the tables have it, when P begins with a numeric square.
(define (as-logarithm quadratic derivative radical)
  (and-let* ((field (radical-field radical))
             ((eq? (field-value field) (field-x field)))
             (k (positive-square-root (rf-leading-coefficient quadratic (field-t field))))
             ((number? k))
             (line (/ derivative 2 k))
             (scale (rf-denominator line)))
    (div (make-call 'log (add (write-element (* scale line) field)
                              (write-element (/ scale (radical-element radical)) field)))
         k)))

;;; Poles

;; The integral of a/(p y), for a constant a and a linear polynomial p. L is the polar of
;; the pole x0: for P = a + b x + c x^2 it is 2 a + b (x + x0) + 2 c x x0. If P is linear, z is y.
(define (with-linear-pole a p radical)
  (let ((t (radical-t radical)))
    (at-pole (/ a (rf-leading-coefficient p t)) (rf-remainder t p t) radical)))

;; The integral of residue/((t - pole) y).
(define (at-pole residue pole radical)
  (let ((t (radical-t radical)))
    (with-coefficients (radical-quadratic radical) radical
      (lambda (a b c)
        (let ((polar (+ (* 2 a) (* b (+ t pole)) (* 2 c t pole)))
              (height (+ a (* b pole) (* c pole pole))))
          (if (eqv? c 0)
              (integrate-form (/ (* -2 residue) height)
                              (make-form (radical-quadratic radical) (/ -1 height) radical))
              (integrate-form (/ residue -2 height)
                              (make-form polar (/ -1/4 height) radical))))))))

;; For two numbers k, P - k p is a constant times the square of a line L. These two lines give
;; the two integrals needed. If the k are irrational, the zeros of p often do better.
;; P may be linear here.
(define (with-quadratic-pole a p radical)
  (let* ((quadratic (radical-quadratic radical))
         (own (discriminant p radical))
         (mixed (/ (- (discriminant (+ quadratic p) radical)
                      (discriminant (- quadratic p) radical))
                   4))
         (spread (- (* mixed mixed) (* own (discriminant quadratic radical))))
         (root (positive-square-root spread)))
    (or (and root
             (or (null? (rf-relations root)) (usually-negative? (rf->expr own)))
             (with-lines a p (list (/ (+ mixed root) own) (/ (- mixed root) own)) radical))
        (sum-over-two-zeros a p (square-root own) (radical-t radical)
                            (lambda (residue zero) (at-pole residue zero radical))))))

(define (with-lines a p multipliers radical)
  (let* ((t (radical-t radical))
         (quadratic (radical-quadratic radical))
         (squares (map (lambda (k) (reduce-constants (- quadratic (* k p)))) multipliers))
         (lines (map (lambda (square) (line-of square t)) squares))
         ;; With z = L/y and P - k p = m L^2, dz/(1 - m z^2) = (L' P - L P'/2) dt/(k p y).
         (numerators (map (lambda (line k)
                            (reduce-constants (/ (* (radical-derive line radical) quadratic) k)))
                          lines multipliers))
         (coefficients (rf-solve-combination numerators a (list t)
                                             (apply rf-relations a numerators))))
    (and coefficients
         (add-all (map (lambda (c line square)
                         (if (eqv? c 0)
                             0
                             (integrate-form
                              c (make-form line (- (rf-leading-coefficient square t)) radical))))
                       coefficients lines squares)))))

;; The monic L, of degree 1 or 0, whose square is proportional to `square`.
(define (line-of square t)
  (if (= (rf-degree square t) 2)
      (reduce-constants (rf-monic (rf-partial square t) t))
      1))

;; The sum of (integral residue zero) over the partial fractions of a/p, given the square root
;; of the discriminant of the quadratic p.
(define (sum-over-two-zeros a p root t integral)
  (add-all (map (lambda (root)
                  (let ((zero (/ (- root (rf-coefficient p t 1)) 2 (rf-coefficient p t 2))))
                    (integral (/ (rf-substitute a `((,t . ,zero))) root) zero)))
                (list root (- root)))))

;; The integral of a/(p y) for a p of any degree, as a sum over its zeros.
(define (as-root-sum a p radical)
  (let* ((t (radical-t radical))
         (name (fresh-complex-variable))
         (at-zero (lambda (f) (rf->expr (rf-substitute f `((,t . ,(kernel->rf name)))))))
         (quadratic (radical-quadratic radical))
         (height (pow (at-zero (rf-remainder quadratic p t)) 1/2))
         (polar (add (mul 2 (at-zero quadratic))
                     (mul (at-zero (rf-partial quadratic t))
                          (sub (field-value (radical-field radical)) name))))
         (z (mul (expand-outer polar) (write-multiple 1/2 radical))))
    (make-root-sum (at-zero p) name
                   (formula (- (/ (* ,(at-zero (/ a (rf-partial p t))) (atanh (/ z height)))
                                  height))))))
