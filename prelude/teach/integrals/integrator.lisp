;;; Integrals beyond the methods of a course, as `integrate` found them.
;;;
;;; The integrator hands back a tree: the method that found the answer, what it chose, and the
;;; smaller integrals that it led to. That tree becomes a plan, in which each smaller integral is
;;; left to the course again if the course can do it.

(define-library (calculisp teach integrals integrator)
  (import (calculisp expression) (calculisp integrate risch method) (calculisp integrate search)
          (calculisp teach documents document) (calculisp teach integrals parts)
          (calculisp teach integrals plan) (calculisp teach integrals substitution)
          (calculisp teach integrals telling))
  (export integrator-plan one-step-plan))

;; The plan for K times the solution S. (COURSE f x) gives the plan of the course, or #f.
(define (integrator-plan s k course)
  (define (plan-part part k)
    (or (course (mul k (solution-integrand part)) (solution-variable part))
        (integrator-plan part k course)))
  (let ((parts (solution-parts s)))
    (define (move trade parts sign)
      (plan-of s k trade (lambda (scale) (map (lambda (p) (plan-part p (mul sign scale))) parts))))
    (define (leaving done . blocks) (move (own-trade s blocks done) parts 1))
    (case (and (pair? parts) (solution-method s))
      ((constant-multiple) (plan-part (car parts) (mul k (solution-detail s 'factor))))
      ((sum) (leaving 0 '(step "Sum rule:" "integrate term by term.")))
      ((partial-fractions) (leaving 0 '(step "Partial fractions:" "give each factor its own.")))
      ((rewrite) (leaving 0 `(step "Rewrite." ,(how s))))
      ((reduction hermite)
       (let ((term (solution-detail s 'term))) (apply leaving term (reduction-blocks s term))))
      ((parts) (move (parts-trade s) (cdr parts) -1))
      ((substitution radical-substitution)
       (if (free-of? (solution-integrand (car parts)) (solution-variable s))
           (move (substitution-trade s) parts 1)
           (one-step-plan s k)))
      (else (one-step-plan s k)))))

(define (one-step-plan s k)
  (plan-of s k (own-trade s (method-blocks s) (solution-antiderivative s)) (constantly '())))

;; A constant factor stays in front, so what TRADE has done and (PARTS scale) are divided by it.
(define (plan-of s k trade parts)
  (let*-values (((x) (solution-variable s))
                ((c g) (split-factors (solution-integrand s) x)))
    (make-plan (mul k c) g x
               (make-trade (trade-blocks trade) (distribute (div 1 c) (trade-done trade)) '()
                           (trade-variable trade) (trade-return trade))
               (within-problem (list g x) (lambda () (parts (div 1 c)))))))

(define (own-trade s blocks done)
  (make-trade `(,(car blocks) (rule ,(solution-method s) "integrate/driver") ,@(cdr blocks))
              (with-bars done (solution-variable s)) '() (solution-variable s) #f))

;; `integrate` writes ln u where a textbook has ln|u|.
(define (with-bars F x)
  (define (barred term)
    (receive (c g) (split-factors term x)
      (cond ((sum? g) (distribute c (with-bars g x)))
            ((and (call-of? 'log g) (known-real? (argument g)) (not (needs-no-bars? (argument g))))
             (mul c (make-call 'log (make-abs (argument g)))))
            (else term))))
  (add-all (map barred (terms F))))

(define (how s)
  (or (solution-detail s 'how)
      (case (solution-method s)
        ((hermite) "Integrate by parts until no factor of the denominator is repeated.")
        ((logarithmic-part)
         "Each root of the denominator gives a logarithm, and each complex pair an arctangent too.")
        ((cyclic-parts) "Integrate by parts twice, and solve for the integral, which comes back.")
        ((substitution) "")
        (else "This is a standard integral."))))

;;; Moves that leave smaller integrals

;; A reduction is easier to check than to find: TERM has the derivative that was taken away.
(define (reduction-blocks s term)
  (let ((taken (sub (solution-integrand s) (add-all (map solution-integrand (solution-parts s))))))
    `((step "Reduction." ,(how s))
      (math (derivative ,(present term) ,(solution-variable s)) ,(present taken)))))

(define (parts-trade s)
  (let ((u (solution-detail s 'u)) (v (solution-detail s 'v)) (x (solution-variable s)))
    (make-trade (parts-blocks (solution-integrand s) x u (solution-detail s 'dv) v)
                (distribute u v) '() x #f)))

(define (substitution-trade s)
  (let ((u (solution-detail s 'variable)) (value (solution-detail s 'value)))
    (substitution (list (letting-step u value (solution-variable s))) u value 0)))

;;; Methods that finish at once

(define (method-blocks s)
  (case (solution-method s)
    ((held) (or (why-no-formula s)
                '((step "No method succeeded," "so this integral stays as it is. It may still have "
                        "an antiderivative in closed form."))))
    ((risch-norman) (risch-norman-blocks s))
    (else (cond ((pair? (special-functions-in s)) (special-blocks s))
                ((solution-detail s 'value)
                 => (lambda (u) `((step "Think of" ,(present u) " as the variable. " ,(how s)))))
                (else `((step "" ,(how s))))))))

(define (special-functions-in s)
  (filter (lambda (name) (and (contains-operator? (solution-antiderivative s) (list name))
                              (not (contains-operator? (solution-integrand s) (list name)))))
          `(,@integral-functions lambert-w gamma)))

(define (special-blocks s)
  (let ((u (new-letter 'u (solution-integrand s))))
    (define (definition name)
      (and-let* (((not (memq name '(polylog lambert-w gamma))))
                 (slope (function-formula name 'derivative (list u))))
        `(note "By definition, " (= (derivative (,name ,u) ,u) ,(present slope)) ".")))
    `(,@(or (why-no-formula s) '())
      (step "Special function:" "this integral is written with a function made for it.")
      ,@(filter-map definition (special-functions-in s)))))

;; The blocks that prove that there is no elementary antiderivative, or #f.
(define (why-no-formula s)
  (and-let* ((reason (why-not-elementary (solution-integrand s) (solution-variable s))))
    `((step "No elementary antiderivative exists" "for " ,(present (solution-integrand s)) ".")
      ,@(map (lambda (sentence)
               (cons 'note (map (lambda (part) (if (string? part) part (present part))) sentence)))
             reason))))

(define (risch-norman-blocks s)
  (define (counted key noun)
    (let ((n (solution-detail s key))) (string n " " noun (if (= n 1) "" "s"))))
  (let ((system (and-let* ((thunk (solution-detail s 'system))) (thunk))))
    `((step "Risch-Norman method:" "the integrand is a rational function of "
            ,@(listing (map present (solution-detail s 'field)))
            ", and so are their derivatives. Look for an answer in this field, plus logarithms, "
            "with unknown constant coefficients:")
      (math ,(present (solution-detail s 'candidate)))
      (step "Compare coefficients:" "differentiate the candidate, set it equal to the integrand, "
            "and clear denominators. That gives " ,(counted 'equations "linear equation") " in "
            ,(counted 'unknowns "unknown") ".")
      ,@(provided system (map (lambda (equation) `(note ,(present equation))) (first system)))
      (step "Solve" "the equations"
            ,@(provided system `(": " ,@(listing (map present (second system))))) ".")
      ,@(provided system
          `((math ,(present (filled-in (solution-detail s 'candidate) (second system)))))))))

(define (filled-in candidate equations)
  (substitute-all candidate (map (lambda (e) (cons (second e) (third e))) equations)))
