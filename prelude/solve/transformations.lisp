;;; Turning an equation with several parts that hold x into simpler equations.
;;;
;;; P is a polynomial in those parts. Each method gives expressions, one of which is zero at every
;;; real solution of P = 0, or #f if it does not apply.

(define-library (calculisp solve transformations)
  (import (calculisp base list-tools) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp solve angles) (calculisp solve exponentials))
  (export simpler-equations))

;; The name of the first method that applies, followed by what it gives.
(define (simpler-equations p parts x)
  (any (lambda (method) (and-let* ((fs ((cdr method) p parts x))) (cons (car method) fs)))
       `((absolute-values . ,split-absolute-values) (root . ,eliminate-root)
         (merge-logarithms . ,merge-logarithms) (take-logarithms . ,take-logarithms)
         (divide-exponentials . ,divide-exponentials) (sums-to-products . ,sums-to-products)
         (products-to-sums . ,products-to-sums) (take-sines . ,take-sines)
         (auxiliary-angle . ,by-auxiliary-angle) (unify . ,unify-functions)
         (pythagoras . ,by-pythagoras) (tangent . ,eliminate-cosine)
         (variable-power . ,open-variable-power) (nth-root . ,root-of-exponential)
         (lambert-w . ,by-lambert-w))))

;;; |u| is u or -u. If each u is a line, the signs change only where one of them crosses 0.

(define (split-absolute-values p parts x)
  (and-let* ((bars (filter (lambda (part) (call-of? 'abs part)) parts))
             ((pair? bars))
             (patterns (sign-patterns (map argument bars) x)))
    (define (opened bar sign) (cons bar (mul sign (argument bar))))
    (map (lambda (signs) (substitute-all (rf->expr p) (map opened bars signs))) patterns)))

(define (sign-patterns us x)
  (let ((lines (map (lambda (u) (linear-coefficients u x)) us)))
    (cond ((every (lambda (line) (and line (every number? line))) lines)
           (let ((crossings (map (lambda (line) (- (/ (second line) (first line)))) lines)))
             (map (lambda (start) (map (lambda (line) (sign-just-after start line)) lines))
                  (cons (- (apply min crossings) 1) crossings))))
          ((> (length us) 6) #f)
          (else (every-choice (map (constantly '(1 -1)) us))))))

(define (sign-just-after x line)
  (let ((value (+ (* (first line) x) (second line))))
    (if (> (if (= value 0) (first line) value) 0) 1 -1)))

;;; A root y = b^(1/n) is eliminated by the resultant of P and y^n - b.

(define (eliminate-root p parts x)
  (and-let* ((roots (filter (lambda (part) (and (power? part) (rational? (exponent part)))) parts))
             ((pair? roots))
             ((<= (apply * (map (lambda (root) (denominator (exponent root))) roots)) 64))
             (y (last (sort roots (lambda (a b) (< (expression-size a) (expression-size b))))))
             (relation (- (expt (kernel->rf y) (denominator (exponent y))) (expr->rf (base y)))))
    (list (rf->expr (rf-resultant p (rf-numerator relation) y)))))

;;; m log u + n log v = c becomes u^m v^n = exp c. Even c may hold x.

(define (merge-logarithms p parts x)
  (and-let* ((logs (filter (lambda (part) (call-of? 'log part)) parts))
             ((pair? logs))
             ((every (lambda (part) (free-of? (rf->expr (rf-coefficient p part 1)) x)) logs))
             (sum (with-whole-coefficients p logs))
             (ns (map (lambda (part) (rf-coefficient sum part 1)) logs))
             (c (rf->expr (- (rf-dot ns logs) sum)))
             ((polynomial-in? c x)))
    (list (sub (mul-all (map (lambda (part n) (pow (argument part) n)) logs ns))
               (simplify-expression (make-call 'exp c))))))

;;; u^v = c becomes v log u = log c. A negative u may serve too, if v is a whole number.

(define (open-variable-power p parts x)
  (and-let* (((null? (cdr parts)))
             (power (car parts))
             ((and (power? power) (not (free-of? (base power) x)) (= (rf-degree p power) 1)))
             ((not (free-of? (exponent power) x)))
             (c (rf->expr (linear-root p power)))
             ((constant? c)))
    (if (eqv? c 0)
        (list (base power))
        (map (lambda (u) (formula (- (* ,(exponent power) (log u)) (log (abs c)))))
             (if (free-of? (exponent power) (make-call 'log (base power)))
                 (list (base power) (distribute -1 (base power)))
                 (list (base power)))))))
