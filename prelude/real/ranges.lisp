;;; Interval arithmetic on bounds, whose ends are exact or infinite.

(define-library (calculisp real ranges)
  (export make-bounds any-positive any-real never-negative? lower-bound never-positive?
          upper-bound one-signed? excludes-zero? strict-bounds? lesser greater add-bounds
          multiply-bounds absolute-bounds reciprocal-bounds coarse-power-bounds
          integer-power-bounds choice-bounds common-bounds with-sign-of any-nonnegative))

;; Bounds may be marked: as nonzero, and as strict if neither end is reached.
(define-record-type <bounds>
  (new-bounds low high nonzero strict)
  bounds?
  (low lower-bound)
  (high upper-bound)
  (nonzero marked-nonzero?)
  (strict strict-bounds?))

(define (make-bounds low high (nonzero #f) (strict #f)) (new-bounds low high nonzero strict))

(define any-real (make-bounds -inf.0 +inf.0))
(define any-nonnegative (make-bounds 0 +inf.0))
(define any-positive (make-bounds 0 +inf.0 #t #t))

(define (never-negative? b) (>= (lower-bound b) 0))
(define (never-positive? b) (<= (upper-bound b) 0))
(define (one-signed? b) (or (never-negative? b) (never-positive? b)))

(define (excludes-zero? b)
  (or (marked-nonzero? b) (> (lower-bound b) 0) (< (upper-bound b) 0)
      (and (strict-bounds? b) (one-signed? b))))

;;; An exact end must not be rounded on meeting an infinite one.

(define (plus a b) (cond ((inexact? a) a) ((inexact? b) b) (else (+ a b))))

(define (times a b)
  (cond ((and (exact? a) (exact? b)) (* a b))
        ((or (eqv? a 0) (eqv? b 0)) 0)
        ((eq? (> a 0) (> b 0)) +inf.0)
        (else -inf.0)))

(define (lesser a b) (if (< a b) a b))
(define (greater a b) (if (> a b) a b))

;;; Arithmetic.

(define (add-bounds a b)
  (make-bounds (plus (lower-bound a) (lower-bound b))
               (plus (upper-bound a) (upper-bound b))
               (and (or (and (never-negative? a) (never-negative? b))
                        (and (never-positive? a) (never-positive? b)))
                    (or (excludes-zero? a) (excludes-zero? b)))
               (or (strict-bounds? a) (strict-bounds? b))))

(define (multiply-bounds a b)
  (let* ((p (lower-bound a)) (q (upper-bound a)) (r (lower-bound b)) (s (upper-bound b))
         (pr (times p r)) (ps (times p s)) (qr (times q r)) (qs (times q s))
         (a-nonzero? (excludes-zero? a)) (b-nonzero? (excludes-zero? b)))
    (make-bounds (lesser (lesser pr ps) (lesser qr qs))
                 (greater (greater pr ps) (greater qr qs))
                 (and a-nonzero? b-nonzero?)
                 (if (strict-bounds? a)
                     (or (strict-bounds? b) b-nonzero?)
                     (and (strict-bounds? b) a-nonzero?)))))

(define (absolute-bounds b)
  (make-bounds (greater 0 (greater (lower-bound b) (- (upper-bound b))))
               (greater (upper-bound b) (- (lower-bound b)))
               (excludes-zero? b)
               (and (strict-bounds? b) (one-signed? b))))

(define (reciprocal-bounds b)
  (define (invert bound at-zero)
    (cond ((inexact? bound) 0) ((zero? bound) at-zero) (else (/ bound))))
  (if (one-signed? b)
      (make-bounds (invert (upper-bound b) -inf.0) (invert (lower-bound b) +inf.0)
                   #t (strict-bounds? b))
      (make-bounds -inf.0 +inf.0 #t)))

;; A positive power of what is not negative stays on the same side of 1.
(define (coarse-power-bounds b)
  (make-bounds (if (>= (lower-bound b) 1) 1 0) (if (<= (upper-bound b) 1) 1 +inf.0)
               (excludes-zero? b) (strict-bounds? b)))

(define (integer-power-bounds b n)
  (cond ((< n 0) (reciprocal-bounds (integer-power-bounds b (- n))))
        ((= n 1) b)
        ((eq? b any-real) (if (odd? n) any-real any-nonnegative))
        ((odd? n) (multiply-bounds b (integer-power-bounds b (- n 1))))
        ((> n 8) (coarse-power-bounds (absolute-bounds b)))
        (else (let ((half (absolute-bounds (integer-power-bounds b (/ n 2)))))
                (multiply-bounds half half)))))

;;; Choices.

;; The result is one of two values. Its ends are picked from theirs by these procedures.
(define (choice-bounds pick-low pick-high)
  (lambda (a b)
    (make-bounds (pick-low (lower-bound a) (lower-bound b))
                 (pick-high (upper-bound a) (upper-bound b))
                 (and (excludes-zero? a) (excludes-zero? b))
                 (and (strict-bounds? a) (strict-bounds? b)))))

;; Both hold. Either may be #f, which says nothing.
(define (common-bounds a b)
  (define (unreached? end value)
    (or (inexact? value)
        (any (lambda (c) (and (strict-bounds? c) (= (end c) value))) (list a b))))
  (if (and a b)
      (let ((low (greater (lower-bound a) (lower-bound b)))
            (high (lesser (upper-bound a) (upper-bound b))))
        (make-bounds low high (or (excludes-zero? a) (excludes-zero? b))
                     (and (unreached? lower-bound low) (unreached? upper-bound high))))
      (or a b)))

;; b, narrowed to the sign of the model.
(define (with-sign-of model b)
  (make-bounds (if (never-negative? model) 0 (lower-bound b))
               (if (never-positive? model) 0 (upper-bound b))
               (excludes-zero? model)))
