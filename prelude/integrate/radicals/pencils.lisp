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
  (import (only (calculisp expression core) fresh-variable)
          (only (calculisp integrate search) spend!)
          (calculisp integrate radicals binomial)
          (calculisp integrate radicals euler)
          (calculisp integrate radicals field)
          (calculisp integrate radicals logarithms)
          (calculisp integrate radicals simple))
  (export integrate-by-pencils))

(define most-pencils 150)

;; The integral of r H, or #f. If the search fails, it is tried again with the zeros of each
;; quadratic pole or branch factor adjoined, when they are real.
(define (integrate-by-pencils r radical)
  (define (search-with . constants)
    (search-pencils r radical (apply rf-relations r (radical-power radical) constants)))
  (and (form-index? (radical-index radical))
       (or (search-with)
           (and (> (radical-index radical) 2)
                (any search-with (real-discriminant-roots r radical))))))

(define (real-discriminant-roots r radical)
  (let ((t (radical-t radical)))
    (filter-map (lambda (factor)
                  (and (= (rf-degree (car factor) t) 2)
                       (positive-square-root (rf-discriminant (car factor) t))))
                (append (factors-in (rf-denominator r) (radical-field radical))
                        (radical-divisor radical)))))

(define (search-pencils r radical equations)
  (let search ((pencils (pencils-for r radical equations)) (forms '()))
    (and (pair? pencils)
         (spend! (if (null? equations) 2 5))
         (let ((new (forms-of-pencil (car pencils) radical equations)))
           (or (and (pair? new) (integrate-by-forms r (append forms new) radical))
               (search (cdr pencils) (append forms new)))))))

;; P + k Q, where Q is the product of `poles` and the factors `shared` with P. The radical is
;; 1/y or, if `inverted?`, y over the product of the branch points.
(define-record-type pencil
  (make-pencil radicand inverted? poles shared degree)
  pencil?
  (radicand pencil-radicand)
  (inverted? pencil-inverted?)
  (poles pencil-poles)
  (shared pencil-shared)
  (degree pencil-degree))

(define (irreducible-factors f t equations)
  (cdr (if (null? equations) (rf-factor f t) (rf-factor-over f t equations))))

;; The denominator of r, and its images under t -> w t if the radical is a function of t^k and
;; w^k = 1. A solution may need poles there, which cancel in the end.
(define (symmetric-denominator r radical)
  (let* ((t (radical-t radical))
         (k (exponent-step (radical-power radical) t))
         (z (kernel->rf (fresh-variable)))
         (below (rf-denominator r)))
    (if (<= 2 k 4)
        (rf-substitute (rf-resultant below (- z (expt t k)) t) `((,z . ,(expt t k))))
        below)))

;; The pencils to try, the smallest first.
(define (pencils-for r radical equations)
  (let* ((t (radical-t radical))
         (n (radical-index radical))
         (poles (map car (irreducible-factors (symmetric-denominator r radical) t equations))))
    (define (pencils radicand inverted?)
      (let* ((bound (* n (max (ceiling (/ (rf-degree radicand t) n)) (if (= n 2) 3 2))))
             (branches (irreducible-factors radicand t equations)))
        (append-map
         (lambda (shared)
           (let ((used (rf-degree (product-of shared) t)))
             (map (lambda (q) (make-pencil radicand inverted? q shared (+ used (rf-degree q t))))
                  (products-up-to poles (- bound used) t))))
         (subsets (take-at-most branches 5)))))
    (take-at-most
     (sort (append (pencils (/ 1 (radical-power radical)) #f)
                   (if (= n 2)
                       '()
                       (pencils (* (expt (radical-support radical) n) (radical-power radical)) #t)))
           (lambda (a b) (< (pencil-degree a) (pencil-degree b))))
     most-pencils)))

(define (take-at-most items count)
  (take items (min count (length items))))

(define (product-of factors)
  (apply * (map (lambda (factor) (expt (car factor) (cdr factor))) factors)))

(define (subsets items)
  (if (null? items)
      '(())
      (let ((rest (subsets (cdr items))))
        (append rest (map (lambda (subset) (cons (car items) subset)) rest)))))

;; The products of powers of the polynomials whose degree is at most `bound`.
(define (products-up-to polynomials bound t)
  (cond ((negative? bound) '())
        ((null? polynomials) '(1))
        (else (let ((p (car polynomials)))
                (append (products-up-to (cdr polynomials) bound t)
                        (map (lambda (q) (* p q))
                             (products-up-to polynomials (- bound (rf-degree p t)) t)))))))

(define (forms-of-pencil pencil radical equations)
  (let* ((t (radical-t radical))
         (radicand (pencil-radicand pencil))
         (q (* (pencil-poles pencil) (product-of (pencil-shared pencil)))))
    (filter-map
     (lambda (k)
       (and-let* ((power (reduce-constants (+ radicand (* k q))))
                  (p (exact-root power (radical-index radical) t))
                  (c (rf-leading-coefficient power t)))
         (if (pencil-inverted? pencil)
             (make-form (/ (radical-support radical) p) (/ -1 c))
             (make-form p (- c)))))
     (multipliers pencil t equations))))

;; The constants k worth trying. At a zero of p, k is -P/Q; and that zero is a shared factor,
;; a critical point of P/Q, or infinity.
(define (multipliers pencil t equations)
  (let* ((above (rf-quotient (pencil-radicand pencil) (product-of (pencil-shared pencil))
                             t equations))
         (below (pencil-poles pencil))
         (critical (reduce-constants (- (* (rf-partial above t) below)
                                        (* above (rf-partial below t)))))
         (zeros (cond ((pair? (pencil-shared pencil)) (list (caar (pencil-shared pencil))))
                      ((eqv? critical 0) '())
                      (else (map car (irreducible-factors critical t equations))))))
    (delete-duplicates
     (filter (lambda (k) (and k (not (eqv? k 0)) (rf-free? k (list t))))
             (cons (and (= (rf-degree above t) (rf-degree below t))
                        (- (/ (rf-leading-coefficient above t) (rf-leading-coefficient below t))))
                   (map (lambda (zero) (rf-modulo (- (/ above below)) zero t equations))
                        zeros))))))

;; The monic p with f = constant * p^n, or #f. Each step of Newton's fixes one more coefficient.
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
