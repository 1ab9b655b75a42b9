;;; Reading what a student wrote.
;;;
;;; An answer is a list of items, each as written: "x = ±2" has two, and "none" has none. It is
;;; text, or data such as a command gives. It is only ever read, never run.

(define-library (calculisp teach marking answers)
  (import (calculisp expression) (calculisp notation) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach marking compare))
  (export read-items rewriting-fault unlabelled final-member variable? work-left check-text label?
          entries-of solved-item? with-imaginary-unit))

(define longest-answer 2000)

(define (check-text answer)
  (cond ((not (string? answer)))
        ((> (string-length answer) longest-answer)
         (error (string "an answer may have at most " longest-answer " characters")))
        ((rewriting-fault answer) => error)))

;; If SEVERAL? items are expected, a comma parts them; if not, it may be a decimal comma.
(define (read-items answer several?)
  (cond ((string? answer) (map checked (items-in (bare-text answer) several?)))
        ((and (algebra-object? answer) (matrix? answer)) (read-items (matrix->list answer) #t))
        ((and (list? answer) (or (null? answer) (list-of-items? answer several?)))
         (append-map (lambda (item) (read-items item #t)) answer))
        (else (list (checked answer)))))

(define (checked item)
  (if (and (call-of? '= item) (list? item) (> (length item) 3))
      (cons '= (map as-written (operands item)))
      (as-written item)))

;; (1 -1) and (pi 2) are lists, where (sin x) is one item.
(define (list-of-items? datum several?)
  (or (not (symbol? (car datum)))
      (and several?
           (undefined-call? datum)
           (not (or (interval? datum) (headed? datum 'maximum 'minimum))))))

(define (items-in text several?)
  (cond ((prefix-in text) => list)
        (else (parse-answer text several?))))

;; TEXT without the = or the spreadsheet's apostrophe before it, or the dots after it. Spaces
;; take their place, to keep the columns of an error right.
(define (bare-text text)
  (define ending (if (or (string-suffix? "..." text) (string-suffix? "…" text)) " .…+-" " ."))
  (receive (before rest) (span (lambda (c) (string-index " '=≈" c)) (string->list text))
    (string-append (make-string (length before) #\space)
                   (list->string (reverse (drop-while (lambda (c) (string-index ending c))
                                                      (reverse rest)))))))

(define (rewriting-fault text)
  (case (spreadsheet-rewrite text)
    ((date) (string text " is a date, which a spreadsheet has made of an answer such as 1/2"))
    ((formula) (string text " is what a spreadsheet has made of an answer it took for a formula"))
    (else #f)))

(define (prefix-in text)
  (and (string-prefix? "(" (string-trim text))
       (not (string-index text #\#))
       (guard (fault ((error-object? fault) #f))
         (let* ((port (open-input-string text))
                (form (read port)))
           (and (eof-object? (read port)) (plainly-prefix? form) (as-written form))))))

;; (* 2 x) is prefix, but (x + 1) and (sin 2x) are not.
(define (plainly-prefix? form)
  (define (name? symbol) (eq? (parse-infix (symbol->string symbol)) symbol))
  (cond ((pair? form) (and (or (memq (car form) '(+ - * / expt sqrt))
                               (known-function? (car form))
                               (function-alias (car form)))
                           (every plainly-prefix? (cdr form))))
        (else (or (number? form) (and (symbol? form) (name? form))))))

;;; Labels

;; The members of the chain ITEM, without the y', f'(2) or dy/dx that names what they are.
(define (unlabelled item)
  (if (call-of? '= item)
      (append (drop-while label? (drop-right (operands item) 1)) (list (last item)))
      (list item)))

(define (final-member item) (if (call-of? '= item) (last item) item))

;; The numbers in ITEM, which is one number or several in brackets.
(define (entries-of item)
  (let ((e (final-member item)))
    (if (or (interval? e) (call-of? '%list e)) (append-map entries-of (operands e)) (list e))))

;; Whether ITEM gives a value, as 2 and x = 2 do, and x^2 = 4 does not.
(define (solved-item? item)
  (or (not (condition? item))
      (and (call-of? '= item) (variable? (second item)) (not (unprimed (second item))))))

;; E with i as the imaginary unit, unless that is one of the KNOWN letters.
(define (with-imaginary-unit e known) (if (memq 'i known) e (replaced e 'i imaginary-unit)))

(define (label? e)
  (or (variable? e)
      (held-form? e)
      (undefined-call? e)
      ;; y(0) is read as a product
      (and (product? e) (= (length e) 3) (variable? (second e)) (null? (variables (third e))))))

(define (variable? e) (and (symbol? e) (not (memq e '(e ∞ undefined))) (not (constant? e))))

;; A derivative, integral, limit or sum in E that is still to be worked out, or #f. That of an
;; undefined function, f'(x), cannot be.
(define (work-left e)
  (define (of-undefined? e)
    (if (call-of? 'derivative e)
        (of-undefined? (argument e))
        (and (undefined-call? e) (every symbol? (operands e)))))
  (cond ((not (pair? e)) #f)
        ((and (held-form? e) (not (headed? e 'root-of 'root-sum))
              (not (and (call-of? 'derivative e) (of-undefined? e))))
         e)
        (else (any work-left (operands e)))))
