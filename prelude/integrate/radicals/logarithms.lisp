;;; The logarithms and arctangents of radicals.
;;;
;;; Nearly every logarithm in the integral of a radical H of index n comes from one form,
;;;
;;;     dz / (1 + q z^n),    where z = r H for a rational function r, and q is constant.
;;;
;;; We call the pair (r, q) a form. A method only has to propose forms; linear algebra finds
;;; their coefficients, and this file writes their integrals, without i where it can.

(define-library (calculisp integrate radicals logarithms)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp simplify)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals simple)
          (calculisp integrate radicals writing))
  (export make-form form-index? form-with-pole form-with-pole-at-infinity form-derivative
          integrate-form integrate-by-forms signed-root square-root positive-square-root
          integrate-by-form))

(define-record-type form
  (new-form r q radical derivative)
  form?
  (r form-r)
  (q form-q)
  (radical form-radical)
  (derivative promised-derivative))

(define (make-form r q radical)
  (new-form r q radical (delay (/ (radical-derive r radical) (+ 1 (* q (nth-power r radical)))))))

;; The rational function s with dz / (1 + q z^n) = s H dt.
(define (form-derivative form) (force (promised-derivative form)))

(define (form-index? n)
  (<= 2 n 4))

(define (nth-power r radical)
  (* (expt r (radical-index radical)) (radical-power radical)))

;; The form in z = r H that has a pole where the linear polynomial p vanishes.
(define (form-with-pole r p radical)
  (make-form r (/ -1 (rf-modulo (nth-power r radical) p (radical-t radical))) radical))

(define (form-with-pole-at-infinity r radical)
  (make-form r (/ -1 (leader (nth-power r radical) (radical-t radical))) radical))

;; The integral of r H as a combination of the forms, or #f. If they are not independent, the first
;; or the last may give the shorter one.
(define (integrate-by-forms r forms radical)
  (define (coefficients forms)
    (let ((derivatives (map form-derivative forms)))
      (rf-solve-combination derivatives r (list (radical-t radical))
                            (apply rf-relations r derivatives))))
  (define (written cs)
    (add-all (map (lambda (c form) (if (eqv? c 0) 0 (integrate-form c form))) cs forms)))
  (and-let* ((one (coefficients forms))
             (other (if (null? (cdr forms)) one (reverse (coefficients (reverse forms))))))
    (smallest (written one) (and (not (equal? one other)) (written other)))))

;; The integral of r H, which is a constant multiple of the form.
(define (integrate-by-form r form)
  (integrate-form (/ r (form-derivative form)) form))

;; The integral of c dz / (1 + q z^n).
(define (integrate-form c form)
  (let*-values (((radical) (form-radical form))
                ((n) (radical-index radical))
                ((scale z) (write-without-constant (form-r form) radical))
                ((sign root) (signed-root (* (form-q form) (expt scale n)) n))
                ((w) (mul root z)))
    (mul (div (write-algebraic-constant (* c scale)) root)
         (standard-integral n sign w (field-x (radical-field radical))))))

;; With or without roots below the line, whichever is shorter.
(define (write-algebraic-constant c)
  (if (null? (rf-relations c))
      (write-constant c)
      (smallest (and-let* ((reduced (rf-reduce c))) (write-constant reduced))
                (write-constant (reduce-constants c))
                (write-constant c))))

;; Two values: a constant, and the expression for r H divided by it.
(define (write-without-constant r radical)
  (receive (constant z) (split-factors (write-multiple r radical)
                                       (field-x (radical-field radical)))
    (values (expr->rf constant) z)))

;; The integral of dw / (1 + sign w^n).
(define (standard-integral n sign w x)
  (case (* sign n)
    ((2) (without-jump arctangent w x))
    ((-2) (real-atanh w x))
    ((3 -3) (cubic-integral sign w x))
    ((4) (formula (/ (+ ,(quartic-arctangent w x) (atanh ,(quartic-ratio w)))
                     (* 2 (sqrt 2)))))
    ((-4) (formula (/ (+ ,(without-jump arctangent w x) ,(real-atanh w x)) 2)))))

