;;; Plots and triangles as figures, which LaTeX and HTML can both draw.
;;;
;;; A figure is a description, a size and a list of items, in points from its lower left corner:
;;;
;;;   (stroke curve point ...)    CURVE numbers the curves from 0, and is #f for an axis or the like
;;;   (dot point)
;;;   (label anchor point phrase)  the anchor is start, middle or end

(define-library (calculisp teach documents figures)
  (import (calculisp notation) (calculisp teach documents document))
  (export figure figure-size figure-items tenths figure-description extent share))

(define (figure block)
  (if (eq? (car block) 'plot)
      (cons (apply string "Graph of " (listing (map car (fourth block))))
            (apply plot-figure (cdr block)))
      (cons (apply string "Right triangle with the sides " (listing (map one-line (cddr block))))
            (apply triangle-figure (cdr block)))))

(define (figure-description figure) (car figure))
(define (figure-size figure) (cadr figure))
(define (figure-items figure) (cddr figure))

(define (triangle-figure angle opposite adjacent hypotenuse)
  `((260 . 110)
    (stroke 0 (50 . 25) (170 . 25) (170 . 105) (50 . 25))
    (stroke #f (160 . 25) (160 . 35) (170 . 35))
    (label middle (82 . 34) ,angle)
    (label start (176 . 65) ,opposite)
    (label middle (110 . 12) ,adjacent)
    (label end (104 . 74) ,hypotenuse)))

;;; Plots

(define margin 40)
(define line-height 14)
(define plot-height 200)

(define (plot-figure across up curves to-scale?)
  (let* ((x-range (cdr across))
         (y-range (cdr up))
         (width (if to-scale? (min 360 (* plot-height (/ (extent x-range) (extent y-range)))) 320))
         (height (if to-scale? (* width (/ (extent y-range) (extent x-range))) plot-height))
         (bottom (* line-height (+ (length curves) 2))))
    (define (place x y)
      (cons (tenths (+ margin (* width (share x x-range))))
            (tenths (+ bottom (* height (share y y-range))))))
    (define (drawn curve number)
      (map (lambda (stroke)
             (let ((points (map (lambda (point) (place (car point) (cdr point))) stroke)))
               (if (null? (cdr points)) `(dot ,@points) `(stroke ,number ,@(thinned points)))))
           (append-map (lambda (stroke) (visible-parts stroke y-range)) (cdr curve))))
    (define (key curve number)
      (let ((y (* line-height (- (length curves) number))))
        `(,(if (every (lambda (stroke) (null? (cdr stroke))) (cdr curve))
               `(dot (,(+ margin 10) . ,y))
               `(stroke ,number (,margin . ,y) (,(+ margin 20) . ,y)))
          (label start (,(+ margin 26) . ,y) ,(car curve)))))
    `((,(tenths (+ width (* 2 margin))) . ,(tenths (+ bottom height line-height)))
      ,@(axes x-range y-range place)
      ,@(append-map drawn curves (iota (length curves)))
      ,@(append-map key curves (iota (length curves))))))

(define (extent range) (- (second range) (first range)))
(define (share value range) (/ (- value (first range)) (extent range)))
(define (tenths value) (/ (round (* 10.0 value)) 10))

;; The frame with its scales, and the axes that pass through it.
(define (axes x-range y-range place)
  (let-values (((left right) (apply values x-range)) ((low high) (apply values y-range)))
    (define (stroke . points) `(stroke #f ,@points))
    (define (moved point dx dy) (cons (tenths (+ (car point) dx)) (tenths (+ (cdr point) dy))))
    (define (tick value point dx dy anchor)
      (list (stroke point (moved point dx dy))
            `(label ,anchor ,(moved point (* 2 dx) (* 3 dy))
                    ,(string (if (integer? value) value (inexact value))))))
    `(,(stroke (place left low) (place right low) (place right high) (place left high)
               (place left low))
      ,@(provided (< left 0 right) (list (stroke (place 0 low) (place 0 high))))
      ,@(provided (< low 0 high) (list (stroke (place left 0) (place right 0))))
      ,@(append-map (lambda (x) (tick x (place x low) 0 -3 'middle)) (round-numbers x-range))
      ,@(append-map (lambda (y) (tick y (place left y) -3 0 'end)) (round-numbers y-range)))))

;; A few multiples of 1, 2 or 5 times a power of ten.
(define (round-numbers range)
  (let* ((least (/ (extent range) 8))
         (unit (expt 10 (exact (floor (log least 10)))))
         (step (* unit (find (lambda (size) (>= (* size unit) least)) '(1 2 5 10 20))))
         (start (exact (ceiling (/ (first range) step)))))
    (iota (+ 1 (- (exact (floor (/ (second range) step))) start)) (* start step) step)))

;; The parts of STROKE whose height is in RANGE.
(define (visible-parts stroke range)
  (define (inside? point) (<= (first range) (cdr point) (second range)))
  (define (crossings a b)
    (filter-map (lambda (edge)
                  (and (< (min (cdr a) (cdr b)) edge (max (cdr a) (cdr b)))
                       (cons (+ (car a) (* (- (car b) (car a)) (share edge (list (cdr a) (cdr b)))))
                             edge)))
                (if (< (cdr a) (cdr b)) range (reverse range))))
  (let split ((points (cons (car stroke)
                            (append-map (lambda (a b)
                                          (if (and (inside? a) (inside? b))
                                              (list b)
                                              `(,@(crossings a b) ,b)))
                                        stroke (cdr stroke)))))
    (let-values (((part rest) (span inside? (drop-while (lambda (p) (not (inside? p))) points))))
      (if (null? part) '() (cons part (split rest))))))

;; Without those POINTS that are too near the last to be told from it.
(define (thinned points)
  (define (near? a b) (< (+ (abs (- (car a) (car b))) (abs (- (cdr a) (cdr b)))) 3))
  (reverse (cons (last points)
                 (fold (lambda (point kept) (if (near? point (car kept)) kept (cons point kept)))
                       (list (car points))
                       (drop-right (cdr points) 1)))))
