;;; The answer of Risch's algorithm as a real expression.
;;;
;;; The algorithm sees sin x as (t - 1/t)/2i, with t = exp(ix), and may find complex logarithms.
;;; If the integrand is real, the real part of its antiderivative is an antiderivative too. With
;;; t = (1 + i tan(x/2))/(1 - i tan(x/2)) every element becomes P + iQ for real P and Q, and
;;;
;;;     the real part of (a + ib) log(P + iQ)   is   a/2 log(P^2 + Q^2) - b atan(Q/P).

(define-library (calculisp integrate risch real)
  (import (calculisp expression) (calculisp field) (calculisp integrate rational)
          (calculisp integrate risch reduce))
  (export real-antiderivative complex-antiderivative real-expression))

(define i (kernel->rf imaginary-unit))

;; The element f with tangents of half angles in place of complex exponentials.
(define (with-tangents f field)
  (rf-substitute f (map (lambda (turn)
                          (let ((tangent (expr->rf (make-call 'tan (div (cdr turn) 2)))))
                            (cons (car turn) (/ (+ 1 (* i tangent)) (- 1 (* i tangent))))))
                        (field-phases field))))

;; Two values: the real and the imaginary part of an element.
(define (rectangular f field)
  (let ((z (normal (with-tangents f field)
                   (if (assoc i (field-relations field))
                       field
                       (with-relation field i (+ (* i i) 1))))))
    (values (rf-coefficient z i 0) (rf-coefficient z i 1))))

(define (real-component f field)
  (receive (p q) (rectangular f field) p))

;; The real part of the element f, in the manner of the integrand `model`.
(define (real-expression f model field)
  (express (real-component f field) model field))

(define (base-integral f field)
  (let ((x (field-variable field)))
    (express-rational-integral f (kernel->rf x) x x)))

;; The elementary part of a reduction, just as the algorithm found it.
(define (complex-antiderivative reduction model field)
  (add (express (reduction-rational reduction) model field)
       (base-integral (reduction-base reduction) field)
       (add-all (map (lambda (logarithm)
                       (summed logarithm
                               (mul (rf->expr (log-term-coefficient logarithm))
                                    (make-call 'log (rf->expr (log-term-argument logarithm))))))
                     (reduction-logarithms reduction)))))

(define (summed logarithm term)
  (if-let (equation (log-term-equation logarithm))
    (make-root-sum (rf->expr equation) (rf->expr (log-term-coefficient logarithm)) term)
    term))

;; The real part of the same, or #f if it sums over the roots of a complex polynomial.
(define (real-antiderivative reduction model field)
  (let ((logarithms (reduction-logarithms reduction)))
    (and (every (lambda (equation) (rf-free? equation (cons i (map car (field-phases field)))))
                (filter-map log-term-equation logarithms))
         (receive (sums singles) (partition needs-root-sum? logarithms)
           (add (real-expression (reduction-rational reduction) model field)
                (base-integral (real-component (reduction-base reduction) field) field)
                (real-logarithms (append-map explicit-terms singles) model field)
                (add-all (map (lambda (sum) (real-root-sum sum model field)) sums)))))))

(define (needs-root-sum? logarithm)
  (and-let* ((equation (log-term-equation logarithm)))
    (> (rf-degree equation (log-term-coefficient logarithm)) 2)))

;; Pairs (coefficient . argument), one for each root of the logarithm's equation.
(define (explicit-terms logarithm)
  (let ((z (log-term-coefficient logarithm))
        (p (log-term-argument logarithm)))
    (if-let (equation (log-term-equation logarithm))
      (map (lambda (root) (cons root (rf-substitute p (list (cons z root)))))
           (explicit-zeros equation z))
      (list (cons z p)))))

(define (real-logarithms pairs model field)
  (let ((parts (map (lambda (pair)
                      (let*-values (((a b) (rectangular (car pair) field))
                                    ((p q) (rectangular (cdr pair) field)))
                        (cons (if (eqv? q 0)
                                  (cons a p)
                                  (cons (/ a 2) (rf-reduce-powers (+ (* p p) (* q q)))))
                              (if (or (eqv? b 0) (eqv? p 0) (eqv? q 0))
                                  0
                                  (mul (express b model field) (argument-of p q model field))))))
                    (merge-logarithms (map (lambda (pair)
                                             (cons (car pair) (with-tangents (cdr pair) field)))
                                           pairs)
                                      (field-variable field)))))
    (sub (express-logarithms (map car parts) model field) (add-all (map cdr parts)))))

;; The angle of P + iQ, up to a constant. A quotient without poles gives one without jumps.
(define (argument-of p q model field)
  (define (arctangent ratio)
    (let* ((sign (rf-sign ratio))
           (e (rf->expr (* sign ratio))))
      (if (call-of? 'tan e)
          (mul sign (argument e))
          (make-call 'atan (express ratio model field)))))
  (define (poles ratio)
    (let ((denominator (rf->expr (rf-denominator ratio))))
      (if (free-of? denominator (field-variable field)) 0 (expression-size denominator))))
  (if (< (poles (/ p q)) (poles (/ q p)))
      (neg (arctangent (/ p q)))
      (arctangent (/ q p))))

;; Conjugation only permutes the roots of a real polynomial, so they may be treated as real.
(define (real-root-sum logarithm model field)
  (let ((z (log-term-coefficient logarithm)))
    (receive (p q) (rectangular (log-term-argument logarithm) field)
      (let ((norm (rf-reduce-powers (+ (* p p) (* q q))
                                    (alist-cons z (log-term-equation logarithm)
                                                (field-relations field)))))
        (summed logarithm
                (if (eqv? q 0)
                    (mul (rf->expr z) (make-call 'log (rf->expr p)))
                    (mul 1/2 (rf->expr z) (make-call 'log (express norm model field)))))))))
