;;; Marking periodic families, such as the places π/2 + nπ or the asymptotes x = nπ.
;;;
;;; One set can be split into families in many ways, and with any letter for n. So their members
;;; within two common periods are listed, and marked like any other list.

(define-library (calculisp teach marking families)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp real) (calculisp teach documents document)
          (calculisp teach marking diagnosis) (calculisp teach marking marks)
          (calculisp teach marking proof) (calculisp teach marking values))
  (export counter mark-periodic assuming-integer))

;; The n of a family such as pi/2 + n pi, or #f.
(define (counter e known)
  (and e (not (special-value? e)) (only (lset-difference eq? (variables (exact-form e)) known))))

;; The ITEM for each integer N, which stands at START + N STEP.
(define-record-type family
  (make-family item n step start)
  family?
  (item family-item)
  (n family-n)
  (step family-step)
  (start family-start))

;; (MARK expected given), on their members if they are families. PLACE-OF gives an item's place, or
;; #f if it names none.
(define (mark-periodic expected given known place-of mark)
  (define (periodic? item) (counter (place-of item) known))
  (define (families items)
    (and-let* ((found (map-all (lambda (item) (families-of item (periodic? item) place-of)) items)))
      (concatenate found)))
  (define (members families period)
    (append-map (lambda (family) (members-within (mul 2 period) family place-of)) families))
  (cond ((not (and (any periodic? expected) (any place-of given))) (mark expected given))
        ((not (families expected)) (unsettled))
        ((not (any periodic? given))
         (incorrect 'incomplete "There are infinitely many: add n times the period."))
        ((and-let* ((right (families expected))
                    (found (families given))
                    (period (common-multiple (map family-step (append right found)))))
           (mark (members right period) (members found period))))
        (else (unsettled))))

;; (-1)^n pi/6 + n pi is two families: one for even n, and one for odd. #f if ITEM is none.
(define (families-of item n place-of)
  (define (family index)
    (and-let* ((item (replaced item n index))
               (line (linear-coefficients (expand-outer (exact-form (place-of item))) n))
               ((every (lambda (c) (and (constant? c) (evaluate-real-at c '()))) line)))
      (make-family item n (first line) (second line))))
  (and n (assuming-integer n
           (lambda ()
             (or (map-all family (list n)) (map-all family `((* 2 ,n) (+ (* 2 ,n) 1))))))))

(define (assuming-integer n thunk) (assuming-conditions (provided n `((integer ,n))) thunk))

(define (common-multiple steps)
  (let ((ratios (map (lambda (step) (div (car steps) step)) steps)))
    (and (every rational? ratios) (div (make-abs (car steps)) (rational-gcd ratios)))))

;; The members of the FAMILY whose places are in [0, WIDTH).
(define (members-within width family place-of)
  (let* ((item (family-item family))
         (gap (make-abs (family-step family)))
         (turns (exact (floor (+ 1e-9 (evaluate-real-at (div (family-start family) gap) '())))))
         (size (div width gap)))
    (spend! (/ (square size) 4))
    (map (lambda (k)
           (replaced (replaced item (place-of item)
                               (present (add (family-start family) (mul k gap))))
                     (family-n family) (mul k (div gap (family-step family)))))
         (iota size (- turns)))))
