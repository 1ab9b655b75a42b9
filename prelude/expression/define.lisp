;;; Adding a function to the table.

(define-library (calculisp expression define)
  (import (calculisp base macro-tools) (calculisp expression canonical)
          (calculisp expression decimals) (calculisp expression functions)
          (calculisp expression generic) (calculisp expression numbers)
          (calculisp expression signs) (calculisp expression structure)
          (calculisp expression written))
  (public define-function))

;; (define-function (name parameter ...) property ...)
;; Add a function that diff, integrate, numeric and the printers know, and define it as a procedure.
;; The properties: (derivative formula) and (antiderivative formula), in the last parameter;
;; (definition formula) or (numeric procedure), to evaluate it; (values (argument value) ...);
;; (parity odd) or (parity even); (period p); (inverse name); (domain interval ...);
;; (range low high); (poles formula), (jumps formula) and (corners formula), each zero at those
;; places; (at-infinity formula) and (at-minus-infinity formula), its limit or leading term there;
;; (name "text") and (latex "text").
;;   (let () (define-function (hav u) (derivative (/ (sin u) 2))) (diff (hav '(* 2 x)) 'x))
;;   =>  (sin (* 2 x))
(define-syntax define-function
  (er-macro-transformer
   (lambda (form rename compare)
     (define (quoted x) `(,(rename 'quote) ,x))
     (define (property clause)
       (unless (and (list? clause) (>= (length clause) 2) (symbol? (car clause)))
         (error "define-function: expected a property such as (derivative (cos u)), got" clause))
       (if (named? "numeric" (car clause))
           `(,(rename 'list) ,(quoted (car clause)) ,@(cdr clause))
           (quoted clause)))
     (unless (and (list? form) (pair? (cdr form)) (list? (cadr form))
                  (>= (length (cadr form)) 2) (every symbol? (cadr form)))
       (error "define-function: expected (define-function (name parameter ...) property ...), got"
              form))
     (let ((name (caadr form)) (parameters (cdadr form)))
       `(,(rename 'define) ,name
         (,(rename 'begin)
          (,(rename 'add-user-function!) ,(quoted name) ,(quoted parameters)
                                         (,(rename 'list) ,@(map property (cddr form))))
          (,(rename 'let) ()
           (,(rename 'define) (,name ,@parameters)
            (,(rename 'apply-function) ,(quoted name) (,(rename 'list) ,@parameters)))
           ,name)))))))

(define (add-user-function! name parameters properties)
  (when (or (fixed-function? name) (reserved-operator? name) (function-alias name))
    (error "define-function: this function is built in:" name))
  (for-each (lambda (u) (check-variable 'define-function u)) parameters)
  (add-function! (cons (cons name parameters)
                       (map (lambda (clause) (checked-property name parameters clause))
                            properties))))

(define (checked-property name parameters clause)
  (define (expect ok? what)
    (unless ok? (error (string "define-function: expected " what ", got") clause))
    clause)
  (define (formula e) (table-formula name (length parameters) e))
  (define (without-itself e)
    (expect (not (contains-operator? (formula e) (list name))) "a formula in other functions")
    (formula e))
  (define (fixed e)
    (expect (constant? (as-written e)) "a constant")
    (or (non-number (as-written e)) (without-itself e)))
  (define (each? length-wanted)
    (every (lambda (entry) (and (list? entry) (= (length entry) length-wanted))) (cdr clause)))
  (let ((key (car clause)) (value (cadr clause)))
    (unless (memq key '(values domain range))
      (expect (null? (cddr clause)) "one value for the property"))
    (when (memq key '(values parity inverse period range keeps-sign))
      (expect (null? (cdr parameters)) "a function of one parameter for this property"))
    (case key
      ((derivative antiderivative) (list key (formula value)))
      ((definition poles jumps corners) (list key (without-itself value)))
      ((at-infinity at-minus-infinity)
       (expect (not (non-number (as-written value))) "a finite limit, or a leading term")
       (list key (without-itself value)))
      ((period) (expect (known-positive? (canonical value)) "a positive period")
                (list key (fixed value)))
      ((values) (expect (each? 2) "(values (argument value) ...)")
                (cons key (map (lambda (entry) (map without-itself entry)) (cdr clause))))
      ((domain) (expect (and (each? 3) (every interval-kind? (map car (cdr clause))))
                        "intervals such as (open 0 +inf.0)")
                (expect (ascending? (map fixed (append-map cdr (cdr clause)))) "ascending ends")
                (cons key (map (lambda (i) (cons (car i) (map fixed (cdr i)))) (cdr clause))))
      ((range) (expect (and (= (length clause) 3) (ascending? (map fixed (cdr clause))))
                       "(range low high)")
               (list key (outer-bound (fixed value) -1) (outer-bound (fixed (last clause)) 1)))
      ((parity) (expect (memq value '(odd even)) "(parity odd) or (parity even)"))
      ((keeps-sign) (expect (boolean? value) "#t or #f"))
      ((inverse) (expect (symbol? value) "the name of the inverse"))
      ((name latex) (expect (string? value) "a string"))
      ((numeric) (expect (procedure? value) "a procedure"))
      (else (expect #f (string "derivative, antiderivative, definition, numeric, values, parity, "
                               "period, inverse, domain, range, keeps-sign, poles, jumps, corners, "
                               "at-infinity, at-minus-infinity, name or latex"))))))

(define (interval-kind? name) (memq name '(open closed open-closed closed-open)))

(define (end-value end) (if (number? end) end (evaluate-real-at end '())))

(define (ascending? ends)
  (let ((numbers (map end-value ends))) (and (every real? numbers) (apply <= numbers))))

;; The table's ranges are numbers, so a bound such as pi/2 is rounded outwards.
(define (outer-bound end side)
  (cond ((not (number? end)) (+ (end-value end) (* side 1e-12 (abs (end-value end)))))
        ((finite? end) (decimal->ratio end))
        (else end)))

;; The table's formulas spell e and complex numbers with operators, as `fill-in` needs.
(define (table-formula name arity written)
  (let spell ((e (as-written written)))
    (cond ((eq? e 'e) (list 'exp 1))
          ((and (number? e) (not (real? e))) `(+ ,(real-part e) (* ,(imag-part e) (sqrt -1))))
          ((not (pair? e)) e)
          ((and (eq? (car e) name) (not (= (length (cdr e)) arity)))
           (error "define-function: the wrong number of arguments in" e))
          (else (cons (car e) (map spell (cdr e)))))))
