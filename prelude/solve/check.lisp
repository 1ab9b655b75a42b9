;;; Checking a candidate solution against the equation as it was written.
;;;
;;; Simplifying hides the places where an equation means nothing: (x^2 - 1)/(x - 1) = 2 looks like
;;; x = 1, and so does exp(log(-x)) = -1. And squaring both sides lets in solutions that the
;;; equation does not have.
;;;
;;; A candidate is an association list from unknowns to canonical values.

(define-library (calculisp solve check)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp solve line places) (calculisp solve line values) (calculisp solve equation))
  (export fails-somewhere? rational-as-written? put-in satisfies? assumed-equations))

;; Whether E needs nothing but + - * / and whole powers of the unknowns XS.
(define (rational-as-written? e xs)
  (cond ((not (and (pair? e) (holds-unknown? e xs))) #t)
        ((memq (car e) '(= + - * /)) (every (lambda (u) (rational-as-written? u xs)) (cdr e)))
        (else (and (eq? (car e) 'expt)
                   (exact-integer? (canonical (third e)))
                   (rational-as-written? (second e) xs)))))

(define (put-in candidate e)
  (cond ((pair? e) (cons (car e) (map (lambda (part) (put-in candidate part)) (cdr e))))
        ((assq e candidate) => cdr)
        (else e)))

;; In a RATIONAL? equation, complex values are welcome.
(define (satisfies? candidate equation rational?)
  (cond (rational? (defined-at? equation candidate))
        ((and (not (in-decimals?)) (exact-verdict equation candidate))
         => (lambda (verdict) (eq? verdict 'holds)))
        (else (and (defined-at? equation candidate) (real-solution? equation candidate)))))

;; Cardano's roots can defeat the prover, and then digits must decide.
(define budget-for-a-proof 150)

;; holds or fails; #f if there are parameters, or a sign cannot be told.
(define (exact-verdict equation candidate)
  (and (not (any (lambda (e) (negative-base? e candidate)) (subexpressions power? equation)))
       (constant? (build-canonical (cons 'all (map cdr candidate))))
       (every (lambda (x) (or (eq? x 'e) (assq x candidate))) (variables equation))
       (within-budget budget-for-a-proof
         (lambda ()
           (if (and (not (any complex-value? (map cdr candidate)))
                    (eqv? (real-value-at (cons '- (operands equation)) candidate) 0))
               'holds
               'fails)))))

;; On the real line x^x needs x > 0, but in an equation (-2)^(-2) has its value.
(define (negative-base? e candidate)
  (and (holds-unknown? (exponent e) (map car candidate))
       (if-defined (lambda () (known-negative? (build-canonical (put-in candidate (base e))))))))

;;; Assumptions

;; An equation that holds just where a FACT does. Only real numbers satisfy it.
(define (fact-equation fact)
  (let ((e (fact-expression fact)))
    (case (fact-kind fact)
      ((positive) `(= (* 0 (log ,e)) 0))
      ((nonnegative) `(= (* 0 (sqrt ,e)) 0))
      ((nonzero) `(= (* 0 (/ 1 ,e)) 0))
      (else `(= (sin (* pi ,e)) 0)))))

(define (assumed-equations xs)
  (map fact-equation (filter (lambda (fact) (holds-unknown? (fact-expression fact) xs)) (facts))))

;;; Poles

;; Whether the EQUATION divides by no zero, and takes no function at a pole.
(define (defined-at? equation candidate)
  (define (value-of e) (if-defined (lambda () (substitute-all (canonical e) candidate))))
  (define (nonzero? e) (and-let* ((value (value-of e))) (not (vanishes? 'solve value))))
  (every (lambda (part)
           (and (every nonzero? (own-divisors part))
                (or (not (known-function? (operator part))) (value-of part))))
         (subexpressions pair? equation)))

;;; Real equations

;; Whether the values are real, keep every part of the equation real, and make its sides equal.
;; With parameters, it is enough that some values of them do: sqrt x = a has the solution a^2, if
;; a >= 0.
(define (real-solution? equation candidate)
  (let ((verdict (judge equation candidate)) (points (trial-points equation candidate)))
    (or (any (lambda (point) (eq? (verdict point) 'holds)) points)
        (not (fails-somewhere? equation candidate)))))

(define (fails-somewhere? equation candidate)
  (let ((verdict (judge equation candidate)))
    (any (lambda (point) (eq? (verdict point) 'fails)) (trial-points equation candidate))))

;; Values for the parameters, some beside each number in the equation: sqrt x = a - 1000 holds
;; only from a = 1000 on.
(define (trial-points equation candidate)
  (let ((sides (map (lambda (side) (canonical (put-in candidate side))) (operands equation))))
    (wide-sample-points (make-expression 'all (append sides (map cdr candidate)))
                        (landmarks equation))))

(define (landmarks equation)
  (let ((large (subexpressions (lambda (e) (and (real? e) (< 2 (abs e) 1e12))) equation)))
    (delete-duplicates (append large (map - large)))))

;; A procedure from values of the parameters to holds, fails, or unknown if nothing can be computed.
(define (judge equation candidate)
  (let* ((varies? (lambda (part) (and (pair? part) (holds-unknown? part (map car candidate)))))
         (parts (append-map (lambda (side) (subexpressions varies? side)) (operands equation)))
         (must-be-real (append (map cdr candidate) (map (lambda (e) (put-in candidate e)) parts)))
         (left (put-in candidate (second equation)))
         (right (put-in candidate (third equation)))
         (gap (if-defined (lambda () (canonical `(- ,left ,right))))))
    (lambda (point)
      (cond ((any (lambda (e) (complex-at? e point)) must-be-real) 'fails)
            ((in-decimals?) (compare left right point))     ; a decimal root leaves a tiny gap
            ((number? gap) (if (zero? gap) 'holds 'fails))
            (else (compare `(- ,left ,right) 0 point))))))

(define (compare a b point)
  (case (compare-at a b point)
    ((same) 'holds)
    ((different) 'fails)
    (else 'unknown)))

;; The root of a zero that rounding has made negative is not real either; but its imaginary part
;; shrinks with more digits.
(define (complex-at? e point)
  (and-let* ((rough (evaluate-precisely e point 30))
             ((not (real? rough)))
             (fine (evaluate-precisely e point 100)))
    (and (not (zero? (imag-part fine)))
         (< (abs (- (imag-part rough) (imag-part fine))) (* 1e-6 (abs (imag-part fine)))))))
