;;; The methods for a definite integral, in the order in which they are tried.
;;;
;;; An antiderivative that is quickly found settles everything. Without one, convergence is decided
;;; first, since the other methods would give a divergent integral a finite value. The long search
;;; for an antiderivative comes last. Each value must pass the check against quadrature.

(define-library (calculisp integrate definite methods)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp series) (calculisp limit) (calculisp solve) (calculisp integrate finishing)
          (calculisp integrate definite check) (calculisp integrate definite convergence)
          (calculisp integrate definite fundamental) (calculisp integrate definite reductions)
          (calculisp integrate definite symmetry) (calculisp integrate definite transforms)
          (calculisp integrate definite values))
  (export on-complex-stretch find-integral checked-value))

;; Told of an interval on which the integrand is not real.
(define on-complex-stretch (make-parameter (lambda (low high) #f)))

(define depth (make-parameter 0))
(define deepest-reduction 2)

;; The integral of the real F from A up to B: a value, an infinity, `undefined`, or #f.
(define (find-integral f x a b)
  (define (from-one-period)
    (and (contains-operator? f repeating)
         (checked-value f x (list a b) (lambda () (by-period f x a b find-integral)))))
  (define (from-pieces)
    (and-let* ((parts (real-pieces f x a b))) (by-methods f parts x a b)))
  (cond ((or (eqv? f 0) (same? a b)) 0)
        ((damped-sinusoid? f x) (or (from-pieces) (from-one-period)))
        (else (or (from-one-period) (from-pieces)))))

;; The antiderivative of such an F gives a shorter value than a geometric series does.
(define (damped-sinusoid? f x)
  (and (any (lambda (factor) (exponential? factor x)) (factors f))
       (not (contains-operator? f switching-functions))
       (null? (suspects f x))))

;; The smooth pieces of F, if it is real on all of them.
(define (real-pieces f x a b)
  (define (cut) (pieces f x a b))
  (and-let* ((parts (or (and (plainly-smooth? f x a b) (list (make-piece a b f)))
                        (attempt (lambda () (from-positive f x a cut)))
                        (telling-doubts x (lambda () (assuming-between x a b cut))))))
    (if-let (bad (find (lambda (piece) (not (piece-formula piece))) parts))
      (begin ((on-complex-stretch) (piece-low bad) (piece-high bad)) #f)
      parts)))

;; Interval arithmetic tells this of most integrands, far sooner than solving for their breaks.
(define (plainly-smooth? f x a b)
  (and (equal? (variables (list 'all f a b)) (list x))
       (not (contains-operator? f switching-functions))
       (continuous-on? f x (window-end a -1) (window-end b 1))))

(define switching-functions `(piecewise ,@binder-names ,@(functions-with 'jumps 'corners)))

;; Roots and symbolic powers are simpler if X, which starts at A, is known to be positive.
(define (from-positive f x a thunk)
  (if (and (not (infinite-point? a)) (known-nonnegative? a)
           (pair? (subexpressions (lambda (e) (and (non-integer-power? e) (not (constant? e)))) f)))
      (assuming-positive (list x) thunk)
      (thunk)))

(define (by-methods f parts x a b)
  (define ends (cons a (map piece-high parts)))
  (define (by-antiderivative find)
    (checked-value f x ends
                   (lambda ()
                     (from-positive f x a (lambda () (by-fundamental-theorem parts x find))))))
  (define (without-antiderivative)
    (let ((verdict (attempt (lambda () (divergence parts x)))))
      (cond ((and verdict (symbolic-limit? verdict)) verdict)
            ((or verdict (null? (delete x (variables (list 'all f a b)))))
             (any (lambda (method)
                    (checked-value f x ends
                                   (lambda ()
                                     (unless verdict (guess!))
                                     (method f parts x a b))))
                  methods-if-convergent))
            (else #f))))
  (let ((quick (by-antiderivative quick-antiderivative)))
    (cond ((not quick)
           (or (without-antiderivative) (and (= (depth) 0) (by-antiderivative any-antiderivative))))
          ((clumsy? quick) (smallest (within-budget 500 without-antiderivative) quick))
          (else quick))))

(define (clumsy? value)
  (or (not (free-of? value imaginary-unit))
      (and (constant? value) (> (expression-size value) 30) (not (holds-odd-angles? value)))))

;;; Methods for a convergent integral

(define (by-one-formula f parts x a b)
  (let ((formulas (delete-duplicates (map piece-formula parts) same?)))
    (and (null? (cdr formulas)) (by-transforms (car formulas) x a b))))

(define (by-mirrors f parts x a b) (by-reflection f x a b smaller-problem))

;; The whole line counts as two pieces.
(define (piece-by-piece f parts x a b)
  (cond ((pair? (cdr parts))
         (total (lambda (p) (find-integral (piece-formula p) x (piece-low p) (piece-high p)))
                parts))
        ((and (infinite-point? a) (infinite-point? b))
         (total (lambda (g) (find-integral g x 0 b)) (list f (substitute f x (neg x)))))
        (else #f)))

(define (by-reductions f parts x a b)
  (and (null? (cdr parts))
       (any (lambda (method) (method (piece-formula (car parts)) x a b smaller-problem))
            (list term-by-term definite-by-parts by-a-parameter))))

(define methods-if-convergent (list by-one-formula by-mirrors piece-by-piece by-reductions))

(define (smaller-problem f x a b)
  (and (< (depth) deepest-reduction)
       (parameterize ((depth (+ (depth) 1)) (on-doubt (constantly #f)))
         (within-budget 1500 (lambda () (find-integral f x a b))))))

;;; Accepting a value

;; What the METHOD gives, in its best form, unless quadrature speaks against it.
(define (checked-value f x ends method)
  (let* ((proofs '())
         (value (parameterize ((on-unproved (lambda (proof) (set! proofs (cons proof proofs)))))
                  (telling-doubts x method))))
    (define (proved? proof) (and proof (attempt proof)))
    (if (finite-limit? value)
        (and-let* ((best (attempt (lambda () (textbook-value (or (real-form value) value))))))
          (case (quadrature-verdict best f x ends)
            ((confirms) best)
            ((refutes) #f)
            (else (and (every proved? proofs) best))))
        (and value (every proved? (delete #f proofs)) value))))

;; (thunk), or #f if it fails. If it wanted the sign of some parameters, `on-doubt` is told.
(define (telling-doubts x thunk)
  (define (radicand-or-all e)
    (if-let (root (find (lambda (part) (not (known-sign (base part))))
                        (subexpressions non-integer-power? e)))
      (base root)
      e))
  (guard (c ((undefined-here? c) #f)
            ((out-of-budget? c)
             (for-each (lambda (e)
                         (when (and (free-of? e x) (not (constant? e)))
                           ((on-doubt) (radicand-or-all e))))
                       (map canonical (error-object-irritants c)))
             #f))
    (thunk)))
