;;; Layouts on one line, for mathematics inside a sentence: 3x² sin(x) - 1/(x + 1).

(define-library (calculisp notation line)
  (import (calculisp base list-tools) (calculisp notation glyphs) (calculisp notation layout)
          (calculisp notation shapes))
  (export one-line layout->line visible-text map-with-neighbours))

;; Text cannot show a mark, and goes by the shape of what is marked.
(define (one-line e)
  (layout->line (unmarked (layout e))))

(define (layout->line part)
  (case (car part)
    ((number letter text) (cadr part))
    ((word) (visible-text (cadr part)))
    ((%marked) (layout->line (cadr part)))
    ((function) (visible-text (if (or (unicode?) (not (eq? (cadr part) 'euler-gamma)))
                                  (caddr part)
                                  "euler_gamma")))
    ((greek) (greek-glyph (cadr part)))
    ((sign) (glyph (cadr part)))
    ((row) (row-line (cdr part)))
    ((fraction) (fraction-line (cadr part) (caddr part)))
    ((binomial) (string "binomial" (enclosed `(row ,(cadr part) (sign comma) ,(caddr part)))))
    ((root) (apply root-line (cdr part)))
    ((power) (script-line (cadr part) (caddr part) raised-text "^"))
    ((subscript) (script-line (cadr part) (caddr part) lowered-text "_"))
    ((fence) (fence-line (cadr part) (layout->line (caddr part))))
    ((grid) (string-join (map (lambda (row) (lines-joined row ", ")) (cadr part)) "; "))
    ((cases) (string "{" (string-join (map piece-line (cdr part)) "; ") "}"))
    ((evaluated) (string (layout->line (cadr part)) "|_" (enclosed (caddr part))))
    ((integral) (string (glyph 'integral) (bounds-line (cdddr part)) " " (layout->line (cadr part))
                        " d" (layout->line (caddr part))))
    ((operator) (string (glyph (cadr part)) (bounds-line (cdddr part)) " "
                        (layout->line (caddr part))))))

(define (lines-joined parts separator) (string-join (map layout->line parts) separator))
(define (piece-line piece) (lines-joined (cdr piece) " "))

(define (bounds-line bounds)
  (let ((small (and (= (length bounds) 2) (lowered-text (layout->line (car bounds))))))
    (if-let (above (and small (raised-text (layout->line (cadr bounds)))))
      (string small above)
      (apply string (map (lambda (mark bound) (string mark (unit bound))) '("_" "^") bounds)))))

(define (root-line radicand (index #f))
  (let ((n (and index (layout->line index))))
    (cond ((not n) (string (glyph 'root) (if (unicode?) (unit radicand) (enclosed radicand))))
          ((and (unicode?) (lookup n '(("3" . "∛") ("4" . "∜"))))
           => (lambda (sign) (string sign (unit radicand))))
          ((string=? n "3") (string "cbrt" (enclosed radicand)))
          (else (string "root(" (layout->line radicand) ", " n ")")))))

;; A control character in a name would move the cursor.
(define (visible-text text)
  (string-map (lambda (c) (if (or (char<? c #\space) (char<=? #\delete c #\x9f)) #\? c)) text))

(define (enclosed part)
  (string-append "(" (layout->line part) ")"))

;; PART, in parentheses unless it is a single thing.
(define (unit part)
  (if (headed? part 'number 'letter 'greek 'word 'fence 'subscript 'sign)
      (layout->line part)
      (enclosed part)))

;; A fraction that is a factor needs parentheses, as in (1/2) x; d/dx and dy/dx do not.
(define (row-line parts)
  (define (item before part after)
    (cond ((and (headed? part 'fraction) (member after '((sign space) (sign gap) (sign dot)))
                (not (leibniz? part)))
           (enclosed part))
          ((and (headed? before 'power) (not (headed? part 'sign 'fence))
                (not (raised-text (layout->line (caddr before)))))
           (string-append " " (layout->line part)))
          (else (layout->line part))))
  (string-join (map-with-neighbours item parts) ""))

;; (F before part after) for each of the PARTS. At the ends, a neighbour is #f.
(define (map-with-neighbours f parts)
  (map f (cons #f parts) parts (cdr (append parts '(#f)))))

(define (leibniz? fraction)
  (define (starts-with-d? part)
    (or (member part '((letter "d") (sign partial)))
        (and (headed? part 'row 'power) (pair? (cdr part)) (starts-with-d? (cadr part)))))
  (and (every starts-with-d? (cdr fraction))
       (headed? (caddr fraction) 'row)
       (= (length (caddr fraction)) 3)))

(define (fraction-line top bottom)
  (define (has-sign? part . names)
    (and (headed? part 'row)
         (any (lambda (item) (and (headed? item 'sign) (memq (cadr item) names))) (cdr part))))
  (define (call? part)
    (and (headed? part 'row) (= (length part) 3) (headed? (caddr part) 'fence)
         (headed? (if (headed? (cadr part) 'power) (cadadr part) (cadr part)) 'function)))
  (string-append (if (or (has-sign? top 'plus 'minus 'plus-minus) (headed? top 'fraction 'operator))
                     (enclosed top)
                     (layout->line top))
                 "/"
                 (if (or (headed? bottom 'power 'root) (call? bottom)
                         (leibniz? `(fraction ,top ,bottom)))
                     (layout->line bottom)
                     (unit bottom))))

(define (script-line base script small-text mark)
  (string-append (layout->line base)
                 (or (small-text (layout->line script)) (string-append mark (unit script)))))

(define (fence-line kind inside)
  (if-let (sides (fence-glyphs kind))
    (string-append (substring (car sides) 0 1) inside (substring (cadr sides) 0 1))
    (string-append (symbol->string kind) "(" inside ")")))
