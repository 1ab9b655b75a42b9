;;; Radicals of trigonometric and hyperbolic functions.
;;;
;;; With t = sin x, the cosine is just one more root: y^2 = 1 - t^2. So the integral of
;;; sqrt(1 + sin x) is that of sqrt(1 + t)/y, an algebraic problem, and the sign of the cosine
;;; is never in question. Each of the six functions gives such a chart of the circle. We try
;;; first those that suit the radicands, and the tangent of the half angle last.

(define-library (calculisp integrate radicals trigonometric)
  (import (calculisp expression) (calculisp simplify) (calculisp integrate search)
          (calculisp integrate trigonometric) (calculisp integrate radicals algebraic)
          (calculisp integrate radicals nested) (calculisp integrate radicals radical-field)
          (calculisp integrate radicals reading) (calculisp integrate radicals substitution))
  (export integrate-trigonometric-radicals))

;; The sine, the cosine and the derivative of t.
(define (chart role t y sign)
  (case role
    ((sin) (values t y y))
    ((cos) (values y t (- (* sign y))))
    ((tan) (values (/ t y) (/ 1 y) (* y y)))
    ((cot) (values (/ 1 y) (/ t y) (- (* y y))))
    ((sec) (values (/ y t) (/ 1 t) (* sign t y)))
    ((csc) (values (/ 1 t) (/ y t) (- (* t y))))))

(define (integrate-trigonometric-radicals f field)
  (and-let* ((x (field-x field))
             (family (family-in f x))
             (angle (common-angle f family x))
             (radicands (map base (subexpressions (lambda (e) (radical-in? e x)) f))))
    (define (in-chart role) (integrate-in-chart f field family role angle #f))
    ;; If the radicands need the tangent, other charts give longer logarithms.
    (or (and-let* (((any (lambda (e) (needs-tangent? e family angle x)) radicands))
                   (solution (in-chart 'tan)))
          (and (has-logarithms? solution) solution))
        (first-short-solution in-chart (promising-roles radicands family x)
                              (* 3 (expression-size f)))
        (integrate-in-chart f field family 'tan (distribute 1/2 angle) #t))))

(define (promising-roles radicands family x)
  (let ((calls (append-map (lambda (e) (calls-in e (family-names family) x)) radicands)))
    (delete-duplicates (append (map (lambda (call) (role-of family call)) calls) '(sin cos tan)))))

;; The first solution no larger than `enough`, or else the shortest; or #f.
(define (first-short-solution solve roles enough)
  (let loop ((roles roles) (best #f))
    (if (or (null? roles)
            (and best (<= (expression-size (solution-antiderivative best)) enough)))
        best
        (loop (cdr roles) (shortest-solution best (solve (car roles)))))))

;; The solution in the variable t = role(angle). Unless `nested?`, a chart is declined if it
;; puts its companion into a sum under a radical.
(define (integrate-in-chart f outer family role angle nested?)
  (let* ((x (field-x outer))
         (sign (family-sign family))
         (root (family-call family (companion-role role) angle))
         (bare (field-with-variable outer (family-call family role angle)))
         (t (field-t bare))
         (field (adjoin-root bare (companion-square role t sign) 1/2 root (pow root 2)))
         (companion-root (car (field-roots field))))
    (receive (sine cosine derivative) (chart role t (newest-root field) sign)
      (define (read-leaf u)
        (and (role-of family u)
             (reduce-in-field (as-sine-and-cosine u family angle sine cosine x) field)))
      (read-element f field read-leaf
        (lambda (g field)
          (and-let* (((or nested? (not (memq companion-root (nested-roots g field)))))
                     (inner (integrate-in (/ g derivative (expr->rf (slope angle x))) field)))
            (solved 'radical-substitution f x
                    (restore-angle (tidy-products (solution-antiderivative inner) angle family)
                                   angle family x)
                    `((variable . ,(radical-variable field))
                      (value . ,(field-value field))
                      (how . "In this variable the integrand is algebraic."))
                    inner)))))))

;; The powers of the sine and of the cosine in each function.
(define sine-and-cosine-powers
  '((sin 1 0) (cos 0 1) (tan 1 -1) (cot -1 1) (sec 0 -1) (csc -1 0)))

;; e with the whole powers of functions of the angle gathered in each product: tan/sec is sin.
(define (tidy-products e angle family)
  (define (of role) (family-call family role angle))
  (define (whole-power? factor)
    (and (integer? (exponent factor))
         (role-of family (base factor))
         (same? (argument (base factor)) angle)))
  (define (total which factors)
    (apply + (map (lambda (factor)
                    (* (exponent factor)
                       (which (assq (role-of family (base factor)) sine-and-cosine-powers))))
                  factors)))
  (define (monomial m n)
    (mul (if (negative? m) (pow (of 'csc) (- m)) (pow (of 'sin) m))
         (if (negative? n) (pow (of 'sec) (- n)) (pow (of 'cos) n))))
  (define known-forms (make-equal-hash-table))
  (define (forms m n)
    (hash-table-intern! known-forms (cons m n)
                        (lambda ()
                          (distinct (list (monomial m n)
                                          (mul (pow (of 'sin) m) (pow (of 'cos) n))
                                          (mul (pow (of 'tan) m) (monomial 0 (+ m n)))
                                          (mul (pow (of 'cot) n) (monomial (+ m n) 0)))))))
  (define (tidy-product product)
    (receive (whole others) (partition whole-power? (factors product))
      (let ((m (total second whole))
            (n (total third whole))
            (rest (mul-all others)))
        (apply smallest product (map (lambda (form) (mul rest form)) (forms m n))))))
  ;; (tan - 1) cos is sin - cos.
  (define (absorbed product)
    (receive (whole others) (partition-factors whole-power? product)
      (and-let* ((factor (find (lambda (e) (and (sum? (base e)) (memv (exponent e) '(1 -1))))
                               (factors others)))
                 (n (exponent factor))
                 (summands (terms (distribute (pow whole n) (base factor)))))
        (mul (div others factor) (pow (add-all (map tidy-product summands)) n)))))
  (define known (make-hash-table))
  (define (tidy e)
    (if (or (not (pair? e)) (non-integer-power? e) (role-of family e) (constant? e))
        e
        (hash-table-intern! known (expression-key e) (lambda () (tidy-top (map-operands tidy e))))))
  (define (tidy-top e)
    (if (and (pair? e) (any whole-power? (factors e))) (smallest (tidy-product e) (absorbed e)) e))
  (tidy e))

;; atan(tan(angle)) has the derivative of the angle, and jumps that the angle has not.
(define (restore-angle antiderivative angle family x)
  (let* ((of (lambda (role) (family-call family role angle)))
         (inverse (lambda (u) (make-call (if (eq? family circular) 'atan 'atanh) u)))
         (linear (mul (slope angle x) x))
         (opposite (mul (- (family-sign family)) linear)))
    (substitute-all antiderivative
                    `((,(inverse (of 'tan)) . ,linear)
                      (,(inverse (div (of 'sin) (of 'cos))) . ,linear)
                      (,(inverse (of 'cot)) . ,opposite)
                      (,(inverse (div (of 'cos) (of 'sin))) . ,opposite)))))
