;;; Periodic solutions that hold for every integer.
;;;
;;; The candidate pi n/2 solves sin(2x)/cos x = 0 only for even n. Once it is put in, the equation
;;; repeats itself in n, here every 4. So each remainder of n makes the sines constants, and a sign
;;; chart in n shows where the rest holds. The integers that pass are then written as whole
;;; classes d n + r, as rays such as |n| + 1, and as single values.

(define-library (calculisp solve families)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp solve line chart) (calculisp solve line places) (calculisp solve check)
          (calculisp solve equation))
  (export true-families in-period))

(define longest-cycle 120)
(define most-integers 600)

;; Solutions, each true for all integers n, that together are those of the periodic SOLUTION.
;; #f if they cannot be found.
(define (true-families solution equations)
  (define k (fresh-variable))
  (within-budget 3000
    (lambda ()
      (let* ((total (total-error equations (in-period solution k)))
             (cycle (fold lcm 1 (filter-map (lambda (e) (cycle-of e k))
                                            (subexpressions pair? total))))
             (sets (map (lambda (r) (zero-set (frozen total k r) k minus-infinity infinity))
                        (if (<= cycle longest-cycle) (iota cycle) (give-up)))))
        (map (lambda (index) (in-period solution index))
             (cover (lambda (n) (in-set? n (list-ref sets (modulo n cycle))))
                    (integers-around (append-map cdr (concatenate sets)) cycle)
                    cycle))))))

;; The periodic SOLUTION with the INDEX for n.
(define (in-period solution index)
  (define (at-index value)
    (let ((result (substitute value (any-integer) index)))
      (if (linear-coefficients result (any-integer)) (rf->expr (expr->rf result)) result)))
  (map (lambda (entry) (cons (car entry) (at-index (cdr entry)))) solution))

;; As written. It is 0 just where the SOLUTION is real and satisfies the EQUATIONS.
(define (total-error equations solution)
  `(+ ,@(map (lambda (e) `(abs ,(put-in solution (cons '- (operands e))))) equations)
      (* 0 ,@(map cdr solution))))

;; After how many steps of K the call E repeats itself, if it does.
(define (cycle-of e k)
  (and-let* ((period (function-formula (operator e) 'period (operands e)))
             (angle (if-defined (lambda () (build-canonical (argument e)))))
             (line (linear-coefficients angle k))
             (turns (rational-ratio (first line) period)))
    (denominator turns)))

;; E with the value that each repeating call has at K = R. The angle must still be real.
(define (frozen e k r)
  (if (pair? e)
      (let ((inner (cons (operator e) (map (lambda (part) (frozen part k r)) (operands e)))))
        (if (cycle-of e k)
            `(,(operator e) (+ ,(substitute (build-canonical (argument e)) k r)
                               (* 0 ,(argument inner))))
            inner))
      e))

;; Consecutive integers that reach a whole CYCLE beyond the ENDS on each side.
(define (integers-around ends cycle)
  (let* ((places (map place->number (remove infinite-point? ends)))
         (least (- (floor (reduce min 0 places)) cycle 1))
         (most (+ (ceiling (reduce max 0 places)) cycle 1)))
    (when (> (- most least) most-integers) (give-up))
    (iota (- most least -1) least)))

;; Formulas in n for the integers that pass HOLDS?, whose pattern beyond WINDOW repeats by CYCLE.
(define (cover holds? window cycle)
  (define n (any-integer))
  (define left (filter holds? window))
  (define (left? j) (memv j left))
  (define (claim! members index) (set! left (lset-difference = left members)) (list index))
  (define (ray members step)
    (let ((run (take-while left? members)))
      (if (> (* (length run) (abs step)) (- cycle 1))
          (claim! run (formula (+ ,(last run) (* step (abs n)))))
          '())))
  (define (class d r)
    (let ((members (filter (lambda (j) (= (modulo j d) r)) window)))
      (if (every left? members)
          (claim! members (add (mul d n) (if (> (* 2 r) d) (- r d) r)))
          (let ((downward (ray members (- d)))) (append downward (ray (reverse members) d))))))
  (let ((families (append-map (lambda (d) (append-map (lambda (r) (class d r)) (iota d)))
                              (filter (lambda (d) (= (modulo cycle d) 0)) (iota cycle 1)))))
    (append families left)))
