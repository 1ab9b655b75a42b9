;;; Letters for what a working brings in. None may have a meaning already.

(define-library (calculisp teach documents letters)
  (import (calculisp expression))
  (export symbols-in unused-letter unused-letters function-name constant-of-integration unprimed))

;; Every symbol of E, the names of functions included.
(define (symbols-in e)
  (cond ((pair? e) (delete-duplicates (append-map symbols-in e) eq?))
        ((symbol? e) (list e))
        (else '())))

;; NAME, or a letter like it that is in none of the EXPRESSIONS and names no function.
(define (unused-letter name . expressions)
  (define taken (symbols-in expressions))
  (define (free? letter) (not (or (memq letter taken) (known-function? letter))))
  (or (find free? (cons name (if (memq name '(u v w y)) '(w z p q s) '(k m b))))
      (let next ((index 1))
        (let ((letter (string->symbol (string name index))))
          (if (free? letter) letter (next (+ index 1)))))))

(define (unused-letters choices . expressions)
  (lset-difference eq? choices (symbols-in expressions)))

(define (function-name . expressions)
  (find symbol? (unused-letters '(f g h F G H phi psi) expressions)))

(define (constant-of-integration e) (if (memq 'C (symbols-in e)) (unused-letter 'K e) 'C))

;; The u of u', or #f.
(define (unprimed name)
  (let ((text (symbol->string name)))
    (and (string-suffix? "'" text) (string->symbol (substring text 0 (- (string-length text) 1))))))
