;;; Kovacic's algorithm (1986), for y'' + p y' + q y = 0.
;;;
;;; With y = z exp(-∫ p/2) the equation is z'' = r z. If r is rational, a solution in closed form
;;; has z'/z algebraic. In the first case z = P exp ∫ theta, with theta rational and P a polynomial;
;;; in the second, the product of two solutions has that form. Each pole of r allows just a few
;;; behaviours of theta there, and each choice of those fixes the degree of P. In the third case,
;;; which is not tried, z'/z has degree 4, 6 or 12, and in general no formula.

(define-library (calculisp ode higher-order kovacic)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp real) (calculisp simplify) (calculisp calculus)
          (calculisp ode constants) (calculisp ode equation) (calculisp ode fractions)
          (calculisp ode quadrature) (calculisp ode region) (calculisp ode roots)
          (calculisp ode search) (calculisp ode higher-order poles)
          (calculisp ode higher-order reduction))
  (export by-kovacic-exponentials by-kovacic-square-roots))

(define highest-degree 60)
(define most-choices 300)

(define (half-p operator) (div (second operator) (mul 2 (third operator))))

;; The r of z'' = r z, as an rf; #f if it is not rational.
(define (invariant operator x)
  (and-let* (((= (operator-order operator) 2))
             (h (half-p operator))
             (r (sub (add (pow h 2) (differentiate h x)) (div (first operator) (third operator))))
             (lowest (if (rational-in? r x) r (simplify-expression (lowest-form r))))
             ((rational-in? lowest x)))
    (rationalized (expr->rf lowest))))

;;; The first case

(define (by-kovacic-exponentials operator x)
  (and-let* ((r (invariant operator x))
             (found (exponential-solutions r x 1 exponents-of-solutions
                                           (lambda (p0 p1 p2) (- p2 (* r p0)))))
             ((pair? found))
             (basis (basis-from found (half-p operator) x)))
    (told basis)))

;; Two real solutions, or the parts of a complex one, or one and a second by reduction of order.
(define (basis-from found h x)
  (define (solution pair)
    (neat-up-to-scale (mul (rf->tidy (car pair)) (growth (rf->expr (cdr pair)) h x)) x))
  (receive (real complex) (partition (lambda (pair) (real-rf? (rate-of pair x))) found)
    (cond ((>= (length real) 2) (map solution (take real 2)))
          ((not (free-of? h imaginary-unit)) #f)
          ((pair? complex) (parts-of-solution (car complex) h x))
          (else (let ((y (solution (car real))))
                  (list y (second-solution y (mul 2 h) x)))))))

(define (real-rf? f) (rf-free? f (list imaginary-unit)))

(define (growth theta h x) (exp-of-integral (lowest-form (sub theta h)) x))

(define (parts-of-solution pair h x)
  (define (parts f) (map (lambda (k) (rf->tidy (rf-coefficient f imaginary-unit k))) '(0 1)))
  (let-values (((a b) (apply values (parts (car pair))))
               ((rate turning) (apply values (parts (cdr pair)))))
    (rotated a b (growth rate h x) (quadrature turning x))))

;;; The second case. If w is the product of two solutions, they are sqrt w times the exponentials
;;; of ± ∫ sqrt(d)/2, where d = 4r - phi^2 - 2 phi' and phi = w'/w.

(define (by-kovacic-square-roots operator x)
  (and-let* ((r (invariant operator x))
             (found (exponential-solutions r x 2 exponents-of-products
                                           (lambda (p0 p1 p2 p3)
                                             (- p3 (* 4 r p1) (* 2 (rf-partial r x) p0)))))
             (phi (find real-rf? (map (lambda (pair) (rate-of pair x)) found)))
             (d (rationalized (- (* 4 r) (* phi phi) (* 2 (rf-partial phi x)))))
             ((not (eqv? d 0)))
             (size (growth (rf->expr (/ phi 2)) (half-p operator) x))
             (basis (map (lambda (e) (mul size e)) (exponentials-of-root (rf->tidy (/ d 4)) x))))
    (told basis)))

;; Real functions that span exp(± ∫ sqrt D).
(define (exponentials-of-root d x)
  (let* ((root (formal-power (varying-part d x) 1/2))
         (k (lowest-form (div d (pow root 2))))
         (t (quadrature root x)))
    (if (usually-negative? k)
        (map (lambda (name) (make-call name (mul (formal-root (neg k) 2) t))) '(cos sin))
        (map (lambda (side) (exponentiated (distribute (mul side (formal-root k 2)) t) x))
             '(1 -1)))))

;;; The search that both cases share

(define (told basis)
  (tell-step "Kovacic's algorithm:" "it finds the solutions " (list 'listing basis) ".")
  basis)

;; Pairs (P . theta) of rfs, for which w = P exp ∫ theta makes (EQUATION w w' ...) zero. W is a
;; product of as many solutions as the POWER.
(define (exponential-solutions r x power exponents equation)
  (define (solutions choice)
    (let ((degree (rationalized (- power (rf-sum (map car choice)))))
          (theta (rationalized (rf-sum (map cdr choice)))))
      (if (and (exact-integer? degree) (<= 0 degree highest-degree))
          (map (lambda (p) (cons p theta)) (polynomial-factors degree theta (+ power 1) equation x))
          '())))
  (let ((options (map (lambda (place) (place exponents)) (places-of r x))))
    (when (> (apply * (map length options)) most-choices) (give-up))
    (delete-duplicates (sort (append-map solutions (every-choice options))
                             (lambda (a b) (< (rf-size (car a)) (rf-size (car b)))))
                       (lambda (a b) (eqv? (rationalized (- (rate-of a x) (rate-of b x))) 0)))))

(define (rate-of pair x)
  (rationalized (+ (cdr pair) (/ (rf-partial (car pair) x) (car pair)))))

(define (polynomial-factors degree theta order equation x)
  (define (derive f) (rf-reduce-powers (+ (rf-partial f x) (rf-times theta f))))
  (spend! (* (+ degree 1) order))
  (let* ((trials (rf-monomials (list x) (list degree)))
         (images (map (lambda (p) (apply equation (iterates derive p order))) trials)))
    (map (lambda (cs) (rationalized (rf-dot cs trials)))
         (rf-linear-relations images (list x) (apply rf-relations images)))))
