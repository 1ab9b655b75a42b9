;;; Marking what a student says, in words, of the convergence of a series.

(define-library (calculisp teach marking convergence)
  (import (calculisp base budget) (calculisp sum) (calculisp teach marking diagnosis)
          (calculisp teach marking marks) (calculisp teach marking wording))
  (export mark-convergence))

;; Each wording, with the plain one that takes its place. The order matters.
(define rewordings
  '(("n't " . " not ") ("never " . "not ") ("non-" . "not ") ("nonconv" . "not conv")
    ("fails to " . "not ") ("divergence test" . "") ("test for divergence" . "")
    ("unconditional" . "absolute")
    ("not converge absolutely" . "conditionally") ("not absolutely" . "conditionally")
    ("not conv" . "div") ("not div" . "conv")))

(define hedges '("sure" "know" "whether" "if " "may" "might" "perhaps" "?"))

(define (in-plain-words answer)
  (let ((text (string-trim (string-downcase (plain-text (string answer))))))
    (cond ((member text '("yes" "yes.")) "converges")
          ((member text '("no" "no.")) "diverges")
          (else (reworded text (map car rewordings) (map cdr rewordings))))))

(define (mark-convergence answer e k)
  (let ((text (in-plain-words answer)) (truth (convergence-answer e k)))
    (define (has? word) (and (string-contains text word) #t))
    (when (or (eq? (has? "conv") (has? "div")) (any has? hedges))
      (error "check-answer: expected converges or diverges, got" answer))
    (cond ((eq? truth 'unknown) (unsettled))
          ((not (eq? (has? "conv") (eq? truth 'converges)))
           (incorrect 'convergence "The series does not "
                      (if (has? "conv") "converge." "diverge.")))
          ((and (has? "conv") (or (has? "absolut") (has? "conditional")))
           (mark-absolute (not (has? "conditional")) e k))
          (else (correct)))))

;; Of the series of |T|. Parts that converge absolutely make no difference to it.
(define (absolute-outcome t k)
  (let* ((parts (oscillation-classes t k))
         (others (delete 'converges (map (lambda (part) (outcome-by-size part k))
                                         (if (null? parts) (list t) parts)))))
    (if (null? others) 'converges (or (only others) 'unknown))))

;; An oscillation that is bounded does no harm, and one that does not die away is of no help.
(define (outcome-by-size t k)
  (receive (oscillation size) (oscillation-and-size t k)
    (let ((verdict (and size (within-budget 5000 (lambda () (positive-verdict size k))))))
      (if (and verdict (or (eqv? oscillation 1) (regular-oscillation? oscillation k)
                           (and (converges? verdict) (bounded? oscillation k))))
          (verdict-outcome verdict)
          'unknown))))

(define (mark-absolute said-absolute? e k)
  (let ((truth (with-verdict e k (lambda (verdict t j) (absolute-outcome t j)))))
    (cond ((eq? truth 'unknown) (unsettled))
          ((eq? said-absolute? (eq? truth 'converges)) (correct))
          (else (incorrect 'convergence "It does converge. Look again at the absolute values.")))))
