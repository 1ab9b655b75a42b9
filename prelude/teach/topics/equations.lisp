;;; Equations, inequalities and domains.

(define-library (calculisp teach topics equations)
  (import (calculisp real algebraic) (calculisp solve) (calculisp solve curves newton)
          (calculisp solve line find-roots) (calculisp solve line inequalities)
          (calculisp solve solve) (calculisp teach documents document)
          (calculisp teach equations inequalities) (calculisp teach equations roots)
          (calculisp teach equations systems) (calculisp teach questions topic)
          (calculisp teach topics curves))
  (export solve-topic solve-inequality-topic domain-topic find-roots-topic newton-steps-topic
          real-roots-topic))

(define solve-topic
  (list
   (make-topic
    'title "Equations"
    'parameters '((equation equation) (x variable))
    'statement (lambda (equation x) `("Solve " ,equation " for " ,x "."))
    'answer (quietly solve)
    'kind 'numbers
    'library "solve/equation"
    'steps solve-steps
    'problems '(((solve (= (?value (* (- x ?small) (- x ?c))) 0) x)
                 (solve (= ?linear ?c) x))
                ((solve (= (abs ?linear) ?c) x)
                 (solve (?let ((a ?n)) (= (sqrt (+ x (?value (- (* a a) a)))) x)) x)
                 (solve (= (exp ?linear) ?c) x))
                ((solve (?let ((a ?n)) (= (+ (log x) (log (- x 1))) (log (?value (* a (+ a 1))))))
                        x)
                 (solve (?let ((a ?n)) (= (+ (exp (* 2 x)) a) (* (?value (+ a 1)) (exp x)))) x))))
   (make-topic
    'title "Systems of equations"
    'parameters '((equations datum) (xs variables))
    'statement (lambda (equations xs)
                 `("Solve " ,@(listing (map written-equation equations))
                   " for " ,@(listing xs) "."))
    'answer (quietly solve)
    'library "teach/equations/systems"
    'steps system-steps)))

(define solve-inequality-topic
  (make-topic
   'title "Inequalities"
   'parameters `((relation relation) ,@(cdr curve-parameters))
   'statement (lambda (relation x from to) `("Solve " ,relation ,@(range-phrase from to) "."))
   'answer solve-inequality
   'kind 'set
   'library "solve/line/chart"
   'steps (lambda (relation x from to)
            (on-real-line 'solve-inequality relation x from to inequality-steps))
   'problems '(((solve-inequality ((?one-of < <= > >=) (* (- x ?c) (+ x ?n)) 0) x)
                (solve-inequality ((?one-of < >=) (expt x 2) (* ?c x)) x))
               ((solve-inequality ((?one-of <= >=) (/ (- x ?c) (+ x ?n)) (?one-of 0 2)) x)
                (solve-inequality ((?one-of < >=) (abs ?linear) ?c) x))
               ((solve-inequality (< (log (- x ?n)) ?small) x)
                (solve-inequality (> (sqrt (+ x (?one-of 2 6 12))) x) x)
                (solve-inequality (> (* 2 (?one-of (sin x) (cos x))) (?one-of 1 -1))
                                  x 0 (* 2 pi))))))

(define domain-topic
  (make-topic
   'title "Domains"
   'parameters curve-parameters
   'statement (lambda (e x from to)
                `("Find the domain of " ,(function-phrase e x) ,@(range-phrase from to) "."))
   'answer domain
   'kind 'set
   'library "solve/line/pieces"
   'steps (lambda (e x from to) (on-curve 'domain e x from to domain-steps))
   'problems '(((domain (/ ?linear (- x ?c)) x) (domain ((?one-of sqrt log) ?linear) x))
               ((domain (/ (sqrt (+ x ?n)) (- x ?c)) x)
                (domain ((?one-of sqrt log) (- (?one-of 4 9 16) (expt x 2))) x))
               ((domain (sqrt (/ (- x ?c) (+ x ?n))) x) (domain (/ (asin (/ x ?n)) (log x)) x)))))

(define real-roots-topic
  (make-topic
   'title "Real roots"
   'parameters '((equation equation) (x variable))
   'statement (lambda (equation x) `("Find the real roots of " ,equation "."))
   'answer (quietly real-roots)
   'kind 'numbers
   'library "real/algebraic"
   'steps real-root-steps
   'problems '(((real-roots (?value (* x (- x ?c) (+ x ?n))) x))
               ((real-roots (?value (* (- x ?small) (- (expt x 2) ?prime))) x))
               ((real-roots (?value (* (+ (expt x 2) ?n) (- (expt x 2) x ?n))) x)))))

(define find-roots-topic
  (make-topic
   'title "Roots by bisection"
   'parameters '((equation equation) (x variable) (from point) (to point) (digits degree #f))
   'statement (lambda (equation x from to digits)
                `("Find every root of " ,equation ,@(range-phrase from to) ", as a decimal."))
   'answer (quietly find-roots)
   'kind 'numbers
   'library "solve/line/enclosure"
   'steps numerical-root-steps
   'problems '(((find-roots (= (+ (expt x 3) x) ?prime) x 0 3))
               ((find-roots (= (cos x) (* ?n x)) x -2 2)
                (find-roots (= (exp (- x)) (* ?n x)) x 0 2))
               ((find-roots (= (exp x) (+ x ?n)) x -5 5)))))

(define newton-steps-topic
  (make-topic
   'title "Newton's method"
   'parameters '((equation equation) (x variable) (start expression) (count degree 5))
   'statement (lambda (equation x start count)
                `("Take " ,(string count) ,(if (= count 1) " step" " steps")
                  " of Newton's method for " ,equation ", starting from " (= ,x ,start) "."))
   'answer newton-steps
   'kind 'sequence
   'library "solve/curves/newton"
   'steps newton-working
   'problems '(((newton-steps (= (expt x 2) ?prime) x ?n 2))
               ((newton-steps (= (+ (expt x 3) x) ?prime) x 1 3))
               ((newton-steps (= (cos x) (* ?n x)) x 1 3)
                (newton-steps (= (exp x) (+ x ?n)) x 2 3)))))
