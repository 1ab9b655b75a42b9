;;; A term of a series as an oscillation, such as (-1)^k or sin k, times a size.
;;;
;;; The size is built of powers, exponentials, logarithms and factorials, so for large k it keeps
;;; its sign and is monotonic.

(define-library (calculisp sum oscillation)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp simplify)
          (calculisp limit) (calculisp sum antidifference) (calculisp sum terms))
  (export oscillates? oscillation-and-size finite-limit alternating? regular-oscillation? bounded?
          oscillation-classes sequence-limit))

;; Two values. The size is #f if it is not real.
(define (oscillation-and-size t k)
  (define (split factor)
    (cond ((negative-base? factor k)
           (cons (pow -1 (exponent factor)) (pow (neg (base factor)) (exponent factor))))
          ((oscillates? factor k) (cons factor 1))
          ((alternating-factorials? factor k) (cons (pow -1 k) (mul (pow -1 k) factor)))
          (else (cons 1 factor))))
  (let* ((parts (map split (factors t)))
         (oscillation (mul-all (map car parts)))
         (size (mul-all (map cdr parts)))
         (step (slope (exponent oscillation) k)))
    (if (and (eqv? (base oscillation) -1) (known-integer? (exponent oscillation))
             (exact-integer? step))
        (values (if (even? step) 1 (pow -1 k)) (mul (term-at oscillation k 0) size))
        (values oscillation (and (free-of? size imaginary-unit) size)))))

(define (negative-base? e k)
  (and (power? e) (not (free-of? (exponent e) k)) (known-negative? (base e))))

;; binomial(-1/2, k) and gamma(1/2 - k) change sign at each step, with no (-1)^k to show it.
(define (alternating-factorials? e k)
  (and-let* (((has-factorials? e k)) (ratio (term-ratio e k)))
    (known-negative? (rf->expr (leader ratio k)))))

(define (oscillates? e k)
  (define (oscillation? part)
    (or (negative-base? part k)
        (and (call? part) (not (free-of? part k))
             (or (memq (operator part) '(floor piecewise))
                 (not (known-function? (operator part)))
                 (and (function-property (operator part) 'period)
                      (not (finite-limit (last part) k)))))))
  (pair? (subexpressions oscillation? e)))

(define (alternating? oscillation k) (same? oscillation (pow -1 k)))

;; A sine or cosine of w k + c, whose partial sums are bounded since w is no multiple of pi.
;; A factor (-1)^k only adds pi to w.
(define (turning? oscillation k)
  (and-let* ((wave (mul-all (delete (pow -1 k) (factors oscillation))))
             ((sine-or-cosine? wave))
             (w (slope (expand-outer (argument wave)) k)))
    (memv (real-sign (formula (sin w))) '(1 -1))))

(define (regular-oscillation? oscillation k)
  (or (alternating? oscillation k) (turning? oscillation k)))

(define (bounded? oscillation k)
  (every (lambda (factor)
           (or (eqv? (base factor) -1)
               (and (known-real? factor)
                    (receive (low high) (value-range factor) (and (finite? low) (finite? high))))))
         (factors oscillation)))

;; The terms of T, those with the same oscillation joined in one.
(define (oscillation-classes t k)
  (define (split term) (call-with-values (lambda () (oscillation-and-size term k)) cons))
  (let ((parts (map split (if (oscillates? t k)
                              (terms (expand-outer (with-sinusoids-reduced t)))
                              '())))
        (classes (if (sum? t) (similar-classes t k) '())))
    (cond ((and (> (length parts) 1) (every cdr parts))
           (map (lambda (group) (mul (car group) (add-all (map cdr (cdr group)))))
                (group-by car parts)))
          ((= (length classes) 1) classes)
          (else (list t)))))

;;; Limits. The limit is taken over all real k, so k gets a name that is not known to be whole.

(define (sequence-limit e k)
  (let ((x (fresh-variable)))
    (find-limit (substitute e k x) x infinity)))

(define (finite-limit e k)
  (and-let* ((value (sequence-limit e k)) ((finite-limit? value))) value))

