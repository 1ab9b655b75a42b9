;;; Bounds on the solutions of the Risch differential equation y' + f y = g.
;;;
;;; Look at the equation near a pole of y. Either y' or f y has the stronger pole there, and then
;;; g must have that pole too, which bounds its order. Or the two are equally strong and cancel,
;;; which happens for at most one order, and f tells which. The same reasoning at infinity bounds
;;; the degree. Throughout, t is the top generator and k the field below it.
;;;
;;; Reference: Bronstein, Symbolic Integration I, sections 6.1 to 6.3 and 7.3.

(define-library (calculisp integrate risch bounds)
  (import (calculisp base budget) (calculisp polynomial) (calculisp field)
          (calculisp integrate risch poles))
  (export normal-denominator special-denominator exponential-degree-bound primitive-degree-bound))

;;; Normal poles: those that differentiation deepens

;; A multiple of the denominator of every solution, powers of an exponential t apart.
(define (normal-denominator f gs field)
  (let* ((t (top-element field))
         (e (normal-part (denominator-in t gs) field)))
    (fold (lambda (p bound) (adjust-at-pole bound f p field))
          (rf-gcd e (rf-partial e t) t)
          (normal-poles f field))))

;; So far the bound has allowed y a pole of order one less than g's. A multiple pole of f lowers
;; that. At a simple pole where f is close to n p'/p, the terms cancel for y = 1/p^n.
(define (adjust-at-pole bound f p field)
  (let-values (((order a b) (local-form f p field))
               ((others allowed) (remove-factor bound p field)))
    (define (with-order n)
      (spend! (/ (* n n) 10))
      (normal (* others (expt p n)) field))
    (cond ((> order 1) (with-order (max 0 (- allowed (- order 1)))))
          ((= order 1)
           (let ((residue (quotient-at-pole a (* b (derive p field)) p field)))
             (if (exact-integer? residue) (with-order (max allowed residue)) bound)))
          (else bound))))

;;; The special pole: t = 0, for an exponential t

;; A power of t that clears the pole of every solution at t = 0.
(define (special-denominator f gs field)
  (if (exponential-generator? (field-top field))
      (let* ((t (top-element field))
             (f-order (if (eqv? f 0) 1 (rf-order f t)))
             (g-order (apply min 0 (map (lambda (g) (rf-order g t)) gs)))
             (cancelling (and (= f-order 0)
                              (cancelling-power (rf-substitute f (list (cons t 0))) field))))
        (expt t (- (min 0 (- g-order (min f-order 0)) (or cancelling 0)))))
      1))

;; For f in k: the only whole n, if any, for which y' + f y = 0 may have a solution z t^n with z
;; in k. This is the parametric logarithmic derivative problem, -f = n t'/t + z'/z. Now z is a
;; product of powers of exponentials and of irreducible polynomials, and each such polynomial
;; shows in a denominator. So the exponents solve a linear system over the rationals.
(define (cancelling-power f field)
  (let* ((below (field-below field))
         (f (normal f field))
         (rates (map growth-rate (filter exponential-generator? (field-generators field))))
         (derivatives (map generator-derivative (field-generators field)))
         (polynomials (prime-divisors (common-denominator (cons f derivatives)) below)))
    (and-let* ((exponents (rational-combination
                           (append rates
                                   (map (lambda (p) (derive-logarithm p field)) polynomials))
                           (- f)))
               ((integer? (car exponents))))
      (car exponents))))

;; A factor over the constants may come multiplied by divisors of the leading coefficient, so
;; these are listed too.
(define (prime-divisors polynomial field)
  (append-map (lambda (factor)
                (let* ((p (car factor))
                       (t (generator-element (main-generator p field)))
                       (parts (split-over-constants p t field)))
                  (if (null? (cdr parts))
                      (list p)
                      (append parts (prime-divisors (rf-leading-coefficient p t) field)))))
              (irreducible-factors polynomial field)))

;;; The degree of a polynomial q with a q' + b q = c, where c has degree at most c-degree

(define (exponential-degree-bound a b c-degree field)
  (let* ((t (top-element field))
         (a-degree (rf-degree a t))
         (b-degree (rf-degree b t)))
    (max 0
         (- c-degree (max a-degree b-degree))
         (or (and (= a-degree b-degree)
                  (cancelling-power (/ (rf-leading-coefficient b t) (rf-leading-coefficient a t))
                                    field))
             0))))

;; Here t' is in k. The leading terms cancel only if the leading coefficient z of q solves a
;; homogeneous equation in k, and the next terms cancel too for at most one degree n. Both are
;; problems in k: (homogeneous-solution f k) is a z with z' + f z = 0, and (limited-integral w t' k)
;; is (v . n) with w = v' + n t'.
(define (primitive-degree-bound a b c-degree field homogeneous-solution limited-integral)
  (let* ((t (top-element field))
         (k (field-below field))
         (degree (rf-degree a t))
         (lead (rf-leading-coefficient a t))
         (z (and (<= (rf-degree b t) degree)
                 (homogeneous-solution (normal (/ (rf-coefficient b t degree) lead) k) k))))
    (if z
        (let* ((shifted (normal (+ (* a (derive-logarithm z k)) b) field))
               (w (if (= degree 0) 0 (normal (/ (rf-coefficient shifted t (- degree 1)) lead) k)))
               (integral (limited-integral (- w) (generator-derivative (field-top field)) k)))
          (max 0
               (+ (- c-degree degree) 1)
               (if (and integral (exact-integer? (cdr integral))) (cdr integral) 0)))
        (max 0 (- c-degree (max degree (rf-degree b t)))))))
