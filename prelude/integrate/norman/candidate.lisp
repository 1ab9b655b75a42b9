;;; The candidate integral, and the linear system for its coefficients.
;;;
;;; The candidate is a sum of known functions with unknown constant coefficients. Its derivative
;;; is the same sum of their derivatives. Over a common denominator these are polynomials, one
;;; column of the system each, and every monomial in them gives one equation.

(define-library (calculisp integrate norman candidate)
  (import (calculisp expression core)
          (calculisp integrate field effort)
          (calculisp integrate field tower)
          (calculisp integrate field express)
          (calculisp integrate norman bounds)
          (calculisp integrate norman logarithms))
  (export make-candidate solve-candidate fit->expression fit-report))

(define-record-type candidate
  (make-candidate monomials denominator logarithms field)
  candidate?
  (monomials candidate-monomials)
  (denominator candidate-denominator)
  (logarithms candidate-new-functions)
  (field candidate-field))

;; A candidate with the coefficients that make it an integral, and the columns they came from.
(define-record-type fit
  (make-fit candidate coefficients columns)
  fit?
  (candidate fit-candidate)
  (coefficients fit-coefficients)
  (columns fit-columns))

;;; Solving

;; A sign is constant on each interval, so it may multiply a logarithm.
(define (sign-products field)
  (let ((signs (filter (lambda (g) (and (eq? (generator-kind g) 'radical)
                                        (eqv? (generator-slope g) 0)))
                       (field-generators field))))
    (fold (lambda (sign products)
            (append products (map (lambda (s) (* s (generator-element sign))) products)))
          '(1)
          signs)))

(define (logarithm-columns candidate)
  (let ((signs (sign-products (candidate-field candidate))))
    (append-map (lambda (slope) (map (lambda (sign) (* sign slope)) signs))
                (append-map logarithm-slopes (candidate-new-functions candidate)))))

;; The fit of the candidate to the integrand, or #f. With v the denominator and d that of the
;; generators' slopes, (m/v)' is (d m')/(d v) - m v'/v^2, and d m' is a polynomial.
(define (solve-candidate candidate integrand)
  (let* ((field (candidate-field candidate))
         (monomials (candidate-monomials candidate))
         (v (candidate-denominator candidate))
         (d (slope-denominator field))
         (scaled-derivation (make-rf-derivation
                             (map (lambda (g) (cons (generator-element g) (* d (generator-slope g))))
                                  (field-generators field))))
         (first (/ 1 (* d v)))
         (second (/ (logarithmic-derivative v field) v))
         (slopes (logarithm-columns candidate))
         (common (common-denominator (cons* integrand first second slopes)))
         (a (* common first))
         (b (* common second)))
    (charge! (system-cost (length monomials) (+ (* (rf-size a) (rf-size d)) (rf-size b)) field))
    (let ((columns (append (map (lambda (m) (- (* a (rf-derive scaled-derivation m)) (* b m)))
                                monomials)
                           (map (lambda (slope) (* common slope)) slopes))))
      (and-let* ((coefficients (rf-solve-combination columns (* common integrand)
                                                     (field-elements field)
                                                     (field-relations field))))
        (make-fit candidate coefficients columns)))))

(define (system-cost unknowns column-size field)
  (* unknowns (+ 1/8 (/ column-size 200)) (+ 1 (/ unknowns 500))
     (+ 1 (length (field-relations field)))))

;;; Reading the solution

(define (fit->expression fit model)
  (let* ((candidate (fit-candidate fit))
         (field (candidate-field candidate))
         (monomials (candidate-monomials candidate)))
    (receive (as cs) (split-at (fit-coefficients fit) (length monomials))
      (add (express (/ (rf-dot as monomials) (candidate-denominator candidate)) model field)
           (express-new-functions (candidate-new-functions candidate) cs model field)))))

(define (express-new-functions logarithms coefficients model field)
  (let* ((signs (sign-products field))
         (by-slope (map (lambda (cs) (rf-dot cs signs))
                        (groups coefficients
                                (map (lambda (slope) (length signs))
                                     (append-map logarithm-slopes logarithms)))))
         (used (remove (lambda (entry) (every (lambda (c) (eqv? c 0)) (cdr entry)))
                       (map cons logarithms
                            (groups by-slope (map length (map logarithm-slopes logarithms)))))))
    (receive (plain others) (partition (lambda (entry) (logarithm-argument (car entry))) used)
      (add (express-logarithms
            (map (lambda (entry) (cons (cadr entry) (logarithm-argument (car entry)))) plain)
            model field)
           (add-all (map (lambda (entry) (express-logarithm (car entry) (cdr entry) model))
                         others))))))

;; The list cut into pieces of the given lengths.
(define (groups items lengths)
  (if (null? lengths)
      '()
      (cons (take items (car lengths)) (groups (drop items (car lengths)) (cdr lengths)))))

;;; The report, for a worked solution

(define (fit-report fit model)
  (let ((field (candidate-field (fit-candidate fit))))
    `((field . ,(field-expressions field))
      (candidate . ,(candidate->expression (fit-candidate fit) model))
      (unknowns . ,(length (fit-columns fit)))
      (equations . ,(count-equations (fit-columns fit) field)))))

(define (count-equations columns field)
  (let ((monomials (make-hash-table))
        (ts (field-elements field)))
    (for-each (lambda (column)
                (for-each (lambda (term) (hash-table-set! monomials (car term) #t))
                          (rf-terms (rf-reduce-powers column (field-relations field)) ts)))
              columns)
    (hash-table-size monomials)))

;; A long numerator is shown as P(x, ...), and a family of logarithms as its integral.
(define (candidate->expression candidate model)
  (let* ((field (candidate-field candidate))
         (monomials (candidate-monomials candidate))
         (functions (append-map
                     (lambda (logarithm)
                       (if-let (p (logarithm-argument logarithm))
                         (list (make-call 'log (rf->expr p)))
                         (map (lambda (slope) (make-integral (rf->expr slope) (field-variable field)))
                              (logarithm-slopes logarithm))))
                     (candidate-new-functions candidate))))
    (add (div (if (> (length monomials) 12)
                  (make-expression 'P (field-expressions field))
                  (with-unknown-coefficients "a" (map rf->expr monomials) model))
              (rf->factored (candidate-denominator candidate)))
         (with-unknown-coefficients "c" functions model))))

(define (with-unknown-coefficients letter functions model)
  (let ((names (map (lambda (j) (string->symbol (string-append letter (number->string j))))
                    (iota (length functions)))))
    (if (every (lambda (name) (free-of? model name)) names)
        (add-all (map mul names functions))
        (with-unknown-coefficients (string-append letter letter) functions model))))
