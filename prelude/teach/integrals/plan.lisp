;;; Planning an integral as a course does it.
;;;
;;; A method makes one move: it trades the integral for a part that is done and a simpler integral,
;;; perhaps in a new variable. A plan is a move, with a plan for each integral that it leaves. The
;;; methods are tried in order, and the first move that leads all the way to standard integrals
;;; is kept. So the steps that are shown are the ones that find the answer.

(define-library (calculisp teach integrals plan)
  (import (calculisp base budget) (calculisp expression) (calculisp teach derivatives factored)
          (calculisp teach documents letters) (calculisp teach documents written)
          (calculisp teach integrals table))
  (export trade-return trade-blocks plan-factor plan-trade plan-integrand trade-done first-move?
          plan-parts plan-variable make-trade rewriting find-plan trade-integrands trade-variable
          new-letter returned by-quoting make-plan within-problem))

;; BLOCKS explain the move. The integral is DONE plus that of each of the INTEGRANDS with respect
;; to VARIABLE. After a substitution, RETURN is a pair of procedures of a result: one explains how
;; it is written in the old variable, and the other does that.
(define-record-type trade
  (make-trade blocks done integrands variable return)
  trade?
  (blocks trade-blocks)
  (done trade-done)
  (integrands trade-integrands)
  (variable trade-variable)
  (return trade-return))

(define (returned trade e) ((cdr (trade-return trade)) e))

;; A standard integral needs no trade.
(define (by-quoting f x) (and (standard-sum? f x) '(#f)))

(define (rewriting blocks integrand x) (make-trade blocks 0 (list integrand) x #f))

;; The plan for the integral of FACTOR times INTEGRAND. TRADE is #f for standard integrals.
(define-record-type plan
  (make-plan factor integrand variable trade parts)
  plan?
  (factor plan-factor)
  (integrand plan-integrand)
  (variable plan-variable)
  (trade plan-trade)
  (parts plan-parts))

(define most-moves 9)

;; The problems that led to this one.
(define open-integrals (make-parameter '()))

(define (within-problem problem thunk)
  (parameterize ((open-integrals (cons problem (open-integrals)))) (thunk)))

(define (first-move?) (= (length (open-integrals)) 1))

;; Each of METHODS takes an integrand and its variable, and gives a trade, a list of them to try in
;; turn, or #f. The plan is #f if none works out.
(define (find-plan methods f x)
  (let*-values (((factor g) (constant-and-rest f x))
                ((problem) (list g x)))
    (define (carried-through trade)
      (let loop ((integrands (if trade (integrals-left trade) '())) (parts '()))
        (if (null? integrands)
            (make-plan factor g x trade (reverse parts))
            (and-let* ((part (find-plan methods (car integrands) (trade-variable trade))))
              (loop (cdr integrands) (cons part parts))))))
    (define (carried-through-by method)
      (and-let* ((trades (method g x)))
        (any carried-through (if (trade? trades) (list trades) trades))))
    (spend! (expression-size g))
    (cond ((and (pair? (open-integrals)) (standard-sum? g x)) (make-plan factor g x #f '()))
          ((or (member problem (open-integrals)) (>= (length (open-integrals)) most-moves)) #f)
          (else (within-problem problem (lambda () (any carried-through-by methods)))))))

;; A sum is taken apart at once unless it is all standard, and then its standard terms come first.
(define (integrals-left trade)
  (let ((x (trade-variable trade)))
    (append-map (lambda (f)
                  (receive (easy hard) (partition (lambda (term) (standard-sum? term x))
                                                  (terms-in-reading-order f))
                    (if (null? hard) (list f) (append easy hard))))
                (trade-integrands trade))))

;; A sum gives up a factor only if that clears it of fractions or of minus signs.
(define (constant-and-rest f x)
  (let* ((numbers (map numeric-factor (terms f)))
         (common (if (and (sum? f) (pair? (open-integrals))) (common-number numbers) 1)))
    (if (and (not (eqv? common 1)) (member (abs common) (map abs numbers)))
        (values common (distribute (/ common) f))
        (split-factors f x))))

;; A letter like NAME for which neither F nor any problem before it has a use.
(define (new-letter name f)
  (unused-letter name f (open-integrals)))
