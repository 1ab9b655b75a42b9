;;; Sums, products and powers that simplify as they are built.
;;;
;;; Given canonical operands, each constructor gives a canonical result. A law is used only where
;;; it holds for principal values: x^a x^b = x^(a+b) always, but (x^a)^b = x^(ab) and
;;; (xy)^a = x^a y^a only when the exponent is an integer or the signs are known.

(define-library (calculisp expression arithmetic)
  (import (calculisp expression signs) (calculisp expression structure))
  (extension-point known-integer?)
  (export add add-all mul mul-all sub div neg pow make-exp make-abs number->expression
          distribute-number distribute rectangular-parts))

(define (add-all terms) (merge-terms terms))
(define (mul-all factors) (merge-factors factors multiply-like-factors))

(define (add . terms) (merge-terms terms))
(define (mul . factors) (merge-factors factors multiply-like-factors))
(define (neg a) (mul-all (list -1 a)))
(define (sub a b) (add-all (list a (neg b))))
(define (div a b) (mul-all (list a (pow b -1))))

(define (multiply-like-factors like)
  (let ((first (car like)))
    (cond ((call-of? 'exp first) (make-exp (add-all (map argument like))))
          ((surd? first) (merge-surds like))
          (else (pow (base first) (add-all (map exponent like)))))))

;; The factor times each term of e.
(define (distribute factor e)
  (add-all (map (lambda (term) (mul factor term)) (terms e))))

;; 2(x + 1) as 2x + 2.
(define (distribute-number e)
  (if (product? e) (scale-terms 1 (list e)) e))

;; A complex number is spelt with the imaginary unit.
(define (number->expression z)
  (if (or (exact-integer? z) (real? z))
      z
      (add (real-part z) (mul (imag-part z) imaginary-unit))))

;;; Powers.

(define (pow b n)
  (cond ((eqv? n 1) b)
        ((number? b) (power-of-number b n))
        ((eqv? n 0) 1)
        ((and (not (exact-integer? n)) (or (eqv? n 0.0) (eqv? n 1.0))) (pow b (exact n)))
        ((symbol? b) (held-power b n))
        (else (case (operator b)
                ((expt) (power-of-power b n))
                ((*) (power-of-product b n))
                ((exp) (power-of-exponential b n))
                ((abs) (power-of-absolute-value b n))
                ((cbrt root) (power-of-real-root b n))
                (else (held-power b n))))))

(define (held-power b n) (list 'expt b (if (pair? n) (distribute-number n) n)))

(define (even-integer? n) (and (exact-integer? n) (even? n)))

(define (power-of-power power n)
  (let ((b (base power)) (m (exponent power)))
    (cond ((or (exact-integer? n)
               (and (number? m) (< -1 m 1))
               (and (known-nonnegative? b) (known-real? m)))
           (pow b (mul m n)))
          ((and (even-integer? m) (exact-integer? (mul m n)) (known-real? b))
           (pow (make-abs b) (mul m n)))
          (else (held-power power n)))))

(define (power-of-product product n)
  (define (raise-each factors) (map (lambda (factor) (pow factor n)) factors))
  (let ((c (numeric-factor product)))
    (cond ((exact-integer? n) (mul-all (raise-each (factors product))))
          ((not (= (abs c) 1))
           (mul (pow (abs c) n) (pow (mul (if (< c 0) -1 1) (without-numeric-factor product)) n)))
          (else
           (receive (outside inside) (partition (lambda (f) (leaves-root? f n)) (factors product))
             (if (null? outside)
                 (held-power product n)
                 (mul-all (raise-each (cons (mul-all inside) outside)))))))))

;; A factor that is not negative may leave a root. It does when that makes things simpler.
(define (leaves-root? factor n)
  (and (not (number? factor))
       (if (exact-integer? (mul (exponent factor) n))
           (known-nonnegative? factor)
           (and (or (constant? factor) (not (sum? (base factor))))
                (known-positive? (base factor))
                (known-real? (exponent factor))))))

(define (power-of-exponential b n)
  (if (or (exact-integer? n) (known-real? (argument b)))
      (make-exp (mul (argument b) n))
      (held-power b n)))

(define (power-of-absolute-value b n)
  (if (and (even-integer? n) (known-real? (argument b)))
      (pow (argument b) n)
      (held-power b n)))

(define (power-of-real-root b n)
  (let ((whole (div n (root-order b))))
    (if (and (exact-integer? n) (exact-integer? whole)) (pow (argument b) whole) (held-power b n))))

;;; Powers of numbers. A surd has an exponent between 0 and 1: 12^(1/2) is 2 * 3^(1/2).

(define (power-of-number b n)
  (cond ((eqv? b 1) 1)
        ((zero? b) (power-of-zero b n))
        ((and (exact-integer? n) (exact? b)) (expt b n))
        ((not (number? n)) (if (eqv? b -1) (alternating-sign n) (held-power b n)))
        ((or (inexact? b) (inexact? n)) (checked-decimal (expt b n) (list 'expt b n)))
        ((= b -1) (root-of-unity n))
        ((< b 0) (mul (root-of-unity n) (pow (- b) n)))
        (else (merge-surds (list (held-power (numerator b) n)
                                 (held-power (denominator b) (- n)))))))

(define (power-of-zero zero n)
  (cond ((and (number? n) (zero? n)) 1)
        ((known-positive? n) zero)
        ((known-negative? n) (undefined-here "division by zero"))
        (else (held-power zero n))))

(define (checked-decimal value source)
  (if (finite? value)
      (number->expression value)
      (out-of-budget "a decimal in the expression is too large:" source)))

;; (-1)^n, without the terms of n that are assumed to be even.
(define (alternating-sign n)
  (define (even-term? term) (and (not (number? term)) (known-integer? (div term 2))))
  (receive (even others) (partition even-term? (terms (distribute-number n)))
    (if (null? even) (held-power -1 n) (pow -1 (add-all others)))))

;; (-1)^n, with an exponent between 0 and 1.
(define (root-of-unity n)
  (let ((whole (floor n)))
    (mul (if (even? whole) 1 -1) (held-power -1 (- n whole)))))

(define (surd? e)
  (and (power? e) (exact-integer? (base e)) (> (base e) 0) (number? (exponent e))))

;;; The two functions that powers give rise to.

(define (make-exp u)
  (cond ((eqv? u 0) 1)
        ((and (number? u) (inexact? u)) (checked-decimal (exp u) (list 'exp u)))
        ((not (contains-operator? u '(log expt))) (list 'exp (distribute-number u)))
        (else
         (receive (plain rest) (partition exponential-of-term (terms (distribute-number u)))
           (if (null? plain)
               (list 'exp (distribute-number u))
               (mul-all (cons (make-exp (add-all rest)) (map exponential-of-term plain))))))))

(define pi-i (mul 'pi imaginary-unit))

;; exp(c log v) = v^c and exp(pi i/2) = i; #f for other terms.
(define (exponential-of-term term)
  (let ((c (numeric-factor term)) (rest (without-numeric-factor term)))
    (cond ((call-of? 'log rest) (pow (argument rest) c))
          ((and (same? rest pi-i) (exact-integer? (* 2 c))) (pow -1 c))
          ((and (not (free-of? rest imaginary-unit)) (known-integer? (div term pi-i)))
           (pow -1 (div term pi-i)))
          (else #f))))

(define (make-abs u)
  (cond ((number? u) (abs u))
        ((known-nonnegative? u) u)
        ((known-nonpositive? u) (neg u))
        ((product? u) (absolute-product (factors u)))
        ((and (power? u) (number? (exponent u))) (pow (make-abs (base u)) (exponent u)))
        ((written-with-minus? u) (make-abs (neg u)))
        ((complex-modulus u))
        (else (list 'abs u))))

(define (absolute-product factors)
  (receive (open settled) (partition (lambda (f) (call-of? 'abs (base (make-abs f)))) factors)
    (mul-all (cons (if (and (pair? open) (pair? (cdr open)))
                       (list 'abs (mul-all open))
                       (mul-all (map make-abs open)))
                   (map make-abs settled)))))

;; |a + bi|, for real a and b.
(define (complex-modulus u)
  (receive (a b) (rectangular-parts u)
    (and (not (eqv? b 0)) (known-real? a) (known-real? b) (pow (add (pow a 2) (pow b 2)) 1/2))))

;; Two values: a and b of e = a + bi. They are real if i is the only thing in e that is not.
(define (rectangular-parts e)
  (receive (imaginary real) (partition (lambda (t) (member imaginary-unit (factors t))) (terms e))
    (values (add-all real) (add-all (map (lambda (t) (div t imaginary-unit)) imaginary)))))
