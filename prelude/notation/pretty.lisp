;;; Layouts in two dimensions.
;;;
;;; Each part of a layout becomes a box of text with a baseline, and the boxes of its own parts
;;; are put beside or above each other. A sum that is too wide is broken between terms.

(define-library (calculisp notation pretty)
  (import (calculisp base list-tools) (calculisp notation boxes) (calculisp notation glyphs)
          (calculisp notation latex) (calculisp notation layout) (calculisp notation line)
          (calculisp notation shapes))
  (export pretty-text drawn-rows)
  (public pretty))

;; Shows E in two dimensions; with the STYLE ascii, in plain ASCII.
;;   (with-output-to-string (lambda () (pretty '(/ 1 x) 'ascii)))  =>  "1\n-\nx\n"
(define (pretty e (style 'unicode))
  (unless (memq style '(unicode ascii))
    (error "pretty: expected the style unicode or ascii, got" style))
  (show-rich (parameterize ((ascii-only (eq? style 'ascii)))
               (string-append (pretty-text e) "\n"))
             `(("text/markdown" . ,(string-append "$$" (latex e) "$$")))))

(define (pretty-text e)
  (rows->string (drawn-rows (layout e) 79)))

;; The boxes that show PART, one under another, within WIDTH where its terms allow.
(define (drawn-rows part width)
  (let loop ((pieces (map draw (unbreakable-pieces (unmarked part))))
             (row '()) (used 0) (rows '()))
    (define (finished) (cons (beside (reverse row)) rows))
    (cond ((null? pieces) (reverse (finished)))
          ((and (pair? row) (> (+ used (box-width (car pieces))) width))
           (loop pieces '() 0 (finished)))
          (else (loop (cdr pieces) (cons (car pieces) row)
                      (+ used (box-width (car pieces))) rows)))))

;; PART as rows that each start at one of its outermost signs +, - and =.
(define (unbreakable-pieces part)
  (define (breaks? item) (member item '((sign plus) (sign minus) (sign equals) (sign union))))
  (define (items-of part)
    (if (headed? part 'row) (append-map items-of (cdr part)) (list part)))
  (let loop ((items (items-of part)))
    (if (null? items)
        '()
        (let-values (((piece rest) (break breaks? (cdr items))))
          (cons `(row ,(car items) ,@piece) (loop rest))))))

(define (draw part)
  (case (car part)
    ((row) (draw-row (cdr part)))
    ((fraction) (draw-fraction (draw (cadr part)) (draw (caddr part))))
    ((binomial) (draw-binomial (draw (cadr part)) (draw (caddr part))))
    ((root) (apply draw-root (cdr part)))
    ((power) (draw-power (draw (cadr part)) (caddr part)))
    ((fence) (draw-fence (cadr part) (draw (caddr part))))
    ((grid) (draw-grid (map (lambda (row) (map draw row)) (cadr part))))
    ((cases) (draw-cases (map (lambda (piece) (map draw (cdr piece))) (cdr part))))
    ((evaluated) (draw-evaluated (draw (cadr part)) (draw (caddr part))))
    ((integral) (apply draw-integral (map draw (cdr part))))
    ((operator) (apply draw-operator (text-box (glyph (cadr part))) (map draw (cddr part))))
    (else (text-box (layout->line part)))))

;; A minus sign or a dot must not run into the bar of a fraction.
(define (draw-row parts)
  (define (item before part after)
    (cond ((and (equal? part '(sign negative)) (starts-with-fraction? after)) (text-box "- "))
          ((and (equal? part '(sign dot))
                (or (headed? before 'fraction) (starts-with-fraction? after)))
           (text-box (string-append " " (glyph 'dot) " ")))
          (else (draw part))))
  (beside (map-with-neighbours item parts)))

(define (starts-with-fraction? part)
  (or (headed? part 'fraction)
      (and (headed? part 'row) (pair? (cdr part)) (starts-with-fraction? (cadr part)))))

;; The main bar of a fraction of fractions is the longest.
(define (draw-fraction top bottom)
  (let ((width (+ (max (box-width top) (box-width bottom))
                  (if (> (+ (box-depth top) (box-depth bottom)) 0) 2 0))))
    (stacked (list top (text-box (make-string width (string-ref (glyph 'rule) 0))) bottom)
             (box-height top))))

(define (draw-binomial top bottom)
  (draw-fence 'round (stacked (list top (blank-box 0) bottom) (box-height top))))

(define (draw-power base exponent)
  (if-let (small (raised-text (layout->line exponent)))
    (beside (list base (shifted (text-box small) (box-baseline base))))
    (let ((script (draw exponent)))
      (beside (list base (shifted script (+ (box-baseline base) (box-depth script) 1)))))))

(define (draw-root radicand . index)
  (if (and (unicode?) (headed? radicand 'number 'letter 'greek)
           (member index '(() ((number "3")) ((number "4")))))
      (text-box (layout->line `(root ,radicand ,@index)))
      (let* ((inside (draw radicand))
             (height (box-height inside)))
        (define (stroke n)
          (string-append (if (= n (- height 1)) (glyph 'falling) " ")
                         (make-string (- height n 1) #\space) (glyph 'rising)
                         (make-string n #\space)))
        (beside (list (if (null? index)
                          (blank-box 0)
                          (shifted (text-box (layout->line (car index))) (- 1 (box-depth inside))))
                      (make-box (list-tabulate height stroke) (box-baseline inside))
                      (stacked (list (text-box (make-string (box-width inside) #\_)) inside)
                               (+ (box-baseline inside) 1)))))))

;; A bracket as tall as BOX. MARKS has its form for one line, then its top, middle and bottom.
(define (bracket marks box)
  (let ((height (box-height box))
        (tip (if (= (string-length marks) 5) (box-baseline box) -1)))
    (make-box (list-tabulate height
                             (lambda (n)
                               (string (string-ref marks (cond ((= height 1) 0)
                                                               ((= n 0) 1)
                                                               ((= n (- height 1)) 3)
                                                               ((= n tip) 4)
                                                               (else 2))))))
              (box-baseline box))))

(define (draw-fence kind inside)
  (if-let (sides (fence-glyphs kind))
    (beside (list (bracket (car sides) inside) inside (bracket (cadr sides) inside)))
    (beside (list (text-box (symbol->string kind)) (draw-fence 'round inside)))))

(define (draw-integral integrand variable . bounds)
  (let* ((body (beside (list (blank-box 1) integrand (text-box " d") variable)))
         (span (if (and (unicode?) (= (box-height body) 1))
                   body
                   (beside (list body (make-box '("" "" "") 1)))))
         (sign (bracket (car (fence-glyphs 'integral)) span)))
    (beside (list (apply with-bounds sign bounds) body))))

(define (draw-operator sign term . bounds)
  (beside (list (apply with-bounds sign bounds) (blank-box 1) term)))

(define (with-bounds sign (below #f) (above #f))
  (stacked (filter values (list above sign below))
           (+ (box-baseline sign) (if above (box-height above) 0))))

(define (draw-evaluated box place)
  (let ((tall (beside (list box (make-box '("" "") 0)))))
    (beside (list box (bracket (car (fence-glyphs 'bars)) tall)
                  (shifted place (- (box-depth tall)))))))

(define (draw-cases pieces)
  (define (widened box width) (beside (list box (blank-box (- width (box-width box))))))
  (let* ((width (+ 2 (widest (map car pieces))))
         (lines (map (lambda (piece) (beside (list (widened (car piece) width) (cadr piece))))
                     pieces))
         (column (spaced-column (map (lambda (line) (widened line (widest lines))) lines) #t)))
    (beside (list (bracket (car (fence-glyphs 'braces)) column) (blank-box 1) column))))

(define (spaced-column lines gaps?)
  (let ((spaced (if gaps? (intersperse (blank-box 0) lines) lines)))
    (stacked spaced (quotient (fold + 0 (map box-height spaced)) 2))))

(define (draw-grid rows)
  (let* ((widths (fold (lambda (row widths) (map max widths (map box-width row)))
                       (map box-width (car rows))
                       rows))
         (lines (map (lambda (row) (beside (cdr (append-map draw-cell row widths)))) rows)))
    (spaced-column lines (any (lambda (line) (> (box-height line) 1)) lines))))

(define (draw-cell box width)
  (let ((room (- width (box-width box))))
    (list (blank-box 2) (blank-box (- room (quotient room 2))) box (blank-box (quotient room 2)))))
