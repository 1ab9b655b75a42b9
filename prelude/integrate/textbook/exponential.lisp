;;; Functions of exponentials.
;;;
;;; If they are all whole powers of one exponential u, then dx is a constant times du/u, and a
;;; rational function of them is a rational function of u. Hyperbolic functions count among them.

(define-library (calculisp integrate textbook exponential)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp simplify)
          (calculisp integrate finishing) (calculisp integrate search)
          (calculisp integrate textbook substitution))
  (export as-exponentials by-writing-as-exponentials in-powers-of-exponential
          by-exponential-substitution))

;; E with the functions of the FAMILY that depend on X written as exponentials.
(define (as-exponentials e family x)
  (let ((unit (if (eq? family circular) imaginary-unit 1)))
    (map-bottom-up
     (lambda (part)
       (if (and (role-of family part) (not (free-of? part x)))
           (let* ((up (make-call 'exp (distribute unit (argument part))))
                  (sine (formula (/ (- up (/ 1 up)) (* 2 unit))))
                  (cosine (formula (/ (+ up (/ 1 up)) 2))))
             (in-role (role-of family part) sine cosine div))
           part))
     e)))

;; Sines and cosines beside other functions of x often give way once they are exponentials.
(define (by-writing-as-exponentials f x)
  (and-let* ((family (family-in f x))
             (kernels (kernels-in f x))
             ((every (lambda (kernel) (or (role-of family kernel) (exponential? kernel x)))
                     kernels))
             ((or (eq? family hyperbolic)
                  (not (free-of? f imaginary-unit))
                  (any (lambda (kernel) (exponential? kernel x)) kernels)))
             (written (as-exponentials f family x))
             ((expandable? written))
             (opened (if (every (lambda (kernel) (memq (role-of family kernel) '(#f sin cos)))
                                kernels)
                         (expand-outer written)
                         (as-powers-of-exponential written x)))
             ((every (lambda (term) (lset<= equal? (kernels-in term x) (factors term)))
                     (terms opened))))
    (by-rewriting f x opened "Write the sines and cosines as exponentials.")))

;; E as a sum of powers of one exponential, as 1/(1 + tanh x) is; or #f.
(define (as-powers-of-exponential e x)
  (receive (rational rest) (rational-and-rest e x)
    (and-let* ((found (in-powers-of-exponential rest '%exponential x))
               ((free-of? (cdr found) x))
               (powers (in-powers-of '%exponential (expr->rf (cdr found)))))
      (distribute rational (substitute powers '%exponential (car found))))))

;;; u = e^(a x + b)

;; The outermost exponentials in E whose exponents are linear.
(define (linear-exponentials e x)
  (cond ((or (not (pair? e)) (free-of? e x)) '())
        ((and (exponential? e x)
              (not (product? (base e)))
              (slope (natural-exponent e x) x))
         (list e))
        (else (append-map (lambda (operand) (linear-exponentials operand x)) (operands e)))))

(define (exponent-in e)
  (if (call-of? 'exp e) (argument e) (exponent e)))

(define (same-base e power)
  (if (call-of? 'exp e) (make-call 'exp power) (pow (base e) power)))

;; If the exponentials of linear arguments in E are whole powers of one, the pair of that one and
;; E with U in its place. Else #f.
(define (in-powers-of-exponential e u x)
  (and-let* ((all (delete-duplicates (linear-exponentials e x)))
             ((pair? all))
             (model (or (find (lambda (each) (not (member each (factors e)))) all) (car all)))
             (rate (lambda (each) (slope (natural-exponent each x) x)))
             (ratios (map (lambda (each) (rational-ratio (rate each) (rate model))) all))
             ((every number? ratios))
             (unit (* (rational-gcd ratios) (if (written-with-minus? (rate model)) -1 1)))
             ((every (lambda (ratio) (<= (abs (/ ratio unit)) 200)) ratios))
             (value (same-base model (if (= unit 1)
                                         (exponent-in model)
                                         (distribute unit (exponent-in model))))))
    (cons value
          (substitute-all e (map (lambda (each ratio)
                                   (let ((n (/ ratio unit)))
                                     (cons each (mul (substitute (div each (pow value n)) x 0)
                                                     (pow u n)))))
                                 all ratios)))))

(define (by-exponential-substitution f x)
  (and-let* ((u (unused-variable f))
             ((or (not (eq? (family-in f x) hyperbolic)) (pair? (linear-exponentials f x))))
             (found (in-powers-of-exponential (as-exponentials f hyperbolic x) u x))
             (value (car found))
             ((free-of? (cdr found) x))
             (w (natural-exponent value x)))
    (define (substitution)
      (by-substitution/back f x u value (div (cdr found) (mul (slope w x) u))
                            (lambda (G) (substitute (with-bare-logarithm G u w) u value))))
    (if (known-positive? value)
        (assuming-positive (list u) substitution)
        (substitution))))

;; A term c log u is c W, up to a constant.
(define (with-bare-logarithm G u w)
  (let ((logarithm (formula (log u))))
    (add-all (map (lambda (term)
                    (if (free-of? (div term logarithm) u) (substitute term logarithm w) term))
                  (spread-terms G u)))))
