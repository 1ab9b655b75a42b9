;;; Walking over expressions and rebuilding them, so that the result is canonical again.

(define-library (calculisp expression traverse)
  (import (calculisp expression arithmetic) (calculisp expression binders)
          (calculisp expression calls) (calculisp expression conditions)
          (calculisp expression present) (calculisp expression structure))
  (export map-operands map-bottom-up substitute substitute-all make-root-sum split-factors
          split-terms split-fraction make-binding partition-factors kernels map-kernels kernel?))

(define (map-operands f e)
  (cond ((not (pair? e)) e)
        ((binding? e)
         (make-binding (car e) (cons* (f (cadr e)) (bound-variable e) (map f (cdddr e)))))
        ((eq? (car e) 'piecewise)
         (map-pieces f (lambda (condition) (map-sides f condition)) (piecewise-clauses e)))
        (else (let ((new (map-few f (cdr e))))
                (if (unchanged? new (cdr e)) e (make-expression (car e) new))))))

(define (unchanged? new old)
  (or (null? new) (and (eq? (car new) (car old)) (unchanged? (cdr new) (cdr old)))))

(define (map-bottom-up f e)
  (let walk ((e e))
    (f (map-operands walk e))))

;;; The kernels of e are the calls and roots of which it is a rational function.

(define (kernel? e) (or (call? e) (non-integer-power? e)))

(define (kernels e)
  (cond ((kernel? e) (list e))
        ((pair? e) (append-map kernels (operands e)))
        (else '())))

(define (map-kernels f e)
  (if (kernel? e) (f e) (map-operands (lambda (part) (map-kernels f part)) e)))

;;; Substitution.

(define (substitute e old new)
  (let walk ((e e))
    (cond ((free-of? e old) e)
          ((same? e old) new)
          ((held-form? e) (substitute-all e (list (cons old new))))
          (else (map-operands walk e)))))

;; Replace each old by its new, all at once.
(define (substitute-all e replacements)
  (let ((relevant (remove (lambda (entry) (free-of? e (car entry))) replacements)))
    (cond ((null? relevant) e)
          ((find (lambda (entry) (same? e (car entry))) relevant) => cdr)
          ((binding? e) (substitute-in-binding e relevant))
          ((and (held-form? e) (not (only-renames? e relevant)))
           (if (call-of? 'derivative e)
               (substitute-in-binding (append e (list (bound-variable e))) relevant)
               (undefined-here "subst: this would change the meaning of the variable in"
                               (present e))))
          (else (map-operands (lambda (part) (substitute-all part relevant)) e)))))

;; The bound variable first gets a name that nothing else has, so that it captures nothing.
(define (substitute-in-binding e replacements)
  (let ((renamed (alist-cons (bound-variable e) (private-variable e (numbered-symbol ""))
                             replacements)))
    (make-binding (operator e)
                  (map-scope (lambda (part) (substitute-all part renamed))
                             (lambda (part) (substitute-all part replacements))
                             e))))

;; f'(2) is not the derivative of f(2): the variable of (derivative f x) can only be renamed.
(define (only-renames? held replacements)
  (let* ((x (bound-variable held))
         (renamed (substitute-all x replacements)))
    (and (symbol? renamed)
         (not (constant? renamed))
         (every (lambda (y) (free-of? (substitute-all y replacements) renamed))
                (delete x (variables held))))))

;;; Bound variables. Each gets a standard name, which no unknown can have. So `free-of?` need not
;;; know of them, and equal forms are the same expression.

(define (make-binding head operands)
  (let ((e (cons head operands)))
    (cond ((and (memq head '(root-sum integral summation)) (eqv? (binding-term e) 0)) 0)
          ((not (binding? e)) e)
          ((and (eq? head 'root-sum) (number? (argument e)) (not (zero? (argument e)))) 0)
          ((and (eq? head 'derivative) (symbol? (last e)) (not (constant? (last e)))
                (or (eq? (last e) (bound-variable e)) (free-of? (argument e) (last e))))
           (list head (substitute (argument e) (bound-variable e) (last e)) (last e)))
          (else (with-standard-variable e)))))

(define (make-root-sum p r term) (make-binding 'root-sum (list p r term)))

(define (binding-term e) (if (call-of? 'root-sum e) (last e) (argument e)))

(define (with-standard-variable e)
  (let* ((old (bound-variable e))
         (new (private-variable e (fold max 0 (map binding-depth (operands e))))))
    (if (free-of? e new)
        (cons (operator e) (map-scope (lambda (part) (substitute part old new)) values e))
        e)))

(define (binding-depth e)
  (if (contains-operator? e binder-names)
      (+ (if (binding? e) 1 0) (fold max 0 (map binding-depth (operands e))))
      0))

;;; Splitting in two.

;; Two values: the product of the factors of e that pass keep?, and that of the others.
(define (partition-factors keep? e)
  (cond ((product? e)
         (let next ((rest (cdr e)) (kept '()) (others '()))
           (cond ((pair? rest)
                  (if (keep? (car rest))
                      (next (cdr rest) (cons (car rest) kept) others)
                      (next (cdr rest) kept (cons (car rest) others))))
                 ((null? kept) (values 1 e))
                 ((null? others) (values e 1))
                 (else (values (product-of-part kept) (product-of-part others))))))
        ((or (eqv? e 1) (keep? e)) (values e 1))
        (else (values 1 e))))

;; Some factors of a product, last first, need no merging. But -1 is multiplied into a lone sum.
(define (product-of-part reversed)
  (cond ((null? (cdr reversed)) (car reversed))
        ((eqv? (cadr reversed) -1) (neg (car reversed)))
        (else (cons '* (reverse reversed)))))

;; The part that is free of x, and the rest.
(define (split-factors e x) (partition-factors (lambda (factor) (free-of? factor x)) e))

(define (split-terms e x)
  (receive (free rest) (partition (lambda (term) (free-of? term x)) (terms e))
    (values (add-all free) (add-all rest))))

;; The numerator and the denominator, going by the signs of exponents.
(define (split-fraction e)
  (let* ((c (numeric-factor e))
         (below (if (exact? c) (denominator c) 1)))
    (receive (lower upper) (partition (lambda (factor) (written-with-minus? (exponent factor)))
                                      (factors (without-numeric-factor e)))
      (values (mul-all (cons (* c below) upper))
              (mul-all (cons below (map (lambda (factor) (pow factor -1)) lower)))))))
