;;; Integrals that lead to polylogarithms.
;;;
;;; The polylogarithms form a ladder: Li(n+1, z) has the derivative Li(n, z) z'/z, and the lowest
;;; rungs are Li(1, z) = -log(1 - z) and Li(0, z) = z/(1 - z). If G is a polynomial in log z,
;;; parts climbs the ladder from G Li(n, z) z'/z until G is used up.

(define-library (calculisp integrate special polylogarithms)
  (import (calculisp base budget) (calculisp expression) (calculisp simplify) (calculisp calculus)
          (calculisp integrate rational) (calculisp integrate search))
  (export Li ladder integral-of-polynomial by-polylogarithm-ladder))

(define highest-climb 16)

(define (Li n z)
  (if (eqv? n 1)
      (neg (make-call 'log (tidy-constant (sub 1 z))))
      (formula (polylog n z))))

;; The integral of G Li(N, z) z'/z, where DERIVE differentiates with respect to log z. #f if G
;; is never used up.
(define (ladder G n z derive)
  (let climb ((G G) (rung 1) (sum 0))
    (cond ((eqv? G 0) sum)
          ((or (> rung highest-climb) (not (afford? 1))) #f)
          (else (climb (neg (derive G)) (+ rung 1) (add sum (mul G (Li (add n rung) z))))))))

(define (integral-of-polynomial G u)
  (if-let (solution (integrate-cheaply G u))
    (solution-antiderivative solution)
    (rf->collected (polynomial-antiderivative (expr->rf G) u) u)))

;;; Integrands that are on the ladder as they stand

;; For a rational z, the rest must have the poles of z'/z.
(define (by-polylogarithm-ladder f x)
  (any (lambda (factor)
         (let ((rest (mul-all (delete factor (factors f) eq?))))
           (and (not (and (call? factor) (rational-in? (last factor) x) (polynomial-in? rest x)))
                (any (lambda (rung) (apply climb-from f x rest rung)) (rungs-of factor x)))))
       (remove (lambda (factor) (rational-in? factor x)) (factors f))))

;; The lists (n z weight) for which E is weight * Li(n, z).
(define (rungs-of e x)
  (cond ((call-of? 'polylog e) (if (free-of? (second e) x) `((,(second e) ,(third e) 1)) '()))
        ((call-of? 'log e) `((1 ,(tidy-constant (sub 1 (argument e))) -1)))
        ((and (eqv? (exponent e) -1) (sum? (base e)))
         (receive (a term) (split-terms (base e) x)
           (if (or (eqv? a 0) (sum? term))
               '()
               `((0 ,(neg (div term a)) ,(div -1 term))
                 (0 ,(neg (div a term)) ,(div -1 a))))))
        (else '())))

;; F is REST times WEIGHT times Li(N, Z).
(define (climb-from f x rest n z weight)
  (and-let* ((rate (logarithmic-derivative z x))
             ((rational-in? rate x))
             ((not (eqv? rate 0)))
             (G (cancel-once (mul rest weight) rate x))
             ((polynomial-in-logarithm? G rate x)))
    (special-solution
     f x (ladder G n z (lambda (G) (cancel-once (differentiate G x) rate x))))))

(define (cancel-once e rate x)
  (add-all (map (lambda (term)
                  (receive (rational rest) (rational-and-rest term x)
                    (mul rest (tidy-constant (div rational rate)))))
                (terms e))))

(define (polynomial-in-logarithm? G rate x)
  (let ((kernels (kernels-in G x)))
    (cond ((null? kernels) (if (free-of? rate x) (polynomial-in? G x) (free-of? G x)))
          ((pair? (cdr kernels)) #f)
          (else (let ((in-L (substitute G (car kernels) '%logarithm)))
                  (and (free-of? in-L x)
                       (polynomial-in? in-L '%logarithm)
                       (constant-ratio (differentiate (car kernels) x) rate x)))))))
