;;; The commands for sums, products and convergence over a range of integers.

(define-library (calculisp sum summation)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp series) (calculisp limit) (calculisp sum check) (calculisp sum convergence)
          (calculisp sum infinite) (calculisp sum product) (calculisp sum sum)
          (calculisp sum terms) (calculisp sum tidy))
  (fills with-sums-found)
  (export with-sums-found convergence-answer range-answer check-bound in-index with-verdict
          with-inner-sums)
  (public summation product-of convergence))

;; The sum of E as K runs from A to B. It may be +inf.0 or -inf.0, or `undefined` if the partial
;; sums have no limit. A formula in a bound holds for whole values of it with A <= B.
;;   (summation "k^2" 'k 1 'n)  =>  (/ (* n (+ n 1) (+ (* 2 n) 1)) 6)
;;   (summation "1/k^2" 'k 1 'inf)  =>  (/ (expt pi 2) 6)
;;   (summation "1/k" 'k 1 'inf)  =>  +inf.0
(define (summation e k a b) (range-command 'summation find-sum e k a b))

;; The product of E as K runs from A to B.
;;   (product-of "2k" 'k 1 'n)  =>  (* (expt 2 n) (factorial n))
;;   (product-of "1 - 1/k^2" 'k 2 'inf)  =>  1/2
(define (product-of e k a b) (range-command 'product-of find-product e k a b))

;; Whether the series of E in K `converges` or `diverges`; `unknown` if no test settles it.
;;   (convergence "1/(k ln(k)^2)" 'k)  =>  converges
(define (convergence e k)
  (with-advice 'convergence e k (lambda (answer) (eq? answer 'unknown)) convergence-answer))

(define (range-command who find e k a b)
  (with-advice who e k (lambda (answer) (call-of? who answer))
    (lambda (written k) (range-answer who find written k a b))))

(define (with-advice who e k held? find-answer)
  (let ((written (as-written e who)) (k (check-variable who k)))
    (receive (answer doubt) (value-and-doubt (lambda () (find-answer written k)))
      (note-absent-variable who written k)
      (when (and doubt (held? answer) (not (constant? doubt)))
        (note-doubt who "convergence" doubt))
      answer)))

(define most-work 5000)

(define (range-answer who find written k from to)
  (let ((a (check-bound who from)) (b (check-bound who to)))
    (when (condition? written) (error (string who ": expected an expression, got") written))
    (with-index a b
      (lambda (j)
        (let* ((t (in-index written k j))
               (value (begin (check-terms who t j k a b)
                             (within-budget most-work
                                            (lambda () (find (with-inner-sums t j b) j a b))))))
          (present-total
           (cond ((not value) (canonical `(,who ,written ,k ,(present a) ,(present b))))
                 ((symbolic-limit? value) value)
                 ((has-decimals? written) (decimal-coefficient value))
                 (else value))))))))

;; A double sum is taken from the inside out, if the inner range never runs backwards. The outer
;; index J goes up to LAST.
(define (with-inner-sums t j last)
  (define (inner-sum e k a b)
    (and (not (infinite-point? a))
         (or (eq? b infinity)
             (assuming-conditions (if (infinite-point? last) '() `((<= ,j ,last)))
               (lambda () (known-nonnegative? (expand-outer (add (sub b a) 1))))))
         (with-index a b (lambda (i) (find-sum (with-inner-sums (substitute e k i) i b) i a b)))))
  (let ((value (and (call-of? 'summation t) (apply inner-sum (operands t)))))
    (cond ((finite-limit? value) value)
          ((or (sum? t) (product? t)) (map-operands (lambda (u) (with-inner-sums u j last)) t))
          (else t))))

;; E with closed forms for its sums, for all large whole N.
(define (with-sums-found e n)
  (assuming-conditions `((integer ,n) (> ,n ,few-terms))
    (lambda () (with-inner-sums e n infinity))))

(define (check-bound who bound)
  (let ((bound (exactify (canonical-point bound who))))
    (when (or (condition? bound)
              (and (constant? bound) (not (infinite-point? bound)) (not (exact-integer? bound))))
      (error (string who ": expected a whole number as a bound, got") (present bound)))
    bound))

;; A term may lack a value at the start of the range, at a pole, or where a factorial breaks off.
(define (check-terms who t j k a b)
  (for-each (lambda (i)
              (when (and (or (eqv? i a) (in-range? i a b))
                         (not (eqv? (compare-reals a b) 1))
                         (not (if-defined (lambda () (term-at t j i)))))
                (undefined-here (string who ": the term has no value at " k " =") i)))
            (append (if (exact-integer? a) (iota 3 a) '())
                    (whole-poles t j (if (constant? a) a minus-infinity))
                    (delete #f (list (attempt (lambda () (breaking-point t j))))))))

(define (convergence-answer written k)
  (with-verdict written k (lambda (verdict t j) (if verdict (verdict-outcome verdict) 'unknown))))

;; Calls (procedure verdict term index). The first few terms do not matter.
(define (with-verdict written k procedure)
  (with-index 10 infinity
    (lambda (j)
      (let ((t (in-index written k j)))
        (procedure (within-budget most-work (lambda () (series-verdict t j))) t j)))))

(define (in-index written k j) (build-canonical (replaced (with-ratios written) k j)))
