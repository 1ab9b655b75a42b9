;;; Antidifferences: S with S(k + 1) - S(k) = t(k), so that the sum from a to b is S(b + 1) - S(a).

(define-library (calculisp sum antidifference)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp simplify) (calculisp sum gosper)
          (calculisp sum rational) (calculisp sum terms))
  (export antidifference by-gosper with-sinusoids-reduced summed-by-parts))

;; S, or #f.
(define (antidifference t k)
  (or (and (not (sum? t)) (by-gosper t k))
      (by-shifts t k)
      (let ((opened (expand-outer (by-definitions '(sinh cosh) (with-sinusoids-reduced t)))))
        (of-classes (similar-classes opened k) k))))

(define (with-sinusoids-reduced t)
  (if (contains-operator? t '(sin cos)) (trig-reduce-expression t) t))

(define (of-classes classes k)
  (and-let* ((parts (map-all (lambda (class) (of-one-class class k)) classes)))
    (add-all parts)))

(define (of-one-class t k)
  (any (lambda (method) (method t k))
       (list by-gosper by-polygamma of-alternating of-sinusoid by-parts by-harmonic-square
             of-logarithm)))

(define (by-gosper t k)
  ;; A constant binomial stays as it is, since its factorials may have no value.
  (define (joins-certificate? e) (and (rational-in? e k) (not (call-of? 'binomial (base e)))))
  (and-let* ((ratio (term-ratio t k))
             (certificate (gosper-certificate ratio k)))
    (receive (rational rest) (partition-factors joins-certificate? t)
      (mul (rf->factored (* certificate (as-rational rational k))) rest))))

(define (by-polygamma t k)
  (and-let* ((f (as-rational t k))
             (whole (rf-quotient (rf-numerator f) (rf-denominator f) k)))
    (add (if (eqv? whole 0) 0 (by-gosper (rf->expr whole) k))
         (polygamma-antidifference (- f whole) k))))

;; For (-1)^k f(k), with f tending to 0, it is minus the tail of the series, summed in pairs.
(define (of-alternating t k)
  (receive (rational sign) (rational-and-rest t k)
    (and-let* (((eqv? (term-ratio sign k) -1))
               (f (as-rational rational k))
               ((< (net-degree f k) 0))
               (pair (rf-substitute (- f (rf-shifted f k 1)) `((,k . ,(* 2 (kernel->rf k)))))))
      (mul sign (term-at (polygamma-antidifference pair k) k (div k 2))))))

;;; Telescoping. A term g(k + j) differs from g(k) by a difference. So terms that are shifts of each
;;; other are moved to one place, where they may cancel.

(define widest-shift 12)

(define (by-shifts t k)
  (define (offset g model)
    (find (lambda (j)
            (same? (shifted-term (irrational-part g k) k (- j)) (irrational-part model k)))
          (iota widest-shift 1)))
  (let next ((rest (separate-terms t k)) (moved? #f) (found 0))
    (if-let (move (any (lambda (g)
                         (and (not (rational-in? g k))
                              (any (lambda (model) (and-let* ((j (offset g model))) (cons g j)))
                                   (delete g rest eq?))))
                       rest))
      (let ((g (car move)) (j (cdr move)))
        (spend! (length rest))
        (next (similar-classes (add-all (cons (shifted-term g k (- j)) (delete g rest eq?))) k)
              #t
              (add found (added-up g k (sub k j) (sub k 1)))))
      (and-let* ((moved?) (others (of-classes rest k)))
        (add found others)))))

;; The terms of T, with any roots brought out of its denominator: 1/(sqrt(k) + sqrt(k + 1)) has two.
(define (separate-terms t k)
  (define (split-root e)
    (if (and (non-integer-power? e) (ratio? (exponent e)) (polynomial-in? (base e) k))
        (let ((parts (factors (rf->factored (expr->rf (base e))))))
          (if (every known-nonnegative? parts)
              (mul-all (map (lambda (part) (pow part (exponent e))) parts))
              e))
        e))
  (receive (f roots) (rf-with-roots (map-bottom-up split-root t))
    (let ((f (and (pair? roots) (rationalised f (root-relations roots)))))
      (similar-classes
       (if f
           (distribute (rf->factored (/ (rf-denominator f))) (rf->expr (rf-numerator f)))
           (expand-outer t))
       k))))

;;; p(k) z^k sin(w k + c), or with a cosine. The antidifference has the same form, and is simplest
;;; in terms of the angle half a step back. Its coefficients are found by linear algebra.

(define (of-sinusoid t k)
  (receive (sinusoid rest) (partition-factors (lambda (e) (pair? (calls-in e '(sin cos) k))) t)
    (receive (p growth) (polynomial-and-rest rest k)
      (and-let* (((sine-or-cosine? sinusoid))
                 (w (slope (expand-outer (argument sinusoid)) k))
                 (z (term-ratio growth k))
                 ((rf-free? z (list k)))
                 (angle (expand-outer (sub (argument sinusoid) (div w 2))))
                 (shapes (sinusoid-coefficients (expr->rf p) z (operator sinusoid) (div w 2) k)))
        (formula (* growth
                    (+ (* ,(first shapes) (sin angle)) (* ,(second shapes) (cos angle)))))))))

(define (sinusoid-coefficients p z name half k)
  (let* ((marks (list (fresh-variable) (fresh-variable)))
         (sine (kernel->rf (first marks)))
         (cosine (kernel->rf (second marks)))
         (s (expr->rf (formula (sin half))))
         (c (expr->rf (formula (cos half))))
         (powers (map (lambda (j) (expt (kernel->rf k) j)) (iota (+ (rf-degree p k) 1)))))
    ;; Half a step on or back, a sinusoid f is c f + s f' or c f - s f'.
    (define (differences f derivative)
      (map (lambda (x) (- (* z (rf-shifted x k 1) (+ (* c f) (* s derivative)))
                          (* x (- (* c f) (* s derivative)))))
           powers))
    (spend! (expt (length powers) 3))
    (and-let* ((solution (rf-solve-combination
                          (append (differences sine cosine) (differences cosine (- sine)))
                          (* p (if (eq? name 'sin) sine cosine))
                          (cons k marks) (rf-relations s c z))))
      (receive (of-sine of-cosine) (split-at solution (length powers))
        (map (lambda (cs) (rf->factored (rf-dot cs powers))) (list of-sine of-cosine))))))

;;; Summation by parts, for a factor such as harmonic(k), whose difference is rational:
;;; u(k) t(k) is the difference of u T, less T(k + 1) times the difference of u.

(define (by-parts t k)
  (and-let* ((parts (summed-by-parts t k (lambda (t) (by-gosper t k))))
             (rest (antidifference (cdr parts) k)))
    (sub (car parts) rest)))

;; The pair (u T . what remains to be summed), or #f. FIND-T gives T.
(define (summed-by-parts t k find-T)
  (receive (u rest) (partition-factors (lambda (e) (harmonic-factor? e k)) t)
    (and-let* (((not (eqv? u 1)))
               (T (find-T rest))
               (difference (expand-outer (by-recurrences (sub (shifted-term u k 1) u)))))
      (spend! 50)
      (cons (mul u T) (distribute (shifted-term T k 1) difference)))))

(define (harmonic-factor? e k)
  (and (or (call-of? 'harmonic (base e)) (polygamma? (base e)))
       (memv (exponent e) '(1 2 3))
       (exact-integer? (slope (last (base e)) k))))

;; As log(x)/x is the derivative of log(x)^2/2, so harmonic(k)/k is nearly a difference of squares.
(define (by-harmonic-square t k)
  (receive (rational h) (rational-and-rest t k)
    (and-let* (((call-of? 'harmonic h))
               ((eqv? (slope (argument h) k) 1))
               (f (as-rational rational k))
               (proper (- f (rf-quotient (rf-numerator f) (rf-denominator f) k)))
               ((and (not (eqv? proper 0)) (= (net-degree proper k) -1)))
               (c (rf->expr (leader proper k)))
               (u (argument h))
               (rest (antidifference (formula (+ (* h (- rational (/ c u))) (/ c (* 2 u u)))) k)))
      (formula (+ (* c 1/2 (expt (harmonic (- u 1)) 2)) rest)))))

;;; A sum of logarithms is the logarithm of a product.

(define (of-logarithm t k)
  (receive (c rest) (split-factors t k)
    (and-let* (((call-of? 'log rest))
               (ratio (as-rational (argument rest) k))
               ((known-positive? (rf->factored ratio)))
               (product (term-with-ratio ratio k)))
      (formula (* c (log product))))))
