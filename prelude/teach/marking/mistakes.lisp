;;; The mistakes that students make in differentiating, written as rules.
;;;
;;; Each is named after the rule that it gets wrong, and its statement is the hint. The commonest
;;; come first. diagnosis.lisp runs them, to see which leads to a student's answer.

(define-library (calculisp teach marking mistakes)
  (import (calculisp base list-tools) (calculisp expression) (calculisp rules)
          (calculisp calculus) (calculisp teach marking compare))
  (export common-mistakes rarer-mistakes mistakes-of-sign))

(define-rules (common-mistakes x)
  (chain "The inner derivative is missing: multiply by the derivative of what is inside."
    ?e where ((?outer (chain-part 'outer ?e x)))  =>  ?outer)

  (chain "The inner derivative is missing: multiply by the derivative of what is inside."
    (?f ?u) when (and (undefined-call? (list ?f ?u)) (pair? ?u) (vary? x ?u))
            where ((?t (fresh-variable)))
    =>  (derivative (?f ?t) ?t ?u))

  (product "The derivative of a product is not the product of the derivatives: (uv)' = u'v + uv'."
    (* ??factors) when (product-rule? ??factors x)  =>  (* (derivative ??factors ?x) ...))

  (quotient "The terms of the numerator are the wrong way round: (u/v)' = (u'v - uv')/v^2."
    (/ ?u ?v) when (vary? x ?u ?v)
    =>  (/ (- (* ?u (derivative ?v ?x)) (* (derivative ?u ?x) ?v)) (expt ?v 2)))

  (quotient "A minus sign was lost: (c/v)' = -c v'/v^2."
    (/ ?c ?v) when (and (free-of? ?c x) (vary? x ?v))
    =>  (/ (* ?c (derivative ?v ?x)) (expt ?v 2)))

  (quotient "The numerator has a minus sign, not a plus: (u/v)' = (u'v - uv')/v^2."
    (/ ?u ?v) when (vary? x ?v)
    =>  (/ (+ (* (derivative ?u ?x) ?v) (* ?u (derivative ?v ?x))) (expt ?v 2)))

  (quotient "The denominator must be squared: (u/v)' = (u'v - uv')/v^2."
    (/ ?u ?v) when (vary? x ?v)
    =>  (/ (- (* (derivative ?u ?x) ?v) (* ?u (derivative ?v ?x))) ?v))

  (quotient "The derivative of u/v is not u'/v': it is (u'v - uv')/v^2."
    (/ ?u ?v) when (vary? x ?u ?v)  =>  (/ (derivative ?u ?x) (derivative ?v ?x)))

  (power "The power rule needs a constant exponent. Here it varies: (a^x)' = a^x ln(a)."
    ?e where ((?a (exponential-part first ?e x)) (?u (exponential-part second ?e x)))
    =>  (* ?u (expt ?a (- ?u 1))))

  (constant "The derivative of a constant is 0, so a constant term drops out."
    ?c when (free-of? ?c x)  =>  ?c)

  (exponential "A factor ln(a) is missing: (a^x)' = a^x ln(a)."
    (expt ?a ?u) when (and (free-of? ?a x) (vary? x ?u))
    =>  (* (expt ?a ?u) (derivative ?u ?x)))

  (power "Lower the exponent by 1 as well: (x^n)' = n x^(n-1)."
    (expt ?u ?n) when (power-rule? ?u ?n x)  =>  (* ?n (expt ?u ?n) (derivative ?u ?x)))

  (power "Bring the exponent down as a factor: (x^n)' = n x^(n-1)."
    (expt ?u ?n) when (power-rule? ?u ?n x)  =>  (* (expt ?u (- ?n 1)) (derivative ?u ?x)))

  (power "The exponent goes down by 1, not up: (x^n)' = n x^(n-1)."
    (expt ?u ?n) when (power-rule? ?u ?n x)  =>  (* ?n (expt ?u (+ ?n 1)) (derivative ?u ?x)))

  (power "A factor 1/2 is missing: a square root is the power 1/2."
    (sqrt ?u) when (vary? x ?u)  =>  (/ (derivative ?u ?x) (sqrt ?u)))

  (table "Check the sign of this standard derivative: those of cos, cot and csc have a minus."
    (?f ?u) when (and (memq ?f '(cos cot csc)) (vary? x ?u))
            where ((?outer (function-formula-as-written ?f 'derivative (list ?u))))
    =>  (- (* ?outer (derivative ?u ?x))))

  (difference "A minus sign was lost: (u - v)' = u' - v'."
    (- ?u ??terms) when (pair? ??terms)  =>  (+ (derivative ?u ?x) (derivative ??terms ?x) ...))

  (exponential "The derivative of a logarithm to the base a is 1/(x ln(a))."
    (/ (log ?u) (log ?a)) when (free-of? ?a x)  =>  (derivative (log ?u) ?x))

  (constant-multiple "A constant factor stays: (c u)' = c u'."
    ?e where ((?u (rule-part 'constant-multiple 'u ?e x)))  =>  (derivative ?u ?x))

  (product "Both factors vary, so there are two terms: (uv)' = u'v + uv'."
    (* ?u ?v) when (vary? x ?u ?v)  =>  (* (derivative ?u ?x) ?v))

  (product "Both factors vary, so there are two terms: (uv)' = u'v + uv'."
    (* ?u ?v) when (vary? x ?u ?v)  =>  (* ?u (derivative ?v ?x))))

;; These often come to the same as a minus sign not carried through a bracket, which is commoner.
(define-rules (mistakes-of-sign x)
  (table "Check the sign of this standard derivative: that of sin has no minus."
    (sin ?u) when (vary? x ?u)  =>  (- (* (cos ?u) (derivative ?u ?x))))

  (product "The two terms of the product rule are added: (uv)' = u'v + uv'."
    (* ?u ?v) when (vary? x ?u ?v)
    =>  (- (* (derivative ?u ?x) ?v) (* ?u (derivative ?v ?x)))))

(define-rules (rarer-mistakes x)
  (quotient "Divide by the square of the denominator: (u/v)' = (u'v - uv')/v^2."
    (/ ?u ?v) when (vary? x ?u ?v)
    =>  (- (* (derivative ?u ?x) ?v) (* ?u (derivative ?v ?x))))

  (quotient "The denominator varies too, so use the quotient rule: (u/v)' = (u'v - uv')/v^2."
    (/ ?u ?v) when (vary? x ?u ?v)  =>  (/ (derivative ?u ?x) ?v))

  (quotient "The derivative of c/v is not c/v': it is -c v'/v^2."
    (/ ?c ?v) when (and (free-of? ?c x) (vary? x ?v))  =>  (/ ?c (derivative ?v ?x)))

  (power "The power rule needs a constant exponent. Here it varies: (a^x)' = a^x ln(a)."
    ?e where ((?a (exponential-part first ?e x)) (?u (exponential-part second ?e x)))
    =>  (* ?u (expt ?a (- ?u 1)) (derivative ?u ?x)))

  (power "The power rule needs a constant exponent. Here both parts vary: take logarithms."
    (expt ?u ?v) when (vary? x ?u ?v)  =>  (* ?v (expt ?u (- ?v 1)) (derivative ?u ?x)))

  (exponential "The rule for a^x needs a constant base. Here both parts vary: take logarithms."
    (expt ?u ?v) when (vary? x ?u ?v)  =>  (* (expt ?u ?v) (log ?u) (derivative ?v ?x)))

  (exponential "Multiply by ln(a), do not divide: (a^x)' = a^x ln(a)."
    (expt ?a ?u) when (and (free-of? ?a x) (vary? x ?u))
    =>  (/ (* (expt ?a ?u) (derivative ?u ?x)) (log ?a)))

  (chain "The inside stays as it is, and its derivative becomes a factor: f(u)' = f'(u) u'."
    ?e where ((?wrong (outer-at (lambda (u) `(derivative ,u ,x)) ?e x)))  =>  ?wrong)

  (chain "The outer derivative is taken at the inner function, not at the variable: f'(u) u'."
    ?e where ((?u (chain-part 'u ?e x)) (?wrong (outer-at (lambda (u) x) ?e x)))
    =>  (* ?wrong (derivative ?u ?x)))

  (chain "The outer function must be differentiated too: f(u)' = f'(u) u'."
    ?e where ((?u (chain-part 'u ?e x)))  =>  (* ?e (derivative ?u ?x)))

  (chain "The inner derivative is a factor, not a term or a divisor: f(u)' = f'(u) u'."
    ?e where ((?u (chain-part 'u ?e x)) (?outer (chain-part 'outer ?e x)))
    =>  (+ ?outer (derivative ?u ?x)))

  (chain "The inner derivative is a factor, not a term or a divisor: f(u)' = f'(u) u'."
    ?e where ((?u (chain-part 'u ?e x)) (?outer (chain-part 'outer ?e x)))
    =>  (/ ?outer (derivative ?u ?x)))

  (chain "The inner derivative is missing: (c/v)' = -c v'/v^2."
    (/ ?c ?v) when (and (free-of? ?c x) (vary? x ?v))  =>  (- (/ ?c (expt ?v 2))))

  (constant "A power of a constant is a constant, so its derivative is 0."
    (expt ?c ?n) when (and (free-of? ?c x) (free-of? ?n x))  =>  (* ?n (expt ?c (- ?n 1))))

  (constant "The derivative of a constant is 0, not 1."
    ?c when (free-of? ?c x)  =>  1)

  (constant "A function of a constant, such as ln 2, is a constant, so its derivative is 0."
    (?f ?c) when (and (known-function? ?f) (free-of? ?c x))
            where ((?outer (function-formula-as-written ?f 'derivative (list ?c))))
    =>  ?outer)

  (exponential "The exponent does not come down; its derivative does: (e^u)' = e^u u'."
    (exp ?u) when (vary? x ?u)  =>  (* ?u (exp ?u)))

  (exponential "The exponent stays as it is: (e^u)' = e^u u'."
    (exp ?u) when (vary? x ?u)  =>  (* (derivative ?u ?x) (exp (derivative ?u ?x))))

  (power "A square root is the power 1/2, and lowering that gives -1/2."
    (sqrt ?u) when (vary? x ?u)  =>  (* 1/2 (sqrt ?u) (derivative ?u ?x)))

  (table "The derivative of tan u is sec^2 u, and that of sec u is sec u tan u."
    (tan ?u)  =>  (* (sec ?u) (derivative ?u ?x)))

  (table "The derivative of tan u is sec^2 u, and that of sec u is sec u tan u."
    (tan ?u)  =>  (* (sec ?u) (tan ?u) (derivative ?u ?x)))

  (table "The derivative of tan u is sec^2 u, and that of sec u is sec u tan u."
    (sec ?u)  =>  (* (expt (tan ?u) 2) (derivative ?u ?x)))

  (table "The derivative of arctan u is 1/(1 + u^2), and that of arcsin u is 1/sqrt(1 - u^2)."
    (atan ?u)  =>  (/ (derivative ?u ?x) (sqrt (- 1 (expt ?u 2)))))

  (table "The derivative of arctan u is 1/(1 + u^2), and that of arcsin u is 1/sqrt(1 - u^2)."
    (asin ?u)  =>  (/ (derivative ?u ?x) (+ 1 (expt ?u 2))))

  (table "The derivative of arctan u is 1/(1 + u^2): the whole of u is squared."
    (atan ?u)  =>  (/ (derivative ?u ?x) (+ 1 ?u)))

  (variable "The derivative of the variable itself is 1, so that of a term cx is c."
    (* ?c ?x) when (free-of? ?c x)  =>  (* ?c ?x))

  (table "A function was left as it is; only the exponential is its own derivative."
    (?f ?x) when (known-function? ?f)  =>  (?f ?x)))

(define (vary? x . parts)
  (not (any (lambda (e) (free-of? e x)) parts)))

(define (product-rule? factors x)
  (and (pair? (cdr factors)) (apply vary? x factors)))

(define (power-rule? u n x)
  (and (vary? x u) (free-of? n x)))

;; What the right rule, if it is the one called RULE, binds to NAME in E; or #f.
(define (rule-part rule name e x)
  (and-let* ((match (match-rules (derivative-rules) e x))
             ((eq? (rule-name (match-rule match)) rule)))
    (lookup name (match-bindings match))))

(define (chain-part name e x) (rule-part 'chain name e x))

;; The outer derivative of E, taken at (PLACE u) instead of at the inner function u.
(define (outer-at place e x)
  (and-let* ((u (chain-part 'u e x)))
    (replaced (chain-part 'outer e x) u (place u))))

;; The base or the exponent of a^u, where only u varies.
(define (exponential-part select e x)
  (and-let* ((parts (cond ((call-of? 'exp e) (list 'e (argument e)))
                          (else (and (call-of? 'expt e) (operands e)))))
             ((free-of? (first parts) x))
             ((vary? x (second parts))))
    (select parts)))
