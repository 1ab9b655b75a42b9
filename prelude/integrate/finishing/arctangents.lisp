;;; Arctangents of tangents.
;;;
;;; The substitution u = tan t leaves atan(a tan t + b), which jumps at each pole of the tangent.
;;; A staircase would mend that, but there is a better form, which is smooth and defined everywhere.

(define-library (calculisp integrate finishing arctangents)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp simplify)
          (calculisp integrate finishing probes) (calculisp integrate finishing terms))
  (export with-arctangents-unwound))

(define (with-arctangents-unwound F f x)
  (if (and (contains-operator? F '(atan root-sum)) (contains-operator? F '(tan cot)))
      (add-all (map (lambda (term) (or (unwound term f x) (unwound-root-sum term f x) term))
                    (spread-terms F x)))
      F))

;; The TERM c atan(p(tan t)) without its jumps, for a p of odd degree; or #f. With parameters, a
;; staircase is preferred if the smooth form is clearly longer.
(define (unwound term f x)
  (receive (c rest) (split-factors term x)
    (and-let* (((call-of? 'atan rest))
               (tangent (lone-tangent (argument rest) f x))
               (p (polynomial-coefficients (substitute (argument rest) tangent '%t) '%t))
               ((every (lambda (a) (free-of? a x)) p))
               ((even? (length p)))
               (sense (sign-where-real (last p))))
      (let ((stepped (add rest (mul sense (missing-turns tangent))))
            (smooth (and (= (length p) 2)
                         (< (printed-size (argument rest)) 50)
                         (smooth-arctangent (second p) (first p) sense tangent))))
        (distribute c (if (and smooth (or (every constant? p)
                                          (< (printed-size smooth) (+ (printed-size stepped) 10))))
                          smooth
                          stepped))))))

;; The sign of A, for those values of its parameters that make it real. Roots are then positive.
(define (sign-where-real a)
  (let ((samples (filter real? (map (lambda (point) (evaluate-at a point))
                                    (wide-sample-points a '())))))
    (cond ((every positive? samples) 1)
          ((every negative? samples) -1)
          (else (receive (roots rest) (partition-factors non-integer-power? a)
                  (make-call 'sign (mul-all (map (lambda (u) (if (odd? (exponent u)) (base u) 1))
                                                 (factors rest)))))))))

;; From one end of the real line to the other, log(t - r) gains log r - log(-r).
(define (unwound-root-sum term f x)
  (receive (c rest) (split-factors term x)
    (and-let* (((call-of? 'root-sum rest))
               (r (third rest))
               (logarithms (calls-in rest '(log) x))
               ((= (length logarithms) 1))
               (tangent (lone-tangent (argument (car logarithms)) f x))
               ((same? (argument (car logarithms)) (sub tangent r))))
      (mul c (make-root-sum (second rest) r
                            (substitute (fourth rest) (car logarithms)
                                        (add (car logarithms)
                                             (mul (formula (/ (- (log r) (log (- r))) pi))
                                                  (missing-turns tangent)))))))))

;; The tangent or cotangent of which E is a rational function, if F is finite at its poles.
(define (lone-tangent e f x)
  (let ((kernels (kernels-in e x)))
    (and (= (length kernels) 1)
         (memq (operator (car kernels)) '(tan cot))
         (slope (argument (car kernels)) x)
         (finite-at-pole? f (car kernels) x)
         (car kernels))))

(define (finite-at-pole? f tangent x)
  (let ((pole (if (call-of? 'tan tangent) (div 'pi 2) 0)))
    (integrable-near? f x (invert-linear (argument tangent) pole x) 1 (typical-setting f x))))

;; What atan of the TANGENT lacks to be continuous.
(define (missing-turns tangent)
  (let ((angle (argument tangent)))
    (if (call-of? 'tan tangent)
        (formula (* pi (floor (+ (/ angle pi) 1/2))))
        (formula (* -1 pi (floor (/ angle pi)))))))

;; atan(a tan t + b) is the argument of cos t + i (a sin t + b cos t). For a > 0 that is t, plus
;; a constant, plus the argument of a number whose real part stays positive. SENSE is the sign of A.
(define (smooth-arctangent a b sense tangent)
  (let* ((turn (if (call-of? 'tan tangent) 1 -1))   ; cot t is tan(pi/2 - t)
         (double (distribute 2 (argument tangent)))
         (sine (formula (sin double)))
         (cosine (formula (* turn (cos double))))
         (level (expr->rf (formula (+ 1 (* 2 sense a) (expt a 2) (expt b 2)))))
         (p (expr->rf (formula (+ 1 (- (expt a 2)) (expt b 2)))))
         (q (expr->rf (formula (* 2 a b)))))
    (define (scaled-by scale)
      (apply (lambda (level p q)
               (formula (/ (- (* q cosine) (* p sine)) (+ level (* p cosine) (* q sine)))))
             (without-common-factor (map (lambda (r) (rationalized (/ r scale)))
                                         (list level p q)))))
    (distribute sense
                (add (mul turn (argument tangent))
                     (make-call 'atan (apply smallest (map scaled-by (delete 0 (list 1 p q)))))))))

(define (without-common-factor rs)
  (let* ((below (common-denominator rs))
         (whole (map (lambda (r) (* r below)) rs))
         (common (fold rf-poly-gcd 0 whole)))
    (map (lambda (r) (rf->expr (/ r common))) whole)))
