;;; The command `integrate`, for antiderivatives and for definite integrals.

(define-library (calculisp integrate definite integrate)
  (import (calculisp base budget) (calculisp base notes) (calculisp expression)
          (calculisp simplify) (calculisp calculus) (calculisp series) (calculisp limit)
          (calculisp solve) (calculisp integrate driver) (calculisp integrate finishing)
          (calculisp integrate search) (calculisp integrate definite cases)
          (calculisp integrate definite methods))
  (export antiderivative-answer check-real-bound definite-answer)
  (public integrate))

;; An antiderivative of E with respect to X, or the integral from A to B. That may be +inf.0 or
;; -inf.0, or `undefined` if it diverges in another way. What is not found is held, as
;; (integral ...).
;;   (integrate '(* x (cos x)) 'x)  =>  (+ (* x (sin x)) (cos x))
;;   (integrate '(expt x x) 'x)  =>  (integral (expt x x) x)
;;   (integrate "1/(1 + x^2)" 'x 0 1)  =>  (/ pi 4)
;;   (integrate "exp(-x^2)" 'x '-inf 'inf)  =>  (sqrt pi)
;;   (integrate "1/x^2" 'x -1 1)  =>  +inf.0
(define (integrate e x . bounds)
  (unless (memv (length bounds) '(0 2))
    (error "integrate: expected a lower and an upper bound, got" bounds))
  (let ((x (check-variable 'integrate x))
        (bounds (map (lambda (bound) (check-real-bound bound)) bounds)))
    (on-entries (lambda (entry)
                  (note-absent-variable 'integrate (as-written entry 'integrate) x)
                  (on-each-side-of (canonical entry 'integrate)
                                   (lambda (f)
                                     (if (null? bounds)
                                         (antiderivative-answer f x note-jumps)
                                         (apply definite-with-notes f x bounds)))))
                e)))

(define (check-real-bound bound)
  (let ((point (canonical-point bound 'integrate)))
    (when (or (condition? point) (and (not (infinite-point? point)) (complex-value? point)))
      (error "integrate: expected a real number as a bound, got" (present point)))
    point))

(define (on-each-side-of f procedure)
  (cond ((call-of? '= f) (cons '= (map procedure (operands f))))
        ((condition? f) (error "integrate: expected an expression or an equation, got" (present f)))
        (else (procedure f))))

;;; Antiderivatives

;; (ON-JUMPS F f x) is shown the antiderivative, before its gaps are filled.
(define (antiderivative-answer f x (on-jumps (constantly #f)))
  (remembering
   (lambda ()
     (let* ((g (in-plain-terms f x))
            (F (solution-antiderivative (integral-solution g x))))
       (on-jumps F g x)
       (present (without-gaps F g x))))))

(define (note-jumps F f x)
  (for-each (lambda (suspect)
              (report-note 'integrate "the answer may jump where " (present suspect)
                           " is 0; for an area across such a place, give the bounds"))
            (or (within-budget 600 (lambda () (remaining-jumps F f x))) '())))

;; The methods know steps and corners only as sign and abs, and take a coefficient as it looks.
(define (in-plain-terms f x)
  (by-definitions '(max min) (pieces-as-steps (reveal-coefficients f (list x)) x)))

;;; Definite integrals

(define (definite-with-notes f x a b)
  (let* ((note #f)
         (answer (parameterize
                     ((on-doubt (lambda (c)
                                  (set! note (lambda () (note-doubt 'integrate "the answer" c)))))
                      (on-complex-stretch (lambda (low high)
                                            (set! note (lambda () (note-complex f low high))))))
                   (definite-answer f x a b))))
    (when (and note (call-of? 'integral answer)) (note))
    answer))

(define (note-complex f low high)
  (report-note 'integrate "the integrand is not real between " (present low) " and " (present high)
               (if (equal? (present f) (with-real-roots (present f)))
                   ""
                   "; the real roots are cbrt and root")))

;; The variable is bound, so it gets a name of which nothing is assumed.
(define (definite-answer f x a b)
  (let* ((t (fresh-variable))
         (g (reveal-coefficients (substitute (exactify (evaluate-derivatives f)) x t) (list t)))
         (value (definite-integral g t (exactify a) (exactify b))))
    (present (cond ((not value) (canonical `(integral ,(present f) ,x ,(present a) ,(present b))))
                   ((and (finite-limit? value) (has-decimals? (list 'all f a b)))
                    (decimal-coefficient value))
                   (else value)))))
