;;; The ways to write an expression in circular or hyperbolic functions that `simplify` tries.
;;;
;;; All are first written with sines and cosines, of one angle if they can be. Then
;;; sin^2 + cos^2 = 1 is used in each direction, and products are turned to sums. Last, quotients
;;; become tangents and secants again. Each form has a value wherever the expression has one.

(define-library (calculisp simplify trigonometric-forms)
  (import (calculisp expression) (calculisp rules) (calculisp polynomial)
          (calculisp simplify angles) (calculisp simplify forms) (calculisp simplify short-forms)
          (calculisp simplify trigonometric))
  (export trigonometric-forms))

(define (trigonometric-forms e)
  (let ((calls (filter family-of (kernels e))))
    (append (if (null? calls) '() (map with-quotient-functions (sinusoid-forms e)))
            (exponential-forms e calls))))

(define (sinusoid-forms e)
  (let* ((plain (with-quotients-opened e))
         (common (with-common-angles plain)))
    (distinct (append (list plain)
                      (if (has-sum-factor? plain) (pythagorean-forms plain) '())
                      (if (same? common plain) '() (pythagorean-forms common))
                      (reduced-forms plain)))))

(define largest-common-multiple 12)

;; Angles that have a term in common, such as x and 2x, are written with one angle.
(define (with-common-angles e)
  (let ((parts (angle-terms e)) (units (make-units)))
    (define (unit-of term)
      (unit-for! units (expression-key (without-numeric-factor term)) (numeric-factor term)))
    (define (multiple term) (abs (/ (numeric-factor term) (unit-of term))))
    (for-each unit-of (append parts (smaller-angles e parts)))
    (if (and (< (length parts) most-angles)
             (every (lambda (term) (<= (multiple term) largest-common-multiple)) parts)
             (or (any (lambda (term) (> (multiple term) 1)) parts)
                 (has-duplicates? (map without-numeric-factor parts))))
        (map-kernels (lambda (u) (if (family-of u) (expand-call u unit-of) u)) e)
        e)))

(define (angle-terms e)
  (append-map (lambda (angle) (terms (distribute-number angle)))
              (distinct (map argument (filter family-of (kernels e))))))

(define (has-duplicates? es) (< (length (distinct es)) (length es)))

;; Angles that are worth going down to though e lacks them: acos x for 2 acos x, and half of a
;; lone even multiple, in case it hides a square as 1 - cos 2x does.
(define (smaller-angles e parts)
  (append (map without-numeric-factor (filter inverse-angle? parts))
          (if (and (= (length parts) 1) (has-sum-factor? e) (contains-operator? e '(cos cosh))
                   (< (expression-size e) 40)
                   (integer? (/ (numeric-factor (car parts)) 2)))
              (list (div (car parts) 2))
              '())))

(define (inverse-angle? term)
  (let ((angle (without-numeric-factor term)))
    (and (pair? angle) (memq (operator angle) '(asin acos atan asinh acosh atanh)))))

;; With all cosines squared replaced by sines, and the other way about.
(define (pythagorean-forms e)
  (receive (f roots) (rf-with-roots e)
    (let* ((sinusoids (filter sine-or-cosine? (rf-kernels f)))
           (to-sines (pythagorean-relations sinusoids cosine))
           (in-sines (reduce-powers f to-sines))
           (in-cosines (reduce-powers f (pythagorean-relations sinusoids sine))))
      (append-map (lambda (form) (list form (with-squares form)))
                  (append-map (lambda (g) (fraction-forms g roots))
                              (delete-duplicates
                               (cons* in-sines in-cosines
                                      (rationalised-forms in-sines to-sines))))))))

(define (pythagorean-relations sinusoids eliminated)
  (map (lambda (gone)
         (let ((family (family-of gone)) (u (argument gone)))
           (cons gone (- (expt (kernel->rf (cosine family u)) 2)
                         1
                         (* (- (family-sign family)) (expt (kernel->rf (sine family u)) 2))))))
       (distinct (map (lambda (call) (eliminated (family-of call) (argument call))) sinusoids))))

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

;; With products turned to sums, above and below the line.
(define (reduced-forms e)
  (receive (above below) (split-fraction (together-expression e))
    (if (and (<= 2 (max (sinusoid-degree above) (sinusoid-degree below)) 6)
             (< (expression-size e) 100))
        (list (div (reduce-products above) (reduce-products below)))
        '())))

;; The degree in sines and cosines.
(define (sinusoid-degree e)
  (cond ((sum? e) (fold max 0 (map sinusoid-degree (operands e))))
        ((product? e) (fold + 0 (map sinusoid-degree (operands e))))
        ((integer-power? e) (* (exponent e) (sinusoid-degree (base e))))
        (else (if (sine-or-cosine? e) 1 0))))

;; In each product, sin/cos becomes tan, and 1/cos becomes sec.
(define (with-quotient-functions e)
  (cond ((sum? e) (map-operands with-quotient-functions e))
        ((or (product? e) (integer-power? e))
         (let ((e (mul-all (map inside-sum (factors e)))))
           (if-let (below (find sinusoid-in-denominator? (factors e)))
             (with-quotient-functions (raise-sinusoid e below))
             e)))
        (else e)))

(define (inside-sum factor)
  (if (power-of-sum? factor)
      (pow (with-quotient-functions (base factor)) (exponent factor))
      factor))

(define (sinusoid-in-denominator? factor)
  (and (sine-or-cosine? (base factor)) (exact-integer? (exponent factor)) (< (exponent factor) 0)))

;; The factor `below` leaves the denominator: as tangents while the numerator has partners for it,
;; and then as secants.
(define (raise-sinusoid product below)
  (let* ((sinusoid (base below))
         (family (family-of sinusoid))
         (u (argument sinusoid))
         (cosine? (memq (operator sinusoid) '(cos cosh)))
         (partner (if cosine? (sine family u) (cosine family u)))
         (above (find (lambda (f) (and (sinusoid-power? f) (same? (base f) partner)))
                      (factors product)))
         (paired (if above (min (exponent above) (- (exponent below))) 0)))
    (mul product
         (pow below -1)
         (pow partner (- paired))
         (pow (family-call family (if cosine? 'tan 'cot) u) paired)
         (pow (family-call family (if cosine? 'sec 'csc) u) (- (- (exponent below)) paired)))))

;; Hyperbolic functions as exponentials, and exp(u) beside exp(-u) as hyperbolic functions.
(define (exponential-forms e calls)
  (let ((exponents (map argument (filter (lambda (u) (call-of? 'exp u)) (kernels e)))))
    (append
     (if (and (sum? e) (any (lambda (u) (memq (operator u) (family-names hyperbolic))) calls))
         (rational-forms (with-hyperbolics-opened e))
         '())
     (if (any (lambda (u) (or (member (neg u) exponents same?)
                              (and (pair? calls) (member imaginary-unit (factors u) same?))))
              exponents)
         (map with-quotient-functions (pythagorean-forms (map-kernels exponential->sinusoids e)))
         '()))))

(define (exponential->sinusoids u)
  (cond ((not (call-of? 'exp u)) u)
        ((member imaginary-unit (factors (argument u)) same?)
         (let ((angle (div (argument u) imaginary-unit)))
           (add (make-call 'cos angle) (mul imaginary-unit (make-call 'sin angle)))))
        (else (add (make-call 'cosh (argument u)) (make-call 'sinh (argument u))))))
