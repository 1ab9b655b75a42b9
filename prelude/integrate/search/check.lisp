;;; The check of an answer: differentiate it, and compare with the integrand.
;;;
;;; An answer can be right on one side of a branch point and wrong on the other, or right only
;;; for positive parameters. So the comparison is numerical, between each two branch points and
;;; for parameters of both signs, wherever the integrand is real.

(define-library (calculisp integrate search check)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp simplify)
          (calculisp calculus) (calculisp integrate search solution))
  (export verified antiderivative? real-points))

;; The SOLUTION itself if it is right, else #f.
(define (verified solution)
  (and (antiderivative? (solution-antiderivative solution)
                        (solution-integrand solution)
                        (solution-variable solution))
       solution))

(define (antiderivative? F f x)
  (and (same-function? f (differentiate F x) x)
       (defined-somewhere? F f x)))

;; A constant such as log 0 in disguise would vanish from the derivative. An answer of very high
;; degree is excused, since its values may overflow.
(define (defined-somewhere? F f x)
  (let ((points (sample-points (list 'both F f) x)))
    (or (number? (any (lambda (point) (evaluate-at F point)) points))
        (not (any (lambda (point) (evaluate-at f point)) points))
        (> (degree-bound F) 100))))

(define (same-function? a b x)
  (or (same? a b)
      (case (numerical-verdict a b x)
        ((same) #t)
        ((different) #f)
        (else (proved-zero? (sub a b))))))  ; undefined functions have no values to compare

(define (numerical-verdict a b x)
  (let* ((edges (distinct (branch-expressions (list 'both a b))))
         (settings (parameter-settings (list 'both a b) x))
         (points (append (principal-points a x edges (car settings))
                         (if (null? edges)
                             '()
                             (append-map (lambda (setting)
                                           (points-where-real a x edges setting (take places 6)))
                                         (cdr settings))))))
    (let next ((points points) (verdict #f))
      (if (null? points)
          verdict
          (let ((outcome (compare-at a b (car points))))
            (if (eq? outcome 'different)
                outcome
                (next (cdr points) (or outcome verdict))))))))

;;; Where to compare

;; The points for positive parameters. An integrand that is nowhere real is compared everywhere.
(define (principal-points f x edges setting)
  (let* ((chosen (if (every (lambda (edge) (free-of? edge x)) edges) (take places 3) places))
         (real (points-where-real f x edges setting chosen)))
    (if (null? real) (points-along x chosen setting) real)))

(define (real-points f x . others)
  (points-where-real f x (branch-expressions f) (typical-setting `(all ,f ,@others) x) places))

(define (points-where-real f x edges setting chosen)
  (let ((cuts (sort (append-map (lambda (edge) (approximate-zeros edge x setting)) edges) <)))
    (filter (lambda (point) (evaluate-real-at f point))
            (points-along x (append chosen (places-between cuts chosen)) setting))))
