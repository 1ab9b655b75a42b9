;;; The last lines of a worked derivative.
;;;
;;; The rules leave something like ((2x + 0)(x - 1) - (x^2 + 1)(1 - 0))/(x - 1)^2. A textbook
;;; first cleans up each term where it stands, then makes one fraction and takes common factors
;;; out. It uses an identity only if the answer gets much shorter.

(define-library (calculisp teach derivatives tidy)
  (import (calculisp base budget) (calculisp expression) (calculisp simplify) (calculisp calculus)
          (calculisp notation) (calculisp teach documents written)
          (calculisp teach derivatives factored))
  (export tidy-forms value-of-line textbook-slope textbook-form improved textbook-derivative
          with-tangents compact-form holds-roots?))

;; The forms, as they are to be written, that lead from LINE to the canonical ANSWER. There are
;; none if LINE is the answer.
(define (tidy-forms line (answer (textbook-form (value-of-line line))))
  (let* ((clean (cleaned line))
         (first-form (if (and (additive? line) (look-alike? clean line)) line clean))
         (last-form (present answer))
         (between (and (<= (expression-size first-form) largest-to-improve)
                       (not (and (additive? last-form) (holds-fractions? answer)))
                       (with-terms-apart first-form))))
    (append (if (equal? (marks first-form) (marks line)) '() (list first-form))
            (cond ((look-alike? last-form first-form) '())
                  ((and between (not (look-alike? between first-form))
                        (not (look-alike? between last-form)))
                   (list between last-form))
                  (else (list last-form))))))

;; The line on the way from FORM, a sum or a sum over something: a common bracket is taken out, or
;; else the brackets are multiplied out. Like terms are not yet collected.
(define (with-terms-apart form)
  (let*-values (((top bottom) (apply values (if (headed? form '/) (cdr form) (list form 1))))
                ((parts) (map evaluate-derivatives (term-values top)))
                ((bases) (map base (append-map factors parts)))
                ((common rest) (common-factor-and-rest (add-all parts)))
                ((above below) (split-fraction common)))
    (cond ((or (null? (cdr parts)) (any holds-fractions? bases)) #f)
          ((or (has-sum-factor? common) (not (constant? below)))
           (written-quotient
            (written-product (present above)
                             (written-sum (map (lambda (u) (present (div u common))) parts)))
            (if (holds-roots? below)
                (present (mul below (value-of-line bottom)))
                (written-product (present below) bottom))))
          ((any sum? bases)
           (written-quotient (written-sum (append-map written-terms (map multiplied-out parts)))
                             bottom))
          (else #f))))

(define (holds-roots? e)
  (any (lambda (u) (or (non-integer-power? u) (real-root? (base u)))) (factors e)))

(define (cleaned e)
  (cond ((additive? e) (cleaned-sum (signed-terms e)))
        ((and (headed? e '/) (= (length e) 3) (additive? (second e)))
         (let ((top (cleaned (second e))))
           (if (additive? top) `(/ ,top ,(cleaned (third e))) (tidied e))))
        (else (tidied e))))

(define (cleaned-sum signed)
  (written-sum (filter-map (lambda (entry)
                             (let ((term (cleaned (cdr entry))))
                               (cond ((eqv? term 0) #f)
                                     ((eq? (car entry) '+) term)
                                     (else (or (without-minus term) `(- ,term))))))
                           signed)))

(define (tidied e) (present (value-of-line e)))
(define (value-of-line e) (evaluate-derivatives (canonical e)))

(define largest-to-improve 300)
(define largest-to-simplify 5000)
(define tidying-budget 1500)

(define (improved improve e)
  (or (and (<= (expression-size e) largest-to-improve)
           (within-budget tidying-budget (lambda () (improve e))))
      e))

;; For a derivative of a derivative. One that is left untidied would grow severalfold each time.
(define (compact-form e)
  (cond ((<= (expression-size e) largest-to-improve) (textbook-form e))
        ((<= (expression-size e) largest-to-simplify)
         (textbook-form (with-exact-numbers (lambda (e) (rf->factored (expr->rf e))) e)))
        (else (out-of-budget "the derivatives grow too large to work with"))))

(define (shorter-by ratio e other)
  (if (< (length-of (present other)) (* ratio (length-of (present e)))) other e))

;; An identity may not bring in a function or an angle that was not there.
(define (textbook-form e)
  (let* ((plain (improved one-fraction e))
         (simple (improved (lambda (e) (one-fraction (simplify-expression e))) plain)))
    (with-tangents (if (lset<= same? (subexpressions call? simple) (subexpressions call? plain))
                       (shorter-by 0.8 plain simple)
                       plain))))

;; But sin x/cos x is tan x.
(define (with-tangents e)
  (if (and (contains-operator? e '(sin)) (contains-operator? e '(cos)))
      (shorter-by 0.8 e (with-quotient-names e circular))
      e))

;; The derivative of the canonical F. That of a sum stays a sum, unless its terms go well together.
(define (textbook-slope f x)
  (let* ((slopes (map (lambda (term) (textbook-form (differentiate term x))) (terms f)))
         (total (add-all slopes)))
    (cond ((not (sum? f)) total)
          ((every (lambda (term) (every (lambda (u) (or (free-of? u x) (power-of? u x)))
                                        (factors term)))
                  (terms total))
           total)
          (else (shorter-by 0.9 total (textbook-form total))))))

(define (textbook-derivative e x)
  (present (textbook-slope (value-of-line e) x)))

