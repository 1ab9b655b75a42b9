;;; Cancelling and dividing rational functions whose coefficients may hold roots.

(define-library (calculisp simplify cancelling)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify short-forms))
  (export rationalized constant-ratio in-lowest-terms partial-fraction->rf digits-in-base))

;; R without roots below the line, where that can be done.
(define (rationalized r)
  (or (rf-reduce r) r))

;; A / B if it cancels to something free of X, else #f.
(define (constant-ratio a b x)
  (let ((ratio (div a b)))
    (cond ((free-of? ratio x) ratio)
          ((expandable? ratio)
           (let ((cancelled (if (free-of? ratio imaginary-unit)
                                (expr->rf ratio)
                                (rf-reduce (expr->rf ratio)))))
             (and cancelled
                  (every (lambda (kernel) (free-of? kernel x)) (rf-kernels cancelled))
                  (rf->tidy cancelled))))
          (else #f))))

;; R in lowest terms, in view of the relations of the roots and the imaginary unit in it.
(define (in-lowest-terms r x)
  (let ((relations (rf-relations r)))
    (or (and-let* (((pair? relations))
                   (r (rf-reduce-powers r relations))
                   (top (rf-numerator r))
                   (bottom (rf-denominator r))
                   (common (rf-gcd top bottom x relations)))
          (if (positive? (rf-degree common x))
              (/ (rf-quotient top common x relations) (rf-quotient bottom common x relations))
              r))
        r)))

;;; Partial fractions

;; The engine gives a / p^m as the list (a p m).
(define (partial-fraction->rf fraction)
  (/ (first fraction) (expt (second fraction) (third fraction))))

;; The polynomial P in X as d0 + d1 B + d2 B^2 + ...: the list of the digits d, each of lower
;; degree than B.
(define (digits-in-base p b x)
  (if (eqv? p 0)
      '()
      (receive (higher digit) (apply values (rf-divide p b x))
        (cons digit (digits-in-base higher b x)))))
