;;; The table of functions: all that the system knows of each, in one place.
;;;
;;;   derivative       with respect to the last parameter
;;;   antiderivative   likewise
;;;   values           exact values; a pole is `undefined`
;;;   definition       the same function in terms of simpler ones
;;;   quotient         the same, as a quotient of sines and cosines
;;;   parity           odd or even
;;;   period           the least p for which f(u + p) = f(u)
;;;   quarter-turn     f(u + pi/2)
;;;   inverse          the g for which f(g(u)) = u
;;;   mirror           another argument, in the same period, at which f has the same value
;;;   domain           the intervals on which f is real, if that is not everywhere
;;;   range            bounds on its real values
;;;   at-infinity, at-minus-infinity   f(u) for large u, where no definition or parity tells it.
;;;                    (power-series c k z) is a function whose series at z = 0 is the sum of
;;;                    c z^k, and (little-o g) is one that is negligible beside g
;;;   increasing       f rises throughout its domain, which is one interval
;;;   successor        f(u + 1), in terms of f(u)
;;;   keeps-sign       f(u) has the sign of u
;;;   poles, jumps, corners   an expression that is zero wherever f has one
;;;   sides, triangle  a circular function is a ratio of two sides of a right triangle, and an
;;;                    inverse one gives the (opposite adjacent hypotenuse) of its angle;
;;;                    real-triangle is one that is better for a real u;
;;;                    hyperbolic-sides and hyperbolic-triangle are the same for those functions
;;;   name, latex      how a textbook and LaTeX write it, if not as here
;;;   numeric          a procedure that evaluates a user's function
;;;
;;; The formulas hold for principal values on the whole real line, which is why the derivative
;;; of acosh has two square roots: their product differs from sqrt(u^2 - 1) when u < -1.

(define-library (calculisp expression functions)
  (import (calculisp expression structure))
  (export function-property known-function? built-in-function? add-function!
          function-formula-as-written fill-in function-alias functions-with function-inverted-by
          fixed-function? property-at)
  (state table))

