;;; The characters that draw mathematics on a terminal, each with a stand-in from ASCII.

(define-library (calculisp notation glyphs)
  (import (calculisp base list-tools) (calculisp expression))
  (export ascii-only unicode? glyph greek-glyph fence-glyphs raised-text lowered-text unicode-sign
          latex-sign fence-characters latex-symbol))

(define ascii-only (make-parameter #f))

(define (unicode?)
  (and (not (ascii-only)) (console-shows-unicode?)))

(define (choose entry)
  (if (unicode?) (cadr entry) (caddr entry)))

;; Each sign in Unicode, in ASCII and in LaTeX.
(define signs
  '((plus " + " " + " " + ") (minus " - " " - " " - ") (negative "-" "-" "-") (positive "+" "+" "+")
    (equals " = " " = " " = ") (unequal " ≠ " " != " " \\ne ") (approx " ≈ " " ~ " " \\approx ")
    (less " < " " < " " < ") (at-most " ≤ " " <= " " \\le ")
    (greater " > " " > " " > ") (at-least " ≥ " " >= " " \\ge ")
    (plus-minus " ± " " +/- " " \\pm ") (either "±" "+/-" "\\pm ")
    (union " ∪ " " U " " \\cup ") (to "→" "->" " \\to ") (infinity "∞" "oo" "\\infty")
    (dot "·" "*" " \\cdot ") (times "×" "*" " \\times ") (space " " " " " ") (gap " " " " "\\,")
    (slash "/" "/" "/") (comma ", " ", " ", ") (colon ": " ": " " : ") (prime "′" "'" "'")
    (factorial "!" "!" "!") (partial "∂" "d" "\\partial") (integral "∫" "integral" "\\int")
    (sum "∑" "sum" "\\sum") (product "∏" "prod" "\\prod") (limit "lim" "lim" "\\lim")
    (rule "─" "-") (root "√" "sqrt" "\\surd") (rising "╱" "/") (falling "╲" "\\")))

(define (glyph name) (choose (assq name signs)))
(define (unicode-sign name) (second (assq name signs)))
(define (latex-sign name) (fourth (assq name signs)))

;; The LaTeX of the character C, if it is a Greek letter or a sign; otherwise #f.
(define (latex-symbol c)
  (define (shows-c? sign)
    (and (pair? (cdddr sign)) (string=? (string-trim (second sign)) (string c))))
  (cond ((greek-name c) => (lambda (name) (string "\\" name)))
        ((find shows-c? signs) => (lambda (sign) (string-trim (fourth sign))))
        (else #f)))

(define (greek-glyph name)
  (if (unicode?) (string (greek-letter name)) name))

;; For each side: the mark for one line, then the top, middle and bottom of a tall one.
;; A brace also has a tip.
(define fences
  '((round ("(⎛⎜⎝" ")⎞⎟⎠") ("(/|\\" ")\\|/"))
    (square ("[⎡⎢⎣" "]⎤⎥⎦") ("[[[[" "]]]]"))
    (open-closed ("(⎛⎜⎝" "]⎤⎥⎦") ("(/|\\" "]]]]"))
    (closed-open ("[⎡⎢⎣" ")⎞⎟⎠") ("[[[[" ")\\|/"))
    (braces ("{⎧⎪⎩⎨" "}⎫⎪⎭⎬") ("{/|\\<" "}\\|/>"))
    (bars ("|│││" "|│││") ("||||" "||||"))
    (floor ("⌊⎢⎢⎣" "⌋⎥⎥⎦") #f)
    (integral ("∫⌠⎮⌡") ("|/|/"))))

;; The two characters of a fence of ordinary size.
(define (fence-characters kind)
  (map (lambda (side) (substring side 0 1)) (second (assq kind fences))))

;; #f if there is no way to draw them.
(define (fence-glyphs kind)
  (choose (assq kind fences)))

(define (character-table from to)
  (map cons (string->list from) (string->list to)))

(define superscripts (character-table "0123456789-nx" "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿˣ"))
(define subscripts (character-table "0123456789" "₀₁₂₃₄₅₆₇₈₉"))

;; TEXT in small characters, or #f if there are none for it.
(define (raised-text text)
  (translated text (if (string=? text "+") '((#\+ . #\⁺)) superscripts)))

(define (lowered-text text) (translated text subscripts))

(define (translated text table)
  (and-let* (((unicode?)) (small (map-all (lambda (c) (lookup c table)) (string->list text))))
    (list->string small)))
