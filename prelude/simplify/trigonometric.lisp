;;; Circular and hyperbolic functions: the addition formulas in both directions, and the forms
;;; that `simplify` tries.
;;;
;;; The two families obey the same laws up to a sign, so each procedure takes a family.

(define-library (calculisp simplify trigonometric)
  (import (calculisp rules engine) (calculisp expression structure)
          (calculisp expression arithmetic) (calculisp expression calls)
          (calculisp expression traverse) (calculisp expression entry)
          (calculisp simplify expand) (calculisp simplify fractions)
          (calculisp simplify rational) (calculisp simplify forms))
  (export trig-expand-expression trig-reduce-expression trigonometric-forms
          quotient-rules exponential-rules circular-functions hyperbolic-functions)
  (public trig-expand trig-reduce))

;; Write functions of sums and whole multiples in terms of sines and cosines of the parts.
;;   (trig-expand '(sin (* 2 x)))  =>  (* 2 (sin x) (cos x))
(define (trig-expand e) (on-expression trig-expand-expression e))

;; Write products and powers of sines and cosines as sums of sines and cosines.
;;   (trig-reduce '(* 2 (sin x) (cos x)))  =>  (sin (* 2 x))
(define (trig-reduce e) (on-expression trig-reduce-expression e))

(define circular-functions '(sin cos tan cot sec csc))
(define hyperbolic-functions '(sinh cosh tanh coth sech csch))

;; cosine^2 = 1 + sign sine^2
(define-record-type <family>
  (make-family functions sign)
  family?
  (functions family-functions)
  (sign family-sign))

(define families (list (make-family circular-functions -1) (make-family hyperbolic-functions 1)))

(define (sine family u) (make-call (first (family-functions family)) u))
(define (cosine family u) (make-call (second (family-functions family)) u))

(define (family-of e)
  (and (pair? e) (find (lambda (family) (memq (operator e) (family-functions family))) families)))

(define (sine-or-cosine? e) (and (pair? e) (memq (operator e) '(sin cos sinh cosh))))

(define-rules quotient-rules
  (tan  (tan ?u)   =>  (/ (sin ?u) (cos ?u)))
  (cot  (cot ?u)   =>  (/ (cos ?u) (sin ?u)))
  (sec  (sec ?u)   =>  (/ 1 (cos ?u)))
  (csc  (csc ?u)   =>  (/ 1 (sin ?u)))
  (tanh (tanh ?u)  =>  (/ (sinh ?u) (cosh ?u)))
  (coth (coth ?u)  =>  (/ (cosh ?u) (sinh ?u)))
  (sech (sech ?u)  =>  (/ 1 (cosh ?u)))
  (csch (csch ?u)  =>  (/ 1 (sinh ?u))))

(define-rules exponential-rules
  (sinh (sinh ?u)  =>  (/ (- (exp ?u) (exp (- ?u))) 2))
  (cosh (cosh ?u)  =>  (/ (+ (exp ?u) (exp (- ?u))) 2)))

;; Apply f to the calls and roots of which e is a rational function.
(define (map-kernels f e)
  (cond ((not (pair? e)) e)
        ((or (call? e) (not (exact-integer? (exponent e)))) (f e))
        (else (map-operands (lambda (part) (map-kernels f part)) e))))

(define (kernels e)
  (cond ((not (pair? e)) '())
        ((or (call? e) (not (exact-integer? (exponent e)))) (list e))
        (else (append-map kernels (operands e)))))

(define (rewrite-kernels rules e) (map-kernels (lambda (u) (or (apply-rules rules u) u)) e))

;;; Expanding.

(define largest-multiple 500)
(define most-angles 12)

(define (trig-expand-expression e)
  (define (whole-unit term)
    (if (and (exact-integer? (numeric-factor term)) (not (constant? term)))
        1
        (abs (numeric-factor term))))
  (let walk ((e e))
    (let* ((inside (map-operands walk e))
           (result (if (family-of inside) (expand-call inside whole-unit) inside)))
      (if (and (product? result) (not (eq? result e))) (distribute-products result) result))))

;; (unit-of term) says of which multiple the term of an angle is to be made.
;; A tangent becomes sine over cosine: its own addition formula has poles that it has not.
(define (expand-call call unit-of)
  (let ((family (family-of call))
        (angles (terms (distribute-number (argument call)))))
    (cond ((and (null? (cdr angles)) (= (abs (numeric-factor (car angles))) (unit-of (car angles))))
           call)
          ((sine-or-cosine? call)
           (when (> (length angles) most-angles)
             (error "trig-expand: too many terms in an angle:" (length angles)))
           (let ((both (reduce (lambda (a b) (add-angles family a b))
                               #f
                               (map (lambda (term) (multiple-angle family term (unit-of term)))
                                    angles))))
             (if (memq (operator call) '(sin sinh)) (car both) (cdr both))))
          (else (map-kernels (lambda (u) (if (family-of u) (expand-call u unit-of) u))
                             (apply-rules quotient-rules call))))))

;; An angle is held as the pair (its sine . its cosine).
(define (add-angles family a b)
  (cons (expand-outer (add (mul (car a) (cdr b)) (mul (cdr a) (car b))))
        (expand-outer (add (mul (cdr a) (cdr b)) (mul (family-sign family) (car a) (car b))))))

;; By de Moivre's formula, the sine has the odd terms of (cos + sin)^n and the cosine the even.
(define (multiple-angle family term unit)
  (let* ((n (exact (abs (/ (numeric-factor term) unit))))
         (angle (div term n))
         (s (sine family angle))
         (c (cosine family angle)))
    (when (> n largest-multiple) (error "trig-expand: this multiple of an angle is too large:" n))
    (let next ((k 0) (binomial 1) (odd '()) (even '()))
      (if (> k n)
          (cons (add-all odd) (add-all even))
          (let ((term (mul binomial (expt (family-sign family) (quotient k 2))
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

(define most-waves 200)
(define most-reduced-terms 5000)

(define (trig-reduce-expression e)
  (define (inside e)
    (cond ((or (sum? e) (product? e) (and (exact-integer? (exponent e)) (> (exponent e) 1)))
           (map-operands inside e))
          (else (map-operands trig-reduce-expression e))))
  (if (contains-operator? e '(sin cos sinh cosh))
      (reduce-products (inside e))
      e))

(define (wave-power? factor)
  (and (sine-or-cosine? (base factor)) (exact-integer? (exponent factor)) (> (exponent factor) 0)))

(define (reduce-products e)
  (add-all (map (lambda (term)
                  (receive (waves others) (partition wave-power? (factors term))
                    (when (> (fold + 0 (map exponent waves)) most-waves)
                      (error "trig-reduce: the powers are too high; the limit is" most-waves))
                    (fold times-wave
                          (mul-all others)
                          (append-map (lambda (w) (make-list (exponent w) (base w))) waves))))
                (terms (expand-outer e)))))

;; Each term of the sum has at most one sine or cosine of a family, and so has each of the result.
(define (times-wave wave sum)
  (when (> (length (terms sum)) most-reduced-terms)
    (error "trig-reduce: the result has too many terms"))
  (add-all
   (append-map (lambda (term)
                 (or (any (lambda (factor)
                            (and-let* ((pair (apply-rules product-to-sum (list '* wave factor))))
                              (map (lambda (t) (mul t (div term factor)))
                                   (terms (distribute-number pair)))))
                          (factors term))
                     (list (mul wave term))))
               (terms sum))))

;;; Forms for `simplify` to choose from. Each has a value wherever e has one.

(define (trigonometric-forms e)
  (let ((calls (filter family-of (kernels e))))
    (append
     (if (null? calls)
         '()
         (let* ((plain (rewrite-kernels quotient-rules e))
                (common (with-common-angles plain)))
           (map with-quotient-functions
                (delete-duplicates
                 (append (list plain)
                         (if (monomial? plain) '() (pythagorean-forms plain))
                         (if (same? common plain) '() (pythagorean-forms common))
                         (reduced-forms plain))
                 same?))))
     (exponential-forms e calls))))

(define (monomial? e) (not (any (lambda (factor) (sum? (base factor))) (factors e))))

(define largest-common-multiple 12)

;; Angles that have a term in common, such as x and 2x, are written with one angle.
(define (with-common-angles e)
  (let* ((angles (delete-duplicates (map argument (filter family-of (kernels e))) same?))
         (all-terms (append-map (lambda (angle) (terms (distribute-number angle))) angles))
         (units (make-units)))
    (define (unit-of term)
      (unit-for! units (expression-key (without-numeric-factor term)) (numeric-factor term)))
    (for-each unit-of all-terms)
    (if (and (pair? angles)
             (< (length (delete-duplicates (map without-numeric-factor all-terms) same?))
                (length all-terms)
                12)
             (every (lambda (t) (<= (abs (numeric-factor t)) (* largest-common-multiple (unit-of t))))
                    all-terms))
        (map-kernels (lambda (u) (if (family-of u) (expand-call u unit-of) u)) e)
        e)))

;; With all cosines squared replaced by sines, and the other way about.
(define (pythagorean-forms e)
  (receive (f roots) (rf-with-roots e)
    (define (reduced-by relations)
      (or (rf-reduce-powers f relations) (error "division by zero")))
    (let* ((waves (filter sine-or-cosine? (rf-kernels f)))
           (to-sines (pythagorean-relations waves cosine))
           (in-sines (reduced-by to-sines))
           (in-cosines (reduced-by (pythagorean-relations waves sine))))
      (append-map (lambda (form) (list form (with-squares form)))
                  (append-map (lambda (g) (fraction-forms g roots))
                              (delete-duplicates
                               (cons* in-sines in-cosines (rationalised-forms in-sines to-sines))))))))

(define (pythagorean-relations waves eliminated)
  (delete-duplicates
   (map (lambda (wave)
          (let ((family (family-of wave)) (u (argument wave)))
            (cons (eliminated family u)
                  (- (expt (kernel->rf (cosine family u)) 2)
                     1
                     (* (family-sign family) (expt (kernel->rf (sine family u)) 2))))))
        waves)
   (lambda (a b) (same? (car a) (car b)))))

;; What elimination turned into a sum may be a square again once it stands alone as a factor.
(define-rules square-rules
  (cos  (+ -1 (expt (sin ?u) 2))   =>  (- (expt (cos ?u) 2)))
  (sin  (+ -1 (expt (cos ?u) 2))   =>  (- (expt (sin ?u) 2)))
  (cosh (+ 1 (expt (sinh ?u) 2))   =>  (expt (cosh ?u) 2))
  (sinh (+ -1 (expt (cosh ?u) 2))  =>  (expt (sinh ?u) 2))
  (double-cos  (+ -1 (* 2 (expt (cos ?u) 2)))   =>  (cos (* 2 ?u)))
  (double-sin  (+ -1 (* 2 (expt (sin ?u) 2)))   =>  (- (cos (* 2 ?u))))
  (double-cosh (+ -1 (* 2 (expt (cosh ?u) 2)))  =>  (cosh (* 2 ?u))))

(define (with-squares e)
  (mul-all (map (lambda (factor)
                  (if-let (square (apply-rules square-rules (base factor)))
                    (pow square (exponent factor))
                    factor))
                (factors e))))

(define (reduced-forms e)
  (receive (above below) (split-fraction (together-expression e))
    (if (and (<= 2 (max (wave-degree above) (wave-degree below)) 6) (< (expression-size e) 100))
        (list (div (reduce-products above) (reduce-products below)))
        '())))

;; The degree in sines and cosines.
(define (wave-degree e)
  (cond ((sum? e) (fold max 0 (map wave-degree (operands e))))
        ((product? e) (fold + 0 (map wave-degree (operands e))))
        ((and (power? e) (exact-integer? (exponent e))) (* (exponent e) (wave-degree (base e))))
        (else (if (sine-or-cosine? e) 1 0))))

;; In each product, sin/cos becomes tan, and 1/cos becomes sec.
(define (with-quotient-functions e)
  (cond ((sum? e) (map-operands with-quotient-functions e))
        ((or (product? e) (and (power? e) (exact-integer? (exponent e))))
         (let ((e (mul-all (map (lambda (f) (if (sum? (base f))
                                                (map-base with-quotient-functions f)
                                                f))
                                (factors e)))))
           (if-let (below (find wave-in-denominator? (factors e)))
             (with-quotient-functions (raise-wave e below))
             e)))
        (else e)))

(define (map-base f factor)
  (if (exact-integer? (exponent factor)) (pow (f (base factor)) (exponent factor)) factor))

(define (wave-in-denominator? factor)
  (and (sine-or-cosine? (base factor)) (exact-integer? (exponent factor)) (< (exponent factor) 0)))

(define (raise-wave product below)
  (let* ((wave (base below))
         (family (family-of wave))
         (u (argument wave))
         (cosine? (memq (operator wave) '(cos cosh)))
         (partner (if cosine? (sine family u) (cosine family u)))
         (above (find (lambda (f) (and (wave-power? f) (same? (base f) partner))) (factors product)))
         (paired (if above (min (exponent above) (- (exponent below))) 0)))
    (define (call position) (make-call (position (family-functions family)) u))
    (mul product
         (pow below -1)
         (pow partner (- paired))
         (pow (call (if cosine? third fourth)) paired)
         (pow (call (if cosine? fifth sixth)) (- (- (exponent below)) paired)))))

;; Hyperbolic functions as exponentials, and exp(u) beside exp(-u) as hyperbolic functions.
(define (exponential-forms e calls)
  (define (forms-of e) (call-with-values (lambda () (rf-with-roots e)) fraction-forms))
  (let ((exponents (map argument (filter (lambda (u) (call-of? 'exp u)) (kernels e)))))
    (append
     (if (and (sum? e) (any (lambda (u) (memq (operator u) hyperbolic-functions)) calls))
         (forms-of (rewrite-kernels exponential-rules (rewrite-kernels quotient-rules e)))
         '())
     (if (any (lambda (u) (member (neg u) exponents same?)) exponents)
         (map with-quotient-functions (forms-of (map-kernels exponential->waves e)))
         '()))))

(define (exponential->waves u)
  (cond ((not (call-of? 'exp u)) u)
        ((member imaginary-unit (factors (argument u)) same?)
         (let ((angle (div (argument u) imaginary-unit)))
           (add (make-call 'cos angle) (mul imaginary-unit (make-call 'sin angle)))))
        (else (add (make-call 'cosh (argument u)) (make-call 'sinh (argument u))))))
