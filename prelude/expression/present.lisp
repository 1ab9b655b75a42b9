;;; From a canonical expression to the form that a person writes.
;;;
;;; Negative terms are subtracted, negative powers go below the line, and sums run from the
;;; highest degree down. The result shares no list with the canonical expression.

(define-library (calculisp expression present)
  (import (calculisp expression arithmetic) (calculisp expression binders)
          (calculisp expression conditions) (calculisp expression structure))
  (export present present-product present-sum written-size present-terms))

(define (present e)
  (cond ((eq? e infinity) +inf.0)
        ((same? e minus-infinity) -inf.0)
        (else (or (complex-number e) (present-part e)))))

;; a + b i as one of Scheme's numbers, or #f.
(define (complex-number e)
  (and (pair? e)
       (let* ((real (if (and (sum? e) (number? (cadr e)) (null? (cdddr e))) (cadr e) 0))
              (rest (if (eqv? real 0) e (caddr e))))
         (and (same? (without-numeric-factor rest) imaginary-unit)
              (make-rectangular real (numeric-factor rest))))))

(define (present-part e)
  (if (pair? e)
      (case (car e)
        ((+) (present-sum (positive-first (terms-in-written-order (cdr e)))))
        ((*) (if (number? (cadr e))
                 (present-fraction (cadr e) (factors-in-written-order (cddr e)))
                 (present-fraction 1 (factors-in-written-order (cdr e)))))
        ((expt) (if (below-the-line? e) (present-fraction 1 (list e)) (present-power e)))
        ((exp) (if (eqv? (argument e) 1) 'e (list 'exp (present-part (argument e)))))
        ((max min) (cons (car e) (map present-part (nested-operands (car e) e))))
        ((and) (present-conjunction (map present-part (cdr e))))
        ((piecewise)
         (cons 'piecewise (map (lambda (clause) (map present-part clause)) (piecewise-clauses e))))
        (else (if (binding? e) (present-binding e) (cons (car e) (map-few present-part (cdr e))))))
      e))

(define (written-size e) (expression-size (present-part e)))

;;; Sums.

(define (negative-term? term)
  (if (pair? term)
      (and (eq? (car term) '*) (number? (cadr term)) (< (cadr term) 0))
      (and (not (symbol? term)) (< term 0))))

;; 1 - x, not -x + 1. Nor does a longer sum open with a minus sign, unless its first term is
;; a monomial, whose place the degree fixes.
(define (positive-first terms)
  (cond ((not (negative-term? (car terms))) terms)
        ((null? (cddr terms))
         (if (negative-term? (cadr terms)) terms (list (cadr terms) (car terms))))
        ((other-leader terms) => (lambda (leader) (cons leader (delete leader terms eq?))))
        (else terms)))

(define (other-leader terms)
  (cond ((constant? (car terms)) (find (lambda (term) (not (negative-term? term))) terms))
        ((monomial? (car terms)) #f)
        (else (find (lambda (term) (not (or (negative-term? term) (constant? term)))) terms))))

(define (monomial? term)
  (every (lambda (factor) (or (symbol? (base factor)) (constant? factor))) (factors term)))

;; Each change of sign nests the list deeper, so a long sum is written with + alone.
(define most-sign-changes 12)

(define (present-sum terms) (sum-of terms negative-term? present-part present-magnitude))

;; In the order given, and not multiplied out. Each of the terms is (coefficient . part).
(define (present-terms terms)
  (define (written term)
    (cond ((eqv? (cdr term) 1) (present (car term)))
          ((eqv? (car term) 1) (present (cdr term)))
          (else (present-product (append (factors (car term)) (factors (cdr term)))))))
  (sum-of (remove (lambda (term) (eqv? (car term) 0)) terms)
          (lambda (term) (negative-term? (car term)))
          written
          (lambda (term) (written (cons (neg (car term)) (cdr term))))
          #t))

;; The first term, then each run of terms that are all added or all subtracted. The last run is
;; the outermost list, so the terms are taken from the right. With flat?, a first term that is a
;; sum is spliced in.
(define (sum-of terms subtracted? written magnitude (flat? #f))
  (define (sign-changes)
    (count (lambda (a b) (not (eq? (subtracted? a) (subtracted? b)))) terms (cdr terms)))
  (define (runs earlier sign run)
    (if (null? earlier)
        (let ((leader (written (car terms))))
          (if (and flat? (eq? sign '+) (sum? leader))
              (append leader run)
              `(,sign ,leader . ,run)))
        (let* ((own (if (subtracted? (car earlier)) '- '+))
               (term (if (eq? own '-) (magnitude (car earlier)) (written (car earlier)))))
          (if (or (null? run) (eq? own sign))
              (runs (cdr earlier) own (cons term run))
              `(,sign ,(runs (cdr earlier) own (list term)) . ,run)))))
  (cond ((null? terms) 0)
        ((null? (cdr terms)) (written (car terms)))
        ((null? (cddr terms)) (runs (cdr terms) #f '()))
        ((and (> (length terms) most-sign-changes) (> (sign-changes) most-sign-changes))
         (cons '+ (map written terms)))
        (else (runs (reverse (cdr terms)) #f '()))))

(define (present-magnitude term)
  (if (number? term)
      (- term)
      (present-fraction (- (cadr term)) (factors-in-written-order (cddr term)))))

;;; Products and powers.

(define (present-product factors)
  (receive (numbers others) (partition number? factors)
    (present-fraction (fold * 1 numbers) others)))

(define (below-the-line? factor)
  (and (power? factor) (negative-term? (caddr factor))))

;; The number c times the factors, which are sorted into those above the line and those below.
(define (present-fraction c factors)
  (let sort-out ((c c) (above '()) (below '()) (rest (reversed factors)))
    (if (null? rest)
        (fraction c above below)
        (let ((factor (car rest)))
          (cond ((not (power? factor))
                 (sort-out c (cons (present-part factor) above) below (cdr rest)))
                ((negative-term? (caddr factor))
                 (sort-out c above (cons (present-reciprocal factor) below) (cdr rest)))
                ((and (root-of-denominator? factor c) (not (every constant? factors)))
                 (sort-out (numerator c) above (cons (present-power factor) below) (cdr rest)))
                (else (sort-out c (cons (present-power factor) above) below (cdr rest))))))))

(define (reversed factors)
  (do ((rest factors (cdr rest)) (result '() (cons (car rest) result))) ((null? rest) result)))

;; x sqrt(2)/2 is x/sqrt(2).
(define (root-of-denominator? factor c)
  (and (number? (cadr factor)) (eqv? (exponent factor) 1/2)
       (exact? c) (eqv? (base factor) (denominator c))))

(define (fraction c above below)
  (let* ((whole? (or (exact-integer? c) (inexact? c)))
         (top (if whole? c (numerator c)))
         (bottom (if whole? 1 (denominator c))))
    (cond ((and (eqv? top -1) (pair? above)) (list '- (fraction (- c) above below)))
          ((and (null? below) (or (null? above) whole? (not (eqv? top 1)))) (product c above))
          (else (list '/ (product top above) (product bottom below))))))

(define (product c factors)
  (cond ((null? factors) c)
        ((not (eqv? c 1)) `(* ,c . ,factors))
        ((null? (cdr factors)) (car factors))
        (else (cons '* factors))))

(define (present-power e)
  (let ((b (cadr e)) (n (caddr e)))
    (if (and (symbol? b) (exact-integer? n)) (list 'expt b n) (raised b n))))

(define (present-reciprocal e)
  (let ((n (caddr e))) (raised (cadr e) (if (number? n) (- n) (neg n)))))

(define (raised b n)
  (cond ((eqv? n 1) (present-part b))
        ((not (eqv? n 1/2)) (list 'expt (present-part b) (present-part n)))
        ((eqv? b -1) +i)
        (else (list 'sqrt (present-part b)))))

;;; Calls of any length.

;; Numbers come last, as in max(x, 0).
(define (nested-operands head e)
  (receive (numbers others)
           (partition number? (let flatten ((e e))
                                (if (call-of? head e) (append-map flatten (cdr e)) (list e))))
    (append others numbers)))

;; a < x and x < b is the chain a < x < b. So is x > a and x < b.
(define (present-conjunction parts)
  (define (rising part)
    (if (and (call-of? '> part) (any (lambda (other) (call-of? '< other)) parts))
        (cons '< (reverse (cdr part)))
        part))
  (define (continues? chain part)
    (and (eq? (car chain) (car part)) (memq (car part) '(< <= > >=))
         (equal? (last chain) (cadr part))))
  (let ((chains (fold (lambda (part chains)
                        (if (and (pair? chains) (continues? (car chains) part))
                            (cons (append (car chains) (cddr part)) (cdr chains))
                            (cons part chains)))
                      '()
                      (map rising parts))))
    (join-operands 'and (reverse chains))))

;;; Bound variables.

;; The variable gets its letter back, unless that is taken where it is bound.
(define (present-binding e)
  (let* ((old (bound-variable e))
         (written (cons (operator e) (map-scope present-part present e)))
         (new (unused-name (cons 'all (map-scope values (constantly 0) written)) (letter-of old))))
    (let rename ((e written))
      (cond ((pair? e) (map rename e))
            ((eq? e old) new)
            (else e)))))
