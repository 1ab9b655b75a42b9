;;; Short forms for the rational functions and constants of an answer.
;;;
;;; The polynomial engine knows one form of a fraction, and a reader wants the shortest. So write
;;; it in a few ways, count the symbols, and keep the best.

(define-library (calculisp simplify short-forms)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial))
  (export printed-size smallest rf->tidy with-best-signs rf->collected in-powers-of tidy-constant
          formal-root power-of-sum? with-sum-turned))

;; About the number of symbols that E takes on the page, where 1/u is not u to the power -1 and
;; -u is not -1 times u. It estimates `written-size` without the cost of presenting E.
(define (printed-size e) (expression-weight e))

;; The smallest of the FORMS that are not #f; the first, of equals.
(define (smallest . forms)
  (let next ((forms forms) (best #f) (best-size #f))
    (cond ((null? forms) best)
          ((not (car forms)) (next (cdr forms) best best-size))
          ((not best) (next (cdr forms) (car forms) #f))
          (else (let ((size (printed-size (car forms)))
                      (best-size (or best-size (printed-size best))))
                  (if (< size best-size)
                      (next (cdr forms) (car forms) size)
                      (next (cdr forms) best best-size)))))))

(define largest-factored 120)

;; A rational function as a short expression, while there is budget left to look for one.
(define (rf->tidy r)
  (if (or (number? r) (not (afford? (/ (rf-size r) 8))))
      (rf->expr r)
      (let* ((relations (rf-relations r))
             (reduced (and (pair? relations) (< (rf-size r) 30) (rf-reduce r relations))))
        (smallest (fraction->tidy r)
                  (and reduced (not (equal? reduced r)) (fraction->tidy reduced))))))

(define (fraction->tidy r)
  (if (or (number? r) (single-term? r))
      (rf->expr r)
      (let* ((content (rf-numeric-content r))
             (primitive (/ r content)))
        (with-best-signs (mul content (div (polynomial->tidy (rf-numerator primitive))
                                           (polynomial->tidy (rf-denominator primitive))))))))

(define (polynomial->tidy p)
  (if (< 2 (rf-size p) (+ largest-factored 1))
      (let ((factored (rf-factors p)))
        (receive (monomials sums) (partition (lambda (entry) (single-term? (car entry)))
                                             (cdr factored))
          (smallest (mul (car factored)
                         (product-of-entries monomials)
                         (mul-all (map alike->tidy (group-by cdr sums))))
                    (and (or (pair? monomials) (> (fold + 0 (map cdr sums)) 1)) (rf->expr p)))))
      (rf->expr p)))

;; Factors of the same multiplicity stay together unless it pays to part them: a^2 - b^2 does.
(define (alike->tidy group)
  (let ((multiplicity (car group)) (entries (cdr group)))
    (smallest (and (pair? (cdr entries)) (pow (rf->expr (fold * 1 (map car entries))) multiplicity))
              (product-of-entries entries))))

(define (product-of-entries entries)
  (mul-all (map (lambda (entry) (pow (rf->expr (car entry)) (cdr entry))) entries)))

;; The product E with a sum turned round where that saves a minus sign, or lets a power of a - b
;; join a root of b - a.
(define (with-best-signs e)
  (fold (lambda (factor e)
          (if (and (power-of-sum? factor) (any written-with-minus? (terms (base factor)))
                   (member factor (factors e)))
              (smallest e (with-sum-turned e factor))
              e))
        e
        (if (product? e) (operands e) '())))

(define (power-of-sum? factor) (and (sum? (base factor)) (exact-integer? (exponent factor))))

;; -(a - b) c is (b - a) c.
(define (with-sum-turned e factor)
  (mul e (pow factor -1) (expt -1 (exponent factor)) (pow (neg (base factor)) (exponent factor))))

;; A polynomial in X as a sum of powers of X, each with a tidy coefficient.
(define (rf->collected p x)
  (let ((coefficients (rf-coefficients p x)))
    (add-all (map (lambda (c n) (mul (rf->tidy c) (pow x n)))
                  coefficients
                  (iota (length coefficients))))))

;; R as a sum of powers of U, negative ones included; or #f.
(define (in-powers-of u r)
  (let* ((r (rf-reduce-powers r))
         (order (min 0 (rf-order r u)))
         (p (/ r (expt (kernel->rf u) order))))
    (and (rf-polynomial? p (list u))
         (distribute (pow u order) (rf->collected p u)))))

(define (tidy-constant e)
  (if (and (pair? e) (expandable? e))
      (smallest (rf->tidy (expr->rf e)) e)
      e))

;;; Roots of constants

;; Some Nth root of E, not always the principal one: for a^2 b it is a sqrt(b), with no
;; absolute value. A formula that holds for every root may use it.
(define (formal-root e n)
  (if (number? e)
      (pow e (/ n))
      (let ((factored (with-positive-factors (rf-factors (expr->rf e)))))
        (root-of-factors (car factored) (cdr factored) n))))

;; A single term, or a factor with a whole root, stands alone. The others share one root.
(define (root-of-factors content entries n)
  (define (alone? entry) (or (single-term? (car entry)) (zero? (remainder (cdr entry) n))))
  (define (root entry) (pow (rf->expr (car entry)) (/ (cdr entry) n)))
  (define (outside m) (if (= n 2) (floor-quotient m 2) (quotient m n)))
  (define (inside m) (- m (* n (outside m))))
  (receive (alone together) (partition alone? entries)
    (define (product power)
      (fold * 1 (map (lambda (entry) (expt (car entry) (power (cdr entry)))) together)))
    (mul (pow (abs content) (/ n))
         (mul-all (map root alone))
         (rf->tidy (product outside))
         (pow (rf->tidy (* (if (negative? content) -1 1) (product inside))) (/ n)))))

;; The same factorization, with each factor that is known to be negative turned round.
(define (with-positive-factors factored)
  (fold-right (lambda (entry result)
                (let ((sign (if (known-negative? (rf->expr (car entry))) -1 1)))
                  (cons (* (car result) (expt sign (cdr entry)))
                        (alist-cons (* sign (car entry)) (cdr entry) (cdr result)))))
              (list (car factored))
              (cdr factored)))
