;;; Reading the arguments of a question, by the parameters of its topic.
;;;
;;;   (name kind)           must be given
;;;   (name kind default)   may be left out
;;;   (name kind ...)       all that remain, as one list
;;;
;;; Arguments are data. Expressions are checked and kept as written; nothing is evaluated.

(define-library (calculisp teach questions parameters)
  (import (calculisp expression) (calculisp solve))
  (export rest-parameter? optional-parameter? right-count? right-shapes? arguments-for
          read-argument))

(define (rest-parameter? parameter) (equal? (cddr parameter) '(...)))
(define (optional-parameter? parameter) (pair? (cddr parameter)))

(define (right-count? parameters given)
  (and (>= (length given) (count (lambda (p) (not (optional-parameter? p))) parameters))
       (or (<= (length given) (length parameters)) (any rest-parameter? parameters))))

;; Enough to tell the ways of calling one command apart.
(define (right-shapes? parameters given)
  (define (fits? parameter value)
    (case (second parameter)
      ((variable) (or (symbol? value) (string? value)))
      ((variables expressions) (list? value))
      ((order degree) (number? value))
      (else #t)))
  (and (right-count? parameters given) (every fits? parameters given)))

;; A value for each of PARAMETERS. WHO is the command that an error names.
(define (arguments-for who parameters given)
  (if (null? parameters)
      '()
      (let* ((parameter (car parameters))
             (read (lambda (value) (read-argument who (second parameter) value))))
        (cond ((rest-parameter? parameter) (list (map read given)))
              ((null? given) (cons (third parameter) (arguments-for who (cdr parameters) '())))
              (else (let ((value (read (car given))))
                      (cons value (arguments-for who (cdr parameters) (cdr given)))))))))

(define highest-order 10)
(define highest-degree 30)

(define (read-argument who kind value)
  (define (expected what) (error (string who ": expected " what ", got") value))
  (define (whole-number what low high)
    (if (and (exact-integer? value) (<= low value high))
        value
        (expected (string what " from " low " to " high))))
  (define (list-of kind what)
    (if (and (list? value) (pair? value))
        (map (lambda (item) (read-argument who kind item)) value)
        (expected (string "a list of " what))))
  (case kind
    ((expression) (let ((e (as-written value who)))
                    (if (condition? e) (expected "an expression") e)))
    ((function) (function-in who (as-written value who)))
    ((equation) (let ((e (as-written value who)))
                  (cond ((call-of? '= e) e)
                        ((condition? e) (expected "an equation"))
                        (else `(= ,e 0)))))
    ((relation) (let ((e (as-written value who)))
                  (if (condition? e) e (expected "an equation or an inequality"))))
    ((variable) (check-variable who value))
    ((point) (or (written-infinity value) (read-argument who 'expression value)))
    ((order) (whole-number "an order" 1 highest-order))
    ((degree) (whole-number "a whole number" 0 highest-degree))
    ((side) (cond ((member value '(+ "+")) '+)
                  ((member value '(- "-")) '-)
                  (else (expected "the side + or -"))))
    ((variables) (list-of 'variable "variables"))
    ((expressions) (list-of 'expression "expressions"))
    ((facts) (if (null? value) '() (list-of 'fact "facts such as \"g'(2) = 5\"")))
    ((fact) (let ((e (as-written (if (string? value) (parse-fact value) value) who)))
              (if (condition? e) e (expected "a fact such as \"g'(2) = 5\""))))
    ((values) (let ((facts (read-argument who 'facts value)))
                (if (every (lambda (fact) (call-of? '= fact)) facts) facts (expected "equations"))))
    ((number) (let ((point (read-argument who 'point value)))
                (if (infinite-point? (canonical-point point)) (expected "a finite point") point)))
    ((datum) value)
    (else (error "read-argument: no such kind of parameter:" kind))))

;; In y = f(x) or g(x) = f(x), the left side only names the function.
(define (function-in who e)
  (cond ((not (condition? e)) e)
        ((and (call-of? '= e) (names-function? (second e) (third e))) (third e))
        ((eq? who 'explain-diff)
         (error "explain-diff: use explain-implicit-diff for the equation" e))
        (else (error (string who ": expected a function, not the relation") e))))
