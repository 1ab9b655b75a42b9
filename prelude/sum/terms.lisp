;;; Hypergeometric terms: those whose ratio t(k + 1)/t(k) is a rational function of k.
;;;
;;; Polynomials, powers z^k, factorials and binomial coefficients are such terms, and so are their
;;; products. The methods work on the ratio, which is an rf of the polynomial engine.

(define-library (calculisp sum terms)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp real) (calculisp simplify))
  (export term-at shifted-term rf-shifted listed-terms added-up as-rational term-ratio
          similar-classes monic-factors explicit-roots rational-roots regular-from without-shifts
          term-with-ratio gammas-at-roots signed-sum has-factorials? breaking-point
          irrational-part either-root))

(define (term-at t k place) (with-arguments-expanded (substitute t k place)))
(define (shifted-term t k steps) (term-at t k (add k steps)))
(define (rf-shifted f k steps) (rf-substitute f `((,k . ,(+ (kernel->rf k) steps)))))

;; The terms from A to B one by one, or #f if it is not plain how many they are.
(define (listed-terms t k a b)
  (let ((count (expand-outer (add (sub b a) 1))))
    (and (exact-integer? count)
         (begin (spend! (* (max count 0) (expression-size t) 1/100))
                (map (lambda (j) (term-at t k (add a j))) (iota (max count 0)))))))

(define (added-up t k a b)
  (and-let* ((terms (listed-terms t k a b)))
    (add-all terms)))

;; As an integral does, this changes sign if its range runs backwards.
(define (signed-sum t k a b)
  (sub (added-up t k a b) (added-up t k (add b 1) (sub a 1))))

;; E as an rf, if it is rational in k once its factorials have cancelled. A binomial coefficient may
;; have a value although its factorials have none.
(define (as-rational e k)
  (and-let* ((plain (or (if-defined (lambda () (by-recurrences (in-gamma-functions e)))) e))
             (f (if-defined (lambda () (expression->rf plain expr->rf))))
             ((every (lambda (kernel) (or (eq? kernel k) (free-of? kernel k))) (rf-kernels f))))
    f))

(define (term-ratio t k) (as-rational (div (shifted-term t k 1) t) k))

(define (has-factorials? e k) (pair? (calls-in e '(factorial gamma binomial) k)))

;; A whole number from which on a factor of T is 0, as binomial(5, k) is, or has no value; or #f.
;; Past the last root of its ratio, a term stays as it is in that respect.
(define (breaking-point t k)
  (any (lambda (factor)
         (and-let* (((has-factorials? factor k))
                    (ratio (term-ratio factor k))
                    (place (regular-from 0 (list ratio) k)))
           (and (memv (if-defined (lambda () (term-at factor k place))) '(0 #f)) place)))
       (factors t)))

(define (irrational-part t k) (receive (rational rest) (rational-and-rest t k) rest))

;; The terms of E, those that are rational multiples of each other joined in one.
(define (similar-classes e k)
  (let next ((rest (terms e)))
    (if (null? rest)
        '()
        (let* ((model (irrational-part (car rest) k))
               (multiples (map (lambda (t) (as-rational (div t model) k)) rest))
               (total (rf-sum (filter values multiples)))
               (others (next (filter-map (lambda (t f) (and (not f) t)) rest multiples))))
          (if (eqv? total 0) others (cons (mul (rf->factored total) model) others))))))

;;; Factors and roots.

;; The monic irreducible factors of the polynomial P, each as often as it divides.
(define (monic-factors p k)
  (spend! (/ (expt (rf-degree p k) 2) 50))
  (append-map (lambda (entry) (make-list (cdr entry) (rf-monic (car entry) k)))
              (cdr (rf-factor p k))))

;; The roots of the monic irreducible P, complex ones too; #f if they have no simple form.
(define (explicit-roots p k)
  (case (rf-degree p k)
    ((1) (list (rf->expr (linear-root p k))))
    ((2) (let* ((middle (/ (rf-coefficient p k 1) -2))
                (offset (either-root (rf->factored (- (* middle middle) (rf-coefficient p k 0))))))
           (list (add (rf->expr middle) offset) (sub (rf->expr middle) offset))))
    ((4) (let ((middle (/ (rf-coefficient p k 3) -4)))
           (and-let* ((offsets (biquadratic-roots (rf-shifted p k middle) k)))
             (map (lambda (offset) (add (rf->expr middle) offset)) offsets))))
    (else #f)))

;; A square root, with an i if Z looks negative.
(define (either-root z)
  (if (written-with-minus? z) (mul imaginary-unit (formal-root (neg z) 2)) (formal-root z 2)))

;; If P is k^4 + b k^2 + c with b^2 < 4c, its roots are ±u ± v i.
(define (biquadratic-roots p k)
  (and-let* (((equal? p (rf-substitute p `((,k . ,(- (kernel->rf k)))))))
             (b (rf->expr (rf-coefficient p k 2)))
             (c (rf->expr (rf-coefficient p k 0)))
             ((and (ratio? b) (ratio? c) (< (* b b) (* 4 c))))
             (u (formula (/ (sqrt (- (* 2 (sqrt c)) b)) 2)))
             (v (formula (/ (* +i (sqrt (+ (* 2 (sqrt c)) b))) 2))))
    (list (add u v) (sub u v) (sub v u) (sub (neg u) v))))

