;;; Deciding whether an expression is zero, where a wrong guess would give a wrong answer.
;;;
;;; A pivot of a matrix, or the first term of a series, must really not be zero, and
;;; sin^2 x + cos^2 x - 1 does not look it. So "no" needs a point where the value is not zero,
;;; and "yes" needs a proof.

(define-library (calculisp polynomial vanishing)
  (import (calculisp expression core))
  (export vanishes?))

;; WHO is the procedure to name in the error, if neither can be found.
(define (vanishes? who e)
  (if (number? e)
      (zero? e)
      (let ((verdicts (map (lambda (point) (compare-at e 0 point)) (sample-points e))))
        (cond ((memq 'different verdicts) #f)
              ((proved-zero? e) #t)
              ((or (not (memq 'same verdicts)) (evidently-nonzero? e)) #f)
              (else (error (string-append (symbol->string who) ": cannot decide if this is zero:")
                           (present e)))))))

;; For values too small to measure, such as exp(-1000).
(define (evidently-nonzero? e)
  (or (known-positive? e)
      (known-negative? e)
      (every symbol? (rf-kernels (expr->rf e)))))
