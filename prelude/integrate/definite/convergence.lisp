;;; Whether an integral converges, told without an antiderivative.
;;;
;;; Each end of a smooth piece is moved to infinity. There the integrand is compared with 1/t^p,
;;; which converges for p > 1. A sinusoid converges if it dies away, by Dirichlet's test.

(define-library (calculisp integrate definite convergence)
  (import (calculisp expression) (calculisp polynomial) (calculisp real) (calculisp simplify)
          (calculisp calculus) (calculisp series) (calculisp limit) (calculisp solve)
          (calculisp integrate definite values))
  (export divergence sign-or-doubt endless-with))

;; For PARTS, the smooth pieces of an integrand: 0 if its integral converges, the infinity or
;; `undefined` if it diverges, and #f if that is not known.
(define (divergence parts x)
  (total (lambda (piece)
           (total (lambda (end) (divergence-at (piece-formula piece) x (car end) (cdr end)))
                  `((,(piece-low piece) . 1) (,(piece-high piece) . -1))))
         parts))

;; The integrand lies on that SIDE of the PLACE.
(define (divergence-at f x place side)
  (if (and (not (infinite-point? place)) (regular-value f x place))
      0
      (let ((t (fresh-variable)))
        (assuming-positive (list (sub t 2) t)
          (lambda ()
            (tail-divergence (if (infinite-point? place)
                                 (substitute f x (mul (- side) t))
                                 (div (substitute f x (add place (div side t))) (pow t 2)))
                             t))))))

(define (at-infinity e t) (find-limit e t infinity))

(define (tail-divergence f t)
  (cond ((parameterize ((on-doubt (constantly #f)))
           (finite-limit? (at-infinity (mul f (pow t 9/8)) t)))
         0)
        ((any (lambda (call) (endless-sinusoid? call t)) (calls-in f '(sin cos) t))
         (sinusoid-divergence f t))
        (else (steady-divergence f t))))

;; F keeps its sign in the end. If it is like 1/t, then t = e^u gives a finer scale.
(define (steady-divergence f t (refinements 2))
  (and-let* ((far (parameterize ((on-doubt (constantly #f))) (or (at-infinity (mul t f) t) 'open)))
             ((not (eq? far 'undefined))))
    (if (memv far '(0 open))
        (and-let* ((order (order-at-infinity f t))
                   (sign (if (infinite-point? order)
                             (numeric-factor order)
                             (sign-or-doubt (add order 1)))))
          (cond ((< sign 0) 0)
                ((> sign 0) (endless-with (at-infinity (formula (sign f)) t)))
                (else (and (> refinements 0)
                           (steady-divergence (substitute (mul t f) t (make-exp t)) t
                                              (- refinements 1))))))
        (endless-with far))))

;; The p for which F is like t^p, up to slower factors. It may be infinite.
(define (order-at-infinity f t)
  (define (order-of e)
    (let ((order (at-infinity (formula (/ (log (abs e)) (log t))) t)))
      (and (not (eq? order 'undefined)) order)))
  (receive (constant rest) (split-factors f t) (order-of rest)))

(define (sign-or-doubt c) (or (known-sign c) (begin ((on-doubt) c) #f)))

;; The infinity that has the sign of C.
(define (endless-with c)
  (cond ((or (not c) (eq? c 'undefined)) #f)
        ((infinite-point? c) c)
        (else (and-let* ((sign (sign-or-doubt c)) ((not (= sign 0)))) (mul sign infinity)))))

;;; Sinusoids

(define (endless-sinusoid? call t) (not (finite-limit? (at-infinity (argument call) t))))

;; F is a steady part plus sinusoids, each an amplitude times a sine or a cosine.
(define (sinusoid-divergence f t)
  (define (sinusoids-in e)
    (filter (lambda (call) (endless-sinusoid? call t)) (calls-in e '(sin cos) t)))
  (define (of-group group)
    (let* ((sinusoid (car group)) (amplitude (div (add-all (cdr group)) sinusoid)))
      (cond ((eqv? sinusoid 1) (tail-divergence amplitude t))
            (else (and (memq (operator sinusoid) '(sin cos))
                       (null? (sinusoids-in (argument sinusoid)))
                       (dies-away? (div amplitude (differentiate (argument sinusoid) t)) t)
                       0)))))
  (total of-group
         (group-by (lambda (term)
                     (mul-all (filter (lambda (factor) (pair? (sinusoids-in factor)))
                                      (factors term))))
                   (terms (expand-outer (trig-reduce-expression f))))))

(define (dies-away? e t) (eqv? (at-infinity e t) 0))
