;;; The way in and out of every command that turns an expression into another.

(define-library (calculisp expression entry)
  (import (calculisp expression structure) (calculisp expression traverse)
          (calculisp expression canonical) (calculisp expression present))
  (export on-expression on-expression-exactly algebra-object?))

;; Asked before `poly?` or `matrix?`, which would load the polynomial engine.
(define (algebra-object? input)
  (not (or (pair? input) (symbol? input) (number? input) (string? input))))

;; Apply a procedure on canonical expressions to a user's input, or to each entry of a matrix.
(define (on-expression procedure input)
  (on-entries (lambda (e) (present (procedure (canonical e)))) input))

;; The same, with no rounding on the way, so that 0.1 x + 0.2 x - 0.3 x is 0.
(define (on-expression-exactly procedure input)
  (define (exactly e)
    (cond ((number? e) (decimal->ratio e))
          ((or (symbol? e) (and (constant? e) (not (memq (car e) '(+ - * /))))) e)
          (else (cons (car e) (map exactly (cdr e))))))
  (on-entries (lambda (entry)
                (let ((e (as-written entry)))
                  (present (if (has-decimals? e)
                               (inexactify (procedure (build-canonical (exactly e))))
                               (procedure (build-canonical e))))))
              input))

(define (on-entries procedure input)
  (if (and (algebra-object? input) (matrix? input))
      (matrix-map procedure input)
      (procedure input)))
