;;; Rewrite rules: a pattern, conditions, and a result.
;;;
;;;   (define-rules logarithm-rules
;;;     (power "The logarithm of a power."
;;;       (log (expt ?u ?n)) when (known-positive? ?u)  =>  (* ?n (log ?u))))
;;;
;;;   ?u                any expression; if it is repeated, the same one
;;;   ??us              a segment: any number of operands
;;;   (? ?n integer?)   an expression that passes a test
;;;
;;; Sums and products match in any order, and their last variable takes all that remains.
;;; `when test` and `where ((?v form) ...)` are Lisp; #f from either makes the match try again.
;;; A `where` form builds lists with (construct head operands), so that it serves both for
;;; canonical results and for results as written. In a result, `(f ??us) ...` maps over a segment.
;;; With (define-rules (name x) ...), the rules are applied with a context, seen as x and ?x.

(define-library (calculisp rules engine)
  (import (calculisp expression) (calculisp rules patterns))
  (export define-rules rules make-rule-set rule-set? rule-set-rules rule-set-append rule-name
          rule-statement apply-rules apply-rules-with rewrite-with construct-as-written
          match-rules match-rule match-bindings match-result match-result-as-written))

;; (rules context rule ...) is a rule set; context is a name or #f.
(define-syntax rules
  (er-macro-transformer
   (lambda (form rename compare)
     `(,(rename 'make-rule-set)
       (,(rename 'list) ,@(map (lambda (rule) (compile-rule rule (cadr form) rename))
                               (cddr form)))))))

(define-syntax define-rules
  (er-macro-transformer
   (lambda (form rename compare)
     (let ((header (if (pair? (cadr form)) (cadr form) (list (cadr form) #f))))
       `(,(rename 'define) ,(car header) (,(rename 'rules) ,(cadr header) ,@(cddr form)))))))

(define-record-type <rule>
  (make-rule name statement pattern template procedure)
  rule?
  (name rule-name)
  (statement rule-statement)
  (pattern rule-pattern)
  (template rule-template)
  (procedure rule-procedure))

;;; What compiled patterns call.

;; Inside a pattern, (* p ??rest) also matches a lone p.
(define (operands-under head e)
  (if (and (pair? e) (eq? (car e) head)) (cdr e) (list e)))

(define (try-each-operand operands try)
  (let next ((passed '()) (rest operands))
    (and (pair? rest)
         (or (try (car rest) (append-reverse passed (cdr rest)))
             (next (cons (car rest) passed) (cdr rest))))))

(define (try-each-split operands try)
  (let next ((passed '()) (rest operands))
    (or (try (reverse passed) rest)
        (and (pair? rest) (next (cons (car rest) passed) (cdr rest))))))

;;; A rule set remembers which of its rules can match each operator, and their procedures.

(define-record-type <rule-set>
  (indexed-rule-set rules index)
  rule-set?
  (rules rule-set-rules)
  (index rule-set-index))

(define (make-rule-set rules) (indexed-rule-set rules (make-hash-table)))
(define (rule-set-append . sets) (make-rule-set (append-map rule-set-rules sets)))

;; A list of (procedure . rule).
(define (candidates set e)
  (let ((head (and (pair? e) (car e))))
    (or (hash-table-ref/default (rule-set-index set) head #f)
        (let ((found (filter-map (lambda (rule)
                                   (and (may-match? (rule-pattern rule) head)
                                        (cons (rule-procedure rule) rule)))
                                 (rule-set-rules set))))
          (hash-table-set! (rule-set-index set) head found)
          found))))

(define (may-match? pattern head)
  (or (not (pair? pattern))
      (eq? (car pattern) head)
      (symbol-starts-with? (car pattern) "?")))

;;; Applying rules.

;; The result of the first rule that matches e, its lists made by construct; or #f.
(define (apply-rules-with construct set e context)
  (let next ((rules (candidates set e)))
    (and (pair? rules)
         (or ((caar rules) e context construct #f)
             (next (cdr rules))))))

(define (apply-rules set e (context #f))
  (apply-rules-with make-expression set e context))

(define most-rewrites 2000)
(define most-growth 20000)

;; Rewrite everywhere, from the leaves up, until no rule changes anything.
(define (rewrite-with set e (context #f))
  (let ((remaining (+ most-rewrites (* 4 (expression-size e))))
        (largest (+ most-growth (* 20 (expression-size e))))
        (finished (make-hash-table)))
    (let rewrite ((e e))
      (if (hash-table-ref/default finished (expression-key e) #f)
          e
          (let* ((inside (map-operands rewrite e))
                 (result (apply-rules set inside context)))
            (cond ((or (not result) (same? result inside))
                   (hash-table-set! finished (expression-key inside) #t)
                   inside)
                  ((or (zero? remaining) (> (expression-size result) largest))
                   (error "the rules never finish: one may undo another, or match its own result"))
                  (else (set! remaining (- remaining 1))
                        (rewrite result))))))))

;;; One step, with its reasons, on an expression that need not be canonical.

(define-record-type <match>
  (make-match rule bindings result)
  match?
  (rule match-rule)
  (bindings match-bindings)
  (result match-result-as-written))

(define (construct-as-written head operands)
  (cond ((not (memq head '(+ *))) (cons head operands))
        ((null? operands) (if (eq? head '+) 0 1))
        (else (join-operands head operands))))

(define (match-rules set e (context #f))
  (any (lambda (rule)
         (define (run bindings?) ((rule-procedure rule) e context construct-as-written bindings?))
         (and-let* ((bindings (run #t)))
           (make-match rule bindings (run #f))))
       (map cdr (candidates set e))))

(define (match-result match) (canonical (match-result-as-written match)))
