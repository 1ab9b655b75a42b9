;;; Undetermined coefficients.
;;;
;;; With constant coefficients, a right side p(x) exp(a x) cos(b x) has a particular solution of
;;; the same kind, with a sine too, times the least power of x that is not itself a solution.

(define-library (calculisp ode higher-order undetermined)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp calculus) (calculisp ode equation)
          (calculisp ode fractions) (calculisp ode search))
  (export undetermined-coefficients))

(define highest-degree 200)

;; Two values: a particular solution for the terms of G that are of that kind, and the other terms.
(define (undetermined-coefficients operator g x)
  (receive (suited others) (partition (lambda (term) (shape-of term x)) (exponential-terms g))
    (values (add-all (map (lambda (group)
                            (particular-for operator (add-all (cdr group)) (car group) x))
                          (group-by (lambda (term) (shape-of term x)) suited)))
            (if (null? suited) g (add-all others)))))

(define (exponential-terms g)
  (define (as-exponential kernel)
    (if (memq (operator kernel) '(sinh cosh)) (as-definition kernel) kernel))
  (terms (expand-outer (trig-reduce-expression (map-kernels as-exponential g)))))

;; (shape exponential angle) for a TERM of the right kind, or #f.
(define (shape-of term x)
  (receive (polynomial rest) (polynomial-and-rest term x)
    (receive (growth sinusoid) (partition-factors (lambda (factor) (exponential? factor x)) rest)
      (and (<= (degree-bound polynomial) highest-degree)
           (or (eqv? growth 1) (slope (natural-exponent growth x) x))
           (cond ((eqv? sinusoid 1) (list 'shape growth 0))
                 ((and (sine-or-cosine? sinusoid) (slope (argument sinusoid) x))
                  (list 'shape growth (argument sinusoid)))
                 (else #f))))))

;; The exponential is left out of the algebra: it only adds a times each function to its derivative.
(define (particular-for operator g shape x)
  (define growth (second shape))
  (define sinusoids (delete 0 (list (make-call 'cos (third shape)) (make-call 'sin (third shape)))))
  (define a (differentiate (natural-exponent growth x) x))
  (define (derivative e) (expand-outer (add (differentiate e x) (mul a e))))
  (define (image e) (combined operator (iterates derivative e (operator-order operator))))
  (define (solution? k) (eqv? (lowest-fraction (image (mul (pow x k) (car sinusoids)))) 0))
  (let* ((target (distribute (div 1 growth) g))
         (lowest (or (find (lambda (k) (not (solution? k))) (iota (length operator))) (give-up)))
         (trials (append-map (lambda (k)
                               (map (lambda (sinusoid) (mul (pow x k) sinusoid)) sinusoids))
                             (iota (+ (rf-degree (expr->rf target) x) 1) lowest)))
         (cs (coefficients-for target (map image trials) (cons x (delete 1 sinusoids))))
         (found (distribute growth (combined cs trials))))
    (when (transcript) (tell-trial g growth trials lowest found))
    found))

(define (coefficients-for target images kernels)
  (let ((fs (map expr->rf (cons target images))))
    (map rf->tidy (or (rf-solve-combination (cdr fs) (car fs) kernels (apply rf-relations fs))
                      (give-up)))))

(define (tell-trial g growth trials lowest found)
  (let ((unknowns (numbered-names 'A (length trials) (variables g))))
    (tell-step "Undetermined coefficients:" "for the right side " g ", try "
               (mul growth (combined unknowns trials))
               (if (> lowest 0) ", as the plain guess solves the homogeneous equation." "."))
    (tell-step "Equate coefficients:" "put it into the equation. That gives " found ".")))
