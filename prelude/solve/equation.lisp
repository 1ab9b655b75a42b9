;;; Candidates for the solutions of f = 0 in one unknown.
;;;
;;; Factor the numerator, and solve each factor. One that is a polynomial in x, or in a single
;;; part such as exp x, is solved for that part, which is then undone. Any other is first turned
;;; into a simpler equation, which may have more solutions, but never fewer: squaring, and
;;; merging logarithms, are of this kind. So the caller must check each candidate.
;;;
;;; A factor that no method solves is among the candidates too, as the equation (= factor 0).

(define-library (calculisp solve equation)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp solve line enclosure) (calculisp solve line places)
          (calculisp solve line values) (calculisp solve exponentials)
          (calculisp solve polynomials) (calculisp solve transformations))
  (export candidates unsolved? any-integer in-decimals? highest-decimal-degree whole-line
          without-zero-terms holds-unknown? real-window take-note noted decimal-roots))

;; The symbol that stands for every integer, in the solutions of a periodic equation.
(define any-integer (make-parameter #f))

;; Whether a root with no formula may be given as a decimal.
(define in-decimals? (make-parameter #f))

;; #f, or (low high) if only the real solutions between those numbers are wanted.
(define real-window (make-parameter #f))

;; Is told of each move, so that the working can be shown.
(define take-note (make-parameter list))
(define (noted result kind . details) (apply (take-note) kind result details) result)

(define (unsolved? candidate) (call-of? '= candidate))
(define (unsolved f) (list (make-call '= f 0)))

(define most-steps 12)
(define highest-degree 300)
(define highest-decimal-degree 60)

(define (candidates f x (steps most-steps))
  (cond ((eqv? f 0) (unsolved f))
        ((free-of? f x) '())
        ((= steps 0) (unsolved f))
        ((product? f) (append-map (lambda (g) (candidates g x steps)) (factors f)))
        ((and (power? f) (number? (exponent f)))
         (if (> (exponent f) 0) (candidates (base f) x steps) '()))
        (else (let ((p (and-let* ((fraction (rf-reduce-powers (with-common-kernels f x))))
                         (without-zero-terms (rf-numerator fraction) (list x)))))
                (cond ((not p) '())
                      ((or (eqv? p 0) (too-high? p)) (unsolved f))
                      (else (append-map (lambda (entry) (factor-candidates (car entry) x steps))
                                        (noted (cdr (rf-factors p)) 'factors f x))))))))

;; A coefficient such as sin(a)^2 + cos(a)^2 - 1 must not be divided by; nor may the 1 in disguise
;; that leads to it be left.
(define (without-zero-terms p xs)
  (define (plain c)
    (let ((e (rf->expr c)))
      (cond ((vanishes? 'solve e) 0)
            ((constant? e) c)
            (else (or (hidden-number e) c)))))
  (let ((parts (filter (lambda (k) (holds-unknown? k xs)) (rf-kernels p))))
    (if (every symbol? (lset-difference eq? (rf-kernels p) parts))
        p
        (rf-sum (map (lambda (term) (* (plain (cdr term)) (rf-monomial parts (car term))))
                     (rf-terms p parts))))))

(define (holds-unknown? e xs) (not (free-of-all? e xs)))

(define (too-high? p)
  (any (lambda (k) (> (- (rf-degree p k) (rf-order p k)) highest-degree)) (rf-kernels p)))

(define (factor-candidates p x steps)
  (define (solve-next f) (candidates f x (- steps 1)))
  (let* ((parts (remove (lambda (k) (free-of? k x)) (rf-kernels p)))
         (found (cond ((null? parts) '())
                      ((and (null? (cdr parts)) (undoable? (car parts) x)
                            (values-of-part p (car parts)))
                       => (lambda (vs)
                            (append-map (lambda (v) (undo (car parts) v x solve-next))
                                        (noted vs 'roots p (car parts) x))))
                      ((simpler-equations p parts x)
                       => (lambda (move) (append-map solve-next (noted (cdr move) (car move) p x))))
                      ((find (lambda (call) (slope (argument call) x))
                             (calls-in (rf->expr p) '(log) x))
                       => (lambda (call) (by-its-logarithm p (argument call) x steps)))
                      (else (unsolved 0)))))
    (if (any unsolved? found)
        (append (remove unsolved? found) (unsolved (rf->expr p)))
        found)))

;; Under a logarithm a LINE is positive, so it is exp t: x log x = 1 becomes t exp t = 1.
(define (by-its-logarithm p line x steps)
  (let* ((t (fresh-variable))
         (back (lambda (v) (root-of-linear (sub line (make-exp v)) x)))
         (f (map-bottom-up split-logarithm
                           (substitute (substitute (rf->expr p) (formula (log line)) t)
                                       x (back t)))))
    (noted (map (lambda (v) (if (unsolved? v) v (simplify-expression (back v))))
                (parameterize ((real-window (and (real-window) whole-line)))
                  (candidates (noted f 'substitute line t) t (- steps 1))))
           'substitute-back x)))

(define whole-line '(-inf.0 +inf.0))

(define (split-logarithm e)
  (if (and (call-of? 'log e) (every known-positive? (factors (argument e))))
      (add-all (map (lambda (u) (make-call 'log u)) (factors (argument e))))
      e))

(define (undoable? part x)
  (or (free-of? (base part) x) (free-of? (exponent part) x)))

;; Any part but x itself must be real. A root-of is then the last resort, unless the formula needs
;; Viete's arccosine: nothing could be proved of that inside another function.
(define (values-of-part p part)
  (define (uses? operator vs) (contains-operator? (cons 'all vs) (list operator)))
  (or (and (in-decimals?) (> (rf-degree p part) 2) (decimal-roots p part))
      (let ((real (and (or (real-window) (pair? part)) (real-values p part))))
        (if (and real (or (real-window) (not (uses? 'root-of real))))
            real
            (let ((roots (polynomial-roots p part)))
              (if (and roots (not (and real (family-of part) (uses? 'acos roots)))) roots real))))))

(define (real-values p part)
  (let ((cs (rf-coefficients p part)) (t (fresh-variable)))
    (and (every number? cs)
         (> (length cs) 3)
         (exact-real-roots (rf->expr (rf-from-coefficients cs t)) t))))

(define (decimal-roots p part)
  (and-let* ((cs (and (<= (rf-degree p part) highest-decimal-degree) (rf-coefficients p part)))
             ((every number? cs))
             (zs (approximate-roots cs)))
    (map canonical zs)))

;;; Undoing part = v.

(define (undo part v x solve-next)
  (cond ((eq? part x) (list (or (hidden-ratio v) v)))
        ((or (complex-value? v) (out-of-range? part v)) (noted '() 'out-of-range part v))
        ((inner-equations part v x)
         => (lambda (fs) (append-map solve-next (noted fs 'inverse part v x))))
        (else (unsolved 0))))

;; log 144/(log 3 + log 4) is 2.
(define (hidden-ratio v)
  (and (constant? v) (contains-operator? v '(log)) (not (call? v)) (rate-ratio v 1)))

(define (out-of-range? part v)
  (cond ((or (call-of? 'exp part) (and (power? part) (known-positive? (base part))))
         (known-nonpositive? v))
        ((and (non-integer-power? part) (ratio? (exponent part))) (known-negative? v))
        (else (and-let* (((call? part))
                         (inverse (function-property (operator part) 'inverse))
                         (t (fresh-variable)))
                (attempt (lambda () (not (real-value (list inverse t) t v))))))))

;; Expressions, one of which is 0 whenever part = v.
(define (inner-equations part v x)
  (cond ((power? part) (undo-power (base part) (exponent part) v x))
        ((real-root? part) (list (sub (argument part) (pow v (root-order part)))))
        ((and (memq (operator part) '(sin cos tan cot sec csc)) (not (free-of? v (any-integer))))
         #f)
        ((and (null? (cdr (operands part)))
              (guard (condition ((undefined-here? condition) '()))
                (inverse-values (operator part) v)))
         => (lambda (us)
              (map (lambda (u) (sub (argument part) u))
                   (if (function-property (operator part) 'period)
                       (append-map (lambda (u) (within-reach u (argument part) x)) us)
                       us))))
        (else #f)))

(define most-turns 300)

;; The members of the FAMILY that ANGLE may equal, if it is bounded; or else the family itself.
(define (within-reach family angle x)
  (or (and-let* ((line (linear-coefficients family (any-integer)))
                 (turns (apply enclose (div (sub angle (second line)) (first line)) x
                               (or (real-window) whole-line)))
                 ((< (- (second turns) (first turns)) most-turns))
                 (least (exact (ceiling (first turns)))))
        (map (lambda (n) (substitute family (any-integer) n))
             (iota (max 0 (- (exact (floor (second turns))) least -1)) least)))
      (list family)))

(define (undo-power b n v x)
  (cond ((free-of? n x) (list (if (eqv? v 0) b (sub b (pow v (div 1 n))))))
        ((eqv? v 0) '())
        (else (list (sub n (logarithm-to-base v b))))))

;; log(5/e) is log 5 - 1.
(define (natural-logarithm v)
  (receive (exponentials others) (partition (lambda (f) (call-of? 'exp f)) (factors v))
    (add-all (cons (make-call 'log (mul-all others)) (map argument exponentials)))))

;; log 8 / log 2 is 3.
(define (logarithm-to-base v b)
  (let ((above (make-call 'log v)) (below (make-call 'log b)))
    (or (rate-ratio above below) (simplify-expression (div above below)))))

;; The values of u for which (f u) = v.
(define (inverse-values f v)
  (define (every-turn u) (add u (formula (* 2 pi ,(any-integer)))))
  (define (angle) (if (call-of? f v) (argument v) (make-call (function-property f 'inverse) v)))
  (define (angles mirror) (map every-turn (cons (angle) (if (memv v '(1 -1)) '() (list mirror)))))
  (case f
    ((exp) (list (natural-logarithm v)))
    ((log) (list (simplify-expression (formula (exp v)))))
    ((abs) (list (neg v) v))
    ((sin) (if (eqv? v 0) (inverse-values 'tan 0) (angles (sub 'pi (angle)))))
    ((cos) (if (eqv? v 0) (inverse-values 'cot 0) (angles (neg (angle)))))
    ((tan) (list (formula (+ ,(angle) (* pi ,(any-integer))))))
    ((cot) (list (formula (+ (/ pi 2) (- (atan v)) (* pi ,(any-integer))))))
    ((sinh) (list (formula (asinh v))))
    ((cosh) (list (formula (- (acosh v))) (formula (acosh v))))
    ((tanh) (if (memv v '(1 -1)) '() (list (formula (atanh v)))))
    ((sec csc sech csch coth)
     (let ((other (family-call (family-of (list f)) (reciprocal-role (role-in-family f)) 'u)))
       (if (eqv? v 0) '() (inverse-values (operator other) (div 1 v)))))
    ((lambert-w) (list (formula (* v (exp v)))))
    (else (if-let (undone (function-inverted-by f))
            (list (make-call undone v))
            (and (eqv? v 0) (function-property f 'keeps-sign) '(0))))))
