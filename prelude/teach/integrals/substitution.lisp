;;; Integration by substitution: let u be a part of the integrand, divide by du/dx, and see
;;; whether what is left can be written in u alone.

(define-library (calculisp teach integrals substitution)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp calculus) (calculisp teach derivatives factored)
          (calculisp teach documents document) (calculisp teach documents written)
          (calculisp teach integrals plan) (calculisp teach integrals table))
  (export by-evident-substitution naming substitution by-easy-substitution by-useful-substitution
          letting-step))

;; Those that leave a standard integral at once, as with 2x cos(x²).
(define (by-evident-substitution f x)
  (define (evident? trade)
    (let ((u (trade-variable trade)))
      (in-table? (varying-factor (car (trade-integrands trade)) u) u)))
  (if (in-table? f x) '() (filter evident? (by-any-substitution f x))))

(define (in-table? g x)
  (and-let* ((found (find-standard g x)))
    (eq? (standard-line found) x)))

;; Those that leave only powers to multiply out, as with x√(x + 1).
(define (by-easy-substitution f x)
  (filter (lambda (trade)
            (standard-sum? (expand-outer (car (trade-integrands trade))) (trade-variable trade)))
          (by-any-substitution f x)))

;; To name a sum or a multiple of X gains nothing unless the integrand gets shorter.
(define (by-useful-substitution f x)
  (filter (lambda (trade)
            (let ((u (trade-variable trade)))
              (or (not (or (sum? (returned trade u)) (slope (returned trade u) x)))
                  (< (expression-size (varying-factor (car (trade-integrands trade)) u))
                     (expression-size f)))))
          (by-any-substitution f x)))

;; The simplest results come first, and a root is the last resort.
(define (by-any-substitution f x)
  (let* ((u (new-letter 'u f))
         (results (filter-map (lambda (value)
                                (and-let* ((g (in-new-variable f x value u))
                                           ((not (free-of? g u))))
                                  (cons value g)))
                              (inner-parts f x))))
    (define (cost result)
      (+ (expression-size (varying-factor (cdr result) u))
         (if (written-with-minus? (cdr result)) 1/2 0)
         (if (non-integer-power? (car result)) 4 0)))
    (map (lambda (result) (naming (car result) f x))
         (sort results (lambda (a b) (< (cost a) (cost b)))))))

(define (letting-step u value x)
  `(step "Substitution:" "let " (= ,u ,(present value)) ", so that "
         ,(differentials u (differentiate value x) x) "."))

;; The trade that lets u be VALUE, which is known to work.
(define (naming value f x . notes)
  (let ((u (new-letter 'u f)))
    (substitution `(,(letting-step u value x) ,@(solved-note f x value u) ,@notes)
                  u value (in-new-variable f x value u))))

;; The trade for the integral of G with respect to U, which stands for VALUE.
(define (substitution blocks u value g)
  (make-trade `(,@blocks (rule substitution "teach/integrals/substitution")
                         (suppose (= ,u ,(present value))))
              0 (list g) u
              (cons (constantly `((step "Put back" (= ,u ,(present value)) ".")))
                    (lambda (e) (substitute e u value)))))

;; What u might be. A shift such as x + 1 is only worth a name if it is inside something.
(define (inner-parts f x)
  (define (named-by part)
    (cond ((and (power? part) (ratio? (exponent part)))
           (list (base part) (pow (base part) (/ (denominator (exponent part))))))
          ((power? part) (cons part (operands part)))
          ((call-of? 'exp part)
           (list (argument part) part (make-exp (without-numeric-factor (argument part)))))
          ((call? part) (list (last part) part))
          (else '())))
  (let* ((parts (subexpressions pair? f))
         (outside (find (lambda (factor) (power-of? factor x)) (factors f)))
         (exponents (filter ratio? (map exponent (filter (lambda (p) (power-of? p x)) parts)))))
    (delete-duplicates
     (remove (lambda (u) (or (eq? u x) (free-of? u x)))
             `(,@(append-map named-by parts)
               ,@(provided outside (list (mul outside x)))
               ,(pow x (/ (apply lcm (map denominator exponents))))
               ,@(append-map (lambda (part) (roots-of-squares part x)) parts)))
     same?)))

;; The 2x of 4x² + 9.
(define (roots-of-squares e x)
  (filter-map (lambda (term)
                (and (same? (without-numeric-factor term) (pow x 2))
                     (let ((root (pow (abs (numeric-factor term)) 1/2)))
                       (and (ratio? root) (mul root x)))))
              (if (sum? e) (terms e) '())))

;; F dx as a multiple of du, or #f.
(define (in-new-variable f x value u)
  (and-let* ((g (if-defined (lambda () (with-powers-named (over-slope f x value) value u))))
             (g (if (free-of? g x) g (with-inverse g x value u)))
             ((free-of? g x)))
    g))

;; Each sum among the factors loses its common factor and its sign, so that equal ones cancel.
(define (over-slope f x value)
  (define (bare factor)
    (if (sum? factor)
        (let ((sign (if (written-with-minus? factor) -1 1)))
          (list sign (one-fraction (distribute sign factor))))
        (list factor)))
  (mul-all (append (if (sum? f) (list f) (append-map bare (factors f)))
                   (map (lambda (factor) (pow factor -1))
                        (append-map bare (factors (one-fraction (differentiate value x))))))))

;; E with NEW for OLD, and so with a power of NEW for each whole power of OLD.
(define (with-powers-named e old new)
  (let ((unit (base-and-number old)))
    (let name ((e e))
      (let* ((power (base-and-number e)) (n (/ (cdr power) (cdr unit))))
        (cond ((same? e old) new)
              ((and (same? (car power) (car unit)) (integer? n)) (pow new n))
              (else (map-operands name e)))))))

;; If u = a w + b or a root of that, then w can be written in u. The equation for it, or #f.
(define (inverse-equation x value u)
  (cond ((and (non-integer-power? value) (ratio? (exponent value)) (not (eq? (base value) x)))
         (inverse-equation x (base value) (pow u (/ (exponent value)))))
        ((call-of? 'log value) (inverse-equation x (argument value) (make-exp u)))
        (else (let*-values (((b varying) (split-terms value x))
                            ((a w) (split-factors varying x)))
                (and (not (sum? w)) (list '= w (div (sub u b) a)))))))

(define (with-inverse g x value u)
  (if-let (equation (inverse-equation x value u))
    (with-powers-named g (second equation) (third equation))
    g))

;; When the integrand has an x to spare, say what becomes of it.
(define (solved-note f x value u)
  (cond ((and (non-integer-power? value) (eq? (base value) x) (eqv? (numerator (exponent value)) 1))
         (let ((inverse (pow u (/ (exponent value)))))
           `((note "Then " (= ,x ,(present inverse)) " and "
                   ,(differentials x (differentiate inverse u) u) "."))))
        ((free-of? (with-powers-named (over-slope f x value) value u) x) '())
        (else `((note "Also " ,(present (inverse-equation x value u)) ".")))))
