;;; An algebraic argument as the new variable.
;;;
;;; For u = x + sqrt(x^2 + 4), both x and the root are rational functions of u, so a function of
;;; log u and of the root loses its radical. Whether an argument is of this kind is found by
;;; elimination: its equation and those of its square roots must have one solution, given u.

(define-library (calculisp integrate textbook arguments)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp integrate finishing) (calculisp integrate search)
          (calculisp integrate textbook substitution))
  (export by-argument-substitution))

(define (by-argument-substitution f x)
  (any (lambda (value) (substitute-argument f x value))
       (delete-duplicates
        (map last (subexpressions (lambda (e) (and (call? e) (not (free-of? e x)))) f)))))

(define (substitute-argument f x value)
  (and-let* ((kernels (kernels-in value x))
             ((every (lambda (e) (root-of-rational? e x)) kernels))
             (radicands (delete-duplicates (map base kernels)))
             ((<= 1 (length radicands) 2))
             ((<= (degree-bound value) highest-degree))
             ((afford? 10))
             (u (unused-variable f))
             (ys (map (lambda (radicand) (fresh-variable)) radicands))
             (named (lambda (e) (with-named-roots e radicands ys x)))
             (relations (map (lambda (y radicand)
                               (cons y (rf-numerator (expr->rf (sub (pow y 2) radicand)))))
                             ys radicands))
             (equation (rf-numerator (expr->rf (sub (named value) u))))
             (solution (solve-for-all equation relations u x))
             (inverse (cdr (assq x solution)))
             (g (in-new-variable (named (substitute f value u)) solution (cons x ys)))
             ((not (any (lambda (kernel) (root-of-rational? kernel u)) (kernels-in g u)))))
    (by-algebraic-substitution f x u value (mul g (rf->tidy (rf-partial inverse u))))))

(define highest-degree 6)

;; E with the names YS for the square roots of the RADICANDS.
(define (with-named-roots e radicands ys x)
  (map-bottom-up (lambda (part)
                   (if-let (entry (and (half-power? part x)
                                       (assoc (base part) (map cons radicands ys))))
                     (pow (cdr entry) (* 2 (exponent part)))
                     part))
                 e))

;; An alist that gives X and each root y as a rational function of U, or #f. RELATIONS has the
;; pair (y . m) for each root, whose equation is m = 0. Modulo m, EQUATION is linear in y.
(define (solve-for-all equation relations u x)
  (if (null? relations)
      (and-let* ((relevant (remove (lambda (p) (rf-free? p (list u)))
                                   (map car (cdr (rf-factor equation x)))))
                 ((= (length relevant) 1))
                 (root (linear-root (car relevant) x)))
        (list (cons x root)))
      (and-let* ((y (caar relations))
                 (root (linear-root (rf-numerator (rf-reduce-powers equation relations)) y))
                 (norm (rf-numerator (rf-substitute (cdar relations) `((,y . ,root)))))
                 (others (solve-for-all norm (cdr relations) u x))
                 (value (rf-try-substitute root others)))
        (alist-cons y value others))))

;; E with the SOLUTION put in for the UNKNOWNS, and its rational parts in lowest terms.
(define (in-new-variable e solution unknowns)
  (let rewrite ((e e))
    (cond ((every (lambda (y) (free-of? e y)) unknowns) e)
          ((and (every (lambda (y) (rational-in? e y)) unknowns) (expandable? e))
           (rf->tidy (rf-substitute (expr->rf e) solution)))
          (else (map-operands rewrite e)))))
