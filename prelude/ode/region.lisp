;;; Where a solution is sought: near the initial point, or else where the unknowns are positive.
;;;
;;; A differential equation is a local matter. The integral of 1/x is log x on one side and
;;; log(-x) on the other, and sqrt(x^2 + y^2)/x depends on y/x alone only while x keeps its sign.
;;; So methods test their conditions by numbers in one region. A mistake there can do no harm, as
;;; every solution is checked.

(define-library (calculisp ode region)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp real) (calculisp simplify) (calculisp calculus) (calculisp ode equation)
          (calculisp ode fractions) (calculisp ode rounding))
  (export initial-value with-coordinates initial-values near-the-start points-in-region side-of
          looks-zero? written-without simple-values made-positive without-new-bars at-place
          localised formal-power upright-at-start?))

;; Each coordinate (x, y, y', ...) with its initial value, or with #f. Empty if none is given.
(define initial-values (make-parameter '()))

;; The value of E at the initial point; #f if it has none, or needs a value that was not given.
(define (initial-value e)
  (and (pair? (initial-values))
       (every (lambda (entry) (or (cdr entry) (free-of? e (car entry)))) (initial-values))
       (if-defined (lambda () (at-place e (filter cdr (initial-values)))))))

;; An integral that was held starts at the initial point, and so is 0 there.
(define (at-place e place)
  (define (empty-integral? part)
    (and (call-of? 'integral part) (binding? part) (same? (fourth part) (last part))))
  (let ((value (substitute-all e place)))
    (if (contains-operator? value '(integral))
        (map-bottom-up (lambda (part) (if (empty-integral? part) 0 part)) value)
        value)))

;; The value of (thunk), with each of the NAMES as one more coordinate, equal to its one of ES.
(define (with-coordinates names es thunk)
  (if (null? (initial-values))
      (thunk)
      (parameterize ((initial-values (append (map cons names (map initial-value es))
                                             (initial-values))))
        (thunk))))

;;; Points

;; The POINT with each coordinate that has an initial value moved close to it.
(define (near-the-start point)
  (map (lambda (entry)
         (if-let (start (and-let* ((given (lookup (car entry) (initial-values))))
                          (evaluate-real-at given point)))
           (cons (car entry) (+ start (/ (cdr entry) 200)))
           entry))
       point))

(define (points-in-region e count)
  (define (unsigned entry)
    (if (known-negative? (car entry)) entry (cons (car entry) (abs (cdr entry)))))
  (let ((points (sample-points e)))
    (map (lambda (point) (near-the-start (map unsigned point)))
         (at-most count points))))

;; -1 if E is negative at the initial point, or just after it; else 1.
(define (side-of e)
  (let ((value (and (pair? (initial-values))
                    (every initial-value (variables e))
                    (any (lambda (point) (evaluate-real-at e point)) (points-in-region e 1)))))
    (if (and value (< value 0)) -1 1)))

;;; Tests by numbers

(define (looks-zero? e)
  (cond ((not (pair? e)) (eqv? e 0))
        ((and (not (sum? e)) (or (known-positive? e) (known-negative? e))) #f)  ; it may underflow
        (else (let ((named (with-unknown-functions-named e switching-functions)))
                (let next ((points (points-in-region named 5)) (agreed 0))
                  (case (cond ((= agreed 2) 'enough)
                              ((null? points) 'exhausted)
                              (else (compare-with-zero named (car points))))
                    ((different) #f)
                    ((enough) #t)
                    ((exhausted) (or (> agreed 0) (proved-zero? e)))
                    ((same) (next (cdr points) (+ agreed 1)))
                    (else (next (cdr points) agreed))))))))

;; E written without X, if it does not really depend on X; else #f.
(define (written-without e x)
  (define (at value)
    (and-let* ((special (if-defined (lambda () (substitute e x value))))
               ((looks-zero? (sub e special))))
      special))
  (cond ((free-of? e x) e)
        ((not (looks-zero? (differentiate e x))) #f)
        (else (let ((lowest (lowest-form e)))
                (if (free-of? lowest x)
                    lowest
                    (and-let* ((special (apply smallest (map at (simple-values x)))))
                      (simplify-expression special)))))))

;; Values of X at which a formula stays short.
(define (simple-values x)
  (map (lambda (k) (* k (side-of x))) '(1 0 2 3)))

;; E with each |u| as u or -u, unless the SOURCE from which it was made had such bars already.
(define (without-new-bars e source)
  (if (and (contains-operator? e '(abs)) (not (contains-operator? source '(abs))))
      (map-bottom-up (lambda (u) (if (call-of? 'abs u) (made-positive (argument u)) u)) e)
      e))

(define (made-positive u) (distribute-number (mul (side-of u) u)))

;; The equation F as it is in the region: with powers for real roots, steps for pieces, and no bars
;; around what depends on Y, unless it is linear and may start at 0.
(define (localised F x y)
  (define (local e)
    (cond ((real-root? e)
           (mul (side-of (argument e)) (pow (made-positive (argument e)) (/ (root-order e)))))
          ((and (call-of? 'abs e) (any (lambda (name) (prime-count name y)) (variables e))
                (or (not (memv (initial-value e) '(#f 0))) (not (slope (argument e) y))))
           (made-positive (argument e)))
          (else e)))
  (if (contains-operator? F '(cbrt root abs max min piecewise))
      (pieces-as-steps (in-basic-functions (map-bottom-up local F)) x)
      F))

;; Some Kth power of the product E: that of each factor, whatever its sign.
(define (formal-power e k)
  (mul-all (map (lambda (factor)
                  (if (call-of? 'exp factor)
                      (make-exp (mul (argument factor) k))
                      (pow (made-positive (base factor)) (mul (exponent factor) k))))
                (factors e))))

;; A level curve that holds the whole upright line through the initial point passes through that
;; point whether or not a solution does: x^2 y = x^4 holds (0, 1).
(define (upright-at-start? phi x y)
  (and-let* ((place (initial-value x))
             (section (if-defined (lambda () (at-place phi `((,x . ,place)))))))
    (looks-zero? (differentiate section y))))
