;;; Differentiating Lisp procedures, with dual numbers.
;;;
;;; Let ε be so small that ε² = 0. Then f(a + ε) = f(a) + f'(a) ε. So `D` calls the procedure on
;;; the dual number a + ε, each operation carries the multiple of ε along by the chain rule, and
;;; what multiplies ε in the result is the derivative. No formula for f is ever needed.
;;;
;;; Each use of `D` has an ε of its own, known by its tag, or nested uses would mix them up. A
;;; dual number may hold older ones in its value and slope, never newer ones.
;;;
;;; In a comparison ε counts as positive. If it ever settles one, the procedure may take another
;;; branch on the other side; so it is called again on a - ε, and the two sides must agree.

(define-library (calculisp teach derivatives dual)
  (import (calculisp expression) (calculisp simplify))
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

(define-record-type tag
  (make-tag number settled-a-tie?)
  tag?
  (number tag-number)
  (settled-a-tie? settled-a-tie? set-settled-a-tie!))

(define tags-made 0)

(define (new-tag)
  (set! tags-made (+ tags-made 1))
  (make-tag tags-made #f))

(define (newer a b)
  (if (> (tag-number a) (tag-number b)) a b))

(define (slope-at f x)
  (unless (quantity? x)
    (error "D: expected a number or an expression, got" x))
  (let* ((tag (new-tag))
         (result (f (make-dual tag x 1))))
    (when (and (settled-a-tie? tag) (not (sides-agree? result (f (make-dual tag x -1)) tag)))
      (error "D: the procedure has a corner or a jump, and so no derivative, at" (plain x)))
    (slopes-in result tag f x)))

;; RESULT, which is (F X), with a slope in place of each number.
(define (slopes-in result tag f x)
  (define (slopes-in-element element index)
    (slopes-in element tag (lambda (x) (list-ref (elements (f x)) index)) x))
  (cond ((quantity? result) (slope result tag))
        ((procedure? result)
         (lambda arguments (slope-at (lambda (x) (apply (f x) arguments)) x)))
        ((elements result)
         => (lambda (items)
              (let ((slopes (map slopes-in-element items (iota (length items)))))
                (if (vector? result) (list->vector slopes) slopes))))
        (else (error "D: expected the procedure to compute a number, got" result))))

;; RIGHT is f(a + ε), and LEFT is f(a - ε).
(define (sides-agree? right left tag)
  (cond ((and (quantity? right) (quantity? left))
         (and (same-quantity? (value right tag) (value left tag))
              (same-quantity? (slope right tag) (- (slope left tag)))))
        ((and (elements right) (elements left))
         (list= (lambda (a b) (sides-agree? a b tag)) (elements right) (elements left)))
        (else (and (procedure? right) (procedure? left)))))

(define (same-quantity? a b)
  (cond ((or (dual? a) (dual? b))
         (let ((tag (newest-tag (list a b))))
           (and (same-quantity? (value a tag) (value b tag))
                (same-quantity? (slope a tag) (slope b tag)))))
        ((and (number? a) (number? b))
         (<= (magnitude (- a b)) (if (exact? (- a b)) 0 (* 1e-12 (+ 1 (magnitude a))))))
        (else (proved-zero? (canonical `(- ,a ,b))))))

;; Of a vector, or of a list that is not meant as an expression; otherwise #f.
(define (elements x)
  (cond ((vector? x) (vector->list x))
        (else (and (list? x) (not (and (pair? x) (symbol? (car x)))) x))))

;; A number, a dual number, or an expression with no dual number hidden in it.
(define (quantity? x)
  (define (expression? e)
    (or (and (number? e) (not (dual? e)))
        (symbol? e)
        (and (pair? e) (list? e) (symbol? (car e)) (every expression? (cdr e)))))
  (or (dual? x) (expression? x)))

;;; Arithmetic

(define (tagged? x tag) (and (dual? x) (eq? (dual-tag x) tag)))
(define (value x tag) (if (tagged? x tag) (dual-value x) x))
(define (slope x tag) (if (tagged? x tag) (dual-slope x) 0))
(define (plain x) (if (dual? x) (plain (dual-value x)) x))
(define (newest-tag operands) (reduce newer #f (map dual-tag (filter dual? operands))))

;; Generic arithmetic comes here when one of its OPERANDS is a dual number.
(define (apply-to-duals name operands)
  (cond ((assq name comparisons)
         => (lambda (entry) (every (cdr entry) operands (cdr operands))))
        ((and (eq? name 'abs) (number? (plain (car operands)))) (absolute-value (car operands)))
        (else (by-the-chain-rule name operands))))

(define (by-the-chain-rule name operands)
  (let* ((tag (newest-tag operands))
         (point (map (lambda (x) (value x tag)) operands)))
    (define (contribution x position)
      (if (tagged? x tag) (* (partial-derivative name point position) (dual-slope x)) 0))
    (make-dual tag
               (compute name point)
               (apply + (map contribution operands (iota (length operands)))))))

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
          ((eq? name 'expt) (cond ((not first?) (if (eqv? u 0) 0 (* (expt u v) (log-of u point))))
                                  ((memv v '(0 0.0)) 0)
                                  (else (* v (expt u (- v 1))))))
          ((and (eq? name 'atan) (not one?)) (/ (if first? v (- u)) (+ (* u u) (* v v))))
          ((at-break? name u) (error (string "D: " name " has no derivative at") (plain u)))
          ((eq? name 'sqrt) (/ 1 (* 2 (sqrt u))))
          (else (derivative-from-table name point position)))))

;; Beside an unknown, log 2 stays exact.
(define (log-of u point)
  (if (and (number? u) (not (dual? u)) (not (every number? (map plain point))))
      (apply-operator 'log (list u))
      (log u)))

(define (at-break? name x)
  (let ((x (plain x)))
    (and (real? x)
         (case name ((sign sqrt log) (zero? x)) ((floor) (integer? x)) (else #f)))))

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

;;; Comparisons

(define comparisons
  `((= . ,(lambda (a b) (equal-nearby? a b)))
    (< . ,(lambda (a b) (< (order a b) 0)))
    (> . ,(lambda (a b) (> (order a b) 0)))
    (<= . ,(lambda (a b) (<= (order a b) 0)))
    (>= . ,(lambda (a b) (>= (order a b) 0)))))

;; -1, 0 or 1, as A is below, at or above B: by their values, or else by their slopes.
(define (order a b)
  (if (or (dual? a) (dual? b))
      (let* ((tag (newest-tag (list a b)))
             (by-value (order (value a tag) (value b tag))))
        (cond ((not (eqv? by-value 0)) by-value)
              (else (set-settled-a-tie! tag #t)
                    (order (slope a tag) (slope b tag)))))
      (cond ((< a b) -1) ((> a b) 1) ((= a b) 0) (else +nan.0))))

;; The branch for one special value says nothing of the values beside it. Nor may we take the
;; other branch, since a loop that counts down to 0 would then never stop.
(define (equal-nearby? a b)
  (cond ((eq? a b) #t)
        ((= (plain a) (plain b))
         (error "D: cannot find the slope at a value that the procedure tests for:" (plain a)))
        (else #f)))

(define (absolute-value x)
  (cond ((not (real? (plain x))) (error "D: abs has no derivative at the complex value" (plain x)))
        ((< x 0) (- x))
        (else x)))
