;;; Equations of the second order that are linear in a function u of y, as Liouville's is.
;;;
;;; The second derivative of u(y) is u_y (y'' + f y'^2), where f = u_yy/u_y. So the coefficient of
;;; y'^2 shows which u to try.

(define-library (calculisp ode higher-order linearising)
  (import (calculisp base list-tools) (calculisp expression) (calculisp calculus)
          (calculisp ode check) (calculisp ode conditions) (calculisp ode equation)
          (calculisp ode isolate) (calculisp ode quadrature) (calculisp ode region)
          (calculisp ode search))
  (export by-linearising))

(define (by-linearising F x y)
  (and-let* (((= (order-in F y) 2))
             (parts (affine-parts F (primes-on y 2)))
             (rest (apply div parts))
             (p (primes-on y 1))
             (f (written-without-all (div (last (derivatives-up-to rest p 2)) 2) (list p x)))
             ((not (eqv? f 0)))
             (a (written-without-all (sub (differentiate rest p) (mul 2 f p)) (list p y)))
             (rate (exp-of-integral f y))
             (e (quadrature rate y))
             (g (mul rate (substitute rest p 0)))
             (b (written-without (div (differentiate g y) rate) y))
             (c (written-without (sub g (mul b e)) y))
             (u (new-letter 'u))
             (linear (add (operator-on (list b a 1) u) c)))
    (tell-substitution u e)
    (tell-equation linear 0)
    (and-let* ((value (with-coordinates (primes-up-to u 1) (list e (mul rate p))
                        (lambda () (linear-solution linear x u)))))
      (tell-step "Substitute back:" (equated u e) ".")
      (curves-for e u value F x y))))

;; Initial values are met here, while the equations for the constants are still linear.
(define (linear-solution linear x u)
  (and-let* ((curves (solution-curves linear x u))
             (value (third (car curves))))
    (let* ((gaps (map-all initial-value (map sub (derivatives-up-to value x 1) (primes-up-to u 1))))
           (constants (lset-difference eq? (variables value) (cons x (variables linear))))
           (choices (if gaps (choices-of-constants gaps constants) '())))
      (if (null? choices) value (substitute-all value (car choices))))))

(define (written-without-all e names)
  (fold (lambda (name e) (and e (written-without e name))) e names))

;; The solutions of F = 0 on which E, which is called U, has the VALUE.
(define (curves-for e u value F x y)
  (let* ((inverses (with-coordinates (list u) (list e) (lambda () (isolated (sub e u) y))))
         (curves (if (null? inverses)
                     (checked-curves (list (equated e value)) F x y)
                     (checked-graphs (map (lambda (g) (substitute g u value)) inverses) F x y))))
    (and (pair? curves) curves)))
