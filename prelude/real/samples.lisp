;;; Where to try an expression: the one place that chooses sample points.
;;;
;;; A point is an association list such as ((x . 0.43) (a . 1.283)). The numbers are arbitrary, but
;;; not round, so that no expression should be special there. Each point obeys the assumptions.

(define-library (calculisp real samples)
  (import (calculisp expression) (calculisp real bounds) (calculisp real facts))
  (export sample-points places parameter-settings typical-setting points-along usually-negative?
          places-between simple-points wide-sample-points obeys-facts?))

;; Both signs, small and large.
(define places '(0.43 -0.37 1.37 -1.21 3.61 -2.53 0.89 -0.83 2.17 -3.79 5.41 -5.93 0.13 11.3))

;; Points for the unknowns of e. Given x, it alone changes sign and the others are positive.
(define (sample-points e (x #f))
  (let ((unknowns (variables e)))
    (cond (x (points-along x places (typical-setting e x)))
          ((null? unknowns) '(()))
          (else (allowed-points
                 (map (lambda (turn) (setting unknowns (lambda (k) (scattered k turn))))
                      (iota 13)))))))

;; Each unknown goes through the places at its own pace and offset, so no two are ever equal.
(define (scattered k turn)
  (+ (list-ref places (modulo (+ (* turn (+ k 1)) (* 4 k)) 13)) (* 0.0131 k)))

;; The points with x at each of some places, and the parameters as in the setting.
(define (points-along x places setting)
  (allowed-points (map (lambda (place) (alist-cons x place setting)) places)))

;; A place in each interval between the sorted cuts that has none of the given places.
(define (places-between cuts given)
  (if (null? cuts)
      '()
      (let ((ends `(,(- (* 2 (min (car cuts) 0)) 2) ,@cuts ,(+ (* 2 (max (last cuts) 0)) 2))))
        (filter-map (lambda (low high)
                      (and (> (- high low) (* 1e-7 (abs high)))
                           (not (any (lambda (place) (< low place high)) given))
                           (+ low (* 0.437 (- high low)))))
                    ends
                    (cdr ends)))))

;; Simple places come first, so that a message can name one. `more` are further places for x.
(define (simple-points e x more)
  (append (points-along x
                        (append '(1 2 3 1/2 -1 -2 -1/2 5 10 -10 1/10 -1/10 30 -30 100 -100 1000
                                  -1000)
                                more)
                        (setting (delete x (variables e)) (lambda (k) (+ k 2))))
          (sample-points e x)
          (sample-points (list 'all e x))))

;; Small and large values, and some beside each of the landmarks.
(define (wide-sample-points e landmarks)
  (let ((points (sample-points e)))
    (define (moved move)
      (map (lambda (point) (map (lambda (entry) (cons (car entry) (move (cdr entry)))) point))
           points))
    (define (scaled k) (moved (lambda (value) (* k value))))
    (define (beside n) (moved (lambda (value) (+ n (/ value 4)))))
    (if (constant? e)
        points
        (allowed-points (append (append-map scaled '(1 1/20 20 1e-6 1e6))
                                (append-map beside landmarks))))))

;;; Parameters, which are the unknowns other than x.

;; The kth of the names gets (value k).
(define (setting names value)
  (let next ((names names) (k 0))
    (if (null? names) '() (cons (cons (car names) (value k)) (next (cdr names) (+ k 1))))))

(define (rising k) (+ 1.283 (* 0.571 k) (* 0.0137 k k)))

;; Positive values, with no relation between them, unless the assumptions say otherwise.
(define (typical-setting e x)
  (car (settings-by (list rising) (delete x (variables e)))))

;; Values that rise, fall, alternate in sign, and are negative. The typical setting comes first.
(define (parameter-settings e x)
  (let ((names (delete x (variables e))))
    (settings-by (list rising
                       (lambda (k) (/ 1.93 (rising (* 1.3 k)) (+ 1.1 (* 0.2 k))))
                       (lambda (k) (* (expt -1 k) (rising k)))
                       (lambda (k) (* (expt -1 (+ k 1)) (rising (- (length names) k 1))))
                       (lambda (k) (- (rising k))))
                 names)))

(define (settings-by rules names)
  (define (by rule) (let ((point (setting names rule))) (or (allowed point) point)))
  (if (null? names) '(()) (delete-duplicates (map by rules))))

;; Is e negative, if its parameters are positive? This only chooses between forms that are both
;; right, such as an arctangent and a hyperbolic one. The trial values rise, fall and alternate
;; steeply, so that a difference such as b^2 - 4 a c takes both signs.
(define (usually-negative? e)
  (every (lambda (point)
           (if-let (value (evaluate-at e point))
             (and (real? value) (< value 0))
             (written-with-minus? e)))
         (settings-by (list (lambda (k) (* 0.11 (expt 7.0 k)))
                            (lambda (k) (/ 9.3 (expt 7.0 k)))
                            (lambda (k) (if (odd? k) 8.7 0.13)))
                      (variables e))))

;;; Obeying the assumptions.

(define (allowed-points points)
  (if (null? (facts)) points (delete-duplicates (filter-map allowed points))))

;; The point, with each value moved into the bounds of its unknown. If a fact between unknowns
;; still fails, they are placed one by one. #f if that fails too.
(define (allowed point)
  (if (null? (facts))
      point
      (let ((moved (map (lambda (entry) (cons (car entry) (within-bounds entry))) point)))
        (if (obeys-facts? moved) moved (placed-in-turn moved '())))))

(define (within-bounds entry)
  (receive (low high) (value-range (car entry))
    (let* ((size (abs (cdr entry)))
           (value (cond ((< low (cdr entry) high) (cdr entry))
                        ((infinite? high) (+ low size))
                        ((infinite? low) (- high size))
                        (else (+ low (* (- high low) (/ size (+ size 1))))))))
      (if (known-integer? (car entry))
          (let ((whole (ceiling (if (< low (* 2 value) high) (* 2 value) value))))
            (exact (if (< whole high) whole (- whole 1))))
          value))))

(define (placed-in-turn waiting placed)
  (if (null? waiting)
      (reverse placed)
      (any (lambda (scale)
             (let* ((entry (cons (caar waiting) (* scale (cdar waiting))))
                    (more (alist-cons (car entry) (within-bounds entry) placed)))
               (and (obeys-facts? more) (placed-in-turn (cdr waiting) more))))
           (if (> (length waiting) 4) '(1 -1) '(1 -1 4 1/4 -4 -1/4 32 1/32)))))

;; A fact about unknowns that the point lacks is no obstacle.
(define (obeys-facts? point)
  (every (lambda (fact)
           (let ((value (evaluate-at (fact-expression fact) point)))
             (or (not value)
                 (memq (fact-kind fact) '(integer nonzero))
                 (and (real? value) (>= value 0)))))
         (facts)))
