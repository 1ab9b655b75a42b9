;;; Fields of radicals.
;;;
;;; An integrand with radicals is a rational function of a variable t and of roots y1, y2, ...,
;;; each a power of a radicand made of t and the earlier roots. The methods of this folder
;;; compute with such rational functions, and know nothing of a root but its equation, such as
;;; y^2 = 1 - t^2. What they find is therefore true on every branch: no sign has to be guessed.
;;;
;;; The variable and each root remember their value in terms of the user's x. After any number
;;; of substitutions, an answer is still written with the radicals that the question had.

(define-library (calculisp integrate radicals radical-field)
  (import (calculisp base list-tools) (calculisp expression))
  (export make-field field-x radical-variable field-t field-value field-spare field-roots
          field-depth field-parent field-with-roots field-with-variable adjoin-root newest-root
          root-kernel root-exponent root-index root-radicand root-value root-radicand-value
          radicand-factors roots-in roots-behind rational-element? constant-in-radicals? in-parent
          reduce-in-field rationalize-denominator reduce-constants reduce-constants-in-factors
          factors-in multiplicity multiply-factors make-term term-coefficient term-monomial
          term-element element-terms single-term))

;; `variable` is a symbol, `t` the same as an element, and `value` what it stands for. `spare` is
;; the name that a new variable may take. `roots` has the newest first. `depth` counts the
;; substitutions so far. After one, t may be known as the element `origin` of the field `parent`.
(define-record-type field
  (new-field x variable t value spare roots depth parent origin)
  field?
  (x field-x)
  (variable radical-variable)
  (t field-t)
  (value field-value)
  (spare field-spare)
  (roots field-roots)
  (depth field-depth)
  (parent field-parent)
  (origin field-origin))

;; The root is radicand^exponent, where the exponent is 1/n or symbolic.
(define-record-type root
  (make-root kernel exponent radicand value radicand-value origin relation factored)
  root?
  (kernel root-kernel)
  (exponent root-exponent)
  (radicand root-radicand)
  (value root-value)
  (radicand-value root-radicand-value)
  (origin root-origin)
  (relation root-equation)              ; #f if the exponent is symbolic
  (factored root-factored))             ; a promise, for radicand-factors

