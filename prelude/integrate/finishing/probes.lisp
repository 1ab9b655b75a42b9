;;; What numbers show of a function near a place.
;;;
;;; They only choose where to look. What is then done at a place is exact, and checked.

(define-library (calculisp integrate finishing probes)
  (import (calculisp base budget) (calculisp expression) (calculisp real)
          (calculisp integrate finishing recall))
  (export value-beside integrable-near? vanishes-near? jumps-at? value-at-place rise-across))

;; So near a place, floats would lose all their digits in 0/0.
(define (value-beside e x place distance setting)
  (and-let* ((at (evaluate-real-at place setting))
             (point (alist-cons x (+ at (* distance (+ 1 (abs at)))) setting)))
    (recalled `(value ,e ,@(map car point) ,@(map cdr point))
              (lambda () (evaluate-precisely e point 40)))))

;; How much F gains across the PLACE, from that DISTANCE before it to as far beyond; or #f.
(define (rise-across F x place distance setting)
  (and-let* ((right (value-beside F x place distance setting))
             (left (value-beside F x place (- distance) setting)))
    (- right left)))

;; Whether F is real on that SIDE of the PLACE, and grows there more slowly than at a pole.
(define (integrable-near? f x place side setting)
  (and-let* ((near (value-beside f x place (* side 1e-11) setting))
             ((real? near))
             (far (value-beside f x place (* side 1e-9) setting)))
    (<= (abs near) (+ 1e-9 (* 70 (magnitude far))))))

;; Whether G is smaller at the PLACE than beside it, or has no value to tell.
(define (vanishes-near? g x place)
  (let ((here (value-beside g x place 0 '())) (beside (value-beside g x place 1e-9 '())))
    (not (and here beside (> (magnitude here) (* 0.9 (magnitude beside)))))))

;; Whether F jumps at the PLACE for some values of the parameters, although the integral of f gets
;; past it.
(define (jumps-at? place F f x)
  (any (lambda (setting)
         (and-let* (((integrable-near? f x place 1 setting))
                    ((integrable-near? f x place -1 setting))
                    (near (rise-across F x place 1e-11 setting))
                    ((> (magnitude near) (* 1e-10 (abs (value-beside f x place 1e-11 setting)))))
                    (far (rise-across F x place 1e-9 setting)))
           (> (magnitude near) (+ 1e-14 (* 0.9 (magnitude far))))))
       (parameter-settings (list 'both F f) x)))

;; The number that F is exactly at the PLACE, or #f.
(define (value-at-place F x place setting)
  (define (exactly e)
    (if (or (not (pair? e)) (free-of? e x) (held-form? e))
        (substitute e x place)
        (let ((value (make-expression (operator e) (map exactly (operands e)))))
          (if (and (or (sum? e) (call? e)) (vanishing? value)) 0 value))))
  (define (vanishing? e)
    (and-let* ((rough (evaluate-at e setting))
               ((< (magnitude rough) 1e-6))
               (fine (evaluate-precisely e setting 60)))
      (< (magnitude fine) 1e-25)))
  (attempt (lambda () (evaluate-at (exactly F) setting))))

