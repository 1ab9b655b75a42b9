;;; The points that a course asks for. Each is a feature, the list (kind place value), found on a
;;; shape chart: of the first derivative, unless it says otherwise.

(define-library (calculisp solve curves features)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify)
          (calculisp simplify simplify) (calculisp limit) (calculisp solve line chart)
          (calculisp solve line inequalities) (calculisp solve line places)
          (calculisp solve line values) (calculisp solve curves shape))
  (export refuse-flat critical-features local-extrema global-extrema feature-value feature-place
          inflection-features pole-features line-approached tidy-value end-limits
          concavity-changes? graph-tails feature-kind kind-of-extremum inflection-at? pole-at?
          lines-approached feature tidy-feature))

(define (feature kind j) (list kind (junction-place j) (junction-value j)))
(define feature-kind first)
(define feature-place second)
(define feature-value third)

(define (features-by classify chart)
  (filter-map (lambda (j) (and-let* (((junction-value j)) (kind (classify j))) (feature kind j)))
              (junctions chart)))

(define (flat-stretches chart x)
  (filter (lambda (stretch)
            (eqv? (real-value (derived (cell-formula stretch) x 1) x (cell-sample stretch)) 0))
          (stretches chart)))

(define (refuse-flat chart x reason)
  (for-each (lambda (stretch)
              (unsure reason " from " (present-place (cell-low stretch)) " to" (cell-high stretch)))
            (flat-stretches chart x)))

;; A point is stationary where the slope is 0, and singular where there is none.
(define (critical-features chart x)
  (refuse-flat chart x "the slope is 0 all the way")
  (features-by (lambda (j)
                 (let ((slope (junction-slope j x)))
                   (cond ((not slope) 'singular) ((eqv? slope 0) 'stationary) (else #f))))
               chart))

;;; Extrema

(define (local-extrema chart x)
  (refuse-flat chart x "the function is constant")
  (features-by (lambda (j) (kind-of-extremum j x)) chart))

;; The first derivative test. At a jump, it is the limits that decide.
(define (kind-of-extremum j x)
  (and (interior? j)
       (case (+ (height-beside j x '-) (height-beside j x '+))
         ((2) 'minimum)
         ((-2) 'maximum)
         (else #f))))

;; 1 if the graph is higher just to that SIDE of J than at it, and -1 if it is lower.
(define (height-beside j x side)
  (let ((jump (compare-places (side-limit j x side 0) (junction-value j))))
    (if (= jump 0) (* (if (eq? side '+) 1 -1) (derivative-sign (stretch-on j side) x 1)) jump)))

;; The function is monotonic on each stretch, so it comes nearest to its bounds at their ends.
(define (global-extrema chart x)
  (let* ((points (features-by (constantly 'point) chart))
         (heights (append (map feature-value points) (map third (end-limits chart x))))
         (flat (map (lambda (s) (list 'point (cell-sample s) (cell-value s)))
                    (flat-stretches chart x))))
    (define (reaching kind way)
      (let ((bound (reduce (lambda (a b) (if (= (compare-places a b) way) a b)) #f heights)))
        (define (at-bound? point) (= (compare-places (feature-value point) bound) 0))
        (map (lambda (point) (cons kind (cdr point)))
             (filter at-bound? (if (any at-bound? points) points flat)))))
    (sort (append (reaching 'minimum -1) (reaching 'maximum 1))
          (lambda (a b) (before? (feature-place a) (feature-place b))))))

;; (side place limit) at each end of each stretch.
(define (end-limits chart x)
  (define (end stretch side place)
    (list side place (limit-from (cell-formula stretch) x place side)))
  (append-map (lambda (s) (list (end s '+ (cell-low s)) (end s '- (cell-high s))))
              (stretches chart)))

;;; On the chart of the second derivative

(define (inflection-features chart x)
  (features-by (lambda (j) (and (inflection-at? j x) 'inflection)) chart))

(define (inflection-at? j x) (and (concavity-changes? j x) (continuous-at? j x)))

(define (concavity-changes? j x)
  (and (junction-left j) (junction-right j)
       (= (* (derivative-sign (junction-left j) x 2) (derivative-sign (junction-right j) x 2)) -1)))

;;; Asymptotes, on a chart with no derivative

(define (pole-features chart x)
  (filter-map (lambda (j) (and (pole-at? j x) (list 'pole (junction-place j) 0)))
              (junctions chart)))

(define (pole-at? j x)
  (any (lambda (side) (infinite-point? (side-limit j x side 0))) (junction-sides j)))

;; (end . formula) for each infinity that the graph reaches.
(define (graph-tails chart)
  (filter-map (lambda (cell end)
                (and (cell-formula cell) (infinite-point? (end cell))
                     (cons (end cell) (cell-formula cell))))
              (list (first chart) (last chart))
              (list cell-low cell-high)))

(define (lines-approached chart x)
  (delete-duplicates
   (filter-map (lambda (tail) (line-approached (cdr tail) x (car tail))) (graph-tails chart))
   same?))

;; The line m x + b that F approaches at the infinite END, or #f.
(define (line-approached f x end)
  (define (finite-limit g)
    (let ((value (limit-from g x end #f))) (and (finite-limit? value) (simplify-expression value))))
  (and-let* ((m (finite-limit (div f x)))
             (b (finite-limit (sub f (mul m x)))))
    (add (mul m x) b)))

(define (tidy-feature f) (list (feature-kind f) (feature-place f) (tidy-value (feature-value f))))

(define (tidy-value value)
  (if (or (has-decimals? value) (not (pair? value)) (infinite-point? value))
      value
      (let ((simple (canonical (simplify (present value)))))
        (shorter (expand-outer simple) simple))))
