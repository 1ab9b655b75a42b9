;;; The derivative at a point.
;;;
;;; Where a function is smooth, that is the value of its derivative. Where it changes formula, or a
;;; root or a denominator is 0, only the definition can tell: x² sin(1/x), with the value 0 at 0,
;;; has the slope 0 there, though the formula for its slope has no limit.

(define-library (calculisp teach derivatives at-a-point)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp calculus) (calculisp series) (calculisp limit) (calculisp solve)
          (calculisp integrate definite integrate) (calculisp sum) (calculisp notation)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach limits working)
          (calculisp teach derivatives tidy) (calculisp teach derivatives working))
  (export holds-unknown-function? height-at rules-apply-at? slope-at-point upright-at? slope-steps
          formula-beside steps-from-facts slope-from-facts held-slope switches?
          switching-operators area-answer))

;; The canonical function that a course means by E, which is as written.
(define (real-function e) (evaluate-derivatives (real-canonical e)))

(define (holds-unknown-function? e) (pair? (subexpressions unknown-call? e)))

;; E, which is as written, at X = A; #f if it is undefined or plainly not real there. A value that
;; no float can hold, or that stays an integral, is a value still.
(define (height-at e x a)
  (and-let* ((value (if-defined (lambda () (real-canonical (with-value e x (present a))))))
             (value (if-defined (lambda () (simplify-expression value))))
             ((or (not (constant? value)) (evaluate-real-at value '())
                  (and (pair? value) (null? (subexpressions complex-value? value))))))
    value))

;; Cancelling first would give x²/x a value at 0. A form that binds or chooses is left to `subst`.
(define (with-value e x a)
  (cond ((eq? e x) a)
        ((not (pair? e)) e)
        ((or (held-form? e) (call-of? 'piecewise e))
         (worked-out (present (substitute (real-function e) x (canonical a)))))
        (else (cons (car e) (map (lambda (part) (with-value part x a)) (cdr e))))))

(define (definite-integral? e) (and (call-of? 'integral e) (= (length e) 5)))
(define (indefinite-integral? e) (and (call-of? 'integral e) (not (definite-integral? e))))

;; E, as written, with the values of its integrals and sums. One that diverges has none, like 1/0.
(define (worked-out e)
  (define (finite value) (if (memv value '(undefined +inf.0 -inf.0)) '(/ 1 0) value))
  (cond ((definite-integral? e) (finite (apply area-answer (cdr e))))
        ((call-of? 'summation e) (finite (apply range-answer 'summation find-sum (cdr e))))
        ((and (pair? e) (not (held-form? e))) (cons (car e) (map worked-out (cdr e))))
        (else e)))

;; A course reads x^(1/3) as a real root.
(define (area-answer e x a b)
  (definite-answer (real-canonical e) x (check-real-bound a) (check-real-bound b)))

;; The parts of F at whose zeros the rules of differentiation may fail.
(define (delicate-parts f x)
  (define ((at-bound integral) bound)
    (map (lambda (u) (substitute u (bound-variable integral) bound))
         (delicate-parts (argument integral) (bound-variable integral))))
  (remove (lambda (u) (free-of? u x))
          (append-map (lambda (part)
                        (cond ((non-integer-power? part) (list (base part)))
                              ((real-root? part) (list (argument part)))
                              ((definite-integral? part) (append-map (at-bound part) (cdddr part)))
                              ((call? part) (switching-expressions part))
                              (else '())))
                      (subexpressions pair? f))))

(define (rules-apply-at? f x a)
  (and (every (lambda (u) (if-defined (lambda () (not (proved-zero? (substitute u x a))))))
              (delicate-parts f x))
       (height-at (present (differentiate f x)) x a)))

(define (real-beside? f x a side)
  (or (not (constant? a)) (pair? (delete x (variables f))) (holds-unknown-function? f)
      (let ((step (/ (side-sign side) (expt 10 12))))
        (or (evaluate-real-at f `((,x . ,(+ (place->number a) step))))
            (height-at (present f) x (add a step))))))

;; The limits of the difference quotient, as (side . limit), on each side where F is real. A limit
;; is as written, or #f if it is not found.
(define (one-sided-slopes f x a value)
  (define h (fresh-variable))
  (define (slope-from side)
    (and-let* ((found (find-limit (div (sub (substitute f x (add a h)) value) h) h 0 side)))
      (present (if (symbolic-limit? found) found (simplify-expression found)))))
  (filter-map (lambda (side) (and (real-beside? f x a side) (cons side (slope-from side))))
              '(- +)))

(define (held-slope e x a) (present (canonical `(derivative ,e ,x ,(present a)))))

(define (infinite-slope? slope) (memv slope '(+inf.0 -inf.0)))

;; The slope of E at A, as it is to be written: a value, `undefined`, or the held derivative.
(define (slope-at-point e x a)
  (let ((f (real-function e))
        (value (height-at e x a)))
    (cond ((pair? (subexpressions indefinite-integral? f))
           (error "an indefinite integral is no single function: give it bounds in" e))
          ((not value) 'undefined)
          ((rules-apply-at? f x a) => present)
          (else (common-slope (map cdr (one-sided-slopes f x a value)) (held-slope e x a))))))

(define (common-slope slopes held)
  (cond ((or (null? slopes) (any infinite-slope? slopes) (memq 'undefined slopes)) 'undefined)
        ((memq #f slopes) held)
        (else (let ((gap (canonical `(- ,(first slopes) ,(last slopes)))))
                (cond ((proved-zero? gap) (first slopes))
                      ((memv (real-sign gap) '(-1 1)) 'undefined)
                      (else held))))))

;; Does the graph pass through its point at A with no jump, and ever more steeply?
(define (upright-at? e x a)
  (and-let* ((f (real-canonical e))
             (value (height-at e x a))
             (slopes (one-sided-slopes f x a value))
             ((pair? slopes)))
    (every (lambda (entry)
             (and (infinite-slope? (cdr entry))
                  (eqv? (find-limit (sub f value) x a (car entry)) 0)))
           slopes)))

;;; Values from a table

;; The slope of E at A by FACTS. Values and slopes alone cannot settle |f(x)| where f is 0.
(define (slope-from-facts e x a facts)
  (define (known u)
    (if-defined (lambda () (last (uses-of-facts (substitute u x a) facts)))))
  (let* ((f (real-function e))
         (slope (known (differentiate f x))))
    (cond ((not (known f)) 'undefined)
          ((or (not slope) (any (lambda (u) (eqv? (known u) 0)) (delicate-parts f x)))
           (held-slope e x a))
          (else (present slope)))))

;; f'(2) is the same whether it was found as the derivative of f(x) or read as that of f(t).
(define (with-one-letter e)
  (map-bottom-up (lambda (part)
                   (if (and (call-of? 'derivative part) (binding? part))
                       (let ((t (fresh-variable)))
                         (make-binding 'derivative
                                       (list (substitute (argument part) (bound-variable part) t)
                                             t (last part))))
                       part))
                 e))

;; E after each round of FACTS, from the inside out: f'(g(2)) is f'(3), and then 4.
(define (uses-of-facts e facts)
  (let ((table (map (lambda (fact)
                      (cons (with-one-letter (value-of-line (second fact)))
                            (canonical (third fact))))
                    facts)))
    (let again ((e (with-one-letter e)) (rounds (length facts)))
      (let ((next (substitute-all e table)))
        (if (or (= rounds 0) (same? next e)) (list e) (cons e (again next (- rounds 1))))))))

;;; The working

;; The blocks that find the slope of E at A, and call it NAME'(A).
(define (slope-steps name e x a)
  (let* ((point (canonical a))
         (f (real-function e))
         (value (height-at e x point)))
    (cond ((not value) `((step "No value:" "the function is not defined at " (= ,x ,a)
                               ", so it has no derivative there.")))
          ((rules-apply-at? f x point) (smooth-steps name e x a))
          (else (steps-by-definition name e x a value)))))

(define switching-operators '(piecewise abs sign floor max min))

(define (switches? e) (contains-operator? e switching-operators))

;; The formula that E has just to one SIDE of A, as it is to be written.
(define (formula-beside e x a side)
  (or (and (switches? e) (constant? a)
           (within-budget 1000
             (lambda ()
               (let ((f (real-canonical e)))
                 (and-let* ((formula (piece-formula (if (eq? side '+)
                                                        (first (pieces f x a (add a 1)))
                                                        (last (pieces f x (sub a 1) a))))))
                   (present formula))))))
      e))

(define (smooth-steps name e x a)
  (let*-values (((near) (formula-beside e x (canonical a) '+))
                ((blocks slope) (differentiating (prime name x) near x)))
    `(,@(provided (not (eq? near e))
          `((step "Choose the formula:" "near " (= ,x ,a) ", " (= (,name ,x) ,near) ".")))
      ,@blocks
      (step "Put in" (= ,x ,a) ".")
      ,(putting-in (prime name x a) slope x a (height-at slope x (canonical a))))))

(define (steps-by-definition name e x a value)
  (let* ((point (canonical a))
         (h (unused-letter 'h name e x a))
         (slopes (one-sided-slopes (real-function e) x point value))
         (moved (if (eqv? a 0) h `(+ ,a ,h))))
    (define (from-side entry)
      (let* ((near (formula-beside e x point (car entry)))
             (raw `(/ (- ,(replaced near x moved) ,(present value)) ,h))
             (tidy (shown (textbook-form (real-canonical raw))))
             (held (lambda (quotient) `(limit ,quotient ,h 0 ,(car entry)))))
        `((step ,(if (eq? (car entry) '-) "From the left," "From the right,") (= (,name ,x) ,near)
                ".")
          (equation ,(held `(/ (- (,name ,moved) (,name ,a)) ,h))
                    ,(held raw)
                    ,@(provided (not (look-alike? raw tidy)) (list (held tidy)))
                    ,@(provided (not (memq (cdr entry) '(undefined #f))) (list (cdr entry))))
          ,@(provided (and (cdr entry) (contains-operator? tidy trigonometric-functions))
              (limit-notes tidy h 0 (car entry)))
          ,@(provided (eq? (cdr entry) 'undefined) '((note "This limit does not exist."))))))
    `((step "Use the definition," "since the rules do not settle the slope at " (= ,x ,a) ". Here "
            (= (,name ,a) ,(present value)) ".")
      ,@(append-map from-side slopes)
      (step "Compare." ,(comparison-of-sides (map cdr slopes))))))

(define (comparison-of-sides slopes)
  (cond ((null? slopes) "The function is not real on either side, so there is no limit to take.")
        ((any infinite-slope? slopes) "A limit that is infinite gives no derivative.")
        ((memq 'undefined slopes) "Without these limits there is no derivative.")
        ((memq #f slopes) "Not every limit was found, so the derivative stays open.")
        ((null? (cdr slopes)) "The domain ends here, so this one side gives the derivative.")
        (else (case (common-slope slopes 'held)
                ((undefined) "The two sides differ, so there is no derivative.")
                ((held) "It is not decided whether the two sides agree.")
                (else "The two sides agree, and that is the derivative.")))))

;; For functions that are known only by FACTS.
(define (steps-from-facts name e x a facts)
  (let*-values (((blocks slope) (worked-once e x))
                ((forms) (uses-of-facts (substitute (value-of-line slope) x (canonical a)) facts))
                ((lines) (map present forms)))
    `(,@blocks
      (step "Put in" (= ,x ,a) ", and then the values that are given.")
      (equation ,(prime name x a) ,(car lines))
      ,@(map (lambda (form) `(equation #f ,form))
             (append-map (lambda (before after)
                           (let ((raw (with-values-unworked (present before) facts)))
                             (if (look-alike? raw after) (list after) (list raw after))))
                         forms (cdr lines))))))

(define (with-values-unworked e facts)
  (cond ((and (pair? e) (not (headed? e '+ '- '* '/ 'expt 'sqrt)) (not (known-function? (car e))))
         (let ((uses (uses-of-facts (value-of-line e) facts)))
           (present (if (null? (cdr uses)) (first uses) (second uses)))))
        ((pair? e) (cons (car e) (map (lambda (part) (with-values-unworked part facts)) (cdr e))))
        (else e)))
