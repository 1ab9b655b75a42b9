;;; A rational function as a derivative plus a sum over its poles.
;;;
;;; This is the first step in integrating a rational function times a transcendental one. Parts
;;; removes the derivative, and each simple pole then gives a special function.

(define-library (calculisp integrate rational poles)
  (import (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp integrate rational hermite))
  (export polynomial-repeated-simple simple-poles sum-over-poles same-constant? explicit-zeros))

;; Three values, rational functions, for which R is  polynomial + repeated' + simple.
(define (polynomial-repeated-simple r x)
  (receive (polynomial fraction) (polynomial-and-fraction r x)
    (receive (pieces simple) (hermite-reduction fraction x)
      (values polynomial (rf-sum pieces) simple))))

(define (same-constant? a b)
  (eqv? (rf-reduce-powers (expr->rf (sub a b))) 0))

;; The pairs (pole . residue) of a/p, for P of degree one or two.
(define (explicit-poles a p x)
  (let ((residue (rf->expr (/ a (rf-partial p x)))))
    (map (lambda (root)
           (let ((pole (rf->tidy root)))
             (cons pole (rf->tidy (rationalized (expr->rf (substitute residue x pole)))))))
         (explicit-zeros p x))))

;; The zeros of such a P, with i if they look complex.
(define (explicit-zeros p x)
  (if (= (rf-degree p x) 1)
      (list (linear-root p x))
      (let* ((d (rf->tidy (rf-discriminant p x)))
             (root (expr->rf (if (usually-negative? d)
                                 (mul imaginary-unit (formal-root (neg d) 2))
                                 (formal-root d 2)))))
        (map (lambda (root) (/ (- root (rf-coefficient p x 1)) 2 (rf-coefficient p x 2)))
             (list root (- root))))))

;; The pairs (pole . residue) of R, if it is a proper fraction whose poles are simple and need at
;; most square roots. Else #f.
(define (simple-poles r x)
  (let ((decomposition (rf-partial-fractions r x)))
    (and (eqv? (car decomposition) 0)
         (every (lambda (each) (and (= (third each) 1) (<= (rf-degree (second each) x) 2)))
                (cdr decomposition))
         (append-map (lambda (each) (explicit-poles (first each) (second each) x))
                     (cdr decomposition)))))

;; The sum of residue * (AT-POLE pole) over the poles of R, which are simple. #f if AT-POLE is.
(define (sum-over-poles r x at-pole)
  (let/ec fail
    (define (term pole residue)
      (distribute residue (or (at-pole pole) (fail #f))))
    (add-all
     (map (lambda (each)
            (let ((a (first each))
                  (p (second each)))
              (if (<= (rf-degree p x) 2)
                  (add-all (map (lambda (entry) (term (car entry) (cdr entry)))
                                (explicit-poles a p x)))
                  (let ((root (fresh-complex-variable)))
                    (make-root-sum (substitute (rf->collected p x) x root) root
                                   (mul (substitute (rf->tidy (/ a (rf-partial p x))) x root)
                                        (or (at-pole root) (fail #f))))))))
          (cdr (rf-partial-fractions r x))))))
