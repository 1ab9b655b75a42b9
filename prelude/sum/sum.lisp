;;; Finding a sum.
;;;
;;; A few terms are just added up. Otherwise the sum telescopes (antidifference.lisp), or satisfies
;;; a recurrence in its bound (zeilberger.lisp), or is infinite (infinite.lisp).

(define-library (calculisp sum sum)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp sum antidifference) (calculisp sum check) (calculisp sum infinite)
          (calculisp sum terms) (calculisp sum tidy) (calculisp sum zeilberger))
  (export with-index few? find-sum last-term few-terms in-range?))

;; The index is bound, so it gets a name of which only the range is known.
(define (with-index a b procedure)
  (let ((j (fresh-variable))
        (ends (remove infinite-point? (list a b))))
    (assuming-conditions `((integer ,j)
                           ,@(map (lambda (n) `(integer ,n)) (append-map variables ends))
                           ,@(if (infinite-point? a) '() `((>= ,j ,a))))
      (lambda () (procedure j)))))

(define few-terms 1000)

(define (few? a b)
  (let ((gap (expand-outer (sub b a)))) (and (exact-integer? gap) (< gap few-terms))))

;; Whether I is known to lie from A to B.
(define (in-range? i a b)
  (and (memv (compare-reals a i) '(-1 0)) (memv (compare-reals i b) '(-1 0))))

;; A value, an infinity, `undefined`, or #f.
(define (find-sum t k a b)
  (define (outwards direction start)
    (with-index start infinity
      (lambda (j) (find-sum (term-at t k (mul direction j)) j start infinity))))
  (cond ((or (eq? a infinity) (same? b minus-infinity) (eqv? t 0)) 0)
        ((and (infinite-point? a) (infinite-point? b))
         (tidy-sum (total-of-series (list (outwards 1 0) (outwards -1 1)) (constantly #f))))
        ((infinite-point? a) (outwards -1 (neg b)))
        ((infinite-point? b)
         (if-let (last (or (last-term t k) (and (constant? a) (breaking-point t k))))
           (find-sum t k a last)
           (tidy-sum (infinite-sum t k a))))
        ((few? a b) (added-up t k a b))
        (else (or (any (lambda (method)
                         (and-let* ((found (attempt (lambda () (method t k a b)))))
                           (checked-formula (tidy-sum (car found)) add-all t k a b (cdr found))))
                       (list by-antidifference by-zeilberger from-zero))
                  (and-let* ((total (added-up t k a b))
                             ((< (length (terms total)) few-terms)))
                    total)))))

;;; Each method gives a formula followed by the values of the bound at which it is in doubt, or #f.

(define (by-antidifference t k a b)
  (and-let* ((S (antidifference t k)))
    (cons (sub (or (if-defined (lambda () (term-at S k (add b 1))))
                   (add (term-at S k b) (term-at t k b)))
               (first-value S t k a))
          (append-map (lambda (n) (poles-in-bound S n)) (bound-names a b)))))

;; They may cancel from the sum and still spoil it. A sine of a multiple of pi has no end of them.
(define (poles-in-bound S n)
  (remove negative? (whole-poles S n 1 (lambda (u) (if (free-of? u 'pi) '() (give-up))))))

;; The recurrence may be simpler with the first few terms put back.
(define (from-zero t k a b)
  (and-let* (((memv a '(1 2 3)))
             (head (added-up t k 0 (- a 1)))
             (whole (by-zeilberger t k 0 b)))
    (cons (sub (car whole) head) (cdr whole))))

;; For a whole n >= 0, binomial(n, k) is 0 after k = n.
(define (last-term t k)
  (any (lambda (factor)
         (and-let* ((call (base factor))
                    ((call-of? 'binomial call))
                    ((known-positive? (exponent factor)))
                    (n (second call))
                    ((and (free-of? n k) (known-integer? n) (known-nonnegative? n)))
                    (step (slope (third call) k))
                    ((and (exact-integer? step) (> step 0))))
           (let ((room (sub n (term-at (third call) k 0))))
             (and (known-integer? room) (known-nonnegative? room) room))))
       (factors t)))
