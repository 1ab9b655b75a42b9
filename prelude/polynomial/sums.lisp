;;; Writing a sum of coefficients times parts, in the order given and without multiplying out.

(define-library (calculisp polynomial sums)
  (import (calculisp expression core))
  (export present-terms))

;; Each of TERMS is (coefficient . part), both canonical.
(define (present-terms terms)
  (let ((terms (remove (lambda (term) (eqv? (car term) 0)) terms)))
    (cond ((null? terms) 0)
          ((> (sign-changes terms) most-sign-changes) (cons '+ (map present-term terms)))
          (else (append-runs (present-term (car terms)) (cdr terms))))))

;; Each change of sign nests the list deeper, so a long sum is written with + alone.
(define most-sign-changes 12)

(define (sign-changes terms)
  (count (lambda (a b) (not (eq? (subtracted? a) (subtracted? b)))) terms (cdr terms)))

(define (subtracted? term) (< (numeric-factor (car term)) 0))

;; What is written so far, then each run of terms that are all added or all subtracted.
(define (append-runs written terms)
  (cond ((null? terms) written)
        ((subtracted? (car terms))
         (receive (run rest) (span subtracted? terms)
           (append-runs `(- ,written ,@(map present-opposite run)) rest)))
        (else
         (receive (run rest) (break subtracted? terms)
           (append-runs `(+ ,@(if (call-of? '+ written) (cdr written) (list written))
                            ,@(map present-term run))
                        rest)))))

(define (present-opposite term) (present-term (cons (neg (car term)) (cdr term))))

(define (present-term term)
  (let ((coefficient (car term)) (part (cdr term)))
    (cond ((eqv? part 1) (present coefficient))
          ((eqv? coefficient 1) (present part))
          (else (present-product (append (factors coefficient) (factors part)))))))
