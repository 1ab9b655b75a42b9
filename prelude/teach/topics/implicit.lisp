;;; Slopes of curves that are not given as graphs, and rates that an equation relates.

(define-library (calculisp teach topics implicit)
  (import (calculisp base notes) (calculisp expression) (calculisp simplify) (calculisp calculus)
          (calculisp solve) (calculisp teach derivatives at-a-point)
          (calculisp teach derivatives implicit) (calculisp teach derivatives rates)
          (calculisp teach derivatives tidy) (calculisp teach derivatives working)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach questions question)
          (calculisp teach questions topic) (calculisp teach topics diff)
          (calculisp teach topics tangents))
  (export related-rate-topic implicit-diff-topic parametric-diff-topic inverse-diff-topic)
  (public implicit-diff parametric-diff inverse-diff related-rate))

;; dy/dx on the curve EQUATION, in terms of X and Y; or the Nth derivative.
;;   (implicit-diff "x^2 + y^2 = 25" 'y 'x)  =>  (- (/ x y))
;;   (implicit-diff "x^2 + y^2 = 1" 'y 'x 2)  =>  (/ -1 (expt y 3))
(define (implicit-diff equation y x (n 1))
  (answer-to 'implicit-diff equation y x n))

(define implicit-diff-topic
  (make-topic
   'title "Implicit differentiation"
   'parameters '((equation equation) (y variable) (x variable) (n order 1))
   'statement (lambda (equation y x n) `("Find " ,(leibniz-form y x n) " if " ,equation "."))
   'answer (lambda (equation y x n) (present (implicit-derivative equation y x n)))
   'kind 'expression
   'library "teach/derivatives/implicit"
   'steps implicit-steps
   'problems '(((implicit-diff (= (?+- (expt x ?n) (* ?c (expt y ?n))) ?c) y x))
               ((implicit-diff (= (+ (expt x 2) (* ?c x y) (expt y ?n)) ?c) y x)
                (implicit-diff (= (+ (expt x 3) (expt y 3)) (* ?c x y)) y x))
               ((implicit-diff (= (?outer (* x y)) (+ x (* ?c y))) y x)
                (implicit-diff (= (?+- (expt x 2) (* ?c (expt y 2))) ?c) y x 2)))))

;;; Parametric curves

;; dy/dx, or the Nth derivative, on the curve x = X-OF-T, y = Y-OF-T, in terms of T.
;;   (parametric-diff "t^2" "t^3" 't)  =>  (* 3/2 t)
(define (parametric-diff x-of-t y-of-t t (n 1))
  (answer-to 'parametric-diff x-of-t y-of-t t n))

(define (over-speed e x-of-t t)
  (let ((speed (differentiate (value-of-line x-of-t) t)))
    (when (proved-zero? speed)
      (error "parametric-diff: the line is vertical, since x does not change with" t))
    (present (compact-form (div (differentiate (value-of-line e) t) speed)))))

(define (parametric-derivative x-of-t y-of-t t n)
  (fold (lambda (_ e) (over-speed e x-of-t t)) y-of-t (iota n)))

(define (coordinate-letters . expressions)
  (let ((x (unused-letter 'x expressions)))
    (values x (unused-letter 'y x expressions))))

(define (parametric-steps x-of-t y-of-t t order)
  (let*-values (((x y) (coordinate-letters x-of-t y-of-t t))
                ((opening speed) (differentiating (leibniz-form x t) x-of-t t)))
    (define (steps-to n)
      (let*-values (((before) (parametric-derivative x-of-t y-of-t t (- n 1)))
                    ((label)
                     (if (= n 1) (leibniz-form y t) `(derivative ,(leibniz-form y x (- n 1)) ,t)))
                    ((blocks rate) (differentiating label before t))
                    ((raw) `(/ ,rate ,speed))
                    ((result) (over-speed before x-of-t t)))
        `(,@blocks
          (step "Divide" "by " ,(leibniz-form x t) ", where that is not 0: this is the chain rule.")
          ,(arriving (leibniz-form y x n) raw result))))
    `(,@opening
      ,@(append-map steps-to (iota order 1))
      ,@(concluding `(equation ,(leibniz-form y x order)
                               ,(parametric-derivative x-of-t y-of-t t order))))))

(define (parametric-mistakes x y t order)
  (let ((dx `(derivative ,x ,t)) (dy `(derivative ,y ,t)))
    (if (eqv? order 1)
        `((chain "Divide dy/dt by dx/dt." ,dy)
          (chain "It is dy/dt over dx/dt, not the other way round." (/ ,dx ,dy)))
        `((unfinished "That is the first derivative: go on." (/ ,dy ,dx))
          (chain "Each derivative with respect to x divides by dx/dt again."
                 (derivative (/ ,dy ,dx) ,t))
          (chain "Differentiate dy/dx as a whole, and divide by dx/dt."
                 (/ (derivative ,dy ,t) (derivative ,dx ,t)))))))

(define parametric-diff-topic
  (make-topic
   'title "Parametric derivatives"
   'parameters '((x-of-t function) (y-of-t function) (t variable) (n order 1))
   'statement (lambda (x-of-t y-of-t t n)
                (receive (x y) (coordinate-letters x-of-t y-of-t t)
                  `("Find " ,(leibniz-form y x n) " if " (= ,x ,x-of-t) " and " (= ,y ,y-of-t)
                    ".")))
   'answer parametric-derivative
   'kind 'expression
   'library "teach/topics/implicit"
   'steps parametric-steps
   'mistakes parametric-mistakes
   'problems '(((parametric-diff (?+- (expt t 2) ?c) (?+- (expt t 3) (* ?c t)) t))
               ((parametric-diff (* ?c (cos t)) (* ?c (sin t)) t)
                (parametric-diff (exp (* ?n t)) (* t (exp t)) t))
               ((parametric-diff (?+- (expt t 2) ?c) (?+- (expt t 3) (* ?c t)) t 2)))))

;;; Inverse functions

;; (inverse-diff e x b [from to])
;; The slope at B of the inverse of the function E, which may be restricted to an interval.
;;   (inverse-diff "x^3 + x" 'x 2)  =>  1/4
;;   (inverse-diff "x^2" 'x 9 0 'inf)  =>  1/6
(define (inverse-diff e x b (from '-inf) (to 'inf))
  (answer-to 'inverse-diff e x b from to))

;; The one place at which E has the value B.
(define (place-of-value e x b from to)
  (let* ((f (sub (real-canonical e) (canonical b)))
         (places (if (equal? (variables f) (list x))
                     (real-zeros f x (canonical-point from) (canonical-point to))
                     (real-solutions f x 'n))))
    (cond ((null? places) (error "inverse-diff: the function never has the value" b))
          ((or (pair? (cdr places)) (not (lset<= eq? (variables (car places)) (variables f))))
           (error "inverse-diff: give an interval in which there is only one of the places"
                  (map present places)))
          (else (car places)))))

(define (inverse-slope e x b from to)
  (let ((m (graph-slope e x (place-of-value e x b from to))))
    (cond ((eq? m 'upright) 0)
          ((or (eq? m 'undefined) (proved-zero? m)) 'undefined)
          (else (present (simplify-expression (div 1 m)))))))

(define (inverse-steps e x b from to)
  (let* ((f (function-name e x)) (g (function-name e x f))
         (a (present (place-of-value e x b from to)))
         (m (slope-at-point e x (canonical a)))
         (slope (inverse-slope e x b from to)))
    `((step "Find" (,g ,b) ", the one solution of " (= ,e ,b) ".")
      ,(putting-in (list f a) e x a (canonical b))
      (note "So " (= (,g ,b) ,a) ".")
      ,@(slope-steps f e x a)
      (step "Inverse function rule:" (= ,(prime g x b) (/ 1 ,(prime f x (list g b)))))
      ,(cond ((eq? slope 'undefined)
              `(note ,(prime f x a) ,(if (eqv? m 0) " is 0, which has no reciprocal."
                                         " does not exist.")))
             ((eq? m 'undefined) '(note "The mirror image of a vertical tangent is horizontal."))
             (else (arriving (prime g x b) `(/ 1 ,m) slope)))
      ,@(slope-conclusion g x b slope))))

(define inverse-diff-topic
  (make-topic
   'title "Derivatives of inverse functions"
   'parameters '((e function) (x variable) (b number) (from point (- ∞)) (to point ∞))
   'statement (lambda (e x b from to)
                (let* ((f (function-name e x)) (g (function-name e x f)))
                  `("Find " ,(prime g x b) " if " ,g " is the inverse of " (= (,f ,x) ,e)
                    ,@(provided (not (equal? (list from to) '((- ∞) ∞)))
                        `(" between " ,from " and " ,to))
                    ".")))
   'answer inverse-slope
   'kind 'expression
   'library "teach/topics/implicit"
   'steps inverse-steps
   'mistakes
   (lambda (e x b from to)
     `((point "Take the derivative where the function has that value, not at the value itself."
              (/ 1 (derivative ,e ,x ,b)))))
   'problems '(((?let ((a ?small) (c ?c))
                      (inverse-diff (+ (expt x 3) (* c x)) x (?value (+ (* a a a) (* c a))))))
               ((?let ((c ?c) (k ?c)) (inverse-diff (+ (expt x 5) (* c x) k) x (?value (+ 1 c k)))))
               ((inverse-diff (+ (* ?c x) (exp x)) x 1) (inverse-diff (+ (* ?c x) (cos x)) x 1)))))

;;; Related rates

;; The rate of change of Y, where EQUATION ties it to other quantities. FACTS give their values
;; and rates at one moment.
;;   (related-rate "A = pi r^2" 'A '("r = 5" "r' = 2"))  =>  (* 20 pi)
(define (related-rate equation y facts)
  (let* ((question (read-question 'related-rate (list 'related-rate equation y facts)))
         (s (apply read-situation (question-arguments question)))
         (y (question-argument question 'y)))
    (for-each (lambda (sentence) (report-note 'related-rate (phrases->string sentence)))
              (assumptions s y))
    (question-answer question)))

(define related-rate-topic
  (make-topic
   'title "Related rates"
   'parameters '((equation equation) (y variable) (facts values))
   'statement (lambda (equation y facts)
                (let ((t (situation-time (read-situation equation y facts))))
                  (define (shown fact)
                    (if (rate-in fact) `(= ,(leibniz-form (rate-in fact) t) ,(third fact)) fact))
                  `("Find " ,(leibniz-form y t) " if " ,equation
                    ,@(provided (pair? facts) `(", when " ,@(listing (map shown facts)))) ".")))
   'answer
   (lambda (equation y facts) (present (situation-rate (read-situation equation y facts) y)))
   'kind 'expression
   'library "teach/derivatives/rates"
   'steps related-rate-steps
   'problems '(((related-rate (= A (* pi (expt r 2))) A ((= r ?c) (= (derivative r t) ?n)))
                (related-rate (= V (expt s 3)) V ((= s ?c) (= (derivative s t) ?n))))
               ((related-rate (= V (* 4/3 pi (expt r 3))) r ((= r ?c) (= (derivative V t) ?c)))
                (related-rate (= (+ (expt x 2) (expt y 2)) 25) y
                              ((= x (?one-of 3 4)) (= (derivative x t) ?n))))
               ((related-rate (= V (* 1/3 pi (expt r 2) h)) h
                              ((= r (/ h ?n)) (= h ?c) (= (derivative V t) ?c)))))))
