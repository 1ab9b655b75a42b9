;;; An expression as a rational function in which powers of one base stay related.
;;;
;;; The polynomial engine takes its unknowns, the kernels, to be independent. So beside sqrt(x),
;;; x must reach it as the square of that kernel, and exp(2x) as the square of exp(x). The root of
;;; a sum or a number is a kernel y with a relation, such as y^2 = x + 1, which is applied later.

(define-library (calculisp polynomial powers)
  (import (calculisp expression) (calculisp polynomial expand) (calculisp polynomial fractions))
  (export rf-with-roots reduce-roots root-relations surd-kernel surd-radicand rfs-with-roots))

;; kernel^order = radicand, which is an rf.
(define-record-type <root>
  (make-root kernel order radicand)
  root?
  (kernel surd-kernel)
  (order root-order)
  (radicand surd-radicand))

(define-record-type <conversion>
  (make-conversion units roots)
  conversion?
  (units conversion-units)
  (roots conversion-roots set-conversion-roots!))

;; Two values: e as an rf, and the roots among its kernels.
(define (rf-with-roots e)
  (converting (lambda (conversion) (convert conversion e))))

;; The same for a list of expressions, which get the same kernels.
(define (rfs-with-roots es)
  (converting (lambda (conversion) (map (lambda (e) (convert conversion e)) es))))

(define (converting convert-all)
  (let* ((conversion (make-conversion (make-units) '()))
         (result (until-units-settle (conversion-units conversion)
                                     (lambda ()
                                       (set-conversion-roots! conversion '())
                                       (convert-all conversion)))))
    (values result (conversion-roots conversion))))

(define (root-relations roots)
  (map (lambda (root) (root-relation (surd-kernel root) (root-order root) (surd-radicand root)))
       roots))

(define (reduce-roots f roots) (reduce-powers f (root-relations roots)))

;;; Converting.

(define constant-e (make-exp 1))

(define (convert conversion e)
  (expression->rf e (lambda (u)
                      (cond ((call-of? 'exp u) (convert-power conversion constant-e (argument u)))
                            ((power? u) (convert-power conversion (base u) (exponent u)))
                            (else (kernel-power conversion u 1 1))))))

;; b^(m + n) is b^m b^n, so the exponent is taken term by term.
(define (convert-power conversion b n)
  (define (convert-term term)
    (if (and (number? term) (not (plain-base? b)))
        (root-power conversion b term)
        (kernel-power conversion b (without-numeric-factor term) (numeric-factor term))))
  (reduce rf-times 1 (map convert-term (terms (distribute-products n)))))

;; Such a base needs no relation, as it can itself be written as a power of its root.
(define (plain-base? b)
  (or (symbol? b) (same? b constant-e) (and (call? b) (not (call-of? 'exp b)))))

;; b^(c n), as a power of the kernel b^(unit n).
(define (kernel-power conversion b n c)
  (let ((unit (unit-for! (conversion-units conversion)
                         (cons (expression-key b) (expression-key n))
                         (if (eqv? n 1) (/ (denominator c)) c))))
    (rf-power (kernel->rf (pow b (mul unit n))) (/ c unit))))

;; b^c for a number c. Numbers come out first, so that sqrt 6 is related to sqrt 2.
(define (root-power conversion b c)
  (cond ((integer? c) (rf-power (convert conversion b) c))
        ((and (exact-integer? b) (> b 0))
         (reduce rf-times 1
                 (map (lambda (entry) (related-root conversion (car entry) (* c (cdr entry))))
                      (evident-factors b))))
        ((and (sum? b) (not (= (numeric-content b) 1)))
         (rf-times (convert conversion (pow (numeric-content b) c))
                   (related-root conversion (distribute (/ (numeric-content b)) b) c)))
        (else (related-root conversion b c))))

(define (related-root conversion b c)
  (let* ((unit (unit-for! (conversion-units conversion) (expression-key b) (/ (denominator c))))
         (kernel (pow b unit)))
    (cond ((= unit 1) (rf-power (convert conversion b) c))
          (else (note-root! conversion kernel (/ unit) b)
                (rf-power (kernel->rf kernel) (/ c unit))))))

(define (note-root! conversion kernel order b)
  (unless (any (lambda (root) (same? (surd-kernel root) kernel)) (conversion-roots conversion))
    (let ((root (make-root kernel order (convert conversion b))))
      (set-conversion-roots! conversion (cons root (conversion-roots conversion))))))
