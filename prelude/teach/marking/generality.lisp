;;; Whether solutions of a differential equation are all of them.
;;;
;;; A family needs as many independent constants as the order. That is not enough: sin(C) e^(2x) has
;;; its constant, yet no C gives y(0) = 7. So the constants are solved for, in terms of initial
;;; values, and must come out real wherever those of the right answer do. Single solutions that a
;;; family lacks, as 1/(C - x) lacks 0, may be left out.

(define-library (calculisp teach marking generality)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp real) (calculisp calculus) (calculisp solve) (calculisp ode)
          (calculisp teach documents document) (calculisp teach documents written)
          (calculisp teach marking marks) (calculisp teach marking values))
  (export explicit-solution? mark-number-of-constants mark-reach))

(define (explicit-solution? solution problem)
  (every explicit-curve? solution (problem-functions problem)))

;; The number of initial values of Y that the equations leave free.
(define (order-of y problem) (- (length (derivatives-in (problem-equations problem) y)) 1))

(define (mark-number-of-constants solutions problem)
  (let ((order (apply + (map (lambda (y) (order-of y problem)) (problem-functions problem)))))
    (if (every (lambda (solution) (< (freedom solution problem) order)) solutions)
        (incorrect 'constant-of-integration "That is a solution, but the general one has "
                   (if (= order 1) "an arbitrary constant." (string order " free constants.")))
        (correct))))

;; The most initial values that the constants of the SOLUTION can set.
(define (freedom solution problem)
  (let ((constants (arbitrary-constants solution problem)))
    (if (and (pair? constants) (explicit-solution? solution problem))
        (rank (map (lambda (e) (map (lambda (c) (differentiate e c)) constants))
                   (initial-equations solution problem)))
        (length constants))))

;; Expressions in y, y', ... that are 0 along the SOLUTION, one for each initial value.
(define (initial-equations solution problem)
  (append-map (lambda (curve y)
                (iterates (lambda (e) (total-derivative e (problem-variable problem) y))
                          (difference-of-sides curve) (- (order-of y problem) 1)))
              solution (problem-functions problem)))

;;; The reach of a family

