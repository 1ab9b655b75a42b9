;;; Walking over expressions and rebuilding them, so that the result is canonical again.
;;;
;;; Three held forms have a variable of their own, which a walk must respect:
;;; (root-sum p r term), (derivative f x) and (integral f x).

(define-library (calculisp expression traverse)
  (import (calculisp expression structure) (calculisp expression arithmetic)
          (calculisp expression calls))
  (export map-operands map-bottom-up substitute substitute-all make-root-sum
          split-factors split-terms split-fraction))

(define (map-operands f e)
  (cond ((not (pair? e)) e)
        ((eq? (car e) 'root-sum) (make-root-sum (f (cadr e)) (caddr e) (f (cadddr e))))
        (else (let ((new (map f (cdr e))))
                (if (unchanged? new (cdr e)) e (make-expression (car e) new))))))

(define (unchanged? new old)
  (or (null? new) (and (eq? (car new) (car old)) (unchanged? (cdr new) (cdr old)))))

(define (map-bottom-up f e)
  (let walk ((e e))
    (f (map-operands walk e))))

;;; Substitution.

(define (substitute e old new) (substitute-all e (list (cons old new))))

;; Replace each old by its new, all at once.
(define (substitute-all e replacements)
  (let ((relevant (remove (lambda (entry) (free-of? e (car entry))) replacements)))
    (cond ((null? relevant) e)
          ((assoc e relevant same?) => cdr)
          ((call-of? 'root-sum e) (substitute-in-root-sum e relevant))
          (else (when (memq (operator e) '(derivative integral))
                  (check-held-variable e relevant))
                (map-operands (lambda (part) (substitute-all part relevant)) e)))))

(define (substitute-in-root-sum e replacements)
  (let* ((r (fresh-complex-variable))
         (renamed (cons (cons (caddr e) r) replacements)))
    (make-root-sum (substitute-all (cadr e) renamed) r (substitute-all (cadddr e) renamed))))

;; f'(2) is not the derivative of f(2), so the variable of a held form can only be renamed.
(define (check-held-variable held replacements)
  (let* ((x (caddr held))
         (renamed (substitute-all x replacements)))
    (unless (and (symbol? renamed)
                 (not (constant? renamed))
                 (every (lambda (y) (free-of? (substitute-all y replacements) renamed))
                        (delete x (variables held))))
      (error "subst: this would change the meaning of the variable in"
             ((late-definition "expression/present" "present") held)))))

;; The sum of term over the roots r of p. The root gets a standard name, so that equal sums
;; are the same expression.
(define (make-root-sum p r term)
  (let ((root (root-variable (max (root-sum-depth p) (root-sum-depth term)))))
    (cond ((or (eqv? term 0) (and (number? p) (not (zero? p)))) 0)
          ((eq? r root) (list 'root-sum p r term))
          ((and (free-of? p root) (free-of? term root))
           (list 'root-sum (substitute p r root) root (substitute term r root)))
          (else (list 'root-sum p r term)))))

(define (root-sum-depth e)
  (if (contains-operator? e '(root-sum))
      (+ (if (call-of? 'root-sum e) 1 0) (fold max 0 (map root-sum-depth (operands e))))
      0))

;;; Splitting in two.

(define (split-factors e x)
  (receive (free rest) (partition (lambda (factor) (free-of? factor x)) (factors e))
    (values (mul-all free) (mul-all rest))))

(define (split-terms e x)
  (receive (free rest) (partition (lambda (term) (free-of? term x)) (terms e))
    (values (add-all free) (add-all rest))))

;; The numerator and the denominator, going by the signs of exponents.
(define (split-fraction e)
  (let* ((c (numeric-factor e))
         (below (if (exact? c) (denominator c) 1)))
    (receive (lower upper) (partition (lambda (factor) (looks-negative? (exponent factor)))
                                      (factors (without-numeric-factor e)))
      (values (mul-all (cons (* c below) upper))
              (mul-all (cons below (map (lambda (factor) (pow factor -1)) lower)))))))
