;;; Equations in exponentials. P, PARTS and the results are as in transformations.lisp.

(define-library (calculisp solve exponentials)
  (import (calculisp base list-tools) (calculisp expression) (calculisp polynomial)
          (calculisp real) (calculisp simplify) (calculisp solve line places))
  (export with-common-kernels rate-ratio take-logarithms divide-exponentials root-of-exponential
          by-lambert-w))

;;; 4^x - 2^(x+1) is t^2 - 2t, where t is 2^x.

(define (with-common-kernels f x)
  (let ((all (subexpressions (lambda (e) (real-exponential? e x)) f)))
    (expr->rf f (lambda (e) (and (real-exponential? e x) (as-power-of-unit e all x))))))

(define (split-exponent e x)
  (split-terms (expand-outer (if (power? e) (exponent e) (argument e))) x))

(define (real-exponential? e x)
  (and (not (free-of? e x))
       (or (call-of? 'exp e) (and (power? e) (free-of? (base e) x) (known-positive? (base e))))))

;; The u of exp u. Only the part with x matters here.
(define (rate e x)
  (receive (fixed moving) (split-exponent e x)
    (if (power? e) (mul moving (make-call 'log (base e))) moving)))

(define (fixed-factor e x)
  (receive (fixed moving) (split-exponent e x)
    (if (power? e) (pow (base e) fixed) (make-call 'exp fixed))))

(define (as-power-of-unit e exponentials x)
  (define (ratio other) (rate-ratio (rate other x) (rate e x)))
  (let* ((family (filter ratio exponentials))
         (ratios (map ratio family))
         (step (rational-gcd ratios))
         (share (/ step (car ratios)))
         (unit (scaled-exponential (car family) (abs share) x)))
    (* (expr->rf (fixed-factor e x))
       (expt (kernel->rf unit) (/ (if (< share 0) -1 1) step)))))

;; A/B if that is rational: log(2 - sqrt 3) is -1 times log(2 + sqrt 3).
(define (rate-ratio a b)
  (let ((r (simplify-expression (div a b))))
    (if (ratio? r)
        r
        (and-let* (((constant? r))
                   (value (real-constant-value r))
                   (guess (rationalize (exact value) 1/1000000000000))
                   ((< (denominator guess) 100))
                   ((= (compare-places r guess) 0)))
          guess))))

;; The moving part of E, to the power N.
(define (scaled-exponential e n x)
  (receive (fixed moving) (split-exponent e x)
    (if (power? e) (pow (base e) (mul n moving)) (make-call 'exp (mul n moving)))))

;; a 2^x = b 3^x: the logarithms of the two sides are equal.
(define (take-logarithms p parts x)
  (and-let* (((every (lambda (part) (real-exponential? part x)) parts))
             (two (rf-terms p parts))
             ((= (length two) 2))
             (ratio (rf->expr (/ (cdr (second two)) (- (cdr (first two)))))))
    (if (known-nonpositive? ratio)
        '()
        (list (sub (add-all (map (lambda (part m n) (mul (- m n) (rate part x)))
                                 parts (car (first two)) (car (second two))))
                   (make-call 'log ratio))))))

;; 9^x - 2 6^x + 4^x, divided by 4^x, is a polynomial in (3/2)^x.
(define (divide-exponentials p parts x)
  (define (rate-of term) (add-all (map (lambda (part n) (mul n (rate part x))) parts (car term))))
  (and-let* (((every (lambda (part) (real-exponential? part x)) parts))
             (all (rf-terms p parts))
             (rates (map (lambda (term) (sub (rate-of term) (rate-of (car all)))) all))
             (unit (simplify-expression (second rates)))
             ((not (eqv? unit 0)))
             (ratios (map-all (lambda (rate) (rate-ratio rate unit)) rates)))
    (list (add-all (map (lambda (term r) (mul (rf->expr (cdr term)) (make-exp (mul r unit))))
                        all ratios)))))

;;; An exponential against a power of a line.

;; (k . r) if P = 0 says that exp(k x) is the rational function r; else #f.
(define (exponential-and-ratio p parts x)
  (and-let* (((= (length parts) 2))
             ((memq x parts))
             (part (find (lambda (part) (real-exponential? part x)) parts))
             (k (div (rate part x) x))
             ((free-of? k x))
             ((= (rf-degree p part) 1)))
    (cons k (linear-root p part))))

;; 2^x = x^2 is 2^(x/2) = x or -x.
(define (root-of-exponential p parts x)
  (and-let* ((found (exponential-and-ratio p parts x))
             (power (receive (c rest) (split-factors (rf->factored (cdr found)) x) (cons c rest)))
             (n (exponent (cdr power)))
             ((and (exact-integer? n) (> (abs n) 1) (slope (base (cdr power)) x)))
             (sign (real-sign (car power))))
    (map (lambda (side)
           (sub (make-exp (div (mul (car found) x) n))
                (mul side (pow (mul sign (car power)) (/ n)) (base (cdr power)))))
         (cond ((odd? n) (list sign)) ((> sign 0) '(1 -1)) (else '())))))

(define (by-lambert-w p parts x)
  (define (linear? f) (and (rf-polynomial? f (list x)) (= (rf-degree f x) 1)))
  (and-let* ((found (exponential-and-ratio p parts x)))
    (cond ((linear? (/ (cdr found))) (lambert-equation (/ (cdr found)) (car found) x))
          ((linear? (cdr found)) (lambert-equation (cdr found) (neg (car found)) x))
          (else #f))))

;; (a x + b) exp(k x) = 1.
(define (lambert-equation line k x)
  (let* ((a (rf->expr (rf-coefficient line x 1)))
         (shift (div (rf->expr (rf-coefficient line x 0)) a)))
    (map (lambda (w) (if w (formula (- (* k (+ x shift)) w)) 0))
         (lambert-values (formula (* (/ k a) (exp (* k shift))))))))

;; w exp w = z has the one real solution W(z) if z >= 0, and none if z < -1/e. In between it has
;; a second, below -1. Unless that is evident we have no name for it, and #f stands in its place.
(define (lambert-values z)
  (let* ((evident (evident-solutions z))
         (upper (or (find (lambda (w) (not (before? w -1))) evident) (formula (lambert-w z)))))
    (cond ((or (known-nonnegative? z) (eqv? upper -1)) (list upper))
          ((known-negative? (formula (+ z (exp -1)))) '())
          (else (list upper (find (lambda (w) (before? w -1)) evident))))))

;; Those that are small fractions, or such multiples of a logarithm in Z: log 2 for z = log 4.
(define (evident-solutions z)
  (define size (and (constant? z) (evaluate-real-at z '())))
  (define (multiples unit)
    (let ((value (evaluate-real-at unit '())))
      (filter-map (lambda (m)
                    (and (< (abs (- (* m value (exp (* m value))) size)) (* 1e-9 (abs size)))
                         (proved-zero? (formula (- (* m unit (exp (* m unit))) z)))
                         (simplify-expression (mul m unit))))
                  (iota 193 -8 1/12))))
  (if size
      (append-map multiples (cons 1 (filter (lambda (u) (call-of? 'log u)) (factors z))))
      '()))
