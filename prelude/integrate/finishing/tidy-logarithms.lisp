;;; The logarithms of an answer.
;;;
;;; In a term c log u, the argument may be multiplied by any constant, and atanh u may become
;;; atanh(1/u): the derivative stays the same. That freedom is used to make the term real where
;;; the integrand is, and short.

(define-library (calculisp integrate finishing tidy-logarithms)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp simplify)
          (calculisp calculus) (calculisp integrate search))
  (export tidy-logarithms))

(define (tidy-logarithms summands f x)
  (define (new-logarithm? term)
    (and (contains-operator? term '(log atanh))
         (receive (c rest) (split-factors term x)
           (and (call? rest) (memq (operator rest) '(log atanh)) (free-of? f rest)))))
  (receive (logarithms others) (partition new-logarithm? summands)
    (define (split factor?)
      (add-all (append-map (lambda (term) (split-up term factor? x)) logarithms)))
    (if (null? logarithms)
        summands
        (let ((apart (smallest (split #f)
                               (and (any (lambda (term) (has-fraction? term x)) logarithms)
                                    (split #t)))))
          (append (map (lambda (term) (well-conditioned (made-real term f x) x))
                       (paired (terms apart) f x))
                  others)))))

(define (has-fraction? term x)
  (any (lambda (call)
         (any (lambda (factor) (fraction-in? (if (integer-power? factor) factor (base factor)) x))
              (factors (argument call))))
       (calls-in term '(log) x)))

(define (fraction-in? e x) (and (rational-in? e x) (not (polynomial-in? e x))))

;; c log u as a list of terms, without constant factors, exponents and fractions in u.
(define (split-up term factor? x)
  (receive (c rest) (split-factors term x)
    (if (call-of? 'log rest)
        (receive (constant u) (split-factors (argument rest) x)
          (cond ((call-of? 'exp u) (terms (distribute c (argument u))))
                ((and (power? u) (free-of? (exponent u) x) (not (even-power? u)))
                 (split-up (mul c (exponent u) (make-call 'log (base u))) factor? x))
                (else (terms (or (and factor? (over-factors c u x))
                                 (mul c (make-call 'log (primitive u x))))))))
        (list (without-imaginary-argument c rest)))))

;; The logarithm of a rational function, as a sum over its factors.
(define (over-factors c u x)
  (and (fraction-in? u x)
       (expandable? u)
       (add-all (map (lambda (entry) (mul c (cdr entry) (make-call 'log (rf->expr (car entry)))))
                     (cdr (rf-square-free (expr->rf u) x))))))

;; atanh(i w) is i atan w. A w that is imaginary itself could lie on the cut of atan.
(define (without-imaginary-argument c call)
  (let ((w (div (argument call) imaginary-unit)))
    (if (free-of? w imaginary-unit)
        (mul c imaginary-unit (make-call 'atan w))
        (mul c call))))

(define (even-power? u)
  (and (integer-power? u) (even? (exponent u)) (not (symbol? (base u)))))

;; The sum U without a constant factor, if that is no longer.
(define (primitive u x)
  (or (and-let* (((sum? u))
                 ((not (plainly-primitive? u)))
                 ((expandable? u))
                 (r (expr->rf u))
                 ((not (number? r)))
                 ((every (lambda (kernel) (free-of? kernel x)) (rf-kernels (rf-denominator r))))
                 (top (rf-numerator r))
                 (whole (rf->expr (/ top (abs (rf-numeric-content top)))))
                 ((<= (printed-size whole) (+ (printed-size u) 1))))
        whole)
      u))

(define (plainly-primitive? sum)
  (and (eqv? (rational-gcd (map numeric-factor (terms sum))) 1)
       (every (lambda (factor) (or (not (pair? factor)) (positive-power-of-kernel? factor)))
              (append-map factors (terms sum)))))

(define (positive-power-of-kernel? e)
  (and (ratio? (exponent e))
       (positive? (exponent e))
       (or (not (sum? (base e))) (< (exponent e) 1))))

;; c log(p + q) - c log(p - q) is 2 c atanh(q/p), and with equal signs it is c log(p^2 - q^2).
(define (paired logarithms f x)
  (if (null? logarithms)
      '()
      (or (any (lambda (other)
                 (and-let* ((joined (joined-pair (car logarithms) other f x)))
                   (cons joined (paired (delete other (cdr logarithms)) f x))))
               (cdr logarithms))
          (cons (car logarithms) (paired (cdr logarithms) f x)))))

(define (joined-pair one other f x)
  (let-values (((c first-log) (split-factors one x))
               ((d second-log) (split-factors other x)))
    (and-let* (((call-of? 'log first-log))
               ((call-of? 'log second-log))
               (u (argument first-log))
               (v (argument second-log))
               ((sum? u))
               ((sum? v))
               ((or (same? c d) (same? c (neg d))))
               (p (distribute 1/2 (add u v)))
               (q (distribute 1/2 (sub u v)))
               ((not (or (eqv? p 0) (eqv? q 0) (and (sum? p) (sum? q)))))
               ((not (textbook-pair? u v p q f x)))
               (ratio (cond ((free-of? p x) (div q p))
                            ((free-of? q x) (div p q))
                            ((sum? q) (div p q))
                            (else (div q p))))
               (joined (if (same? c d)
                           (mul c (make-call 'log (expand-outer (mul u v))))
                           (mul 2 c (make-call 'atanh (tidy-constant ratio)))))
               ((< (* 4 (printed-size joined)) (* 3 (printed-size (add one other))))))
      joined)))

;; The logarithms of x - 1 and x + 1 stay apart, as partial fractions give them, unless the
;; integrand F has 1 - x^2.
(define (textbook-pair? u v p q f x)
  (and (slope u x)
       (equal? (variables u) (list x))
       (or (sum? p) (sum? q) (free-of? f (expand-outer (mul -1 u v))))))

(define (made-real term f x)
  (receive (c rest) (split-factors term x)
    (cond ((and (call-of? 'log rest) (everywhere? negative? (argument rest) f x))
           (mul c (make-call 'log (neg (argument rest)))))
          ((and (call-of? 'atanh rest)
                (everywhere? (lambda (value) (>= (abs value) 1)) (argument rest) f x))
           (mul c (smallest (make-call 'atanh (div 1 (argument rest)))
                            (make-call 'acoth (argument rest)))))
          (else term))))

;; Whether the real values of U pass TEST? wherever f is real. Mostly the first few points say no.
(define (everywhere? test? u f x)
  (define (fails-at? point)
    (and-let* ((value (evaluate-real-at u point)))
      (and (not (test? value)) (evaluate-real-at f point))))
  (and (not (any fails-at? (points-along x (take places 4) (typical-setting (list 'both f u) x))))
       (let ((points (real-points f x u)))
         (and (not (any fails-at? points))
              (any (lambda (point) (evaluate-real-at u point)) points)))))

;; tanh t is so close to 1 for large t that the atanh of a root of it loses all its digits. But
;; atanh w is asinh sqrt(w^2/(1 - w^2)), and with tanh t in exponentials the 1 cancels exactly.
(define (well-conditioned term x)
  (receive (c rest) (split-factors term x)
    (or (and-let* (((call-of? 'atanh rest))
                   ((any (lambda (factor) (half-power? factor x)) (factors (argument rest))))
                   (square (pow (argument rest) 2))
                   (kernels (kernels-in square x))
                   ((= (length kernels) 1))
                   (sign (assq (operator (car kernels)) '((tanh . 1) (coth . -1))))
                   (growth (make-call 'exp (distribute 2 (argument (car kernels)))))
                   (quotient (pow (div (sub growth 1) (add growth 1)) (cdr sign)))
                   (ratio (substitute (div square (sub 1 square)) (car kernels) quotient))
                   (other (make-call 'asinh (pow (tidy-constant ratio) 1/2)))
                   ((<= (printed-size other) (printed-size rest)))
                   ((antiderivative? other (differentiate rest x) x)))
          (mul c other))
        term)))
