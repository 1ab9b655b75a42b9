;;; The new functions that an integral may need.
;;;
;;; Each factor p of the denominator offers log p. If p splits further over the algebraic
;;; numbers, so does its logarithm. But conjugate logarithms come in combinations whose
;;; derivatives hold no algebraic number: for a constant k,
;;;
;;;     (P Q' - Q P') / (P^2 - k Q^2)   is the derivative of   atanh(sqrt(k) Q/P) / sqrt(k),
;;;
;;; an arctangent if k is negative. With such combinations the linear system stays rational, and
;;; the answer real. The same formula serves for a square root Q, given a P for which P^2 - k Q^2
;;; has no factors but the known ones. Kauers finds such P with Groebner bases (Integration of
;;; algebraic functions: a simple heuristic for finding the logarithmic part, 2008); here they
;;; come from power series.

(define-library (calculisp integrate norman logarithms)
  (import (calculisp expression core)
          (calculisp integrate field effort)
          (calculisp integrate field tower)
          (calculisp integrate field express))
  (export candidate-logarithms logarithm-slopes logarithm-argument express-logarithm))

;; A new function, or a family of them, with the derivative of each. (writer cs model) is the
;; expression for their combination with coefficients cs. A plain log p has `argument` p instead.
(define-record-type logarithm
  (make-logarithm slopes argument writer)
  logarithm?
  (slopes logarithm-slopes)
  (argument logarithm-argument)
  (writer logarithm-writer))

(define (express-logarithm logarithm cs model)
  ((logarithm-writer logarithm) cs model))

(define (candidate-logarithms poles field)
  (let ((ps (map car poles)))
    (append (map (lambda (p) (plain-logarithm p field)) ps)
            (filter-map (lambda (p) (conjugate-logarithms p field)) ps)
            (append-map (lambda (y) (radical-logarithms y ps field)) (square-roots field)))))

