;;; Integration in a field of radicals.
;;;
;;; Once nested roots are substituted away and the denominator is rationalized, an integrand is a
;;; sum of terms r H, each a rational function times a simple radical. Conjugating the roots
;;; shows that the terms can be integrated one by one. Hermite's reduction gives the algebraic
;;; part of each integral, and the branch points of H say how to find the logarithms.

(define-library (calculisp integrate radicals algebraic)
  (import (calculisp expression core)
          (calculisp integrate solution)
          (only (calculisp integrate search) spend!)
          (only (calculisp integrate rational) integrate-rational)
          (calculisp integrate shapes)
          (calculisp integrate radicals binomial)
          (calculisp integrate radicals conics)
          (calculisp integrate radicals constants)
          (calculisp integrate radicals elliptic)
          (calculisp integrate radicals euler)
          (calculisp integrate radicals field)
          (calculisp integrate radicals linear)
          (calculisp integrate radicals nested)
          (calculisp integrate radicals reduction)
          (calculisp integrate radicals simple)
          (calculisp integrate radicals substitution)
          (calculisp integrate radicals writing))
  (export integrate-in shortest-solution))

(define most-substitutions 5)

;; The solution for f dt, where f is an element of `field`; or #f.
(define (integrate-in f field)
  (and-let* (((<= (field-depth field) most-substitutions))
             ((spend! (+ 3 (quotient (rf-size f) 10))))
             (reduced (reduce-roots f field))
             (f (reduce-constants reduced)))
    (cond ((rational-element? f field) (integrate-without-roots f field))
          ((pair? (nested-roots f field)) (integrate-nested f field integrate-in))
          ((hidden-factor f field) => (lambda (p) (integrate-in-factor p f field integrate-in)))
          ((element-terms f field) => (lambda (terms) (integrate-sum terms f field)))
          (else (integrate-quotient f field)))))

(define (shortest-solution . solutions)
  (define (size solution) (expression-size (solution-antiderivative solution)))
  (reduce (lambda (next best) (if (< (size next) (size best)) next best))
          #f
          (filter values solutions)))

(define (integrate-without-roots f field)
  (and-let* ((t (field-variable field))
             (value (field-value field))
             (inner (integrate-rational (rf->expr f) t)))
    (if (eq? value t)
        inner
        (radical-step 'substitution f field (put-back (solution-antiderivative inner) field)
                      `((variable . ,t) (value . ,value))
                      inner))))

;; The expression in x for an expression in t. Its rational part may simplify on the way.
(define (put-back e field)
  (define t (field-variable field))
  (define (in-x e) (substitute e t (field-value field)))
  (receive (rational others) (partition (lambda (term) (rational-in? term t)) (terms e))
    (let ((rational (add-all rational)))
      (add (smallest (in-x rational)
                     (and (field-parent field) (write-element (expr->rf rational) field)))
           (in-x (add-all others))))))

;; With a sum of roots below the line, either substitute for a root or rationalize.
(define (integrate-quotient f field)
  (let* ((roots (only-roots-of f field))
         (by-substitution
          (lambda () (any (lambda (root) (remove-root root f field integrate-in))
                          (false-roots-first (reverse (only-roots-of (rf-denominator f) field))
                                             field))))
         (by-conjugates
          (lambda () (and-let* (((few-conjugates? f field))
                                (g (rationalize-denominator f field))
                                ((element-terms g field)))
                       (integrate-in g field)))))
    (cond ((pair? (cdr roots)) (or (by-conjugates) (by-substitution)))
          ((linear-root? (car roots) field) (by-substitution))
          (else (shortest-solution (by-conjugates) (by-substitution))))))

;; The degree of the rationalized denominator grows with the number of conjugates.
(define (few-conjugates? f field)
  (let ((below (rf-denominator f)))
    (<= (* (apply * (filter-map root-index (only-roots-of below field))) (rf-size below))
        72)))

(define (linear-root? root field)
  (and-let* ((radical (element->radical (root-kernel root) field)))
    (and (linear-radical? radical) (not (quadratic-radical? radical)))))

;; The logarithms of y and y^2 cancel or combine, and one substitution for both shows that.
(define (integrate-sum terms f field)
  (let ((by-terms (integrate-terms f field))
        (roots (only-roots-of f field)))
    (if (and by-terms
             (pair? (cdr terms))
             (null? (cdr roots))
             (not (memv (root-index (car roots)) '(#f 2)))
             (contains-operator? (solution-antiderivative by-terms) '(log atan atanh)))
        (shortest-solution by-terms (by-one-substitution (car roots) f field))
        by-terms)))

(define (by-one-substitution root f field)
  (let ((k (gcd (common-step f field) (exponent-step f (field-t field)))))
    (cond ((linear-root? root field) (remove-root root f field integrate-in))
          ((> k 1) (integrate-in-power f field k integrate-in))
          (else #f))))

(define (integrate-terms f field)
  (let loop ((terms (element-terms f field)) (parts '()))
    (cond ((pair? terms)
           (and-let* ((part (integrate-term (car terms) field)))
             (loop (cdr terms) (cons part parts))))
          ((null? (cdr parts)) (car parts))
          (else (apply radical-step 'sum f field (add-all (map solution-antiderivative parts)) '()
                       (reverse parts))))))

(define (integrate-term term field)
  (if (null? (term-monomial term))
      (integrate-without-roots (term-coefficient term) field)
      (and-let* ((f (term-element term))
                 (radical (term->radical term field))
                 (r (cofactor f radical))
                 (reduced (reduce-radical r radical))
                 (rest (second reduced))
                 (parts (if (eqv? rest 0)
                            '()
                            (and-let* ((part (logarithmic-part rest radical))) (list part)))))
        (if (eqv? (first reduced) 0)
            (car parts)
            (let ((algebraic (write-algebraic-part (first reduced) r radical)))
              (apply radical-step 'reduction f field
                     (add-all (cons algebraic (map solution-antiderivative parts)))
                     `((how . "Subtract the derivative of a rational multiple of the radical.")
                       (term . ,algebraic))
                     parts))))))