;; The rational functions of x.
(define (make-field x spare)
  (new-field x x (kernel->rf x) x spare '() 0 #f #f))

;; The rational functions of a new variable, which stands for `value`.
(define (field-with-variable field value (origin #f))
  (let ((spare (field-spare field)))
    (new-field (field-x field) spare (kernel->rf spare) value spare '() (+ (field-depth field) 1)
               (and origin field) origin)))

(define (field-with-roots field roots)
  (new-field (field-x field) (radical-variable field) (field-t field) (field-value field)
             (field-spare field) roots (field-depth field) (field-parent field)
             (field-origin field)))

;; The field with one more root, radicand^exponent.
(define (adjoin-root field radicand exponent value radicand-value (origin #f))
  (let* ((roots (field-roots field))
         (kernel (kernel->rf (make-call '|the root| (field-depth field) (length roots))))
         (relation (and (number? exponent)
                        (cons kernel (- (expt kernel (denominator exponent)) radicand))))
         (factored (delay (and (rational-element? radicand field)
                               (rf-factor radicand (field-t field)))))
         (root (make-root kernel exponent radicand value radicand-value origin relation factored)))
    (field-with-roots field (cons root roots))))

(define (newest-root field)
  (root-kernel (car (field-roots field))))

;; The radicand as (constant (p . multiplicity) ...); #f if it involves other roots.
(define (radicand-factors root)
  (force (root-factored root)))

;; The n of an nth root; #f if the exponent is symbolic.
(define (root-index root)
  (and (number? (root-exponent root))
       (denominator (root-exponent root))))

;;; Elements

;; The roots that occur in f itself.
(define (roots-in f field)
  (remove (lambda (root) (rf-free? f (list (root-kernel root))))
          (field-roots field)))

;; The roots that f depends on, directly or through a radicand.
(define (roots-behind f field)
  (let loop ((roots (field-roots field)) (users (list f)))
    (cond ((null? roots) '())
          ((every (lambda (g) (rf-free? g (list (root-kernel (car roots))))) users)
           (loop (cdr roots) users))
          (else (cons (car roots)
                      (loop (cdr roots) (cons (root-radicand (car roots)) users)))))))

(define (rational-element? f field)
  (rf-free? f (map root-kernel (field-roots field))))

(define (constant-in-radicals? f field)
  (and (rf-free? f (list (field-t field)))
       (rational-element? f field)))

(define (relations field) (filter-map root-equation (field-roots field)))

;; f as an element of the parent field, or #f.
(define (in-parent f field)
  (and-let* (((field-parent field))
             (roots (roots-in f field))
             ((every root-origin roots))
             (origins (map (lambda (root) (cons (root-kernel root) (root-origin root))) roots))
             (image (rf-try-substitute
                     f (alist-cons (field-t field) (field-origin field) origins))))
    (reduce-in-field image (field-parent field))))

;; f with every y^n replaced by the radicand of y; #f if that divides by zero.
(define (reduce-in-field f field)
  (rf-reduce-powers f (relations field)))

;; f with no root in its denominator; #f if the denominator vanishes on some branch.
(define (rationalize-denominator f field)
  (and-let* ((g (rf-reduce f (relations field))))
    (reduce-constants-in-factors g)))

;; f with the equations of its constants applied, such as (sqrt 3)^2 = 3.
(define (reduce-constants f)
  (or (rf-reduce-powers f) f))

;; The same, a factor at a time, so that (t + sqrt 3)^2 is still seen to be a square.
(define (reduce-constants-in-factors f)
  (if (null? (rf-relations f))
      f
      (let ((factored (rf-factors f)))
        (fold (lambda (factor product)
                (* product (expt (reduce-constants (car factor)) (cdr factor))))
              (car factored)
              (cdr factored)))))

;; The irreducible factors of f that involve t, as ((p . multiplicity) ...).
(define (factors-in f field)
  (cdr (rf-factor f (field-t field))))

(define (multiplicity p factors) (or (lookup p factors) 0))

;; The factors of a * b^k, from those of a and b. The multiplicities may be symbolic.
(define (multiply-factors a b k)
  (filter-map (lambda (p)
                (let ((m (+ (multiplicity p a) (* k (multiplicity p b)))))
                  (and (not (eqv? m 0)) (cons p m))))
              (delete-duplicates (map car (append a b)))))

;;; Terms: a rational function of t, times a monomial ((root . power) ...)

(define (make-term coefficient monomial) (cons coefficient monomial))
(define (term-coefficient term) (car term))
(define (term-monomial term) (cdr term))

(define (term-element term)
  (fold (lambda (power product) (* product (expt (root-kernel (car power)) (cdr power))))
        (term-coefficient term)
        (term-monomial term)))

;; f as a list of terms; #f if a sum that involves roots divides it.
(define (element-terms f field)
  (let* ((roots (roots-in f field))
         (kernels (map root-kernel roots)))
    (define (terms-of polynomial lowest)
      (map (lambda (entry)
             (make-term (cdr entry)
                        (remove (lambda (power) (zero? (cdr power)))
                                (map cons roots (map + (car entry) lowest)))))
           (rf-terms polynomial kernels)))
    (cond ((null? roots) (list (make-term f '())))
          ((rf-polynomial? f kernels) (terms-of f (map (constantly 0) roots)))
          (else (let* ((lowest (map (lambda (kernel) (rf-order f kernel)) kernels))
                       (cleared (/ f (rf-monomial kernels lowest))))
                  (and (rf-polynomial? cleared kernels) (terms-of cleared lowest)))))))

;; f as one term, or #f.
(define (single-term f field)
  (let ((terms (element-terms f field)))
    (and terms (null? (cdr terms)) (car terms))))
