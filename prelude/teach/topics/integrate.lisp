;;; Integrals.

(define-library (calculisp teach topics integrate)
  (import (calculisp expression) (calculisp integrate definite integrate)
          (calculisp teach areas working) (calculisp teach derivatives at-a-point)
          (calculisp teach documents written) (calculisp teach integrals course)
          (calculisp teach questions topic))
  (export integrate-topic))

(define indefinite-integrals
  (make-topic
   'title "Indefinite integrals"
   'parameters '((e expression) (x variable))
   'statement (lambda (e x) `("Integrate " ,e " with respect to " ,x "."))
   'answer (lambda (e x) (antiderivative-answer (canonical e) x))
   'library "teach/integrals/course"
   'kind 'antiderivative
   'steps integral-steps
   'problems '(((integrate ?cubic x) (integrate (+ (* ?c ?trig) ?monomial) x)
                (integrate (?outer (* ?c x)) x) (integrate (+ (/ ?c (expt x ?n)) (sqrt x)) x)
                (integrate (expt ?linear ?whole) x))
               ((integrate (* x (?outer (+ (expt x 2) ?c))) x) (integrate (* x (?outer (* ?c x))) x)
                (integrate (* (expt x ?n) (log x)) x) (integrate (/ x (+ (expt x 2) ?c)) x)
                (integrate (* (expt (sin x) ?n) (cos x)) x))
               ((integrate (/ ?linear (* (- x ?c) (+ x ?c))) x)
                (integrate (* (expt x 2) (?outer (* ?n x))) x)
                (integrate (* (exp (* ?n x)) (sin x)) x) (integrate (sqrt (- ?c (expt x 2))) x)
                (integrate (* (expt (sin x) 3) (expt (cos x) ?n)) x)))))

(define definite-integrals
  (make-topic
   'title "Definite and improper integrals"
   'parameters '((e expression) (x variable) (from point) (to point))
   'statement (lambda (e x a b)
                `("Evaluate " ,(written-integral e x (canonical-point a) (canonical-point b)) "."))
   'library "integrate/definite/fundamental"
   'answer area-answer
   'kind 'expression
   'steps area-steps
   'problems '(((integrate ?quadratic x 0 ?n) (integrate ?cubic x -1 ?n)
                (integrate (* ?c (?one-of (sin x) (cos x))) x 0 (/ pi (?one-of 2 3 6)))
                (integrate (+ (sqrt x) ?c) x 1 (?one-of 4 9)) (integrate (/ ?c x) x 1 ?n))
               ((integrate (* x (expt (+ (expt x 2) ?c) ?n)) x 0 1)
                (integrate (* x (exp (* ?n x))) x 0 1) (integrate (* (expt x ?n) (log x)) x 1 e)
                (integrate (abs (- x ?n)) x 0 (?one-of 5 6 7))
                (integrate (* (expt (sin x) ?n) (cos x)) x 0 (/ pi 2)))
               ((integrate (/ ?c (expt x ?n)) x 1 +inf.0)
                (integrate (* x (exp (- (* ?n x)))) x 0 +inf.0)
                (integrate (/ ?c (sqrt x)) x 0 (?one-of 1 4 9))
                (integrate (/ 1 (+ (expt x 2) ?c)) x -inf.0 +inf.0)
                (integrate (/ ?c (expt (- x 1) 2)) x 0 ?n)
                (integrate (* (expt x ?n) (log x)) x 0 1)))))

(define integrate-topic (list indefinite-integrals definite-integrals))
