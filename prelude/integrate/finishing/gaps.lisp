;;; Antiderivatives that have a value wherever the integrand has one.
;;;
;;; The answer for 1/(1 + sqrt(1 + x^2)) holds (1 - sqrt(1 + x^2))/x, which is 0/0 at 0. Often
;;; another form has no such gap. Otherwise the limit there becomes a case of its own.

(define-library (calculisp integrate finishing gaps)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp series) (calculisp solve) (calculisp integrate search)
          (calculisp integrate finishing continuity) (calculisp integrate finishing probes)
          (calculisp integrate finishing sides) (calculisp integrate finishing spots)
          (calculisp integrate finishing suspects) (calculisp integrate finishing terms))
  (export without-gaps))

(define filling-budget 600)
(define largest-examined 100)

;; With parameters, the cases would depend on their signs, and outgrow the answer.
(define (without-gaps F f x)
  (or (and (equal? (variables F) (list x))
           (< (expression-size F) largest-examined)
           (within-budget filling-budget (lambda () (filled F f x))))
      F))

(define (filled F f x)
  (let ((spots (gaps F f x)))
    (define (better rewrite)
      (and-let* ((other (rewrite F x))
                 (G (add-all (spread-terms (without-jumps other f x) x)))
                 ((< (expression-size G) (+ (* 2 (expression-size F)) 10)))
                 ((< (length (gaps G f x)) (length spots)))
                 ((null? (remaining-jumps G f x)))
                 ((antiderivative? G f x)))
        (filled G f x)))
    (cond ((null? spots) F)
          ((any better (list with-numerator-rationalized with-logarithms-joined)))
          (else (make-piecewise (append (cases-at spots F f x) `((,F else))))))))

;; The spots at which f has a value and F has none, or not the one that it approaches.
(define (gaps F f x)
  (define (gap? place)
    (and-let* ((side (real-side f x place))
               (near (value-beside F x place (* side 1e-11) '()))
               ((real-value f x place)))
      (let ((value (value-at-place F x place '())))
        (not (and value (< (magnitude (- value near)) (* 1e-4 (+ 1 (magnitude near)))))))))
  (define (spots-near-real-values g)
    (or (spots-of g F x (lambda (place) (real-side f x place))) '()))
  (fold (lambda (spot kept)
          (if (and (not (any (lambda (other) (within? spot other x)) kept))
                   (any gap? (sample-places spot x))
                   (not (any (lambda (place) (jumps-at? place F f x)) (sample-places spot x))))
              (cons spot (remove (lambda (other) (within? other spot x)) kept))
              kept))
        '()
        (map (lambda (spot) (as-spot-of x spot))
             (append-map spots-near-real-values (gap-suspects F f x)))))

;; Not those at which f has no value either. Nor the poles of tan(x/2) in the answer for a rational
;; function of sin and cos, which is what every textbook gives.
(define (gap-suspects F f x)
  (define (step? part) (memq (operator part) '(sign floor)))
  (let ((all (remove (lambda (g) (and (periodic-in? g x) (not (has-branches? f x))))
                     (jump-suspects F f x))))
    (if (null? all) '() (lset-difference same? all (suspects f x step?)))))

(define (as-spot-of x spot)
  (make-spot x (expand-outer (spot-place spot x))
             (and (spot-period spot)
                  (div (spot-period spot) (make-abs (slope (spot-angle spot) x))))))

(define (within? spot other x)
  (every (lambda (place)
           (let ((n (evaluate-at (if (spot-period other) (index-at other place)
                                     (sub place (spot-start other)))
                                 '())))
             (< (abs (- n (if (spot-period other) (round n) 0))) 1e-9)))
         (sample-places spot x)))

(define (real-side f x place)
  (find (lambda (side) (integrable-near? f x place side '())) '(1 -1)))

;; The clauses (value condition) for those SPOTS at which the limit of F is found.
(define (cases-at spots F f x)
  (define (clause value spot)
    (list value
          (if (spot-period spot)
              (make-relation '= (make-call 'sin (expand-outer (mul 'pi (index-at spot x)))) 0)
              (make-relation '= x (spot-start spot)))))
  (append-map (lambda (group)
                (if (car group)
                    (map (lambda (spot) (clause (car group) spot)) (joined-spots (cdr group)))
                    '()))
              (group-by (lambda (spot) (limit-at spot F f x)) spots)))

(define (limit-at spot F f x)
  (let ((n (fresh-variable)) (h (fresh-variable)))
    (and-let* ((value (assuming-conditions `((integer ,n))
                        (lambda ()
                          (limit-from-side (near-spot F spot x n h) h
                                           (or (real-side f x (spot-start spot)) 1))))))
      (if (spot-period spot)
          (expand-outer (substitute (plain-constant value) n (index-at spot x)))
          (plain-constant value)))))

;;; Other forms. Each is #f if it does not apply.

;; The algebraic terms of F as one fraction, with the root below the line.
(define (with-numerator-rationalized F x)
  (receive (fractions others)
      (partition (lambda (term) (and (algebraic? term x) (pair? (suspects term x))))
                 (spread-terms F x))
    (let ((sum (add-all fractions)))
      (and (not (rational-in? sum x))
           (add-all (cons (div 1 (rf->tidy (rationalized (/ (expr->rf sum))))) others))))))

(define (algebraic? e x)
  (every (lambda (kernel) (root-of-rational? kernel x)) (kernels-in e x)))

;; The logarithms of F as one, in which their common zeros cancel. A lone atanh becomes a logarithm.
(define (with-logarithms-joined F x)
  (define (as-logarithm term)                   ; the pair (c . u) for c log u
    (receive (c call) (split-factors term x)
      (and (call? call) (memq (operator call) '(log atanh)) (algebraic? (argument call) x)
           (let ((w (expr->rf (argument call))))
             (if (call-of? 'log call) (cons c w) (cons (div c 2) (/ (+ 1 w) (- 1 w))))))))
  (and-let* ((summands (spread-terms F x))
             (inverse (find (lambda (term)
                              (and (contains-operator? term '(atanh)) (as-logarithm term)))
                            summands))
             (c (car (as-logarithm inverse))))
    (define (power term)
      (and-let* ((pair (as-logarithm term)) (k (memv (div (car pair) c) '(1 -1))))
        (expt (cdr pair) (car k))))
    (let* ((powers (filter-map power summands))
           (u (fold * 1 powers))
           (height (any (lambda (point) (evaluate-real-at (rf->expr u) point)) (sample-points F x)))
           (u (if (and height (< height 0)) (- u) u)))
      (add (add-all (remove power summands))
           (if (null? (cdr powers))
               (formula (* c (log ,(rf->tidy (rationalized u)))))
               (formula (* 2 c (atanh ,(rf->tidy (rationalized (/ (- u 1) (+ u 1))))))))))))
