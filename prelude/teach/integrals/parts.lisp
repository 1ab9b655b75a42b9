;;; Integration by parts: ∫ u dv = uv - ∫ v du.
;;;
;;; The factor to differentiate is a logarithm or an inverse function if there is one, and
;;; otherwise a polynomial. Sometimes the integral comes back, and can be solved for.

(define-library (calculisp teach integrals parts)
  (import (calculisp expression) (calculisp simplify) (calculisp calculus) (calculisp notation)
          (calculisp teach derivatives factored) (calculisp teach documents written)
          (calculisp teach integrals plan) (calculisp teach integrals substitution)
          (calculisp teach integrals table))
  (export by-parts-once by-parts-on-a-standard-factor by-parts-twice by-parts-on-a-secant
          parts-blocks))

(define (by-parts-once f x)
  (and-let* ((u (factor-to-differentiate f x))
             (dv (div f u))
             (v (quick-integral dv x)))
    (make-trade (parts-blocks f x u dv v) (mul u v)
                (list (neg (tidy-product v (differentiate u x)))) x #f)))

;; x cos(2x) and x² ln(x) need no substitution first.
(define (by-parts-on-a-standard-factor f x)
  (and-let* ((u (factor-to-differentiate f x))
             ((standard-sum? (div f u) x))
             ((if (polynomial-in? u x)
                  (not (sum? (base (div f u))))
                  (slope (argument (base u)) x))))
    (by-parts-once f x)))

(define (factor-to-differentiate f x)
  (define (gets-simpler? factor)
    (and (apply headed? (base factor) 'log inverse-functions)
         (exact-positive-integer? (exponent factor))))
  (or (find gets-simpler? (factors f))
      (receive (polynomial rest) (polynomial-and-rest f x)
        (and (not (eqv? polynomial 1)) (not (rational-in? rest x)) polynomial))))

;; An integral that one can do in one's head, or #f.
(define (quick-integral g x)
  (define (standard g x)
    (add-all (map (lambda (term) (standard-antiderivative term x)) (terms g))))
  (if (standard-sum? g x)
      (standard g x)
      (any (lambda (trade)
             (returned trade
                       (standard (car (trade-integrands trade)) (trade-variable trade))))
           (by-evident-substitution g x))))

(define (tidy-product v du)
  (let ((product (mul v du)))
    (if (sum? du) (shorter product (one-fraction product)) product)))

(define (parts-blocks f x u dv v)
  (let* ((U (new-letter 'u f)) (V (new-letter 'v (list f U))))
    `((step "Integration by parts:" (= (integral ,U ,V) (- (* ,U ,V) (integral ,V ,U))))
      (rule parts "teach/integrals/parts")
      (note "with " (= ,U ,(present u)) " and " ,(differentials V dv x) ",")
      (note "so " ,(differentials U (differentiate u x) x) " and " (= ,V ,(present v))
            "."))))

;;; Integrals that come back

;; The line DONE + c1 ∫ f1 dx + ..., from pairs (c . f).
(define (line-with done x . integrals)
  (written-sum (append (written-terms done)
                       (map (lambda (entry)
                              (written-multiple (car entry) `(integral ,(present (cdr entry)) ,x)))
                            integrals))))

;; From ∫ f = DONE + K ∫ f + ∫ REST.
(define (solving-for-itself blocks f x done k rest)
  (let ((left (one-fraction (simplify-expression (sub 1 k)))))
    (make-trade `(,@blocks
                  (step "Solve" "for the integral, which has come back on the right.")
                  (math ,(line-with 0 x (cons left f))
                        ,(if (eqv? rest 0)
                             `(+ ,(present done) ,(new-letter 'K f))
                             (receive (c g) (split-factors rest x)
                               (line-with done x (cons c g))))))
                (add-all (map (lambda (term) (one-fraction (div term left))) (terms done)))
                (if (eqv? rest 0) '() (list (div rest left)))
                x #f)))

;; An exponential times a sine or a cosine comes back after two rounds.
(define (by-parts-twice f x)
  (and-let* ((u (find (lambda (factor) (headed? factor 'sin 'cos)) (factors f)))
             (dv (div f u))
             ((and (slope (argument u) x) (exponential? dv x) (standard-sum? dv x)))
             (v (standard-antiderivative dv x))
             (next-u (varying-factor (differentiate u x) x))
             (c (neg (div (mul v (differentiate u x)) (mul dv next-u))))
             (done (add (mul u v) (mul c next-u v)))
             (k (div (neg (mul c v (differentiate next-u x))) f)))
    (solving-for-itself
     `(,@(parts-blocks f x u dv v)
       (math (integral ,(present f) ,x) ,(line-with (mul u v) x (cons c (mul next-u dv))))
       ,@(parts-blocks f x next-u dv v)
       (math #f ,(line-with done x (cons k f))))
     f x done k 0)))

;; So does an odd power of the secant or the cosecant, after an identity.
(define (by-parts-on-a-secant f x)
  (and-let* ((secant (base f))
             (n (exponent f))
             ((and (exact-integer? n) (odd? n) (> n 1)))
             ((and (headed? secant 'sec 'csc) (slope (argument secant) x)))
             (tangent (make-call (companion-role (operator secant)) (argument secant)))
             (u (pow secant (- n 2)))
             (v (standard-antiderivative (pow secant 2) x)))
    (solving-for-itself
     `(,@(parts-blocks f x u (pow secant 2) v)
       (math (integral ,(present f) ,x)
             ,(line-with (mul u v) x (cons (- 2 n) (mul u (pow tangent 2)))))
       (step "Use the identity"
             (= (expt ,(present tangent) 2) (- (expt ,(present secant) 2) 1)) ".")
       (math #f ,(line-with (mul u v) x (cons (- 2 n) f) (cons (- n 2) u))))
     f x (mul u v) (- 2 n) (mul (- n 2) u))))


