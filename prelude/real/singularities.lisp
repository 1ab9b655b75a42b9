;;; Where an expression may stop being real, finite or smooth, read from the table of functions.
;;;
;;; Each procedure looks at one operation, canonical or as written, and not into its operands.

(define-library (calculisp real singularities)
  (import (calculisp expression) (calculisp real intervals))
  (export switching-expressions branch-expressions own-divisors own-conditions table-expressions))

;; The expressions at whose zeros the operation e has a pole.
(define (own-divisors e)
  (case (operator e)
    ((/) (if (null? (cddr e)) (cdr e) (cddr e)))
    ((expt) (if (known-negative? (canonical (exponent e))) (list (base e)) '()))
    (else (table-expressions e 'poles))))

(define (table-expressions call key)
  (if-let (e (function-formula-as-written (operator call) key (operands call))) (list e) '()))

;; The expressions at whose zeros the call may jump, or turn a corner.
(define (switching-expressions call)
  (if (call-of? 'piecewise call)
      (append-map (lambda (relation)
                    (map (lambda (a b) `(- ,a ,b)) (operands relation) (cdr (operands relation))))
                  (append-map relations-in (map second (piecewise-clauses call))))
      (append (table-expressions call 'jumps) (table-expressions call 'corners))))

;; The expressions that are positive where the call is real, short of the ends of its domain.
(define (own-conditions call)
  (define (finite-end? end) (not (memv end '(+inf.0 -inf.0))))
  (define (gap end) `(- ,(last call) ,end))
  (let* ((domain (or (function-property (operator call) 'domain) '()))
         (ends (filter finite-end? (append-map cdr domain))))
    (cond ((null? ends) '())
          ((finite-end? (interval-high (last domain))) `((* -1 ,@(map gap ends))))
          (else `((* ,@(map gap ends)))))))

;; The expressions at whose zeros some part of the canonical e may change to another branch.
(define (branch-expressions e)
  (define (own part)
    (if (power? part)
        (list (base part))
        (append-map (lambda (written) (map base (factors (build-canonical written))))
                    (append (own-conditions part) (switching-expressions part)))))
  (remove constant? (append-map own (subexpressions kernel? e))))
