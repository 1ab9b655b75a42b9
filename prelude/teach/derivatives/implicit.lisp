;;; Implicit differentiation.
;;;
;;; In the equation of a curve, y stands for an unknown function y(x). Differentiating leaves y' in
;;; the result, always to the first power, and the equation is solved for it. Each higher derivative
;;; is that of the one before, with y' put in, and shortened by the equation of the curve.

(define-library (calculisp teach derivatives implicit)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp calculus) (calculisp notation)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach derivatives factored)
          (calculisp teach derivatives statements) (calculisp teach derivatives steps)
          (calculisp teach derivatives tidy) (calculisp teach derivatives working))
  (export gap-of implicit-slope implicit-derivative both-sides implicit-slope-steps implicit-steps
          off-the-curve?))

;; The left side of the written EQUATION minus the right, canonical.
(define (gap-of equation) (value-of-line (cons '- (operands equation))))

;; Does GAP, which is #f if it has no value, show that a point is off its curve? Values that were
;; given as decimals satisfy an equation only roughly.
(define (off-the-curve? gap)
  (cond ((not gap) #t)
        ((not (constant? gap)) #f)
        ((has-decimals? gap) (>= (magnitude (or (evaluate-at gap '()) 1)) 0.01))
        (else (not (proved-zero? gap)))))

;; Two values a and b, where differentiating EQUATION gives a y' = b.
(define (slope-equation equation y x)
  (when (eq? x y)
    (error "implicit-diff: expected two different variables, got twice" x))
  (let ((factor (differentiate (gap-of equation) y))
        (rest (neg (differentiate (gap-of equation) x))))
    (when (proved-zero? factor)
      (error "implicit-diff: the equation does not determine" y))
    (if (and (written-with-minus? factor) (or (written-with-minus? rest) (not (sum? factor))))
        (values (neg factor) (neg rest))
        (values factor rest))))

(define (implicit-slope equation y x)
  (receive (factor rest) (slope-equation equation y x)
    (textbook-form (div rest factor))))

(define (derivative-on-curve e slope y x)
  (compact-form (add (differentiate e x) (mul (differentiate e y) slope))))

(define (implicit-derivative equation y x n)
  (let ((slope (implicit-slope equation y x)))
    (fold (lambda (_ e) (shortened-on-curve (derivative-on-curve e slope y x) (gap-of equation)))
          slope
          (iota (- n 1)))))

;; Where F is 0, any multiple of it may be taken from a bracket of E. Take one that cancels a term.
(define (shortened-on-curve e F)
  (define (shortened sum)
    (let ((best (fold (lambda (multiple best)
                        (spend! (/ (expression-size sum) 4))
                        (shorter best (expand-outer (sub sum (mul multiple F)))))
                      sum
                      (append-map (lambda (term) (whole-quotients term (terms (expand-outer F))))
                                  (terms sum)))))
      (if (eq? best sum) sum (shortened best))))
  (define (shortened-above u)
    (if (and (sum? (base u)) (exact-positive-integer? (exponent u)))
        (pow (shortened (base u)) (exponent u))
        u))
  (improved (lambda (e) (one-fraction (mul-all (map shortened-above (factors e))))) e))

(define (whole-quotients term divisors)
  (filter (lambda (q) (constant? (denominator-of q)))
          (map (lambda (divisor) (div term divisor)) (remove constant? divisors))))

;;; The working

;; E with each of FUNCTIONS called on X, and the way back, with dy/dx for each derivative.
(define (as-functions e functions x)
  (fold (lambda (y e) (replaced e y (list y x))) e functions))

(define (as-letters e functions x)
  (fold (lambda (y e)
          (replaced (replaced e `(derivative (,y ,x) ,x) (leibniz-form y x)) (list y x) y))
        e functions))

(define (blocks-as-letters blocks functions x)
  (map (lambda (block) (cons (car block) (map (lambda (e) (as-letters e functions x)) (cdr block))))
       (remove (lambda (block) (headed? block 'focus)) blocks)))

;; SIDE cleaned up term by term, each a multiple of its derivative: (1/y) dy/dx.
(define (with-rates-last side functions x)
  (define (terms-of term)
    (terms-in-reading-order
     (if (contains-operator? term '(derivative)) (distribute-products term) term)))
  (define (written term)
    (let*-values (((rates rest) (partition-factors (lambda (u) (call-of? 'derivative u)) term))
                  ((factor) (canonical (as-letters (present rest) functions x))))
      (if (eqv? rates 1) (present factor) (written-multiple factor (present rates)))))
  (written-sum (map written (append-map terms-of (term-values side)))))

;; The blocks that differentiate both sides of EQUATION, in which FUNCTIONS depend on X.
(define (both-sides equation functions x)
  (let* ((rounds (condensed (derivation 'explain (as-functions equation functions x) x)))
         (taken (cons x (symbols-in equation)))
         (final (move-after (last (last rounds))))
         (clean (map (lambda (side) (with-rates-last side functions x)) (operands final))))
    (define (line-after moves) `(equation ,@(operands (move-after (last moves)))))
    (blocks-as-letters
     `((step "Differentiate both sides," "with " ,@(listing functions)
             ,(if (null? (cdr functions)) " a function of " " functions of ") ,x ".")
       ,(line-after (car rounds))
       ,@(append-map (lambda (moves) `(,@(describe-moves moves x taken) ,(line-after moves)))
                     (cdr rounds))
       ,@(provided (not (look-alike? (as-letters (cons '= clean) functions x)
                                     (as-letters final functions x)))
           `((step "Simplify.") (equation ,@clean))))
     functions x)))

(define (implicit-slope-steps equation y x)
  (let*-values (((factor rest) (slope-equation equation y x))
                ((slope) (leibniz-form y x))
                ((solved)
                 (if (eqv? factor 1) (present rest) `(/ ,(present rest) ,(present factor)))))
    `(,@(both-sides equation (list y) x)
      (step "Collect" "the terms with " ,slope " on the left, and the others on the right.")
      (equation ,(written-multiple factor slope) ,(present rest))
      (step "Solve" "for " ,slope ".")
      (equation ,slope ,solved ,@(tidy-forms solved (implicit-slope equation y x))))))

(define (implicit-steps equation y x order)
  (let ((slope (implicit-slope equation y x)))
    (define (next-steps n)
      (let*-values (((before) (implicit-derivative equation y x (- n 1)))
                    ((blocks line) (working 'explain (as-functions (present before) (list y) x) x))
                    ((filled) (as-letters (replaced line `(derivative (,y ,x) ,x) (present slope))
                                          (list y) x))
                    ((plain) (derivative-on-curve before slope y x))
                    ((short) (implicit-derivative equation y x n)))
        `((paragraph "For the " ,(ordinal n) " derivative, differentiate " ,(present before)
                     ", with " ,y " still a function of " ,x ".")
          ,@(map (lambda (block) (if (headed? block 'math) (cons 'equation (cdr block)) block))
                 (blocks-as-letters blocks (list y) x))
          (step "Put in" (= ,(leibniz-form y x) ,(present slope)) ", and simplify.")
          (equation ,(leibniz-form y x n) ,filled ,@(tidy-forms filled plain))
          ,@(provided (not (same? plain short))
              `((step "Use the equation of the curve," ,equation ".")
                (equation ,(leibniz-form y x n) ,(present short)))))))
    `(,@(implicit-slope-steps equation y x)
      ,@(append-map next-steps (iota (- order 1) 2))
      ,@(concluding `(equation ,(leibniz-form y x order)
                               ,(present (implicit-derivative equation y x order)))))))

