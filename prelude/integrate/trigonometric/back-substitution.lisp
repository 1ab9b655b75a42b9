;;; The way back from u = sin, cos or tan.
;;;
;;; Putting the value of u back is right, but leaves forms such as 1 - sin^2, atan(tan x) and
;;; log(1 + tan^2). Here they become cos^2, x and -2 log cos.

(define-library (calculisp integrate trigonometric back-substitution)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify)
          (calculisp integrate finishing))
  (export back-from back-from-half-angle))

;; G at U = the function of ANGLE that ROLE names. MENTIONED are the roles in the integrand.
(define (back-from role G u family angle mentioned)
  (let ((F (if (memq role '(tan cot))
               (back-from-tangent G u family angle role #f)
               (back-from-sinusoid G u family angle role))))
    (with-reciprocal-names F family
                           (if (lset<= eq? mentioned '(sin cos))
                               '(tan)
                               '(sin cos tan cot sec csc)))))

(define (back-from-half-angle G u family half)
  (with-reciprocal-names (back-from-tangent G u family half 'tan #t) family '(tan)))

;; Two values: the terms of G that are rational in U, as one rational function, and the others.
(define (rational-part G u)
  (receive (rational others)
      (partition (lambda (term) (and (rational-in? term u) (expandable? term))) (spread-terms G u))
    (values (rf-sum (map expr->rf rational)) others)))

;;; u = sin, cos, sec or csc

(define (back-from-sinusoid G u family angle role)
  (let ((companion (family-call family (companion-role role) angle))
        (its-square (companion-square role (kernel->rf u) (family-sign family))))
    (substitute (if (has-other-poles? G u) (with-companion G u its-square companion) G)
                u (family-call family role angle))))

;; Whether G may have a pole or a logarithm anywhere but at 0.
(define (has-other-poles? G u)
  (any (lambda (term) (and (contains-operator? term '(+)) (not (polynomial-in? term u))))
       (spread-terms G u)))

;; G with the COMPANION squared for each factor ITS-SQUARE below the line and in logarithms.
(define (with-companion G u its-square companion)
  (receive (r others) (rational-part G u)
    (add (rational-with-companion r u its-square companion)
         (logarithms-with-companion (add-all others) u its-square companion))))

(define (rational-with-companion r u its-square companion)
  (define (apart fractions)
    (add-all (map rf->tidy (map partial-fraction->rf fractions))))
  (define (over-companion fraction)
    (div (rf->tidy (first fraction)) (pow companion (* 2 (third fraction)))))
  (let ((decomposition (rf-partial-fractions r u)))
    (receive (shared others)
        (partition (lambda (fraction) (eqv? (rf-remainder its-square (second fraction) u) 0))
                   (cdr decomposition))
      (add (rf->collected (car decomposition) u)
           (apart others)
           (smallest (add-all (map over-companion (rejoined shared its-square u)))
                     (apart shared))))))

;; Partial FRACTIONS over the factors of P, as partial fractions over P itself.
(define (rejoined fractions p u)
  (let* ((n (fold max 0 (map third fractions)))
         (top (* (expt p n) (rf-sum (map partial-fraction->rf fractions))))
         (digits (digits-in-base top p u)))
    (map (lambda (digit m) (list digit p m)) digits (iota (length digits) n -1))))

(define (logarithms-with-companion G u its-square companion)
  (add-all (map (lambda (term)
                  (receive (c rest) (split-factors term u)
                    (if (and (call-of? 'log rest)
                             (polynomial-in? (argument rest) u)
                             (number? (/ (expr->rf (argument rest)) its-square)))
                        (formula (* 2 c (log companion)))
                        term)))
                (terms G))))

;;; u = tan or cot

;; With u = rise/run, the norm is 1/run^2: that is 1 + tan^2 for the circular tangent.
(define (back-from-tangent G u family angle role halved?)
  (let* ((sign (family-sign family))
         (t (kernel->rf u))
         (rise (family-call family (if (eq? role 'tan) 'sin 'cos) angle))
         (run (family-call family (if (eq? role 'tan) 'cos 'sin) angle))
         (norm (companion-square role t sign))
         (plain (lambda (e) (substitute e u (family-call family role angle)))))
    ;; A polynomial P in u, times run^N, as a polynomial in sines and cosines.
    (define (homogeneous p n)
      (let* ((coefficients (map rf->tidy (rf-coefficients p u)))
             (form (add-all (map (lambda (a k) (mul a (pow rise k) (pow run (- n k))))
                                 coefficients
                                 (iota (length coefficients))))))
        (if (and (= n 2) (> (length (terms form)) 1))
            (let ((doubled (trig-reduce-expression form)))
              (if halved? doubled (smallest form doubled)))
            (if (and halved? (= n 2)) (trig-reduce-expression form) form))))
    (define (fraction a p m)
      (smallest (and (= (rf-degree p u) 2)
                     (div (mul (homogeneous a 2) (pow (homogeneous 1 2) (- m 1)))
                          (pow (homogeneous p 2) m)))
                (and (or (not (= (rf-degree p u) 2)) (not (number? (/ p norm))))
                     (plain (div (rf->tidy a) (pow (rf->expr p) m))))))
    (define (logarithm p)
      (let ((n (rf-degree p u)))
        (sub (cond ((number? (/ p norm)) 0)
                   ((and (= n 1) (divides? p norm u)) (exponent-of p))
                   (else (make-call 'log (homogeneous p n))))
             (mul n (formula (log run))))))
    ;; cosh + sinh and cos + i sin are exponentials.
    (define (exponent-of p)
      (mul (rf->tidy (/ (rf-coefficient p u 1) (rf-coefficient p u 0)))
           (if (eq? role 'tan) 1 (- sign))
           angle))
    (define (transcendental term)
      (receive (c rest) (split-factors term u)
        (cond ((and (call-of? (if (= sign 1) 'atan 'atanh) rest) (eq? (argument rest) u))
               (mul c (if (eq? role 'tan) 1 (- sign)) angle))
              ((and (call-of? 'log rest) (polynomial-in? (argument rest) u))
               (distribute c (logarithm (expr->rf (argument rest)))))
              (else (plain term)))))
    (receive (r others) (rational-part G u)
      (let* ((decomposition (rf-partial-fractions r u))
             (norm-free? (not (any (lambda (term) (has-log-of? norm term u)) others)))
             (rewritten (add-all (map transcendental others))))
        (add (plain (rf->collected (car decomposition) u))
             (apply smallest
                    (map (lambda (fractions)
                           (add-all (map (lambda (each) (apply fraction each)) fractions)))
                         (delete-duplicates (list (over-whole-norm (cdr decomposition) norm u)
                                                  (cdr decomposition)))))
             (if (and norm-free? (not (any (lambda (term) (has-angle? term u)) others)))
                 (smallest rewritten (plain (add-all others)))
                 rewritten))))))

(define (divides? p q u)
  (eqv? (rf-remainder q p u (rf-relations p)) 0))

(define (has-log-of? norm term u)
  (any (lambda (call)
         (and (polynomial-in? (argument call) u)
              (divides? (expr->rf (argument call)) norm u)))
       (calls-in term '(log) u)))

(define (has-angle? term u)
  (any (lambda (call) (eq? (argument call) u)) (calls-in term '(atan atanh) u)))

;; The hyperbolic norm has two linear factors. Put the FRACTIONS over them together again.
(define (over-whole-norm fractions norm u)
  (receive (split others)
      (partition (lambda (each) (and (= (rf-degree (second each) u) 1)
                                     (eqv? (rf-remainder norm (second each) u) 0)))
                 fractions)
    (append (rejoined split norm u) others)))
