;;; Products of powers, whose exponents may be large, fractional or symbolic.

(define-library (calculisp integrate powers)
  (import (calculisp expression core)
          (calculisp integrate solution)
          (calculisp integrate search)
          (calculisp integrate shapes)
          (calculisp integrate squares)
          (calculisp integrate substitution))
  (export by-shifting-a-power by-root-substitution by-power-substitution
          by-raising-exponents by-freeing-monomials by-splitting-powers
          by-naming-a-constant-factor with-constant-factor))

;;; A polynomial times (a x + b)^n: write the polynomial in powers of u = a x + b. The power
;;; itself is never multiplied out.

(define (by-shifting-a-power f x)
  (and-let* (((product? f))
             (power (leading-power f x))
             (rest (div f power))
             ((if (integer-power? power) (polynomial-in? rest x) (rational-in? rest x)))
             ((expandable? rest))
             (r (in-lowest-terms (expr->rf rest) x))
             ((worth-shifting? power r x))
             ((spend! (rf-size r)))
             (u (unused-variable f))
             (a (slope (base power) x))
             (inverse (add (div u a) (root-of-linear (base power) x)))
             (powers (in-powers-of u (/ (rf-substitute r `((,x . ,(expr->rf inverse))))
                                        (expr->rf a))))
             (g (distribute (pow u (exponent power)) powers)))
    (if (eq? (base power) x)
        (by-rewriting f x (substitute g u x) "Multiply out.")
        (by-substitution f x u (base power) g `((inverse . ,inverse))))))

;; With symbolic coefficients, the shifted polynomial is by far the shorter one.
(define (worth-shifting? power p x)
  (or (not (integer-power? power))
      (> (abs (exponent power)) (+ 2 (rf-degree p x)))
      (and (> (length (variables (base power))) 1)
           (> (rf-size p) (+ 1 (min 3 (abs (exponent power)))))
           (or (negative? (exponent power)) (>= (exponent power) (- (rf-degree p x) 1))))))

;; The power of a linear factor that would be the worst to multiply out.
(define (leading-power f x)
  (let ((powers (filter (lambda (e) (and (power? e) (free-of? (exponent e) x) (slope (base e) x)))
                        (factors f))))
    (or (find (lambda (e) (not (integer-power? e))) powers)
        (find (lambda (e) (negative? (exponent e))) powers)
        (reduce (lambda (e best) (if (> (exponent e) (exponent best)) e best)) #f powers))))

;;; u = (a x + b)^(1/n), when that root multiplies an exponential or a sine: the integral is then
;;; one of erf or of Fresnel's.

(define (by-root-substitution f x)
  (and-let* ((root (find (lambda (e) (and (power? e) (rational? (exponent e))
                                          (not (integer? (exponent e))) (slope (base e) x)))
                         (factors f)))
             (rest (div f root))
             ((not (any (lambda (e) (and (power? e) (number? (exponent e)))) (kernels-in rest x))))
             (n (denominator (exponent root)))
             (u (unused-variable f))
             (a (slope (base root) x))
             (inverse (add (div (pow u n) a) (root-of-linear (base root) x))))
    (by-substitution f x u (pow (base root) (/ 1 n))
                     (mul n (pow a -1) (pow u (+ (numerator (exponent root)) n -1))
                          (with-linear-parts-in u rest x inverse))
                     `((inverse . ,inverse)))))

;;; u = x^n, when x f(x) is a function of x^n: then f dx = x f(x) du / (n u).

(define (by-power-substitution f x)
  (and-let* ((logarithms (filter (lambda (e) (logarithm-of-monomial? e x)) (calls-in f '(log) x)))
             (scaled (mul x f))
             (hidden (substitute-all scaled (map (lambda (e) (cons e '%log)) logarithms)))
             (n (common-exponent hidden x (rational-in? f x)))
             (u (unused-variable f))
             (k (unused-variable f u))
             ((<= (length logarithms) 1))
             (renamed (map (lambda (e) (cons e (logarithm-in u k e x n))) logarithms)))
    (define (rewrite e)
      (cond ((free-of? e x) e)
            ((assoc e renamed) => cdr)
            ((power-of? e x) (pow u (rational-ratio (exponent e) n)))
            (else (map-operands rewrite e))))
    (define (back G)
      (let ((F (substitute-all G `(,@(map (lambda (entry) (cons (cdr entry) (car entry))) renamed)
                                   (,(formula (log u)) . ,(formula (* n (log x))))
                                   (,u . ,(pow x n))))))
        (and (free-of? F k) F)))
    (by-substitution/back f x u (pow x n) (div (rewrite scaled) (mul n u)) back)))

;; The n of which all the exponents of X in E are whole multiples, if that is of any use.
(define (common-exponent e x rational?)
  (and-let* ((inner (append-map (lambda (factor)
                                  (if (power-of? factor x) '() (exponents-in factor x)))
                                (factors e)))
             ((pair? inner))
             (ratios (map (lambda (n) (rational-ratio n (car inner))) (exponents-in e x)))
             ((every number? ratios))
             (n (oriented (mul (rational-gcd ratios) (car inner)) inner rational?))
             ((or (exact-integer? n) (not (number? n))))
             ((not (eqv? n 1))))
    n))

(define (logarithm-of-monomial? e x)
  (receive (c rest) (split-factors (argument e) x)
    (power-of? rest x)))

;; log(c x^m) in terms of u = x^n. The factor K is constant between branch points.
(define (logarithm-in u k logarithm x n)
  (receive (c rest) (split-factors (argument logarithm) x)
    (make-call 'log (mul k (pow u (div (exponent rest) n))))))

(define (power-of? e x)
  (and (eq? (base e) x) (free-of? (exponent e) x)))

(define (exponents-in e x)
  (cond ((free-of? e x) '())
        ((power-of? e x) (list (exponent e)))
        (else (append-map (lambda (operand) (exponents-in operand x)) (operands e)))))

;; Take u = 1/x^n only for functions of it, such as exp(1/x).
(define (oriented unit exponents rational?)
  (let ((n (if (looks-negative? unit) (neg unit) unit)))
    (if (and (not rational?) (every looks-negative? exponents)) (neg n) n)))

;;; Two powers with symbolic exponents. Differentiating p^(m+1) q^(n+1) relates the integral of
;;; p^m q^n to one with a raised exponent, and for the right exponents the chain comes to an end.

(define (by-raising-exponents f x)
  (receive (polynomial powers) (partition-factors (lambda (e) (polynomial-in? e x)) f)
    (cond ((not (every (lambda (e) (free-of? (exponent e) x)) (factors f))) #f)
          ((not (product? f)) (raise-binomial f x 1 f))
          ((= (length (factors f)) 2)
           (let ((one (first (factors f)))
                 (other (second (factors f))))
             (or (raise-linear f x one other)
                 (raise-binomial f x one other)
                 (raise-binomial f x other one))))
          (else (and (= (length (factors powers)) 2)
                     (by-absorbing-polynomial f x polynomial powers))))))

;; Write the POLYNOMIAL in powers of the base of one of the POWERS.
(define (by-absorbing-polynomial f x polynomial powers)
  (and-let* (((every (lambda (e) (slope (base e) x)) (factors powers)))
             ((expandable? polynomial))
             (p (base (first (factors powers))))
             (inverse (add (div '%base (slope p x)) (root-of-linear p x)))
             (shifted (rf-substitute (expr->rf polynomial) `((,x . ,(expr->rf inverse))))))
    (by-rewriting f x
                  (add-all (map (lambda (c k) (mul (rf->tidy c) (pow p k) powers))
                                (rf-coefficients shifted '%base)
                                (iota (+ 1 (rf-degree shifted '%base)))))
                  "Write the polynomial in powers of one of the linear factors.")))

(define (ends-at-zero? e)
  (let ((n (expr->rf e)))
    (and (exact-integer? n) (<= -20 n 0) n)))

(define how-raised "Differentiate the product with raised exponents, and solve for the integral.")

;; (a + b x)^m (c + d x)^n
(define (raise-linear f x one other)
  (and-let* ((p (base one)) (m (exponent one)) (b (slope p x))
             (q (base other)) (n (exponent other)) (d (slope q x))
             (excess (ends-at-zero? (add m n 2)))
             (scale (mul (tidy-constant (expand-outer (sub (mul b q) (mul d p)))) (add m 1)))
             ((not (eqv? scale 0))))
    (by-reduction f x (div (mul f p q) scale) (div (mul -1 d excess f p) scale) how-raised)))

;; x^m (a + b x^n)^p
(define (raise-binomial f x monomial binomial)
  (and (or (eqv? monomial 1) (eq? (base monomial) x))
       (receive (a term) (split-terms (base binomial) x)
         (receive (b power) (split-factors term x)
           (and-let* (((not (eqv? a 0)))
                      ((power-of? power x))
                      (m+1 (if (eqv? monomial 1) 1 (add (exponent monomial) 1)))
                      ((not (eqv? m+1 0)))
                      (n (exponent power))
                      (excess (ends-at-zero? (add (div m+1 n) (exponent binomial) 1))))
             (by-reduction f x
                           (div (mul f x (base binomial)) (mul a m+1))
                           (div (mul -1 b n excess f power) (mul a m+1))
                           how-raised))))))

;;; Powers of products. (c x^n)^p is not always c^p x^(n p), but the ratio of the two has
;;; derivative 0, and so comes out of the integral like any constant.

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
                   (or (and (power? factor)
                            (not (integer-power? factor))
                            (free-of? (exponent factor) x)
                            (split (base factor) (exponent factor)))
                       factor))
                 (factors f)))))

;; (c x^n)^p, where other powers of x would join it; and powers of powers.
(define (by-freeing-monomials f x)
  (by-replacing-powers
   f x
   (lambda (b p)
     (receive (c rest) (split-factors (if (polynomial-in? b x) (with-evident-squares b x) b) x)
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
            `((how . "Write the power of a monomial as a constant times a monomial.") (as . ,g))
            part)))

;; x^(n p), if E is (c x^n)^p and no plain power of x.
(define (monomial-in e x)
  (and (power? e)
       (not (integer-power? e))
       (free-of? (exponent e) x)
       (receive (c rest) (split-factors (base e) x)
         (and (power? rest) (power-of? rest x) (pow x (mul (exponent rest) (exponent e)))))))
