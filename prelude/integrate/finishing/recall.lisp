;;; Closing jumps, filling gaps and writing notes all ask the same questions of one antiderivative.
;;; Each is answered once.

(define-library (calculisp integrate finishing recall)
  (import (calculisp real))
  (export remembering recalled))

;; The facts that were assumed, and a table of the answers under them.
(define known-answers (make-parameter '(#f)))

(define (remembering thunk)
  (parameterize ((known-answers (cons (facts) (make-hash-table)))) (thunk)))

;; The QUESTION is a list of expressions, after a name.
(define (recalled question answer)
  (let ((known (known-answers)))
    (if (eq? (car known) (facts))
        (hash-table-intern! (cdr known) (expression-key question) answer)
        (answer))))
