;;; Logarithmic differentiation: take the logarithm of y = f(x), which turns products into sums and
;;; powers into products, and differentiate that equation implicitly.

(define-library (calculisp teach derivatives logarithmic)
  (import (calculisp expression) (calculisp simplify) (calculisp calculus)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach derivatives implicit)
          (calculisp teach derivatives tidy))
  (export logarithmic-steps))

(define (logarithmic-steps e x)
  (when (proved-zero? (canonical e))
    (error "log-diff: expected a function that is not zero, got" e))
  (let* ((y (unused-letter 'y x e))
         (slope (leibniz-form y x))
         (left (logarithm-of y (known-positive-shape? e x)))
         (right (expanded-logarithm e x #f))
         (rate (written-sum (map (lambda (term) (present (with-tangents (differentiate term x))))
                                 (remove (lambda (term) (free-of? term x)) (term-values right))))))
    `((step "Take logarithms" "of " (= ,y ,e)
            ,@(provided (call-of? 'abs (argument left)) `(", where " ,y " is not 0"))
            ", and use their laws to split up the right side.")
      (suppose (= ,y ,e))
      (math ,left ,right)
      ,@(both-sides `(= ,left ,right) (list y) x)
      (step "Solve" "for " ,slope ", and put back " (= ,y ,e) ".")
      (math ,slope (* ,y ,rate) (* ,e ,rate))
      ,@(concluding `(math ,slope (* ,e ,rate))))))

;; ln u, or ln|u| unless u is POSITIVE?.
(define (logarithm-of u positive?)
  (if positive? `(log ,u) `(log (abs ,u))))

;; A real power with a varying exponent, or a square root, needs a base that is not negative.
(define (needs-positive-base? exponent x)
  (let ((n (canonical exponent)))
    (if (number? n) (not (integer? n)) (not (free-of? n x)))))

(define (known-positive-shape? e x)
  (case (and (pair? e) (operator e))
    ((* /) (every (lambda (part) (known-positive-shape? part x)) (operands e)))
    ((sqrt exp abs) #t)
    ((expt) (or (needs-positive-base? (third e) x) (known-nonnegative? (canonical e))))
    (else (known-nonnegative? (canonical e)))))

;; The logarithm of |E|, split by the laws for products, quotients and powers.
(define (expanded-logarithm e x positive?)
  (define (of part) (expanded-logarithm part x #f))
  (define (of-base base exponent)
    (expanded-logarithm base x (needs-positive-base? exponent x)))
  (case (and (pair? e) (operator e))
    ((*) (cons '+ (map of (operands e))))
    ((/) (if (eqv? (second e) 1) (cons '- (map of (cddr e))) (cons '- (map of (operands e)))))
    ((expt) (if (eq? (second e) 'e) (third e) `(* ,(third e) ,(of-base (second e) (third e)))))
    ((sqrt) `(* 1/2 ,(of-base (argument e) 1/2)))
    ((exp) (argument e))
    (else (cond ((and (call-of? '- e) (null? (cddr e))) (of (argument e)))
                ((real? e) `(log ,(abs e)))
                (else (logarithm-of e (or positive? (known-positive-shape? e x))))))))
