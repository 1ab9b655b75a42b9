;;; Differential fields.
;;;
;;; To integrate x e^x + log x, call e^x and log x by new names t1 and t2. The integrand is now a
;;; rational function of x, t1 and t2, and so is the derivative of every such function, because
;;; t1' = t1 and t2' = 1/x. The functions form a field, built from the constants as a tower, one
;;; generator at a time. From here on, calculus is algebra.
;;;
;;; An element of the field is an rf: the polynomial layer's rational function. Each generator is
;;; a kernel of the rf, named by the expression that it stands for.

(define-library (calculisp field tower)
  (import (calculisp base budget) (calculisp polynomial))
  (export make-generator generator-kind generator-element generator-derivative generator-argument
          generator-of-kind? exponential-generator? sign? growth-rate rational-field
          field-variable field-generators field-relations field-phases field-elements
          field-expressions field-top top-element field-below main-generator root-degree
          extension-degree with-generator with-relation with-phase normal derive derive-logarithm
          constant-in? rational-combination irreducible-factors split-power constant-relations
          with-only-variable with-radical variable-element field-radicals generators-in
          derivative-denominator scaled-derivation without-constant-factor))

;;; Generators

;; kind          element         derivative                argument
;; variable      x               1
;; exponential   exp u           u' exp u                  u
;; logarithm     log u, atan u   u'/u, u'/(1 + u^2)
;; tangent       tan u           u' (1 + tan^2 u)          u
;; radical       u^(1/n)         u' u^(1/n) / (n u)        u
;; function      any other       from the table of functions
;; opaque        a function whose derivative is left out of the field; no integral may hold it
(define-record-type generator
  (make-generator kind element derivative argument)
  generator?
  (kind generator-kind)
  (element generator-element)
  (derivative generator-derivative)
  (argument generator-argument))

