;;; Conditions: relations such as (< a b), joined by `and` and `or`; and piecewise expressions.
;;;
;;; A canonical relation has two sides, and is kept even if it is plainly true. A canonical
;;; piecewise expression is flat, (piecewise value condition ... value else), so that it can be
;;; searched like any call.

(define-library (calculisp expression conditions)
  (import (calculisp expression arithmetic) (calculisp expression signs)
          (calculisp expression structure))
  (export relation? inequality? condition? condition-operator? relation-gap relation-signs
          relations-in make-condition negation map-sides condition-truth piecewise-clauses
          make-piecewise map-pieces relation-with-signs make-relation))

;; The signs of left - right that satisfy each relation.
(define relation-table '((= 0) (!= -1 1) (< -1) (<= -1 0) (> 1) (>= 0 1)))

(define (condition-operator? head) (case head ((= != < <= > >= and or not) #t) (else #f)))

(define (condition? e) (and (pair? e) (condition-operator? (operator e))))
(define (relation? e) (and (pair? e) (assq (operator e) relation-table) #t))
(define (inequality? e) (and (relation? e) (not (call-of? '= e))))

(define (relation-gap relation) (apply sub (operands relation)))
(define (relation-signs relation) (cdr (assq (operator relation) relation-table)))

;; The same sides, related so that just these signs, ascending, satisfy it.
(define (relation-with-signs relation signs)
  (cons (car (find (lambda (entry) (equal? (cdr entry) signs)) relation-table))
        (operands relation)))

(define (relations-in condition)
  (cond ((eq? condition 'else) '())
        ((relation? condition) (list condition))
        (else (append-map relations-in (operands condition)))))

;;; Building.

(define (make-condition head parts)
  (case head
    ((not) (negation (car parts)))
    ((and or) (joined head parts))
    (else (joined 'and (map (lambda (a b) (make-relation head a b)) parts (cdr parts))))))

;; Against an infinity, it does not matter which real number stands on the other side.
(define (make-relation head a b)
  (define (rank side) (cond ((eq? side infinity) 1) ((infinite-point? side) -1) (else 0)))
  (if (or (infinite-point? a) (infinite-point? b)) (list head (rank a) (rank b)) (list head a b)))

(define (joined head parts)
  (define (idle? part)
    (and (every number? (operands part))
         (eq? (condition-truth part) (if (eq? head 'and) 'true 'false))))
  (let* ((flat (append-map (lambda (part) (if (call-of? head part) (operands part) (list part)))
                           parts))
         (kept (distinct (remove idle? flat))))
    (if (null? kept) (car flat) (join-operands head kept))))

(define (negation condition)
  (case (operator condition)
    ((and) (joined 'or (map negation (operands condition))))
    ((or) (joined 'and (map negation (operands condition))))
    (else (relation-with-signs condition
                               (remove (lambda (sign) (memv sign (relation-signs condition)))
                                       '(-1 0 1))))))

(define (map-sides f condition)
  (cond ((eq? condition 'else) condition)
        ((relation? condition) (make-condition (operator condition) (map f (operands condition))))
        (else (make-condition (operator condition)
                              (map (lambda (part) (map-sides f part)) (operands condition))))))

;;; Deciding.

;; The symbol true or false, or #f if it is not known. (sign-of gap) is -1, 0, 1 or #f; where it
;; fails, what is known of the gap may still be enough.
(define (condition-truth condition (sign-of (constantly #f)))
  (define (verdict decisive otherwise)
    (let ((truths (map (lambda (part) (condition-truth part sign-of)) (operands condition))))
      (cond ((memq decisive truths) decisive)
            ((memq #f truths) #f)
            (else otherwise))))
  (cond ((eq? condition 'else) 'true)
        ((call-of? 'and condition) (verdict 'false 'true))
        ((call-of? 'or condition) (verdict 'true 'false))
        (else (relation-truth condition sign-of))))

(define (relation-truth relation sign-of)
  (define (satisfies? sign) (memv sign (relation-signs relation)))
  (and-let* ((gap (relation-gap relation))
             (signs (if-let (sign (sign-of gap)) (list sign) (possible-signs gap))))
    (cond ((every satisfies? signs) 'true)
          ((any satisfies? signs) #f)
          (else 'false))))

;;; Piecewise expressions.

;; The list of (value condition).
(define (piecewise-clauses e)
  (let pair-up ((rest (operands e)))
    (if (null? rest) '() (cons (take rest 2) (pair-up (cddr rest))))))

(define (make-piecewise clauses) (map-pieces values values clauses))

;; The piecewise expression with (on-value v) for each value and (on-condition c) for each
;; condition. A piece that cannot apply is never looked at, for it may divide by zero.
(define (map-pieces on-value on-condition clauses)
  (let next ((clauses clauses) (kept '()))
    (if (null? clauses)
        (from-last-piece kept)
        (let ((condition (on-condition (second (car clauses)))))
          (define (with condition) (cons (list (on-value (first (car clauses))) condition) kept))
          (case (condition-truth condition)
            ((true) (from-last-piece (with 'else)))
            ((false) (next (cdr clauses) kept))
            (else (next (cdr clauses) (with condition))))))))

(define (from-last-piece reversed)
  (cond ((null? reversed) (undefined-here "piecewise: none of the conditions holds"))
        ((not (eq? (second (car reversed)) 'else))
         (cons 'piecewise (concatenate (reverse reversed))))
        ((null? (cdr reversed)) (caar reversed))
        ((same? (caar reversed) (caadr reversed))
         (from-last-piece (cons (car reversed) (cddr reversed))))
        (else (cons 'piecewise (concatenate (reverse reversed))))))