(define fixed-functions
  '(((exp u) (derivative (exp u)) (antiderivative (exp u)) (inverse log) (increasing #t)
     (range 0 +inf.0 nonzero)
     (latex "\\exp"))
    ((log u) (derivative (/ 1 u)) (antiderivative (- (* u (log u)) u)) (inverse exp) (increasing #t)
     (domain (open 0 +inf.0)) (poles u) (name "ln") (latex "\\ln") (values (1 0) (0 undefined)))
    ((abs u) (derivative (/ u (abs u))) (antiderivative (/ (* u (abs u)) 2)) (parity even)
     (range 0 +inf.0) (corners u))
    ((sign u) (derivative 0) (antiderivative (abs u)) (parity odd) (range -1 1) (keeps-sign #t)
     (jumps u) (name "sgn") (values (0 0)))
    ((floor u) (derivative 0) (jumps (sin (* pi u))))
    ((sin u) (derivative (cos u)) (antiderivative (- (cos u))) (parity odd) (period (* 2 pi))
     (quarter-turn (cos u)) (inverse asin) (mirror (- pi u)) (sides opposite hypotenuse)
     (range -1 1) (latex "\\sin")
     (values (0 0) ((/ pi 6) 1/2) ((/ pi 4) (sqrt 1/2)) ((/ pi 3) (sqrt 3/4))))
    ((cos u) (derivative (- (sin u))) (antiderivative (sin u)) (parity even) (period (* 2 pi))
     (quarter-turn (- (sin u))) (inverse acos) (sides adjacent hypotenuse) (range -1 1)
     (latex "\\cos") (values (0 1) ((/ pi 6) (sqrt 3/4)) ((/ pi 4) (sqrt 1/2)) ((/ pi 3) 1/2)))
    ((tan u) (derivative (expt (sec u) 2)) (antiderivative (- (log (cos u))))
     (quotient (/ (sin u) (cos u))) (parity odd) (period pi) (quarter-turn (- (cot u)))
     (inverse atan) (sides opposite adjacent) (poles (cos u)) (latex "\\tan")
     (values (0 0) ((/ pi 6) (sqrt 1/3)) ((/ pi 4) 1) ((/ pi 3) (sqrt 3))))
    ((cot u) (derivative (- (expt (csc u) 2))) (antiderivative (log (sin u)))
     (quotient (/ (cos u) (sin u))) (parity odd) (period pi) (quarter-turn (- (tan u)))
     (inverse acot) (sides adjacent opposite) (poles (sin u)) (latex "\\cot")
     (values (0 undefined) ((/ pi 6) (sqrt 3)) ((/ pi 4) 1) ((/ pi 3) (sqrt 1/3))))
    ((sec u) (derivative (* (sec u) (tan u))) (antiderivative (atanh (sin u)))
     (quotient (/ 1 (cos u))) (parity even) (period (* 2 pi)) (quarter-turn (- (csc u)))
     (inverse asec) (sides hypotenuse adjacent) (range -inf.0 +inf.0 nonzero) (poles (cos u))
     (latex "\\sec") (values (0 1) ((/ pi 6) (sqrt 4/3)) ((/ pi 4) (sqrt 2)) ((/ pi 3) 2)))
    ((csc u) (derivative (- (* (csc u) (cot u)))) (antiderivative (- (atanh (cos u))))
     (quotient (/ 1 (sin u))) (parity odd) (period (* 2 pi)) (quarter-turn (sec u)) (inverse acsc)
     (mirror (- pi u)) (sides hypotenuse opposite) (range -inf.0 +inf.0 nonzero) (poles (sin u))
     (latex "\\csc") (values (0 undefined) ((/ pi 6) 2) ((/ pi 4) (sqrt 2)) ((/ pi 3) (sqrt 4/3))))
    ((asin u) (derivative (/ 1 (sqrt (- 1 (expt u 2)))))
     (antiderivative (+ (* u (asin u)) (sqrt (- 1 (expt u 2))))) (parity odd) (increasing #t)
     (triangle u (sqrt (- 1 (expt u 2))) 1) (domain (closed -1 1)) (range -1.6 1.6)
     (keeps-sign #t) (name "arcsin") (latex "\\arcsin")
     (values (0 0) (1/2 (/ pi 6)) ((sqrt 1/2) (/ pi 4)) ((sqrt 3/4) (/ pi 3)) (1 (/ pi 2))))
    ((acos u) (derivative (/ -1 (sqrt (- 1 (expt u 2)))))
     (antiderivative (- (* u (acos u)) (sqrt (- 1 (expt u 2)))))
     (definition (- (/ pi 2) (asin u))) (triangle (sqrt (- 1 (expt u 2))) u 1)
     (domain (closed -1 1)) (range 0 3.2) (name "arccos") (latex "\\arccos")
     (values (1 0) ((sqrt 3/4) (/ pi 6)) ((sqrt 1/2) (/ pi 4)) (1/2 (/ pi 3)) (0 (/ pi 2))
             (-1/2 (* 2/3 pi)) ((- (sqrt 1/2)) (* 3/4 pi)) ((- (sqrt 3/4)) (* 5/6 pi)) (-1 pi)))
    ((atan u) (derivative (/ 1 (+ 1 (expt u 2))))
     (antiderivative (- (* u (atan u)) (/ (log (+ 1 (expt u 2))) 2))) (parity odd) (increasing #t)
     (triangle u 1 (sqrt (+ 1 (expt u 2)))) (range -1.6 1.6) (keeps-sign #t) (name "arctan")
     (latex "\\arctan")
     (values (0 0) ((sqrt 1/3) (/ pi 6)) (1 (/ pi 4)) ((sqrt 3) (/ pi 3))
             ((- (sqrt 2) 1) (/ pi 8)) ((+ (sqrt 2) 1) (* 3/8 pi)) ((- (sqrt 3) 2) (/ pi -12))
             ((+ (sqrt 3) 2) (* 5/12 pi)) ((sqrt -1) undefined))
     (at-infinity (- (/ pi 2) (atan (/ 1 u)))))
    ((acot u) (derivative (/ -1 (+ 1 (expt u 2))))
     (antiderivative (+ (* u (acot u)) (/ (log (+ 1 (expt u 2))) 2))) (definition (atan (/ 1 u)))
     (parity odd) (triangle (/ 1 u) 1 (sqrt (+ 1 (expt u -2)))) (range -1.6 1.6) (jumps u)
     (real-triangle (/ (abs u) u) (abs u) (sqrt (+ 1 (expt u 2))))
     (name "arccot") (values (0 (/ pi 2)) ((sqrt 1/3) (/ pi 3)) (1 (/ pi 4)) ((sqrt 3) (/ pi 6))))
    ((asec u) (derivative (/ 1 (* (expt u 2) (sqrt (- 1 (/ 1 (expt u 2)))))))
     (antiderivative (- (* u (asec u)) (atanh (sqrt (- 1 (/ 1 (expt u 2)))))))
     (definition (acos (/ 1 u))) (triangle (sqrt (- 1 (expt u -2))) (/ 1 u) 1)
     (domain (open-closed -inf.0 -1) (closed-open 1 +inf.0)) (range 0 3.2) (name "arcsec")
     (values (1 0) ((sqrt 4/3) (/ pi 6)) ((sqrt 2) (/ pi 4)) (2 (/ pi 3)) (-1 pi) (-2 (* 2/3 pi))
             ((- (sqrt 2)) (* 3/4 pi)) ((- (sqrt 4/3)) (* 5/6 pi)) (0 undefined)))
    ((acsc u) (derivative (/ -1 (* (expt u 2) (sqrt (- 1 (/ 1 (expt u 2)))))))
     (antiderivative (+ (* u (acsc u)) (atanh (sqrt (- 1 (/ 1 (expt u 2)))))))
     (definition (asin (/ 1 u))) (parity odd) (triangle (/ 1 u) (sqrt (- 1 (expt u -2))) 1)
     (domain (open-closed -inf.0 -1) (closed-open 1 +inf.0)) (range -1.6 1.6) (keeps-sign #t)
     (name "arccsc")
     (values (1 (/ pi 2)) ((sqrt 4/3) (/ pi 3)) ((sqrt 2) (/ pi 4)) (2 (/ pi 6)) (0 undefined)))
    ((sinh u) (derivative (cosh u)) (antiderivative (cosh u))
     (definition (/ (- (exp u) (exp (- u))) 2)) (parity odd) (increasing #t) (inverse asinh)
     (hyperbolic-sides opposite hypotenuse) (keeps-sign #t) (latex "\\sinh") (values (0 0)))
    ((cosh u) (derivative (sinh u)) (antiderivative (sinh u))
     (definition (/ (+ (exp u) (exp (- u))) 2)) (parity even) (inverse acosh)
     (hyperbolic-sides adjacent hypotenuse) (range 1 +inf.0) (latex "\\cosh") (values (0 1)))
    ((tanh u) (derivative (expt (sech u) 2)) (antiderivative (log (cosh u)))
     (quotient (/ (sinh u) (cosh u))) (parity odd) (increasing #t) (inverse atanh)
     (hyperbolic-sides opposite adjacent) (range -1 1) (keeps-sign #t) (latex "\\tanh")
     (values (0 0)))
    ((coth u) (derivative (- (expt (csch u) 2))) (antiderivative (log (sinh u)))
     (quotient (/ (cosh u) (sinh u))) (parity odd) (inverse acoth)
     (hyperbolic-sides adjacent opposite) (range -inf.0 +inf.0 nonzero) (poles u) (latex "\\coth")
     (values (0 undefined)))
    ((sech u) (derivative (- (* (sech u) (tanh u)))) (antiderivative (atan (sinh u)))
     (quotient (/ 1 (cosh u))) (parity even) (inverse asech)
     (hyperbolic-sides hypotenuse adjacent) (range 0 1 nonzero) (values (0 1)))
    ((csch u) (derivative (- (* (csch u) (coth u)))) (antiderivative (- (acoth (cosh u))))
     (quotient (/ 1 (sinh u))) (parity odd) (inverse acsch) (hyperbolic-sides hypotenuse opposite)
     (range -inf.0 +inf.0 nonzero) (poles u) (values (0 undefined)))
    ((asinh u) (derivative (/ 1 (sqrt (+ 1 (expt u 2)))))
     (antiderivative (- (* u (asinh u)) (sqrt (+ 1 (expt u 2)))))
     (definition (log (+ u (sqrt (+ (expt u 2) 1))))) (parity odd) (increasing #t)
     (hyperbolic-triangle u (sqrt (+ 1 (expt u 2))) 1) (keeps-sign #t) (name "arsinh")
     (values (0 0)))
    ((acosh u) (derivative (/ 1 (* (sqrt (- u 1)) (sqrt (+ u 1)))))
     (antiderivative (- (* u (acosh u)) (* (sqrt (- u 1)) (sqrt (+ u 1)))))
     (definition (log (+ u (* (sqrt (- u 1)) (sqrt (+ u 1))))))
     (hyperbolic-triangle (* (sqrt (- u 1)) (sqrt (+ u 1))) u 1) (domain (closed-open 1 +inf.0))
     (range 0 +inf.0) (increasing #t) (name "arcosh") (values (1 0)))
    ((atanh u) (derivative (/ 1 (- 1 (expt u 2))))
     (antiderivative (+ (* u (atanh u)) (/ (log (- 1 (expt u 2))) 2)))
     (definition (/ (- (log (+ 1 u)) (log (- 1 u))) 2)) (parity odd) (increasing #t)
     (hyperbolic-triangle u 1 (sqrt (- 1 (expt u 2)))) (domain (open -1 1)) (keeps-sign #t)
     (poles (- (expt u 2) 1)) (name "artanh") (values (0 0) (1 undefined)))
    ((acoth u) (derivative (/ 1 (- 1 (expt u 2))))
     (antiderivative (+ (* u (acoth u)) (/ (log (- (expt u 2) 1)) 2)))
     (definition (atanh (/ 1 u))) (parity odd) (domain (open -inf.0 -1) (open 1 +inf.0))
     (poles (- (expt u 2) 1)) (name "arcoth") (values (1 undefined)))
    ((asech u) (derivative (/ -1 (* (expt u 2) (sqrt (- (/ 1 u) 1)) (sqrt (+ (/ 1 u) 1)))))
     (antiderivative (- (* u (asech u)) (atan (* (sqrt (- (/ 1 u) 1)) (sqrt (+ (/ 1 u) 1))))))
     (definition (acosh (/ 1 u))) (domain (open-closed 0 1)) (range 0 +inf.0) (poles u)
     (name "arsech") (values (1 0) (0 undefined)))
    ((acsch u) (derivative (/ -1 (* (expt u 2) (sqrt (+ 1 (/ 1 (expt u 2)))))))
     (antiderivative (+ (* u (acsch u)) (acoth (sqrt (+ 1 (/ 1 (expt u 2)))))))
     (definition (asinh (/ 1 u))) (parity odd) (poles u) (name "arcsch") (values (0 undefined)))
    ((erf u) (derivative (/ (* 2 (exp (- (expt u 2)))) (sqrt pi)))
     (antiderivative (+ (* u (erf u)) (/ (exp (- (expt u 2))) (sqrt pi)))) (parity odd)
     (increasing #t)
     (range -1 1) (keeps-sign #t) (values (0 0))
     (at-infinity (- 1 (* (/ (exp (- (expt u 2))) (* pi u))
                          (power-series (gamma (+ k 1/2)) k (- (expt u -2)))))))
    ((erfi u) (derivative (/ (* 2 (exp (expt u 2))) (sqrt pi)))
     (antiderivative (- (* u (erfi u)) (/ (exp (expt u 2)) (sqrt pi)))) (parity odd)
     (keeps-sign #t) (values (0 0))
     (at-infinity (* (/ (exp (expt u 2)) (* pi u)) (power-series (gamma (+ k 1/2)) k (expt u -2)))))
    ((Ei u) (derivative (/ (exp u) u)) (antiderivative (- (* u (Ei u)) (exp u))) (poles u)
     (values (0 undefined))
     (at-infinity (* (/ (exp u) u) (power-series (gamma (+ k 1)) k (/ 1 u))))
     (at-minus-infinity (* (/ (exp u) u) (power-series (gamma (+ k 1)) k (/ 1 u)))))
    ((li u) (derivative (/ 1 (log u))) (antiderivative (- (* u (li u)) (Ei (* 2 (log u)))))
     (definition (Ei (log u))) (domain (closed-open 0 +inf.0)) (poles (- u 1))
     (values (0 0) (1 undefined)))
    ((Si u) (derivative (/ (sin u) u)) (antiderivative (+ (* u (Si u)) (cos u))) (parity odd)
     (keeps-sign #t) (values (0 0))
     (at-infinity (- (/ pi 2)
                     (* (/ (cos u) u) (power-series (gamma (+ k k 1)) k (- (expt u -2))))
                     (* (/ (sin u) u u) (power-series (gamma (+ k k 2)) k (- (expt u -2)))))))
    ((Ci u) (derivative (/ (cos u) u)) (antiderivative (- (* u (Ci u)) (sin u)))
     (domain (open 0 +inf.0)) (poles u) (values (0 undefined))
     (at-infinity (- (* (/ (sin u) u) (power-series (gamma (+ k k 1)) k (- (expt u -2))))
                     (* (/ (cos u) u u) (power-series (gamma (+ k k 2)) k (- (expt u -2)))))))
    ((Shi u) (derivative (/ (sinh u) u)) (antiderivative (- (* u (Shi u)) (cosh u))) (parity odd)
     (keeps-sign #t) (values (0 0))
     (at-infinity (/ (- (Ei u) (Ei (- u))) 2)))
    ((Chi u) (derivative (/ (cosh u) u)) (antiderivative (- (* u (Chi u)) (sinh u)))
     (domain (open 0 +inf.0)) (poles u) (values (0 undefined))
     (at-infinity (/ (+ (Ei u) (Ei (- u))) 2)))
    ((fresnel-s u) (derivative (sin (/ (* pi (expt u 2)) 2)))
     (antiderivative (+ (* u (fresnel-s u)) (/ (cos (/ (* pi (expt u 2)) 2)) pi))) (parity odd)
     (keeps-sign #t) (name "S") (values (0 0))
     (at-infinity (- 1/2 (/ (cos (* 1/2 pi u u)) pi u) (/ (sin (* 1/2 pi u u)) pi pi u u u)
                     (little-o (expt u -4)))))
    ((fresnel-c u) (derivative (cos (/ (* pi (expt u 2)) 2)))
     (antiderivative (- (* u (fresnel-c u)) (/ (sin (/ (* pi (expt u 2)) 2)) pi))) (parity odd)
     (keeps-sign #t) (name "C") (values (0 0))
     (at-infinity (+ 1/2 (/ (sin (* 1/2 pi u u)) pi u) (/ (cos (* 1/2 pi u u)) -1 pi pi u u u)
                     (little-o (expt u -4)))))
    ((lambert-w u) (derivative (/ (lambert-w u) (* u (+ 1 (lambert-w u)))))
     (antiderivative (* u (+ (lambert-w u) -1 (/ 1 (lambert-w u)))))
     (domain (closed-open (- (exp -1)) +inf.0)) (range -1 +inf.0) (keeps-sign #t) (name "W")
     (values (0 0) ((exp 1) 1) ((- (exp -1)) -1))
     (at-infinity (+ (log u) (- (log (log u))) (/ (log (log u)) (log u)) (little-o (/ 1 (log u))))))
    ((polylog s u) (derivative (/ (polylog (- s 1) u) u)) (domain (open-closed -inf.0 1)))
    ((gamma u) (derivative (* (gamma u) (digamma u))) (successor (* u (gamma u)))
     (poles (sin (* pi (min u 1/2))))
     (range -inf.0 +inf.0 nonzero) (latex "\\Gamma")
     (at-infinity (* (sqrt (* 2 pi))
                     (exp (- (* (- u 1/2) (log u)) u
                             (/ (power-series (/ (zeta (- -1 k k)) (+ k k 1)) k (expt u -2)) u)))))
     (at-minus-infinity (/ pi (sin (* pi u)) (gamma (- 1 u)))))
    ((digamma u) (derivative (polygamma 1 u)) (successor (+ (digamma u) (/ 1 u)))
     (poles (sin (* pi (min u 1/2)))) (latex "\\psi")
     (at-infinity (+ (log u) (/ -1/2 u) (/ (power-series (zeta (- -1 k k)) k (expt u -2)) u u))))
    ((polygamma n u) (derivative (polygamma (+ n 1) u))
     (successor (+ (polygamma n u) (/ (* (expt -1 n) (factorial n)) (expt u (+ n 1)))))
     (poles (sin (* pi (min u 1/2))))
     (at-infinity
      (/ (- (* (gamma n) u (+ u (/ n 2)))
            (power-series (/ (* (zeta (- -1 k k)) (gamma (+ k k n 2))) (gamma (+ k k 2)))
                          k (expt u -2)))
         (expt -1 (+ n 1)) (expt u (+ n 2)))))))

;; Programs often define these for themselves, so `define-function` may replace them.
(define replaceable-functions
  '(((cbrt u) (derivative (/ 1 (* 3 (expt (cbrt u) 2)))) (antiderivative (* 3/4 u (cbrt u)))
     (definition (* (sign u) (expt (abs u) 1/3))) (parity odd) (increasing #t) (keeps-sign #t)
     (corners u))
    ((root u n) (definition (* (sign u) (expt (abs u) (/ 1 n)))) (corners u))
    ((max u v) (definition (/ (+ u v (abs (- u v))) 2)) (corners (- u v)) (latex "\\max"))
    ((min u v) (definition (/ (- (+ u v) (abs (- u v))) 2)) (corners (- u v)) (latex "\\min"))
    ((erfc u) (derivative (/ (* -2 (exp (- (expt u 2)))) (sqrt pi)))
     (antiderivative (- (* u (erfc u)) (/ (exp (- (expt u 2))) (sqrt pi))))
     (definition (- 1 (erf u))) (range 0 2 nonzero) (values (0 1)))
    ((sinc u) (derivative (/ (- (cos u) (sinc u)) u)) (antiderivative (Si u))
     (definition (/ (sin u) u)) (parity even) (range -1/4 1) (values (0 1)))
    ((factorial u) (derivative (* (factorial u) (digamma (+ u 1)))) (definition (gamma (+ u 1)))
     (successor (* (+ u 1) (factorial u)))
     (poles (sin (* pi (min u -1/2)))) (range -inf.0 +inf.0 nonzero))
    ((binomial n k) (definition (/ (factorial n) (* (factorial k) (factorial (- n k))))))
    ((harmonic u) (derivative (polygamma 1 (+ u 1))) (definition (+ (digamma (+ u 1)) euler-gamma))
     (successor (+ (harmonic u) (/ 1 (+ u 1))))
     (poles (sin (* pi (min u -1/2)))))
    ((zeta u) (poles (- u 1)) (latex "\\zeta")
     (at-infinity (+ 1 (expt 2 (- u)) (expt 3 (- u)) (little-o (expt 3 (- u))))))))

(define aliases
  '((^ . expt) (** . expt) (ln . log) (sgn . sign) (signum . sign) (magnitude . abs)
    (cosec . csc) (cosech . csch) (lambertw . lambert-w) (ceil . ceiling)
    (≤ . <=) (≥ . >=) (≠ . !=) (/= . !=)
    (arcsin . asin) (arccos . acos) (arctan . atan) (arccot . acot) (arcsec . asec)
    (arccsc . acsc) (arcsinh . asinh) (arccosh . acosh) (arctanh . atanh) (arccoth . acoth)
    (arcsech . asech) (arccsch . acsch) (arsinh . asinh) (arcosh . acosh) (artanh . atanh)
    (arcoth . acoth) (arsech . asech) (arcsch . acsch)))

;; The usual name of a function that has several, or #f.
(define (function-alias name)
  (if-let (entry (assq name aliases)) (cdr entry) #f))

;;; Looking up and adding.

(define table (make-hash-table))

(define list-properties
  '(values sides hyperbolic-sides triangle real-triangle hyperbolic-triangle domain range))

(define (add-function! entry)
  (let ((name (caar entry)) (parameters (cdar entry)) (properties (make-hash-table)))
    (for-each (lambda (clause)
                (hash-table-set! properties (car clause)
                                 ((if (memq (car clause) list-properties) cdr cadr) clause)))
              `((arity ,(length parameters)) (parameters ,parameters) ,@(reverse (cdr entry))))
    (hash-table-set! table name properties)))

(define (function-property name key) (nested-table-ref table name key))

;; The built-in functions that have any of these properties.
(define (functions-with . keys)
  (filter (lambda (name) (any (lambda (key) (function-property name key)) keys))
          (map caar (append fixed-functions replaceable-functions))))

;; The f for which g is the inverse, or #f.
(define (function-inverted-by g)
  (find (lambda (f) (eq? (function-property f 'inverse) g)) (hash-table-keys table)))

(define (known-function? name) (and (nested-table-ref table name 'arity) #t))
(define (built-in-function? name) (function-property name 'built-in))
(define (fixed-function? name) (eq? (built-in-function? name) 'fixed))

(for-each (lambda (entries kind)
            (for-each (lambda (entry) (add-function! `(,@entry (built-in ,kind)))) entries))
          (list fixed-functions replaceable-functions)
          '(fixed replaceable))

;;; Using a formula.

;; A formula of the function called name, with the operands in place of the parameters.
;; Each list is made by (construct head operands).
(define (fill-in name formula operands construct)
  (let ((parameters (function-property name 'parameters)))
    (let fill ((e formula))
      (if (pair? e)
          (construct (car e) (map-few fill (cdr e)))
          (let look-up ((names parameters) (operands operands))
            (cond ((null? operands) e)
                  ((eq? (car names) e) (car operands))
                  (else (look-up (cdr names) (cdr operands)))))))))

;; One of its properties, such as the derivative, in that way; or #f.
(define (property-at name key operands construct)
  (and-let* ((formula (function-property name key)))
    (fill-in name formula operands construct)))

(define (function-formula-as-written name key operands) (property-at name key operands cons))
