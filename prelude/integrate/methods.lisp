;;; The methods of integration, in the order in which they are tried.
;;;
;;; Methods that are quick and give tidy answers come first, general ones last. Each is tried
;;; only if the integrand has a feature that it needs, so most are never even loaded.

(define-library (calculisp integrate methods)
  (import (calculisp base budget) (calculisp expression) (calculisp solve)
          (calculisp integrate norman) (calculisp integrate radicals)
          (calculisp integrate rational) (calculisp integrate risch) (calculisp integrate search)
          (calculisp integrate special) (calculisp integrate textbook)
          (calculisp integrate trigonometric))
  (export try-methods try-methods-checking))

;; Each row is a method and the features of which it needs one. The lambda keeps the method's
;; library from loading until it is called.
(define-syntax method-table
  (syntax-rules ()
    ((_ (method feature ...) ...)
     (list (cons (lambda (f x) (method f x)) '(feature ...)) ...))))

(define cheap-methods
  (method-table
   (by-table                        any)
   (by-product-rule                 exponential logarithm trigonometric inverse special other)
   (by-terms                        any)
   (by-terms-of-root-sum            other)
   (by-steps                        other)
   (by-derivative-divides           any)
   (by-linear-substitution          any)
   (by-shifting-a-power             any)
   (by-power-substitution           any)
   (integrate-rational              rational)
   (by-cases-of-sign                piecewise)
   (by-freeing-monomials            radical symbolic-power)
   (by-raising-exponents            symbolic-power)
   (by-undoing-inverses             inverse)
   (by-joining-conjugate-roots      inverse)
   (by-repeated-parts               exponential trigonometric)
   (integrate-special               exponential trigonometric)
   (integrate-radicals              radical symbolic-power)
   (by-sinusoid-reduction           trigonometric)
   (integrate-trigonometric         trigonometric)
   (by-exponential-substitution     exponential trigonometric)
   (by-product-to-sum               trigonometric)
   (by-root-substitution            exponential trigonometric)
   (by-general-substitution         any)
   (by-splitting-powers             radical symbolic-power)
   (by-naming-a-constant-factor     radical symbolic-power)))

(define course-methods
  (append cheap-methods
          (method-table
           (by-polylogarithm-ladder        logarithm special)
           (integrate-rational-times-log   logarithm inverse)
           (integrate-rational-times-two-logs  logarithm)
           (by-parts-on-a-function         logarithm inverse special)
           (by-inverse-substitution        inverse special)
           (by-logarithmic-substitution    logarithm)
           (by-parts-trading-functions     logarithm inverse special)
           (integrate-polynomial-times-periodic  exponential trigonometric)
           (by-parts-on-a-polynomial       exponential trigonometric other)
           (by-removing-a-pole             exponential)
           (integrate-two-gaussians        exponential)
           (by-naming-an-inverse           logarithm)
           (by-argument-substitution       radical)
           (by-shifting-the-variable       any)
           (by-expanding                   any)
           (by-writing-as-exponentials     trigonometric))))

(define general-methods
  (method-table
   (by-terms                        any)
   (integrate-by-norman             any)
   (integrate-by-risch              exponential logarithm trigonometric inverse symbolic-power)))

;; Under half of the whole budget, so that the costly methods keep their turn.
(define course-allowance 1400)

;; Before any sub-problem is given to the costly methods, see if the course's methods suffice.
(define (by-course-methods f x)
  (and (eq? (current-effort) 'full)
       (within-budget course-allowance
         (lambda () (with-effort 'course (lambda () (integrate-part f x)))))))

;; The methods that this effort allows, for an integrand with these FEATURES.
(define (methods-for effort features)
  (define (suited row)
    (and (any (lambda (feature) (memq feature features)) (cdr row)) (car row)))
  (hash-table-intern! known-selections (expression-key (cons effort features))
                      (lambda ()
                        (filter-map suited (case effort
                                             ((cheap) cheap-methods)
                                             ((course) course-methods)
                                             ((full) (append general-methods course-methods)))))))

(define known-selections (make-hash-table))

(define (try-methods f x)
  (first-solution f x values))

(define (try-methods-checking f x)
  (first-solution f x (lambda (solution) (and (afford? 10) (verified solution)))))

(define (first-solution f x accepted)
  (define (try method)
    (and (afford? 0.25)
         (attempt (lambda () (and-let* ((solution (method f x))) (accepted solution))))))
  (or (by-course-methods f x)
      (any try (methods-for (current-effort) (features-of f x)))))

(define (features-of f x)
  (define (gather e found)
    (if (or (not (pair? e)) (free-of? e x))
        found
        (let ((feature (feature-of e x)))
          (fold gather
                (if (and feature (not (memq feature found))) (cons feature found) found)
                (operands e)))))
  (let ((features (gather f '())))
    (cons 'any (if (null? features) '(rational) features))))

(define (feature-of e x)
  (case (operator e)
    ((+ *) #f)
    ((expt) (cond ((integer-power? e) #f)
                  ((number? (exponent e)) 'radical)
                  ((free-of? (exponent e) x) 'symbolic-power)
                  (else 'exponential)))
    ((exp) 'exponential)
    ((log) 'logarithm)
    ((abs sign) 'piecewise)
    ((lambert-w) 'special)
    (else (cond ((memq (operator e) trigonometric-functions) 'trigonometric)
                ((memq (operator e) inverse-functions) 'inverse)
                ((memq (operator e) integral-functions) 'special)
                (else 'other)))))
