;;; The poles of an element, as a rational function of the top generator t.
;;;
;;; A pole is named by its polynomial p, irreducible over the constants, and never by a root.
;;; Computing modulo p does the same work for all the roots at once.

(define-library (calculisp integrate risch poles)
  (import (calculisp base budget) (calculisp polynomial) (calculisp field))
  (export denominator-in normal-part normal-poles split-over-constants remove-factor local-form
          modulo-pole quotient-at-pole charge-euclid!))

;; The part of the common denominator of fs that holds t.
(define (denominator-in t fs)
  (rf-primitive-part (common-denominator fs) t))

;; A polynomial is normal if it has no factor in common with its derivative. In a tower of
;; logarithms and exponentials, the only irreducible one that is not is an exponential t itself.
(define (normal-part polynomial field)
  (let ((t (top-element field)))
    (if (exponential-generator? (field-top field))
        (/ polynomial (expt t (rf-order polynomial t)))
        polynomial)))

;; The normal factors of f's denominator. That is free of algebraic constants, so it may have
;; factors that the numerator cancels: 1/(t - i) is written (t + i)/(t^2 + 1).
(define (normal-poles f field)
  (let ((t (top-element field)))
    (append-map (lambda (factor) (split-over-constants (car factor) t field))
                (irreducible-factors (normal-part (denominator-in t (list f)) field) field))))

;; The factors over the field's algebraic constants of p, which has none over the rationals. They
;; are conjugates, so their number divides the degree of the extension, and p's in each kernel.
(define (split-over-constants p t field)
  (let ((degrees (map (lambda (kernel) (rf-degree p (kernel->rf kernel))) (rf-kernels p)))
        (extension (extension-degree (field-relations field))))
    (cond ((= (apply gcd extension degrees) 1) (list p))
          (else (spend! (/ (* (rf-size p) extension (expt (- (rf-degree p t) 1) (length degrees)))
                           4))
                (map (lambda (factor) (rf-numerator (car factor)))
                     (cdr (rf-factor-over p t (field-relations field))))))))

;; Charge for Euclid's algorithm on a and b. Coefficients swell with every step, the more so the
;; more kernels they hold.
(define (charge-euclid! a b field)
  (let* ((t (top-element field))
         (steps (+ 1 (min (rf-degree a t) (rf-degree b t)))))
    (spend! (/ (* (rf-size a) (rf-size b) (expt steps (min 4 (length (rf-kernels a b)))))
               (if (null? (field-relations field)) 1000 100)))))

;; Each step of the division multiplies the coefficients by those of p.
(define (modulo-pole a p field)
  (let* ((t (top-element field))
         (a (normal a field))
         (steps (max 0 (+ 1 (- (rf-degree a t) (rf-degree p t))))))
    (spend! (/ (* (rf-size a) (rf-size p) steps) 200))
    (rf-remainder a p t (field-relations field))))

;; Two values q and n with polynomial = q p^n, and n as large as possible.
(define (remove-factor polynomial p field)
  (let ((t (top-element field)))
    (let next ((q polynomial) (n 0))
      (let ((smaller (and (>= (rf-degree q t) (rf-degree p t)) (normal (/ q p) field))))
        (if (and smaller (rf-polynomial? smaller (list t)))
            (next smaller (+ n 1))
            (values q n))))))

;; Three values n, a and b with f = a/(b p^n), for polynomials a and b that p does not divide.
(define (local-form f p field)
  (if (eqv? f 0)
      (values 0 0 1)
      (let-values (((a zeros) (remove-factor (rf-numerator f) p field))
                   ((b poles) (remove-factor (rf-denominator f) p field)))
        (values (- poles zeros) a b))))

;; The polynomial of lower degree than p that agrees with a/b at the roots of p.
(define (quotient-at-pole a b p field)
  (let* ((t (top-element field))
         (a (modulo-pole a p field))
         (b (modulo-pole b p field))
         (ratio (normal (/ (rf-leading-coefficient a t) (rf-leading-coefficient b t)) field)))
    (cond ((eqv? (normal (- a (* ratio b)) field) 0) ratio)
          (else (charge-euclid! b p field)
                (modulo-pole (* a (or (rf-inverse-modulo b p t (field-relations field)) (give-up)))
                             p field)))))
