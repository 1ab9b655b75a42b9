;;; The roots of a characteristic polynomial, and real solutions from complex ones.
;;;
;;; A mode is a real root, a pair a ± b i, or all the roots of a factor that has no short formula.
;;; Whatever is computed for a root r is a polynomial in r, the same for each root of its factor.

(define-library (calculisp ode roots)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp solve) (calculisp integrate rational real-factors)
          (calculisp ode fractions))
  (export mode-multiplicity modes-of irreducible-factors-in mode-real mode-root single-root?
          real-forms root-before? mode-imaginary mode-factor sum-over-mode at-root rotated))

(define-record-type mode
  (make-mode factor multiplicity real imaginary)
  mode?
  (factor mode-factor)                  ; irreducible, an rf in the variable r
  (multiplicity mode-multiplicity)
  (real mode-real)                      ; #f for all the roots of the factor
  (imaginary mode-imaginary))           ; 0 for a single root

;; The modes of the polynomial P in R, the real ones first and ascending.
(define (modes-of p r)
  (sort (append-map (lambda (entry)
                      (map (lambda (root) (make-mode (car entry) (cdr entry) (car root) (cdr root)))
                           (roots-of-factor (car entry) r)))
                    (irreducible-factors-in p r))
        (lambda (a b)
          (and (mode-real a) (or (not (mode-real b)) (root-before? (mode-root a) (mode-root b)))))))

;; Real numbers come first, then complex ones, then those with unknowns in them.
(define (root-before? a b)
  (define (kind z) (cond ((not z) 2) ((real? z) 0) (else 1)))
  (let ((u (evaluate-at a '())) (v (evaluate-at b '())))
    (cond ((not (= (kind u) (kind v))) (< (kind u) (kind v)))
          ((not u) #f)
          ((real? u) (if (> (abs (- u v)) (* 1e-9 (abs u))) (< u v) (eqv? (compare-reals a b) -1)))
          ((> (abs (real-part (- u v))) (* 1e-9 (magnitude u))) (< (real-part u) (real-part v)))
          (else (< (imag-part u) (imag-part v))))))

(define (irreducible-factors-in p r)
  (spend! (/ (expt (rf-degree p r) 3) 100))
  (let ((surds (filter (lambda (relation) (constant? (car relation))) (rf-relations p))))
    (map (lambda (entry) (cons (rf-monic (car entry) r surds) (cdr entry)))
         (cdr (if (null? surds) (rf-factor p r) (rf-factor-over p r surds))))))

(define (mode-root mode)
  (add (mode-real mode) (mul imaginary-unit (mode-imaginary mode))))

(define (single-root? mode) (eqv? (mode-imaginary mode) 0))

;;; The roots of one factor, each as (real . imaginary).

(define longest-root 60)

(define (roots-of-factor p r)
  (case (rf-degree p r)
    ((1) (list (cons (rf->tidy (linear-root p r)) 0)))
    ((2) (roots-of-quadratic (rf-coefficient p r 1) (rf-coefficient p r 0)))
    (else (or (and-let* (((rf-free? p (list imaginary-unit)))
                         (halves (real-factors p r)))
                (let ((found (append-map (lambda (half) (roots-of-factor half r)) halves)))
                  (and (every car found) found)))
              (all-real-roots p r)
              (roots-in-radicals p r)
              '((#f . #f))))))

(define (roots-of-quadratic b c)
  (let* ((centre (rf->tidy (/ b -2)))
         (square (rf->tidy (rf-reduce-powers (- (/ (* b b) 4) c))))
         (square (if (contains-operator? square trigonometric-functions)
                     (simplify-expression square)
                     square)))
    (if (and (usually-negative? square) (free-of? centre imaginary-unit))
        (list (cons centre (formal-root (distribute-number (neg square)) 2)))
        (map (lambda (side) (cons (add centre (mul side (formal-root square 2))) 0)) '(-1 1)))))

(define (all-real-roots p r)
  (and (every number? (rf-coefficients p r))
       (let ((roots (polynomial-zeros p r)))
         (and (= (length roots) (rf-degree p r))
              (map (lambda (root) (cons root 0)) roots)))))

(define (roots-in-radicals p r)
  (define (as-pair root) (receive (a b) (rectangular-parts (expand-outer root)) (cons a b)))
  (and-let* ((roots (attempt (lambda () (polynomial-roots p r))))
             ((every (lambda (root) (<= (expression-size root) longest-root)) roots))
             (parts (map as-pair roots))
             (upper (remove (lambda (part) (usually-negative? (cdr part))) parts)))
    (if (and (rf-free? p (list imaginary-unit))
             (= (+ (length upper) (count (lambda (part) (not (eqv? (cdr part) 0))) upper))
                (length roots))
             (every (lambda (part) (free-of? (add (car part) (cdr part)) imaginary-unit)) upper))
        upper
        (map (lambda (root) (cons root 0)) roots))))

;;; Real solutions

;; The real and imaginary parts of E exp(r t) at the root r of the MODE. If its roots have no
;; formula, then the sums over them of E exp(r t), r E exp(r t), and so on.
(define (real-forms mode e r t)
  (cond ((not (mode-real mode))
         (list-tabulate (rf-degree (mode-factor mode) r)
                        (lambda (k) (sum-over-mode mode (mul (pow r k) e) r t))))
        ((single-root? mode) (list (sum-over-mode mode e r t)))
        (else (receive (a b) (rectangular-parts (expand-outer (substitute e r (mode-root mode))))
                (rotated a b (make-exp (mul (mode-real mode) t)) (mul (mode-imaginary mode) t))))))

;; The real and imaginary parts of (A + B i) SIZE exp(i ANGLE).
(define (rotated a b size angle)
  (list (formula (* size (- (* a (cos angle)) (* b (sin angle)))))
        (formula (* size (+ (* a (sin angle)) (* b (cos angle)))))))

;; The sum of E exp(r t) over the roots r of the MODE.
(define (sum-over-mode mode e r t)
  (let ((term (mul e (make-exp (mul r t)))))
    (cond ((not (mode-real mode)) (make-root-sum (rf->expr (mode-factor mode)) r term))
          ((single-root? mode)
           (mul (at-root e r (mode-real mode)) (make-exp (mul (mode-real mode) t))))
          (else (mul 2 (first (real-forms mode e r t)))))))

(define (at-root e r root)
  (if (free-of? e r)
      e
      (let ((value (substitute e r root)))
        (smallest (opened-out value) value (lowest-form value)))))
