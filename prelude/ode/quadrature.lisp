;;; The integrals that the methods need, real near the initial point, and their exponentials.

(define-library (calculisp ode quadrature)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp calculus) (calculisp integrate finishing polish)
          (calculisp integrate finishing tidy) (calculisp integrate search)
          (calculisp ode fractions) (calculisp ode region))
  (export continuous-in holding-integrals? quadrature exp-of-integral exponentiated
          logarithms-and-rest))

(define budget-for-an-integral 900)

;; Whether an integral that has no formula may stay in the answer. If not, its method fails.
(define holding-integrals? (make-parameter #f))

;; The variable in which solutions must be continuous, if there is an initial point to start from.
(define continuous-in (make-parameter #f))

(define (quadrature f x)
  (cond ((free-of? f x) (mul f x))
        ((closed-integral f x))
        ((holding-integrals?) (held-integral f x))
        (else (give-up))))

;; The check of the whole solution stands in for the integrator's own.
(define (closed-integral f x)
  (within-budget budget-for-an-integral
    (lambda ()
      (and-let* ((found (integrate-part f x))
                 (raw (solution-antiderivative found))
                 (F (if (eq? x (continuous-in)) (polish raw f x) (tidy-antiderivative raw x f))))
        (if (null? (initial-values))
            F
            (add-all (map (lambda (term) (real-at-the-start term x)) (summands F x))))))))

(define (held-integral f x)
  (receive (constant rest) (split-factors f x)
    (mul constant (if-let (start (initial-value x))
                    (make-binding 'integral (list rest x start x))
                    (make-integral rest x)))))

;; The terms of E, with constant factors multiplied in.
(define (summands e . names)
  (append-map (lambda (term)
                (let ((varying (apply varying-part term names)))
                  (if (and (sum? varying) (not (same? varying term)))
                      (apply summands (distribute (div term varying) varying) names)
                      (list term))))
              (terms e)))

;; log u and log(-u) have the same derivative, and so have atanh u and acoth u.
(define (real-at-the-start term x)
  (receive (c call) (split-factors term x)
    (define (beyond-one?) (< (side-of (sub 1 (pow (argument call) 2))) 0))
    (mul c (cond ((call-of? 'log call) (make-call 'log (made-positive (argument call))))
                 ((and (call-of? 'atanh call) (beyond-one?)) (make-call 'acoth (argument call)))
                 (else call)))))

;;; Exponentials of logarithms

(define (exp-of-integral f x)
  (if-let (found (and (not (rational-in? f x)) (visible-power f x)))
    (mul (car found) (exp-of-integral (cdr found) x))
    (exponentiated (quadrature f x) x)))

;; (u^k . g), if F is k u'/u + g for k = ±1 and a sum u below its line but not below that of g.
;; The middle coefficient of a linear equation is often so, as u is the Wronskian.
(define (visible-power f x)
  (define (divides-denominator? u e) (assoc u (filter below? (factors-and-powers e))))
  (define (below? entry) (and (< (cdr entry) 0) (sum? (car entry))))
  (define (power-of u k)
    (let ((g (lowest-form (sub f (mul k (logarithmic-derivative u x))))))
      (and (or (eqv? g 0) (not (divides-denominator? u g)))
           (cons (pow (made-positive u) k) g))))
  (any (lambda (entry)
         (and (below? entry)
              (any call? (kernels-in (car entry) x))
              (any (lambda (k) (power-of (car entry) k)) '(1 -1))))
       (factors-and-powers f)))

;; A constant times exp E, with each exp(c log u) as u^c.
(define (exponentiated e . names)
  (define (power-of-group group)
    (let ((product (mul-all (map car (cdr group)))))
      (if (exact-integer? (car group))
          (pow product (car group))
          (smallest (mul-all (map (lambda (u) (pow u (car group))) (factors product)))
                    (pow (expand-outer product) (car group))))))
  (receive (logarithms rest) (logarithms-and-rest e names)
    (mul-all (cons (make-exp (if (contains-operator? rest '(log)) (distribute-products rest) rest))
                   (map power-of-group (group-by cdr logarithms))))))

;; Two values: the (u . c) of each term c log u of E, with no u twice; and the sum of its other
;; terms. Constant terms are dropped.
(define (logarithms-and-rest e names)
  (define (as-logarithms term)
    (let ((call (apply varying-part term names)))
      (map (lambda (entry) (cons (car entry) (mul (cdr entry) (div term call))))
           (logarithms-in call names))))
  (let ((all (remove (lambda (term) (free-of-all? term names)) (apply summands e names))))
    (values (filter-map (lambda (group)
                          (let ((c (lowest-form (add-all (map cdr (cdr group))))))
                            (and (not (eqv? c 0)) (cons (car group) c))))
                        (group-by car (append-map as-logarithms all)))
            (add-all (filter (lambda (term) (null? (as-logarithms term))) all)))))

;; The (u . c) for which the CALL is a constant plus the sum of each c log u, if it is.
(define (logarithms-in call names)
  (define (factored u c)
    (filter-map (lambda (entry)
                  (and (not (free-of-all? (car entry) names))
                       (cons (made-positive (base (car entry)))
                             (mul c (cdr entry) (exponent (car entry))))))
                (if (sum? u) (whole-or-factored u) (factors-and-powers u))))
  (let ((u (and (call? call) (argument call))))
    (case (and u (operator call))
      ((log) (factored u 1))
      ((atanh acoth) (cond ((call-of? 'sin u) (list (cons (trigonometric-sum '(sec tan) u) 1)))
                           ((call-of? 'cos u) (list (cons (trigonometric-sum '(csc cot) u) 1)))
                           (else (factored (div (add 1 u) (sub 1 u)) 1/2))))
      ((asinh) (factored (formula (+ u (sqrt (+ (* u u) 1)))) 1))
      (else '()))))

;; A polynomial stays whole, but 1 + y/x is (x + y)/x.
(define (whole-or-factored u)
  (let ((f (lowest-fraction u)))
    (if (rf-polynomial? f)
        (list (cons (rf->expr (/ f (rf-numeric-content f) (rf-sign f))) 1))
        (factors-and-powers u))))

(define (trigonometric-sum names call)
  (made-positive (add-all (map (lambda (name) (make-call name (argument call))) names))))
