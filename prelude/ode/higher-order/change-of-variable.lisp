;;; Linear equations that are simpler in another variable t(x).
;;;
;;; Euler's equation, with a power of x before each derivative, has constant coefficients in
;;; t = log x. If any t gives constant coefficients, the lowest of them shows which: it is a
;;; constant times a power of t'.

(define-library (calculisp ode higher-order change-of-variable)
  (import (calculisp base list-tools) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp calculus) (calculisp ode equation) (calculisp ode fractions)
          (calculisp ode isolate) (calculisp ode quadrature) (calculisp ode region)
          (calculisp ode search))
  (export by-constant-coefficients-in-disguise by-rational-coefficients-in-disguise
          by-euler-equation))

;; The monic operator for derivatives in t, where t' is RATE. Its coefficients are still in X.
(define (operator-in-new-variable operator rate x)
  (define (next row)
    (map (lambda (c lower) (add (differentiate c x) (mul rate lower)))
         row
         (cons 0 (except-last-pair row))))
  (let* ((n (operator-order operator))
         (rows (iterates next (cons 1 (make-list n 0)) n)))
    (monic-operator (map (lambda (column) (combined operator column)) (columns-of rows)))))

;; The only t' that could give constant coefficients.
(define (constant-making-rate operator x)
  (let* ((rest (drop-while (lambda (a) (eqv? a 0)) operator))
         (n (operator-order rest))
         (power (varying-part (lowest-form (div (car rest) (last rest))) x)))
    (and (> n 0) (formal-power power (/ n)))))

(define (by-euler-equation operator x)
  (and-let* ((rate (constant-making-rate operator x))
             (a (slope (div 1 rate) x)))
    (basis-at-rate operator (mul a rate) "Euler's equation:" x)))

(define (by-constant-coefficients-in-disguise operator x)
  (and-let* ((rate (constant-making-rate operator x)))
    (basis-at-rate operator rate "Change the variable:" x)))

(define (basis-at-rate operator rate name x)
  (and-let* ((constants (map-all (lambda (a) (written-without a x))
                                 (operator-in-new-variable operator rate x))))
    (basis-in (quadrature rate x) (new-letter 't) constants name x)))

;; The solutions for the OPERATOR in T, which stands for E, as functions of X.
(define (basis-in e t operator name x)
  (define u (new-letter 'u))
  (define (as-power factor)
    (if (call-of? 'exp factor) (exponentiated (argument factor) x) factor))
  (tell-step name "put " (equated t e) ", and write the function as " (list u t) ".")
  (tell-equation (operator-on operator u) 0)
  (and-let* ((basis (with-coordinates (list t) (list e)
                      (lambda () (fundamental-system operator t)))))
    (map (lambda (b) (mul-all (map as-power (factors (substitute b t e))))) basis)))

;;; Coefficients that are rational in a function of x are left to Kovacic's algorithm.

(define (by-rational-coefficients-in-disguise operator x)
  (first-success (lambda (e) (basis-by-substituting operator e x))
                 (delete-duplicates (append-map related-functions (varying-kernels operator x)))))

(define (related-functions kernel)
  (cond ((family-of kernel)
         => (lambda (family)
              (map (lambda (role) (family-call family role (argument kernel))) '(cos sin tan))))
        ((and (power? kernel) (number? (exponent kernel)))
         (list (pow (base kernel) (/ (denominator (exponent kernel))))))
        (else (list kernel))))

(define (basis-by-substituting operator e x)
  (and-let* (((not (free-of? e x)))
             (t (new-letter 't))
             (inverses (isolated (sub e t) x))
             (inverse (and (pair? inverses) (last inverses)))
             (new (assuming-positive (list t)
                    (lambda ()
                      (map (lambda (a)
                             (lowest-form (trig-expand-expression (substitute a x inverse))))
                           (operator-in-new-variable operator (differentiate e x) x)))))
             ((every (lambda (a) (rational-in? a t)) new)))
    (basis-in e t new "Change the variable:" x)))
