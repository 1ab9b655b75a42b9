;;; The cost of multiplying out, estimated beforehand.

(define-library (calculisp polynomial size)
  (import (calculisp expression))
  (export degree-bound expandable? monomial-count))

(define (degree-bound e)
  (cond ((number? e) 0)
        ((sum? e) (fold (lambda (term most) (max most (degree-bound term))) 0 (operands e)))
        ((product? e) (fold (lambda (factor sum) (+ sum (degree-bound factor))) 0 (operands e)))
        ((and (power? e) (rational? (exponent e)))
         (* (ceiling (abs (exponent e))) (degree-bound (base e))))
        (else 1)))

(define (term-bound e)
  (cond ((sum? e) (fold + 0 (map term-bound (operands e))))
        ((product? e) (fold * 1 (map term-bound (operands e))))
        ((integer-power? e) (monomial-count (- (term-bound (base e)) 1) (abs (exponent e))))
        (else 1)))

;; The most that a method may ask of the polynomial engine.
(define highest-expanded-degree 400)
(define most-expanded-terms 4000)

(define (expandable? e)
  (let ((degree (degree-bound e)))
    (and (<= degree highest-expanded-degree)
         (or (<= (term-bound e) most-expanded-terms)
             (<= (monomial-count (unknown-count e) degree) most-expanded-terms)))))

(define (unknown-count e) (+ (length (variables e)) (length (subexpressions kernel? e))))

;; The monomials of degree at most d in n unknowns; counting stops once there are too many.
(define (monomial-count n d)
  (let next ((count 1) (k 1))
    (if (or (> k (min n d)) (> count 1000000))
        count
        (next (/ (* count (+ (max n d) k)) k) (+ k 1)))))
