;;; Layouts as MathML, which a browser shows with no script.

(define-library (calculisp notation mathml)
  (import (calculisp expression) (calculisp notation glyphs) (calculisp notation latex)
          (calculisp notation layout) (calculisp notation line))
  (export html-text)
  (public mathml))

;; E as a string of MathML, in the STYLE inline or block. A part that is written (%marked part)
;; gets the class "marked", for a style sheet to show.
;;   (mathml '(sqrt x))  =>  "<math><msqrt><mi>x</mi></msqrt></math>"
(define (mathml e (style 'inline))
  (unless (memq style '(inline block))
    (error "mathml: expected the style inline or block, got" style))
  (string (if (eq? style 'block) "<math display=\"block\">" "<math>")
          (markup (layout e)) "</math>"))

;; TEXT as HTML that shows it, between tags or within quotation marks.
(define (html-text text)
  (fold (lambda (escape text) (string-replace-all text (car escape) (cdr escape)))
        text
        '(("&" . "&amp;") ("<" . "&lt;") (">" . "&gt;") ("\"" . "&quot;") ("'" . "&#39;"))))

;; The TAG may hold attributes after its name.
(define (element tag . contents)
  (let ((name (if-let (end (string-index tag #\space)) (substring tag 0 end) tag)))
    (string-append "<" tag ">" (apply string-append contents) "</" name ">")))

(define (leaf tag text) (element tag (html-text (visible-text text))))

;; Signs, letters and functions are few and come again and again, so their markup is kept.
(define kept (make-hash-table))

(define (markup part)
  (if (memq (car part) '(sign letter greek function))
      (hash-table-intern! kept part (lambda () (new-markup part)))
      (new-markup part)))

(define (new-markup part)
  (define (around tag parts) (apply element tag (map markup parts)))
  (case (car part)
    ((number) (element "mn" (cadr part)))
    ((letter) (leaf "mi" (cadr part)))
    ((greek) (leaf "mi" (string (greek-letter (cadr part)))))
    ((word) (leaf "mi style=\"font-style:italic\"" (cadr part)))
    ((function) (leaf "mi mathvariant=\"normal\"" (caddr part)))
    ((text) (leaf "mtext" (string-replace-all (cadr part) " " "\xa0;")))
    ((sign) (sign-markup (cadr part)))
    ((row) (around "mrow" (cdr part)))
    ((%marked) (around "mrow class=\"marked\"" (cdr part)))
    ((fraction) (around "mfrac" (cdr part)))
    ((binomial) (fenced "(" (around "mfrac linethickness=\"0\"" (cdr part)) ")"))
    ((root) (around (if (null? (cddr part)) "msqrt" "mroot") (cdr part)))
    ((power) (around "msup" (cdr part)))
    ((subscript) (around "msub" (cdr part)))
    ((fence) (let ((marks (fence-characters (cadr part))))
               (fenced (car marks) (markup (caddr part)) (cadr marks) (not (flat? (caddr part))))))
    ((grid) (table-markup (cadr part) "mtd"))
    ((cases) (fenced "{" (table-markup (map cdr (cdr part)) "mtd style=\"text-align:left\"") #f))
    ((evaluated) (element "msub" (fenced #f (markup (cadr part)) "|") (markup (caddr part))))
    ((integral) (element "mrow" (sign-with-bounds 'integral (cdddr part) "msub" "msubsup")
                         (markup (cadr part)) thin-space (leaf "mi" "d") (markup (caddr part))))
    ((operator) (element "mrow" (sign-with-bounds (cadr part) (cdddr part) "munder" "munderover")
                         (markup (caddr part))))))

(define thin-space "<mspace width=\"0.17em\"></mspace>")

(define (sign-markup name)
  (case name
    ((space gap) thin-space)
    ((minus) (leaf "mo" "−"))
    ((negative) (leaf "mo form=\"prefix\"" "−"))
    ((infinity partial) (leaf "mi mathvariant=\"normal\"" (unicode-sign name)))
    ((prime slash) (leaf "mo lspace=\"0\" rspace=\"0\"" (unicode-sign name)))
    (else (leaf "mo" (string-trim (unicode-sign name))))))

(define (fenced left inside right (tall? #t))
  (define (bracket mark)
    (if mark (element (if tall? "mo stretchy=\"true\"" "mo stretchy=\"false\"") mark) ""))
  (element "mrow" (bracket left) inside (bracket right)))

(define (sign-with-bounds name bounds one-tag two-tag)
  (if (null? bounds)
      (sign-markup name)
      (apply element (if (null? (cdr bounds)) one-tag two-tag)
             (sign-markup name) (map markup bounds))))

(define (table-markup rows cell-tag)
  (define (row-markup row)
    (apply element "mtr" (map (lambda (cell) (element cell-tag (markup cell))) row)))
  (apply element "mtable" (map row-markup rows)))
