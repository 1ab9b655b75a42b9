;;; Radicals of polynomials in t^k: the substitution u = t^k.
;;;
;;; The old variable becomes one more root, t = u^(1/k). For Chebyshev's binomial
;;; x^m (a + b x^k)^p this gives u^((m+1)/k - 1) (a + b u)^p, and his three integrable cases are
;;; the three ways for that radical to have only two branch points.

(define-library (calculisp integrate radicals binomial)
  (import (calculisp expression core)
          (calculisp integrate radicals field)
          (calculisp integrate radicals simple)
          (calculisp integrate radicals substitution)
          (calculisp integrate radicals writing))
  (export integrate-binomial integrate-in-power exponent-step radical-symmetry))

;; The largest k such that f is a power of t times a function of t^k; 0 if any k will do.
(define (exponent-step f t)
  (define (gaps p)
    (let ((degrees (map caar (rf-terms p (list t)))))
      (map (lambda (degree) (- degree (car degrees))) degrees)))
  (apply gcd (append (gaps (rf-numerator f)) (gaps (rf-denominator f)))))

;; The pair (centre . k) if the radical is one of a polynomial in (t - centre)^k, k > 1; or #f.
(define (radical-symmetry radical)
  (let* ((field (radical-field radical))
         (t (field-t field))
         (support (radical-support radical))
         (degree (rf-degree support t))
         (mean (/ (rf-coefficient support t (- degree 1))
                  (* (- degree) (rf-leading-coefficient support t)))))
    (any (lambda (centre)
           (let ((k (exponent-step (at-variable (radical-power radical) (+ t centre) field) t)))
             (and (> k 1) (cons centre k))))
         (delete-duplicates (list 0 mean)))))

;; The solution for r H, if the denominator of r shares some of the symmetry of H; or #f.
(define (integrate-binomial r radical integrate-in)
  (and-let* ((symmetry (radical-symmetry radical))
             (field (radical-field radical))
             (t (field-t field))
             (below (at-variable (rf-denominator r) (+ t (car symmetry)) field))
             (k (gcd (cdr symmetry) (exponent-step below t)))
             ((> k 1)))
    (receive (f field) (as-one-root r radical)
      (integrate-in-power f field (car symmetry) k integrate-in))))

;; Two values: r H, and its field, in which H is a single root if its own roots lack the
;; symmetry, as sqrt(1 - x) sqrt(1 + x) do.
(define (as-one-root r radical)
  (let* ((field (radical-field radical))
         (n (radical-index radical))
         (value (write-element (/ 1 (radical-element radical)) field))
         (new (adjoin-root (field-with-roots field '()) (/ 1 (radical-power radical)) (/ 1 n)
                           value (pow value n))))
    (values (/ r (newest-root new)) new)))

;; The solution for f dt, in the variable u = (t - centre)^k.
(define (integrate-in-power f field centre k integrate-in)
  (let* ((value (write-element (- (field-t field) centre) field))
         (bare (field-with-variable field (pow value k)))
         (u (field-t bare))
         (new (adjoin-root bare u (/ 1 k) value (pow value k)))
         (root (newest-root new)))
    (carry-roots f field new `((,(field-t field) . ,(+ root centre)))
      (lambda (g new)
        (substitution-step f field (/ (* g root) k u) new
                           "The radicand is a function of one power: take it as the variable."
                           integrate-in)))))
