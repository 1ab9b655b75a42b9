;;; Radicands with algebraic constants.
;;;
;;; Elsewhere i and sqrt(2) are treated as parameters, which hides that 1 + i t divides 1 + t^2.
;;; With the radicand as the variable the common factor is the variable itself, and plain to see.

(define-library (calculisp integrate radicals constants)
  (import (calculisp integrate radicals field)
          (calculisp integrate radicals linear)
          (calculisp integrate radicals substitution))
  (export root-with-hidden-factor integrate-in-radicand))

;; A root of f whose linear radicand divides another part of f only by the constants' equations.
(define (root-with-hidden-factor f field)
  (let* ((t (field-t field))
         (roots (only-roots-of f field))
         (parts (cons (rf-denominator f)
                      (map (lambda (root) (rf-numerator (root-radicand root))) roots))))
    (define (hidden-factor? p)
      (and (pair? (rf-relations p))
           (rational-element? p field)
           (rf-polynomial? p (list t))
           (= (rf-degree p t) 1)
           (any (lambda (part) (divides-in-secret? p part)) parts)))
    (define (divides-in-secret? p part)
      (let ((left (rf-remainder part p t)))
        (if (eqv? left 0)
            (divides-in-secret? p (/ part p))
            (eqv? (reduce-constants left) 0))))
    (find (lambda (root) (hidden-factor? (root-radicand root))) roots)))

(define (integrate-in-radicand root f field integrate-in)
  (let* ((new (field-with-variable field (root-radicand-value root)))
         (u (field-t new))
         (t (invert-linear-fraction (root-radicand root) u field)))
    (carry-roots f field new `((,(field-t field) . ,t))
      (lambda (g new)
        (substitution-step f field (reduce-constants (* g (rf-partial t u))) new
                           "Take the radicand as the new variable." integrate-in)))))
