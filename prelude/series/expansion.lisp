;;; The series of an expression, once a variable is a power of t.
;;;
;;; Sums, products and powers are series arithmetic. Every function f is expanded in one way,
;;; from its entry in the table of derivatives:
;;;
;;;     f(u) = f(u at t = 0) + the integral of f'(u) u'.
;;;
;;; Each expression has one series, so sin asks for cos, and cos for the same sin again.
;;; The expression must be tame (local.lisp): no function in it is at a pole or a jump.

(define-library (calculisp series expansion)
  (import (calculisp expression) (calculisp series arithmetic) (calculisp series constants)
          (calculisp series growth) (calculisp series regular))
  (export power-expander no-series expander))

;; A procedure that gives the series of an expression, when X is t^DEGREE and log t is LOG-T.
(define (expander x degree log-t)
  (define known (make-hash-table))

  (define (expand e)
    (hash-table-intern! known (expression-key e) (lambda () (new-series e))))

  (define (new-series e)
    (cond ((free-of? e x) (constant e))
          ((eq? e x) (series-monomial 1 degree))
          ((sum? e) (series-sum (map expand (operands e))))
          (else (case (operator e)
                  ((*) (reduce series-product #f (map expand (operands e))))
                  ((expt) (power (base e) (exponent e)))
                  ((exp) (exponential (argument e)))
                  ((log) (logarithm (argument e)))
                  (else (function e))))))

  ;; u = c t^k (1 + r), where r is small. (receiver c k small) gets a procedure that computes r.
  (define (factored u receiver)
    (let ((s (from-leading-term (expand u) u)))
      (when (null? s) (seems-zero))
      (receiver (first-expression s)
                (first-degree s)
                (lambda ()
                  (series-scale (/ (first-coefficient s)) (neg (first-degree s))
                                (series-rest s))))))

  ;; u = c + r, where r is small.
  (define (split u receiver)
    (let ((s (without-false-poles (expand u))))
      (cond ((has-pole? s) (cannot-expand "cannot expand a function of something infinite"))
            ((has-constant-term? s) (receiver (first-expression s) (lambda () (series-rest s))))
            (else (receiver 0 (lambda () s))))))

  (define (power b n)
    (cond ((eq? b x) (series-monomial 1 (scale-degree degree n)))
          ((and (exact-integer? n) (> n 0)) (series-power (expand b) n))
          (else (factored b (lambda (c k small)
                              (series-scale (expression->coefficient (pow c n)) (scale-degree k n)
                                            (power-of-one-plus small n)))))))

  (define (logarithm u)
    (factored u (lambda (c k small)
                  (make-series 0 (expression->coefficient (formula (+ (log c) (* k log-t))))
                               (lambda () (log-of-one-plus (small)))))))

  ;; exp(k log t) is t^k, and must not pass for a coefficient. Gruntz's rewriting leaves none such.
  (define (exponential u)
    (split u (lambda (c small)
               (let ((k (if (and (eq? x large) (not (free-of? c large)))
                            (or (eventual-value (div c log-t)) (no-series))
                            0)))
                 (series-scale (expression->coefficient (make-exp (sub c (distribute k log-t))))
                               k
                               (exp-of-small small))))))

  (define (function e)
    (split (last e)
           (lambda (c small)
             (if (and (call-of? 'power-series e) (eqv? (direction c) 0))
                 (power-series-at (second e) (third e) small 0)
                 (make-series 0 (expression->coefficient (call-at e (plain-value c)))
                              (lambda () (change-in e c (small))))))))

  ;; f(c + r) - f(c).
  (define (change-in e c r)
    (let ((change (without-false-poles
                   (series-product (series-derivative r) (expand (derivative-near e c))))))
      (if (or (has-pole? change) (has-constant-term? change))
          (no-series)
          (series-integral change))))

  expand)

;; In powers of 1/X. In the coefficients, X stands for the old log X: one step slower.
(define (power-expander) (expander large -1 (neg large)))

(define (constant e) (series-monomial (expression->coefficient e) 0))

(define (plain-value c) (if (free-of? c large) (plain-constant c) c))

(define (no-series) (cannot-expand "there is no series at this point"))

;; The CALL with U for its last operand.
(define (call-at call u)
  (if (and (call-of? 'integral call) (eqv? (direction (sub u (fourth call))) 0))
      0
      (make-expression (operator call) `(,@(drop-right (operands call) 1) ,u))))

;; c(n) + r (c(n + 1) + r (...)), where the COEFFICIENT c is a formula in K.
(define (power-series-at coefficient k small n)
  (make-series 0 (expression->coefficient (substitute coefficient k n))
               (lambda () (series-product (small) (power-series-at coefficient k small (+ n 1))))))

;; The derivative of the function called in E, whose argument is near C. The table's
;; W' = W/(u (1 + W)) would need each term of W to find that same term.
(define (derivative-near e c)
  (case (operator e)
    ((lambert-w) (formula (/ (exp (- e)) (+ 1 e))))
    ((power-series)
     (let ((k (third e)))
       (formula (power-series (* (+ k 1) ,(substitute (second e) k (add k 1))) k ,(last e)))))
    (else (unless (built-in-function? (operator e)) (check-calls e c))
          (derivative-at e (last e)))))

(define (derivative-at call u)
  (cond ((call-of? 'integral call) (substitute (argument call) (bound-variable call) u))
        ((function-formula (operator call) 'derivative `(,@(drop-right (operands call) 1) ,u)))
        (else (cannot-expand (string "nothing is known of the derivative of " (operator call))))))

;; `series-integral` treats log t as a constant, so a derivative must bring in no logarithm of 0.
(define (check-calls e c)
  (let ((u (fresh-variable)))
    (for-each (lambda (part)
                (unless (or (call-of? (operator e) part) (regular-value part u c)) (no-series)))
              (subexpressions (lambda (part) (and (call? part) (not (free-of? part u))))
                              (derivative-at e u)))))
