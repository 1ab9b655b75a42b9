;;; Expressions as fractions of polynomials: lowest terms, factors, and the kernels that vary.

(define-library (calculisp ode fractions)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify))
  (export lowest-fraction lowest-form factors-and-powers numerator-factors varying-part
          in-few-functions combined varying-kernels related-fractions columns-of expand-in
          opened-out shortened switching-functions))

(define (lowest-fraction e)
  (receive (f roots) (rf-with-roots e) (reduce-roots f roots)))

;; E in lowest terms, factored where that is shorter.
(define (lowest-form e)
  (if (pair? e) (rf->tidy (lowest-fraction e)) e))

;; The irreducible factors of E, each as (factor . power), without the number in front.
(define (factors-and-powers e)
  (map (lambda (entry) (cons (rf->expr (car entry)) (cdr entry)))
       (cdr (affordable-factors (lowest-fraction e)))))

(define (numerator-factors e)
  (filter-map (lambda (entry) (and (> (cdr entry) 0) (car entry))) (factors-and-powers e)))

;; E without its factors that are free of all the NAMES.
(define (varying-part e . names)
  (mul-all (remove (lambda (factor) (free-of-all? factor names)) (factors e))))

;; Two values: the expressions ES as rfs, and the relations among their kernels.
(define (related-fractions es)
  (receive (fs roots) (rfs-with-roots (map in-few-functions es))
    (values fs (append (root-relations roots) (append-map pythagoras (apply rf-kernels fs))))))

(define (in-few-functions e)
  (if (contains-operator? e trigonometric-functions)
      (trig-expand-expression (with-hyperbolics-opened e))
      e))

(define (pythagoras kernel)
  (if (call-of? 'sin kernel)
      (list (root-relation kernel 2 (- 1 (expt (kernel->rf (make-call 'cos (argument kernel))) 2))))
      '()))

(define (combined cs es) (add-all (map mul cs es)))

;; The calls and roots in the expressions ES that hold any of the NAMES.
(define (varying-kernels es . names)
  (delete-duplicates
   (append-map (lambda (e) (append-map (lambda (name) (kernels-in e name)) names)) es)))

(define (columns-of rows) (apply map list rows))

;; E multiplied out, but for its factors without Y.
(define (expand-in e y)
  (receive (fixed moving) (split-factors e y)
    (distribute fixed (expand-outer moving))))

(define (opened-out e)
  (and (expandable? e) (expand-outer e)))

(define (shortened e) (smallest (opened-out e) e))

;; The functions that go from one formula to another, so that one region says nothing of the next.
(define switching-functions '(floor sign max min piecewise))
