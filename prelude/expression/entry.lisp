;;; The way in and out of every command that turns an expression into another.

(define-library (calculisp expression entry)
  (import (calculisp expression canonical) (calculisp expression present))
  (export on-expression algebra-object?))

;; Asked before `poly?` or `matrix?`, which would load the polynomial engine.
(define (algebra-object? input)
  (not (or (pair? input) (symbol? input) (number? input) (string? input))))

;; Apply a procedure on canonical expressions to a user's input, or to each entry of a matrix.
(define (on-expression procedure input)
  (if (and (algebra-object? input) (matrix? input))
      (matrix-map (lambda (entry) (on-expression procedure entry)) input)
      (present (procedure (canonical input)))))
