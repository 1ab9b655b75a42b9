;;; Marking a solution of a differential equation, by putting it back in.
;;;
;;; So any right form passes, explicit or implicit, with any names for its constants.

(define-library (calculisp teach marking solutions)
  (import (calculisp base budget) (calculisp expression) (calculisp simplify) (calculisp ode)
          (calculisp teach documents letters) (calculisp teach marking answers)
          (calculisp teach marking generality) (calculisp teach marking marks))
  (export solution-judge))

;; EXPECTED has the equations that solve-ode gives.
(define (solution-judge who expected equation y x conditions)
  (let ((problem (read-problem who equation y x conditions)))
    (lambda (items)
      (cond ((null? (delete 'undefined items))
             (if (null? expected) (correct) (incorrect 'incomplete "There is a solution.")))
            ((any derivative-name? (symbols-in items))
             (incorrect 'unfinished "Solve for " y " itself."))
            (else (mark-solutions (solutions-given items problem)
                                  (if (null? expected) '() (solutions-given expected problem))
                                  problem))))))

;; A list of solutions, each a list of curves. A bare expression is the function itself.
(define (solutions-given items problem)
  (let ((ys (problem-functions problem))
        (x (problem-variable problem))
        (known (symbols-in (problem-equations problem))))
    (define (side e)
      (exactify (real-canonical (fold (lambda (y e) (replaced e (list y x) y))
                                      (with-imaginary-unit e known)
                                      ys))))
    (define (curve item y)
      (cond ((call-of? '= item) (equated (side (second item)) (side (last item))))
            ((condition? item) (error "check-answer: expected an equation, got" item))
            (else (equated y (side item)))))
    (if (null? (cdr ys))
        (map (lambda (item) (list (curve item (car ys)))) items)
        (let ((curves (map curve items ys)))
          (list (map (lambda (y)
                       (or (and (= (length items) (length ys))
                                (find (lambda (curve) (explicit-curve? curve y)) curves))
                           (error "check-answer: expected one formula for each of" ys)))
                     ys))))))

(define (mark-solutions solutions expected problem)
  (define (each mark) (worst (map mark solutions)))
  (worst-in-turn
   (lambda () (each (lambda (solution) (mark-substitution solution problem))))
   (lambda ()
     (if (null? (problem-conditions problem))
         (mark-number-of-constants solutions problem)
         (each (lambda (solution) (mark-fit solution expected problem)))))
   (lambda () (mark-reach solutions expected problem))))

;;; Does it solve the equation?

(define (mark-substitution solution problem)
  (let ((residuals (residuals-of solution problem))
        (source (make-expression 'all (append (problem-equations problem) solution))))
    (cond ((not residuals) (unsettled))
          ((every proved-zero? residuals) (correct))
          ((find (lambda (e) (fails-near-the-start? e problem)) residuals)
           => (lambda (residual) (diagnosis solution residual problem)))
          ;; (x + c)^2 solves y' = 2 sqrt y, where its root has the right sign.
          ((every (lambda (e) (proved-zero? (without-new-bars e source))) residuals) (correct))
          (else (unsettled)))))

(define (fails-near-the-start? residual problem)
  (parameterize ((initial-values (starting-point problem)))
    (not (where-zero residual 0))))

;; What is left of each equation; #f if the curve gives no letter in terms of the others.
(define (residuals-of solution problem)
  (let ((x (problem-variable problem)) (Fs (problem-equations problem)))
    (if (explicit-solution? solution problem)
        (system-residuals solution Fs x)
        (let* ((y (car (problem-functions problem)))
               (G (difference-of-sides (car solution))))
          (if (free-of? G y)
              '(1)
              (let ((residual (with-derivatives (car Fs) y
                                                (level-derivatives G x y (order-in (car Fs) y)))))
                (if (proved-zero? residual)
                    '(0)
                    (any (lambda (letter)
                           (and-let* (((not (free-of? G letter)))
                                      (found (isolated G letter))
                                      ((pair? found)))
                             (list (substitute residual letter (last found)))))
                         (append (arbitrary-constants solution problem) (list y x))))))))))

(define (diagnosis solution residual problem)
  (define F (car (problem-equations problem)))
  (define y (car (problem-functions problem)))
  (define (added-at-the-end? c)
    (and (sum? (third (car solution)))
         (memq c (terms (third (car solution))))
         (if-defined (lambda () (looks-zero? (substitute residual c 0))))))
  (cond ((not (and (null? (cdr solution)) (explicit-solution? solution problem)))
         (incorrect 'unknown "That does not satisfy the equation."))
        ((and (linear-operator F y) (looks-zero? (sub residual (free-term F y))))
         (incorrect 'incomplete "That solves the equation with 0 on the right. "
                    "Add a particular solution."))
        ((any added-at-the-end? (arbitrary-constants solution problem))
         (incorrect 'constant-of-integration "The constant enters when you integrate, and then "
                    "goes through every later step. It cannot be added at the end."))
        (else (incorrect 'unknown "Put it back into the equation: the two sides differ by "
                         (present (simplify-expression residual)) "."))))

;;; Does it meet the conditions?

(define (mark-fit solution expected problem)
  (let ((constants (arbitrary-constants solution problem))
        (free (if (pair? expected) (length (arbitrary-constants (car expected) problem)) 0)))
    (cond ((> (length constants) free)
           (incorrect 'unfinished "Use the conditions to find " (car constants) "."))
          (else (let ((gaps (all-demands solution problem)))
                  (cond ((not (every looks-zero? gaps))
                         (incorrect 'conditions "That solves the equation, but does not meet the "
                                    "conditions."))
                        ((< (length constants) free)
                         (incorrect 'incomplete "That is one solution of many."))
                        ((every proved-zero? gaps) (correct))
                        (else (unsettled))))))))
