;;; Numerical values of held integrals, sums, products and limits.
;;;
;;; The loops are in Python. Here they are told what only the formula shows: where the body may
;;; not be smooth, and the angle by which it oscillates.

(define-library (calculisp calculus estimates)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp calculus diff))
  (export approximate-form estimable?))

(define (estimable? e)
  (and (binding? e) (memq (operator e) '(integral summation product-of limit))))

;; The pair (value . error) for the form, with its unknowns as in the point; #f if no value is
;; found, as when it diverges. The work is paid for from the budget.
(define (approximate-form form point (digits 8))
  (define (nested-meaning name)
    (if (binder? name)
        (lambda (inner point)
          (and-let* (((estimable? inner)) (estimate (approximate-form inner point (+ digits 1))))
            (car estimate)))
        (meaning name)))
  (let* ((body (argument form))
         (x (bound-variable form))
         (hints (if (call-of? 'limit form) (angles body x) (switches body x))))
    (estimate-held-form form point digits hints (phase body x) nested-meaning spend!)))

;; The switches count too: those of floor(u) and gamma(u) are sines.
(define (angles body x)
  (map argument (calls-in (cons* 'all body (switches body x)) oscillating-functions x)))

;; Expressions that change sign wherever the body has a jump, a corner, a pole or a peak. A
;; double zero shows only in the derivative, which therefore comes first.
(define (switches body x)
  (define (own part)
    (cond ((power? part) (if (and (integer-power? part) (> (exponent part) 0))
                             '()
                             (list (base part) (exponent part))))
          ((call-of? 'exp part) (list (argument part)))
          (else (map build-canonical
                     (append (own-divisors part) (own-conditions part)
                             (switching-expressions part))))))
  (define (usable? e) (not (or (free-of? e x) (contains-operator? e binder-names))))
  (define (with-slope e) (if (usable? e) (list (differentiate e x) e) '()))
  (let ((found (map base (append-map factors (append-map own (subexpressions pair? body))))))
    (filter (lambda (e) (and (usable? e) (not (known-positive? e))))
            (distinct (append-map with-slope found)))))

;; The angle of which those of all the circular functions that grow with x are whole multiples.
(define (phase body x)
  (define (growing? term)
    (receive (constant rest) (split-factors term x)
      (and (eq? (base rest) x) (ratio? (exponent rest)) (> (exponent rest) 0))))
  (define (angle call)
    (exactify (add-all (filter growing? (terms (expand-outer (argument call)))))))
  (and-let* ((waves (delete 0 (map angle (calls-in body oscillating-functions x))))
             ((pair? waves))
             (ratios (map (lambda (a) (rational-ratio a (car waves))) waves)))
    (if (every values ratios) (mul (rational-gcd ratios) (car waves)) (car waves))))
