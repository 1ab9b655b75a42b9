;;; The methods that rest on a theorem: standard limits, squeezing, logarithms, L'Hôpital's rule.

(define-library (calculisp teach limits theorems)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp real) (calculisp simplify) (calculisp calculus)
          (calculisp series) (calculisp teach documents document)
          (calculisp teach documents written) (calculisp teach limits algebraic)
          (calculisp teach limits forms))
  (export by-standard-limits by-squeezing indeterminate-power? by-logarithm by-lhopital by-bounds
          by-stirling))

;;; Standard limits. Each is (f g value): f/g tends to the value as u tends to 0.

(define standard-limits
  '(((sin u) u 1) ((tan u) u 1) ((asin u) u 1) ((atan u) u 1) ((sinh u) u 1)
    ((- 1 (cos u)) (expt u 2) 1/2) ((- (exp u) 1) u 1) ((log (+ 1 u)) u 1)))

;; If the expression B is f or -f for a standard limit, at a u that tends to 0: (entry f g sign).
(define (standard-match b)
  (define (at u written) (substitute (canonical written) 'u u))
  (define (try u entry)
    (and-let* ((f (if-defined (lambda () (at u (first entry)))))
               (sign (cond ((same? b f) 1) ((same? b (distribute -1 f)) -1) (else #f)))
               ((and (vanishing? u) (clear-of-zero? u))))
      (list entry f (at u (second entry)) sign)))
  (and-let* ((call (find call? (map without-numeric-factor (terms b))))
             (u (if (call-of? 'log call) (sub (argument call) 1) (argument call))))
    (any (lambda (entry) (try u entry)) standard-limits)))

;; Does E stay clear of 0 near the point, so that one may divide by it?
(define (clear-of-zero? e)
  (receive (constant rest) (split-factors e (the-variable))
    (and (not (zero-constant? constant)) (eqv? (limit-of (make-abs (make-call 'sign rest))) 1))))

(define (by-standard-limits e work)
  (let* ((matches (filter-map (lambda (factor)
                                (and-let* (((exact-integer? (exponent factor)))
                                           (match (standard-match (base factor))))
                                  (cons factor match)))
                              (factors e)))
         (rest (fold without-standard-factor e matches))
         (value (mul-all (map standard-value matches))))
    (and (pair? matches)
         (leading-to (mul value rest) work
                     `(step "Standard limits:" "Use "
                            ,@(listing (delete-duplicates (map standard-statement matches))) ".")
                     `(math ,(lim e)
                            ,(lim-written (apply written-product `(,@(map standard-quotient matches)
                                                                   ,(shown rest))))
                            ,(lim (mul value rest)))))))

;; A match is now (factor entry f g sign).
(define (without-standard-factor match e)
  (mul (div e (first match)) (pow (mul (fifth match) (fourth match)) (exponent (first match)))))

(define (standard-value match) (pow (third (second match)) (exponent (first match))))

(define (standard-statement match)
  (let ((entry (second match)))
    `(= (limit (/ ,(first entry) ,(second entry)) u 0) ,(third entry))))

(define (standard-quotient match)
  (let* ((n (exponent (first match)))
         (ratio (if (> n 0)
                    (shown-quotient (third match) (fourth match))
                    (shown-quotient (fourth match) (third match)))))
    (if (= (abs n) 1) ratio `(expt ,ratio ,(abs n)))))

;;; A bounded factor, times one that tends to 0.

(define (by-squeezing e work)
  (define (bound-of u)
    (receive (low high) (value-range u)
      (if (alternating-sign? u)
          1
          (and (known-real? u) (finite? low) (finite? high) (ceiling (max high (- low)))))))
  (define (alternating-sign? u) (and (power? u) (eqv? (base u) -1)))
  (define (restless? u) (and (bound-of u) (not (has-limit? u))))
  (receive (bounded small) (partition-factors restless? e)
    (and-let* (((varies? bounded))
               ((vanishing? small))
               (bound (bound-of bounded))
               (envelope (mul bound (if-let (sign (sign-near small))
                                      (mul sign small)
                                      (make-abs small)))))
      `((step "Squeeze theorem:" ,(shown bounded) " has no limit, but it stays between " ,(- bound)
              " and " ,bound ,(if (alternating-sign? bounded) " where it is real" "")
              ". So near the point")
        (math (<= ,(shown (neg envelope)) ,(shown e) ,(shown envelope)))
        (note "Both bounds tend to 0, and so does what lies between them.")
        ,(result-of e)))))

;; A sine lies between -1 and 1, and floor u between u - 1 and u. If E is linear in such a call,
;; those give bounds for E.
(define (by-bounds e work)
  (define (restless? call) (unbounded? (argument call)))
  (and-let* (((has-limit? e))
             (call (find restless? (calls-in e '(sin cos floor) (the-variable))))
             (s (fresh-variable))
             (linear (substitute e call s))
             (rate (slope linear s))
             (sign (sign-near rate))
             (u (argument call))
             (ends (if (call-of? 'floor call) (list (sub u 1) u) '(-1 1)))
             (bounds (map (lambda (end) (expand-outer (substitute linear s end)))
                          (if (> sign 0) ends (reverse ends))))
             ((every (lambda (bound) (same? (limit-of bound) (limit-of e))) bounds))
             (workings (map-all work (filter varies? (filter pair? bounds)))))
    `((step "Squeeze theorem:" ,(shown call) " stays between " ,(shown (first ends)) " and "
            ,(shown (second ends)) ". So near the point")
      (math (<= ,(shown (first bounds)) ,(shown e) ,(shown (second bounds))))
      ,@(concatenate workings)
      (note "Both bounds have the same limit, and so has what lies between them.")
      ,(result-of e))))

;;; Stirling's formula, for factorials that are factors.

(define (by-stirling e work)
  (define (large-factorial? u) (and (call-of? 'factorial u) (eq? (limit-of (argument u)) infinity)))
  (define (stirling n) (formula (* (sqrt (* 2 pi n)) (expt n n) (exp (- n)))))
  (define (replace factor)
    (if (large-factorial? (base factor))
        (pow (stirling (argument (base factor))) (exponent factor))
        factor))
  (and-let* ((parts (factors (by-definitions '(binomial) e)))
             ((any large-factorial? (map base parts)))
             (next (mul-all (map replace parts)))
             ((and (has-limit? e) (same? (limit-of next) (limit-of e)))))
    (rewritten-as next e work "Stirling's formula:" "For large " 'n ", the quotient of "
                  '(factorial n) " and " '(* (sqrt (* 2 pi n)) (expt (/ n e) n)) " tends to 1.")))

;;; The forms 1^∞, 0^0 and ∞^0.

(define (indeterminate-power? e)
  (and (power? e)
       (varies? (base e))
       (case (size-in-limit (exponent e))
         ((zero) (memq (size-in-limit (base e)) '(zero infinite)))
         ((infinite) (eqv? (limit-of (base e)) 1))
         (else #f))))

(define (by-logarithm e work)
  (and-let* (((indeterminate-power? e))
             ((eqv? (sign-near (base e)) 1))
             (logarithm (mul (exponent e) (make-call 'log (base e))))
             ((has-limit? logarithm))
             (working (work logarithm)))
    `((step "Take logarithms:" "The base tends to " ,(shown (limit-of (base e)))
            " and the exponent " ,(if (vanishing? (exponent e)) "tends to 0" "grows without bound")
            ", which settles nothing. The logarithm of the expression is " ,(shown logarithm) ".")
      ,@working
      (step "Undo the logarithm:" "The logarithm tends to " ,(shown (limit-of logarithm))
            ", and the expression is its exponential.")
      ,(result-of e))))

;;; L'Hôpital's rule. It needs a form 0/0 or ∞/∞, a g' that is not 0, and a limit for f'/g'.

(define (by-lhopital e work)
  (and (not (contains-operator? e '(floor sign piecewise)))
       (not (any unbounded? (calls-in e '(factorial gamma binomial) (the-variable))))
       (any (lambda (quotient) (lhopital-for e (car quotient) (cdr quotient) work))
            (as-quotients e))))

;; Pairs (top . bottom). In a product 0·∞, what is best differentiated stays on top.
(define (as-quotients e)
  (define (moved-down factor) (cons (div e factor) (pow factor -1)))
  (define (simplified-by-derivative? u) (contains-operator? u (cons 'log inverse-functions)))
  (receive (top bottom) (split-fraction e)
    (if (and (varies? bottom) (indeterminate-quotient top bottom))
        (list (cons top bottom))
        (let ((movable (filter (lambda (u) (and (varies? u) (not (simplified-by-derivative? u))))
                               (if (product? e) (factors e) '()))))
          (map moved-down (receive (calls others) (partition call? movable)
                            (append calls others)))))))

(define (lhopital-for e top bottom work)
  (and-let* ((form (indeterminate-quotient top bottom))
             (above (differentiate top (the-variable)))
             (below (differentiate bottom (the-variable)))
             ((clear-of-zero? below))
             ((afford? (* 3 (expression-size e))))
             (next (shorter (div above below) (simplify-expression (div above below))))
             ((< (expression-size next) (+ 12 (* 2 (expression-size e)))))
             ((has-limit? next))
             (quotient (lim-written (shown-quotient top bottom))))
    (leading-to next work
                `(step "L'Hôpital's rule:"
                       ,@(provided (not (equal? quotient (lim e)))
                           `("Write the expression as " ,(second quotient) ". "))
                       ,form ", and the derivative of the denominator is not 0 near the point. "
                       "So the limit is that of the quotient of the derivatives, if that exists.")
                `(math ,quotient ,(lim-written (shown-quotient above below)) ,(lim next)))))
