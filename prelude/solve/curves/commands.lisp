;;; The commands that analyse a curve. Each takes the whole line, or the range from FROM to TO.

(define-library (calculisp solve curves commands)
  (import (calculisp base budget) (calculisp base notes) (calculisp expression)
          (calculisp solve line chart) (calculisp solve line inequalities)
          (calculisp solve line values) (calculisp solve curves features)
          (calculisp solve curves periodic) (calculisp solve curves shape))
  (export on-curve height-name chord-chart failed-hypothesis level-places chord-slope)
  (public critical-points inflection-points extrema absolute-extrema asymptotes
          increasing-intervals decreasing-intervals concave-up-intervals concave-down-intervals
          mean-value-points))

(define (on-curve who e x from to procedure)
  (on-real-line who (written-function who e) x from to procedure))

(define (find-features who find order e x from to)
  (on-curve who e x from to
            (lambda (e x low high)
              (present-places (noting-integer who e (curve-features find e x low high order))))))

(define (noting-integer who e features)
  (let ((n (unused-name e 'n)))
    (unless (every (lambda (f) (free-of? (feature-place f) n)) features)
      (report-note who n " is any integer"))
    features))

;; The places in the domain of E where its derivative is 0 or does not exist.
;;   (critical-points "x^3 - 12x" 'x)  =>  (-2 2)
(define (critical-points e x (from -inf.0) (to +inf.0))
  (map feature-place (find-features 'critical-points critical-features 1 e x from to)))

;; The places where E is continuous and its concavity changes.
;;   (inflection-points "x exp(-x)" 'x)  =>  (2)
(define (inflection-points e x (from -inf.0) (to +inf.0))
  (map feature-place (find-features 'inflection-points inflection-features 2 e x from to)))

;; The local extrema of E, each (maximum place value) or (minimum place value). An end of the
;; domain or of the range is never one.
;;   (extrema "x + 1/x" 'x)  =>  ((maximum -1 -2) (minimum 1 2))
(define (extrema e x (from -inf.0) (to +inf.0))
  (find-features 'extrema local-extrema 1 e x from to))

;; Each place where E takes its greatest or its least value, in the same form as `extrema`.
;;   (absolute-extrema "x^2" 'x -1 2)  =>  ((minimum 0 0) (maximum 2 4))
(define (absolute-extrema e x (from -inf.0) (to +inf.0))
  (on-curve 'absolute-extrema e x from to
            (lambda (e x low high)
              (let ((found (absolute-features e x low high)))
                (note-plateaus found (or (attempt (lambda () (shape-chart e x low high))) '()) x)
                (present-places (noting-integer 'absolute-extrema e found))))))

(define (absolute-features e x low high)
  (receive (period drift) (period-and-drift e x)
    (if (and period (not (eqv? drift 0)) (infinite-point? low) (infinite-point? high))
        '()
        (curve-features global-extrema e x low high 1))))

(define (note-plateaus found chart x)
  (define (extreme? stretch)
    (and (free-of? (cell-formula stretch) x)
         (any (lambda (f) (same-limit? (feature-value f) (cell-value stretch))) found)))
  (for-each (lambda (stretch)
              (report-note 'absolute-extrema "the value is the same from "
                           (present-place (cell-low stretch)) " to "
                           (present-place (cell-high stretch))))
            (filter extreme? (stretches chart))))

;; The vertical asymptotes of E, then the lines that it approaches on the left and on the right.
;;   (asymptotes "2x/(x - 3)" 'x)  =>  ((= x 3) (= y 2))
(define (asymptotes e x)
  (on-curve 'asymptotes e x -inf.0 +inf.0
            (lambda (e x low high)
              (let ((poles (curve-features pole-features e x low high)))
                (present-places
                 (append (map (lambda (pole) `(= ,x ,(feature-place pole)))
                              (noting-integer 'asymptotes e poles))
                         (map (lambda (line) `(= ,(height-name e x) ,line)) (far-lines e x))))))))

(define (far-lines e x)
  (receive (period drift) (period-and-drift e x)
    (if period '() (lines-approached (shape-chart e x minus-infinity infinity) x))))

(define (height-name e x) (unused-name (list 'all e x) 'y))

;;; Intervals

(define (find-intervals who order sign e x from to)
  (on-curve who e x from to
            (lambda (e x low high)
              (present-places
               (intervals-with-sign (shape-chart e x low high order) x order sign)))))

;; The open intervals on which E is increasing.
;;   (increasing-intervals "x^3 - 3x" 'x)  =>  ((open -inf.0 -1) (open 1 +inf.0))
(define (increasing-intervals e x (from -inf.0) (to +inf.0))
  (find-intervals 'increasing-intervals 1 1 e x from to))

;; The open intervals on which E is decreasing.
;;   (decreasing-intervals "x^3 - 3x" 'x)  =>  ((open -1 1))
(define (decreasing-intervals e x (from -inf.0) (to +inf.0))
  (find-intervals 'decreasing-intervals 1 -1 e x from to))

;; The open intervals on which the slope of E is increasing.
;;   (concave-up-intervals "x^3 - 3x" 'x)  =>  ((open 0 +inf.0))
(define (concave-up-intervals e x (from -inf.0) (to +inf.0))
  (find-intervals 'concave-up-intervals 2 1 e x from to))

;; The open intervals on which the slope of E is decreasing.
;;   (concave-down-intervals "x^3 - 3x" 'x)  =>  ((open -inf.0 0))
(define (concave-down-intervals e x (from -inf.0) (to +inf.0))
  (find-intervals 'concave-down-intervals 2 -1 e x from to))

;;; The mean value theorem

;; The places strictly between A and B where the slope of E is that of its chord. A note says so if
;; a hypothesis of the theorem fails.
;;   (mean-value-points "x^2" 'x 0 2)  =>  (1)
(define (mean-value-points e x a b)
  (on-curve 'mean-value-points e x a b
            (lambda (e x a b)
              (let ((chart (chord-chart e x a b)))
                (and-let* ((fault (failed-hypothesis chart x)))
                  (report-note 'mean-value-points "the theorem does not apply: the function is not "
                               (car fault) " at " (present-place (cdr fault))))
                (map present-place (level-places chart x))))))

(define (chord-slope e x a b)
  (define (height end)
    (or (and (not (infinite-point? end)) (real-value e x end))
        (error "mean-value-points: the function has no value at" (present end))))
  (tidy-value (div (sub (height b) (height a)) (sub b a))))

;; As in the proof of the theorem, tilt the graph until its chord is level.
(define (chord-chart e x a b) (shape-chart `(- ,e (* ,(chord-slope e x a b) ,x)) x a b 1))

(define (level-places chart x)
  (refuse-flat chart x "the slope is that of the chord all the way")
  (map junction-place
       (filter (lambda (j) (and (interior? j) (eqv? (junction-slope j x) 0))) (junctions chart))))

;; (property . place) if the function lacks one that the theorem needs, or else #f.
(define (failed-hypothesis chart x)
  (define (lacking property holds?)
    (and-let* ((j (find (lambda (j) (not (holds? j))) (junctions chart))))
      (cons property (junction-place j))))
  (or (and-let* ((gap (find (lambda (cell) (not (cell-value cell))) chart)))
        (cons "defined" (if (point-cell? gap) (cell-low gap) (cell-sample gap))))
      (lacking "continuous" (lambda (j) (continuous-at? j x)))
      (lacking "differentiable" (lambda (j) (or (not (interior? j)) (junction-slope j x))))))
