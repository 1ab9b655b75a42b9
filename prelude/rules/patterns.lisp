;;; Compiling a rule to Lisp code, when its macro is expanded.
;;;
;;; A pattern becomes nested tests, each of which gives #f on failure. Where there is a choice,
;;; as in which term of a sum a pattern stands for, the rest of the match is a procedure that is
;;; tried on each alternative. So the compiler is written with continuations: `then` takes the
;;; variables bound so far and gives the code for all that follows.

(define-library (calculisp rules patterns)
  (import (calculisp base macro-tools))
  (export compile-rule pattern-variable? segment-variable? guarded-variable? rule-parts rename))

(define (pattern-variable? x) (and (symbol? x) (symbol-starts-with? x "?") (not (named? "?" x))))
(define (segment-variable? x) (and (symbol? x) (symbol-starts-with? x "??")))
(define (guarded-variable? x) (and (list? x) (= (length x) 3) (named? "?" (car x))))

;; (name ["statement"] pattern condition... => template), as five values.
(define (rule-parts rule)
  (define (malformed) (error "a rule is written: name pattern [when test] => result; got" rule))
  (unless (and (list? rule) (>= (length rule) 4) (symbol? (car rule))) (malformed))
  (let* ((stated? (string? (cadr rule)))
         (body (if stated? (cddr rule) (cdr rule))))
    (receive (conditions result) (break (lambda (x) (named? "=>" x)) (cdr body))
      (unless (and (= (length result) 2) (even? (length conditions))) (malformed))
      (values (car rule) (if stated? (cadr rule) "") (car body) conditions (cadr result)))))

;; Code for a rule. Its procedure takes a subject, a context, a way to construct lists, and
;; whether to give the bindings in place of the result. `context` is a name or #f.
(define (compile-rule rule context macro-rename)
  (receive (name statement pattern conditions template) (rule-parts rule)
    (parameterize ((renamer macro-rename))
      (call 'make-rule (quoted name) statement (quoted pattern) (quoted template)
            (compile-procedure pattern conditions template context)))))

