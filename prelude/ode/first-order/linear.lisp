;;; Linear equations, y' + p y = q, and Bernoulli's, y' + p y = q y^k.
;;;
;;; Times mu = exp ∫ p dx, the left side of a linear equation is the derivative of mu y.

(define-library (calculisp ode first-order linear)
  (import (calculisp base list-tools) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp ode constants) (calculisp ode equation)
          (calculisp ode fractions) (calculisp ode quadrature) (calculisp ode search)
          (calculisp ode first-order separable))
  (export by-integrating-linear powers-of-y only-powers? power-coefficient by-bernoulli
          by-exchanging-variables))

(define (by-integrating-linear m n x y)
  (and-let* ((powers (powers-of-y m n y))
             ((only-powers? powers '(0 1))))
    (linear-integral (neg (power-coefficient powers 1)) (power-coefficient powers 0) x y)))

(define (linear-integral p q x y)
  (let* ((mu (neat-up-to-scale (exp-of-integral p x) x))
         (right (neat (mul mu q) x))
         (Q (quadrature right x)))
    (tell-step "Linear equation:" "write it in standard form.")
    (tell-equation (add (primes-on y 1) (mul p y)) q)
    (tell-step "Integrating factor:" "multiply by " (list 'exp (make-integral p x)) ", that is, by "
               mu ". The left side becomes the derivative of a product.")
    (tell-equation (list 'derivative (mul mu y) x) right)
    (tell-step "Integrate both sides:" (mul mu y) " is this integral, plus a constant.")
    (tell-equation (make-integral right x) Q)
    (sub (mul mu y) Q)))

;; v = y^(1 - k) satisfies a linear equation.
(define (by-bernoulli m n x y)
  (and-let* ((powers (powers-of-y m n y))
             (others (alist-delete 1 powers))
             ((= (length others) 1))
             (j (sub 1 (caar others)))
             (v (new-letter 'v)))
    (tell-step "Bernoulli's equation:" "put " (equated v (pow y j)) ", so that "
               (equated (primes-on v 1) (mul j (pow y (sub j 1)) (primes-on y 1))) ".")
    (substitute (linear-integral (mul -1 j (power-coefficient powers 1)) (mul j (cdar others)) x v)
                v
                (pow y j))))

;; An equation may be linear for x as a function of y.
(define (by-exchanging-variables m n x y)
  (tell-step "Exchange the variables:" "take " x " as a function of " y ".")
  (or (by-integrating-linear n m y x) (by-bernoulli n m y x)))

;;; The slope -m/n as a sum of terms c(x) y^k: an alist from each k to its c, or #f.

(define (powers-of-y m n y)
  (or (collected-powers (slope-field m n) y)
      (collected-powers (lowest-form (slope-field m n)) y)))

(define (collected-powers f y)
  (and-let* (((expandable? f))
             (groups (group-by (lambda (term) (varying-part term y)) (terms (expand-in f y))))
             ((every (lambda (group) (or (eqv? (car group) 1) (power-of? (car group) y))) groups)))
    (filter-map (lambda (group)
                  (let* ((sum (add-all (map (lambda (term) (div term (car group))) (cdr group))))
                         (c (smallest sum (lowest-form sum))))
                    (and (not (eqv? c 0))
                         (cons (if (eqv? (car group) 1) 0 (exponent (car group))) c))))
                groups)))

(define (power-coefficient powers k) (or (lookup k powers) 0))

(define (only-powers? powers ks)
  (every (lambda (entry) (member (car entry) ks)) powers))
