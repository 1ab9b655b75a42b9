;;; Marking an answer to any question.
;;;
;;; The question's topic names the kind of its answer, and each kind has a judge: a procedure from
;;; the items of an answer to a mark. Around that stand the checks that all kinds share: that the
;;; work is finished, that decimals are close enough, and that the form is as the teacher asks.

(define-library (calculisp teach marking check)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp real) (calculisp teach documents document)
          (calculisp teach documents letters) (calculisp teach questions question)
          (calculisp teach marking answers) (calculisp teach marking eigenvalues)
          (calculisp teach marking extrema) (calculisp teach marking form)
          (calculisp teach marking judges) (calculisp teach marking marks)
          (calculisp teach marking values) (calculisp teach marking wording))
  (export most-seconds marker answer-items mark-or-reason reading-of with-benefit-of-doubt
          if-affordable)
  (public check-answer check-diff check-integral))

;; (check-answer question answer option ...)
;; Marks ANSWER to QUESTION: (correct), (incorrect rule hint) or (undecided). The options plus-c,
;; absolute-value and simplified make demands on its form, and (places n) accepts decimals.
;;   (check-answer '(tangent-line "x^2" x 3) "y - 9 = 6(x - 3)")  =>  (correct)
;;   (cadr (check-answer '(integrate "2x" x) "x^2" 'plus-c))  =>  constant-of-integration
(define (check-answer question answer . options)
  ((marker 'check-answer question options) answer))

;; Marks ANSWER as the derivative of E: (correct), (incorrect rule hint) or (undecided). The rule
;; is the one misapplied, or `unknown`.
;;   (check-diff '(expt (sin x) 2) 'x "sin 2x")  =>  (correct)
;;   (cadr (check-diff '(sin (expt x 2)) 'x '(cos (expt x 2))))  =>  chain
(define (check-diff e x answer . options)
  ((marker 'check-diff `(diff ,e ,x) options) answer))

;; Marks ANSWER as an antiderivative of E, up to a constant. The marks are those of check-diff.
;;   (check-integral "2 sin x cos x" 'x "C - cos^2 x")  =>  (correct)
(define (check-integral e x answer . options)
  ((marker 'check-integral `(integrate ,e ,x) options) answer))

;; A procedure from an answer to its mark. It raises an error for an answer that cannot be read.
(define (marker who call options)
  (let* ((question (read-question who call))
         (kind (question-kind question))
         (options (read-marking-options who options))
         ;; These two take any word for an unknown.
         (read (if (memq who '(check-diff check-integral)) items-as-written answer-items)))
    (define (as-asked thunk) (assuming-conditions (tacit-facts question) thunk))
    (unless kind (error (string who ": no typed answer can be marked for") call))
    (let ((mark (if (procedure? kind)
                    (lambda (answer)
                      (check-text answer)
                      (apply kind answer (question-arguments question)))
                    (let ((mark-read (as-asked (lambda () (items-marker who question options)))))
                      (lambda (answer) (mark-read (read question answer)))))))
      (with-benefit-of-doubt
       (lambda (answer) (if-affordable (lambda () (as-asked (lambda () (mark answer))))))))))

(define most-seconds (make-parameter 15))

;; The mark (THUNK), if so many ANSWERS are worth its work. The budget ends nearly all that is too
;; costly, alike on every machine. But anyone may have written the answer, so a clock stands behind.
(define (if-affordable thunk (answers 1))
  (or (within-seconds (most-seconds)
        (lambda ()
          (guard (fault ((out-of-budget? fault) #f))
            (with-budget (* 8000 answers) thunk))))
      (unsettled)))

;; The n of a sum up to n counts its terms.
(define (tacit-facts question)
  (let ((n (question-argument question 'to)))
    (provided (and (memq (question-command question) '(summation product-of)) (variable? n))
      `((integer ,n) (> ,n 0)))))

;; 2/3 x is ambiguous, but whoever writes it where (2/3) x is right has meant that.
(define (with-benefit-of-doubt mark)
  (lambda (answer)
    (let ((meant (if (string? answer) (with-fractions-bracketed answer) answer)))
      (guard (fault ((and (error-object? fault)
                          (not (equal? meant answer))
                          (correct? (mark-or-reason mark meant)))
                     (correct)))
        (mark answer)))))

(define (answer-items question answer)
  (let ((items (items-as-written question answer)))
    (when (string? answer)
      (refuse-contrary-words answer (question-command question))
      (refuse-words (if (eq? (question-kind question) 'extrema)
                        (filter values (append-map cdr items))
                        items)
                    (symbols-in (question-arguments question))))
    items))

(define (items-as-written question answer)
  (let ((kind (question-kind question))
        (x (question-variable question))
        (known (symbols-in (question-arguments question))))
    (check-text answer)
    (cond ((eq? kind 'extrema) (read-extrema answer x))
          ((eq? kind 'eigenvalues) (read-eigenvalues answer))
          ((or (not (string? answer)) (any (lambda (name) (idle-word? (string name))) known))
           (read-items answer (several? question)))
          ((memq kind '(set intervals)) (read-set answer x))
          ((eq? kind 'sequence) (read-answer (without-brackets answer) #t))
          ((measured? question) (read-answer (without-unit answer known) #f))
          (else (read-answer answer (several? question))))))

;; Whether the answer is a rate or an area, and so may have a unit.
(define (measured? question)
  (and (memq (question-command question) '(related-rate integrate riemann-sum))
       (eq? (question-kind question) 'expression)))

(define (several? question) (not (memq (question-kind question) '(expression antiderivative line))))

(define (items-marker who question options)
  (let* ((expected (expected-items question))
         (judge (judge-for who question expected))
         (constants (delay (constants-in (force expected))))
         (places (or (lookup 'places options)
                     ;; An answer that is known only in decimals cannot be asked for exactly.
                     (and (not (by-properties? question))
                          (any inexact-answer? (force expected))
                          3))))
    (lambda (items)
      (let ((finals (map final-member items)))
        (if-let (held (any work-left finals))
          (incorrect 'unfinished "Your answer still holds " held ": work that out.")
          (let ((mark (mark-rounded judge items constants places)))
            (if (correct? mark) (mark-form finals question options) mark)))))))

;; The right answer of a derivative or an integral is known by its properties, and is needed only to
;; tell what a decimal stands for. Any other is found at once, so that a bad question is an error.
(define (expected-items question)
  (let ((items (delay (if (eq? (question-kind question) 'eigenvalues)
                          (read-eigenvalues (question-answer question))
                          (read-items (question-answer question) (several? question))))))
    (unless (by-properties? question) (force items))
    items))

(define (inexact-answer? item)
  (or (approximate? item) (contains-operator? item '(root-of lambert-w))))

(define (mark-form finals question options)
  (cond ((and (lookup 'simplified options) (any unsimplified-part finals))
         => (lambda (part) (incorrect 'unsimplified "The value is right, but simplify " part ".")))
        ((eq? (question-kind question) 'antiderivative)
         (mark-antiderivative-form (car finals) (first (question-arguments question))
                                   (question-variable question) options))
        (else (correct))))

;; (MARK answer), or (unreadable reason): one student's text must not stop the others' marking.
(define (mark-or-reason mark answer)
  (guard (fault ((error-object? fault) (list 'unreadable (condition/report-string fault))))
    (mark answer)))

;; How the text ANSWER is read, on one line, for the student to see.
(define (reading-of question answer)
  (define (shown item)
    (sentence (if (eq? (question-kind question) 'extrema) (shown-claim item) (list item))))
  (let ((items (if (procedure? (question-kind question))
                   (list answer)
                   (answer-items question answer))))
    (if (null? items) "none" (string-join (map shown items) ", "))))
