;;; Real algebraic numbers: the exact roots of a polynomial, and how to tell that one is zero.

(define-library (calculisp real algebraic)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp real order))
  (export exact-real-roots root-of-value algebraic-zero? root-of-relations)
  (public real-roots))

;; The real roots of the polynomial p in x, exactly, ascending, each once. A root that has no
;; simple radicals is (root-of p x k), the kth from the left, which `numeric` evaluates.
;;   (real-roots "x^3 - 2x" 'x)  =>  ((- (sqrt 2)) 0 (sqrt 2))
;;   (real-roots "x^5 - x - 1" 'x)  =>  ((root-of (- (expt x 5) x 1) x 1))
(define (real-roots p x)
  (let* ((x (check-variable 'real-roots x))
         (e (build-canonical (with-ratios (as-written p 'real-roots))))
         (p (if (call-of? '= e) (relation-gap e) e)))
    (unless (polynomial-in? p x)
      (error (string "real-roots: expected a polynomial in " x " (find-roots takes others), got")
             (present p)))
    (when (> (degree-bound p) highest-degree)
      (out-of-budget "real-roots: the degree is too high; the most is" highest-degree))
    (note-absent-variable 'real-roots p x)
    (map present (exact-real-roots p x))))

(define highest-degree 1000)

;; Runs out of budget if the roots cannot be told, as when their number depends on a parameter.
(define (exact-real-roots p x)
  (let ((f (expr->rf p)))
    (when (every (lambda (c) (eqv? (real-sign (rf->expr c)) 0)) (rf-coefficients f x))
      (undefined-here "real-roots: every number is a root of" (present p)))
    (let* ((factors (remove (lambda (q) (rf-free? q (list x))) (map car (cdr (rf-factor f x)))))
           (roots (append-map (lambda (q) (roots-of-irreducible q x)) factors)))
      (if (every (lambda (q) (equal? (rf-kernels q) (list x))) factors)
          (in-order-of-intervals roots factors x 64)
          (sort-reals roots)))))

;; The roots come factor by factor. Those of different factors differ, so enough bits part them.
(define (in-order-of-intervals roots factors x bits)
  (let* ((intervals (append-map (lambda (q) (real-root-intervals (rf-coefficients q x) bits))
                                factors))
         (sorted (sort (zip intervals roots) (lambda (a b) (< (caar a) (caar b))))))
    (if (or (null? sorted) (every (lambda (a b) (< (cdar a) (caar b))) sorted (cdr sorted)))
        (map second sorted)
        (in-order-of-intervals roots factors x (* 4 bits)))))

;;; The roots of one factor, ascending.

(define (roots-of-irreducible p x)
  (let* ((cs (without-leading-zeros (map rf->expr (rf-coefficients p x))))
         (step (apply gcd (map (lambda (c k) (if (eqv? c 0) 0 k)) cs (iota (length cs)))))
         (degree (- (length cs) 1)))
    (cond ((< degree 1) '())
          ((= degree step) (nth-roots (list (neg (div (first cs) (last cs)))) step))
          ((= degree (* 2 step))
           (nth-roots (quadratic-roots (last cs) (list-ref cs step) (first cs)) step))
          (else (numbered-roots (if (written-with-minus? (last cs)) (- p) p) x)))))

(define (without-leading-zeros cs)
  (if (and (pair? cs) (= (decided-sign (last cs)) 0)) (without-leading-zeros (drop-right cs 1)) cs))

(define (decided-sign e)
  (or (real-sign e) (out-of-budget "real-roots: the roots depend on the sign of" (present e))))

(define (quadratic-roots a b c)
  (let* ((discriminant (rf->factored (expr->rf (formula (- (* b b) (* 4 a c))))))
         (middle (formula (/ b -2 a)))
         (radius (formula (/ (sqrt discriminant) 2 a ,(decided-sign a)))))
    (case (decided-sign discriminant)
      ((1) (list (sub middle radius) (add middle radius)))
      ((0) (list middle))
      (else '()))))

;; The real x for which x^n is one of the ascending ys.
(define (nth-roots ys n)
  (if (odd? n)
      (map (lambda (y) (make-real-root y n)) ys)
      (let ((right (filter-map (lambda (y) (and (>= (decided-sign y) 0) (pow y (/ n)))) ys)))
        (append (reverse (map neg right)) right))))

;; Irrational coefficients are rounded to count the roots, which is safe if none is repeated.
(define (numbered-roots p x)
  (define (count digits)
    (length (real-root-intervals
             (map (lambda (c) (if (number? c) c (exact (constant-value (rf->expr c) digits))))
                  (rf-coefficients p x))
             0)))
  (unless (or (every number? (rf-coefficients p x))
              (and (equal? (variables (rf->expr p)) (list x))
                   (every (lambda (c) (known-real? (rf->expr c))) (rf-coefficients p x))
                   (memv (real-sign (rf->expr (rf-discriminant p x))) '(-1 1))
                   (= (count 60) (count 240))))
    (out-of-budget "real-roots: cannot count the roots of" (present (rf->expr p))))
  (map (lambda (k) (make-binding 'root-of (list (rf->expr p) x k))) (iota (count 60) 1)))

;; The simplest name of (root-of p x k), if p has no parameters; else #f.
(define (root-of-value e)
  (and-let* (((constant? e))
             ((exact-integer? (last e)))
             (roots (attempt (lambda () (exact-real-roots (argument e) (bound-variable e))))))
    (and (<= 1 (last e) (length roots)) (list-ref roots (- (last e) 1)))))

;; For each root-of among the kernels of the rf f, the relation that it obeys.
(define (root-of-relations f)
  (filter-map (lambda (k)
                (and (call-of? 'root-of k)
                     (cons k (rf-numerator
                              (expr->rf (substitute (argument k) (bound-variable k) k))))))
              (rf-kernels f)))

;;; An algebraic number that is not zero cannot be very small. Liouville's inequality says that it
;;; is at least 10^-(degree * height), and both of those can be bounded from how it is written.

;; Narrowing a root-of works with numbers that are its degree times as long.
(define most-digits 20000)

(define (algebraic-zero? e)
  (and-let* ((h (height e))
             (digits (exact (ceiling (* h (degree e)))))
             ((<= (* digits (root-of-degrees e)) most-digits))
             (scaled (evaluate-precisely (list '* (expt 10 digits) e) '() (+ (* 3 digits) 60))))
    (< (magnitude scaled) 1e-10)))

(define (root-of-degrees e)
  (fold + 1 (map (lambda (root) (* 4 (degree-bound (argument root))))
                 (calls-of '(root-of) e))))

(define (degree e)
  (fold * 1 (map (lambda (root)
                   (cond ((power? root) (denominator (exponent root)))
                         ((real-root? root) (root-order root))
                         (else (degree-bound (argument root)))))
                 (subexpressions (lambda (part) (or (non-integer-power? part) (real-root? part)
                                                    (call-of? 'root-of part)))
                                 e))))

;; A bound on the logarithmic Weil height, in digits; #f if e is not plainly algebraic.
(define (height e)
  (define (total parts) (and-let* ((heights (map-all height parts))) (fold + 0 heights)))
  (define (digits n) (/ (integer-length n) 3))
  (cond ((ratio? e) (digits (max (abs (numerator e)) (denominator e))))
        ((not (pair? e)) #f)
        ((sum? e) (and-let* ((h (total (operands e)))) (+ h (digits (length e)))))
        ((product? e) (total (operands e)))
        ((power? e) (and-let* (((ratio? (exponent e))) (h (height (base e))))
                      (* h (abs (exponent e)))))
        ((real-root? e) (and (exact-integer? (root-order e)) (height (argument e))))
        ((call-of? 'abs e) (and (known-real? (argument e)) (height (argument e))))
        ((call-of? 'root-of e)
         (and-let* ((cs (polynomial-coefficients (argument e) (bound-variable e)))
                    ((every ratio? cs)))
           (digits (* (apply lcm (map denominator cs)) (fold + 0 (map abs cs))))))
        (else #f)))
