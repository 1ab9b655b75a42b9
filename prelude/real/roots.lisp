;;; The real roots of polynomials.
;;;
;;; The polynomial engine isolates each root in an interval with rational ends, and can narrow
;;; that without limit. Everything here is read off those intervals, so no root is ever missed.

(define-library (calculisp real roots)
  (import (calculisp expression) (calculisp polynomial))
  (export positive-somewhere? approximate-zeros polynomial-zeros linear-root signs-where))

;; The root of the rf p, if it has degree 1 in x.
(define (linear-root p x)
  (and (= (rf-degree p x) 1)
       (- (/ (rf-coefficient p x 0) (rf-coefficient p x 1)))))

;; The real zeros of the rf p in x, each once, as expressions. If p has other unknowns, only those
;; are found that square roots can write, and that are surely real.
(define (polynomial-zeros p x)
  (append-map (lambda (entry) (irreducible-zeros (car entry) x)) (cdr (rf-factor p x))))

(define (irreducible-zeros p x)
  (let ((coefficients (rf-coefficients p x)))
    (cond ((linear-root p x) => (lambda (root) (list (rf->expr root))))
          ((= (length coefficients) 3)
           (let ((discriminant (rf->factored (rf-discriminant p x)))
                 (a (rf->expr (third coefficients)))
                 (b (rf->expr (second coefficients))))
             (if (known-positive? discriminant)
                 (map (lambda (side) (formula (/ (- (* side (sqrt discriminant)) b) (* 2 a))))
                      '(-1 1))
                 '())))
          ((every number? coefficients)
           (map (lambda (k) (make-binding 'root-of (list (rf->expr p) x k)))
                (iota (length (real-root-intervals coefficients 0)) 1)))
          (else '()))))

(define highest-degree 24)

;; The real zeros and poles of the polynomial factors of e, as floats. `setting` gives the values
;; of the unknowns other than x.
(define (approximate-zeros e x setting)
  (append-map (lambda (p)
                (or (and-let* (((not (free-of? p x)))
                               ((polynomial-in? p x))
                               ((<= (degree-bound p) highest-degree))
                               (cs (map (lambda (c) (evaluate-real-at c setting))
                                        (polynomial-coefficients p x)))
                               ((every real? cs)))
                      (zeros-of-coefficients cs))
                    '()))
              (map base (factors e))))

;; Low degrees need no intervals.
(define (zeros-of-coefficients cs)
  (case (and (pair? cs) (not (zero? (last cs))) (length cs))
    ((2) (list (- (/ (first cs) (second cs)))))
    ((3) (let* ((cs (map exact cs))
                (middle (/ (second cs) -2 (third cs)))
                (gap (- (square middle) (/ (first cs) (third cs)))))
           (if (< gap 0)
               '()
               (map (lambda (side) (+ middle (* side (sqrt (inexact gap))))) '(-1 1)))))
    (else (map (lambda (interval) (inexact (car interval)))
               (real-root-intervals (map exact cs) 24)))))

;; One rational point from each gap between the roots, whose intervals are given, and beyond them.
(define (points-between roots)
  (if (null? roots)
      '(0)
      `(,(- (caar roots) 1)
        ,@(map (lambda (left right) (/ (+ (cdr left) (car right)) 2)) roots (cdr roots))
        ,(+ (cdr (last roots)) 1))))

(define (sign-at p x point)
  (let ((value (rf-substitute p `((,x . ,point)))))
    (cond ((> value 0) 1) ((< value 0) -1) (else 0))))

(define (isolated-roots polynomials x)
  (real-root-intervals (rf-coefficients (fold * 1 polynomials) x) 0))

;; Whether the polynomials, rfs in x alone, can all be positive at once. They keep their signs
;; between their roots, so one point from each gap decides it.
(define (positive-somewhere? polynomials x)
  (any (lambda (point) (every (lambda (p) (= (sign-at p x point) 1)) polynomials))
       (points-between (isolated-roots polynomials x))))

;; The signs that the polynomial e takes where each of the given polynomials is of its kind.
;; `given` is a list of (polynomial positive) and (polynomial nonnegative).
(define (signs-where given e x)
  (let* ((all (remove number? (map expr->rf (cons e (map first given)))))
         (points (points-between (isolated-roots all x))))
    (define (allowed? sign kind) (or (= sign 1) (and (= sign 0) (eq? kind 'nonnegative))))
    (define (signs-by sign-of)
      (and (every (lambda (fact) (allowed? (sign-of (expr->rf (first fact))) (second fact))) given)
           (sign-of (expr->rf e))))
    ;; Between two neighbouring points lies one root. It is a root of p if the square-free part of
    ;; p changes sign there.
    (define (at-root left right)
      (lambda (p)
        (let ((simple (if (number? p) p (/ p (rf-poly-gcd p (rf-partial p x))))))
          (if (= (sign-at simple x left) (sign-at simple x right)) (sign-at p x left) 0))))
    (filter-map signs-by (append (map (lambda (point) (lambda (p) (sign-at p x point))) points)
                                 (map at-root points (cdr points))))))
