;;; What a method of integration hands back.
;;;
;;; A method takes an integrand and a variable, and gives #f or a solution. Beside the
;;; antiderivative, a solution tells how it was found and holds the solutions of the smaller
;;; problems that it rests on. That tree is what `explain-integral` shows.

(define-library (calculisp integrate search solution)
  (import (calculisp expression))
  (export solved solution? solution-method solution-integrand solution-variable
          solution-antiderivative solution-parts solution-detail with-antiderivative
          sum-of-antiderivatives explained held with-integrand special-solution))

(define-record-type solution
  (make-solution method integrand variable antiderivative details parts)
  solution?
  (method solution-method)
  (integrand given-integrand)
  (variable solution-variable)
  (antiderivative solution-antiderivative)
  (details solution-details)            ; an alist, such as the u and dv of parts
  (parts solution-parts))

(define (solved method f x antiderivative details . parts)
  (make-solution method f x antiderivative details parts))

;; Only a worked solution reads the integrands and details of the parts, so these may be promises.
(define (written-out e) (if (promise? e) (force e) e))

(define (solution-integrand s)
  (written-out (given-integrand s)))

(define (solution-detail s key)
  (and-let* ((entry (assq key (solution-details s)))) (written-out (cdr entry))))

;; The details of a method that one sentence describes.
(define (explained sentence)
  (list (cons 'how sentence)))

;; S as the solution for F, another way to write its integrand.
(define (with-integrand s f x)
  (make-solution (solution-method s) f x
                 (solution-antiderivative s) (solution-details s) (solution-parts s)))

(define (with-antiderivative s antiderivative)
  (make-solution (solution-method s) (given-integrand s) (solution-variable s)
                 antiderivative (solution-details s) (solution-parts s)))

(define (sum-of-antiderivatives solutions)
  (add-all (map solution-antiderivative solutions)))

(define (held f x)
  (solved 'held f x (make-integral f x) '()))

;; F, which holds a special function, as the solution for f. If F is #f, so is this.
(define (special-solution f x F)
  (and F (solved 'special f x F '())))
