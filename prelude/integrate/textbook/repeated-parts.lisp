;;; A polynomial times an exponential, a sine or cosine, or both.
;;;
;;; Call E (A sin + B cos), with an exponential E, an oscillation. Its integral is another one:
;;; parts, used twice, comes back to the integral that it started from. So a polynomial times an
;;; oscillation yields to parts, once for each degree of the polynomial.

(define-library (calculisp integrate textbook repeated-parts)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp calculus) (calculisp integrate search))
  (export by-repeated-parts))

(define-record-type oscillation
  (make-oscillation growth rate family angle frequency)
  oscillation?
  (growth growth-of)  ; the exponential E, whose derivative is rate * E
  (rate rate-of)
  (family its-family)
  (angle angle-of)  ; whose derivative is frequency; 0 for a plain exponential
  (frequency frequency-of))

(define (by-repeated-parts f x)
  (receive (polynomial rest) (polynomial-and-rest f x)
    (receive (growth sinusoid) (partition-factors (lambda (e) (exponential? e x)) rest)
      (and-let* ((rate (if (eqv? growth 1) 0 (slope (natural-exponent growth x) x)))
                 (family (if (role-of hyperbolic sinusoid) hyperbolic circular))
                 (role (if (eqv? sinusoid 1) 'cos (role-of family sinusoid)))
                 ((memq role '(sin cos)))
                 (angle (if (eqv? sinusoid 1) 0 (argument sinusoid)))
                 (frequency (if (eqv? angle 0) 0 (slope angle x)))
                 (shape (make-oscillation growth (expr->rf rate) family angle (expr->rf frequency)))
                 ((not (eqv? (rf-reduce (norm-of shape)) 0)))
                 ((afford? (* 2 (degree-bound polynomial)))))
        (repeated-parts (if (product? polynomial)
                            (rf->collected (expr->rf polynomial) x) polynomial)
                        shape (if (eq? role 'sin) '(1 0) '(0 1)) x)))))

(define (norm-of shape)
  (+ (expt (rate-of shape) 2)
     (* (family-sign (its-family shape)) (expt (frequency-of shape) 2))))

;; WEIGHTS is the list (A B).
(define (oscillation->expression shape weights)
  (add-all (map (lambda (weight role)
                  (mul (rf->tidy weight) (growth-of shape)
                       (family-call (its-family shape) role (angle-of shape))))
                weights '(sin cos))))

(define (integrated-weights shape weights)
  (let ((k (rate-of shape))
        (m (frequency-of shape))
        (A (first weights))
        (B (second weights)))
    (list (/ (+ (* k A) (* (family-sign (its-family shape)) m B)) (norm-of shape))
          (/ (- (* k B) (* m A)) (norm-of shape)))))

(define (repeated-parts u shape weights x)
  (let* ((dv (oscillation->expression shape weights))
         (next-weights (integrated-weights shape weights))
         (integral (oscillation->expression shape next-weights))
         (inner (oscillation-solution shape dv integral x)))
    (cond ((eqv? u 1) inner)
          ((free-of? u x)
           (solved 'constant-multiple (mul u dv) x (distribute u integral) `((factor . ,u)) inner))
          (else
           (let ((rest (repeated-parts (differentiate u x) shape next-weights x)))
             (solved 'parts (mul u dv) x
                     (sub (distribute u integral) (solution-antiderivative rest))
                     `((u . ,u) (dv . ,dv) (v . ,integral))
                     inner rest))))))

(define (oscillation-solution shape f F x)
  (solved (if (or (eqv? (rate-of shape) 0) (eqv? (frequency-of shape) 0)) 'table 'cyclic-parts)
          f x F '()))
