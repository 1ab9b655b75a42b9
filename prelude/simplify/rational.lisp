;;; An expression as one fraction.
;;;
;;; Calls and roots count as unknowns, but powers of one base are seen to be related: beside
;;; sqrt(x), x is its square, and the square of sqrt(x + 1) is x + 1. Denominators are not
;;; rationalised, as that could make 0/0 where the input has a value.

(define-library (calculisp simplify rational)
  (import (calculisp expression structure) (calculisp expression arithmetic)
          (calculisp expression traverse) (calculisp expression entry)
          (calculisp simplify fractions) (calculisp simplify expand))
  (export together-expression rational-normal numerator-and-denominator
          rf-with-roots reduce-roots root-relations)
  (public together cancel))

;; Put e over a common denominator, multiplying nothing out.
;;   (together '(+ (/ 1 x) (/ 1 y)))  =>  (/ (+ x y) (* x y))
(define (together e) (on-expression (on-each-side together-expression) e))

;; Write e as one fraction in lowest terms, its numerator and denominator multiplied out.
;;   (cancel '(/ (- (expt x 2) 1) (+ x 1)))  =>  (- x 1)
(define (cancel e) (on-expression-exactly (on-each-side rational-normal) e))

(define (on-each-side procedure)
  (lambda (e) (if (call-of? '= e) (map-operands procedure e) (procedure e))))

(define (together-expression e)
  (cond ((sum? e) (over-common-denominator (map together-expression (operands e))))
        ((product? e) (map-operands together-expression e))
        ((and (power? e) (exact-integer? (exponent e)))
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
  (with-exact-numbers (lambda (e) (call-with-values (lambda () (numerator-and-denominator e)) div))
                      e))

(define (numerator-and-denominator e)
  (receive (f roots) (rf-with-roots (exactify e))
    (let ((f (reduce-roots f roots)))
      (if (rf-polynomial? f)
          (values (expand-outer (rf->expr f)) 1)
          (values (expand-outer (rf->expr (rf-numerator f)))
                  (expand-outer (rf->expr (rf-denominator f))))))))

;; e as an rf, and its roots as a list of (kernel order radicand), where kernel^order = radicand.
(define (rf-with-roots e)
  (define units (make-units))
  (define roots '())

  (define (convert u)
    (cond ((call-of? 'exp u) (convert-power (make-exp 1) (argument u)))
          ((power? u) (convert-power (base u) (exponent u)))
          (else (generator-power u 1 1))))

  (define (convert-power b n)
    (reduce rf-times 1
            (map (lambda (term)
                   (let ((c (numeric-factor term)) (rest (without-numeric-factor term)))
                     (cond ((not (eqv? rest 1)) (generator-power b rest c))
                           ((or (symbol? b) (same? b (make-exp 1))) (generator-power b 1 c))
                           ((and (call? b) (not (call-of? 'exp b))) (generator-power b 1 c))
                           (else (root-power b c)))))
                 (terms (distribute-products n)))))

  ;; b^(c n), as a power of the kernel b^(unit n).
  (define (generator-power b n c)
    (let ((unit (unit-for! units (cons (expression-key b) (expression-key n))
                           (if (eqv? n 1) (/ (denominator c)) c))))
      (rf-power (kernel->rf (pow b (mul unit n))) (/ c unit))))

  (define (root-power b c)
    (cond ((integer? c) (rf-power (expression->rf b convert) c))
          ((and (exact-integer? b) (> b 0))
           (reduce rf-times 1 (map (lambda (entry) (simple-root (car entry) (* c (cdr entry))))
                                   (evident-factors b))))
          ((and (sum? b) (not (= (content b) 1)))
           (rf-times (expression->rf (pow (content b) c) convert)
                     (simple-root (distribute-number (div b (content b))) c)))
          (else (simple-root b c))))

  (define (simple-root b c)
    (let* ((unit (unit-for! units (expression-key b) (/ (denominator c))))
           (kernel (pow b unit)))
      (cond ((= unit 1) (rf-power (expression->rf b convert) c))
            (else (unless (assoc kernel roots same?)
                    (let ((radicand (expression->rf b convert)))
                      (set! roots (cons (list kernel (/ unit) radicand) roots))))
                  (rf-power (kernel->rf kernel) (/ c unit))))))

  (let ((f (until-units-settle units (lambda () (set! roots '()) (expression->rf e convert)))))
    (values f roots)))

;; The positive number that leaves a sum's coefficients whole and coprime.
(define (content sum)
  (let ((coefficients (map numeric-factor (operands sum))))
    (/ (fold gcd 0 (map numerator coefficients)) (fold lcm 1 (map denominator coefficients)))))

(define (root-relations roots)
  (map (lambda (root)
         (cons (car root) (rf-numerator (- (rf-power (kernel->rf (car root)) (cadr root))
                                           (caddr root)))))
       roots))

(define (reduce-roots f roots)
  (cond ((null? roots) f)
        ((rf-reduce-powers f (root-relations roots)))
        (else (error "division by zero"))))
