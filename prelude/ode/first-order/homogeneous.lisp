;;; Equations that a stretch or a shift of the plane leaves unchanged.
;;;
;;; y' = f(y/x) is the same after x and y are both doubled, and becomes separable in u = y/x, which
;;; doubling does not change. So do f(a x + b y), f((y - k)/(x - h)) and x^(n - 1) f(y/x^n), each
;;; in its own u. All are found at once, as symmetries with xi = a + b x and eta = c + d y.

(define-library (calculisp ode first-order homogeneous)
  (import (calculisp expression) (calculisp calculus) (calculisp ode ansatz)
          (calculisp ode equation) (calculisp ode fractions) (calculisp ode isolate)
          (calculisp ode region) (calculisp ode search) (calculisp ode first-order separable))
  (export by-homogeneity integral-in))

(define (by-homogeneity m n x y)
  (let* ((f (slope-field m n))
         (fx (differentiate f x))
         (fy (differentiate f y)))
    (if (looks-zero? (add (mul x fx) (mul y fy)))
        (integral-by-invariant f x y (div y x) x (side-of x))
        (any (lambda (constants) (apply integral-by-affine-symmetry f x y constants))
             (vanishing-combinations (list fx (add f (mul x fx)) fy (sub (mul y fy) f))
                                     (list x y))))))

(define (integral-by-affine-symmetry f x y a b c d)
  (cond ((not (eqv? b 0))
         (let* ((run (add x (lowest-form (div a b))))
                (side (side-of run)))
           (integral-by-invariant f x y
                                  (if (eqv? d 0)
                                      (sub y (mul (div c b) (make-call 'log (mul side run))))
                                      (div (add y (lowest-form (div c d)))
                                           (pow (mul side run) (lowest-form (div d b)))))
                                  run
                                  (sub side (lowest-form (div a b))))))
        ((eqv? a 0) #f)
        ((eqv? d 0) (integral-by-invariant f x y (sub y (mul (lowest-form (div c a)) x)) 1 0))
        (else (integral-by-invariant f x y (formula (* (+ y (/ c d)) (exp (/ (* -1 d x) a))))
                                     1 0))))

;; In the INVARIANT u the equation is u' = g(u)/XI, and g can be read off at any PLACE.
(define (integral-by-invariant f x y invariant xi place)
  (let* ((u (new-letter 'u))
         (rate (mul xi (rate-along invariant f x y)))
         (y-there (car (isolated (sub (substitute invariant x place) u) y)))
         (g (lowest-form (substitute-all rate `((,x . ,place) (,y . ,y-there))))))
    (tell-step (if (same? invariant (div y x)) "Homogeneous equation:" "Substitute:")
               "put " (equated u invariant) ".")
    (tell-equation (primes-on u 1) (div g xi))
    (integral-in u invariant (lambda () (separable-integral (div g xi) x u)))))

;; (find-integral) gives a first integral in U, which stands for E.
(define (integral-in u e find-integral)
  (and-let* ((phi (with-coordinates (list u) (list e) find-integral)))
    (tell-step "Substitute back:" (equated u e) ".")
    (without-new-bars (substitute phi u e) phi)))
