;;; Limits.

(define-library (calculisp teach topics limit)
  (import (calculisp expression) (calculisp series) (calculisp limit)
          (calculisp teach documents written) (calculisp teach limits working)
          (calculisp teach questions topic))
  (export limit-topic))

(define limit-topic
  (make-topic
   'title "Limits"
   'parameters '((e function) (x variable) (a point) (side side #f))
   'statement (lambda (e x a side) `("Find " ,(written-limit e x a side) "."))
   'answer (lambda (e x a side) (limit-answer (with-real-roots e) x (check-point 'limit a x) side))
   'library "limit/gruntz"
   'kind 'expression
   'steps limit-steps
   'problems
   '(((limit ?quadratic x ?small)
      (?let ((a ?c)) (limit (/ (- (expt x 2) (?value (* a a))) (- x a)) x a))
      (?let ((a ?c) (b ?n))
        (limit (/ (?value (+ (expt x 2) (* (- b a) x) (* -1 a b))) (- x a)) x a))
      (limit (/ ?quadratic (+ (* ?c (expt x 2)) ?c)) x +inf.0)
      (limit (/ (sin (* ?c x)) x) x 0))
     ((?let ((a ?n)) (limit (/ (- (sqrt (+ x (?value (* a a)))) a) x) x 0))
      (?let ((a ?c)) (limit (/ (- (/ 1 x) (/ 1 a)) (- x a)) x a))
      (?let ((a ?c)) (limit (/ (abs (- x a)) (- x a)) x a -))
      (?let ((a ?c)) (limit (/ (+ x ?c) (- x a)) x a (?one-of + -)))
      (limit (/ (- 1 (cos (* ?n x))) (expt x 2)) x 0)
      (limit (/ (tan (* ?c x)) (sin (* ?prime x))) x 0)
      (limit (* (expt x ?n) (cos (/ ?c x))) x 0))
     ((limit (- (sqrt (+ (expt x 2) (* ?c x))) x) x +inf.0)
      (limit (/ (sqrt (+ (* ?c (expt x 2)) ?c)) ?linear) x -inf.0)
      (limit (expt (+ 1 (/ ?c x)) (* ?n x)) x +inf.0)
      (limit (* (expt x ?n) (log x)) x 0 +)
      (limit (/ (expt x ?n) (exp (* ?n x))) x +inf.0)
      (?let ((a ?n)) (limit (/ (- (exp (* a x)) 1 (* a x)) (expt x 2)) x 0))
      (limit (expt (cos (* ?n x)) (/ 1 (expt x 2))) x 0)))))
