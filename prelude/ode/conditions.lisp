;;; Choosing the constants of a solution so that it meets conditions.
;;;
;;; A solution here is a list of curves, one for each function.

(define-library (calculisp ode conditions)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp simplify) (calculisp limit) (calculisp solve) (calculisp ode check)
          (calculisp ode constants) (calculisp ode equation) (calculisp ode fractions)
          (calculisp ode reading) (calculisp ode region) (calculisp ode search))
  (export starting-point arbitrary-constants fitted value-given all-demands special-parameters
          choices-of-constants))

;; The place of the first condition, with the values that are given there; see `initial-values`.
(define (starting-point problem)
  (let ((conditions (problem-conditions problem)))
    (if (null? conditions)
        '()
        (let ((place (fourth (car (condition-samples (car conditions))))))
          (define (coordinates y)
            (map (lambda (name) (cons name (value-given problem y (prime-count name y) place)))
                 (derivatives-in (problem-equations problem) y)))
          (alist-cons (problem-variable problem) place
                      (append-map coordinates (problem-functions problem)))))))

;; The value that a condition gives to the Kth derivative of Y at the PLACE, or #f.
(define (value-given problem y k place)
  (any (lambda (given) (and (equal? (take given 3) (list y k place)) (fourth given)))
       (filter-map given-value (problem-conditions problem))))

;; The arbitrary constants in the CURVES, in the order in which they were made.
(define (arbitrary-constants curves problem)
  (define (padded name) (string-pad-left (symbol->string name) 8))
  (sort (lset-difference eq? (variables (make-expression 'all curves)) (problem-names problem))
        (lambda (a b) (string<? (padded a) (padded b)))))

;; The cases of the SOLUTION that meet the conditions. Gives up if they cannot all be found.
(define (fitted solution problem)
  (let ((equations (all-demands solution problem)))
    (define (chosen choice)
      (and (every (lambda (e) (looks-zero? (substitute-all e choice))) equations)
           (begin (when (and (transcript) (pair? choice)) (tell-constants equations choice))
                  (map (lambda (curve) (substitute-all curve choice)) solution))))
    (filter-map (lambda (choice) (if-defined (lambda () (chosen choice))))
                (choices-of-constants (remove looks-zero? equations)
                                      (arbitrary-constants solution problem)))))

(define (all-demands solution problem)
  (append-map (lambda (condition)
                (demands condition solution (arbitrary-constants solution problem) problem))
              (problem-conditions problem)))

(define (tell-constants equations choice)
  (tell-step "Use the conditions:" "they are equations for the constants.")
  (for-each (lambda (e)
              (receive (fixed moving)
                  (partition (lambda (term) (free-of-all? term (map car choice))) (terms e))
                (tell-equation (add-all moving) (neg (add-all fixed)))))
            equations)
  (tell-step "Solve for the constants:"
             (list 'listing (map equated (map car choice) (map cdr choice))) "."))

;; Values of the parameters, as equations, for which the SOLUTION would meet the conditions.
(define (special-parameters solution problem)
  (let* ((parameters (problem-parameters problem))
         (unknowns (append (arbitrary-constants solution problem) parameters))
         (choices (choices-of-constants (remove looks-zero? (all-demands solution problem))
                                        unknowns)))
    (and (= (length choices) 1)
         (filter-map (lambda (entry) (and (memq (car entry) parameters)
                                          (equated (car entry) (cdr entry))))
                     (car choices)))))

;; Of a periodic family of choices, one is enough.
(define (choices-of-constants equations constants)
  (cond ((null? equations) '(()))
        ((any (lambda (e) (free-of-all? e constants)) equations) '())
        (else (parameterize ((any-integer (fresh-variable)))
                (map (lambda (choice) (if (unsolved-system? choice) (give-up) (in-period choice 0)))
                     (system-candidates equations constants))))))

;; Expressions in the CONSTANTS that are all 0 if the SOLUTION meets the CONDITION.
(define (demands condition solution constants problem)
  (let* ((x (problem-variable problem))
         (samples (condition-samples condition))
         (curves (map cons (problem-functions problem) solution)))
    (if (every (lambda (entry) (explicit-curve? (cdr entry) (car entry))) curves)
        (let ((found (map (lambda (sample)
                            (let ((e (third (lookup (second sample) curves))))
                              (value-and-demands (last (derivatives-up-to e x (third sample)))
                                                 x (fourth sample) constants)))
                          samples)))
          (cons (substitute-all (condition-expression condition)
                                (map cons (map car samples) (map car found)))
                (append-map cdr found)))
        (list (implicit-demand (or (given-value condition) (give-up)) (car solution) problem)))))

;; The value of E at the PLACE, followed by what must be 0 for it to have one. At a singular point
;; a term may have a limit, or else its constant must be 0.
(define (value-and-demands e x place constants)
  (define (limit-of e)
    (let ((limit (or (find-limit e x place '+) (give-up)))) (and (finite-limit? limit) limit)))
  (if-let (value (if-defined (lambda () (evaluate-root-sums (at-place e `((,x . ,place)))))))
    (list value)
    (let* ((parts (or (superposition e constants) (give-up)))
           (limits (map limit-of parts))
           (weights (cons 1 constants))
           (unbounded (filter-map (lambda (limit weight) (and (not limit) weight)) limits weights)))
      (when (> (length unbounded) 1) (give-up))
      (cons (combined weights (map (lambda (limit) (or limit 0)) limits)) unbounded))))

;; A derivative along an implicit curve needs the value of the function at the same place.
(define (implicit-demand given curve problem)
  (receive (y k place value) (apply values given)
    (let* ((x (problem-variable problem))
           (G (difference-of-sides curve))
           (height (or (value-given problem y 0 place) (give-up))))
      (when (upright-at-start? G x y) (give-up))
      (at-place (if (= k 0) G (sub (last (level-derivatives G x y k)) value))
                `((,x . ,place) (,y . ,height))))))
