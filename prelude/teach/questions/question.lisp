;;; A question is a call as data, such as (tangent-line "x^2" x 3).
;;;
;;; It is never evaluated. Its first word finds a topic, which reads the rest and knows what to do.

(define-library (calculisp teach questions question)
  (import (calculisp notation) (calculisp teach documents decimals)
          (calculisp teach documents document) (calculisp teach questions parameters)
          (calculisp teach questions topic))
  (export question-command question-topic question-arguments question-argument question-statement
          question-answer question-kind question-steps read-question worked-solution answer-to
          question-variable question-height question-mistakes))

(define-record-type question
  (make-question command topic arguments)
  question?
  (command question-command)
  (topic question-topic)
  (arguments question-arguments))

;; WHO is the command that an error names.
(define (read-question who call)
  (unless (and (pair? call) (list? call) (symbol? (car call)))
    (error (string who ": expected a question such as '(diff \"x^2\" x), got") call))
  (when (any (lambda (part) (headed? part 'quote)) (cdr call))
    (error (string who ": a question needs no quotation marks inside it:") call))
  (let ((topic (topic-for who call)))
    (make-question (car call) topic (arguments-for who (topic-parameters topic) (cdr call)))))

(define (topic-for who call)
  (let ((topics (topics-of (car call))))
    (define (passing test)
      (find (lambda (topic) (test (topic-parameters topic) (cdr call))) topics))
    (when (null? topics)
      (error (string who ": a question starts with one of "
                     (string-join (map string (topic-commands)) ", ") "; got")
             (car call)))
    (or (passing right-shapes?)
        (passing right-count?)
        (error (string who ": expected "
                       (string-join (map (lambda (topic) (usage (car call) topic)) topics) " or ")
                       ", got")
               call))))

(define (usage command topic)
  (define (shown parameter)
    (cond ((rest-parameter? parameter) (string (car parameter) " ..."))
          ((optional-parameter? parameter) (string "[" (car parameter) "]"))
          (else (string (car parameter)))))
  (string "(" (string-join (cons (string command) (map shown (topic-parameters topic))) " ") ")"))

;; The value of the parameter called NAME, or #f if the topic has none.
(define (question-argument question name)
  (any (lambda (parameter value) (and (eq? (car parameter) name) value))
       (topic-parameters (question-topic question))
       (question-arguments question)))

(define (arguments-of-kind question kind)
  (filter-map (lambda (parameter value) (and (eq? (second parameter) kind) value))
              (topic-parameters (question-topic question))
              (question-arguments question)))

(define (question-variable question)
  (or (find symbol? (list (question-argument question 'x)))
      (find symbol? (append (concatenate (arguments-of-kind question 'variables))
                            (arguments-of-kind question 'variable)))
      'x))

;; The name of the vertical axis.
(define (question-height question)
  (car (delete (question-variable question)
               (append (concatenate (arguments-of-kind question 'variables)) '(y z)))))

(define (asked property question)
  (apply (property (question-topic question)) (question-arguments question)))

(define (question-statement question) (asked topic-statement question))
(define (question-mistakes question) (asked topic-mistakes question))

(define (question-kind question) (topic-kind (question-topic question)))

(define (question-answer question)
  (let ((answer (asked topic-answer question)))
    (if (asked-in-decimals? question) (without-float-noise answer) answer)))

(define (question-steps question)
  (let ((topic (question-topic question)) (blocks (asked topic-steps question)))
    (with-default-rule (topic-title topic) (topic-library topic)
                       (if (asked-in-decimals? question) (map with-plain-decimals blocks) blocks))))

(define (asked-in-decimals? question)
  (let search ((part (question-arguments question)))
    (if (pair? part) (any search part) (and (number? part) (inexact? part)))))

;; The document that poses QUESTION and solves it.
(define (worked-solution question)
  `((paragraph ,@(question-statement question)) ,@(question-steps question)))

;; What the public command of CALL gives: it reads its arguments as a question does.
(define (answer-to . call)
  (question-answer (read-question (car call) call)))
