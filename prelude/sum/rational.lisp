;;; Sums of rational functions, by the polygamma functions.
;;;
;;; digamma(k + 1) - digamma(k) = 1/k, and its derivatives do the same for the powers of 1/k. So
;;; partial fractions sum any proper rational function, as logarithms integrate one.

(define-library (calculisp sum rational)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp integrate definite values) (calculisp sum terms))
  (export polygamma-antidifference rational-series polygamma?))

;; For the rf F, whose numerator has the lower degree.
(define (polygamma-antidifference f k)
  (add-all (map (lambda (entry) (from-poles f (rf-monic (car entry) k) (cdr entry) k))
                (cdr (rf-factor (rf-denominator f) k)))))

;; What comes from the roots r of P, poles of that ORDER. Near one, f is g(k)/(k - r)^order,
;; and the Taylor coefficients of g are the numerators of the partial fractions.
(define (from-poles f p order k)
  (let* ((r (fresh-complex-variable))
         (at-root (lambda (g) (rf-substitute g `((,k . ,(kernel->rf r))))))
         (others (/ (- p (at-root p)) (- (kernel->rf k) (kernel->rf r)))))
    (spend! (* order order (rf-size f) (rf-size p) 1/10))
    (let next ((g (* f (expt (/ p others) order))) (j 0) (total 0))
      (if (= j order)
          (over-roots (at-root p) r total)
          (let ((c (rf-modulo (at-root g) (at-root p) r))
                (m (- order j 1)))
            (next (/ (rf-partial g k) (+ j 1))
                  (+ j 1)
                  (add total (mul (rf->expr (/ c (expt -1 m) (factorial m)))
                                  (formula (polygamma m (- k r)))))))))))

(define (over-roots p r term)
  (if-let (roots (explicit-roots p r))
    (add-all (map (lambda (root) (term-at term r root)) roots))
    (make-root-sum (rf->expr (rf-numerator p)) r term)))

;; The sum from A on, if it converges: the antidifference then tends to 0.
(define (rational-series f k a)
  (let* ((plain (expand-outer (neg (term-at (polygamma-antidifference f k) k a))))
         (reduced (map-polygammas near-zero plain))
         (reflected (map-polygammas reflected-value reduced)))
    (map-polygammas known-value
                    (fold fewer-polygammas plain
                          `(,reduced ,@(remove complex-polygammas? (list reflected)))))))

;; Reflection parts them from their conjugates, and a real sum would no longer look real.
(define (complex-polygammas? e)
  (not (free-of? (cons 'all (polygammas-in e)) imaginary-unit)))

;;; Elementary values.

(define (polygamma? e) (or (call-of? 'digamma e) (call-of? 'polygamma e)))

(define (polygammas-in e) (calls-of '(digamma polygamma) e))

;; E with (f m u) for each derivative of order m of digamma, at u.
(define (map-polygammas f e)
  (define (entry call) (cons call (f (if (call-of? 'digamma call) 0 (second call)) (last call))))
  (if (contains-operator? e '(root-sum))
      e
      (expand-outer (substitute-all e (map entry (polygammas-in e))))))

(define (fewer-polygammas new old)
  (define (cost e)
    (fold + 0 (map (lambda (call) (if (and (ratio? (last call)) (< 0 (last call) 1)) 1 2))
                   (polygammas-in e))))
  (if (< (cost new) (cost old)) new old))

(define (rational-term u) (or (find ratio? (terms u)) 0))

;; By the recurrence, the number in the argument is brought between 0 and 1.
(define (near-zero m u)
  (let* ((steps (floor (rational-term u)))
         (w (sub u steps))
         (j (fresh-variable))
         (step (mul (* (expt -1 m) (factorial m)) (pow (reciprocal (add w j)) (+ m 1)))))
    (add (formula (polygamma m w)) (signed-sum step j 0 (- steps 1)))))

;; With a real denominator, so that the imaginary parts of conjugates cancel.
(define (reciprocal z)
  (receive (x iy) (split-terms z imaginary-unit)
    (if (eqv? iy 0)
        (div 1 z)
        (div (add x (distribute -1 iy)) (expand-outer (sub (pow x 2) (pow iy 2)))))))

;; Of u and 1 - u, one is put in terms of the other: digamma(1 - u) - digamma(u) = pi cot(pi u).
(define (reflected-value m u)
  (if (if (ratio? u) (> u 1/2) (written-with-minus? (sub u (rational-term u))))
      (sub (mul (expt -1 m) (near-zero m (sub 1 u))) (cotangent-derivative m u))
      (formula (polygamma m u))))

(define (cotangent-derivative m u)
  (let ((c (fresh-variable)))
    (let next ((p (kernel->rf c)) (j 0))
      (if (= j m)
          (mul (pow 'pi (+ m 1)) (substitute (rf->expr p) c (cotangent-of-pi-times u)))
          (next (* (- -1 (expt (kernel->rf c) 2)) (rf-partial p c)) (+ j 1))))))

(define (cotangent-of-pi-times u)
  (receive (x y) (rectangular-parts (distribute 'pi u))
    (cond ((eqv? y 0) (formula (cot x)))
          ((eqv? x 0) (formula (* -1 +i (coth y))))
          ((same? x (formula (/ pi 2))) (formula (* -1 +i (tanh y))))
          (else (formula (/ (- (sin (* 2 x)) (* +i (sinh (* 2 y))))
                            (- (cosh (* 2 y)) (cos (* 2 x)))))))))

(define (known-value m u)
  (cond ((not (and (ratio? u) (< 0 u 1) (<= (denominator u) 24))) (formula (polygamma m u)))
        ((= m 0) (with-logarithms-split (gauss-digamma u)))
        ((and (= m 1) (= u 1/4)) (formula (+ (expt pi 2) (* 8 'catalan))))
        ((and (= m 1) (= u 3/4)) (formula (- (expt pi 2) (* 8 'catalan))))
        (else (formula (polygamma m u)))))

;; The logarithms of positive constants in E are taken apart, so that like terms can meet.
(define (with-logarithms-split e)
  (define (log-of c)
    (cond ((ratio? c) (logarithm-by-primes c))
          ((product? c) (add-all (map log-of (factors c))))
          ((power? c) (mul (exponent c) (log-of (base c))))
          (else (make-call 'log c))))
  (substitute-all e (map (lambda (call) (cons call (log-of (argument call)))) (calls-of '(log) e))))
