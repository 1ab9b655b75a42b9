;;; Substitutions that the equation suggests: u is a function of y in it, or the argument of one.
;;; A function of x may become the new variable in the same way.

(define-library (calculisp ode first-order substitution)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp ode equation) (calculisp ode fractions)
          (calculisp ode isolate) (calculisp ode region) (calculisp ode search)
          (calculisp ode first-order homogeneous) (calculisp ode first-order separable))
  (export by-new-unknown by-new-variable))

(define changing-unknown? (make-parameter #f))
(define changing-variable? (make-parameter #f))

(define (by-new-unknown m n x y)
  (try-substitutions changing-unknown? (slope-field m n) x y first-integral))

(define (by-new-variable m n x y)
  (and (not (changing-unknown?))
       (try-substitutions changing-variable? (slope-field n m) y x
                          (lambda (n m y t) (first-integral m n t y)))))

;; One change of each kind is enough: the parameter BUSY? forbids a second. The change that leaves
;; the shortest equation is tried first.
(define (try-substitutions busy? f x y find-integral)
  (and-let* (((not (busy?)))
             (u (new-letter 'u))
             (changes (filter-map (lambda (e) (attempt (lambda () (change-to u e f x y))))
                                  (suggested-unknowns f x y))))
    (parameterize ((busy? #t))
      (first-success
       (lambda (change) (integral-after (car change) (cdr change) x u find-integral))
       (sort changes (lambda (a b) (< (expression-size (cdr a)) (expression-size (cdr b)))))))))

(define (suggested-unknowns f x y)
  (let ((kernels (kernels-in f y)))
    (delete y (delete-duplicates
               (append (remove (lambda (e) (free-of? e y)) (map argument kernels))
                       (append-map companions kernels)
                       kernels
                       (power-of-y f y))))))

(define (companions kernel)
  (if (eq? (family-of kernel) circular)
      (map (lambda (name) (make-call name (argument kernel))) '(tan sin cos))
      '()))

;; y^2, if y f is even in Y.
(define (power-of-y f y)
  (if (looks-zero? (add f (substitute f y (neg y)))) (list (pow y 2)) '()))

;; (e . g), where u' = g if U stands for E.
(define (change-to u e f x y)
  (and-let* ((rate (lowest-form (rate-along e f x y)))
             (g (assuming-positive (list u) (lambda () (in-terms-of u e rate y)))))
    (cons e g)))

(define (integral-after e g x u find-integral)
  (tell-substitution u e)
  (tell-equation (list 'derivative u x) g)
  (receive (top bottom) (numerator-and-denominator g)
    (integral-in u e (lambda () (find-integral (neg top) bottom x u)))))

;; RATE in terms of U, which stands for E; #f unless that removes some function.
(define (in-terms-of u e rate y)
  (and-let* ((inverses (isolated (sub e u) y))
             (inverse (find (lambda (e) (not (written-with-minus? e))) (reverse inverses)))
             (g (lowest-form (substitute (in-few-functions (substitute rate e u)) y inverse))))
    (and (or (null? (kernels-in g u)) (< (length (kernels-in g u)) (length (kernels-in rate y))))
         g)))
