;;; From candidates to solutions: check each against what was written, and list it once.
;;;
;;; Polynomial and rational equations get all their complex solutions. Any other equation is about
;;; real numbers, and gets its real solutions.

(define-library (calculisp solve solutions)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp real) (calculisp simplify)
          (calculisp solve line chart) (calculisp solve line places) (calculisp solve check)
          (calculisp solve equation) (calculisp solve families) (calculisp solve systems))
  (export solutions-of periodic? value-of real-solutions))

;; Three values: the solutions of the EQUATIONS, which are as written; the parts left unsolved; and
;; those periodic solutions that are not known to hold for every integer.
(define (solutions-of equations xs rational?)
  (define assumed (assumed-equations xs))
  (define (holds? solution)
    (and solution
         (every (lambda (equation) (satisfies? solution equation rational?)) equations)
         (every (lambda (equation) (satisfies? solution equation #f)) assumed)))
  (define doubtful '())
  (define (checked candidate)
    (cond ((not (periodic? candidate)) (filter holds? (list candidate)))
          ((and-let* ((families (true-families candidate (append equations assumed))))
             (and (or (pair? families) (not (in-decimals?))) families)))
          (else (let ((verdicts (map holds? (instances candidate))))
                  (when (memq #f verdicts) (set! doubtful (cons candidate doubtful)))
                  (if (any values verdicts) (list candidate) '())))))
  (define (noted-check candidate) (noted (checked candidate) 'check candidate))
  (receive (unsolved found) (partition unsolved-system? (all-candidates equations xs rational?))
    (let ((solutions (in-order (without-repeats (append-map noted-check found)) xs)))
      (values solutions (delete-duplicates unsolved) (lset-intersection eq? doubtful solutions)))))

;; All the real zeros of E, for other methods. The symbol N stands for every integer.
(define (real-solutions e x n)
  (parameterize ((any-integer n) (in-decimals? #f) (real-window whole-line))
    (receive (solutions unsolved doubtful) (solutions-of `((= ,e 0)) (list x) #f)
      (when (or (pair? unsolved) (pair? doubtful) (memq '() solutions))
        (unsure "cannot find all the zeros of" (build-canonical e)))
      (map cdar solutions))))

;;; Candidates

;; The methods undo real functions. They would miss that exp(i x) = -1 at x = pi.
(define (all-candidates equations xs rational?)
  (let ((fs (map (lambda (e) (sub (canonical (second e)) (canonical (third e)))) equations)))
    (cond ((and (not rational?) (any (lambda (f) (leaves-the-reals? f xs)) fs)) (left-unsolved fs))
          ((not (= 1 (length fs) (length xs))) (system-candidates fs xs))
          ((vanishes? 'solve (car fs)) '(()))
          (else (map (lambda (c) (list (if (unsolved? c) c (cons (car xs) c))))
                     (append-map (lambda (c) (if rational? (list c) (on-the-line c (car xs))))
                                 (candidates (car fs) (car xs))))))))

;; Where algebra fails, a sign chart may still find all the real zeros, or show that there are none.
;; It would miss that x^x has values at negative integers.
(define (on-the-line candidate x)
  (define (variable-power? e)
    (and (power? e) (not (constant? (exponent e))) (not (known-positive? (base e)))))
  (or (and (unsolved? candidate)
           (null? (subexpressions variable-power? candidate))
           (parameterize ((root-digits (and (in-decimals?) 17)))
             (within-budget 1500
               (lambda () (real-zeros (argument candidate) x minus-infinity infinity)))))
      (list candidate)))

(define (leaves-the-reals? f xs)
  (define (not-real? e)
    (if (constant? e)
        (complex-value? e)
        (and (power? e) (holds-unknown? (exponent e) xs) (known-nonpositive? (base e)))))
  (pair? (subexpressions not-real? f)))

;;; Families

;; A periodic solution in several of its periods. Where it has no value, #f.
(define (instances solution)
  (map (lambda (k) (if-defined (lambda () (in-period solution k))))
       '(0 1 -1 2 -2 3 1000000 -1000001)))

(define (periodic? solution)
  (any (lambda (entry) (not (free-of? (cdr entry) (any-integer)))) solution))

(define (value-of x solution) (or (lookup x solution) x))

;; Beside pi n, the family 2 pi n says nothing new; nor does (0, 0) beside (0, y).
(define (without-repeats solutions)
  (fold (lambda (solution kept)
          (if (any (lambda (other) (among? solution other)) kept)
              kept
              (append (remove (lambda (other) (among? other solution)) kept) (list solution))))
        '()
        solutions))

(define (among? a b)
  (define (agrees? entry)
    (and-let* ((value (if-defined (lambda () (substitute-all (cdr entry) a)))))
      (equal-values? (value-of (car entry) a) value)))
  (or (every agrees? b)
      (and (= 1 (length a) (length b)) (subfamily? (cdar a) (value-of (caar a) b)))
      (and (periodic? b) (not (periodic? a))
           (any (lambda (c) (and c (among? a c))) (instances b)))))

(define (equal-values? a b)
  (or (same? a b)
      (and (not (eq? (compare-at a b '()) 'different))
           (if (has-decimals? (list 'all a b))
               (rounding-error? (sub a b) (list a b))
               (proved-zero? (sub a b))))))

;; Whether A is the family B, with some k n + m for n. A family in |n| has only k, m >= 0.
(define (subfamily? a b)
  (define n (any-integer))
  (define size (formula (abs n)))
  (define ray? (not (free-of? b size)))
  (and-let* (((or (not ray?) (free-of? a n) (not (free-of? a size))))
             (line (linear-coefficients (substitute b size n) n))
             (index (div (sub (substitute a size n) (second line)) (first line)))
             (cs (polynomial-coefficients (expand-outer index) n)))
    (every (lambda (c) (and (exact-integer? c) (or (not ray?) (>= c 0)))) cs)))

;;; Real solutions come first, ascending; with parameters too, if something is assumed of them.

(define (value-for-order e point)
  (and-let* ((value (if-defined (lambda () (substitute-all e point))))
             ((constant? value)))
    (if (number? value) value (constant-value value #f))))

(define (in-order solutions xs)
  (define all (cons 'all (map cdr (concatenate solutions))))
  (define point
    (alist-cons (any-integer) 0
                (if (null? (facts)) '() (typical-setting all (any-integer)))))
  (define (key solution)
    (append-map (lambda (x)
                  (let ((z (value-for-order (value-of x solution) point)))
                    (cond ((not z) '(2 0 0))
                          ((real? z) (list 0 z 0))
                          (else (list 1 (round (* 1e9 (real-part z))) (imag-part z))))))
                xs))
  (define (before? a b)
    (and (pair? a) (or (< (car a) (car b)) (and (= (car a) (car b)) (before? (cdr a) (cdr b))))))
  (map cdr (sort (map (lambda (solution) (cons (key solution) solution)) solutions)
                 (lambda (a b) (before? (car a) (car b))))))
