;;; From what a user wrote to a canonical expression.
;;;
;;; Once `as-written` has checked the input, it is rebuilt from the leaves up with the constructors.

(define-library (calculisp expression canonical)
  (import (calculisp expression arithmetic) (calculisp expression binders)
          (calculisp expression calls) (calculisp expression coefficients)
          (calculisp expression conditions) (calculisp expression structure)
          (calculisp expression traverse) (calculisp expression written))
  (export written-infinity canonical canonical-point build-canonical non-number))

;; `who`, if given, is the procedure that an error names.
(define (canonical e (who #f)) (build-canonical (as-written e who)))

;; A place on the real line, or one of its ends: `infinity` or `minus-infinity`.
(define (canonical-point e (who #f)) (build-point (as-written e who)))

;; e has been through `as-written`.
(define (build-canonical e)
  (cond ((symbol? e) (build-symbol e))
        ((not (pair? e)) (number->expression e))
        ((binding? e) (build-binding e))
        (else (case (car e)
                ((piecewise) (map-pieces build-canonical build-canonical (piecewise-clauses e)))
                ((< <= > >=) (make-condition (car e) (map build-point (cdr e))))
                (else (make-expression (car e) (map-few build-canonical (cdr e))))))))

(define (build-symbol name)
  (case name
    ((e) (make-exp 1))
    ((∞) (error "infinity is not a number: it can only be a bound, or the point of a limit"))
    ((undefined) (undefined-here "the expression is undefined"))
    (else name)))

(define (build-point e)
  (case (infinite-direction e)
    ((1) infinity)
    ((-1) minus-infinity)
    (else (build-canonical e))))

;; The answer +inf.0, -inf.0 or undefined, if that is all that is written; otherwise #f.
(define (non-number written)
  (if-let (direction (infinite-direction written))
    (* direction +inf.0)
    (and (eq? written 'undefined) written)))

;; `infinity` or (- infinity) if the input spells one, and otherwise #f.
(define (written-infinity input)
  (let ((written (as-written input)))
    (and (infinite-direction written)
         (if (= (infinite-direction written) 1) infinity (list '- infinity)))))

;; 1 or -1 for an infinity as written, and otherwise #f.
(define (infinite-direction e)
  (cond ((eq? e infinity) 1)
        ((and (call-of? '+ e) (= (length e) 2)) (infinite-direction (argument e)))
        ((or (and (call-of? '- e) (= (length e) 2)) (same? e minus-infinity))
         (and-let* ((opposite (infinite-direction (last e)))) (- opposite)))
        (else #f)))

;; What is assumed of an unknown x says nothing of a bound x, and a root need not even be real. So
;; the variable is renamed before anything is simplified.
(define (build-binding e)
  (let* ((x (private-variable e (numbered-symbol "")))
         (parts (map-scope (lambda (part) (build-canonical (replaced part (bound-variable e) x)))
                           build-point
                           e)))
    (when (and (memq (operator e) '(root-sum root-of))
               (or (free-of? (car parts) x) (not (polynomial-in? (car parts) x))))
      (error (string (operator e) ": expected a polynomial in the variable, got") (argument e)))
    (make-binding (operator e) parts)))
