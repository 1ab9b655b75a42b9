;;; Layouts as LaTeX.

(define-library (calculisp notation latex)
  (import (calculisp base list-tools) (calculisp base tokens) (calculisp expression)
          (calculisp notation glyphs) (calculisp notation layout) (calculisp notation shapes))
  (export latex-text flat?)
  (public latex))

;; E as a string of LaTeX, for use in math mode.
;;   (latex '(/ (sqrt x) 2))  =>  "\\frac{\\sqrt{x}}{2}"
(define (latex e)
  (set (layout e)))

(define (set part)
  (define (argument n) (braced (set (list-ref part n))))
  (case (car part)
    ((number letter) (cadr part))
    ((greek) (string-append "\\" (cadr part)))
    ((word) (set-word (cadr part)))
    ((function) (set-function (cadr part) (caddr part)))
    ((sign) (latex-sign (cadr part)))
    ((text) (string-append "\\text" (braced (latex-text (cadr part)))))
    ((row) (set-row (map set (cdr part))))
    ((%marked) (set (cadr part)))
    ((fraction) (string-append "\\frac" (argument 1) (argument 2)))
    ((binomial) (string-append "\\binom" (argument 1) (argument 2)))
    ((root) (string-append "\\sqrt" (if (null? (cddr part)) "" (string "[" (set (caddr part)) "]"))
                           (argument 1)))
    ((power) (string-append (set (cadr part)) "^" (argument 2)))
    ((subscript) (string-append (set (cadr part)) "_" (argument 2)))
    ((fence) (set-fence (cadr part) (caddr part)))
    ((grid) (set-matrix (cadr part)))
    ((cases) (set-grid "cases" "" (map cdr (cdr part))))
    ((evaluated) (string-append "\\left." (set (cadr part)) "\\right|_" (argument 2)))
    ((integral) (string-append "\\int" (set-bounds (cdddr part)) " " (set (cadr part))
                               "\\,d" (set (caddr part))))
    ((operator) (string-append (latex-sign (cadr part)) (set-bounds (cdddr part)) " "
                               (set (caddr part))))))

(define (set-bounds bounds)
  (apply string (map (lambda (mark bound) (string mark (braced (set bound)))) '("_" "^") bounds)))

(define (braced text) (string-append "{" text "}"))

;; A space keeps \pi and x from running together into \pix, and t and g into the function tg.
(define (set-row texts)
  (let loop ((texts texts) (word "") (after-command? #f) (done '()))
    (if (null? texts)
        (string-join (reverse done) "")
        (let* ((text (car texts))
               (apart? (or (and after-command? (latin? (char-at text 0))) (runs-into? word text))))
          (loop (cdr texts)
                (if (and (= (string-length text) 1) (latin? (char-at text 0)))
                    (string-append (if apart? "" word) text)
                    "")
                (ends-in-command? text)
                (cons* text (if apart? " " "") done))))))

(define (ends-in-command? text)
  (let back ((index (- (string-length text) 1)))
    (if (latin? (char-at text index)) (back (- index 1)) (eqv? (char-at text index) #\\))))

;; Would the letters of WORD, with TEXT after them, be read as a name?
(define (runs-into? word text)
  (cond ((string=? word "") #f)
        ((latin? (char-at text 0))
         (or (and (= (string-length word) 2) (eqv? (char-at text 1) #\_))
             (not (product-of-letters? (string word (string-ref text 0))))))
        (else (and (= (string-length word) 3) (string-prefix? "(" text)))))

(define (set-fence kind inside)
  (let ((marks (case kind
                 ((floor) '("\\lfloor " "\\rfloor"))
                 ((braces) '("\\{" "\\}"))
                 (else (fence-characters kind)))))
    (if (flat? inside)
        (string-append (car marks) (set inside) (cadr marks))
        (string-append "\\left" (car marks) (set inside) "\\right" (cadr marks)))))

;; Do brackets of the ordinary size fit around PART?
(define (flat? part)
  (case (car part)
    ((row %marked) (every flat? (cdr part)))
    ((fence) (and (not (eq? (cadr part) 'bars)) (flat? (caddr part))))
    ((power subscript) (and (flat? (cadr part)) (flat? (caddr part))))
    (else (headed? part 'number 'letter 'greek 'word 'function 'sign 'text))))

;; The environment `matrix` has room for ten columns.
(define (set-matrix rows)
  (let ((columns (length (car rows))))
    (if (<= columns 10)
        (set-grid "matrix" "" rows)
        (set-grid "array" (braced (make-string columns #\c)) rows))))

(define (set-grid environment columns rows)
  (define (set-cells row) (string-join (map set row) " & "))
  (string-append "\\begin{" environment "}" columns (string-join (map set-cells rows) " \\\\ ")
                 "\\end{" environment "}"))

;;; Names. Whatever its characters, a name must come out as text.

(define (set-function name spelling)
  (or (function-property name 'latex)
      (string-append "\\operatorname" (braced (set-characters spelling)))))

(define (set-word word)
  (string-append "\\mathit" (braced (set-characters word))))

;; These spellings work in LaTeX and in MathJax, and mean nothing to Markdown or HTML.
(define math-escapes
  '((#\\ . "\\backslash{}") (#\{ . "\\lbrace{}") (#\} . "\\rbrace{}") (#\_ . "\\_")
    (#\$ . "\\$") (#\% . "\\%") (#\& . "\\&") (#\# . "\\#") (#\^ . "\\hat{\\ }")
    (#\~ . "\\tilde{\\ }") (#\` . "\\grave{\\ }") (#\< . "{<}") (#\> . "{>}") (#\* . "\\ast{}")
    (#\[ . "\\lbrack{}") (#\] . "\\rbrack{}") (#\| . "\\vert{}") (#\- . "\\text{-}")
    (#\' . "\\text{'}") (#\space . "\\ ")))

(define (set-characters text)
  (escape text math-escapes
          (lambda (c)
            (if-let (command (latex-symbol c)) (string command "{}") (string "\\text{" c "}")))))

(define text-escapes
  '((#\\ . "\\textbackslash{}") (#\{ . "\\{") (#\} . "\\}") (#\_ . "\\_") (#\$ . "\\$")
    (#\% . "\\%") (#\& . "\\&") (#\# . "\\#") (#\^ . "\\textasciicircum{}")
    (#\~ . "\\textasciitilde{}") (#\< . "\\textless{}") (#\> . "\\textgreater{}")
    (#\| . "\\textbar{}") (#\[ . "{[}") (#\] . "{]}")))

;; The string TEXT as LaTeX outside math mode.
(define (latex-text text)
  (escape text text-escapes
          (lambda (c) (if-let (command (latex-symbol c)) (string "$" command "$") (string c)))))

(define (escape text escapes set-beyond-ascii)
  (define (set-character c)
    (cond ((char<? c #\space) (set-character #\space))
          ((char>? c #\~) (set-beyond-ascii c))
          (else (or (lookup c escapes) (string c)))))
  (string-join (map set-character (string->list text)) ""))
