;;; The Risch-Norman method: guess the shape of the integral, then solve for its coefficients.
;;;
;;; The integrand is f(x, t1, ..., tn), where f is a rational function and each generator t is a
;;; logarithm, exponential, tangent or the like of those before it. By Liouville's theorem an
;;; elementary integral is another such function, plus constant multiples of logarithms:
;;;
;;;     I  =  (a0 + a1 x + a2 t1 + ...) / r  +  c1 log f1  +  c2 log f2  +  ...
;;;
;;; The denominator of f suggests r and the logarithms. Then f = I' is linear in the a's and c's.
;;; For f = 1/(1 + t), with t = e^x and t' = t, the candidate has a1 x + c1 log(1 + t) in it:
;;;
;;;     1/(1 + t) = a1 + c1 t/(1 + t),     1 = a1 + (a1 + c1) t,     a1 = 1 and c1 = -1.
;;;
;;; The shape is a good guess and not a theorem, so a failure proves nothing.
;;;
;;; The steps and their letters are those of Algorithm 1 in Davenport's survey of compact computer
;;; algebra; he writes theta for t. docs/risch-norman.md takes an integral through them.

(define-library (calculisp integrate norman algorithm)
  (import (calculisp expression) (calculisp polynomial) (calculisp field)
          (calculisp integrate norman bounds) (calculisp integrate norman cost)
          (calculisp integrate norman kauers) (calculisp integrate norman new-functions)
          (calculisp integrate norman square-roots))
  (export solve-equation risch-norman-integral candidate-field candidate-denominator
          candidate-new-functions candidate-monomials equation-candidate equation-terms
          equation-left integral->expression integral-equation integral-coefficients normalize
          denominator-factors integral-denominator new-functions candidate-integral
          clear-denominators))

