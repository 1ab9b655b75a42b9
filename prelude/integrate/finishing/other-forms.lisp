;;; Other forms of an antiderivative, which may lack its jumps or its gaps.
;;;
;;; Each is #f if it does not apply.

(define-library (calculisp integrate finishing other-forms)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp simplify)
          (calculisp integrate finishing suspects) (calculisp integrate finishing terms))
  (export with-numerator-rationalized with-logarithms-joined))

;; The algebraic terms of F as one fraction, with the root below the line.
(define (with-numerator-rationalized F x)
  (receive (fractions others)
      (partition (lambda (term) (and (algebraic? term x) (pair? (suspects term x))))
                 (spread-terms F x))
    (let ((sum (add-all fractions)))
      (and (not (rational-in? sum x))
           (add-all (cons (div 1 (rf->tidy (rationalized (/ (expr->rf sum))))) others))))))

(define (algebraic? e x)
  (every (lambda (kernel) (root-of-rational? kernel x)) (kernels-in e x)))

;; The logarithms of F as one, in which their common zeros cancel. A lone atanh becomes a logarithm.
(define (with-logarithms-joined F x)
  (and-let* ((summands (spread-terms F x))
             (model (any (lambda (term) (as-logarithm term x))
                         (filter (lambda (term) (contains-operator? term '(atanh))) summands)))
             (c (car model)))
    (define (power term)
      (and-let* ((logarithm (as-logarithm term x))
                 (k (memv (div (car logarithm) c) '(1 -1 2 -2))))
        (expt (cdr logarithm) (car k))))
    (define (call name u) (make-call name (rf->tidy (rationalized u))))
    (let* ((powers (map power summands))
           (u (mostly-positive (apply * (filter values powers)) x)))
      (define (as-square v k)           ; u may be the square of a part of the model
        (and (free-of? (rf->expr (rationalized (/ u (expt v k)))) x)
             (mul k c (call 'log (mostly-positive v x)))))
      (add (add-all (unanswered summands powers))
           (smallest (and (> (count values powers) 1) (mul 2 c (call 'atanh (/ (- u 1) (+ u 1)))))
                     (mul c (call 'log u))
                     (as-square (rf-numerator (cdr model)) 2)
                     (as-square (rf-denominator (cdr model)) -2))))))

;; The pair (c . u) for which the TERM is c log u, or #f.
(define (as-logarithm term x)
  (receive (c call) (split-factors term x)
    (and (call? call) (memq (operator call) '(log atanh)) (expandable? (argument call))
         (let ((w (expr->rf (argument call))))
           (if (call-of? 'log call) (cons c w) (cons (div c 2) (/ (+ 1 w) (- 1 w))))))))

;; U or -U.
(define (mostly-positive u x)
  (let* ((e (rf->expr u))
         (heights (filter-map (lambda (point) (evaluate-real-at e point)) (sample-points e x))))
    (if (> (count negative? heights) (count positive? heights)) (- u) u)))
