;;; The derivative of a piecewise expression.
;;;
;;; Inside each piece it is that of the piece. Where two pieces meet there may be none, so those
;;; points are left out, unless it is seen that the pieces join smoothly.

(define-library (calculisp calculus pieces)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp real) (calculisp simplify))
  (export differentiated-pieces))

;; The parts are values and conditions in turn.
(define (differentiated-pieces parts x construct)
  (let* ((clauses (map (lambda (clause) (list (first clause) (build-canonical (second clause))))
                       (piecewise-clauses (cons 'piecewise parts))))
         (slopes (map (lambda (clause) (construct 'derivative (list (first clause) x))) clauses))
         (conditions (if (smooth? clauses slopes x)
                         (map second clauses)
                         (interiors (map second clauses) x))))
    (construct 'piecewise
               (concatenate (filter second (zip slopes conditions))))))

;;; Leaving out the boundaries.

;; For each piece, the condition that x is inside it and outside all before it; #f if it never is.
(define (interiors conditions x)
  (let next ((conditions conditions) (outside '()))
    (cond ((null? conditions) '())
          ((eq? (car conditions) 'else) (list (interior (reverse outside) x)))
          (else (cons (interior (reverse (cons (car conditions) outside)) x)
                      (next (cdr conditions) (cons (negation (car conditions)) outside)))))))

(define (interior conditions x)
  (and-let* ((all (strict (make-condition 'and conditions) x)))
    (without-implied (without-implied all))))   ; narrowing one part may make another idle

(define (strict condition x)
  (cond ((free-of? condition x) condition)
        ((relation? condition)
         (and (not (call-of? '= condition))
              (relation-with-signs condition (delete 0 (relation-signs condition)))))
        (else (let ((parts (map (lambda (part) (strict part x)) (operands condition))))
                (and (if (call-of? 'and condition) (every values parts) (any values parts))
                     (make-condition (operator condition) (filter values parts)))))))

;; x > 0 and x > 1 is x > 1. So is x > 0 and (x < 0 or x > 1).
(define (without-implied condition)
  (let next ((waiting (if (call-of? 'and condition) (operands condition) (list condition)))
             (kept '()))
    (define (truth part)
      (assuming-conditions (append kept (cdr waiting)) (lambda () (condition-truth part))))
    (define (narrowed part)
      (let ((open (remove (lambda (way) (eq? (truth way) 'false))
                          (if (call-of? 'or part) (operands part) (list part)))))
        (if (null? open) part (make-condition 'or open))))
    (cond ((null? waiting) (make-condition 'and (reverse kept)))
          ((and (or (pair? kept) (pair? (cdr waiting))) (eq? (truth (car waiting)) 'true))
           (next (cdr waiting) kept))
          (else (next (cdr waiting) (cons (narrowed (car waiting)) kept))))))

;;; Smooth joins, where every boundary is a number.

(define (smooth? clauses slopes x)
  (define (boundary relation)
    (and-let* ((gap (relation-gap relation))
               ((slope gap x))
               (place (exactify (root-of-linear gap x)))
               ((constant? place)))
      place))
  (and-let* ((places (map-all boundary (append-map relations-in (map second clauses))))
             (pieces (zip (map first clauses) slopes (map second clauses))))
    (every (lambda (place) (attempt (lambda () (joins-smoothly? pieces x place)))) places)))

;; Each piece is (value slope condition).
(define (joins-smoothly? pieces x place)
  (define (piece-on side)
    (define (sign-of gap)
      (let ((sign (real-sign (substitute gap x place))))
        (if (eqv? sign 0) (and-let* ((rising (real-sign (slope gap x)))) (* side rising)) sign)))
    (and-let* ((piece (find (lambda (p) (not (eq? (condition-truth (third p) sign-of) 'false)))
                            pieces))
               ((condition-truth (third piece) sign-of)))
      piece))
  (define (agree? part a b)
    (proved-zero? (sub (substitute (build-canonical (part a)) x place)
                       (substitute (build-canonical (part b)) x place))))
  (and-let* ((around (map-all piece-on '(-1 0 1))))
    (and (not (any (lambda (p) (contains-operator? (first p) '(sign floor piecewise))) around))
         (every (lambda (a b) (and (agree? first a b) (agree? second a b))) around (cdr around)))))
