;;; Exercises, grown from a small grammar.
;;;
;;; A name that starts with ? stands for one of its alternatives, chosen at random. The choices
;;; come from a seed, so the same seed gives the same problems on every machine.

(define-library (calculisp teach practice grammar)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify expand)
          (calculisp notation))
  (export derivative-shapes grow degenerate? chooser))

(define grammar
  '((?c 2 3 4 5 6 7 8 9)
    (?n 2 3 4)
    (?whole 2 3 4 5 6 7 8)
    (?small -3 -2 -1 0 1 2 3)
    (?prime 2 3 5 7)
    (?negative -1 -2 -3 -4)
    (?fraction 1/3 2/3 1/4 3/2 5/2 -1/2)
    (?+- + -)
    (?monomial (* ?c (expt x ?whole)))
    (?linear (?+- x ?c) (?+- (* ?n x) ?c))
    (?quadratic (?+- (expt x 2) ?c) (?+- (?+- (* ?n (expt x 2)) (* ?c x)) ?c))
    (?cubic (?+- (?+- (* ?c (expt x 3)) (* ?c (expt x 2))) ?c) (?+- (expt x 3) (* ?c x)))
    (?trig (sin x) (cos x) (tan x))
    (?basic (sin x) (cos x) (exp x) (log x))
    (?rarer (tan x) (sec x) (cot x) (atan x) (asin x) (sqrt x))
    (?outer sin cos exp)
    (?inner (expt x ?n) (+ (expt x 2) ?c) (?+- (expt x 3) (* ?c x)))
    (?composite (?outer ?inner) (?outer (* ?c x)) (log (+ (expt x 2) ?c)))))

;; For each rule of differentiation, the shapes of its problems at levels 1, 2 and 3.
(define derivative-shapes
  '((power
     ((expt x ?whole) ?monomial)
     ((expt x ?negative) (expt x ?fraction) (* ?c (expt x ?negative)) (* ?c (sqrt x)))
     ((+ (* ?c (expt x ?fraction)) (* ?c (expt x ?negative))) (- ?monomial (expt x ?fraction))))
    (constant-multiple
     (?monomial (* ?c ?basic))
     ((/ (expt x ?whole) ?c) (- (* ?c ?basic)) (* pi (expt x ?n)))
     ((/ (* ?c ?rarer) ?c) (* (sqrt ?prime) ?rarer) (* (exp ?n) ?rarer)))
    (sum
     (?quadratic (+ ?monomial ?c) (+ ?monomial ?basic))
     (?cubic (- (* ?c ?basic) (* ?c ?basic)) (+ ?monomial (* ?c ?basic) ?c))
     ((+ (- ?monomial (* ?c ?rarer)) (expt pi ?n)) (- (* ?c (expt x ?fraction)) ?rarer ?c)))
    (table
     (?basic (+ ?basic ?basic))
     (?rarer (- ?basic ?rarer))
     ((- (* ?c ?rarer) (* ?c ?rarer)) (+ (sinh x) (* ?c ?rarer)) (- (acos x) (* ?c ?rarer))))
    (exponential
     ((expt ?prime x) (* ?c (exp x)))
     ((exp ?inner) (expt ?prime ?linear) (+ (expt ?prime x) (expt x ?n)))
     ((expt ?prime ?trig) (* (expt x ?n) (expt ?prime x)) (expt x ?trig) (expt x (* ?c x))))
    (product
     ((* (expt x ?n) ?basic) (* x ?basic) (* ?linear ?basic))
     ((* ?quadratic ?basic) (* (exp x) ?trig) (* ?linear ?quadratic) (* (sqrt x) ?basic))
     ((* (expt x ?n) ?composite) (* (exp (* ?c x)) (sin (* ?c x))) (* x (exp x) ?trig)))
    (quotient
     ((/ x ?linear) (/ ?linear ?linear) (/ ?basic x))
     ((/ ?quadratic ?linear) (/ ?basic (expt x ?n)) (/ ?linear (+ (expt x 2) ?c)))
     ((/ ?composite ?linear) (/ (sin x) (+ ?c (cos x))) (/ (exp (* ?c x)) ?quadratic)))
    (chain
     ((expt ?linear ?whole) (?outer (* ?c x)) (?outer ?linear))
     (?composite (expt ?inner ?whole) (expt ?trig ?n) (sqrt (+ (expt x 2) ?c)))
     ((expt (sin ?inner) ?n) (exp (cos ?inner)) (sqrt (+ ?c (exp (* ?c x))))
      (log (+ ?c (sin (* ?c x)))) (atan ?inner) (?outer (* x (exp x)))))))

;; (?one-of a b ...) is one of them, (?let ((name shape) ...) shape) uses one choice in several
;; places, and (?value e) is E multiplied out.
(define (grow shape choose)
  (define (grown part) (grow part choose))
  (cond ((call-of? '?one-of shape) (grown (choose (cdr shape))))
        ((call-of? '?value shape) (expand (grown (second shape))))
        ((call-of? '?let shape)
         (let bind ((bindings (second shape)) (body (third shape)))
           (if (null? bindings)
               (grown body)
               (let ((known `((,(caar bindings) . ,(grown (cadar bindings))))))
                 (bind (sublis known (cdr bindings)) (sublis known body))))))
        ((pair? shape) (without-idle-operands (map-in-order grown shape)))
        ((assq shape grammar) => (lambda (entry) (grown (choose (cdr entry)))))
        (else shape)))

;; Chance may give x + 0 or x^1.
(define (without-idle-operands e)
  (cond ((and (headed? e '+ '-) (= (length e) 3) (eqv? (third e) 0)) (second e))
        ((and (sum? e) (> (length e) 3) (eqv? (last e) 0)) (drop-right e 1))
        ((and (power? e) (eqv? (exponent e) 1)) (base e))
        (else e)))

;; Would anyone simplify E first, as with 2 sin x - 5 sin x or (2x + 4)/(x + 2)?
(define (degenerate? e)
  (define (kind-of term) (without-numeric-factor (canonical term)))
  (and (pair? e)
       (case (car e)
         ((+ -) (not (equal? (map kind-of (cdr e)) (delete-duplicates (map kind-of (cdr e))))))
         ((/) (or (and (pair? (variables e)) (constant? (rational-normal (canonical e))))
                  (and (integer? (caddr e)) (integer? (numeric-factor (canonical e))))))
         (else #f))))

;; A procedure that picks an element of a list, by a linear congruential generator.
(define (chooser seed)
  (let ((state seed))
    (define (advance!)
      (set! state (modulo (+ (* state 6364136223846793005) 1442695040888963407) (expt 2 64))))
    (advance!)
    (lambda (choices)
      (advance!)
      (list-ref choices (modulo (quotient state (expt 2 33)) (length choices))))))
