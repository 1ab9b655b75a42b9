;;; Expressions as they are written on paper.
;;;
;;; Canonical form would tidy away just what a line of working is there to show. So these
;;; constructors leave their operands as they are, and in their order.

(define-library (calculisp teach documents written)
  (import (calculisp expression) (calculisp rules) (calculisp notation)
          (calculisp teach documents document))
  (export marks prime term-values terms-in-reading-order written-terms written-sum
          written-multiple written-product written-quotient written-limit written-integral shown
          leibniz-form differentials length-of look-alike? arriving putting-in value-equation
          interval?))

;; The terms of the written E, each canonical and with its sign.
(define (term-values e)
  (map (lambda (term) (canonical (list (car term) (cdr term)))) (signed-terms e)))

(define (terms-in-reading-order e)
  (if (sum? e) (term-values (present e)) (terms e)))

(define (written-terms e) (map present (terms-in-reading-order e)))

(define (written-sum terms) (construct-as-written '+ terms))

;; The canonical FACTOR times E, which is as written.
(define (written-multiple factor e)
  (cond ((eqv? factor 1) e)
        ((and (written-with-minus? factor) (not (sum? factor)))
         `(- ,(written-multiple (neg factor) e)))
        (else `(* ,(present factor) ,e))))

(define (written-product . factors) (construct-as-written '* (delete 1 factors)))

(define (written-quotient top bottom) (if (eqv? bottom 1) top `(/ ,top ,bottom)))

(define (written-limit written x a side) `(limit ,written ,x ,a ,@(provided side (list side))))

(define (written-integral e x a b) `(integral ,e ,x ,(present a) ,(present b)))

;; The canonical E as a course writes it, with x^(1/3) for the real root.
(define (shown e) (with-roots-as-powers (present e)))

;; x = 2, for the pair of a name and its canonical value.
(define (value-equation entry) `(= ,(car entry) ,(present (cdr entry))))

(define (interval? item) (headed? item 'open 'closed 'open-closed 'closed-open))

;;; Derivatives

;; dy/dx or d²y/dx², to be shown.
(define (leibniz-form y x (order 1))
  (if (= order 1)
      `(/ ,(differential y) ,(differential x))
      `(/ (* (expt d ,order) ,y) ,(differential `(expt ,x ,order)))))

;; f'(a) for the function called NAME.
(define (prime name x (at #f))
  `(derivative (,name ,x) ,x ,@(provided at (list at))))

;; du = u' dx.
(define (differentials left slope variable)
  `(= ,(differential left) ,(written-multiple slope (differential variable))))

;;; Measuring on the page

;; The marks that show E, apart from spacing and multiplication signs.
(define (marks e)
  (let flatten ((part (layout e)))
    (cond ((member part '((sign space) (sign gap) (sign dot))) '())
          ((headed? part 'number 'letter 'greek 'word 'function 'sign) (list part))
          ((headed? part 'row) (append-map flatten (cdr part)))
          (else (cons (car part) (append-map flatten (filter pair? (cdr part))))))))

;; Moving a minus sign from the front does not count as shortening.
(define (length-of e)
  (count (lambda (mark) (not (equal? mark '(sign negative)))) (marks e)))

;; Do A and B, which are equal, differ only in the order of their parts?
(define (look-alike? a b)
  (define (sorted-marks e) (sort (map string (marks e)) string<?))
  (equal? (sorted-marks a) (sorted-marks b)))

;;; Chains that end in a value

;; LABEL = RAW = RESULT, unless those two look alike.
(define (arriving label raw result)
  `(equation ,label ,@(provided (not (look-alike? raw result)) (list raw)) ,result))

;; The chain that puts A for X in E, and arrives at the canonical VALUE.
(define (putting-in label e x a value)
  (if (contains-operator? e binder-names)
      `(equation ,label ,(present value))
      (arriving label (replaced e x a) (present value))))
