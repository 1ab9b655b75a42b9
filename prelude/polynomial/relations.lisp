;;; Simplifying under side relations.
;;;
;;; The relations become a Groebner basis, by which each polynomial part of the expression is
;;; divided. The remainder is the same for all polynomials that the relations make equal.

(define-library (calculisp polynomial relations)
  (import (calculisp expression core))
  (public simplify-with))

;; The normal form of E when each of RELATIONS is 0. The first of VARIABLES is the first to go.
;; The OPTIONS are those of groebner.
;;   (simplify-with '(expt x 3) '((- (expt x 2) y)) '(x y))  =>  (* x y)
(define (simplify-with e relations variables . options)
  (define xs (checked-kernels 'simplify-with variables))
  (define (remainder p) (normal-form p relations variables options))
  (define (polynomial? e) (every (lambda (x) (polynomial-in? e x)) xs))
  (define (reduce-parts e)
    (cond ((call-of? '= e) (map-operands reduce-parts e))
          ((polynomial? e) (remainder e))
          ;; An integral of x^2 is not an integral of 1, even where x^2 = 1.
          ((memq (operator e) '(derivative integral root-sum)) e)
          ((or (sum? e) (product? e)) (reduce-together (map reduce-parts (operands e)) e))
          (else (map-operands reduce-parts e))))
  (define (reduce-together parts e)
    (receive (plain others) (partition polynomial? parts)
      (make-expression (operator e)
                       (cons (remainder (make-expression (operator e) plain)) others))))
  (unless (list? relations)
    (error "simplify-with: expected a list of relations, got" relations))
  (if (poly? e)
      (remainder e)
      (present (reduce-parts (canonical e)))))
