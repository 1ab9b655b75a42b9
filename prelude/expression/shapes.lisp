;;; Questions about the shape of an expression, which tell a method whether it applies.

(define-library (calculisp expression shapes)
  (import (calculisp base list-tools) (calculisp expression arithmetic)
          (calculisp expression calls) (calculisp expression coefficients)
          (calculisp expression formula) (calculisp expression functions)
          (calculisp expression structure) (calculisp expression traverse))
  (export exponential? inverse-functions slope root-of-linear power-of? half-power? kernels-in
          calls-in rational-gcd trigonometric-functions integral-functions invert-linear
          rational-and-rest polynomial-and-rest group-by natural-exponent on-side
          exponential-product? oscillating-functions has-sum-factor? numeric-content))

(define trigonometric-functions (functions-with 'sides 'hyperbolic-sides))

(define oscillating-functions (cons 'sinc (functions-with 'sides)))

(define inverse-functions
  (map (lambda (name) (function-property name 'inverse)) trigonometric-functions))

;; The special functions whose derivatives are simpler than they are.
(define integral-functions
  '(erf erfi Ei li Si Ci Shi Chi polylog fresnel-s fresnel-c))

;; The a of a x + b, or #f.
(define (slope e x)
  (define (rate e)
    (cond ((eq? e x) 1)
          ((or (not (pair? e)) (free-of? e x)) 0)
          ((eq? (car e) '+) (and-let* ((rates (map-all rate (cdr e)))) (add-all rates)))
          ((eq? (car e) '*)
           (receive (constant rest) (split-factors e x)
             (and-let* (((not (product? rest))) (a (rate rest)))
               (if (eqv? a 1) constant (mul constant a)))))
          (else #f)))
  (let ((a (rate e)))
    (and (not (eqv? a 0)) a)))

(define (root-of-linear e x)
  (neg (div (substitute e x 0) (slope e x))))

;; The x at which the linear E takes the VALUE.
(define (invert-linear e value x)
  (add (div value (slope e x)) (root-of-linear e x)))

;; Is a factor of E a sum, or a power of one?
(define (has-sum-factor? e) (any (lambda (factor) (sum? (base factor))) (factors e)))

(define (power-of? e x)
  (and (eq? (base e) x) (free-of? (exponent e) x)))

;; Is E an odd power of the square root of something that depends on X?
(define (half-power? e x)
  (and (power? e) (rational? (exponent e)) (= (denominator (exponent e)) 2) (not (free-of? e x))))

;; The parts of E, other than X itself, of which E is a rational function and that depend on X.
(define (kernels-in e x)
  (let walk ((e e) (found '()))
    (cond ((or (eq? e x) (free-of? e x)) found)
          ((or (sum? e) (product? e)) (fold walk found (operands e)))
          ((integer-power? e) (walk (base e) found))
          ((member e found) found)
          (else (cons e found)))))

;; The calls of the functions NAMES, at any depth, that depend on X.
(define (calls-in e names x)
  (remove (lambda (call) (free-of? call x)) (calls-of names e)))

;; Two values: the product of the factors of E that are rational in X, and that of the others.
(define (rational-and-rest e x)
  (partition-factors (lambda (factor) (rational-in? factor x)) e))

;; The same for the factors that are polynomials in X.
(define (polynomial-and-rest e x)
  (partition-factors (lambda (factor) (polynomial-in? factor x)) e))

;; The ITEMS in groups of equal KEY, an expression: an alist in order of first appearance.
(define (group-by key items)
  (let ((groups (make-hash-table)))
    (for-each (lambda (item)
                (let* ((k (key item))
                       (name (expression-key k))
                       (group (hash-table-ref/default groups name '(#f))))
                  (hash-table-set! groups name (cons k (cons item (cdr group))))))
              items)
    (map (lambda (group) (cons (car group) (reverse (cdr group)))) (hash-table-values groups))))

;;; Ratios

;; The largest rational of which all the NUMBERS are whole multiples.
(define (rational-gcd numbers)
  (/ (apply gcd (map numerator numbers)) (apply lcm (map denominator numbers))))

;; The positive number that leaves the coefficients of the terms of E whole and coprime.
(define (numeric-content e) (rational-gcd (map numeric-factor (terms e))))

;;; Exponentials

(define (exponential? e x)
  (and (not (free-of? e x))
       (or (call-of? 'exp e)
           (and (power? e) (free-of? (base e) x))
           (and (power? e) (free-of? (exponent e) x) (exponential-product? (base e) x)))))

(define (exponential-product? e x)
  (every (lambda (factor) (or (free-of? factor x) (exponential? factor x))) (factors e)))

;; The w for which E, a product of exponentials, is a constant times e^w.
(define (natural-exponent e x)
  (cond ((free-of? e x) 0)
        ((product? e) (add-all (map (lambda (factor) (natural-exponent factor x)) (factors e))))
        ((call-of? 'exp e) (argument e))
        ((free-of? (base e) x) (mul (exponent e) (make-call 'log (base e))))
        (else (mul (exponent e) (natural-exponent (base e) x)))))

;;; Absolute values

;; E where the sign of G is SIDE, 1 or -1.
(define (on-side e g side)
  (substitute-all e `((,(formula (abs g)) . ,(mul side g)) (,(formula (sign g)) . ,side))))
