;;; Taming: an expression in a form that is right near the point, and that has a series there.
;;;
;;; Near a point, |u| is u or -u, floor u is a number, and a piecewise function is one piece.
;;; A function at a pole or at infinity is written with powers, exp and log, which show how it
;;; grows, and with functions that are smooth. What is tame has no divisor that may be zero, and
;;; where it is not real, an i shows that.

(define-library (calculisp series local)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp series arithmetic) (calculisp series constants) (calculisp series growth)
          (calculisp series regular) (calculisp series special))
  (export last-resort on-leaving-domain tame value-and-reality))

;; Given a call that cannot be tamed, this gives something to stand for it, or #f.
(define last-resort (make-parameter (lambda (call) #f)))

;; Called when a real argument is found to lie outside the domain of its function.
(define on-leaving-domain (make-parameter (lambda () #f)))

(define (leave-domain) ((on-leaving-domain)))

;; Two values: that of (thunk), and whether every argument stayed in its domain.
(define (value-and-reality thunk)
  (let* ((real? #t)
         (report (on-leaving-domain))
         (value (parameterize ((on-leaving-domain (lambda () (set! real? #f) (report)))) (thunk))))
    (values value real?)))

(define (steady? e) (and (free-of? e large) (not (swinging? e))))

(define (tame e)
  (cond ((or (not (pair? e)) (steady? e)) e)
        ((call? e) (asked-once 'tame e
                               (lambda ()
                                 (guard (c ((and (undefined-here? c) ((last-resort) e)) => tame))
                                   (tame-operation e)))))
        (else (asked-once 'tame e (lambda () (tame-operation e))))))

(define (tame-operation e)
  (spend! 0.1)
  (cond ((and (call-of? 'integral e) (binding? e)) (apply tame-integral (operands e)))
        ((held-form? e) (unknown-function e))
        ((call-of? 'piecewise e) (tame (eventual-piece (piecewise-clauses e))))
        (else (let ((inside (map-operands tame e)))
                (cond ((not (same? inside e)) (tame inside))
                      ((local-form e) => tame)
                      (else e))))))

(define (unknown-function e) (cannot-expand (string "nothing is known of " (operator e))))

;; An integral over a shrinking interval is a difference of two that start at its limit.
(define (tame-integral f t from to)
  (let* ((from (tame from)) (to (tame to)) (c (eventual-value from)))
    (define (up-to u) (if (same? u c) 0 (check-continuous (list 'integral f t c u))))
    (unless (and c (steady? f) (eqv? (eventual-value (sub to from)) 0))
      (cannot-expand "an integral is expanded only where its bounds meet"))
    (sub (up-to to) (up-to from))))

(define (eventual-piece clauses)
  (define (holds? condition)
    (or (eq? condition 'else)
        (eq? 'true (condition-truth condition (lambda (gap) (eventual-sign (tame gap)))))))
  (cond ((null? clauses) (leave-domain) (cannot-expand "no piece is defined near this point"))
        ((holds? (cadar clauses)) (caar clauses))
        (else (eventual-piece (cdr clauses)))))

;; Another form of E, whose operands are tame; #f if E is tame too.
(define (local-form e)
  (let ((u (argument e)))
    (case (operator e)
      ((+ * power-series) #f)
      ((expt) (local-power u (exponent e)))
      ((exp) (local-exponential u))
      ((log) (local-logarithm u))
      ((abs) (local-absolute-value u))
      ((sign) (eventual-sign u))
      ((floor) (local-floor u))
      (else (local-call e (last e))))))

;;; Powers and logarithms.

(define (local-power b n)
  (cond ((and (eqv? b 0) (not (steady? n))) (pow 0 (eventual-sign n)))
        ((not (steady? n)) (make-exp (mul n (or (local-logarithm b) (make-call 'log b)))))
        ((and (exact-integer? n) (> n 0)) #f)
        ((and (free-of? b large) (known-positive? n) (known-nonnegative? b)) #f)
        ((and (product? b) (known-positive? n) (find nonnegative-swing? (factors b)))
         => (lambda (factor) (mul (pow factor n) (pow (div b factor) n))))
        ((eqv? (firm-direction b) 0) (if (known-positive? n) 0 (seems-zero)))
        ((exact-integer? n) #f)
        (else (and-let* ((side (side-of-cut b)))
                (mul (pow -1 (mul side n)) (pow (neg b) n))))))

(define (nonnegative-swing? e) (and (free-of? e large) (swinging? e) (known-nonnegative? e)))

(define (local-logarithm u)
  (define (real-exponential? f) (and (call-of? 'exp f) (not (complex-in? f))))
  (cond ((find real-exponential? (factors u))
         => (lambda (f) (formula (+ ,(argument f) (log ,(mul-all (delete f (factors u) eq?)))))))
        ((eqv? (firm-direction u) 0) (seems-zero))
        (else (and-let* ((side (side-of-cut u)))
                (formula (+ (log (- u)) (* side pi +i)))))))

;; Roots and logarithms jump across the negative numbers. If U tends that way: 1 if it comes from
;; above or along them, and -1 from below. Otherwise #f.
(define (side-of-cut u)
  (let ((c (direction u)))
    (cond ((not (complex-in? u)) (and (eqv? (known-sign c) -1) (begin (leave-domain) 1)))
          ((or (surely-not-real? c) (= (constant-sign c) 1)) #f)
          (else (receive (real imaginary) (real-and-imaginary u)
                  (if (< (eventual-sign imaginary) 0) -1 1))))))

(define (local-exponential u)
  (and (complex-in? u)
       (not (eventual-value u))
       (receive (a b) (real-and-imaginary u)
         (formula (* (exp a) (+ (cos b) (* +i (sin b))))))))

;;; Corners and jumps.

(define (local-absolute-value u)
  (cond ((complex-in? u)
         (receive (a b) (real-and-imaginary u) (formula (sqrt (+ (* a a) (* b b))))))
        ((free-of? u large) #f)
        ((product? u) (mul-all (map (lambda (factor) (tame (make-abs factor))) (factors u))))
        (else (mul u (eventual-unit u)))))

;; At a step, floor u is n just above it and n - 1 just below.
(define (local-floor u)
  (let* ((value (plain-constant (or (eventual-value u) (oscillates))))
         (n (if (known-integer? value) value (whole-number-near value))))
    (if (< (eventual-sign (sub u n)) 0) (sub n 1) n)))

(define (whole-number-near c)
  (receive (low high) (value-range c)
    (cond ((and (finite? low) (finite? high) (< (- high low) 1)) (floor high))
          ((and (finite? low) (eqv? (known-sign (sub (+ (floor low) 1) c)) 1)) (floor low))
          (else (undecided (formula (- c (floor c))))))))

(define (oscillates) (cannot-expand "cannot expand a periodic function of something infinite"))

;;; Other functions. The last operand, U, is the argument.

(define (local-call call u)
  (define (defined-otherwise)
    (or (as-definition call) (as-quotient call) (unknown-function call)))
  (if (and (smooth-function? (operator call)) (every steady? (drop-right (operands call) 1)))
      (let ((value (eventual-value u)))
        (if value
            (local-call-at call (plain-constant value) defined-otherwise)
            (or (form-at-infinity call)
                (and (memq (operator call) '(sin cos)) (oscillates))
                (defined-otherwise))))
      (defined-otherwise)))

(define (local-call-at call value defined-otherwise)
  (let* ((there `(,@(drop-right call 1) ,value))
         (position (position-in-domain there)))
    (cond ((form-near call value))
          ((singular? there) (defined-otherwise))
          ((complex-in? (last call))
           (and (near-cut? (operator call) value position)
                (or (form-across-cut call) (defined-otherwise))))
          ((eq? position 'inside)
           (unless (built-in-function? (operator call)) (check-continuous call))
           #f)
          ((>= (eventual-sign (build-canonical (car (own-conditions call)))) 0)
           (as-definition call))
          (else (leave-domain) (or (form-across-cut call) (defined-otherwise))))))

;; A function is continuous where its derivative can be integrated, as its second term shows.
(define (check-continuous call)
  (unless (free-of? call large) (series-rest (series-of call)))
  call)

;; Most cuts lie on the real line, outside the domain.
(define (near-cut? f value position)
  (cond ((surely-not-real? value) (memq f '(atan acot asinh acsch)))
        ((complex-in? value) (undecided value))
        (else (or (not (eq? position 'inside)) (and (eq? f 'Ei) (not (known-positive? value)))))))
