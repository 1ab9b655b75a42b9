;;; Equations, linear or not, whose order can be lowered by one.

(define-library (calculisp ode higher-order lowering)
  (import (calculisp expression) (calculisp calculus) (calculisp ode check) (calculisp ode curves)
          (calculisp ode equation) (calculisp ode fractions) (calculisp ode quadrature)
          (calculisp ode region) (calculisp ode search))
  (export by-missing-y by-missing-x by-logarithmic-derivative by-exact-derivative))

;; Without y, the equation is one for p = y'.
(define (by-missing-y F x y)
  (and-let* ((n (order-in F y))
             ((and (> n 1) (free-of? F y)))
             (p (new-letter 'p))
             (lowered (with-derivatives F y (cons y (primes-up-to p (- n 1))))))
    (tell-step "Lower the order:" y " itself is missing, so put " (equated p (primes-on y 1)) ".")
    (solve-in-two-stages F x y lowered x p (cdr (primes-up-to y n)) (primes-on y 1))))

;; Without x, take p = y' as a function of y. Then y'' = p p', and so on.
(define (by-missing-x F x y)
  (and-let* ((n (order-in F y))
             ((and (> n 1) (free-of? F x)))
             (p (new-letter 'p))
             (derivatives (iterates (lambda (e) (mul p (total-derivative e y p))) p (- n 1)))
             (meanings (iterates (lambda (e) (div (total-derivative e x y) (primes-on y 1)))
                                 (primes-on y 1)
                                 (- n 1))))
    (tell-step "Lower the order:" x " is missing, so take " (equated p (primes-on y 1))
               " as a function of " y ". Then " (equated (primes-on y 2) (second derivatives)) ".")
    (solve-in-two-stages F x y (with-derivatives F y (cons y derivatives)) y p meanings
                         (primes-on y 1))))

;; If multiples of a solution are solutions, the equation is one for u = y'/y.
(define (by-logarithmic-derivative F x y)
  (and-let* ((n (order-in F y))
             ((and (> n 1) (not (linear-operator F y))))
             (u (new-letter 'u))
             (ratios (iterates (lambda (e) (add (total-derivative e x u) (mul u e))) 1 n))
             (scaled (with-derivatives F y (map (lambda (ratio) (mul y ratio)) ratios)))
             (factors (filter (lambda (e) (> (order-in e u) 0)) (numerator-factors scaled)))
             ((and (= (length factors) 1) (free-of? (car factors) y)))
             (rate (div (primes-on y 1) y)))
    (tell-step "Lower the order:" "put " (equated u rate) ".")
    (solve-in-two-stages F x y (car factors) x u
                         (iterates (lambda (e) (total-derivative e x y)) rate (- n 1))
                         rate)))

;; Solve the LOWERED equation for P in the variable T. Then P is its MEANING, an equation for y.
;; The MEANINGS are those of p and its derivatives.
(define (solve-in-two-stages F x y lowered t p meanings meaning)
  (tell-equation lowered 0)
  (and-let* ((curves (with-coordinates (primes-up-to p (- (length meanings) 1)) meanings
                       (lambda () (solution-curves lowered t p)))))
    (solve-each (map (lambda (curve) (substitute (difference-of-sides curve) p meaning)) curves)
                F x y)))

;; The solutions of the lower EQUATIONS that solve F = 0.
(define (solve-each equations F x y)
  (and-let* ((found (curves-of-each equations "Solve what is left:" x y))
             (curves (checked-curves found F x y)))
    (and (pair? curves) curves)))

;;; An exact equation is the derivative of one of lower order, perhaps after a simple factor.

(define (by-exact-derivative F x y)
  (and-let* ((n (order-in F y))
             ((> n 1))
             (parts (affine-parts F (primes-on y n)))
             (monic (add (primes-on y n) (apply div parts))))
    (first-success
     (lambda (factor) (solve-exact (distribute factor monic) F x y))
     (delete-duplicates (list (second parts) (div 1 (primes-on y (- n 1))) 1 (div 1 y) y x)))))

(define (solve-exact derivative F x y)
  (and-let* ((G (total-integral derivative x y (order-in F y)))
             (lower (simplest-integral G (primes-on y (- (order-in F y) 1))
                                       (cons x (primes-up-to y (order-in F y)))))
             (level (or (initial-value lower) (new-constant))))
    (tell-step "Exact equation:" "it says that " lower " is constant.")
    (solve-each (list (sub lower level)) F x y)))

;; A G whose total derivative is E, of that ORDER; or #f. The coefficient of the highest
;; derivative in E is the partial derivative of G in the one below it.
(define (total-integral e x y order)
  (if (= order 0)
      (and-let* ((rest (written-without e y))) (quadrature rest x))
      (and-let* ((top (primes-on y order))
                 (coefficient (written-without (differentiate e top) top))
                 (part (quadrature coefficient (primes-on y (- order 1))))
                 (rest (written-without (sub e (total-derivative part x y)) top))
                 (others (total-integral rest x y (- order 1))))
        (add part others))))
