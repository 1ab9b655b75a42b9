;;; Checking a formula for a sum or a product against the terms themselves.
;;;
;;; A method may divide by something that vanishes for a few values of the bound. Those values
;;; become cases of their own. A formula that fails anywhere else is not used.

(define-library (calculisp sum check)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp solve) (calculisp sum terms))
  (export agree? bound-names checked-formula whole-poles))

;; Whether A and B are equal, at typical values of their unknowns.
(define (agree? a b)
  (or (same? a b)
      (eq? (compare-at a b (typical-setting (list 'all a b) #f)) 'same)))

(define (bound-names a b) (variables (list 'all a b)))

(define most-exceptions 3)
(define farthest-trial 100)

;; FOUND, with its exceptions; or #f. COMBINE is add-all or mul-all. It may fail only at the first
;; three values of the bound, at its poles, and at the values that the method calls DOUBTFUL.
(define (checked-formula found combine t k a b (doubtful '()))
  (define names (delete-duplicates
                 (append (bound-names a b) (filter known-integer? (delete k (variables t))))))
  (define (at j e) (with-arguments-expanded (substitute-all e (trial-setting names j))))
  (define (has-terms? j) (known-nonnegative? (at j (sub b a))))
  ;; A clause with the true value, if the formula does not give it.
  (define (exception j)
    (and-let* ((terms (if-defined (lambda () (listed-terms (at j t) k (at j a) (at j b)))))
               ((pair? terms))
               (value (combine terms))
               ((not (if-defined (lambda () (agree? (at j found) value))))))
      `(,value (= ,(car names) ,j))))
  (define (checked n)
    (let* ((poles (near (whole-poles found n 1)))
           (excused (sort (apply lset-adjoin = '(0 1 2) (append doubtful poles)) <))
           (others `(,@(iota 8 (or (find has-terms? (iota farthest-trial)) 0))
                     ,(+ (last excused) 1)
                     ,@(near (filter-map (lambda (e) (breaking-point e n)) (terms found))))))
      (and (not (any exception (lset-difference = (delete-duplicates others) excused)))
           (with-exceptions (filter-map exception excused)))))
  (define (with-exceptions clauses)
    (cond ((null? clauses) found)
          ((or (pair? (cdr names)) (> (length clauses) most-exceptions)) #f)
          (else (make-piecewise `(,@clauses (,found else))))))
  (if (null? (bound-names a b)) found (checked (car names))))

(define (near values) (filter (lambda (j) (<= 0 j farthest-trial)) values))

;; The first unknown counts up, and the others go their own ways.
(define (trial-setting names j)
  (map (lambda (name i) (cons name (if (= i 0) j (modulo (+ (* (+ j 1) (+ i 2)) i) 11))))
       names (iota (length names))))

;;; Poles

;; The whole values of K, from LOW on at least, at which E divides by 0 or takes its logarithm. If
;; those of some divisor cannot be listed, (UNLISTED divisor) stands for them.
(define (whole-poles e k low (unlisted (constantly '())))
  (define (zeros u)
    (cond ((or (free-of? u k) (has-factorials? u k) (known-positive? u)) '())
          ((polynomial-in? u k) (or (attempt (lambda () (rational-roots (expr->rf u) k))) '()))
          ((pair? (cdr (variables u))) '())
          ((within-budget 200 (lambda () (real-zeros u k low infinity))))
          (else (unlisted u))))
  (define (pole? part)
    (or (call-of? 'log part) (and (power? part) (known-negative? (exponent part)))))
  (filter exact-integer?
          (append-map (lambda (part) (zeros (argument part))) (subexpressions pole? e))))
