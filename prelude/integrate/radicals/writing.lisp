;;; Writing an element of a field of radicals as a person would.
;;;
;;; Inside the field, (1 - x^2)^(3/2) is -(x - 1)(x + 1) y. To write a term, we factor its
;;; coefficient and let the radicands take back as many of the factors as they can.

(define-library (calculisp integrate radicals writing)
  (import (calculisp expression) (calculisp simplify) (calculisp calculus)
          (calculisp integrate search) (calculisp integrate radicals radical-field))
  (export write-element write-compactly write-expression write-constant constant-factors
          radical-step joined-steps))

;; The expression in x for the element f. The fields before a substitution may have a shorter one.
(define (write-element f field)
  (let ((parent (field-parent field))
        (earlier (and (< (rf-size f) largest-retraced) (in-parent f field))))
    (cond ((not earlier) (write-here f field))
          ((single-term earlier parent) (write-element earlier parent))
          (else (smallest (write-here f field)
                          (and-let* (((< (rf-size earlier) largest-retraced))
                                     (g (rationalize-denominator earlier parent)))
                            (write-element g parent)))))))

(define largest-retraced 150)

(define (write-here f field)
  (let ((terms (element-terms f field)))
    (if terms
        (add-all (map (lambda (term) (write-term term field)) terms))
        (div (write-here (rf-numerator f) field)
             (write-here (rf-denominator f) field)))))

;; One term, written as a product or as a sum of simpler terms, whichever is shorter.
(define (write-compactly f field)
  (let* ((whole (write-element f field))
         (size (expression-size whole))
         (term (and (> size 12) (< (rf-size f) largest-expanded) (single-term f field))))
    (define split (delay (rf-partial-fractions (term-coefficient term) (field-t field))))
    (define (expanded-in p)
      (let ((pieces (expansion (force split) p (field-t field))))
        (and (< 1 (length pieces) (/ size 6))
             (add-all (map (lambda (piece)
                             (write-term (make-term piece (term-monomial term)) field))
                           pieces)))))
    (if term
        (apply smallest whole (map expanded-in (expansion-bases term field (> size 80))))
        whole)))

(define largest-expanded 3000)

