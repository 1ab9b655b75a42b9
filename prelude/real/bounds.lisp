;;; What can be told of the sign of an expression, by interval arithmetic.
;;;
;;; The bounds of an expression hold wherever it has a value. One that may not be real, such as
;;; (sqrt x), has none. Unknowns are real, so 2 + cos x lies in [1, 3] and is known to be positive.

(define-library (calculisp real bounds)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp real facts) (calculisp real intervals) (calculisp real ranges)
          (calculisp real roots))
  (fills sign-range)
  (export value-range half-turns-in multiple-in))

(define (sign-range e)
  (and-let* ((rough (bounds e))
             (b (if (or (null? (facts)) (and (one-signed? rough) (excludes-zero? rough)))
                    rough
                    (common-bounds rough (polynomial-bounds e)))))
    (cond ((never-negative? b)
           (cond ((excludes-zero? b) 'positive) ((never-positive? b) 'zero) (else 'nonnegative)))
          ((never-positive? b) (if (excludes-zero? b) 'negative 'nonpositive))
          (else (if (excludes-zero? b) 'nonzero 'real)))))

(define (bounds e)
  (cond ((number? e) (let ((n (exact e))) (make-bounds n n #f)))
        ((null? (facts)) (own-bounds e))
        (else (bounds-by-facts e))))

(define (own-bounds e)
  (cond ((symbol? e) (variable-bounds e))
        ((product? e) (combine-bounds multiply-bounds (operands e)))
        ((power? e) (power-bounds e))
        ((constant? e) (or (measured-bounds e) (structural-bounds e)))
        (else (structural-bounds e))))

(define (structural-bounds e)
  (cond ((call-of? 'max e) (combine-bounds (choice-bounds greater greater) (operands e)))
        ((call-of? 'min e) (combine-bounds (choice-bounds lesser lesser) (operands e)))
        ((call-of? 'piecewise e)
         (combine-bounds (choice-bounds lesser greater) (map first (piecewise-clauses e))))
        ((call-of? 'root e) (root-bounds e))
        ((not (sum? e)) (call-bounds e))
        ((definite-quadratic-bounds e))
        (else (combine-bounds add-bounds (operands e)))))

(define (variable-bounds x)
  (cond ((eq? x 'pi) (make-bounds 157/50 63/20 #t))
        ((eq? x 'euler-gamma) (make-bounds 577/1000 578/1000 #t))
        ((eq? x 'catalan) (make-bounds 915/1000 916/1000 #t))
        ((complex-variable? x) #f)
        (else any-real)))

(define (measured-bounds constant)
  (and-let* ((value (real-constant-value constant)))
    (let* ((middle (exact value)) (margin (/ (abs middle) 1000000000)))
      (make-bounds (- middle margin) (+ middle margin) #t))))

(define (combine-bounds combine parts)
  (let loop ((total (bounds (car parts))) (parts (cdr parts)))
    (if (or (not total) (null? parts))
        total
        (let ((next (bounds (car parts))))
          (loop (and next (combine total next)) (cdr parts))))))

;;; Assumptions. If f > 0 is a fact, and e is k f + rest for a number k, that bounds e.

;; The rest may be bounded by other facts in turn, but only once: the work grows as a power.
(define may-combine-facts? (make-parameter #t))

(define (bounds-by-facts e)
  (define (through fact)
    (and-let* ((k (multiple-in e (fact-expression fact)))
               (rest (sub e (distribute k (fact-expression fact))))
               (others (cond ((constant? rest) (bounds rest))
                             ((may-combine-facts?)
                              (parameterize ((may-combine-facts? #f)
                                             (facts (delete fact (facts) eq?)))
                                (bounds rest)))
                             (else #f))))
      (add-bounds (multiply-bounds (bounds k) (fact-bounds fact)) others)))
  (fold common-bounds (own-bounds e) (map through (facts))))

;; The k for which e and k f have a varying term in common, or #f.
(define (multiple-in e f)
  (any (lambda (term)
         (and-let* ((part (without-numeric-factor term))
                    ((not (or (constant? term) (free-of? e (base (last (factors term)))))))
                    (like (find (lambda (t) (same? (without-numeric-factor t) part)) (terms e))))
           (/ (exact (numeric-factor like)) (exact (numeric-factor term)))))
       (terms f)))

;; A polynomial in one unknown keeps its sign between its roots, and so do facts of that kind.
(define (polynomial-bounds e)
  (and-let* (((sum? e))
             (x (only-unknown e))
             (given (filter (lambda (fact) (eq? (only-unknown (fact-expression fact)) x))
                            (filter order-fact? (facts))))
             ((pair? given))
             ((not (every (lambda (p) (slope p x)) (cons e (map fact-expression given))))))
    (let ((signs (signs-where (map (lambda (fact) (list (fact-expression fact) (fact-kind fact)))
                                   given)
                              e x)))
      (make-bounds (if (memv -1 signs) -inf.0 0) (if (memv 1 signs) +inf.0 0)
                   (not (memv 0 signs))))))

(define highest-degree 12)

;; The x of a small polynomial in x with rational coefficients, or #f.
(define (only-unknown p)
  (and-let* ((unknowns (variables p))
             ((= (length unknowns) 1))
             (x (car unknowns))
             ((and (polynomial-in? p x) (not (complex-variable? x))))
             ((<= (degree-bound p) highest-degree))
             ((every ratio? (polynomial-coefficients p x))))
    x))

(define (fact-bounds fact)
  (case (fact-kind fact)
    ((positive) any-positive)
    ((nonnegative) any-nonnegative)
    ((nonzero) (make-bounds -inf.0 +inf.0 #t))
    (else any-real)))

;;; Powers and calls.

(define (power-bounds e)
  (and-let* ((b (bounds (base e)))
             (n (exponent e)))
    (cond ((exact-integer? n) (integer-power-bounds b n))
          ((eqv? (base e) -1) (and (known-integer? n) (make-bounds -1 1 #t)))
          ((< (lower-bound b) 0) (and (known-integer? n) any-real))
          ((and (constant? e) (measured-bounds e)))
          ((not (number? n))
           (and-let* ((rate (bounds n)))
             (exponential-bounds (multiply-bounds rate (logarithm-bounds b)) (excludes-zero? b))))
          (else (let ((size (common-bounds (coarse-power-bounds b)
                                           (image e (lambda (u) (pow u (abs (exact n)))) b))))
                  (if (> n 0) size (reciprocal-bounds size)))))))

;; A numeric order is odd, but an unknown one may be even.
(define (root-bounds e)
  (and-let* ((b (bounds (argument e)))
             ((or (number? (root-order e)) (never-negative? b))))
    (with-sign-of b any-real)))

;; exp(u) is on the same side of 1 as u is of 0.
(define (exponential-bounds b nonzero?)
  (make-bounds (if (never-negative? b) 1 0) (if (never-positive? b) 1 +inf.0)
               nonzero? (and nonzero? (excludes-zero? b))))

;; The bounds of e, which is the increasing function f of what lies within b. This costs
;; evaluations, so it is done only where assumptions can make it worth while.
(define (image e f b)
  (define (at end side otherwise)
    (or (and-let* (((exact? end))
                   (value (if-defined (lambda () (f end))))
                   (near (bounds value)))
          (side near))
        otherwise))
  (and (pair? (facts)) (not (constant? e))
       (make-bounds (at (lower-bound b) lower-bound -inf.0) (at (upper-bound b) upper-bound +inf.0)
                    #f (strict-bounds? b))))

;; c + b u + a u^2 keeps the sign of a when b^2 < 4ac.
(define (definite-quadratic-bounds e)
  (and-let* (((= (length e) 4))
             (c (cadr e))
             ((ratio? c))
             (square (find (lambda (t) (eqv? (exponent (without-numeric-factor t)) 2)) (cddr e)))
             (u (base (without-numeric-factor square)))
             (linear (find (lambda (t) (same? (without-numeric-factor t) u)) (cddr e)))
             (a (exact (numeric-factor square)))
             (extreme (- c (/ (expt (exact (numeric-factor linear)) 2) (* 4 a))))
             ((>= (* a extreme) 0))
             ((bounds u)))
    (if (> a 0) (make-bounds extreme +inf.0 #f) (make-bounds -inf.0 extreme #f))))

(define increasing-functions (functions-with 'increasing))

(define (call-bounds e)
  (define (holds? b)
    (lambda (interval) (<= (table-number (interval-low interval)) (lower-bound b)
                           (upper-bound b) (table-number (interval-high interval)))))
  (let* ((name (operator e))
         (b (and (eqv? (function-property name 'arity) 1) (bounds (argument e))))
         (domain (function-property name 'domain)))
    (cond ((eq? name 'abs) (if b (absolute-bounds b) any-nonnegative))
          ((not (and b (or (built-in-function? name) (function-property name 'range) domain))) #f)
          ((and domain (not (any (holds? b) domain))) #f)
          (else (common-bounds (bounds-of-value e b)
                               (and (memq name increasing-functions)
                                    (image e (lambda (u) (make-call name u)) b)))))))

;; b holds the argument of the call e.
(define (bounds-of-value e b)
  (let ((name (operator e)))
    (cond ((eq? name 'log) (logarithm-bounds b))
          ((and (memq name '(gamma factorial)) (never-negative? b)) any-positive)
          ((function-property name 'keeps-sign) (with-sign-of b (tabulated-bounds name)))
          ((and (pair? (facts)) (function-property name 'sides) (circular-sign e))
           => (lambda (sign) (common-bounds sign (tabulated-bounds name))))
          (else (tabulated-bounds name)))))

;; The sine keeps its sign between two multiples of pi.
(define (circular-sign e)
  (define (sine-sign u)
    (and-let* ((k (half-turns-in u)))
      (let ((inside? (and (known-positive? (sub u (mul k 'pi)))
                          (known-positive? (sub (mul (+ k 1) 'pi) u)))))
        (if (even? k) (make-bounds 0 +inf.0 inside?) (make-bounds -inf.0 0 inside?)))))
  (case (operator e)
    ((sin) (sine-sign (argument e)))
    ((cos) (sine-sign (add (argument e) (div 'pi 2))))
    (else (bounds (function-formula (operator e) 'quotient (operands e))))))

;; The integer k for which k pi <= u <= (k + 1) pi, or #f.
(define (half-turns-in u)
  (receive (low high) (value-range u)
    (and-let* (((and (exact? low) (exact? high)))
               (k (floor (/ (+ low high) 2 (exact (acos -1.0)))))
               ((known-nonnegative? (sub u (mul k 'pi))))
               ((known-nonnegative? (sub (mul (+ k 1) 'pi) u))))
      k)))

(define (table-number end) (if (number? end) end (evaluate-at end '())))

(define (tabulated-bounds name)
  (define (bound n) (if (finite? n) (exact n) n))
  (if-let (range (function-property name 'range))
    (make-bounds (bound (car range)) (bound (cadr range)) (pair? (cddr range)))
    any-real))

(define (logarithm-bounds b)
  (with-sign-of (add-bounds b (make-bounds -1 -1 #t)) any-real))

;; Two values: bounds on the real e, exact or infinite.
(define (value-range e)
  (let ((b (or (bounds e) any-real))) (values (lower-bound b) (upper-bound b))))
