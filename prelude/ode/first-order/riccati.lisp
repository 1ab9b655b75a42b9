;;; Riccati's equation, y' = a y^2 + b y + c.
;;;
;;; With y = -u'/(a u) it is linear of the second order. A rational solution y is an exponential
;;; one u, so Kovacic's algorithm finds every rational particular solution, and others too.

(define-library (calculisp ode first-order riccati)
  (import (calculisp expression) (calculisp calculus) (calculisp ode constants)
          (calculisp ode equation) (calculisp ode fractions) (calculisp ode search)
          (calculisp ode first-order linear))
  (export by-riccati by-riccati-exchanged))

(define (by-riccati m n x y)
  (and-let* ((powers (powers-of-y m n y))
             ((only-powers? powers '(0 1 2)))
             ((assv 2 powers))
             (a (power-coefficient powers 2))
             (b (power-coefficient powers 1))
             (operator (list (lowest-form (mul a (power-coefficient powers 0)))
                             (lowest-form (neg (add b (logarithmic-derivative a x))))
                             1))
             (u (new-letter 'u)))
    (tell-step "Riccati's equation:" "put " (equated y (neg (div (primes-on u 1) (mul a u)))) ".")
    (tell-equation (operator-on operator u) 0)
    (and-let* ((basis (fundamental-system operator x)))
      (tell-step "Substitute back:" "only the ratio of the two constants matters.")
      (riccati-integral (first basis) (second basis) a x y))))

;; With a rational particular solution y1, the short form is linear in 1/(y - y1).
(define (riccati-integral u v a x y)
  (let ((y1 (lowest-form (neg (div (logarithmic-derivative u x) a))))
        (ratio (neat (div v u) x)))
    (if (rational-in? y1 x)
        (add ratio (div (neat (div (differentiate ratio x) a) x) (sub y y1)))
        (lowest-form (div (add (differentiate v x) (mul a y v))
                          (add (differentiate u x) (mul a y u)))))))

(define (by-riccati-exchanged m n x y)
  (tell-step "Exchange the variables:" "take " x " as a function of " y ".")
  (by-riccati n m y x))
