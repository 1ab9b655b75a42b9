;;; Real factors, with small radicals, of polynomials that are irreducible over the rationals.

(define-library (calculisp integrate rational real-factors)
  (import (calculisp expression) (calculisp real) (calculisp simplify))
  (export real-factors roots-on-a-circle))

(define highest-degree 8)

(define (square-root r)
  (expr->rf (formal-root (rf->tidy r) 2)))

(define (negative-rf? r)
  (usually-negative? (rf->expr r)))

;; Two factors of the monic polynomial P, or #f.
(define (real-factors p x)
  (and (<= (rf-degree p x) highest-degree)
       (or (trinomial-factors p x)
           (and (= (rf-degree p x) 4) (quartic-factors p x)))))

;; x^2k + b x^k + c is a quadratic in x^k.
(define (trinomial-factors p x)
  (and-let* (((even? (rf-degree p x)))
             (k (/ (rf-degree p x) 2))
             (power (expt (kernel->rf x) k))
             (b (rf-coefficient p x k))
             (c (rf-coefficient p x 0))
             ((equal? p (+ (* power power) (* b power) c)))
             (discriminant (- (* b b) (* 4 c)))
             ((not (negative-rf? discriminant)))
             (root (square-root discriminant)))
    (list (+ power (/ (- b root) 2)) (+ power (/ (+ b root) 2)))))

;; Descartes: shifted to z^4 + P z^2 + Q z + R, a quartic is (z^2 + s z + m)(z^2 - s z + n), where
;; s^2 is a root of the resolvent cubic. The radicals stay small if that root is rational or Q = 0.
(define (quartic-factors p x)
  (let* ((shift (/ (rf-coefficient p x 3) 4))
         (z (+ (kernel->rf x) shift))
         (depressed (rf-substitute p `((,x . ,(- (kernel->rf x) shift)))))
         (P (rf-coefficient depressed x 2))
         (Q (rf-coefficient depressed x 1))
         (R (rf-coefficient depressed x 0)))
    (define (factors-for s m n)
      (list (+ (* z z) (* s z) m) (+ (* z z) (* (- s) z) n)))
    (cond ((not (eqv? Q 0))
           (and-let* ((y (resolvent-root P Q R x))
                      (s (square-root y)))
             (factors-for s (/ (- (+ P y) (/ Q s)) 2) (/ (+ P y (/ Q s)) 2))))
          ((negative-rf? (- (* P P) (* 4 R)))
           (let* ((root (square-root R))
                  (m (if (negative-rf? root) (- root) root)))
             (factors-for (square-root (- (* 2 m) P)) m m)))
          (else
           (let ((root (square-root (- (* P P) (* 4 R)))))
             (factors-for 0 (/ (- P root) 2) (/ (+ P root) 2)))))))

(define (resolvent-root P Q R y)
  (any (lambda (entry)
         (and-let* ((root (linear-root (car entry) y)))
           (and (not (negative-rf? root)) root)))
       (cdr (rf-factor (rf-from-coefficients (list (- (* Q Q)) (- (* P P) (* 4 R)) (* 2 P) 1) y)
                       y))))

;; If P divides some x^n - c with n up to 15, the list (radius angle ...) of its roots with angles
;; from 0 to pi.
(define (roots-on-a-circle p x)
  (and (<= (rf-degree p x) highest-degree)
       (let next ((n 1) (power (kernel->rf x)))
         (cond ((rf-free? power (list x)) (roots-of-binomial p x n power))
               ((or (= n 15) (> (rf-size power) 20)) #f)
               (else (next (+ n 1) (rf-remainder (* power (kernel->rf x)) p x)))))))

(define (roots-of-binomial p x n c)
  (let* ((odd-multiples? (negative-rf? c))
         (radius (formal-root (rf->tidy (if odd-multiples? (- c) c)) n))
         (angles (filter-map (lambda (k) (and (eq? (odd? k) odd-multiples?) (mul (/ k n) 'pi)))
                             (iota (+ n 1)))))
    (cons radius
          (if (= n (rf-degree p x))
              angles
              (filter (lambda (angle) (root? (rf->expr p) x radius angle)) angles)))))

(define (root? p x radius angle)
  (let* ((setting (typical-setting p x))
         (root (* (evaluate-at radius setting) (make-polar 1 (evaluate-at angle '()))))
         (size-at (lambda (place) (magnitude (evaluate-at p (cons (cons x place) setting))))))
    (< (size-at root) (* 1e-6 (size-at (* 1.1 root))))))
