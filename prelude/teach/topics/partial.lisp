;;; Partial derivatives: differentiate in one variable, and hold the others constant.

(define-library (calculisp teach topics partial)
  (import (calculisp expression) (calculisp calculus diff) (calculisp teach derivatives tidy)
          (calculisp teach derivatives working) (calculisp teach documents document)
          (calculisp teach documents letters) (calculisp teach questions topic))
  (export hessian-topic gradient-topic jacobian-topic mixed-partial-derivatives))

;; f_xy, for the function called NAME.
(define (subscripted name xs)
  (string->symbol (apply string name "_" xs)))

(define (named-function e xs)
  (let ((all (delete-duplicates (append xs (variables (canonical e))))))
    `(= (,(function-name e xs) ,@(sort all symbol<?)) ,e)))

(define (differentiating-partially label e x)
  (let-values (((blocks slope) (differentiating label e x))
               ((others) (delete x (variables (canonical e)))))
    `(,(car blocks)
      ,@(provided (pair? others) `((note "Hold " ,@(listing others) " constant.")))
      ,@(map with-round-d (cdr blocks)))))

(define (with-round-d e)
  (cond ((not (pair? e)) e)
        ((and (call-of? 'derivative e) (= (length e) 3))
         `(%partial-derivative ,(with-round-d (second e)) ,(third e)))
        (else (map with-round-d e))))

;; An entry is (name e path): the derivative of E, which is called NAME, in each variable of PATH in
;; turn. These blocks find the ENTRIES, and the lower derivatives that they need.
(define (partial-steps entries)
  (define (with-lower name e path)
    (map (lambda (n) (list name e (take path n))) (iota (length path) 1)))
  (define (steps name e path)
    (differentiating-partially (subscripted name path)
                               (partial-derivative-of e (drop-right path 1)) (last path)))
  (append-map (lambda (entry) (apply steps entry))
              (delete-duplicates (append-map (lambda (entry) (apply with-lower entry)) entries))))

(define (partial-derivative-of e path)
  (fold (lambda (x e) (textbook-derivative e x)) e path))

(define mixed-partial-derivatives
  (make-topic
   'title "Partial derivatives"
   'parameters '((e function) (x variable) (y variable) (more variable ...))
   'statement (lambda (e x y more)
                `("Find " ,(subscripted (function-name e x y more) (cons* x y more)) " if "
                  ,(named-function e (cons* x y more)) "."))
   'answer (lambda (e x y more) (partial-derivative-of e (cons* x y more)))
   'kind 'expression
   'library "calculus/derivative-rules"
   'steps (lambda (e x y more)
            (let* ((path (cons* x y more)) (name (function-name e path)))
              `(,@(partial-steps `((,name ,e ,path)))
                ,@(concluding `(equation ,(subscripted name path)
                                         ,(partial-derivative-of e path))))))))

;; The working for a matrix, with (ENTRY row column) for each of ROWS and COLUMNS.
(define (array-steps entry rows columns)
  (define table (map (lambda (row) (map (lambda (column) (entry row column)) columns)) rows))
  (define (array show)
    `(%matrix ,@(map (lambda (row) (cons '%list (map (lambda (entry) (apply show entry)) row)))
                     table)))
  `(,@(partial-steps (concatenate table))
    ,@(concluding `(equation ,(array (lambda (name e path) (subscripted name path)))
                             ,(array (lambda (name e path) (partial-derivative-of e path)))))))

(define gradient-topic
  (make-topic
   'title "Gradients"
   'parameters '((e function) (xs variables))
   'statement (lambda (e xs) `("Find the gradient of " ,(named-function e xs) "."))
   'answer (lambda (e xs) (map (lambda (x) (textbook-derivative e x)) xs))
   'kind 'sequence
   'library "calculus/derivative-rules"
   'steps (lambda (e xs) (array-steps (lambda (f x) `(,f ,e (,x))) (list (function-name e xs)) xs))
   'problems '(((gradient (+ (* ?c (expt x ?n) y) (expt y ?n)) (x y)))
               ((gradient (* (expt x ?n) (?outer (* ?c y))) (x y))
                (gradient (/ x (+ x (* ?c y))) (x y)))
               ((gradient (?outer (* (expt x ?n) y)) (x y))
                (gradient (log (+ (expt x 2) (* ?c (expt y 2)))) (x y))))))

(define jacobian-topic
  (make-topic
   'title "Jacobian matrices"
   'parameters '((es expressions) (xs variables))
   'statement (lambda (es xs)
                `("Find the Jacobian matrix of "
                  ,@(listing (map (lambda (name e) `(= ,name ,e)) (component-names es xs) es))
                  " with respect to " ,@(listing xs) "."))
   'answer jacobian
   'kind 'sequence
   'library "calculus/derivative-rules"
   'steps (lambda (es xs)
            (array-steps (lambda (named x) `(,@named (,x))) (zip (component-names es xs) es) xs))))

(define (component-names es xs)
  (let ((letters (unused-letters '(u v w p q r s) es xs)))
    (map (lambda (n)
           (if (< n (length letters)) (list-ref letters n) (string->symbol (string "u" n))))
         (iota (length es)))))

(define hessian-topic
  (make-topic
   'title "Hessian matrices"
   'parameters '((e function) (xs variables))
   'statement (lambda (e xs) `("Find the Hessian matrix of " ,(named-function e xs) "."))
   'answer hessian
   'kind 'sequence
   'library "calculus/derivative-rules"
   'steps (lambda (e xs) (array-steps (lambda (x y) `(,(function-name e xs) ,e (,x ,y))) xs xs))))
