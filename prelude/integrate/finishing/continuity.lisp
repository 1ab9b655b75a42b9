;;; Antiderivatives without spurious jumps.
;;;
;;; A substitution such as u = tan x is only valid between two poles, and a case analysis only
;;; between two zeros. The answer then jumps where the integrand does not, and F(b) - F(a) is wrong
;;; across the jump. So at each suspect spot the limits from both sides are taken, and a step
;;; function with the same jumps, whose derivative is 0, is subtracted.

(define-library (calculisp integrate finishing continuity)
  (import (calculisp base budget) (calculisp expression)
          (calculisp integrate finishing arctangents) (calculisp integrate finishing probes)
          (calculisp integrate finishing recall) (calculisp integrate finishing sides)
          (calculisp integrate finishing spots) (calculisp integrate finishing staircases)
          (calculisp integrate finishing suspects))
  (export without-jumps remaining-jumps))

(define closing-budget 600)

;; Periodic jumps come first, since one of them may differ from the rest.
(define (without-jumps F f x)
  (let ((F (with-arctangents-unwound F f x)))
    (receive (periodic others) (partition (lambda (g) (periodic-in? g x)) (jump-suspects F f x))
      (fold (lambda (g F) (or (within-budget closing-budget (lambda () (closed-at g F f x))) F))
            F
            (append periodic others)))))

;; The spots of the suspect G at which F jumps, although the integral of f gets past them; or #f.
(define (jumping-spots g F f x)
  (define (jump? place) (jumps-at? place F f x))
  (recalled (list 'jumps g F f x)
            (lambda ()
              (and-let* ((spots (spots-of g F x jump?)))
                (filter (lambda (spot) (any jump? (sample-places spot x))) spots)))))

;; F without its jumps at the zeros of G, as far as their heights are found.
(define (closed-at g F f x)
  (let ((spots (or (jumping-spots g F f x) '())))
    (cond ((null? spots) F)
          ((spot-period (car spots)) (sub F (staircases spots F x)))
          (else (sub F (add-all (filter-map (lambda (spot) (step spot g F x)) spots)))))))

;; A step with the jump of F at the SPOT.
(define (step spot g F x)
  (and-let* ((height (jump-at spot F x)))
    (mul 1/2 height (or (own-sign spot g F x)
                        (make-call 'sign (sub (spot-angle spot) (spot-start spot)))))))

;; If the SPOT is the only zero of G, the sign of G makes the step, and may join other terms of F.
(define (own-sign spot g F x)
  (and-let* ((sign (formula (sign g)))
             ((not (free-of? F sign)))
             ((= (length (spots-of g F x values)) 1))
             (rise (jump-at spot sign x))
             ((memv rise '(2 -2))))
    (mul 1/2 rise sign)))

;;; What could not be mended

(define largest-examined 200)

;; The suspects of F at whose zeros it still jumps, or may do so unseen.
(define (remaining-jumps F f x)
  (define (stepping-calls g)
    (calls-in F (if (equal? (variables g) (list x)) '(sign floor atan) '(sign floor)) x))
  (filter (lambda (g)
            (if-let (spots (jumping-spots g F f x))
              (pair? spots)
              (any (lambda (call) (member g (suspects call x))) (stepping-calls g))))
          (if (< (expression-size F) largest-examined) (jump-suspects F f x) '())))
