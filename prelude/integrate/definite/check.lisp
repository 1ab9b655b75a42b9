;;; The check of a definite integral against quadrature.
;;;
;;; Nearly always a few dozen values in floats confirm it. Only if they do not is the careful
;;; quadrature of `numeric` asked, which copes with singular ends, peaks and sinusoids.

(define-library (calculisp integrate definite check)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp real) (calculisp calculus))
  (export quadrature-verdict))

;; Whether quadrature `confirms` or `refutes` the VALUE for the integral of F; #f if it cannot tell.
;; The ENDS are the bounds, with any known breaks between. Parameters are given two settings.
(define (quadrature-verdict value f x ends)
  (let* ((settings (parameter-settings (cons* 'all value f ends) x))
         (verdicts (map (lambda (setting) (verdict-at setting value f x ends))
                        (at-most 2 settings))))
    (cond ((memq 'refutes verdicts) 'refutes)
          (else (and (every values verdicts) 'confirms)))))

(define quadrature-budget 1500)

(define (verdict-at setting value f x ends)
  (define (agrees? exact estimate slack)
    (and exact (<= (magnitude (- exact estimate)) (+ slack (* 1e-7 (magnitude estimate))))))
  (if (and-let* ((rough (rough-quadrature f x ends setting)))
        (agrees? (evaluate-at value setting) (car rough) (* 3e-7 (cdr rough))))
      'confirms
      (and-let* ((estimate (within-budget quadrature-budget
                             (lambda ()
                               (approximate-form `(integral ,f ,x ,(first ends) ,(last ends))
                                                 setting)))))
        (if (any (lambda (digits)
                   (agrees? (evaluate-precisely value setting digits)
                            (car estimate) (* 100 (cdr estimate))))
                 '(30 300))
            'confirms
            'refutes))))

;;; The double exponential rule, with one fixed step

;; Pairs (place . weight), for (0, 1) and for (0, infinity).
(define (nodes step reach place slope)
  (map (lambda (k)
         (let* ((u (* k step)) (s (* 1.5 (sinh u))))
           (cons (place s) (* step 1.5 (cosh u) (slope s)))))
       (iota (+ reach reach 1) (- reach))))

(define bounded-nodes
  (nodes 0.2 16 (lambda (s) (/ (+ 1 (exp (* -2 s))))) (lambda (s) (/ 0.5 (square (cosh s))))))

(define endless-nodes (nodes 0.1 34 exp exp))

;; The pair of the integrals of F and of |F| over the stretches between the ENDS; or #f. A node
;; without a value, as where a part overflows, is left out: that can only spoil an agreement.
(define (rough-quadrature f x ends setting)
  (define (terms-at nodes start scale)
    (map (lambda (node)
           (* (or (evaluate-at f (alist-cons x (+ start (* scale (car node))) setting)) 0)
              (abs scale) (cdr node)))
         nodes))
  (define (stretch low high)
    (cond ((and low high) (terms-at bounded-nodes low (- high low)))
          (low (terms-at endless-nodes low 1))
          (high (terms-at endless-nodes high -1))
          (else (append (stretch #f 0) (stretch 0 #f)))))
  (and (every (lambda (end) (or (infinite-point? end) (evaluate-real-at end setting))) ends)
       (let* ((places (map (lambda (end) (evaluate-real-at end setting)) ends))
              (all (append-map stretch places (cdr places))))
         (cons (fold + 0 all) (fold + 0 (map magnitude all))))))
