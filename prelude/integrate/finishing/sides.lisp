;;; The limits of an antiderivative on the two sides of a spot, and the height of its jump there.

(define-library (calculisp integrate finishing sides)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp series)
          (calculisp limit) (calculisp solve) (calculisp integrate finishing spots)
          (calculisp integrate finishing terms))
  (export near-spot limit-from-side jump-height jump-at limit-at))

;; F near the Nth place of the SPOT, in the distance H of the angle from its value there.
(define (near-spot F spot x n h)
  (let* ((t (fresh-variable))
         (period (or (spot-period spot) 0))
         (here (add (spot-start spot) h)))
    (define (repeats? e)
      (and-let* (((memq (operator e) repeating)) (own (period-of e t)))
        (exact-integer? (div period own))))
    (define (moved e)
      (cond ((eq? e t) (add here (mul n period)))
            ((free-of? e t) e)
            ((not (repeats? e)) (map-operands moved e))
            ((call-of? 'floor e) (add (substitute e t here) (mul n period (slope (argument e) t))))
            (else (substitute e t here))))
    (moved (in-angle F (spot-angle spot) x t))))

;; The finite limit of E as H tends to 0 on one SIDE, or #f. At a simple zero of g, the sign of g
;; is told by its slope, even if that has parameters.
(define (limit-from-side e h side)
  (define (opened call e)
    (let ((g (argument call)))
      (or (and-let* (((polynomial-in? g h))
                     (cs (polynomial-coefficients g h))
                     ((and (zero-constant? (first cs)) (not (zero-constant? (second cs))))))
            (on-side e g (mul side (make-call 'sign (second cs)))))
          e)))
  (and-let* ((value (find-limit (fold opened e (calls-in e '(abs sign) h)) h 0
                                (if (= side 1) '+ '-)))
             ((not (symbolic-limit? value))))
    value))

;; The jump of E as H passes 0, or #f.
(define (jump-height e h)
  (and-let* ((right (limit-from-side e h 1)) (left (limit-from-side e h -1)))
    (plain-constant (sub right left))))

;;; Term by term. Most terms need no series, since numbers show what they tend to.

;; The jump of F at a SPOT that does not repeat, or #f. Logarithms that are infinite there may
;; cancel, so each term is taken from as far before the spot to as far beyond.
(define (jump-at spot F x)
  (define (across e distance)
    `(- ,(beside e spot x 0 distance) ,(beside e spot x 0 (- distance))))
  (define (by-limits e)
    (let ((h (fresh-variable))) (jump-height (near-spot e spot x 0 h) h)))
  (or (termwise F x (lambda (e) (evident-limit e across)) by-limits)
      (by-limits F)))

;; The limit of F on one SIDE of the SPOT, or #f. Where that repeats, it is a formula in x.
(define (limit-at spot F x side)
  (define (evident e)
    (let ((limits (map (lambda (n)
                         (evident-limit e (lambda (e h) (beside e spot x n (* side h)))))
                       (spot-turns spot))))
      (and (every (lambda (limit) (equal? limit (car limits))) limits) (car limits))))
  (define (by-limits e)
    (let ((n (fresh-variable)) (h (fresh-variable)))
      (and-let* ((value (assuming-conditions `((integer ,n))
                          (lambda () (limit-from-side (near-spot e spot x n h) h side)))))
        (if (spot-period spot)
            (expand-outer (substitute (plain-constant value) n (index-at spot x)))
            value))))
  (and-let* ((limit (termwise F x evident by-limits)))
    (if (spot-period spot) limit (plain-constant limit))))

;; The sum of what is EVIDENT of each term of F, and of what is found of the others BY-LIMITS.
(define (termwise F x evident by-limits)
  (let* ((summands (spread-terms F x))
         (known (map (lambda (term)
                       (receive (c e) (split-factors term x)
                         (and-let* ((value (evident e))) (mul c value))))
                     summands))
         (others (add-all (unanswered summands known))))
    (and-let* ((rest (or (and (sum? others) (evident others)) (by-limits others))))
      (add-all (cons rest (filter values known))))))

;; E at that DISTANCE of the angle from its Nth value, with nothing worked out.
(define (beside e spot x n distance)
  (replaced e x `(+ ,(spot-place spot x n) (/ ,distance ,(slope (spot-angle spot) x)))))

;; What (NEAR e distance) plainly tends to with the distance, or #f. That is 0, or for a logarithm
;; or an inverse function some number of quarter turns, real or imaginary.
(define (evident-limit e near)
  (define (turns-at distance)
    (and-let* ((value (evaluate-precisely (near e distance) '() 200))) (/ value (acos 0))))
  (and-let* ((close (turns-at (expt 10 -40)))
             (far (turns-at (expt 10 -10)))
             (whole (if (and (call? e) (memq (operator e) (cons 'log inverse-functions)))
                        (make-rectangular (round (real-part close)) (round (imag-part close)))
                        0))
             (shrunk (min 1e-6 (* 1e-3 (magnitude (- far whole)))))
             ((<= (magnitude (- close whole)) (+ shrunk (* 1e-15 (magnitude whole))))))
    (mul 1/2 'pi (add (exact (real-part whole)) (mul (exact (imag-part whole)) imaginary-unit)))))
