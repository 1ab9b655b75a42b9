;;; Marking an answer that is one formula or one value.
;;;
;;; A judge is a procedure from an answer, as written, to a mark. It is made once for a question,
;;; so that a class shares the work.

(define-library (calculisp teach marking formulas)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp calculus) (calculisp teach documents letters)
          (calculisp teach marking compare) (calculisp teach marking diagnosis)
          (calculisp teach marking marks) (calculisp teach marking proof)
          (calculisp teach marking slips) (calculisp teach marking values))
  (export formula-judge derivative-judge implicit-judge antiderivative-judge))

(define work-to-diagnose 3000)

;; Judges whether (MEASURE answer) is EXPECTED on a REGION. NAMES are what a hint calls those two,
;; and FIND-MISTAKE gives an incorrect mark for a wrong answer that it can explain.
(define (formula-judge expected region names find-mistake (measure values))
  (define unknowns (map car (car (append (region-probes region) '(())))))
  (define (right? e) (alike? expected (measure e) region))
  (define (diagnose given)
    (or (and (not (right? given))       ; a tiny error fits every explanation
             (within-budget work-to-diagnose
               (lambda ()
                 (or (find-mistake given)
                     (repaired given right?)
                     (likeness expected (measure given) region)))))
        (incorrect 'unknown)))
  (lambda (given)
    (let ((outcome (if (special-value? given) 'special (compare expected (measure given) region))))
      (case outcome
        ((equal) (correct))
        ((#f) (unsettled))
        ((special) (incorrect 'unknown "The answer is a formula."))
        (else (or (miswritten given unknowns right?)
                  (with-remark (diagnose (respelled given unknowns))
                               (evidence outcome (first names) expected
                                         (second names) (measure given)))))))))

(define (miswritten given unknowns right?)
  (let ((strangers (lset-difference eq? (variables (exact-form given)) unknowns))
        (meant (respelled given unknowns)))
    (cond ((and (not (equal? meant given)) (right? meant))
           (incorrect 'notation "Did you mean " meant "? A capital is another letter, and a power "
                      "needs ^."))
          ((and (pair? strangers)
                (find (lambda (x) (right? (replaced given (car strangers) x)))
                      (lset-difference eq? unknowns (symbols-in given))))
           => (lambda (x) (incorrect 'notation "The variable is " x ", not " (car strangers) ".")))
          (else #f))))

;; The mark for an answer that one small change would make right, or #f.
(define (repaired given right?)
  (cond ((> (expression-size given) 60) #f)
        ((find right? (with-brackets-added given))
         => (lambda (meant) (incorrect 'notation "Brackets are missing: did you mean " meant "?")))
        ((find (lambda (entry) (right? (cdr entry))) (with-one-sign-changed given))
         => (lambda (entry) (incorrect 'sign "The term " (car entry) " has the wrong sign.")))
        (else #f)))

;; What can be said of how the two are related, without guessing why.
(define (likeness expected given region)
  (define (like? e) (alike? e given region))
  (cond ((like? `(- ,expected)) (incorrect 'sign "The sign is wrong."))
        ((alike? `(expt ,expected 2) `(expt ,given 2) region)
         (incorrect 'sign "Your answer is right in places, but has the wrong sign in others: "
                    "sqrt(u^2) is |u|, not u."))
        ((like? `(/ 1 ,expected)) (incorrect 'unknown "Your answer is upside down."))
        ((steady? `(/ ,given ,expected) region)
         (incorrect 'unknown "Your answer is off by a constant factor."))
        ((steady? `(- ,given ,expected) region)
         (incorrect 'unknown "Your answer is off by a constant term."))
        (else #f)))

;; Whether E seems to be a constant other than 0.
(define (steady? e region)
  (and-let* (((pair? (region-probes region)))
             (sample (if-defined (lambda () (testable e))))
             (value (evaluate-real-at sample (car (region-probes region)))))
    (and (> (abs value) 1e-6) (alike? e value region))))

;;; Derivatives

(define derivative-names '("the derivative" "your answer"))

;; The derivative of F with respect to each of the variables XS in turn.
(define (derivative-judge f xs)
  (let* ((x (last xs))
         (orders (fold (lambda (x lower) (cons `(derivative ,(car lower) ,x) lower)) (list f) xs))
         (expected (car orders))
         (before (if (null? (cdr xs))
                     f
                     (as-written (present (evaluate-derivatives (canonical (cadr orders)))))))
         (region (where-real f x expected))
         (finder (mistake-finder `(derivative ,before ,x) x region)))
    (define (like? e) (lambda (given) (alike? e given region)))
    (define (find-mistake given)
      (cond ((added-constant given expected)
             => (lambda (c)
                  (let ((rest (replaced given c 0)))
                    (if ((like? expected) rest)
                        (incorrect 'constant-of-integration
                                   "A derivative has no + " c ": that belongs to an integral.")
                        (find-mistake rest)))))
            ((and (pair? (cdr xs)) (any (lambda (e) ((like? e) given)) (drop-right (cdr orders) 1)))
             (incorrect 'unfinished "That is a derivative of lower order: differentiate again."))
            ((and (free-of? f 'y) (not (free-of? given 'y))
                  ((like? expected) (replaced given 'y f)))
             (incorrect 'unfinished "Put in what y is."))
            ((finder given 'likely))
            ((and (not (constant? (exact-form given))) ((like? before) `(derivative ,given ,x)))
             (incorrect 'integrated "You have integrated, not differentiated."))
            ((finder given 'unlikely))
            (((like? f) given) (incorrect 'unknown "That is the function itself."))
            (else #f)))
    (formula-judge (exact-form expected) region derivative-names find-mistake)))

;; The letter that GIVEN adds as a constant of integration, or #f.
(define (added-constant given question)
  (find (lambda (c)
          (and (memq c '(C c K k A B C1 c1 C_1 c_1 const constant))
               (free-of? question c)
               (constant? (expand-outer (differentiate (exact-form given) c)))))
        (variables (exact-form given))))

;; dy/dx, or a higher derivative, on the curve EQUATION. Answers that are equal on it are equal.
(define (implicit-judge equation y x order expected)
  (let* ((difference `(- ,@(operands equation)))
         (region (along-curve (exact-form difference) y x expected))
         (slope (fresh-variable)))
    (define (solved line)
      (and-let* ((e (replaced (replaced line `(derivative (,y ,x) ,x) slope) (list y x) y))
                 (line (linear-coefficients (expand-outer (exact-form e)) slope)))
        (neg (div (second line) (first line)))))
    (formula-judge expected region derivative-names
                   (if (= order 1)
                       (mistake-finder `(- ,@(map (lambda (side)
                                                    `(derivative ,(replaced side y (list y x)) ,x))
                                                  (operands equation)))
                                       x region solved)
                       (lambda (given)
                         (and (any unprimed (variables given))
                              (incorrect 'unfinished "Put in what " y "′ is.")))))))

;;; Antiderivatives

(define (antiderivative-judge f x)
  (let* ((region (where-real f x))
         (judge (formula-judge f region '("the integrand" "the derivative of your answer")
                               (lambda (given) (integration-mistake f given x region))
                               (lambda (given) `(derivative ,given ,x)))))
    (lambda (given)
      (let* ((c (and (not (special-value? given)) (added-constant given f)))
             (mark (judge (if c (replaced given c 0) given))))
        (if (and (correct? mark) (may-jump? (exact-form given) x)) (unsettled) mark)))))

(define (integration-mistake f given x region)
  (let* ((integrand (exact-form f))
         (answer (exact-form given))
         (slope (differentiate answer x))
         (inner (map (lambda (u) (differentiate u x)) (inner-functions integrand x))))
    (define (like? a b) (alike? a b region))
    (define (factor-by-factor)
      (receive (constant rest) (split-factors answer x)
        (mul constant (mul-all (map (lambda (u) (differentiate u x)) (factors rest))))))
    (cond ((like? `(expt ,slope 2) `(expt ,integrand 2)) (likeness integrand slope region))
          ((like? answer (differentiate integrand x))
           (incorrect 'differentiated "That is the derivative, not an antiderivative."))
          ((steady? `(/ ,slope ,integrand) region)
           (incorrect 'constant-multiple "The derivative of your answer is "
                      (present (simplify-expression (div slope integrand)))
                      " times the integrand: divide by that."))
          ((any (lambda (rate) (like? slope (mul integrand rate))) inner)
           (incorrect 'chain "Differentiating your answer brings out an inner derivative that "
                      "the integrand does not have."))
          ((any (lambda (rate) (like? (differentiate (mul answer rate) x) (mul integrand rate)))
                (remove constant? inner))
           (incorrect 'chain "Dividing by the inner derivative works only if that is a constant."))
          ((like? (factor-by-factor) integrand)
           (incorrect 'product "The integral of a product is not the product of the integrals."))
          ((like? answer integrand) (incorrect 'unknown "That is the integrand itself."))
          (else #f))))

(define (inner-functions e x)
  (remove (lambda (u) (or (eq? u x) (free-of? u x)))
          (append-map operands (subexpressions (lambda (part) (or (call? part) (power? part))) e))))

;; A step such as sign(x) has the derivative 0 but is no constant. In x^2 sign(x) it is harmless.
(define (may-jump? answer x)
  (define (harmless? step)
    (and-let* (((and (call-of? 'sign step) (slope (argument step) x)))
               (jump (sub (substitute answer step 1) (substitute answer step -1))))
      (attempt (lambda () (proved-zero? (substitute jump x (root-of-linear (argument step) x)))))))
  (not (every harmless? (calls-in answer '(floor sign piecewise) x))))
