;;; Substitutions that make a power simpler, whether its exponent is large, fractional or symbolic.

(define-library (calculisp integrate textbook powers)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp integrate search)
          (calculisp integrate textbook linear-substitution)
          (calculisp integrate textbook substitution))
  (export by-shifting-a-power by-root-substitution by-power-substitution))

;;; A polynomial times (a x + b)^n: write the polynomial in powers of u = a x + b. The power
;;; itself is never multiplied out.

(define (by-shifting-a-power f x)
  (and-let* (((product? f))
             (power (leading-power f x))
             (rest (mul-all (delete power (factors f) eq?)))
             ((if (integer-power? power) (polynomial-in? rest x) (rational-in? rest x)))
             ((expandable? rest))
             (r (in-lowest-terms (expr->rf rest) x))
             ((worth-shifting? power r x))
             ((afford? (rf-size r)))
             (u (unused-variable f))
             (a (slope (base power) x))
             (inverse (invert-linear (base power) u x))
             (powers (in-powers-of u (/ (rf-substitute r `((,x . ,(expr->rf inverse))))
                                        (expr->rf a))))
             (g (distribute (pow u (exponent power)) powers)))
    (if (eq? (base power) x)
        (by-rewriting f x (substitute g u x) "Multiply out.")
        (by-substitution f x u (base power) g))))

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
             (inverse (invert-linear (base root) (pow u n) x)))
    (by-substitution f x u (pow (base root) (/ 1 n))
                     (mul n (pow a -1) (pow u (+ (numerator (exponent root)) n -1))
                          (with-linear-parts-in u rest x inverse)))))

;;; u = x^n, when x f(x) is a function of x^n: then f dx = x f(x) du / (n u). A negative n
;;; is taken only for functions of 1/x, such as exp(1/x).

(define (by-power-substitution f x)
  (and-let* ((logarithms (filter (lambda (e) (logarithm-of-monomial? e x)) (calls-in f '(log) x)))
             ((<= (length logarithms) 1))
             (inner (inner-exponents f logarithms x))
             ((and (pair? inner) (not (memv 1 inner))))
             (scaled (mul x f))
             (outer (filter (lambda (factor) (power-of? factor x)) (factors scaled)))
             (n (common-exponent (append inner (map exponent outer))))
             (n (if (and (every written-with-minus? inner) (not (rational-in? f x))) (neg n) n))
             ((and (or (exact-integer? n) (not (number? n))) (not (eqv? n 1))))
             (u (unused-variable f))
             (k (unused-variable f u))
             (logarithm (formula (log (* k u)))))
    ;; log(c x^m) is m/n times log(k u), for a k that is constant between branch points.
    (define (weight e)
      (receive (c rest) (split-factors (argument e) x) (div (exponent rest) n)))
    (define (rewrite e)
      (cond ((free-of? e x) e)
            ((member e logarithms) (mul (weight e) logarithm))
            ((power-of? e x) (pow u (rational-ratio (exponent e) n)))
            (else (map-operands rewrite e))))
    (define (restored e) (cons logarithm (div e (weight e))))
    (define (back G)
      (let ((F (substitute-all G `(,@(map restored logarithms)
                                   (,(formula (log u)) . ,(formula (* n (log x))))
                                   (,u . ,(pow x n))))))
        (and (free-of? F k) F)))
    (by-substitution/back f x u (pow x n) (div (rewrite scaled) (mul n u)) back)))

;; The exponents of X in the factors of F that are no powers of it, outside the LOGARITHMS.
(define (inner-exponents f logarithms x)
  (define (gather e found)
    (cond ((or (free-of? e x) (member e logarithms)) found)
          ((power-of? e x) (cons (exponent e) found))
          (else (fold gather found (operands e)))))
  (reverse (fold gather '() (remove (lambda (factor) (power-of? factor x)) (factors f)))))

;; The largest n, written without a minus, of which all the EXPONENTS are whole multiples; or #f.
(define (common-exponent exponents)
  (if (every ratio? exponents)
      (rational-gcd exponents)
      (and-let* ((ratios (map (lambda (n) (rational-ratio n (car exponents))) exponents))
                 ((every number? ratios))
                 (n (mul (rational-gcd ratios) (car exponents))))
        (if (written-with-minus? n) (neg n) n))))

(define (logarithm-of-monomial? e x)
  (receive (c rest) (split-factors (argument e) x)
    (power-of? rest x)))
