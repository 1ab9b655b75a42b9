;;; Checking a candidate solution against the equation as it was written.
;;;
;;; Simplifying hides the places where an equation means nothing: (x^2 - 1)/(x - 1) = 2 looks like
;;; x = 1. And squaring both sides lets in solutions that the equation does not have.

(define-library (calculisp solve check)
  (import (calculisp expression core) (calculisp polynomial vanishing))
  (export defined-at? real-solution? fails-somewhere?))

;;; An assignment is an association list from unknowns to canonical values.

;; Whether the written equation divides by no zero.
(define (defined-at? written assignment)
  (every (lambda (divisor)
           (and-let* ((e (canonical divisor))
                      (value (if-defined (lambda () (substitute-all e assignment)))))
             (not (vanishes? 'solve value))))
         (divisors written)))

(define (divisors e)
  (if (pair? e)
      (append (case (car e)
                ((/) (if (null? (cddr e)) (cdr e) (cddr e)))
                ((log) (cdr e))
                ((tan sec) `((cos ,(cadr e))))
                ((cot csc) `((sin ,(cadr e))))
                ((expt) (if (known-negative? (canonical (third e))) (list (second e)) '()))
                (else '()))
              (append-map divisors (cdr e)))
      '()))

;; Whether the values are real, and make the two sides real and equal. With parameters, it is
;; enough that some values of them do: sqrt x = a has the solution a^2, if a >= 0.
(define (real-solution? written assignment)
  (let ((found (verdicts written assignment)))
    (or (memq 'holds found) (not (memq 'fails found)))))

(define (fails-somewhere? written assignment)
  (memq 'fails (verdicts written assignment)))

(define (verdicts written assignment)
  (map (lambda (point) (verdict written assignment point))
       (trial-points (make-expression 'all (cons (canonical written) (map cdr assignment))))))

(define (trial-points e)
  (define (scaled point k) (map (lambda (entry) (cons (car entry) (* k (cdr entry)))) point))
  (if (constant? e)
      '(())
      (append-map (lambda (point) (map (lambda (k) (scaled point k)) '(1 1/20 20)))
                  (sample-points e))))

;; holds, fails, or unknown if nothing can be computed.
(define (verdict written assignment point)
  (let ((zs (map (lambda (entry) (evaluate-precisely (cdr entry) point 60)) assignment)))
    (cond ((not (every values zs)) 'unknown)
          ((any far-from-real? zs) 'fails)
          ((any (lambda (part) (complex-at? (put-in part assignment) point))
                (logarithms-and-roots written))
           'fails)
          (else (compare-sides (put-in written assignment) point)))))

(define (far-from-real? z) (> (abs (imag-part z)) (* 1e-40 (magnitude z))))

(define (put-in e assignment)
  (cond ((pair? e) (cons (car e) (map (lambda (part) (put-in part assignment)) (cdr e))))
        ((assq e assignment) => cdr)
        (else e)))

(define (compare-sides equation point)
  (case (compare-at (second equation) (third equation) point)
    ((same) 'holds)
    ((different) 'fails)
    (else 'unknown)))

(define (logarithms-and-roots e)
  (if (pair? e)
      (append (if (memq (car e) '(log sqrt)) (list e) '())
              (append-map logarithms-and-roots (cdr e)))
      '()))

(define (complex-at? e point)
  (and-let* ((z (evaluate-precisely e point 60)))
    (> (abs (imag-part z)) 1e-20)))
