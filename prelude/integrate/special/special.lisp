;;; Integrals that define special functions.
;;;
;;; Let W be an exponential, a sine or a cosine. If its argument is linear, W/(x - r) gives Ei, Si
;;; and Ci, or Shi and Chi. If it is quadratic, W itself gives erf, erfi or Fresnel's integrals.
;;; Parts brings a rational function times W down to those two cases.

(define-library (calculisp integrate special special)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp integrate rational) (calculisp integrate search))
  (export integrate-special by-removing-a-pole integrate-two-gaussians))

(define (integrate-special f x)
  (receive (rational W) (rational-and-rest f x)
    (and-let* ((w (factor-argument W x))
               ((polynomial-in? w x))
               ((expandable? (mul w rational)))
               (degree (rf-degree (expr->rf w) x))
               ((<= 1 degree 2))
               ((afford? (degree-bound rational))))
      (receive (polynomial repeated simple) (polynomial-repeated-simple (expr->rf rational) x)
        (cond ((not (eqv? repeated 0)) (lower-poles f x W (+ polynomial simple) repeated))
              ((= degree 1) (and (not (eqv? simple 0)) (at-poles f x W w polynomial simple)))
              ((not (eqv? simple 0)) #f)
              ((eqv? rational 1) (gaussian f x w))
              (else (lower-degree f x W w polynomial)))))))

(define (factor-argument W x)
  (cond ((eqv? W 1) #f)
        ((every (lambda (factor) (exponential? factor x)) (factors W)) (natural-exponent W x))
        ((sine-or-cosine? W) (argument W))
        (else #f)))

;; The derivative of W with respect to its argument.
(define (factor-derivative W)
  (if (sine-or-cosine? W) (function-formula (operator W) 'derivative (operands W)) W))

(define (factor-integral W)
  (if (role-of circular W) (neg (factor-derivative W)) (factor-derivative W)))

;; The sum of A W and B W', as one term if W is an exponential.
(define (factor-combination a b W)
  (if (same? (factor-derivative W) W)
      (mul (rf->tidy (+ a b)) W)
      (add (mul (rf->tidy a) W) (mul (rf->tidy b) (factor-derivative W)))))

(define (lower-poles f x W rest repeated)
  (let ((rate (rf-partial (expr->rf (factor-argument W x)) x)))
    (by-reduction f x (mul (rf->tidy repeated) W) (factor-combination rest (- (* repeated rate)) W)
                  "Integrate by parts, to lower the powers in the denominator.")))

;; With polynomial = q w' + r, the part q w' W is integrated by parts.
(define (lower-degree f x W w polynomial)
  (receive (q r) (apply values (rf-divide polynomial (rf-partial (expr->rf w) x) x))
    (let ((sign (if (same? (factor-integral W) (factor-derivative W)) -1 1)))
      (by-reduction f x
                    (mul (rf->tidy q) (factor-integral W))
                    (factor-combination r (* sign (rf-partial q x)) W)
                    "Integrate by parts, to lower the degree of the polynomial."))))

;; W, with its argument made tidy, at x = PLACE.
(define (value-at W x place)
  (mul-all (map (lambda (factor)
                  (let ((value (substitute factor x place)))
                    (if (or (call? value) (power? value))
                        (map-operands tidy-constant value)
                        value)))
                (factors W))))

;;; A linear argument

(define (at-poles f x W w polynomial simple)
  (if (eqv? polynomial 0)
      (special-solution f x (sum-over-poles simple x (lambda (pole) (at-pole W w x pole))))
      (by-rewriting f x (add (mul (rf->collected polynomial x) W) (mul (rf->tidy simple) W))
                    "Divide out the polynomial part.")))

;; The integral of W/(x - pole). Near the pole, W is a combination of the cosine and the sine of
;; z = w(x) - w(pole).
(define (at-pole W w x pole)
  (let* ((z (tidy-constant (mul (slope w x) (sub x pole))))
         (pair (lambda (even odd)
                 (add (mul (value-at W x pole) (make-call even (if (written-with-minus? (slope w x))
                                                                   (neg z)
                                                                   z)))
                      (mul (value-at (factor-derivative W) x pole) (make-call odd z))))))
    (case (and (call? W) (operator W))
      ((sin cos) (pair 'Ci 'Si))
      ((sinh cosh) (pair 'Chi 'Shi))
      (else (mul (value-at W x pole) (formula (Ei z)))))))

;;; Any rational exponent w. The derivative of Ei(w - k) is e^(w-k) w'/(w - k), so it can remove a
;;; simple pole at which w has the value k. What remains may then be elementary.

(define (by-removing-a-pole f x)
  (receive (rational W) (rational-and-rest f x)
    (and-let* (((call-of? 'exp W))
               ((rational-in? (argument W) x))
               ((expandable? (mul rational (argument W))))
               (r (expr->rf rational))
               (w (expr->rf (argument W))))
      (any (lambda (entry)
             (and-let* (((= (cdr entry) -1))
                        (k (rf-modulo w (car entry) x))
                        ((rf-free? k (list x)))
                        (rate (/ (rf-partial w x) (- w k)))
                        (c (rf-modulo (/ r rate) (car entry) x))
                        ((rf-free? c (list x)))
                        (rest (- r (* c rate)))
                        ((< (rf-degree (rf-denominator rest) x)
                            (+ (rf-degree (rf-denominator r) x)
                               (rf-degree (rf-denominator w) x)))))
               (by-reduction f x
                             (mul (rf->tidy c) (make-call 'exp (rf->tidy k))
                                  (make-call 'Ei (rf->tidy (- w k))))
                             (mul (rf->tidy rest) W)
                             "Take away a multiple of Ei that has the same pole.")))
           (cdr (rf-factor r x))))))

;;; A quadratic argument: complete the square, so that w = a (x - vertex)^2 + w(vertex).

(define (gaussian W x w)
  (let* ((coefficients (polynomial-coefficients w x))
         (a (third coefficients))
         (vertex (tidy-constant (div (second coefficients) (mul -2 a))))
         (falling? (usually-negative? a))
         (root (formal-root (if falling? (neg a) a) 2))
         (z (tidy-constant (mul root (sub x vertex)))))
    (case (and (call? W) (operator W))
      ((sinh cosh) #f)                  ; these are written as exponentials first
      ((sin cos)
       (let* ((scale (formula (sqrt (/ 2 pi))))
              (z (mul scale z)))
         (special-solution
          W x
          (distribute (div 1 (mul scale root))
                      (add (mul (value-at W x vertex) (formula (fresnel-c z)))
                           (mul (if falling? -1 1) (value-at (factor-derivative W) x vertex)
                                (formula (fresnel-s z))))))))
      (else
       (special-solution W x (mul (value-at W x vertex)
                                  (formula (/ (sqrt pi) (* 2 root)))
                                  (make-call (if falling? 'erf 'erfi) z)))))))

;;; An exponent -(a x)^2 - (b/x)^2 + c is a square in two ways: -(a x + b/x)^2 + 2 a b + c, and the
;;; same with -b. The derivatives of the two erf's together give any factor p + q/x^2. With the
;;; opposite signs, erfi serves.

(define (integrate-two-gaussians f x)
  (receive (rational W) (rational-and-rest f x)
    (and-let* (((call-of? 'exp W))
               (w (in-even-powers (argument W) x))
               ((= (length w) 3))
               ((not (eqv? (first w) 0)))
               (weights (in-even-powers rational x))
               ((<= (length weights) 2))
               (sign (if (usually-negative? (third w)) -1 1))
               (a (formal-root (mul sign (third w)) 2))
               (b (formal-root (mul sign (first w)) 2)))
      (define (with-root b)
        (let ((weight (sub (div (if (null? (cdr weights)) 0 (second weights)) a)
                           (div (first weights) b)))
              (level (sub (second w) (mul 2 sign a b)))
              (integral (make-call (if (= sign 1) 'erfi 'erf) (formula (+ (* a x) (/ b x))))))
          (formula (* 1/4 (sqrt pi) weight (exp level) integral))))
      (special-solution f x (add (with-root b) (with-root (neg b)))))))

;; The list (c0 c1 ...) for which E is c0/x^2 + c1 + c2 x^2 + ..., or #f.
(define (in-even-powers e x)
  (and-let* (((rational-in? e x))
             ((expandable? e))
             (r (expr->rf (mul e x x)))
             ((rf-polynomial? r (list x))))
    (let next ((coefficients (rf-coefficients r x)))
      (cond ((null? coefficients) '())
            ((null? (cdr coefficients)) (list (rf->tidy (car coefficients))))
            (else (and-let* (((eqv? (cadr coefficients) 0))
                             (higher (next (cddr coefficients))))
                    (cons (rf->tidy (car coefficients)) higher)))))))
