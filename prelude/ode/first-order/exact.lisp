;;; Exact equations: m + n y' = 0 says that phi is constant, if phi_x = m and phi_y = n.
;;;
;;; There is such a phi when m_y = n_x. Otherwise an integrating factor may make that so.

(define-library (calculisp ode first-order exact)
  (import (calculisp expression) (calculisp polynomial) (calculisp calculus)
          (calculisp ode constants) (calculisp ode equation) (calculisp ode fractions)
          (calculisp ode quadrature) (calculisp ode region) (calculisp ode search))
  (export inexactness by-exactness potential-with-factor by-factor-in-one-variable))

(define (inexactness m n x y) (sub (differentiate m y) (differentiate n x)))

(define (by-exactness m n x y)
  (and (looks-zero? (inexactness m n x y))
       (potential m n x y)))

(define (potential m n x y)
  (tell-step "Exact equation:" "the factor of " (primes-on y 1) " is " n ", and the rest is " m
             ". The derivative of the first in " x " and that of the second in " y " are both "
             (lowest-form (differentiate m y)) ".")
  (or (tentatively (lambda () (potential-from m n x y)))
      (potential-from n m y x)))

(define (potential-from m n x y)
  (and-let* ((most (quadrature m x))
             (rest (written-without (sub n (differentiate most y)) x))
             (phi (add most (quadrature rest y))))
    (tell-step "Find the potential:" "integrate in " x ", with " y " held fixed.")
    (tell-equation (make-integral m x) most)
    (tell-step "Complete it:" "its derivative in " y " falls short of " n " by " rest
               ". Add the integral of that. The sum is constant on each solution.")
    phi))

;; MU is an integrating factor, or #f if none was found.
(define (potential-with-factor mu m n x y)
  (and mu
       (begin (tell-step "Integrating factor:" "multiply the equation by " mu ".")
              (potential (neat (mul mu m) x) (neat (mul mu n) x) x y))))

;; A factor mu(x) needs mu'/mu = (m_y - n_x)/n to be free of y; and likewise for mu(y).
(define (by-factor-in-one-variable m n x y)
  (define (factor m n x y)
    (and-let* ((rate (written-without (div (inexactness m n x y) n) y)))
      (exp-of-integral rate x)))
  (define (try m n)
    (first-success (lambda (way) (potential-with-factor (apply factor way) m n x y))
                   (list (list m n x y) (list n m y x))))
  (or (try m n)
      (receive (top bottom) (numerator-and-denominator (div m n))
        (and (not (same? bottom n)) (try top bottom)))))
