;;; Limits that can be read off: by substitution, by the limit laws, or side by side.

(define-library (calculisp teach limits laws)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp simplify) (calculisp series) (calculisp limit)
          (calculisp teach documents written) (calculisp teach limits algebraic)
          (calculisp teach limits forms) (calculisp teach limits theorems))
  (export by-limit-laws by-small-divisor by-local-formula side-name by-sides by-continuity))

(define (by-continuity e work)
  (cond ((not (varies? e)) '((step "Constant:" "The limit of a constant is that constant.")))
        ((continuous-at-point? e)
         `((step "Substitute:" "The expression is continuous at "
                 (= ,(the-variable) ,(shown (the-point))) ", so its limit is its value there.")
           (math ,(lim e) ,@(delete '(- 0) (list (replaced (shown e) (the-variable)
                                                           (shown (the-point)))))
                 ,(shown (limit-of e)))))
        (else #f)))

(define (continuous-at-point? e)
  (and-let* (((not (infinite-point? (the-point))))
             (value (or (regular-value e (the-variable) (the-point))
                        (and (not (contains-operator? e '(floor sign piecewise)))
                             (every (lambda (power) (not (varies? (exponent power))))
                                    (subexpressions power? e))
                             (if-defined (lambda () (substitute e (the-variable) (the-point)))))))
             (wanted (limit-of e)))
    (eq? (compare-limits value wanted) 'same)))

;;; The limit laws.

;; The parts that E is made of, if their limits settle its own; otherwise #f.
(define (settling-parts e)
  (define (clash? sizes) (and (memq 'zero sizes) (memq 'infinite sizes)))
  (let ((parts (if (product? e) (product-parts e) (filter varies? (operands e)))))
    (and (not (or (held-form? e) (call-of? 'piecewise e)))
         (has-limit? e)
         (every has-limit? parts)
         (cond ((sum? e) (not (infinities-clash? e)))
               ((product? e) (not (clash? (map size-in-limit (factors e)))))
               (else (not (indeterminate-power? e))))
         parts)))

(define (product-parts e)
  (receive (top bottom) (split-fraction e)
    (filter varies? (if (varies? bottom) (list top bottom) (factors e)))))

;; Do the laws alone give the limit of E?
(define (evident? e)
  (or (not (pair? e))
      (not (varies? e))
      (and-let* ((parts (settling-parts e))) (every evident? parts))))

(define (by-limit-laws e work)
  (and-let* ((parts (if (pair? e) (settling-parts e) '()))
             (workings (map-all work (remove evident? parts))))
    `(,@(concatenate workings)
      (step "Limit laws:" "As " ,(the-variable) " tends to " ,(shown (the-point))
            ", " ,@(tendencies (if (every symbol? parts) (list e) parts)) ".")
      ,(result-of e))))

;; Something that is not 0, divided by something that tends to 0.
(define (by-small-divisor e work)
  (receive (top bottom) (split-fraction (with-quotients-opened e))
    (and-let* (((and (vanishing? bottom) (eq? (size-in-limit top) 'finite) (evident? top)))
               (sign (sign-near bottom))
               ((has-limit? e)))
      `((step "Infinite limit:" "The numerator of " ,(shown-quotient top bottom)
              ,(if (varies? top) " tends to " " is ") ,(shown (limit-of top))
              ", while the denominator tends to 0 through "
              ,(if (> sign 0) "positive" "negative") " values.")
        ,(result-of e)))))

;;; Sides.

(define switching-functions '(abs sign floor piecewise))

;; Near the point, each of these functions is one of its formulas.
(define (by-local-formula e work)
  (and-let* ((calls (calls-in e switching-functions (the-variable)))
             (call (find local-formula calls))
             (formula (local-formula call))
             (next (if-defined (lambda () (substitute e call formula)))))
    (apply rewritten-as next e work
           `("Near the point:" ,@(side-in-words) ", " ,(shown call) " is " ,(shown formula) "."))))

(define (local-formula call)
  (define (steady-sign gap) (if (varies? gap) (sign-near gap) (known-sign gap)))
  (case (operator call)
    ((abs) (and-let* ((sign (sign-near (argument call)))) (distribute sign (argument call))))
    ((piecewise)
     (and-let* ((clause (find (lambda (clause)
                                (not (eq? (condition-truth (second clause) steady-sign) 'false)))
                              (piecewise-clauses call)))
                ((eq? (condition-truth (second clause) steady-sign) 'true)))
       (first clause)))
    (else (and (memq (size-in-limit call) '(zero finite)) (limit-of call)))))

(define (side-in-words)
  (let ((a (shown (the-point))))
    (cond ((infinite-point? (the-point)) `("Far enough towards " ,a))
          ((not (the-side)) `("Close to " ,a))
          (else `("Just to the " ,(side-name (the-side)) " of " ,a)))))

(define (side-name side) (if (eq? side '+) "right" "left"))

(define (by-sides e work)
  (define (on side)
    (from-side side (lambda ()
                      (and-let* (((has-limit? e)) (working (work e)))
                        `((step ,(string "From the " (side-name side) ":") "Find " ,(lim e) ".")
                          ,@working)))))
  (and-let* (((not (or (the-side) (infinite-point? (the-point)))))
             ((or (eq? (limit-of e) 'undefined)
                  (pair? (calls-in e switching-functions (the-variable)))))
             (left (on '-))
             (right (on '+)))
    `(,@left ,@right
      (step "Compare the sides:" "The limits from the left and from the right "
            ,(if (has-limit? e) "agree." "differ."))
      ,(result-of e))))