;; The expression for a H, the algebraic part of the integral of r H. If H is constant between
;; branch points, as sqrt(x^2 + 2x + 1)/(x + 1) is, any constant may be added to a. One that
;; makes a vanish at the branch point avoids a jump there; another may make a factor.
(define (write-algebraic-part a r radical)
  (define field (radical-field radical))
  (define (written a) (write-compactly (times-radical a radical) field))
  (define (vanishing-at p)
    (and-let* ((value (rf-modulo a p (field-t field)))
               ((constant-in? value field)))
      (written (- a value))))
  (if (pair? (radical-divisor radical))
      (written a)
      (let ((continuous (vanishing-at (sign-changes radical)))
            (short (apply smallest (written a)
                          (map (lambda (factor) (and (> (cdr factor) 1) (vanishing-at (car factor))))
                               (factors-in r field)))))
        (if (and continuous (<= (expression-size continuous) (* 2 (expression-size short))))
            continuous
            short))))

;; The polynomial at whose zeros a piecewise constant radical may jump.
(define (sign-changes radical)
  (let* ((field (radical-field radical))
         (radicands (filter (lambda (p) (rational-element? p field))
                            (map root-radicand (only-roots-of (radical-element radical) field)))))
    (apply * (delete-duplicates
              (append-map (lambda (p) (map car (factors-in (rf-numerator p) field))) radicands)))))

;; The solution for r H, where r has only simple poles.
(define (logarithmic-part r radical)
  (cond ((not (radical-index radical)) #f)
        ((or (null? (radical-divisor radical)) (not (radical-power radical)))
         (with-constant-factor r radical))
        ((or (linear-radical? radical) (quadratic-radical? radical))
         (integrate-on-conic r radical integrate-in))
        (else (or (integrate-binomial r radical integrate-in)
                  (integrate-pseudo-elliptic r radical integrate-in)))))

;; A radical like sqrt(x^2)/x or (x^2)^(1/4) differs from the one its divisor describes by a
;; factor that is constant between branch points, and that can stand outside the integral.
(define (with-constant-factor r radical)
  (let* ((field (radical-field radical))
         (n (radical-index radical))
         (radicand (apply * (map (lambda (entry) (expt (car entry) (* (- n) (cdr entry))))
                                 (radical-divisor radical))))
         (plain (with-principal-root field radicand n))
         (factor (mul (write-multiple 1 radical) (write-element (newest-root plain) plain))))
    (and-let* ((inner (integrate-in (/ r (newest-root plain)) plain)))
      (radical-step 'constant-multiple (times-radical r radical) field
                    (mul factor (solution-antiderivative inner))
                    `((factor . ,factor))
                    inner))))