(define (generator-of-kind? . kinds)
  (lambda (generator) (and (memq (generator-kind generator) kinds) #t)))

(define (exponential-generator? generator)
  (eq? (generator-kind generator) 'exponential))

;; A radical such as sign(x), which is constant on each interval.
(define (sign? generator)
  (and (eq? (generator-kind generator) 'radical) (eqv? (generator-derivative generator) 0)))

;; t'/t, which for t = exp u is u'.
(define (growth-rate generator)
  (/ (generator-derivative generator) (generator-element generator)))

;;; Fields

;; generators   the top of the tower first
;; relations    (y . m) for each algebraic kernel y, constant or not: the polynomial m is 0
;; phases       (t . angle) for each kernel t = exp(i angle)
(define-record-type field
  (make-field variable generators derivation relations phases)
  field?
  (variable field-variable)
  (generators field-generators)
  (derivation field-derivation)
  (relations field-relations)
  (phases field-phases))

;; The rational functions of x.
(define (rational-field x)
  (with-generator (make-field x '() #f '() '())
                  (make-generator 'variable (kernel->rf x) 1 #f)))

(define (constant-relations field)
  (filter (lambda (relation) (constant-in? (car relation) field)) (field-relations field)))

;; The rational functions of the kernel u, over the constants of the field.
(define (with-only-variable field u)
  (with-generator (make-field (field-variable field) '() #f (constant-relations field) '())
                  (make-generator 'variable u 1 #f)))

(define (with-generator field generator)
  (let ((generators (cons generator (field-generators field))))
    (make-field (field-variable field)
                generators
                (make-rf-derivation
                 (map (lambda (g) (cons (generator-element g) (generator-derivative g)))
                      generators))
                (field-relations field)
                (field-phases field))))

(define (with-relation field y polynomial)
  (make-field (field-variable field) (field-generators field) (field-derivation field)
              (alist-cons y polynomial (field-relations field))
              (field-phases field)))

(define (with-radical field y n radicand)
  (with-generator (with-relation field y (rf-numerator (- (expt y n) radicand)))
                  (make-generator 'radical y (/ (* y (derive-logarithm radicand field)) n)
                                  radicand)))

(define (with-phase field t angle)
  (make-field (field-variable field) (field-generators field) (field-derivation field)
              (field-relations field)
              (alist-cons t angle (field-phases field))))

(define (field-top field)
  (car (field-generators field)))

(define (top-element field)
  (generator-element (field-top field)))

;; The field without its top generator. Below x there are only the constants.
(define (field-below field)
  (make-field (field-variable field) (cdr (field-generators field)) (field-derivation field)
              (field-relations field) (field-phases field)))

(define (field-elements field)
  (map generator-element (field-generators field)))

;; x, unless the variable has been changed.
(define (variable-element field)
  (generator-element (last (field-generators field))))

;; Innermost first.
(define (field-radicals field)
  (reverse (filter (generator-of-kind? 'radical) (field-generators field))))

(define (generators-in f field)
  (remove (lambda (t) (rf-free? f (list t))) (field-elements field)))

;; What the generators stand for, from x upward.
(define (field-expressions field)
  (map rf->expr (reverse (field-elements field))))

;; The highest generator that occurs in f, or #f for a constant.
(define (main-generator f field)
  (find (lambda (g) (not (rf-free? f (list (generator-element g)))))
        (field-generators field)))

;; The degree of the equation for the algebraic kernel y.
(define (root-degree y field)
  (rf-degree (cdr (assoc y (field-relations field))) y))

(define (extension-degree relations)
  (apply * (map (lambda (relation) (rf-degree (cdr relation) (car relation))) relations)))

;;; Arithmetic

;; The one way to write f, with no algebraic kernel in the denominator. Zero is then 0.
(define (normal f field)
  (let ((size (rf-size f))
        (relations (field-relations field)))
    (spend! (/ (* size (+ size 400) (if (< size 100) 1 (kernel-surcharge f))) 20000))
    (cond ((null? relations) f)
          (else (spend! (rationalizing-cost f relations))
                (or (rf-reduce f relations) (give-up))))))

;; Gcds and resultants get dearer with each further kernel.
(define (kernel-surcharge f)
  (expt 2 (max 0 (- (length (rf-kernels f)) 4))))

;; A denominator that holds roots is multiplied by all its conjugates.
(define (rationalizing-cost f relations)
  (let* ((below (rf-denominator f))
         (conjugates (extension-degree
                      (remove (lambda (relation) (rf-free? below (list (car relation))))
                              relations))))
    (/ (* (rf-size f) (expt (rf-size below) (- (min conjugates 4) 1)) (- conjugates 1)) 500)))

(define (derive f field)
  (normal (rf-derive (field-derivation field) f) field))

;; The derivative of any polynomial, multiplied by this, is a polynomial.
(define (derivative-denominator field)
  (common-denominator (map generator-derivative (field-generators field))))

;; The procedure that gives k f' for f, not in normal form.
(define (scaled-derivation k field)
  (let ((derivation (make-rf-derivation
                     (map (lambda (g) (cons (generator-element g) (* k (generator-derivative g))))
                          (field-generators field)))))
    (lambda (f) (rf-derive derivation f))))

(define (derive-logarithm f field)
  (normal (/ (derive f field) f) field))

(define (constant-in? f field)
  (rf-free? f (field-elements field)))

;; Rational numbers r with r1 f1 + r2 f2 + ... = target, or #f. All are in normal form. Proofs
;; rest on the #f, so this uses exact elimination and not the solver's modular short cut.
(define (rational-combination fs target)
  (cond ((eqv? target 0) (map (lambda (f) 0) fs))
        ((null? fs) #f)
        (else
         (and-let* ((relation (find (lambda (rs) (eqv? (last rs) 1))
                                    (rf-linear-relations
                                     (append fs (list (- target)))
                                     (map kernel->rf (apply rf-kernels target fs))))))
           (drop-right relation 1)))))

;; ((p . multiplicity) ...) for the factors of a polynomial that are not constant. They are
;; irreducible over the rationals, but may split over the field's algebraic constants.
(define (irreducible-factors polynomial field)
  (spend! (/ (rf-size polynomial) 2))
  (remove (lambda (factor) (constant-in? (car factor) field))
          (cdr (rf-factors polynomial))))

;; The polynomial, divided by the gcd of its coefficients.
(define (without-constant-factor p field)
  (/ p (reduce rf-poly-gcd 1 (map cdr (rf-terms p (field-elements field))))))

;; Two values k and s with f = k s^n, where k is a polynomial with no factor n times or more.
(define (split-power f n)
  (let ((s (apply * (map (lambda (factor) (expt (car factor) (floor-quotient (cdr factor) n)))
                         (cdr (rf-square-free-factors f))))))
    (values (/ f (expt s n)) s)))
