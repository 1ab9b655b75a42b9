;;; Solving an equation for one of its unknowns, as far as the result is of use to a reader.

(define-library (calculisp ode isolate)
  (import (calculisp base budget) (calculisp expression) (calculisp solve)
          (calculisp ode equation) (calculisp ode fractions) (calculisp ode region))
  (export isolated))

(define budget-for-isolating 150)

;; Every e for which F may be 0 at Y = e, or () if some have no plain formula. Of a periodic
;; family there is one member: the one that has the initial value of Y, if that is given.
(define (isolated F y)
  (if-let (root (affine-root F y))
    (list root)
    (let* ((n (fresh-variable))
           (found (and (worth-solving? F y)
                       (within-budget budget-for-isolating
                         (lambda () (parameterize ((any-integer n)) (candidates F y)))))))
      (if (and found (every plain? found))
          (map (lambda (e) (in-initial-period e n y)) (real-ones found F))
          '()))))

;; A general cubic has a formula, but nobody wants it.
(define (worth-solving? F y)
  (let* ((p (rf-numerator (lowest-fraction F)))
         (parts (remove (lambda (kernel) (free-of? kernel y)) (rf-kernels p))))
    (and (<= (length parts) 2)
         (<= (rf-size p) 40)
         (or (every (lambda (part) (<= (rf-degree p part) 2)) parts)
             (<= (length (rf-terms p parts)) 2)
             (<= (length (variables F)) 1)))))

;; Lambert's function has a second real branch, for which there is no name.
(define (plain? e)
  (not (or (unsolved? e) (contains-operator? e '(lambert-w)))))

;; The solution of y^3 = u is the real cube root.
(define (real-ones found F)
  (define (real-power e)
    (if (and (power? e) (ratio? (exponent e)) (not (integer? (exponent e)))
             (odd? (denominator (exponent e))) (free-of? F e) (not (known-nonnegative? (base e))))
        (pow (make-real-root (base e) (denominator (exponent e))) (numerator (exponent e)))
        e))
  (if (free-of? F imaginary-unit)
      (filter-map (lambda (e) (and (free-of? e imaginary-unit) (map-bottom-up real-power e))) found)
      found))

(define (in-initial-period e n y)
  (substitute e n (or (and-let* (((not (free-of? e n)))
                                 (gap (initial-value (sub e y)))
                                 (root (affine-root gap n))
                                 (turns (evaluate-real-at root '())))
                        (exact (round turns)))
                      0)))
