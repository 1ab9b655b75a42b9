;;; What the prelude often does with lists, and SRFI 1 lacks. Programs do not see these names.

(define-library (calculisp base list-tools)
  (import (calculisp base lists))
  (export lookup intersperse at-most map-all every-choice))

;; What the association list ENTRIES has for KEY, or #f.
(define (lookup key entries)
  (and-let* ((entry (assoc key entries)))
    (cdr entry)))

;; The ITEMS, with SEPARATOR between each two.
(define (intersperse separator items)
  (if (null? items) '() (cdr (append-map (lambda (item) (list separator item)) items))))

;; The first COUNT of the ITEMS, or all if there are fewer.
(define (at-most count items) (take items (min count (length items))))

;; Like `map`, but #f as soon as F gives #f.
(define (map-all f items)
  (let loop ((rest items) (results '()))
    (if (null? rest)
        (reverse results)
        (and-let* ((result (f (car rest))))
          (loop (cdr rest) (cons result results))))))

;; Each way to take one element from each of the lists of OPTIONS.
(define (every-choice options)
  (fold-right (lambda (firsts rests)
                (append-map (lambda (first) (map (lambda (rest) (cons first rest)) rests)) firsts))
              '(())
              options))
