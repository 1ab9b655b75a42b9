;;; What all the printers need to know about the shape of an expression.

(define-library (calculisp notation shapes)
  (import (calculisp base list-tools) (calculisp expression)
          (calculisp expression reading answers))
  (export printable headed? additive? without-minus signed-terms comparison? unmarked
          derivative-parts unknown-call? takes-primes? printable-statement map-comparison))

;; VALUE, checked and ready to print: an expression or a condition as it is written,
;; (%list item ...) for a list of them, (%union interval ...) for a set, or (%matrix row ...).
(define (printable value)
  (cond ((string? value) (printable (parse value)))
        ((solutions? value) (printable (map as-equations value)))
        ((set-of-reals? value) (cons '%union (map printable value)))
        ((expression-list? value) (cons '%list (map printable value)))
        ((or (pair? value) (symbol? value) (number? value)) (printable-statement value))
        ((matrix? value)
         (cons '%matrix (map (lambda (row) (cons '%list (map printable-statement row)))
                             (matrix->list value))))
        ((poly? value) (regular (present (canonical value))))
        (else (as-written value))))

;; These hold what no expression may: a chain of equations, a list, a matrix.
(define (printable-statement e)
  (cond ((and (list? e) (or (headed? e '%list '%matrix '%marked '%union)
                            (and (headed? e '= '%approx) (> (length e) 2))))
         (cons (car e) (map printable-statement (cdr e))))
        ((or (algebra-object? e) (set-of-reals? e)) (printable e))
        (else (regular (as-written e)))))

(define (list-of? keep? value) (and (pair? value) (list? value) (every keep? value)))

(define (set-of-reals? value) (list-of? written-interval? value))

;; (sin x) is one expression. (2 x), (pi x) and (x) can only be lists of them.
(define (expression-list? value)
  (and (list? value)
       (or (null? value)
           (not (symbol? (car value)))
           (and (not (operator-name? (car value)))
                (or (constant? (car value)) (not (call-like? (car value) (cdr value))))))))

(define (operator-name? name)
  (or (reserved-operator? name) (function-named (symbol->string name))
      (symbol-starts-with? name "%") (eq? name '±)))

;; As data, the solutions (a b) are the same as a call. (f a), (y x) and (speed 2) are taken for
;; calls, and (a b), (a 1) and (y (- y)) for lists.
(define (call-like? name operands)
  (let ((names (append-map names-of operands))
        (letter (string-ref (string name " ") 0)))
    (and (pair? operands)
         (not (memq name names))
         (or (memq name function-letters)
             (and (> (string-length (string name)) 1) (not (variable-like? (string name))))
             (any (lambda (x) (memq x '(x t))) names)
             (and (null? names) (string-index "pquvwxyz" letter))))))

;; The solutions of a system, such as (((x 1) (y 2))), are shown as x = 1, y = 2.
(define (solutions? value)
  (define (binding? entry)
    (and (list? entry) (= (length entry) 2) (symbol? (car entry))
         (not (operator-name? (car entry)))))
  (list-of? (lambda (solution) (list-of? binding? solution)) value))

(define (as-equations solution)
  (map (lambda (entry) (cons '= entry)) solution))

;; E without the shapes that have no notation, such as (+), (/ a b c) and (expt e x).
(define (regular e)
  (cond ((headed? e 'not) (regular (present (canonical e))))
        ((pair? e) (regular-call (car e) (map regular (cdr e))))
        ((and (number? e) (not (real? e))) (regular-complex (real-part e) (imag-part e)))
        (else e)))

(define (regular-call head operands)
  (let ((count (length operands)))
    (cond ((and (memq head '(+ *)) (= count 0)) (if (eq? head '+) 0 1))
          ((and (memq head '(+ *)) (= count 1)) (car operands))
          ((and (eq? head '/) (= count 1)) `(/ 1 ,@operands))
          ((and (eq? head '/) (> count 2)) `(/ ,(car operands) (* ,@(cdr operands))))
          ((and (memq head '(max min)) (headed? (last operands) head))
           `(,head ,@(drop-right operands 1) ,@(cdr (last operands))))
          ((and (eq? head 'and) (chained operands)))
          ((and (eq? head 'expt) (eq? (car operands) 'e)) `(exp ,(cadr operands)))
          (else (cons head operands)))))

;; 0 < x and x ≤ 1 are written as one chain: (%chain 0 < x <= 1).
(define (chained links)
  (and (> (length links) 1)
       (every (lambda (link) (and (headed? link '< '<= '> '>=) (= (length link) 3))) links)
       (every (lambda (a b) (and (equal? (caddr a) (cadr b))
                                 (eq? (headed? a '< '<=) (headed? b '< '<=))))
              links (cdr links))
       `(%chain ,(cadar links)
                ,@(append-map (lambda (link) (list (car link) (caddr link))) links))))

(define (comparison? e) (headed? e '= '!= '< '<= '> '>= '%approx '%chain))

;; The list of what SHOW-SIDE and SHOW-SIGN make of the comparison E, from left to right.
(define (map-comparison show-side show-sign e)
  (let ((items (if (headed? e '%chain) (cdr e) (intersperse (car e) (cdr e)))))
    (map (lambda (item position) (if (even? position) (show-side item) (show-sign item)))
         items (iota (length items)))))

(define (regular-complex real imaginary)
  (let ((term (cond ((= imaginary 1) +i) ((= imaginary -1) '(- +i)) (else `(* ,imaginary +i)))))
    (if (zero? real) term `(+ ,real ,term))))

(define (headed? e . heads)
  (and (pair? e) (memq (car e) heads) #t))

;; The expression or layout E without its marks.
(define (unmarked e)
  (cond ((headed? e '%marked) (unmarked (cadr e)))
        ((pair? e) (map unmarked e))
        (else e)))

;; For a derivative E: what is differentiated, and the variables from the outermost in. Only the
;; outermost may be taken at a place.
(define (derivative-parts e)
  (if (and (headed? (cadr e) 'derivative) (= (length (cadr e)) 3))
      (receive (core xs) (derivative-parts (cadr e))
        (values core (cons (caddr e) xs)))
      (values (cadr e) (list (caddr e)))))

(define (unknown-call? e)
  (and (pair? e) (not (operator-name? (car e)))))

;; Is E the derivative of an undefined function of its one variable, as f''(x) is?
(define (takes-primes? e)
  (receive (core xs) (derivative-parts e)
    (and (unknown-call? core) (equal? (cdr core) (delete-duplicates xs)) (null? (cddr core)))))

(define (written-negation? e)
  (and (headed? e '-) (null? (cddr e))))

(define (additive? e)
  (and (headed? e '+ '-) (not (written-negation? e))))

;; If E is written with a minus sign in front, what follows the sign; otherwise #f.
(define (without-minus e)
  (cond ((number? e) (and (real? e) (negative? e) (- e)))
        ((written-negation? e) (cadr e))
        ((headed? e '%marked) (and-let* ((rest (without-minus (cadr e)))) `(%marked ,rest)))
        ((headed? e '* '/)
         (and-let* ((first (without-minus (cadr e))))
           (if (and (eqv? first 1) (headed? e '*))
               (regular-call '* (cddr e))
               (cons* (car e) first (cddr e)))))
        (else #f)))

;; The terms of E as they stand on the page, each a pair of its sign, + or -, and the rest.
;; A sum that is subtracted stays one term.
(define (signed-terms e)
  (define (added term)
    (if-let (rest (without-minus term)) (cons '- rest) (cons '+ term)))
  (cond ((not (additive? e)) (list (added e)))
        ((headed? e '+) (append-map signed-terms (cdr e)))
        (else (append (signed-terms (cadr e)) (map (lambda (term) (cons '- term)) (cddr e))))))
