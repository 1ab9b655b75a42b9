;;; The search for an antiderivative.
;;;
;;; Most methods turn a problem into others and call `integrate-part` on those. This file keeps
;;; that recursion finite: it remembers what was solved and what failed, refuses a problem that
;;; is already being tried, and stops when the budget is spent.

(define-library (calculisp integrate search search)
  (import (calculisp base budget) (calculisp expression) (calculisp real)
          (calculisp integrate search solution))
  (export start-search integrate-part integrate-cheaply by-rewriting by-reduction current-effort
          with-effort unused-variable))

(define deepest-search 40)

(define-record-type search
  (make-search solver successes dead-ends)
  search?
  (solver search-solver)                ; tries the methods on one problem
  (successes search-successes)
  (dead-ends search-dead-ends))         ; the problems that failed, or are being tried

(define current-search (make-parameter #f))
(define enclosing-problems (make-parameter '()))

;; Which methods may be used: `cheap`, `course` (parts too) or `full` (the Risch methods too).
(define current-effort (make-parameter 'full))

(define (start-search solver thunk)
  (parameterize ((current-search (make-search solver (make-hash-table) (make-hash-table)))
                 (enclosing-problems '())
                 (current-effort 'full))
    (thunk)))

;;; Sub-problems

;; A solution for F, or #f. Constant factors come out first.
(define (integrate-part f x)
  (cond ((free-of? f x) (solved 'constant f x (mul f x) '()))
        ((and (product? f) (any (lambda (factor) (free-of? factor x)) (operands f)))
         (receive (constant rest) (split-factors f x)
           (and-let* ((part (solve-once rest x)))
             (solved 'constant-multiple f x (mul constant (solution-antiderivative part))
                     `((factor . ,constant)) part))))
        (else (solve-once f x))))

(define (solve-once f x)
  (let* ((successes (search-successes (current-search)))
         (side (if (and (pair? (facts)) (known-positive? x)) 'positive 'real))
         (key (expression-key (list side x f))))
    (or (hash-table-ref/default successes key #f)
        (and-let* ((solution (solve-afresh f x side)))
          (hash-table-set! successes key solution)
          solution))))

;; Substitutions can lead back to a problem under a new name, so problems of one size are told
;; apart with their variable made anonymous. A problem is a dead end while it is being tried, and
;; stays one if it fails for any reason but the budget.
(define (solve-afresh f x side)
  (let* ((dead-ends (search-dead-ends (current-search)))
         (kind (expression-key (list (current-effort) side (expression-size f))))
         (problem (delay (substitute f x '%variable))))
    (define (alike) (hash-table-ref/default dead-ends kind '()))
    (and (not (any (lambda (other) (same? (force other) (force problem))) (alike)))
         (< (length (enclosing-problems)) deepest-search)
         (afford? (cost-of f))
         (begin
           (hash-table-set! dead-ends kind (cons problem (alike)))
           (let ((solution (attempt (lambda () (one-level-down f x)))))
             (when (or solution (not (afford? 0)))
               (hash-table-set! dead-ends kind (delete problem (alike) eq?)))
             solution)))))

(define (one-level-down f x)
  (parameterize ((enclosing-problems (cons f (enclosing-problems))))
    ((search-solver (current-search)) f x)))

;; Each method reads F once. Deep nesting costs more: every level is a substitution to try.
(define (cost-of f)
  (let ((nesting (max 0 (- (depth-of f) 12))))
    (+ 1 (quotient (* (expression-size f) (+ 16 (square nesting))) 64))))

(define (depth-of e)
  (let deepest ((parts (if (pair? e) (operands e) '())) (depth 0))
    (cond ((null? parts) (+ depth 1))
          ((pair? (car parts)) (deepest (cdr parts) (max depth (depth-of (car parts)))))
          (else (deepest (cdr parts) depth)))))

(define (with-effort effort thunk)
  (parameterize ((current-effort effort)) (thunk)))

(define (integrate-cheaply f x)
  (with-effort 'cheap (lambda () (integrate-part f x))))

;; Integrate G in place of F, to which it is equal.
(define (by-rewriting f x g how)
  (and-let* (((not (same? f g)))
             (part (integrate-part g x)))
    (solved 'rewrite f x (solution-antiderivative part) (explained how) part)))

;; The integral of F is TERM plus the integral of REST.
(define (by-reduction f x term rest how)
  (let ((details `((how . ,how) (term . ,term))))
    (if (eqv? rest 0)
        (solved 'reduction f x term details)
        (and-let* ((part (integrate-part rest x)))
          (solved 'reduction f x (add term (solution-antiderivative part)) details part)))))

;; A name for a new variable that neither the EXPRESSIONS nor an enclosing problem uses.
(define (unused-variable . expressions)
  (let ((used (append expressions (enclosing-problems))))
    (or (find (lambda (name) (every (lambda (e) (free-of? e name)) used)) '(u w t z))
        (unused-name (cons 'all used) 'u))))
