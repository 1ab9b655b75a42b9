;;; Held derivatives and sums over roots, which are carried out before anything is simplified.

(define-library (calculisp simplify held)
  (import (calculisp expression))
  (extension-point evaluate-derivatives)
  (export with-derivatives-evaluated evaluate-root-sums))

;; The calculus layer fills the extension point. It is loaded only if there is a derivative.
(define (with-derivatives-evaluated e)
  (if (contains-operator? e '(derivative)) (evaluate-derivatives e) e))

;;; A sum of a rational function over all the roots of p needs none of them: if g is the
;;; remainder of f p' on division by p, then g/p behaves at infinity like (the sum of f(r))/x.

(define (evaluate-root-sums e)
  (if (contains-operator? e '(root-sum))
      (let ((e (map-operands evaluate-root-sums e)))
        (or (and (call-of? 'root-sum e) (apply rational-root-sum (operands e))) e))
      e))

(define (rational-root-sum polynomial r term)
  (let ((p (expr->rf polynomial)) (f (expr->rf term)))
    (and-let* (((every (lambda (k) (or (eq? k r) (free-of? k r))) (rf-kernels p f)))
               (g (rf-modulo (* f (rf-partial p r)) p r))
               ((rf-modulo f p r)))
      (rf->expr (/ (rf-coefficient g r (- (rf-degree p r) 1)) (rf-leading-coefficient p r))))))
