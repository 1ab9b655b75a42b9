;;; From the antiderivative that a method found to the one that is shown.

(define-library (calculisp integrate finishing polish)
  (import (calculisp base budget) (calculisp expression)
          (calculisp integrate finishing continuity) (calculisp integrate finishing other-forms)
          (calculisp integrate finishing tidy))
  (export polish))

;; F, an antiderivative of f, tidy and without jumps.
(define (polish F f x)
  (let* ((tidy (tidy-antiderivative F x f))
         (continuous (without-jumps tidy f x)))
    (cond ((same? continuous tidy) tidy)
          ((and (free-of? tidy imaginary-unit) (not (free-of? continuous imaginary-unit))
                (with-real-logarithm tidy f x (expression-size continuous))))
          (else (tidy-antiderivative continuous x f)))))

;; atanh w jumps by pi i at a pole of w, where log((1 + w)/(1 - w)) does not. That is better than an
;; imaginary step, if it has no more than the same SIZE.
(define (with-real-logarithm F f x size)
  (and-let* ((G (attempt (lambda () (with-logarithms-joined F x))))
             ((<= (expression-size G) size))
             ((null? (remaining-jumps G f x))))
    G))
