;;; Integration, from the question to the checked answer.
;;;
;;; Search for an antiderivative, close its jumps, tidy it, and check it. If the check fails,
;;; some step took a wrong branch: search again, this time checking every step. What cannot be
;;; integrated comes back held, beside the terms that can.

(define-library (calculisp integrate driver)
  (import (calculisp base budget) (calculisp expression) (calculisp simplify)
          (calculisp integrate finishing) (calculisp integrate methods)
          (calculisp integrate risch) (calculisp integrate search))
  (export integral-solution call-with-search first-search-budget checked-solution))

;; The steps that each stage may take.
(define first-search-budget 3200)
(define second-search-budget 1200)
(define polishing-budget 1500)
(define budget-for-all-terms 1000)
(define least-budget-for-a-term 100)
(define splitting-budget 400)

(define (integral-solution f x)
  (if (has-decimals? f)
      (let ((exact (integral-solution (exactify f) x)))
        (if (eq? (solution-method exact) 'held)
            (held f x)
            (with-antiderivative exact (inexactify (solution-antiderivative exact)))))
      (call-with-search
       (lambda ()
         (or (checked-solution f x first-search-budget)
             (and-let* ((basic (in-basic-functions f)) ((not (same? basic f))))
               (checked-solution basic x second-search-budget))
             (partial-solution f x)
             (unsolved-rest f x))))))

(define (call-with-search thunk)
  (start-search try-methods thunk))

(define (checked-solution f x steps)
  (define (search steps) (within-budget steps (lambda () (integrate-part f x))))
  (and-let* ((solution (search steps)))
    (or (finish solution)
        (and-let* ((solution (start-search try-methods-checking
                                           (lambda () (search second-search-budget)))))
          (finish solution)))))

;; The SOLUTION with the best form of its antiderivative that passes the check, or #f.
(define (finish solution)
  (define (checked F)
    (and F (attempt (lambda () (verified (with-antiderivative solution F))))))
  (let ((raw (solution-antiderivative solution)))
    (or (checked (within-budget polishing-budget
                   (lambda ()
                     (polish raw (solution-integrand solution) (solution-variable solution)))))
        (checked raw))))

;; The terms of F that can be integrated, beside the held integral of the others.
(define (partial-solution f x)
  (receive (constant rest) (split-factors f x)
    (and (sum? rest)
         (let* ((summands (terms (distribute constant rest)))
                (share (quotient budget-for-all-terms (length summands)))
                (attempts (map (lambda (term)
                                 (checked-solution term x (max share least-budget-for-a-term)))
                               summands))
                (unsolved (unanswered summands attempts))
                (parts (append (filter solution? attempts)
                               (if (null? unsolved)
                                   '()
                                   (list (unsolved-rest (add-all unsolved) x))))))
           (and (any solution? attempts)
                (apply solved 'sum f x (sum-of-antiderivatives parts) '() parts))))))

;; F held, or, where the Risch algorithm can split off a part, that part beside a simpler integral.
(define (unsolved-rest f x)
  (or (within-budget splitting-budget
        (lambda ()
          (and-let* ((split (split-by-risch f x))
                     (term (tidy-antiderivative (car split) x f))
                     (rest (held (cdr split) x))
                     ((< (printed-size (cdr split)) (printed-size f)))
                     ((antiderivative? term (sub f (cdr split)) x)))
            (solved 'reduction f x (add term (solution-antiderivative rest))
                    `((how . "Split off the part that has an elementary integral.") (term . ,term))
                    rest))))
      (held f x)))
