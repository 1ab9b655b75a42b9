;;; Pseudo-elliptic integrals.
;;;
;;; With more than two branch points, or three for a square root, the integral of a radical is
;;; seldom elementary. When it is, the poles are so placed that a substitution or a few
;;; logarithms account for them. These searches are bounded, and what they miss is left to the
;;; Risch-Norman method, with Kauers's logarithms.

(define-library (calculisp integrate radicals elliptic)
  (import (calculisp polynomial) (calculisp integrate search) (calculisp integrate radicals abel)
          (calculisp integrate radicals binomial) (calculisp integrate radicals linear)
          (calculisp integrate radicals logarithms) (calculisp integrate radicals pencils)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals reciprocal)
          (calculisp integrate radicals simple) (calculisp integrate radicals substitution)
          (calculisp integrate radicals writing))
  (export integrate-pseudo-elliptic))

(define searching? (make-parameter #t))

;; The solution for r H, where r is what Hermite's reduction left; or #f. The substitution
;; u = t^k comes first if it leads straight to a conic, and otherwise last.
(define (integrate-pseudo-elliptic r radical)
  (and (has-some-pole? r radical)
       (or (parameterize ((searching? #f)) (integrate-binomial r radical))
           (and (searching?)
                (promising? r radical)
                (or (search r radical)
                    (integrate-with-unit-binomial r radical))))))

;; A search is far quicker with numbers in place of the parameters, and if it fails for them it
;; would fail in general. The numbers 17, 31, 57 ... are merely unlikely to be special.
;; Parameters above the line of r do not slow the search.
(define (promising? r radical)
  (let* ((field (radical-field radical))
         (radicand (/ 1 (radical-power radical)))
         (fixed (apply rf-kernels (field-t field) (map cdr (rf-relations r radicand))))
         (parameters (lset-difference equal? (rf-kernels r radicand) fixed))
         (numbers (map (lambda (name k) (cons name (+ 17 (* k k 6) (* k 8))))
                       parameters (iota (length parameters)))))
    (or (rf-free? (/ radicand (rf-denominator r)) (map kernel->rf parameters))
        (let ((trial (with-principal-root field (rf-substitute radicand numbers)
                                          (radical-index radical))))
          (integrate-in (/ (rf-substitute r numbers) (newest-root trial)) trial)))))

(define (search r radical)
  (define (as-logarithms antiderivative)
    (and antiderivative
         (radical-step 'pseudo-elliptic (times-radical r radical) (radical-field radical)
                       antiderivative
                       (explained "Match the poles with logarithms of p + c y, for the root y."))))
  (or (as-logarithms (integrate-by-pencils r radical))
      (as-logarithms (integrate-by-continued-fraction r radical))
      (as-logarithms (integrate-rescaled r radical))
      (integrate-binomial r radical)
      (integrate-reciprocal r radical)
      (lower-index r radical)))

;; A logarithm needs a pole, perhaps at infinity. Without one the integral is not elementary.
(define (has-some-pole? r radical)
  (let* ((t (radical-t radical))
         (order (divisor-degree (radical-divisor radical) t)))
    (or (not (rf-polynomial? r (list t)))
        (and (integer? order) (>= (+ (net-degree r t) order) -1)))))

;; The logarithms may have their poles at the two zeros of a quadratic factor separately. If the
;; radical is even, scaling the variable puts those zeros at 1 and -1, and keeps it rational.
(define (integrate-rescaled r radical)
  (let* ((field (radical-field radical))
         (t (field-t field))
         (even-function? (lambda (f) (equal? f (at-variable f (- t) field)))))
    (and (= (radical-index radical) 3)
         (even-function? (radical-power radical))
         (even-function? (rf-denominator r))
         (any (lambda (factor)
                (and-let* (((= (rf-degree (car factor) t) 2))
                           (scale (positive-square-root (rf-remainder (* t t) (car factor) t))))
                  (receive (scaled new) (with-scaled-variable r radical scale)
                    (integrate-by-pencils scaled (element->radical (/ 1 (newest-root new)) new)))))
              (append (factors-in (rf-denominator r) field) (radical-divisor radical))))))

;; Two values for t = scale u: the s with r H dt = s H du, and the field of u and of 1/H.
(define (with-scaled-variable r radical scale)
  (let* ((field (radical-field radical))
         (bare (field-in-element (/ (field-t field) scale) field))
         (scaled (lambda (f) (reduce-constants (at-variable f (* scale (field-t bare)) field)))))
    (values (* scale (scaled r))
            (adjoin-element bare (scaled (/ 1 (radical-power radical))) (radical-index radical)
                            (/ 1 (radical-element radical))))))

;; The logarithms for a radicand a + b t^k may need the kth root of a/b. With that as the unit of
;; t, the radicand is a (1 + u^k) or a (1 - u^k), and the search needs no irrational number.
(define (integrate-with-unit-binomial r radical)
  (and-let* ((t (radical-t radical))
             (support (radical-support radical))
             (k (rf-degree support t))
             ((= (exponent-step support t) k))
             ((zero? (remainder (exponent-step r t) k)))
             (ratio (/ (rf-coefficient support t 0) (rf-leading-coefficient support t)))
             ((not (eqv? ratio 0)))
             (unit (receive (sign root) (signed-root ratio k) (expr->rf root)))
             ((pair? (rf-relations unit))))
    (receive (scaled new) (with-scaled-variable r radical unit)
      (substitution-step (times-radical r radical) (radical-field radical)
                         (/ scaled (newest-root new)) new
                         "Scale the variable, so that the radicand has equal coefficients."))))

(define lowering? (make-parameter #f))

;; If a power H^k is a linear radical, a substitution makes it rational and H a kth root. The
;; binomial substitution would undo this, so it is done only once.
(define (lower-index r radical)
  (let ((n (radical-index radical))
        (field (radical-field radical)))
    (and (not (lowering?))
         (any (lambda (k)
                (and-let* (((zero? (remainder n k)))
                           (power (expt (radical-element radical) k))
                           (part (element->radical power field))
                           ((linear-radical? part)))
                  (parameterize ((lowering? #t))
                    (as-kth-root r radical k part (cofactor power part)))))
              '(3 2 4)))))

;; H^k is `multiplier` times the linear radical `part`.
(define (as-kth-root r radical k part multiplier)
  (let* ((field (radical-field radical))
         (change (linear-parametrization part))
         (t (parametrization-t change))
         (power (* (at-variable multiplier t field) (parametrization-radical change)))
         (new (adjoin-element (field-in-element (parametrization-element change) field)
                              (/ 1 power) k (/ 1 (radical-element radical)))))
    (substitution-step (times-radical r radical) field
                       (/ (* (at-variable r t field) (rf-partial t (field-t new)))
                          (newest-root new))
                       new "Take one of the roots as the new variable.")))
