;;; A polynomial times a rational function R of an exponential, or of sines and cosines.
;;;
;;; Parts removes the share of R whose own integral is rational. What is left has simple poles in
;;; z = e^x or e^(ix), and each pole starts a ladder of polylogarithms.

(define-library (calculisp integrate special periodic)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify) (calculisp calculus)
          (calculisp integrate finishing) (calculisp integrate rational)
          (calculisp integrate search) (calculisp integrate textbook)
          (calculisp integrate trigonometric) (calculisp integrate special polylogarithms))
  (export integrate-polynomial-times-periodic))

(define (integrate-polynomial-times-periodic f x)
  (receive (P R) (polynomial-and-rest f x)
    (and-let* (((not (eqv? P 1)))
               (z (unused-variable f))
               (family (or (family-in R x) hyperbolic))
               (found (in-powers-of-exponential (as-exponentials R family x) z x))
               ((free-of? (cdr found) x))
               ((rational-in? (cdr found) z))
               ((expandable? (cdr found)))
               (r (rf-reduce-powers (expr->rf (cdr found))))
               ((not (rf-free? r (list z))))
               (solution (integrate-cheaply R x)))
      (receive (logarithms others)
          (partition (lambda (term) (pair? (calls-in term '(log atan atanh acoth root-sum) x)))
                     (spread-terms (tidy-antiderivative (solution-antiderivative solution) x R) x))
        (let ((plain (remove (lambda (term) (polynomial-in? term x)) others)))
          (cond ((null? logarithms) #f)
                ((null? plain) (special-solution f x (over-exponential P r z (car found) x)))
                (else (by-parts-in-part f x P R (add-all plain)))))))))

;; Parts removes V, the share of R's integral that has no logarithms.
(define (by-parts-in-part f x P R v)
  (let ((rest (remainder-of R v x)))
    (and-let* ((one (integrate-part (mul P rest) x))
               (other (integrate-part (distribute (differentiate P x) v) x)))
      (solved 'reduction f x
              (add (distribute P v) (solution-antiderivative one)
                   (neg (solution-antiderivative other)))
              `((how . "Integrate by parts the share that needs no polylogarithm.")
                (term . ,(mul P v)))
              one other))))

;; R - v', in a normal form that shows what has cancelled.
(define (remainder-of R v x)
  (let ((difference (sub R (differentiate v x))))
    (if-let (family (family-in difference x))
      (or (normal-trigonometric-form difference family x) difference)
      (rational-normal difference))))

;; R(z)/z is a sum of c/(z - pole), and z/(z - pole) is -Li(0, z/pole).
(define (over-exponential P r z value x)
  (let* ((rate (slope (natural-exponent value x) x))
         (step (rational-gcd (append-map (lambda (p) (map caar (rf-terms p (list z))))
                                         (list (rf-numerator r) (rf-denominator r)))))
         (rate (mul step rate))
         (value (pow value step))
         (thinned (lambda (p)
                    (rf-sum (map (lambda (term)
                                   (* (cdr term) (expt (kernel->rf z) (/ (caar term) step))))
                                 (rf-terms p (list z))))))
         (fraction (/ (thinned (rf-numerator r)) (thinned (rf-denominator r)) (kernel->rf z))))
    (receive (polynomial repeated simple) (polynomial-repeated-simple fraction z)
      (and (eqv? polynomial 0)
           (eqv? repeated 0)
           (sum-over-poles simple z
                           (lambda (pole)
                             (if (eqv? pole 0)
                                 (integral-of-polynomial P x)
                                 (ladder (neg (div P rate)) 0
                                         (mul (tidy-constant (div 1 pole)) value)
                                         (lambda (G) (div (differentiate G x) rate))))))))))
