;;; Turning a convergent integral that has no antiderivative into others.
;;;
;;; In each method, (INTEGRAL f x a b) solves a smaller problem.

(define-library (calculisp integrate definite reductions)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp calculus) (calculisp limit) (calculisp integrate definite fundamental)
          (calculisp integrate definite mellin) (calculisp integrate definite symmetry)
          (calculisp integrate definite values))
  (export term-by-term definite-by-parts by-a-parameter))

(define (term-by-term f x a b integral)
  (and-let* (((expandable? f))
             (summands (terms (if (sum? f) f (expand-outer f))))
             ((< 1 (length summands) 12))
             (sum (total (lambda (term) (integral term x a b)) summands)))
    (and (finite-limit? sum) sum)))

;; The factors of F that a derivative makes simpler.
(define (awkward-factors f x)
  (filter (lambda (factor) (and (simpler-derivative? factor) (not (free-of? factor x))))
          (factors f)))

(define (definite-by-parts f x a b integral)
  (any (lambda (u)
         (and-let* ((v (quick-antiderivative (div f u) x))
                    (v (vanishing-at-an-end v u x a b))
                    (rest (integral (mul (differentiate u x) v) x a b))
                    ((finite-limit? rest)))
           (guess!)                             ; that v does not jump
           (sub (boundary-term u v x a b) rest)))
       (append (awkward-factors f x)
               (filter (lambda (u) (and (power-of? u x) (memv (exponent u) '(1 2 3))))
                       (factors f)))))

(define (boundary-term u v x a b)
  (and-let* ((end (find-limit (mul u v) x b '-))
             ((finite-limit? end))
             (start (find-limit (mul u v) x a '+))
             ((finite-limit? start)))
    (sub end start)))

;; V plus a constant for which U V has limits at both ends.
(define (vanishing-at-an-end v u x a b)
  (any (lambda (end)
         (and-let* ((c (if end (find-limit v x end (if (eq? end a) '+ '-)) 0))
                    ((finite-limit? c))
                    ((boundary-term u (sub v c) x a b)))
           (sub v c)))
       (list #f a b)))

;; Differentiation by a parameter. For g(u) write g(t u), or log(c + t u) for log(c + u). At t = 1
;; that is the given integral, and its derivative in t is free of g.
(define (by-a-parameter f x a b integral)
  (any (lambda (call)
         (and-let* ((t (fresh-variable))
                    (family (with-parameter call x t))
                    (start (if-defined (lambda () (substitute family t 0))))
                    (first-value (integral (mul start (div f call)) x a b))
                    ((finite-limit? first-value))
                    (rate (assuming-between t 0 1
                            (lambda ()
                              (integral (mul (differentiate family t) (div f call)) x a b))))
                    ((finite-limit? rate))
                    (gain (integral rate t 0 1))
                    ((finite-limit? gain)))
           (guess!)                             ; that the derivative may go inside
           (add first-value gain)))
       (awkward-factors f x)))

(define (with-parameter call x t)
  (receive (c u) (if (call-of? 'log call) (split-terms (last call) x) (values 0 (last call)))
    (make-expression (operator call)
                     (append (drop-right (operands call) 1) (list (add c (mul t u)))))))
