;;; Simplification as a search for the shortest form.
;;;
;;; No one normal form is simplest for all expressions: (x + 1)^10 is best factored, and
;;; x^10 - 1 multiplied out. So from the leaves up, each part is written in several ways that
;;; have its value wherever it has one, and the way with the fewest symbols is kept.

(define-library (calculisp simplify simplify)
  (import (calculisp rules engine) (calculisp rules registry)
          (calculisp expression structure) (calculisp expression arithmetic)
          (calculisp expression traverse) (calculisp expression present)
          (calculisp expression entry) (calculisp calculus diff)
          (calculisp simplify fractions) (calculisp simplify forms)
          (calculisp simplify rational) (calculisp simplify waves)
          (calculisp simplify identities) (calculisp simplify zero))
  (export simplify-expression)
  (public simplify))

;; The shortest form of e that can be found. It has the same value wherever e has one.
;;   (simplify '(/ (- 1 (expt (cos x) 2)) (sin x)))  =>  (sin x)
(define (simplify e) (on-expression-exactly simplify-expression e))

(define (simplify-expression e)
  (with-user-rules
   (with-exact-numbers (lambda (e)
                         (with-work-limit most-work (lambda () (search (evaluate-root-sums e)))))
                       (with-user-rules (evaluate-derivatives e)))))

(define (with-user-rules e)
  (if-let (rules (user-rules 'simplify)) (rewrite-with rules e) e))

;; Bounds on the total size of the parts that are tried, and on the polynomial arithmetic.
(define most-leaves 30000)
(define most-work 12000000)
(define most-work-for-a-form 500000)

(define (search e)
  (define known (make-hash-table))
  (define leaves 0)
  (define (affordable? e)
    (set! leaves (+ leaves (expression-size e)))
    (< leaves most-leaves))
  (define (simplest e)
    (cond ((not (pair? e)) e)
          ((hash-table-ref/default known (expression-key e) #f))
          (else (let ((result (if (and (sum? e) (affordable? e) (proved-zero? e))
                                  0
                                  (improve (map-operands simplest e) 2))))
                  (hash-table-set! known (expression-key e) result)
                  result))))
  (define (improve e rounds)
    (let ((best (if (and (pair? e) (> rounds 0) (affordable? e)) (shortest e (other-forms e)) e)))
      (if (eq? best e) e (improve best (- rounds 1)))))
  (let ((best (simplest e)))
    (if (and (>= leaves most-leaves) (pair? best)) (shortest best (other-forms best)) best)))

;; The first wins a tie.
(define (shortest e others)
  (let next ((best e) (size #f) (others (delete-duplicates others same?)))
    (cond ((null? others) best)
          ((or (same? (car others) e)
               (> (expression-size (car others)) (+ 4 (* 2 (expression-size best)))))
           (next best size (cdr others)))
          (else (let ((size (or size (written-size best))) (new (written-size (car others))))
                  (if (< new size)
                      (next (car others) new (cdr others))
                      (next best size (cdr others))))))))

;; A method that meets a limit offers nothing.
(define (other-forms e)
  (define (forms-by method) (with-work-limit most-work-for-a-form (lambda () (method e))))
  (append-map (lambda (method) (or (if-defined (lambda () (forms-by method))) '()))
              (cond ((call? e) (list identity-forms))
                    ((and (power? e) (not (exact-integer? (exponent e))))
                     (list identity-forms radicand-forms))
                    ((or (sum? e) (any (lambda (factor) (sum? (base factor))) (factors e)))
                     (list rational-forms trigonometric-forms identity-forms sign-forms))
                    (else (list trigonometric-forms identity-forms)))))

(define (rational-forms e)
  (call-with-values (lambda () (rf-with-roots e)) fraction-forms))

;; A square may leave a root once the radicand is factored.
(define (radicand-forms e)
  (if (number? (base e))
      '()
      (map (lambda (radicand) (pow radicand (exponent e))) (rational-forms (base e)))))

(define most-terms-to-pair 30)

(define (identity-forms e)
  (if (> (length e) most-terms-to-pair)
      '()
      (let ((split (if (may-split? e) (rewrite-with splitting-rules e) e))
            (joined (and (may-join? e) (apply-rules joining-rules e))))
        (append (if joined (list joined (rewrite-with joining-rules joined)) '())
                (if (same? split e) '() (cons split (rational-forms split)))))))

;; -(a - b) c is (b - a) c.
(define (sign-forms e)
  (filter-map (lambda (factor)
                (and (sum? (base factor))
                     (exact-integer? (exponent factor))
                     (mul (div e factor)
                          (expt -1 (exponent factor))
                          (pow (neg (base factor)) (exponent factor)))))
              (if (sum? e) '() (factors e))))
