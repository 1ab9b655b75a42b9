;;; Seeing an expression as a polynomial in x, which may be a symbol or a part such as (sin x).

(define-library (calculisp expression coefficients)
  (import (calculisp base budget) (calculisp expression arithmetic)
          (calculisp expression structure))
  (export polynomial-in? rational-in? polynomial-coefficients linear-coefficients))

(define (built-from? e x allowed-exponent?)
  (or (not (pair? e))
      (case (car e)
        ((+ *) (let each ((parts (cdr e)))
                 (or (null? parts)
                     (and (built-from? (car parts) x allowed-exponent?) (each (cdr parts))))))
        ((expt) (and (allowed-exponent? (caddr e)) (built-from? (cadr e) x allowed-exponent?)))
        (else #f))
      (free-of? e x)
      (and (pair? x) (same? e x))))

(define (polynomial-in? e x) (built-from? e x (lambda (n) (and (exact-integer? n) (> n 0)))))
(define (rational-in? e x) (built-from? e x exact-integer?))

;; The degree, if nothing cancels.
(define (apparent-degree e x)
  (define (degrees) (map (lambda (part) (apparent-degree part x)) (operands e)))
  (cond ((free-of? e x) 0)
        ((same? e x) 1)
        ((power? e) (* (exponent e) (apparent-degree (base e) x)))
        ((sum? e) (fold max 0 (degrees)))
        (else (fold + 0 (degrees)))))

(define highest-degree 10000)

;; (c0 c1 ... cn), or #f if e is not a polynomial in x.
(define (polynomial-coefficients e x)
  (and (polynomial-in? e x)
       (<= (apparent-degree e x) highest-degree)
       (and-let* ((monomials (attempt (lambda () (monomials e x)))))
         (dense monomials))))

;; (a b) such that e = a x + b and a is not 0, or #f.
(define (linear-coefficients e x)
  (and-let* (((polynomial-in? e x))
             ((<= 1 (apparent-degree e x) 4))
             (coefficients (polynomial-coefficients e x))
             ((= (length coefficients) 2)))
    (reverse coefficients)))

(define (dense descending)
  (let fill ((rest descending) (n (if (null? descending) -1 (caar descending))) (result '()))
    (cond ((< n 0) result)
          ((and (pair? rest) (= (caar rest) n)) (fill (cdr rest) (- n 1) (cons (cdar rest) result)))
          (else (fill rest (- n 1) (cons 0 result))))))

;;; Sparse polynomials: lists of (degree . coefficient), the highest first.

(define (monomials e x)
  (define (parts) (map (lambda (part) (monomials part x)) (operands e)))
  (cond ((eqv? e 0) '())
        ((free-of? e x) (list (cons 0 e)))
        ((same? e x) (list (cons 1 1)))
        ((power? e) (raise-monomials (monomials (base e) x) (exponent e)))
        ((sum? e) (collect-monomials (concatenate (parts))))
        (else (reduce multiply-monomials #f (parts)))))

(define (collect-monomials monomials)
  (let collect ((rest (sort monomials (lambda (a b) (< (car a) (car b))))) (like '()) (result '()))
    (cond ((null? rest) result)
          ((and (pair? (cdr rest)) (= (caar rest) (caadr rest)))
           (collect (cdr rest) (cons (cdar rest) like) result))
          (else (let ((c (add-all (cons (cdar rest) like))))
                  (collect (cdr rest) '()
                           (if (eqv? c 0) result (alist-cons (caar rest) c result))))))))

(define most-products 100000)

(define (multiply-monomials p q)
  (when (> (* (length p) (length q)) most-products)
    (out-of-budget "the polynomial is too large"))
  (collect-monomials
   (append-map (lambda (a) (map (lambda (b) (cons (+ (car a) (car b)) (mul (cdr a) (cdr b)))) q))
               p)))

(define (raise-monomials p n)
  (cond ((= n 1) p)
        ((and (pair? p) (null? (cdr p))) (list (cons (* n (caar p)) (pow (cdar p) n))))
        ((even? n) (let ((half (raise-monomials p (/ n 2)))) (multiply-monomials half half)))
        (else (multiply-monomials p (raise-monomials p (- n 1))))))
