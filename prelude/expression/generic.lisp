;;; Arithmetic on expressions, and the functions of the table that Scheme lacks.
;;;
;;; (+ 'x 1) and (sin 'x) come here when an operand is not a number. The functions below follow
;;; Scheme's own: numbers give a number, and anything symbolic gives an expression.

(define-library (calculisp expression generic)
  (import (calculisp expression canonical) (calculisp expression numbers)
          (calculisp expression present))
  (export apply-operator apply-function)
  (public pi cot sec csc acot asec acsc coth sech csch acoth asech acsch sign erf erfi Ei li Si Ci
          Shi Chi fresnel-s fresnel-c lambert-w gamma polylog cbrt root erfc sinc zeta harmonic
          euler-gamma catalan))

(define (apply-operator name operands)
  (present (canonical (cons name operands))))

(define (apply-function name operands)
  (cond ((any dual? operands) (dual-operate name operands))
        ((every number? operands)
         (let ((e (canonical (cons name operands))))
           (or (and (number? e) e)
               (constant-value e #f)
               (present e))))
        ((every operand? operands) (apply-operator name operands))
        (else (error (string name ": expected a number, got") (car (remove operand? operands))))))

(define (operand? u) (or (number? u) (symbol? u) (and (pair? u) (symbol? (car u)))))

;; The constant pi, exactly. (numeric pi) is its decimal value.
;;   (cos (/ pi 3))  =>  1/2
(define pi 'pi)

;; Euler's constant, the limit of 1 + 1/2 + ... + 1/n - log(n).
;;   (numeric euler-gamma 5)  =>  0.57722
(define euler-gamma 'euler-gamma)

;; Catalan's constant, 1 - 1/9 + 1/25 - ...
;;   (numeric catalan 5)  =>  0.91597
(define catalan 'catalan)

;; The real cube root.
;;   (cbrt -8)  =>  -2
(define (cbrt u) (apply-function 'cbrt (list u)))

;; The nth root. For odd n it is the real one.
;;   (root -32 5)  =>  -2
(define (root u n) (apply-function 'root (list u n)))

;; The cotangent.
;;   (cot '(/ pi 4))  =>  1
(define (cot u) (apply-function 'cot (list u)))

;; The secant.
;;   (sec '(/ pi 3))  =>  2
(define (sec u) (apply-function 'sec (list u)))

;; The cosecant.
;;   (csc '(/ pi 6))  =>  2
(define (csc u) (apply-function 'csc (list u)))

;; The inverse cotangent, atan(1/u).
;;   (acot '(sqrt 3))  =>  (/ pi 6)
(define (acot u) (apply-function 'acot (list u)))

;; The inverse secant, acos(1/u).
;;   (asec 1)  =>  0
(define (asec u) (apply-function 'asec (list u)))

;; The inverse cosecant, asin(1/u).
;;   (acsc '(sqrt 2))  =>  (/ pi 4)
(define (acsc u) (apply-function 'acsc (list u)))

;; The hyperbolic cotangent.
;;   (coth '(- x))  =>  (- (coth x))
(define (coth u) (apply-function 'coth (list u)))

;; The hyperbolic secant.
;;   (sech 0)  =>  1
(define (sech u) (apply-function 'sech (list u)))

;; The hyperbolic cosecant.
;;   (csch '(asinh x))  =>  (/ 1 x)
(define (csch u) (apply-function 'csch (list u)))

;; The inverse hyperbolic cotangent, atanh(1/u).
;;   (acoth '(- x))  =>  (- (acoth x))
(define (acoth u) (apply-function 'acoth (list u)))

;; The inverse hyperbolic secant, acosh(1/u).
;;   (asech 1)  =>  0
(define (asech u) (apply-function 'asech (list u)))

;; The inverse hyperbolic cosecant, asinh(1/u).
;;   (acsch '(- x))  =>  (- (acsch x))
(define (acsch u) (apply-function 'acsch (list u)))

;; 1, 0 or -1, as u is positive, zero or negative.
;;   (sign '(- pi 4))  =>  -1
(define (sign u) (apply-function 'sign (list u)))

;; The error function, the integral of 2 exp(-u^2)/sqrt(pi).
;;   (erf 0)  =>  0
(define (erf u) (apply-function 'erf (list u)))

;; The imaginary error function, the integral of 2 exp(u^2)/sqrt(pi).
;;   (erfi '(- x))  =>  (- (erfi x))
(define (erfi u) (apply-function 'erfi (list u)))

;; The exponential integral, of exp(u)/u.
;;   (diff (Ei 'x) 'x)  =>  (/ (exp x) x)
(define (Ei u) (apply-function 'Ei (list u)))

;; The logarithmic integral, of 1/log(u).
;;   (diff (li 'x) 'x)  =>  (/ 1 (log x))
(define (li u) (apply-function 'li (list u)))

;; The sine integral, of sin(u)/u.
;;   (diff (Si 'x) 'x)  =>  (/ (sin x) x)
(define (Si u) (apply-function 'Si (list u)))

;; The cosine integral, of cos(u)/u.
;;   (diff (Ci 'x) 'x)  =>  (/ (cos x) x)
(define (Ci u) (apply-function 'Ci (list u)))

;; The hyperbolic sine integral, of sinh(u)/u.
;;   (diff (Shi 'x) 'x)  =>  (/ (sinh x) x)
(define (Shi u) (apply-function 'Shi (list u)))

;; The hyperbolic cosine integral, of cosh(u)/u.
;;   (diff (Chi 'x) 'x)  =>  (/ (cosh x) x)
(define (Chi u) (apply-function 'Chi (list u)))

;; The Fresnel integral of sin(pi u^2/2).
;;   (fresnel-s 0)  =>  0
(define (fresnel-s u) (apply-function 'fresnel-s (list u)))

;; The Fresnel integral of cos(pi u^2/2).
;;   (fresnel-c 0)  =>  0
(define (fresnel-c u) (apply-function 'fresnel-c (list u)))

;; The principal solution w of w exp(w) = u.
;;   (lambert-w 'e)  =>  1
(define (lambert-w u) (apply-function 'lambert-w (list u)))

;; The gamma function, which is (u - 1)! at a positive integer.
;;   (gamma 5)  =>  24
(define (gamma u) (apply-function 'gamma (list u)))

;; The polylogarithm of order s: the sum of u^k/k^s.
;;   (polylog 1 'x)  =>  (- (log (- 1 x)))
(define (polylog s u) (apply-function 'polylog (list s u)))

;; The complementary error function, 1 - erf(u).
;;   (erfc 0)  =>  1
(define (erfc u) (apply-function 'erfc (list u)))

;; sin(u)/u, and 1 at 0.
;;   (sinc 0)  =>  1
(define (sinc u) (apply-function 'sinc (list u)))

;; Riemann's zeta function: the sum of 1/k^u.
;;   (zeta -1)  =>  -1/12
(define (zeta u) (apply-function 'zeta (list u)))

;; The harmonic number 1 + 1/2 + ... + 1/u.
;;   (harmonic 3)  =>  11/6
(define (harmonic u) (apply-function 'harmonic (list u)))
