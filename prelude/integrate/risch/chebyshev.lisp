;;; Chebyshev's theorem on binomial differentials.
;;;
;;; For rational m, n and p, and constants a and b other than zero, x^m (a + b x^n)^p has an
;;; elementary integral just when one of p, (m + 1)/n and (m + 1)/n + p is a whole number. A
;;; linear function of x may stand in the place of x.

(define-library (calculisp integrate risch chebyshev)
  (import (calculisp base list-tools) (calculisp expression) (calculisp polynomial)
          (calculisp real) (calculisp integrate finishing))
  (export chebyshev-obstacle nonzero?))

;; (u m n p) if f is a constant times u^m (a + b u^n)^p, for u linear in x, and its integral is
;; not elementary. Otherwise #f.
(define (chebyshev-obstacle f x)
  (receive (constant varying) (split-factors f x)
    (and (nonzero? constant)
         (any (lambda (u)
                (and-let* ((exponents (binomial-exponents varying u x))
                           ((not (apply elementary-binomial? exponents))))
                  (cons u exponents)))
              (cons x (subexpressions (lambda (e) (and (sum? e) (linear? e x))) varying))))))

(define (elementary-binomial? m n p)
  (any integer? (list p (/ (+ m 1) n) (+ (/ (+ m 1) n) p))))

(define (linear? e x)
  (and-let* ((coefficients (linear-coefficients e x)))
    (nonzero? (car coefficients))))

;; A value other than zero at one point shows that e is not zero for generic parameters.
(define (nonzero? e)
  (if (number? e)
      (not (zero? e))
      (any (lambda (point) (eq? (compare-at e 0 point) 'different))
           (if (constant? e) '(()) (sample-points e)))))

;; (m n p), or #f. It is enough to look where u is positive: an integral that is not elementary
;; on one interval is not elementary. There, powers of u may be moved in and out of roots.
(define (binomial-exponents f u x)
  (let ((w (fresh-variable)))
    (assuming-positive (list w) (lambda () (exponents-in w f u x)))))

(define (exponents-in w f u x)
  (let* ((line (linear-coefficients u x))
         (g (substitute (substitute f u w) x (div (sub w (cadr line)) (car line)))))
    (receive (constant varying) (split-factors g w)
      (receive (powers others) (partition (lambda (e) (monomial-degree e w)) (factors varying))
        (and-let* (((= (length others) 1))
                   (p (exponent (car others)))
                   ((rational? p))
                   (degrees (binomial-degrees (base (car others)) w)))
          (list (apply + (* p (car degrees)) (map (lambda (e) (monomial-degree e w)) powers))
                (- (cadr degrees) (car degrees))
                p))))))

;; The rational k for which e is w^k, or #f.
(define (monomial-degree e w)
  (cond ((eqv? e 1) 0)
        ((and (eq? (base e) w) (rational? (exponent e))) (exponent e))
        (else #f)))

;; (j k) if e is a w^j + b w^k, with j < k and neither a nor b zero. Otherwise #f.
(define (binomial-degrees e w)
  (and-let* ((entries (collect-terms (terms (expand-outer e)) (lambda (u) (free-of? u w))))
             ((= (length entries) 2))
             ((every nonzero? (map cdr entries)))
             (degrees (map-all (lambda (entry) (monomial-degree (car entry) w)) entries)))
    (sort degrees <)))
