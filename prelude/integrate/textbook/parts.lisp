;;; Integration by parts:  the integral of u dv is u v minus the integral of v du.
;;;
;;; Take for u what gets simpler when it is differentiated. That is first of all a logarithm, an
;;; inverse function or a function defined by an integral, and failing those a polynomial.

(define-library (calculisp integrate textbook parts)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp calculus) (calculisp integrate finishing)
          (calculisp integrate search))
  (export by-product-rule by-parts-on-a-function by-parts-trading-functions
          by-parts-on-a-polynomial))

(define simpler-when-differentiated
  `(log ,@integral-functions ,@inverse-functions))

(define (functions-in e x)
  (calls-in e simpler-when-differentiated x))

;; How many rounds of parts FACTOR takes to disappear: its degree in such functions, or #f.
(define (rounds factor x)
  (cond ((free-of? factor x) 0)
        ((eq? factor x) #f)
        ((memq (operator factor) simpler-when-differentiated) 1)
        ((or (sum? factor) (product? factor))
         (let ((each (map (lambda (operand) (rounds operand x)) (operands factor))))
           (and (every number? each) (apply (if (sum? factor) max +) each))))
        ((and (integer-power? factor) (positive? (exponent factor)))
         (and-let* ((n (rounds (base factor) x))) (* n (exponent factor))))
        (else #f)))

(define (by-parts-on-a-function f x)
  (on-a-function f x (lambda (u new) (null? new))))

;; If v holds a function that the integrand does not, parts trades one function for another. That
;; is worth a try only when u then disappears, and only once: the next trade would undo it.
(define trading? (make-parameter #f))

(define (by-parts-trading-functions f x)
  (and (not (trading?))
       (parameterize ((trading? #t))
         (on-a-function f x (lambda (u new) (and (pair? new) (eqv? (rounds u x) 1)))))))

(define (on-a-function f x promising?)
  (let ((choices (filter (lambda (factor) (rounds factor x)) (factors f))))
    (and (<= 1 (length choices) 6)
         (or (by-parts f x (mul-all choices) integrate-cheaply promising?)
             (and (pair? (cdr choices))
                  (any (lambda (u) (by-parts f x u integrate-part promising?)) choices))))))

(define (by-parts-on-a-polynomial f x)
  (receive (u dv) (polynomial-and-rest f x)
    (and (not (eqv? u 1))
         (<= (degree-bound u) 30)
         (by-parts f x u integrate-cheaply (lambda (u new) #t)))))

;; PROMISING? judges u and the list of the functions that are new in v.
(define (by-parts f x u integrate-dv promising?)
  (and-let* ((dv (div f u))
             (inner (integrate-dv dv x))
             ((afford? (/ (expression-size (solution-antiderivative inner)) 2)))
             (du (derivative-for-parts u x))
             (known (append (functions-in f x) (functions-in du x)))
             (v (in-functions known (best-antiderivative (solution-antiderivative inner) dv du x)
                              x))
             ((promising? u (lset-difference equal? (functions-in v x) known)))
             (details `((u . ,u) (dv . ,dv) (v . ,v))))
    (receive (again rest) (multiple-and-rest (product-for-parts v du x) f x)
      (and-let* (((not (eqv? again -1)))
                 (outer (integrate-part rest x))
                 (F (sub (mul u v) (solution-antiderivative outer))))
        (if (eqv? again 0)
            (solved 'parts f x F details (with-antiderivative inner v) outer)
            (solved 'parts-and-solve f x (div F (add 1 again))
                    `((how . "Integrate by parts, and solve for the integral, which comes back.")
                      ,@details)
                    (with-antiderivative inner v) outer))))))

;; Two values: the constant k and the rest, for which the sum E is k F + rest.
(define (multiple-and-rest e f x)
  (receive (again rest) (partition (lambda (term) (free-of? (div term f) x)) (terms e))
    (values (add-all (map (lambda (term) (div term f)) again)) (add-all rest))))

;; The derivative of log(x + sqrt(1 + x^2)) and its like is far simpler than it first looks.
(define (derivative-for-parts u x)
  (receive (kept messy)
      (partition-factors (lambda (e) (pair? (functions-in e x)))
                         (differentiate u x))
    (mul kept (cond ((< (printed-size messy) 8) messy)
                    ((rational-in? messy x) (tidy-constant messy))
                    ((and (any (lambda (factor) (has-root-in-a-sum? factor x)) (factors messy))
                          (expandable? messy))
                     (tidy-constant messy))
                    (else messy)))))

(define (has-root-in-a-sum? factor x)
  (and (sum? (base factor))
       (any power? (kernels-in (base factor) x))))

;; The constant of integration in v is free. Choose it so that v cancels du's denominator.
(define (best-antiderivative V dv du x)
  (let ((v (if (rational-in? V x) V (tidy-antiderivative V x dv))))
    (or (and-let* (((rational-in? v x))
                   ((expandable? v))
                   ((not (eqv? du 0)))
                   (bottom (receive (top bottom) (split-fraction (car (terms du))) bottom))
                   ((polynomial-in? bottom x))
                   ((not (free-of? bottom x)))
                   ((expandable? bottom))
                   (constant (rf-modulo (expr->rf v) (expr->rf bottom) x))
                   ((rf-free? constant (list x)))
                   (shifted (rf->tidy (- (expr->rf v) constant)))
                   ((<= (printed-size shifted) (+ (printed-size v) 8))))
          shifted)
        v)))

;; The same freedom turns log(x - 1) into log(1 - x), or atan x into -acot x, if those are KNOWN.
(define (in-functions known v x)
  (define (like-a-known-one call)
    (and (call? call)
         (memq (operator call) simpler-when-differentiated)
         (not (member call known))
         (any (lambda (other)
                (and-let* ((ratio (constant-ratio (differentiate call x)
                                                  (derivative-for-parts other x)
                                                  x)))
                  (mul ratio other)))
              known)))
  (if (contains-operator? v simpler-when-differentiated)
      (add-all (map (lambda (term)
                      (receive (c rest) (split-factors term x)
                        (mul c (or (like-a-known-one rest) rest))))
                    (spread-terms v x)))
      v))

;; v du, as a sum with one term for each kind of function in v.
(define (product-for-parts v du x)
  (receive (rational others) (partition (lambda (term) (rational-in? term x)) (spread-terms v x))
    (add-all (append-map (lambda (piece)
                           (map (lambda (term) (cancel-rational-factors (mul piece term) x))
                                (if (rational-in? du x) (list du) (terms du))))
                         (cons (add-all rational) others)))))

(define (cancel-rational-factors e x)
  (receive (rational rest) (rational-and-rest e x)
    (mul rest (if (and (product? rational) (expandable? rational))
                  (rf->tidy (expr->rf rational))
                  rational))))

;;; In a sum, the integral of v du may be there already: u v' + u' v needs no integral of either
;;; term, which may well have none.

(define (by-product-rule f x)
  (and (sum? f)
       (<= (length (terms f)) 8)
       (not (every (lambda (term) (simple-term? term x)) (terms f)))
       (any (lambda (term)
              (any (lambda (u) (by-matching-term f x term u))
                   (choices-of-u term x)))
            (terms f))))

;; A polynomial, or a multiple of one function of a linear argument.
(define (simple-term? term x)
  (receive (c rest) (split-factors term x)
    (or (polynomial-in? rest x) (and (call? rest) (slope (argument rest) x)))))

;; Of the factors that are not rational: all together, each alone, and all but one.
(define (choices-of-u term x)
  (let* ((functions (remove (lambda (factor) (rational-in? factor x)) (factors term)))
         (all (mul-all functions)))
    (if (> (length functions) 4)
        '()
        (delete 1 (delete-duplicates
                   `(,all ,@functions ,@(map (lambda (factor) (div all factor)) functions)))))))

(define (by-matching-term f x term u)
  (and-let* (((afford? (/ (expression-size f) 64)))
             (others (sub f term))
             (du (differentiate u x))
             ((every (lambda (kernel) (not (free-of? others (base kernel)))) (kernels-in du x)))
             (inner (within-budget 60 (lambda () (integrate-cheaply (div term u) x))))
             (v (solution-antiderivative inner))
             (rest (sub others (distribute v du)))
             ((expandable? rest))
             ((afford? (/ (expression-size rest) 8)))
             (rest (if (eqv? (expr->rf rest) 0) 0 rest))
             ((< (length (terms rest)) (length (terms others)))))
    (by-reduction f x (mul u v) rest "Recognise the derivative of a product.")))
