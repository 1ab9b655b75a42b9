;;; Every zero of a function in an interval, by interval arithmetic.
;;;
;;; Bounds on f that leave out 0 prove that an interval holds no zero. If those on f' do, f is
;;; monotonic and has at most one, which is soon cornered. If those on f'' do, f' has at most one
;;; zero, and f is monotonic on each side of it: that is how a double zero is seen. And so on, by
;;; Rolle's theorem. An interval where no derivative will serve is cut in two.
;;;
;;; What is left is a list of spans (low . high), outside which f is certainly not zero.

(define-library (calculisp solve line enclosure)
  (import (calculisp base budget) (calculisp expression) (calculisp calculus))
  (export enclose continuous-on? steady-sign working-digits span-sign suspect-spans))

;;; Bounds

(define working-digits (make-parameter 30))

;; (least most sign continuous?) for the canonical E, or #f if it is nowhere real from LOW to HIGH.
(define (enclose e x low high)
  (enclose-expression e x low high (working-digits) table-formulas meaning))

(define (table-formulas name)
  (let ((parameters (or (function-property name 'parameters) '())))
    (list parameters
          (or (function-formula name 'quotient parameters)
              (function-formula name 'definition parameters))
          (function-formula name 'derivative parameters))))

;; 1 or -1 if E surely has that sign on the span, 0 if it may be zero, #f if it is not real.
(define (span-sign e x low high)
  (and-let* ((found (enclose e x low high))) (third found)))

(define (continuous-on? e x low high)
  (and-let* ((found (enclose e x low high))) (fourth found)))

(define (steady-sign e x low high)
  (and-let* ((found (enclose e x low high)) ((fourth found)) ((not (= (third found) 0))))
    (third found)))

;;; The search

(define most-intervals 4000)
(define most-intervals-if-unbounded 400)
(define highest-order 6)
(define largest-derivative 600)

;; The spans that may hold a zero of F, ascending. They are narrow, unless the search gave up. It
;; goes by rounds, so that one troublesome place cannot use up all the work.
(define (suspect-spans f x low high)
  (define derivatives (derivatives-of f x))
  (define cost (max 1 (/ (expression-size f) 15)))
  (define (settled span order)
    (let ((a (car span)) (b (cdr span)))
      (cond ((not (eqv? (span-sign f x a b) 0)) '())
            ((infinite? (- b a)) (and (clear-tail? f x a b) '()))
            (else (or (by-rolle derivatives x a b order) (and (narrow? a b) (list span)))))))
  (define (halves span)
    (let ((middle (split-point (car span) (cdr span))))
      (list (cons (car span) middle) (cons middle (cdr span)))))
  (let search ((open (list (cons low high))) (found '()) (round 0) (work 0))
    (spend! (* 1/4 cost (length open)))
    (if (or (null? open)
            (> work (if (finite? (- high low)) most-intervals most-intervals-if-unbounded)))
        (joined (sort (append open found) (lambda (a b) (< (car a) (car b)))))
        (let* ((order (min highest-order (+ 1 (quotient round 2))))
               (results (map (lambda (span) (settled span order)) open)))
          (search (append-map (lambda (span result) (if result '() (halves span))) open results)
                  (append (concatenate (filter values results)) found)
                  (+ round 1)
                  (+ work (* cost (length open))))))))

;; The stream of F and its derivatives, while they stay small.
(define (derivatives-of f x)
  (if (> (expression-size f) largest-derivative)
      '()
      (cons-stream f (derivatives-of (differentiate f x) x))))

;; The spans for the first of the DERIVATIVES, if one up to that ORDER keeps its sign; else #f.
(define (by-rolle derivatives x a b order)
  (and-let* (((pair? derivatives))
             (f (stream-car derivatives))
             (found (enclose f x a b))
             ((fourth found)))
    (if (= (third found) 0)
        (and-let* (((> order 0))
                   (turns (by-rolle (stream-cdr derivatives) x a b (- order 1))))
          (zeros-between-turns f x `((,a . ,a) ,@turns (,b . ,b))))
        '())))

;; F is monotonic from each of the SPANS to the next.
(define (zeros-between-turns f x spans)
  (let ((signs (map (lambda (span) (span-sign f x (car span) (cdr span))) spans)))
    (append-map (lambda (span sign next next-sign)
                  (cond ((eqv? sign 0) (list span))
                        ((eqv? next-sign (- sign))
                         (list (close-in f x (cdr span) (car next) sign 8)))
                        (else '())))
                spans signs (append (cdr spans) '(#f)) (append (cdr signs) '(#f)))))

;; F has the SIGN at A, and the other at B. Of N equal parts, try the two beside the zero of the
;; chord, and be bolder each time that succeeds (Abbott's method). When it fails, bisect.
(define (close-in f x a b sign n)
  (define (sign-at place) (span-sign f x place place))
  (define (height place) (max 1e-300 (min 1e300 (abs (first (enclose f x place place))))))
  (define (mark k) (+ a (* (- b a) (/ (max 0 (min n k)) n))))
  (if (narrow? a b)
      (cons a b)
      (let* ((k (exact (round (/ n (+ 1 (min 1e300 (/ (height b) (height a))))))))
             (left (mark (- k 1)))
             (right (mark (+ k 1))))
        (if (and (not (< a 0 b)) (eqv? (sign-at left) sign) (eqv? (sign-at right) (- sign)))
            (close-in f x left right sign (min (* n n) (expt 2 48)))
            (let* ((middle (split-point a b)) (there (sign-at middle)))
              (cond ((eqv? there 0) (cons middle middle))
                    ((eqv? there sign) (close-in f x middle b sign 8))
                    (else (close-in f x a middle sign 8))))))))

;; The values are computed with three times the digits of the places, as a zero may be multiple.
(define (narrow? a b)
  (and (finite? (- b a))
       (or (< (- b a) (expt 10 -300))
           (< (* (- b a) (expt 10 (quotient (working-digits) 3))) (abs a)))))

;; Near 0 and near infinity, it is the number of digits that is sought first.
(define (split-point a b)
  (cond ((< a 0 b) 0)
        ((< a 0) (- (split-point (- b) (- a))))
        ((infinite? b) (+ (* 2 (ceiling a)) 1))
        ((= a 0) (/ b 64))
        (else (/ (+ a b) 2))))

(define (joined spans)
  (define (close? a b) (or (>= a b) (narrow? a (+ a (/ (- b a) 16)))))
  (fold-right (lambda (span later)
                (if (and (pair? later) (close? (cdr span) (caar later)))
                    (alist-cons (car span) (if (> (cdr span) (cdar later)) (cdr span) (cdar later))
                                (cdr later))
                    (cons span later)))
              '()
              spans))

;;; Out to infinity, bounds such as those on exp x - x^2 say nothing. But a function cannot come
;;; back to 0 if its slope leads away from it; and dividing by one term may show that it dominates.

(define (clear-tail? f x a b)
  (define start (if (finite? a) a b))
  (define outward (if (finite? a) 1 -1))
  (define (stays? sign derivatives order)
    (and-let* (((pair? derivatives))
               (g (stream-car derivatives))
               (found (enclose g x a b))
               ((fourth found)))
      (or (if (> sign 0) (>= (first found) 0) (<= (second found) 0))
          (and (> order 0)
               (eqv? (span-sign g x start start) sign)
               (stays? (* sign outward) (stream-cdr derivatives) (- order 1))))))
  (define (clear? g)
    (and-let* ((sign (steady-sign g x start start))
               (derivatives (derivatives-of g x))
               ((stays? sign derivatives highest-order)))
      (or (steady-sign g x a b)
          (any (lambda (way) (stays? way (stream-cdr derivatives) highest-order)) '(1 -1)))))
  (and (finite? start)
       (or (clear? f)
           (any (lambda (term)
                  (clear? (add-all (map (lambda (t) (quotient-of t term x)) (terms f)))))
                (if (<= 2 (length (terms f)) 4) (terms f) '())))))

;; With the exponentials made one, so that 3^x/5^x is seen to fall.
(define (quotient-of a b x)
  (receive (growth rest) (partition-factors (lambda (u) (exponential? u x)) (div a b))
    (mul rest (make-exp (rf->factored (expr->rf (natural-exponent growth x)))))))
