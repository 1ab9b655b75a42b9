;;; Places on the real line, and the signs that put them in order.
;;;
;;; A place is a canonical expression, or an infinity. Where a sign cannot be told nothing is
;;; guessed: the work stops as if out of budget, with the reason.

(define-library (calculisp solve line places)
  (import (calculisp expression) (calculisp real) (calculisp simplify))
  (export spare-digits root-digits unsure sign-of rounding-error? place->number complex-value?
          compare-places before? sort-places place-between digits-of zero-with-angles-expanded?))

(define (unsure . reason)
  (out-of-budget (apply string (drop-right reason 1)) (present (last reason))))

;; #f, or the digits wanted of a zero that has no formula. It is held with some to spare.
(define root-digits (make-parameter #f))
(define spare-digits 15)

;;; Signs

;; `real-sign`, or else the reason why there is none.
(define (sign-of e)
  (cond ((real-sign e))
        ((zero-with-angles-expanded? e) 0)
        ((constant? e) (unsure "cannot tell the sign of" e))
        (else (let ((factored (rf->factored (expr->rf e))))
                (or (real-sign factored)
                    (unsure "use assuming to give the sign of"
                            (without-numeric-factor factored)))))))

;; For a root-of r, cos(2 acos r) must be seen as a polynomial in r. Only unknown angles expand.
(define (zero-with-angles-expanded? e)
  (and-let* (((contains-operator? e trigonometric-functions))
             (roots (calls-of '(root-of) e))
             ((and (pair? roots) (not (seen-to-be-nonzero? e))))
             (r (fresh-variable)))
    (proved-zero? (substitute (trig-expand-expression (substitute e (car roots) r)) r
                              (car roots)))))

;; Whether VALUE, computed from OPERANDS that hold a decimal zero, is only its rounding error.
(define (rounding-error? value operands)
  (define (size e) (abs (place->number e)))
  (and (has-decimals? value)
       (constant? value)
       (< (* (size value) (expt 10 (+ (or (root-digits) 0) spare-digits -6)))
          (apply max (map size operands)))))

(define (complex-value? c)
  (and (constant? c)
       (not (number? c))
       (not (real-constant-value c))
       (and-let* ((z (constant-value c #f))) (not (real? z)))))

;;; Order

;; The sign of A - B. Two roots that are known only as decimals may differ by rounding.
(define (compare-places a b)
  (cond ((or (infinite-point? a) (infinite-point? b)) (compare-reals a b))
        ((rounding-error? (sub a b) (list a b)) 0)
        (else (sign-of (sub a b)))))

(define (before? a b) (< (compare-places a b) 0))

(define (sort-places places) (sort-reals places compare-places))

;; A simple place strictly between A and B: a small integer, if there is one.
(define (place-between a b)
  (cond ((not (every constant? (remove infinite-point? (list a b))))
         (cond ((infinite-point? a) (sub b 1))
               ((infinite-point? b) (add a 1))
               (else (distribute 1/2 (add a b)))))
        ((and (before? a 0) (before? 0 b)) 0)
        ((infinite-point? b) (+ (floor (+ (place->number a) 1/1000)) 1))
        ((infinite-point? a) (- (ceiling (- (place->number b) 1/1000)) 1))
        (else (let* ((gap (place->number (sub b a)))
                     (start (place->number a (digits-of (/ (place->number a) gap)))))
                (rationalize (+ start (/ gap 2)) (* gap 49/100))))))

(define most-digits 10000)
(define too-long (expt 10 most-digits))

;; A ratio that agrees with PLACE to 20 digits, and MORE; or an infinite float.
(define (place->number place (more 0))
  (cond ((number? place) (exact place))
        ((eq? place infinity) +inf.0)
        ((infinite-point? place) -inf.0)
        (else (let ((rough (and (constant? place) (constant-value place 20))))
                (unless (real? rough) (unsure "expected a real number, got" place))
                (let ((digits (+ more (digits-of rough))))
                  (exact (or (and (< digits most-digits) (constant-value place (+ 20 digits)))
                             (unsure "too many digits are needed of" place))))))))

;; Of the whole part of N, up to a limit.
(define (digits-of n)
  (if (< (magnitude n) too-long)
      (string-length (number->string (exact (round (magnitude n)))))
      most-digits))
