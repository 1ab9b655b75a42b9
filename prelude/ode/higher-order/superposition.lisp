;;; A linear equation: one particular solution, plus any solution of the homogeneous equation.

(define-library (calculisp ode higher-order superposition)
  (import (calculisp base budget) (calculisp expression) (calculisp ode ansatz)
          (calculisp ode check) (calculisp ode constants) (calculisp ode equation)
          (calculisp ode fractions) (calculisp ode quadrature) (calculisp ode search)
          (calculisp ode higher-order constant-coefficients)
          (calculisp ode higher-order undetermined))
  (export by-superposition))

(define (by-superposition F x y)
  (and-let* (((> (order-in F y) 1))
             (given (linear-operator F y))
             (operator (if (constant-operator? given x) given (monic-operator given)))
             (g (distribute (neg (div (last operator) (last given))) (free-term F y))))
    (unless (eqv? g 0)
      (tell-step "Homogeneous equation:" "first put 0 on the right.")
      (tell-equation (operator-on given y) 0))
    (and-let* ((basis (fundamental-system operator x))
               (particular (particular-solution operator basis g x))
               (constants (map (lambda (b) (new-constant)) basis))
               (general (tidy-family (add particular (combined constants basis)) x constants)))
      (tell-step "General solution:" (if (eqv? g 0)
                                         "take any combination of those solutions."
                                         "add the particular solution to the homogeneous one."))
      (tell-equation y general)
      (and (where-solved (equated y general) F x y)
           (list (equated y general))))))

(define (particular-solution operator basis g x)
  (cond ((eqv? g 0) 0)
        ((constant-operator? operator x)
         (receive (found rest) (undetermined-coefficients operator g x)
           (add found (variation-of-parameters basis (div rest (last operator)) x))))
        ((polynomial-solution operator g x))
        (else (variation-of-parameters basis g x))))

(define (polynomial-solution operator g x)
  (and-let* (((every (lambda (e) (rational-in? e x)) (cons g operator)))
             (trials (monomials-up-to 5 x))
             (cs (combination-equal-to g (map (lambda (e) (operator-image operator e x)) trials)
                                       (list x))))
    (tell-step "Undetermined coefficients:" "a polynomial fits the right side: "
               (combined cs trials) ".")
    (combined cs trials)))

;; The constants become functions, whose derivatives Cramer's rule gives. G is the right side of
;; the equation with leading coefficient 1.
(define (variation-of-parameters basis g x)
  (if (eqv? g 0)
      0
      (let* ((n (length basis))
             (rows (map (lambda (b) (derivatives-up-to b x (- n 1))) basis))
             (W (wronskian rows)))
        (define (parameter k)
          (let* ((minor (map except-last-pair (append (take rows k) (drop rows (+ k 1)))))
                 (rate (neat (mul (expt -1 (+ n k 1)) (wronskian minor) g (div 1 W)) x))
                 (u (quadrature rate x)))
            (tell-equation (make-integral rate x) u)
            u))
        (tell-step "Variation of parameters:" "the Wronskian of " (list 'listing basis) " is " W
                   ". Multiply those solutions by these integrals, and add.")
        (combined (map-in-order parameter (iota n)) basis))))

(define (wronskian rows)
  (spend! (expt (length rows) 3))
  (if (null? (cdr rows)) (caar rows) (canonical (determinant rows))))
