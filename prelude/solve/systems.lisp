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
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp solve line values) (calculisp solve equation) (calculisp solve exponentials)
          (calculisp solve polynomials))
  (export system-candidates unsolved-system? left-unsolved unknowns-in))

(define (unsolved-system? candidate) (and (pair? candidate) (unsolved? (car candidate))))

(define (left-unsolved fs) (list (map (lambda (f) (make-call '= f 0)) fs)))

(define (system-candidates fs xs)
  (define (rational? f) (every (lambda (x) (rational-in? f x)) xs))
  (define (numerator-of f) (without-zero-terms (rf-numerator (expr->rf f)) xs))
  (cond ((every rational? fs)
         (let ((ps (map numerator-of fs)))
           (if (every (lambda (p) (<= (rf-total-degree p xs) 1)) ps)
               (linear-candidates ps xs)
               (polynomial-candidates ps xs))))
        ((any (lambda (f) (and (not (rational? f)) (by-factors f fs xs))) fs))
        (else (let ((found (one-at-a-time fs xs)))
                (if (any unsolved-system? found) (or (by-eliminating-parts fs xs) found) found)))))

;; Each factor of F is a case of its own, unless it is never zero, as exp x is. #f if F has one.
(define (by-factors f fs xs)
  (and-let* ((p (rf-numerator (with-common-kernels f (car (unknowns-in f xs)))))
             ((not (eqv? p 0)))
             (all (factors-with xs p))
             (cases (remove keeps-its-sign? all))
             ((or (not (= 1 (length all) (length cases)))
                  (every (lambda (x) (rational-in? (car cases) x)) xs))))
    (append-map (lambda (g) (system-candidates (cons g (delq f fs)) xs)) cases)))

;;; Linear systems.

(define (linear-candidates ps xs)
  (define (row p)
    (map rf->expr (append (map (lambda (x) (rf-coefficient p x 1)) xs)
                          (list (rf-substitute p (map (lambda (x) (cons x 0)) xs))))))
  (let* ((rows (matrix->list (row-reduce (map row (if (null? ps) '(0) ps)))))
         (columns (append xs '(1)))
         (solved (filter-map (lambda (row) (solved-row (map canonical row) columns)) rows)))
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
           => (lambda (cases)
                (append-map (lambda (p) (polynomial-candidates (cons p basis) xs)) cases)))
          ((let/ec fail (extend '(()) (reverse xs) basis xs (lambda () (fail #f)))))
          (else (left-unsolved (map rf->expr basis))))))

(define (proper-factors p xs)
  (let ((found (remove (lambda (entry) (rf-free? (car entry) xs)) (cdr (rf-factors p)))))
    (and (or (pair? (cdr found)) (> (cdar found) 1))
         (map car found))))

;; Extend each of the partial SOLUTIONS to the unknowns that are WAITING, last unknown first.
(define (extend solutions waiting basis xs fail)
  (if (null? waiting)
      solutions
      (let* ((x (car waiting))
             (members (remove (lambda (p) (rf-free? p (list x)))
                              (filter (lambda (p) (rf-free? p (cdr waiting))) basis))))
        (extend (if (null? members)
                    solutions
                    (append-map (lambda (solution) (extend-once solution x members xs fail))
                                solutions))
                (cdr waiting) basis xs fail))))

;; By the theorem of Gianni and Kalkbrener, the lowest member that keeps its degree decides x.
;; That needs finitely many solutions, so the other members are checked.
(define (extend-once solution x members xs fail)
  (define (at-solution p) (substitute-all (rf->expr p) solution))
  (define (keeps-degree? p)
    (let ((leader (at-solution (rf-leading-coefficient p x))))
      (unless (or (free-of-all? leader xs) (coprime-coefficients? p x xs)) (fail))
      (not (vanishes? 'solve leader))))
  (define (lower? a b) (< (rf-degree a x) (rf-degree b x)))
  (let ((p (or (find keeps-degree? (sort members lower?)) (fail))))
    (map (lambda (root)
           (unless (and (not (unsolved? root))
                        (every (lambda (q) (vanishes? 'solve (substitute (at-solution q) x root)))
                               (delq p members)))
             (fail))
           (alist-cons x root solution))
         (if (= (rf-degree p x) 1)
             (list (value-from-line p x solution))
             (candidates (at-solution p) x)))))

;; Whether P is a x + b, with a and b never 0 together. Then x y = 1 can be solved as x = 1/y.
(define (coprime-coefficients? p x xs)
  (and (= (rf-degree p x) 1)
       (any (lambda (q) (rf-free? q xs)) (rf-groebner (rf-coefficients p x) xs))))

(define (value-from-line p x solution)
  (let ((value (substitute-all (rf->expr (linear-root p x)) solution)))
    (shorter value (simplify-expression (rf->expr (rationalized (expr->rf value)))))))

;;; Other systems: take an equation that can be solved for some unknown, and put that in the rest.

(define (one-at-a-time fs xs)
  (define (fewer-unknowns? f g) (< (length (unknowns-in f xs)) (length (unknowns-in g xs))))
  (let ((fs (sort (remove (lambda (f) (vanishes? 'solve f)) fs) fewer-unknowns?)))
    (cond ((null? fs) '(()))
          ((any (lambda (f) (free-of-all? f xs)) fs) '())
          ((any (lambda (f) (any (lambda (x) (by-eliminating f x fs xs)) (easy-unknowns f xs))) fs))
          (else (left-unsolved fs)))))

(define (unknowns-in f xs) (remove (lambda (x) (free-of? f x)) xs))

;; The only unknown of F, or those in which it is linear with a constant coefficient.
(define (easy-unknowns f xs)
  (let ((present (unknowns-in f xs)))
    (if (null? (cdr present))
        present
        (filter (lambda (x)
                  (and-let* ((line (linear-coefficients f x))) (free-of-all? (car line) xs)))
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

;; exp x + exp y = 3, exp x - exp y = 1 is a polynomial system in its parts exp x and exp y.
(define (by-eliminating-parts fs xs)
  (and-let* ((ps (map (lambda (f) (rf-numerator (expr->rf f))) fs))
             (parts (filter (lambda (k) (holds-unknown? k xs)) (apply rf-kernels ps)))
             ((<= (length parts) (length ps)))
             (letters (map (lambda (part) (fresh-variable)) parts))
             (renamed (map (lambda (p) (rf-substitute p (map cons parts letters))) ps))
             (restored (lambda (p) (substitute-all (rf->expr p) (map cons letters parts))))
             (found (one-at-a-time (map restored (rf-groebner renamed letters)) xs))
             ((not (any unsolved-system? found))))
    found))
