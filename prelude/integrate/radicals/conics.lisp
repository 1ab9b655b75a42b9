;;; The logarithmic part for linear and quadratic radicals, one partial fraction at a time.
;;;
;;; Poles of low degree have closed forms. The others are made rational by a substitution.

(define-library (calculisp integrate radicals conics)
  (import (calculisp expression core)
          (calculisp integrate solution)
          (calculisp integrate shapes)
          (calculisp integrate radicals binomial)
          (calculisp integrate radicals euler)
          (calculisp integrate radicals field)
          (calculisp integrate radicals linear)
          (calculisp integrate radicals logarithms)
          (calculisp integrate radicals quadratic)
          (calculisp integrate radicals simple)
          (calculisp integrate radicals substitution)
          (calculisp integrate radicals writing))
  (export integrate-on-conic))

;; The solution for r H, where r is what Hermite's reduction left.
(define (integrate-on-conic r radical integrate-in)
  (let* ((field (radical-field radical))
         (parts (map (lambda (fraction)
                       (integrate-fraction (car fraction) (cdr fraction) radical integrate-in))
                     (simple-fractions r (field-t field)))))
    (cond ((memq #f parts) #f)
          ((null? (cdr parts)) (car parts))
          (else (apply radical-step 'partial-fractions (times-radical r radical) field
                       (add-all (map solution-antiderivative parts))
                       `((fractions . ,(map solution-integrand parts)))
                       parts)))))

;; r as a list of (a . p), each standing for a/p.
(define (simple-fractions r t)
  (let ((split (rf-partial-fractions r t)))
    (remove (lambda (fraction) (eqv? (car fraction) 0))
            (cons (cons (car split) 1)
                  (map (lambda (entry) (cons (first entry) (second entry))) (cdr split))))))

(define (integrate-fraction a p radical integrate-in)
  (let ((degree (rf-degree p (radical-t radical)))
        (r (/ a p)))
    (define (standard-form antiderivative how)
      (and antiderivative
           (radical-step 'standard-form (times-radical r radical) (radical-field radical)
                         antiderivative `((how . ,how)))))
    (define (substituting change how)
      (and change (integrate-by-parametrization r radical change how integrate-in)))
    (or (standard-form
         (smallest (and (quadratic-radical? radical) (<= degree 2)
                        (quadratic-logarithm a p radical))
                   (and (linear-radical? radical) (<= degree 1) (form-index? (radical-index radical))
                        (linear-logarithm a p radical)))
         "This is a standard form: a logarithm or an inverse function of the radical.")
        (and (linear-radical? radical)
             (substituting (linear-parametrization radical)
                           "Take the root as the new variable."))
        (and (quadratic-radical? radical)
             (or (integrate-binomial r radical integrate-in)
                 (standard-form (sum-over-poles a p radical)
                                "Sum the standard form over the zeros of the denominator.")
                 (substituting (euler-parametrization radical)
                               "Euler's substitution makes the root rational."))))))
