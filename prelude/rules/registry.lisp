;;; The rules that a user has added, newest first.

(define-library (calculisp rules registry)
  (import (calculisp base list-tools) (calculisp rules engine))
  (export user-rules add-user-rules!)
  (state sets))

(define sets '())

;; The rule set of one kind, `simplify` or `derivative`; #f if there are no such rules.
(define (user-rules kind) (and (pair? sets) (lookup kind sets)))

;; New rules replace older ones of the same name.
(define (add-user-rules! kind new)
  (define names (map rule-name (rule-set-rules new)))
  (define (without-names set)
    (make-rule-set (remove (lambda (rule) (memq (rule-name rule) names)) (rule-set-rules set))))
  (set! sets (map (lambda (entry) (cons (car entry) (without-names (cdr entry)))) sets))
  (set! sets (cons (cons kind (rule-set-append new (or (user-rules kind) (make-rule-set '()))))
                   (alist-delete kind sets))))
