;;; Differentiation: apply the first rule that matches, and go on wherever its result asks
;;; for another derivative. The constructors tidy each result as it is built.

(define-library (calculisp calculus diff)
  (import (calculisp expression) (calculisp rules) (calculisp polynomial) (calculisp simplify)
          (calculisp calculus derivative-rules))
  (fills evaluate-derivatives)
  (export logarithmic-derivative differentiate evaluate-derivatives differentiate-repeatedly)
  (public diff gradient jacobian hessian))

(define highest-order 10000)
(define most-work 300000)

;; (diff e x [n] [y ...])
;; The derivative of e with respect to x. A number after a variable is an order, and further
;; variables give a mixed partial derivative.
;;   (diff '(* x (sin x)) 'x)  =>  (+ (* x (cos x)) (sin x))
;;   (diff '(expt x 5) 'x 2)  =>  (* 20 (expt x 3))
;;   (diff "x^2 y^3" 'x 'y)  =>  (* 6 x (expt y 2))
(define (diff e x . more)
  (let ((orders (variables-and-orders (cons x more))))
    (on-expression-exactly
     'diff
     (lambda (e)
       (when (and (condition? e) (not (call-of? '= e)))
         (error "diff: an inequality cannot be differentiated:" (present e)))
       (when (free-of? e (caar orders)) (note-absent-variable 'diff e (caar orders)))
       (fold (lambda (entry e)
               (without-false-poles (differentiate-repeatedly e (car entry) (cdr entry))))
             (evaluate-derivatives e)
             orders))
     e)))

;; (x 2 y) as ((x . 2) (y . 1)).
(define (variables-and-orders arguments)
  (if (null? arguments)
      '()
      (let* ((x (check-variable 'diff (car arguments)))
             (order? (and (pair? (cdr arguments))
                          (not (or (symbol? (cadr arguments)) (string? (cadr arguments))))))
             (n (if order? (cadr arguments) 1)))
        (unless (and (exact-integer? n) (<= 0 n highest-order))
          (error "diff: expected an order from 0 to 10000, got" n))
        (alist-cons x n (variables-and-orders (drop arguments (if order? 2 1)))))))

;; The list of the partial derivatives of e.
;;   (gradient "x^2 y" '(x y))  =>  ((* 2 x y) (expt x 2))
(define (gradient e xs)
  (map (lambda (x) (diff e x)) (check-variables 'gradient xs)))

;; The matrix whose rows are the gradients of the expressions es.
;;   (matrix->list (jacobian '("x y" "x + y") '(x y)))  =>  ((y x) (1 1))
(define (jacobian es xs)
  (unless (and (pair? es) (list? es) (not (and (symbol? (car es)) (operator-name? (car es)))))
    (error "jacobian: expected a list of expressions, got" es))
  (let ((xs (check-variables 'jacobian xs)))
    (matrix (map (lambda (e) (gradient e xs)) es))))

;; The matrix of the second partial derivatives of e.
;;   (matrix->list (hessian "x^2 y" '(x y)))  =>  (((* 2 y) (* 2 x)) ((* 2 x) 0))
(define (hessian e xs)
  (let ((xs (check-variables 'hessian xs)))
    (matrix (map (lambda (slope) (gradient slope xs)) (gradient e xs)))))

(define (operator-name? name) (or (reserved-operator? name) (known-function? name)))

(define (check-variables who xs)
  (unless (and (pair? xs) (list? xs))
    (error (string who ": expected a list of variables, got") xs))
  (map (lambda (x) (check-variable who x)) xs))

(define (differentiate-repeatedly e x order)
  (let again ((e e) (n order) (work 0))
    (cond ((or (= n 0) (eqv? e 0)) e)
          ((> work most-work)
           (out-of-budget "diff: the derivatives grow too large; orders left to go:" n))
          ((= order 1) (differentiate e x))
          (else (let ((next (multiply-out-terms (differentiate e x) x)))
                  (again next (- n 1) (+ work (expression-size next))))))))

;; The slope of |u| is u/|u|. That must not leave x^2/|x| in the slope of x|x|, which is 0 at 0.
(define (without-false-poles e)
  (if (contains-operator? e '(abs)) (rewrite-with size-rules e) e))

(define-rules size-rules
  (square-over-size
    (* (expt (abs ?u) (? ?n ratio?)) ?rest) when (and (< ?n 0) (known-real? ?u))
    where ((?quotient (divided-by-square ?rest ?u)))
    =>  (* (expt (abs ?u) (+ ?n 2)) ?quotient))
  (over-root-of-size
    (* (expt (abs ?u) (? ?n ratio?)) ?u ??rest) when (and (< -1 ?n 0) (known-real? ?u))
    =>  (* (sign ?u) (expt (abs ?u) (+ ?n 1)) ??rest)))

;; e/u^2, if u^2 divides those factors of e that are made of the same parts as u; else #f.
(define (divided-by-square e u)
  (define (related? factor)
    (and (exact-integer? (exponent factor)) (> (exponent factor) 0) (expandable? factor)
         (not (rf-free? (expr->rf (base factor)) (rf-kernels (expr->rf u))))))
  (receive (related others) (partition-factors related? e)
    (and-let* (((expandable? (mul related u u)))
               ((rf-polynomial? (expr->rf u)))
               (quotient (expr->rf (div related (pow u 2))))
               ((rf-polynomial? quotient)))
      (mul (rf->factored quotient) others))))

;; Between one derivative and the next, like terms must meet, or their number doubles each time.
;; Symbolic constants stay in front, as in n (n - 1) x^(n - 2).
(define (multiply-out-terms e x)
  (receive (constant varying) (split-factors e x)
    (let ((flat (distribute-products (mul (numeric-factor constant) varying))))
      (if (<= (expression-size flat) (* 2 (expression-size e)))
          (make-call '* (without-numeric-factor constant) flat)
          e))))

(define deepest-derivation 5000)
(define endless-rules
  "diff: the rules never finish: one may ask for the derivative that it defines")

(define (differentiate e x)
  (let ((rules (derivative-rules)) (users? (user-rules 'derivative)) (depth 0))
    ;; Half of all calls would end at the first two rules, unless a user's rule comes first.
    (define (derive e x)
      (cond ((or (pair? e) users?)
             (set! depth (+ depth 1))
             (when (> depth deepest-derivation) (error endless-rules))
             (let ((result (or (apply-rules-with construct rules e x) (held-derivative e x))))
               (set! depth (- depth 1))
               result))
            ((eq? e x) 1)
            (else 0)))
    (define (construct head operands)
      (case head
        ((*) (mul-all operands))
        ((+) (add-all operands))
        ((derivative) (at-point (derive (car operands) (cadr operands)) operands))
        (else (if (binder? head) (make-binding head operands) (make-expression head operands)))))
    (derive e x)))

;; Mixed partial derivatives are kept in one order, so that equal ones look the same.
(define (held-derivative e x)
  (if (and (call-of? 'derivative e) (not (binding? e)) (expression<? x (caddr e)))
      (list 'derivative (held-derivative (cadr e) x) (caddr e))
      (list 'derivative e x)))

;; Carry out the held derivatives in e, as far as the rules allow.
(define (evaluate-derivatives e)
  (cond ((not (contains-operator? e '(derivative))) e)
        ((call-of? 'derivative e)
         (let ((parts (map evaluate-derivatives (operands e))))
           (at-point (differentiate (first parts) (second parts)) parts)))
        (else (map-operands evaluate-derivatives e))))

;; The operands of `derivative` are (e x), or (e x a) for the slope at a point.
(define (at-point slope operands)
  (if (null? (cddr operands)) slope (substitute slope (cadr operands) (caddr operands))))

;; e'/e, factor by factor, so that powers and exponentials drop out.
(define (logarithmic-derivative e x)
  (tidy-constant
   (let rate ((e e))
     (cond ((free-of? e x) 0)
           ((product? e) (add-all (map rate (factors e))))
           ((and (power? e) (free-of? (exponent e) x)) (mul (exponent e) (rate (base e))))
           (else (div (differentiate e x) e))))))
