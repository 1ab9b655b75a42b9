;;; Differentiating Lisp procedures, with dual numbers.
;;;
;;; Let ε be so small that ε² = 0. Then f(a + ε) = f(a) + f'(a) ε. So `D` calls the procedure on
;;; the dual number a + ε, each operation carries the multiple of ε along by the chain rule, and
;;; what multiplies ε in the result is the derivative. No formula for f is ever needed.
;;;
;;; Each use of `D` has an ε of its own, known by its tag, or nested uses would mix them up. A
;;; dual number may hold older ones in its value and slope, never newer ones.

(define-library (calculisp teach dual)
  (import (calculisp expression core) (calculisp expression generic))
  (export apply-to-duals)
  (public D))

;; The derivative of the procedure F, as a procedure. Of several arguments, the one at POSITION
;; varies, counting from 0.
;;   ((D (lambda (t) (* t t t))) 2)  =>  12
(define (D f (position 0))
  (unless (procedure? f)
    (error "D: expected a procedure (diff takes expressions), got" f))
  (unless (exact-nonnegative-integer? position)
    (error "D: expected the position of an argument, got" position))
  (lambda arguments
    (unless (< position (length arguments))
      (error "D: the derivative was given no argument at position" position))
    (let-values (((before rest) (split-at arguments position)))
      (slope-at (lambda (x) (apply f (append before (cons x (cdr rest))))) (car rest)))))

(define newest-tag 0)

(define (slope-at f x)
  (unless (or (dual? x) (quantity? x))
    (error "D: expected a number or an expression, got" x))
  (set! newest-tag (+ newest-tag 1))
  (let ((tag newest-tag))
    (define (slope-of result select)
      (define (slope-of-element element index)
        (slope-of element (lambda (whole) (element-at (select whole) index))))
      (cond ((dual? result) (slope result tag))
            ((quantity? result) 0)
            ((procedure? result)
             (lambda arguments (slope-at (lambda (x) (apply (select (f x)) arguments)) x)))
            ((vector? result) (list->vector (slope-of (vector->list result) select)))
            ((and (list? result) (not (and (pair? result) (symbol? (car result)))))
             (map slope-of-element result (iota (length result))))
            (else (error "D: expected the procedure to compute a number, got" result))))
    (slope-of (f (make-dual tag x 1)) values)))

(define (element-at sequence index)
  (if (vector? sequence) (vector-ref sequence index) (list-ref sequence index)))

;; A number, or an expression with no dual number hidden in it.
(define (quantity? x)
  (or (number? x)
      (symbol? x)
      (and (pair? x) (list? x) (symbol? (car x)) (every quantity? (cdr x)))))

;;; Arithmetic

(define (tagged? x tag) (and (dual? x) (= (dual-tag x) tag)))
(define (value x tag) (if (tagged? x tag) (dual-value x) x))
(define (slope x tag) (if (tagged? x tag) (dual-slope x) 0))

;; Generic arithmetic comes here when one of its OPERANDS is a dual number.
(define (apply-to-duals name operands)
  (let* ((tag (apply max (map dual-tag (filter dual? operands))))
         (point (map (lambda (x) (value x tag)) operands)))
    (define (contribution x position)
      (if (tagged? x tag) (* (partial-derivative name point position) (dual-slope x)) 0))
    (cond ((assq name comparisons) => (lambda (entry) (apply (cdr entry) point)))
          (else (make-dual tag
                           (compute name point)
                           (apply + (map contribution operands (iota (length operands)))))))))

(define comparisons
  `((= . ,=) (< . ,<) (> . ,>) (<= . ,<=) (>= . ,>=)))

(define arithmetic
  `((+ . ,+) (- . ,-) (* . ,*) (/ . ,/) (expt . ,expt) (sqrt . ,sqrt) (exp . ,exp) (log . ,log)
    (abs . ,abs) (floor . ,floor) (atan . ,atan)))

(define (compute name operands)
  (cond ((assq name arithmetic) => (lambda (entry) (apply (cdr entry) operands)))
        ((any dual? operands) (apply-to-duals name operands))
        (else (apply-function name operands))))

;; How fast the function NAME changes at POINT when its operand at POSITION does.
(define (partial-derivative name point position)
  (let ((u (first point)) (v (last point)) (first? (= position 0)) (one? (null? (cdr point))))
    (cond ((eq? name '+) 1)
          ((eq? name '-) (if (and first? (not one?)) 1 -1))
          ((eq? name '*) (apply * (append (take point position) (drop point (+ position 1)))))
          ((eq? name '/) (if (and first? (not one?))
                             (apply / 1 (cdr point))
                             (- (/ (apply / point) (list-ref point position)))))
          ((eq? name 'expt) (cond ((not first?) (* (expt u v) (logarithm u point)))
                                  ((and (number? v) (zero? v)) 0)
                                  (else (* v (expt u (- v 1))))))
          ((and (eq? name 'atan) (not one?)) (/ (if first? v (- u)) (+ (* u u) (* v v))))
          ((and (eq? name 'log) (not one?))
           (if first? (/ 1 (* u (log v))) (- (/ (log u) (* v (log v) (log v))))))
          ((at-break? name u) (error (string "D: " name " has no derivative at") (plain u)))
          ((eq? name 'sqrt) (/ 1 (* 2 (sqrt u))))
          (else (derivative-from-table name point position)))))

(define (plain x)
  (if (dual? x) (plain (dual-value x)) x))

;; Beside an unknown, log 2 stays exact.
(define (logarithm u point)
  (if (and (number? u) (not (every number? (map plain point))))
      (apply-operator 'log (list u))
      (log u)))

(define (at-break? name x)
  (let ((x (plain x)))
    (and (real? x)
         (case name ((abs sign sqrt) (zero? x)) ((floor) (integer? x)) (else #f)))))

;; The table's formula is computed with generic arithmetic, so it may hold dual numbers too.
(define (derivative-from-table name point position)
  (let ((formula (and (= position (- (length point) 1)) (function-property name 'derivative))))
    (unless formula
      (error "D: no derivative is known for" name))
    (let ((bindings (map cons (function-property name 'parameters) point))
          (numerical? (every number? (map plain point))))
      (let evaluate ((e formula))
        (cond ((pair? e) (compute (car e) (map evaluate (cdr e))))
              ((assq e bindings) => cdr)
              ((and numerical? (memq e '(pi e))) (evaluate-at e '()))
              (else e))))))
