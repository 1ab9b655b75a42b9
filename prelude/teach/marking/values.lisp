;;; Marking values: one, or a list in any order.

(define-library (calculisp teach marking values)
  (import (calculisp base budget) (calculisp expression) (calculisp teach derivatives at-a-point)
          (calculisp teach marking compare) (calculisp teach marking diagnosis)
          (calculisp teach marking marks) (calculisp teach marking proof))
  (export special-value? infinite-value? compare-values equal-values? mark-for mark-value
          mark-collection all-parts approximate? last-place chunks))

(define (special-value? e) (or (eq? e 'undefined) (infinite-value? e)))
(define (infinite-value? e) (and (member e '(∞ (- ∞))) #t))

;; `equal`, `different` or #f. Either may be infinite or undefined.
(define (compare-values expected given)
  (cond ((or (special-value? expected) (special-value? given))
         (if (equal? expected given) 'equal 'different))
        ((not (if-defined (lambda () (exact-form given)))) 'different)
        ((and (approximate? expected) (evaluate-real-at (course-form given) '()))
         => (lambda (value)
              (let ((right (evaluate-at expected '())))
                (if (and right (< (magnitude (- value right)) (* 1e-8 (+ 1 (abs value)))))
                    'equal
                    'different))))
        (else (let ((outcome (compare expected given (where-real expected #f))))
                (if (list? outcome) 'different outcome)))))

;; Whether E has a decimal that is no more than the first digits of a number.
(define (approximate? e)
  (if (pair? e) (any approximate? e) (and (real? e) (inexact? e) (< (last-place e) 1e-8))))

;; The unit of the last digit that DECIMAL shows.
(define (last-place decimal)
  (let ((spelt (string->number (string "#e" (number->string decimal)))))
    (let loop ((unit 1/10))
      (if (integer? (/ spelt unit)) unit (loop (/ unit 10))))))

(define (equal-values? a b) (eq? (compare-values a b) 'equal))

;; The mark for an OUTCOME of compare-values. (WRONG) gives the one for different values.
(define (mark-for outcome wrong)
  (case outcome ((equal) (correct)) ((different) (wrong)) (else (unsettled))))

;; SUSPECTS has (rule hint value) for each usual mistake. Too many roads lead to 0 and 1 to say
;; which one was taken.
(define (mark-value expected given suspects)
  (define (guilty? suspect) (attempt (lambda () (equal-values? (third suspect) given))))
  (mark-for
   (compare-values expected given)
   (lambda ()
     (cond ((eq? expected 'undefined) (incorrect 'unknown "Is there a value at all?"))
           ((and (eq? given 'undefined) (infinite-value? expected))
            (incorrect 'unfinished "There is no finite value, but say more: is it ∞ or -∞?"))
           ((eq? given 'undefined) (incorrect 'unknown "There is a value."))
           ((and (infinite-value? given) (infinite-value? expected))
            (incorrect 'sign "The sign is wrong."))
           ((infinite-value? given) (incorrect 'unknown "The value is finite."))
           ((not (if-defined (lambda () (exact-form given))))
            (incorrect 'unfinished "That has no value: 0/0 or 1/0 is where the work begins."))
           ((infinite-value? expected) (incorrect 'unknown "The value is not finite."))
           ((not (constant? (exact-form given)))
            (incorrect 'unfinished "The answer is a number, but yours holds "
                       (car (variables (exact-form given))) "."))
           ((and (holds-unknown-function? given) (not (holds-unknown-function? expected)))
            (incorrect 'unfinished "Put in the values of the functions."))
           ((equal-values? `(- ,expected) given) (incorrect 'sign "The sign is wrong."))
           ((and (not (memv (exact-form given) '(0 1 -1))) (only (filter guilty? suspects)))
            => (lambda (suspect) (incorrect (first suspect) (second suspect))))
           (else (incorrect 'unknown "The value is not " given "."))))))

;;; Lists

;; Lists in any order. (COMPARE expected given) is as compare-values, and SHOW gives phrases.
(define (mark-collection expected given compare (show list))
  (let* ((table (map (lambda (b) (map (lambda (a) (compare a b)) expected)) given))
         (columns (if (null? given) (map (constantly '()) expected) (apply map list table)))
         (unmatched? (lambda (outcomes) (every (lambda (o) (eq? o 'different)) outcomes)))
         (missing (count unmatched? columns)))
    (cond ((list-index unmatched? table)
           => (lambda (index)
                (incorrect 'extra (sentence (show (list-ref given index))) " does not belong.")))
          ((> missing 0)
           (incorrect 'incomplete
                      (cond ((null? given) "There is at least one.")
                            ((= missing 1) "What you have is right, but one more is missing.")
                            (else "What you have is right, but more are missing."))))
          ((every (lambda (outcomes) (memq 'equal outcomes)) (append table columns)) (correct))
          (else (unsettled)))))

;; The outcome for two things whose parts have OUTCOMES.
(define (all-parts outcomes)
  (cond ((memq 'different outcomes) 'different)
        ((every values outcomes) 'equal)
        (else #f)))

(define (chunks items size)
  (if (<= (length items) size)
      (list items)
      (cons (take items size) (chunks (drop items size) size))))
