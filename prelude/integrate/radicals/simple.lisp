;;; Simple radicals.
;;;
;;; A product of roots such as sqrt(1 - x) (1 - x^2)^(1/4) behaves like one radical,
;;; H = C p1^e1 p2^e2 ..., with irreducible polynomials p and a factor C that is constant
;;; between their zeros. The list of the (p . e) is the divisor of H. It alone decides which
;;; method applies, so sqrt((1 - x)/(1 + x)) and sqrt(1 - x^2) are the same problem.
;;;
;;; Whole powers of the p are moved out of H, leaving each numeric e between -1 and 0.

(define-library (calculisp integrate radicals simple)
  (import (calculisp integrate radicals radical-field) (calculisp integrate radicals writing))
  (export term->radical element->radical radical-field radical-t radical-element radical-divisor
          radical-support radical-index radical-power radical-derive radical-degree cofactor
          times-radical write-multiple divisor-degree))

(define-record-type radical
  (make-radical field element divisor support index rate power)
  radical?
  (field radical-field)
  (element radical-element)             ; H
  (divisor radical-divisor)
  (support radical-support)             ; the product of the p
  (index radical-index)                 ; the least n that makes every n e whole, or #f
  (rate radical-rate)                   ; H'/H, a rational function
  (power radical-power))                ; H^n, if that is rational; or #f

(define (radical-t radical)
  (field-t (radical-field radical)))

;; The radical of which `term` is a rational multiple; #f if it has truly nested roots.
(define (term->radical term field)
  (and-let* ((roots (make-term 1 (map below-the-line (term-monomial term))))
             (divisor (term-divisor roots field)))
    (let* ((whole (map (lambda (entry) (whole-part (cdr entry))) divisor))
           (element (fold (lambda (entry k element) (/ element (expt (car entry) k)))
                          (term-element roots) divisor whole))
           (left (remove (lambda (entry) (eqv? (cdr entry) 0))
                         (map (lambda (entry k) (cons (car entry) (- (cdr entry) k)))
                              divisor whole)))
           (n (divisor-index left)))
      (make-radical field element left (apply * (map car left)) n
                    (divisor-rate left (field-t field))
                    (rational-power element n field)))))

(define (element->radical f field)
  (and-let* ((reduced (reduce-in-field f field))
             (term (single-term reduced field)))
    (term->radical term field)))

;; y^k as a negative power of y, so that sqrt(P) gives H = 1/sqrt(P) with no stray constant.
(define (below-the-line power)
  (let ((n (root-index (car power))))
    (if (and n (radicand-factors (car power)))
        (cons (car power) (modulo (cdr power) (- n)))
        power)))

(define (whole-part e)
  (if (number? e) (ceiling e) 0))

(define (divisor-rate divisor t)
  (rf-sum (map (lambda (entry) (* (cdr entry) (/ (rf-partial (car entry) t) (car entry))))
               divisor)))

(define (rational-power element n field)
  (and-let* (n
             (power (reduce-in-field (expt element n) field))
             ((rational-element? power field)))
    power))

;;; Divisors

(define (term-divisor term field)
  (fold (lambda (power divisor)
          (and-let* (divisor
                     (root (car power))
                     (radicand (single-term (root-radicand root) field))
                     (inner (term-divisor radicand field)))
            (multiply-factors divisor inner (* (cdr power) (root-exponent root)))))
        (factors-in (term-coefficient term) field)
        (term-monomial term)))

;; Of the product of the p^e.
(define (divisor-degree divisor t)
  (apply + (map (lambda (entry) (* (cdr entry) (rf-degree (car entry) t))) divisor)))

;; The least n that makes every n e whole; #f if an exponent is symbolic.
(define (divisor-index divisor)
  (and (every (lambda (entry) (number? (cdr entry))) divisor)
       (apply lcm (map (lambda (entry) (denominator (cdr entry))) divisor))))

;; The number of finite branch points.
(define (radical-degree radical)
  (rf-degree (radical-support radical) (radical-t radical)))

;;; Rational multiples of H

;; The rational function s with (r H)' = s H.
(define (radical-derive r radical)
  (+ (rf-partial r (radical-t radical)) (* r (radical-rate radical))))

;; The rational function r with f = r H, or #f.
(define (cofactor f radical)
  (and-let* ((field (radical-field radical))
             (r (reduce-in-field (/ f (radical-element radical)) field))
             ((rational-element? r field)))
    r))

(define (times-radical r radical)
  (* r (radical-element radical)))

;; The expression for r H.
(define (write-multiple r radical)
  (write-element (times-radical r radical) (radical-field radical)))
