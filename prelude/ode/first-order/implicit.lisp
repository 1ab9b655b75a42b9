;;; Equations that are not solved for their highest derivative.

(define-library (calculisp ode first-order implicit)
  (import (calculisp base budget) (calculisp expression) (calculisp calculus)
          (calculisp ode check) (calculisp ode constants) (calculisp ode equation)
          (calculisp ode fractions) (calculisp ode isolate) (calculisp ode region)
          (calculisp ode search))
  (export by-branches by-clairaut))

;; A product is zero where a factor is, and a quadratic in y' is two equations.
(define (by-branches F x y)
  (and-let* ((branches (branches-of F y))
             ((pair? branches))
             ((or (pair? (cdr branches)) (simpler-branch? (car branches) F y))))
    (curves-of-each branches "One case:" x y)))

(define (highest-derivative F y) (primes-on y (order-in F y)))

(define (branches-of F y)
  (append-map (lambda (factor)
                (let ((top (highest-derivative factor y)))
                  (cond ((eq? top y) '())
                        ((affine-parts factor top) (list factor))
                        (else (let ((roots (isolated factor top)))
                                (when (null? roots) (give-up))
                                (map (lambda (root) (sub top root)) roots))))))
              (numerator-factors F)))

(define (simpler-branch? branch F y)
  (or (not (affine-parts F (highest-derivative F y)))
      (and (> (order-in F y) 1) (linear-operator branch y) (not (linear-operator F y)))))

;; Clairaut's equation ties the slope of a tangent to its intercept y - x y'. Its solutions are
;; those lines, and the curve that they all touch.
(define (by-clairaut F x y)
  (let ((p (primes-on y 1)))
    (and (= (order-in F y) 1)
         (not (affine-parts F p))
         (not (free-of? F y))
         (looks-zero? (rate-along F p x y))
         (let* ((c (new-constant))
                (lines (isolated (substitute F p c) y)))
           (tell-step "Clairaut's equation:" "its derivative has the factor " (primes-on y 2)
                      ". So " p " is a constant, or the solution is the envelope of those lines.")
           (and-let* (((pair? lines))
                      (all (append lines (append-map (lambda (line) (envelopes line c)) lines))))
             (checked-graphs (map (lambda (e) (neat e x)) all) F x y))))))

(define (envelopes line c)
  (map (lambda (slope) (substitute line c slope)) (isolated (differentiate line c) c)))
