;;; Hermite's reduction, for a rational multiple r H of a simple radical.
;;;
;;; The derivative of g H is again a rational multiple of H. Choosing g to match, we subtract
;;; such derivatives from r H to cancel its worst pole, then the next, then its highest powers
;;; of t. This one loop stands for all the reduction formulas of the tables of integrals, and
;;; it does not mind symbolic exponents.
;;;
;;; What remains has only simple poles, away from the branch points, and a low degree. It is
;;; zero exactly when the integral is algebraic.
;;;
;;; Bostan, Chen, Chyzak, Li and Xin, "Hermite reduction and creative telescoping for
;;; hyperexponential functions", 2013.

(define-library (calculisp integrate radicals reduction)
  (import (calculisp base budget) (calculisp polynomial)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals simple))
  (export reduce-radical))

;; The list (a rest) with r H = (a H)' + rest H; #f if the work allowed runs out.
(define (reduce-radical r radical)
  (let/ec return
    (define t (radical-t radical))
    (define support (radical-support radical))
    (define found '())

    ;; Of c g H, where g H has the DERIVATIVE.
    (define (subtract-derivative! c g derivative)
      (unless (afford? (+ 1 (quotient (* (rf-size r) (rf-size c) (rf-size g)) 800)))
        (return #f))
      (set! found (cons (* c g) found))
      (set! r (- r (+ (* c derivative) (* (rf-partial c t) g)))))

    ;; A pole at a branch point can be removed; any other can be made simple.
    (define (reduce-pole! p order)
      (let ((highest (if (assoc p (radical-divisor radical)) order (- order 1))))
        (do ((k highest (- k 1))) ((< k 1))
          (let* ((g (/ support (expt p k)))
                 (scale (expt p (+ k (- order highest))))
                 (derivative (radical-derive g radical))
                 (ratio (/ (rf-modulo (* r scale) p t) (* derivative scale))))
            (subtract-derivative! (rf-modulo ratio p t) g derivative)))))

    (define (reduce-degree!)
      (let ((k (- (net-degree r t) (rf-degree support t) -1)))
        (unless (or (eqv? r 0) (negative? k))
          (let* ((g (* support (expt t k)))
                 (derivative (radical-derive g radical)))
            (when (and (not (eqv? derivative 0)) (= (net-degree derivative t) (net-degree r t)))
              (subtract-derivative! (/ (leader r t) (leader derivative t)) g derivative)
              (reduce-degree!))))))

    (for-each (lambda (pole) (reduce-pole! (car pole) (cdr pole)))
              (factors-in (rf-denominator r) (radical-field radical)))
    (reduce-degree!)
    (list (rf-sum found) r)))
