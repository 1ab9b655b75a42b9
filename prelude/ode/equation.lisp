;;; A differential equation is an expression, equal to 0, in x, y and the symbols y', y'', ...
;;;
;;; To the algebra those are unrelated unknowns, so `differentiate` gives partial derivatives.
;;; A solution is a curve: (= y e) with e free of y, or any other equation in x and y.

(define-library (calculisp ode equation)
  (import (calculisp base budget) (calculisp expression) (calculisp calculus)
          (calculisp ode fractions))
  (export primes-on primes-up-to prime-count order-in total-derivative iterates derivatives-up-to
          with-derivatives affine-parts linear-operator operator-order monic-operator equated
          explicit-curve? difference-of-sides operator-image derivatives-in derivative-name?
          free-term contains-jumps? rate-along affine-root operator-on))

;; The symbol for the Kth derivative of Y.
(define (primes-on y k)
  (string->symbol (string-append (symbol->string y) (make-string k #\'))))

;; (y y' ...), up to the ORDER.
(define (primes-up-to y order)
  (list-tabulate (+ order 1) (lambda (k) (primes-on y k))))

;; How many primes on Y make the symbol NAME; #f if it is no derivative of Y.
(define (prime-count name y)
  (let ((k (- (string-length (symbol->string name)) (string-length (symbol->string y)))))
    (and (>= k 0) (eq? name (primes-on y k)) k)))

(define (derivative-name? name) (string-suffix? "'" (symbol->string name)))

(define (order-in e y)
  (fold max 0 (filter-map (lambda (name) (prime-count name y)) (variables e))))

;; The derivative of E in X, as Y and its derivatives move with X.
(define (total-derivative e x y)
  (add-all (cons (differentiate e x)
                 (map (lambda (name) (mul (differentiate e name) (primes-on name 1)))
                      (primes-up-to y (order-in e y))))))

;; The same for a function E of X and Y, along curves that have the SLOPE.
(define (rate-along e slope x y) (add (differentiate e x) (mul slope (differentiate e y))))

;; (e (next e) (next (next e)) ...), with N steps taken.
(define (iterates next e n)
  (cons e (if (= n 0) '() (iterates next (next e) (- n 1)))))

(define (derivatives-up-to e x order)
  (iterates (lambda (e) (differentiate e x)) e order))

;; F with the VALUES in place of y, y', ...
(define (with-derivatives F y values)
  (substitute-all F (map cons (primes-up-to y (- (length values) 1)) values)))

;; (m n), if F is m + n u and neither holds U.
(define (affine-parts F u)
  (let ((n (differentiate F u)))
    (and (free-of? n u)
         (not (eqv? n 0))
         (if-defined (lambda () (list (substitute F u 0) n))))))

;; The U at which such an F is 0, or #f.
(define (affine-root F u)
  (and-let* ((parts (affine-parts F u)))
    (div (neg (first parts)) (second parts))))

;;; Linear equations. An operator is the list (a0 a1 ...) of the coefficients of y, y', ...

;; The operator, if F is linear in Y and its derivatives.
(define (linear-operator F y)
  (let* ((names (primes-up-to y (order-in F y)))
         (operator (map (lambda (name) (differentiate F name)) names)))
    (and (every (lambda (a) (free-of-all? a names)) operator)
         (not (contains-jumps? F names))
         operator)))

;; The part of a linear F without Y.
(define (free-term F y)
  (with-derivatives F y (make-list (+ (order-in F y) 1) 0)))

;; The derivative of floor y is 0, which does not make it a constant.
(define (contains-jumps? F names)
  (any (lambda (name) (pair? (calls-in F switching-functions name))) names))

(define (operator-order operator) (- (length operator) 1))

(define (operator-image operator e x)
  (combined operator (derivatives-up-to e x (operator-order operator))))

;; The left side of the equation for Y.
(define (operator-on operator y) (combined operator (primes-up-to y (operator-order operator))))

(define (monic-operator operator)
  (map (lambda (a) (lowest-form (div a (last operator)))) operator))

;;; Curves

(define (equated left right) (list '= left right))

(define (explicit-curve? curve y)
  (and (eq? (second curve) y) (free-of? (third curve) y)))

(define (difference-of-sides equation) (sub (second equation) (third equation)))

;; (y y' ...), up to the highest derivative in any of the equations FS.
(define (derivatives-in Fs y)
  (primes-up-to y (fold max 0 (map (lambda (F) (order-in F y)) Fs))))
