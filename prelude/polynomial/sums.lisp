;;; Writing a sum of coefficients times parts, in the order given and without multiplying out.

(define-library (calculisp polynomial sums)
  (import (calculisp expression core))
  (export present-terms))

;; Each of TERMS is (coefficient . part), both canonical.
(define (present-terms terms)
  (let ((terms (remove (lambda (term) (eqv? (car term) 0)) terms)))
    (cond ((null? terms) 0)
          ((> (sign-changes terms) most-sign-changes) (cons '+ (map present-term terms)))
          (else (fold append-term (present-term (car terms)) (cdr terms))))))

;; Each change of sign nests the list deeper, so a long sum is written with + alone.
(define most-sign-changes 12)

(define (sign-changes terms)
  (count (lambda (a b) (not (eq? (negative? a) (negative? b)))) terms (cdr terms)))

(define (negative? term) (< (numeric-factor (car term)) 0))

(define (append-term term written)
  (let ((sign (if (negative? term) '- '+))
        (next (present-term (if (negative? term) (cons (neg (car term)) (cdr term)) term))))
    (cond ((not (and (pair? written) (eq? (car written) sign) (pair? (cddr written))))
           (list sign written next))
          (else (append written (list next))))))

(define (present-term term)
  (let ((coefficient (car term)) (part (cdr term)))
    (cond ((eqv? part 1) (present coefficient))
          ((eqv? coefficient 1) (present part))
          (else (present-product (append (factors coefficient) (factors part)))))))
