;;; Differential equations as questions.

(define-library (calculisp teach topics differential-equations)
  (import (calculisp expression) (calculisp calculus diff) (calculisp calculus subst)
          (calculisp ode) (calculisp ode series) (calculisp teach documents document)
          (calculisp teach equations differential) (calculisp teach questions topic))
  (export solve-ode-topic ode-series-topic))

(define (ode-problem equation y x conditions)
  (read-problem 'solve-ode equation y x conditions))

(define (ode-statement equation y x conditions)
  (define (shown inputs)
    (listing (map (lambda (input)
                    (let ((e (with-differentials (written-input 'solve-ode input)
                                                 (if (list? y) y (list y)) x)))
                      (if (call-of? '= e) e `(= ,e 0))))
                  (one-or-several inputs))))
  `(,@(shown equation) ,@(provided (pair? conditions) `(", where " ,@(shown conditions)))))

(define (ode-steps equation y x conditions)
  (receive (blocks solutions) (worked-ode (ode-problem equation y x conditions))
    (append blocks
            (cond ((not solutions) '((paragraph "The methods find no solution in closed form.")))
                  ((null? solutions) (concluding '(note "There is no such solution.")))
                  (else (apply concluding (map (lambda (curve) `(equation ,@(operands curve)))
                                               (concatenate solutions))))))))

(define solve-ode-topic
  (make-topic
   'title "Differential equations"
   'parameters '((equation datum) (y datum) (x variable) (conditions datum ()))
   'statement (lambda (equation y x conditions)
                (ode-problem equation y x conditions)
                `("Solve " ,@(ode-statement equation y x conditions) "."))
   'answer (lambda (equation y x conditions)
             (let ((solutions (or (ode-solutions (ode-problem equation y x conditions)
                                                 (constantly #f))
                                  (complain 'solve-ode "found no solution in closed form of"
                                            equation))))
               (if (list? y) solutions (map car solutions))))
   'kind 'solutions
   'library "ode/solve-ode"
   'steps ode-steps
   'problems
   '(((solve-ode (= |y'| (* ?c (expt x ?n) y)) y x)
      (solve-ode (= |y'| (/ (* ?n x) y)) y x ((= (y 0) ?c)))
      (solve-ode (= |y'| (* ?n (?+- y ?c))) y x ((= (y 0) ?small)))
      (solve-ode (= (+ |y'| (* ?n y)) (exp (* ?c x))) y x))
     ((solve-ode (= (+ (* x |y'|) (* ?n y)) ?monomial) y x)
      (solve-ode (= |y'| (* (?one-of (cos x) (exp x) (* 2 x)) (expt y 2))) y x ((= (y 0) ?n)))
      (?let ((a ?n) (b ?c))
        (solve-ode (= (+ (- |y''| (* (?value (+ a b)) |y'|)) (* (?value (* a b)) y)) 0) y x))
      (?let ((a ?n) (b ?n))
        (solve-ode (= (+ |y''| (* (?value (* 2 a)) |y'|) (* (?value (+ (* a a) (* b b))) y)) 0)
                   y x)))
     ((?let ((a ?n))
        (solve-ode (= (+ |y''| (* (?value (* a a)) y)) (* ?c (?outer (* ?n x)))) y x))
      (?let ((a ?n))
        (solve-ode (= (- |y''| (* (?value (* a a)) y)) ?linear) y x
                   ((= (y 0) ?small) (= (|y'| 0) ?small))))
      (solve-ode (= (+ |y'| (/ y x)) (* ?c (expt x ?n) (expt y 2))) y x)
      (?let ((a ?c))
        (solve-ode (= (+ (* (?value (* 2 a)) x y) (cos x) (* (+ (* a (expt x 2)) (exp y)) |y'|)) 0)
                   y x))
      (solve-ode (= (* x y |y'|) (+ (expt y 2) (* ?c (expt x 2)))) y x)))))

(define ode-series-topic
  (make-topic
   'title "Series solutions"
   'parameters '((equation datum) (y variable) (x variable) (a number) (n degree)
                 (conditions datum ()))
   'statement (lambda (equation y x a n conditions)
                `("Find the series about " (= ,x ,a) ", up to degree " ,n ", of the solution of "
                  ,@(ode-statement equation y x conditions) "."))
   'answer ode-series
   'library "ode/series"
   'kind 'expression
   'steps (lambda (equation y x a n conditions)
            (let ((answer (ode-series equation y x a n conditions)))
              `((step "Differentiate the equation" "again and again. Each time, put in " (= ,x ,a)
                      " and the values that are known so far.")
                (table ("order" "value of the derivative")
                       ,@(map (lambda (k) (list k (subst (diff answer x k) `((,x ,a)))))
                              (iota (+ n 1))))
                (step "Taylor's formula:" "divide each value by the factorial of its order.")
                ,@(concluding `(math ,answer)))))))
