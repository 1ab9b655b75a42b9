;;; Questions about the shape of an integrand, and small forms for the constants of an answer.

(define-library (calculisp integrate shapes)
  (import (calculisp expression core))
  (export slope root-of-linear integer-power? kernels-in calls-in partition-factors
          degree-bound expandable? rational-ratio rational-gcd constant-ratio distribute
          written-size smallest rf->tidy rf->collected tidy-constant
          negative-looking? formal-root inverse-functions))

(define inverse-functions
  '(asin acos atan acot asec acsc asinh acosh atanh acoth asech acsch))

;; The a of a x + b, or #f.
(define (slope e x)
  (and-let* (((polynomial-in? e x))
             ((<= (degree-in e x) 2))
             (coefficients (linear-coefficients e x)))
    (car coefficients)))

(define (degree-in e x)
  (cond ((free-of? e x) 0)
        ((sum? e) (fold (lambda (term most) (max most (degree-in term x))) 0 (operands e)))
        ((product? e) (fold (lambda (factor sum) (+ sum (degree-in factor x))) 0 (operands e)))
        ((integer-power? e) (* (abs (exponent e)) (degree-in (base e) x)))
        (else 1)))

(define (root-of-linear e x)
  (let ((coefficients (linear-coefficients e x)))
    (neg (div (cadr coefficients) (car coefficients)))))

(define (integer-power? e)
  (and (power? e) (exact-integer? (exponent e))))

;; The parts of E, other than X itself, of which E is a rational function and that depend on X.
(define (kernels-in e x)
  (let walk ((e e) (found '()))
    (cond ((or (eq? e x) (free-of? e x)) found)
          ((or (sum? e) (product? e)) (fold walk found (operands e)))
          ((integer-power? e) (walk (base e) found))
          ((member e found) found)
          (else (cons e found)))))

;; The calls of the functions NAMES, at any depth, that depend on X.
(define (calls-in e names x)
  (subexpressions (lambda (part)
                    (and (pair? part) (memq (operator part) names) (not (free-of? part x))))
                  e))

;; Two values: the product of the factors of E that pass KEEP?, and that of the others.
(define (partition-factors keep? e)
  (receive (kept others) (partition keep? (factors e))
    (values (mul-all kept) (mul-all others))))

;; FACTOR times each term of E.
(define (distribute factor e)
  (add-all (map (lambda (term) (mul factor term)) (terms e))))

;;; The cost of multiplying out

(define (degree-bound e)
  (cond ((number? e) 0)
        ((sum? e) (fold (lambda (term most) (max most (degree-bound term))) 0 (operands e)))
        ((product? e) (fold (lambda (factor sum) (+ sum (degree-bound factor))) 0 (operands e)))
        ((and (power? e) (rational? (exponent e)))
         (* (ceiling (abs (exponent e))) (degree-bound (base e))))
        (else 1)))

(define (term-bound e)
  (cond ((sum? e) (fold + 0 (map term-bound (operands e))))
        ((product? e) (fold * 1 (map term-bound (operands e))))
        ((integer-power? e) (monomial-count (term-bound (base e)) (abs (exponent e))))
        (else 1)))

;; How many monomials of degree N there are in K unknowns.
(define (monomial-count k n)
  (fold (lambda (i count) (/ (* count (+ (max n (- k 1)) i)) i)) 1 (iota (min n (- k 1)) 1)))

(define (expandable? e)
  (let ((degree (degree-bound e)))
    (and (<= degree 400)
         (or (<= (term-bound e) 4000)
             (<= (monomial-count (+ 1 (length (variables e)) (length (opaque-parts e))) degree)
                 4000)))))

(define (opaque-parts e)
  (subexpressions (lambda (part) (or (call? part) (and (power? part) (not (integer-power? part)))))
                  e))

;;; Ratios

;; A / B if that is a rational number, else #f.
(define (rational-ratio a b)
  (let ((ratio (/ (expr->rf a) (expr->rf b))))
    (and (number? ratio) ratio)))

;; The largest rational of which all the NUMBERS are whole multiples.
(define (rational-gcd numbers)
  (/ (apply gcd (map numerator numbers)) (apply lcm (map denominator numbers))))

;; A / B if it cancels to something free of X, else #f.
(define (constant-ratio a b x)
  (let ((ratio (div a b)))
    (cond ((free-of? ratio x) ratio)
          ((expandable? ratio)
           (let ((cancelled (expr->rf ratio)))
             (and (every (lambda (kernel) (free-of? kernel x)) (rf-kernels cancelled))
                  (rf->tidy cancelled))))
          (else #f))))

;;; Small forms

;; About the number of symbols that E takes on the page, where 1/u is not u to the power -1.
(define (written-size e)
  (cond ((not (pair? e)) 1)
        ((and (power? e) (memv (exponent e) '(-1 1/2))) (+ 1 (written-size (base e))))
        (else (fold (lambda (operand size) (+ size (written-size operand))) 1 (operands e)))))

;; The smallest of the FORMS that are not #f; the first, of equals.
(define (smallest . forms)
  (let next ((forms forms) (best #f) (best-size #f))
    (if (null? forms)
        best
        (let ((size (and (car forms) (written-size (car forms)))))
          (if (and size (or (not best) (< size best-size)))
              (next (cdr forms) (car forms) size)
              (next (cdr forms) best best-size))))))

(define largest-factored 120)

;; A rational function as an expression, above and below the line factored if that is shorter.
(define (rf->tidy r)
  (if (number? r)
      r
      (let* ((relations (rf-relations r))
             (reduced (and (pair? relations) (< (rf-size r) 30) (rf-reduce r relations))))
        (smallest (and reduced (not (equal? reduced r)) (fraction->tidy reduced))
                  (fraction->tidy r)))))

(define (fraction->tidy r)
  (if (number? r)
      r
      (let* ((content (rf-numeric-content r))
             (primitive (/ r content)))
        (mul content (div (polynomial->tidy (rf-numerator primitive))
                          (polynomial->tidy (rf-denominator primitive)))))))

(define (polynomial->tidy p)
  (cond ((number? p) p)
        ((< 2 (rf-size p) largest-factored) (smallest (rf->factored p) (rf->expr p)))
        (else (rf->expr p))))

;; A polynomial in X as a sum of powers of X, each with a tidy coefficient.
(define (rf->collected p x)
  (let ((coefficients (rf-coefficients p x)))
    (add-all (map (lambda (c n) (mul (rf->tidy c) (pow x n)))
                  coefficients
                  (iota (length coefficients))))))

(define (tidy-constant e)
  (if (and (pair? e) (expandable? e))
      (smallest (rf->tidy (expr->rf e)) e)
      e))

;;; Roots of constants

;; Is E negative, if its parameters are positive? This only chooses between forms that are both
;; right, such as an arctangent and a hyperbolic one.
(define (negative-looking? e)
  (let ((names (variables e)))
    (every (lambda (size)
             (let ((value (evaluate-at e (map (lambda (name k) (cons name (size k)))
                                              names
                                              (iota (length names))))))
               (if value
                   (and (real? value) (< value 0))
                   (looks-negative? e))))
           (list (lambda (k) (* 0.11 (expt 7.0 k)))
                 (lambda (k) (/ 9.3 (expt 7.0 k)))
                 (lambda (k) (if (odd? k) 8.7 0.13))))))

;; Some Nth root of E, not always the principal one: for a^2 b it is a sqrt(b), with no
;; absolute value. A formula that holds for every root may use it.
(define (formal-root e n)
  (if (number? e)
      (pow e (/ 1 n))
      (let* ((factored (rf-factors (expr->rf e)))
             (content (car factored))
             (outside (lambda (m) (if (= n 2) (floor-quotient m 2) (quotient m n))))
             (product-of (lambda (power)
                           (fold (lambda (entry product)
                                   (* product (expt (car entry) (power (cdr entry)))))
                                 1
                                 (cdr factored))))
             (inside (product-of (lambda (m) (- m (* n (outside m)))))))
        (mul (pow (abs content) (/ 1 n))
             (rf->tidy (product-of outside))
             (pow (rf->tidy (if (negative? content) (- inside) inside)) (/ 1 n))))))
