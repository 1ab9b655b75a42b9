;;; An expression as a user wrote it.
;;;
;;; `as-written` checks the input and settles its spelling (ln is log, a string is infix), but keeps
;;; its shape, which worked steps and marking need to see.

(define-library (calculisp expression written)
  (import (calculisp expression reading parse) (calculisp expression reading symbols)
          (calculisp expression binders) (calculisp expression conditions)
          (calculisp expression functions) (calculisp expression structure))
  (export as-written check-variable reserved-operator?))

(define deepest-nesting 1000)
(define most-parts 1000000)

;; `who`, if given, is the procedure that an error names. Plain input is only copied.
(define (as-written input (who #f)) (or (copy-if-plain input) (checked input who)))

(declare-plain-calls!
 `((+ . #f) (* . #f) (- . #f) (/ . #f) (expt . 2) (sqrt . 1)
   ,@(map (lambda (name) (cons name (function-property name 'arity)))
          (filter fixed-function? (functions-with 'arity)))))

(define (checked input who)
  (define parts 0)
  (define (reject e) (not-an-expression e who))
  (define (check e depth)
    (cond ((symbol? e) (let ((meant (usual-symbol e)))
                         (if (eq? meant e) e (check meant depth))))
          ((pair? e)
           (set! parts (+ parts 1))
           (when (> depth deepest-nesting)
             (error "the expression is circular, or nested more than 1000 deep"))
           (when (> parts most-parts)
             (out-of-budget "the expression is too large: it has millions of parts"))
           (unless (and (symbol? (car e)) (list? e)) (reject e))
           (refuse-infix-list e)
           (let ((inner (lambda (part) (check part (+ depth 1)))))
             (cond ((binder? (car e)) (checked-binder e inner))
                   ((eq? (car e) 'piecewise) (checked-piecewise e inner))
                   (else (checked-call (car e) (map inner (cdr e)))))))
          ((eqv? e +inf.0) infinity)
          ((eqv? e -inf.0) (list '- infinity))
          ((number? e) (if (or (exact? e) (finite? e)) e (reject e)))
          ((string? e) (check (parse-infix e) depth))
          ((poly? e) (check (poly->canonical e) depth))
          (else (reject e))))
  (check input 0))

(define (usual-symbol name)
  (case name
    ((π) 'pi)
    ((inf oo infinity +inf +oo +∞) infinity)
    ((-inf -oo -∞ -infinity) (list '- infinity))
    (else (spelled-expression name))))

(define (not-an-expression e who)
  (error (string (if who (string who ": ") "") "expected an expression, got") e))

(define arities '((expt . 2) (sqrt . 1) (= . 2) (!= . 2) (not . 1)))

(define (reserved-operator? head)
  (or (memq head '(+ - * / square ceiling log10 log2 piecewise quote))
      (assq head arities) (condition-operator? head) (binder? head)))

(define (checked-call head operands)
  (let ((call (cons head operands)))
    (if (memq head '(and or not)) (require-conditions call) (refuse-conditions call))
    (case head
      ((+ *) call)
      ((- / and or) (with-at-least 1 call))
      ((< <= > >=) (with-at-least 2 call))
      ((max min) (reduce-right (lambda (u v) (list head u v)) #f (cdr (with-at-least 1 call))))
      ((expt sqrt = != not) (with-arity (cdr (assq head arities)) call))
      ((log) (if (= (length operands) 2)
                 `(/ (log ,(car operands)) (log ,(cadr operands)))
                 (with-arity 1 call)))
      ((log10) `(/ (log ,(cadr (with-arity 1 call))) (log 10)))
      ((log2) `(/ (log ,(cadr (with-arity 1 call))) (log 2)))
      ((square) `(expt ,(cadr (with-arity 1 call)) 2))
      ((ceiling) `(- (floor (- ,(cadr (with-arity 1 call))))))
      ((quote quasiquote unquote unquote-splicing)
       (error "an expression needs no quotation marks inside it:" call))
      (else (cond ((function-property head 'arity) => (lambda (n) (with-arity n call)))
                  ((usual-name head) => (lambda (name) (as-written (cons name operands))))
                  ((null? operands) (not-an-expression call #f))
                  (else call))))))

(define (refuse-conditions call)
  (and-let* ((part (find condition? (operands call))))
    (error (string (if (call-of? '= part) "an equation" "a condition")
                   " cannot be part of an expression:")
           call)))

(define (require-conditions call)
  (for-each (lambda (part) (require-condition (operator call) part)) (operands call)))

(define (require-condition who e)
  (unless (condition? e) (error (string who ": expected a condition such as (< x 1), got") e)))

;; The result is flat, and may be checked again.
(define (checked-piecewise e check)
  (define (test? part) (or (eq? part 'else) (condition? part)))
  (let ((flat? (and (odd? (length e)) (pair? (cdr e)) (test? (third e)))))
    (unless (or flat? (and (pair? (cdr e))
                           (every (lambda (clause) (and (list? clause) (= (length clause) 2)))
                                  (cdr e))))
      (error "piecewise: expected (piecewise (value condition) ... (value else)), got" e))
    (let ((form (cons 'piecewise (map check (if flat? (cdr e) (concatenate (cdr e)))))))
      (refuse-conditions (cons 'piecewise (map first (piecewise-clauses form))))
      (for-each (lambda (test) (unless (eq? test 'else) (require-condition 'piecewise test)))
                (map second (piecewise-clauses form)))
      form)))

(define (checked-binder e check)
  (let ((counts (binder-counts (operator e))))
    (unless (memv (length (operands e)) counts)
      (wrong-count e (string (string-join (map number->string counts) " or ") " arguments"))))
  (let ((form (cons (operator e) (map check (operands e)))))
    (unless (call-of? 'derivative form) (refuse-conditions form))
    (check-variable (operator form) (bound-variable form))
    form))

;; The name behind an alias, or behind capitals as in classic Lisp.
(define (usual-name head)
  (or (function-alias head)
      (let* ((text (symbol->string head))
             (lower (string->symbol (string-downcase text))))
        (and (not (eq? lower head))
             (string=? text (string-upcase text))
             (or (built-in-function? lower) (function-alias lower) (assq lower arities)
                 (binder? lower))
             lower))))

(define (with-arity n call)
  (if (= (length (cdr call)) n) call (wrong-count call (arguments n))))

(define (with-at-least n call)
  (if (>= (length (cdr call)) n) call (wrong-count call (string "at least " (arguments n)))))

(define (arguments n) (string n (if (= n 1) " argument" " arguments")))

(define (wrong-count call expected)
  (error (string (car call) ": expected " expected ", got " (length (cdr call)) " in") call))

(define (check-variable who x)
  (let ((name (if (or (string? x) (symbol? x)) (as-written x) x)))
    (if (and (symbol? name) (not (constant? name)))
        name
        (error (string who ": expected a variable, got" (if (symbol? name) " the constant" ""))
               x))))
