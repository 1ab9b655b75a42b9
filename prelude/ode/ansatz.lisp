;;; To guess the shape of an answer with unknown constants in it is to make an ansatz. Where the
;;; constants enter linearly, equating coefficients finds them, as in the Risch-Norman method.

(define-library (calculisp ode ansatz)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp ode fractions))
  (export vanishing-combinations combination-equal-to solutions-among monomials-up-to))

;; A basis of the lists of constants c for which the sum of each c e is 0 for all values of NAMES.
(define (vanishing-combinations es names)
  (spend! (/ (fold + 0 (map expression-size es)) 5))
  (receive (fs relations) (related-fractions es)
    (spend-products! (* 10 (length fs) (fold + 0 (map rf-size fs))))
    (map (lambda (cs) (map rf->expr cs))
         (rf-linear-relations fs
                              (remove (lambda (kernel) (free-of-all? kernel names))
                                      (apply rf-kernels (append fs (map cdr relations))))
                              relations))))

;; Constants c for which the sum of each c e is the TARGET, or #f.
(define (combination-equal-to target es names)
  (any (lambda (cs)
         (and (not (eqv? (last cs) 0))
              (map (lambda (c) (lowest-form (div c (neg (last cs))))) (except-last-pair cs))))
       (vanishing-combinations (append es (list target)) names)))

;; The combinations of the TRIALS that the linear procedure IMAGE sends to 0.
(define (solutions-among trials image names)
  (map (lambda (cs) (combined cs trials)) (vanishing-combinations (map image trials) names)))

(define (monomials-up-to degree . names)
  (map rf->expr (rf-monomials names (map (constantly degree) names) degree)))
