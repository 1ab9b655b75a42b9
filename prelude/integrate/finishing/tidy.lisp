;;; The form of an answer.
;;;
;;; An antiderivative may change by a constant, which gives more freedom than `simplify` has.
;;; Spread it into terms, drop the constant ones, make the logarithms real, gather the terms that
;;; hold the same functions, and bring out common factors where that is clearly shorter.

(define-library (calculisp integrate finishing tidy)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify)
          (calculisp integrate finishing gathering) (calculisp integrate finishing terms)
          (calculisp integrate finishing tidy-logarithms))
  (export tidy-antiderivative))

;; F, an antiderivative of f, in its best form.
(define (tidy-antiderivative F x f)
  (let* ((F (with-tidy-arguments F f x))
         (kept (sums-to-keep F f x)))
    (define (tidied kept)
      (let ((summands (remove (lambda (term) (free-of? term x)) (spread-terms F x kept))))
        (gathered (named-as-in f (tidy-logarithms summands f x)) x)))
    (smallest (and (pair? kept) (tidied kept)) (tidied '()))))

;; Undoing a substitution leaves arguments such as a + b (c + d x)/d - b c/d. Write each as it
;; stands in the integrand F, or else as shortly as possible.
(define (with-tidy-arguments e f x)
  (define (untidy? u)
    (and (nested-sum? u) (not (free-of? u x)) (free-of? f u) (expandable? u)))
  (define (tidy u)
    (if (untidy? u)
        (let ((r (expr->rf u)))
          (or (find (lambda (given) (and (expandable? given) (equal? (expr->rf given) r)))
                    (append-map operands (subexpressions (lambda (e) (function-of? e x)) f)))
              (smallest u
                        (and (rational-in? u x) (rf-polynomial? r (list x)) (rf->collected r x))
                        (rf->tidy r))))
        u))
  (define (new? part) (and (function-of? part x) (free-of? f part)))
  (define (tidied part)
    (if (new? part) (or (arctangent-as-arcsine part) (map-operands tidy part)) part))
  (if (any (lambda (part)
             (and (new? part) (or (any nested-sum? (operands part)) (arctangent-as-arcsine part))))
           (subexpressions kernel? e))
      (map-bottom-up tidied e)
      e))

(define (function-of? e x)
  (and (kernel? e)
       (not (or (held-form? e) (call-of? 'floor e)))
       (not (free-of? e x))))

(define (nested-sum? e)
  (and (sum? e) (any has-sum-factor? (operands e))))

;; atan(w / sqrt(1 - w^2)) is asin w, and atanh(w / sqrt(1 + w^2)) is asinh w.
(define (arctangent-as-arcsine call)
  (and-let* ((entry (assq (operator call) '((atan asin -1) (atanh asinh 1))))
             (root (find (lambda (factor) (eqv? (exponent factor) -1/2)) (factors (argument call))))
             (w (div (argument call) root))
             ((expandable? (base root)))
             ((eqv? (expr->rf (sub (base root) (mul (third entry) w w))) 1)))
    (make-call (second entry) w)))

;; Whoever wrote the integrand F with tan or sec expects them in the answer.
(define (named-as-in f summands)
  (cond ((contains-operator? f '(tan cot sec csc))
         (map (lambda (term) (with-quotient-names term circular)) summands))
        ((contains-operator? f '(tanh coth sech csch))
         (map (lambda (term) (with-quotient-names term hyperbolic)) summands))
        (else summands)))

;; A sum of functions that stands in the integrand f may read best if it stays whole in F. That is
;; a question only where `spread-terms` would open it.
(define (sums-to-keep F f x)
  (define (sums-in e)
    (cond ((sum? e) (cons e (append-map sums-in (operands e))))
          ((product? e) (append-map sums-in (operands e)))
          (else '())))
  (filter (lambda (sum) (not (or (free-of? f sum) (rational-in? sum x))))
          (append-map sums-in (terms F))))
