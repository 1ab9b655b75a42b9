;;; The check of a solution: put it back into its equation.
;;;
;;; The comparison is numerical, with constants and parameters of both signs. With roots, a right
;;; solution may hold only in part: y = (x + c)^2 solves y' = 2 sqrt y where x + c is not negative.

(define-library (calculisp ode check)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp real) (calculisp simplify) (calculisp calculus) (calculisp ode equation)
          (calculisp ode fractions) (calculisp ode region) (calculisp ode rounding))
  (export where-solved where-zero level-derivatives system-residuals looking-far? checked-curves
          checked-graphs))

;; Where the CURVE solves F = 0: `everywhere` that it is real, `somewhere`, or #f. Given an
;; initial point, only the places near it count.
(define (where-solved curve F x y)
  (if-defined
   (lambda ()
     (and (or (not (contains-operator? F (cons 'abs switching-functions)))
              (joins-up? curve F x y))
          (if (explicit-curve? curve y)
              (where-zero (car (system-residuals (list curve) (list F) x)) (third curve))
              (where-zero (implicit-residual curve F x y) 0))))))

;; Those of the CURVES, or of the graphs y = e for the ES, that solve F = 0.
(define (checked-curves curves F x y) (filter (lambda (curve) (where-solved curve F x y)) curves))
(define (checked-graphs es F x y) (checked-curves (map (lambda (e) (equated y e)) es) F x y))

;; Where an equation in pieces jumps or turns, its solution must not jump, nor its lower
;; derivatives. That is decided only for steps at plain values of X or Y.
(define (joins-up? curve F x y)
  (define G (difference-of-sides curve))
  (define (no-jump? step t order)
    (and-let* (((call-of? 'sign step))
               (g (argument step))
               ((slope g t)))
      (every (lambda (e) (looks-zero? (substitute e t (root-of-linear g t))))
             (derivatives-up-to (sub (on-side G g 1) (on-side G g -1)) t order))))
  (and (not (contains-jumps? F (derivatives-in (list F) y)))
       (every (lambda (step) (no-jump? step y 0)) (calls-in G switching-functions y))
       (every (lambda (step) (no-jump? step x (- (order-in F y) 1)))
              (calls-in G switching-functions x))))

;; An implicit curve is checked with all the level curves of a function, of which it is one.
(define (implicit-residual curve F x y)
  (with-derivatives F y (level-derivatives (level-function curve x y) x y (order-in F y))))

;; The curve a = c b, for a constant c that is not in a or b, is a level of a/b.
(define (level-function curve x y)
  (define (fixed? e) (free-of-all? e (list x y)))
  (let ((right (third curve)))
    (if (and (not (fixed? right)) (any fixed? (remove number? (factors right))))
        (div (second curve) right)
        (difference-of-sides curve))))

;; (y y' ...) in terms of X and Y, along the level curves of PHI.
(define (level-derivatives phi x y order)
  (let ((slope (neg (div (differentiate phi x) (differentiate phi y)))))
    (iterates (lambda (e) (rate-along e slope x y)) y order)))

;; Where the RESIDUAL is zero, among the places at which it and E are real.
(define (where-zero residual e)
  (if (eqv? residual 0)
      'everywhere
      (let* ((both (with-unknown-functions-named (list '+ residual e)))
             (branched? (pair? (branch-expressions both)))
             (verdicts (filter-map (lambda (point) (compare-with-zero (second both) point))
                                   (trial-points both branched?))))
        (cond ((null? verdicts) (and (proved-zero? residual) 'everywhere))
              ((not (memq 'different verdicts)) 'everywhere)
              (else (and branched? (memq 'same verdicts) 'somewhere))))))

;; For a remark, not a verdict: a solution may leave its branch far from the origin.
(define looking-far? (make-parameter #f))

;; Values stay small, so that no exponential hides a wrong term. If E has branches, there are many
;; points: those at which it is real, unless there are none.
(define (trial-points e branched?)
  (define (scaled k)
    (map (lambda (point)
           (near-the-start (map (lambda (entry) (cons (car entry) (k (cdr entry)))) point)))
         (sample-points e)))
  (define (small value) (if (null? (facts)) (asinh value) value))
  (if branched?
      (let* ((points (append (scaled small) (points-in-region e 5)
                             (if (looking-far?) (scaled (lambda (value) (* 7 value))) '())))
             (real (filter (lambda (point) (evaluate-real-at e point)) points)))
        (if (null? real) points real))
      (let ((points (scaled small)))
        (at-most 4 points))))

;; What is left of each of the equations FS when the explicit curves of the SOLUTION are put in.
(define (system-residuals solution Fs x)
  (define (put-in curve F)
    (let ((y (second curve)))
      (with-derivatives F y (derivatives-up-to (third curve) x (order-in F y)))))
  (map (lambda (F) (fold put-in F solution)) Fs))
