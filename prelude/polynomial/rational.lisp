;;; An expression as one fraction.
;;;
;;; `together` goes by the factors that it can see. `cancel` hands the expression to the polynomial
;;; engine, with calls and roots as unknowns, and gets back a fraction in lowest terms.
;;; Denominators are not rationalised, as that could make 0/0 where the input has a value.

(define-library (calculisp polynomial rational)
  (import (calculisp expression) (calculisp polynomial expand) (calculisp polynomial powers))
  (export together-expression rational-normal numerator-and-denominator rational-ratio)
  (public together cancel))

;; Put e over a common denominator, multiplying nothing out.
;;   (together '(+ (/ 1 x) (/ 1 y)))  =>  (/ (+ x y) (* x y))
(define (together e)
  (on-expression 'together
                 (on-each-side (lambda (e) (together-expression (show-shared-factors e))))
                 e))

;; Write e as one fraction in lowest terms, its numerator and denominator multiplied out.
;;   (cancel '(/ (- (expt x 2) 1) (+ x 1)))  =>  (- x 1)
(define (cancel e) (on-expression-exactly 'cancel (on-each-side lowest-terms) e))

(define (on-each-side procedure)
  (lambda (e) (if (call-of? '= e) (map-operands procedure e) (procedure e))))

(define (lowest-terms e)
  (receive (above below) (numerator-and-denominator e)
    (if (written-with-minus? below) (div (neg above) (neg below)) (div above below))))

;;; A common denominator.

;; Denominators with a common divisor, such as x^2 - 1 and x + 1, are factored so that it shows.
(define (show-shared-factors e)
  (define (shares-factor? p others)
    (any (lambda (q) (and (not (eq? p q)) (not (number? (rf-poly-gcd p q))))) others))
  (let ((sums (distinct (sum-denominators e))))
    (if (<= 2 (length sums) most-denominators-to-compare)
        (let ((polynomials (map expr->rf sums)))
          (substitute-all e (filter-map (lambda (sum p)
                                          (and (shares-factor? p polynomials)
                                               (cons sum (rf->factored p))))
                                        sums
                                        polynomials)))
        e)))

(define most-denominators-to-compare 20)

;; Only short sums of monomials of low degree, which are quick to factor.
(define (sum-denominators e)
  (define (simple? factor)
    (or (ratio? factor)
        (and (not (sum? (base factor))) (exact-integer? (exponent factor))
             (< 0 (exponent factor) 30) (not (has-decimals? factor)))))
  (cond ((or (sum? e) (product? e)) (append-map sum-denominators (operands e)))
        ((and (integer-power? e) (sum? (base e)) (< (exponent e) 0)
              (< (expression-size e) 100)
              (every simple? (append-map factors (terms (base e)))))
         (list (base e)))
        (else '())))

(define (together-expression e)
  (cond ((sum? e) (over-common-denominator (map together-expression (operands e))))
        ((product? e) (map-operands together-expression e))
        ((integer-power? e)
         (pow (together-expression (base e)) (exponent e)))
        (else e)))

(define (over-common-denominator fractions)
  (define (denominator-of e) (receive (above below) (split-fraction e) below))
  (let ((common (fold least-common-multiple 1 (map denominator-of fractions))))
    (div (add-all (map (lambda (fraction) (mul fraction common)) fractions)) common)))

;; Of two products, going by the factors that they show.
(define (least-common-multiple a b)
  (receive (missing spare) (split-fraction (div a b))
    (mul b missing)))

;;; The normal form.

(define (rational-normal e)
  (with-exact-numbers (lambda (e)
                        (receive (above below) (numerator-and-denominator e) (div above below)))
                      e))

(define (numerator-and-denominator e)
  (receive (f roots) (rf-with-roots (exactify e))
    (let ((f (reduce-roots f roots)))
      (if (rf-polynomial? f)
          (values (expand-outer (rf->expr f)) 1)
          (values (expand-outer (rf->expr (rf-numerator f)))
                  (expand-outer (rf->expr (rf-denominator f))))))))

;; A / B if that is a rational number, else #f.
(define (rational-ratio a b)
  (let* ((plain (div a b))
         (ratio (if (number? plain) plain (/ (expr->rf a) (expr->rf b)))))
    (and (number? ratio) ratio)))
