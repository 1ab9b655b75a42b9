;;; Symbols that are not the names they seem.
;;;
;;; To Lisp, the x^2 of (diff 'x^2 'x) is one symbol, which has nothing to do with x. Its writer
;;; meant a power, so it is read as infix. Names in the style of Lisp, such as x-max, stay names.

(define-library (calculisp expression reading symbols)
  (import (calculisp base notes) (calculisp base tokens) (calculisp expression structure)
          (calculisp expression reading names) (calculisp expression reading parse)
          (calculisp expression reading unknowns) (calculisp expression reading words))
  (export spelled-expression refuse-infix-list note-absent-variable))

(define readings (make-hash-table))

;; The expression that the symbol NAME spells, or NAME itself.
(define (spelled-expression name)
  (let ((text (symbol->string name)))
    (cond ((or (string-prefix? "%" text) (string-prefix? "?" text)) name)
          ((hash-table-intern! readings name (lambda () (plain-name? text))) name)
          (else (read-symbol name text)))))

(define (plain-name? text)
  (define (in-name? c)
    (or (and (char-alphabetic? c) (not (raised-form c))) (digit? c) (lowered-form c)
        (string-index "_'.+-*/!" c)))
  (define (has? . signs) (any (lambda (sign) (string-index text sign)) signs))
  (or (member text '("" "∞" "+" "-"))
      (and (char-alphabetic? (string-ref text 0))
           (string=? text (plain-text text))
           (every in-name? (string->list text))
           (let ((parts (parts-between-signs text)))
             (cond ((has? #\+ #\*) (every word? parts))              ; mass+fuel, but not x1+x2
                   ((has? #\/ #\!) (not (every operand? parts)))     ; t1/2 and dy/dx, but not x/2
                   (else (not (difference? parts))))))))

(define (parts-between-signs text)
  (delete "" (string-split (string-map (lambda (c) (if (string-index "+*/!" c) #\- c)) text) "-")))

(define (word? part) (and (> (string-length part) 2) (latin? (char-at part 1)) (plain-word? part)))

(define (operand? part)
  (or (= (string-length part) 1) (digit? (char-at part 0)) (not (plain-word? part))))

;; x-1, n-k, y-2x and b-a are differences; x-0, x-max, k-1 and v-x are names.
(define (difference? parts)
  (and (pair? (cdr parts))
       (or (member (car parts) '("x" "y" "z" "n"))
           (member parts '(("a" "b") ("b" "a") ("u" "v") ("p" "q"))))
       (every (lambda (part) (or (= (string-length part) 1) (digit? (char-at part 0)))) parts)
       (not (member "0" parts))))

;; A symbol that is no infix, such as *x* or a->b, is a name too; but 1/2x, x^ and 0+ are mistakes.
(define (read-symbol name text)
  (guard (fault ((and (error-object? fault)
                      (not (string-index text #\^))
                      (not (string->number (substring text 0 (- (string-length text) 1))))
                      (not (string-contains (error-object-message fault) "ambiguous")))
                 name))
    (let ((e (parse-infix text)))
      (if (and (symbol? e) (not (eq? e 'pi)) (string=? text (plain-text text))
               (not (string-prefix? "+" text)) (not (latex? text)))
          name
          e))))

;; In (x + 1) and (x^2 + 1), the sign is not where Lisp wants it.
(define (refuse-infix-list e)
  (when (and (not (eq? (car e) 'limit))
             (any (lambda (part) (memq part operator-signs)) (cdr e)))
    (error (string "an operator comes first in a list; for infix, write the string \""
                   (string-join (map (lambda (part) (string part)) e) " ") "\" in place of")
           e)))

;; Tells the user if the variable X is not in the expression E, but something like it is.
(define (note-absent-variable who e x)
  (let ((names (variables e)))
    (and-let* (((not (memq x names)))
               (other (find (lambda (name) (mistakable? name x)) names)))
      (report-note who x " does not occur; " other " is another unknown"
                   (if (spelled-with? other x) (string ", unlike the string \"" other "\"") "")))))

(define (mistakable? name x)
  (define (loosely name)
    (let* ((text (string-replace-all (symbol->string name) "_" ""))
           (greek (and (= (string-length text) 1) (greek-name (string-ref text 0)))))
      (string-downcase (or greek text))))
  (or (string=? (loosely name) (loosely x)) (spelled-with? name x)))

;; Would NAME, as infix, hold X? So it is with sinx and xy.
(define (spelled-with? name x)
  (any (lambda (word) (member (symbol->string x) (split-word word #f #f)))
       (parts-between-signs (symbol->string name))))
