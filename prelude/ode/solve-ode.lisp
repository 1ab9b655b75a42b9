;;; Differential equations, from the question to the checked answer.
;;;
;;; Try the methods; if none gives a closed form, try again and let integrals stand. Then choose
;;; the constants that meet the conditions, and put each solution back into its equation.

(define-library (calculisp ode solve-ode)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp base notes)
          (calculisp expression) (calculisp real) (calculisp integrate driver)
          (calculisp ode matrices systems) (calculisp ode answer) (calculisp ode check)
          (calculisp ode conditions) (calculisp ode equation) (calculisp ode methods)
          (calculisp ode quadrature) (calculisp ode reading) (calculisp ode region)
          (calculisp ode search))
  (export ode-solutions)
  (public solve-ode))

(define search-budget 6000)
(define budget-with-held-integrals 2000)
(define budget-for-conditions 2000)

;; The solutions of a differential EQUATION for the function Y of X, as a list of equations with
;; constants c1, c2, ...; or #f if the methods find none. CONDITIONS fix the constants. With lists
;; of equations and functions, each solution is a list of equations.
;;   (solve-ode "y' = 2 x y" 'y 'x)  =>  ((= (y x) (* c1 (exp (expt x 2)))))
;;   (solve-ode "y'' + 4y = 0" 'y 'x '("y(0) = 0" "y'(0) = 2"))  =>  ((= (y x) (sin (* 2 x))))
(define (solve-ode equation y x (conditions '()))
  (let* ((problem (read-problem 'solve-ode equation y x conditions))
         (solutions (ode-solutions problem (lambda parts (apply report-note 'solve-ode parts)))))
    (and solutions (if (list? y) solutions (map car solutions)))))

;; The solutions as written, each a list of equations; or #f. REMARK is given each note.
(define (ode-solutions problem remark)
  (parameterize ((initial-values (starting-point problem))
                 (continuous-in (problem-variable problem)))
    (with-ode-search try-ode-methods (problem-names problem)
      (lambda ()
        (and-let* ((general (call-with-search (lambda () (general-solutions problem))))
                   (found (if (null? (problem-conditions problem))
                              general
                              (particular-solutions general problem remark)))
                   (solutions (delete-duplicates (map (lambda (s) (finished s problem)) found)
                                                 (lambda (a b) (same-solutions? a b problem)))))
          (when (null? (cdr (problem-functions problem))) (remark-on solutions problem remark))
          (map (lambda (solution) (written-solution solution problem)) solutions))))))

(define (general-solutions problem)
  (let ((Fs (problem-equations problem))
        (ys (problem-functions problem))
        (x (problem-variable problem)))
    (define (search steps)
      (within-budget steps
        (lambda ()
          (if (null? (cdr ys))
              (and-let* ((curves (solution-curves (localised (car Fs) x (car ys)) x (car ys))))
                (map list curves))
              (tentatively (lambda () (solve-linear-system Fs ys x)))))))
    (or (search search-budget)
        (parameterize ((holding-integrals? #t)) (search budget-with-held-integrals)))))

(define (particular-solutions general problem remark)
  (define F (car (problem-equations problem)))
  (define x (problem-variable problem))
  (define ys (problem-functions problem))
  (define (fitting solution)
    (let ((found (fitted solution problem)))
      (if (pair? (cdr ys))
          found
          (filter (lambda (s) (where-solved (car s) F x (car ys))) found))))
  (let* ((cases (map (lambda (s) (within-budget budget-for-conditions (lambda () (fitting s))))
                     general))
         (found (concatenate (filter values cases))))
    (cond ((pair? found) found)
          ((memq #f cases)
           (remark "found the general solution, but cannot fit it to the conditions")
           #f)
          ((pair? (problem-parameters problem))
           (apply remark "no solution was found that meets the conditions for general parameters"
                  (special-case general problem))
           '())
          ((linear-operator F (car ys)) (remark "no solution meets the conditions") '())
          (else (remark "none of the solutions that were found meets the conditions") '()))))

;; A second reading of a thermometer fixes the rate of cooling.
(define (special-case general problem)
  (define (special solution)
    (within-budget budget-for-conditions (lambda () (special-parameters solution problem))))
  (if-let (equations (find pair? (map special general)))
    (cons "; try " (intersperse " and " (map present equations)))
    '()))

;; What the reader should know of the SOLUTIONS for one function.
(define (remark-on solutions problem remark)
  (define F (car (problem-equations problem)))
  (define y (car (problem-functions problem)))
  (define (applied-to-y? functions)
    (any (lambda (u) (pair? (calls-in F functions u))) (derivatives-in (list F) y)))
  (define (in-part? solution)
    (and (pair? (branch-expressions (make-expression 'all (cons F (operands (car solution))))))
         (or (and (not (linear-operator F y))
                  (eq? (where-solved (car solution) F (problem-variable problem) y) 'somewhere))
             (attempt (lambda ()
                        (any (lambda (e) (eq? (where-zero e 0) 'somewhere))
                             (all-demands solution problem)))))))
  (define (starts-at-turn? call)
    (and-let* ((start (initial-value (argument call)))) (memv start '(1 -1))))
  (when (parameterize ((initial-values '()) (looking-far? (null? (facts))))
          (any in-part? solutions))
    (remark "a solution holds only where what is under its roots or bars has the right sign"))
  (when (any (lambda (solution)
               (any starts-at-turn?
                    (calls-in (car solution) '(asin acos) (problem-variable problem))))
             solutions)
    (remark "asin or acos turns back at the start, so a solution may hold on one side of it only"))
  (when (and (null? (problem-conditions problem))
             (any (lambda (solution) (explicit-curve? (car solution) y)) solutions))
    (when (applied-to-y? '(sin cos tan cot sec csc))
      (remark "other branches of the inverse trigonometric functions give solutions too"))
    (when (applied-to-y? '(abs))
      (remark "the other side of a corner in the equation may have other solutions"))))
