;;; The shape of a graph, read from a chart that is cut where a derivative is zero.
;;;
;;; Between two cuts the function is smooth, and that derivative keeps its sign. All else happens at
;;; a junction: a point, with the stretch on each side of it, or #f where the graph does not go on.

(define-library (calculisp solve curves shape)
  (import (calculisp expression) (calculisp calculus) (calculisp limit)
          (calculisp solve line chart) (calculisp solve line inequalities)
          (calculisp solve line pieces) (calculisp solve line places)
          (calculisp solve line values))
  (export shape-chart stretches cell-sample derivative-sign junctions junction-place
          junction-value junction-left junction-right junction-sides interior? side-limit
          continuous-at? junction-slope intervals-with-sign derived stretch-on limit-from
          same-limit? junction-point))

;; Cut where E breaks, or where its derivative of one of the ORDERS is zero.
(define (shape-chart e x low high . orders)
  (define (flat-places piece order)
    (if-let (f (piece-formula piece))
      (zeros-inside (derived f x order) x (piece-low piece) (piece-high piece))
      '()))
  (chart-with (lambda (piece) (append-map (lambda (order) (flat-places piece order)) orders))
              e x low high))

(define (derived f x order)
  (if (= order 0) f (derived (differentiate f x) x (- order 1))))

(define (stretches chart) (filter cell-formula chart))

(define (cell-sample cell) (place-between (cell-low cell) (cell-high cell)))

(define (derivative-sign stretch x order)
  (let ((g (derived (cell-formula stretch) x order)) (sample (cell-sample stretch)))
    (sign-of (or (real-value g x sample)
                 (real-value g x (place-between sample (cell-high stretch)))
                 (unsure "cannot evaluate" g)))))

;;; Junctions

(define-record-type <junction>
  (make-junction left point right)
  junction?
  (left junction-left)
  (point junction-point)
  (right junction-right))

(define (junctions chart)
  (define (graph cell) (and cell (cell-formula cell) cell))
  (filter-map (lambda (left cell right)
                (and (point-cell? cell) (make-junction (graph left) cell (graph right))))
              (cons #f chart) chart (append (cdr chart) '(#f))))

(define (junction-place j) (cell-low (junction-point j)))
(define (junction-value j) (cell-value (junction-point j)))
(define (stretch-on j side) (if (eq? side '-) (junction-left j) (junction-right j)))
(define (junction-sides j) (filter (lambda (side) (stretch-on j side)) '(- +)))
(define (interior? j) (and (junction-value j) (junction-left j) (junction-right j) #t))

;; The limit at J, from a SIDE where there is a graph, of the derivative of that ORDER.
(define (side-limit j x side order)
  (limit-from (derived (cell-formula (stretch-on j side)) x order) x (junction-place j) side))

;; G is smooth on that SIDE of PLACE. The limit may be infinite or `undefined`.
(define (limit-from g x place side)
  (or (and (not (infinite-point? place)) (real-value g x place))
      (if (or (has-decimals? place) (contains-operator? place '(root-of)))
          (limit-at-pole g x place side)
          (find-limit g x place side))
      (unsure "cannot find the limit at " (present-place place) " of" g)))

(define (limit-at-pole g x place side)
  (and-let* ((top (real-value (rf->expr (rf-numerator (expr->rf g))) x place))
             ((not (eqv? top 0)))
             (step (if (eq? side '+) (expt 10 -18) (- (expt 10 -18)))))
    (if (> (sign-of (real-value g x (+ (place->number place 10) step))) 0)
        infinity
        minus-infinity)))

(define (same-limit? a b) (and (finite-limit? a) (finite-limit? b) (= (compare-places a b) 0)))

(define (continuous-at? j x)
  (and (junction-value j)
       (every (lambda (side) (same-limit? (side-limit j x side 0) (junction-value j)))
              (junction-sides j))))

;; The derivative at J, from the sides that there are; or #f. A function that is continuous there
;; has the limit of its slopes as its slope, by the mean value theorem.
(define (junction-slope j x)
  (and-let* (((continuous-at? j x))
             (slopes (map (lambda (side) (side-limit j x side 1)) (junction-sides j)))
             ((pair? slopes)))
    (when (memq 'undefined slopes) (unsure "cannot find the slope at" (junction-place j)))
    (and (same-limit? (first slopes) (last slopes)) (first slopes))))

;;; Intervals

;; The longest open intervals on which the derivative of that ORDER, 1 or 2, has the SIGN. They run
;; through a point where the derivative before it is continuous: x^3 rises all the way.
(define (intervals-with-sign chart x order sign)
  (define (fits? stretch) (and stretch (= (derivative-sign stretch x order) sign)))
  (define (bridge? j)
    (and (interior? j) (fits? (junction-left j)) (fits? (junction-right j))
         (if (= order 1) (continuous-at? j x) (junction-slope j x))))
  (let ((bridges (map junction-point (filter bridge? (junctions chart)))))
    (map run->interval
         (runs (lambda (cell) (if (cell-formula cell) (fits? cell) (memq cell bridges))) chart))))
