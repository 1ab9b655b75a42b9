;;; Rewriting on the way in to a method, and on the way out.

(define-library (calculisp expression rewriting)
  (import (calculisp base budget) (calculisp expression arithmetic) (calculisp expression calls)
          (calculisp expression canonical) (calculisp expression conditions)
          (calculisp expression structure) (calculisp expression traverse)
          (calculisp expression written))
  (export pieces-as-steps in-basic-functions with-real-roots real-canonical with-roots-as-powers
          by-definitions))

;; e with each call of the named functions replaced by its definition.
(define (by-definitions names e)
  (if (contains-operator? e names)
      (let ((e (map-operands (lambda (part) (by-definitions names part)) e)))
        (if-let (meaning (and (pair? e) (memq (operator e) names)
                              (function-formula (operator e) 'definition (operands e))))
          (by-definitions names meaning)
          e))
      e))

;; e without the functions that only abbreviate others, so that a method needs no case for them.
(define (in-basic-functions e)
  (by-definitions '(cbrt root max min erfc sinc factorial binomial harmonic) e))

;; e with sign functions in place of piecewise parts. It may differ where x is on a boundary.
(define (pieces-as-steps e x)
  (define (stepped clauses)
    (if (eq? (second (car clauses)) 'else)
        (first (car clauses))
        (let ((inside (indicator (second (car clauses)) x)))
          (add (mul inside (first (car clauses))) (mul (sub 1 inside) (stepped (cdr clauses)))))))
  (if (contains-operator? e '(piecewise))
      (let ((e (map-operands (lambda (part) (pieces-as-steps part x)) e)))
        (if (call-of? 'piecewise e) (stepped (append (piecewise-clauses e) '((0 else)))) e))
      e))

;; 1 where the condition holds, and 0 elsewhere.
(define (indicator condition x)
  (case (operator condition)
    ((and) (mul-all (map (lambda (part) (indicator part x)) (operands condition))))
    ((or) (sub 1 (indicator (negation condition) x)))
    (else (let* ((sign (make-call 'sign (relation-gap condition)))
                 (size (if (free-of? condition x) (pow sign 2) 1)))
            (add-all (map (lambda (s) (if (= s 0) (sub 1 size) (div (add size (mul s sign)) 2)))
                          (relation-signs condition)))))))

;;; A textbook reads x^(p/q), for odd q, as a power of the real root: (-8)^(2/3) is 4.

;; `written` has been through `as-written`, and so has the result.
(define (with-real-roots written)
  (if (pair? written)
      (let* ((e (cons (operator written) (map with-real-roots (operands written))))
             (n (and (power? e) (constant? (exponent e))
                     (if-defined (lambda () (build-canonical (exponent e)))))))
        (if (and (ratio? n) (odd? (denominator n)) (> (denominator n) 1))
            `(expt (root ,(base e) ,(denominator n)) ,(numerator n))
            e))
      written))

(define (real-canonical input (who #f))
  (build-canonical (with-real-roots (as-written input who))))

;; The way back, for a presented expression that a reader will take in the same way.
(define (with-roots-as-powers presented)
  (define (power root k)
    `(expt ,(with-roots-as-powers (argument root)) ,(/ k (root-order root))))
  (define (root? e) (and (real-root? e) (exact-integer? (root-order e))))
  (cond ((not (pair? presented)) presented)
        ((root? presented) (power presented 1))
        ((and (power? presented) (root? (base presented)) (exact-integer? (exponent presented)))
         (power (base presented) (exponent presented)))
        (else (map with-roots-as-powers presented))))
