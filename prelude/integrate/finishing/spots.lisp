;;; The places where a suspect is zero.
;;;
;;; A spot is one such place, or a row of them that repeats. Solving for spots is costly, and
;;; most turn out to be harmless. So where numbers can locate them all, those are looked at first.

(define-library (calculisp integrate finishing spots)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp solve) (calculisp integrate finishing probes)
          (calculisp integrate finishing recall))
  (export make-spot spot-place spot-angle spot-start spot-period sample-places index-at
          joined-spots period-of periodic-in? spots-of in-angle common-period never-zero-on?
          zeros-and-breaks spot-turns))

;; The place where the ANGLE, which is linear in x, has the value START. With a PERIOD, all those
;; where it has one of the values START + n PERIOD.
(define-record-type <spot>
  (make-spot angle start period)
  spot?
  (angle spot-angle)
  (start spot-start)
  (period spot-period))

(define (spot-place spot x (n 0))
  (invert-linear (spot-angle spot) (add (spot-start spot) (mul n (or (spot-period spot) 0))) x))

;; Those of its places that stand for all.
(define (sample-places spot x)
  (map (lambda (n) (spot-place spot x n)) (spot-turns spot)))

(define (spot-turns spot) (if (spot-period spot) sample-turns '(0)))
(define sample-turns '(0 1 -2))

;; The n for which the SPOT has this ANGLE.
(define (index-at spot angle) (distribute (div 1 (spot-period spot)) (sub angle (spot-start spot))))

;; The SPOTS as one with a shorter period, if they are evenly spaced.
(define (joined-spots spots)
  (or (and-let* ((whole (spot-period (car spots)))
                 ((every (lambda (spot) (equal? (spot-period spot) whole)) spots))
                 (period (div whole (length spots)))
                 (start (last (sort-places (map spot-start spots))))
                 ((every (lambda (spot) (exact-integer? (div (sub (spot-start spot) start) period)))
                         spots)))
        (list (make-spot (spot-angle (car spots)) start period)))
      spots))

;;; Periods

;; Of a CALL with a linear argument; 1 for the steps of floor.
(define (period-of call x)
  (and-let* ((rate (slope (argument call) x)))
    (div (or (function-formula (operator call) 'period (operands call)) 1) (make-abs rate))))

;; The least common period of the circular functions and floors in F, or #f.
(define (common-period f x)
  (and-let* ((periods (map (lambda (call) (period-of call x)) (calls-in f repeating x)))
             ((and (pair? periods) (every values periods)))
             (ratios (map (lambda (period) (rational-ratio (car periods) period)) periods))
             ((every ratio? ratios)))
    (div (car periods) (rational-gcd ratios))))

(define periodic-functions (delete 'floor repeating))

(define (periodic-in? g x)
  (let ((calls (calls-in g periodic-functions x)))
    (and (pair? calls)
         (every (lambda (call) (slope (argument call) x)) calls)
         (free-of? (fold (lambda (call e) (replaced e call 0)) g calls) x))))

;;; Finding spots

;; The spots at which the suspect G of F is zero, or #f if they cannot be found. There are none to
;; speak of, if it is plain that no place where G is zero MATTERS?.
(define (spots-of g F x matters?)
  (define (once question find)
    (recalled `(,question ,g ,x
                          ,@(if (contains-operator? g repeating) (calls-in F repeating x) '()))
              (lambda () (within-budget 300 (lambda () (find g F x))))))
  (let ((rough (and (not (or (slope g x) (plain-sinusoid? g x))) (once 'rough rough-places))))
    (if (and rough (not (any matters? rough)))
        '()
        (once 'exact exact-spots))))

(define (exact-spots g F x)
  (define (single zeros) (map (lambda (zero) (make-spot x zero #f)) zeros))
  (cond ((slope g x) (list (make-spot g 0 #f)))
        ((polynomial-in? g x) (single (polynomial-zeros (expr->rf g) x)))
        ((never-zero-on? g x minus-infinity infinity) '())
        ((periodic-in? g x) (periodic-spots g F x))
        (else (single (zeros-and-breaks g x minus-infinity infinity)))))

;; Interval arithmetic often shows this at once.
(define (never-zero-on? g x low high)
  (and (equal? (variables g) (list x))
       (free-of? g imaginary-unit)
       (steady-sign g x (window-end low -1) (window-end high 1))))

;; The places strictly between LOW and HIGH where G is zero, or breaks.
(define (zeros-and-breaks g x low high)
  (sort-places (ranging-freely x (lambda () (sign-changes (list g) x low high)))))

;; One period of F, or else of G, holds the start of each. It is the one that ends at 0.
(define (periodic-spots g F x)
  (let* ((angle (argument (car (calls-in g repeating x))))
         (t (fresh-variable))
         (h (in-angle g angle x t))
         (plain? (plain-sinusoid? g x))
         (own (if plain? (formula (tan t)) h))  ; the zeros of sin and cos have the period of tan
         (others (map (lambda (call) (in-angle call angle x t)) (calls-in F repeating x)))
         (period (or (common-period (cons* 'all own others) t) (common-period own t) (give-up))))
    (define (starts)
      (cond (plain? (half-turns-back (if (call-of? 'sin h) 0 (div 'pi -2)) period))
            ((and (null? (facts)) (pair? (cdr (variables h))))
             (give-up))                 ; whether a + b sin t has zeros depends on a and b
            (else (cons 0 (zeros-and-breaks h t (neg period) 0)))))
    (map (lambda (start) (make-spot angle start period))
         (recalled (list 'starts g x period) starts))))

(define (plain-sinusoid? g x) (and (memq (operator g) '(sin cos)) (slope (argument g) x)))

(define (half-turns-back start period)
  (let ((count (div period 'pi)))
    (spend! count)
    (map (lambda (k) (sub start (mul k 'pi))) (iota count))))

;; E in terms of T, which is the ANGLE.
(define (in-angle e angle x t) (with-arguments-expanded (substitute e x (invert-linear angle t x))))

;;; Rough places

;; Floats for the zeros of G, or for those that stand for all; or #f. G must be algebraic in x, or
;; in the tangent of half an angle.
(define (rough-places g F x)
  (and-let* (((equal? (variables g) (list x)))
             (places (if (contains-operator? g repeating)
                         (rough-angles g F x)
                         (zeros-of-norm g x))))
    (filter (lambda (place) (vanishes-near? g x place)) places)))

;; The norm, which is the product of all the conjugates, is a polynomial.
(define (zeros-of-norm g x)
  (and-let* (((expandable? g))
             (r (expr->rf g))
             ((not (eqv? r 0)))
             (inverse (rationalised (/ r) (rf-relations r)))
             (coefficients (rf-coefficients (rf-denominator inverse) x))
             ((every number? coefficients))
             ((<= (length coefficients) 40)))
    (map (lambda (interval) (inexact (car interval))) (real-root-intervals coefficients 60))))

;; With u = tan(angle/2), one turn of the angle holds each real u once, and the pole at pi.
(define (rough-angles g F x)
  (and-let* (((periodic-in? g x))
             (angle (common-angle (list 'both g F) circular x))
             ((equal? (variables angle) (list x)))
             (u (kernel->rf x))
             (sine (/ (* 2 u) (+ 1 (* u u))))
             (cosine (/ (- 1 (* u u)) (+ 1 (* u u))))
             (in-u (lambda (call)
                     (cons call (rf->expr (as-sine-and-cosine call circular angle sine cosine x)))))
             (calls (calls-in g (family-names circular) x))
             (zeros (zeros-of-norm (substitute-all g (map in-u calls)) x))
             (place (invert-linear angle x x))
             (half-turn (acos -1)))
    (append-map (lambda (start)
                  (map (lambda (n) (evaluate-at place `((,x . ,(+ start (* 2 n half-turn))))))
                       sample-turns))
                (cons half-turn (map (lambda (zero) (* 2 (atan zero))) zeros)))))
