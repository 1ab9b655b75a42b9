;;; Ways to write a fraction, among which `simplify` chooses: the numerator and the denominator
;;; each multiplied out or factored, and with roots moved from one to the other.

(define-library (calculisp simplify forms)
  (import (calculisp expression) (calculisp polynomial))
  (export rational-forms fraction-forms rationalised-forms))

(define most-terms-to-factor 150)
(define highest-degree-to-factor 60)
(define most-terms-to-rationalise 60)

(define (rational-forms e)
  (receive (f roots) (rf-with-roots e) (fraction-forms f roots)))

;; f and its roots are as `rf-with-roots` gives them.
(define (fraction-forms f roots)
  (let ((f (reduce-roots f roots)))
    (append-map (lambda (g) (written-forms g roots))
                (cons f (rationalised-forms f (root-relations roots))))))

(define (written-forms f roots)
  (if (number? f)
      (list f)
      (receive (f outside) (take-out-radicands f roots)
        (let ((number (rf-numeric-content f)))
          (quotient-forms number outside
                          (polynomial-forms (rf-numerator (/ f number)))
                          (polynomial-forms (rf-denominator (/ f number))))))))

;; Each top over each bottom, with the number in front or multiplied into the top.
(define (quotient-forms number outside tops bottoms)
  (define (over top bottom) (mul outside top (pow bottom -1)))
  (define (times c top) (distribute-number (mul c top)))
  (cons (over (times (numerator number) (car tops)) (mul (denominator number) (car bottoms)))
        (append-map (lambda (top)
                      (cons (over (times number top) (last bottoms))
                            (map (lambda (bottom) (mul number outside top (pow bottom -1)))
                                 bottoms)))
                    tops)))

;; Multiplied out, and factored.
(define (polynomial-forms p)
  (cond ((single-term? p) (list (rf->expr p)))
        ((and (<= (rf-size p) most-terms-to-factor)
              (<= (rf-total-degree p (rf-kernels p)) highest-degree-to-factor))
         (list (rf->expr p) (product-of-powers (rf-factors p))))
        (else (spend-products! (* (rf-size p) (rf-size p)))
              (list (rf->expr p) (product-of-powers (rf-square-free-factors p))))))

;; A factorization is (number (factor . multiplicity) ...).
(define (product-of-powers factorization)
  (fold (lambda (group product)
          (mul product (pow (shortest-product (map car (cdr group))) (car group))))
        (car factorization)
        (group-by cdr (cdr factorization))))

;; Sums are multiplied together if that is shorter: x^2 - 1, not (x - 1)(x + 1).
(define (shortest-product polynomials)
  (receive (monomials sums) (partition single-term? polynomials)
    (mul-all (cons (shorter (mul-all (map rf->expr sums)) (rf->expr (fold * 1 sums)))
                   (map rf->expr monomials)))))

;; A common factor may hide behind the relations: (x - 1)/(y - 1) is y + 1 if y^2 = x. It shows
;; when the denominator or the numerator is rationalised. But that may add a factor that can
;; vanish, so a form is kept only if its denominator is zero nowhere that the old one is not.
(define (rationalised-forms f relations)
  (define (involved? p) (and (not (single-term? p)) (not (rf-free? p (map car relations)))))
  (define (safe? g)
    (and (< (rf-size g) (+ (rf-size f) 2))
         (or (never-zero? (rf-denominator g))
             (and-let* ((quotient (rationalised (/ (expt (rf-denominator f) 2) (rf-denominator g))
                                                relations)))
               (never-zero? (rf-denominator quotient))))))
  (if (and (involved? (rf-denominator f)) (<= (rf-size f) most-terms-to-rationalise))
      (filter (lambda (g) (and g (safe? g)))
              (list (rationalised f relations)
                    (and-let* (((not (rf-free? (rf-numerator f) (map car relations))))
                               (reciprocal (rationalised (/ f) relations)))
                      (/ reciprocal))))
      '()))

(define (never-zero? p)
  (let ((e (rf->expr p)))
    (or (known-positive? e) (known-negative? e))))

;; Whole powers of a radicand leave f, to rejoin their root: (x^2 - 1) sqrt(x^2 - 1).
(define (take-out-radicands f roots)
  (define (divides? radicand p) (rf-polynomial? (/ p radicand)))
  (let next ((f f) (outside 1) (roots roots))
    (if (null? roots)
        (values f outside)
        (let* ((kernel (surd-kernel (car roots)))
               (written (base kernel))
               (radicand (surd-radicand (car roots))))
          (cond ((or (number? radicand) (not (rf-polynomial? radicand))
                     (rf-free? f (list kernel)))
                 (next f outside (cdr roots)))
                ((divides? radicand (rf-numerator f))
                 (next (/ f radicand) (mul outside written) roots))
                ((divides? radicand (rf-denominator f))
                 (next (* f radicand) (div outside written) roots))
                (else (next f outside (cdr roots))))))))