(define (plain-logarithm p field)
  (make-logarithm (list (logarithmic-derivative p field)) p #f))

;; The function in the formula above.
(define (angle p q k field)
  (make-logarithm
   (list (normal (/ (- (* p (derive q field)) (* q (derive p field))) (- (* p p) (* k q q))) field))
   #f
   (lambda (cs model)
     (let* ((circular? (looks-negative? (rf->factored k)))
            (root (square-root (if circular? (- k) k)))
            (ratio (div (express (/ p q) model field) root)))
       (div (mul (express (car cs) model field)
                 (if circular? (neg (make-call 'atan ratio)) (make-call 'atanh ratio)))
            root)))))

;;; Factors that split over the algebraic numbers

(define (conjugate-logarithms p field)
  (let ((ts (generators-in p field)))
    (cond ((null? (cdr ts))
           (and (> (rf-degree p (car ts)) 1) (root-logarithms p (car ts) (car ts) field)))
          ((any (lambda (t) (quadratic-angle p t field)) ts))
          ((and (null? (cddr ts)) (homogeneous? p ts) (> (rf-total-degree p ts) 2))
           (root-logarithms (rf-substitute p (list (cons (cadr ts) 1)))
                            (car ts) (/ (car ts) (cadr ts)) field))
          (else #f))))

(define (generators-in p field)
  (remove (lambda (t) (rf-free? p (list t))) (field-elements field)))

(define (homogeneous? p ts)
  (let ((degree (rf-total-degree p ts)))
    (every (lambda (term) (= (apply + (car term)) degree)) (rf-terms p ts))))

;; For p(t) with constant coefficients, the combinations of log(w - root) are the integrals of
;; w^j/p(w), which the integrator of rational functions writes in real form.
(define (root-logarithms p t w field)
  (let ((fractions (map (lambda (j) (/ (expt t j) p)) (iota (rf-degree p t))))
        (dw (derive w field)))
    (make-logarithm
     (map (lambda (fraction) (normal (* dw (rf-substitute fraction (list (cons t w)))) field))
          fractions)
     #f
     (lambda (cs model)
       (express-rational-integral (rf-dot cs fractions) t (rf->expr w) (field-variable field))))))

;; A quadratic in t, or in a power of t, is P^2 - k Q^2 if its discriminant is k Q^2.
(define (quadratic-angle p t field)
  (let* ((n (rf-degree p t))
         (a (rf-leading-coefficient p t))
         (b (rf-coefficient p t (quotient n 2)))
         (c (rf-coefficient p t 0))
         (w (expt t (quotient n 2))))
    (and (even? n)
         (equal? p (+ (* a w w) (* b w) c))
         (receive (k q) (square-class (- (* b b) (* 4 a c)))
           (and (constant-in? k field) (angle (+ (* 2 a w) b) q k field))))))

;;; Square roots

(define (square-roots field)
  (filter (lambda (g)
            (and (eq? (generator-kind g) 'radical)
                 (not (eqv? (generator-slope g) 0))
                 (let ((y (generator-element g)))
                   (= (rf-degree (cdr (assoc y (field-relations field))) y) 2))))
          (field-generators field)))

;; Angles for y = sqrt b. Each guess (k . P) has k b close to P^2, at infinity or at a pole.
(define (radical-logarithms generator poles field)
  (let* ((y (generator-element generator))
         (b (generator-argument generator))
         (guesses (append-map (lambda (t)
                                (append (guesses-at-infinity b t)
                                        (append-map (lambda (p) (guesses-at-pole b p t)) poles)))
                              (generators-in b field))))
    (filter-map (lambda (guess)
                  (let ((k (car guess))
                        (p (cdr guess)))
                    (and (constant-in? k field)
                         (only-known-factors? (- (* p p) (* k b)) poles field)
                         (angle p y k field))))
                (delete-duplicates guesses))))

(define (only-known-factors? f poles field)
  (and (not (eqv? f 0))
       (every (lambda (factor) (member (car factor) poles))
              (irreducible-factors (rf-numerator f) field))))

;; The series for the square root of 1 + c1 h + c2 h^2 + ..., given (1 c1 c2 ...), to n terms.
(define (square-root-series cs n)
  (let next ((found '(1)) (cs (cdr cs)))
    (if (= (length found) n)
        (reverse found)
        (let* ((inner (drop-right found 1))
               (term (/ (- (car cs) (rf-dot inner (reverse inner))) 2)))
          (next (cons term found) (cdr cs))))))

(define (divided-by-first cs)
  (map (lambda (c) (/ c (car cs))) cs))

;; The guess for b = first * series^2, which moves the square part of `first` into P.
(define (guess first series)
  (receive (k s) (square-class first)
    (cons (/ 1 k) (* s series))))

(define (guesses-at-infinity b t)
  (let ((cs (reverse (rf-coefficients b t)))
        (n (rf-degree b t)))
    (if (even? n)
        (let ((series (square-root-series (divided-by-first cs) (+ (/ n 2) 1))))
          (list (guess (car cs) (rf-from-coefficients (reverse series) t))))
        '())))

(define (guesses-at-pole b p t)
  (charge! 1)
  (cond ((or (rf-free? p (list t)) (eqv? (rf-remainder b p t) 0)) '())
        ((= (rf-degree p t) 1)
         (let* ((h (rf-monic p t))
                (cs (rf-coefficients (rf-substitute b (list (cons t (- (* 2 t) h)))) t)))
           (map (lambda (n)
                  (guess (car cs)
                         (rf-dot (square-root-series (divided-by-first cs) n)
                                 (map (lambda (j) (expt h j)) (iota n)))))
                (iota (+ (quotient (rf-degree b t) 2) 1) 1))))
        (else (map (lambda (c) (guess (- b (* c p)) 1)) (square-members b p t)))))

;; The c for which b - c p may be a square: it is constant, or has a repeated root.
(define (square-members b p t)
  (if (<= (rf-degree b t) (rf-degree p t) 4)
      (let* ((c (kernel->rf (fresh-variable)))
             (discriminant (rf-discriminant (- b (* c p)) t)))
        (if (eqv? discriminant 0)
            '()
            (filter-map (lambda (factor)
                          (and (= (rf-degree (car factor) c) 1)
                               (- c (rf-monic (car factor) c))))
                        (cdr (rf-factor discriminant c)))))
      '()))
