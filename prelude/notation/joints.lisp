;;; When an operand needs parentheses, and what stands between two factors.

(define-library (calculisp notation joints)
  (import (calculisp expression) (calculisp notation atoms) (calculisp notation shapes))
  (export loose? joint))

(define (loose? e)
  (if (headed? e '%marked)
      (loose? (cadr e))
      (or (additive? e) (without-minus e) (comparison? e) (headed? e '± 'piecewise))))

;; What stands between two factors: nothing in 2x, a space in x sin(x), a dot in 2·3.
(define (joint left right)
  (cond ((and (starts-with-digit? right) (not (loose? right))) '((sign dot)))
        ((and (headed? right '/) (not (loose? right)) (not (differential-quotient? right)))
         '((sign dot)))
        ((and (loose? right) (not (additive? right)) (not (loose? left))) '((sign dot)))
        ((or (eqv? left 1) (reaches-right? left)) '((sign dot)))
        ((and (eq? left 'd) (or (symbol? right) (headed? right 'expt))) '((sign dot)))
        ((and (function-like? left) (starts-with-bracket? right)) '((sign space)))
        ((and (compact? left) (or (compact? right) (headed? right 'sqrt))) '())
        ((or (word? left) (word? right)) '((sign gap)))
        (else '((sign space)))))

;; Would E, right before a parenthesis, look like a call?
(define (function-like? e)
  (and (symbol? e)
       (or (memq e function-letters) (memq e '(Gamma psi zeta))
           (string-index (symbol->string e) (lambda (c) (memv c '(#\' #\_)))))))

;; Could E be taken to act on the factor after it?
(define (reaches-right? e)
  (or (headed? e 'integral) (and (headed? e 'derivative) (not (takes-primes? e)))))

(define (starts-with-digit? e)
  (or (real? e) (and (headed? e 'expt 'factorial) (real? (cadr e)) (not (loose? (cadr e))))))

(define (starts-with-bracket? e)
  (or (loose? e) (and (headed? e 'expt) (not (symbol? (cadr e))))))

(define (differential-quotient? e)
  (every (lambda (part) (headed? part '%differential)) (cdr e)))

(define (word? e)
  (or (headed? e '%differential) (and (symbol? e) (headed? (lay-symbol e) 'word 'text))))

;; Does E keep its identity with a neighbour right beside it?
(define (compact? e)
  (cond ((symbol? e) (not (word? e)))
        ((number? e) (or (not (real? e)) (integer? e) (inexact? e)))
        ((headed? e 'expt) (or (compact? (cadr e)) (headed? (cadr e) '* '/)))
        (else (or (loose? e) (headed? e 'exp 'abs)))))
