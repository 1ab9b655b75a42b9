;;; Ways to write a fraction, among which `simplify` chooses: the numerator and the denominator
;;; each multiplied out or factored, and with roots moved from one to the other.

(define-library (calculisp simplify forms)
  (import (calculisp expression structure) (calculisp expression signs)
          (calculisp expression arithmetic) (calculisp simplify fractions)
          (calculisp simplify rational))
  (export fraction-forms rationalised-forms))

(define most-terms-to-factor 150)
(define highest-degree-to-factor 60)
(define most-terms-to-rationalise 60)

;; f and its roots are as `rf-with-roots` gives them.
(define (fraction-forms f roots)
  (let ((f (reduce-roots f roots)))
    (append-map (lambda (g) (written-forms g roots))
                (cons f (rationalised-forms f (root-relations roots))))))

(define (written-forms f roots)
  (if (number? f)
      (list f)
      (receive (f outside) (take-out-radicands f roots)
        (let* ((number (rf-numeric-content f))
               (numerators (polynomial-forms (rf-numerator (/ f number))))
               (denominators (polynomial-forms (rf-denominator (/ f number)))))
          (cons (mul (distribute-number (mul (numerator number) (car numerators)))
                     outside
                     (pow (mul (denominator number) (car denominators)) -1))
                (append-map (lambda (top)
                              (cons (mul outside (distribute-number (mul number top))
                                         (pow (last denominators) -1))
                                    (map (lambda (bottom) (mul number outside top (pow bottom -1)))
                                         denominators)))
                            numerators))))))

;; Multiplied out, and factored.
(define (polynomial-forms p)
  (cond ((<= (rf-size p) 2) (list (rf->expr p)))
        ((and (<= (rf-size p) most-terms-to-factor)
              (<= (rf-total-degree p (rf-kernels p)) highest-degree-to-factor))
         (list (rf->expr p) (product-of-powers (rf-factors p))))
        (else (spend! (* (rf-size p) (rf-size p)))
              (list (rf->expr p) (product-of-powers (rf-square-free-factors p))))))

;; Factors of one multiplicity are also tried multiplied together: x^2 - 1, not (x - 1)(x + 1).
(define (product-of-powers factorization)
  (let next ((entries (cdr factorization)) (product (car factorization)))
    (if (null? entries)
        product
        (receive (alike others) (partition (lambda (entry) (= (cdr entry) (cdar entries))) entries)
          (receive (monomials sums) (partition (lambda (p) (<= (rf-size p) 2)) (map car alike))
            (let* ((apart (mul-all (map rf->expr sums)))
                   (joined (rf->expr (fold * 1 sums)))
                   (best (if (< (expression-size joined) (expression-size apart)) joined apart)))
              (next others
                    (mul product (pow (mul-all (cons best (map rf->expr monomials)))
                                      (cdar entries))))))))))

;; A common factor may hide behind the relations: (x - 1)/(y - 1) is y + 1 if y^2 = x. It shows
;; when the denominator or the numerator is rationalised. But that may add a factor that can
;; vanish, so a form is kept only if its denominator is zero nowhere that the old one is not.
(define (rationalised-forms f relations)
  (define (involved? p) (and (> (rf-size p) 2) (not (rf-free? p (map car relations)))))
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
        (let ((written (base (caar roots))) (radicand (caddar roots)))
          (cond ((or (number? radicand) (not (rf-polynomial? radicand))
                     (rf-free? f (list (caar roots))))
                 (next f outside (cdr roots)))
                ((divides? radicand (rf-numerator f))
                 (next (/ f radicand) (mul outside written) roots))
                ((divides? radicand (rf-denominator f))
                 (next (* f radicand) (div outside written) roots))
                (else (next f outside (cdr roots))))))))
