;;; The real value of an expression at a place, exactly.
;;;
;;; The expression is taken as written, from the leaves up, so x^2/x has no value at 0, and
;;; sqrt(x)^2 none at -1. Each part is tested for being 0 in disguise before the next divides by it.

(define-library (calculisp solve line values)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp solve line places))
  (export real-value real-value-at branch-at keeps-its-sign?))

;; The canonical value of E where X is PLACE, or #f if some part of it is not a real number.
(define (real-value e x place) (real-value-at e (list (cons x place))))

(define (real-value-at e point)
  (define (varies? e) (not (free-of-all? e (map car point))))
  (define (value-of e)
    (cond ((and (symbol? e) (assq e point)) => cdr)
          ((not (varies? e)) (fixed-value e))
          ((held-form? e) (substitute-all (build-canonical e) point))
          ((call-of? 'piecewise e) (value-of (or (branch-at e point) (not-real))))
          (else (let ((operands (map value-of (operands e))))
                  (when (and (power? e) (varies? (exponent e)))
                    (require (or (> (sign-of (first operands)) 0)
                                 (and (eqv? (first operands) 0)
                                      (> (sign-of (second operands)) 0)))))
                  (real-call (operator e) operands)))))
  (if-defined (lambda () (value-of e))))

(define (not-real) (undefined-here "the value is not real"))
(define (require condition) (unless condition (not-real)))

;; Other unknowns are taken to have values at which E makes sense.
(define (fixed-value e)
  (let ((value (build-canonical e)))
    (require (not (complex-value? value)))
    (if (secretly-zero? value) 0 value)))

;; A constant whose digits are all 0 is neither divided by nor dropped without a proof.
(define (secretly-zero? e)
  (and (pair? e)
       (not (keeps-its-sign? e))
       (or (proved-zero? e)
           (zero-with-angles-expanded? e)
           (and (constant? e) (not (real-constant-value e))
                (and-let* ((value (constant-value e #f))) (zero? value))
                (unsure "cannot tell the sign of" e)))))

(define (keeps-its-sign? e) (or (known-positive? e) (known-negative? e)))

(define (real-call head operands)
  (let* ((operands (within-domain head operands))
         (value (make-expression head operands)))
    (cond ((memq head '(* / expt sqrt exp)) value)
          ((and (known-function? head) (at-pole? (cons head operands))) (not-real))
          ((or (rounding-error? value operands) (secretly-zero? value)) 0)
          (else value))))

;; The table's expression is 0 at every pole, but perhaps at other places too.
(define (at-pole? call)
  (define (value-of e) (if (pair? e) (real-call (operator e) (map value-of (operands e))) e))
  (and (any (lambda (divisor) (eqv? (value-of divisor) 0)) (own-divisors call))
       (or (has-decimals? call) (not (constant-value call #f)))))

;; The OPERANDS, with one that is an end of the domain or a jump in disguise written plainly.
(define (within-domain head operands)
  (let ((u (last operands)))
    (case head
      ((sqrt) (require (>= (sign-of u) 0)) operands)
      ((expt) (require (or (known-integer? u) (>= (sign-of (first operands)) 0))) operands)
      ((root) (require (or (and (exact-integer? u) (odd? u)) (>= (sign-of (first operands)) 0)))
              operands)
      ((floor) (list (plainly u (list (round (place->number u))))))
      (else (if (function-property head 'domain)
              (let* ((ends (append-map cdr (function-domain head)))
                     (plain (append (drop-right operands 1) (list (plainly u ends)))))
                (require (every (lambda (e) (>= (sign-of (build-canonical e)) 0))
                                (own-conditions (cons head plain))))
                plain)
              operands)))))

(define (plainly u places)
  (or (find (lambda (place) (= (compare-places u place) 0)) places) u))

;;; Conditions. One that compares something undefined is false.

(define (branch-at piecewise point)
  (any (lambda (clause) (and (holds-at? (second clause) point) (first clause)))
       (piecewise-clauses piecewise)))

(define (holds-at? condition point)
  (define (holds? part) (holds-at? part point))
  (define (related? a b)
    (and-let* ((left (side a)) (right (side b)))
      (memv (compare-places left right) (relation-signs condition))))
  (define (side e)
    (if-let (end (written-infinity e)) (canonical-point end) (real-value-at e point)))
  (cond ((eq? condition 'else) #t)
        ((call-of? 'and condition) (every holds? (operands condition)))
        ((call-of? 'or condition) (any holds? (operands condition)))
        ((call-of? 'not condition) (not (holds? (argument condition))))
        (else (every related? (operands condition) (cdr (operands condition))))))
