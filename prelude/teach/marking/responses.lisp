;;; Reading a class's answers from a table.
;;;
;;; The table has one row an answer, with the columns Student, Question and Answer, or one row a
;;; student, with a column for each question. Forms and quizzes add columns of their own, which are
;;; known by their headings or by what they hold. A damaged row costs no other.

(define-library (calculisp teach marking responses)
  (import (calculisp base list-tools) (calculisp base notes) (calculisp teach marking answers)
          (calculisp teach marking wording))
  (export response-text response-row response-fault response-student response-number
          read-responses))

;; STUDENT is the list of cells that name one, and NUMBER is the question's, from 1. FAULT says why
;; the TEXT cannot be marked, or is #f.
(define-record-type response
  (make-response row student number text fault)
  response?
  (row response-row)
  (student response-student)
  (number response-number)
  (text response-text)
  (fault response-fault))

(define (row-number row) (first row))
(define (row-fault row) (second row))
(define (row-cells row) (cddr row))

(define (cell row column)
  (if (< column (length (row-cells row))) (list-ref (row-cells row) column) ""))

;; Three values: the separator of FILE, the headings that name a student, and the responses. NAMES
;; has, for each question, the list of texts by which the table may call it.
(define (read-responses file names)
  (let* ((table (read-table 'mark-responses file))
         (from-headings (memq (heading-row file (cdr table)) (cdr table)))
         (headings (row-cells (car from-headings)))
         (rows (with-faults headings (cdr from-headings)))
         (question-column (column-headed question-headings headings))
         (answer-column (column-headed answer-headings headings)))
    (receive (student-columns others) (sorted-columns headings rows names)
      (define (student row)
        (let ((cells (map (lambda (column) (cell row column)) student-columns)))
          (if (every string-null? cells)
              (cons (string "row " (row-number row)) (if (null? cells) '() (cdr cells)))
              cells)))
      (define (response row number column)
        (let ((text (cell row column)))
          (make-response (row-number row) (student row) number text
                         (or (row-fault row) (rewriting-fault text)))))
      (values (car table)
              (if (null? student-columns)
                  '("Student")
                  (map (lambda (column) (list-ref headings column)) student-columns))
              (if (and question-column answer-column)
                  (filter-map (lambda (row)
                                (and-let* ((number (number-asked row question-column names)))
                                  (response row number answer-column)))
                              rows)
                  (let ((columns (answer-columns file headings others names)))
                    (append-map (lambda (row)
                                  (map (lambda (number column) (response row number column))
                                       (iota (length columns) 1) columns))
                                rows)))))))

;;; Damaged rows

;; ROWS without repeats of the HEADINGS. One that is too long has its cells in the wrong columns.
(define (with-faults headings rows)
  (define (filled-width cells) (length (drop-while string-null? (reverse cells))))
  (let* ((rows (remove (lambda (row) (equal? (row-cells row) headings)) rows))
         (usual (max (length headings)
                     (reduce min 0 (map (lambda (row) (length (row-cells row))) rows)))))
    (map (lambda (row)
           (if (and (not (row-fault row))
                    (or (> (length (row-cells row)) usual)
                        (> (filled-width (row-cells row)) (filled-width headings))))
               `(,(row-number row)
                 "it has more cells than there are headings; put an answer with commas in quotes"
                 ,@(row-cells row))
               row))
         rows)))

;;; Headings

(define student-headings
  '("student" "student name" "student id" "student number" "name" "full name" "your name"
    "first name" "last name" "firstname" "lastname" "given name" "family name" "surname" "id"
    "id number" "user" "user id" "username" "email" "e mail" "email address" "pupil" "learner"
    "vorname" "nachname" "nom" "prénom" "nombre" "apellidos" "alumno" "estudiante"))

(define question-headings
  '("question" "question number" "question no" "question id" "q" "problem" "exercise" "item" "task"
    "function" "frage" "aufgabe" "pregunta" "exercice"))

(define answer-headings
  '("answer" "response" "student answer" "antwort" "respuesta" "réponse"))

;; A heading that starts with one of these holds neither a student nor an answer.
(define other-headings
  '("timestamp" "date" "time" "started" "start time" "completed" "completion time" "submitted"
    "last modified" "duration" "state" "status" "attempt" "grade" "score" "total" "points" "mark"
    "feedback" "quiz feedback" "right answer" "correct answer" "institution" "department" "class"
    "group" "section" "course" "comment" "comments" "note" "notes"))

(define (one-of? headings text) (member (string-join (words text) " ") headings))

(define (column-headed choices headings)
  (list-index (lambda (heading) (one-of? choices heading)) headings))

(define (other-heading? text)
  (let ((plain (string (string-join (words text) " ") " ")))
    (or (any (lambda (start) (string-prefix? (string start " ") plain)) other-headings)
        (any (lambda (end) (string-suffix? end text)) '("[Score]" "[Feedback]"))
        (and (string-prefix? "Q. " text) (string-contains text " /")))))   ; Moodle's Q. 1 /2.00

;; The 3 of "Q3", "Response 3", "3" or "3. Differentiate", but not of "3 sin x"; or #f.
(define (number-in text)
  (define (numbers? digits)
    (any (lambda (mark) (string-prefix? (string digits mark) (string text ". ")))
         '(". " ") " ": ")))
  (let ((parts (words text)))
    (cond ((null? parts) #f)
          ((integer? (string->number text)) (exact (string->number text)))
          ((member (car parts) (append answer-headings question-headings))
           (and (pair? (cdr parts)) (string->number (cadr parts))))
          (else (and (numbers? (car parts)) (string->number (car parts)))))))

;; A title may stand above the headings, so they are the early row that is best understood.
(define (heading-row file rows)
  (define (understood row)
    (count (lambda (text)
             (or (one-of? (append student-headings question-headings answer-headings) text)
                 (other-heading? text)
                 (and (number-in text) (not (string->number text)))))
           (row-cells row)))
  (let* ((early (filter (lambda (row) (> (length (remove string-null? (row-cells row))) 1))
                        (at-most 20 rows)))
         (best (fold max 1 (map understood early))))
    (or (find (lambda (row) (= (understood row) best)) early)
        (error (string "mark-responses: \"" file "\" needs a row of headings, such as "
                       "Student, Q1, Q2 or Student, Question, Answer")))))

;;; Columns

;; Two values: the columns that name the student, and those that may hold answers.
(define (sorted-columns headings rows names)
  (define (heading column) (list-ref headings column))
  (define (holds? test column)
    (and (not (number-called (heading column) names))
         (pair? rows)
         (> (* 2 (count (lambda (row) (test (cell row column))) rows)) (length rows))))
  (define (student? column)
    (or (one-of? student-headings (heading column))
        (string-contains (string-downcase (heading column)) "your name")
        (holds? (lambda (text) (string-index text #\@)) column)))
  (define (idle? column)
    (or (string-null? (heading column))
        (and (other-heading? (heading column)) (not (number-labelled (heading column) names)))
        (holds? (lambda (text) (and (spreadsheet-rewrite text) (string-index text #\:))) column)))
  (receive (students others) (partition student? (remove idle? (iota (length headings))))
    (if (and (null? students)
             (> (length others) (if (column-headed question-headings headings) 2 (length names)))
             (not (number-called (heading (car others)) names)))
        (values (list (car others)) (cdr others))
        (values students others))))

(define (number-labelled text names)
  (and-let* ((index (list-index (lambda (texts) (member text texts string-ci=?)) names)))
    (+ index 1)))

(define (number-called text names)
  (or (number-labelled text names) (number-in text)))

(define (number-asked row column names)
  (let ((number (number-called (cell row column) names)))
    (cond ((and number (<= 1 number (length names))) number)
          (else (report-note 'mark-responses "row " (row-number row) " is not marked: "
                             (or (row-fault row)
                                 (string "no question is called \"" (cell row column) "\"")))
                #f))))

;; The column of each question: the one that names it, or else the next that names none. Moodle has
;; both Question 1 and Response 1.
(define (answer-columns file headings columns names)
  (define (heading column) (list-ref headings column))
  (define (naming number)
    (define (by read) (find (lambda (column) (eqv? (read (heading column)) number)) columns))
    (or (by (lambda (text) (number-labelled text names)))
        (by (lambda (text) (and (one-of? answer-headings (car (append (words text) '(""))))
                                (number-in text))))
        (by number-in)))
  (define (listed columns) (write-to-string (map heading columns)))
  (let* ((named (map naming (iota (length names) 1)))
         (spare (remove (lambda (column)
                          (or (memv column named)
                              (and-let* ((number (number-in (heading column))))
                                (<= 1 number (length names)))))
                        columns)))
    (cond ((every values named)
           (when (pair? spare) (report-note 'mark-responses "not marked: " (listed spare)))
           named)
          ((= (count not named) (length spare))
           (let fill ((named named) (spare spare))
             (cond ((null? named) '())
                   ((car named) (cons (car named) (fill (cdr named) spare)))
                   (else (cons (car spare) (fill (cdr named) (cdr spare)))))))
          (else (error (string "mark-responses: the questions number " (length names) ", but \""
                               file "\" has answers under " (listed columns)
                               ". Head the columns Q1, Q2, ..., or give each question as "
                               "(\"its heading\" question)"))))))
