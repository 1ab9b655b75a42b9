;;; Jumps that repeat.
;;;
;;; The height of the jump at the nth place of a spot is a formula in n. The sum of those up to x,
;;; in which n is a floor, is a staircase with the same jumps.

(define-library (calculisp integrate finishing staircases)
  (import (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp integrate finishing probes) (calculisp integrate finishing sides)
          (calculisp integrate finishing spots))
  (export staircases))

;; Spots whose jumps are the same function of the angle, and evenly spaced, make one staircase.
(define (staircases spots F x)
  (let* ((t (fresh-variable))
         (heights (filter-map (lambda (spot)
                                (and-let* ((laws (jump-laws F spot x t))) (cons spot laws)))
                              (remove (lambda (spot) (imaginary-jump? spot F x)) spots))))
    (add-all (append-map (lambda (group)
                           (filter-map (lambda (spot) (staircase spot (cdar group) t F x))
                                       (joined-spots (map car (cdr group)))))
                         (group-by (lambda (entry) (cons 'laws (cdr entry))) heights)))))

;; Imaginary jumps stay, or a real answer would turn complex. Without parameters, numbers show them.
(define (imaginary-jump? spot F x)
  (and-let* ((rise (rise-across F x (spot-place spot x) 1e-11 '())))
    (> (abs (imag-part rise)) 1e-3)))

;; The height of the jump at the angle T: a list of one formula, or of those for T > 0 and T < 0.
(define (jump-laws F spot x t)
  (let/ec return
    (define n (fresh-variable))
    (define h (fresh-variable))
    (define (law . conditions)
      (assuming-conditions (cons `(integer ,n) conditions)
        (lambda ()
          (and-let* ((height (jump-height (near-spot F spot x n h) h))
                     ((or (free-of? height imaginary-unit) (return #f)))
                     ((partial-sum height n n)))
            (expand-outer (with-arguments-expanded (substitute height n (index-at spot t))))))))
    (if-let (everywhere (law))
      (list everywhere)
      (and-let* ((right (law `(>= ,n 1))) (left (law `(<= ,n -1))))
        (list right left)))))

;; The sum of the jumps up to x. At a step itself it must do as F does: floor has the value from the
;; right there, but sign the mean of both sides.
(define (staircase spot laws t F x)
  (let* ((n (fresh-variable))
         (angle (add (spot-start spot) (mul n (spot-period spot))))
         (index (expand-outer (index-at spot (spot-angle spot)))))
    (define (up-to m)
      (add-all (map (lambda (law m)
                      (with-arguments-expanded (partial-sum (substitute law t angle) n m)))
                    laws
                    (if (null? (cdr laws)) (list m)
                        (list (formula (max m 0)) (formula (min m 0)))))))
    (let ((from-right (up-to (formula (floor index))))
          (from-left (up-to (formula (- -1 (floor (- index)))))))
      (case (side-taken F spot x)
        ((left) from-left)
        ((mean) (distribute 1/2 (add from-left from-right)))
        (else from-right)))))

;; Whether the value of F at the SPOT is that from the `left`, the `right`, or their `mean`; or #f.
(define (side-taken F spot x)
  (and-let* ((setting (typical-setting F x))
             (place (spot-place spot x 1))
             (direction (evaluate-real-at (slope (spot-angle spot) x) setting))
             (value (value-at-place F x place setting))
             (right (value-beside F x place (/ 1e-9 direction) setting))
             (left (value-beside F x place (/ -1e-9 direction) setting))
             ((not (= left right))))
    (case (exact (round (real-part (/ (* 2 (- value left)) (- right left)))))
      ((0) 'left)
      ((1) 'mean)
      (else 'right))))

;; The sum of TERM over n = 1 ... M, for a polynomial plus geometric terms; or #f.
(define (partial-sum term n m)
  (receive (powers others) (partition (lambda (u) (polynomial-in? u n)) (terms (expand-outer term)))
    (let ((geometric (map (lambda (u) (geometric-sum u n m)) others)))
      (and (every values geometric)
           (add-all (cons (polynomial-sum (add-all powers) n m) geometric))))))

(define (geometric-sum term n m)
  (and-let* (((exponential-product? term n))
             (rate (slope (natural-exponent term n) n))
             (ratio (make-exp rate)))
    (formula (/ (* ratio (- ,(substitute term n m) ,(substitute term n 0))) (- ratio 1)))))

;; By Newton's differences: the sum is p(1) C(m, 1) + (p(2) - p(1)) C(m, 2) + ...
(define (polynomial-sum p n m)
  (let next ((heights (map (lambda (k) (substitute p n k))
                           (iota (length (polynomial-coefficients p n)) 1)))
             (k 1)
             (binomial m))
    (if (null? heights)
        0
        (add (mul (expand-outer (car heights)) binomial)
             (next (map sub (cdr heights) heights)
                   (+ k 1)
                   (mul binomial (div (sub m k) (+ k 1))))))))

