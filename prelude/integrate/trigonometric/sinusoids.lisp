;;; Fractions over a power of p = a + b sin + c cos, circular or hyperbolic.
;;;
;;; With the sign of the family and gap = b^2 + sign (c^2 - a^2), differentiating gives
;;;     (p' p^n)'  =  n gap p^(n-1)  +  sign a (2n + 1) p^n  -  sign (n + 1) p^(n+1),
;;; which brings every negative power of p back to 1/p. A numerator of the same kind as p is a
;;; combination of p, p' and 1.

(define-library (calculisp integrate trigonometric sinusoids)
  (import (calculisp base list-tools) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp calculus) (calculisp integrate search))
  (export by-sinusoid-reduction))

(define-record-type sinusoid
  (make-sinusoid constant sine cosine)
  sinusoid?
  (constant sinusoid-constant)
  (sine sinusoid-sine)
  (cosine sinusoid-cosine))

;; E as a + b sin + c cos of the ANGLE, or #f.
(define (as-sinusoid e family angle x)
  (and-let* ((kernels (list (family-call family 'sin angle) (family-call family 'cos angle)))
             ((lset<= equal? (kernels-in e x) kernels))
             ((<= (degree-bound e) 12))
             (r (expr->rf e))
             ((rf-free? r (list x)))
             ((rf-polynomial? r kernels))
             ((<= (rf-total-degree r kernels) 1))
             (coefficient (lambda (exponents) (or (lookup exponents (rf-terms r kernels)) 0))))
    (make-sinusoid (coefficient '(0 0)) (coefficient '(1 0)) (coefficient '(0 1)))))

(define (by-sinusoid-reduction f x)
  (receive (top bottom) (split-fraction f)
    (and-let* ((p (base bottom))
               ((sum? p))
               (m (exponent bottom))
               ((exact-integer? m))
               ((<= m 40))
               (family (family-in p x))
               (angle (argument (car (calls-in p (family-names family) x))))
               (rate (slope angle x))
               (below (as-sinusoid p family angle x))
               (above (as-sinusoid top family angle x))
               (weights (combination above below (family-sign family))))
      (lower-powers f x p m below weights (family-sign family) rate))))

;; The list (of-p of-derivative of-one) that makes ABOVE from BELOW, or #f.
(define (combination above below sign)
  (let* ((b (sinusoid-sine below))
         (c (sinusoid-cosine below))
         (norm (+ (* b b) (* sign c c))))
    (and (not (eqv? norm 0))
         (let ((of-p (/ (+ (* b (sinusoid-sine above)) (* sign c (sinusoid-cosine above))) norm)))
           (list of-p
                 (/ (- (* b (sinusoid-cosine above)) (* c (sinusoid-sine above))) norm)
                 (- (sinusoid-constant above) (* of-p (sinusoid-constant below))))))))

;; The integrand is kept as  low p^n + high p^(n+1),  while n rises to -1.
(define (lower-powers f x p m below weights sign rate)
  (let* ((a (sinusoid-constant below))
         (gap (rf-reduce (+ (expt (sinusoid-sine below) 2)
                            (* sign (- (expt (sinusoid-cosine below) 2) (* a a))))))
         (derivative (tidy-constant (div (differentiate p x) (mul rate rate))))
         (term (lambda (weight n) (mul (rf->tidy weight) derivative (pow p n)))))
    (let next ((n (- m))
               (low (third weights))
               (high (first weights))
               (done (div (mul (rf->tidy (second weights))
                               (if (= m 1) (formula (log p)) (div (pow p (- 1 m)) (- 1 m))))
                          rate)))
      (cond ((and (eqv? gap 0) (< n 0))
             (let ((weight (/ low (* sign a (+ (* 2 n) 1)))))
               (next (+ n 1) (+ high (* weight sign (+ n 1))) 0 (add done (term weight n)))))
            ((< n -1)
             (let ((weight (/ low (* (+ n 1) gap))))
               (next (+ n 1)
                     (- high (* weight sign a (+ (* 2 n) 3)))
                     (* weight sign (+ n 2))
                     (add done (term weight (+ n 1))))))
            (else
             (let ((term (add done (mul (rf->tidy (if (= n 0) low high)) x))))
               (and (not (eqv? term 0))
                    (by-reduction f x term (if (= n 0) 0 (div (rf->tidy low) p))
                                  "Lower the power below the line by a reduction formula."))))))))
