;;; What a worked limit talks about: where x is going, and what each part does on the way.
;;;
;;; The methods choose their steps by asking `find-limit` about the parts. So a step is only shown
;;; if its condition holds, and the working cannot disagree with `limit`.

(define-library (calculisp teach limits forms)
  (import (calculisp expression) (calculisp series) (calculisp limit)
          (calculisp teach documents document) (calculisp teach documents written))
  (export the-side the-point the-variable heading-for from-side varies? limit-of has-limit?
          size-in-limit vanishing? unbounded? sign-near indeterminate-quotient infinities-clash?
          lim-written lim shown-quotient result-of tendencies))

(define-record-type destination
  (make-destination x a side limits)
  destination?
  (x destination-variable)
  (a destination-point)
  (side destination-side)
  (limits known-limits))

(define current-destination (make-parameter #f))

(define (heading-for x a side thunk)
  (parameterize ((current-destination (make-destination x a side (make-hash-table)))) (thunk)))

(define (the-variable) (destination-variable (current-destination)))
(define (the-point) (destination-point (current-destination)))
(define (the-side) (destination-side (current-destination)))

(define (from-side side thunk) (heading-for (the-variable) (the-point) side thunk))

(define (varies? e) (not (free-of? e (the-variable))))

;;; What a part does.

(define (limit-of e)
  (hash-table-intern! (known-limits (current-destination)) (expression-key e)
                      (lambda ()
                        (and-let* ((value (find-limit e (the-variable) (the-point) (the-side))))
                          (plain-constant value)))))

(define (has-limit? e) (not (memq (limit-of e) '(#f undefined))))

;; `zero`, `finite` or `infinite`, or #f if E has no such size.
(define (size-in-limit e)
  (let ((value (limit-of e)))
    (cond ((not value) #f)
          ((eq? value 'undefined) (and (eq? (limit-of (make-abs e)) infinity) 'infinite))
          ((infinite-point? value) 'infinite)
          (else (if (zero-constant? value) 'zero 'finite)))))

(define (vanishing? e) (eq? (size-in-limit e) 'zero))
(define (unbounded? e) (eq? (size-in-limit e) 'infinite))

;; 1 or -1, if E has that sign near the point.
(define (sign-near e)
  (let ((value (limit-of (make-call 'sign e))))
    (and (memv value '(1 -1)) value)))

;; If the quotient has the form 0/0 or ∞/∞: that, in words.
(define (indeterminate-quotient top bottom)
  (let ((size (size-in-limit top)))
    (and (eq? size (size-in-limit bottom))
         (case size
           ((zero) "The numerator and the denominator both tend to 0")
           ((infinite) "The numerator and the denominator both grow without bound")
           (else #f)))))

(define (infinities-clash? e)
  (and (sum? e)
       (let ((limits (map limit-of (filter unbounded? (terms e)))))
         (and (> (length limits) 1)
              (or (memq 'undefined limits) (> (length (delete-duplicates limits same?)) 1))))))

;;; Writing.

;; The limit of an expression as WRITTEN, and of a canonical one; a constant is its own.
(define (lim-written written)
  (written-limit written (the-variable) (present (the-point)) (the-side)))

(define (lim e) (if (varies? e) (lim-written (shown e)) (shown e)))

(define (shown-quotient top bottom) (written-quotient (shown top) (shown bottom)))

;; The block that gives the limit of E.
(define (result-of e)
  (let ((value (limit-of e)))
    (if (eq? value 'undefined)
        `(note "So " ,(lim e) " does not exist.")
        `(math ,(lim e) ,(shown value)))))

;; The phrases "u tends to 1 and v tends to 0".
(define (tendencies parts)
  (and-list (map (lambda (part) (list (shown part) " tends to " (shown (limit-of part)))) parts)))
