;;; Marking a class.
;;;
;;; Students give the same answers, so each is marked once. The different ones go to the workers in
;;; batches, a question to a batch. Whatever goes wrong with one answer stays in its own cell.

(define-library (calculisp teach marking gradebook)
  (import (calculisp base list-tools) (calculisp base notes) (calculisp teach questions question)
          (calculisp teach marking check) (calculisp teach marking form)
          (calculisp teach marking marks) (calculisp teach marking responses)
          (calculisp teach marking values))
  (export task-lists task-call task-options)
  (public mark-responses))

;; (mark-responses questions responses-file gradebook-file option ...)
;; Marks a class's answers, saved as CSV, and writes marks, feedback, totals and the commonest
;; mistakes. An element of QUESTIONS is a question, or (["heading"] question option ...). For a
;; variant each, QUESTIONS is a procedure from a student's name to that list.
;;   (begin (with-output-to-file "sample.csv" (lambda () (display "Student,Q1\nAnn,2x\nBen,x\n")))
;;          (mark-responses '((diff "x^2" x)) "sample.csv" "sample-marks.csv")
;;          (list-head (second (read-csv "sample-marks.csv")) 2))  =>  ("Ann" "1")
(define (mark-responses questions responses-file gradebook-file . options)
  (check-files responses-file gradebook-file)
  (let* ((tasks-of (task-lists questions options))
         (tasks (tasks-of "")))
    (receive (separator headings responses) (read-responses responses-file (map task-names tasks))
      (when (null? responses) (error "mark-responses: there are no answers in" responses-file))
      (let* ((task-for (lambda (response)
                         (list-ref (tasks-of (car (response-student response)))
                                   (- (response-number response) 1))))
             (mark-of (marked responses task-for))
             (scripts (scripts-of responses)))
        (report-faults responses)
        (save-table 'mark-responses gradebook-file
                    (if (string-suffix? ".tsv" gradebook-file) "\t" separator)
                    (append (student-table headings tasks scripts mark-of)
                            '(())
                            (question-table tasks responses mark-of (procedure? questions))))
        (report-note 'mark-responses (length scripts) " students, " (length responses) " answers, "
                     (count (lambda (response) (to-review? (mark-of response))) responses)
                     " to review")))))

(define (check-files responses gradebook)
  (for-each (lambda (file)
              (unless (string? file) (error "mark-responses: expected a file name, got" file)))
            (list responses gradebook))
  (when (same-file? responses gradebook)
    (error "mark-responses: the gradebook would overwrite the responses:" gradebook))
  (when (member (last (string-split gradebook ".")) '("xlsx" "xls" "ods") string-ci=?)
    (error "mark-responses: a gradebook is CSV, so its name should end in .csv, not as" gradebook)))

;;; Tasks: a question with its heading and options, as plain data that can go to a worker.

(define (task-heading task) (first task))
(define (task-call task) (second task))
(define (task-options task) (cddr task))

(define (task-names task)
  (filter string? (list (task-heading task) (second (task-call task)))))

;; A procedure from a student's name to the tasks.
(define (task-lists questions options)
  (define (task item number)
    (let* ((item (if (and (pair? item) (list? item) (not (symbol? (car item)))) item (list item)))
           (task (if (and (string? (car item)) (pair? (cdr item)))
                     item
                     (cons (string "Q" number) item))))
      (read-question 'mark-responses (task-call task))
      (read-marking-options 'mark-responses (append (task-options task) options))
      (append task options)))
  (define (tasks items)
    (unless (and (list? items) (pair? items) (not (symbol? (car items))))
      (error "mark-responses: expected a list of questions, got" items))
    (map task items (iota (length items) 1)))
  (if (procedure? questions)
      (let ((known (make-equal-hash-table)))
        (lambda (name) (hash-table-intern! known name (lambda () (tasks (questions name))))))
      (constantly (tasks questions))))

;;; Marking

(define batch-size 60)

;; A procedure from each of RESPONSES to its mark, which may also be (missing) or (unreadable why).
(define (marked responses task-for)
  (define (blank? response) (member (response-text response) '("" "-")))
  (define (key response) (cons (task-for response) (response-text response)))
  (let* ((wanted (map key (remove (lambda (r) (or (response-fault r) (blank? r))) responses)))
         (batches (append-map (lambda (group)
                                (map (lambda (texts) (cons (car group) (map car texts)))
                                     (chunks (tally cdr (cdr group)) batch-size)))
                              (tally car wanted)))
         (marks (make-equal-hash-table)))
    (for-each (lambda (batch found)
                (for-each (lambda (text mark) (hash-table-set! marks (cons (car batch) text) mark))
                          (cdr batch) found))
              batches
              ((if (> (length wanted) batch-size) parallel-map map) mark-batch batches))
    (lambda (response)
      (cond ((response-fault response)
             (list 'unreadable (string "Row " (response-row response) ": "
                                       (response-fault response) ".")))
            ((blank? response) '(missing))
            (else (hash-table-ref marks (key response)))))))

(define (mark-batch batch)
  (let ((mark (marker 'mark-responses (task-call (car batch)) (task-options (car batch)))))
    (map (lambda (text) (mark-or-reason mark text)) (cdr batch))))

;; ITEMS in groups of equal KEY, each (key item ...), in order of first appearance.
(define (tally key items)
  (let ((groups (make-equal-hash-table)))
    (for-each (lambda (item)
                (hash-table-update!/default groups (key item) (lambda (old) (cons item old)) '()))
              items)
    (filter-map (lambda (item)
                  (and-let* ((group (hash-table-ref/default groups (key item) #f)))
                    (hash-table-delete! groups (key item))
                    (cons (key item) (reverse group))))
                items)))

(define (to-review? mark) (memq (car mark) '(undecided unreadable)))

;;; The gradebook

;; The responses of each student. A second answer to a question starts a second script, since two
;; students may have one name.
(define (scripts-of responses)
  (let ((seen (make-equal-hash-table)))
    (define (attempt-number response)
      (let ((key (cons (response-number response) (student-key response))))
        (hash-table-update!/default seen key 1+ 0)
        (hash-table-ref seen key)))
    (map (lambda (group)
           (let ((script (map cdr (cdr group))))
             (when (> (caar group) 1)
               (report-note 'mark-responses "row " (response-row (car script)) ": "
                            (string-join (response-student (car script)))
                            " has answered before, and gets another line"))
             script))
         (tally car (map-in-order (lambda (response)
                                    (cons (cons (attempt-number response) (student-key response))
                                          response))
                                  responses)))))

(define (student-key response) (map string-downcase (response-student response)))

(define (report-faults responses)
  (for-each (lambda (group) (report-note 'mark-responses "row " (caar group) ": " (cdar group)))
            (tally (lambda (response) (cons (response-row response) (response-fault response)))
                   (filter response-fault responses))))

(define (student-table headings tasks scripts mark-of)
  (define (cells script number)
    (if-let (response (find (lambda (r) (= (response-number r) number)) script))
      (let ((mark (mark-of response)))
        (list (response-text response) (string (car mark)) (feedback mark)))
      '("" "missing" "")))
  (define (row script)
    (let ((marks (map mark-of script)))
      `(,@(response-student (car script)) ,(count correct? marks) ,(count to-review? marks)
        ,@(append-map (lambda (number) (cells script number)) (iota (length tasks) 1)))))
  (cons `(,@headings "Total" "To review"
          ,@(append-map (lambda (task)
                          (map (lambda (part) (string (task-heading task) " " part))
                               '("answer" "mark" "feedback")))
                        tasks))
        (map row scripts)))

(define (feedback mark)
  (case (car mark)
    ((incorrect) (if (eq? (mark-rule mark) 'unknown)
                     (mark-hint mark)
                     (string (mark-rule mark) ": " (mark-hint mark))))
    ((unreadable) (car (string-split (second mark) "\n")))
    ((undecided) "Neither proved right nor shown to be wrong: please look at it.")
    (else "")))

(define (question-table tasks responses mark-of variants?)
  (define (row task number)
    (let* ((own (filter (lambda (response) (= (response-number response) number)) responses))
           (marks (map mark-of own)))
      `(,(task-heading task) ,(if variants? "varies" (write-to-string (task-call task)))
        ,(count correct? marks) ,(count incorrect? marks) ,(count to-review? marks)
        ,@(commonest-mistakes (filter (lambda (response) (incorrect? (mark-of response))) own)
                              mark-of))))
  (cons '("Question" "Asked" "Correct" "Incorrect" "To review" "Commonest mistake" "Second" "Third")
        (map row tasks (iota (length tasks) 1))))

;; Such as "chain (12), as in cos(x^2)". Answers with no named mistake count by their text.
(define (commonest-mistakes responses mark-of)
  (define (largest-first groups) (sort groups (lambda (a b) (> (length a) (length b)))))
  (define (mistake response)
    (let ((rule (mark-rule (mark-of response))))
      (if (eq? rule 'unknown) (response-text response) rule)))
  (let ((groups (largest-first (tally mistake responses))))
    (map (lambda (group)
           (string (if (symbol? (car group)) (car group) 'unknown) " (" (length (cdr group))
                   "), as in " (caar (largest-first (tally response-text (cdr group))))))
         (at-most 3 groups))))
