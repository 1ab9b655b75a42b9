;;; The form of an answer: tidy families, each once, with their constants in order.

(define-library (calculisp ode answer)
  (import (calculisp expression) (calculisp ode conditions) (calculisp ode constants)
          (calculisp ode equation) (calculisp ode reading) (calculisp ode search))
  (export finished same-solutions? written-solution written-family))

;; The SOLUTION in its simplest form, with its constants numbered from 1.
(define (finished solution problem)
  (define x (problem-variable problem))
  (define constants (arbitrary-constants solution problem))
  (define (tidied curve y)
    (cond ((not (explicit-curve? curve y)) curve)
          ((null? constants) (equated y (neat (third curve) x)))
          ((or (pair? (cdr solution)) (superposition (third curve) constants)) curve)
          (else (equated y (tidy-family (third curve) x constants)))))
  (let* ((tidy (map tidied solution (problem-functions problem)))
         (old (arbitrary-constants tidy problem))
         (new (numbered-names 'c (length old) (problem-names problem))))
    (map (lambda (curve) (substitute-all curve (map cons old new))) tidy)))

(define (same-solutions? a b problem)
  (every (lambda (one other)
           (and (same? (second one) (second other))
                (same-family? (third one) (third other) (arbitrary-constants a problem))))
         a
         b))

(define (written-solution solution problem)
  (let ((x (problem-variable problem))
        (constants (arbitrary-constants solution problem)))
    (define (written side y)
      (let ((e (if (problem-in-decimals? problem) (inexactify side) side)))
        (as-function-of (written-family e constants) y x)))
    (map (lambda (curve y) (equated (written (second curve) y) (written (third curve) y)))
         solution
         (problem-functions problem))))

;; y(x) for y, except as the variable of an integral.
(define (as-function-of e y x)
  (cond ((eq? e y) (list y x))
        ((or (not (pair? e)) (and (held-form? e) (eq? (bound-variable e) y) (not (binding? e)))) e)
        ((and (binding? e) (eq? (bound-variable e) y))
         (cons (car e) (map-scope values (lambda (end) (as-function-of end y x)) e)))
        (else (cons (car e) (map (lambda (part) (as-function-of part y x)) (cdr e))))))

;; c1 b1 + c2 b2 + particular, in the order of the LEADERS; but an integral ends in + c1.
(define (written-family e leaders)
  (define (rank term)
    (cond ((and (equal? (list term) leaders) (not (derivative-name? term))) 2)
          ((list-index (lambda (c) (not (free-of? term c))) leaders))
          (else (length leaders))))
  (or (and-let* (((and (sum? e) (pair? leaders)))
                 (ordered (sort (terms-in-written-order (terms e))
                                (lambda (a b) (< (rank a) (rank b)))))
                 ((not (written-with-minus? (car ordered)))))
        (present-sum ordered))
      (present e)))
