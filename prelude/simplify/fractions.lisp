;;; From expressions to the polynomial engine's rational functions ("rfs"), with bounded work.
;;;
;;; The engine takes its unknowns, the kernels, to be independent. So exp(2x) and exp(3x) must
;;; reach it as powers of one kernel, exp(x). Which kernel that is becomes known only when all
;;; have been seen: a table of units keeps the best guess, and the conversion is repeated if one
;;; had to be refined.

(define-library (calculisp simplify fractions)
  (import (calculisp expression structure))
  (export expression->rf rf-times rf-power work-limit too-much-work
          make-units unit-for! until-units-settle))

;; The most pairs of terms that one multiplication may meet.
(define work-limit (make-parameter 25000000))

(define (too-much-work) (error "the expression is too large to put over a common denominator"))

(define (affordable a b)
  (when (> (* (rf-size a) (rf-size b)) (work-limit)) (too-much-work)))

(define (rf-times a b) (affordable a b) (* a b))

(define (rf-power f n)
  (cond ((number? f) (expt f n))
        ((> (* 250 (abs n)) (work-limit)) (too-much-work))
        ((< n 0) (/ (rf-power f (- n))))
        ((or (<= n 1) (<= (rf-size f) 2)) (expt f n))
        ((odd? n) (rf-times f (rf-power f (- n 1))))
        (else (let ((half (rf-power f (/ n 2)))) (rf-times half half)))))

(define (rf-total fs)
  (receive (polynomials fractions) (partition rf-polynomial? fs)
    (fold (lambda (f total) (affordable f total) (+ f total)) (rf-sum polynomials) fractions)))

;; Sums, products and integer powers are carried out; any other part u becomes (convert u).
(define (expression->rf e convert)
  (let walk ((e e))
    (cond ((number? e) e)
          ((sum? e) (rf-total (map walk (operands e))))
          ((product? e) (reduce rf-times 1 (map walk (operands e))))
          ((and (power? e) (exact-integer? (exponent e))) (rf-power (walk (base e)) (exponent e)))
          (else (convert e)))))

;;; Units.

(define-record-type <units>
  (new-units table refined)
  units?
  (table units-table)
  (refined units-refined? set-units-refined!))

(define (make-units) (new-units (make-hash-table) #f))

;; The greatest positive number of which every c yet seen under this key is a whole multiple.
(define (unit-for! units key c)
  (let* ((old (hash-table-ref/default (units-table units) key #f))
         (new (if old
                  (/ (gcd (numerator old) (numerator c)) (lcm (denominator old) (denominator c)))
                  (abs c))))
    (unless (eqv? old new)
      (hash-table-set! (units-table units) key new)
      (when old (set-units-refined! units #t)))
    new))

(define (until-units-settle units convert)
  (let again ((rounds 1))
    (set-units-refined! units #f)
    (let ((result (convert)))
      (if (and (units-refined? units) (not (eqv? result 0)) (< rounds 5))
          (again (+ rounds 1))
          result))))
