;;; Worked integrals as a course does them.
;;;
;;; The methods are tried in the order in which a student is taught to try them. Where none of them
;;; leads to an answer, integrator.lisp tells what `integrate` did instead.

(define-library (calculisp teach integrals course)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp integrate driver) (calculisp integrate search)
          (calculisp teach derivatives factored) (calculisp teach derivatives tidy)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach integrals fractions)
          (calculisp teach integrals integrator) (calculisp teach integrals parts)
          (calculisp teach integrals plan) (calculisp teach integrals quadratics)
          (calculisp teach integrals substitution) (calculisp teach integrals table)
          (calculisp teach integrals telling) (calculisp teach integrals trigonometric))
  (export integral-steps))

(define (by-sum-rule f x)
  (and (sum? f)
       (make-trade '((step "Sum rule:" "integrate term by term, with constant factors in front.")
                     (rule sum "teach/integrals/course"))
                   0 (terms-in-reading-order f) x #f)))

(define (by-multiplying-out f x)
  (let ((g (expand-outer f)))
    (and (sum? g) (not (same? g f)) (<= (length (terms g)) 12)
         (rewriting '((step "Multiply out," "to get a sum.")) g x))))

;; Only if that leaves standard integrals, and no high power has to be multiplied out.
(define (by-easy-algebra f x)
  (and (every (lambda (u) (or (not (sum? (base u))) (memv (exponent u) '(1 2 3)))) (factors f))
       (standard-sum? (expand-outer f) x)
       (by-multiplying-out f x)))

(define methods
  (list by-sum-rule
        by-deriving-the-logarithm
        by-evident-substitution
        by-quoting
        by-easy-algebra
        by-freeing-the-square
        by-dividing
        by-splitting-the-numerator
        by-completing-the-square
        by-parts-on-a-secant
        by-trigonometric-powers
        by-product-formula
        by-parts-twice
        by-parts-on-a-standard-factor
        by-easy-substitution
        by-trigonometric-substitution
        by-useful-substitution
        by-parts-once
        by-multiplying-out
        by-any-identity
        by-half-angle-tangent))

(define planning-budget 2500)

;; The blocks that integrate E, which is as written.
(define (integral-steps e x)
  (define f (value-of-line (with-roots-as-powers e)))
  (define (course f x) (within-budget planning-budget (lambda () (find-plan methods f x))))
  (define (checked plan) (and plan (attempt (lambda () (told-plan plan e f x #t)))))
  (or (checked (course f x))
      (let ((s (integral-solution (canonical e) x)))
        (cond ((eq? (solution-method s) 'held)
               `(,@(trade-blocks (plan-trade (one-step-plan s 1))) (math (integral ,e ,x))))
              ((checked (integrator-plan s 1 course)))
              (else (told-plan (one-step-plan s 1) e f x #f))))))

(define (told-plan plan e f x check?)
  (let*-values (((problem) `(integral ,e ,x))
                ((constant) (constant-of-integration e))
                ((taken) (cons* x constant (symbols-in e)))
                ((blocks found) (tell-plans (list (cons 1 plan)) '() '() taken))
                ((answer) (tidied-antiderivative (add-all found) x))
                ((tidying) (tidying-step found answer))
                ((result) (if (null? tidying) (map present found) (written-terms answer))))
    (and (or (not check?)               ; parameters are positive, as the steps say
             (assuming-positive (delete x (variables f)) (lambda () (antiderivative? answer f x))))
         (chained problem constant
                  `(,@(opening plan problem f)
                    ,@blocks
                    ,@tidying
                    ,@(concluding `(math ,problem ,(written-sum `(,@result ,constant)))))))))

;; A first line shows the integrand as the method sees it, if that is not as it was written.
(define (opening plan problem f)
  (let ((e (second problem))
        (line `(line ,(held-plan (cons 1 plan)))))
    (cond ((eqv? (plan-integrand plan) 1) '())
          ((not (or (plan-trade plan) (look-alike? (second line) problem)))
           `((step "Rewrite" "the integral in a standard form.") ,line))
          ((and (plan-trade plan) (not (eqv? (plan-factor plan) 1))
                (assq 'math (trade-blocks (plan-trade plan))))
           `((step "Constant multiple rule:" "a constant factor moves in front.") ,line))
          ((look-alike? (present f) e) '())
          ((< (length-of (present f)) (- (length-of e) 1))
           `((step "Simplify" "the integrand.") ,line))
          (else '()))))

;;; The answer

;; Constant terms join C, and so does the ln 2 of ln|x/2 + 1/2|.
(define (tidied-antiderivative F x)
  (define (without-inner-constant term)
    (receive (c g) (split-factors term x)
      (let ((inside (and (call-of? 'log g) (call-of? 'abs (argument g)) (argument (argument g)))))
        (if (and inside (holds-fractions? inside))
            (receive (common rest) (common-factor-and-rest inside)
              (if (free-of? common x) (mul c (make-call 'log (make-abs rest))) term))
            term))))
  (add-all (map without-inner-constant (remove (lambda (term) (free-of? term x)) (terms F)))))

(define (tidying-step found answer)
  (let ((line `(line ,@(written-terms answer))))
    (cond ((not (same? (add-all found) answer))
           `((step "Tidy:" "a constant term becomes part of the constant of integration.") ,line))
          ((< (length (terms answer)) (length found)) `((step "Collect like terms.") ,line))
          (else '()))))
