;;; Building any expression from its operator and canonical operands.
;;;
;;; A call is simplified by what the table of functions says: exact values, parity, periods and
;;; inverses. What needs judgement, such as whether sin 2x is simpler than 2 sin x cos x, is
;;; left to `simplify`.

(define-library (calculisp expression calls)
  (import (calculisp base budget) (calculisp expression arithmetic)
          (calculisp expression conditions) (calculisp expression functions)
          (calculisp expression numbers) (calculisp expression signs)
          (calculisp expression special-values) (calculisp expression structure))
  (extension-point known-integer?)
  (export make-real-root make-expression make-call make-integral function-formula))

(define (make-call head . operands) (make-expression head operands))
(define (make-integral f x) (list 'integral f x))
(define (make-real-root u n) (make-call 'root u n))

(define (make-expression head operands)
  (case head
    ((*) (mul-all operands))
    ((+) (add-all operands))
    ((expt) (pow (car operands) (cadr operands)))
    ((-) (if (null? (cdr operands))
             (neg (car operands))
             (add-all (cons (car operands) (map-few neg (cdr operands))))))
    ((/) (if (null? (cdr operands))
             (reciprocal (car operands))
             (mul-all (cons (car operands) (map-few reciprocal (cdr operands))))))
    ((sqrt) (pow (car operands) 1/2))
    ((exp) (make-exp (car operands)))
    ((abs) (make-abs (car operands)))
    ((= != < <= > >= and or not) (make-condition head operands))
    ((piecewise) (make-piecewise (piecewise-clauses (cons head operands))))
    (else (or (and (known-function? head) (simplified-call head operands))
              (cons head operands)))))

(define (reciprocal e) (pow e -1))

;; A formula from the table, such as the derivative, at the given operands; or #f.
(define (function-formula name key operands) (property-at name key operands make-expression))

(define (simplified-call f operands)
  (let ((u (car operands)))
    (cond ((pair? (cdr operands))
           (or (and (every constant? operands) (decimal-value f operands))
               (special-value f operands make-call)))
          ((and (constant? u) (or (decimal-value f operands) (tabulated-value f u))))
          ((special-value f operands make-call))
          ((and (call? u) (through-inverse f u)))
          ((and (not (free-of? u 'pi)) (function-property f 'quarter-turn)
                (or (by-period f u) (by-whole-half-turns f u))))
          (else (by-parity f u)))))

;; A function of decimals is a decimal, with as many digits as they have.
(define (decimal-value f operands)
  (and (any has-decimals? operands)
       (not (memq f '(floor sign max min)))
       (and-let* ((call (cons f operands))
                  (value (if-let (digits (decimal-digits call))
                           (constant-value call digits)
                           (evaluate-at call '()))))
         (number->expression value))))

;; The arguments of a built-in function's values, made canonical once.
(define tabulated-arguments (make-hash-table))

(define (tabulated-value f u)
  (define (build formula) (fill-in f formula '() make-expression))
  (define (arguments) (map (lambda (entry) (build (car entry))) (function-property f 'values)))
  (and-let* ((table (function-property f 'values))
             (wanted (if (and (number? u) (integer? u)) (exact u) u))
             (position (list-index (lambda (argument) (same? argument wanted))
                                   (if (built-in-function? f)
                                       (hash-table-intern! tabulated-arguments f arguments)
                                       (arguments))))
             (value (second (list-ref table position))))
    (if (eq? value 'undefined) (no-value f (list u)) (build value))))

(define (by-parity f u)
  (and-let* (((not (symbol? u)))
             (parity (function-property f 'parity)))
    (cond ((written-with-minus? u)
           (mul (if (eq? parity 'odd) -1 1) (make-call f (neg u))))
          ((and (eq? parity 'even) (call-of? 'abs u) (known-real? (argument u)))
           (make-call f (argument u)))
          (else #f))))

;; sin(asin u) = u, and cos(asin u) is read off a right triangle. log(exp u) = u for real u only.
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
  (if (eq? (operator inner) (function-property f 'inverse))
      (and (or (not (eq? f 'log)) (known-real? (argument inner))) (argument inner))
      (or (and (function-property (operator inner) 'real-triangle) (known-real? (argument inner))
               (ratio 'sides 'real-triangle))
          (ratio 'sides 'triangle)
          (ratio 'hyperbolic-sides 'hyperbolic-triangle))))

;; Whole quarter turns leave the argument, if nothing of pi or a tabulated angle then remains.
;; Otherwise only half turns do, which keep the function as it is.
(define (by-period f u)
  (and-let* ((term (find (lambda (t) (eq? (without-numeric-factor t) 'pi))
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

;; sin(u + n pi) = (-1)^n sin u, for an unknown integer n.
(define (by-whole-half-turns f u)
  (define (half-turns? term)
    (and (not (constant? term)) (not (free-of? term 'pi)) (known-integer? (div term 'pi))))
  (and-let* ((term (find half-turns? (terms (spread u)))))
    (mul (if (eq? (function-property f 'period) 'pi) 1 (pow -1 (div term 'pi)))
         (make-call f (sub (spread u) term)))))

;; pi (2n + 1)/2 as pi n + pi/2.
(define (spread u)
  (if-let (sum (and (product? u) (find sum? (operands u))))
    (distribute (div u sum) sum)
    u))

;; f(u + turns pi/2).
(define (after-quarter-turns f u turns)
  (if (zero? turns)
      (make-call f u)
      (property-at f 'quarter-turn (list u)
                   (lambda (head operands)
                     (if (known-function? head)
                         (after-quarter-turns head (car operands) (- turns 1))
                         (make-expression head operands))))))
