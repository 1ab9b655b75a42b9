;;; The limits of an antiderivative on the two sides of a spot, and the height of its jump there.

(define-library (calculisp integrate finishing sides)
  (import (calculisp expression) (calculisp series) (calculisp limit) (calculisp solve)
          (calculisp integrate finishing spots) (calculisp integrate finishing terms))
  (export near-spot limit-from-side jump-height jump-at))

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

;; The jump of F at a SPOT that does not repeat, or #f. Most terms need no limit.
(define (jump-at spot F x)
  (define (by-limits e)
    (let ((h (fresh-variable))) (jump-height (near-spot e spot x 0 h) h)))
  (let* ((summands (spread-terms F x))
         (place (spot-place spot x))
         (jumps (map (lambda (term) (evident-jump term x place)) summands))
         (others (add-all (unanswered summands jumps))))
    (if-let (rest (if (eqv? others 0) 0 (by-limits others)))
      (add-all (cons rest (filter values jumps)))
      (and (any values jumps) (by-limits F)))))

;; A logarithm or an inverse function jumps by quarter turns, real or imaginary. Two values very
;; near the PLACE show how many, or that a TERM has no jump. Else #f.
(define (evident-jump term x place)
  (receive (c e) (split-factors term x)
    (define (beside side) (replaced e x `(+ ,place ,(* side (expt 10 -40)))))
    (and-let* ((rise (evaluate-precisely `(- ,(beside 1) ,(beside -1)) '() 200))
               (turns (/ rise (acos 0)))
               (real (round (real-part turns)))
               (imaginary (round (imag-part turns))))
      (cond ((< (magnitude rise) 1e-18) 0)
            ((and (call? e) (memq (operator e) (cons 'log inverse-functions))
                  (< (magnitude (- turns (make-rectangular real imaginary))) 1e-9)
                  (> (magnitude turns) 1/2))
             (mul 1/2 c 'pi (add (exact real) (mul (exact imaginary) imaginary-unit))))
            (else #f)))))
