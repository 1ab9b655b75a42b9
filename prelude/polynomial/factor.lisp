;;; Writing an expression as a product of irreducible factors.
;;;
;;; What is a product already is factored piece by piece, so (x + 1)^1000 is never expanded.
;;; Each piece goes to the polynomial engine, which sees calls and roots as more unknowns.

(define-library (calculisp polynomial factor)
  (import (calculisp expression core))
  (public factor))

;; E as a product of irreducible factors. The OPTIONS are those of factor-list.
;;   (factor '(- (expt x 3) x))  =>  (* x (- x 1) (+ x 1))
(define (factor e . options)
  (cond ((poly? e) (present-factors (factors-of-expression e options)))
        ((and (not (pair? e)) (matrix? e)) (matrix-map (lambda (entry) (apply factor entry options)) e))
        (else (factor-canonical (canonical e) options))))

(define (factor-canonical e options)
  (cond ((call-of? '= e) (cons '= (map (lambda (side) (factor-canonical side options)) (operands e))))
        ((has-decimals? e)
         (let ((found (factorization (exactify e) options)))
           (present-factors (cons (inexactify (car found)) (cdr found)))))
        (else (present-factors (factorization e options)))))

;;; A factorization is (constant (factor . power) ...).

(define (factorization e options)
  (let* ((pieces (map (lambda (piece) (factor-piece piece options)) (if (eqv? e 0) '(0) (factors e))))
         (constant (factors-of-expression (mul-all (map car pieces)) options)))
    (cons (car constant) (merge-powers (append (cdr constant) (append-map cdr pieces))))))

(define (factor-piece piece options)
  (cond ((and (sum? (base piece)) (exact-integer? (exponent piece)))
         (raise (factors-of-expression (base piece) options) (exponent piece)))
        ((constant? piece) (list piece))
        (else (list 1 (cons piece 1)))))

(define (raise found n)
  (cons (pow (car found) n)
        (map (lambda (entry) (cons (car entry) (* n (cdr entry)))) (cdr found))))

(define (merge-powers entries)
  (if (null? entries)
      '()
      (receive (like others) (partition (lambda (entry) (same? (car entry) (caar entries))) entries)
        (cons (cons (caar entries) (fold + 0 (map cdr like))) (merge-powers others)))))

;; The constant, then the single terms as they multiply out, then the sums in the engine's order.
(define (present-factors found)
  (define (power entry) (pow (car entry) (cdr entry)))
  (receive (sums singles) (partition (lambda (entry) (sum? (car entry))) (cdr found))
    (let ((front (mul-all (cons (car found) (map power singles)))))
      (present-product (append (if (eqv? front 0) '(0) (factors front)) (map power sums))))))
