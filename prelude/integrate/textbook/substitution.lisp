;;; Substitution: the chain rule, read backwards.
;;;
;;; If f(x) = g(u(x)) u'(x), the integral of f is that of g, taken at u(x). The candidates for u
;;; are the parts of f. Divide f by the derivative of one, and see whether what is left can be
;;; written in u alone.

(define-library (calculisp integrate textbook substitution)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp calculus) (calculisp integrate finishing)
          (calculisp integrate search))
  (export by-substitution by-substitution/back by-derivative-divides by-general-substitution
          by-algebraic-substitution))

;; G is the integrand in U, which stands for VALUE.
(define (by-substitution f x u value g)
  (by-substitution/back f x u value g (lambda (G) (substitute G u value))))

;; The same, with BACK to turn the antiderivative in U into one in X.
(define (by-substitution/back f x u value g back)
  (and-let* ((part (integrate-part g u))
             (F (back (solution-antiderivative part))))
    (solved 'substitution f x F `((variable . ,u) (value . ,value)) part)))

;; The same for a VALUE with roots. Once it is put back, a rational function of U may collapse,
;; as 1/(u - 1) - 1/(u + 1) does when u^2 is rational in X.
(define (by-algebraic-substitution f x u value g)
  (define (rational? factor) (rational-in? factor u))
  (define (in-x entry)
    (let* ((sum (cdr entry))
           (plain (substitute sum u value)))
      (mul (substitute (car entry) u value)
           (if (and (not (polynomial-in? sum u)) (< (printed-size plain) 200) (expandable? plain))
               (smallest plain (rf->tidy (rationalized (expr->rf plain))))
               plain))))
  (by-substitution/back f x u value g
                        (lambda (G)
                          (add-all (map in-x (collect-terms (spread-terms G u) rational?))))))

;;; Derivative divides

;; The plain case: what is left of f after u is a constant times u'.
(define (by-derivative-divides f x)
  (any (lambda (value)
         (substitute-if f x value (lambda (rest u) (cancelled rest x))))
       (candidates f x)))

;; What is left may also be a function of u in disguise, as x^2 is of u = 1 + x^2.
(define (by-general-substitution f x)
  (any (lambda (value)
         (substitute-if f x value
                        (lambda (rest u)
                          (any (lambda (rewrite) (rewrite rest value u x))
                               (list in-terms-of in-terms-of-root as-exponential-of as-power-of)))))
       (candidates f x)))

;; The parts of F that are not linear, the largest first.
(define (candidates f x)
  (define (offered e)
    (cond ((power? e) (if (free-of? (exponent e) x) (list (base e)) `(,@(operands e) ,e)))
          ((call-of? 'exp e)
           `(,(argument e) ,(evident-root (argument e) x)
             ,@(if (slope (argument e) x) (list e) '())))
          ((call? e) (cons e (operands e)))
          (else '())))
  (define (varying? e) (and (pair? e) (not (free-of? e x))))
  (sort (filter (lambda (e) (and (varying? e) (not (same? e f)) (not (slope e x))))
                (distinct (append-map offered (subexpressions varying? f))))
        (lambda (a b) (> (expression-size a) (expression-size b)))))

;; The w for which E is a constant times w^2, as it stands under erf; or E itself.
(define (evident-root e x)
  (receive (constant rest) (split-factors e x)
    (if (every (lambda (factor) (and (integer-power? factor) (even? (exponent factor))))
               (factors rest))
        (mul-all (map (lambda (factor) (pow (base factor) (/ (exponent factor) 2))) (factors rest)))
        e)))

;; REWRITE gets the factors of f/u' in which x remains, and writes them without x or gives #f.
(define (substitute-if f x value rewrite)
  (and-let* (((afford? (/ (expression-size f) 64)))
             (u (unused-variable f))
             (derivative (if (product-of-roots? value x)
                             (mul u (logarithmic-derivative value x))
                             (differentiate value x)))
             ((not (eqv? derivative 0)))
             (quotient (with-name-for value u (div f derivative) x)))
    (receive (done rest) (split-factors quotient x)
      (and-let* ((rewritten (if (eqv? rest 1) 1 (rewrite rest u))))
        (by-substitution f x u value (mul done rewritten))))))

;; E with U for VALUE. A product also hides in its square: x^2 log(x)^2 is u^2 for u = x log x.
(define (with-name-for value u e x)
  (define (named part)
    (let ((c (and (product? part) (div part (pow value 2)))))
      (if (and c (free-of? c x)) (mul c (pow u 2)) part)))
  (substitute (if (product? value) (map-bottom-up named e) e) value u))

;; The product rule would scatter the roots of such a value, which are all in u.
(define (product-of-roots? value x)
  (and (product? value)
       (any (lambda (e) (and (power? e) (not (rational-in? e x)))) (factors value))
       (> (count (lambda (e) (not (free-of? e x))) (factors value)) 1)))

;; The constant that E cancels to, or #f. Two values of it usually show that there is none.
(define (cancelled e x)
  (and (product? e)
       (has-sum-factor? e)
       (not (seen-to-vary? e x))
       (constant-ratio e 1 x)))

(define (seen-to-vary? e x)
  (let ((setting (typical-setting e x)))
    (and-let* ((one (evaluate-at e (alist-cons x 0.31 setting)))
               (other (evaluate-at e (alist-cons x 0.83 setting))))
      (> (magnitude (- one other)) (* 1e-3 (magnitude one))))))

;; E is a function of u = VALUE if x drops out of it modulo the equation VALUE = u, read as a
;; polynomial equation for x or for a kernel.
(define (in-terms-of e value u x)
  (and-let* (((expandable? e))
             ((<= (degree-bound value) 12))
             (kernels (kernels-in value x))
             ((not (member value kernels)))
             ((lset<= equal? (kernels-in e x) kernels))
             ((afford? 2))
             (equation (rf-numerator (- (expr->rf value) (kernel->rf u))))
             (unknown (if (null? kernels) x (car kernels)))
             ((positive? (rf-degree equation unknown)))
             (reduced (rf-modulo (expr->rf e) equation unknown))
             ((every (lambda (kernel) (free-of? kernel x)) (rf-kernels reduced))))
    (rf->tidy reduced)))

;; If VALUE is a product whose square is rational, a rational E may be a function of that square.
(define (in-terms-of-root e value u x)
  (and-let* (((product-of-roots? value x))
             ((rational-in? e x))
             ((rational-in? (pow value 2) x))
             (in-square (in-terms-of e (pow value 2) u x)))
    (substitute in-square u (pow u 2))))

;; E as c e^(k u). A logarithm in VALUE hides that: x e^x is e^u for u = x + log x.
(define (as-exponential-of e value u x)
  (and-let* (((contains-operator? value '(log)))
             ((any (lambda (factor) (call-of? 'exp factor)) (factors e)))
             ((expandable? e))
             ((afford? 4))
             (k (constant-ratio (logarithmic-derivative e x) (differentiate value x) x))
             (growth (mul-all (map (lambda (term) (make-call 'exp (mul k term))) (terms value))))
             (c (constant-ratio e growth x)))
    (formula (* c (exp (* k u))))))

;; E as c u^n, where that takes an identity to see. Three values suggest n; `simplify` proves it.
(define (as-power-of e value u x)
  (and-let* (((< (expression-size e) 120))
             ((not (or (rational-in? e x) (rational-in? value x))))
             (setting (typical-setting (mul e value value) x))
             (samples (map (lambda (place)
                             (let ((point (cons (cons x place) setting)))
                               (map (lambda (g) (logarithmic-size g point)) (list e value))))
                           '(0.31 0.57 0.83)))
             ((every (lambda (sample) (every real? sample)) samples))
             (rises (map (lambda (sample) (map - sample (car samples))) (cdr samples)))
             ((every (lambda (rise) (> (abs (second rise)) 1e-6)) rises))
             (n (exact (round (apply / (car rises)))))
             ((every (lambda (rise) (< (abs (- (apply / rise) n)) 1e-7)) rises))
             ((afford? 100))
             (c (simplify-expression (div e (pow value n))))
             ((free-of? c x)))
    (mul c (pow u n))))

(define (logarithmic-size e point)
  (and-let* ((value (evaluate-at e point))
             ((not (zero? value))))
    (log (magnitude value))))
