;;; Multiplying out products and powers of sums.
;;;
;;; A small product is distributed term by term. A large one goes to the polynomial engine,
;;; with everything that is not a sum, product or positive power as an unknown.

(define-library (calculisp polynomial expand)
  (import (calculisp expression) (calculisp polynomial size))
  (export expand-outer distribute-products polynomial-operation? with-arguments-expanded))

(define (polynomial-operation? e)
  (or (sum? e)
      (product? e)
      (and (integer-power? e) (> (exponent e) 0) (sum? (base e)))))

(define (expanded? e)
  (every (lambda (term) (not (any polynomial-operation? (factors term)))) (terms e)))

(define few-terms 60)
(define most-terms 500000)

;; Not inside calls, roots or denominators. A root that meets itself frees a sum, hence the loop.
(define (expand-outer e)
  (cond ((expanded? e) e)
        ((<= (term-count e few-terms) few-terms) (expand-outer (multiply-out e)))
        (else (let ((flat (with-exact-numbers expand-as-polynomial e)))
                (if (every symbol? (unknowns e)) flat (expand-outer flat))))))

;; How many terms there are before like ones merge; any number above the limit if there are more.
(define (term-count e limit)
  (define (counts) (map (lambda (part) (term-count part limit)) (operands e)))
  (min (+ limit 1)
       (cond ((not (polynomial-operation? e)) 1)
             ((sum? e) (fold + 0 (counts)))
             ((product? e) (fold * 1 (counts)))
             (else (expt (term-count (base e) limit) (min (exponent e) 30))))))

(define (multiply-out e)
  (cond ((not (polynomial-operation? e)) e)
        ((sum? e) (add-all (map multiply-out (operands e))))
        ((product? e) (reduce multiply-sums 1 (map multiply-out (operands e))))
        (else (reduce multiply-sums 1 (make-list (exponent e) (multiply-out (base e)))))))

(define (multiply-sums a b)
  (add-all (append-map (lambda (s) (map (lambda (t) (mul s t)) (terms b))) (terms a))))

;; Products only, and only where that stays small: powers of sums are kept.
(define (distribute-products e)
  (cond ((sum? e) (add-all (map distribute-products (operands e))))
        ((product? e)
         (let ((parts (map distribute-products (operands e))))
           (if (<= (fold * 1 (map (lambda (part) (length (terms part))) parts)) 2000)
               (reduce multiply-sums 1 parts)
               e)))
        (else e)))

;; So that a^(c (k + 1)) and a^(c k + c) are seen to be alike, and sines of those too.
(define (with-arguments-expanded e)
  (map-bottom-up (lambda (part)
                   (cond ((call? part) (map-operands expand-outer part))
                         ((power? part) (pow (base part) (expand-outer (exponent part))))
                         (else part)))
                 e))

;;; Large expansions.

(define most-digits 200000000)

(define (expand-as-polynomial e)
  (let ((count (merged-term-count e)))
    (when (or (> count most-terms) (> (* count (digit-bound e)) most-digits))
      (out-of-budget "expand: the result is too large (the limits are 500,000 terms and 200 MB)")))
  (rf->expr (let convert ((e e))
              (cond ((number? e) e)
                    ((sum? e) (rf-sum (map convert (operands e))))
                    ((product? e) (fold * 1 (map convert (operands e))))
                    ((polynomial-operation? e) (expt (convert (base e)) (exponent e)))
                    (else (expt (kernel->rf (unknown-of e)) (degree-of e)))))))

;; x^3 is the unknown x to degree 3, while x^n and 1/x are unknowns of their own.
(define (degree-of e)
  (if (and (exact-integer? (exponent e)) (< 0 (exponent e) 1000000)) (exponent e) 1))

(define (unknown-of e) (if (= (degree-of e) 1) e (base e)))

;; No more terms than there are ways to choose them, or monomials of low enough degree.
(define (merged-term-count e)
  (define (bounds) (map merged-term-count (operands e)))
  (cond ((not (polynomial-operation? e)) 1)
        ((sum? e) (fold + 0 (bounds)))
        (else (let ((choices (if (product? e)
                                 (fold * 1 (bounds))
                                 (monomial-count (- (merged-term-count (base e)) 1)
                                                 (exponent e)))))
                (if (<= choices few-terms)
                    choices
                    (min choices (monomial-count (length (unknowns e)) (total-degree e))))))))

(define (unknowns e)
  (cond ((number? e) '())
        ((polynomial-operation? e)
         (distinct (append-map unknowns (operands e))))
        (else (list (unknown-of e)))))

(define (total-degree e)
  (cond ((number? e) 0)
        ((sum? e) (fold max 0 (map total-degree (operands e))))
        ((product? e) (fold + 0 (map total-degree (operands e))))
        ((polynomial-operation? e) (* (exponent e) (total-degree (base e))))
        (else (degree-of e))))

;; Roughly the most digits that a coefficient can have.
(define (digit-bound e)
  (define (digits n) (/ (log (+ 1 (abs n))) (log 10)))
  (cond ((number? e) (+ (digits (numerator e)) (digits (- (denominator e) 1))))
        ((sum? e) (+ (digits (- (length (operands e)) 1))
                     (fold max 0 (map digit-bound (operands e)))))
        ((product? e) (fold + 0 (map digit-bound (operands e))))
        ((polynomial-operation? e) (* (min (exponent e) most-digits) (digit-bound (base e))))
        (else 0)))
