;;; The rules of differentiation.
;;;
;;; Each takes one step, and leaves (derivative u x) for what remains to be done. `diff` runs them
;;; on a canonical expression and the worked steps run them on the expression as it was written,
;;; so the rules for -, / and sqrt are met only there. The first rule that matches is used.

(define-library (calculisp calculus derivative-rules)
  (import (calculisp expression) (calculisp rules) (calculisp calculus leibniz)
          (calculisp calculus pieces))
  (export derivative-rules))

(define-rules (standard-rules x)
  (constant "The derivative of a constant is 0."
    ?c when (and (free-of? ?c x) (not (condition? ?c)))  =>  0)

  (variable "The derivative of the variable itself is 1."
    ?x  =>  1)

  (sum "Differentiate a sum term by term."
    (+ ??terms)  =>  (+ (derivative ??terms ?x) ...))

  (negation "A minus sign stays in front."
    (- ?u)  =>  (- (derivative ?u ?x)))

  (difference "Differentiate a difference term by term."
    (- ??terms)  =>  (- (derivative ??terms ?x) ...))

  (constant-multiple "A constant factor stays in front."
    (* ??factors) where ((?c (product-of (constant-ones ??factors x)))
                         (?u (product-of (varying-ones ??factors x))))
    =>  (* ?c (derivative ?u ?x)))

  ;; A long product is halved: one factor at a time, its derivative would have n^2 factors.
  (product "Differentiate one factor at a time, and add."
    (* ??factors) when (> (length ??factors) most-factors-at-once)
                  where ((?u (product-of (first-half ??factors)))
                         (?v (product-of (second-half ??factors))))
    =>  (+ (* (derivative ?u ?x) ?v) (* ?u (derivative ?v ?x))))

  (product "Differentiate one factor at a time, and add."
    (* ?u ?v ?w)  =>  (+ (* (derivative ?u ?x) ?v ?w)
                         (* ?u (derivative ?v ?x) ?w)
                         (* ?u ?v (derivative ?w ?x))))

  (product "Differentiate one factor at a time, and add."
    (* ?u ?v)  =>  (+ (* (derivative ?u ?x) ?v) (* ?u (derivative ?v ?x))))

  (constant-multiple "A constant factor stays in front."
    (* ?u)  =>  (derivative ?u ?x))

  (constant-multiple "A constant divisor stays below."
    (/ ?u ?c) when (free-of? ?c x)  =>  (/ (derivative ?u ?x) ?c))

  (reciprocal "The derivative of c/v is -c v'/v^2."
    (/ ?c ?v) when (free-of? ?c x)  =>  (- (/ (* ?c (derivative ?v ?x)) (expt ?v 2))))

  (reciprocal "The derivative of 1/v is -v'/v^2."
    (/ ?v)  =>  (- (/ (derivative ?v ?x) (expt ?v 2))))

  (quotient "The derivative of u/v is (u'v - uv')/v^2."
    (/ ?u ??divisors) where ((?v (product-of ??divisors)))
    =>  (/ (- (* (derivative ?u ?x) ?v) (* ?u (derivative ?v ?x))) (expt ?v 2)))

  (power "Bring the exponent down, and lower it by 1."
    (expt ?x ?n) when (free-of? ?n x) where ((?outer (power-slope ?x ?n construct)))
    =>  ?outer)

  (root "The derivative of sqrt(x) is 1/(2 sqrt(x))."
    (sqrt ?x)  =>  (/ 1 (* 2 (sqrt ?x))))

  (exponential "The exponential function is its own derivative."
    (exp ?x) where ((?a 'e))  =>  (exp ?x))

  (exponential "The derivative of a^x is a^x ln(a)."
    (expt ?a ?x) when (free-of? ?a x) where ((?outer (exponential-slope ?a ?x construct)))
    =>  ?outer)

  (table "The derivative of ln|x| is 1/x."
    (log (abs ?x)) where ((?f 'log))  =>  (/ 1 ?x))

  (chain "Differentiate the outer function, and multiply by the derivative of the inner."
    ?composite where ((?u (inner-function ?composite x)))
               when (not (eq? ?u x))
               where ((?outer (outer-slope ?composite ?u construct)))
    =>  (* ?outer (derivative ?u ?x)))

  (general-power "Differentiate u^v as exp(v ln(u))."
    (expt ?u ?v)
    =>  (* (expt ?u ?v) (+ (* (derivative ?v ?x) (log ?u)) (/ (* ?v (derivative ?u ?x)) ?u))))

  (table "A standard derivative."
    (?f ?x) where ((?outer (outer-slope (list ?f x) x construct)))  =>  ?outer)

  (table "A standard derivative."
    (?f ??parameters ?x) when (null? (varying-ones ??parameters x))
                         where ((?outer (outer-slope (cons ?f (append ??parameters (list x)))
                                                     x construct)))
    =>  ?outer)

  (root "The nth root is the power 1/n."
    (root ?u ?n) when (free-of? ?n x)
    =>  (* (/ 1 (* ?n (expt (root ?u ?n) (- ?n 1)))) (derivative ?u ?x)))

  (piecewise "Differentiate the one that wins. At a tie there may be a corner."
    (?f ?u ?v) when (memq ?f '(max min))
    where ((?wins (if (eq? ?f 'max) '> '<)) (?loses (if (eq? ?f 'max) '< '>)))
    =>  (piecewise (derivative ?u ?x) (?wins ?u ?v) (derivative ?v ?x) (?loses ?u ?v)))

  (piecewise "Differentiate each piece. Where two meet, there may be a jump or a corner."
    (piecewise ??parts) where ((?pieces (differentiated-pieces ??parts x construct)))
    =>  ?pieces)

  (definition "Differentiate the function's definition."
    (?f ??us) when (built-in-function? ?f)
              where ((?meaning (property-at ?f 'definition ??us construct)))
    =>  (derivative ?meaning ?x))

  (integral "Differentiation undoes integration."
    (integral ?f ?x)  =>  ?f)

  (integral "Differentiate under the integral sign."
    (integral ?f ?t)  =>  (integral (derivative ?f ?x) ?t))

  (fundamental-theorem "The integrand at each bound, times the rate at which that bound moves."
    (integral ?f ?t ?a ?b) when (or (eq? ?t x) (free-of? ?f x))
                           where ((?ends (moving-bounds ?f ?t ?a ?b x construct)))
    =>  ?ends)

  (leibniz "Differentiate under the integral sign, and add what the moving bounds bring."
    (integral ?f ?t ?a ?b) when (leibniz-applies? ?f ?t (list ?a ?b) x)
                           where ((?ends (moving-bounds ?f ?t ?a ?b x construct)))
    =>  (+ (integral (derivative ?f ?x) ?t ?a ?b) ?ends))

  (sum "Differentiate a sum term by term."
    (summation ?f ?k ?a ?b) when (and (fixed-and-finite? ?a x) (fixed-and-finite? ?b x))
    =>  (summation (derivative ?f ?x) ?k ?a ?b))

  (sum "Differentiate a power series term by term."
    (summation ?f ?k (? ?a exact-integer?) ?b) when (and (eq? ?b infinity) (power-term? ?f x))
    =>  (summation (derivative ?f ?x) ?k ?a ?b))

  (root-of "A root r of p moves with x, at the rate -(dp/dx)/(dp/dr)."
    (root-of ?p ?r ?k)
    where ((?root (construct 'root-of (list ?p ?r ?k)))
           (?rate (value-at (construct 'derivative (list ?p x)) ?r ?root)))
    =>  (- (/ ?rate (derivative ?p ?r ?root))))

  (root-sum "Differentiate a sum over roots term by term."
    (root-sum ?p ?r ?term) when (free-of? ?p x)  =>  (root-sum ?p ?r (derivative ?term ?x)))

  (root-sum "A root r of p moves with x, at the rate -(dp/dx)/(dp/dr)."
    (root-sum ?p ?r ?term) when (not (eq? ?r x))
    =>  (root-sum ?p ?r (- (derivative ?term ?x)
                           (/ (* (derivative ?term ?r) (derivative ?p ?x)) (derivative ?p ?r)))))

  (chain "Differentiate the outer function, and multiply by the derivative of the inner."
    (derivative ?f ?t ?u) when (or (eq? ?t x) (free-of? ?f x))
    where ((?outer (construct 'derivative (list (construct 'derivative (list ?f ?t)) ?t ?u))))
    =>  (* ?outer (derivative ?u ?x)))

  (partial-chain "Differentiate through each argument in turn, and add."
    (derivative ?f ?t ?a)
    =>  (+ (derivative (derivative ?f ?x) ?t ?a)
           (* (derivative (derivative ?f ?t) ?t ?a) (derivative ?a ?x))))

  (chain "Differentiate the outer function, and multiply by the derivative of the inner."
    (?f ?u) when (and (slope-unknown? ?f) (not (eq? ?u x)))
            where ((?t (unused-name (list ?f ?u x) 't))
                   (?outer (construct 'derivative (list (list ?f ?t) ?t ?u))))
    =>  (* ?outer (derivative ?u ?x)))

  (partial-chain "Differentiate through each argument in turn, and add."
    (?f ??us) when (and (slope-unknown? ?f) (not (equal? (varying-ones ??us x) (list x))))
              where ((?sum (through-each-operand ?f ??us x construct)))
    =>  ?sum)

  (equation "Differentiate both sides."
    (= ?u ?v)  =>  (= (derivative ?u ?x) (derivative ?v ?x))))

(define (constant-ones es x)
  (cond ((null? es) '())
        ((free-of? (car es) x) (cons (car es) (constant-ones (cdr es) x)))
        (else (constant-ones (cdr es) x))))

(define (varying-ones es x)
  (cond ((null? es) '())
        ((free-of? (car es) x) (varying-ones (cdr es) x))
        (else (cons (car es) (varying-ones (cdr es) x)))))

(define (product-of factors)
  (and (pair? factors) (join-operands '* factors)))

(define most-factors-at-once 8)

(define (first-half factors) (take factors (quotient (length factors) 2)))
(define (second-half factors) (drop factors (quotient (length factors) 2)))

;;; The two halves of the chain rule.

;; The one operand through which e depends on x, or #f.
(define (inner-function e x)
  (case (operator e)
    ((expt) (cond ((free-of? (exponent e) x) (base e))
                  ((free-of? (base e) x) (exponent e))
                  (else #f)))
    ((sqrt) (argument e))
    ((log) (if (real-absolute-value? (argument e)) (argument (argument e)) (argument e)))
    ((abs sign) (and (not (mentions-imaginary? (argument e))) (argument e)))
    (else (and (function-property (operator e) 'derivative)
               (let next ((rest (operands e)))
                 (if (null? (cdr rest))
                     (car rest)
                     (and (free-of? (car rest) x) (next (cdr rest)))))))))

;; The derivative of e with respect to its inner function u, or #f.
(define (outer-slope e u construct)
  (case (operator e)
    ((expt) (if (eq? u (base e))
                (power-slope u (exponent e) construct)
                (exponential-slope (base e) u construct)))
    ((sqrt) (construct '/ (list 1 (construct '* (list 2 e)))))
    ((log) (construct '/ (list 1 u)))
    (else (property-at (operator e) 'derivative (operands e) construct))))

(define (power-slope u n construct)
  (let ((lowered (if (number? n) (- n 1) (construct '- (list n 1)))))
    (cond ((eqv? n 0) 0)
          ((eqv? n 1) 1)
          ((eqv? n 2) (construct '* (list n u)))
          (else (construct '* (list n (construct 'expt (list u lowered))))))))

(define (exponential-slope a u construct)
  (let ((power (construct 'expt (list a u))))
    (cond ((eq? a 'e) power)
          ((eqv? a 0) 0)
          (else (construct '* (list power (construct 'log (list a))))))))

;; The rules for |u| hold where u is real, so a plainly complex u is left alone.
(define (real-absolute-value? e) (and (call-of? 'abs e) (not (mentions-imaginary? e))))

(define (mentions-imaginary? e)
  (cond ((pair? e) (or (and (power? e) (eqv? (base e) -1)) (any mentions-imaginary? (cdr e))))
        ((symbol? e) (complex-variable? e))
        (else (not (real? e)))))

;;; Functions with no known derivative: that of f(g(x)) is f'(g(x)) g'(x).

(define (slope-unknown? f)
  (not (or (function-property f 'derivative) (reserved-operator? f))))

(define (through-each-operand f operands x construct)
  (let ((t (unused-name (cons* f x operands) 't)))
    (define (through u position)
      (let ((outer (cons f (append (take operands position) (list t)
                                   (drop operands (+ position 1))))))
        (and (not (free-of? u x))
             (construct '* (list (construct 'derivative (list outer t u))
                                 (construct 'derivative (list u x)))))))
    (construct '+ (filter-map through operands (iota (length operands))))))

;; A user's rules come first.
(define (derivative-rules)
  (if-let (added (user-rules 'derivative))
    (rule-set-append added standard-rules)
    standard-rules))
