;;; Documents as text for a terminal.

(define-library (calculisp teach documents text)
  (import (calculisp notation) (calculisp teach documents document))
  (export text-document text-block))

(define width 79)

(define (text-document blocks)
  (string-join (map (lambda (previous block)
                      (string-append (if (apart? previous block) "\n" "") (text-block block) "\n"))
                    (cons #f blocks) blocks)
               ""))

(define (apart? previous block)
  (and previous (not (and (headed? previous 'step 'note) (headed? block 'step 'note)))))

(define (text-block block)
  (case (car block)
    ((title heading paragraph) (wrapped (cdr block) "" ""))
    ((step) (wrapped (cons* (cadr block) (if (null? (cddr block)) "" " ") (cddr block)) "" "   "))
    ((note) (wrapped (cdr block) "   " "   "))
    ((math) (text-math (cadr block) (cddr block)))
    ((table) (text-table (cdr block)))
    ((plot) (apply text-plot (cdr block)))
    ((triangle) (apply text-triangle (map one-line (cdr block))))))

;; Lines break at the spaces of the prose, never inside an expression.
(define (wrapped phrases first-indent indent)
  (let loop ((words (words-of phrases)) (line first-indent) (fresh? #t) (lines '()))
    (cond ((null? words) (string-join (reverse (cons line lines)) "\n"))
          (fresh? (loop (cdr words) (string-append line (car words)) #f lines))
          ((< (+ (string-length line) (string-length (car words))) width)
           (loop (cdr words) (string-append line " " (car words)) #f lines))
          (else (loop words indent #t (cons line lines))))))

;; L'Hôpital is the one name with an accent.
(define (spelt prose)
  (if (unicode?) prose (string-map (lambda (c) (if (char=? c #\ô) #\o c)) prose)))

(define (words-of phrases)
  (reverse (fold (lambda (phrase words)
                   (let ((parts (if (string? phrase)
                                    (string-split (spelt phrase) " ")
                                    (list (one-line phrase)))))
                     (append-reverse (cdr parts)
                                     (cons (string-append (car words) (car parts)) (cdr words)))))
                 '("")
                 phrases)))

;; A chain stands on one line if it fits, or else with its equals signs under each other.
(define (text-math left rights)
  (define (equal-to e) `(row (sign equals) ,(layout e)))
  (define (drawn indent . parts)
    (map (lambda (box) (beside (list (blank-box indent) box)))
         (drawn-rows `(row ,@parts) (- width indent))))
  (define (under-each-other indent rights)
    (append-map (lambda (e) (drawn indent (equal-to e))) rights))
  (define (if-rows count boxes) (and (= (length boxes) count) boxes))
  (rows->string
   (if left
       (let* ((start (drawn 4 (layout left))) (column (box-width (car start))))
         (or (if-rows 1 (apply drawn 4 (layout left) (map equal-to rights)))
             (and (pair? rights)
                  (if-rows (length rights)
                           (append (drawn 4 (layout left) (equal-to (car rights)))
                                   (under-each-other column (cdr rights)))))
             (append start (under-each-other 4 rights))))
       (under-each-other 4 rights))))


;;; Tables and figures

(define (text-table rows)
  (let* ((cells (map (lambda (row) (map phrases->string (map list row))) rows))
         (widths (apply map (lambda column (apply max (map string-length column))) cells)))
    (define (line row)
      (string-trim-right (string "    " (string-join (map string-pad-right row widths) "   "))))
    (define (bar width) (make-string width (string-ref (glyph 'rule) 0)))
    (string-join (map line (cons* (car cells) (map bar widths) (cdr cells))) "\n")))

(define (text-plot across up curves to-scale?)
  (define (plain c)
    (cond ((or (unicode?) (char<=? c #\~)) c)
          ((string-index "─│" c) => (lambda (index) (string-ref "-|" index)))
          ((char<=? #\x2500 c #\x257f) #\+)
          (else #\*)))
  (string-map plain
              (string-trim-right
               (with-output-to-string
                 (lambda () (draw-chart 'explain across up curves to-scale? #f))))))

(define (text-triangle angle opposite adjacent hypotenuse)
  (let ((margin (+ (string-length hypotenuse) 2)))
    (define (row label indent . parts)
      (apply string (string-pad-left label (+ margin indent)) parts))
    (string-join (list (row "" 8 "/|")
                       (row "" 6 "/  |")
                       (row (string hypotenuse "  ") 4 "/    |  " opposite)
                       (row "" 2 "/ " (string-pad-right angle 5) "|")
                       (row "" 0 "/________|")
                       (row "" (max 0 (- 5 (quotient (string-length adjacent) 2))) adjacent))
                 "\n")))
