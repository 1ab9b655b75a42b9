;;; From elements of a differential field back to expressions that a person would write.
;;;
;;; The field knows sin x only as 2t/(1 + t^2), with t = tan(x/2). There are several ways back,
;;; none of them always the best, so each is tried and the smallest result is kept.

(define-library (calculisp integrate field express)
  (import (calculisp expression core)
          (only (calculisp integrate solution) solution-antiderivative)
          (only (calculisp integrate shapes) smallest written-size)
          (only (calculisp integrate rational) integrate-rational)
          (calculisp integrate field effort)
          (calculisp integrate field tower))
  (export express express-logarithms merge-logarithms express-rational-integral square-root))

;;; Rational functions

;; The element f as an expression, in the manner of the integrand `model`.
(define (express f model field)
  (let ((outer (filter (lambda (t) (laurent-polynomial? f t))
                       (map generator-element
                            (remove (generator-of-kind? 'variable 'tangent)
                                    (field-generators field))))))
    (smallest (express-whole f model)
              (and (pair? outer) (express-collected f outer model)))))

;; Does t occur in f, and in its denominator at most as a factor t^n?
(define (laurent-polynomial? f t)
  (and (not (rf-free? f (list t)))
       (rf-polynomial? (/ f (expt t (rf-order f t))) (list t))))

(define (express-collected f ts model)
  (let ((lowest (rf-monomial ts (map (lambda (t) (rf-order f t)) ts))))
    (add-all (map (lambda (term)
                    (mul (rf->expr (* lowest (rf-monomial ts (car term))))
                         (express-whole (cdr term) model)))
                  (rf-terms (/ f lowest) ts)))))

(define (express-whole f model)
  (plainest (fold (lambda (kernel f)
                    (let ((forms (cons f (other-forms f kernel model))))
                      (if (null? (cdr forms)) f (plainest-form forms))))
                  f
                  (rf-kernels f))))

(define (plainest f)
  (if (> (rf-size f) 200)
      (rf->expr f)
      (smallest (rf->factored f) (rf->expr f))))

(define (plainest-form forms)
  (let ((sizes (map (lambda (form) (written-size (plainest form))) forms)))
    (list-ref forms (list-index (lambda (size) (= size (apply min sizes))) sizes))))

;; Ways to write f without the kernel.
(define (other-forms f kernel model)
  (let ((t (kernel->rf kernel)))
    (cond ((call-of? 'tan kernel)
           (append (if (free-of? model kernel) '() (whole-angle-forms f t (argument kernel)))
                   (double-angle-forms f t (mul 2 (argument kernel)))))
          ((and (call-of? 'exp kernel) (contains-operator? model '(sinh cosh tanh coth sech csch)))
           (hyperbolic-forms f t (argument kernel)))
          (else '()))))

(define (call->rf name u)
  (expr->rf (make-call name u)))

;; f with s^2 replaced by s-squared, and f with c^2 replaced by c-squared.
(define (reductions f s s-squared c c-squared)
  (if (and (lone-kernel? s) (lone-kernel? c))
      (filter-map (lambda (y square) (rf-reduce f (list (cons y (- (* y y) square)))))
                  (list s c)
                  (list s-squared c-squared))
      '()))

(define (lone-kernel? f)
  (equal? (map kernel->rf (rf-kernels f)) (list f)))

(define (circular-reductions f s c)
  (reductions f s (- 1 (* c c)) c (- 1 (* s s))))

;; t = tan u is sin u / cos u.
(define (whole-angle-forms f t u)
  (let ((s (call->rf 'sin u))
        (c (call->rf 'cos u)))
    (circular-reductions (rf-substitute f (list (cons t (/ s c)))) s c)))

;; t = tan(u/2) is sin u / (1 + cos u).
(define (double-angle-forms f t u)
  (let* ((s (call->rf 'sin u))
         (c (call->rf 'cos u))
         (half-degree (ceiling (/ (max (rf-degree (rf-numerator f) t)
                                       (rf-degree (rf-denominator f) t))
                                  2))))
    ;; Over a power of 1 + t^2, a polynomial in t is a polynomial in the sine and the cosine.
    (define (forms polynomial)
      (circular-reductions (rf-substitute (/ polynomial (expt (+ 1 (* t t)) half-degree))
                                          (list (cons t (/ s (+ 1 c)))))
                           s c))
    (let ((quotients (map / (forms (rf-numerator f)) (forms (rf-denominator f)))))
      (if (null? quotients)
          '()
          (append (circular-reductions (car quotients) s c) quotients)))))

;; t = exp u is cosh u + sinh u.
(define (hyperbolic-forms f t u)
  (let ((s (call->rf 'sinh u))
        (c (call->rf 'cosh u)))
    (reductions (rf-substitute f (list (cons t (+ c s)))) s (- (* c c) 1) c (+ (* s s) 1))))

;;; Logarithms

;; The sum of c log p over the pairs (c . p), up to a constant.
(define (express-logarithms pairs model field)
  (let ((merged (merge-logarithms pairs (field-variable field))))
    (define (express-each pairs)
      (add-all (map (lambda (pair)
                      (mul (express-whole (car pair) model)
                           (make-call 'log (rf->expr (cdr pair)))))
                    pairs)))
    (smallest (express-each merged)
              (express-each (merge-logarithms (append-map without-tangents merged)
                                              (field-variable field))))))

;; One pair for each irreducible factor that depends on x.
(define (merge-logarithms pairs x)
  (let ((split (append-map (lambda (pair)
                             (map (lambda (factor) (cons (* (car pair) (cdr factor)) (car factor)))
                                  (cdr (rf-factors (cdr pair)))))
                           pairs)))
    (filter-map (lambda (p)
                  (let ((c (rf-sum (map car (filter (lambda (pair) (equal? (cdr pair) p)) split)))))
                    (and (not (eqv? c 0)) (not (free-of? (rf->expr p) x)) (cons c p))))
                (delete-duplicates (map cdr split)))))

;; log p(tan u) is log(p cos^n u) - n log cos u, where n is the degree of p.
(define (without-tangents pair)
  (if-let (kernel (find (lambda (k) (call-of? 'tan k)) (rf-kernels (cdr pair))))
    (let* ((s (call->rf 'sin (argument kernel)))
           (c (call->rf 'cos (argument kernel)))
           (p (rf-substitute (cdr pair) (list (cons (kernel->rf kernel) (/ s c))))))
      (list (cons (car pair) (plainest-form (cons p (circular-reductions p s c))))))
    (list pair)))

;;; Constants, and integrals of rational functions

;; An expression whose square is the constant k: a rather than |a| for a^2.
(define (square-root k)
  (receive (rest root) (square-class k)
    (mul (rf->factored root) (pow (rf->expr rest) 1/2))))

;; The integral of f with respect to its kernel v, all others being constants, at v = value.
(define (express-rational-integral f v value x)
  (let* ((w (fresh-variable))
         (stand-ins (filter-map (lambda (kernel)
                                  (and (not (equal? (kernel->rf kernel) v))
                                       (not (free-of? kernel x))
                                       (cons (fresh-variable) kernel)))
                                (rf-kernels f)))
         (integrand (rf->expr (rf-substitute f (alist-cons v (kernel->rf w)
                                                           (map stand-in-for stand-ins))))))
    (substitute-all (if (free-of? integrand w)
                        (mul integrand w)
                        (solution-antiderivative (or (integrate-rational integrand w) (give-up))))
                    (alist-cons w value stand-ins))))

(define (stand-in-for pair)
  (cons (kernel->rf (cdr pair)) (kernel->rf (car pair))))
