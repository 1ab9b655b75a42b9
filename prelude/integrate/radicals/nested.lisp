;;; Removing one root by a substitution: for nested radicals, and sums of radicals below the line.
;;;
;;; In sqrt(x + sqrt(1 + x)), the variable u = sqrt(1 + x) leaves sqrt(u^2 + u - 1). Any root
;;; that a linear or an Euler substitution makes rational can be removed so, innermost first.

(define-library (calculisp integrate radicals nested)
  (import (calculisp integrate radicals binomial) (calculisp integrate radicals euler)
          (calculisp integrate radicals linear) (calculisp integrate radicals outside)
          (calculisp integrate radicals radical-field) (calculisp integrate radicals simple)
          (calculisp integrate radicals substitution))
  (export nested-roots integrate-nested common-step false-roots-first remove-root))

;; The roots of f that stand in a sum under another root, innermost first.
(define (nested-roots f field)
  (let* ((roots (roots-behind f field))
         (sums (remove (lambda (radicand) (single-term radicand field))
                       (map root-radicand roots))))
    (filter (lambda (root)
              (any (lambda (sum) (memq root (roots-behind sum field))) sums))
            (reverse roots))))

(define (integrate-nested f field)
  (or (any (lambda (root) (remove-root root f field))
           (false-roots-first (nested-roots f field) field))
      (let ((k (common-step f field)))
        (and (> k 1) (integrate-in-power f field k)))))

;; A root that is only a rational function in disguise is the cheapest to remove.
(define (false-roots-first roots field)
  (define (false? root)
    (and-let* (((pair? (cdr roots))) (radical (element->radical (root-kernel root) field)))
      (piecewise-constant? radical)))
  (receive (false-roots others) (partition false? roots)
    (append false-roots others)))

;; The largest k such that each radicand of f is a power of t times a function of t^k.
(define (common-step f field)
  (apply gcd (map (lambda (root) (exponent-step (root-radicand root) (field-t field)))
                  (roots-behind f field))))

;; The solution for f dt in a variable that makes `root` rational, or #f.
(define (remove-root root f field)
  (and-let* ((radical (element->radical (root-kernel root) field)))
    (define (by change)
      (and change (parametrize root radical change f field)))
    (cond ((piecewise-constant? radical)
           (integrate-without-false-root root radical f field))
          ((not (root-index root)) (remove-symbolic-power root f field))
          ((quadratic-radical? radical) (by (euler-parametrization radical)))
          ((linear-radical? radical) (by (linear-parametrization radical)))
          (else #f))))

(define (parametrize root radical change f field)
  (let ((t (parametrization-t change))
        (new (field-in-element (parametrization-element change) field)))
    (change-variable f field root new t
                     (* (at-variable (cofactor (root-kernel root) radical) t field)
                        (parametrization-radical change))
                     (rf-partial t (field-t new)))))

;; For u = t^n with a symbolic n, the old variable becomes the root u^(1/n).
(define (remove-symbolic-power root f field)
  (and (equal? (root-radicand root) (field-t field))
       (not (eq? (root-value root) (field-x field)))    ; which would only lead back
       (let* ((bare (field-with-variable field (root-value root)))
              (u (field-t bare))
              (n (root-exponent root))
              (new (adjoin-root bare u (/ 1 n) (field-value field) (root-value root)))
              (t (newest-root new)))
         (change-variable f field root new t u (/ t n u)))))

;; In the field `new`, the old variable is t, `root` is `image`, and dt is `derivative` du.
(define (change-variable f field root new t image derivative)
  (carry-roots f field new `((,(field-t field) . ,t) (,(root-kernel root) . ,image))
    (lambda (g new)
      (substitution-step f field (* g derivative) new
                         "In this variable, the root is rational."))))
