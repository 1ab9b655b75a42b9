;;; Integrals that lead to polylogarithms.
;;;
;;; The polylogarithms form a ladder: Li(n+1, z) has the derivative Li(n, z) z'/z, and the lowest
;;; rungs are Li(1, z) = -log(1 - z) and Li(0, z) = z/(1 - z). If G is a polynomial in log z,
;;; parts climbs the ladder from G Li(n, z) z'/z until G is used up. Every method here brings its
;;; integrand to that form.

(define-library (calculisp integrate polylogarithms)
  (import (calculisp expression core)
          (calculisp integrate solution)
          (calculisp integrate search)
          (calculisp integrate shapes)
          (calculisp integrate angles)
          (calculisp integrate waves)
          (calculisp integrate exponential)
          (calculisp integrate hermite)
          (calculisp integrate poles)
          (calculisp integrate trigonometric)
          (calculisp integrate tidy))
  (export by-polylogarithm-ladder integrate-rational-times-log
          integrate-polynomial-times-periodic))

(define highest-climb 16)

(define (Li n z)
  (if (eqv? n 1)
      (neg (make-call 'log (tidy-constant (sub 1 z))))
      (formula (polylog n z))))

;; The integral of G Li(N, z) z'/z, where DERIVE differentiates with respect to log z. #f if G
;; is never used up.
(define (ladder G n z derive)
  (let climb ((G G) (rung 1) (sum 0))
    (cond ((eqv? G 0) sum)
          ((or (> rung highest-climb) (not (spend! 1))) #f)
          (else (climb (neg (derive G)) (+ rung 1) (add sum (mul G (Li (add n rung) z))))))))

(define (polylogarithm-solution f x F)
  (and F (solved 'special f x F '((function . polylog)))))

;;; The ladder itself

(define (by-polylogarithm-ladder f x)
  (any (lambda (factor)
         (any (lambda (rung) (apply climb-from f x (div f factor) rung))
              (rungs-of factor x)))
       (factors f)))

;; The lists (n z weight) for which E is weight * Li(n, z).
(define (rungs-of e x)
  (cond ((call-of? 'polylog e) (if (free-of? (second e) x) `((,(second e) ,(third e) 1)) '()))
        ((call-of? 'log e) `((1 ,(tidy-constant (sub 1 (argument e))) -1)))
        ((and (eqv? (exponent e) -1) (sum? (base e)) (not (rational-in? e x)))
         (receive (a term) (split-terms (base e) x)
           (if (or (eqv? a 0) (sum? term))
               '()
               `((0 ,(neg (div term a)) ,(div -1 term))
                 (0 ,(neg (div a term)) ,(div -1 a))))))
        (else '())))

;; F is REST times WEIGHT times Li(N, Z).
(define (climb-from f x rest n z weight)
  (and-let* ((rate (logarithmic-derivative z x))
             ((rational-in? rate x))
             ((not (eqv? rate 0)))
             (G (cancel-once (mul rest weight) rate x))
             ((polynomial-in-logarithm? G rate x)))
    (polylogarithm-solution
     f x (ladder G n z (lambda (G) (cancel-once (differentiate G x) rate x))))))

(define (cancel-once e rate x)
  (add-all (map (lambda (term)
                  (receive (rational rest) (partition-factors (lambda (u) (rational-in? u x)) term)
                    (mul rest (tidy-constant (div rational rate)))))
                (terms e))))

(define (polynomial-in-logarithm? G rate x)
  (let ((kernels (kernels-in G x)))
    (cond ((null? kernels) (if (free-of? rate x) (polynomial-in? G x) (free-of? G x)))
          ((pair? (cdr kernels)) #f)
          (else (let ((in-L (substitute G (car kernels) '%logarithm)))
                  (and (free-of? in-L x)
                       (polynomial-in? in-L '%logarithm)
                       (constant-ratio (differentiate (car kernels) x) rate x)))))))

;;; A rational function times G(L), where G is a polynomial and L' is rational: L is a logarithm
;;; or an arctangent.

(define (integrate-rational-times-log f x)
  (receive (rational G) (partition-factors (lambda (e) (rational-in? e x)) f)
    (and-let* ((kernels (kernels-in G x))
               ((= (length kernels) 1))
               (L (car kernels))
               (u (unused-variable f))
               (in-u (substitute G L u))
               ((free-of? in-u x))
               ((polynomial-in? in-u u))
               (dL (differentiate L x))
               ((rational-in? dL x))
               ((expandable? (mul rational dL))))
      (receive (polynomial repeated simple) (polynomial-repeated-simple (expr->rf rational) x)
        (cond ((eqv? simple 0) #f)
              ((equal? simple (expr->rf rational))
               (polylogarithm-solution f x (over-simple-poles simple in-u u L (expr->rf dL) x)))
              (else (by-rewriting f x
                                  (add (mul (rf->tidy (- (expr->rf rational) simple)) G)
                                       (mul (rf->tidy simple) G))
                                  "Set the simple poles of the rational factor apart.")))))))

;; The integral of R G(L), where G is a polynomial in U.
(define (over-simple-poles r G u L dL x)
  (and-let* ((poles (simple-poles dL x))
             (multiple (multiple-of-derivative r dL x))
             (branches (if (has-pole? (- r (* multiple dL)) x (car (first poles)))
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

(define (has-pole? r x place)
  (same-constant? (substitute (rf->expr (rf-denominator r)) x place) 0))

;; The constant c for which R - c L' loses a pole, or 0.
(define (multiple-of-derivative r dL x)
  (let* ((d (rf-denominator dL))
         (c (and (rf-polynomial? (/ (rf-denominator r) d) (list x)) (rf-modulo (/ r dL) d x))))
    (if (and c (rf-free? c (list x))) c 0)))

(define (integral-of-polynomial G u)
  (if-let (solution (integrate-cheaply G u))
    (solution-antiderivative solution)
    (rf->collected (polynomial-antiderivative (expr->rf G) u) u)))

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

;;; A polynomial times a rational function R of an exponential, or of sines and cosines.

(define (integrate-polynomial-times-periodic f x)
  (receive (P R) (partition-factors (lambda (e) (polynomial-in? e x)) f)
    (and-let* (((not (eqv? P 1)))
               (z (unused-variable f))
               (family (or (family-of R x) hyperbolic))
               (found (in-powers-of-exponential (as-exponentials R family x) z x))
               ((free-of? (cdr found) x))
               ((rational-in? (cdr found) z))
               ((expandable? (cdr found)))
               (r (rf-reduce-powers (expr->rf (cdr found))))
               ((not (rf-free? r (list z))))
               (solution (integrate-cheaply R x)))
      (receive (logarithms others)
          (partition (lambda (term) (pair? (calls-in term '(log atan atanh acoth root-sum) x)))
                     (spread (tidy-antiderivative (solution-antiderivative solution) x R) x))
        (let ((plain (remove (lambda (term) (polynomial-in? term x)) others)))
          (cond ((null? logarithms) #f)
                ((null? plain) (polylogarithm-solution f x (over-exponential P r z (car found) x)))
                (else (by-parts-in-part f x P R (add-all plain)))))))))

;; Parts removes V, the share of R's integral that has no logarithms.
(define (by-parts-in-part f x P R v)
  (let ((rest (remainder-of R v x)))
    (and-let* ((one (integrate-part (mul P rest) x))
               (other (integrate-part (distribute (differentiate P x) v) x)))
      (solved 'reduction f x
              (add (distribute P v) (solution-antiderivative one)
                   (neg (solution-antiderivative other)))
              `((how . "Integrate by parts the share that needs no polylogarithm.")
                (term . ,(mul P v)))
              one other))))

;; R - v', in a normal form that shows what has cancelled.
(define (remainder-of R v x)
  (let ((difference (sub R (differentiate v x))))
    (if-let (family (family-of difference x))
      (or (normal-trigonometric-form difference family x) difference)
      (rational-normal difference))))

;; R(z)/z is a sum of c/(z - pole), and z/(z - pole) is -Li(0, z/pole).
(define (over-exponential P r z value x)
  (let* ((rate (slope (natural-exponent value x) x))
         (step (rational-gcd (append-map (lambda (p) (map caar (rf-terms p (list z))))
                                         (list (rf-numerator r) (rf-denominator r)))))
         (rate (mul step rate))
         (value (pow value step))
         (thinned (lambda (p)
                    (rf-sum (map (lambda (term)
                                   (* (cdr term) (expt (kernel->rf z) (/ (caar term) step))))
                                 (rf-terms p (list z))))))
         (fraction (/ (thinned (rf-numerator r)) (thinned (rf-denominator r)) (kernel->rf z))))
    (receive (polynomial repeated simple) (polynomial-repeated-simple fraction z)
      (and (eqv? polynomial 0)
           (eqv? repeated 0)
           (sum-over-poles simple z
                           (lambda (pole)
                             (if (eqv? pole 0)
                                 (integral-of-polynomial P x)
                                 (ladder (neg (div P rate)) 0
                                         (mul (tidy-constant (div 1 pole)) value)
                                         (lambda (G) (div (differentiate G x) rate))))))))))
