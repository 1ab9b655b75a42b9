;;; What a teacher may ask of the form of an answer, beyond its value.

(define-library (calculisp teach marking form)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp real) (calculisp simplify) (calculisp calculus)
          (calculisp notation) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach marking compare)
          (calculisp teach marking marks) (calculisp teach marking proof)
          (calculisp teach marking values))
  (export read-marking-options constants-in mark-rounded unsimplified-part
          mark-antiderivative-form))

;; OPTIONS as an alist.
(define (read-marking-options who options)
  (map (lambda (option)
         (cond ((memq option '(plus-c absolute-value simplified)) (cons option #t))
               ((and (call-of? 'places option) (list? option) (= (length option) 2)
                     (memv (second option) (iota 13)))
                (cons 'places (second option)))
               (else (error (string who ": expected the option plus-c, absolute-value, simplified "
                                    "or (places n) with n from 0 to 12, got")
                            option))))
       options))

;;; Decimals

;; The sizes of the constants in the EXPECTED items that a decimal might stand for, each as
;; (value . expression): whole values and coefficients as well as single numbers.
(define (constants-in expected)
  (define (coefficients e)
    (append-map (lambda (term)
                  (receive (constant rest) (partition constant? (factors term))
                    (cons (mul-all constant) (append-map operands-constants rest))))
                (terms e)))
  (define (operands-constants e) (if (pair? e) (append-map in-canonical (operands e)) '()))
  (define (in-canonical e)
    (if (constant? e)
        (list e)
        (cons (add-all (filter constant? (terms e))) (coefficients e))))
  (define (in-item item)
    (cond ((special-value? item) '())
          ((or (interval? item) (headed? item '= 'maximum 'minimum))
           (append-map in-item (operands item)))
          (else (let ((e (canonical (with-ratios item))))
                  (append (in-canonical e)
                          (or (attempt (lambda () (in-canonical (expand-outer e)))) '()))))))
  (filter-map (lambda (c)
                (and-let* ((value (evaluate-precisely c '() 40)) ((real? value)))
                  (cons (abs value) (present (if (< value 0) (neg c) c)))))
              (delete-duplicates (append-map in-item expected))))

;; GIVEN with each decimal replaced by the nearest of the CONSTANTS within (TOLERANCE decimal).
(define (unrounded given constants tolerance)
  (define (nearest decimal)
    (define (gap entry) (abs (- (car entry) (abs decimal))))
    (let ((near (sort (filter (lambda (entry) (<= (gap entry) (tolerance decimal))) constants)
                      (lambda (a b) (< (gap a) (gap b))))))
      (cond ((null? near) decimal)
            ((< decimal 0) `(- ,(cdar near)))
            (else (cdar near)))))
  (let walk ((e given))
    (cond ((pair? e) (map walk e))
          ((and (real? e) (inexact? e)) (nearest e))
          (else e))))

;; The mark of (JUDGE given), where decimals that are right to so many PLACES count as exact. With
;; #f for PLACES none do, but the hint still says that they are close.
(define (mark-rounded judge given constants places)
  (let ((mark (judge given)))
    (define (right-within? tolerance)
      (let ((exact (unrounded given (force constants) tolerance)))
        (and (not (equal? exact given)) (correct? (judge exact)))))
    (cond ((or (correct? mark) (not (has-decimals? (cons 'all given)))) mark)
          ((and places (right-within? (constantly (* 0.5000001 (expt 10 (- places)))))) (correct))
          ((right-within? (lambda (decimal) (min (last-place decimal) (/ (abs decimal) 20))))
           (incorrect 'rounding "That is close, but "
                      (if places
                          (string "not right to " places (if (= places 1) " place." " places."))
                          "a decimal is not exact: give the exact value.")))
          (else mark))))

;;; Simplified form

;; A part of E, as written, that anyone would simplify; or #f. No one form is demanded: a product
;; may be multiplied out or not, and 1/sqrt(x) is as good as x^(-1/2).
(define (unsimplified-part e)
  (and (pair? e)
       (or (any unsimplified-part (operands e))
           (and (not (or (interval? e) (condition? e) (headed? e 'maximum 'minimum 'piecewise)))
                (not (special-value? e))
                (wasteful? e (exact-form e))
                e))))

(define (wasteful? e value)
  (let ((parts (map exact-form (operands e))))
    (define (much-shorter? other) (< (* 2 (written-size other)) (written-size value)))
    (define (factor-count u) (length (factors (without-numeric-factor u))))
    (case (operator e)
      ((+ -) (or (memv 0 parts)
                 (< (length (terms value)) (apply + (map (lambda (u) (length (terms u))) parts)))
                 (< (+ 1 (written-size (expand-outer value))) (written-size value))
                 (much-shorter? (simplify-expression value))))
      ((*) (or (memv 1 parts)
               (memv 0 parts)
               (> (count (lambda (u) (not (memv (numeric-factor u) '(1 -1)))) parts) 1)
               (< (factor-count value) (apply + (map factor-count parts)))))
      ((/) (and (= (length parts) 2) (apply cancels? parts)))
      ((expt) (or (memv (second parts) '(0 1)) (number? value)))
      (else (and (number? value) (not (held-form? e)))))))

(define (cancels? top bottom)
  (or (memv bottom '(1 -1))
      (eqv? top 0)
      (> (gcd (numerator (numeric-content top)) (numerator (numeric-content bottom))) 1)
      (let ((a (rf-numerator (expr->rf top))) (b (rf-numerator (expr->rf bottom))))
        (not (number? (/ b (rf-denominator (/ a b))))))))

;;; Antiderivatives

;; The mark of GIVEN, which is an antiderivative of F.
(define (mark-antiderivative-form given f x options)
  (define (complex-at? point)
    (and-let* ((value (evaluate-at (testable given) (with-strangers point given))))
      (not (real? value))))
  (cond ((and (lookup 'absolute-value options) (find complex-at? (region-points (where-real f x))))
         => (lambda (point)
              (incorrect 'absolute-value "At " (list '= x (lookup x point))
                         " the integrand is real, but your answer is not: use ln|u|.")))
        ((lookup 'plus-c options) (mark-constant (exact-form given) (cons x (symbols-in f))))
        (else (correct))))

;; The constant of F must be able to take every value, as C and ln C can, and sin C cannot.
(define (mark-constant F known)
  (define letters (lset-difference eq? (variables F) known))
  (define (unlimited? c)
    (let ((rate (simplify-expression (differentiate F c))))
      (and (not (eqv? rate 0)) (or (free-of? rate c) (free-of? (mul c rate) c)))))
  (receive (low high) (value-range (add-all (remove (lambda (term) (free-of-all? term letters))
                                                    (terms F))))
    (cond ((null? letters)
           (incorrect 'constant-of-integration "Add the constant of integration, + C."))
          ((any unlimited? letters) (correct))
          ((or (finite? low) (finite? high))
           (incorrect 'constant-of-integration "Your constant cannot take every value: write + C."))
          (else (unsettled)))))
