;;; The cost of multiplying out, estimated beforehand.

(define-library (calculisp polynomial size)
  (import (calculisp expression))
  (export degree-bound expandable? monomial-count))

;; A macro, so that the arithmetic is compiled in place: every method asks for these bounds.
(define-syntax over-operands
  (syntax-rules ()
    ((_ combine start measure e)
     (do ((rest (cdr e) (cdr rest)) (total start (combine total (measure (car rest)))))
         ((null? rest) total)))))

(define (degree-bound e)
  (if (pair? e)
      (case (car e)
        ((+) (over-operands max 0 degree-bound e))
        ((*) (over-operands + 0 degree-bound e))
        ((expt) (if (rational? (caddr e)) (* (ceiling (abs (caddr e))) (degree-bound (cadr e))) 1))
        (else 1))
      (if (symbol? e) 1 0)))

(define (term-bound e)
  (case (and (pair? e) (car e))
    ((+) (over-operands + 0 term-bound e))
    ((*) (over-operands * 1 term-bound e))
    ((expt) (if (and (pair? (cadr e)) (exact-integer? (caddr e)))
                (monomial-count (- (term-bound (cadr e)) 1) (abs (caddr e)))
                1))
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
