;;; Circular and hyperbolic functions, treated as one.
;;;
;;; With sign = 1 for the first family and -1 for the second, the sine s and cosine c satisfy
;;;     c^2 + sign s^2 = 1,      s' = c,      c' = -sign s,
;;; and every method for one family follows for the other.

(define-library (calculisp simplify angles)
  (import (calculisp base list-tools) (calculisp expression) (calculisp polynomial)
          (calculisp simplify short-forms))
  (export sine cosine circular hyperbolic family-sign family-names family-of family-call role-of
          common-angle as-sine-and-cosine in-sines-and-cosines with-reciprocal-names
          with-quotient-names companion-role companion-square in-role role-in-family family-in
          reciprocal-role as-quotient))

(define-record-type family
  (make-family sign names)
  family?
  (sign family-sign)
  (names family-names))

(define roles '(sin cos tan cot sec csc))
(define circular (make-family 1 roles))
(define hyperbolic (make-family -1 '(sinh cosh tanh coth sech csch)))

;; The function of the FAMILY that plays the ROLE of a circular one, applied to ANGLE.
(define (family-call family role angle)
  (make-call (counterpart role roles (family-names family)) angle))

;; sin for a call of sin or sinh, and so on; #f if E is no call of this FAMILY.
(define (role-of family e)
  (and (pair? e) (counterpart (operator e) (family-names family) roles)))

(define (counterpart name names others)
  (cond ((null? names) #f)
        ((eq? name (car names)) (car others))
        (else (counterpart name (cdr names) (cdr others)))))

(define (sine family u) (family-call family 'sin u))
(define (cosine family u) (family-call family 'cos u))

;; The family of the call E, or #f.
(define (family-of e)
  (cond ((role-of circular e) circular)
        ((role-of hyperbolic e) hyperbolic)
        (else #f)))

(define (role-in-family name) (role-of (family-of (list name)) (list name)))

;; The one family whose functions of X occur in E, or #f.
(define (family-in e x)
  (let ((present (filter (lambda (family) (pair? (calls-in e (family-names family) x)))
                         (list circular hyperbolic))))
    (and (= (length present) 1) (car present))))

;; The function whose square is a polynomial in that of the given ROLE.
(define (companion-role role)
  (counterpart role roles '(cos sin sec csc tan cot)))

;; That polynomial, in T.
(define (companion-square role t sign)
  (case role
    ((sin) (- 1 (* sign t t)))
    ((cos) (* sign (- 1 (* t t))))
    ((tan) (+ 1 (* sign t t)))
    ((cot) (+ (* t t) sign))
    ((sec) (* sign (- (* t t) 1)))
    ((csc) (- (* t t) sign))))

;; The function that plays the ROLE, as a quotient of the SINE and the COSINE. They are
;; expressions if DIVIDE is `div`, and rational functions if it is `/`.
(define (in-role role sine cosine divide)
  (case role
    ((sin) sine)
    ((cos) cosine)
    ((tan) (divide sine cosine))
    ((cot) (divide cosine sine))
    ((sec) (divide 1 cosine))
    ((csc) (divide 1 sine))))

(define highest-multiple 40)

;; A linear angle of which each angle in E is a whole multiple, up to a constant; or #f.
(define (common-angle e family x)
  (and-let* ((below (receive (top bottom) (split-fraction e) bottom))
             (calls (calls-in (list 'all below e) (family-names family) x))
             (angles (distinct (map argument calls)))
             (slopes (map-all (lambda (angle) (slope angle x)) angles))
             (ratios (map-all (lambda (a) (rational-ratio a (car slopes))) slopes))
             (unit (rational-gcd ratios))
             ((every (lambda (ratio) (<= (abs (/ ratio unit)) highest-multiple)) ratios)))
    (or (any (lambda (angle ratio) (and (= ratio unit) angle)) angles ratios)
        (distribute unit (car angles)))))

;; Two values: the sine and cosine of N times the angle whose sine and cosine are S and C.
(define (multiple-angle n s c sign)
  (let next ((k 0) (sine 0) (cosine 1))
    (if (= k (abs n))
        (values (if (negative? n) (- sine) sine) cosine)
        (next (+ k 1) (+ (* sine c) (* cosine s)) (- (* cosine c) (* sign sine s))))))

;; A CALL of the FAMILY as a rational function of S and C, the sine and cosine of ANGLE.
(define (as-sine-and-cosine call family angle s c x)
  (let* ((sign (family-sign family))
         (n (rational-ratio (slope (argument call) x) (slope angle x)))
         (phase (substitute (sub (argument call) (mul n angle)) x 0))
         (sin-phase (if (eqv? phase 0) 0 (expr->rf (family-call family 'sin phase))))
         (cos-phase (if (eqv? phase 0) 1 (expr->rf (family-call family 'cos phase)))))
    (receive (sin-n cos-n) (multiple-angle n s c sign)
      (let ((sine (+ (* sin-n cos-phase) (* cos-n sin-phase)))
            (cosine (- (* cos-n cos-phase) (* sign sin-n sin-phase))))
        (in-role (role-of family call) sine cosine /)))))

;; tan x as sin x / cos x, and so on; #f for a call that is no such quotient.
(define (as-quotient call) (function-formula (operator call) 'quotient (operands call)))

;; E with tan, cot, sec and csc written out, except inside other functions and roots.
(define (in-sines-and-cosines e family)
  (map-kernels (lambda (u) (or (and (role-of family u) (as-quotient u)) u)) e))

;; The TERM with sin/cos as tan, and 1/cos as sec, and so on, if that is no longer.
(define (with-quotient-names term family)
  (define (power-of role angle)
    (if-let (factor (find (lambda (e) (same? (base e) (family-call family role angle)))
                          (factors written)))
      (exponent factor)
      0))
  (define written
    (mul-all (map (lambda (e) (if (role-of family (base e)) (in-sines-and-cosines e family) e))
                  (factors term))))
  (or (and-let* ((call (find (lambda (e) (role-of family e)) (map base (factors written))))
                 (angle (argument call))
                 (m (power-of 'sin angle))
                 (n (power-of 'cos angle))
                 ((and (exact-integer? m) (exact-integer? n) (< (* m n) 0)))
                 (tangents (if (> m 0) (min m (- n)) (- (min (- m) n))))
                 (of (lambda (role k) (pow (family-call family role angle) k)))
                 (named (mul written (of 'sin (- tangents)) (of 'cos tangents) (of 'tan tangents))))
        (smallest (with-reciprocal-names named family '(sin cos tan)) term))
      (with-reciprocal-names term family '(sin cos tan))))

(define (reciprocal-role role) (counterpart role roles '(csc sec cot tan cos sin)))

;; E with 1/cos written as sec, and so on, for each of the ROLES in a denominator.
(define (with-reciprocal-names e family roles)
  (map-bottom-up
   (lambda (part)
     (let ((role (and (integer-power? part)
                      (negative? (exponent part))
                      (role-of family (base part)))))
       (if (and role (memq role roles))
           (pow (family-call family (reciprocal-role role) (argument (base part)))
                (- (exponent part)))
           part)))
   e))
