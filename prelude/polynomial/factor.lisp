;;; Writing an expression as a product of irreducible factors.
;;;
;;; What is a product already is factored piece by piece, so (x + 1)^1000 is never expanded.
;;; Each sum goes to the polynomial engine, which sees calls and roots as more unknowns.

(define-library (calculisp polynomial factor)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial powers))
  (public factor))

;; E as a product of irreducible factors. The OPTIONS are those of factor-list.
;;   (factor '(- (expt x 3) x))  =>  (* x (- x 1) (+ x 1))
(define (factor e . options)
  (cond ((poly? e) (present-factors (factors-in-domain e options)))
        ((or (pair? e) (not (matrix? e))) (factor-canonical (canonical e) options))
        (else (matrix-map (lambda (entry) (apply factor entry options)) e))))

(define (factor-canonical e options)
  (cond ((call-of? '= e)
         (cons '= (map (lambda (side) (factor-canonical side options)) (operands e))))
        ((has-decimals? e)
         (let ((found (factorization (exactify e) options)))
           (present-factors (cons (inexactify (car found) (decimal-digits e)) (cdr found)))))
        (else (present-factors (factorization e options)))))

;;; A factorization is (constant (factor . power) ...).

(define (factorization e options)
  (if (every symbol? options)
      (product-of (cons (factors-of-rf (numeric-factor e) options)
                        (map (lambda (piece) (factor-piece piece options))
                             (factors (without-numeric-factor e)))))
      (factors-in-domain e options)))

(define (factor-piece piece options)
  (if (and (sum? (base piece)) (exact-integer? (exponent piece)))
      (raised (factor-sum (base piece) options) (exponent piece))
      (list 1 (cons piece 1))))

(define (factor-sum e options)
  (receive (f roots) (rf-with-roots e)
    (let ((found (factors-of-rf (reduce-roots f roots) options)))
      (product-of (cons (list (car found))
                        (map (lambda (entry) (raised (refine (car entry) options) (cdr entry)))
                             (cdr found)))))))

;; With sqrt 2 as an unknown, x^2 - 2 sqrt(2) x + 2 is irreducible. In Q(sqrt 2) it is a square.
(define (refine p options)
  (let* ((roots (subexpressions non-integer-power? p))
         (finer (and (pair? roots) (every constant? roots) (not (constant? p))
                     (attempt (lambda () (factors-in-domain p options))))))
    (if (and finer (> (fold + 0 (map cdr (cdr finer))) 1))
        finer
        (list 1 (cons p 1)))))

(define (raised found n)
  (cons (pow (car found) n)
        (map (lambda (entry) (cons (car entry) (* n (cdr entry)))) (cdr found))))

(define (product-of factorizations)
  (cons (mul-all (map car factorizations)) (merge-powers (append-map cdr factorizations))))

(define (merge-powers entries)
  (map (lambda (group) (cons (car group) (fold + 0 (map cdr (cdr group))))) (group-by car entries)))

;; The constant and the single terms, multiplied out; then the sums in the engine's order.
(define (present-factors found)
  (define (power entry) (pow (car entry) (cdr entry)))
  (receive (sums singles) (partition (lambda (entry) (sum? (car entry))) (cdr found))
    (let ((front (mul-all (cons (car found) (map power singles)))))
      (cond ((eqv? front 0) 0)
            ((and (eqv? front -1) (equal? (map cdr sums) '(1))) (present (neg (caar sums))))
            (else (present-product (append (factors front) (map power sums))))))))
