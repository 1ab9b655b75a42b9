;;; Plots, shown in the terminal or a notebook, or saved as an image.

(define-library (calculisp teach plots plot)
  (import (calculisp expression) (calculisp real) (calculisp simplify) (calculisp calculus)
          (calculisp solve) (calculisp solve line inequalities) (calculisp notation)
          (calculisp teach derivatives at-a-point) (calculisp teach documents document)
          (calculisp teach documents figures) (calculisp teach documents written)
          (calculisp teach questions parameters) (calculisp teach plots tracing))
  (export graph-chart plottable real-number checked-range checked-file)
  (public plot plot-derivative plot-tangent plot-implicit))

;; Draws E, or each of a list of expressions, for X between FROM and TO. An inequality or a set of
;; reals is drawn as a number line. With FILE, saves the picture as .png, .svg or .pdf.
;;   (plot '((sin x) (cos x)) 'x 0 '(* 2 pi))
(define (plot e x from to (file #f))
  (let ((x (check-variable 'plot x)))
    (if-let (condition (set-as-condition e x))
      (draw-number-line (one-line e) condition x from to file)
      (draw-graphs 'plot
                   (map (lambda (e) (cons (one-line e) (real-canonical e))) (one-or-more 'plot e x))
                   '() x from to file))))

;; Draws E together with its derivative.
;;   (plot-derivative "x^3 - 3x" 'x -2 2)
(define (plot-derivative e x from to (file #f))
  (let* ((x (check-variable 'plot-derivative x))
         (slope (differentiate (real-canonical e) x)))
    (draw-graphs 'plot-derivative
                 `((,(one-line e) . ,(real-canonical e))
                   (,(string-append "derivative: " (one-line (present-place slope))) . ,slope))
                 '() x from to file)))

;; Draws E together with its tangent at X = AT.
;;   (plot-tangent '(sqrt x) 'x 1 0 4)
(define (plot-tangent e x at from to (file #f))
  (let* ((x (check-variable 'plot-tangent x))
         (f (plottable 'plot-tangent (real-canonical e) (list x)))
         (place (real-number 'plot-tangent at))
         (tangent (or (finite-tangent (as-written e) x (canonical at))
                      (error "plot-tangent: the curve has no tangent with a finite slope at" at)))
         (range (checked-range 'plot-tangent from to))
         (height-of (lambda (e at) (cons at ((height-function e x) at)))))
    (unless (<= (car range) place (cadr range))
      (error "plot-tangent: the point is outside the range:" at))
    (draw-graphs 'plot-tangent
                 `((,(one-line e) . ,f))
                 `((,(string-append "tangent: " (one-line (present-place tangent)))
                    ,(map (lambda (end) (height-of tangent end)) range))
                   (,(one-line `(= ,x ,(as-written at))) (,(height-of f place))))
                 x from to file)))

;; Draws the curve EQUATION, or each of a list of them, for X and Y in the given ranges. An
;; expression stands for the curve on which it is zero.
;;   (plot-implicit "x^2 + y^2 = 1" 'x -2 2 'y -2 2)
(define (plot-implicit equation x x-from x-to y y-from y-to (file #f))
  (let* ((x (check-variable 'plot-implicit x))
         (y (check-variable 'plot-implicit y))
         (across (checked-range 'plot-implicit x-from x-to))
         (up (checked-range 'plot-implicit y-from y-to))
         (aspect (/ (extent across) (extent up))))
    (when (eq? x y)
      (error "plot-implicit: expected two different variables, got twice" x))
    (let ((curves (map (lambda (e) (zero-curve e x y across up))
                       (one-or-more 'plot-implicit equation x))))
      (when (every (lambda (curve) (null? (cdr curve))) curves)
        (error "plot-implicit: found no change of sign in this rectangle for" equation))
      (draw-chart 'plot-implicit (cons (one-line x) across) (cons (one-line y) up)
                  curves (< 1/4 aspect 4) (checked-file 'plot-implicit file)))))

;;; Graphs

;; GRAPHS are pairs (label . expression), and decide the heights shown. EXTRAS are finished curves.
(define (draw-graphs who graphs extras x from to file)
  (apply draw-chart who
         (append (graph-chart who graphs (constantly extras) x from to)
                 (list (checked-file who file)))))

;; The list (across up curves to-scale?) that `draw-chart` takes. (EXTRAS low high) gives the
;; further curves for the heights that are shown.
(define (graph-chart who graphs extras x from to)
  (let ((range (checked-range who from to))
        (windows '()))
    (define (curve-of graph)
      (let ((f (height-function (plottable who (cdr graph) (list x)) x)))
        (let-values (((strokes window) (apply trace-graph f range)))
          (unless window
            (error (string who ": " (car graph) " has no real value in this range")))
          (set! windows (cons window windows))
          (cons (car graph) strokes))))
    (let* ((curves (map curve-of graphs)) (heights (with-margin windows)))
      (list (cons (one-line x) range) (cons "" heights)
            (append curves (apply extras heights))
            #f))))

;; The graph of sin^2 x + cos^2 x - 1 would show nothing but rounding errors, magnified.
(define (height-function e x)
  (let ((flat? (proved-zero? e)))
    (lambda (value)
      (and-let* ((height (bounded (evaluate-real-at e (list (cons x value))))))
        (if flat? 0.0 height)))))

;; Sums and differences of coordinates must not overflow.
(define (bounded value)
  (and value (< (abs value) 1e300) value))

(define (with-margin windows)
  (let* ((low (apply min (map car windows)))
         (high (apply max (map cdr windows)))
         (margin (if (distinct? low high) (/ (- high low) 20) (max 1 (/ (abs high) 10)))))
    (list (- low margin) (+ high margin))))

(define (distinct? low high)
  (> (- high low) (max 1e-290 (* 1e-11 (abs high)))))

;; #f at a corner, a jump or a pole, or if the slope has no value.
(define (finite-tangent e x a)
  (let ((m (slope-at-point e x a)))
    (and (not (eq? m 'undefined))
         (evaluate-real-at m '())
         (add (height-at e x a) (mul (canonical m) (sub x a))))))

;;; Number lines

(define (set-as-condition e x)
  (define (whole-interval? item) (and (interval? item) (list? item) (= (length item) 3)))
  (cond ((whole-interval? e) (set->condition (list e) x))
        ((and (pair? e) (list? e) (every whole-interval? e)) (set->condition e x))
        ((or (string? e) (condition? e))
         (let ((written (as-written e 'plot)))
           (and (condition? written) (not (call-of? '= written)) written)))
        (else #f)))

;; An end that belongs to the set has a dot.
(define (draw-number-line label condition x from to file)
  (define (point end) (cons (real-number 'plot end) 0.0))
  (let* ((range (checked-range 'plot from to))
         (set (solve-inequality condition x from to))
         (dots (append (map interval-low (filter low-closed? set))
                       (map interval-high (filter high-closed? set))))
         (inner (remove (lambda (dot) (memv (car dot) range)) (map point dots))))
    (draw-chart 'plot (cons (one-line x) range) '("" -1 1)
                `((,label ,@(map (lambda (interval) (map point (cdr interval))) set))
                  ,@(provided (pair? inner) `(("included" ,@(map list inner)))))
                #f (checked-file 'plot file))))

;;; Implicit curves

(define (zero-curve e x y across up)
  (let* ((equation (read-argument 'plot-implicit 'equation e))
         (f (plottable 'plot-implicit (real-canonical (cons '- (operands equation))) (list x y))))
    (cons (one-line equation)
          (apply trace-zeros
                 (lambda (a b) (bounded (evaluate-real-at f `((,x . ,a) (,y . ,b)))))
                 (append across up)))))

;;; Checking the arguments

;; (sin x) is one expression; with the variable x, ((sin x) x) and (x (sin x)) are two.
(define (one-or-more who e x)
  (cond ((null? e) (error (string who ": expected something to draw, got") e))
        ((and (list? e) (or (not (symbol? (car e))) (memq (car e) (list x 'pi 'e)))) e)
        (else (list e))))

(define (plottable who e allowed)
  (let ((others (lset-difference eq? (variables e) allowed)))
    (cond ((call-of? '= e) (error (string who ": use plot-implicit for the equation") (present e)))
          ((pair? others) (error (string who ": no value was given for") (car others)))
          (else e))))

(define (real-number who e)
  (or (bounded (evaluate-real-at (canonical e) '()))
      (error (string who ": expected a real number, got") e)))

(define (checked-range who from to)
  (let ((low (real-number who from)) (high (real-number who to)))
    (unless (distinct? low high)
      (error (string who ": expected a range from low to high, got") from to))
    (list low high)))

(define (checked-file who file)
  (if (or (not file) (string? file))
      file
      (error (string who ": expected a file name as a string, got") file)))
