;;; Radicals of reciprocal polynomials: the substitution u = t + k/t.
;;;
;;; If t -> k/t permutes the branch points, the radicand is a power of t times a polynomial in u
;;; of half the degree. The old variable is (u + s)/2, where s = t - k/t is the root of u^2 - 4k.

(define-library (calculisp integrate radicals reciprocal)
  (import (calculisp integrate radicals radical-field) (calculisp integrate radicals simple)
          (calculisp integrate radicals substitution))
  (export integrate-reciprocal))

(define substituting? (make-parameter #f))

;; The solution for r H, or #f.
(define (integrate-reciprocal r radical)
  (let* ((t (radical-t radical))
         (radicand (/ 1 (radical-power radical)))
         (middle (/ (+ (rf-order radicand t) (rf-degree radicand t)) 2))
         (shift (/ middle (radical-index radical))))
    (and (integer? shift)
         (not (substituting?))
         (parameterize ((substituting? #t))
           (any (lambda (k) (substitute-reciprocal r radical k shift))
                (reciprocal-constants (/ radicand (expt t middle)) (radical-field radical)))))))

;; The constants k for which f(k/t) = f(t), where f runs from t^-m to t^m.
(define (reciprocal-constants f field)
  (let* ((t (field-t field))
         (m (- (rf-order f t)))
         (p (* f (expt t m)))
         (equation (- (* (rf-leading-coefficient p t) (expt t m)) (rf-coefficient p t 0))))
    (filter-map (lambda (factor)
                  (and-let* (((= (rf-degree (car factor) t) 1))
                             (k (rf-remainder t (car factor) t)))
                    (and (equal? (at-variable f (/ k t) field) f) k)))
                (factors-in equation field))))

;; The new root is y = 1/(t^shift H).
(define (substitute-reciprocal r radical k shift)
  (let* ((field (radical-field radical))
         (t (field-t field))
         (n (radical-index radical))
         (bare (field-in-element (+ t (/ k t)) field))
         (u (field-t bare))
         (middle (adjoin-element bare (- (* u u) (* 4 k)) 2 (- t (/ k t))))
         (s (newest-root middle))
         (in-u (lambda (f) (rationalize-denominator (at-variable f (/ (+ u s) 2) field) middle)))
         (y (/ 1 (times-radical (expt t shift) radical)))
         (new (adjoin-element middle (in-u (reduce-in-field (expt y n) field)) n y)))
    ;; dt = t du / s
    (substitution-step (times-radical r radical) field
                       (/ (in-u (* r (expt t (- 1 shift)))) s (newest-root new))
                       new "The radicand is a reciprocal polynomial.")))
