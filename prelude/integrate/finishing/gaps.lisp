;;; Antiderivatives that have a value wherever the integrand has one.
;;;
;;; The answer for 1/(1 + sqrt(1 + x^2)) holds (1 - sqrt(1 + x^2))/x, which is 0/0 at 0. Often
;;; another form has no such gap. Otherwise the limit there becomes a case of its own.

(define-library (calculisp integrate finishing gaps)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp solve)
          (calculisp integrate search) (calculisp integrate finishing continuity)
          (calculisp integrate finishing other-forms) (calculisp integrate finishing probes)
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
    (if (null? all) '() (lset-difference same? all (possible-suspects f x step?)))))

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
              (let ((sine (make-call 'sin (expand-outer (mul 'pi (index-at spot x))))))
                (make-relation '= (without-numeric-factor sine) 0))
              (make-relation '= x (spot-start spot)))))
  (define (value-at spot) (limit-at spot F x (or (real-side f x (spot-start spot)) 1)))
  (append-map (lambda (group)
                (if (car group)
                    (map (lambda (spot) (clause (car group) spot)) (joined-spots (cdr group)))
                    '()))
              (group-by value-at spots)))
