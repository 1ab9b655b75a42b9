;;; Reduction of order: if y1 solves a homogeneous linear equation, then y = y1 ∫ v gives an
;;; equation for v of lower order. Another factor in place of y1 gives the normal form.

(define-library (calculisp ode higher-order reduction)
  (import (calculisp expression) (calculisp ode ansatz) (calculisp ode constants)
          (calculisp ode equation) (calculisp ode fractions) (calculisp ode quadrature)
          (calculisp ode region) (calculisp ode search))
  (export second-solution by-reduction-of-order by-normal-form))

;; Of y'' + p y' + q y = 0, given the solution Y.
(define (second-solution y p x)
  (mul y (quadrature (neat (div (exp-of-integral (neg p) x) (pow y 2)) x) x)))

(define (by-reduction-of-order operator x)
  (and-let* ((y (guessed-solution operator x))
             (v (new-letter 'v))
             (lowered (cdr (operator-for-cofactor operator y v x))))
    (tell-step "Reduction of order:" "one solution is " y ". The others are "
               (mul y (make-integral v x)) ", where")
    (tell-equation (operator-on lowered v) 0)
    (if (= (operator-order operator) 2)
        (list y (second-solution y (second (monic-operator operator)) x))
        (and-let* ((basis (fundamental-system lowered x)))
          (cons y (map (lambda (b) (mul y (quadrature b x))) basis))))))

;; The monic operator for V, where the function is V times the FACTOR.
(define (operator-for-cofactor operator factor v x)
  (let ((derivatives (iterates (lambda (e) (total-derivative e x v)) (mul factor v)
                               (operator-order operator))))
    (monic-operator (linear-operator (combined operator derivatives) v))))

;; The normal form of an equation of order n has no derivative of order n - 1. It is the same for
;; y as for any known multiple of y, so it sees through a factor that hides a simple equation.
(define (by-normal-form operator x)
  (and-let* ((n (operator-order operator))
             (a (list-ref (monic-operator operator) (- n 1)))
             ((and (> n 1) (<= (search-depth) 3) (not (free-of? a x))))
             ((or (> n 2) (pair? (varying-kernels operator x))))
             (factor (exp-of-integral (div a (- n)) x))
             (v (new-letter 'v))
             (normal (operator-for-cofactor operator factor v x)))
    (tell-step "Normal form:" "write the function as " (mul factor v) ".")
    (tell-equation (operator-on normal v) 0)
    (and-let* ((basis (fundamental-system normal x)))
      (map (lambda (b) (mul factor b)) basis))))

;; A short polynomial times a power of x, an exponential, or a function in the coefficients.
(define (guessed-solution operator x)
  (any (lambda (multipliers)
         (let ((trials (append-map (lambda (k) (map (lambda (p) (mul k p)) (monomials-up-to 4 x)))
                                   multipliers)))
           (find (lambda (y) (not (looks-zero? y)))
                 (solutions-among trials (lambda (e) (operator-image operator e x)) (list x)))))
       (append `((1) (,(pow x -4)))
               (map (lambda (k) (list (make-exp (mul k x)))) '(1 -1 2 -2))
               `((,(formula (cos x)) ,(formula (sin x))))
               (map (lambda (kernel) (list 1 kernel (div 1 kernel)))
                    (varying-kernels operator x)))))
