;;; Integrating factors by an ansatz, after Darboux, and Prelle and Singer.
;;;
;;; Along solutions, a function changes at the rate D = n d/dx - m d/dy. Then mu is an integrating
;;; factor if D log mu = m_y - n_x. That is linear in the exponents of a product of given
;;; polynomials, and in the coefficients of a polynomial 1/mu.

(define-library (calculisp ode first-order darboux)
  (import (calculisp expression) (calculisp polynomial) (calculisp calculus)
          (calculisp ode ansatz) (calculisp ode fractions) (calculisp ode quadrature)
          (calculisp ode region) (calculisp ode search) (calculisp ode first-order exact))
  (export by-darboux))

(define (by-darboux m n x y)
  (receive (m n) (numerator-and-denominator (div m n))
    (define (rate e) (sub (mul n (differentiate e x)) (mul m (differentiate e y))))
    (let ((gap (expand-outer (inexactness m n x y))))
      (first-success (lambda (find) (potential-with-factor (find rate gap x y) m n x y))
                     (cons product-factor
                           (if (null? (varying-kernels (list m n) x y))
                               (map reciprocal-factor '(1 2 1/2 3 2/3))
                               '()))))))

;; A product of powers, times the exponential of a polynomial over one of its bases.
(define (product-factor rate gap x y)
  (let* ((bases (likely-bases rate x y))
         (logarithms (map (lambda (p) (make-call 'log p)) bases))
         (exponents (append (cdr (monomials-up-to 2 x y))
                            (append-map (lambda (p) (list (div 1 p) (div x p) (div y p))) bases))))
    (any (lambda (trials)
           (and-let* ((cs (combination-equal-to gap (map rate trials) (list x y))))
             (exponentiated (combined cs trials) x y)))
         (list logarithms (append logarithms (remove number? exponents))))))

;; A base p must divide its own rate. Each straight line of that kind divides the curvature of
;; the solutions; the others that are tried can be seen in the equation.
(define (likely-bases rate x y)
  (let* ((n (rate x))
         (m (rate y))
         (curvature (sub (mul n (rate m)) (mul m (rate n))))
         (kernels (append (varying-kernels (list (mul m n)) x y) (list x y))))
    (filter (lambda (p) (and (not (free-of-all? p (list x y)))
                             (or (member p kernels) (divides-its-rate? p rate))))
            (delete-duplicates
             (append kernels
                     (append-map numerator-factors
                                 (remove (lambda (e) (eqv? (lowest-fraction e) 0))
                                         (cons curvature (map rate (simple-functions x y))))))))))

;; Where one of these stands still, a curve on which it is constant may be a solution.
(define (simple-functions x y)
  (list y x (div y x) (mul x y) (add x y) (sub x y) (formula (+ (* x x) (* y y)))))

(define (divides-its-rate? p rate)
  (rf-polynomial? (lowest-fraction (div (rate p) p))))

(define highest-degree 7)

;; mu = v^(-1/k), for a polynomial v.
(define ((reciprocal-factor k) rate gap x y)
  (and-let* ((found (solutions-among (monomials-up-to highest-degree x y)
                                     (lambda (v) (add (rate v) (mul k gap v)))
                                     (list x y)))
             ((pair? found)))
    (mul-all (map (lambda (entry) (pow (made-positive (car entry)) (/ (cdr entry) (- k))))
                  (factors-and-powers (car found))))))
