;;; How large can the rational part of an integral be?
;;;
;;; These bounds are guesses that seldom fail. A try with more slack goes further beyond them.

(define-library (calculisp integrate norman bounds)
  (import (calculisp base budget) (calculisp polynomial) (calculisp field))
  (export numerator-monomials special-polynomials special?))

;; A special, or Darboux, polynomial divides its own derivative. The factors of t' that vanish only
;; for some values of t itself are such: t for an exponential, 1 + t^2 for a tangent, t and 1 - t
;; for the logistic function.
(define (special-polynomials field)
  (append-map (lambda (generator)
                (let ((t (generator-element generator))
                      (derivative (generator-derivative generator)))
                  (if (rf-free? derivative (list t))
                      '()
                      (filter (lambda (p) (special? p field))
                              (map car (cdr (rf-factor (rf-numerator derivative) t)))))))
              (remove (generator-of-kind? 'radical) (field-generators field))))

(define (special? p field)
  (rf-polynomial? (/ (* (derivative-denominator field) (derive p field)) p) (field-elements field)))

(define (numerator-monomials integrand denominator slack field)
  (let* ((ts (field-elements field))
         (bounds (map (lambda (g) (highest-power g integrand denominator slack field))
                      (field-generators field)))
         (total (+ 1 slack
                   (rf-total-degree denominator ts)
                   (apply + (map (lambda (t) (+ (excess integrand t) (degree-in-roots t field)))
                                 ts)))))
    (spend! (/ (apply * (map 1+ bounds)) 50))
    (rf-monomials ts bounds (+ total 1))))

;; Integration raises the degree in x or in a logarithm by one, and not that in an exponential
;; or a tangent. A radical's powers stop where its equation takes over.
(define (highest-power generator integrand denominator slack field)
  (let* ((t (generator-element generator))
         (degree (+ (rf-degree denominator t) (excess integrand t) (degree-in-roots t field))))
    (case (generator-kind generator)
      ((opaque) 0)
      ((radical) (- (root-degree t field) 1))
      ((exponential tangent) (+ degree (min slack 1)))
      ((variable) (+ degree 1 slack))
      (else (+ degree 1 (quotient slack 2))))))

;; The degree of f in t, if that is positive.
(define (excess f t) (max 0 (net-degree f t)))

;; The degree in t that the radicals carry: sqrt(1 + t^4) counts as t^2.
(define (degree-in-roots t field)
  (apply + (map (lambda (generator)
                  (let ((n (root-degree (generator-element generator) field)))
                    (ceiling (/ (* (excess (generator-argument generator) t) (- n 1)) n))))
                (field-radicals field))))
