;;; The three marks.
;;;
;;; `correct` needs a proof, and `incorrect` a place at which the answer is seen to be wrong. With
;;; neither, the mark is `undecided`. A hint is made of strings, and expressions as written.

(define-library (calculisp teach marking marks)
  (import (calculisp notation))
  (export correct incorrect sentence correct? incorrect? mark-rule mark-hint with-remark worst
          unsettled worst-in-turn))

(define (correct) (list 'correct))
(define (unsettled) (list 'undecided))
(define (incorrect rule . phrases) (list 'incorrect rule (sentence phrases)))

(define (correct? mark) (eq? (car mark) 'correct))
(define (incorrect? mark) (eq? (car mark) 'incorrect))
(define (mark-rule mark) (and (incorrect? mark) (second mark)))
(define (mark-hint mark) (third mark))

(define (sentence phrases)
  (define (text phrase)
    (let ((whole (if (string? phrase) phrase (one-line phrase))))
      (if (> (string-length whole) 1000) (string (substring whole 0 100) "…") whole)))
  (string-trim (string-join (map text phrases) "")))

;; The incorrect MARK, with more to its hint.
(define (with-remark mark . phrases)
  (apply incorrect (mark-rule mark) (mark-hint mark) " " phrases))

;; The mark of a whole whose parts have MARKS.
(define (worst marks)
  (or (find incorrect? marks) (if (every correct? marks) (correct) (unsettled))))

;; The same for the marks that THUNKS give, of which none is called once one is incorrect.
(define (worst-in-turn . thunks)
  (fold (lambda (thunk mark) (if (incorrect? mark) mark (worst (list mark (thunk)))))
        (correct) thunks))
