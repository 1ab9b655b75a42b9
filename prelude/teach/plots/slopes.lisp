;;; Slope fields, with solutions followed numerically through given points.
;;;
;;; All is done in the unit square, so that strokes and steps have the same length in any window.

(define-library (calculisp teach plots slopes)
  (import (calculisp base list-tools) (calculisp expression) (calculisp ode) (calculisp notation)
          (calculisp teach documents figures) (calculisp teach plots plot))
  (export direction-field solution-stroke)
  (public plot-slopes))

;; Draws the slopes of a first-order EQUATION, or of y' = an expression, for X and Y in the given
;; ranges, and the solution through each of the POINTS. With FILE, saves the picture.
;;   (plot-slopes "y' = x - y" 'x -3 3 'y -3 3 '((0 1) (0 -2)))
(define (plot-slopes equation x x-from x-to y y-from y-to (points '()) (file #f))
  (let* ((x (check-variable 'plot-slopes x))
         (y (car (checked-functions 'plot-slopes (list y) x)))
         (across (checked-range 'plot-slopes x-from x-to))
         (up (checked-range 'plot-slopes y-from y-to))
         (f (plottable 'plot-slopes (slope-in equation x y) (list x y)))
         (direction (direction-field f x y across up))
         (field (slope-strokes direction)))
    (define (in-window strokes)
      (map (lambda (stroke) (map (lambda (z) (window-point z across up)) stroke)) strokes))
    (define (solution point)
      (cons (string "through (" (one-line (first point)) ", " (one-line (second point)) ")")
            (in-window (list (solution-stroke direction (unit-point point across up direction))))))
    (when (null? field)
      (complain 'plot-slopes "the slope is real nowhere in this rectangle for" equation))
    (unless (and (list? points) (every (lambda (p) (and (list? p) (= (length p) 2))) points))
      (complain 'plot-slopes "expected a list of points such as ((0 1) (2 3)), got" points))
    (draw-chart 'plot-slopes (cons (one-line x) across) (cons (one-line y) up)
                (cons (cons (one-line (equated (primes-on y 1) (present f))) (in-window field))
                      (map solution points))
                #f (checked-file 'plot-slopes file))))

(define (slope-in equation x y)
  (let ((F (read-equation 'plot-slopes equation (list y) x)))
    (cond ((and (= (order-in F y) 1) (affine-parts F (primes-on y 1)))
           => (lambda (parts) (apply slope-field parts)))
          ((and (= (order-in F y) 0) (not (call-of? '= (as-written equation)))) F)
          (else (complain 'plot-slopes (string "expected an equation that gives " y "', got")
                          equation)))))

;;; A point or a direction in the unit square is a complex number.

(define (window-point z across up)
  (define (scaled t range) (+ (first range) (* t (extent range))))
  (cons (scaled (real-part z) across) (scaled (imag-part z) up)))

(define (unit-point point across up direction)
  (let ((z (make-rectangular (share (real-number 'plot-slopes (first point)) across)
                             (share (real-number 'plot-slopes (second point)) up))))
    (cond ((not (inside? z)) (complain 'plot-slopes "the point is outside the rectangle:" point))
          ((not (direction z)) (complain 'plot-slopes "the equation gives no slope at" point))
          (else z))))

(define (inside? z (margin 0))
  (and (<= 0 (real-part z) 1) (<= (- margin) (imag-part z) (+ 1 margin))))

;; From a point to the unit vector along the slope F there, pointing right; or to #f.
(define ((direction-field f x y across up) z)
  (and-let* ((point (window-point z across up))
             (slope (evaluate-real-at f `((,x . ,(car point)) (,y . ,(cdr point))))))
    (make-polar 1.0 (atan (* slope (/ (extent across) (extent up)))))))

(define strokes-across 17)
(define strokes-up 9)

(define (slope-strokes direction)
  (define (places n) (iota n (/ 0.5 n) (/ 1.0 n)))
  (filter-map (lambda (point)
                (and-let* ((z (apply make-rectangular point)) (d (direction z)))
                  (list (- z (* 0.02 d)) (+ z (* 0.02 d)))))
              (every-choice (list (places strokes-across) (places strokes-up)))))

;;; Following a solution

(define longest-step 0.004)
(define shortest-step 1e-6)
(define most-steps 4000)

(define (solution-stroke direction start)
  (append (path direction start -1) (cdr (reverse (path direction start 1)))))

;; The points to that SIDE of the START, the last first. The step is halved where the direction
;; turns fast; a solution ends where that does not help, as at an upright tangent. It is followed a
;; little above and below the window, since it may come back.
(define (path direction start side)
  (let next ((points (list start)) (h longest-step) (steps 0))
    (cond ((or (= steps most-steps) (< h shortest-step) (not (inside? (car points) 1))) points)
          ((runge-kutta-step direction (car points) (* side h))
           => (lambda (z) (next (cons z points) (min longest-step (* 2 h)) (+ steps 1))))
          (else (next points (/ h 2) (+ steps 1))))))

(define (runge-kutta-step direction z h)
  (and-let* ((k1 (direction z))
             (k2 (direction (+ z (* 1/2 h k1))))
             (k3 (direction (+ z (* 1/2 h k2))))
             (k4 (direction (+ z (* h k3))))
             ((every (lambda (k) (< (magnitude (- k k1)) 0.1)) (list k2 k3 k4))))
    (+ z (* 1/6 h (+ k1 (* 2 k2) (* 2 k3) k4)))))
