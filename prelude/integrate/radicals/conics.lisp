;;; The logarithmic part for linear and quadratic radicals, one partial fraction at a time.
;;;
;;; Poles of low degree have closed forms. The others are made rational by a substitution.

(define-library (calculisp integrate radicals conics)
  (import (calculisp base list-tools) (calculisp expression) (calculisp simplify)
          (calculisp integrate search) (calculisp integrate radicals binomial)
          (calculisp integrate radicals euler) (calculisp integrate radicals linear)
          (calculisp integrate radicals logarithms) (calculisp integrate radicals quadratic)
          (calculisp integrate radicals simple) (calculisp integrate radicals substitution)
          (calculisp integrate radicals writing))
  (export integrate-on-conic))

;; The solution for r H, where r is what Hermite's reduction left.
(define (integrate-on-conic r radical)
  (and-let* ((fractions (simple-fractions r (radical-t radical)))
             (parts (map-all (lambda (entry) (integrate-fraction (car entry) (cdr entry) radical))
                             (with-opposite-poles-joined fractions radical))))
    (joined-steps 'partial-fractions (times-radical r radical) (radical-field radical) parts)))

;; Two linear poles of a square root often share one logarithm, as in 1/((x^2 - 1) sqrt(x^2 + 2)).
;; They do when the radicand takes one value at both, and their residues are equal or opposite.
(define (with-opposite-poles-joined fractions radical)
  (define t (radical-t radical))
  (define (signature fraction)
    (and (= (rf-degree (cdr fraction) t) 1)
         (list (expt (/ (car fraction) (rf-leading-coefficient (cdr fraction) t)) 2)
               (rf-modulo (radical-power radical) (cdr fraction) t))))
  (define (join one other)
    (cons (+ (* (car one) (cdr other)) (* (car other) (cdr one)))
          (* (cdr one) (cdr other))))
  (let pair-up ((fractions fractions))
    (if (or (null? fractions) (null? (cdr fractions)) (not (quadratic-radical? radical)))
        fractions
        (let* ((own (signature (car fractions)))
               (twin (and own (find (lambda (other) (equal? (signature other) own))
                                    (cdr fractions)))))
          (cons (if twin (join (car fractions) twin) (car fractions))
                (pair-up (delete twin (cdr fractions) eq?)))))))

;; r as a list of (a . p), each standing for a/p.
(define (simple-fractions r t)
  (let ((split (rf-partial-fractions r t)))
    (remove (lambda (fraction) (eqv? (car fraction) 0))
            (cons (cons (car split) 1)
                  (map (lambda (entry) (cons (first entry) (second entry))) (cdr split))))))

;; The integral of H a/p, if p has a low degree; or #f.
(define (closed-form a p radical)
  (let ((degree (rf-degree p (radical-t radical)))
        (n (radical-index radical)))
    (case degree
      ((0 1) (smallest (and (quadratic-radical? radical) (quadratic-logarithm a p radical))
                       (and (linear-radical? radical) (form-index? n)
                            (linear-logarithm a p radical))))
      ((2) (cond ((= n 2) (with-quadratic-pole a p radical))
                 ((form-index? n) (with-real-zeros a p radical))
                 (else #f)))
      (else #f))))

;; For a cube or fourth root, split a quadratic p whose zeros look real.
(define (with-real-zeros a p radical)
  (and-let* ((t (radical-t radical))
             ((= (exponent-step p t) 1))
             (root (positive-square-root (rf-discriminant p t))))
    (sum-over-two-zeros a p root t
                        (lambda (residue zero) (linear-logarithm residue (- t zero) radical)))))

(define (integrate-fraction a p radical)
  (let ((r (/ a p)))
    (define (standard-form antiderivative how)
      (and antiderivative
           (radical-step 'standard-form (times-radical r radical) (radical-field radical)
                         antiderivative (explained how))))
    (or (standard-form (closed-form a p radical)
                       "This is a standard form: a logarithm or an inverse function of the root.")
        (integrate-binomial r radical)
        (if (linear-radical? radical)
            (integrate-by-parametrization r radical (linear-parametrization radical)
                                          "Take the root as the new variable.")
            (or (by-euler r radical)
                (standard-form (as-root-sum a p radical)
                               "Sum the standard form over the zeros of the denominator."))))))

;; Euler's substitution doubles the degree of the denominator, and is worth it only if the
;; rational integral then comes out in radicals.
(define (by-euler r radical)
  (and-let* (((<= (rf-degree (rf-denominator r) (radical-t radical)) 4))
             ((equal? (rf-kernels r (radical-power radical)) (rf-kernels (radical-t radical))))
             (change (euler-parametrization radical))
             ((null? (rf-relations (parametrization-t change))))
             (solution (integrate-by-parametrization
                        r radical change "Euler's substitution makes the root rational.")))
    (and (not (contains-operator? (solution-antiderivative solution) '(root-sum)))
         solution)))
