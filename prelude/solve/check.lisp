;;; Checking a candidate solution against the equation as it was written.
;;;
;;; Simplifying hides the places where an equation means nothing: (x^2 - 1)/(x - 1) = 2 looks like
;;; x = 1. And squaring both sides lets in solutions that the equation does not have.

(define-library (calculisp solve check)
  (import (calculisp expression core) (calculisp polynomial vanishing))
  (export defined-at? real-solution?))

;;; An assignment is an association list from unknowns to canonical values.

;; Whether the written equation divides by no zero.
(define (defined-at? written assignment)
  (every (lambda (divisor)
           (and-let* ((value (if-defined (lambda () (substitute-all (canonical divisor) assignment)))))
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
  (let* ((values (map cdr assignment))
         (everything (make-expression 'unknown-function (cons (canonical written) values)))
         (verdicts (map (lambda (point) (verdict written assignment point)) (trial-points everything))))
    (or (memq 'holds verdicts) (not (memq 'fails verdicts)))))

(define (trial-points e)
  (let ((points (sample-points e)))
    (append points
            (append-map (lambda (scale)
                          (map (lambda (point)
                                 (map (lambda (entry) (cons (car entry) (* scale (cdr entry)))) point))
                               points))
                        (if (constant? e) '() '(1/20 20))))))

;; holds, fails, or unknown if nothing can be computed.
(define (verdict written assignment point)
  (let ((zs (map (lambda (entry) (evaluate-precisely (cdr entry) point 60)) assignment)))
    (cond ((not (every values zs)) 'unknown)
          ((any far-from-real? zs) 'fails)
          (else (compare-sides (put-in written assignment) point)))))

(define (far-from-real? z) (> (abs (imag-part z)) (* 1e-40 (magnitude z))))

(define (put-in e assignment)
  (cond ((pair? e) (cons (car e) (map (lambda (part) (put-in part assignment)) (cdr e))))
        ((assq e assignment) => cdr)
        (else e)))

(define (compare-sides equation point)
  (case (compare-at (second equation) (third equation) point)
    ((same) (if (any (lambda (part) (complex-at? part point)) (logarithms-and-roots equation))
                'fails
                'holds))
    ((different) 'fails)
    (else 'unknown)))

(define (logarithms-and-roots e)
  (if (pair? e)
      (append (if (memq (car e) '(log sqrt)) (list e) '()) (append-map logarithms-and-roots (cdr e)))
      '()))

(define (complex-at? e point)
  (and-let* ((z (evaluate-precisely e point 60)))
    (> (abs (imag-part z)) 1e-20)))
