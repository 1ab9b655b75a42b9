;;; Equations in angles, by the methods of a textbook. P, PARTS and the results are as in
;;; transformations.lisp.

(define-library (calculisp solve angles)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp solve polynomials))
  (export sums-to-products products-to-sums take-sines with-whole-coefficients by-pythagoras
          unify-functions eliminate-cosine by-auxiliary-angle))

;;; sin A + sin B = 2 sin((A + B)/2) cos((A - B)/2), and a product is zero if a factor is.

;; Longer sums are paired from the ends inward, which factors sin x + sin 2x + sin 3x.
(define (sums-to-products p parts x)
  (and-let* ((sinusoids (as-sines p parts))
             ((pair? (cdr (delete-duplicates (map argument parts) same?))))
             ((not (double-angle? parts)))
             (ordered (if (= (length sinusoids) 2) sinusoids (by-frequency sinusoids x)))
             (paired (pair-inward ordered))
             (found (factors-with (list x) (expr->rf paired))))
    (and (or (= (length sinusoids) 2) (pair? (cdr found))) found)))

;; For sin 2u = cos u, the formulas for a double angle are simpler.
(define (double-angle? parts)
  (and (= (length parts) 2) (memv (apply div (map argument parts)) '(2 1/2))))

;; The (c . angle) for which P is the sum of each c sin(angle), with no c written with a minus.
(define (as-sines p parts)
  (define (sinusoid part)
    (let ((c (rf->expr (rf-coefficient p part 1)))
          (angle (if (call-of? 'cos part) (formula (+ ,(argument part) (/ pi 2))) (argument part))))
      (if (written-with-minus? c) (cons (neg c) (add angle 'pi)) (cons c angle))))
  (and (every sine-or-cosine? parts)
       (every (lambda (term) (= (apply + (car term)) 1)) (rf-terms p parts))
       (map sinusoid parts)))

(define (by-frequency sinusoids x)
  (define (frequency sinusoid) (slope (cdr sinusoid) x))
  (and (every (lambda (sinusoid) (ratio? (frequency sinusoid))) sinusoids)
       (sort sinusoids (lambda (a b) (< (frequency a) (frequency b))))))

(define (pair-inward sinusoids)
  (cond ((null? sinusoids) 0)
        ((null? (cdr sinusoids)) (formula (* ,(caar sinusoids) (sin ,(cdar sinusoids)))))
        (else (and-let* (((same? (caar sinusoids) (car (last sinusoids))))
                         (middle (pair-inward (drop-right (cdr sinusoids) 1)))
                         (a (distribute 1/2 (cdar sinusoids)))
                         (b (distribute 1/2 (cdr (last sinusoids)))))
                (formula (+ middle (* 2 ,(caar sinusoids) (sin (+ a b))
                                      (cos ,(add a (distribute -1 b))))))))))

;;; a sin u + b cos u is r sin(u + phi), which pays if phi is a simple multiple of pi.

(define (by-auxiliary-angle p parts x)
  (and-let* ((u (shared-angle parts))
             ((= (rf-total-degree p parts) 1))
             (a (rf-coefficient p (formula (sin u)) 1))
             (b (rf-coefficient p (formula (cos u)) 1))
             (c (rf->expr (/ (rf-substitute p (map (lambda (part) (cons part 0)) parts)) a)))
             ((not (eqv? c 0)))
             (phi (formula (atan ,(rf->expr (rationalized (/ b a))))))
             ((ratio? (div phi 'pi))))
    (list (formula (+ (sin (+ u phi)) (* c (cos phi)))))))

;;; tan A = tan B is sin A cos B - cos A sin B = 0, which is sin(A - B) = 0.

(define (products-to-sums p parts x)
  (and-let* (((every (lambda (part) (eq? (family-of part) circular)) parts))
             (top (rf->expr (rf-numerator (expr->rf (with-quotients-opened (rf->expr p))))))
             (reduced (attempt (lambda () (trig-reduce-expression top))))
             (sinusoids (kernels-in reduced x))
             ((not (same? reduced top))))
    (if (<= (length sinusoids) 1)
        (list reduced)
        (sums-to-products (expr->rf reduced) sinusoids x))))

;;; Hyperbolic functions become exponentials, and trigonometric ones sines and cosines of one angle.

(define (unify-functions p parts x)
  (let* ((f (rf->expr p))
         (unified (trig-expand-expression
                   (map-bottom-up (lambda (e) (if (family-of e) (with-hyperbolics-opened e) e))
                                  f))))
    (and (pair? (cdr parts)) (not (same? unified f)) (list unified))))

;; The u for which the PARTS are sin u and cos u, or #f.
(define (shared-angle parts)
  (and (lset= eq? (map operator (filter call? parts)) '(sin cos))
       (= (length parts) 2)
       (same? (argument (first parts)) (argument (second parts)))
       (argument (first parts))))

;; If the cosine occurs only squared, it is 1 - sin^2; and the other way round.
(define (by-pythagoras p parts x)
  (define (without one other)
    (and (every (lambda (term) (even? (caar term))) (rf-terms p (list one)))
         (list (rf->expr (rf-remainder p (expr->rf (formula (+ (* one one) (* other other) -1)))
                                       one)))))
  (and-let* ((u (shared-angle parts)))
    (or (without (formula (cos u)) (formula (sin u)))
        (without (formula (sin u)) (formula (cos u))))))

;; With t = tan(u/2), sin u = 2t/(1 + t^2) and cos u = (1 - t^2)/(1 + t^2), unless cos u is -1.
(define (eliminate-cosine p parts x)
  (and-let* ((u (shared-angle parts))
             (sine (formula (sin u)))
             (cosine (formula (cos u)))
             (degrees (map (lambda (term) (apply + (car term))) (rf-terms p parts))))
    (define (with s c) (rf->expr (rf-substitute p `((,sine . ,s) (,cosine . ,c)))))
    (if (apply = degrees)
        (list (with (expr->rf (formula (tan u))) 1))
        (let ((t (expr->rf (formula (tan (/ u 2))))))
          (cons (with (/ (* 2 t) (+ 1 (* t t))) (/ (- 1 (* t t)) (+ 1 (* t t))))
                (if (eqv? (with 0 -1) 0) (list (add cosine 1)) '()))))))

;;; If a sum of inverse functions is 0, so is its sine, which the addition formulas make algebraic.

(define (take-sines p parts x)
  (and-let* (((every call? parts))
             ((every (lambda (part) (function-property (operator part) 'triangle)) parts))
             (sum (with-whole-coefficients p parts)))
    (list (trig-expand-expression (make-call 'sin (expand-outer (rf->expr sum)))))))

;; P, if it is linear in the PARTS, scaled so that their coefficients are coprime integers.
(define (with-whole-coefficients p parts)
  (and-let* (((= (rf-total-degree p parts) 1))
             (cs (map (lambda (part) (rf-coefficient p part 1)) parts))
             (ratios (map (lambda (c) (/ c (car cs))) cs))
             ((every number? ratios)))
    (/ p (* (car cs) (rational-gcd ratios)))))
