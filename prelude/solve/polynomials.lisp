;;; The complex roots of one polynomial, in radicals.
;;;
;;; A polynomial is the list of its coefficients, lowest first, each a rational function in
;;; kernels. Every method gives all the roots, or #f. There is no formula past degree 4, and the
;;; formulas for degrees 3 and 4 can fill pages, so roots are kept only while they stay small.

(define-library (calculisp solve polynomials)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify))
  (export polynomial-roots factors-with))

(define largest-root 150)

;; The roots of the rational function P, a polynomial in the kernel X.
(define (polynomial-roots p x)
  (and-let* ((found (roots (rf-coefficients (rf-monic p x) x)))
             ((or (<= (length found) 2)
                  (every (lambda (root) (<= (expression-size root) largest-root)) found))))
    found))

;; The irreducible factors of the rf P that hold any of the unknowns XS, as expressions.
(define (factors-with xs p)
  (remove (lambda (f) (free-of-all? f xs))
          (map (lambda (entry) (rf->expr (car entry))) (cdr (rf-factors p)))))

;; CS ends in 1.
(define (roots cs)
  (case (- (length cs) 1)
    ((1) (list (tidy (- (first cs)))))
    ((2) (quadratic-roots (second cs) (first cs)))
    (else (or (roots-of-a-power cs) (roots-of-unity cs)
              (depressed-roots cs) (palindrome-roots cs)))))

(define (tidy c) (rf->expr (rationalized c)))

;;; Degree 2: x^2 + b x + c.

(define (quadratic-roots b c)
  (let ((middle (- (/ b 2))))
    (receive (outside inside) (split-square (rf-reduce-powers (- (* middle middle) c)))
      (let* ((below (rf-poly-lcm (rf-denominator middle) (rf-denominator outside)))
             (centre (rf->expr (* middle below)))
             (reach (mul (rf->expr (* outside below)) (square-root (rf->expr inside)))))
        (map (lambda (top) (div top (rf->expr below)))
             (list (sub centre reach) (add centre reach)))))))

;; D as outside^2 inside. Both signs of its root are wanted, so that of `outside` does not matter.
(define (split-square d)
  (if (eqv? d 0)
      (values 0 1)
      (let* ((found (rf-square-free-factors d))
             (number (numeric-factor (pow (abs (car found)) 1/2)))
             (outside (fold (lambda (entry product)
                              (* product (expt (car entry) (floor (/ (cdr entry) 2)))))
                            number
                            (cdr found))))
        (values outside (/ d (* outside outside))))))

(define (square-root d)
  (if (known-negative? d)
      (mul imaginary-unit (pow (neg d) 1/2))
      (pow d 1/2)))

;;; Polynomials in x^k.

(define (roots-of-a-power cs)
  (let* ((degrees (iota (length cs)))
         (k (fold (lambda (c degree k) (if (eqv? c 0) k (gcd k degree))) 0 cs degrees)))
    (and-let* (((> k 1))
               (powers (roots (filter-map (lambda (c degree) (and (= 0 (modulo degree k)) c))
                                          cs degrees))))
      (append-map (lambda (power) (kth-roots power k)) powers))))

