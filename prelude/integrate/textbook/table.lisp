;;; The table of integrals.
;;;
;;; Each entry is for a function of u = a x + b, and its antiderivative is divided by a. The
;;; integral of a lone function such as sin or erf stands in the table of functions, where a
;;; user's own functions have theirs.

(define-library (calculisp integrate textbook table)
  (import (calculisp base list-tools) (calculisp expression) (calculisp rules)
          (calculisp integrate search))
  (export by-table))

(define-rules (standard-integrals x)
  (reciprocal "The integral of 1/u is log u."
    (expt ?u -1) => (log ?u))
  (power "Raise the exponent by one, and divide by the new exponent."
    (expt ?u ?n) when (free-of? ?n x) => (/ (expt ?u (+ ?n 1)) (+ ?n 1)))
  (exponential "The integral of a^u is a^u / log a."
    (expt ?a ?u) when (free-of? ?a x) => (/ (expt ?a ?u) (log ?a))))

(define-rules trigonometric-integrals
  (secant-squared "The derivative of tan is sec^2."
    (expt (sec ?u) 2) => (tan ?u))
  (cosecant-squared "The derivative of cot is -csc^2."
    (expt (csc ?u) 2) => (- (cot ?u)))
  (secant-tangent "The derivative of sec is sec tan."
    (* (sec ?u) (tan ?u)) => (sec ?u))
  (cosecant-cotangent "The derivative of csc is -csc cot."
    (* (csc ?u) (cot ?u)) => (- (csc ?u))))

(define (by-table f x)
  (cond ((eq? f x) (solved 'power f x (formula (/ (expt x 2) 2)) '()))
        ((call-of? 'derivative f)
         (and (eq? (last f) x) (solved 'table f x (argument f) '())))
        ((call? f) (from-function-table f x))
        (else (or (and (power? f) (from-rules standard-integrals f x))
                  (and (contains-operator? f '(sec csc))
                       (from-rules trigonometric-integrals f x))))))

(define (from-function-table f x)
  (and-let* (((known-function? (operator f)))
             ((every (lambda (operand) (free-of? operand x)) (drop-right (operands f) 1)))
             (a (slope (last f) x))
             (F (function-formula (operator f) 'antiderivative (operands f))))
    (solved 'table f x (div F a) '())))

(define (from-rules rules f x)
  (and-let* ((match (match-rules rules f x))
             (a (slope (lookup 'u (match-bindings match)) x)))
    (solved (if (eq? (rule-name (match-rule match)) 'power) 'power 'table)
            f x (div (match-result match) a) '())))
