;;; Changes of variable in a field of radicals.
;;;
;;; Each leads to a new problem in a new field, which goes back to the integrator of algebraic.lisp:
;;; (integrate-in f field) gives a solution for f dt, or #f.

(define-library (calculisp integrate radicals substitution)
  (import (calculisp expression) (calculisp integrate search)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals simple)
          (calculisp integrate radicals writing))
  (extension-point integrate-in)
  (export integrate-in make-parametrization parametrization-element parametrization-t
          parametrization-radical field-in-element adjoin-element with-principal-root at-variable
          carry-roots substitution-step integrate-by-parametrization))

;; A new variable u, equal to `element` of the old field. The old variable t and the radical H
;; are the rational functions `t` and `radical` of u.
(define-record-type parametrization
  (make-parametrization element t radical)
  parametrization?
  (element parametrization-element)
  (t parametrization-t)
  (radical parametrization-radical))

;; The rational functions of a new variable, equal to `element` of `field`.
(define (field-in-element element field)
  (field-with-variable field (write-element element field) element))

;; `field` with a root y^n = radicand, equal to `element` of its parent.
(define (adjoin-element field radicand n element)
  (let ((value (write-element element (field-parent field))))
    (adjoin-root field radicand (/ 1 n) value (pow value n) element)))

;; The field with the principal nth root of a rational function in place of its own roots.
(define (with-principal-root field radicand n)
  (let ((value (write-element radicand field)))
    (adjoin-root (field-with-roots field '()) radicand (/ 1 n) (pow value (/ 1 n)) value)))

;; f with `value` in the place of the variable of the field.
(define (at-variable f value field)
  (rf-substitute f (list (cons (field-t field) value))))

;; Adjoins the roots that f needs to `new`, a field with another variable, and calls
;; (receiver g field) with the image g of f. The alist `images` gives the old variable, and the
;; roots that need not be carried, as elements of `new`.
(define (carry-roots f old new images receiver)
  (let loop ((roots (reverse (roots-behind f old))) (new new) (images images))
    (cond ((null? roots)
           (and-let* ((g (rf-try-substitute f images)))
             (receiver g new)))
          ((assoc (root-kernel (car roots)) images) (loop (cdr roots) new images))
          (else
           (and-let* ((root (car roots))
                      (image (rf-try-substitute (root-radicand root) images))
                      (radicand (rationalize-denominator image new))
                      (new (adjoin-root new radicand (root-exponent root)
                                        (root-value root) (root-radicand-value root)
                                        (root-kernel root))))
             (loop (cdr roots) new (alist-cons (root-kernel root) (newest-root new) images)))))))

;; The solution for f dt, by way of g du in the field `new`; or #f.
(define (substitution-step f field g new how)
  (and-let* ((inner (integrate-in g new)))
    (let ((details `((variable . ,(radical-variable new))
                     (value . ,(field-value new))
                     (how . ,how))))
      (if (eq? (solution-method inner) 'substitution)
          (radical-step 'substitution f field (solution-antiderivative inner) details
                        (car (solution-parts inner)))
          (radical-step 'radical-substitution f field (solution-antiderivative inner) details
                        inner)))))

;; The solution for r H dt, in a variable that makes it rational.
(define (integrate-by-parametrization r radical change how)
  (let* ((field (radical-field radical))
         (new (field-in-element (parametrization-element change) field))
         (t (parametrization-t change)))
    (substitution-step (times-radical r radical) field
                       (* (at-variable r t field)
                          (parametrization-radical change)
                          (rf-partial t (field-t new)))
                       new how)))
