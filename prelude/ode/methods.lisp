;;; The methods for differential equations, in the order in which they are tried.
;;;
;;; Those of a first course come first, as they are quick and give tidy answers. A method gives #f
;;; if it does not apply, and fails too if it needs an integral that has no formula.

(define-library (calculisp ode methods)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp ode first-order abel)
          (calculisp ode first-order darboux) (calculisp ode first-order exact)
          (calculisp ode first-order homogeneous) (calculisp ode first-order implicit)
          (calculisp ode first-order linear) (calculisp ode first-order riccati)
          (calculisp ode first-order separable) (calculisp ode first-order substitution)
          (calculisp ode first-order symmetry) (calculisp ode higher-order change-of-variable)
          (calculisp ode higher-order constant-coefficients) (calculisp ode higher-order kovacic)
          (calculisp ode higher-order linearising) (calculisp ode higher-order lowering)
          (calculisp ode higher-order reduction) (calculisp ode higher-order superposition)
          (calculisp ode curves) (calculisp ode search))
  (export try-ode-methods))

;; The lambda keeps a method's library from loading until it is called.
(define-syntax method-table
  (syntax-rules ()
    ((_ (section method ...) ...)
     (list (list 'section (lambda arguments (apply method arguments)) ...) ...))))

(define methods
  (method-table
   ;; (method F x y) gives the curves that solve F = 0.
   (equation
    by-first-integral
    by-superposition
    by-clairaut
    by-branches
    by-missing-y
    by-exact-derivative
    by-linearising
    by-missing-x
    by-logarithmic-derivative)
   ;; (method m n x y) gives a first integral of m + n y' = 0.
   (first-order
    by-separating
    by-integrating-linear
    by-bernoulli
    by-exactness
    by-homogeneity
    by-exchanging-variables
    by-factor-in-one-variable
    by-chini
    by-riccati
    by-riccati-exchanged
    by-new-unknown
    by-new-variable
    by-darboux
    by-lie-symmetry)
   ;; (method operator x) gives a basis of the solutions of a homogeneous linear equation,
   ;; of order 2 or more.
   (linear
    by-characteristic-roots
    by-euler-equation
    by-kovacic-exponentials
    by-constant-coefficients-in-disguise
    by-kovacic-square-roots
    by-rational-coefficients-in-disguise
    by-reduction-of-order
    by-normal-form)))

;; No one method may use up the budget of those after it.
(define (budget-for section) (if (eq? section 'equation) 6000 2000))

(define (try-ode-methods section arguments)
  (first-success (lambda (method)
                   (spend! 1)
                   (with-budget (budget-for section) (lambda () (apply method arguments))))
                 (lookup section methods)))
