;;; Functions that never settle, such as sin x at infinity.
;;;
;;; An unbounded angle, a phase, is replaced by a swing: an unknown of which nothing is assumed.
;;; If the limit comes out the same for every value of the swing, it is the limit. That is the
;;; squeeze theorem: x sin(1/x) is x sin(s), which tends to 0.
;;;
;;; To prove that there is no limit, the phase is pinned to one angle instead. It passes that angle
;;; in each turn, so this is the limit along a sequence of points; and two of those may differ.

(define-library (calculisp limit oscillation)
  (import (calculisp base budget) (calculisp expression) (calculisp series))
  (export with-oscillation compare-limits symbolic-limit? finite-limit?))

;; (limit-with last-resort) computes a limit, or #f. This gives it, or `undefined`, or #f.
(define (with-oscillation limit-with)
  (let* ((periodic? #f)
         (value (limit-with (oscillating-forms (lambda () (set! periodic? #t) #f)))))
    (cond ((and value (not (swinging? value))) value)
          ((and periodic? (differs-along-sequences? limit-with)) 'undefined)
          (else #f))))

;; The last two close in on the zeros of sin and cos, where a quotient may be huge.
(define (pinned-angles)
  (let ((tiny (formula (exp (- (expt large 2))))))
    (append (map (lambda (k) (mul k 'pi)) '(1/4 0 1/2 -1/2 1 1/3 2))
            (list tiny (formula (- (/ pi 2) tiny))))))

(define (differs-along-sequences? limit-with)
  (let next ((angles (pinned-angles)) (seen '()))
    (and (pair? angles)
         (let ((value (limit-with (oscillating-forms (lambda () (car angles))))))
           (cond ((not value) (next (cdr angles) seen))
                 ((any (lambda (other) (eq? (compare-limits value other) 'different)) seen))
                 (else (next (cdr angles) (cons value seen))))))))

;; `same`, `different`, or #f if that depends on a parameter or a swing.
(define (compare-limits a b)
  (cond ((same? a b) 'same)
        ((or (symbolic-limit? a) (symbolic-limit? b)) 'different)
        (else (let ((gap (sub a b)))
                (cond ((zero-constant? gap) 'same)
                      ((or (constant? gap) (if-defined (lambda () (constant-sign gap)))) 'different)
                      (else #f))))))

(define (symbolic-limit? value) (or (eq? value 'undefined) (infinite-point? value)))

(define (finite-limit? value) (and value (not (symbolic-limit? value))))

;;; A last resort for `tame`. (pin) is the angle for the first phase, or #f to let it swing.

(define (oscillating-forms pin)
  (define phases '())
  (define pinned? #f)

  ;; An angle that has the same sine and cosine as the unbounded U, and a limit.
  (define (angle-of u)
    (or (any (lambda (entry) (angle-from u (car entry) (cdr entry))) phases)
        (let ((angle (and (null? phases) (eventual-sign u) (not (swinging? u)) (pin))))
          (when angle (set! pinned? #t))
          (set! phases (append phases (list (cons u (or angle (fresh-swing))))))
          (cdr (last phases)))))

  (define (periodic-form f u)
    (and (not (eventual-value u))
         (case f
           ((sin cos) (make-call f (angle-of u)))
           (else (let ((v (div (angle-of (formula (* 2 pi u))) (formula (* 2 pi)))))
                   (and pinned? (formula (+ (- u v) (floor v)))))))))

  (lambda (call)
    (and (eqv? (function-property (operator call) 'arity) 1)
         (let ((u (if-defined (lambda () (tame (argument call))))))
           (and (if u (not (complex-in? u)) (known-real? (argument call)))
                (or (and u
                         (memq (operator call) '(sin cos floor))
                         (if-defined (lambda () (periodic-form (operator call) u))))
                    (bounded-form call)))))))

;; If U is a rational multiple of the PHASE, and a bounded rest: the same with its ANGLE. So
;; sin(sqrt(x + 1)) and sin(sqrt x) swing together.
(define (angle-from u phase angle)
  (and-let* ((ratio (eventual-value (div u phase)))
             (multiple (plain-constant ratio))
             ((and (ratio? multiple) (not (zero? multiple))))
             (rest (sub u (distribute multiple phase)))
             ((eventual-value rest)))
    (add (mul multiple angle) rest)))

;; All that can be said of a CALL of a real argument, knowing nothing more of it.
(define (bounded-form call)
  (let* ((f (operator call))
         (u (argument call))
         (range (and (or (not (function-property f 'domain)) (known-real? call))
                     (function-property f 'range))))
    (cond ((eq? f 'floor) (sub u (swing-between 0 1)))
          ((eq? f 'abs) (mul u (swing-between -1 1)))
          ((and range (finite? (first range)) (finite? (second range)))
           (swing-between (exact (first range)) (exact (second range))))
          (else #f))))
