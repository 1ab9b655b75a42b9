;;; Worked solutions as data. A document is a list of blocks:
;;;
;;;   (title phrase ...)   (heading phrase ...)   (paragraph phrase ...)
;;;   (step name phrase ...)   numbered from 1 after each of those
;;;   (note phrase ...)        a further line of the step before it
;;;   (math a b ...)           a = b = ..., an identity. With #f for a, the last one goes on.
;;;   (equation left a b ...)  looks the same, but LEFT is a label, or equals A only here
;;;   (table row ...)          a row is a list of phrases; the first is the header
;;;   (plot across up curves to-scale?)               as for draw-chart
;;;   (triangle angle opposite adjacent hypotenuse)
;;;
;;; A phrase is a string of prose, or an expression as it is to be written. Three more blocks are
;;; not printed, but tell a program about the step before them:
;;;
;;;   (rule name library)      the rule applied, and where the prelude has it
;;;   (focus line path ...)    the parts of LINE that are worked on
;;;   (suppose equation ...)   what new letters stand for

(define-library (calculisp teach documents document)
  (import (calculisp notation)
          (calculisp teach documents letters))
  (export provided listing document-stages concluding numbered printed-blocks set-phrases
          replace-at part-at with-default-rule and-list either for-any-integer phrases->string
          working-and-answer joined-by))

;; The list ITEMS if TEST holds, or else none: for the blocks and phrases that only some cases need.
(define-syntax provided
  (syntax-rules ()
    ((_ test items) (if test items '()))))

;;; Phrases

;; The phrases "a, b and c". An item is an expression or a string.
(define (listing items) (and-list (map list items)))

;; Here each of the ITEMS is a list of phrases.
(define (and-list items)
  (if (< (length items) 2)
      (concatenate items)
      `(,@(joined-by ", " (drop-right items 1)) " and " ,@(last items))))

(define (either items) (joined-by " or " items))

(define (joined-by separator items)
  (cdr (append-map (lambda (item) (cons separator item)) items)))

;; What follows an answer that holds N, the counter of a periodic family.
(define (for-any-integer n answer)
  (provided (memq n (symbols-in answer)) `(", for any integer " ,n)))

(define (set-phrases phrases set-prose set-math)
  (string-join (map (lambda (phrase) (if (string? phrase) (set-prose phrase) (set-math phrase)))
                    phrases)
               ""))

(define (phrases->string phrases) (set-phrases phrases values one-line))

;;; Documents

(define answer-heading '(paragraph "Answer:"))

(define (concluding . blocks) (cons answer-heading blocks))

;; Two values: the blocks of the working, and those that `concluding` was given, if any.
(define (working-and-answer document)
  (receive (working rest) (break (lambda (block) (equal? block answer-heading)) document)
    (values working (delete answer-heading rest))))

;; DOCUMENT in the pieces that a reader uncovers one at a time.
(define (document-stages document)
  (define (opens? block) (headed? block 'title 'heading 'paragraph 'step))
  (if (null? document)
      '()
      (let-values (((stage rest) (break opens? (cdr document))))
        (cons (cons (car document) stage) (document-stages rest)))))

;; DOCUMENT with that rule for each step that names none, unless LIBRARY is #f.
(define (with-default-rule name library document)
  (define (named stage)
    (if (and (headed? (car stage) 'step) (not (assq 'rule stage)))
        `(,(car stage) (rule ,name ,library) ,@(cdr stage))
        stage))
  (if library (append-map named (document-stages document)) document))

;; DOCUMENT with a number in front of the name of each step, and one kind of equality.
(define (numbered document)
  (let ((count 0))
    (map-in-order (lambda (block)
                    (case (car block)
                      ((title heading paragraph) (set! count 0) block)
                      ((step) (set! count (+ count 1))
                              `(step ,(string-trim-right (string count ". " (cadr block)))
                                     ,@(cddr block)))
                      ((equation) `(math ,(as-one-expression (cadr block)) ,@(cddr block)))
                      (else block)))
                  document)))

;; The printers would take the label (L 4) for a list of two things.
(define (as-one-expression label)
  (if (and (pair? label) (every number? (cdr label))) `(+ ,label) label))

(define (printed-blocks document)
  (remove (lambda (block) (headed? block 'rule 'focus 'suppose)) document))

;; E with NEW at PATH, which is a list of positions from the outside in.
(define (replace-at path e new)
  (if (null? path)
      new
      (let-values (((before rest) (split-at e (car path))))
        (append before (cons (replace-at (cdr path) (car rest) new) (cdr rest))))))

(define (part-at path e)
  (fold (lambda (position e) (list-ref e position)) e path))
