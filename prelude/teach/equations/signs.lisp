;;; What the worked solutions on the real line share: factored forms, sets and tables of signs.

(define-library (calculisp teach equations signs)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp solve) (calculisp teach derivatives factored)
          (calculisp teach documents document) (calculisp teach equations moves)
          (calculisp teach equations writing))
  (export factored-form shown-interval shown-cell shown-set sign-mark at-places as-notes
          solving-lines sign-table domain-step whole-range))

;; As one fraction, factored above and below the line.
(define (factored-form e)
  (define (factored e) (rf->factored (expr->rf e)))
  (define (factored-power e)
    (if (exact-integer? (exponent e)) (pow (factored (base e)) (exponent e)) e))
  (define (one-fraction)
    (receive (top bottom) (split-fraction (together-expression e))
      (with-best-signs (div (factored (with-identities (expand-outer top)))
                            (mul-all (map factored-power (factors bottom)))))))
  (or (within-budget 500 one-fraction) e))

;; sin^2 x + cos^2 x must not be left standing.
(define (with-identities e)
  (if (contains-operator? e trigonometric-functions)
      (shorter e (expand-outer (simplify-expression e)))
      e))

(define (whole-range low high) (list (make-interval low high #t #t)))

(define (shown-interval interval) (cons (car interval) (map legible (cdr interval))))

(define (shown-cell cell)
  (if (point-cell? cell) (legible (cell-low cell)) (shown-interval (run->interval (list cell)))))

(define (shown-set set) (if (null? set) "the empty set" (map shown-interval set)))

(define (sign-mark sign) (case sign ((1) "+") ((-1) "-") ((0) "0") (else "undefined")))

;; The phrases "x = 1 and x = 2".
(define (at-places x places) (and-list (map (lambda (place) (valued x place)) places)))

(define (as-notes lines) (map (lambda (line) (cons 'note line)) lines))

;; The lines that solve F = 0, and give the REASON to set aside what is not among the ZEROS.
(define (solving-lines f x low high zeros reason)
  (define (solve)
    (parameterize ((any-integer (unused-name f 'n)))
      (candidates-between (numerator-of f) x low high)))
  (define (set-aside? c)
    (and (not (unsolved? c)) (constant? c) (not (complex-value? c))
         (not (any (lambda (zero) (same-limit? zero c)) zeros))))
  (receive (found lines) (with-moves solve)
    (let ((others (sort-places (filter set-aside? found))))
      `(,@lines
        ,@(map (lambda (c) `("We solve " ,(set-to-zero (argument c)) " numerically."))
               (filter unsolved? found))
        ,@(provided (pair? others) `(("Leave out " ,@(at-places x others) ,reason)))))))

;; The factors of E that hold X. Those of x^(5/3), which are x and a cube root, stay together.
(define (varying-powers e x)
  (define (radicand u) (if (real-root? (base u)) (argument (base u)) (base u)))
  (let ((all (remove (lambda (u) (free-of? u x)) (factors e))))
    (map (lambda (b) (mul-all (filter (lambda (u) (same? (radicand u) b)) all)))
         (delete-duplicates (map radicand all) same?))))

;; A row for each of the CELLS: the sign of each factor of F, and then (MORE cell), under HEADINGS.
(define (sign-table f x cells headings more)
  (let* ((parts (receive (top bottom) (split-fraction f)
                  (append (varying-powers top x) (varying-powers bottom x))))
         (front (provided (written-with-minus? f) '(-1)))
         (columns (if (<= 2 (length parts) 4) (append front parts) '())))
    (define (row cell)
      (let ((sample (cell-sample cell)))
        (define (mark u) (sign-mark (and-let* ((value (real-value u x sample))) (sign-of value))))
        `(,(shown-cell cell) ,(legible sample) ,@(map mark columns) ,@(more cell))))
    `(table ("Interval" "Test" ,@(map legible columns) ,@headings) ,@(map row cells))))

;; Nothing, if E is defined throughout.
(define (domain-step e x low high subject)
  (let ((set (real-domain e x low high)))
    (provided (not (equal? set (whole-range low high)))
      `((step "Domain." ,subject " on " ,(shown-set set) ".")))))