(define (mark-reach solutions expected problem)
  (define (constants solution) (arbitrary-constants solution problem))
  (define (families solutions) (filter (lambda (s) (pair? (constants s))) solutions))
  (define free (fold max 0 (map length (map constants expected))))
  (define (linear? family)
    (and (explicit-solution? family problem)
         (every (lambda (curve) (superposition (third curve) (constants family))) family)
         (>= (freedom family problem) free)))
  (define (renamed family)
    (put-in (map (lambda (c k) `(,c constant ,k)) (constants family) (iota free))
            (cons 'all family)))
  (define (bounded-constant? solution)  ; what it misses may lie between the points that are tried
    (any (lambda (part)
           (and (pair? (variables part)) (lset<= eq? (variables part) (constants solution))
                (receive (low high) (value-range part) (finite? (- high low)))))
         (subexpressions call? (add-all (map difference-of-sides solution)))))
  (define (fits family) (fits-of family free problem))
  (cond ((and (< (length (families solutions)) (length (families expected)))
              (not (one-slope? problem)))
         (unsettled))
        ((or (= free 0) (any linear? (families solutions))
             (lset<= equal? (map renamed (families expected)) (map renamed solutions)))
         (correct))
        ((and (any (lambda (family) (and (linear? family) (not (bounded-family? family problem))))
                   (families expected))
              (every (lambda (solution) (bounded-family? solution problem)) solutions))
         (incorrect 'incomplete "Those are solutions, but not all: no choice of your constants "
                    "gives a very large initial value."))
        ((map-all fits (map with-bars-in-logarithms (families solutions)))
         => (lambda (found)
              (worst (list (compare-reach (concatenate found) (map fits (families expected))
                                          free problem)
                           (if (any bounded-constant? solutions) (unsettled) (correct))))))
        (else (unsettled))))

;; Whether the values at one place stay between bounds, whatever the constants.
(define (bounded-family? solution problem)
  (define (bounded? curve)
    (receive (low high) (value-range (substitute (third curve) (problem-variable problem) 8/7))
      (finite? (- high low))))
  (and (explicit-solution? solution problem) (if-defined (lambda () (every bounded? solution)))))

;; Through each point, y'^2 = 1 has two solutions, so to reach every point is not enough.
(define (one-slope? problem)
  (let ((F (car (problem-equations problem))) (y (car (problem-functions problem))))
    (affine-parts F (primes-on y (order-in F y)))))

;; As in an antiderivative, ln u passes for ln|u|.
(define (with-bars-in-logarithms family)
  (define (barred e) (if (call-of? 'log e) (make-call 'log (make-abs (argument e))) e))
  (map (lambda (curve) (map-sides (lambda (side) (map-bottom-up barred side)) curve)) family))

;; The ways to fit the FAMILY to COUNT initial values, or #f if they are not known. Each is a pair
;; of lists: the values of the constants, and what is left of the equations with those put in.
(define (fits-of family count problem)
  (let ((constants (arbitrary-constants family problem))
        (equations (at-most count (initial-equations family problem))))
    (within-budget 1500
      (lambda ()
        (and-let* (((= (length constants) count))
                   (choices (solved-in-turn equations constants)))
          (map (lambda (choice)
                 (cons (map cdr choice) (map (lambda (e) (substitute-all e choice)) equations)))
               choices))))))

;; The alists of CONSTANTS that may make the EQUATIONS 0, or #f. Each equation gives one constant.
(define (solved-in-turn equations constants)
  (define (linear? c) (slope (car equations) c))
  (define (with-root c root)
    (and-let* ((rest (if-defined
                      (lambda ()
                        (solved-in-turn (map (lambda (e) (substitute e c root)) (cdr equations))
                                        (delete c constants))))))
      (map (lambda (choice) (alist-cons c (substitute-all root choice) choice)) rest)))
  (if (null? equations)
      '(())
      (any (lambda (c)
             (and-let* ((roots (roots-for (car equations) c))
                        (choices (map-all (lambda (root) (with-root c root)) roots)))
               (concatenate choices)))
           (sort constants (lambda (a b) (and (linear? a) (not (linear? b))))))))

;; Of a periodic family of roots, three will do.
(define (roots-for e c)
  (and-let* (((not (free-of? e c)))
             (n (fresh-variable))
             (roots (parameterize ((any-integer n)) (candidates e c)))
             ((and (pair? roots) (not (any unsolved? roots)) (free-of? (cons 'all roots) c))))
    (distinct (append-map (lambda (root) (map (lambda (k) (substitute root n k)) '(0 1 -1)))
                          roots))))

;; `reached` if one of the FITS is real and true at the POINT, `missed` if none is, or else #f.
(define (reach fits point)
  (define (realness value)
    (and-let* ((z (evaluate-precisely value point 40)))
      (if (<= (abs (imag-part z)) (* 1e-25 (+ 1 (magnitude z)))) 'same 'different)))
  (define (outcome fit)
    (spend! 1)
    (all-parts (append (map realness (car fit))
                       (map (lambda (gap) (compare-at gap 0 point)) (cdr fit)))))
  (fold (lambda (fit found)
          (if (eq? found 'reached)
              found
              (case (outcome fit) ((equal) 'reached) ((different) found) (else #f))))
        'missed fits))

;; A solution may hold on only a part of the line, so only places that GIVEN reaches count.
;; RIGHT has the fits of each family of the right answer, or #f.
(define (compare-reach given right count problem)
  (define (missed? point) (eq? (reach given point) 'missed))
  (define (mark-point point)
    (let ((outcomes (provided (and (missed? point) (missed? (nudged point)))
                      (map (lambda (fits) (and fits (reach fits point))) right))))
      (cond ((memq 'reached outcomes)
             (incorrect 'incomplete "Those are solutions, but not all: none has "
                        (phrases->string (listing (map value-equation (take (cdr point) count))))
                        " at " (value-equation (car point)) "."))
            ((memq #f outcomes) (unsettled))
            (else (correct)))))
  (define (mark-places places)
    (let ((reached (filter (lambda (points) (any reached? points))
                           (map (lambda (place) (initial-points place count problem)) places))))
      (and (pair? reached) (worst (map mark-point (concatenate reached))))))
  (define (reached? point) (eq? (reach given point) 'reached))
  (or (any mark-places '((1 1/7) (7) (30) (-1))) (unsettled)))

;; The formula for a constant may fail at a special point, but not beside it too.
(define (nudged point)
  (map (lambda (entry k) (cons (car entry) (* (cdr entry) (+ 1 (/ k 9973)))))
       point (iota (length point))))

(define heights '(7 -7 1/7 -1/7 1/7000000 -1/7000000 7000000 -7000000))

;; Points with x at the PLACE and all manner of initial values, at which the equations are real.
(define (initial-points place count problem)
  (let* ((x (problem-variable problem))
         (Fs (cons 'all (problem-equations problem)))
         (names (at-most count (append-map (lambda (y) (primes-up-to y (- (order-of y problem) 1)))
                                           (problem-functions problem))))
         (others (remove (lambda (entry) (memq (car entry) names)) (typical-setting Fs x))))
    (spend! (expt (length heights) count))
    (filter (lambda (point) (every (lambda (F) (evaluate-real-at F point)) (cdr Fs)))
            (map (lambda (start)
                   `((,x . ,place) ,@(map cons names (map * start (iota count 1))) ,@others))
                 (every-choice (make-list count heights))))))
