;;; Values and equations on the real line, as a reader wants them written.

(define-library (calculisp teach equations writing)
  (import (calculisp expression) (calculisp solve) (calculisp teach documents document))
  (export legible alternatives set-to-zero stated valued decimal inexact-place?))

(define (alternatives left values)
  (either (map (lambda (value) (valued (legible left) value)) values)))

(define (set-to-zero f) `(= ,(legible f) 0))
(define (stated left right) `(= ,(legible left) ,(legible right)))

;; As a reader wants it: x^(4/3) for x times its real cube root, and four decimals for a number
;; with no formula.
(define (legible e)
  (define (spelt part)
    (cond ((symbol? part) (letter-of part))
          ((real-root? part) (pow (argument part) (div 1 (root-order part))))
          (else part)))
  (cond ((infinite-point? e) (present e))
        ((and (constant? e) (inexact-place? e)) (decimal e))
        (else (with-angles-over (present (map-bottom-up spelt e))))))

;; 2π/3 for (2/3) π.
(define (with-angles-over e)
  (cond ((not (pair? e)) e)
        ((and (call-of? '* e) (eq? (third e) 'pi) (ratio? (second e)) (not (integer? (second e))))
         `(/ (* ,(numerator (second e)) ,@(cddr e)) ,(denominator (second e))))
        (else (map with-angles-over e))))

(define (inexact-place? e)
  (or (has-decimals? e) (contains-operator? e '(root-of lambert-w))))

(define (decimal c)
  (let ((z (constant-value c #f)))
    (cond ((exact-integer? c) c)
          ((and (real? z) (>= (abs z) 1)) (constant-value c (+ 4 (digits-of z))))
          (else (constant-value c 4)))))

(define (valued label value)
  `((,(if (and (constant? value) (inexact-place? value)) '%approx '=) ,label ,(legible value))))
