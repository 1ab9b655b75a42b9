;;; The substitution u = log(c x^n).
;;;
;;; Then x^m dx is e^((m+1) u/n) du/n, times a factor whose derivative is 0. So a power of the
;;; logarithm below the line gives Ei, and its square root gives erf.

(define-library (calculisp integrate textbook logarithmic-substitution)
  (import (calculisp expression) (calculisp simplify) (calculisp calculus)
          (calculisp integrate finishing) (calculisp integrate search)
          (calculisp integrate textbook substitution))
  (export by-logarithmic-substitution))

(define (by-logarithmic-substitution f x)
  (and-let* ((logarithms (calls-in f '(log) x))
             (value (car logarithms))
             (inside (argument value))
             (origin (linear-core inside x))
             (n (constant-ratio (mul origin (differentiate value x)) (slope origin x) x))
             (u (unused-variable f)))
    (receive (g rest) (split-factors (substitute f value u) x)
      (and-let* (((not (and (polynomial-in? g u) (not (eqv? g 1)))))
                 (m (cond ((eqv? rest 1) 0)
                          ((and (same? (base rest) origin) (free-of? (exponent rest) x))
                           (exponent rest))
                          (else #f)))
                 (rate (tidy-constant (div (add m 1) n)))
                 (scale (div (pow origin (add m 1)) (mul n (slope origin x) (pow inside rate)))))
        (by-substitution/back
         f x u value (mul g (formula (exp (* rate u))))
         (lambda (G)
           (substitute (distribute scale (back-from-logarithm G u value rate))
                       (formula (Ei value))
                       (formula (li inside)))))))))

;; The linear p for which E is built as c p^n, or #f.
(define (linear-core e x)
  (cond ((and (slope e x) (not (product? e))) e)
        ((product? e) (receive (constant rest) (split-factors e x)
                        (and (not (product? rest)) (linear-core rest x))))
        ((and (power? e) (free-of? (exponent e) x)) (linear-core (base e) x))
        (else #f)))

;; The factor e^(rate u) is written as a power, so that it cancels against the scale.
(define (back-from-logarithm G u value rate)
  (let ((growth (formula (exp (* rate u)))))
    (add-all (map (lambda (term)
                    (receive (exponentials rest)
                        (partition-factors (lambda (e) (call-of? 'exp e)) term)
                      (let ((left (tidy-exponent (div exponentials growth))))
                        (substitute (if (free-of? left u)
                                        (mul rest left (pow (argument value) rate))
                                        term)
                                    u value))))
                  (spread-terms G u (filter (lambda (e) (slope e u)) (subexpressions sum? G)))))))

(define (tidy-exponent e)
  (if (call-of? 'exp e) (make-call 'exp (tidy-constant (argument e))) e))
