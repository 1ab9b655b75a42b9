;;; Simplifying under side relations.
;;;
;;; The relations become a Groebner basis, by which each polynomial part of the expression is
;;; divided. The remainder is the same for all polynomials that the relations make equal.

(define-library (calculisp polynomial relations)
  (import (calculisp expression))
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
          ((polynomial? e) (remainder (map-high-powers (lambda (b n) (power b n remainder)) e)))
          ;; An integral of x^2 is not an integral of 1, even where x^2 = 1.
          ((held-form? e) e)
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

;;; Division lowers a degree a little at a time, and would never finish with x^(10^30).

(define (high? n) (and (exact-integer? n) (> n 1000)))

(define (map-high-powers proc e)
  (cond ((and (power? e) (high? (exponent e))) (proc (base e) (exponent e)))
        ((or (sum? e) (product? e)) (map-operands (lambda (part) (map-high-powers proc part)) e))
        (else e)))

(define largest-remainder 3000)

;; The size of E, with a long number counted as many parts.
(define (bulk e)
  (cond ((pair? e) (fold + 1 (map bulk (cdr e))))
        ((exact-rational? e) (+ 1 (quotient (string-length (number->string e)) 100)))
        (else 1)))

;; The REMAINDER of B^N, by repeated squaring.
(define (power b n remainder)
  (if (= n 0)
      1
      (let ((half (power b (quotient n 2) remainder)))
        (when (> (bulk half) largest-remainder)
          (out-of-budget "simplify-with: the normal form is too large for this power of"
                         (present b)))
        (remainder (mul half half (if (odd? n) b 1))))))
