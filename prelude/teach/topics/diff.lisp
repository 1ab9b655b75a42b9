;;; Derivatives: by the rules, from first principles, by logarithms, and at a point.

(define-library (calculisp teach topics diff)
  (import (calculisp base budget) (calculisp expression) (calculisp calculus diff)
          (calculisp teach derivatives at-a-point) (calculisp teach derivatives first-principles)
          (calculisp teach derivatives logarithmic) (calculisp teach derivatives tidy)
          (calculisp teach derivatives working) (calculisp teach documents document)
          (calculisp teach documents letters) (calculisp teach documents written)
          (calculisp teach questions question) (calculisp teach questions topic)
          (calculisp teach topics partial))
  (export diff-at-topic diff-topic first-principles-topic log-diff-topic slope-conclusion)
  (public diff-at))

(define (derivative-of e x (n 1))
  (textbook-derivative (diff e x (- n 1)) x))

(define (with-respect-to e x)
  (let ((others (delete x (variables (canonical e)))))
    `(" with respect to " ,x
      ,@(provided (pair? others) `(", holding " ,@(listing others) " constant"))
      ".")))

(define derivatives
  (make-topic
   'title "Derivatives"
   'parameters '((e function) (x variable) (n order 1))
   'statement (lambda (e x n)
                (if (= n 1)
                    `("Differentiate " ,e ,@(with-respect-to e x))
                    `("Find the " ,(ordinal n) " derivative of " ,e ,@(with-respect-to e x))))
   'answer derivative-of
   'kind 'expression
   'library "teach/derivatives/tidy"
   'steps derivative-steps))

(define diff-topic (list derivatives mixed-partial-derivatives))

(define log-diff-topic
  (make-topic
   'title "Logarithmic differentiation"
   'parameters '((e function) (x variable))
   'statement (lambda (e x) `("Differentiate " ,e " by taking logarithms."))
   'answer derivative-of
   'kind 'expression
   'library "teach/derivatives/logarithmic"
   'steps logarithmic-steps
   'problems '(((log-diff (expt x (* ?c x)) x)
                (log-diff (* (expt ?linear ?n) (expt (+ (expt x 2) ?c) ?n)) x))
               ((log-diff (expt x ?trig) x)
                (log-diff (/ (* (expt x ?n) (sqrt (+ x ?c))) (expt ?linear ?whole)) x))
               ((log-diff (expt (+ (expt x 2) ?c) ?basic) x)
                (log-diff (expt (log x) (* ?c x)) x)))))

;;; At a point

;; (diff-at e x a [facts])
;; The derivative of E at X = A, or `undefined`. FACTS give values of undefined functions.
;;   (diff-at "x^3" 'x 2)  =>  12
;;   (diff-at "|x - 1|" 'x 1)  =>  undefined
;;   (diff-at "x f(x)" 'x 2 '("f(2) = 5" "f'(2) = 3"))  =>  11
(define (diff-at e x a (facts '()))
  (answer-to 'diff-at e x a facts))

(define (derivative-at e x a facts)
  (if (by-facts? e facts)
      (slope-from-facts e x (canonical a) facts)
      (slope-at-point (with-constants e facts) x (canonical a))))

(define (by-facts? e facts)
  (and (pair? facts) (holds-unknown-function? (canonical e))))

;; Facts such as k = 3.
(define (with-constants e facts)
  (fold (lambda (fact e) (replaced e (second fact) (third fact))) e facts))

(define (slope-conclusion name x a slope)
  (concluding (if (eq? slope 'undefined)
                  `(note ,(prime name x a) " does not exist.")
                  `(equation ,(prime name x a) ,slope))))

(define diff-at-topic
  (make-topic
   'title "The derivative at a point"
   'parameters '((e function) (x variable) (a number) (facts values ()))
   'statement (lambda (e x a facts)
                (let ((name (function-name e x facts)))
                  `("Find " ,(prime name x a) " if " ,@(listing (cons `(= (,name ,x) ,e) facts))
                    ".")))
   'answer derivative-at
   'kind 'expression
   'mistakes (lambda (e x a facts)
               `((point "That is the value of the function there, not its slope."
                        ,(replaced e x a))))
   'library "teach/derivatives/at-a-point"
   'steps (lambda (e x a facts)
            (let ((name (function-name e x facts)) (slope (derivative-at e x a facts)))
              `(,@(cond ((not (by-facts? e facts)) (slope-steps name (with-constants e facts) x a))
                        ((eq? slope 'undefined)
                         '((step "No value:" "with these values, the function is not defined.")))
                        ((equal? slope (held-slope e x (canonical a)))
                         '((step "No rule applies:" "these values do not settle the slope.")))
                        (else (steps-from-facts name e x a facts)))
                ,@(slope-conclusion name x a slope))))
   'problems '(((diff-at ?cubic x ?small) (diff-at (* ?linear ?quadratic) x ?small))
               ((diff-at (/ ?linear (+ (expt x 2) ?c)) x ?small)
                (?let ((a ?n))
                      (diff-at (* (f x) (g x)) x a
                               ((= (f a) ?c) (= (g a) ?small) (= (derivative (f t) t a) ?small)
                                (= (derivative (g t) t a) ?c)))))
               ((?let ((a ?small) (b ?c))
                      (diff-at (f (g x)) x a
                               ((= (g a) b) (= (derivative (g t) t a) ?c)
                                (= (derivative (f t) t b) ?small))))
                (?let ((a ?n)) (diff-at (* (?one-of x (- x a)) (abs (- x a))) x a))))))

;;; From first principles

(define (derivative-by-definition e x a) (if a (derivative-at e x a '()) (derivative-of e x)))

(define (from-first-principles e x a)
  (let* ((name (function-name e x))
         (slope (derivative-by-definition e x a))
         (near (if a (formula-beside e x (canonical a) '+) e)))
    `(,@(cond ((and a (not (and (height-at e x (canonical a))
                                (rules-apply-at? (real-canonical e) x (canonical a)))))
               (slope-steps name e x a))
              ((if-defined (lambda () (first-principles-steps name near x (or a x)))))
              (else (error "first-principles: algebra and the standard limits do not suffice for"
                           e)))
      ,@(slope-conclusion name x a slope))))

(define first-principles-topic
  (make-topic
   'title "The derivative from first principles"
   'parameters '((e function) (x variable) (a number #f))
   'statement (lambda (e x a)
                (let ((name (function-name e x)))
                  `("Find " ,(prime name x a) " from first principles, if " (= (,name ,x) ,e) ".")))
   'answer derivative-by-definition
   'kind 'expression
   'library "teach/derivatives/first-principles"
   'steps from-first-principles
   'problems '(((first-principles ?quadratic x) (first-principles ?quadratic x ?small))
               ((first-principles ?cubic x) (first-principles (/ ?c ?linear) x))
               ((first-principles (sqrt ?linear) x) (first-principles (/ x ?linear) x)
                (first-principles (/ ?c (sqrt x)) x)))))
