;;; The logarithmic part: the integral of a/p, for an irreducible polynomial p of higher degree
;;; than a.
;;;
;;; It is the sum of c log(x - r) over the roots r of p, where c = a(r)/p'(r) is the residue.
;;; The work is in writing that sum with real numbers and few radicals. Where radicals would be
;;; large or do not exist, it stays a `root-sum`.

(define-library (calculisp integrate rational logarithms)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp simplify)
          (calculisp integrate rational real-factors))
  (export logarithmic-part))

(define (logarithmic-part a p x)
  (let ((residue (/ a (rf-partial p x))))
    (cond ((rf-free? residue (list x)) (times-log residue p x))
          ((= (rf-degree p x) 2) (over-quadratic a p x))
          (else (or (lazard-rioboo-trager a p x)
                    (and (= (rf-degree p x) 4) (> (length (rf-terms p (list x))) 2)
                         (over-two-real-factors a p x))
                    (over-roots-on-a-circle a p x)
                    (over-two-real-factors a p x)
                    (sum-over-roots residue p x))))))

(define (times-log c p x)
  (if (eqv? c 0)
      0
      (let ((parameters? (pair? (cdr (rf-kernels p)))))
        (mul (rf->tidy c)
             (make-call 'log (smallest (rf->expr p) (and parameters? (rf->collected p x))))))))

(define (sum-over-roots residue p x)
  (let* ((r (fresh-complex-variable))
         (at-root (lambda (e) (substitute e x r))))
    (make-root-sum (at-root (rf->collected p x)) r
                   (mul (at-root (rf->tidy residue)) (formula (log (- x r)))))))

;; A multiple of p' in the numerator gives log p. Completing the square does the rest.
(define (over-quadratic a p x)
  (let* ((dp (rf-partial p x))
         (multiple (/ (rf-coefficient a x 1) (rf-coefficient dp x 1)))
         (constant (- a (* multiple dp)))
         (discriminant (rf-discriminant p x)))
    (receive (root real-roots?) (real-square-root discriminant)
      (add (times-log multiple p x)
           (mul (rf->tidy (/ (* (if real-roots? -2 2) constant) root))
                (make-call (if real-roots? 'atanh 'atan) (rf->tidy (/ dp root))))))))

;; Two values: a square root of D or of -D, whichever looks real, and whether it is that of D.
(define (real-square-root d)
  (let* ((plain (rf->tidy d))
         (e (if (contains-operator? plain '(sin cos sinh cosh)) (simplify-expression plain) plain))
         (real-roots? (usually-negative? (neg e))))
    (values (expr->rf (formal-root (if real-roots? e (neg e)) 2)) real-roots?)))

(define (over-two-real-factors a p x)
  (and-let* ((split (real-factors (rf-monic p x) x))
             (numerators (rf-diophantine (second split) (first split)
                                         (/ a (rf-leading-coefficient p x)) x)))
    (add-all (map (lambda (a p) (logarithmic-part a p x)) numerators split))))

;;; Residues that are simpler than the roots
;;;
;;; Rothstein and Trager: the residues are the roots t of the resultant of p and a - t p', and the
;;; logarithm that goes with t is that of gcd(p, a - t p'). Lazard, Rioboo and Trager: that gcd
;;; is already there, among the subresultants. It pays when the residues solve a quadratic.

(define (lazard-rioboo-trager a p x)
  (and-let* ((degree (rf-degree p x))
             ((even? degree))
             ((<= degree (if (null? (cdr (rf-kernels p))) 24 12)))
             ((afford? (* degree (rf-size p) (square (length (rf-kernels a p))) 1/16)))
             (t (fresh-complex-variable))
             (sequence (rf-subresultants p (- a (* (kernel->rf t) (rf-partial p x))) x))
             (resultant (rf-resultant p (second sequence) x))
             (q (car (last (rf-square-free resultant t))))
             ((= (rf-degree q t) 2))
             (s (find (lambda (s) (= (* 2 (rf-degree s x)) degree)) sequence)))
    (conjugate-logarithms (rf-monic (rf-primitive-part s x) x `((,t . ,q))) (rf-monic q t) t p x)))

;; The sum of t log s(t) over the two roots t = middle + w and middle - w of Q. With s = A + w B,
;; it is  middle log p  +  w log((A + w B) / (A - w B)).
(define (conjugate-logarithms s q t p x)
  (let* ((middle (/ (rf-coefficient q t 1) -2))
         (A (rf-substitute s `((,t . ,middle))))
         (B (rf-coefficient s t 1)))
    (receive (w real-roots?) (real-square-root (/ (rf-discriminant q t) 4))
      (add (times-log middle p x)
           (mul (rf->tidy (* 2 w))
                (if real-roots?
                    (make-call 'atanh (rf->tidy (/ (* w B) A)))
                    (continuous-arctangent A (* w B) x (rf-relations w))))))))

;; Rioboo: atan(A/B) jumps at the zeros of B. Euclid's algorithm turns it into a sum of
;; arctangents of polynomials, which has the same derivative and no jumps.
(define (continuous-arctangent A B x relations)
  (define (arctangent-of top bottom)
    (make-call 'atan (rf->tidy (rf-quotient top bottom x relations))))
  (cond ((eqv? (rf-remainder A B x relations) 0) (arctangent-of A B))
        ((< (rf-degree A x) (rf-degree B x)) (continuous-arctangent (- B) A x relations))
        (else (receive (G D C) (apply values (rf-extended-gcd B (- A) x relations))
                (add (arctangent-of (+ (* A D) (* B C)) G)
                     (continuous-arctangent D C x relations))))))

;;; Roots on a circle
;;;
;;; If p divides x^n - c, each root is radius * e^(i angle). The real and imaginary parts of a
;;; residue, which is a polynomial in the root, then come from de Moivre's formula.

(define (over-roots-on-a-circle a p x)
  (and-let* ((circle (roots-on-a-circle p x))
             (residue (rf-terms (rf-modulo (/ a (rf-partial p x)) p x) (list x))))
    (add-all (map (lambda (angle) (at-conjugate-roots residue (car circle) angle x))
                  (cdr circle)))))

(define (at-conjugate-roots residue radius angle x)
  (define (part-of-residue name)
    (tidy-constant
     (add-all (map (lambda (term)
                     (let ((k (caar term)))
                       (mul (rf->tidy (cdr term)) (pow radius k) (make-call name (mul k angle)))))
                   residue))))
  (let* ((cosine (formula (cos angle)))
         (sine (formula (sin angle)))
         (across (mul radius cosine)))
    (if (eqv? sine 0)
        (mul (part-of-residue 'cos) (formula (log (- x across))))
        (sub (mul (part-of-residue 'cos)
                  (formula (log (+ (expt x 2) (* -2 across x) (expt radius 2)))))
             (mul 2 (part-of-residue 'sin)
                  (make-call 'atan (tidy-constant (formula (/ (- (/ x radius) cosine) sine)))))))))
