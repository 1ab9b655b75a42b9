;;; Candidates for the solutions of several equations, each an expression equal to 0.
;;;
;;; A linear system is brought to reduced echelon form. A polynomial system becomes a lexicographic
;;; Groebner basis, which is the same thing in higher degree: its last member holds the last
;;; unknown alone, and each root of that is put back into those before it. Any other system is
;;; solved one equation at a time.
;;;
;;; A candidate is an association list from unknowns to values, in which an unknown that may be
;;; anything does not occur; or, for a part that is not solved, a list of equations.

(define-library (calculisp solve systems)
  (import (calculisp expression core) (calculisp polynomial vanishing) (calculisp solve equation))
  (export system-candidates unsolved-system?))

(define (unsolved-system? candidate) (and (pair? candidate) (unsolved? (car candidate))))

(define (left-unsolved fs) (list (map (lambda (f) (make-call '= f 0)) fs)))

(define (system-candidates fs xs)
  (if (every (lambda (f) (every (lambda (x) (rational-in? f x)) xs)) fs)
      (let ((ps (map (lambda (f) (rf-numerator (expr->rf f))) fs)))
        (if (every (lambda (p) (<= (rf-total-degree p xs) 1)) ps)
            (linear-candidates ps xs)
            (polynomial-candidates ps xs)))
      (one-at-a-time fs xs)))

;;; Linear systems.

(define (linear-candidates ps xs)
  (define (row p)
    (map rf->expr (append (map (lambda (x) (rf-coefficient p x 1)) xs)
                          (list (rf-substitute p (map (lambda (x) (cons x 0)) xs))))))
  (let* ((rows (matrix->list (row-reduce (map row (if (null? ps) '(0) ps)))))
         (solved (filter-map (lambda (row) (solved-row (map canonical row) (append xs '(1)))) rows)))
    (if (assv 1 solved) '() (list solved))))

;; (unknown . value) from a row that starts with 1; the row 1 = 0 gives (1 . 0).
(define (solved-row row xs)
  (cond ((null? row) #f)
        ((eqv? (car row) 0) (solved-row (cdr row) (cdr xs)))
        (else (cons (car xs) (neg (add-all (map mul (cdr row) (cdr xs))))))))

;;; Polynomial systems. Where a member of the basis factors, each factor is a case of its own.

(define (polynomial-candidates ps xs)
  (let ((basis (rf-groebner ps xs)))
    (cond ((any (lambda (p) (rf-free? p xs)) basis) '())
          ((any (lambda (p) (proper-factors p xs)) (reverse basis))
           => (lambda (cases) (append-map (lambda (p) (polynomial-candidates (cons p basis) xs)) cases)))
          ((let/ec give-up (extend '(()) (reverse xs) basis xs (lambda () (give-up #f)))))
          (else (left-unsolved (map rf->expr basis))))))

(define (proper-factors p xs)
  (let ((found (remove (lambda (entry) (rf-free? (car entry) xs)) (cdr (rf-factors p)))))
    (and (or (pair? (cdr found)) (> (cdar found) 1))
         (map car found))))

;; Extend each of the partial SOLUTIONS to the unknowns that are WAITING, last unknown first.
(define (extend solutions waiting basis xs give-up)
  (if (null? waiting)
      solutions
      (let* ((x (car waiting))
             (members (filter (lambda (p) (and (rf-free? p (cdr waiting)) (> (rf-degree p x) 0))) basis)))
        (extend (if (null? members)
                    solutions
                    (append-map (lambda (solution) (extend-once solution x members xs give-up))
                                solutions))
                (cdr waiting) basis xs give-up))))

;; By the theorem of Gianni and Kalkbrener, the lowest member that keeps its degree decides x.
;; With infinitely many solutions that holds only for a single member with a constant leader.
(define (extend-once solution x members xs give-up)
  (define (at-solution p) (substitute-all (rf->expr p) solution))
  (define (leader p) (at-solution (rf-leading-coefficient p x)))
  (define (keeps-degree? p)
    (cond ((any (lambda (y) (not (free-of? (leader p) y))) xs) (give-up))
          (else (not (vanishes? 'solve (leader p))))))
  (let* ((p (find keeps-degree? (sort members (lambda (a b) (< (rf-degree a x) (rf-degree b x))))))
         (roots (cond ((not p) (give-up))
                      ((= (rf-degree p x) 1) (list (linear-root p x solution)))
                      (else (candidates (at-solution p) x)))))
    (when (any unsolved? roots) (give-up))
    (map (lambda (root) (alist-cons x root solution)) roots)))

(define (linear-root p x solution)
  (let ((value (substitute-all (rf->expr (/ (rf-coefficient p x 0) (- (rf-coefficient p x 1))))
                               solution)))
    (simplify-expression (rf->expr (or (rf-reduce (expr->rf value)) (expr->rf value))))))

;;; Other systems: take an equation that can be solved for some unknown, and put that in the rest.

(define (one-at-a-time fs xs)
  (let ((fs (remove (lambda (f) (vanishes? 'solve f)) fs)))
    (cond ((null? fs) '(()))
          ((any (lambda (f) (null? (unknowns-in f xs))) fs) '())
          ((any (lambda (f) (any (lambda (x) (by-eliminating f x fs xs)) (easy-unknowns f xs))) fs))
          (else (left-unsolved fs)))))

(define (unknowns-in f xs) (remove (lambda (x) (free-of? f x)) xs))

;; The only unknown of F, or those in which it is linear with a constant coefficient.
(define (easy-unknowns f xs)
  (let ((present (unknowns-in f xs)))
    (if (null? (cdr present))
        present
        (filter (lambda (x)
                  (and-let* ((line (linear-coefficients f x))) (null? (unknowns-in (car line) xs))))
                present))))

(define (by-eliminating f x fs xs)
  (let/ec fail
    (append-map
     (lambda (value)
       (when (or (unsolved? value)
                 (and (not (free-of? value (any-integer))) (pair? (delq f fs))))
         (fail #f))
       (let ((rest (if-defined (lambda () (map (lambda (g) (substitute g x value)) (delq f fs))))))
         (map (lambda (solution)
                (when (unsolved-system? solution) (fail #f))
                (alist-cons x (simplify-expression (substitute-all value solution)) solution))
              (if rest (one-at-a-time rest (delq x xs)) '()))))
     (candidates f x))))

(define (delq item items) (delete item items eq?))
