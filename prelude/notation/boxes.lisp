;;; Rectangles of text that can be put side by side and on top of each other.

(define-library (calculisp notation boxes)
  (export make-box box-baseline box-width box-height box-depth text-box blank-box beside stacked
          shifted rows->string widest))

;; LINES are strings of equal length. Boxes in a row line up on the line numbered BASELINE.
(define-record-type box
  (make-box lines baseline)
  box?
  (lines box-lines)
  (baseline box-baseline))

(define (box-width box) (string-length (car (box-lines box))))
(define (widest boxes) (fold max 0 (map box-width boxes)))
(define (box-height box) (length (box-lines box)))

;; The number of lines below the baseline.
(define (box-depth box) (- (box-height box) (box-baseline box) 1))

(define (text-box text) (make-box (list text) 0))
(define (blank-box width) (text-box (spaces width)))
(define (spaces count) (make-string count #\space))

;; BOX, raised by so many LINES.
(define (shifted box lines)
  (make-box (box-lines box) (+ (box-baseline box) lines)))

(define (beside boxes)
  (let ((above (fold max 0 (map box-baseline boxes)))
        (below (fold max 0 (map box-depth boxes))))
    (define (padded-lines box)
      (let ((blank (spaces (box-width box))))
        (list->vector (append (make-list (- above (box-baseline box)) blank)
                              (box-lines box)
                              (make-list (- below (box-depth box)) blank)))))
    (let ((columns (map padded-lines boxes)))
      (make-box (list-tabulate
                 (+ above 1 below)
                 (lambda (n) (string-join (map (lambda (lines) (vector-ref lines n)) columns) "")))
                above))))

;; BOXES from top to bottom, centred.
(define (stacked boxes baseline)
  (let ((width (widest boxes)))
    (define (centred line)
      (let* ((room (- width (string-length line)))
             (left (quotient (+ room 1) 2)))
        (string-append (spaces left) line (spaces (- room left)))))
    (make-box (map centred (append-map box-lines boxes)) baseline)))

;; BOXES one under another, with blank lines between them if any is tall.
(define (rows->string boxes)
  (string-join (map box->string boxes)
               (if (every (lambda (box) (= (box-height box) 1)) boxes) "\n" "\n\n")))

(define (box->string box)
  (string-join (map string-trim-right (box-lines box)) "\n"))
