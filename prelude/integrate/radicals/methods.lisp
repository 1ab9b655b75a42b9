;;; Integration of radicals.
;;;
;;; An integrand that is algebraic in x or in a trigonometric function is read into a field of
;;; radicals (radical-field.lisp) and integrated there (algebraic.lisp). A root inside some other
;;; function is substituted away, and the rest is left to the other methods. Radicals of
;;; exponentials arrive here after the substitution u = exp(k x).

(define-library (calculisp integrate radicals methods)
  (import (calculisp integrate search) (calculisp integrate radicals inside)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals reading)
          (calculisp integrate radicals substitution) (calculisp integrate radicals trigonometric))
  (export integrate-radicals))

(define (integrate-radicals f x)
  (let ((field (make-field x (unused-variable f x))))
    (or (integrate-algebraic f field)
        (integrate-trigonometric-radicals f field)
        (integrate-root-inside f x))))

(define (integrate-algebraic f field)
  (let ((x (field-x field)))
    (read-element f field (lambda (u) (and (eq? u x) (field-t field)))
      (lambda (g field)
        (and-let* ((solution (integrate-in g field)))
          (with-integrand solution f x))))))
