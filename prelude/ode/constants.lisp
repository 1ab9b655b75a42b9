;;; The form of a family of solutions: arbitrary constants absorb what stands beside them.
;;;
;;; A person writes c for 2c or for c + 1, and c exp x for exp(x + c).

(define-library (calculisp ode constants)
  (import (calculisp base budget) (calculisp expression) (calculisp simplify) (calculisp calculus)
          (calculisp ode fractions) (calculisp ode region))
  (export tidy-family neat superposition neat-up-to-scale tidy-branches same-family?))

;; The family E, a function of X with the arbitrary CONSTANTS, in its simplest form.
(define (tidy-family e x constants)
  (cond ((null? constants) (neat e x))
        ((free-of? e x) (car constants))
        ((superposition e constants)
         => (lambda (parts)
              (let ((basis (map (lambda (part) (neat-up-to-scale part x)) (cdr parts))))
                (add (neat-beside basis (car parts) x) (combined constants basis)))))
        (else (fold (lambda (c e) (absorbed e c x)) (neat e x) constants))))

;; (particular b1 b2 ...), if E is particular + c1 b1 + c2 b2 + ...
(define (superposition e constants)
  (let ((basis (map (lambda (c) (differentiate e c)) constants)))
    (and (every (lambda (b) (free-of-all? b constants)) basis)
         (if-defined
          (lambda () (cons (substitute-all e (map (lambda (c) (cons c 0)) constants)) basis))))))

;;; Short forms

(define (neat e x)
  (let ((sums (filter (lambda (factor) (sum? (base factor))) (append-map factors (terms e)))))
    (cond ((any stacked? sums) (lowest-form e))
          ((null? sums) (smallest (collected e x) e (neat-with-functions e x)))
          (else (smallest (collected e x)
                          (and (any (lambda (sum) (not (free-of? sum x))) sums)
                               (attempt (lambda () (lowest-form e))))
                          e
                          (neat-with-functions e x))))))

;; A fraction with fractions below the line.
(define (stacked? factor)
  (and (eqv? (exponent factor) -1)
       (or (not (integer? (numeric-content (base factor))))
           (any (lambda (term) (and (symbol? (base term)) (eqv? (exponent term) -1)))
                (terms (base factor))))))

;; E multiplied out, with one term for each function of X.
(define (collected e x)
  (define (gathered group)
    (if (null? (cddr group))
        (cadr group)
        (mul (tidy-constant (distribute (div 1 (car group)) (add-all (cdr group)))) (car group))))
  (and-let* ((opened (opened-out e)))
    (add-all (map gathered (group-by (lambda (term) (varying-part term x)) (terms opened))))))

;; The full search of `simplify` is slow, and pays only where circular functions meet.
(define (neat-with-functions e x)
  (and (> (trigonometric-degree e x) 1)
       (without-new-bars (simplify-expression e) e)))

(define (trigonometric-degree e x)
  (cond ((or (not (pair? e)) (free-of? e x)) 0)
        ((power? e) (* (if (and (eqv? (exponent e) -1) (sine-or-cosine? (base e))) 1 2)
                       (trigonometric-degree (base e) x)))
        ((call? e) (if (memq (operator e) trigonometric-functions) 1 0))
        (else (fold (if (sum? e) max +) 0
                    (map (lambda (part) (trigonometric-degree part x)) (operands e))))))

(define (neat-up-to-scale e x)
  (let ((b (varying-part (neat e x) x)))
    (if (sum? b)
        (distribute-number (mul (if (written-with-minus? b) -1 1) (/ (numeric-content b)) b))
        (mul-all (map (lambda (factor) (without-constant-exponent factor x)) (factors b))))))

(define (without-constant-exponent factor x)
  (if (call-of? 'exp factor)
      (receive (fixed moving) (split-terms (argument factor) x) (make-exp moving))
      factor))

;; A particular solution needs no term that is a multiple of one of the BASIS.
(define (neat-beside basis e x)
  (define (trimmed e)
    (add-all (remove (lambda (term) (member (varying-part term x) basis)) (terms e))))
  (smallest (trimmed (neat (trimmed (or (opened-out e) e)) x)) (trimmed e)))

;;; Absorbing

;; E with the constant C renamed, for as long as that makes it shorter.
(define (absorbed e c x)
  (let ((best (apply smallest e (map (lambda (new) (renamed-constant e c new))
                                     (renamings e c x)))))
    (if (eq? best e) e (absorbed best c x))))

(define (renamed-constant e c new)
  (if-defined (lambda () (map-bottom-up with-number-inside (substitute e c new)))))

(define (with-number-inside e)
  (if (sum? e) (add-all (map distribute-number (terms e))) e))

;; What to put for C so that it swallows a neighbour in E.
(define (renamings e c x)
  (define (neighbours part)
    (filter (lambda (u) (free-of-all? u (list c x))) (operands part)))
  (define (holds-c? u) (eq? (varying-part u c x) c))
  (filter-map (lambda (part)
                (cond ((and (product? part) (memq c part)) (div c (mul-all (neighbours part))))
                      ((and (sum? part) (memq c part)) (sub c (add-all (neighbours part))))
                      ((and (call-of? 'exp part) (any holds-c? (terms (argument part))))
                       (make-call 'log c))
                      ((and (call-of? 'log part) (eq? (argument part) c)) (make-exp c))
                      ((and (power? part) (eq? (base part) c) (free-of? (exponent part) x)
                            (not (and (exact-integer? (exponent part)) (even? (exponent part))))
                            (not (eqv? (exponent part) -1)))
                       (pow c (div 1 (exponent part))))
                      (else #f)))
              (subexpressions (lambda (part) (and (pair? part) (not (free-of? part c)))) e)))

;; The branches ES of one family, with the same constants in each.
(define (tidy-branches es x constants)
  (let ((all (make-expression 'branches (map (lambda (e) (neat e x)) es))))
    (operands (fold (lambda (c all) (absorbed all c x)) all constants))))

;; Whether A is B, if need be with the opposite of one of the CONSTANTS.
(define (same-family? a b constants)
  (or (looks-zero? (sub a b))
      (any (lambda (c) (if-defined (lambda () (looks-zero? (sub a (substitute b c (neg c)))))))
           constants)))
