;;; The working for a test of convergence, from the verdict that sum/convergence.lisp gives.

(define-library (calculisp teach sums tests)
  (import (calculisp expression) (calculisp limit) (calculisp sum)
          (calculisp teach documents document))
  (export test-steps))

;; The blocks for the VERDICT on the series of T. The index is J inside, and is shown as K.
(define (test-steps verdict t j k)
  (define (shown e) (if (symbolic-limit? e) (present e) (present (substitute e j k))))
  (define (limit-line e value) `(math (limit ,e ,k +inf.0) ,(shown value)))
  (define outcome (if (converges? verdict) "converges" "diverges"))
  (define (detail i) (list-ref (cddr verdict) i))
  (define (against-one name e)
    `((step ,name)
      ,(limit-line e (detail 1))
      (note "The limit is " ,(if (converges? verdict) "less" "greater") " than 1, so the series "
            ,outcome ".")))
  (define (comparison reason)
    `((step "Limit comparison test:" "compare with " ,(shown (detail 0)) ".")
      ,(limit-line `(/ ,(shown t) ,(shown (detail 0))) (detail 1))
      (note "The series of " ,(shown (detail 0)) " " ,outcome ,@reason ". The limit is "
            ,(cond ((eqv? (detail 1) 0) "0")
                   ((infinite-point? (detail 1)) "infinite")
                   (else "finite and not 0"))
            ", so this series " ,outcome " too.")))
  (define (decreasing name how)
    `((step ,name ,@how "the size " ,(shown (make-abs (detail 1))) " decreases for large " ,k
            ", and")
      ,(limit-line (shown (detail 1)) 0)
      (note "So the series converges"
            ,(if (and (detail 2) (not (converges? (detail 2)))) ", but not absolutely." "."))))
  (case (second verdict)
    ((zero) '((step "From some point on, every term is 0.")))
    ((geometric)
     `((step "Geometric series:" "each term is " ,(shown (detail 0)) " times the one before. "
             "The size of this ratio is " ,(if (converges? verdict) "less than" "at least")
             " 1, so the series " ,outcome ".")))
    ((p-series)
     `((step "p-series:" "here " (,(if (converges? verdict) '> '<=) p 1) ", since "
             (= p ,(shown (detail 0))) ", so the series " ,outcome ".")))
    ((term)
     `((step "Test for divergence:" "the terms do not tend to 0, so the series diverges."
             ,(if (oscillates? t j) " For their size," ""))
       ,(limit-line (shown (size-of t j)) (detail 0))))
    ((ratio) (against-one "Ratio test." (shown (make-abs (detail 0)))))
    ((root) (against-one "Root test." (shown (detail 0))))
    ((raabe)
     `((step "Gauss's test:" "the ratio of successive terms is " ,(shown (detail 0))
             ", so they are of the size of " (/ 1 (expt ,k ,(shown (detail 1))))
             ", and the series " ,outcome ".")))
    ((comparison) (comparison `(", as a p-series with " (= p ,(shown (detail 2))))))
    ((integral) (if (free-of? (div t (detail 0)) j)
                    (integral-test-steps (shown t) k (detail 2) (shown (detail 3)) verdict)
                    (comparison '(", by the integral test"))))
    ((absolute)
     `((step "Absolute convergence:" "the factor " ,(shown (detail 0))
             " is bounded, so it is enough that the series of " ,(shown (detail 1)) " converges.")
       ,@(test-steps (detail 2) (detail 1) j k)))
    ((alternating) (decreasing "Alternating series test:" '("the signs alternate, ")))
    ((dirichlet) (decreasing "Dirichlet's test:"
                             `("the partial sums of " ,(shown (detail 0)) " are bounded, ")))
    (else
     `((step "Split the series" "into those of " ,@(listing (map shown (detail 0))) ".")
       ,@(append-map (lambda (part verdict) (test-steps verdict part j k)) (detail 0) (detail 1))
       (note ,(if (converges? verdict) "All converge, so" "Just one diverges, so")
             " the whole series " ,outcome ".")))))

(define (size-of t k)
  (receive (oscillation size) (oscillation-and-size t k) size))

(define (integral-test-steps term k p scale verdict)
  `((step "Integral test:" "for large " ,k ", " ,term " keeps its sign and shrinks. With "
          (= u ,scale) ", its integral is a multiple of " (integral ,(present (pow 'u (neg p))) u)
          ", which " ,(string (verdict-outcome verdict)) " at infinity. So does the series.")))
