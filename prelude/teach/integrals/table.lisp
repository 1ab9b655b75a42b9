;;; The standard integrals that a course learns by heart, each with u = ax + b for its variable.

(define-library (calculisp teach integrals table)
  (import (calculisp expression) (calculisp real) (calculisp solve) (calculisp notation)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written))
  (export find-standard varying-factor standard-sum? standard-antiderivative standard-line
          standard-step positive-constant? positive-root positivity-note))

;; An integrand and its integral. The third part finds the value of the letter a, if there is one,
;; from the base and the exponent of an integrand.
(define standard-integrals
  `(((/ 1 u) (log (abs u)))
    ((expt u a) (/ (expt u (+ a 1)) (+ a 1)) ,(lambda (b n u) n))
    ((exp u) (exp u))
    ((expt a u) (/ (expt a u) (log a)) ,(lambda (b n u) b))
    ((sin u) (- (cos u)))
    ((cos u) (sin u))
    ((expt (sec u) 2) (tan u))
    ((expt (csc u) 2) (- (cot u)))
    ((* (sec u) (tan u)) (sec u))
    ((* (csc u) (cot u)) (- (csc u)))
    ((tan u) (log (abs (sec u))))
    ((cot u) (log (abs (sin u))))
    ((sec u) (log (abs (+ (sec u) (tan u)))))
    ((csc u) (log (abs (- (csc u) (cot u)))))
    ((sinh u) (cosh u))
    ((cosh u) (sinh u))
    ((expt (sech u) 2) (tanh u))
    ((expt (csch u) 2) (- (coth u)))
    ((/ 1 (+ (expt u 2) 1)) (atan u))
    ((/ 1 (sqrt (- 1 (expt u 2)))) (asin u))
    ((/ 1 (+ (expt u 2) (expt a 2))) (* (/ 1 a) (atan (/ u a)))
     ,(lambda (b n u) (root-of-constant (sub b (pow u 2)) u)))
    ((/ 1 (sqrt (- (expt a 2) (expt u 2)))) (asin (/ u a))
     ,(lambda (b n u) (root-of-constant (add b (pow u 2)) u)))))

;; A textbook takes the a of a² - x² to be positive, and says so.
(define (positive-constant? c)
  (assuming-positive (variables c) (lambda () (known-positive? c))))

(define (positive-root c)
  (assuming-positive (variables c) (lambda () (pow c 1/2))))

(define (positivity-note . constants)
  (let ((letters (delete-duplicates (append-map variables constants))))
    (provided (pair? letters) `((note "Take " ,@(listing letters) " to be positive.")))))

(define (root-of-constant c u)
  (and (free-of? c u) (positive-constant? c) (positive-root c)))

;; G is the integrand of ENTRY, with LINE for u and A for a.
(define-record-type standard
  (make-standard entry line a)
  standard?
  (entry standard-entry)
  (line standard-line)
  (a standard-a))

(define (find-standard g x)
  (let ((u (fresh-variable)))
    (define (match-with line)
      (let ((h (substitute g line u)))
        (and (free-of? h x)
             (any (lambda (entry)
                    (let ((a (if (null? (cddr entry)) 1 ((third entry) (base h) (exponent h) u))))
                      (and a (free-of? a u)
                           (same? h (with-letters (first entry) u a))
                           (make-standard entry line a))))
                  standard-integrals))))
    (if (eq? g x)
        (match-with x)
        (any match-with
             (subexpressions (lambda (part) (and (not (eq? part g)) (slope part x))) g)))))

(define (with-letters formula u a)
  (let fill ((e formula))
    (cond ((eq? e 'u) u)
          ((eq? e 'a) a)
          ((pair? e) (make-expression (car e) (map fill (cdr e))))
          (else e))))

(define (varying-factor term x)
  (receive (constant rest) (split-factors term x) rest))

(define (standard-sum? f x)
  (every (lambda (term) (or (free-of? term x) (find-standard (varying-factor term x) x)))
         (terms f)))

;; The integral of one term of a standard sum.
(define (standard-antiderivative term x)
  (receive (constant g) (split-factors term x)
    (if (eqv? g 1)
        (mul constant x)
        (let ((found (find-standard g x)))
          (mul (div constant (slope (standard-line found) x))
               (with-letters (second (standard-entry found))
                             (standard-line found)
                             (standard-a found)))))))

;;; Quoting the table

;; The step that integrates TERMS, which is a list of pairs (term . variable).
(define (standard-step terms taken)
  (let* ((uses (map (lambda (entry) (quotation (car entry) (cdr entry) taken)) terms))
         (formulas (delete-duplicates (map first uses))))
    (define (stated formula)
      (let ((meanings (filter-map (lambda (use) (and (equal? (first use) formula) (second use)))
                                  uses)))
        (if (null? meanings) formula `(,@formula ", with " ,@(joined-by ", then " meanings)))))
    `(,@(if (null? (cdr formulas))
            `((step ,(if (member " for " (car formulas)) "Power rule:" "Standard integral:")
                    ,@(stated (car formulas))))
            `((step "Standard integrals:")
              ,@(map (lambda (formula) `(note ,@(stated formula))) formulas)))
      (rule table "teach/integrals/table"))))

;; The phrases that state the entry for TERM, and those that give its letters a meaning, or #f.
(define (quotation term x taken)
  (if-let (found (and (not (free-of? term x)) (find-standard (varying-factor term x) x)))
    (let* ((entry (standard-entry found))
           (power? (equal? (first entry) '(expt u a)))
           (line (standard-line found))
           (u (if (eq? line x) x (unused-letter 'u taken)))
           (value (standard-a found))
           (a (if (symbol? value) value (unused-letter (if power? 'n 'a) taken)))
           (meanings `(,@(provided (not (eq? line x)) `((= ,u ,(present line))))
                       ,@(provided (not (eqv? (slope line x) 1))
                           (list (differentials u (slope line x) x)))
                       ,@(provided (not (or (null? (cddr entry)) (eq? a value)))
                           `((= ,a ,(present value))))
                       ,@(provided (and (headed? (first entry) '/) (not (constant? value)))
                           `((> ,a 0))))))
      (define (lettered formula) (put-in `((u . ,u) (a . ,a)) formula))
      (list `((= (integral ,(lettered (first entry)) ,u) ,(lettered (second entry)))
              ,@(provided power? `(" for " (!= ,a -1))))
            (and (pair? meanings) (listing meanings))))
    (let ((k (unused-letter 'k taken)))
      (list `((= (integral ,k ,x) (* ,k ,x))) #f))))
