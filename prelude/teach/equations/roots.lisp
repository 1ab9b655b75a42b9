;;; Worked equations: exactly, by their real roots, and numerically.

(define-library (calculisp teach equations roots)
  (import (calculisp expression) (calculisp real) (calculisp real algebraic) (calculisp calculus)
          (calculisp solve) (calculisp solve solve) (calculisp teach documents document)
          (calculisp teach equations moves) (calculisp teach equations signs)
          (calculisp teach equations writing))
  (export quietly solve-steps real-root-steps numerical-root-steps newton-working))

(define (as-steps lines) (map (lambda (line) `(step "" ,@line)) lines))

;; The COMMAND, with no notes.
(define (quietly command)
  (lambda arguments
    (parameterize ((current-error-port (open-output-string))) (apply command arguments))))

(define (solve-steps equation x)
  (let ((rational? (rational-as-written? equation (list x)))
        (f (relation-gap (canonical (with-ratios equation)))))
    (receive (found lines) (parameterize ((real-only? (not rational?)))
                             (with-moves (lambda () ((quietly solve) equation x))))
      `(,@(provided (not (eqv? (third equation) 0))
            `((step "" "Bring all to one side: " ,(set-to-zero f) ".")))
        ,@(as-steps (if (and (null? lines) (null? found)) `((,(legible f) " is never 0.")) lines))
        ,@(provided (not (or rational? (every unsolved? found)))
            '((step "" "Check: what remains satisfies the original equation.")))
        ,@(apply concluding (solution-blocks found x (unused-name equation 'n)))))))

(define (solution-blocks found x n)
  (receive (unsolved solved) (partition unsolved? found)
    `(,@(cond ((null? found) '((paragraph "There is no solution.")))
              ((memq x solved) `((paragraph "Every " ,x " at which both sides are defined.")))
              ((null? solved) '())
              (else `((paragraph ,@(either (map (lambda (v) `((= ,x ,v))) solved))
                                 ,@(for-any-integer n solved)))))
      ,@(map (lambda (e) `(paragraph "No formula was found for the solutions of " ,e "."))
             unsolved))))

(define (real-root-steps p x)
  (let* ((f (canonical (with-ratios (equation-gap 'real-roots p))))
         (roots (map canonical (real-roots p x)))
         (product (rf->factored (expr->rf f))))
    `(,@(provided (not (or (sum? product) (same? product f)))
          `((step "Factor.") (math ,(legible f) ,(legible product))))
      ,@(append-map (lambda (factor) (factor-steps (base factor) x))
                    (remove (lambda (factor) (free-of? factor x)) (factors product)))
      ,@(concluding
         `(paragraph ,@(if (null? roots) '("There is no real root.") (at-places x roots)))))))

(define (factor-steps p x)
  (let ((roots (exact-real-roots p x)))
    (if (any inexact-place? roots)
        `((step "" "Descartes's rule of signs, applied to ever smaller intervals, shows that "
                ,(legible p) " has " ,(string (length roots))
                ,(if (= (length roots) 1) " real root." " real roots."))
          ,(bracket-table p x roots))
        (as-steps (solving-lines p x minus-infinity infinity roots "")))))

;; Each of the ROOTS between two round numbers that hold no other, with the values of F there.
(define (bracket-table f x roots)
  (define places (map place->number roots))
  (define margin (expt 10 -9))          ; the float 0.2 is not quite 1/5
  (define (bracket place step)
    (let ((low (* step (- (ceiling (- (/ place step) margin)) 1)))
          (high (* step (+ (floor (+ (/ place step) margin)) 1))))
      (if (and (> step (expt 10 -6))
               (or (> (count (lambda (other) (<= low other high)) places) 1)
                   (not (continuous-on? f x low high))))
          (bracket place (/ step 10))
          (list low high))))
  (define (height place) (if-let (y (real-value f x place)) (decimal y) "undefined"))
  (define (plain n) (if (integer? n) n (inexact n)))
  `(table (a b "Value at a" "Value at b" "Root")
          ,@(map (lambda (place root)
                   (let ((ends (bracket place 1)))
                     `(,@(map plain ends) ,@(map height ends) ,(decimal root))))
                 places roots)))

(define (real-gap equation) (real-canonical (with-ratios (cons '- (operands equation)))))

(define (numerical-root-steps equation x from to digits)
  (receive (roots doubts) (roots-and-doubts equation x from to digits)
    (let ((f (real-gap equation)))
      `((step "Bring all to one side." "We want the zeros of " ,(legible f) ".")
        ,@(provided (pair? roots)
            `((step "Bracket each root." "A continuous function that changes sign between a and "
                    "b has a zero there. Where it only touches 0, its derivative changes sign.")
              ,(bracket-table f x roots)
              (step "Close in." "Halve each interval, keeping the half with the change of sign, "
                    "until the digits agree.")))
        ,@(if (null? doubts)
              `((step "Rule out the rest." "Bounds on the function, from interval arithmetic, "
                      "show that it has no " ,(if (null? roots) "" "other ") "zero in the range."))
              (map (lambda (doubt) `(step "Caution:" ,(apply string doubt) ".")) doubts))
        ,@(concluding `(paragraph ,@(if (null? roots)
                                        '("There is no root.")
                                        (listing (map (lambda (r) `(%approx ,x ,r)) roots)))))))))

;;; Newton's method

(define (newton-working equation x start count)
  (let* ((rows (newton-table equation x start count))
         (f (real-gap equation))
         (slope (differentiate f x))
         (name (unused-name f 'f))
         (at (lambda (index) (string->symbol (string x "_" index))))
         (now (at 'n)))
    (define (rounded value)
      (if (and (integer? value) (< (abs value) 1e9)) value (constant-value value 9)))
    (define (at-now e) (replaced (legible e) x now))
    `((step "Differentiate." "With " (= (,name ,x) ,(legible f)) ", we have "
            (= (derivative (,name ,x) ,x) ,(legible slope)) ".")
      (step "Follow the tangent." "The tangent at " ,now " meets the axis at the next value.")
      (equation ,(at "next") (- ,now (/ ,(at-now f) ,(at-now slope))))
      (step "Repeat.")
      (table (n ,now (,name ,now) (derivative (,name ,now) ,now))
             ,@(map (lambda (row n) (take `(,n ,@(map rounded row) "" "") 4))
                    rows (iota (length rows))))
      ,@(concluding `(paragraph (%approx ,(at count) ,(rounded (car (last rows)))))))))
