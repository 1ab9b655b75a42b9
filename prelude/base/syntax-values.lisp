;;; Forms that take several values at once.

(define-library (calculisp base syntax-values)
  (public receive let-values let*-values define-values))

;; (receive parameters expression body ...)
;; Run the body with the parameters bound to the values of the expression.
;;   (receive (q r) (floor/ 7 2) (list q r))  =>  (3 1)
(define-syntax receive
  (syntax-rules ()
    ((_ parameters expression body more ...)
     (call-with-values (lambda () expression) (lambda parameters body more ...)))))

;; (let*-values ((parameters expression) ...) body ...)
;; Like let*, for expressions that return several values.
(define-syntax let*-values
  (syntax-rules ()
    ((_ () body more ...) (let () body more ...))
    ((_ ((parameters expression) . bindings) body more ...)
     (receive parameters expression (let*-values bindings body more ...)))))

;; (let-values ((parameters expression) ...) body ...)
;; Like let, for expressions that return several values.
(define-syntax let-values
  (syntax-rules ()
    ((_ () body more ...) (let () body more ...))
    ((_ ((parameters expression)) body more ...) (receive parameters expression body more ...))
    ((_ ((parameters expression) . bindings) body more ...)
     ;; The other expressions must not see these parameters, so they are bound last.
     (receive results expression
       (let-values bindings
         (apply (lambda parameters body more ...) results))))))

;; (define-values parameters expression)
;; Define each parameter as one of the values of the expression.
(define-syntax define-values
  (syntax-rules ()
    ((_ (name ...) expression)
     (define-from-list (receive (name ...) expression (list name ...)) name ...))
    ((_ (name ... . rest) expression)
     (define-from-list (receive (name ... . rest) expression (list name ... rest))
       name ... rest))))

(define-syntax define-from-list
  (syntax-rules ()
    ((_ expression) (define ignored expression))
    ((_ expression name . names)
     (begin
       (define results expression)
       (define name (car results))
       (define-from-list (cdr results) . names)))))
