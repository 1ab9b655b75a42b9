;;; Logarithms for a radical y^n = P of higher genus.
;;;
;;; For z = p/y, the form dz/(1 - c z^n) has its poles where c p^n = P. It can help only if
;;; those are poles of the integrand or branch points, that is, if
;;;
;;;     P + k Q = c p^n,
;;;
;;; where Q is a product of factors of the denominator and of P. So we run through the small
;;; products Q, and look in each pencil P + k Q for a perfect power. This finds the substitutions
;;; t = x + 1/x, those of Goursat's involutions, and their like for cube and fourth roots.

(define-library (calculisp integrate radicals pencils)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp simplify) (calculisp integrate radicals binomial)
          (calculisp integrate radicals logarithms) (calculisp integrate radicals radical-field)
          (calculisp integrate radicals simple))
  (export integrate-by-pencils))

(define most-pencils 150)

;; The integral of r H, or #f.
(define (integrate-by-pencils r radical)
  (and (form-index? (radical-index radical))
       (let ((equations (rf-relations (rf-denominator r) (radical-power radical))))
         (let search ((pencils (pencils-for r radical equations)) (forms '()))
           (and (pair? pencils)
                (afford? (if (null? equations) 5 15))
                (let* ((new (forms-of-pencil (car pencils) radical equations))
                       (all (append forms new)))
                  (or (and (pair? new) (integrate-by-forms r all radical))
                      (search (cdr pencils) all))))))))

;; P + k Q, where Q is the product of the `poles` and the factors `shared` with P. The radical is
;; 1/y or, if `inverted?`, y over the product of the branch points.
(define-record-type pencil
  (make-pencil radicand inverted? poles shared rank)
  pencil?
  (radicand pencil-radicand)
  (inverted? pencil-inverted?)
  (poles pencil-poles)
  (shared pencil-shared)
  (rank pencil-rank))

(define (factors-over f t equations)
  (cdr (if (null? equations) (rf-factor f t) (rf-factor-over f t equations))))

;; A polynomial for the places where logarithms may need poles that cancel in the end: the
;; images of the poles of r under a rotation that keeps the radical, and for a cubic, the fixed
;; points of Goursat's involutions.
(define (related-poles r radical)
  (let* ((t (radical-t radical))
         (k (exponent-step (radical-power radical) t))
         (z (kernel->rf (fresh-variable))))
    (apply *
           (if (<= 2 k 4)
               (rf-substitute (rf-resultant (rf-denominator r) (- z (expt t k)) t)
                              `((,z . ,(expt t k))))
               1)
           (if (and (= (radical-index radical) 2) (= (radical-degree radical) 3))
               (filter-map (lambda (entry) (fixed-points (car entry) radical))
                           (radical-divisor radical))
               '()))))

;; The involution that swaps infinity with the zero e of p fixes (t - e)^2 = P'(e), P monic.
(define (fixed-points p radical)
  (let ((t (radical-t radical)))
    (and (= (rf-degree p t) 1)
         (- (expt (rf-monic p t) 2)
            (rf-remainder (rf-partial (rf-monic (radical-support radical) t) t) p t)))))

;; The pencils to try: the smallest first, and those with poles of r before the others.
(define (pencils-for r radical equations)
  (let* ((t (radical-t radical))
         (n (radical-index radical))
         (factors-of (lambda (f) (map car (factors-over f t equations))))
         (own (factors-of (rf-denominator r)))
         (related (lset-difference equal? (factors-of (related-poles r radical))
                                   own (factors-of (radical-support radical)))))
    (define (pencils radicand inverted?)
      (pencils-of radicand inverted? own (at-most 3 related) n t equations))
    (let* ((direct (pencils (/ 1 (radical-power radical)) #f))
           (complement (* (expt (radical-support radical) n) (radical-power radical)))
           (inverted (if (= n 2) '() (pencils complement #t))))
      (at-most (if (null? equations) most-pencils (quotient most-pencils 2))
               (sort (append direct inverted)
                     (lambda (a b) (< (pencil-rank a) (pencil-rank b))))))))

;; Q may have the degree of p^n for a cubic p if n = 2 and a quadratic otherwise, or that of P.
(define (pencils-of radicand inverted? own related n t equations)
  (define bound (* n (max (ceiling (/ (rf-degree radicand t) n)) (if (= n 2) 3 2))))
  (define products-of-own (products-up-to own bound t))
  (define products-of-related (products-up-to related 4 t))
  (define (with-factors shared degree extra)
    (filter-map (lambda (q)
                  (let ((total (+ degree (car extra) (car q))))
                    (and (<= total bound)
                         (make-pencil radicand inverted? (append (cdr q) (cdr extra)) shared
                                      (+ total (if (null? (cdr extra)) 0 3/2))))))
                products-of-own))
  (append-map (lambda (shared)
                (let ((degree (divisor-degree shared t)))
                  (append-map (lambda (extra) (with-factors shared degree extra))
                              (filter (lambda (extra) (<= (car extra) (max 0 (- 4 degree))))
                                      products-of-related))))
              (subsets (at-most 5 (factors-over radicand t equations)))))

(define (product-of factors)
  (apply * (map (lambda (factor) (expt (car factor) (cdr factor))) factors)))

(define (subsets items)
  (if (null? items)
      '(())
      (let ((rest (subsets (cdr items))))
        (append rest (map (lambda (subset) (cons (car items) subset)) rest)))))

;; The products of powers of the polynomials whose degree is at most `bound`. Each is the list of
;; its degree and its factors, as most are never multiplied out.
(define (products-up-to polynomials bound t)
  (cond ((negative? bound) '())
        ((null? polynomials) '((0)))
        (else (let* ((p (car polynomials)) (degree (rf-degree p t)))
                (append (products-up-to (cdr polynomials) bound t)
                        (map (lambda (q) (cons* (+ degree (car q)) p (cdr q)))
                             (products-up-to polynomials (- bound degree) t)))))))

(define (forms-of-pencil pencil radical equations)
  (let* ((t (radical-t radical))
         (radicand (pencil-radicand pencil))
         (shared (product-of (pencil-shared pencil)))
         (below (apply * (pencil-poles pencil))))
    (filter-map
     (lambda (k)
       (and-let* ((power (reduce-constants (+ radicand (* k below shared))))
                  (p (exact-root power (radical-index radical) t))
                  (c (rf-leading-coefficient power t)))
         (if (pencil-inverted? pencil)
             (make-form (/ (radical-support radical) p) (/ -1 c) radical)
             (make-form p (- c) radical))))
     (multipliers (rf-quotient radicand shared t equations) below (pencil-shared pencil)
                  (radical-index radical) t equations))))

;; The constants k worth trying. At a zero of p, k is -P/Q, which is -above/below; and that zero is
;; a shared factor, a critical point of P/Q (a multiple one if n > 2), or infinity.
(define (multipliers above below shared n t equations)
  (let* ((degree (max (rf-degree above t) (rf-degree below t)))
         (zeros (cond ((pair? shared) (list (caar shared)))
                      ((positive? (remainder degree n)) '())
                      (else (critical-factors above below n t equations)))))
    (delete-duplicates
     (filter (lambda (k) (and k (not (eqv? k 0))))
             (cons (and (= (rf-degree above t) (rf-degree below t))
                        (- (/ (rf-leading-coefficient above t) (rf-leading-coefficient below t))))
                   (map (lambda (zero) (constant-value-at (- above) below zero t equations))
                        zeros))))))

(define (critical-factors above below n t equations)
  (let ((w (reduce-constants (- (* (rf-partial above t) below) (* above (rf-partial below t))))))
    (if (eqv? w 0)
        '()
        (map car (factors-over (if (> n 2) (rf-gcd w (rf-partial w t) t equations) w)
                               t equations)))))

;; The value of ABOVE/BELOW, if that is the same at all the zeros of P; or #f.
(define (constant-value-at above below p t equations)
  (and-let* ((a (rf-remainder above p t equations))
             (b (rf-remainder below p t equations))
             ((and (not (eqv? b 0)) (= (rf-degree a t) (rf-degree b t))))
             (k (rationalized (/ (rf-leading-coefficient a t) (rf-leading-coefficient b t)))))
    (and (eqv? (reduce-constants (- a (* k b))) 0) k)))

;; The monic p with f = constant * p^n, or #f. Each step fixes one more coefficient.
(define (exact-root f n t)
  (and (not (eqv? f 0))
       (zero? (remainder (rf-degree f t) n))
       (let ((f (reduce-constants (rf-monic f t)))
             (degree (quotient (rf-degree f t) n)))
         (let improve ((p (expt t degree)))
           (let* ((excess (reduce-constants (- f (expt p n))))
                  (next (- (rf-degree excess t) (* degree (- n 1)))))
             (cond ((eqv? excess 0) p)
                   ((negative? next) #f)
                   (else (improve (+ p (* (/ (rf-leading-coefficient excess t) n)
                                          (expt t next)))))))))))
