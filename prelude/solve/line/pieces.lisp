;;; Cutting the line into pieces on which an expression is smooth.
;;;
;;; An operation can only break where an operand does, or where one meets a pole, a jump, a corner
;;; or an end of the domain. So from the leaves up, each operation cuts the pieces of its operands
;;; at the zeros of a few expressions. Within a piece nothing changes, and one sample tells whether
;;; the operation is real there, and which way an absolute value opens.

(define-library (calculisp solve line pieces)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp solve equation) (calculisp solve line findings) (calculisp solve line places)
          (calculisp solve line values))
  (export pieces piece-formula piece-low piece-high map-stretches piece-zeros window-end
          zeros-inside break-points candidates-between ranging-freely repeating make-piece
          sign-changes))

;; On the open interval, the expression equals the formula; or is not real, if that is #f.
(define-record-type <piece>
  (make-piece low high formula)
  piece?
  (low piece-low)
  (high piece-high)
  (formula piece-formula))

;; The places strictly between LOW and HIGH where E may be undefined, jump or have a corner.
(define (break-points e x low high) (map piece-low (cdr (pieces e x low high))))

;; E is canonical or as written.
(define (pieces e x low high) (ranging-freely x (lambda () (cut-up e x low high))))

;; X runs over the whole range, whatever is assumed of it.
(define (ranging-freely x thunk)
  (with-facts (filter (lambda (fact) (free-of? (fact-expression fact) x)) (facts)) thunk))

