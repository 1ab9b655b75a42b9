;;; The derivatives of a curve, their zeros and their signs, as blocks of a worked solution.

(define-library (calculisp teach curves working)
  (import (calculisp expression) (calculisp polynomial) (calculisp calculus) (calculisp limit)
          (calculisp solve) (calculisp notation) (calculisp teach derivatives at-a-point)
          (calculisp teach derivatives factored) (calculisp teach derivatives tidy)
          (calculisp teach documents document) (calculisp teach equations signs)
          (calculisp teach equations writing))
  (export make-curve curve-chart studied-variable curve-low curve-high curve-name studying
          branches derivative-step critical-steps behaviour signs-step concavity-steps
          intervals-phrase f-prime studied-function f-at shown-branch note-at on-range))

;; The function is as written, and is studied from low to high.
(define-record-type curve
  (make-curve function variable low high)
  curve?
  (function studied-function)
  (variable studied-variable)
  (low curve-low)
  (high curve-high))

(define (on-range procedure curve . more)
  (apply procedure (studied-function curve) (studied-variable curve) (curve-low curve)
         (curve-high curve) more))

(define (curve-chart curve . orders) (apply on-range shape-chart curve orders))

(define (curve-name curve) (unused-name (studied-function curve) 'f))

;; f(x), f'(x) or f''(x).
(define (f-prime curve order)
  (if (= order 0)
      (list (curve-name curve) (studied-variable curve))
      (list 'derivative (f-prime curve (- order 1)) (studied-variable curve))))

(define (f-at curve place) (list (curve-name curve) (legible place)))

;;; The opening steps

;; Calls (WORKING curve) on the range, or on one period of it.
(define (studying e x low high orders working)
  (receive (from to) (range-to-study e x low high orders)
    (if (eq? from low)
        (append (domain-step e x low high "The function is defined")
                (working (make-curve e x low high)))
        `((step "Period." "The shape of the graph repeats after " ,(legible (sub to from))
                ", so it is enough to study " ,(shown-set (whole-range from to)) ".")
          ,@(domain-step e x from to "Within it, the function is defined")
          ,@(working (make-curve e x from to))
          (step "Repeat." "The same happens in every period.")))))

;; (low high formula) for each part of the graph that has a formula of its own.
(define (branches curve)
  (let ((e (studied-function curve)))
    (if (switches? e)
        (map (lambda (cell) (list (cell-low cell) (cell-high cell) (cell-formula cell)))
             (stretches (curve-chart curve)))
        (list (list (curve-low curve) (curve-high curve) (build-canonical e))))))

(define (tidy-derivative f x order)
  (if (= order 0)
      f
      (factored-form (differentiate (easiest (tidy-derivative f x (- order 1)) x) x))))

;; A small polynomial is multiplied out before it is differentiated again.
(define (easiest f x) (if (and (polynomial-in? f x) (< (degree-bound f) 7)) (expand-outer f) f))

(define (derivative-step curve order)
  (define x (studied-variable curve))
  (define all (branches curve))
  (define (alike? a b) (equal? (one-line a) (one-line b)))
  (define (blocks branch)
    (let ((f (third branch)))
      `(,@(provided (pair? (cdr all))
            `((note "On " ,(shown-branch branch) ", " (= ,(f-prime curve 0) ,(legible f))
                    ", so")))
        (equation ,(f-prime curve order)
                  ,@(delete-duplicates
                     (list (raw-derivative (if (= order 1) f (easiest (tidy-derivative f x 1) x)) x)
                           (legible (tidy-derivative f x order)))
                     alike?)))))
  (cons `(step ,(if (= order 1) "Differentiate." "Differentiate again."))
        (append-map blocks all)))

;; The derivative as it first comes out. With a root below, the quotient rule would stack fractions.
(define (raw-derivative f x)
  (define (times a b)
    (cond ((eqv? a 1) (legible b))
          ((eqv? b 1) (legible a))
          ((or (sum? a) (sum? b)) `(* ,@(map legible (if (sum? b) (list a b) (list b a)))))
          (else (legible (mul a b)))))
  (receive (top bottom) (split-fraction f)
    (cond ((or (free-of? top x) (free-of? bottom x)) (legible (differentiate f x)))
          ((holds-roots? bottom)
           (legible (distribute (numeric-factor f) (differentiate (without-numeric-factor f) x))))
          (else `(/ (- ,(times (differentiate top x) bottom) ,(times top (differentiate bottom x)))
                    ,(legible (pow bottom 2)))))))

(define (shown-branch branch) (shown-interval (list 'open (first branch) (second branch))))

(define (zero-derivative-step curve order zeros)
  (define x (studied-variable curve))
  (define all (branches curve))
  (define (lines g branch zeros)
    (cond ((eqv? g 0) `((,(f-prime curve order) " is 0 throughout.")))
          ((free-of? (numerator-of g) x) `((,(f-prime curve order) " is never 0.")))
          (else (solving-lines g x (first branch) (second branch) zeros
                               ": that is outside the interval or the domain."))))
  (define (branch-line branch)
    (let ((g (tidy-derivative (third branch) x order))
          (inside (filter (lambda (zero) (strictly-between? zero branch)) zeros)))
      `("On " ,(shown-branch branch) ", " (= ,(f-prime curve order) ,(legible g))
        ,@(cond ((eqv? g 0) '(" throughout."))
                ((null? inside) '(" is never 0."))
                (else `(" is 0 at " ,@(at-places x inside) "."))))))
  `((step "Find the zeros" "of " ,(f-prime curve order) ".")
    ,@(as-notes (if (= (length all) 1)
                    (lines (tidy-derivative (third (car all)) x order) (car all) zeros)
                    (map branch-line all)))
    ,@(provided (pair? zeros)
        `((note "So " (= ,(f-prime curve order) 0) " at " ,@(at-places x zeros) ".")))))

(define (strictly-between? place branch)
  (and (before? (first branch) place) (before? place (second branch))))

;;; Critical points

(define (critical-steps curve)
  (let* ((x (studied-variable curve))
         (points (filter junction-value (junctions (curve-chart curve 1))))
         (with-slope (lambda (m) (filter (lambda (j) (eqv? (junction-slope j x) m)) points))))
    `(,@(derivative-step curve 1)
      ,@(zero-derivative-step curve 1 (map junction-place (with-slope 0)))
      ,@(if (null? (with-slope #f))
            '((note "The derivative exists at every point of the domain."))
            `((step "Find where there is no derivative.")
              ,@(map (lambda (j) (note-at j x (why-no-slope j x))) (with-slope #f)))))))

(define (note-at j x . phrases)
  `(note "At " ,@(at-places x (list (junction-place j))) ,@(concatenate phrases)))

(define (why-no-slope j x)
  (let ((slopes (and (continuous-at? j x)
                     (map (lambda (side) (side-limit j x side 1)) (junction-sides j)))))
    (cond ((not slopes) '(" the function is defined but not continuous."))
          ((null? slopes) '(" the domain has an isolated point."))
          ((every finite-limit? slopes)
           `(" the slope is " ,(legible (first slopes)) " from the left and "
             ,(legible (second slopes)) " from the right: a corner."))
          (else '(" the function is defined, but its slope grows without bound.")))))

;;; Signs of the derivatives

(define (behaviour order sign)
  (list-ref (if (= order 1)
                '("decreasing" "constant" "increasing")
                '("concave down" "straight" "concave up"))
            (+ sign 1)))

(define (signs-step curve order)
  (let ((x (studied-variable curve)) (all (branches curve)))
    `((step "Find the sign" "of " ,(f-prime curve order) " between these places.")
      ,(sign-table (if (= (length all) 1) (tidy-derivative (third (car all)) x order) 1)
                   x (stretches (curve-chart curve order))
                   (list (f-prime curve order) (curve-name curve))
                   (lambda (cell)
                     (let ((sign (derivative-sign cell x order)))
                       (list (sign-mark sign) (behaviour order sign))))))))

(define (concavity-steps curve)
  (define x (studied-variable curve))
  (define (bend j)
    (and (junction-slope j x)
         (let ((limits (map (lambda (side) (side-limit j x side 2)) (junction-sides j))))
           (and (same-limit? (first limits) (last limits)) (first limits)))))
  (define (where value)
    (map junction-place
         (filter (lambda (j) (and (junction-value j) (eqv? (bend j) value)))
                 (junctions (curve-chart curve 2)))))
  `(,@(derivative-step curve 2)
    ,@(zero-derivative-step curve 2 (where 0))
    ,@(provided (pair? (where #f)) `((note "It does not exist at " ,@(at-places x (where #f)) ".")))
    ,@(signs-step curve 2)))

;; The phrases that say where the derivative of that ORDER has the SIGN.
(define (intervals-phrase curve order sign)
  (let ((found (intervals-with-sign (curve-chart curve order) (studied-variable curve) order sign)))
    (if (null? found)
        `("nowhere " ,(behaviour order sign))
        `(,(behaviour order sign) " on " ,@(listing (map shown-interval found))))))
