;;; Where an expression is smooth, so that its limit is its value. The table of functions tells.

(define-library (calculisp series regular)
  (import (calculisp base budget) (calculisp expression) (calculisp real)
          (calculisp series constants))
  (export regular-value position-in-domain singular? smooth-function?))

;; The value of E at X = A, if each operation in it is smooth there; otherwise #f.
(define (regular-value e x a)
  (define (value-of e)
    (cond ((free-of? e x) e)
          ((eq? e x) a)
          ((or (held-form? e) (call-of? 'piecewise e)) (no-value))
          (else (let ((at (map value-of (operands e))))
                  (if (smooth-at? e at) (make-expression (operator e) at) (no-value))))))
  (define (no-value) (undefined-here "the expression is not smooth"))
  (if-defined (lambda () (value-of e))))

;; Is the operation E smooth where its operands have the values AT?
(define (smooth-at? e at)
  (case (operator e)
    ((+ * exp sin cos) #t)
    ((expt) (cond ((not (integer-power? e)) (off-the-cut? (base e) (car at)))
                  (else (or (> (exponent e) 0) (not (zero-constant? (car at)))))))
    (else (and (not (complex-in? e))
               (eq? (position-in-domain (cons (operator e) at)) 'inside)
               (not (singular? (cons (operator e) at)))
               (or (built-in-function? (operator e))
                   (function-formula (operator e) 'derivative at))))))

(define (off-the-cut? u value)
  (or (known-positive? value)
      (not (or (complex-in? u) (zero-constant? value) (known-sign value)))))

;; For a CALL with constant operands: `inside` its function's domain, at an `end`, or `outside`.
(define (position-in-domain call)
  (let* ((conditions (own-conditions call))
         (c (if (null? conditions) 1 (build-canonical (car conditions)))))
    (cond ((zero-constant? c) 'end)
          ((not (firm? c)) (undecided c))
          (else (if (eqv? (known-sign c) -1) 'outside 'inside)))))

;; Is the CALL at a pole, a jump or a corner, or of a function that only its definition describes?
;; A generic parameter misses the poles, but a jump is a matter of signs.
(define (singular? call)
  (define (at? key certain?)
    (and-let* ((c (function-formula (operator call) key (operands call))))
      (or (zero-constant? c) (not (certain? c)))))
  (or (not (smooth-function? (operator call)))
      (at? 'poles firm?)
      (at? 'corners firm?)
      (at? 'jumps known-sign)))

;; A user's definition may hide a corner, and so may one of ours that has no derivative beside it.
(define (smooth-function? f)
  (if (function-property f 'definition)
      (and (built-in-function? f) (function-property f 'derivative))
      (or (built-in-function? f) (function-property f 'derivative))))
