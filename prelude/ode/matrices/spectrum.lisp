;;; The eigenvalues of a square matrix A, and what it does to the vectors that belong to each.
;;;
;;; An eigenvalue stays a symbol r, and all is computed modulo its irreducible polynomial. So no
;;; radical is ever tested for zero, and conjugate eigenvalues share the work. For r of
;;; multiplicity m, the matrix N = A - r sends m independent vectors v to 0 within m steps, and
;;;
;;;   exp(A t) v = exp(r t) (v + t N v + t^2 N^2 v / 2 + ...).

(define-library (calculisp ode matrices spectrum)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp ode equation) (calculisp ode fractions) (calculisp ode roots))
  (export spectrum-of spectrum-root vectors-of-mode flow-of-vector exponential-rows spectrum-modes
          share-of-exponential))

(define-record-type spectrum
  (make-spectrum rows relations root modes)
  spectrum?
  (rows spectrum-rows)                  ; lists of rfs
  (relations spectrum-relations)
  (root spectrum-root)                  ; the symbol r
  (modes spectrum-modes))

;; ROWS are lists of canonical expressions.
(define (spectrum-of rows)
  (receive (entries relations) (related-fractions (concatenate rows))
    (let* ((n (length rows))
           (A (list-tabulate n (lambda (i) (take (drop entries (* i n)) n))))
           (r (fresh-complex-variable))
           (p (rf-from-coefficients (characteristic-coefficients A relations) r)))
      (make-spectrum A relations r (modes-of p r)))))

;; By Faddeev and LeVerrier: multiply by A, and take away a multiple of the trace.
(define (characteristic-coefficients A relations)
  (let next ((k 1) (M A) (coefficients '(1)))
    (let* ((trace (rf-sum (map list-ref M (iota (length A)))))
           (c (reduce-powers (/ trace (- k)) relations)))
      (if (= k (length A))
          (cons c coefficients)
          (next (+ k 1) (rows-times A (plus-scalar M c) relations) (cons c coefficients))))))

;;; Matrices as lists of rows of rfs

(define (plus-scalar rows c)
  (map (lambda (row i) (map (lambda (a j) (if (= i j) (+ a c) a)) row (iota (length row))))
       rows
       (iota (length rows))))

(define (times-vector rows v relations)
  (spend-products! (* 30 (fold + 0 (map rf-size v)) (fold max 0 (map rf-size (car rows)))
                      (length rows)))
  (map (lambda (row) (reduce-powers (rf-dot row v) relations)) rows))

(define (rows-times A B relations)
  (columns-of (map (lambda (column) (times-vector A column relations)) (columns-of B))))

;;; One mode

(define (mode-relations spectrum mode)
  (alist-cons (spectrum-root spectrum) (rf-numerator (mode-factor mode))
              (spectrum-relations spectrum)))

(define (shifted-rows spectrum)
  (plus-scalar (spectrum-rows spectrum) (- (kernel->rf (spectrum-root spectrum)))))

;; A basis, with no fractions, of the vectors that N to the POWER sends to 0: eigenvectors first.
(define (vectors-of-mode spectrum mode power)
  (let* ((relations (mode-relations spectrum mode))
         (N (shifted-rows spectrum))
         (powers (iterates (lambda (M) (rows-times N M relations)) N (- power 1))))
    (fold (lambda (v kept)
            (if (null? (dependencies (cons v kept) relations))
                (append kept (list (without-fractions v relations)))
                kept))
          '()
          (append-map (lambda (M) (dependencies (columns-of M) relations)) powers))))

;; A basis of the linear relations among the VECTORS.
(define (dependencies vectors relations)
  (let ((marker (fresh-variable)))
    (rf-linear-relations (map (lambda (v) (rf-from-coefficients v marker)) vectors)
                         (list marker)
                         relations)))

(define (without-fractions v relations)
  (let* ((v (map (lambda (a) (rf-reduce a relations)) v))
         (common (common-denominator v)))
    (map (lambda (a) (* a common)) v)))

;; v + t N v + t^2 N^2 v / 2 + ..., as expressions in r and T.
(define (flow-of-vector spectrum mode v t)
  (let ((relations (mode-relations spectrum mode)) (N (shifted-rows spectrum)))
    (let next ((k 1) (term v) (total (map rf->expr v)))
      (if (= k (mode-multiplicity mode))
          total
          (let ((term (map (lambda (a) (/ a k)) (times-vector N term relations))))
            (next (+ k 1) term
                  (map (lambda (sum a) (add sum (mul (rf->expr a) (pow t k)))) total term)))))))

;; The projection on the vectors of the MODE is h(A), where the polynomial h is 1 near r and 0 near
;; each other eigenvalue, to the order of its multiplicity.
(define (projection spectrum mode)
  (let* ((relations (mode-relations spectrum mode))
         (A (spectrum-rows spectrum))
         (r (spectrum-root spectrum))
         (z (kernel->rf (fresh-complex-variable)))
         (whole (rf-from-coefficients (characteristic-coefficients A relations) z))
         (own (reduce-powers (expt (- z (kernel->rf r)) (mode-multiplicity mode)) relations))
         (others (rf-quotient whole own z relations))
         (h (* others (or (rf-inverse-modulo others own z relations) (give-up)))))
    (fold-right (lambda (c M) (plus-scalar (rows-times A M relations) (rf-reduce c relations)))
                (map (lambda (row) (map (constantly 0) row)) A)
                (rf-coefficients h z))))

;; The rows of exp(A T), as expressions.
(define (exponential-rows spectrum t)
  (reduce (lambda (A B) (map (lambda (a b) (map add a b)) A B))
          #f
          (map (lambda (mode) (share-of-exponential spectrum mode t)) (spectrum-modes spectrum))))

(define (share-of-exponential spectrum mode t)
  (columns-of (map (lambda (v)
                     (map (lambda (e) (sum-over-mode mode e (spectrum-root spectrum) t))
                          (flow-of-vector spectrum mode v t)))
                   (columns-of (projection spectrum mode)))))
