;;; An expression as a list of terms, for those who work on them one at a time.

(define-library (calculisp integrate finishing terms)
  (import (calculisp expression))
  (export spread-terms collect-terms root-of-rational? unanswered))

(define most-terms 400)

;; The terms of F, with its products of sums multiplied out. The sums that are
;; KEPT stay whole, and so do rational ones, unless a constant is all that multiplies them.
(define (spread-terms F x (kept '()))
  (define (open e)
    (cond ((free-of? e x) (list e))
          ((sum? e) (append-map open (operands e)))
          ((product? e)
           (receive (sums others) (partition (lambda (u) (opened? u e)) (factors e))
             (let ((choices (map open sums)))
               (if (> (fold * 1 (map length choices)) most-terms)
                   (list e)
                   (fold (lambda (choice products)
                           (append-map (lambda (product)
                                         (map (lambda (term) (mul product term)) choice))
                                       products))
                         (list (mul-all others))
                         choices)))))
          (else (list e))))
  (define (opened? factor product)
    (and (sum? factor)
         (not (free-of? factor x))
         (not (member factor kept))
         (or (not (rational-in? factor x))
             (every (lambda (other) (or (eq? other factor) (free-of? other x)))
                    (factors product)))))
  (open F))

;; The SUMMANDS as pairs (rest . coefficient), one for each distinct rest. The factors that pass
;; COEFFICIENT? make up the coefficient, and those of like terms are added.
(define (collect-terms summands coefficient?)
  (define (split term) (receive (c rest) (partition-factors coefficient? term) (cons rest c)))
  (map (lambda (group) (cons (car group) (add-all (map cdr (cdr group)))))
       (group-by car (map split summands))))

;; Is E an odd power of the square root of a rational function?
(define (root-of-rational? e x) (and (half-power? e x) (rational-in? (base e) x)))

;; Those of the ITEMS for which the list of ANSWERS has #f.
(define (unanswered items answers)
  (filter-map (lambda (item answer) (and (not answer) item)) items answers))
