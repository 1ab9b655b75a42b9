;;; Linearity: a sum is integrated term by term, and a product may be turned into a sum.

(define-library (calculisp integrate textbook linearity)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp integrate finishing) (calculisp integrate search))
  (export by-terms by-terms-of-root-sum by-expanding))

;; Terms that fail alone may still succeed together, as those of x^x + x^x log x do.
(define (by-terms f x)
  (and (sum? f)
       (let next ((summands (terms f)) (parts '()) (unsolved '()))
         (cond ((pair? summands)
                (if-let (part (integrate-part (car summands) x))
                        (next (cdr summands) (cons part parts) unsolved)
                        (next (cdr summands) parts (cons (car summands) unsolved))))
               ((null? unsolved)
                (apply solved 'sum f x (sum-of-antiderivatives parts) '() (reverse parts)))
               (else
                (and-let* (((pair? parts))
                           ((pair? (cdr unsolved)))
                           (part (integrate-part (add-all unsolved) x)))
                  (next '() (cons part parts) '())))))))

(define (by-terms-of-root-sum f x)
  (and-let* (((call-of? 'root-sum f))
             ((free-of? (second f) x))
             (part (integrate-part (fourth f) x)))
    (solved 'sum-over-roots f x (make-root-sum (second f) (third f) (solution-antiderivative part))
            (explained "Integrate the term of the sum, for one root."))))

;; Turn a product into a sum. The sums that hold functions are opened first, since a polynomial
;; factor is often best left whole.
(define (by-expanding f x)
  (and (not (sum? f))
       (expandable? f)
       (receive (rational others) (rational-and-rest f x)
         (let ((opened (open-sums others x)))
           (if (sum? opened)
               (and (afford? (length (terms opened)))
                    (by-rewriting f x (distribute rational opened) "Multiply out."))
               (and-let* (((not (eqv? others 1)))
                          (fractions (partial-fractions rational x))
                          ((sum? fractions)))
                 (by-rewriting f x (distribute others fractions)
                               "Split the rational factor into its terms.")))))))

;; Multiply out in the kernels of E, with the coefficients of like terms gathered.
(define (open-sums e x)
  (add-all (map (lambda (entry) (mul (cdr entry) (car entry)))
                (collect-terms (terms (expand-outer e)) (lambda (u) (rational-in? u x))))))

(define (partial-fractions r x)
  (let ((decomposition (rf-partial-fractions (expr->rf r) x)))
    (add-all (cons (rf->collected (car decomposition) x)
                   (map (lambda (fraction)
                          (div (rf->tidy (first fraction))
                               (pow (rf->expr (second fraction)) (third fraction))))
                        (cdr decomposition))))))
