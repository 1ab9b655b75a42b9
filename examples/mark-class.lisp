;;; Mark a class's derivatives, on all cores.
;;;
;;;   calculisp examples/mark-class.lisp examples/answers.csv
;;;
;;; The file is a spreadsheet saved as CSV, with the columns Student, Function and Answer.

(define columns '("student" "function" "answer"))

;; Where the columns stand in this row, if it is the heading.
(define (column-places row)
  (let ((places (map (lambda (name) (list-index (lambda (cell) (string-ci=? cell name)) row))
                     columns)))
    (and (every values places) places)))

;; The rows below the heading, each as (student function answer).
(define (read-submissions file)
  (let* ((table (or (find-tail column-places (read-csv file))
                    (error "no row has the headings Student, Function and Answer in" file)))
         (places (column-places (car table))))
    (map (lambda (row)
           (map (lambda (place) (if (< place (length row)) (list-ref row place) "")) places))
         (cdr table))))

;; One unreadable answer must not cost the others their marks.
(define (verdict function answer)
  (guard (problem ((error-object? problem)
                   (list 'unreadable (condition/report-string problem))))
    (if (string-null? answer)
        '(missing)
        (check-diff function 'x answer))))

(define (show student function answer result)
  (display (string student ": (" function ")' = " answer ": " (car result)))
  (when (pair? (cdr result))
    (display (string ". " (last result))))
  (newline))

(define (mark-class file)
  (let* ((submissions (read-submissions file))
         (results (parallel-map (lambda (row) (apply verdict (cdr row))) submissions)))
    (for-each (lambda (row result) (apply show (append row (list result))))
              submissions results)
    (display (string (count (lambda (result) (eq? (car result) 'correct)) results)
                     " of " (length results) " correct\n"))))

(let ((arguments (cdr (command-line))))
  (unless (= (length arguments) 1)
    (error "usage: calculisp mark-class.lisp ANSWERS.csv"))
  (mark-class (car arguments)))
