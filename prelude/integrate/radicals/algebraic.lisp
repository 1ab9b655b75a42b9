;;; Integration in a field of radicals.
;;;
;;; Once nested roots are substituted away and the denominator is rationalized, an integrand is a
;;; sum of terms r H, each a rational function times a simple radical. Conjugating the roots
;;; shows that the terms can be integrated one by one. Hermite's reduction gives the algebraic
;;; part of each integral, and the branch points of H say how to find the logarithms.

(define-library (calculisp integrate radicals algebraic)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp integrate rational) (calculisp integrate search)
          (calculisp integrate radicals binomial) (calculisp integrate radicals conics)
          (calculisp integrate radicals constants) (calculisp integrate radicals elliptic)
          (calculisp integrate radicals euler) (calculisp integrate radicals linear)
          (calculisp integrate radicals nested) (calculisp integrate radicals outside)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals reduction)
          (calculisp integrate radicals simple) (calculisp integrate radicals writing))
  (fills integrate-in)
  (export shortest-solution has-logarithms?))

(define most-substitutions 5)

;; The solution for f dt, where f is an element of `field`; or #f.
(define (integrate-in f field)
  (and-let* (((<= (field-depth field) most-substitutions))
             ((afford? (+ 3 (quotient (rf-size f) 10))))
             (reduced (reduce-in-field f field))
             (f (reduce-constants-in-factors reduced)))
    (cond ((rational-element? f field) (integrate-without-roots f field))
          ((pair? (nested-roots f field)) (integrate-nested f field))
          ((hidden-factor f field) => (lambda (p) (integrate-in-factor p f field)))
          ((element-terms f field) => (lambda (terms) (integrate-sum terms f field)))
          (else (integrate-quotient f field)))))

(define (shortest-solution . solutions)
  (define (size solution) (expression-size (solution-antiderivative solution)))
  (reduce (lambda (next best) (if (< (size next) (size best)) next best))
          #f
          (filter values solutions)))

(define (has-logarithms? solution)
  (contains-operator? (solution-antiderivative solution) '(log atan atanh)))

(define (integrate-without-roots f field)
  (and-let* ((t (radical-variable field))
             (value (field-value field))
             (inner (integrate-rational (rf->expr f) t)))
    (if (eq? value t)
        inner
        (radical-step 'substitution f field
                      (write-expression (solution-antiderivative inner) field)
                      `((variable . ,t) (value . ,value))
                      inner))))

;; With a sum of roots below the line, either substitute for a root or rationalize.
(define (integrate-quotient f field)
  (define (by-substitution)
    (any (lambda (root) (remove-root root f field))
         (false-roots-first (reverse (roots-behind (rf-denominator f) field)) field)))
  (define (by-conjugates)
    (and-let* (((few-conjugates? f field))
               (g (rationalize-denominator f field))
               ((element-terms g field)))
      (integrate-in g field)))
  (let ((roots (roots-behind f field)))
    (cond ((pair? (cdr roots)) (or (by-conjugates) (by-substitution)))
          ((linear-root? (car roots) field) (by-substitution))
          (else (shortest-solution (by-conjugates) (by-substitution))))))

;; The degree of the rationalized denominator grows with the number of conjugates.
(define (few-conjugates? f field)
  (let ((below (rf-denominator f)))
    (<= (* (apply * (filter-map root-index (roots-behind below field))) (rf-size below))
        72)))

(define (linear-root? root field)
  (and-let* ((radical (element->radical (root-kernel root) field)))
    (and (linear-radical? radical) (not (quadratic-radical? radical)))))

;; The logarithms of y and y^2 cancel or combine, and one substitution for both shows that.
(define (integrate-sum terms f field)
  (let ((by-terms (integrate-terms terms f field))
        (roots (roots-behind f field)))
    (if (and by-terms
             (pair? (cdr terms))
             (null? (cdr roots))
             (not (memv (root-index (car roots)) '(#f 2)))
             (has-logarithms? by-terms))
        (shortest-solution by-terms (by-one-substitution (car roots) f field))
        by-terms)))

(define (by-one-substitution root f field)
  (let ((k (gcd (common-step f field) (exponent-step f (field-t field)))))
    (cond ((linear-root? root field) (remove-root root f field))
          ((> k 1) (integrate-in-power f field k))
          (else #f))))

(define (integrate-terms terms f field)
  (and-let* ((parts (map-all (lambda (term) (integrate-term term field)) terms)))
    (joined-steps 'sum f field parts)))

(define (integrate-term term field)
  (if (null? (term-monomial term))
      (integrate-without-roots (term-coefficient term) field)
      (and-let* ((radical (term->radical term field))
                 (r (cofactor (term-element term) radical)))
        (integrate-multiple r radical))))

;; The solution for r H: its algebraic part, and the logarithms of what that leaves.
(define (integrate-multiple r radical)
  (define field (radical-field radical))
  (define (with-algebraic-part a . parts)
    (let ((algebraic (if (piecewise-constant? radical)
                         (write-with-best-constant a r radical)
                         (write-compactly (times-radical a radical) field))))
      (apply radical-step 'reduction (times-radical r radical) field
             (add algebraic (sum-of-antiderivatives parts))
             `((how . "Subtract the derivative of a rational multiple of the radical.")
               (term . ,algebraic))
             parts)))
  (and-let* ((reduced (reduce-radical r radical))
             (a (first reduced))
             (rest (second reduced)))
    (cond ((eqv? rest 0) (with-algebraic-part a))
          ((eqv? a 0) (integrate-simple-poles rest radical))
          (else (and-let* ((logarithms (integrate-simple-poles rest radical)))
                  (with-algebraic-part a logarithms))))))

;; The solution for r H, where r has only simple poles.
(define (integrate-simple-poles r radical)
  (cond ((not (radical-index radical)) #f)
        ((or (piecewise-constant? radical) (not (radical-power radical)))
         (integrate-with-factor-outside r radical))
        ((or (linear-radical? radical) (quadratic-radical? radical))
         (integrate-on-conic r radical))
        (else (integrate-pseudo-elliptic r radical))))
