;;; The methods that rewrite an expression by algebra until its limit can be seen.
;;;
;;; A method takes an expression E and a procedure WORK that works any other limit. It gives the
;;; blocks of the working, or #f if it does not apply, or leads to a limit that WORK cannot do.

(define-library (calculisp teach limits algebraic)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify) (calculisp series)
          (calculisp sum) (calculisp teach derivatives factored)
          (calculisp teach documents document) (calculisp teach documents written)
          (calculisp teach limits forms))
  (export leading-to by-cancelling by-common-denominator by-conjugate by-dominant-term
          by-one-exponential by-squaring by-one-logarithm by-exponential-form by-reciprocal
          by-summing rewritten-as))

;; The BLOCKS, which turn a limit into that of NEXT, and then the working of that.
(define (leading-to next work . blocks)
  (and-let* ((rest (if (and (pair? next) (varies? next)) (work next) '()))) (append blocks rest)))

;; The same for one step, which is told by the PHRASES and leads straight from E to NEXT.
(define (rewritten-as next e work . phrases)
  (leading-to next work (cons 'step phrases) `(math ,(lim e) ,(lim next))))

(define (by-cancelling e work)
  (receive (top bottom) (split-fraction e)
    (and-let* (((not (infinite-point? (the-point))))
               ((and (vanishing? top) (vanishing? bottom)))
               ((<= (degree-bound e) highest-degree))
               (above (expr->rf top))
               (below (expr->rf bottom))
               ((and (rf-polynomial? above) (rf-polynomial? below)))
               (common (rf-poly-gcd above below))
               (factor (rf->factored common))
               ((vanishing? factor)))
      (let ((new-top (rf->factored (/ above common))) (new-bottom (rf->factored (/ below common))))
        (define (beside rest) (written-product (shown rest) (shown factor)))
        (leading-to (div new-top new-bottom) work
                    `(step "Factor and cancel:" "The numerator and the denominator both tend to 0. "
                           "They share the factor " ,(shown factor) ", which may be cancelled, as "
                           "a limit takes no notice of the point itself.")
                    `(math ,(lim e)
                           ,(lim-written `(/ ,(beside new-top) ,(beside new-bottom)))
                           ,(lim (div new-top new-bottom))))))))

(define highest-degree 24)

(define (by-summing e work)
  (and-let* (((and (eq? (the-point) infinity) (contains-operator? e '(summation))))
             (next (with-sums-found e (the-variable)))
             ((not (contains-operator? next '(summation)))))
    (rewritten-as next e work "Closed form:" "Find the sum first.")))

;;; Fractions.

(define (by-common-denominator e work)
  (define (sum-of-fractions? u) (and (sum? u) (any varies? (map denominator-of (terms u)))))
  (let ((opened (with-quotients-opened e)))
    (and (if (sum? opened)
             (and (sum-of-fractions? opened) (infinities-clash? opened))
             (and (not (infinite-point? (the-point)))
                  (any sum-of-fractions? (map base (factors opened)))))
         (receive (top bottom) (split-fraction (together-expression opened))
           (let ((next (div (expand-outer top) bottom)))
             (and (not (same? next e))
                  (rewritten-as next e work
                                "Common denominator:" "Write the expression as one fraction.")))))))

;;; (a + b)(a - b) = a^2 - b^2 has fewer square roots than a + b.

(define (by-conjugate e work)
  (and-let* ((factor (find needs-conjugate? (factors e)))
             (sum (base factor))
             (root (find has-square-root? (terms sum)))
             (a (if (written-with-minus? root) (sub sum root) root))
             (b (sub sum a))
             (conjugate (add a (distribute -1 b)))
             ((not (vanishing? conjugate)))
             (product (expand-outer (sub (pow a 2) (pow b 2))))
             ((not (any has-square-root? (terms product))))
             (above? (> (exponent factor) 0)))
    (receive (top bottom) (split-fraction (div e factor))
      (define (beside part rest) (written-product (shown rest) (shown part)))
      (let ((next (mul (div e factor) (pow (div product conjugate) (exponent factor)))))
        (leading-to next work
                    `(step "Conjugate:" "Multiply the numerator and the denominator by "
                           ,(shown conjugate) ", which turns " ,(shown sum) " into "
                           ,(shown product) ".")
                    `(math ,(lim e)
                           ,(lim-written (written-quotient
                                          (beside (if above? product conjugate) top)
                                          (beside (if above? conjugate product) bottom)))
                           ,(lim next)))))))

(define (needs-conjugate? factor)
  (and (memv (exponent factor) '(1 -1))
       (sum? (base factor))
       (any has-square-root? (terms (base factor)))
       (or (vanishing? (base factor)) (infinities-clash? (base factor)))))

(define (has-square-root? term)
  (any (lambda (factor) (half-power? factor (the-variable))) (factors term)))

;; A root that is a factor goes if the whole expression is squared.
(define (by-squaring e work)
  (define (root-of-sum? u) (and (half-power? u (the-variable)) (sum? (base u))))
  (and-let* (((and (product? e) (any root-of-sum? (factors e)) (has-limit? e)))
             (sign (sign-near e))
             (side (if (> sign 0) "positive" "negative"))
             (working (work (pow e 2))))
    `((step "Square:" "Near the point the expression is " ,side ", and its square is "
            ,(shown (pow e 2)) ".")
      ,@working
      (step "Undo the square:" "Take the " ,side " square root.")
      ,(result-of e))))

;;; Logarithms and exponentials.

(define (by-one-logarithm e work)
  (define (logarithm? term) (call-of? 'log (without-numeric-factor term)))
  (define (inside term) (pow (argument (without-numeric-factor term)) (numeric-factor term)))
  (receive (logarithms rest) (partition logarithm? (terms e))
    (and-let* (((infinities-clash? (add-all logarithms)))
               ((every (lambda (term) (eqv? (sign-near (inside term)) 1)) logarithms))
               (next (add (make-call 'log (mul-all (map inside logarithms))) (add-all rest))))
      (rewritten-as next e work "One logarithm:" "Join the logarithms."))))

(define (by-exponential-form e work)
  (and-let* (((any unbounded? (calls-in e '(sinh cosh) (the-variable))))
             (next (expand-outer (by-definitions '(sinh cosh) e))))
    (rewritten-as next e work "Exponentials:" "Write out the hyperbolic functions.")))

;; 3^x/5^x is (3/5)^x.
(define (by-one-exponential e work)
  (define (exponential-factor? u) (and (power? u) (ratio? (base u)) (> (base u) 0) (varies? u)))
  (receive (powers rest) (partition exponential-factor? (factors e))
    (and-let* (((> (length powers) 1))
               (rates (map (lambda (u) (slope (exponent u) (the-variable))) powers))
               ((every ratio? rates))
               (b (mul-all (map pow (map base powers) rates)))
               (next (mul (pow b (the-variable)) (substitute (mul-all powers) (the-variable) 0)
                          (mul-all rest))))
      (rewritten-as next e work
                    "One exponential:" "Join the powers that have the same exponent."))))

;;; Functions of 1/x are easier in t = 1/x.

(define (by-reciprocal e work)
  (let ((x (the-variable)) (t (unused-name e 't)) (a (the-point)))
    (define (of-reciprocal? call) (polynomial-in? (substitute (argument call) x (pow t -1)) t))
    (and-let* ((calls (filter call? (kernels-in e x)))
               ((and (pair? calls) (every of-reciprocal? calls)))
               ((or (infinite-point? a) (and (eqv? a 0) (the-side))))
               (b (if (eqv? a 0) (mul (side-sign (the-side)) infinity) 0))
               (next (substitute e x (pow t -1)))
               (before (lim e)))
      (heading-for t b (and (infinite-point? a) (if (leftwards?) '- '+))
        (lambda ()
          (leading-to next work
                      `(step "Change the variable:" "Put " (= ,t (/ 1 ,x)) ".")
                      `(math ,before ,(lim next))))))))

;;; At infinity, the term that grows fastest decides.

(define (by-dominant-term e work)
  (and (infinite-point? (the-point))
       (if (sum? e) (factoring-dominant-term e work) (dividing-by-dominant-term e work))))

(define (factoring-dominant-term e work)
  (and-let* (((unbounded? e))
             (d (dominant-part e))
             (rest (divided e d))
             ((eq? (size-in-limit rest) 'finite)))
    (leading-to (mul d rest) work
                `(step "Dominant term:" "Take out " ,(shown d) ", which grows fastest.")
                `(math ,(lim e) ,(lim-written `(* ,(shown d) ,(shown rest)))))))

(define (dividing-by-dominant-term e work)
  (receive (top bottom) (split-fraction e)
    (define (flat u) (if (and (product? u) (polynomial-in? u (the-variable))) (expand-outer u) u))
    (and-let* (((contains-operator? e '(+)))
               ((and (unbounded? top) (unbounded? bottom)))
               (d (dominant-part bottom))
               (new-top (divided (flat top) d))
               (new-bottom (divided (flat bottom) d))
               ((eq? (size-in-limit new-bottom) 'finite))
               ((not (same? (div new-top new-bottom) e)))
               ((or (sum? top) (sum? bottom) (algebraic? e))))
      (leading-to (div new-top new-bottom) work
                  `(step "Dominant term:" "Divide the numerator and the denominator by " ,(shown d)
                         ", which is how fast the denominator grows."
                         ,@(provided (and (leftwards?) (has-roots? e))
                             `(" Under a root, remember that " ,(the-variable) " is negative.")))
                  `(math ,(lim e) ,(lim-written (shown-quotient new-top new-bottom)))))))

(define (leftwards?) (same? (the-point) minus-infinity))

(define (has-roots? e) (pair? (subexpressions non-integer-power? e)))

(define (algebraic? e)
  (or (not (varies? e))
      (symbol? e)
      (and (not (call? e)) (number? (exponent e)) (every algebraic? (operands e)))))

;; The power of x, or else the term, that E grows like.
(define (dominant-part e)
  (define (faster a b) (if (vanishing? (div b a)) a b))
  (cond ((not (varies? e)) 1)
        ((sum? e) (reduce faster #f (map dominant-part (terms e))))
        ((product? e) (mul-all (map dominant-part (factors e))))
        ((and (power? e) (number? (exponent e)) (algebraic? e))
         (power-of-x (* (exponent e) (degree-of (base e)))))
        (else e)))

(define (degree-of e)
  (cond ((not (varies? e)) 0)
        ((sum? e) (apply max (map degree-of (terms e))))
        ((product? e) (apply + (map degree-of (factors e))))
        ((power? e) (* (exponent e) (degree-of (base e))))
        (else 1)))

;; x, or -x where x is negative and the power K would not be real.
(define (base-for k)
  (if (and (leftwards?) (not (integer? k))) (neg (the-variable)) (the-variable)))

(define (power-of-x k) (pow (base-for k) k))

;; E/D, term by term. A power of a sum first gives up its own power of x.
(define (divided e d)
  (define (opened factor)
    (if (and (power? factor) (sum? (base factor)) (algebraic? factor))
        (let* ((k (degree-of (base factor)))
               (n (exponent factor))
               (size (base-for n)))
          (mul (pow size (* k n)) (pow (distribute (pow size (- k)) (base factor)) n)))
        factor))
  (add-all (map (lambda (term) (div (mul-all (map opened (factors term))) d)) (terms e))))
