;;; The way in and out of every command that turns an expression into another.
;;;
;;; The input is checked and made canonical, a procedure does the algebra, and its result is
;;; written as a person would. A matrix is taken entry by entry. `who` is the command, for errors.

(define-library (calculisp expression entry)
  (import (calculisp expression canonical) (calculisp expression decimals)
          (calculisp expression present) (calculisp expression structure)
          (calculisp expression written))
  (export on-expression on-expression-exactly on-entries algebra-object?))

(define (on-expression who procedure input)
  (on-entries (lambda (entry) (present (procedure (canonical entry who)))) input))

;; The same, with no rounding on the way, so that 0.1 x + 0.2 x - 0.3 x is 0.
(define (on-expression-exactly who procedure input)
  (define (on-written e)
    (if (has-decimals? e)
        (inexactify (procedure (build-canonical (with-exact-arithmetic e))) (decimal-digits e))
        (procedure (build-canonical e))))
  (on-entries (lambda (entry) (present (on-written (as-written entry who)))) input))

;; A function of a decimal, such as (sin 0.5), keeps its decimal and so is evaluated.
(define (with-exact-arithmetic e)
  (cond ((number? e) (decimal->ratio e))
        ((or (symbol? e) (and (constant? e) (not (arithmetic? e)))) e)
        (else (cons (car e) (map with-exact-arithmetic (cdr e))))))

(define (arithmetic? e)
  (or (memq (operator e) '(+ - * /))
      (and (integer-power? e) (< (abs (exponent e)) 100))))

(define (on-entries procedure input)
  (if (and (algebra-object? input) (matrix? input))
      (matrix-map procedure input)
      (procedure input)))

;; Asked before `poly?` or `matrix?`, which would load the polynomial engine.
(define (algebra-object? input)
  (not (or (pair? input) (symbol? input) (number? input) (string? input))))
