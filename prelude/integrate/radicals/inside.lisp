;;; Roots of linear arguments among other functions, as in sin(sqrt x).
;;;
;;; The root becomes the variable, and the integral that results goes back to the driver.

(define-library (calculisp integrate radicals inside)
  (import (calculisp expression) (calculisp real) (calculisp integrate search)
          (calculisp integrate textbook) (calculisp integrate radicals linear)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals reading))
  (export integrate-root-inside))

(define (integrate-root-inside f x)
  (let* ((roots (subexpressions (lambda (e) (and (radical-in? e x) (number? (exponent e)))) f))
         (functions (subexpressions (lambda (e) (and (call? e) (not (free-of? e x)))) f)))
    (define (inside-function? root)
      (any (lambda (call) (not (free-of? call root))) functions))
    (any (lambda (b) (substitute-root f x b (filter (lambda (e) (same? (base e) b)) roots)))
         (delete-duplicates (map base (filter inside-function? roots))))))

;; Substitutes for the least root of b that has all the `powers` of b among its own.
(define (substitute-root f x b powers)
  (and-let* (((linear-fraction? b x))
             (n (apply lcm (map (lambda (e) (denominator (exponent e))) powers)))
             (u (unused-variable f x))
             (inverse (rf->expr (invert-linear-fraction (expr->rf b) (expt (kernel->rf u) n)
                                                        (make-field x u)))))
    (assuming-positive (list u)
      (lambda ()
        (let ((g (substitute-all f `((,x . ,inverse)
                                     (,b . ,(pow u n))
                                     ,@(map (lambda (e) (cons e (pow u (* n (exponent e)))))
                                            powers)))))
          (by-algebraic-substitution f x u (pow b (/ 1 n))
                                     (mul g (rf->factored (rf-partial (expr->rf inverse) u)))))))))

(define (linear-fraction? e x)
  (and (rational-in? e x)
       (let ((f (expr->rf e)))
         (= 1 (max (rf-degree (rf-numerator f) x) (rf-degree (rf-denominator f) x))))))