;; The factors of the radicands of a term; unless the term is `long?`, only t itself.
(define (expansion-bases term field long?)
  (filter (lambda (p) (or long? (equal? p (field-t field))))
          (delete-duplicates
           (append-map (lambda (power) (map car (cdr (or (radicand-factors (car power)) '(1)))))
                       (term-monomial term)))))

;; The terms of a SPLIT into partial fractions, with its polynomial part in powers of p.
(define (expansion split p t)
  (let ((digits (digits-in-base (car split) p t)))
    (delete 0 (append (map (lambda (digit k) (* digit (expt p k))) digits (iota (length digits)))
                      (map partial-fraction->rf (cdr split)))
            eqv?)))

;; The expression in x for an expression in t. Its rational part may simplify on the way.
(define (write-expression e field)
  (define t (radical-variable field))
  (define (in-x e) (substitute e t (field-value field)))
  (receive (rational others) (partition (lambda (term) (rational-in? term t)) (terms e))
    (let ((rational (add-all rational)))
      (add (smallest (in-x rational)
                     (and (field-parent field) (write-element (expr->rf rational) field)))
           (in-x (add-all others))))))

(define (write-constant c)
  (if (number? c)
      c
      (let ((factored (constant-factors c)))
        (mul-all (cons (car factored)
                       (map (lambda (factor) (pow (rf->expr (car factor)) (cdr factor)))
                            (cdr factored)))))))

;; Like rf-factors, but (a - b)(a + b) is left as a^2 - b^2.
(define (constant-factors c)
  (let ((factored (rf-factors c)))
    (cons (car factored)
          (fold (lambda (factor kept)
                  (if-let (partner (find (lambda (other) (conjugates? factor other)) kept))
                          (alist-cons (* (car factor) (car partner)) (cdr factor)
                                      (delete partner kept eq?))
                          (cons factor kept)))
                '()
                (cdr factored)))))

(define (conjugates? one other)
  (and (= (cdr one) (cdr other))
       (< 2 (rf-size (car one)) 6)
       (< 2 (rf-size (car other)) 6)
       (= (rf-size (* (car one) (car other))) 3)))

;; The element f with the values put in, and nothing else done.
(define (write-plainly f field)
  (substitute-all (rf->expr f)
                  (cons (cons (radical-variable field) (field-value field))
                        (map (lambda (root) (cons (rf->expr (root-kernel root)) (root-value root)))
                             (roots-in f field)))))

;; The solution which says that the integral of f dt is `antiderivative`. Only a worked
;; solution reads the integrand, so writing it is put off.
(define (radical-step method f field antiderivative details . parts)
  (let* ((x (field-x field))
         (integrand (delay (mul (write-element f field) (differentiate (field-value field) x)))))
    (apply solved method integrand x antiderivative details parts)))

;; The solution for f dt that adds up the PARTS.
(define (joined-steps method f field parts)
  (if (null? (cdr parts))
      (car parts)
      (apply radical-step method f field (sum-of-antiderivatives parts) '() parts)))

;;; Terms

;; A way to write a term: constant * product of (p . multiplicity) * product of the
;; powers of radicands that `powers` gives as (root . k).
(define-record-type layout
  (make-layout constant factors powers cost)
  layout?
  (constant layout-constant)
  (factors layout-factors)
  (powers layout-powers)
  (cost layout-cost))                   ; of the radicands that the term did not have before

(define (write-term term field)
  (if (eqv? (term-coefficient term) 0)
      0
      (let* ((factored (rf-factor (term-coefficient term) (field-t field)))
             (monomial (term-monomial term))
             (layout (best-layout (make-layout (car factored) (cdr factored) '() 0)
                                  (radicands-on-offer monomial field))))
        (mul-all `(,(write-constant (layout-constant layout))
                   ,@(write-factors (layout-factors layout) field)
                   ,@(map (lambda (root)
                            (write-root root
                                        (multiplicity root monomial)
                                        (multiplicity root (layout-powers layout))))
                          (field-roots field)))))))

;; root^j radicand^k, as one power.
(define (write-root root j k)
  (cond ((root-index root) (pow (root-value root) (+ j (* k (root-index root)))))
        ((same? (base (root-value root)) (root-radicand-value root))
         (pow (root-radicand-value root) (add k (mul j (exponent (root-value root))))))
        (else (mul (pow (root-value root) j) (pow (root-radicand-value root) k)))))

;; A radicand that a term may take: constant * product of (p . multiplicity).
(define-record-type offer
  (make-offer root cost constant factors)
  offer?
  (root offer-root)
  (cost offer-cost)
  (constant offer-constant)
  (factors offer-factors))

;; Those with many factors come first, as the others can still mend what they leave.
(define (radicands-on-offer monomial field)
  (define (offer root)
    (and-let* ((factored (radicand-factors root)))
      (make-offer root (if (assq root monomial) 0 4) (car factored) (cdr factored))))
  (let ((offers (sort (filter-map offer (field-roots field))
                      (lambda (a b) (> (length (offer-factors a)) (length (offer-factors b)))))))
    (take offers (min (length offers) 5))))

(define (best-layout layout offers)
  (if (null? offers)
      layout
      (reduce (lambda (next best) (if (< (total-cost next) (total-cost best)) next best))
              #f
              (map (lambda (k) (best-layout (take-radicand layout (car offers) k) (cdr offers)))
                   (promising-powers (layout-factors layout) (offer-factors (car offers)))))))

;; The powers of a radicand that would use up one of the factors, and zero.
(define (promising-powers factors radicand-factors)
  (delete-duplicates
   (cons 0 (map (lambda (factor) (quotient (multiplicity (car factor) factors) (cdr factor)))
                radicand-factors))))

;; The layout after the kth power of a radicand is taken out of its factors.
(define (take-radicand layout offer k)
  (if (zero? k)
      layout
      (make-layout (/ (layout-constant layout) (expt (offer-constant offer) k))
                   (multiply-factors (layout-factors layout) (offer-factors offer) (- k))
                   (alist-cons (offer-root offer) k (layout-powers layout))
                   (+ (layout-cost layout) (offer-cost offer)))))

(define (total-cost layout)
  (fold (lambda (factor cost)
          (+ cost (* 2 (rf-size (car factor))) (min (abs (cdr factor)) 3/2)))
        (layout-cost layout)
        (layout-factors layout)))

;; Factors of equal multiplicity are multiplied out where that is shorter: x^4 - 1.
(define (write-factors factors field)
  (map (lambda (m)
         (let* ((alike (filter-map (lambda (factor) (and (= (cdr factor) m) (car factor)))
                                   factors))
                (apart (mul-all (map (lambda (p) (pow (write-polynomial p field) m)) alike)))
                (sums (filter (lambda (p) (not (equal? p (field-t field)))) alike)))
           (if (< (length sums) 2)
               apart
               (smallest apart
                         (mul (pow (write-polynomial (apply * sums) field) m)
                              (pow (field-value field) (* m (- (length alike) (length sums)))))))))
       (delete-duplicates (map cdr factors))))

;; Multiplied out, or collected by powers of t.
(define (write-polynomial p field)
  (let ((entries (rf-terms p (list (field-t field))))
        (expanded (write-plainly p field)))
    (if (= (+ (length entries) 1) (rf-size p))
        expanded
        (smallest expanded
                  (add-all (map (lambda (entry)
                                  (mul (write-constant (cdr entry))
                                       (pow (field-value field) (caar entry))))
                                entries))))))
