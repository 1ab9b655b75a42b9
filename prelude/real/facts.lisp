;;; What is assumed of the unknowns: one list of facts, for users and for the prelude alike.
;;;
;;; The list is a parameter. So a fact is gone once the code that assumed it is left, in whatever
;;; way, and it travels to the workers of `parallel-map`.

(define-library (calculisp real facts)
  (import (calculisp expression))
  (fills known-integer?)
  (export assuming-conditions facts with-facts fact-kind fact-expression assuming-positive
          known-integer? make-fact facts-of order-fact?))

(define facts (make-parameter '()))

(define (with-facts all thunk)
  (parameterize ((facts all)) (thunk)))

;; The kind is positive, nonnegative, nonzero or integer.
(define (make-fact kind e) (cons kind e))
(define (fact-kind fact) (car fact))
(define (fact-expression fact) (cdr fact))

(define (order-fact? fact) (memq (fact-kind fact) '(positive nonnegative)))

(define (assuming-positive expressions thunk)
  (with-facts (append (map (lambda (e) (make-fact 'positive e)) expressions) (facts)) thunk))

(define (assuming-conditions conditions thunk)
  (with-facts (append (append-map facts-of conditions) (facts)) thunk))

;; An `or` says nothing for certain of any one expression.
(define (facts-of condition)
  (define (about kind sign) (make-fact kind (mul sign (relation-gap condition))))
  (case (and (pair? condition) (operator condition))
    ((and) (append-map facts-of (operands condition)))
    ((integer) (list (make-fact 'integer (argument condition))))
    ((>) (list (about 'positive 1)))
    ((<) (list (about 'positive -1)))
    ((>=) (list (about 'nonnegative 1)))
    ((<=) (list (about 'nonnegative -1)))
    ((=) (list (about 'nonnegative 1) (about 'nonnegative -1)))
    ((!=) (list (about 'nonzero 1)))
    (else '())))

(define (known-integer? e)
  (cond ((number? e) (integer? e))
        ((member (make-fact 'integer e) (facts)) #t)
        ((or (sum? e) (product? e)) (every known-integer? (operands e)))
        ((power? e)
         (and (exact-integer? (exponent e)) (> (exponent e) 0) (known-integer? (base e))))
        (else (and (call-of? 'floor e) (free-of? e imaginary-unit)))))