(define (cut-up e x low high)
  (cond ((eq? e x) (list (make-piece low high x)))
        ((free-of? e x) (list (make-piece low high (real-value e x 0))))
        ((call-of? 'piecewise e) (branch-pieces e x low high))
        ((not (or (known-function? (operator e)) (memq (operator e) '(+ - * / expt sqrt))))
         (unsure "too little is known of" e))
        (else (refine (operand-pieces (operands e) x low high)
                      (lambda (formulas low high)
                        (own-pieces (cons (operator e) formulas) x low high))))))

;; (CUT formula low high) gives the pieces that replace one with a formula.
(define (refine coarse cut)
  (append-map (lambda (piece)
                (if (piece-formula piece)
                    (cut (piece-formula piece) (piece-low piece) (piece-high piece))
                    (list piece)))
              coarse))

(define (with-formulas f all)
  (refine all (lambda (formula low high) (list (make-piece low high (f formula))))))

;; Pieces whose formula is the list of those of the OPERANDS. Periodic ones wait, since the others
;; may leave them a bounded domain.
(define (operand-pieces operands x low high)
  (define (include operand coarse)
    (refine coarse
            (lambda (known low high)
              (with-formulas (lambda (formula) (alist-cons operand formula known))
                             (cut-up operand x low high)))))
  (receive (periodic others) (partition (lambda (e) (contains-operator? e repeating)) operands)
    (with-formulas (lambda (known) (map (lambda (operand) (cdr (assq operand known))) operands))
                   (fold include (list (make-piece low high '())) (append others periodic)))))

(define repeating (cons 'floor (functions-with 'period)))

;; The operands of CALL are smooth from LOW to HIGH.
(define (own-pieces call x low high)
  (map-stretches (lambda (low high)
                   (make-piece low high (smooth-formula call x (place-between low high))))
                 (own-cuts call x low high)
                 low high))

(define (map-stretches f cuts low high)
  (let ((cuts (sort-places cuts)))
    (spend! (length cuts))
    (map f (cons low cuts) (append cuts (list high)))))

;; The places where the operation CALL may break.
(define (own-cuts call x low high)
  (define (zeros-of fs) (append-map (lambda (f) (zeros-inside f x low high)) fs))
  (case (operator call)
    ((+ - *) '())
    ((/) (zeros-of (own-divisors call)))
    ((sqrt) (zeros-of (operands call)))
    ((expt) (if (and (integer-power? call) (>= (exponent call) 0))
                '()
                (zeros-of (list (if (eqv? (base call) 0) (exponent call) (base call))))))
    (else (sign-changes (append (own-divisors call) (own-conditions call)
                                (switching-expressions call))
                        x low high))))

;; Where any of the expressions ES breaks or is zero.
(define (sign-changes es x low high)
  (append-map (lambda (e)
                (let ((all (cut-up e x low high)))
                  (append (map piece-low (cdr all))
                          (append-map (lambda (piece) (piece-zeros piece x)) all))))
              (filter (lambda (e) (free-of? e infinity)) es)))

(define (smooth-formula call x sample)
  (define (at-sample e) (real-value e x sample))
  (define (opened e)
    (define (side) (sign-of (at-sample (argument e))))
    (case (and (pair? e) (not (free-of? e x)) (operator e))
      ((abs) (mul (side) (argument e)))
      ((sign floor) (at-sample e))
      ((acot) (as-definition e))
      ((max min) (find (lambda (u) (= (compare-places (at-sample u) (at-sample e)) 0))
                       (operands e)))
      ((cbrt root) (mul (side) (pow (mul (side) (argument e)) (div 1 (root-order e)))))
      (else e)))
  (if (memq (operator call) '(+ - *))
      (make-expression (operator call) (operands call))
      (and (at-sample call)
           (map-bottom-up opened (make-expression (operator call) (operands call))))))

(define (branch-pieces e x low high)
  (define (chosen low high)
    (if-let (branch (branch-at e (list (cons x (place-between low high)))))
      (cut-up branch x low high)
      (list (make-piece low high #f))))
  (concatenate
   (map-stretches chosen (sign-changes (switching-expressions e) x low high) low high)))

;;; Zeros

(define (piece-zeros piece x)
  (if (piece-formula piece)
      (zeros-inside (piece-formula piece) x (piece-low piece) (piece-high piece))
      '()))

;; The zeros of the smooth F strictly between LOW and HIGH, unless it is 0 throughout. With
;; parameters, a false one may be among them.
(define (zeros-inside f x low high)
  (define (inside? place) (and (before? low place) (before? place high)))
  (define (false? place)
    (and-let* (((not (has-decimals? place))) (value (real-value f x place)))
      (and (constant? value) (not (eqv? value 0)))))
  (define (places-of candidate)
    (cond ((unsolved? candidate) (enclosed-zeros (argument candidate) x low high))
          ((not (free-of? candidate (any-integer)))
           (unsure "the range holds too many zeros to list (a shorter one may do) of" f))
          ((real-candidate? candidate) (list candidate))
          (else '())))
  (if (or (free-of? f x) (keeps-its-sign? f) (zero-between? f x low high))
      '()
      (parameterize ((any-integer (fresh-variable)) (take-note list))
        (let ((places (filter inside? (append-map places-of (candidates-between f x low high)))))
          (if (rational-in? f x) places (remove false? places))))))

(define (candidates-between f x low high)
  (parameterize ((in-decimals? #f) (real-window (list (window-end low -1) (window-end high 1))))
    (candidates f x)))

(define (real-candidate? candidate)
  (cond ((constant? candidate) (not (complex-value? candidate)))
        ((known-real? candidate) #t)
        (else (real-value-at candidate (map (lambda (v) (cons v v)) (variables candidate))))))

;; A number at the place, or a little beyond it on that SIDE.
(define (window-end place side)
  (cond ((ratio? place) place)
        ((or (infinite-point? place) (not (constant? place))) (* side +inf.0))
        (else (let ((near (place->number place 20))) (+ near (* side (abs near) (expt 10 -28)))))))

(define (zero-between? f x low high)
  (let ((sample (place-between low high)))
    (and (not (rational-in? f x))
         (eqv? (real-value f x sample) 0)
         (let ((t (fresh-variable)))
           (assuming-positive (list t)
             (lambda () (proved-zero? (substitute f x (sweep t low high)))))))))

;; An expression that runs from LOW to HIGH as T runs over the positive numbers.
(define (sweep t low high)
  (cond ((and (infinite-point? low) (infinite-point? high)) (make-call 'log t))
        ((infinite-point? low) (sub high t))
        ((infinite-point? high) (add low t))
        (else (formula (/ (+ low (* high t)) (+ 1 t))))))

;; F has no formula for its zeros. One that cannot be told from an end is that end.
(define (enclosed-zeros f x low high)
  (define digits (or (root-digits) 15))
  (define (place-of found)
    (define (same-place? end) (= (compare-places (finding-decimal found digits) end) 0))
    (cond ((eq? (finding-verdict found) 'doubt) (unsure "cannot be sure to find every zero of" f))
          ((finding-place found))
          ((find same-place? (list low high)))
          ((eq? (finding-verdict found) 'touch) (unsure "cannot tell if this just reaches 0:" f))
          ((root-digits) (finding-decimal found digits))
          (else (unsure "no formula is known for a zero of" f))))
  (unless (equal? (variables f) (list x))
    (unsure "cannot find the zeros of" f))
  (map place-of (find-zeros f x (window-end low -1) (window-end high 1) digits)))
