;;; Periodic functions, and those like x + sin x that only drift upward. One period is studied,
;;; and its features become formulas in an integer n.

(define-library (calculisp solve curves periodic)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp real) (calculisp solve line pieces)
          (calculisp solve line values) (calculisp solve curves features)
          (calculisp solve curves shape))
  (export period-and-drift curve-features range-to-study))

;; Two values: a P for which f(x + P) - f(x) is constant, and that constant; or #f and #f.
(define (period-and-drift e x)
  (define (own-period call)
    (and-let* ((rate (slope (argument call) x)))
      (div (function-formula (operator call) 'period (operands call)) (make-abs rate))))
  (let* ((f (or (if-defined (lambda () (build-canonical e))) 0))
         (period (common-multiple (map-all own-period (calls-in f (functions-with 'period) x))))
         (drift (and period (expand-outer (sub (substitute f x (add x period)) f)))))
    (if (and drift (free-of? drift x) (domain-repeats? e x))
        (values period drift)
        (values #f #f))))

;; As written, x/x cos x has one hole, so its period says nothing of it there.
(define (domain-repeats? e x)
  (define (bare-x? u)
    (or (eq? u x) (and (pair? u) (not (memq (operator u) repeating)) (any bare-x? (operands u)))))
  (every (lambda (part)
           (case (operator part)
             ((+ - *) #t)
             ((/) (not (any bare-x? (own-divisors part))))
             (else (not (bare-x? part)))))
         (subexpressions pair? e)))

(define (common-multiple periods)
  (and-let* (((pair? periods))
             (ratios (map-all (lambda (p) (rational-ratio (car periods) p)) periods)))
    (div (car periods) (rational-gcd ratios))))

;; Two values: the ends of the interval to study. On the whole line that is one period, if there is
;; one, starting where nothing happens to the derivatives of the ORDERS.
(define (range-to-study e x low high orders)
  (define (quiet? place)
    (and (real-value e x place)
         (every (lambda (order)
                  (not (memv (real-value (derived (build-canonical e) x order) x place)
                             '(0 #f))))
                orders)))
  (receive (period drift) (period-and-drift e x)
    (if-let (start (and period (infinite-point? low) (infinite-point? high)
                        (find quiet? (map (lambda (k) (mul k period))
                                          '(0 -1/4 -1/8 1/4 -1/24 1/8)))))
      (values start (add start period))
      (values low high))))

;; The FEATURES of one PERIOD as families in N, with as short a step as their pattern allows.
(define (as-families features period drift n)
  (define (moved f share)
    (list (feature-kind f)
          (add (feature-place f) (mul share period))
          (add (feature-value f) (mul share drift))))
  (define (alike? f g)
    (and (eq? (feature-kind f) (feature-kind g))
         (same-limit? (feature-place f) (feature-place g))
         (or (not (memq (feature-kind f) '(maximum minimum)))
             (same-limit? (feature-value f) (feature-value g)))))
  (define total (length features))
  (define (repeats-after? size)
    (and (= (modulo total size) 0)
         (every (lambda (f g) (alike? (moved f (/ size total)) g)) features (drop features size))))
  (let ((size (or (find repeats-after? (iota total 1)) 0)))
    (map (lambda (f) (moved f (mul (/ size total) n))) (take features size))))

;; The features that (FIND chart x) gives from LOW to HIGH, on a chart of the ORDERS.
(define (curve-features find e x low high . orders)
  (receive (from to) (range-to-study e x low high orders)
    (let ((found (map tidy-feature (find (apply shape-chart e x from to orders) x))))
      (if (eq? from low)
          found
          (receive (period drift) (period-and-drift e x)
            (as-families found period drift (unused-name e 'n)))))))
