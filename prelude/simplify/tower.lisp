;;; An expression as a rational function of as few independent kernels as can be found.
;;;
;;;   - Exponentials of multiples of one term are powers of one kernel.
;;;   - Sines and cosines are rational in the tangent of half their angle.
;;;   - A root or logarithm is taken of each irreducible factor apart, once its sign is known.
;;;   - Any other function is a kernel, the same one for equal arguments.
;;;
;;; The only relations left are those of the roots, y^n = p, so reducing by them shows whether
;;; the expression is zero. Each step keeps the value except at isolated points, such as the poles
;;; of the half-angle tangent, where continuity takes over.

(define-library (calculisp simplify tower)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify angles)
          (calculisp simplify cases) (calculisp simplify trigonometric))
  (export tower-form))

(define-record-type <tower>
  (make-tower signs units converted kernels origins relations)
  tower?
  (signs tower-signs)                           ; the case of signs in force
  (units tower-units)
  (converted tower-converted)                   ; expression key -> rf
  (kernels tower-kernels)                       ; origin -> rf of the kernel
  (origins tower-origins)                       ; rf of a kernel -> origin
  (relations tower-relations set-tower-relations!))

;; The reduced rf of e, in one case of signs.
(define (tower-form e signs units)
  (until-units-settle
   units
   (lambda ()
     (let ((tower (make-tower signs units
                              (make-hash-table) (make-hash-table) (make-hash-table) '())))
       (reduced tower (convert tower e))))))

(define (reduced tower f) (reduce-powers f (tower-relations tower)))

;; With a denominator free of roots, equal functions have the same form.
(define (normal tower e)
  (let ((f (reduced tower (convert tower e))))
    (or (and (not (rf-free? (rf-denominator f) (map car (tower-relations tower))))
             (rationalised f (tower-relations tower)))
        f)))

(define (convert tower e)
  (expression->rf e (lambda (u)
                      (hash-table-intern! (tower-converted tower) (expression-key u)
                                          (lambda () (convert-kernel tower u))))))

(define (convert-kernel tower u)
  (cond ((or (symbol? u) (held-form? u) (condition? u) (call-of? 'piecewise u)) (kernel->rf u))
        ;; Fewer kinds of kernel mean fewer hidden relations.
        ((or (as-quotient u) (as-definition u))
         => (lambda (meaning) (convert tower meaning)))
        ((power? u) (power tower (normal tower (base u)) (normal tower (exponent u))))
        (else
         (case (operator u)
           ((exp) (exponential tower (normal tower (argument u))))
           ((log) (logarithm tower (normal tower (argument u))))
           ((sin) (car (angle tower (normal tower (argument u)))))
           ((cos) (cdr (angle tower (normal tower (argument u)))))
           ((abs) (absolute-value tower (normal tower (argument u))))
           (else (other-call tower (operator u)
                             (map (lambda (e) (normal tower e)) (operands u))))))))

;;; Kernels. An origin is a list such as (log p) or (expt p 1/2), with rfs for operands.

(define (kernel tower origin)
  (hash-table-intern!
   (tower-kernels tower) origin
   (lambda ()
     (let* ((e (cons (car origin) (map rf->expr (cdr origin))))
            (k (kernel->rf e)))
       (hash-table-set! (tower-origins tower) k origin)
       (when (power? origin)
         (set-tower-relations! tower (cons (root-relation e (/ (exponent origin)) (base origin))
                                           (tower-relations tower))))
       k))))

(define (origin-of tower f head)
  (let ((origin (hash-table-ref/default (tower-origins tower) f #f)))
    (and (call-of? head origin) origin)))

;; A function with no algebra of its own. Only its exact values and its parity are used.
(define (other-call tower name arguments)
  (let ((parity (function-property name 'parity)) (u (car arguments)))
    (cond ((and (every number? arguments)
                (let ((value (make-expression name arguments)))
                  (and (not (contains-operator? value (list name))) (convert tower value)))))
          ((and parity (< (rf-sign u) 0))
           (* (if (eq? parity 'odd) -1 1) (other-call tower name (list (- u)))))
          ((and (eq? name 'atan) (complementary-angle tower u)))
          (else (kernel tower (cons name arguments))))))

;; atan u + atan 1/u = pi/2, with the sign of u.
(define (complementary-angle tower u)
  (and-let* ((other (hash-table-ref/default (tower-kernels tower) (list 'atan (/ u)) #f))
             (sign (sign-of tower u)))
    (- (* sign 1/2 (kernel->rf 'pi)) other)))

(define (imaginary tower) (kernel tower '(expt -1 1/2)))

;;; Exponentials and angles turn sums into products, so their arguments are taken term by term.

;; f as a list of (number . rest): the terms of its polynomial part, then those of the rest.
(define (additive-terms f)
  (define (monomials-over-denominator f)
    (let ((kernels (rf-kernels f)) (below (rf-denominator f)))
      (map (lambda (term)
             (let* ((part (/ (* (cdr term) (rf-monomial kernels (car term))) below))
                    (c (rf-numeric-content part)))
               (cons c (/ part c))))
           (if (eqv? f 0) '() (rf-terms (rf-numerator f) kernels)))))
  (let ((whole (polynomial-part f)))
    (append (monomials-over-denominator whole) (monomials-over-denominator (- f whole)))))

(define (polynomial-part f)
  (if (rf-polynomial? f)
      f
      (let ((below (rf-denominator f)))
        (rf-quotient (rf-numerator f) below (car (rf-kernels below))))))

;; f/i, if f has the factor i.
(define (imaginary-coefficient tower f)
  (and (not (rf-free? f (list imaginary-unit)))
       (let ((rest (/ f (imaginary tower))))
         (and (rf-free? rest (list imaginary-unit)) rest))))

(define (exponential tower f)
  (reduce rf-times 1 (map (lambda (term) (exponential-of-term tower (car term) (cdr term)))
                          (additive-terms f))))

;; exp(c m), for a number c.
(define (exponential-of-term tower c m)
  (cond ((origin-of tower m 'log) => (lambda (origin) (power tower (argument origin) c)))
        ((and-let* ((origin (origin-of tower m 'lambert-w)) ((integer? c)))
           (rf-power (/ (argument origin) m) c)))
        ((imaginary-coefficient tower m)
         => (lambda (theta)
              (let ((a (angle tower (* c theta))))
                (+ (cdr a) (* (imaginary tower) (car a))))))
        (else (let ((unit (unit-for! (tower-units tower) (list 'exp m) c)))
                (rf-power (kernel tower (list 'exp (* unit m))) (/ c unit))))))

;; The pair (sin f . cos f).
(define (angle tower f)
  (fold add-angles '(0 . 1) (map (lambda (term) (angle-of-term tower (car term) (cdr term)))
                                 (additive-terms f))))

(define (add-angles a b)
  (cons (+ (rf-times (car a) (cdr b)) (rf-times (cdr a) (car b)))
        (- (rf-times (cdr a) (cdr b)) (rf-times (car a) (car b)))))

(define (multiply-angle a n)
  (cond ((< n 0) (multiply-angle (cons (- (car a)) (cdr a)) (- n)))
        ((= n 1) a)
        ((odd? n) (add-angles a (multiply-angle a (- n 1))))
        (else (multiply-angle (add-angles a a) (/ n 2)))))

;; The angle c m, for a number c. Twelfths of pi come from 1/12 = 1/3 - 1/4.
(define (angle-of-term tower c m)
  (cond ((and (equal? m (kernel->rf 'pi)) (memv (denominator c) '(1 2 3 4 6)))
         (cons (convert tower (make-call 'sin (mul c 'pi)))
               (convert tower (make-call 'cos (mul c 'pi)))))
        ((and (equal? m (kernel->rf 'pi)) (= (denominator c) 12))
         (add-angles (angle-of-term tower (* 4 c) m) (angle-of-term tower (* -3 c) m)))
        ((imaginary-coefficient tower m)
         => (lambda (u)
              (let ((up (exponential tower (* c u))))
                (cons (* (imaginary tower) (/ (- up (/ up)) 2)) (/ (+ up (/ up)) 2)))))
        ((and (integer? c) (inverse-angle tower m)) => (lambda (a) (multiply-angle a c)))
        (else (let* ((unit (unit-for! (tower-units tower) (list 'angle m) c))
                     (t (kernel tower (list 'tan (* unit 1/2 m))))
                     (square (* t t)))
                (multiply-angle (cons (/ (* 2 t) (+ 1 square)) (/ (- 1 square) (+ 1 square)))
                                (/ c unit))))))

;; The sine and cosine of asin u or atan u are algebraic.
(define (inverse-angle tower m)
  (cond ((origin-of tower m 'asin)
         => (lambda (origin)
              (let ((u (argument origin)))
                (cons u (power tower (reduced tower (- 1 (* u u))) 1/2)))))
        ((origin-of tower m 'atan)
         => (lambda (origin)
              (let* ((u (argument origin))
                     (cosine (power tower (reduced tower (+ 1 (* u u))) -1/2)))
                (cons (* u cosine) cosine))))
        (else #f)))

;;; Roots and logarithms turn products into products and sums, so theirs are factored.

;; Two values: a list of (p . multiplicity) with each p positive, and what remains of f.
;; That is 1 or -1, unless some factors are complex or of unknown sign.
(define (positive-factors tower f)
  (let* ((factorization (affordable-factors f))
         (c (car factorization)))
    (let next ((entries (cdr factorization))
               (found (prime-factors (abs c)))
               (rest (sign-of-number c)))
      (if (null? entries)
          (values found rest)
          (let* ((p (caar entries)) (m (cdar entries)) (sign (irreducible-sign tower p)))
            (if sign
                (next (cdr entries) (alist-cons (* sign p) m found) (* rest (expt sign m)))
                (next (cdr entries) found (* rest (expt p m)))))))))

(define (sign-of-number c) (if (< c 0) -1 1))

(define (prime-factors c)
  (append (evident-factors (numerator c))
          (map (lambda (entry) (cons (car entry) (- (cdr entry))))
               (evident-factors (denominator c)))))

;; 1, -1 or #f.
(define (sign-of tower f)
  (and (not (eqv? f 0))
       (receive (positives rest) (positive-factors tower f)
         (and (number? rest) rest))))

(define (irreducible-sign tower p)
  (and (real-valued? (tower-signs tower) p)
       (polynomial-sign (tower-signs tower) p (lambda () (sign-by-conjugate tower p)))))

;; p = a + b y, for the newest square root y in it, as the list (a b y); or #f.
(define (square-root-parts tower p)
  (and-let* ((relation (find (lambda (entry) (not (rf-free? p (list (car entry)))))
                             (tower-relations tower)))
             (y (car relation))
             ((eqv? (exponent y) 1/2))
             ((= (rf-degree p y) 1))
             ((not (eqv? (rf-coefficient p y 0) 0))))
    (list (rf-coefficient p y 0) (rf-coefficient p y 1) (kernel->rf y))))

(define (conjugate parts) (- (first parts) (* (second parts) (third parts))))
(define (norm tower p parts) (reduced tower (* p (conjugate parts))))

;; When a and b y differ in sign, the one with the greater square wins.
(define (sign-by-conjugate tower p)
  (and-let* ((parts (square-root-parts tower p))
             (a (sign-of tower (first parts)))
             (b (sign-of tower (second parts))))
    (if (= a b)
        a
        (and-let* ((difference (sign-of tower (norm tower p parts))))
          (* a difference)))))

;; Of two conjugates only one gets a root or logarithm of its own: the other is the norm over it.
;; For that other one, this is the pair (|norm| . |conjugate|).
(define (through-conjugate tower p)
  (and-let* ((parts (square-root-parts tower p))
             ((not (= (rf-sign (first parts)) (rf-sign (second parts)))))
             (sign (sign-of tower (norm tower p parts))))
    (cons (* sign (norm tower p parts)) (* sign (conjugate parts)))))

(define (absolute-value tower f)
  (if (eqv? f 0)
      0
      (receive (positives rest) (positive-factors tower f)
        (* (/ f rest)
           (cond ((number? rest) 1)
                 ((real-valued? (tower-signs tower) rest)
                  (root-kernel tower (reduced tower (* rest rest)) 1/2))
                 (else (kernel tower (list 'abs (* (rf-sign rest) rest)))))))))

(define (power tower f n)
  (cond ((exact-integer? n) (rf-power f n))
        ((eqv? f 0) (if (and (number? n) (> n 0)) 0 (undefined-here "division by zero")))
        ((not (number? n)) (exponential tower (reduced tower (* n (logarithm tower f)))))
        (else (receive (positives rest) (positive-factors tower f)
                (fold (lambda (entry product)
                        (rf-times product (positive-power tower (car entry) (* n (cdr entry)))))
                      (case rest
                        ((1) 1)
                        ((-1) (root-of-unity tower n))
                        (else (root-kernel tower rest n)))
                      positives)))))

(define (root-of-unity tower n)
  (cond ((= (denominator n) 2) (expt (imaginary tower) (modulo (numerator n) 4)))
        ((memv (denominator n) '(3 4 6 12))
         (exponential tower (* n (imaginary tower) (kernel->rf 'pi))))
        (else (root-kernel tower -1 n))))

(define (positive-power tower p n)
  (cond ((integer? n) (rf-power p n))
        ((origin-of tower p 'exp) => (lambda (origin) (exponential tower (* n (argument origin)))))
        ((origin-of tower p 'expt)
         => (lambda (origin) (positive-power tower (base origin) (* n (exponent origin)))))
        ((denested tower p) => (lambda (root) (power tower root (* 2 n))))
        ((through-conjugate tower p)
         => (lambda (pair) (rf-times (power tower (car pair) n) (power tower (cdr pair) (- n)))))
        ((and (= (denominator n) 2) (through-earlier-root tower p n)))
        (else (root-kernel tower p n))))

;; sqrt(5 + sqrt 5) sqrt(5 + 2 sqrt 5) denests, so only the first of them gets a kernel.
(define (through-earlier-root tower p n)
  (define (nested-surd? f) (and (every constant? (rf-kernels f)) (square-root-parts tower f)))
  (and (nested-surd? p)
       (any (lambda (relation)
              (and-let* ((q (base (origin-of tower (kernel->rf (car relation)) 'expt)))
                         ((and (not (equal? q p)) (nested-surd? q) (eqv? (sign-of tower q) 1)))
                         (joint (denested tower (reduced tower (* p q)))))
                (rf-times (rf-power joint (* 2 n)) (root-kernel tower q (- n)))))
            (tower-relations tower))))

;; f^n as a power of a kernel, a root of f that cannot be taken further apart.
(define (root-kernel tower f n)
  (let ((unit (unit-for! (tower-units tower) (list 'root f) (/ (denominator n)))))
    (rf-times (rf-power f (floor n))
              (rf-power (kernel tower (list 'expt f unit)) (/ (- n (floor n)) unit)))))

;; When the norm of a + b y is a square d^2, its root is sqrt((a + d)/2) +- sqrt((a - d)/2).
(define (denested tower p)
  (and-let* ((parts (square-root-parts tower p))
             (d (exact-square-root (norm tower p parts)))
             (sign (sign-of tower (second parts)))
             (order (sign-of tower d))
             (halves (map (lambda (s) (/ (+ (first parts) (* s order d)) 2)) '(1 -1)))
             ((every (lambda (half) (eqv? (sign-of tower half) 1)) halves)))
    (reduced tower (+ (power tower (car halves) 1/2) (* sign (power tower (cadr halves) 1/2))))))

(define (exact-square-root f)
  (and-let* (((not (eqv? f 0)))
             (factorization (rf-square-free-factors f))
             (c (sqrt (car factorization)))
             ((and (exact? c) (real? c)))
             ((every (lambda (entry) (even? (cdr entry))) (cdr factorization))))
    (fold (lambda (entry root) (* root (expt (car entry) (/ (cdr entry) 2))))
          c
          (cdr factorization))))

(define (logarithm tower f)
  (when (eqv? f 0) (undefined-here "log has no value at 0"))
  (receive (positives rest) (positive-factors tower f)
    (fold (lambda (entry sum) (+ sum (* (cdr entry) (positive-logarithm tower (car entry)))))
          (if-let (k (half-turns tower rest))
            (if (zero? k) 0 (* k (imaginary tower) (kernel->rf 'pi)))
            (kernel tower (list 'log rest)))
          positives)))

;; The k for which f is exp(k pi i), if f is 1, -1, i or -i.
(define (half-turns tower f)
  (if (number? f)
      (if (= f 1) 0 1)
      (and-let* ((c (imaginary-coefficient tower f)) ((memv c '(1 -1))))
        (/ c 2))))

(define (positive-logarithm tower p)
  (cond ((origin-of tower p 'exp) => argument)
        ((origin-of tower p 'expt)
         => (lambda (origin) (* (exponent origin) (positive-logarithm tower (base origin)))))
        ((through-conjugate tower p)
         => (lambda (pair) (- (logarithm tower (car pair)) (logarithm tower (cdr pair)))))
        (else (kernel tower (list 'log p)))))
