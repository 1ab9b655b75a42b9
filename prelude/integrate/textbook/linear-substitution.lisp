;;; The substitution u = a x + b.

(define-library (calculisp integrate textbook linear-substitution)
  (import (calculisp expression) (calculisp simplify) (calculisp integrate search)
          (calculisp integrate textbook substitution))
  (export by-linear-substitution by-shifting-the-variable with-linear-parts-in))

;; The largest linear parts of E, and x itself where it stands in none.
(define (linear-parts e x)
  (let gather ((e e) (found '()))
    (cond ((free-of? e x) found)
          ((or (eq? e x) (and (or (sum? e) (product? e)) (slope e x))) (cons e found))
          (else (fold-right gather found (operands e))))))

;; u = a x + b, when x occurs only in multiples of that.
(define (by-linear-substitution f x)
  (and (contains-operator? f '(+)) (shift f x (linear-parts f x))))

;; u = a x + b, the innermost argument of a function, although x occurs elsewhere too.
(define (by-shifting-the-variable f x)
  (shift f x (append-map (lambda (kernel) (linear-parts kernel x))
                         (filter (lambda (kernel) (or (call? kernel) (not (slope (base kernel) x))))
                                 (kernels-in f x)))))

;; The shortest of the linear PARTS becomes u, if the others are its multiples and x is not.
(define (shift f x parts)
  (and-let* (((and (pair? parts) (not (memq x parts))))
             (value (apply smallest parts))
             ((not (eqv? (substitute value x 0) 0)))
             ((every (lambda (part) (constant-ratio part value x)) (distinct parts)))
             (u (unused-variable f)))
    (by-substitution f x u value
                     (div (with-linear-parts-in u f x (invert-linear value u x)) (slope value x)))))

;; E at x = INVERSE, a polynomial in U, with each linear part multiplied out.
(define (with-linear-parts-in u e x inverse)
  (let rewrite ((e e))
    (cond ((free-of? e x) e)
          ((slope e x) (rf->collected (expr->rf (substitute e x inverse)) u))
          (else (map-operands rewrite e)))))
