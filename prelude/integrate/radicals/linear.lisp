;;; Roots of linear and linear-fractional functions.
;;;
;;; When a radical has just two branch points, infinity included, some z in its field has
;;; z^n = (a t + b)/(c t + d). Then t is a rational function of z, and so is the integrand.
;;; The radical (a + b x)^(1/3) (c + d x)^(2/3) is of this kind, as is sqrt((1 - x)/(1 + x)).

(define-library (calculisp integrate radicals linear)
  (import (calculisp integrate radicals logarithms) (calculisp integrate radicals radical-field)
          (calculisp integrate radicals simple) (calculisp integrate radicals substitution))
  (export linear-radical? linear-parametrization invert-linear-fraction linear-logarithm))

(define (linear-radical? radical)
  (let ((divisor (radical-divisor radical)))
    (and (radical-power radical)
         (= (length divisor) (radical-degree radical))
         (case (length divisor)
           ((1) #t)
           ((2) (= (+ (cdar divisor) (cdadr divisor)) -1))
           (else #f)))))

;; The substitution that makes a linear radical rational.
(define (linear-parametrization radical)
  (let* ((field (radical-field radical))
         (n (radical-index radical))
         (p (caar (radical-divisor radical)))
         (k (* n (cdar (radical-divisor radical))))
         ;; H has order k/n at p, so H^j has order 1/n there, up to a whole number.
         (j (find (lambda (j) (= (modulo (* j k) n) 1)) (iota n)))
         (z (times-radical p (element->radical (expt (radical-element radical) j) field)))
         (u (kernel->rf (field-spare field)))
         (t (invert-linear-fraction (reduce-in-field (expt z n) field) (expt u n) field))
         (ratio (cofactor (expt z k) radical)))
    (make-parametrization z t (/ (expt u k) (at-variable ratio t field)))))

;; The t at which the linear fraction f takes the given value.
(define (invert-linear-fraction f value field)
  (define (part p k) (rf-coefficient p (field-t field) k))
  (let ((above (rf-numerator f))
        (below (rf-denominator f)))
    (/ (- (* value (part below 0)) (part above 0))
       (- (part above 1) (* value (part below 1))))))

;; The integral of H a/p, for a linear polynomial p or p = 1, without a change of variable.
(define (linear-logarithm a p radical)
  (let* ((field (radical-field radical))
         (r (linear-multiplier radical))
         (form (if (constant-in-radicals? p field)
                   (form-with-pole-at-infinity r radical)
                   (form-with-pole r p radical))))
    (integrate-by-form (/ a p) form)))

;; The r that makes (r H)^n a linear fraction, for an index n up to 4.
(define (linear-multiplier radical)
  (let ((zero (find (lambda (entry) (<= (cdr entry) -1/2)) (radical-divisor radical))))
    (if zero (car zero) 1)))
