;;; Circular and hyperbolic functions: the addition formulas, in both directions.
;;;
;;; The two families obey the same laws up to a sign, so each procedure takes a family.

(define-library (calculisp simplify trigonometric)
  (import (calculisp expression) (calculisp rules) (calculisp polynomial)
          (calculisp simplify angles))
  (export trig-expand-expression trig-reduce-expression expand-call reduce-products most-angles
          sine-or-cosine? sinusoid-power? as-definition with-quotients-opened
          with-hyperbolics-opened)
  (public trig-expand trig-reduce))

;; Write functions of sums and whole multiples in terms of sines and cosines of the parts.
;;   (trig-expand '(sin (* 2 x)))  =>  (* 2 (sin x) (cos x))
(define (trig-expand e) (on-expression 'trig-expand trig-expand-expression e))

;; Write products and powers of sines and cosines as sums of sines and cosines.
;;   (trig-reduce '(* 2 (sin x) (cos x)))  =>  (sin (* 2 x))
(define (trig-reduce e)
  (on-expression 'trig-reduce (lambda (e) (trig-reduce-expression (cancel-quotients e))) e))

(define (sine-or-cosine? e) (and (pair? e) (memq (operator e) '(sin cos sinh cosh))))

(define (as-definition call) (function-formula (operator call) 'definition (operands call)))

(define (with-quotients-opened e) (map-kernels (lambda (u) (or (as-quotient u) u)) e))

(define (with-hyperbolics-opened e)
  (map-kernels (lambda (u) (if (eq? (family-of u) hyperbolic) (as-definition u) u))
               (with-quotients-opened e)))

;;; Expanding.

(define largest-multiple 500)
(define most-angles 12)

(define (trig-expand-expression e)
  (define (whole-unit term)
    (if (and (exact-integer? (numeric-factor term)) (not (constant? term)))
        1
        (abs (numeric-factor term))))
  (let walk ((e e))
    (let ((result (if (family-of e)
                      (map-kernels (lambda (u) (map-operands walk u)) (expand-call e whole-unit))
                      (map-operands walk e))))
      (if (and (product? result) (not (eq? result e))) (distribute-numerator result) result))))

;; A sum below the line keeps the fraction in one piece.
(define (distribute-numerator e)
  (receive (above below) (split-fraction e)
    (if (has-sum-factor? below)
        (div (distribute-products above) below)
        (distribute-products e))))

;; (unit-of term) says of which multiple the term of an angle is to be made.
;; A tangent becomes sine over cosine: its own addition formula has poles that it has not.
(define (expand-call call unit-of)
  (let ((family (family-of call))
        (angles (terms (distribute-number (argument call)))))
    (cond ((and (null? (cdr angles)) (= (abs (numeric-factor (car angles))) (unit-of (car angles))))
           call)
          ((sine-or-cosine? call)
           (when (> (length angles) most-angles)
             (out-of-budget "trig-expand: too many terms in an angle:" (length angles)))
           (let ((both (reduce (lambda (a b) (add-angles family a b))
                               #f
                               (map (lambda (term) (multiple-angle family term (unit-of term)))
                                    angles))))
             (if (memq (operator call) '(sin sinh)) (car both) (cdr both))))
          (else (map-kernels (lambda (u) (if (family-of u) (expand-call u unit-of) u))
                             (as-quotient call))))))

;; An angle is held as the pair (its sine . its cosine).
(define (add-angles family a b)
  (cons (expand-outer (add (mul (car a) (cdr b)) (mul (cdr a) (car b))))
        (expand-outer (add (mul (cdr a) (cdr b)) (mul (- (family-sign family)) (car a) (car b))))))

;; By de Moivre's formula, the sine has the odd terms of (cos + sin)^n and the cosine the even.
(define (multiple-angle family term unit)
  (let* ((n (exact (abs (/ (numeric-factor term) unit))))
         (angle (div term n))
         (s (sine family angle))
         (c (cosine family angle)))
    (when (> n largest-multiple)
      (out-of-budget "trig-expand: this multiple of an angle is too large:" n))
    (let next ((k 0) (binomial 1) (odd '()) (even '()))
      (if (> k n)
          (cons (add-all odd) (add-all even))
          (let ((term (mul binomial (expt (- (family-sign family)) (quotient k 2))
                           (pow s k) (pow c (- n k)))))
            (next (+ k 1) (/ (* binomial (- n k)) (+ k 1))
                  (if (odd? k) (cons term odd) odd)
                  (if (odd? k) even (cons term even))))))))

;;; Reducing.

(define-rules product-to-sum
  (sin-sin   (* (sin ?a) (sin ?b))    =>  (/ (- (cos (- ?a ?b)) (cos (+ ?a ?b))) 2))
  (cos-cos   (* (cos ?a) (cos ?b))    =>  (/ (+ (cos (- ?a ?b)) (cos (+ ?a ?b))) 2))
  (sin-cos   (* (sin ?a) (cos ?b))    =>  (/ (+ (sin (+ ?a ?b)) (sin (- ?a ?b))) 2))
  (sinh-sinh (* (sinh ?a) (sinh ?b))  =>  (/ (- (cosh (+ ?a ?b)) (cosh (- ?a ?b))) 2))
  (cosh-cosh (* (cosh ?a) (cosh ?b))  =>  (/ (+ (cosh (+ ?a ?b)) (cosh (- ?a ?b))) 2))
  (sinh-cosh (* (sinh ?a) (cosh ?b))  =>  (/ (+ (sinh (+ ?a ?b)) (sinh (- ?a ?b))) 2)))

(define most-reduction-steps 30000)

(define (trig-reduce-expression e)
  (define (inside e)
    (cond ((or (sum? e) (product? e) (and (exact-integer? (exponent e)) (> (exponent e) 1)))
           (map-operands inside e))
          (else (map-operands trig-reduce-expression e))))
  (if (contains-operator? e '(sin cos sinh cosh))
      (reduce-products (inside e))
      e))

;; tan x cos x is sin x. A quotient stays if it would leave something below the line.
(define (cancel-quotients e)
  (define (opened factor) (if (family-of (base factor)) (with-quotients-opened factor) factor))
  (define (divides? factor) (and (family-of (base factor)) (written-with-minus? (exponent factor))))
  (map-bottom-up (lambda (part)
                   (let ((plain (if (product? part) (map-operands opened part) part)))
                     (if (any divides? (factors plain)) part plain)))
                 e))

(define (sinusoid-power? factor)
  (and (sine-or-cosine? (base factor)) (exact-integer? (exponent factor)) (> (exponent factor) 0)))

(define (reduce-products e)
  (let ((all (terms (expand-outer e))))
    (when (> (fold + 0 (map reduction-steps all)) most-reduction-steps)
      (out-of-budget "trig-reduce: the products of sines and cosines are too large"))
    (add-all (map (lambda (term)
                    (receive (sinusoids others) (partition sinusoid-power? (factors term))
                      (fold times-sinusoid
                            (mul-all others)
                            (append-map (lambda (w) (make-list (exponent w) (base w))) sinusoids))))
                  all))))

;; A bound on how often a product-to-sum rule is needed.
(define (reduction-steps term)
  (let ((powers (map exponent (filter sinusoid-power? (factors term)))))
    (* (fold + 0 powers) (fold * 1/4 (map (lambda (n) (+ n 1)) powers)))))

;; Each term of the sum has at most one sine or cosine of a family, and so has each of the result.
(define (times-sinusoid sinusoid sum)
  (add-all
   (append-map (lambda (term)
                 (or (any (lambda (factor)
                            (and-let* ((pair (apply-rules product-to-sum
                                                          (list '* sinusoid factor))))
                              (map (lambda (t) (mul t (div term factor)))
                                   (terms (distribute-number pair)))))
                          (factors term))
                     (list (mul sinusoid term))))
               (terms sum))))
