;;; The command `solve`: reading the equations, writing the solutions, and saying what is missing.

(define-library (calculisp solve solve)
  (import (calculisp base notes) (calculisp expression) (calculisp solve check)
          (calculisp solve equation) (calculisp solve solutions))
  (export written-equation present-in-decimals)
  (public solve))

;; The solutions for X of E, which is (= a b) or an expression equal to 0. With lists of
;; equations and unknowns, each solution is a list of (unknown value), as subst takes. What could
;; not be solved stays in the list as an equation, and a note says so.
;;   (solve '(= (expt x 2) 4) 'x)  =>  (-2 2)
;;   (solve '((= (+ x y) 3) (= (- x y) 1)) '(x y))  =>  (((x 2) (y 1)))
(define (solve e x)
  (let* ((xs (checked-unknowns (if (list? x) x (list x))))
         (equations (map written-equation (if (equation-list? e xs) e (list e))))
         (whole (make-expression 'system (append xs (map canonical equations))))
         (solutions (parameterize ((any-integer (unused-name whole 'n))
                                   (in-decimals? (has-decimals? whole)))
                      (solve-written equations xs))))
    (for-each (lambda (x) (note-absent-variable 'solve (cons 'system equations) x)) xs)
    (if (list? x)
        solutions
        (append-map (lambda (s) (if (unsolved? (car s)) s (cdar s))) solutions))))

(define (checked-unknowns xs)
  (let ((names (map (lambda (x) (check-variable 'solve x)) xs)))
    (when (or (null? names) (not (equal? names (delete-duplicates names))))
      (error "solve: expected a list of distinct unknowns, got" xs))
    names))

;; A list of equations does not start with an operator.
(define (equation-list? e xs)
  (and (list? e) (or (null? e) (not (symbol? (car e))) (memq (car e) xs))))

(define (written-equation e)
  (let ((written (as-written e)))
    (cond ((call-of? '= written) written)
          ((condition? written)
           (error "solve: expected an equation; use solve-inequality for" written))
          (else (list '= written 0)))))

(define (solve-written equations xs)
  (let* ((exact (map with-ratios equations))
         (rational? (every (lambda (equation) (rational-as-written? equation xs)) exact)))
    (receive (solutions unsolved doubtful) (solutions-of exact xs rational?)
      (report solutions unsolved doubtful xs)
      (report-conditions (remove periodic? solutions)
                         (append (if rational? '() exact) (assumed-equations xs)))
      (append (map (lambda (solution) (present-solution solution xs)) solutions)
              (map (lambda (part) (map present part)) unsolved)))))

(define (present-solution solution xs)
  (map (lambda (x) (list x (present-value (value-of x solution)))) xs))

(define (present-value value) (if (in-decimals?) (present-in-decimals value) (present value)))

(define (present-in-decimals e)
  (or (and (constant? e) (constant-value e #f)) (present (inexactify e))))

;;; Notes go to the error port, so that a program's output stays clean.

(define (report solutions unsolved doubtful xs)
  (cond ((pair? doubtful)
         (report-note 'solve (any-integer)
                      " is an integer, but not every integer gives a solution"))
        ((any periodic? solutions) (report-note 'solve (any-integer) " is any integer")))
  (for-each (lambda (x)
              (when (any (lambda (solution) (not (assq x solution))) solutions)
                (report-note 'solve x " can take any value where the equations are defined")))
            xs)
  (when (pair? unsolved)
    (report-note 'solve "cannot give all solutions; what is unsolved stays as an equation"))
  (when (and (not (in-decimals?)) (any (lambda (part) (has-decimal-roots? part xs)) unsolved))
    (report-note 'solve "for numerical roots, write any number in the equation as a decimal")))

(define (has-decimal-roots? equations xs)
  (and-let* (((= 1 (length equations) (length xs)))
             (cs (polynomial-coefficients (argument (car equations)) (car xs))))
    (and (every number? cs) (<= 3 (- (length cs) 1) highest-decimal-degree))))

(define (report-conditions solutions equations)
  (when (any (lambda (solution) (any (lambda (e) (fails-somewhere? e solution)) equations))
             solutions)
    (report-note 'solve "a solution holds only for some values of the other unknowns")))
