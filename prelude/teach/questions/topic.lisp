;;; A topic is all that the course knows of one command: how to ask it, answer it and explain it.
;;;
;;; A library under topics/ defines COMMAND-topic, and is found by that name. A command that can
;;; be called in several ways has a list of topics. The properties, given as name and value, are
;;;
;;;   title       "Tangent lines"
;;;   parameters  ((name kind) ... (name kind default) ...); see parameters.lisp
;;;   statement   gives the phrases that pose the question
;;;   answer      gives what the command gives
;;;   kind        how a student's answer is compared with that: a symbol; a procedure that takes
;;;               the student's answer before the arguments, and gives a mark; or #f for no marking
;;;   steps       gives the blocks of the working, down to the answer; see documents/document.lisp
;;;   mistakes    optional: gives the usual wrong turns, each as (rule hint where-it-leads)
;;;   library     optional: where the prelude does this, for steps that name no rule of their own
;;;   problems    optional: for each of three levels, templates; see practice/grammar.lisp
;;;
;;; Statement, answer, steps and mistakes are procedures of the question's arguments.

(define-library (calculisp teach questions topic)
  (export topic-kind topic-statement topic-parameters topic-steps topic-answer make-topic
          topics-of topic-problems topic-title topic-library topic-mistakes))

(define-record-type topic
  (new-topic title parameters statement answer kind steps mistakes library problems)
  topic?
  (title topic-title)
  (parameters topic-parameters)
  (statement topic-statement)
  (answer topic-answer)
  (kind topic-kind)
  (steps topic-steps)
  (mistakes topic-mistakes)
  (library topic-library)
  (problems topic-problems))

(define (make-topic . properties)
  (define (optional name)
    (let search ((rest properties))
      (and (pair? rest) (if (eq? (car rest) name) (cadr rest) (search (cddr rest))))))
  (define (required name)
    (or (optional name) (error "make-topic: a topic needs its" name)))
  (new-topic (required 'title) (required 'parameters) (required 'statement) (required 'answer)
             (optional 'kind) (required 'steps) (or (optional 'mistakes) (constantly '()))
             (optional 'library) (or (optional 'problems) '())))

;; One for each way to call COMMAND; none if no question may name it.
(define (topics-of command)
  (let ((found (exported-topic command)))
    (cond ((topic? found) (list found))
          (else (or found '())))))
