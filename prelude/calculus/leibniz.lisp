;;; When the derivative may go inside an integral or a sum, and what the bounds add.

(define-library (calculisp calculus leibniz)
  (import (calculisp base budget) (calculisp expression) (calculisp real))
  (export value-at moving-bounds leibniz-applies? power-term? fixed-and-finite?))

(define (value-at e t place) (substitute (build-canonical e) t (build-canonical place)))

;; f(b) b' - f(a) a', or #f if f has no value at a bound that moves.
(define (moving-bounds f t a b x construct)
  (define (flow bound)
    (if (free-of? bound x)
        0
        (construct '* (list (value-at f t bound) (construct 'derivative (list bound x))))))
  (if-defined (lambda ()
                (cond ((free-of? a x) (flow b))
                      ((free-of? b x) (construct '- (list (flow a))))
                      (else (construct '- (list (flow b) (flow a))))))))

;; The rule fails if the integrand has a jump that moves with x, or if x sets the frequency of a
;; sinusoid that runs undamped to infinity. A pole that moves only makes the result diverge.
(define (leibniz-applies? integrand t bounds x)
  (define (moves? e) (not (or (free-of? e x) (free-of? e t))))
  (define (divisors e) (filter moves? (append-map own-divisors (subexpressions pair? e))))
  (define (moving-jump? part)
    (case (operator part)
      ((piecewise) (any moves? (map second (piecewise-clauses part))))
      ((atan tanh erf exp) (not (every known-positive? (divisors part))))
      (else (or (and (function-property (operator part) 'jumps) (moves? part))
                (any (lambda (divisor) (and (call-of? 'abs divisor) (moves? divisor)))
                     (own-divisors part))))))
  (let ((f (build-canonical integrand)))
    (not (or (any moving-jump? (subexpressions pair? f))
             (and (not (free-of? (cons 'all bounds) infinity))
                  (any moves? (calls-in f oscillating-functions t))
                  (not (any (lambda (factor) (exponential? factor t)) (factors f))))))))

;; c (x - a)^n, with no x in c or n.
(define (power-term? f x)
  (receive (constant rest) (split-factors (build-canonical f) x)
    (and (power? rest) (free-of? (exponent rest) x) (slope (base rest) x))))

(define (fixed-and-finite? bound x) (and (free-of? bound x) (free-of? bound infinity)))
