;;; From a first integral to the solutions of a first-order equation.
;;;
;;; The solutions are the level curves phi(x, y) = c. Any function of phi has the same curves, so
;;; take the simplest, and solve for y if the result is short. Where phi has no value lie the
;;; solutions that the methods lost when they divided by something.

(define-library (calculisp ode curves)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp simplify) (calculisp ode check)
          (calculisp ode constants) (calculisp ode equation) (calculisp ode fractions)
          (calculisp ode isolate) (calculisp ode quadrature) (calculisp ode region)
          (calculisp ode search))
  (export by-first-integral simplest-integral))

(define (by-first-integral F x y)
  (and-let* (((= (order-in F y) 1))
             (parts (affine-parts F (primes-on y 1)))
             (found (first-integral (first parts) (second parts) x y))
             (phi (simplest-integral found y (list x y))))
    (let* ((c (new-constant))
           (level (or (and (not (upright-at-start? phi x y)) (initial-value phi)) c)))
      (when (transcript) (tell-levels found phi c level x y))
      (and-let* ((general (level-curves phi level F x y)))
        (append general
                (told-as-lost (remove (lambda (curve) (among-curves? curve general level x y))
                                      (lost-solutions (first parts) phi F x y))))))))

;;; The simplest first integral

(define highest-power 12)

