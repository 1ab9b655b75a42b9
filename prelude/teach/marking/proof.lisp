;;; Proving that a difference is zero wherever a function is real, or all along a curve.
;;;
;;; 1 + ln|x| is a right derivative of x ln x, although it is not 1 + ln x when x < 0: the function
;;; is not real there. So the domain is cut into pieces on which the difference has a formula free
;;; of absolute values and odd roots, and each piece has a proof of its own.

(define-library (calculisp teach marking proof)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp calculus) (calculisp solve))
  (export proved-zero-where-real? exact-form course-form proved-zero-on-curve?))

;; DIFFERENCE is canonical, and the function F of X is as written.
(define (proved-zero-where-real? difference f x)
  (or (proved-zero? difference)
      (let ((conditions (must-be-positive f x)))
        (and (pair? conditions) (proved-assuming? difference conditions)))
      (and-let* (((not (has-doubtful-zero? difference x)))
                 (domain (attempt (lambda () (real-domain f x minus-infinity infinity)))))
        (every (lambda (interval)
                 (proved-between? difference x (interval-low interval) (interval-high interval)))
               domain))
      (eqv? (attempt (lambda () (simplify-expression difference))) 0)))

;; `pieces` takes a constant such as tanh(10^6) - 1 for 0 when many digits are, which is no proof.
(define (has-doubtful-zero? e x)
  (any (lambda (c) (and (eqv? (attempt (lambda () (real-value c x 0))) 0) (not (proved-zero? c))))
       (subexpressions (lambda (part) (and (pair? part) (constant? part))) e)))

(define (proved-assuming? difference conditions)
  (assuming-positive conditions (lambda () (proved-zero? (map-bottom-up values difference)))))

(define (proved-between? difference x low high)
  (or (same? low high)
      (attempt (lambda ()
                 (every (lambda (piece)
                          (proved-on-piece? (or (piece-formula piece) difference) x
                                            (piece-low piece) (piece-high piece)))
                        (pieces difference x low high))))))

;; A positive t runs over the whole piece, and the prover needs to know no more of it.
(define (proved-on-piece? e x low high)
  (let* ((t (fresh-variable))
         (from-left? (same? low minus-infinity))
         (to-right? (same? high infinity))
         (place (cond ((and from-left? to-right?) x)
                      (from-left? (sub high t))
                      (to-right? (add low t))
                      (else (formula (/ (+ low (* high t)) (+ 1 t)))))))
    (or (ruled-out? x place t)
        (assuming-positive (list t) (lambda () (proved-zero? (substitute e x place)))))))

;; Whether the assumptions forbid every PLACE of X that a positive T gives.
(define (ruled-out? x place t)
  (any (lambda (fact)
         (and (memq (fact-kind fact) '(positive nonnegative))
              (assuming-positive (list t)
                (lambda ()
                  (known-negative? (together-expression
                                    (substitute (fact-expression fact) x place)))))))
       (facts)))

;; The expressions that are positive wherever F is real and smooth. They serve where the domain
;; cannot be found, as when F has parameters.
(define (must-be-positive f x)
  (define (needs-positive-base? n)
    (if (number? n) (even? (denominator n)) (not (free-of? n x))))
  (define (conditions)
    (case (operator f)
      ((sqrt) (operands f))
      ((expt) (if (needs-positive-base? (exact-form (exponent f))) (list (base f)) '()))
      (else (own-conditions f))))
  (if (pair? f)
      (lset-union equal?
                  (filter (lambda (e) (and (known-real? e) (not (constant? e))))
                          (map (lambda (e) (expand-outer (exact-form e))) (conditions)))
                  (append-map (lambda (part) (must-be-positive part x)) (operands f)))
      '()))

;; E, which is as written, made canonical as a course reads it: a decimal is the ratio that it
;; spells, and an odd root is real.
(define (exact-form e) (evaluate-derivatives (canonical (course-form e))))

;; All that the marker tries passes through here, so this is where its size is paid for.
(define (course-form e)
  (spend! (/ (expression-size e) 100.0))
  (with-real-roots (with-ratios e)))

;;; On a curve

;; Whether DIFFERENCE is zero wherever CURVE is: on each branch that gives Y, it must leave no
;; remainder. Anything in the equation may serve as the divisor's variable, sin(y) as well as x.
(define (proved-zero-on-curve? difference curve y)
  (define (zero-on? branch)
    (any (lambda (kernel)
           (and-let* ((rest (remainder-by branch kernel)))
             (proved-zero? rest)))
         (rf-kernels branch)))
  (define (remainder-by branch kernel)
    (attempt (lambda ()
               (if-let (root (linear-root branch kernel))
                 (substitute difference kernel (rf->expr root))
                 (and-let* ((rest (rf-modulo (expr->rf difference) branch kernel)))
                   (rf->expr rest))))))
  (or (proved-zero? difference)
      (every zero-on? (components-of-curve (rf-numerator (expr->rf curve)) y))))

;; The irreducible factors of the polynomial P that depend on Y.
(define (components-of-curve p y)
  (delete-duplicates (append-map (lambda (kernel) (map car (cdr (rf-factor p kernel))))
                                 (remove (lambda (kernel) (free-of? kernel y)) (rf-kernels p)))))
