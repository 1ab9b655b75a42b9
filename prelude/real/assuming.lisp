;;; A user's assumptions: read, checked for contradictions, and put in force.

(define-library (calculisp real assuming)
  (import (calculisp expression) (calculisp real bounds) (calculisp real facts)
          (calculisp real order))
  (public assuming))

;; (assuming facts body ...)
;; The value of the body, with a list of facts in force: inequalities, (!= a b) and (integer n).
;;   (assuming '((> a 0)) (simplify "sqrt(a^2)"))  =>  a
;;   (assuming '("0 < x < 1" (integer n)) (simplify "|x - 1| + sin(n pi)"))  =>  (- 1 x)
(define-syntax assuming
  (syntax-rules ()
    ((_ given body ... last) (call-assuming given (lambda () body ... last)))))

(define (call-assuming given thunk)
  (let* ((inputs (if (or (string? given) (and (pair? given) (symbol? (car given))))
                     (list given)
                     given))
         (conditions (if (list? inputs) (map read-fact inputs) (not-a-fact given)))
         (all (with-consequences (append (append-map facts-of conditions) (facts)))))
    (when (any (lambda (fact) (refuted? fact (delete fact all eq?))) all)
      (error "assuming: the facts contradict each other, or those in force:" given))
    (with-facts (remove (lambda (fact) (constant? (fact-expression fact))) all) thunk)))

(define (read-fact input)
  (let ((fact (build-canonical (with-ratios (as-written input 'assuming)))))
    (if (usable? fact) fact (not-a-fact input))))

(define (usable? fact)
  (or (inequality? fact)
      (and (call-of? 'integer fact) (= (length fact) 2))
      (and (call-of? 'and fact) (every usable? (operands fact)))))

(define (not-a-fact input)
  (error "assuming: expected an inequality such as (> a 0), or (integer n), got" input))

(define (refuted? fact others)
  (let ((e (fact-expression fact)))
    (with-facts others
      (lambda ()
        (case (fact-kind fact)
          ((integer) (receive (low high) (value-range e)
                       (and (exact? low) (exact? high) (> (ceiling low) high))))
          ((positive) (or (known-nonpositive? e) (and (constant? e) (not (eqv? (real-sign e) 1)))))
          ((nonnegative) (or (known-negative? e) (and (constant? e) (eqv? (real-sign e) -1))))
          (else (eqv? (real-sign e) 0)))))))

;;; Consequences, which the bounds would not find in a step or two.

(define most-facts 24)

;; A constant among them is idle, or else shows a contradiction and ends the search.
(define (with-consequences known)
  (receive (constants new)
           (partition (lambda (fact) (constant? (fact-expression fact)))
                      (remove (lambda (fact) (member fact known))
                              (with-facts known (lambda () (consequences known)))))
    (cond ((find (lambda (fact) (refuted? fact '())) constants) => list)
          ((or (null? new) (>= (length known) most-facts)) known)
          (else (with-consequences (append known (list (car new))))))))

(define (consequences known)
  (append-map (lambda (f) (append (for-integers f) (without-sizes f)
                                  (filter-map (lambda (g) (chained f g)) known)))
              (filter order-fact? known)))

;; A positive integer is at least 1.
(define (for-integers fact)
  (if (and (eq? (fact-kind fact) 'positive) (known-integer? (fact-expression fact)))
      (list (make-fact 'nonnegative (sub (fact-expression fact) 1)))
      '()))

;; |u| < c puts u between -c and c.
(define (without-sizes fact)
  (define (subtracted-size? term)
    (let ((size (without-numeric-factor term)))
      (and (< (numeric-factor term) 0) (call-of? 'abs size) (known-real? (argument size)))))
  (if-let (term (find subtracted-size? (terms (fact-expression fact))))
    (let ((signed (mul (numeric-factor term) (argument (without-numeric-factor term))))
          (rest (sub (fact-expression fact) term)))
      (map (lambda (e) (make-fact (fact-kind fact) e)) (list (add rest signed) (sub rest signed))))
    '()))

;; a < b and b < c give a < c: a sum of two facts in which one term cancels, and two remain.
(define (chained f g)
  (define (varying e) (count (lambda (term) (not (constant? term))) (terms e)))
  (and-let* (((order-fact? g))
             ((expression<? (fact-expression f) (fact-expression g)))
             ((= 2 (varying (fact-expression f)) (varying (fact-expression g))))
             (k (multiple-in (fact-expression f) (fact-expression g)))
             ((< k 0))
             (sum (sub (fact-expression f) (distribute k (fact-expression g)))))
    (make-fact (if (eq? (fact-kind f) 'positive) 'positive (fact-kind g)) sum)))
