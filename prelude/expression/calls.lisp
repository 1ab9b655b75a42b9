;;; Building any expression from its operator and canonical operands.
;;;
;;; A call is simplified by what the table of functions says: exact values, parity, periods and
;;; inverses. What needs judgement, such as whether sin 2x is simpler than 2 sin x cos x, is
;;; left to `simplify`.

(define-library (calculisp expression calls)
  (import (calculisp expression structure) (calculisp expression functions)
          (calculisp expression numbers) (calculisp expression signs)
          (calculisp expression arithmetic))
  (export make-expression make-call make-integral function-formula))

(define (make-call head . operands) (make-expression head operands))
(define (make-integral f x) (list 'integral f x))

(define (make-expression head operands)
  (case head
    ((*) (mul-all operands))
    ((+) (add-all operands))
    ((expt) (pow (car operands) (cadr operands)))
    ((-) (if (null? (cdr operands))
             (neg (car operands))
             (add-all (cons (car operands) (map neg (cdr operands))))))
    ((/) (if (null? (cdr operands))
             (pow (car operands) -1)
             (mul-all (cons (car operands) (map (lambda (d) (pow d -1)) (cdr operands))))))
    ((sqrt) (pow (car operands) 1/2))
    ((exp) (make-exp (car operands)))
    ((abs) (make-abs (car operands)))
    (else (or (and (known-function? head) (simplified-call head operands))
              (cons head operands)))))

;; A formula from the table, such as the derivative, at the given operands; or #f.
(define (function-formula name key operands)
  (and-let* ((formula (function-property name key)))
    (fill-in name formula operands make-expression)))

(define (simplified-call f operands)
  (let ((u (car operands)))
    (cond ((and (every constant? operands) (decimal-value f operands)))
          ((pair? (cdr operands)) (special-value f operands))
          (else (or (and (constant? u) (tabulated-value f u))
                    (special-value f operands)
                    (and (pair? u) (through-inverse f u))
                    (and (pair? u) (by-period f u))
                    (and (eq? u 'pi) (by-period f u))
                    (by-parity f u))))))

(define (no-value f operands)
  (error (string-append (symbol->string f) " has no value at")
         ((late-definition "expression/present" "present") (last operands))))

;; A function of decimals is a decimal.
(define (decimal-value f operands)
  (and (any has-decimals? operands)
       (not (memq f '(floor sign)))
       (and-let* ((value (evaluate-at (cons f operands) '())))
         (number->expression value))))

(define (tabulated-value f u)
  (define (build formula) (fill-in f formula '() make-expression))
  (and-let* ((table (function-property f 'values))
             (wanted (if (and (number? u) (integer? u)) (exact u) u))
             (entry (find (lambda (entry) (same? (build (car entry)) wanted)) table)))
    (if (eq? (cadr entry) 'undefined)
        (no-value f (list u))
        (build (cadr entry)))))

(define (by-parity f u)
  (and-let* ((parity (function-property f 'parity)))
    (cond ((looks-negative? u)
           (mul (if (eq? parity 'odd) -1 1) (make-call f (neg u))))
          ((and (eq? parity 'even) (call-of? 'abs u) (known-real? (argument u)))
           (make-call f (argument u)))
          (else #f))))

;; sin(asin u) = u, and cos(asin u) is read off a right triangle.
(define (through-inverse f inner)
  (define (ratio sides-key triangle-key)
    (and-let* ((triangle (function-property (operator inner) triangle-key))
               (sides (function-property f sides-key)))
      (define (side name)
        (fill-in (operator inner)
                 (list-ref triangle (case name ((opposite) 0) ((adjacent) 1) (else 2)))
                 (operands inner)
                 make-expression))
      (div (side (car sides)) (side (cadr sides)))))
  (and (call? inner)
       (if (eq? (operator inner) (function-property f 'inverse))
           (argument inner)
           (or (ratio 'sides 'triangle) (ratio 'hyperbolic-sides 'hyperbolic-triangle)))))

;; Whole quarter turns leave the argument, if nothing of pi or a tabulated angle then remains.
;; Otherwise only half turns do, which keep the function as it is.
(define (by-period f u)
  (and-let* (((not (free-of? u 'pi)))
             ((function-property f 'quarter-turn))
             (term (find (lambda (t) (eq? (without-numeric-factor t) 'pi))
                         (terms (distribute-number u))))
             (k (numeric-factor term))
             ((exact? k))
             (turns (if (or (integer? (* 2 k)) (and (same? term u) (memv (denominator k) '(3 4 6))))
                        (floor (* 2 k))
                        (* 2 (round k))))
             ((not (zero? turns))))
    (let ((rest (sub u (mul (/ turns 2) 'pi))))
      (or (if-defined (lambda () (after-quarter-turns f rest (modulo turns 4))))
          (no-value f (list u))))))

;; f(u + turns pi/2).
(define (after-quarter-turns f u turns)
  (if (zero? turns)
      (make-call f u)
      (fill-in f (function-property f 'quarter-turn) (list u)
               (lambda (head operands)
                 (if (known-function? head)
                     (after-quarter-turns head (car operands) (- turns 1))
                     (make-expression head operands))))))

;;; Families of values that a table cannot list.

(define (special-value f operands)
  (let ((u (car operands)))
    (case f
      ((log) (logarithm u))
      ((sign) (cond ((known-positive? u) 1)
                    ((known-negative? u) -1)
                    ((call-of? 'sign u) u)
                    (else #f)))
      ((floor) (whole-part u))
      ((gamma) (and (ratio? u) (gamma-value u)))
      ((polylog) (polylogarithm u (cadr operands)))
      ((polygamma) (and (eqv? u 0) (make-call 'digamma (cadr operands))))
      (else #f))))

(define (logarithm u)
  (cond ((call-of? 'exp u) (and (known-real? (argument u)) (argument u)))
        ((eqv? u -1) (mul 'pi imaginary-unit))
        ((same? u imaginary-unit) (mul 1/2 'pi imaginary-unit))
        ((and (ratio? u) (= (numerator u) 1)) (neg (make-call 'log (/ u))))
        ((and (power? u) (ratio? (base u)) (> (base u) 0) (ratio? (exponent u)))
         (mul (exponent u) (make-call 'log (base u))))
        (else #f)))

(define (whole-part u)
  (cond ((number? u) (floor u))
        ((call-of? 'floor u) u)
        (else (and-let* (((constant? u))
                         (value (real-constant-value u))
                         ((> (abs (- value (round value))) (* 1e-9 (abs value)))))
                (exact (floor value))))))

(define largest-factorial 1000)

(define (gamma-value u)
  (cond ((and (integer? u) (<= u 0)) (no-value 'gamma (list u)))
        ((or (> (denominator u) 2) (> (abs u) largest-factorial)) #f)
        ((= u 1) 1)
        ((= u 1/2) (pow 'pi 1/2))
        ((> u 1) (mul (- u 1) (gamma-value (- u 1))))
        (else (div (gamma-value (+ u 1)) u))))

(define (polylogarithm s u)
  (cond ((eqv? u 0) 0)
        ((eqv? s 0) (div u (sub 1 u)))
        ((eqv? s 1) (neg (make-call 'log (sub 1 u))))
        ((and (eqv? s 2) (eqv? u 1)) (div (pow 'pi 2) 6))
        ((and (eqv? s 2) (eqv? u -1)) (div (pow 'pi 2) -12))
        (else #f)))
