;;; Powers of products.
;;;
;;; (c x^n)^p is not always c^p x^(n p). But the ratio of the two has derivative 0, and so comes
;;; out of the integral like any constant, whatever the signs of c and x.

(define-library (calculisp integrate textbook constant-factors)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify)
          (calculisp integrate search))
  (export with-constant-factor by-freeing-monomials by-splitting-powers
          by-naming-a-constant-factor))

;; Integrate G in place of F, where F / G is constant between branch points.
(define (with-constant-factor f x g)
  (and-let* (((not (same? f g)))
             (part (integrate-part g x))
             (ratio (div f g)))
    (solved 'constant-multiple f x (distribute ratio (solution-antiderivative part))
            `((factor . ,ratio)) part)))

(define (by-replacing-powers f x split)
  (with-constant-factor
   f x
   (mul-all (map (lambda (factor)
                   (or (and (non-integer-power? factor)
                            (free-of? (exponent factor) x)
                            (split (base factor) (exponent factor)))
                       factor))
                 (factors f)))))

;; (c x^n)^p, where other powers of x would join it; and powers of powers.
(define (by-freeing-monomials f x)
  (define symbolic? (not (every number? (map exponent (factors f)))))
  (by-replacing-powers
   f x
   (lambda (b p)
     (receive (c rest) (split-factors (if (and symbolic? (polynomial-in? b x))
                                          (with-evident-squares b x)
                                          b)
                                      x)
       (and (not (product? rest))
            (free-of? (exponent rest) x)
            (slope (base rest) x)
            (or (not (number? p)) (not (eqv? (exponent rest) 1)))
            (pow (base rest) (mul p (exponent rest))))))))

(define (by-splitting-powers f x)
  (by-replacing-powers
   f x
   (lambda (b p)
     (mul-all (filter-map (lambda (factor)
                            (and (not (free-of? factor x))
                                 (if (call-of? 'abs factor)
                                     (pow (argument factor) p)
                                     (pow (base factor) (mul p (exponent factor))))))
                          (factors (factored (with-evident-squares b x) p)))))))

;; Under a symbolic exponent, any factor that is short is worth bringing out.
(define (factored b p)
  (if (and (not (number? p)) (sum? b) (expandable? b))
      (smallest (rf->factored (expr->rf b)) b)
      b))

;; Deeper inside the integrand, (c x^n)^p is k x^(n p), where k acts as one more parameter.
(define (by-naming-a-constant-factor f x)
  (and-let* ((power (find (lambda (e) (not (member e (factors f))))
                          (subexpressions (lambda (e) (monomial-in e x)) f)))
             (k (unused-variable f))
             (g (substitute f power (mul k (monomial-in power x))))
             (part (integrate-part g x)))
    (solved 'rewrite f x
            (substitute (solution-antiderivative part) k (div power (monomial-in power x)))
            (explained "Write the power of a monomial as a constant times a monomial.")
            part)))

;; x^(n p), if E is (c x^n)^p and no plain power of x.
(define (monomial-in e x)
  (and (non-integer-power? e)
       (free-of? (exponent e) x)
       (receive (c rest) (split-factors (base e) x)
         (and (power? rest) (power-of? rest x) (pow x (mul (exponent rest) (exponent e)))))))
