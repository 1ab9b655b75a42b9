;;; The known power series, and all that Gosper's algorithm can bring to them.
;;;
;;; A term such as k^2 x^k/k! is a rational multiple of x^k/k!. Gosper's algorithm writes it as
;;; constants times the members of that family, plus a difference, which telescopes.

(define-library (calculisp sum power-series)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp rules) (calculisp polynomial) (calculisp sum gosper)
          (calculisp sum oscillation) (calculisp sum terms))
  (export by-power-series in-real-form))

;; Each family is a term, and then multipliers beside the sum of their products with it from k = 0.
;; w is either square root of z, as the sums are even in it.
(define families
  '(((expt z k)
     ((/ 1 (+ k 1)) (/ (log (- 1 z)) (- z)))
     ((/ 1 (+ k k 1)) (/ (atanh w) w))
     ((expt (+ k 1) -2) (/ (polylog 2 z) z))
     ((expt (+ k 1) -3) (/ (polylog 3 z) z))
     ((expt (+ k 1) -4) (/ (polylog 4 z) z)))
    ((/ (expt z k) (factorial k))
     (1 (exp z))
     ((expt (+ k 1) -2) (/ (- (Ei z) euler-gamma (log (abs z))) z))
     ((/ 1 (+ k k 1)) (/ (* (sqrt pi) (erfi w)) (* 2 w))))
    ((/ (expt z k) (factorial (* 2 k)))
     (1 (cosh w))
     ((/ 1 (+ k k 1)) (/ (sinh w) w))
     ((expt (+ k k 1) -2) (/ (Shi w) w)))
    ((* (binomial (* 2 k) k) (expt (/ z 4) k))
     (1 (/ 1 (sqrt (- 1 z))))
     ((/ 1 (+ k k 1)) (/ (asin w) w))
     ((/ (+ k k 1) (expt (+ k 1) 2)) (* (/ 4 z) (log (/ 2 (+ 1 (sqrt (- 1 z))))))))
    ((/ (expt (* 4 z) k) (binomial (* 2 k) k))
     ((/ 1 (+ k k 1)) (/ (asin w) (* w (sqrt (- 1 z)))))
     ((/ 1 (* (+ k 1) (+ k k 1))) (/ (expt (asin w) 2) z)))
    ((* (binomial a k) (expt z k))
     (1 (expt (+ 1 z) a)))
    ((/ (* (gamma (- k a)) (gamma (- k b))) (* (gamma (- k c)) (factorial k)))
     (1 (/ (* (gamma (- a)) (gamma (- b)) (gamma (- (+ a b) c)))
           (* (gamma (- a c)) (gamma (- b c))))))))

;; The sum of T from the whole number START on, given that it converges; or #f.
(define (by-power-series t k start)
  (and-let* (((exact-integer? start))
             (ratio (term-ratio t k)))
    (any (lambda (family)
           (any (lambda (setting)
                  (if-defined (lambda () (by-family family setting t ratio k start))))
                (settings-for (car family) ratio k)))
         families)))

;; The parameters a and b can only be zeros of the ratio, and c a pole.
(define (settings-for term ratio k)
  (define (choices name p)
    (and (not (free-of? term name))
         (map (lambda (root) (cons name (rf->expr root)))
              (delete-duplicates (rational-roots p k)))))
  (every-choice (cons `((k . ,k))
                      (filter-map choices '(c b a) (list (rf-denominator ratio) (rf-numerator ratio)
                                                         (rf-numerator ratio))))))

(define (by-family family setting t ratio k start)
  (define (instance template z)
    (substitute-all (canonical template) `((z . ,z) (w . ,(either-root z)) ,@setting)))
  (and-let* ((plain (term-ratio (instance (car family) 1) k))
             ((= (net-degree plain k) (net-degree ratio k)))
             (z (rf->factored (/ (leader ratio k) (leader plain k))))
             (u (instance (car family) z))
             (u-ratio (term-ratio u k))
             (multiple (receive (core c) (without-shifts (/ ratio u-ratio) k (constantly #t))
                         (and (eqv? core 1) c)))
             (members (map (lambda (entry) (expr->rf (instance (first entry) z))) (cdr family)))
             (found (telescoping-combination u-ratio (cons multiple members) k))
             (certificate (cdr found))
             (from (regular-from (max start 0) (list ratio multiple (rf-denominator certificate))
                                 k))
             (G (mul (rf->factored certificate) u))
             (at-infinity (if (falls-geometrically? ratio k) 0 (finite-limit G k))))
    (define (tail weight entry)
      (if (eqv? weight 0)
          0
          (mul (rf->factored weight)
               (sub (in-real-form (instance (second entry) z))
                    (added-up (mul (instance (first entry) z) u) k 0 (- from 1))))))
    (add (added-up t k start (- from 1))
         (distribute (div (term-at t k from) (term-at (mul (rf->factored multiple) u) k from))
                     (sub (sub at-infinity (term-at G k from))
                          (add-all (map tail (cdar found) (cdr family))))))))

;; Given that the series converges.
(define (falls-geometrically? ratio k)
  (or (< (net-degree ratio k) 0) (not (memv (leader ratio k) '(1 -1)))))

(define (in-real-form e) (rewrite-with imaginary-arguments e))

(define (over-i u) (and (not (free-of? u imaginary-unit)) (div u imaginary-unit)))

(define-rules imaginary-arguments
  (cosh (cosh ?u) where ((?v (over-i ?u))) => (cos ?v))
  (sinh (sinh ?u) where ((?v (over-i ?u))) => (* (expt -1 1/2) (sin ?v)))
  (atanh (atanh ?u) where ((?v (over-i ?u))) => (* (expt -1 1/2) (atan ?v)))
  (asin (asin ?u) where ((?v (over-i ?u))) => (* (expt -1 1/2) (asinh ?v)))
  (erfi (erfi ?u) where ((?v (over-i ?u))) => (* (expt -1 1/2) (erf ?v)))
  (Shi (Shi ?u) where ((?v (over-i ?u))) => (* (expt -1 1/2) (Si ?v)))
  (dilogarithm (polylog 2 1/2) => (- (/ (expt pi 2) 12) (/ (expt (log 2) 2) 2))))