(define (rational-roots p k)
  (filter-map (lambda (factor) (linear-root factor k)) (monic-factors p k)))

;; The least integer from START on beyond which none of the rfs FS has a zero or pole at an integer.
(define (regular-from start fs k)
  (define (whole-roots p) (filter exact-integer? (rational-roots p k)))
  (fold (lambda (root least) (max least (+ root 1)))
        start
        (append-map whole-roots (append (map rf-numerator fs) (map rf-denominator fs)))))

;; The whole number h for which the monic f(k) is g(k + h), or #f.
(define (shift-between f g k)
  (and-let* ((degree (rf-degree f k))
             ((= degree (rf-degree g k)))
             (h (/ (rf-coefficient (- f g) k (- degree 1)) degree))
             ((exact-integer? h))
             ((equal? f (rf-shifted g k h))))
    h))

;; Two values, s and c, for which RATIO is s(k) c(k + 1)/c(k). Into c go the pairs of a factor
;; g(k + h) above and g(k) below whose shift h is WANTED?.
(define (without-shifts ratio k wanted?)
  (define (between g h)
    (spend! (* h h 1/20))
    (fold * 1 (map (lambda (j) (expt (rf-shifted g k j) (if (> h 0) 1 -1)))
                   (iota (abs h) (min h 0)))))
  (let next ((above (monic-factors (rf-numerator ratio) k))
             (below (monic-factors (rf-denominator ratio) k))
             (c 1))
    (define (shift-to g) (and-let* ((h (shift-between (car above) g k)) ((wanted? h))) h))
    (cond ((null? above) (values (/ (* ratio c) (rf-shifted c k 1)) c))
          ((list-index shift-to below)
           => (lambda (i)
                (let ((g (list-ref below i)))
                  (next (cdr above) (append (take below i) (drop below (+ i 1)))
                        (* c (between g (shift-to g)))))))
          (else (next (cdr above) below c)))))

;; A term with the given RATIO: each factor k - r comes from gamma(k - r). Or #f.
(define (term-with-ratio ratio k)
  (receive (core c) (without-shifts ratio k (constantly #t))
    (and-let* ((above (gammas-at-roots (rf-numerator core) k k))
               (below (gammas-at-roots (rf-denominator core) k k)))
      (mul (rf->factored c) (pow (rf->factored (leader core k)) k) (div above below)))))

;; The product of gamma(place - r) over the roots r of the polynomial P, or #f.
(define (gammas-at-roots p k place)
  (and-let* ((roots (map-all (lambda (factor) (explicit-roots factor k)) (monic-factors p k))))
    (mul-all (map (lambda (r) (formula (gamma ,(expand-outer (sub place r)))))
                  (concatenate roots)))))
