;;; Coefficients in disguise.
;;;
;;; A method that divides by sin(a)^2 + cos(a)^2 - 1, or by n + 1 for such an n, goes wrong without
;;; knowing. So each coefficient that is provably a simple number is first replaced by it.

(define-library (calculisp simplify coefficients)
  (import (calculisp base budget) (calculisp expression) (calculisp real)
          (calculisp simplify zero))
  (export reveal-coefficients hidden-number))

;; A coefficient is a part of e that is free of all the xs.
(define (reveal-coefficients e xs)
  (define (fixed? part) (free-of-all? part xs))
  (define (disguise? part) (and (pair? (base part)) (not (product? part)) (fixed? part)))
  (define (split term) (receive (c rest) (partition-factors fixed? term) (cons rest c)))
  (define (reveal e)
    (cond ((not (pair? e)) e)
          ((and (fixed? e) (not (condition? e))) (or (hidden-number e) e))
          ((held-form? e) e)
          ((or (sum? e) (product? e)) (reveal-terms e))
          (else (map-operands reveal e))))
  (define (reveal-terms e)
    (add-all (map (lambda (group)
                    (let* ((coefficients (map cdr (cdr group)))
                           (number (hidden-number (add-all coefficients)))
                           (rest (mul-all (map reveal (factors (car group))))))
                      (if number (mul number rest) (add-all (map (lambda (c) (mul c rest))
                                                                 coefficients)))))
                  (group-by car (map split (terms e))))))
  (if (any disguise? (expression-parts e)) (reveal e) e))

;; The fraction that c is proved to be, or #f. One value of it suggests which.
(define (hidden-number c)
  (and-let* (((not (monomials? c)))
             (value (any (lambda (point) (evaluate-at c point)) (sample-points c)))
             (guess (rationalize (exact (real-part value)) 1/1000000000))
             ((<= (denominator guess) 100))
             ((attempt (lambda () (proved-zero? (sub c guess))))))
    guess))

;; Canonical form would have shown if these cancelled.
(define (monomials? c)
  (every (lambda (factor) (not (pair? (base factor)))) (append-map factors (terms c))))
