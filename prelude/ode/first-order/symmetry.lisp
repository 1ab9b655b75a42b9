;;; Lie's method. A motion (xi, eta) of the plane that takes solutions of y' = f to solutions gives
;;; the integrating factor 1/q, where q = eta - f xi. The condition is q_x + f q_y = f_y q, which is
;;; linear; so xi and eta are sought among polynomials in x, y and the functions in f.

(define-library (calculisp ode first-order symmetry)
  (import (calculisp expression) (calculisp calculus) (calculisp ode ansatz)
          (calculisp ode equation) (calculisp ode fractions) (calculisp ode region)
          (calculisp ode search) (calculisp ode first-order exact)
          (calculisp ode first-order separable))
  (export by-lie-symmetry))

(define (by-lie-symmetry m n x y)
  (let* ((f (lowest-form (slope-field m n)))
         (fy (differentiate f y)))
    (define (defect q) (sub (rate-along q f x y) (mul fy q)))
    (define (integral-from q)
      (and (not (looks-zero? q)) (potential-with-factor (lowest-form (div 1 (mul n q))) m n x y)))
    (any (lambda (trials)
           (let ((qs (append trials (map (lambda (xi) (mul xi f)) trials))))
             (first-success integral-from (solutions-among qs defect (list x y)))))
         (trial-components f x y))))

(define (trial-components f x y)
  (define (times multipliers degree)
    (delete-duplicates
     (append-map (lambda (k) (map (lambda (p) (mul k p)) (monomials-up-to degree x y)))
                 (cons 1 multipliers))))
  (let* ((kernels (varying-kernels (list f) x y))
         (divisors (filter-map (lambda (entry) (and (< (cdr entry) 0) (car entry)))
                               (factors-and-powers f)))
         (reciprocals (map (lambda (p) (div 1 p)) (append (list x y) divisors kernels))))
    (list (times '() 2) (times (append kernels reciprocals) 2) (times '() 4))))
