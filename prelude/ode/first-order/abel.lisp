;;; Chini's equation, y' = a y^k + b y + c, and Abel's, a cubic that a shift of y makes into one.
;;;
;;; In u = y (a/c)^(1/k) the first and last coefficients agree. If the middle one is a constant
;;; multiple of them, the equation separates.

(define-library (calculisp ode first-order abel)
  (import (calculisp expression) (calculisp calculus) (calculisp ode equation)
          (calculisp ode fractions) (calculisp ode region) (calculisp ode search)
          (calculisp ode first-order homogeneous) (calculisp ode first-order linear)
          (calculisp ode first-order separable))
  (export by-chini))

(define (by-chini m n x y)
  (and-let* ((powers (powers-of-y m n y)))
    (or (tentatively (lambda () (chini-integral powers x y)))
        (integral-by-shift powers x y))))

(define (chini-integral powers x y)
  (and-let* ((others (alist-delete 0 (alist-delete 1 powers)))
             ((and (= (length others) 1) (assv 0 powers)))
             (k (caar others))
             (ratio (varying-part (lowest-form (div (cdar others) (power-coefficient powers 0))) x))
             (scale (formal-power ratio (div 1 k)))
             (u (new-letter 'u))
             (c (mul scale (power-coefficient powers 0)))
             (b (add (power-coefficient powers 1) (logarithmic-derivative scale x)))
             (first (written-without (div (mul (cdar others) (pow scale (sub 1 k))) c) x))
             (middle (written-without (div b c) x))
             (f (mul (lowest-form c) (add (mul first (pow u k)) (mul middle u) 1))))
    (tell-substitution u (mul scale y))
    (tell-equation (primes-on u 1) f)
    (integral-in u (mul scale y) (lambda () (separable-integral f x u)))))

;; Moving the mean of the roots of a polynomial slope to 0 removes its second term.
(define (integral-by-shift powers x y)
  (and-let* (((every (lambda (entry) (exact-nonnegative-integer? (car entry))) powers))
             (k (fold max 0 (map car powers)))
             ((and (>= k 2) (assv (- k 1) powers)))
             (shift (lowest-form (div (power-coefficient powers (- k 1))
                                      (mul k (power-coefficient powers k)))))
             (v (new-letter 'v))
             (f (add (differentiate shift x)
                     (combined (map cdr powers)
                               (map (lambda (entry) (pow (sub v shift) (car entry))) powers))))
             (shifted (powers-of-y f -1 v)))
    (tell-substitution v (add y shift))
    (tell-equation (primes-on v 1) (lowest-form f))
    (integral-in v (add y shift)
                 (lambda () (or (by-bernoulli f -1 x v) (chini-integral shifted x v))))))
