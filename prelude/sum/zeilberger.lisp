;;; Zeilberger's algorithm, for a sum S(n) of F(n, k) whose bounds depend on n.
;;;
;;; Gosper's algorithm finds c0(n), c1(n), ... for which c0 F(n, k) + c1 F(n + 1, k) + ... is a
;;; difference G(k + 1) - G(k). Adding that over k gives a recurrence for S, with what is left at
;;; the ends of the range on its right side. For F = binomial(n, k), it is S(n + 1) = 2 S(n).

(define-library (calculisp sum zeilberger)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp sum antidifference) (calculisp sum check)
          (calculisp sum gosper) (calculisp sum recurrence) (calculisp sum terms))
  (export by-zeilberger))

(define highest-order 3)

;; A formula for the sum, followed by the values of n for which it is not proved; or #f.
(define (by-zeilberger F k a b)
  (and-let* ((names (bound-names a b))
             ((= (length names) 1))
             (n (car names))
             ((every (lambda (end) (or (constant? end) (exact-integer? (slope end n)))) (list a b)))
             (in-k (term-ratio F k))
             (in-n (term-ratio F n))
             (found (any (lambda (order) (telescoping-combination in-k (steps in-n n order) k))
                         (iota highest-order 1)))
             (ps (car found))
             (ends (end-terms F ps (cdr found) k n a b)))
    (define (value-at j) (added-up (term-at F n j) k (term-at a n j) (term-at b n j)))
    (define (has-terms? j)
      (and (known-nonnegative? (term-at (sub b a) n j)) (if-defined (lambda () (value-at j)))))
    ;; The recurrence holds from where the range is not empty, and none of its parts has a pole.
    (and-let* ((least (regular-from (apply max (map cdr ends))
                                    (list (last (cleared ps)) (rf-denominator (cdr found))) n))
               (start (find has-terms? (iota 20 least)))
               (S (solution-from start value-at ps (add-all (map car ends)) n)))
      (cons S (iota start)))))

(define (cleared ps) (map (lambda (p) (* p (common-denominator ps))) ps))

(define (solution-from start value-at ps right n)
  (let ((right (add-all (similar-classes (expand-outer (by-recurrences right)) n)))
        (initial (map value-at (iota (- (length ps) 1) start))))
    (if (eqv? right 0)
        (solve-recurrence (cleared ps) n start initial)
        (and (= (length ps) 2) (solve-first-order ps right n start (car initial))))))

;; F(n + j, k)/F(n, k) for j from 0 to ORDER.
(define (steps ratio n order)
  (reverse (fold (lambda (j found) (cons (* (car found) (rf-shifted ratio n j)) found))
                 '(1)
                 (iota order))))

;; With S = h u, where h solves the recurrence without its right side, u is a sum.
(define (solve-first-order ps right n start initial)
  (and-let* ((h (term-with-ratio (- (apply / ps)) n))
             (divisor (mul (rf->factored (second ps)) (shifted-term h n 1)))
             (u (antidifference (distribute (div 1 divisor) right) n)))
    (distribute h (add u (sub (div initial (term-at h n start)) (term-at u n start))))))

;;; The right side, as a list of terms. Each is paired with the n from which its formula holds.

;; G is taken a little inside the range, where it has no pole. The terms outside stay as they are.
(define (end-terms F ps certificate k n a b)
  (let ((F (add-all (similar-classes (in-gamma-functions F) k))))
    (define (between t from to)
      (let ((count (expand-outer (add (sub to from) 1))))
        (map (lambda (i) (end-term (if (< i 0) (neg t) t) k (add from i) n))
             (iota (abs count) (min count 0)))))
    (define (with-margin margin)
      (let ((G (mul (rf->factored certificate) F)) (low (add a margin)) (high (sub b margin)))
        (define (outside p j)
          (let ((t (mul (rf->factored p) (shifted-term F n j))))
            (append (between t (shifted-term a n j) (sub low 1))
                    (between t high (shifted-term b n j)))))
        (cons* (end-term G k high n) (end-term (neg G) k low n)
               (append-map outside ps (iota (length ps))))))
    (any (lambda (margin) (if-defined (lambda () (with-margin margin)))) (iota 5))))

;; T at the PLACE, once n is so large that no argument of gamma changes sign any more. It is 0 if a
;; gamma below the line is then at a pole.
(define (end-term t k place n)
  (define (line gamma)
    (polynomial-coefficients (term-at (argument (base gamma)) k place) n))
  (define (at-pole? gamma)
    (let ((cs (line gamma))) (and (every exact-integer? cs) (or (null? cs) (< (last cs) 0)))))
  (define (past-zero gamma)
    (let ((cs (line gamma)))
      (if (and (= (length cs) 2) (every exact-integer? cs)) (- 1 (ceiling (apply / cs))) 0)))
  (receive (gammas others) (partition (lambda (f) (call-of? 'gamma (base f))) (factors t))
    (let ((plain (term-at (mul-all others) k place))
          (poles (filter at-pole? gammas)))
      (unless (every (lambda (gamma) (known-negative? (exponent gamma))) poles)
        (undefined-here "gamma is at a pole"))
      (cons (if (null? poles) (mul plain (term-at (mul-all gammas) k place)) 0)
            (apply max 0 (append (map past-zero gammas) (map 1+ (whole-poles plain n 0))))))))
