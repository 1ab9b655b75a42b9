;;; Rational functions.
;;;
;;; Divide out the polynomial part and split the rest into partial fractions. A fraction over a
;;; power of a linear factor is in the table. For any other factor, Hermite's reduction removes
;;; the repeated powers, and what remains has a sum of logarithms and arctangents as integral.

(define-library (calculisp integrate rational rational)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp integrate search) (calculisp integrate rational hermite)
          (calculisp integrate rational logarithms))
  (export integrate-rational))

(define (integrate-rational f x)
  (and-let* (((rational-in? f x))
             ((expandable? f))
             (given (expr->rf f))
             ((affordable? given x))
             (r (with-true-factors given x))
             (decomposition (rf-partial-fractions r x))
             (parts (append (polynomial-solutions (car decomposition) x)
                            (fraction-solutions (cdr decomposition) x))))
    (if (= (length parts) 1)
        (with-integrand (car parts) f x)
        (apply solved 'partial-fractions f x (sum-of-antiderivatives parts)
               '() parts))))

;; Partial fractions take time that grows with the degree and with the number of parameters.
(define (affordable? r x)
  (let ((degree (rf-degree (rf-denominator r) x))
        (parameters (- (length (rf-kernels (rf-denominator r))) 1)))
    (afford? (/ (* (square degree) (+ 1 (square parameters))) 50))))

;; The polynomial engine takes sqrt 2 for one more unknown, and so would miss that
;; x^2 - 2 sqrt(2) x + 2 is a square. Rebuild such a denominator from its true factors.
(define (with-true-factors r x)
  (let* ((d (rf-denominator r))
         (relations (rf-relations d)))
    (if (or (null? relations)
            (let ((simple (fold * 1 (map car (cdr (rf-square-free d x))))))
              (<= (rf-degree (rf-gcd simple (rf-partial simple x) x relations) x) 0)))
        r
        (let* ((r (in-lowest-terms r x))
               (factored (rf-factor-over (rf-denominator r) x relations)))
          (fold (lambda (entry r) (/ r (expt (car entry) (cdr entry))))
                (/ (rf-numerator r) (car factored))
                (cdr factored))))))

(define (polynomial-solutions p x)
  (if (eqv? p 0)
      '()
      (list (solved 'polynomial (delay (rf->collected p x)) x
                    (rf->collected (polynomial-antiderivative p x) x) '()))))

;; Each of the FRACTIONS is a list (a p m), for a / p^m.
(define (fraction-solutions fractions x)
  (cond ((null? fractions) '())
        ((= (rf-degree (second (car fractions)) x) 1)
         (cons (apply over-linear-factor x (car fractions))
               (fraction-solutions (cdr fractions) x)))
        (else
         (let ((p (second (car fractions))))
           (receive (same others) (partition (lambda (each) (equal? (second each) p)) fractions)
             (cons (if (every (lambda (each) (= (third each) 1)) same)
                       (over-simple-factor (first (car same)) p x)
                       (over-repeated-factor (rf-sum (map partial-fraction->rf same)) p x))
                   (fraction-solutions others x)))))))

(define (over-linear-factor x a p m)
  (let ((fraction (delay (div (rf->tidy a) (pow (rf->expr p) m))))
        (scale (/ a (rf-leading-coefficient p x))))
    (if (= m 1)
        (solved 'table fraction x (mul (rf->tidy scale) (make-call 'log (rf->expr p))) '())
        (solved 'power fraction x (mul (rf->tidy (/ scale (- 1 m))) (pow (rf->expr p) (- 1 m)))
                '()))))

(define (over-simple-factor a p x)
  (solved 'logarithmic-part (delay (rf->tidy (/ a p))) x (logarithmic-part a p x) '()))

(define (over-repeated-factor r p x)
  (receive (pieces remaining) (hermite-reduction r x)
    (let ((logarithms (if (eqv? remaining 0) '() (list (over-simple-factor (* remaining p) p x))))
          (rational-part (add-all (map rf->tidy pieces))))
      (apply solved 'hermite (delay (rf->tidy r)) x
             (add rational-part (sum-of-antiderivatives logarithms))
             `((term . ,rational-part))
             logarithms))))
