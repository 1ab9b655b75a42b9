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
  (let next ((points (test-points a b x)) (verdict #f))
    (if (null? points)
        verdict
        (let ((outcome (compare-at a b (car points))))
          (if (eq? outcome 'different) outcome (next (cdr points) (or outcome verdict)))))))

;;; Where to compare

;; An edge is an expression at whose zeros a branch may change. If all those zeros are found, each
;; stretch between them gets a point, and few others are needed. An integrand f that is nowhere real
;; for positive parameters is compared everywhere.
(define (test-points f g x)
  (let* ((edges (distinct (branch-expressions (list 'both f g))))
         (settings (parameter-settings (list 'both f g) x))
         (plain? (and (every (lambda (edge) (zeros-known? edge x)) edges)
                      (not (any (lambda (call) (may-jump? call x))
                                (calls-in (list 'both f g) '(atan atanh) x)))))
         (chosen (if plain? (take places 3) places))
         (real (points-where-real f x edges (car settings) chosen)))
    (append (if (null? real) (points-along x places (car settings)) real)
            (append-map (lambda (setting)
                          (points-where-real f x edges setting (take places (if plain? 2 6))))
                        (if (null? edges) '() (cdr settings))))))

;; An arctangent changes its branch at the poles of its argument, which are no edges.
(define (may-jump? call x) (not (polynomial-in? (argument call) x)))

;; Floats for the parameters would blur a double zero, so with those the EDGE must be linear.
(define (zeros-known? edge x)
  (define (plain-factor? factor)
    (or (number? factor) (and (symbol? (base factor)) (memv (exponent factor) '(1 2 3 4)))))
  (or (free-of? edge x)
      (and (every plain-factor? (append-map factors (terms edge)))
           (or (slope edge x) (and (free-of? edge 'pi) (equal? (variables edge) (list x)))))))

(define (real-points f x . others)
  (points-where-real f x (branch-expressions f) (typical-setting `(all ,f ,@others) x) places))

(define (points-where-real f x edges setting chosen)
  (let ((cuts (sort (append-map (lambda (edge) (approximate-zeros edge x setting)) edges) <)))
    (filter (lambda (point) (evaluate-real-at f point))
            (points-along x (append chosen (places-between cuts chosen)) setting))))