;; The integral of the expression e, as a candidate with its coefficients found; or #f. The slack
;; says how far a try goes beyond the usual bounds.
(define (risch-norman-integral e x)
  (receive (field f) (normalize e x)
    (let ((factors (denominator-factors f field)))
      (any (lambda (slack)
             (let* ((r (integral-denominator f factors slack field))
                    (L (new-functions f factors slack field))
                    (I (candidate-integral f r L slack field)))
               (solve-equation (clear-denominators f I))))
           '(0 1 2)))))

;;; Step 1. Normalize f
;;;
;;; The generators must be independent, or comparing coefficients would be too strict. So exp(2x)
;;; becomes exp(x)^2, sines and cosines become functions of the tangent of the half angle, and
;;; beside y = x^(1/3), x becomes y^3.

;; Two values: the field of the generators, and e as its element f.
(define (normalize e x)
  (receive (field f) (real-differential-field e x)
    (without-linear-radicals field f)))

;;; Step 2. Write f = p/q
;;;
;;; An element of the field is such a quotient already, in lowest terms. But q may need apparently
;;; spurious factors. The derivative of log x is 1/x, so x must count even if q lacks it.

;; The irreducible factors of q, spurious ones included. Special polynomials hide too: tan x has
;; no denominator, and yet its integral is a logarithm of 1 + tan^2 x.
(define (denominator-factors f field)
  (delete-duplicates
   (append-map (lambda (p) (map car (irreducible-factors p field)))
               (cons* (rf-denominator f) (derivative-denominator field)
                      (special-polynomials field)))))

;;; Step 3. Compute r = gcd(q, num(q')) and s = gcd(r, num(r'))
;;;
;;; Differentiating 1/p^n gives a pole of order n + 1. So the integral's denominator r has each
;;; factor of q once less often, and that is what q shares with its derivative. The gcd also knows
;;; the exception: a special polynomial, such as e^x, divides its derivative and keeps its order.

;; num(p'): the derivative of a polynomial, cleared of the denominators of the generators' own.
(define (num-derivative p field)
  (* (derivative-denominator field) (derive p field)))

(define (gcd-with-derivative p field)
  (rf-poly-gcd p (num-derivative p field)))

;; r. The last try takes each special factor once more.
(define (integral-denominator f factors slack field)
  (apply * (without-constant-factor (gcd-with-derivative (rf-denominator f) field) field)
         (if (= slack 2) (filter (lambda (p) (special? p field)) factors) '())))

;;; Step 4. Produce a list L of new functions
;;;
;;; Each factor p of q offers log p. Over the algebraic numbers p may split further, and its
;;; logarithm with it; those come in real combinations, such as arctangents. In a field with
;;; radicals, a logarithm such as log(x + sqrt(x^2 + 1)) belongs to no factor of q at all.

(define (new-functions f factors slack field)
  (append (map (lambda (p) (logarithm-of p field)) factors)
          (filter-map (lambda (p) (summands-of-logarithm p field)) factors)
          (square-root-logarithms factors slack field)
          (if (= slack 2) (kauers-logarithms f field) '())))

;; The logarithms of the factors of p over the algebraic numbers, or #f. A polynomial in one
;; generator, or in one ratio of two, splits into linear factors. Any other must be a quadratic.
(define (summands-of-logarithm p field)
  (let* ((ts (generators-in p field))
         (t (first ts))
         (degree (rf-total-degree p ts)))
    (cond ((= (length ts) 1)
           (and (> degree 1) (logarithms-at-roots p t t field)))
          ((and (= (length ts) 2) (> degree 2) (homogeneous? p ts))
           (logarithms-at-roots (rf-substitute p `((,(second ts) . 1))) t (/ t (second ts)) field))
          (else (any (lambda (t) (arctangent-of-quadratic p t field)) ts)))))

(define (homogeneous? p ts)
  (let ((degree (rf-total-degree p ts)))
    (every (lambda (term) (= (apply + (car term)) degree)) (rf-terms p ts))))

;;; Step 5. Express the integral as I = (sum of a m)/r + (sum of c g)
;;;
;;; Here m runs through monomials in the generators, and g through L. The a's and c's are unknown
;;; constants. They need no names: each is a place in a list.

(define-record-type candidate
  (make-candidate monomials denominator new-functions field)
  candidate?
  (monomials candidate-monomials)
  (denominator candidate-denominator)
  (new-functions candidate-new-functions)
  (field candidate-field))

(define (candidate-integral f r L slack field)
  (make-candidate (numerator-monomials f r slack field) r L field))

;;; Steps 6 and 7. Clear denominators in p/q = I'
;;;
;;; Since s divides both r and num(r'), the quotient rule needs only r^2/s below the line:
;;;
;;;     (m/r)'  =  (num(m') r/s  -  m num(r')/s) / (d r^2/s),     where num(m') = d m'.
;;;
;;; Multiplied by the common denominator of these, of f and of each g', all are polynomials.

;; The equation "left = the sum of each unknown times its term", the a's before the c's.
(define-record-type equation
  (make-equation candidate left terms)
  equation?
  (candidate equation-candidate)
  (left equation-left)
  (terms equation-terms))

(define (clear-denominators f I)
  (let* ((field (candidate-field I))
         (d (derivative-denominator field))
         (r (candidate-denominator I))
         (s (gcd-with-derivative r field))
         (below (* d r (/ r s)))
         (gs (new-function-derivatives (candidate-new-functions I) field))
         (common (common-denominator (cons* f (/ 1 below) gs)))
         (u (* (/ common below) (/ r s)))
         (v (* (/ common below) (/ (num-derivative r field) s)))
         (num (scaled-derivation d field)))
    (pay-for-system (length (candidate-monomials I)) (* u d) v field)
    (make-equation I
                   (* common f)
                   (append (map (lambda (m) (- (* u (num m)) (* v m))) (candidate-monomials I))
                           (map (lambda (g) (* common g)) gs)))))

;;; Step 8. Generate and solve the linear equations
;;;
;;; Each monomial in the generators must have the same coefficient on both sides. A contradiction
;;; shows that the integral is not of the form I, and so is probably not elementary.

(define-record-type integral
  (make-solved-integral equation coefficients)
  solved-integral?
  (equation integral-equation)
  (coefficients integral-coefficients))

(define (solve-equation equation)
  (let ((field (candidate-field (equation-candidate equation))))
    (and-let* ((coefficients (rf-solve-combination (equation-terms equation)
                                                   (equation-left equation)
                                                   (field-elements field)
                                                   (field-relations field))))
      (make-solved-integral equation coefficients))))

;; I with its coefficients filled in, as an expression in the manner of the integrand e.
(define (integral->expression integral e)
  (let* ((I (equation-candidate (integral-equation integral)))
         (field (candidate-field I))
         (monomials (candidate-monomials I)))
    (receive (as cs) (split-at (integral-coefficients integral) (length monomials))
      (add (express (/ (rf-dot as monomials) (candidate-denominator I)) e field)
           (express-new-functions (candidate-new-functions I) cs e field)))))
