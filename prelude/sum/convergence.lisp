;;; The tests of convergence, in the order in which a course tries them.
;;;
;;; A verdict is a list (outcome test detail ...). The outcome is `converges` or `diverges`, and
;;; the details are what a worked solution shows.

(define-library (calculisp sum convergence)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp series) (calculisp limit) (calculisp sum oscillation)
          (calculisp sum terms))
  (export verdict-outcome converges? convergence-verdict divergent-sum positive-verdict))

(define (verdict-outcome verdict) (first verdict))
(define (converges? verdict) (and (pair? verdict) (eq? (verdict-outcome verdict) 'converges)))

;; The verdict on the series of T, or #f.
(define (convergence-verdict t k)
  (receive (oscillation size) (oscillation-and-size t k)
    (cond ((eqv? t 0) '(converges zero))
          ((breaking-point t k)
           => (lambda (place) (if-defined (lambda () (term-at t k place) '(converges zero)))))
          ((geometric-test t k) => decided)
          ((not size) #f)
          ((eqv? oscillation 1) (positive-verdict size k))
          (else (oscillating-verdict oscillation size k)))))

;; A test that applies but cannot decide gives `open`, and no other test is then worth trying.
(define (decided verdict) (and (pair? verdict) verdict))

(define (positive-verdict size k)
  (decided (any (lambda (test) (test size k))
                (list geometric-test p-series-test root-test ratio-test raabe-test term-test
                      comparison-test integral-test))))

(define (oscillating-verdict oscillation size k)
  (let ((absolute (positive-verdict size k))
        (regular? (regular-oscillation? oscillation k)))
    (cond ((and (converges? absolute) (bounded? oscillation k))
           `(converges absolute ,oscillation ,size ,absolute))
          ((not regular?) (decided (comparison-test (mul oscillation size) k)))
          ((and absolute (memq (second absolute) '(geometric ratio root term))) absolute)
          ((tends-to-zero? size k)
           `(converges ,(if (alternating? oscillation k) 'alternating 'dirichlet) ,oscillation ,size
                       ,absolute))
          ((term-test size k))
          (else (and-let* ((p (raabe-exponent size k)) ((known-nonpositive? p))) absolute)))))

;;; Signs.

;; If the sign is not known, whoever listens is told what should be assumed.
(define (doubtful-sign e)
  (or (real-sign e)
      (real-sign (rf->factored (expr->rf e)))
      (begin ((on-doubt) e) #f)))

;; The verdict of a test by which the series converges if MARGIN is positive, and diverges if it is
;; negative. AT-ZERO is the outcome in between, or #f.
(define (by-sign margin at-zero . details)
  (case (doubtful-sign margin)
    ((1) (cons 'converges details))
    ((-1) (cons 'diverges details))
    ((0) (and at-zero (cons at-zero details)))
    (else 'open)))

;; Positive if |r| < 1.
(define (below-one r)
  (cond ((call-of? 'exp r) (neg (argument r)))
        ((and (known-positive? (sub 1 r)) (known-positive? (add 1 r))) 1)
        (else (sub 1 (make-abs r)))))

;;; The tests.

(define (geometric-test t k)
  (and-let* ((ratio (term-ratio t k))
             ((rf-free? ratio (list k)))
             ((not (free-of? t k)))
             (r (rf->factored ratio)))
    (by-sign (below-one r) 'diverges 'geometric r)))

(define (p-series-test size k)
  (receive (c rest) (split-factors size k)
    (and (power-of? rest k)
         (by-sign (sub -1 (exponent rest)) 'diverges 'p-series (neg (exponent rest))))))

(define (term-test size k)
  (and-let* ((value (sequence-limit size k))
             ((or (infinite-point? value)
                  (and (finite-limit? value) (memv (real-sign value) '(1 -1))))))
    `(diverges term ,value)))

(define (root-test size k)
  (define (tower? e) (not (or (free-of? (base e) k) (free-of? (exponent e) k))))
  (and (any tower? (factors size))
       (not (has-factorials? size k))
       (by-limit 'root (pow (make-abs size) (div 1 k)) k)))

(define (ratio-test size k)
  (cond ((not (or (has-factorials? size k) (any (lambda (e) (exponential? e k))
                                                (subexpressions pair? size))))
         #f)
        ((term-ratio size k) => (lambda (ratio) (rational-ratio-test ratio k)))
        (else (by-limit 'ratio (by-recurrences (div (shifted-term size k 1) size)) k))))

(define (rational-ratio-test ratio k)
  (let* ((degree (net-degree ratio k))
         (limit (cond ((< degree 0) 0)
                      ((> degree 0) infinity)
                      (else (rf->factored (leader ratio k))))))
    (unless-it-stops (against-one 'ratio (rf->factored ratio) limit) ratio k)))

;; For some value of a parameter, all terms may be 0 from some point on.
(define (unless-it-stops verdict ratio k)
  (if (and (pair? verdict) (not (converges? verdict))
           (any (lambda (factor) (pair? (cdr (rf-kernels factor))))
                (monic-factors (rf-numerator ratio) k)))
      'open
      verdict))

(define (by-limit test e k)
  (and-let* ((limit (sequence-limit e k)) ((not (eq? limit 'undefined))))
    (against-one test e limit)))

(define (against-one test e limit)
  (if (infinite-point? limit)
      `(diverges ,test ,e ,infinity)
      (by-sign (below-one limit) #f test e (make-abs limit))))

;; If the ratio is 1 - p/k + ..., the terms are like 1/k^p.
(define (raabe-exponent size k)
  (and-let* (((has-factorials? size k))
             (ratio (term-ratio size k))
             ((= (net-degree ratio k) 0))
             ((eqv? (leader ratio k) 1))
             (gap (* (kernel->rf k) (- 1 ratio))))
    (if (or (eqv? gap 0) (< (net-degree gap k) 0)) 0 (rf->expr (leader gap k)))))

(define (tends-to-zero? size k)
  (if-let (p (raabe-exponent size k))
    (eqv? (doubtful-sign p) 1)
    (eqv? (sequence-limit size k) 0)))

(define (raabe-test size k)
  (and-let* ((p (raabe-exponent size k))
             (ratio (term-ratio size k))
             (verdict (by-sign (sub p 1) 'diverges 'raabe (rf->factored ratio) p)))
    (unless-it-stops verdict ratio k)))

(define (comparison-test size k) (compared 'comparison size 1 k k))

;; The integral of 1/(k log^p k) is known, so the same comparison serves on finer scales.
(define (integral-test size k)
  (let ((log-k (make-call 'log k)))
    (or (compared 'integral size k log-k k)
        (compared 'integral size (mul k log-k) (make-call 'log log-k) k))))

;; SIZE against 1/(front scale^p), which converges just if p > 1.
(define (compared test size front scale k)
  (define (model p) (div 1 (mul front (pow scale p))))
  (define (with-model p conclusive?)
    (and-let* ((limit (sequence-limit (div size (model p)) k))
               ((conclusive? limit)))
      (by-sign (sub p 1) 'diverges test (model p) limit p scale)))
  (define (vanishes? limit) (eqv? limit 0))
  (define (ordinary? limit) (not (or (vanishes? limit) (symbolic-limit? limit))))
  (and-let* ((p (sequence-limit (formula (/ (log (abs (* size front))) (- (log scale)))) k))
             ((not (eq? p 'undefined))))
    (or (and (not (infinite-point? p)) (with-model p ordinary?))
        (if (eqv? (compare-reals p 1) 1)
            (with-model (if (infinite-point? p) 2 (div (add p 1) 2)) vanishes?)
            (with-model 1 infinite-point?)))))

;;; A divergent series.

;; An infinity, if its terms keep one sign in the end; `undefined` if they swing; or #f.
(define (divergent-sum t k)
  (define (infinity-with sign) (case sign ((1) infinity) ((-1) minus-infinity) (else #f)))
  (if-let (ratio (term-ratio t k))
    (case (real-sign (rf->factored (leader ratio k)))
      ((1) (infinity-with (real-sign (term-at t k (past-roots ratio k)))))
      ((-1) 'undefined)
      (else #f))
    (receive (oscillation size) (oscillation-and-size t k)
      (if (regular-oscillation? oscillation k)
          'undefined
          (infinity-with (finite-limit (make-call 'sign (mul oscillation size)) k))))))

(define (past-roots ratio k)
  (let ((zeros (approximate-zeros (rf->factored ratio) k (typical-setting (rf->expr ratio) k))))
    (+ 2 (exact (ceiling (fold max 0 zeros))))))
