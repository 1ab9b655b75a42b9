;;; The commands that ask about the real line. They read x^(1/3) as a textbook does, as a real root.

(define-library (calculisp solve line inequalities)
  (import (calculisp base budget) (calculisp expression) (calculisp solve check)
          (calculisp solve line chart) (calculisp solve line places))
  (export on-real-line written-function present-places present-place names-function?)
  (public solve-inequality domain))

;; The set of real X that satisfy RELATION, from FROM to TO if those are given.
;;   (solve-inequality "x^2 > 1" 'x)  =>  ((open -inf.0 -1) (open 1 +inf.0))
(define (solve-inequality relation x (from -inf.0) (to +inf.0))
  (let ((written (as-written relation 'solve-inequality)))
    (unless (condition? written)
      (error "solve-inequality: expected a relation such as \"x^2 < 4\", got" relation))
    (on-real-line 'solve-inequality (list 'piecewise 1 written) x from to present-domain)))

;; The set of X at which every part of E, as it is written, is a real number.
;;   (domain "sqrt(x)/(x - 1)" 'x)  =>  ((closed-open 0 1) (open 1 +inf.0))
(define (domain e x (from -inf.0) (to +inf.0))
  (on-real-line 'domain (written-function 'domain e) x from to present-domain))

(define (present-domain e x low high) (present-places (real-domain e x low high)))

;;; The way in and out

(define most-work 20000)

;; Calls (PROCEDURE e x low high). What is assumed of X becomes part of the domain of E.
(define (on-real-line who written x from to procedure)
  (let ((x (check-variable who x))
        (low (canonical-point (exact-end from) who))
        (high (canonical-point (exact-end to) who)))
    (guard (condition ((out-of-budget? condition)
                       (apply out-of-budget (string who ": " (error-object-message condition))
                              (error-object-irritants condition))))
      (unless (and (free-of? low x) (free-of? high x) (not (any complex-value? (list low high)))
                   (before? low high))
        (error (string who ": expected a range from low to high, got") from to))
      (note-absent-variable who written x)
      (parameterize ((root-digits (or (root-digits) 15)))
        (with-budget most-work
          (lambda ()
            (procedure (where-assumed (with-real-roots (with-ratios written)) x) x low high)))))))

(define (exact-end end)
  (if (written-infinity end) end (with-ratios (as-written end))))

(define (where-assumed e x)
  (let ((conditions (assumed-equations (list x))))
    (if (null? conditions) e (list 'piecewise e (cons 'and conditions)))))

;; In y = f(x), the left side only names the function.
(define (written-function who e)
  (let ((written (as-written e who)))
    (cond ((not (condition? written)) written)
          ((and (call-of? '= written) (names-function? (second written) (third written)))
           (third written))
          (else (error (string who ": expected a function, not the relation") e)))))

(define (names-function? name formula)
  (if (symbol? name)
      (free-of? formula name)
      (and (call? name) (not (known-function? (operator name)))
           (not (reserved-operator? (operator name)))
           (not (contains-operator? formula (list (operator name)))))))

;; A place, or a list of intervals or other tagged lists of them.
(define (present-place place)
  (or (and (has-decimals? place) (constant? place) (constant-value place #f))
      (with-roots-as-powers (present place))))

(define (present-places items)
  (map (lambda (item) (cons (car item) (map present-place (cdr item)))) items))
