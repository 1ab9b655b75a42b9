;;; Prefix lists to infix text that `parse` reads back.
;;;
;;; An operand gets parentheses when it binds more loosely than its place demands. A name that
;;; `parse` would read in another way, such as ab or x-max, stands between backquotes.

(define-library (calculisp notation infix)
  (import (calculisp base list-tools) (calculisp expression) (calculisp notation shapes))
  (export level)
  (public infix))

;; E as a string in infix notation, which `parse` reads back.
;;   (infix '(- (* 3 (expt x 2)) (/ 1 x)))  =>  "3*x^2 - 1/x"
(define (infix e)
  (text-of (unmarked (printable e))))

(define (text-of e)
  (cond ((headed? e '%list '%matrix) (string-append "[" (listed (cdr e)) "]"))
        ((comparison? e) (comparison-text e))
        ((written-interval? e) (interval-text e))
        ((number? e) (number-text e))
        ((symbol? e) (name-text e))
        ((or (additive? e) (without-minus e)) (sum-text (bracketed-terms e)))
        (else (operation-text e (car e) (cdr e)))))

(define (listed items)
  (string-join (map text-of items) ", "))

(define (number-text n)
  (cond ((not (real? n)) "%i")
        ((exact? n) (number->string n))
        (else (decimal-text (number->string n)))))

;; 2e-7 could be read as 2e - 7, but 2.0e-7 cannot.
(define (decimal-text text)
  (if (string-index text #\.) text (string-replace-all text "e" ".0e")))

;; Like signed-terms, but the x - 1 of 1 + (x - 1) stays one term, as in a Taylor polynomial.
(define (bracketed-terms e)
  (define (later-term term)
    (cond ((headed? e '-) (cons '- term))
          ((additive? term) (cons '+ term))
          (else (car (signed-terms term)))))
  (if (additive? e)
      (append (bracketed-terms (cadr e)) (map later-term (cddr e)))
      (signed-terms e)))

(define (sum-text terms)
  (define (term-text term plus minus)
    (string-append (if (eq? (car term) '+) plus minus) (operand (cdr term) product-level)))
  (string-join (cons (term-text (car terms) "" "-")
                     (map (lambda (term) (term-text term " + " " - ")) (cdr terms)))
               ""))

(define (operation-text e head operands)
  (case head
    ((and or) (string-join (map clause-text operands) (string " " head " ")))
    ((%union) (string-join (map text-of operands) " U "))
    ((factorial) (string-append (operand (car operands) atom-level) "!"))
    ((piecewise)
     (string "piecewise(" (string-join (map piece-text (piecewise-clauses e)) ", ") ")"))
    ((derivative) (if (and (= (length operands) 3) (takes-primes? e))
                      (primes-text e)
                      (call-text head operands)))
    ((*) (string-join (map factor-text operands) "*"))
    ((/) (string-append (numerator-text (car operands)) "/" (operand (cadr operands) power-level)))
    ((expt) (string-append (operand (car operands) atom-level) "^"
                           (operand (cadr operands) atom-level)))
    (else (call-text head operands))))

(define (primes-text e)
  (receive (call xs) (derivative-parts e)
    (string (if (memq (car call) function-letters) (car call) (backquoted (string (car call))))
            (make-string (length xs) #\') "(" (text-of (last e)) ")")))

;;; Conditions and sets

(define (comparison-text e)
  (define (sign-text sign) (if (eq? sign '%approx) "≈" (symbol->string sign)))
  (string-join (map-comparison text-of sign-text e) " "))

(define (clause-text e)
  (if (headed? e 'and 'or) (string "(" (text-of e) ")") (text-of e)))

(define (piece-text clause)
  (string "(" (text-of (car clause)) ", "
          (if (eq? (cadr clause) 'else) "else" (text-of (cadr clause))) ")"))

(define (interval-text e)
  (string (if (headed? e 'open 'open-closed) "(" "[") (listed (cdr e))
          (if (headed? e 'open 'closed-open) ")" "]")))

;;; Parentheses

(define sum-level 0)
(define product-level 1)
(define power-level 2)
(define atom-level 3)

(define (level e)
  (cond ((or (headed? e '+ '- '=) (without-minus e)) sum-level)
        ((or (headed? e '*) (fraction? e)) product-level)
        ((headed? e 'expt 'factorial) power-level)
        (else atom-level)))

(define (fraction? e)
  (or (headed? e '/) (and (number? e) (exact? e) (real? e) (not (integer? e)))))

(define (operand e least-level)
  (if (< (level e) least-level) (string-append "(" (text-of e) ")") (text-of e)))

(define (factor-text e)
  (operand e (if (fraction? e) power-level product-level)))

;; x^1/2 would look like a square root.
(define (numerator-text e)
  (define (ends-in-first-power? e)
    (or (and (headed? e 'expt) (eqv? (caddr e) 1))
        (and (headed? e '*) (ends-in-first-power? (last e)))))
  (if (ends-in-first-power? e) (operand e atom-level) (factor-text e)))

;;; Names

(define (name-text name)
  (let ((plain (symbol->string name)))
    (cond ((lookup name '((∞ . "oo") (euler-gamma . "euler_gamma") (+ . "+") (- . "-"))))
          ((or (member plain spoken-words) (and (function-named plain) (not (greek-letter plain))))
           (backquoted plain))
          ((eq? (read-back plain) name) plain)
          (else (backquoted plain)))))

(define (call-text head operands)
  (let* ((name (symbol->string head))
         (plain (string-replace-all name "-" "_"))
         (arguments (string-append "(" (listed operands) ")"))
         (sample (if (every symbol? operands) arguments "(1 + 1)")))
    (string-append (if (reads-as-call? plain sample head) plain (backquoted name)) arguments)))

;; Would `parse` take the name PLAIN, before the text ARGUMENTS, for the function HEAD?
(define (reads-as-call? plain arguments head)
  (if (function-named plain)
      (and (eq? (function-named plain) head) (every word-character? (string->list plain)))
      (headed? (read-back (string-append plain arguments)) head)))

(define (word-character? c) (or (char-alphabetic? c) (char-numeric? c) (char=? c #\_)))

(define (read-back text)
  (guard (fault ((error-object? fault) #f))
    (parse-infix text)))

(define (backquoted name)
  (string-append "`" (string-replace-all name "`" "``") "`"))
