;;; Partial fractions, and collecting like powers: two ways to write an expression as a sum.

(define-library (calculisp polynomial apart)
  (import (calculisp expression) (calculisp polynomial expand))
  (public apart collect))

;; The rational function E of X as a polynomial plus fractions a/p^m, each p irreducible.
;;   (apart '(/ 1 (* x (+ x 1))) 'x)  =>  (- (/ 1 x) (/ 1 (+ x 1)))
(define (apart e x)
  (let* ((x (checked-kernel 'apart x))
         (given (canonical e))
         (f (rational-function (exactify given) x))
         (parts (rf-partial-fractions f x (relations-among-coefficients f x)))
         (result (append (polynomial-terms (car parts) x) (map fraction (cdr parts)))))
    (define (decimal term) (cons (inexactify (car term) (decimal-digits given)) (cdr term)))
    (present-terms (if (has-decimals? given) (map decimal result) result))))

(define (rational-function e x)
  (unless (rational-in? e x)
    (error "apart: expected a rational function of the variable, got" (present e)))
  (or (rf-reduce-powers (expr->rf e))
      (undefined-here "apart: division by zero in" (present e))))

(define (relations-among-coefficients f x)
  (filter (lambda (relation) (free-of? (car relation) x)) (rf-relations f)))

(define (polynomial-terms p x)
  (map (lambda (term) (cons (rf->expr (cdr term)) (pow x (caar term))))
       (rf-terms p (list x))))

;; The number in a/p^m is kept apart from the sums: 1/(2(x - 1)), not 1/(2x - 2).
(define (fraction part)
  (let* ((a (first part))
         (number (rf-numeric-content a))
         (rest (/ a number)))
    (cons number
          (div (rf->expr (rf-numerator rest))
               (mul (rf->factored (rf-denominator rest))
                    (pow (rf->expr (second part)) (third part)))))))

;; E as a sum with one term for each power of X, and for each other part that holds X.
;;   (collect '(+ (* a x) (* b x) c) 'x)  =>  (+ (* (+ a b) x) c)
(define (collect e x)
  (let ((x (checked-kernel 'collect x)))
    (define (split term) (receive (free part) (split-factors term x) (cons free part)))
    (present-terms
     (map (lambda (group) (cons (add-all (map car (cdr group))) (car group)))
          (sort (group-by cdr (map split (terms (expand-outer (canonical e)))))
                (lambda (a b) (comes-first? (car a) (car b) x)))))))

(define (comes-first? a b x)
  (define (power-of-x part)
    (or (any (lambda (f) (and (same? (base f) x) (number? (exponent f)) (exponent f)))
             (factors part))
        0))
  (let ((m (power-of-x a)) (n (power-of-x b)))
    (cond ((not (= m n)) (> m n))
          ((or (eqv? a 1) (eqv? b 1)) (eqv? b 1))
          (else (expression<? a b)))))
