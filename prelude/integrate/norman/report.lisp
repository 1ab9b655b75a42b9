;;; What the Risch-Norman method did, for a worked solution: its field, candidate and equations.

(define-library (calculisp integrate norman report)
  (import (calculisp base list-tools) (calculisp expression) (calculisp calculus)
          (calculisp field) (calculisp integrate norman algorithm)
          (calculisp integrate norman new-functions))
  (export integral-report))

(define most-monomials-shown 12)
(define most-equations-shown 16)

;; Only those who show these details pay for writing them.
(define (integral-report integral model)
  (let* ((equation (integral-equation integral))
         (candidate (equation-candidate equation))
         (n (length (candidate-monomials candidate)))
         (unknowns (length (equation-terms equation)))
         (as (lambda () (unknown-names "a" n model)))
         (cs (lambda () (unknown-names "c" (- unknowns n) model)))
         (rows (delay (equation-monomials equation))))
    `((field . ,(field-expressions (candidate-field candidate)))
      (candidate . ,(delay (candidate->expression candidate (as) (cs))))
      (unknowns . ,unknowns)
      (equations . ,(delay (length (force rows))))
      (system . ,(lambda ()
                   (and (<= n most-monomials-shown)
                        (<= (length (force rows)) most-equations-shown)
                        (linear-system integral (append (as) (cs)) (force rows))))))))

;; a0, a1, ...; or aa0, aa1, ... if the integrand uses one of those.
(define (unknown-names letter count model)
  (let ((names (map (lambda (j) (string->symbol (string-append letter (number->string j))))
                    (iota count))))
    (if (every (lambda (name) (free-of? model name)) names)
        names
        (unknown-names (string-append letter letter) count model))))

;; A long numerator is shown as P(x, ...), and a logarithm that is not plain as an integral.
(define (candidate->expression candidate as cs)
  (let* ((field (candidate-field candidate))
         (x (field-variable field))
         (du/dx (differentiate (rf->expr (variable-element field)) x))
         (monomials (candidate-monomials candidate))
         (functions (append-map
                     (lambda (logarithm)
                       (if-let (p (logarithm-argument logarithm))
                         (list (make-call 'log (rf->expr p)))
                         (map (lambda (derivative)
                                (make-integral (mul (rf->expr derivative) du/dx) x))
                              (family-derivatives logarithm))))
                     (candidate-new-functions candidate)))
         (signed (append-map (lambda (function)
                               (map (lambda (sign) (mul (rf->expr sign) function))
                                    (sign-products field)))
                             functions)))
    (add (div (if (> (length monomials) most-monomials-shown)
                  (make-expression 'P (field-expressions field))
                  (add-all (map mul as (map rf->expr monomials))))
              (rf->factored (candidate-denominator candidate)))
         (add-all (map mul cs signed)))))

;; ((exponents . coefficient) ...) for a column of the system.
(define (column-terms column equation)
  (let ((field (candidate-field (equation-candidate equation))))
    (rf-terms (rf-reduce-powers column (field-relations field)) (field-elements field))))

;; The exponents of each monomial that gives an equation.
(define (equation-monomials equation)
  (delete-duplicates (append-map (lambda (column) (map car (column-terms column equation)))
                                 (equation-terms equation))))

;; The list of the equations, and the list of their solutions.
(define (linear-system integral names rows)
  (define equation (integral-equation integral))
  (define (entry column row)
    (rf->expr (or (lookup row (column-terms column equation)) 0)))
  (list (map (lambda (row)
               (make-call '=
                          (add-all (map (lambda (name column) (mul name (entry column row)))
                                        names (equation-terms equation)))
                          (entry (equation-left equation) row)))
             rows)
        (map (lambda (name value) (make-call '= name (rf->expr value)))
             names (integral-coefficients integral))))
