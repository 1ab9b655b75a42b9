;;; Proving that an expression is zero wherever it has a value.
;;;
;;; No method can decide this in general. A few numerical values dispose of most expressions
;;; that are not zero; for the others a proof is sought, by cheap means first.

(define-library (calculisp simplify zero)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp rules) (calculisp polynomial) (calculisp real) (calculisp simplify cases)
          (calculisp simplify cyclotomic) (calculisp simplify factorials)
          (calculisp simplify held) (calculisp simplify tower))
  (fills proved-zero?)
  (export vanishes? proved-zero? has-proof? seen-to-be-nonzero?))

(define (proved-zero? e)
  (if (and (pair? e) (not (sum-of-monomials? e)))
      (let ((e (with-derivatives-evaluated (exactify e))))
        (and (not (seen-to-be-nonzero? e))
             (has-proof? (with-signs-as-ratios (with-odd-roots-signed (evaluate-root-sums e))))))
      (and (number? e) (zero? e))))

;; Canonical form would have shown if these cancelled.
(define (sum-of-monomials? e)
  (define (plain? factor)
    (or (ratio? factor) (and (symbol? (base factor)) (exact-integer? (exponent factor)))))
  (every (lambda (term) (every plain? (factors term))) (terms e)))

;; One term is compared with the others, as rounding is judged against the size of what cancels.
(define (seen-to-be-nonzero? e)
  (let ((points (sample-points e)))
    (receive (one others) (if (sum? e)
                              (values (list '- (cadr e)) (cons '+ (cddr e)))
                              (values 0 e))
      (any (lambda (point) (eq? (compare-at one others point) 'different))
           (at-most 4 points)))))

(define most-work 800)

(define (has-proof? e)
  (define (try prove e) (within-budget most-work (lambda () (prove e))))
  (or (eqv? e 0)
      (try zero-as-fraction? e)
      (try zero-in-tower? e)
      (and (not (free-of? e 'pi))
           (contains-operator? e '(sin cos tan cot sec csc))
           (try zero-by-roots-of-unity? e))
      (algebraic-zero? e)
      (and (contains-operator? e '(piecewise)) (zero-on-each-piece? e))
      (and-let* ((sine (sine-of-angle e)))
        (try zero-in-tower? sine))
      (and (contains-operator? e '(atan acot))
           (not (free-of? e imaginary-unit))
           (try zero-in-tower? (rewrite-with arctangent-rules e)))))

(define (zero-as-fraction? e)
  (receive (f roots) (rf-with-roots e)
    (let ((f (reduce-roots f roots))) (eqv? (reduce-powers f (root-of-relations f)) 0))))

(define (zero-in-tower? e)
  (let ((units (make-units)) (e (by-recurrences (in-gamma-functions e))))
    (define (zero-in? signs) (eqv? (tower-form e signs units) 0))
    (receive (proved? open-questions?) (in-general zero-in?)
      (or proved? (and open-questions? (in-every-case zero-in?))))))

;; Both where some relation of a piecewise part holds, and where it does not.
(define (zero-on-each-piece? e)
  (define (zero-given? condition truth)
    (assuming-conditions
     (list condition)
     (lambda ()
       (let ((piece (if-defined (lambda () (build-canonical (replaced e relation truth))))))
         (or (not piece) (proved-zero? piece))))))
  (define relations (subexpressions relation? e))
  (define relation (and (pair? relations) (car relations)))
  (and (<= 1 (length relations) most-relations)
       (zero-given? relation '(< 0 1))
       (zero-given? (negation relation) '(< 1 0))))

(define most-relations 5)

;; A constant angle near 0 is 0 if a sine of it is: so for atan 1/2 + atan 1/3 - pi/4.
(define (sine-of-angle e)
  (and-let* (((and (constant? e) (contains-operator? e '(asin acos atan acot asec acsc))))
             (n (fold lcm 1 (map (lambda (term) (denominator (numeric-factor term))) (terms e))))
             (value (evaluate-precisely (mul n e) '() 60))
             ((< (magnitude value) 1e-20)))
    (make-call 'sin (mul n e))))

(define-rules arctangent-rules
  (atan (atan ?u)  =>  (* +i 1/2 (- (log (- 1 (* +i ?u))) (log (+ 1 (* +i ?u))))))
  (acot (acot ?u)  =>  (atan (/ 1 ?u))))

;; The real nth root of u is u/|u|^(1 - 1/n), but for u = 0, where continuity takes over.
(define (with-odd-roots-signed e)
  (cond ((or (constant? e) (not (contains-operator? e '(cbrt root)))) e)
        ((and (real-root? e) (known-real? (argument e)) (exact-integer? (root-order e)))
         (let ((u (with-odd-roots-signed (argument e))))
           (mul u (pow (make-abs u) (- (/ (root-order e)) 1)))))
        (else (map-operands with-odd-roots-signed e))))

;; sign(u) is u/|u| except at u = 0. That does not matter if e divides by u anyway,
;; or is zero there too.
(define (with-signs-as-ratios e)
  (define (harmless? u few?) (or (divides-by? e u) (and few? (vanishes-with? e u))))
  (if (contains-operator? e '(sign))
      (let* ((calls (calls-of '(sign) e))
             (few? (<= (length calls) 3)))
        (substitute-all e (filter-map (lambda (call)
                                        (let ((u (argument call)))
                                          (and (harmless? u few?)
                                               (cons call (div u (make-abs u))))))
                                      calls)))
      e))

(define (divides-by? e u)
  (define (divisor? part)
    (and (number? (exponent part)) (< (exponent part) 0)
         (member (base part) (list u (neg u) (make-abs u)) same?)))
  (pair? (subexpressions divisor? e)))

;; Whether u is linear in some unknown, and e is zero where u is.
(define (vanishes-with? e u)
  (any (lambda (x)
         (and-let* ((line (linear-coefficients u x))
                    ((number? (car line)))
                    (root (div (cadr line) (- (car line)))))
           (attempt (lambda () (proved-zero? (substitute e x root))))))
       (variables u)))

;;; Deciding, where a wrong guess would give a wrong answer: a pivot of a matrix, or the first term
;;; of a series, must really not be zero. So "no" needs a point where the value is not zero, and
;;; "yes" needs a proof.

;; WHO is the procedure to name in the error, if neither can be found.
(define (vanishes? who e)
  (define (somewhere? verdict)
    (any (lambda (point) (eq? (compare-at e 0 point) verdict)) (sample-points e)))
  (cond ((number? e) (zero? e))
        ((somewhere? 'different) #f)
        ((proved-zero? e) #t)
        ((or (not (somewhere? 'same)) (evidently-nonzero? e)) #f)
        (else (out-of-budget (string who ": cannot decide if this is zero:") (present e)))))

;; For values too small to measure, such as exp(-1000).
(define (evidently-nonzero? e)
  (or (known-positive? e)
      (known-negative? e)
      (every symbol? (rf-kernels (expr->rf e)))))