(define (compile-procedure pattern conditions template context)
  (let* ((subject (rename 'subject))
         (given (or context (rename 'context)))
         (alias (and context (string->symbol (string-append "?" (symbol->string context)))))
         (body (match pattern subject (if alias (list alias) '())
                      (lambda (bound)
                        (check conditions bound (lambda (bound) (outcome template bound)))))))
    `(,(rename 'lambda) (,subject ,given construct ,(rename 'bindings?))
      ,(if alias (bind alias given body) body))))

;;; Pieces of code. Their names are renamed, so that those in a user's tests cannot clash with them.

(define renamer (make-parameter #f))
(define (rename name) ((renamer) name))

(define (quoted x) `(,(rename 'quote) ,x))
(define (temporary) (rename (numbered-symbol "part")))
(define (call name . arguments) (cons (rename name) arguments))
(define (bind variable value body) `(,(rename 'let) ((,variable ,value)) ,body))
(define (provided test body) `(,(rename 'if) ,test ,body #f))

(define (with-value code use)
  (let ((name (temporary))) (bind name code (use name))))

;;; Patterns. `subject` is the name of what is to match, and `subjects` that of a list.

(define (match pattern subject bound then)
  (cond ((pattern-variable? pattern) (match-variable pattern subject bound then))
        ((guarded-variable? pattern)
         (provided `(,(caddr pattern) ,subject) (match (cadr pattern) subject bound then)))
        ((not (pair? pattern))
         (provided (call 'eqv? subject (quoted pattern)) (then bound)))
        ((or (named? "+" (car pattern)) (named? "*" (car pattern)))
         (with-value (call 'operands-under (quoted (car pattern)) subject)
           (lambda (rest)
             (with-at-least (count (lambda (p) (not (segment-variable? p))) (cdr pattern)) rest
                            (match-any-order (car pattern) (most-specific-first (cdr pattern))
                                             rest bound then)))))
        (else (provided (call 'pair? subject) (match-in-order pattern subject bound then)))))

;; Counting first spares trying every order of too few subjects.
(define (with-at-least n subjects body)
  (if (= n 0)
      body
      (provided (call 'pair? subjects) (with-at-least (- n 1) (call 'cdr subjects) body))))

;; A variable is bound where it first occurs, and compared after that.
(define (match-variable variable subject bound then)
  (if (memq variable bound)
      (provided (call (if (segment-variable? variable) 'equal? 'same?) variable subject)
                (then bound))
      (bind variable subject (then (cons variable bound)))))

(define (match-in-order patterns subjects bound then)
  (cond ((null? patterns) (provided (call 'null? subjects) (then bound)))
        ((segment-variable? (car patterns))
         (match-choice 'try-each-split (car patterns) subjects bound
                       (lambda (rest bound) (match-in-order (cdr patterns) rest bound then))))
        (else
         (provided (call 'pair? subjects)
                   (with-value (call 'car subjects)
                     (lambda (first)
                       (match (car patterns) first bound
                              (lambda (bound)
                                (with-value (call 'cdr subjects)
                                  (lambda (rest)
                                    (match-in-order (cdr patterns) rest bound then)))))))))))

(define (match-any-order head patterns subjects bound then)
  (cond ((null? patterns) (provided (call 'null? subjects) (then bound)))
        ((segment-variable? (car patterns))
         (when (pair? (cdr patterns))
           (error "a sum or product can have only one segment variable:" (cons head patterns)))
         (match-variable (car patterns) subjects bound then))
        ((and (null? (cdr patterns)) (pattern-variable? (car patterns)))
         (provided (call 'pair? subjects)
                   (with-value (call 'join-operands (quoted head) subjects)
                     (lambda (all) (match-variable (car patterns) all bound then)))))
        (else
         (match-choice 'try-each-operand (car patterns) subjects bound
                       (lambda (rest bound)
                         (match-any-order head (cdr patterns) rest bound then))))))

;; `chooser` tries each way to take something for the pattern and leave the rest.
(define (match-choice chooser pattern subjects bound then)
  (let ((chosen (temporary)) (rest (temporary)))
    (call chooser subjects
          `(,(rename 'lambda) (,chosen ,rest)
            ,(match pattern chosen bound (lambda (bound) (then rest bound)))))))

;; Fixed shapes are matched before variables, which leaves fewer choices to undo.
(define (most-specific-first patterns)
  (append (remove pattern-variable? patterns)
          (remove segment-variable? (filter pattern-variable? patterns))
          (filter segment-variable? patterns)))

;;; Conditions and results.

(define (check conditions bound then)
  (cond ((null? conditions) (then bound))
        ((named? "when" (car conditions))
         (provided (cadr conditions) (check (cddr conditions) bound then)))
        ((and (named? "where" (car conditions)) (list? (cadr conditions)))
         `(,(rename 'and-let*) ,(cadr conditions)
           ,(check (cddr conditions) (append (reverse (map car (cadr conditions))) bound) then)))
        (else (error "expected when or where in a rule, got" (car conditions)))))

;; The segment variables that stand for one operand, because `...` is mapping over them.
(define mapped (make-parameter '()))

(define (build template bound)
  (cond ((pattern-variable? template)
         (if (memq template bound)
             template
             (error "the result of a rule has a variable that its pattern lacks:" template)))
        ((pair? template)
         `(construct ,(build (car template) bound) ,(build-operands (cdr template) bound)))
        ((named? "e" template) (build '(exp 1) bound))
        ((and (number? template) (not (real? template)))
         (build `(+ ,(real-part template) (* ,(imag-part template) (sqrt -1))) bound))
        (else (quoted template))))

;; Not as a tail call, which would go by the trampoline.
(define (build-at-once template bound) (call 'or (build template bound) #f))

(define (build-operands templates bound)
  (cond ((null? templates) (quoted '()))
        ((and (pair? (cdr templates)) (named? "..." (cadr templates)))
         (let ((segment (first-segment (car templates))))
           (spliced (call 'map `(,(rename 'lambda) (,segment)
                                 ,(parameterize ((mapped (cons segment (mapped))))
                                    (build-at-once (car templates) bound)))
                          (if (memq segment (mapped)) (call 'list segment) segment))
                    (cddr templates) bound)))
        ((and (segment-variable? (car templates)) (not (memq (car templates) (mapped))))
         (spliced (build (car templates) bound) (cdr templates) bound))
        (else (call 'cons (build (car templates) bound) (build-operands (cdr templates) bound)))))

(define (spliced code later-templates bound)
  (if (null? later-templates) code (call 'append code (build-operands later-templates bound))))

(define (outcome template bound)
  `(,(rename 'if) ,(rename 'bindings?)
    ,(apply call 'list (map (lambda (v) (call 'cons (quoted (plain-name v)) v)) (reverse bound)))
    ,(build-at-once template bound)))

(define (first-segment template)
  (define (search e) (if (pair? e) (any search e) (and (segment-variable? e) e)))
  (or (search template) (error "... in a rule must follow a segment variable, not" template)))

(define (plain-name variable)
  (let ((text (symbol->string variable)))
    (string->symbol (substring text
                               (cond ((segment-variable? variable) 2)
                                     ((pattern-variable? variable) 1)
                                     (else 0))
                               (string-length text)))))
