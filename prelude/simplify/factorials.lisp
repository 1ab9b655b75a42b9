;;; Factorials, binomial coefficients and the other functions that have a recurrence.
;;;
;;; Calls whose arguments differ by integers are all written in terms of the lowest: (n + 2)! is
;;; (n + 2)(n + 1) n!. What is left to do is then arithmetic on fractions.

(define-library (calculisp simplify factorials)
  (import (calculisp expression) (calculisp rules) (calculisp simplify forms))
  (export by-recurrences in-gamma-functions factorial-forms recurrent-functions))

(define recurrent-functions (functions-with 'successor))
(define most-steps 40)

(define (by-recurrences e)
  (if (contains-operator? e recurrent-functions)
      (let ((calls (calls-of recurrent-functions e)))
        (substitute-all e (filter-map (lambda (call) (from-lowest call calls)) calls)))
      e))

;; The pair (call . its value in terms of the lowest of its kind), or #f.
(define (from-lowest call calls)
  (define (steps-down-to other)
    (let ((gap (sub (last call) (last other))))
      (if (and (equal? (drop-right call 1) (drop-right other 1))
               (exact-integer? gap) (<= gap most-steps))
          gap
          0)))
  (let ((steps (fold max 0 (map steps-down-to calls))))
    (and (> steps 0) (cons call (lowered call steps)))))

(define (lowered call steps)
  (if (= steps 0)
      call
      (let ((below (append (drop-right call 1) (list (sub (last call) 1)))))
        (substitute (function-formula (operator call) 'successor (operands below))
                    below
                    (lowered below (- steps 1))))))

(define (in-gamma-functions e) (by-definitions '(binomial factorial harmonic) e))

;;; Forms for `simplify`.

;; A binomial coefficient has values where its factorials have none. So a form is offered only if
;; its factorials have values wherever those of e do.
(define (factorial-forms e)
  (let* ((plain (of-one-kind e))
         (own (calls-of recurrent-functions plain)))
    (define (safe? form)
      (every (lambda (call) (any (lambda (other) (at-least? call other)) own))
             (calls-of recurrent-functions form)))
    (define (variants form) (if (same? form e) '() (cons form (rational-forms form))))
    (let ((forms (append (variants (by-recurrences plain))
                         (if (contains-operator? e '(binomial))
                             (filter safe? (variants (by-recurrences (in-factorials e))))
                             '()))))
      (append forms (map (lambda (form) (rewrite-with factorial-rules form)) (cons e forms))))))

(define (of-one-kind e)
  (if (contains-operator? e '(gamma digamma)) (by-definitions '(factorial harmonic) e) e))

(define (in-factorials e) (of-one-kind (by-definitions '(binomial) e)))

(define (at-least? call other)
  (let ((gap (sub (last call) (last other))))
    (and (eq? (operator call) (operator other)) (exact-integer? gap) (>= gap 0))))

(define (next? a b) (eqv? (sub a b) 1))

(define-rules factorial-rules
  (step-up (* (factorial ?u) ?v ??rest) when (next? ?v ?u)  =>  (* (factorial ?v) ??rest))
  (step-up (* (gamma ?u) ?u ??rest)  =>  (* (gamma (+ ?u 1)) ??rest))
  (step-down (* (factorial ?u) (expt ?u -1) ??rest)  =>  (* (factorial (- ?u 1)) ??rest))
  (step-down (* (gamma ?u) (expt ?v -1) ??rest) when (next? ?u ?v)  =>  (* (gamma ?v) ??rest))
  (step-up-below
    (* (expt (factorial ?u) -1) (expt ?v -1) ??rest) when (next? ?v ?u)
    =>  (* (expt (factorial ?v) -1) ??rest))
  (step-up
    (+ (harmonic ?u) (expt ?v -1) ??rest) when (next? ?v ?u)  =>  (+ (harmonic ?v) ??rest))
  (binomial
    (* (factorial ?n) (expt (factorial ?k) -1) (expt (factorial ?j) -1) ??rest)
    when (eqv? (sub ?n (add ?k ?j)) 0) where ((?least (shorter ?k ?j)))
    =>  (* (binomial ?n ?least) ??rest))
  (central-binomial
    (* (factorial ?n) (expt (factorial ?k) -2) ??rest) when (eqv? (sub ?n (mul 2 ?k)) 0)
    =>  (* (binomial ?n ?k) ??rest))
  (pascal
    (+ (* (binomial ?n ?k) ??c) (* (binomial ?n ?j) ??c) ??rest) when (next? ?k ?j)
    =>  (+ (* (binomial (+ ?n 1) ?k) ??c) ??rest))
  (binomial-cancelled
    (* (binomial ?n ?k) (factorial ?k) (factorial ?j) ??rest) when (eqv? (sub ?n (add ?k ?j)) 0)
    =>  (* (factorial ?n) ??rest))
  (duplication
    (* (gamma ?u) (gamma ?v) ??rest) when (eqv? (sub ?v ?u) 1/2)
    =>  (* (expt 2 (- 1 (* 2 ?u))) (sqrt pi) (gamma (* 2 ?u)) ??rest)))
