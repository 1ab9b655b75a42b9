;;; Functions of the sine and cosine of one angle, circular or hyperbolic.
;;;
;;; Symmetry says which substitution to use (Bioche's rules): u = sin if the integrand is odd in
;;; cos, u = cos if it is odd in sin, u = tan if it keeps its value when both change sign. A
;;; rational integrand without symmetry is split into parts that have one. The last resort,
;;; u = tan of the half angle, always works but gives the largest answers.

(define-library (calculisp integrate trigonometric substitutions)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp calculus) (calculisp integrate finishing)
          (calculisp integrate search) (calculisp integrate textbook)
          (calculisp integrate trigonometric back-substitution))
  (export integrate-trigonometric by-product-to-sum normal-trigonometric-form needs-tangent?))

;; The unknowns that stand for the sine and the cosine.
(define s '%sine)
(define c '%cosine)

(define (integrate-trigonometric f x)
  (and-let* ((family (family-in f x))
             ((only-in-calls? f (family-names family) x))
             (angle (common-angle f family x)))
    (let ((r (and (every (lambda (kernel) (role-of family kernel)) (kernels-in f x))
                  (expandable? f)
                  (to-sine-and-cosine f family angle x))))
      (or (and (several-angles? f family x) (by-product-to-sum f x))
          (by-symmetry f x r family angle '(sin cos sec csc))
          (and r (by-product-to-sum f x))
          (by-symmetry f x r family angle '(tan cot))
          (and r (by-parts-with-symmetry f x r family angle))
          (and r (by-half-angle f x r family angle))))))

;; Does X occur in E only inside calls of the functions NAMES?
(define (only-in-calls? e names x)
  (cond ((free-of? e x) #t)
        ((eq? e x) #f)
        ((memq (operator e) names) #t)
        (else (every (lambda (operand) (only-in-calls? operand names x)) (operands e)))))

(define (several-angles? f family x)
  (pair? (cdr (delete-duplicates (map argument (calls-in f (family-names family) x))))))

(define (to-sine-and-cosine e family angle x (convert-other (lambda (kernel) #f)))
  (expr->rf e (lambda (kernel)
                (cond ((free-of? kernel x) #f)
                      ((role-of family kernel)
                       (as-sine-and-cosine kernel family angle (kernel->rf s) (kernel->rf c) x))
                      (else (convert-other kernel))))))

(define (from-sine-and-cosine r family angle)
  (substitute-all (rf->tidy r) `((,s . ,(family-call family 'sin angle))
                                 (,c . ,(family-call family 'cos angle)))))

;; E as a fraction of sines and cosines of one angle, in which one of the two is linear; or #f.
(define (normal-trigonometric-form e family x)
  (and-let* (((every (lambda (kernel) (role-of family kernel)) (kernels-in e x)))
             (angle (common-angle e family x))
             (r (to-sine-and-cosine e family angle x))
             (identity (+ (expt (kernel->rf c) 2) (* (family-sign family) (expt (kernel->rf s) 2))
                          -1)))
    (apply smallest
           (map (lambda (k)
                  (from-sine-and-cosine (rf-reduce r (cons (cons k identity) (rf-relations r)))
                                        family angle))
                (list s c)))))

;;; Products into sums

;; Write a product of sines and cosines as a sum of sines and cosines of multiple angles.
(define (by-product-to-sum f x)
  (and-let* ((family (family-in f x))
             (written (in-sines-and-cosines f family)))
    (define (sinusoid? e) (memq (role-of family e) '(sin cos)))
    (define (polynomial-in-sinusoids? e)
      (cond ((free-of? e x) #t)
            ((or (sum? e) (product? e)) (every polynomial-in-sinusoids? (operands e)))
            ((integer-power? e) (and (positive? (exponent e)) (polynomial-in-sinusoids? (base e))))
            (else (sinusoid? e))))
    (receive (sinusoids rest) (partition-factors polynomial-in-sinusoids? written)
      (and (not (eqv? sinusoids 1))
           (not (sinusoid? sinusoids))
           (null? (calls-in rest (family-names family) x))
           (expandable? sinusoids)
           (afford? (degree-bound sinusoids))
           (by-rewriting f x (distribute rest (trig-reduce-expression sinusoids))
                         "Turn the products of sines and cosines into sums.")))))

;;; Substitutions that a symmetry allows

;; Of the substitutions u = sin, u = cos ... that ROLES name, take first the one that gives the
;; smallest integrand. R is F as a rational function of s and c, if it is one.
(define (by-symmetry f x r family angle roles)
  (let* ((u (unused-variable f))
         (mentioned (map (lambda (call) (role-of family call))
                         (calls-in f (family-names family) x)))
         (options (filter-map (lambda (role)
                                (and-let* (((or (memq role '(sin cos tan)) (memq role mentioned)))
                                           (g (if r
                                                  (rational-integrand-in u role r family angle x)
                                                  (integrand-in u role f family angle x))))
                                  (cons role g)))
                              roles)))
    (any (lambda (option)
           (by-substitution/back f x u (family-call family (car option) angle) (cdr option)
                                 (lambda (G)
                                   (back-from (car option) G u family angle mentioned))))
         (sort options (lambda (a b) (< (difficulty (cdr a) u) (difficulty (cdr b) u)))))))

;; Powers of u in a denominator cost nothing, but other factors there mean partial fractions.
(define (difficulty g u)
  (receive (top bottom) (split-fraction g)
    (+ (printed-size g)
       (* 3 (degree-bound (mul-all (filter (lambda (e) (sum? (base e))) (factors bottom))))))))

;; R dx as a function of U, the function of the ANGLE that ROLE names; or #f.
(define (rational-integrand-in u role r family angle x)
  (and-let* (((case role
                ((sin csc) (odd? (net-degree r c)))
                ((cos sec) (odd? (net-degree r s)))
                (else #t)))
             (sign (family-sign family))
             (sine (kernel->rf s))
             (cosine (kernel->rf c))
             (derivative (case role
                           ((sin) cosine)
                           ((cos) (* (- sign) sine))
                           ((tan) (expt cosine -2))
                           ((cot) (- (expt sine -2)))
                           ((sec) (/ (* sign sine) (* cosine cosine)))
                           ((csc) (/ (- cosine) (* sine sine)))))
             (in-u (eliminate (/ r derivative) role (kernel->rf u) sign)))
    (div (rf->tidy in-u) (slope angle x))))

;; The same for any F, whose sines and cosines may stand inside roots and other functions.
(define (integrand-in u role f family angle x)
  (define (by-algebra e)
    (let/ec fail
      (and (expandable? e)
           (afford? 1/2)
           (and-let* ((r (to-sine-and-cosine e family angle x
                                             (lambda (kernel)
                                               (kernel->rf (or (by-operands kernel) (fail #f))))))
                      (in-u (eliminate r role (kernel->rf u) (family-sign family))))
             (rf->tidy in-u)))))
  (define (by-operands e)
    (let/ec fail
      (map-operands (lambda (operand) (or (rewrite operand) (fail #f))) e)))
  (define (rewrite e)
    (cond ((free-of? e x) e)
          ((product? e) (by-factors (factors e)))
          ((role-of family e) (by-algebra e))
          ((or (sum? e) (integer-power? e)) (or (by-operands e) (by-algebra e)))
          (else (by-operands e))))
  ;; Factors that can be rewritten alone keep their shape. The others must succeed together.
  (define (by-factors all)
    (let* ((each (map rewrite all))
           (others (unanswered all each))
           (rest (if (null? others) 1 (by-algebra (mul-all others)))))
      (and rest (mul-all (cons rest (filter values each))))))
  (rewrite (div f (differentiate (family-call family role angle) x))))

;; R, a rational function of s and c, in terms of U alone; or #f if it lacks the symmetry.
(define (eliminate r role u sign)
  (define (with old new) (rf-substitute r `((,old . ,new))))
  (define (as-sine sine) (replace-square (with s sine) c (companion-square 'sin sine sign)))
  (define (as-cosine cosine)
    (replace-square (with c cosine) s (companion-square 'cos cosine sign)))
  (case role
    ((sin) (as-sine u))
    ((csc) (as-sine (/ 1 u)))
    ((cos) (as-cosine u))
    ((sec) (as-cosine (/ 1 u)))
    ((tan) (replace-square (with s (* u (kernel->rf c))) c (/ 1 (+ 1 (* sign u u)))))
    ((cot) (replace-square (with c (* u (kernel->rf s))) s (/ 1 (+ (* u u) sign))))))

;; R with VALUE for the square of K, or #f if R is not even in K.
(define (replace-square r k value)
  (define (in-polynomial p)
    (let horner ((coefficients (rf-coefficients p k)))
      (cond ((null? coefficients) 0)
            ((null? (cdr coefficients)) (car coefficients))
            (else (and-let* (((eqv? (cadr coefficients) 0))
                             (higher (horner (cddr coefficients))))
                    (+ (car coefficients) (* value higher)))))))
  (and-let* ((top (in-polynomial (rf-numerator r)))
             (bottom (in-polynomial (rf-denominator r))))
    (/ top bottom)))

;;; Rational functions without symmetry

(define (mirrored r k)
  (rf-substitute r `((,k . ,(- (kernel->rf k))))))

(define (symmetric-in? p k)
  (number? (/ p (mirrored p k))))

;; Whether E is a function of the tangent of the ANGLE, and of no one sine or cosine.
(define (needs-tangent? e family angle x)
  (and (expandable? e)
       (let* ((r (to-sine-and-cosine e family angle x)) (image (mirrored r s)))
         (and (not (equal? image r)) (equal? image (mirrored r c))))))

(define (even-and-odd-parts r k)
  (let ((image (mirrored r k)))
    (list (/ (+ r image) 2) (/ (- r image) 2))))

;; If the denominator is even or odd in c, the part of R that is odd in c yields to u = sin, and
;; the even part is a function of s alone, with partial fractions in s. Likewise in s.
(define (by-parts-with-symmetry f x r family angle)
  (let* ((sign (family-sign family))
         (in-s? (symmetric-in? (rf-denominator r) s))
         (in-c? (symmetric-in? (rf-denominator r) c))
         (split (lambda (k other square)
                  (let ((parts (even-and-odd-parts r k)))
                    (cons (second parts)
                          (fractions-in (replace-square (first parts) k square) other)))))
         (pieces (delete 0 (cond ((and in-s? in-c?)
                                  (append-map (lambda (part) (even-and-odd-parts part s))
                                              (even-and-odd-parts r c)))
                                 (in-c? (split c s (companion-square 'sin (kernel->rf s) sign)))
                                 (in-s? (split s c (companion-square 'cos (kernel->rf c) sign)))
                                 (else '())))))
    (and (pair? pieces)
         (by-rewriting f x
                       (add-all (map (lambda (piece) (from-sine-and-cosine piece family angle))
                                     pieces))
                       "Split the integrand into parts that each have a method."))))

(define (fractions-in r k)
  (let ((decomposition (rf-partial-fractions r k)))
    (cons (car decomposition) (map partial-fraction->rf (cdr decomposition)))))

;; Weierstrass: s, c and d(angle) are all rational in u = tan(angle/2).
(define (by-half-angle f x r family angle)
  (let* ((u (unused-variable f))
         (t (kernel->rf u))
         (norm (+ 1 (* (family-sign family) t t)))
         (half (distribute 1/2 angle))
         (g (* (rf-substitute r `((,s . ,(/ (* 2 t) norm)) (,c . ,(/ (- 2 norm) norm))))
               (/ 2 norm (expr->rf (slope angle x))))))
    (by-substitution/back f x u (family-call family 'tan half) (rf->tidy g)
                          (lambda (G) (back-from-half-angle G u family half)))))
