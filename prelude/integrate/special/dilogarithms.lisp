;;; A rational function times G(L), where G is a polynomial and L has a rational derivative: L is
;;; a logarithm or an arctangent.
;;;
;;; Parts deals with all of the rational function but its simple poles. Each of those gives
;;; dilogarithms if G is linear, and a ladder of polylogarithms otherwise.

(define-library (calculisp integrate special dilogarithms)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp polynomial) (calculisp simplify) (calculisp calculus)
          (calculisp integrate rational) (calculisp integrate search)
          (calculisp integrate special polylogarithms))
  (export integrate-rational-times-log integrate-rational-times-two-logs))

(define (integrate-rational-times-log f x)
  (receive (rational G) (rational-and-rest f x)
    (and-let* (((not (polynomial-in? rational x)))
               (kernels (kernels-in G x))
               ((= (length kernels) 1))
               (L (car kernels))
               (u (unused-variable f))
               (in-u (substitute G L u))
               ((free-of? in-u x))
               ((polynomial-in? in-u u))
               (dL (differentiate L x))
               ((rational-in? dL x))
               ((expandable? (mul rational dL))))
      (by-simple-poles f x rational G
                       (lambda (r) (over-simple-poles r in-u u L (expr->rf dL) x))))))

;; F is RATIONAL times G. (INTEGRAL r) is that of r G, for a proper fraction with simple poles.
(define (by-simple-poles f x rational G integral)
  (let ((r (expr->rf rational)))
    (receive (polynomial repeated simple) (polynomial-repeated-simple r x)
      (cond ((eqv? simple 0) #f)
            ((equal? simple r) (special-solution f x (integral r)))
            (else (by-rewriting f x (add (mul (rf->tidy (- r simple)) G) (mul (rf->tidy simple) G))
                                "Set the simple poles of the rational factor apart."))))))

;; The integral of R G(L), where G is a polynomial in U.
(define (over-simple-poles r G u L dL x)
  (and-let* ((poles (simple-poles dL x))
             (multiple (multiple-of-derivative r dL x))
             (branches (if (has-pole-at? (- r (* multiple dL)) x (car (first poles)))
                           (reverse poles)
                           poles))
             (others (sum-over-poles
                      (- r (* multiple dL)) x
                      (lambda (pole)
                        (cond ((and (slope G u) (vanishes-at-infinity? L x pole))
                               (from-infinity G u x pole branches))
                              ((prefers-dilogarithms? G u L x pole branches)
                               (linear-in-logarithm G u L x pole branches))
                              (else (polynomial-in-logarithm G u L x pole branches)))))))
    (add (mul (rf->tidy multiple) (substitute (integral-of-polynomial G u) u L)) others)))

(define (has-pole-at? r x place)
  (same-constant? (substitute (rf->expr (rf-denominator r)) x place) 0))

;; The constant c for which R - c L' loses a pole, or 0.
(define (multiple-of-derivative r dL x)
  (let* ((d (rf-denominator dL))
         (c (and (rf-polynomial? (/ (rf-denominator r) d) (list x)) (rf-modulo (/ r dL) d x))))
    (if (and c (rf-free? c (list x))) c 0)))

(define (prefers-dilogarithms? G u L x pole branches)
  (and (slope G u)
       (or (> (length branches) 2)
           (and (= (length branches) 2) (not (balanced? branches)))
           (value-at-pole L x pole))))

(define (balanced? branches)
  (same-constant? (add-all (map cdr branches)) 0))

;; L at the POLE, if that is a simple real number.
(define (value-at-pole L x pole)
  (and-let* ((value (if-defined (lambda () (substitute L x pole))))
             ((not (contains-operator? value inverse-functions)))
             ((known-real? value))
             ((or (number? value) (not (call-of? 'log L)) (slope (argument L) x))))
    value))

;; With L' = sum of n/(x - s) over the BRANCHES, L is the sum of n log((x - s)/(pole - s)) and
;; of a part whose derivative is 0. Each term over x - pole gives one dilogarithm.
(define (linear-in-logarithm G u L x pole branches)
  (receive (here elsewhere) (partition (lambda (each) (same-constant? (car each) pole)) branches)
    (let* ((distance (make-call 'log (primitive-linear x pole)))
           (weight (add-all (map cdr here)))
           (ratio (lambda (each) (tidy-constant (div (sub x pole) (sub (car each) pole)))))
           (over-branches (lambda (term)
                            (add-all (map (lambda (each) (mul (cdr each) (term (ratio each))))
                                          elsewhere))))
           (level (or (and (null? here) (value-at-pole L x pole))
                      (add L (over-branches (lambda (z) (Li 1 z))) (mul -1/2 weight distance)))))
      (sub (mul (substitute G u level) distance)
           (distribute (slope G u) (over-branches (lambda (z) (Li 2 z))))))))

(define (vanishes-at-infinity? L x pole)
  (and (memq (operator L) '(acot acoth))
       (slope (argument L) x)
       (same-constant? (root-of-linear (argument L) x) pole)))

;; Such an L is the sum of n log(1 - (s - pole)/(x - pole)) over the BRANCHES.
(define (from-infinity G u x pole branches)
  (add (mul (substitute G u 0) (make-call 'log (primitive-linear x pole)))
       (add-all (map (lambda (each)
                       (mul (slope G u) (cdr each)
                            (Li 2 (tidy-constant (div (sub (car each) pole) (sub x pole))))))
                     branches))))

(define (primitive-linear x pole)
  (smallest (rf->expr (rf-numerator (expr->rf (sub x pole)))) (sub x pole)))

;; If L = n log w for w = x - s, or w = (x - s)/(x - t), then 1/(x - pole) is made of logarithmic
;; derivatives of w and of 1 - w/c, for constants c.
(define (polynomial-in-logarithm G u L x pole branches)
  (and (or (= (length branches) 1) (and (= (length branches) 2) (balanced? branches)))
       (let* ((s (car (first branches)))
              (n (cdr (first branches)))
              (two? (pair? (cdr branches)))
              (w (if two? (div (sub x s) (sub x (car (second branches)))) (sub x s)))
              (at-L (lambda (e) (substitute e u L)))
              ;; The integral of G d log(1 - z), where z is a constant multiple of w.
              (climb (lambda (z)
                       (and-let* ((sum (ladder (neg G) 0 (tidy-constant z)
                                               (lambda (G) (mul n (differentiate G u))))))
                         (at-L sum)))))
         (and-let* ((near (cond ((same-constant? s pole)
                                 (div (at-L (integral-of-polynomial G u)) n))
                                ((and two? (same-constant? (car (second branches)) pole)) 0)
                                (else (climb (div w (substitute w x pole))))))
                    (far (if two? (climb w) 0)))
           (sub near far)))))

;;; Two logarithms, each with one branch point. Scaled so that both have residue 1, their product
;;; is (A^2 + B^2 - (A - B)^2)/2, and each of those squares is of the kind above.

(define (integrate-rational-times-two-logs f x)
  (receive (rational G) (rational-and-rest f x)
    (and-let* (((expandable? rational))
               (pair (two-logarithms G x))
               (branches (map-all (lambda (L) (only-branch L x)) pair))
               ((not (same-constant? (car (first branches)) (car (second branches)))))
               ;; A pole at a branch point is the derivative of a square, and left to parts.
               ((not (any (lambda (each) (has-pole-at? (expr->rf rational) x (car each)))
                          branches)))
               (weights (map cdr branches))
               (A (div (first pair) (first weights)))
               (B (div (second pair) (second weights))))
      (define (by-squares r)
        (define u (unused-variable f))
        (define (of-square L)
          (over-simple-poles r (pow u 2) u L (expr->rf (differentiate L x)) x))
        (and-let* ((squares (map-all of-square (list A B (sub A B)))))
          (mul 1/2 (mul-all weights)
               (sub (add (first squares) (second squares)) (third squares)))))
      (by-simple-poles f x rational G by-squares))))

(define (two-logarithms G x)
  (and (= (length (factors G)) 2)
       (every (lambda (factor) (rational-in? (differentiate factor x) x)) (factors G))
       (factors G)))

;; The pair (s . n) for which L' is n/(x - s), or #f.
(define (only-branch L x)
  (and-let* ((branches (simple-poles (expr->rf (differentiate L x)) x))
             ((= (length branches) 1)))
    (car branches)))
