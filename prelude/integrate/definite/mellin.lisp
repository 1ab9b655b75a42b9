;;; Integrals from 0 to infinity, by Mellin's transform.
;;;
;;; The transform of K is M(s), the integral of x^(s - 1) K(x). For e^(-x) it is gamma(s), and for
;;; (1 + x)^n a beta function. A factor x^p moves s by p, and a factor log x is a derivative in s.
;;;
;;; The terms of a convergent integral may each diverge, as in Frullani's (e^(-x) - e^(-2x))/x.
;;; Their transforms then have poles, which cancel in the sum. So of each term only the finite part
;;; is taken: the constant term of its Laurent series. That of a bare power is 0.

(define-library (calculisp integrate definite mellin)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp calculus) (calculisp series) (calculisp integrate finishing)
          (calculisp integrate definite complex) (calculisp integrate definite residues)
          (calculisp integrate definite values))
  (export over-the-half-line power-terms simpler-derivative?))

;; The integral of F over the positive X, given that it converges; or #f.
(define (over-the-half-line f x) (mellin-transform f x 1))

(define (mellin-transform f x s)
  (total (lambda (term) (term-transform (with-powers-for-sinusoids term x) x s))
         (sinusoid-terms (with-powers-split f x) x)))

;; A sinusoid in log x is a complex power of x.
(define (with-powers-for-sinusoids term x)
  (define (opened factor)
    (if (call-of? 'exp factor)
        (let ((logarithm (formula (log x))))
          (mul-all (map (lambda (u)
                          (let ((c (div u logarithm))) (if (free-of? c x) (pow x c) (make-exp u))))
                        (terms (argument factor)))))
        factor))
  (mul-all (map opened (factors term))))

(define (term-transform term x s)
  (let*-values (((c rest) (split-factors term x))
                ((power rest) (partition-factors (lambda (u) (power-of? u x)) rest))
                ((k kernel) (whole-power-of (formula (log x)) rest)))
    (define (transform s)
      (and-let* ((M (kernel-transform kernel x (add s (if (eqv? power 1) 0 (exponent power))))))
        (real-part-of (mul c M))))
    (or (finite-derivative transform s k)
        (and (= k 0) (transform s)))))

;; Two values: the whole power of U that is a factor of E, and the other factors.
(define (whole-power-of u e)
  (let ((n (any (lambda (factor) (and (same? (base factor) u) (exponent factor))) (factors e))))
    (if (and (exact-integer? n) (> n 0)) (values n (div e (pow u n))) (values 0 e))))

;; The Kth derivative of the procedure F at A; at a pole, its finite part.
(define (finite-derivative f a k)
  (and-let* ((h (fresh-variable)) (e (f (add a h))))
    (or (if-defined (lambda () (substitute (differentiate-repeatedly e h k) h 0)))
        (let ((term (begin (spend! (/ (square (expression-size e)) 150))
                           (assv k (series-terms e h 0 1 k)))))
          (if term (mul (factorial k) (cdr term)) 0)))))

;;; Kernels

(define (kernel-transform kernel x s)
  (cond ((eqv? kernel 1) 0)
        ((exponential-product? kernel x) (exponential-transform (natural-exponent kernel x) x s))
        (else (any (lambda (transform) (transform kernel x s))
                   (list binomial-transform rational-transform zeta-transform
                         transform-by-derivative)))))

;; The terms c x^r of E as pairs (r . c), or #f if it has others.
(define (power-terms e x)
  (let ((entries (collect-terms (terms (expand-outer e)) (lambda (factor) (free-of? factor x)))))
    (and (every (lambda (entry) (or (eqv? (car entry) 1) (power-of? (car entry) x))) entries)
         (map (lambda (entry) (cons (if (eqv? (car entry) 1) 0 (exponent (car entry))) (cdr entry)))
              entries))))

;; If M is the transform of K(x), this is that of K(x^R).
(define (in-power r s M) (div (M (div s r)) (make-abs r)))

;; Of e^POWER.
(define (exponential-transform power x s)
  (and-let* ((all (power-terms power x)))
    (let* ((c (make-exp (if-let (entry (assv 0 all)) (cdr entry) 0)))
           (varying (alist-delete 0 all))
           (r (caar varying))
           (a (distribute -1 (cdar varying))))
      (case (length varying)
        ((1) (in-power r s (lambda (s) (formula (/ (* c (gamma s)) (expt a s))))))
        ((2) (and (eqv? (add r (caadr varying)) 0)
                  (half-whole? (div s r))
                  (in-power r s (lambda (s) (mul c (bessel-integral a (neg (cdadr varying)) s))))))
        (else #f)))))

(define (half-whole? s) (and (ratio? s) (= (denominator s) 2) (< (abs s) 50)))

;; The transform of e^(-A x - B/x) is a Bessel function, which is elementary at half an odd S.
(define (bessel-integral a b s)
  (let ((n (- (abs s) 1/2)) (z (formula (* 2 (sqrt a) (sqrt b)))))
    (define (term k)
      (div (/ (factorial (+ n k)) (factorial k) (factorial (- n k))) (pow (mul 2 z) k)))
    (formula (* (expt (/ b a) (/ s 2)) (sqrt (/ (* 2 pi) z)) (exp (- z))
                (+ ,@(map term (iota (+ n 1))))))))

;; Of (a + b x^r)^n, times a power of its logarithm, which is a derivative in n.
(define (binomial-transform kernel x s)
  (and-let* ((inner (base (car (factors kernel))))
             (u (if (call-of? 'log inner) (argument inner) inner))
             (all (power-terms u x))
             ((and (= (length all) 2) (assv 0 all)))
             (a (cdr (assv 0 all)))
             (other (car (alist-delete 0 all)))
             ((and (known-positive? a) (known-positive? (cdr other)))))
    (define (of-power n)
      (in-power (car other) s
                (lambda (s)
                  (formula (/ (* (expt a (+ n s)) (gamma s) (gamma (- (- n) s)))
                              (expt ,(cdr other) s) (gamma (- n)))))))
    (receive (k power) (whole-power-of (formula (log u)) kernel)
      (and (or (eqv? power 1) (and (same? (base power) u) (free-of? (exponent power) x)))
           (finite-derivative of-power (if (eqv? power 1) 0 (exponent power)) k)))))

;; Of a rational function of x^r: pi/sin(pi s) times the sum of the residues of K(z) (-z)^(s - 1).
(define (rational-transform kernel x s)
  (and-let* ((powers (map exponent (subexpressions (lambda (e) (and (power? e) (power-of? e x)))
                                                   kernel)))
             ((every ratio? powers))
             (r (find (lambda (r) (rational-in? (substitute kernel x (pow x (/ r))) x))
                      (list (rational-gcd (if (null? powers) '(1) powers))
                            (rational-gcd (cons 1 powers)))))
             (residues (sum-of-residues (substitute kernel x (pow x (/ r)))
                                        (formula (exp (* (- (/ s r) 1) (log (- x)))))
                                        x (constantly 1))))
    (in-power r s (lambda (s) (formula (/ (* pi residues) (sin (* pi s))))))))

;; Of a rational function of y = e^(-a x^r) with poles at 1 or -1. Its series in y is transformed
;; term by term, which gives values of zeta.
(define (zeta-transform kernel x s)
  (and-let* ((calls (calls-in kernel '(exp) x))
             ((pair? calls))
             (ratios (map (lambda (call) (rational-ratio (argument call) (argument (car calls))))
                          calls))
             ((every ratio? ratios))
             (unit (mul (rational-gcd ratios) (argument (car calls))))
             (side (if (known-negative? unit) 1 -1))
             (y (fresh-variable))
             (r (substitute-all kernel (map (lambda (call ratio)
                                              (cons call (pow y (* side (/ ratio (rational-gcd
                                                                                  ratios))))))
                                            calls ratios)))
             ((and (free-of? r x) (rational-in? r y)))
             (all (power-terms unit x))
             ((= (length all) 1))
             (sum (dirichlet-series (expr->rf r) y (div s (caar all)))))
    (mul sum (exponential-transform (mul side unit) x s))))

;; The sum of c_n/n^S over n > 0, if R is the sum of c_n y^n.
(define (dirichlet-series r y s)
  (define (of-pole fraction)                    ; c/(1 - z y)^m, where c_n is a polynomial times z^n
    (and-let* ((z (find (lambda (z) (eqv? (rf-substitute (second fraction) `((,y . ,z))) 0))
                        '(1 -1)))
               (m (third fraction))
               (c (rf->expr (rf-substitute (/ (first fraction) (expt (second fraction) m))
                                           `((,y . 0)))))
               (cs (polynomial-coefficients
                    (mul-all (map (lambda (j) (add 1 (div y j))) (iota (- m 1) 1))) y)))
      (add-all (map (lambda (a j)
                      (mul c a (make-call 'zeta (sub s j))
                           (if (= z 1) 1 (formula (- (expt 2 (- (+ j 1) s)) 1)))))
                    cs (iota m)))))
  (let ((parts (rf-partial-fractions r y)))
    (and-let* ((poles (total of-pole (cdr parts))))
      (add-all (cons poles (map (lambda (term)
                                  (if (= (caar term) 0) 0
                                      (div (rf->expr (cdr term)) (pow (caar term) s))))
                                (rf-terms (car parts) (list y))))))))

;; Whether E is a call, such as log u or atan u, that a derivative makes simpler.
(define (simpler-derivative? e)
  (and (call? e) (memq (operator e) `(log ,@inverse-functions ,@integral-functions))))

;; By parts, the transform of K is that of -x K'/s. So atan, erf and Si need no entries.
(define (transform-by-derivative kernel x s)
  (and-let* (((simpler-derivative? kernel))
             ((not (constant? s)))
             (M (mellin-transform (mul x (differentiate kernel x)) x s)))
    (div M (neg s))))

;;; Preparing the integrand

;; F with each power and logarithm of a product of positive factors taken apart.
(define (with-powers-split f x)
  (define (split e)
    (cond ((free-of? e x) e)
          ((call-of? 'log e)
           (if-let (all (positive-factors (argument e) x))
             (add-all (map (lambda (u) (mul (cdr u) (make-call 'log (car u)))) all))
             e))
          ((and (power? e) (not (polynomial-operation? e)) (not (free-of? (base e) x)))
           (if-let (all (positive-factors (base e) x))
             (mul-all (map (lambda (u) (pow (car u) (mul (cdr u) (exponent e)))) all))
             e))
          (else e)))
  (map-bottom-up split f))

;; U as pairs (base . exponent) with positive bases; or #f.
(define (positive-factors u x)
  (define (factored factor)
    (let* ((b (base factor)) (all (and (sum? b) (power-terms b x))))
      (if (or (not (sum? b)) (free-of? b x) (and all (= (length all) 2) (assv 0 all)
                                                 (not (written-with-minus?
                                                       (caar (alist-delete 0 all))))))
          (list (cons b (exponent factor)))
          (map (lambda (v) (cons (base v) (mul (exponent v) (exponent factor))))
               (factors (rf->factored (expr->rf b)))))))
  (and (expandable? u)
       (let ((all (append-map factored (factors u))))
         (receive (negative others) (partition (lambda (v) (known-negative? (car v))) all)
           (and (every (lambda (v) (known-positive? (car v))) others)
                (every (lambda (v) (exact-integer? (cdr v))) negative)
                (even? (fold + 0 (map cdr negative)))
                (append (map (lambda (v) (cons (distribute -1 (car v)) (cdr v))) negative)
                        others))))))