(define (kth-roots c k)
  (let ((turn (turn-of c)))
    (map (lambda (j)
           (if turn
               (on-circle (pow (simplify-expression (make-call 'abs c)) (/ k)) (/ (+ turn j) k))
               (on-circle (pow c (/ k)) (/ j k))))
         (iota k))))

;; The angle of the constant C as a fraction of a full turn, if it is one of the twenty-four.
(define (turn-of c)
  (and-let* (((constant? c))
             (z (evaluate-at c '()))
             ((not (zero? z)))
             (turn (/ (exact (round (/ (* 12 (angle z)) (acos -1.0)))) 24))
             ((proved-zero? (sub c (on-circle (make-call 'abs c) turn)))))
    turn))

(define (on-circle radius turn)
  (let* ((angle (formula (* 2 pi turn)))
         (point (formula (* radius (+ (cos angle) (* imaginary-unit (sin angle)))))))
    (if (sum? (base radius)) point (expand-outer point))))

;;; Cyclotomic polynomials: the roots are the primitive n-th roots of 1.

(define (roots-of-unity cs)
  (and-let* (((every exact-integer? cs))
             ((equal? cs (reverse cs)))
             (n (order-of-x cs (* 8 (length cs))))
             (turns (filter (lambda (turn) (= (denominator turn) n)) (iota n 0 (/ n))))
             ((= (length turns) (- (length cs) 1)))
             ((equal? (cdr (rf-factor (rf-from-coefficients cs 'x) 'x))
                      (list (cons (rf-from-coefficients cs 'x) 1)))))
    (map (lambda (turn) (on-circle 1 turn)) turns)))

;; The least n, up to MOST, for which the polynomial divides x^n - 1.
(define (order-of-x cs most)
  (let ((x (kernel->rf 'x)) (p (rf-from-coefficients cs 'x)))
    (let next ((n 1) (power x))
      (cond ((eqv? power 1) n)
            ((= n most) #f)
            (else (next (+ n 1) (rf-remainder (* power x) p x)))))))

;;; Palindromes: x^2m + a x^(2m-1) + ... + a x + 1 is x^m times a polynomial in y = x + 1/x.

(define (palindrome-roots cs)
  (and-let* (((odd? (length cs)))
             ((equal? cs (reverse cs)))
             (ys (roots (halved (drop cs (quotient (length cs) 2))))))
    (append-map (lambda (y) (quadratic-roots (- (expr->rf y)) 1)) ys)))

;; c0 + c1 (x + 1/x) + c2 (x^2 + 1/x^2) + ..., in y.
(define (halved cs)
  (let ((y (kernel->rf (fresh-variable))))
    (let next ((cs (cdr cs)) (total (car cs)) (before 2) (now y))
      (if (null? cs)
          (rf-coefficients total y)
          (next (cdr cs) (+ total (* (car cs) now)) now (- (* y now) before))))))

;;; Moving the mean of the roots to 0 removes the second term, and with luck others.

(define (depressed-roots cs)
  (let* ((n (- (length cs) 1))
         (mean (/ (list-ref cs (- n 1)) (- n)))
         (y (kernel->rf (fresh-variable)))
         (moved (rf-coefficients (fold-right (lambda (c p) (+ c (* p (+ y mean)))) 0 cs) y))
         (found (or (roots-of-a-power moved)
                    (and (= n 3) (cubic-roots (second moved) (first moved)))
                    (and (= n 4) (quartic-roots (third moved) (second moved) (first moved) y)))))
    (and found (map (lambda (root) (add (tidy mean) root)) found))))

;; y^3 + p y + q. Cardano's formula reaches three real roots only through complex numbers, so
;; for those Viete's cosines are used.
(define (cubic-roots p q)
  (let ((d (tidy (+ (/ (* q q) 4) (/ (* p p p) 27)))) (p (tidy p)) (q (tidy q)))
    (cond ((known-negative? d)
           (let* ((radius (formula (sqrt (/ (- p) 3))))
                  (angle (formula (acos (/ (- q) (* 2 (expt radius 3)))))))
             (map (lambda (k) (formula (* 2 radius (cos (/ (+ angle (* 2 pi k)) 3))))) '(0 1 -1))))
          ((and (known-positive? d) (constant? d))
           (cardano (real-cube-root (formula (+ (/ q -2) (sqrt d))))
                    (real-cube-root (formula (- (/ q -2) (sqrt d))))))
          (else (let ((u (formula (expt (+ (/ q -2) (sqrt d)) 1/3))))
                  (cardano u (formula (/ p (* -3 u)))))))))

(define (real-cube-root c)
  (if (known-negative? c) (neg (pow (neg c) 1/3)) (pow c 1/3)))

(define (cardano u v)
  (let ((real (formula (/ (+ u v) -2)))
        (imaginary (formula (* imaginary-unit (/ (sqrt 3) 2) (- u v)))))
    (list (add u v) (sub real imaginary) (add real imaginary))))

;; y^4 + p y^2 + q y + r, with q not 0, is (y^2 + s y + a)(y^2 - s y + b), where s^2 is a root of
;; Descartes's cubic. The result is small only if that cubic has a rational root.
(define (quartic-roots p q r y)
  (and-let* ((cubic (rf-from-coefficients (list (- (* q q)) (- (* p p) (* 4 r)) (* 2 p) 1) y))
             (linear (find (lambda (f) (= (rf-degree f y) 1)) (map car (cdr (rf-factor cubic y)))))
             (square (- (rf-coefficient (rf-monic linear y) y 0)))
             (s (expr->rf (square-root (tidy square)))))
    (append-map (lambda (s) (quadratic-roots s (rf-reduce (/ (- (+ p square) (/ q s)) 2))))
                (list s (- s)))))
