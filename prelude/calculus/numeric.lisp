;;; The numerical value of an expression.
;;;
;;; The expression is first tidied exactly, so that (sin pi) is 0 and not a rounding error. Then
;;; each part without unknowns is evaluated, with as many spare digits as it turns out to need.

(define-library (calculisp calculus numeric)
  (import (calculisp base budget) (calculisp expression) (calculisp simplify)
          (calculisp calculus diff) (calculisp calculus estimates))
  (extension-point find-limit)
  (public numeric))

;; The numerical value of e, as a float or to that many correct digits. Unknowns stay as they are.
;;   (numeric '(sqrt 2))  =>  1.4142135623730951
;;   (numeric 'pi 30)  =>  3.14159265358979323846264338328
(define (numeric e (digits #f))
  (unless (or (not digits) (and (exact-integer? digits) (> digits 0)))
    (error "numeric: expected a positive number of digits, got" digits))
  (on-entries (lambda (entry) (approximate (with-ratios (as-written entry 'numeric)) digits)) e))

(define (approximate written digits)
  (or (non-number written)
      (and (constant? written) (has-huge-power? written) (constant-value written digits))
      (let ((e (evaluate-derivatives (build-canonical written))))
        (cond ((condition? e)
               (cons (operator e) (map (lambda (side) (approximate side digits)) (cdr e))))
              ((constant? e) (value-of e digits))
              (else (present (evaluate-constants e digits)))))))

;; Such a power, as in (1 + 1/n)^n for a large n, is not worth working out exactly.
(define (has-huge-power? written)
  (define (huge? e)
    (and-let* (((power? e))
               (n (evaluate-at (exponent e) '())))
      (> (magnitude n) 10000)))
  (pair? (subexpressions huge? written)))

;; No number of digits can tell on which side of a jump log(8)/log(2) lies. Algebra can.
(define (value-of constant digits)
  (or (and (not (contains-operator? constant '(floor sign piecewise)))
           (constant-value constant digits))
      (let ((simple (simplify-expression (with-limits-found constant))))
        (if (null? (outermost-estimable simple))
            (constant-value simple digits)
            (with-budget most-work (lambda () (value-by-estimates simple digits)))))
      (undefined-here "numeric: no finite value can be found for" (present constant))))

;;; Held integrals, sums, products and limits.

(define most-work 20000)

;; A proved limit is better than an estimate. The `limit` layer fills the extension point.
(define (with-limits-found e)
  (cond ((call-of? 'limit e)
         (let ((value (apply find-limit (operands e))))
           (when (or (eq? value 'undefined) (and value (infinite-point? value)))
             (undefined-here "numeric: there is no finite value for" (present e)))
           (or value e)))
        ((or (held-form? e) (not (contains-operator? e '(limit)))) e)
        (else (map-operands with-limits-found e))))

(define (outermost-estimable e)
  (cond ((estimable? e) (list e))
        ((and (pair? e) (not (binding? e))) (append-map outermost-estimable (operands e)))
        (else '())))

;; Each form is estimated with spare digits, and with more if its error still shows in the whole.
;; What is lost in the error even then is 0.
(define (value-by-estimates e digits)
  (let ((wanted (or digits 16)) (forms (distinct (outermost-estimable e))))
    (let try ((spares (list 3 15 (+ wanted 30))))
      (let* ((working (max 8 (+ wanted (car spares))))
             (estimates (map (lambda (form) (estimate form working)) forms))
             (middle (with-estimates e forms estimates #f))
             (spread (fold + 0 (map (lambda (form)
                                      (size (sub middle (with-estimates e forms estimates form))))
                                    forms))))
        (cond ((<= spread (* (size middle) (expt 10 (- -1 wanted)))) (constant-value middle digits))
              ((pair? (cdr spares)) (try (cdr spares)))
              (else (and (<= (size middle) (* 10 spread)) 0.0)))))))

(define (estimate form digits)
  (or (attempt (lambda () (approximate-form form '() digits)))
      (out-of-budget "numeric: cannot reach that many digits, or there is no value, for"
                     (present form))))

;; e with the value of each form, and the `doubted` one moved by its error.
(define (with-estimates e forms estimates doubted)
  (define (value form estimate)
    (let ((z (+ (car estimate) (if (eq? form doubted) (cdr estimate) 0))))
      (add (exact (real-part z)) (mul (exact (imag-part z)) imaginary-unit))))
  (substitute-all e (map (lambda (form estimate) (cons form (value form estimate)))
                         forms estimates)))

(define (size constant)
  (exact (magnitude (or (constant-value constant 16)
                        (undefined-here "numeric: no finite value can be found")))))

;;; Expressions with unknowns.

;; Integers and the exponents of roots stay exact: 2 pi x^(1/2) + 3 is 6.28 sqrt(x) + 3.
(define (evaluate-constants e digits)
  (let convert ((e e))
    (cond ((exact-integer? e) e)
          ((constant? e) (number->expression (value-of e digits)))
          ((and (power? e) (number? (exponent e))) (pow (convert (base e)) (exponent e)))
          ((or (sum? e) (product? e))
           (receive (fixed varying) (partition constant? (operands e))
             (make-expression (operator e)
                              (map convert (cons (make-expression (operator e) fixed) varying)))))
          (else (map-operands convert e)))))
