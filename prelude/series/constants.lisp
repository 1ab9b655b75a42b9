;;; Deciding about constants: whether one is zero, and what its sign is.
;;;
;;; Every series and every limit comes down to such questions. A parameter is taken to be generic:
;;; a - b is not zero, and sqrt(a) is real. But a sign must follow from the assumptions.
;;;
;;; A swing is an unknown angle that stands for something that never settles: sin x, for a large x,
;;; is the sine of a swing. It is not generic. What is said of it must hold at every angle.

(define-library (calculisp series constants)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp simplify))
  (export fresh-swing on-doubt fading-swing cannot-expand undecided swinging? swing-between faded
          zero-constant? bounded-sign known-sign constant-sign firm? plain-constant complex-in?
          real-and-imaginary surely-not-real? without-logarithms value-and-doubt))

;; The commands that let this reach the user put their name in front.
(define (cannot-expand reason) (undefined-here reason))

;; Told of each constant whose sign was needed, and is not known.
(define on-doubt (make-parameter (lambda (c) #f)))

;; Two values: that of (thunk), and the first such constant that it met, or #f.
(define (value-and-doubt thunk)
  (let* ((doubt #f)
         (value (parameterize ((on-doubt (lambda (c) (set! doubt (or doubt c))))) (thunk))))
    (values value doubt)))

(define (undecided c)
  (unless (swinging? c) ((on-doubt) c))
  (cannot-expand "the answer depends on the sign of a parameter"))

;;; Swings.

;; Something that stays between LOW and HIGH.
(define (swing-between low high)
  (formula (+ ,(/ (+ low high) 2) (* ,(/ (- high low) 2) (sin ,(fresh-swing))))))

(define (fresh-swing) (numbered-symbol "%swing-"))

;; Something that tends to 0, at a rate that is not known. In the end it is within any bounds.
(define (fading-swing)
  (formula (/ (sin ,(numbered-symbol "%swing-fading-")) 1000000)))

(define (variables-called prefix e)
  (filter (lambda (name) (symbol-starts-with? name prefix)) (variables e)))

(define (swinging? e) (pair? (variables-called "%swing-" e)))

(define (faded e)
  (substitute-all e (map (lambda (swing) (cons swing 0)) (variables-called "%swing-fading-" e))))

;;; Zero and sign.

(define (zero-constant? c)
  (cond ((number? c) (zero? c))
        ((product? c) (any zero-constant? (operands c)))
        ((power? c) (zero-constant? (base c)))
        ((bounded-sign c) => zero?)
        ((or (symbol? c) (seen-to-be-nonzero? c)) #f)
        (else (vanishes? 'series c))))

(define (bounded-sign c)
  (let ((signs (possible-signs c)))
    (and signs (null? (cdr signs)) (car signs))))

;; 1, 0 or -1; #f if that is not known.
(define (known-sign c)
  (or (real-sign c)
      (bounded-sign (simplify-expression c))
      (and (contains-operator? c '(log))
           (known-real? c)
           (bounded-sign (without-logarithms c)))))

;; Something with the sign of C. That of log a - log b is the sign of a/b - 1.
(define (without-logarithms c)
  (define (plain factor)
    (let ((b (base factor)))
      (if (and (exact-integer? (exponent factor))
               (every (lambda (term) (call-of? 'log (without-numeric-factor term))) (terms b)))
          (pow (together-expression (sub (make-exp b) 1)) (exponent factor))
          factor)))
  (mul-all (map plain (factors (together-expression c)))))

(define (constant-sign c) (or (known-sign c) (undecided c)))

;; C is not zero. Is it safe to divide by, whatever its swings do?
(define (firm? c) (or (not (swinging? c)) (known-sign c)))

;; C in a form that shows a special value, unless it is too simple to hide one.
(define (plain-constant c)
  (if (and (pair? c) (or (contains-operator? c '(+)) (> (count pair? (factors c)) 1)))
      (simplify-expression c)
      c))

;;; Complex numbers.

;; Does E have a part that is not real?
(define (complex-in? e)
  (cond ((not (pair? e)) #f)
        ((constant? e) (not (known-real? e)))
        ((any complex-in? (operands e)))
        (else (and (or (non-integer-power? e) (call-of? 'log e)) (known-negative? (argument e))))))

;; Two values: the real and the imaginary part of E, if i is all that is complex in it.
(define (real-and-imaginary e)
  (let* ((f (rf-reduce (expr->rf e)))
         (parts (map (lambda (k) (and f (rf->expr (rf-coefficient f imaginary-unit k)))) '(0 1))))
    (when (or (not f) (any complex-in? parts))
      (cannot-expand "the real and imaginary parts cannot be told apart"))
    (apply values parts)))

(define (surely-not-real? c)
  (cond ((not (complex-in? c)) #f)
        ((constant? c) (and-let* ((z (evaluate-precisely c '() 60)))
                         (> (abs (imag-part z)) (* 1e-12 (magnitude z)) 1e-40)))
        (else (receive (real imaginary) (real-and-imaginary c)
                (and (not (zero-constant? imaginary)) (firm? imaginary))))))
