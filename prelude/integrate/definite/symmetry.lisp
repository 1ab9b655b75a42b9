;;; Symmetry and periods.
;;;
;;; If a change of variable turns the interval round, the integrand and its image have the same
;;; integral, and their mean may be simpler than either. An odd function has the mean 0, and
;;; x sin x/(1 + cos^2 x) on (0, pi) loses its x.

(define-library (calculisp integrate definite symmetry)
  (import (calculisp base budget) (calculisp expression) (calculisp rules) (calculisp polynomial)
          (calculisp real) (calculisp simplify) (calculisp calculus) (calculisp limit)
          (calculisp integrate finishing) (calculisp integrate definite convergence)
          (calculisp integrate definite fundamental) (calculisp integrate definite values))
  (export parity by-reflection assuming-between by-period))

;; Whether F(-x) is SIGN times F(x).
(define (parity f x sign) (proved-same? (substitute f x (neg x)) (mul sign f)))

(define (proved-same? f g)
  (or (same? f g) (attempt (lambda () (proved-zero? (sub f g))))))

;; In these methods, (INTEGRAL f x a b) solves a smaller problem. The given one converges.
(define (by-reflection f x a b integral)
  (any (lambda (mirror)
         (and-let* ((mean (assuming-between x a b (lambda () (simpler-mean f x a b mirror)))))
           (integral mean x a b)))
       (mirrors x a b)))

(define (assuming-between x a b thunk)
  (assuming-positive (append (if (infinite-point? a) '() (list (sub x a)))
                             (if (infinite-point? b) '() (list (sub b x))))
                     thunk))

;; Falling functions that take the interval to itself.
(define (mirrors x a b)
  (cond ((infinite-point? a) (if (eq? b infinity) (list (neg x)) '()))
        ((eq? b infinity) (if (eqv? a 0) (list (div 1 x)) '()))
        (else `(,(sub (add a b) x)
                ,@(if (known-positive? a) (list (div (mul a b) x)) '())
                ,@(if (eqv? a 0) (list (formula (/ (* b (- b x)) (+ b x)))) '())))))

;; The mean of F and its image, if it has lost some factor of F that depends on X.
(define (simpler-mean f x a b mirror)
  (within-budget 250
    (lambda ()
      (let* ((image (neg (mul (with-arguments-expanded (substitute f x mirror))
                              (differentiate mirror x))))
             (mean (div (add f image) 2)))
        (any (lambda (rest) (constant-multiple mean rest x (plain-places a b)))
             (cons 1 (parts-left f x)))))))

;; F without one of its factors, or without a factor x, in each way.
(define (parts-left f x)
  (delete f (map (lambda (factor) (div f factor))
                 (remove (lambda (factor) (free-of? factor x)) (factors f)))))

;; Where a function on the interval is likely to have a short value.
(define (plain-places a b)
  (append (if (any infinite-point? (list a b)) '() (list (div (add a b) 2))) '(0 1 1/2 -1 2)))

;; E as a constant times REST, if it is one. The constant is its value at one of the PLACES.
(define (constant-multiple e rest x places)
  (and-let* ((ratio (div e rest))
             (points (sample-points ratio x))
             (heights (filter-map (lambda (point) (evaluate-real-at ratio point)) points))
             ((> (length heights) 2))
             ((< (- (apply max heights) (apply min heights)) (* 1e-7 (+ 1 (abs (car heights))))))
             (c (apply smallest
                       (map (lambda (place)
                              (and (obeys-facts? `((,x . ,place)))
                                   (if-defined (lambda () (substitute ratio x place)))))
                            places)))
             ((begin (unless (proved-same? ratio c) (guess!)) #t)))
    (mul (textbook-value c) rest)))

;;; Periods

;; If F(x + T) = c F(x), one period gives all the others, as a geometric series.
(define (by-period f x a b integral)
  (and-let* (((not (infinite-point? a)))
             (period (common-period f x))
             (n (if (eq? b infinity) b (make-call 'floor (expand-outer (div (sub b a) period)))))
             ((or (eq? n infinity) (and (known-integer? n) (not (memv n '(0 1)))
                                        (not (contains-operator? n '(floor))))))
             (rate (growth-rate f x period))
             (c (make-exp (mul rate period)))
             (start (if (eqv? c 1) 0 a))
             (one (integral f x start (add start period))))
    (cond ((symbolic-limit? one) one)
          ((eq? n infinity) (endless-repetition one c rate))
          (else (and-let* ((rest (integral f x a (expand-outer (sub b (mul n period))))))
                  (add (mul one (if (eqv? c 1) n (formula (/ (- (expt c n) 1) (- c 1)))))
                       (mul (pow c n) rest)))))))

;; The r for which F is e^(r x) times a function with this PERIOD.
(define (growth-rate f x period)
  (receive (growing rest) (partition-factors (lambda (u) (exponential? u x)) f)
    (let ((rate (if (eqv? growing 1) 0 (slope (natural-exponent growing x) x))))
      (and rate
           (same? (without-shifts (substitute rest x (add x period))) (without-shifts rest))
           rate))))

;; Whole periods leave a sine by themselves, once its argument is expanded.
(define (without-shifts e)
  (let ((plain (rewrite-with whole-steps (with-arguments-expanded e))))
    (if (and (contains-operator? plain '(floor)) (expandable? plain)) (expand-outer plain) plain)))

(define-rules whole-steps
  (floor (floor ?u) where ((?n (find exact-integer? (terms ?u)))) when (sum? ?u)
    =>  (+ (floor (- ?u ?n)) ?n)))

(define (endless-repetition one c rate)
  (case (sign-or-doubt rate)
    ((-1) (div one (sub 1 c)))
    ((0) (and (not (eqv? one 0)) (endless-with one)))
    (else #f)))