;; The imaginary axis is the branch cut of atan, where the least rounding error changes its value
;; by pi. An argument that lies there is turned onto the real axis.
(define (arctangent w x)
  (define (imaginary-at? point)
    (and-let* ((value (evaluate-at w point)))
      (< (abs (real-part value)) (* 1e-9 (magnitude value)))))
  (if (and (not (free-of? w imaginary-unit)) (any imaginary-at? (sample-points w x)))
      (formula (* -1 imaginary-unit (atanh (* imaginary-unit w))))
      (formula (atan w))))

;; (angle w x) and minus (angle 1/w x) have one derivative, but each jumps where its argument
;; has a pole. The zeros of a root do no harm, since the integrand ends there.
(define (without-jump angle w x)
  (receive (above below) (split-fraction w)
    (cond ((may-change-sign? above x) (angle w x))
          ((or (may-change-sign? below x) (free-of? above x)) (neg (angle (div 1 w) x)))
          (else (angle w x)))))

(define (may-change-sign? e x)
  (any (lambda (factor) (and (integer? (exponent factor)) (not (free-of? factor x))))
       (factors e)))

;; Two arctangents, or their sum as one if that has no jump.
(define (quartic-arctangent w x)
  (define (both w x)
    (add (arctangent (formula (+ (* (sqrt 2) w) 1)) x)
         (arctangent (formula (- (* (sqrt 2) w) 1)) x)))
  (if (may-change-sign? w x)
      (without-jump both w x)
      (receive (above below) (split-fraction w)
        (arctangent (formula (/ (- (expt above 2) (expt below 2)) (* (sqrt 2) above below))) x))))

;; sqrt(2) w / (1 + w^2), cleared of the denominator of w.
(define (quartic-ratio w)
  (receive (above below) (split-fraction w)
    (formula (/ (* (sqrt 2) above below) (+ (expt above 2) (expt below 2))))))

;; The integral of dw / (1 + sign w^3). The usual log(w^2 - w + 1) is written as the
;; difference of log(1 + w^3), which has no radical, and log(1 + w).
(define (cubic-integral sign w x)
  (define (angle w x) (arctangent (formula (/ (- (* 2 w) sign) (sqrt 3))) x))
  (receive (above below) (split-fraction w)
    (let ((cubes (expr->rf (formula (+ (* sign (expt above 3)) (expt below 3))))))
      (formula (+ (* sign 1/2 (log (+ (* sign above) below)))
                  (* sign -1/6 ,(logarithm-of-product (write-algebraic-constant cubes) x))
                  (/ ,(without-jump angle w x) (sqrt 3)))))))

;; log(e), up to a constant.
(define (logarithm-of-product e x)
  (receive (constant varying) (split-factors e x)
    (smallest (make-call 'log (expand-outer varying))
              (add-all (map (lambda (factor) (formula (* ,(exponent factor) (log ,(base factor)))))
                            (factors varying))))))

;; atanh(w) and atanh(1/w) have one derivative. The one whose argument is below 1 is real.
(define (real-atanh w x)
  (let* ((samples (filter-map (lambda (point) (evaluate-real-at w point)) (sample-points w x)))
         (large (count (lambda (sample) (> (abs sample) 1)) samples)))
    (make-call 'atanh (if (> (* 2 large) (length samples)) (div 1 w) w))))

;;; Roots of constants

;; Two values: 1 or -1, and an expression `root`, with q = sign * root^n. Any nth root serves,
;; so the square root of a^2 is a. A parameter is taken to look positive.
(define (signed-root q n)
  (let ((factored (constant-factors (expr->rf (write-algebraic-constant q)))))
    (let loop ((factors (cdr factored))
               (sign (if (negative? (car factored)) -1 1))
               (root (pow (abs (car factored)) (/ 1 n))))
      (if (null? factors)
          (values sign root)
          (let* ((p (rf->expr (caar factors)))
                 (m (cdar factors))
                 (flip (if (known-negative? p) -1 1)))
            (loop (cdr factors)
                  (* sign (expt flip m))
                  (mul root (pow (mul flip p) (/ m n)))))))))

;; Some square root of the constant c, as an element.
(define (square-root c)
  (receive (sign root) (signed-root c 2)
    (expr->rf (if (= sign 1) root (formal-root (rf->expr c) 2)))))

;; The same, but #f if c is zero or looks negative.
(define (positive-square-root c)
  (and (not (eqv? (reduce-constants c) 0))
       (not (usually-negative? (rf->expr c)))
       (square-root c)))
