;;; Inverse functions.
;;;
;;; With u = asin w, the integrand becomes a function of u, sin u and cos u, and a root of
;;; 1 - w^2 becomes cos u. The other inverse functions work alike.

(define-library (calculisp integrate textbook inverse)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify) (calculisp calculus)
          (calculisp integrate finishing) (calculisp integrate search)
          (calculisp integrate textbook constant-factors)
          (calculisp integrate textbook substitution))
  (export by-inverse-substitution by-undoing-inverses by-joining-conjugate-roots
          by-naming-an-inverse))

;; For an angle u such as asin w: the role of the function that gives w back, and sin u and cos u.
(define-record-type triangle
  (make-triangle family role sine cosine)
  triangle?
  (family triangle-family)
  (role triangle-role)
  (sine triangle-sine)
  (cosine triangle-cosine))

(define (triangle-for name w)
  (define (reciprocal other role)
    (let ((entry (triangle-for other (div 1 w))))
      (make-triangle (triangle-family entry) role (triangle-sine entry) (triangle-cosine entry))))
  (case name
    ((asin) (make-triangle circular 'sin w (formula (sqrt (- 1 (expt w 2))))))
    ((acos) (make-triangle circular 'cos (formula (sqrt (- 1 (expt w 2)))) w))
    ((atan) (let ((cosine (formula (/ 1 (sqrt (+ 1 (expt w 2)))))))
              (make-triangle circular 'tan (mul w cosine) cosine)))
    ((asinh) (make-triangle hyperbolic 'sin w (formula (sqrt (+ 1 (expt w 2))))))
    ((acosh) (make-triangle hyperbolic 'cos (formula (* (sqrt (- w 1)) (sqrt (+ w 1)))) w))
    ((atanh) (let ((cosine (formula (/ 1 (sqrt (- 1 (expt w 2)))))))
               (make-triangle hyperbolic 'tan (mul w cosine) cosine)))
    ((acsc) (reciprocal 'asin 'csc))
    ((asec) (reciprocal 'acos 'sec))
    ((acot) (reciprocal 'atan 'cot))
    ((acsch) (reciprocal 'asinh 'csc))
    ((asech) (reciprocal 'acosh 'sec))
    ((acoth) (reciprocal 'atanh 'cot))))

(define (inverse-call? e)
  (and (pair? e) (memq (operator e) inverse-functions) #t))

;;; Functions of inverse functions that are algebraic

(define (by-undoing-inverses f x)
  (by-rewriting f x (map-bottom-up (lambda (e) (or (undone e x) e)) f)
                "Write the function of an inverse function without either."))

(define (undone e x)
  (and-let* (((call? e))
             ((not (free-of? e x)))
             (call (find inverse-call? (factors (argument e))))
             (n (div (argument e) call))
             ((free-of? n x))
             (sides (triangle-for (operator call) (argument call))))
    (cond ((call-of? 'exp e)
           (exponential-of-inverse
            sides (if (eq? (triangle-family sides) circular) (div n imaginary-unit) n)))
          ((and (role-of (triangle-family sides) e) (exact-integer? n) (<= (abs n) 12))
           (from-sides e call sides))
          (else #f))))

;; e^(n u), or e^(i n u) in the circular case.
(define (exponential-of-inverse sides n)
  (let* ((unit (if (eq? (triangle-family sides) circular) imaginary-unit 1))
         (cosine (triangle-cosine sides))
         (sine (mul unit (triangle-sine sides)))
         (tangent (div sine cosine)))
    (cond ((not (free-of? n imaginary-unit)) #f)
          ((not (memq (triangle-role sides) '(tan cot)))
           (and (exact-integer? n) (pow (add cosine (mul (if (< n 0) -1 1) sine)) (abs n))))
          ((and (exact-integer? n) (odd? n))
           (pow (mul cosine (add 1 (mul (if (< n 0) -1 1) tangent))) (abs n)))
          (else (div (pow (add 1 tangent) (div n 2)) (pow (sub 1 tangent) (div n 2)))))))

;; E, a trigonometric function of a multiple of CALL, in terms of the SIDES of its triangle.
(define (from-sides e call sides)
  (and-let* ((n (div (argument e) call))
             ((exact-integer? n))
             (family (triangle-family sides))
             (r (as-sine-and-cosine (make-call (operator e) (mul n '%angle)) family '%angle
                                    (kernel->rf '%sine) (kernel->rf '%cosine) '%angle)))
    (substitute-all (rf->tidy r) `((%sine . ,(triangle-sine sides))
                                   (%cosine . ,(triangle-cosine sides))))))

;; log(w + sqrt(1 + w^2)) is asinh w.
(define (by-naming-an-inverse f x)
  (define (named e)
    (or (and-let* (((call-of? 'log e))
                   (root (find (lambda (term) (half-power? term x)) (terms (argument e))))
                   (w (sub (argument e) root))
                   ((eqv? (exponent root) 1/2))
                   ((expandable? (argument e)))
                   ((eqv? (expr->rf (sub (base root) (pow w 2))) 1)))
          (make-call 'asinh w))
        e))
  (by-rewriting f x (map-bottom-up named f) "Write the logarithm as an inverse hyperbolic sine."))

;;; The substitution

(define (by-inverse-substitution f x)
  (any (lambda (call)
         (and (slope (argument call) x)
              (if (call-of? 'lambert-w call)
                  (by-lambert-substitution f x call)
                  (by-angle-substitution f x call))))
       (calls-in f (cons 'lambert-w inverse-functions) x)))

(define (by-lambert-substitution f x call)
  (let* ((u (unused-variable f))
         (growth (formula (exp u)))
         (inverse (invert-linear (argument call) (mul u growth) x))
         (back (lambda (e)
                 (if-let (n (and (call-of? 'exp e) (div (argument e) u)))
                         (if (exact-integer? n) (pow (div (argument call) u) n) e)
                         e))))
    (by-substitution/back f x u call
                          (mul (substitute (substitute f call u) x inverse)
                               (tidy-constant (differentiate inverse u)))
                          (lambda (G) (substitute (map-bottom-up back G) u call)))))

(define (by-angle-substitution f x call)
  (let* ((u (unused-variable f))
         (sides (triangle-for (operator call) (argument call)))
         (family (triangle-family sides))
         (inverse (invert-linear (argument call) (family-call family (triangle-role sides) u) x))
         (companion (companion-of sides u)))
    ;; A root of a multiple of the companion's square differs from a power of the companion by
    ;; a constant factor. Take that factor out first.
    (or (with-constant-factor f x (with-companion-roots f x (cdr companion)))
        (and-let* ((g (in-terms-of-angle (substitute f call u) x companion inverse))
                   ((not (any (lambda (e) (radical-of-angle? e family u)) (kernels-in g u)))))
          (by-substitution/back f x u call (mul g (differentiate inverse u))
                                (lambda (G) (back-from-angle G u call sides)))))))

(define (radical-of-angle? e family u)
  (and (power? e) (pair? (calls-in (base e) (family-names family) u))))

;; The pair of the function of U whose square is rational in w, and its value in x.
(define (companion-of sides u)
  (let ((role (companion-role (triangle-role sides))))
    (cons (family-call (triangle-family sides) role u)
          (in-role role (triangle-sine sides) (triangle-cosine sides) div))))

(define (with-companion-roots f x root)
  (mul-all (map (lambda (factor)
                  (if (and (root-of-rational? factor x)
                           (constant-ratio (base factor) (pow root 2) x))
                      (pow root (* 2 (exponent factor)))
                      factor))
                (factors f))))

;; sqrt(1 + w) sqrt(1 - w) differs from the companion by a constant factor too.
(define (by-joining-conjugate-roots f x)
  (and-let* ((roots (filter (lambda (factor) (root-of-rational? factor x)) (factors f)))
             ((= (length roots) 2))
             (call (find (lambda (e) (memq (operator e) '(asin acos asinh)))
                         (calls-in f inverse-functions x)))
             (companion (cdr (companion-of (triangle-for (operator call) (argument call)) x)))
             (product (mul-all (map base roots)))
             ((constant-ratio product (pow companion 2) x))
             (n (apply min (map exponent roots))))
    (with-constant-factor f x (mul f (pow companion (* 2 n))
                                   (mul-all (map (lambda (root) (pow (base root) (- n))) roots))))))

;; E in terms of the angle. Its roots are those of the companion, or else stay roots.
(define (in-terms-of-angle e x companion inverse)
  (let* ((value (cdr companion))
         (square (pow value 2))
         (radical (find (lambda (factor) (root-of-rational? factor x)) (factors value))))
    (let rewrite ((e e))
      (cond ((free-of? e x) e)
            ((eq? e x) inverse)
            ((and radical (not (sum? e)) (find-root e radical))
             => (lambda (root)
                  (let ((n (/ (exponent root) (exponent radical))))
                    (mul (pow (car companion) n) (rewrite (div e (pow value n)))))))
            ((and (sum? e) (rational-in? e x) (constant-ratio e square x))
             => (lambda (k) (mul k (pow (car companion) 2))))
            ((slope e x) (tidy-constant (substitute e x inverse)))
            (else (map-operands rewrite e))))))

(define (find-root e radical)
  (find (lambda (factor)
          (and (power? factor) (same? (base factor) (base radical))
               (rational? (exponent factor)) (= (denominator (exponent factor)) 2)))
        (factors e)))

(define (back-from-angle G u call sides)
  (substitute (map-bottom-up (lambda (e)
                               (or (and (role-of (triangle-family sides) e) (from-sides e u sides))
                                   e))
                             G)
              u call))
