;;; Infinite sums. Convergence is settled first, so that no method can sum a divergent series.

(define-library (calculisp sum infinite)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp rules) (calculisp polynomial) (calculisp simplify) (calculisp limit)
          (calculisp sum antidifference) (calculisp sum convergence) (calculisp sum oscillation)
          (calculisp sum power-series) (calculisp sum rational) (calculisp sum terms))
  (export infinite-sum total-of-series first-value series-verdict))

;; A value, an infinity, `undefined`, or #f.
(define (infinite-sum t k a)
  (let ((parts (oscillation-classes t k)))
    (or (and (<= (length parts) 1) (one-series (add-all parts) k a))
        (and-let* ((parts (if (> (length parts) 1) parts (similar-classes (expand-outer t) k)))
                   ((> (length parts) 1)))
          (total-of-series (map (lambda (part) (one-series part k a)) parts)
                           (lambda (i) (convergence-verdict (list-ref parts i) k)))))))

;; One divergent series decides the total, if the others converge, summed or not.
(define (total-of-series sums verdict-at)
  (define (settled? sum i) (or sum (converges? (verdict-at i))))
  (let ((divergent (filter symbolic-limit? sums)))
    (cond ((null? divergent) (and (every values sums) (add-all sums)))
          ((not (every settled? sums (iota (length sums)))) #f)
          ((null? (cdr divergent)) (car divergent))
          (else (and (infinite-point? (car divergent))
                     (every (lambda (sum) (same? sum (car divergent))) divergent)
                     (car divergent))))))

(define (one-series t k a)
  (and-let* ((verdict (convergence-verdict t k)))
    (cond ((eqv? t 0) 0)
          ((converges? verdict) (convergent-sum t k a))
          (else (divergent-sum t k)))))

(define (convergent-sum t k a)
  (any (lambda (method) (attempt (lambda () (method t k a))))
       (list by-periodic-rational by-telescoping by-power-series by-dirichlet-series by-tails)))

(define longest-period 24)

;; A rational function times an oscillation with a whole period is rational, a period at a time.
(define (by-periodic-rational t k a)
  (receive (oscillation size) (oscillation-and-size t k)
    (and-let* ((size)
               ((as-rational size k))
               (period (find (lambda (p) (same? (periodic-shift oscillation k p) oscillation))
                             (iota longest-period 1)))
               (block (add-all (map (lambda (i)
                                      (mul (term-at oscillation k (add a i))
                                           (term-at size k (formula (+ a i (* period k))))))
                                    (iota period)))))
      (rational-series (as-rational block k) k 0))))

(define (periodic-shift oscillation k p)
  (if (alternating? oscillation k) (mul (expt -1 p) oscillation) (shifted-term oscillation k p)))

(define (by-telescoping t k a)
  (and-let* ((S (antidifference t k))
             (end (value-at-infinity S k)))
    (sub end (first-value S t k a))))

;; It is 0 if each term of S is a term of a convergent series itself. That needs no limit, so it
;; also serves where parameters are only known to be small.
(define (value-at-infinity S k)
  (if (every (lambda (term) (converges? (convergence-verdict term k)))
             (terms (expand-outer S)))
      0
      (finite-limit S k)))

;; S(a), for the antidifference S of T. Its formula may be 0/0 there, but not a few steps on.
(define (first-value S t k a)
  (or (any (lambda (j)
             (if-defined (lambda () (sub (term-at S k (add a j)) (added-up t k a (add a j -1))))))
           '(0 1 2 3))
      (give-up)))

;; By parts, with the tails of the series in the role of T, so that u T tends to 0.
(define (by-tails t k a)
  (define (tail rest)
    (and-let* ((S (by-gosper rest k))
               (end (value-at-infinity S k)))
      (together-expression (sub S end))))
  (and-let* ((parts (summed-by-parts t k tail))
             ((eqv? (sequence-limit (car parts) k) 0))
             (rest (infinite-sum (cdr parts) k a))
             ((finite-limit? rest)))
    (neg (add (term-at (car parts) k a) rest))))

;;; Series from k = 1 that are not hypergeometric.

(define (by-dirichlet-series t k a)
  (and (exact-integer? a)
       (any (lambda (j)
              (receive (c rest) (split-factors (with-plain-powers (shifted-term t k j) k) k)
                (and-let* ((match (match-rules dirichlet-series rest k))
                           (value (match-result match)))
                  (add (mul c (in-real-form value)) (signed-sum t k a j)))))
            (delete-duplicates (list 0 (- a 1) -1 1 -2 -3)))))

;; T with its exponentials joined as c z^k.
(define (with-plain-powers t k)
  (receive (growth rest) (partition-factors (lambda (e) (exponential? e k)) t)
    (if-let (z (term-ratio growth k))
      (mul (term-at growth k 0) (pow (rf->factored z) k) rest)
      t)))

(define-rules (dirichlet-series k)
  (zeta (expt ?k ?s) when (free-of? ?s k) => (zeta (- ?s)))
  (odd (expt (+ -1 (* 2 ?k)) ?s) when (free-of? ?s k) => (* (- 1 (expt 2 ?s)) (zeta (- ?s))))
  (eta (* (expt -1 ?k) (expt ?k ?s)) when (free-of? ?s k)
       => (* (- (expt 2 (+ 1 ?s)) 1) (zeta (- ?s))))
  (polylogarithm (* (expt ?z ?k) (expt ?k ?s)) when (free-of? (list 'all ?z ?s) k)
                 => (polylog (- ?s) ?z))
  (euler (* (harmonic ?k) (expt ?k (? ?s exact-integer?))) where ((?sum (euler-sum (- ?s)))) =>
         ?sum)
  (harmonic (* (harmonic ?k) (expt ?k -1) (expt ?z ?k)) when (free-of? ?z k)
            => (+ (polylog 2 ?z) (/ (expt (log (- 1 ?z)) 2) 2)))
  (fourier (* ?oscillation (expt ?k (? ?s exact-integer?))) where
           ((?sum (fourier-sum ?oscillation (- ?s) k)))
           => ?sum))

;; Euler's value for the sum of harmonic(k)/k^s.
(define (euler-sum s)
  (formula (/ (- (* (+ s 2) (zeta (+ s 1)))
                 (+ 0 ,@(map (lambda (j) (formula (* (zeta (+ j 1)) (zeta (- s j)))))
                             (iota (- s 2) 1))))
              2)))

;; For 0 < w < 2 pi, the sums of sin(w k)/k^odd and cos(w k)/k^even are Bernoulli polynomials.
(define (fourier-sum oscillation s k)
  (and-let* (((sine-or-cosine? oscillation))
             (rate (div (argument oscillation) k))
             ((free-of? rate k))
             (turns (if (constant? rate) (formula (floor (/ rate (* 2 pi)))) 0))
             (w (formula (- rate (* 2 pi turns))))
             ((and (known-positive? w) (known-positive? (formula (- (* 2 pi) w))) (<= 1 s 20))))
    (define (bernoulli-term j)
      (formula (* ,(* (binomial s j) (bernoulli-number j)) (expt (* 2 pi) j) (expt w (- s j)))))
    (cond ((eq? (operator oscillation) (if (odd? s) 'sin 'cos))
           (distribute (/ (expt -1 (quotient (+ s 2) 2)) 2 (factorial s))
                       (add-all (map bernoulli-term (iota (+ s 1))))))
          (else (and (= s 1) (formula (- (log (* 2 (sin (/ w 2)))))))))))

;; The verdict on T, which may be a sum of terms with different oscillations; or #f.
(define (series-verdict t k)
  (let ((parts (oscillation-classes t k)))
    (or (convergence-verdict (if (= (length parts) 1) (car parts) t) k)
        (and-let* ((verdicts (map-all (lambda (part) (convergence-verdict part k)) parts)))
          (case (length (remove converges? verdicts))
            ((0) `(converges parts ,parts ,verdicts))
            ((1) `(diverges parts ,parts ,verdicts))
            (else #f))))))
