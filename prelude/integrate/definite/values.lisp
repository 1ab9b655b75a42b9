;;; The values of definite integrals: adding them, and writing them as a textbook would.
;;;
;;; A value is an expression, an infinity, `undefined`, or #f if it is not known.

(define-library (calculisp integrate definite values)
  (import (calculisp base budget) (calculisp expression) (calculisp rules) (calculisp polynomial)
          (calculisp simplify) (calculisp series) (calculisp limit)
          (calculisp integrate definite complex))
  (export total add-values real-form scaled-value textbook-value holds-odd-angles? gauss-digamma))

;; The sum of (VALUE-OF item) over the ITEMS. Opposite infinities do not cancel.
(define (total value-of items)
  (let next ((items items) (sum 0))
    (if (or (null? items) (eq? sum 'undefined))
        sum
        (and-let* ((value (value-of (car items))))
          (next (cdr items) (add-values sum value))))))

(define (add-values a b)
  (cond ((not (symbolic-limit? a)) (if (symbolic-limit? b) b (add a b)))
        ((or (not (symbolic-limit? b)) (same? a b)) a)
        (else 'undefined)))

;; C is a number other than 0.
(define (scaled-value c value)
  (cond ((or (not value) (eq? value 'undefined)) value)
        ((infinite-point? value) (mul (if (< c 0) -1 1) value))
        (else (distribute c value))))

;;; The form of a finite value

;; The VALUE, which is real, written without complex numbers; #f if no way is known.
(define (real-form value)
  (if (number? value) value (attempt (lambda () (real-part-of value)))))

(define (textbook-value value)
  (if (pair? value)
      (let* ((plain (rewrite-with known-values (by-recurrences value)))
             (best (smallest (and (expandable? plain) (expand-outer plain)) plain)))
        (or (and (< (expression-size best) (if (holds-odd-angles? best) 20 120))
                 (worth-simplifying? best)
                 (within-budget 300 (lambda () (simplified-value best))))
            best))
      value))

;; Such as sin(7/4), which no identity will remove. Trying them all would take long.
(define (holds-odd-angles? e)
  (pair? (subexpressions (lambda (part)
                           (and (call? part) (eq? (family-of part) circular)
                                (constant? part) (not (ratio? (div (argument part) 'pi)))))
                         e)))

;; A short sum of unlike constants, such as 1 - pi/4, is as simple as it will get.
(define (worth-simplifying? e)
  (let ((calls (subexpressions (lambda (part) (or (call? part) (non-integer-power? part))) e)))
    (or (> (length calls) 1)
        (any (lambda (part) (and (sum? part) (not (eq? part e)))) (subexpressions pair? e))
        (not (or (constant? e) (< (expression-size e) 12)))
        (and (pair? calls) (not (memq (operator (car calls)) '(exp expt log)))))))

(define (simplified-value e)
  (let ((simple (simplify-expression (rewrite-with value-rules e))))
    (smallest simple (and (< (expression-size simple) 60) (constant? simple)
                          (contains-operator? simple '(atan asin acos))
                          (any values (guessed-values simple))))))

(define-rules known-values
  (atanh (atanh (? ?u constant?))  =>  (/ (log (/ (+ 1 ?u) (- 1 ?u))) 2))
  (acoth (acoth (? ?u constant?))  =>  (/ (log (/ (+ ?u 1) (- ?u 1))) 2))
  (prime-power (log (? ?n exact-integer?)) where ((?value (logarithm-by-primes ?n)))
    when (product? ?value)  =>  ?value)
  (power-of-fraction (expt (? ?c ratio?) ?u) when (and (> ?c 0) (not (integer? ?c)))
    where ((?p (numerator ?c)) (?q (denominator ?c)))  =>  (/ (expt ?p ?u) (expt ?q ?u)))
  (dilogarithm (polylog 2 1/2)  =>  (- (/ (expt pi 2) 12) (/ (expt (log 2) 2) 2)))
  (trilogarithm (polylog 3 1/2)
    =>  (+ (* 7/8 (zeta 3)) (* -1/12 (expt pi 2) (log 2)) (/ (expt (log 2) 3) 6)))
  (inversion (polylog (? ?s exact-integer?) ?u) when (and (> ?s 1) (known-negative? (add ?u 1)))
    when (constant? ?u) where ((?value (inverted-polylogarithm ?s ?u)))  =>  ?value)
  (digamma (digamma (? ?u ratio?)) when (and (< 0 ?u 1) (memv (denominator ?u) '(3 4 6)))
    where ((?value (gauss-digamma ?u)))  =>  ?value)
  (trigamma (polygamma 1 (? ?u ratio?)) when (memv ?u '(1/4 3/4))
    =>  (+ (expt pi 2) (* 32 (- 1/2 ?u) catalan))))

;; Gauss's formula for digamma at a ratio U between 0 and 1.
(define (gauss-digamma u)
  (let ((q (denominator u)))
    (define (term k) (formula (* 2 (cos (* 2 pi k u)) (log (sin (* pi (/ k q)))))))
    (formula (- (+ 0 ,@(map term (iota (quotient (- q 1) 2) 1)))
                'euler-gamma (log (* 2 q)) (* 1/2 pi (cot (* pi u)))))))
