;;; Factors that come out of a radical.
;;;
;;; The root of x^2 + 2x + 1 is not x + 1, but their ratio is constant on each side of -1. Such a
;;; ratio has derivative zero, so it can stand outside the integral, written just as it is.

(define-library (calculisp integrate radicals outside)
  (import (calculisp expression) (calculisp simplify) (calculisp integrate search)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals simple)
          (calculisp integrate radicals substitution) (calculisp integrate radicals writing))
  (export piecewise-constant? integrate-with-factor-outside write-with-best-constant
          integrate-without-false-root))

(define (piecewise-constant? radical)
  (null? (radical-divisor radical)))

;; The solution for r H, by way of the plain radical that has the divisor of H.
(define (integrate-with-factor-outside r radical)
  (let* ((field (radical-field radical))
         (n (radical-index radical))
         (radicand (apply * (map (lambda (entry) (expt (car entry) (* (- n) (cdr entry))))
                                 (radical-divisor radical))))
         (plain (with-principal-root field radicand n))
         (factor (mul (write-multiple 1 radical) (write-element (newest-root plain) plain))))
    (and-let* ((inner (integrate-in (/ r (newest-root plain)) plain)))
      (radical-step 'constant-multiple (times-radical r radical) field
                    (mul factor (solution-antiderivative inner))
                    `((factor . ,factor))
                    inner))))

;; The expression for a H, where a' = r and H is piecewise constant, so that any constant may be
;; added to a. One that makes a vanish where H jumps avoids a jump; another may make a factor.
(define (write-with-best-constant a r radical)
  (define field (radical-field radical))
  (define (written a) (write-compactly (times-radical a radical) field))
  (define (vanishing-at p)
    (and-let* ((value (rf-modulo a p (field-t field)))
               ((constant-in-radicals? value field)))
      (written (- a value))))
  (let* ((repeated (filter (lambda (factor) (> (cdr factor) 1)) (factors-in r field)))
         (short (apply smallest (written a) (map vanishing-at (map car repeated))))
         (continuous (vanishing-at (jump-polynomial radical))))
    (if (and continuous (<= (expression-size continuous) (* 2 (expression-size short))))
        continuous
        short)))

;; The polynomial at whose zeros a piecewise constant radical may jump.
(define (jump-polynomial radical)
  (let* ((field (radical-field radical))
         (radicands (filter (lambda (p) (rational-element? p field))
                            (map root-radicand (roots-behind (radical-element radical) field)))))
    (apply * (delete-duplicates
              (append-map (lambda (p) (map car (factors-in (rf-numerator p) field))) radicands)))))

;; The solution for f dt, where `root`, such as (c t^n)^(1/n), is a rational multiple of the
;; piecewise constant `radical`. A parameter stands in for that.
(define (integrate-without-false-root root radical f field)
  (let* ((name (string->symbol (string-append "the factor " (number->string (field-depth field)))))
         (new (field-with-variable field (field-value field)))
         (u (field-t new))
         (image (* (kernel->rf name) (at-variable (cofactor (root-kernel root) radical) u field))))
    (carry-roots f field new `((,(field-t field) . ,u) (,(root-kernel root) . ,image))
      (lambda (g new)
        (and-let* ((inner (integrate-in g new))
                   (factor (write-multiple 1 radical)))
          (radical-step 'constant-root f field
                        (substitute (solution-antiderivative inner) name factor)
                        (explained "The root is a rational function times a constant factor.")))))))