;; log u - 2 log v + g(x) becomes u exp(g(x))/v^2. An inverse sinh is simpler than its logarithm.
(define (simplest-integral phi y names)
  (let ((phi (without-outer-power (apply varying-part phi names) y)))
    (if (and (contains-operator? phi '(asinh)) (not (contains-operator? phi '(log))))
        (primitive-sum phi y)
        (receive (logarithms rest) (logarithms-and-rest phi names)
          (let ((sum (add rest (combined (map cdr logarithms)
                                         (map (lambda (l) (make-call 'log (car l))) logarithms))))
                (moving (remove (lambda (l) (free-of? (car l) y)) logarithms)))
            (if-let (unit (and (free-of? rest y) (common-unit (map cdr moving))))
              (apply exponentiated (distribute (div 1 unit) sum) names)
              (primitive-sum sum y)))))))

(define (without-outer-power phi y)
  (let ((ks (map exponent (factors (varying-part phi y)))))
    (if (and (every ratio? ks) (not (any (lambda (factor) (call-of? 'exp factor)) (factors phi))))
        (formal-power phi (/ (rational-gcd ks)))
        phi)))

;; A constant of which all the CS are small whole multiples, mostly positive; or #f.
(define (common-unit cs)
  (and-let* (((pair? cs))
             (ratios (map-all (lambda (c) (rational-ratio c (car cs))) cs))
             (unit (* (rational-gcd ratios) (if (< (apply + ratios) 0) -1 1)))
             ((every (lambda (ratio) (<= (abs (/ ratio unit)) highest-power)) ratios)))
    (mul unit (car cs))))

;; The terms with Y get whole coefficients, and no minus sign in front.
(define (primitive-sum sum y)
  (receive (fixed moving) (split-terms sum y)
    (distribute (/ (if (written-with-minus? moving) -1 1) (numeric-content moving)) sum)))

;;; Level curves

;; The curves PHI = C, explicit if possible; #f if they are no solutions.
(define (level-curves phi c F x y)
  (let* ((implicit (implicit-curve phi c x y))
         (explicit (explicit-curves implicit c F x y)))
    (cond ((pair? explicit) (tell-solved explicit implicit y) explicit)
          ((where-solved (equated phi 0) F x y) (list implicit))
          (else #f))))

(define (implicit-curve phi c x y)
  (receive (fixed moving) (split-terms phi y)
    (cond ((and (product? phi) (symbol? c))
           (receive (above below) (split-fraction phi) (equated above (mul c below))))
          ((and (free-of? moving x) (written-with-minus? fixed))
           (equated moving (add (distribute -1 fixed) c)))
          (else (equated phi c)))))

;; The branches y = e of the IMPLICIT curve that solve the equation, or () if any is long. On the
;; way to an equation of higher order, they are needed at any length.
(define (explicit-curves implicit c F x y)
  (let* ((gap (difference-of-sides implicit))
         (es (branches-of-curve gap x y (if (new-in? c F) (list c) '())))
         (longest (+ 12 (* 3/2 (expression-size implicit)))))
    (if (or (> (search-depth) 1)
            (affine-parts gap y)
            (every (lambda (e) (<= (printed-size e) longest)) es))
        (graphs-through-the-start es F x y)
        '())))

;; If y is only within one part, such as y^2, that part is made tidy before it is undone.
(define (branches-of-curve gap x y constants)
  (define w (fresh-variable))
  (define (through part gap)
    (and-let* ((outer (substitute gap part w))
               ((free-of? outer y))
               (root (affine-root outer w))
               (inverses (with-coordinates (list w) (list part)
                           (lambda () (isolated (sub part w) y))))
               (value (tidy-family root x constants)))
      (if-defined (lambda ()
                    (map (lambda (e) (without-new-bars (substitute (shortened e) w value) gap))
                         inverses)))))
  (define (part? e) (and (or (power? e) (call? e) (eq? e y)) (not (free-of? e y))))
  (define (through-any-part gap)
    (any (lambda (part) (through part gap)) (reverse (subexpressions part? gap))))
  (or (through-any-part gap)
      (and (expandable? gap)
           (through-any-part (add-all (map (lambda (term) (expand-in term y)) (terms gap)))))
      (tidy-branches (isolated gap y) x constants)))

(define (new-in? c F)
  (and (symbol? c) (free-of? F c) (not (constant? c))
       (every (lambda (entry) (or (not (cdr entry)) (free-of? (cdr entry) c))) (initial-values))))

;; The checked graphs of the ES, but for those that are seen to miss the initial point.
(define (graphs-through-the-start es F x y)
  (define (misses? e)
    (and-let* ((gap (initial-value (sub y e))))
      (and (constant? gap) (not (looks-zero? gap)))))
  (checked-graphs (remove misses? es) F x y))

;;; Solutions that were lost

;; They are constants at which M is zero. For an initial point, any curve on which PHI has a pole
;; may be needed too.
(define (lost-solutions m phi F x y)
  (let* ((factors (append (filter (lambda (factor) (free-of? factor x)) (numerator-factors m))
                          (if (null? (initial-values)) '() (singular-factors phi))))
         (es (append-map (lambda (factor) (real-branches factor y)) (delete-duplicates factors))))
    (graphs-through-the-start (sort (delete-duplicates es) expression<?) F x y)))

(define (real-branches factor y)
  (filter (lambda (e) (or (not (constant? e)) (evaluate-real-at e '())))
          (if (free-of? factor y) '() (isolated factor y))))

(define (singular-factors phi)
  (append-map (lambda (part) (numerator-factors (argument part)))
              (subexpressions (lambda (part)
                                (or (call-of? 'log part)
                                    (and (power? part) (written-with-minus? (exponent part)))))
                              phi)))

;; Whether some value of the constant C makes one of the GENERAL curves into this CURVE.
(define (among-curves? curve general c x y)
  (any (lambda (family)
         (and-let* ((gap (if-defined
                          (lambda () (substitute (difference-of-sides family) y (third curve))))))
           (or (looks-zero? gap)
               (and (symbol? c)
                    (not (free-of? gap c))
                    (any (lambda (value)
                           (and (free-of? value x)
                                (if-defined (lambda () (looks-zero? (substitute gap c value))))))
                         (isolated gap c))))))
       general))

;;; The working

(define (tell-levels found phi c level x y)
  (define (tell-level c) (tell-curve (implicit-curve phi c x y)))
  (when (and (pair? (calls-in found '(log atanh) y)) (null? (calls-in phi '(log atanh) y)))
    (tell-step "Take exponentials:" "a new constant stands for the exponential of the old one, "
               "with either sign."))
  (tell-level c)
  (unless (eq? level c)
    (tell-step "Use the condition:" "it gives " (equated c level) ".")
    (tell-level level)))

(define (tell-solved curves implicit y)
  (unless (equal? curves (list implicit))
    (tell-step "Solve" "for " y ".")
    (for-each tell-curve curves)))

(define (told-as-lost curves)
  (when (pair? curves)
    (tell-step "Solutions lost by dividing:" "the family leaves out " (list 'listing curves) "."))
  curves)
