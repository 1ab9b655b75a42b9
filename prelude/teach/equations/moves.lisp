;;; The moves by which an equation is solved, in words.
;;;
;;; The solver tells of each move as it makes it, so the working is that of the answer. A line of
;;; working is a list of phrases.

(define-library (calculisp teach equations moves)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify) (calculisp solve)
          (calculisp teach documents document) (calculisp teach equations writing))
  (export real-only? with-moves))

;; Two values: what THUNK gives, and the lines that tell how it solved its equations.
(define (with-moves thunk)
  (let* ((moves '())
         (result (parameterize ((take-note (lambda move (set! moves (cons move moves))))) (thunk))))
    (values result (delete-duplicates (lines-for (reverse moves))))))

;; Once "sin 2x = 1 gives 2x = pi/2, so x = pi/4" is said, the solver's own steps to pi/4 are not.
(define (lines-for moves (said '()))
  (define (then line places) (cons line (lines-for (cdr moves) (append places said))))
  (cond ((null? moves) '())
        ((and (eq? (caar moves) 'inverse) (linear-solutions (cadar moves) (last (car moves))))
         => (lambda (places) (then (apply inverse-line places (cdar moves)) places)))
        ((and (not (repeats? (car moves) said)) (apply line-for (car moves)))
         => (lambda (line) (then line '())))
        (else (lines-for (cdr moves) said))))

(define (linear-solutions fs x)
  (and (every (lambda (f) (slope f x)) fs)
       (map (lambda (f) (rf->expr (expr->rf (root-of-linear f x)))) fs)))

(define (repeats? move said)
  (define (said? places) (and places (= (length places) 1) (member (car places) said same?)))
  (case (car move)
    ((roots) (and (eq? (fourth move) (fifth move)) (said? (second move))))
    ((factors) (said? (linear-solutions (list (third move)) (fourth move))))
    (else #f)))

(define (line-for kind result . details)
  (case kind
    ((factors) (apply factors-line result details))
    ((roots) (apply roots-line result details))
    ((inverse) (apply inverse-line #f result details))
    ((out-of-range)
     (and (not (unwanted? (second details)))
          `(,(legible (first details)) " is never " ,(legible (second details)) ".")))
    ((substitute)
     `("Put " ,(stated (first details) (make-exp (second details))) ": " ,(set-to-zero result) "."))
    ((substitute-back)
     (and (pair? result) (not (any unsolved? result))
          `("Going back, " ,@(alternatives (first details) result) ".")))
    ((check) (apply check-line result details))
    (else (if (null? result)
              `(,(set-to-zero (rf->expr (first details))) " has no real solution.")
              `(,(second (assq kind transformations)) ": "
                ,@(either (map list (map set-to-zero (delete 0 result)))) ".")))))

(define transformations
  '((absolute-values "An absolute value is its argument, or minus that")
    (root "Isolate the root, and raise both sides to its power")
    (merge-logarithms "Combine the logarithms, and take the exponential of both sides")
    (take-logarithms "Take logarithms")
    (divide-exponentials "Divide by one of the exponentials")
    (sums-to-products "Write the sum of sines and cosines as a product")
    (auxiliary-angle "Write the sine and the cosine as one sine of a shifted angle")
    (products-to-sums "By the addition formulas")
    (take-sines "Take the sine, and use the addition formulas")
    (unify "Write all in terms of one argument")
    (pythagoras "The squares of the sine and the cosine add up to 1")
    (tangent "Write the sine and the cosine in terms of a tangent")
    (variable-power "Take logarithms, for a positive base and for a negative one")
    (nth-root "Take the root of both sides")
    (lambert-w "Bring it to the form w exp(w) = z, which Lambert's W undoes")))

(define (factors-line entries f x)
  (let* ((powers (map (lambda (entry) (pow (rf->expr (car entry)) (cdr entry))) entries))
         (product (mul-all (remove (lambda (u) (free-of? u x)) powers))))
    (receive (top bottom) (split-fraction (together-expression f))
      (cond ((eqv? product 1)
             `("The left side is " ,(legible (simplify-expression f)) ", which is never 0."))
            ((not (free-of? bottom x)) `("Clear the fractions: " ,(set-to-zero product) "."))
            ((not (rational-ratio product f)) `("That is the same as " ,(set-to-zero product) "."))
            ((or (sum? product) (not (sum? f))) #f)
            (else `("Factor: " ,(set-to-zero product) "."))))))

(define (roots-line found p part x)
  (let ((f (rf->expr p))
        (wanted (remove unwanted? found))
        (quadratic? (and (= (rf-degree p part) 2) (not (eqv? (rf-coefficient p part 1) 0)))))
    (cond ((same? f part)
           (and (eq? part x) `("The factor " ,(legible x) " gives " ,(set-to-zero x) ".")))
          ((null? wanted)
           `(,(set-to-zero f) " has no real solution"
             ,@(provided quadratic?
                 `(", as its discriminant is " ,(legible (rf->expr (rf-discriminant p part)))))
             "."))
          (else `(,(if quadratic? "By the quadratic formula, " "") ,(set-to-zero f) " gives "
                  ,@(alternatives part wanted) ".")))))

(define real-only? (make-parameter #t))
(define (unwanted? value) (and (real-only?) (complex-value? value)))

;; PLACES are the values of x that follow at once, or #f.
(define (inverse-line places fs part v x)
  (let ((inner (if (and (power? part) (free-of? (base part) x)) (exponent part) (argument part))))
    (if (null? fs)
        `(,(stated part v) " has no solution here.")
        `(,(stated part v) " gives "
          ,@(alternatives inner (map (lambda (f) (distribute-products (sub inner f))) fs))
          ,@(provided (and places (not (eq? inner x))) `(", so " ,@(alternatives x places)))
          "."))))

(define (check-line kept candidate)
  (define (written solution)
    (listing (map (lambda (entry) (stated (car entry) (cdr entry))) solution)))
  (cond ((any unwanted? (map cdr candidate)) #f)
        ((null? kept)
         `("Reject " ,@(written candidate) ", which does not satisfy the original equation."))
        ((equal? (map written kept) (list (written candidate))) #f)
        (else `("Of " ,@(written candidate) ", only " ,@(either (map written kept))
                " satisfies the original equation."))))
