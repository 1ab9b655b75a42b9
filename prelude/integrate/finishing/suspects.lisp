;;; Where an antiderivative may jump or have no value.
;;;
;;; The table of functions tells where each operation has a pole or a jump. An expression that is
;;; zero there is called a suspect.

(define-library (calculisp integrate finishing suspects)
  (import (calculisp expression) (calculisp real) (calculisp solve)
          (calculisp integrate finishing recall))
  (export suspects jump-suspects has-branches? possible-suspects))

;; Expressions in X at whose zeros some part of F has a pole or a jump. Everything else that F is
;; made of is continuous along the real line, corners and roots too. So are the HARMLESS? parts.
(define (suspects F x (harmless? (constantly #f)))
  (remove keeps-its-sign? (possible-suspects F x harmless?)))

(define (possible-suspects F x harmless?)
  (define (open-parts e found)
    (if (or (not (pair? e)) (free-of? e x) (held-form? e))
        found
        (fold open-parts (if (or (sum? e) (product? e)) found (cons e found)) (operands e))))
  (let* ((parts (remove harmless? (distinct (reverse (open-parts F '())))))
         (all (append-map factors (append-map own-suspects parts))))
    (remove (lambda (g) (free-of? g x)) (distinct (map with-same-zeros all)))))

;; The poles of tan and its like are suspects of their own.
(define (with-same-zeros factor)
  (let ((g (base factor)))
    (case (and (pair? g) (operator g))
      ((abs) (argument g))
      ((tan) (make-call 'sin (argument g)))
      ((cot) (make-call 'cos (argument g)))
      ((sec csc) 1)
      (else g))))

(define (own-suspects part)
  (cond ((power? part) (if (known-nonnegative? (exponent part)) '() (list (base part))))
        ((call-of? 'piecewise part) (map build-canonical (switching-expressions part)))
        (else (map build-canonical
                   (append (table-expressions part 'poles) (table-expressions part 'jumps))))))

;; Only a function with several branches can make a finite jump in F, the antiderivative of f.
;; Without one, a suspect is a pole. So is that of a logarithm of circular functions, which would
;; be costly to find.
(define (jump-suspects F f x)
  (define (find-suspects)
    (cond ((not (has-branches? F x)) '())
          ((not (contains-operator? F repeating))
           (let ((lone (lone-logarithm F x))) (suspects F x (lambda (part) (same? part lone)))))
          ((and (not (has-branches? f x)) (only-plain-logarithms? F x)) '())
          (else (suspects F x logarithm?))))
  (recalled (list 'suspects F f x) find-suspects))

;; Such as atanh(sin x), which has the branches of two logarithms and no others.
(define (only-plain-logarithms? F x)
  (every (lambda (part)
           (or (not (branching? part x)) (and (logarithm? part) (null? (suspects (last part) x)))))
         (calls-of branching-operators F)))

(define (logarithm? e) (and (pair? e) (memq (operator e) '(log atanh acoth))))

;; F is infinite at the poles of a term c log u, unless another part has the same pole, and so
;; points to it. Hence one such logarithm can go unexamined: this is the largest, or #f.
(define (lone-logarithm F x)
  (define (in-terms e)
    (cond ((logarithm? e) (list e))
          ((sum? e) (append-map in-terms (operands e)))
          ((product? e) (let ((varying (remove (lambda (u) (free-of? u x)) (operands e))))
                          (if (= (length varying) 1) (in-terms (car varying)) '())))
          (else '())))
  (find (lambda (call) (= (occurrences call F) 1))
        (sort (in-terms F) (lambda (a b) (> (expression-size a) (expression-size b))))))

(define (occurrences part e)
  (cond ((free-of? e part) 0)
        ((same? e part) 1)
        (else (fold + 0 (map (lambda (operand) (occurrences part operand)) (operands e))))))

(define (has-branches? e x)
  (any (lambda (part) (branching? part x)) (calls-of branching-operators e)))

(define (branching? part x)
  (not (or (integer-power? part) (free-of? (base part) x))))

(define branching-operators `(expt abs sign floor erf tanh Si ,@inverse-functions))
