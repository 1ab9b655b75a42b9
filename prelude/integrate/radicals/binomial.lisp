;;; Radicals of polynomials in t^k: the substitution u = t^k.
;;;
;;; The old variable becomes one more root, t = u^(1/k). For Chebyshev's binomial
;;; x^m (a + b x^k)^p this gives u^((m+1)/k - 1) (a + b u)^p, and his three integrable cases are
;;; the three ways for that radical to have only two branch points.

(define-library (calculisp integrate radicals binomial)
  (import (calculisp integrate radicals radical-field) (calculisp integrate radicals simple)
          (calculisp integrate radicals substitution))
  (export integrate-binomial integrate-in-power exponent-step))

;; The largest k such that f is a power of t times a function of t^k; 0 if any k will do.
(define (exponent-step f t)
  (define (gaps p)
    (let ((degrees (map caar (rf-terms p (list t)))))
      (map (lambda (degree) (- degree (car degrees))) degrees)))
  (apply gcd (append (gaps (rf-numerator f)) (gaps (rf-denominator f)))))

;; The pair (centre . k) if the radical is one of a polynomial in (t - centre)^k; or #f.
;; A root of t - centre itself has every such symmetry, and k = 0.
(define (radical-symmetry radical)
  (let* ((field (radical-field radical))
         (t (field-t field))
         (support (radical-support radical))
         (degree (rf-degree support t))
         (mean (/ (rf-coefficient support t (- degree 1))
                  (* (- degree) (rf-leading-coefficient support t)))))
    (any (lambda (centre)
           (let ((k (exponent-step (at-variable (radical-power radical) (+ t centre) field) t)))
             (and (not (= k 1)) (cons centre k))))
         (delete-duplicates (list 0 mean)))))

;; The solution for r H, if the denominator of r shares some of the symmetry of H; or #f.
(define (integrate-binomial r radical)
  (and-let* ((symmetry (radical-symmetry radical))
             (field (radical-field radical))
             (t (field-t field))
             (k (best-step (at-variable r (+ t (car symmetry)) field) (cdr symmetry) t))
             ((> k 1)))
    (let* ((powers (field-in-power field (car symmetry) k))
           (old (+ (newest-root powers) (car symmetry)))
           (radicand (at-variable (/ 1 (radical-power radical)) old field))
           (new (adjoin-element powers (rationalize-denominator radicand powers)
                                (radical-index radical) (/ 1 (radical-element radical)))))
      (power-step (times-radical r radical) field
                  (/ (at-variable r old field) (newest-root new)) new))))

;; A divisor k of `step` that suits r: if possible, one for which r dt is rational in t^k.
(define (best-step r step t)
  (let ((exact (gcd step (exponent-step r t) (+ (rf-order r t) 1))))
    (if (and (> exact 1) (> step 0))
        exact
        (gcd step (exponent-step (rf-denominator r) t)))))

;; The solution for f dt in the variable u = t^k, for an f with any roots.
(define (integrate-in-power f field k)
  (let ((new (field-in-power field 0 k)))
    (carry-roots f field new `((,(field-t field) . ,(newest-root new)))
      (lambda (g new) (power-step f field g new)))))

;; The field of u = (t - centre)^k and its root t - centre.
(define (field-in-power field centre k)
  (let* ((shifted (- (field-t field) centre))
         (new (field-in-element (expt shifted k) field)))
    (adjoin-element new (field-t new) k shifted)))

;; f is g in the field `new`, whose first root is u^(1/k); so dt = u^(1/k) du / (k u).
(define (power-step f field g new)
  (let ((root (last (field-roots new))))
    (substitution-step f field (/ (* g (root-kernel root)) (root-index root) (field-t new)) new
                       "The radicand is a function of one power: take it as the variable.")))
