;;; Curves: critical points, extrema, concavity, asymptotes, and the mean value theorem.

(define-library (calculisp teach topics curves)
  (import (calculisp expression) (calculisp real) (calculisp solve)
          (calculisp solve curves commands) (calculisp teach curves asymptotes)
          (calculisp teach curves conclusions) (calculisp teach curves sketch)
          (calculisp teach curves working) (calculisp teach documents document)
          (calculisp teach equations roots) (calculisp teach equations signs)
          (calculisp teach equations writing) (calculisp teach questions topic))
  (export decreasing-intervals-topic asymptotes-topic inflection-points-topic extrema-topic
          increasing-intervals-topic absolute-extrema-topic concave-down-intervals-topic
          concave-up-intervals-topic sketch-curve-topic mean-value-points-topic
          critical-points-topic curve-parameters range-phrase function-phrase))

(define curve-parameters '((e function) (x variable) (from point (- ∞)) (to point ∞)))

(define (range-phrase from to)
  (provided (not (and (equal? from '(- ∞)) (eq? to '∞)))
    `(" on " ,(cons (car (make-interval (canonical-point from) (canonical-point to) #t #t))
                    (list from to)))))

(define (function-phrase e x) `(= (,(unused-name e 'f) ,x) ,e))

;; (WORKING curve) gives the steps, and (CONCLUSION answer curve) the blocks of the answer.
(define (curve-topic name command title task kind orders working conclusion problems)
  (make-topic
   'title title
   'parameters curve-parameters
   'statement (curve-statement task)
   'answer (quietly command)
   'kind kind
   'library "solve/curves/shape"
   'steps (lambda arguments
            (curve-steps name (apply (quietly command) arguments) orders working conclusion
                         arguments))
   'problems (questions-on name problems)))

(define (curve-statement task)
  (lambda (e x (from '(- ∞)) (to '∞))
    `(,task ,(function-phrase e x) ,@(range-phrase from to) ".")))

(define (curve-steps name answer orders working conclusion arguments)
  (define (steps e x low high)
    `(,@(studying e x low high orders working)
      ,@(apply concluding (conclusion answer (make-curve e x low high)))))
  (apply on-curve name (append arguments (list steps))))

(define (questions-on name levels)
  (map (lambda (level) (map (lambda (arguments) (cons name arguments)) level)) levels))

(define (for-integers items curve)
  (for-any-integer (unused-name (studied-function curve) 'n) items))

(define (places-conclusion none)
  (lambda (places curve)
    `((paragraph ,@(if (null? places)
                       (list none)
                       (at-places (studied-variable curve) (map real-canonical places)))
                 ,@(for-integers places curve)))))

(define (extrema-conclusion scope)
  (lambda (found curve)
    (define (statement f)
      `(paragraph ,scope " " ,(string (feature-kind f)) ": "
                  ,@(valued (f-at curve (real-canonical (feature-place f)))
                            (real-canonical (feature-value f)))
                  ,@(for-integers (cdr f) curve)))
    (define (statements kind)
      (let ((all (filter (lambda (f) (eq? (feature-kind f) kind)) found)))
        (if (null? all)
            `((paragraph ,(string "There is no " (string-downcase scope) " " kind ".")))
            (map statement all))))
    (append-map statements '(maximum minimum))))

(define (asymptotes-conclusion found curve)
  (define (written line) (valued (second line) (real-canonical (third line))))
  `((paragraph ,@(if (null? found) '("There are no asymptotes.") (and-list (map written found)))
               ,@(for-integers (map third found) curve))))

;;; Functions to practise on, with critical points that can be found by hand.

(define curves
  '((((?let ((a ?n)) (- (expt x 3) (* (?value (* 3 a a)) x))) x)
     ((?let ((a ?n)) (+ (* 2 (expt x 3)) (* (?value (* 3 a)) (expt x 2)) ?small)) x)
     ((?let ((a ?n)) (- (expt x 4) (* (?value (* 2 a a)) (expt x 2)))) x)
     ((- (expt x 4) (* (?value (* 4 ?n)) (expt x 3))) x))
    (((* x (exp (* (?one-of -1 -2 -3 2) x))) x)
     ((?let ((a ?n)) (/ x (+ (expt x 2) (?value (* a a))))) x)
     ((?let ((a ?n)) (+ x (/ (?value (* a a)) x))) x)
     ((* (expt x ?n) (log x)) x)
     ((log (+ (expt x 2) (?one-of 1 4 9))) x))
    (((* (expt x 2/3) (- x (?value (* 5 ?n)))) x)
     ((/ (expt x 2) (- x ?c)) x)
     ((* x (sqrt (- (?value (* 3 ?n)) x))) x)
     (((?one-of + -) x (* 2 (?one-of (sin x) (cos x)))) x 0 (* 2 pi))
     ((* (expt x 2) (exp (/ x (?one-of -2 -3 2)))) x))))

;;; The topics

(define critical-points-topic
  (curve-topic 'critical-points critical-points "Critical points" "Find the critical points of "
               'numbers '(1) critical-steps (places-conclusion "There are no critical points.")
               curves))

(define extrema-topic
  (curve-topic 'extrema extrema "Local extrema" "Find the local maxima and minima of "
               'extrema '(1)
               (lambda (curve)
                 (append (critical-steps curve) (signs-step curve 1) (first-derivative-test curve)))
               (extrema-conclusion "Local") curves))

(define absolute-extrema-topic
  (curve-topic 'absolute-extrema absolute-extrema "Absolute extrema"
               "Find the greatest and the least value of " 'extrema '(1)
               (lambda (curve) (append (critical-steps curve) (comparison-steps curve)))
               (extrema-conclusion "Absolute")
               '((((- (expt x 2) (* (?value (* 2 ?n)) x)) x 0 (?one-of 5 6 7))
                  ((- (expt x 3) (* (?one-of 3 12) x)) x (?one-of -1 0) (?one-of 3 4)))
                 (((+ x (/ (?one-of 4 9) x)) x 1 (?one-of 5 6 8))
                  ((- (* 3 (expt x 4)) (* (?one-of 4 8) (expt x 3))) x -1 3)
                  ((* x (exp (/ (- x) ?n))) x 0 (?one-of 5 6)))
                 (((* (expt x 2/3) (- (?one-of 5 10) x)) x -1 8)
                  ((- x (* 2 (?one-of (sin x) (cos x)))) x 0 (* 2 pi))
                  ((abs (- (expt x 2) (?one-of 1 4))) x -1 3)))))

(define (both-derivatives curve) (append (derivative-step curve 1) (concavity-steps curve)))

(define inflection-points-topic
  (curve-topic 'inflection-points inflection-points "Inflection points"
               "Find the inflection points of " 'numbers '(2)
               (lambda (curve) (append (both-derivatives curve) (inflection-test curve)))
               (places-conclusion "There are no inflection points.") curves))

(define (intervals-topic name command order sign)
  (let ((word (behaviour order sign)))
    (curve-topic name command (string "Where a function is " word)
                 (string "Find where this function is " word ": ") 'intervals (list order)
                 (if (= order 1)
                     (lambda (curve) (append (critical-steps curve) (signs-step curve 1)))
                     both-derivatives)
                 (lambda (found curve)
                   `((paragraph "The function is " ,@(intervals-phrase curve order sign) ".")))
                 curves)))

(define increasing-intervals-topic
  (intervals-topic 'increasing-intervals increasing-intervals 1 1))
(define decreasing-intervals-topic
  (intervals-topic 'decreasing-intervals decreasing-intervals 1 -1))
(define concave-up-intervals-topic
  (intervals-topic 'concave-up-intervals concave-up-intervals 2 1))
(define concave-down-intervals-topic
  (intervals-topic 'concave-down-intervals concave-down-intervals 2 -1))

(define asymptotes-topic
  (make-topic
   'title "Asymptotes"
   'parameters '((e function) (x variable))
   'statement (curve-statement "Find the asymptotes of ")
   'answer (quietly asymptotes)
   'kind 'equations
   'library "solve/curves/shape"
   'steps (lambda (e x)
            (curve-steps 'asymptotes ((quietly asymptotes) e x) '()
                         (lambda (curve) (append (vertical-steps curve) (far-steps curve)))
                         asymptotes-conclusion (list e x -inf.0 +inf.0)))
   'problems '(((asymptotes (/ ?linear (- x ?c)) x)
                (asymptotes (/ ?c (- (expt x 2) (?one-of 1 4 9))) x))
               ((asymptotes (/ ?quadratic (- x ?c)) x)
                (asymptotes (/ (* ?n (expt x 2)) (- (expt x 2) (?one-of 1 4 9))) x)
                (asymptotes (?let ((a ?n)) (/ (- x a) (- (expt x 2) (?value (* a a))))) x))
               ((asymptotes (/ ?linear (sqrt (+ (expt x 2) ?c))) x)
                (asymptotes (/ (* ?n (exp x)) (- (exp x) ?c)) x)
                (asymptotes (sqrt (+ (expt x 2) (* (?value (* 2 ?n)) x))) x)))))

(define sketch-curve-topic
  (make-topic
   'title "Curve sketching"
   'parameters curve-parameters
   'statement (curve-statement "Sketch the graph of ")
   'answer (quietly extrema)
   'library "solve/curves/shape"
   'steps (lambda (e x from to) (on-curve 'sketch-curve e x from to sketch-steps))
   'problems (questions-on 'sketch-curve curves)))

(define mean-value-points-topic
  (make-topic
   'title "The mean value theorem"
   'parameters '((e function) (x variable) (from point) (to point))
   'statement (curve-statement "Find each point that the mean value theorem describes for ")
   'answer (quietly mean-value-points)
   'kind 'numbers
   'library "solve/curves/shape"
   'steps (lambda (e x a b) (on-curve 'mean-value-points e x a b mean-value-steps))
   'problems '(((mean-value-points ?quadratic x ?small (?one-of 4 5 6)))
               ((mean-value-points (+ (expt x 3) (* ?small x)) x 0 ?n)
                (mean-value-points (sqrt x) x (?one-of 0 1) (?one-of 4 9 16))
                (mean-value-points (/ ?c x) x 1 ?c))
               ((mean-value-points (log x) x 1 ?c) (mean-value-points (exp (* ?n x)) x 0 ?n)
                (mean-value-points (/ x (+ x ?n)) x 1 ?c)))))
