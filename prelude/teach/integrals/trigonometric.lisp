;;; The identities by which a course integrates trigonometric functions.
;;;
;;; A product of powers of the six functions of one angle is sin^m cos^n. An odd power spares a
;;; factor to be du, and Pythagoras turns the rest into the other function. Even powers are
;;; lowered by doubling the angle.

(define-library (calculisp teach integrals trigonometric)
  (import (calculisp expression) (calculisp rules) (calculisp polynomial) (calculisp simplify)
          (calculisp calculus) (calculisp notation) (calculisp teach derivatives factored)
          (calculisp teach documents document) (calculisp teach documents written)
          (calculisp teach integrals plan) (calculisp teach integrals substitution)
          (calculisp teach integrals table))
  (export by-trigonometric-powers by-any-identity by-deriving-the-logarithm by-half-angle-tangent
          by-product-formula))

;; The powers of the sine and of the cosine in each.
(define circular-powers '((sin 1 0) (cos 0 1) (tan 1 -1) (cot -1 1) (sec 0 -1) (csc -1 0)))

;; (angle m n) if F is sin^m cos^n of an angle that is linear in X; otherwise #f.
(define (as-sine-and-cosine-powers f x)
  (define (total pick)
    (apply + (map (lambda (u) (* (exponent u) (pick (assq (operator (base u)) circular-powers))))
                  (factors f))))
  (and (every (lambda (u) (and (call? (base u)) (assq (operator (base u)) circular-powers)
                               (ratio? (exponent u))))
              (factors f))
       (let ((angles (delete-duplicates (map (lambda (u) (argument (base u))) (factors f)) same?)))
         (and (= (length angles) 1) (slope (car angles) x)
              (list (car angles) (total second) (total third))))))

;; Each of IDENTITIES is an equation, as it is to be written.
(define (by-identity g x name . identities)
  (rewriting `((step ,name ,@(listing identities) ".")
               (rule identity "teach/integrals/trigonometric"))
             g x))

(define (by-trigonometric-powers f x)
  (and-let* ((found (as-sine-and-cosine-powers f x)))
    (receive (angle m n) (apply values found)
      ;; Tangents and secants, or their co-functions, serve if they need no negative power.
      (define (written-in one p other q trade)
        (let* ((u (make-call one angle)) (v (make-call other angle)) (g (mul (pow u p) (pow v q))))
          (if (same? g f)
              (trade f x u p v q)
              (by-identity g x "Rewrite:" `(= ,(present f) ,(present g))))))
      (cond ((and (>= m 0) (<= (+ m n) 0)) (written-in 'tan m 'sec (- (+ m n)) tangent-trade))
            ((and (>= n 0) (<= (+ m n) 0)) (written-in 'cot n 'csc (- (+ m n)) tangent-trade))
            (else (written-in 'sin m 'cos n sine-trade))))))

(define (odd-power? n) (and (exact-positive-integer? n) (odd? n)))
(define (even-power? n) (and (exact-nonnegative-integer? n) (even? n)))

;; The trade that replaces COUNT squares of U in F by SQUARE, and gives the result to FINISH.
(define (by-replacing-squares f x u square count name finish)
  (by-identity (finish (mul (div f (pow u (* 2 count))) (pow square count))) x
               name `(= ,(present (pow u 2)) ,(present square))))

(define saving "Save a factor for du, and use")

;; F is s^m c^n, for a sine and a cosine.
(define (sine-trade f x s m c n)
  (define (pythagoras u other count name finish)
    (by-replacing-squares f x u (sub 1 (pow other 2)) count name finish))
  (cond ((or (eqv? m 1) (eqv? n 1)) #f)
        ((and (odd-power? m) (not (and (odd-power? n) (< n m))))
         (pythagoras s c (quotient m 2) saving values))
        ((odd-power? n) (pythagoras c s (quotient n 2) saving values))
        ((and (even-power? m) (even-power? n)) (by-halving f x))
        ((even-power? m) (pythagoras s c (/ m 2) "Use the identity" expand-outer))
        ((even-power? n) (pythagoras c s (/ n 2) "Use the identity" expand-outer))
        ((and (< m 0) (< n 0))
         (let ((one (add (pow s 2) (pow c 2))))
           (by-identity (distribute f one) x "Multiply by" `(= ,(present one) 1))))
        (else #f)))

;; F is t^p s^q, for a tangent and a secant, or their co-functions.
(define (tangent-trade f x t p s q)
  (define (in-secants count name finish)
    (by-replacing-squares f x t (sub (pow s 2) 1) count name finish))
  (cond ((and (eqv? q 2) (> p 0)) (naming t f x))
        ((and (eqv? p 1) (> q 0)) (naming s f x))
        ((and (even-power? q) (> q 2))
         (by-replacing-squares f x s (add 1 (pow t 2)) (- (/ q 2) 1) saving values))
        ((and (odd-power? p) (> q 0)) (in-secants (quotient p 2) saving values))
        ((and (eqv? q 0) (>= p 2)) (in-secants 1 "Use the identity" expand-outer))
        ((and (even-power? p) (> p 0)) (in-secants (/ p 2) "Use the identity" expand-outer))
        (else #f)))

;; The half-angle formulas, on the even powers of a sine and a cosine of which F is made.
(define (by-halving f x)
  (define (half-angle u)
    `(/ (,(if (headed? u 'sin) '- '+) 1 (cos ,(present (mul 2 (argument u))))) 2))
  (define (lowered u) (pow (canonical (half-angle (base u))) (/ (exponent u) 2)))
  (apply by-identity (expand-outer (mul-all (map lowered (factors f)))) x "Lower the powers, by"
         (map (lambda (u) `(= (expt ,(present u) 2) ,(half-angle u))) (map base (factors f)))))

;;; Other identities

(define (by-product-formula f x)
  (receive (pair rest) (partition-factors (lambda (u) (headed? u 'sin 'cos)) f)
    (and-let* (((and (polynomial-in? rest x) (= (length (factors pair)) 2)))
               (sum (reduce-products pair)))
      (by-identity (distribute rest sum) x "Write the product as a sum:"
                   `(= ,(present pair) ,(present sum))))))

(define-rules last-identities
  (double "The double angle."
    (sin (* 2 ?a))  =>  (* 2 (sin ?a) (cos ?a)))
  (pythagoras "Pythagoras."
    (expt (tan ?a) 2)  =>  (- (expt (sec ?a) 2) 1))
  (pythagoras "Pythagoras."
    (expt (cot ?a) 2)  =>  (- (expt (csc ?a) 2) 1))
  (half-angle "The half-angle formula."
    (expt (sin ?a) 2)  =>  (/ (- 1 (cos (* 2 ?a))) 2))
  (half-angle "The half-angle formula."
    (expt (cos ?a) 2)  =>  (/ (+ 1 (cos (* 2 ?a))) 2))
  (half-angle "The half-angle formula."
    (expt (sinh ?a) 2)  =>  (/ (- (cosh (* 2 ?a)) 1) 2))
  (half-angle "The half-angle formula."
    (expt (cosh ?a) 2)  =>  (/ (+ (cosh (* 2 ?a)) 1) 2))
  (conjugate "Multiply above and below by the conjugate."
    (expt (+ (? ?c number?) (* ??k (sin ?a))) -1) where ((?k (mul-all ??k)))
                                                  when (conjugates? ?c ?k)
    =>  (/ (- ?c (* ?k (sin ?a))) (expt (* ?c (cos ?a)) 2)))
  (conjugate "Multiply above and below by the conjugate."
    (expt (+ (? ?c number?) (* ??k (cos ?a))) -1) where ((?k (mul-all ??k)))
                                                  when (conjugates? ?c ?k)
    =>  (/ (- ?c (* ?k (cos ?a))) (expt (* ?c (sin ?a)) 2)))
  (quotient "A quotient of sines and cosines."
    (?f ?a) where ((?quotient (function-formula ?f 'quotient (list ?a))))  =>  ?quotient))

(define (conjugates? c k) (and (number? k) (= (abs c) (abs k))))

;; Tries one identity on one part of F.
(define (by-any-identity f x)
  (filter-map (lambda (part)
                (and-let* (((not (free-of? part x)))
                           (other (apply-rules last-identities part)))
                  (by-identity (expand-outer (substitute f part other)) x "Use the identity"
                               `(= ,(present part) ,(present other)))))
              (reverse (subexpressions pair? f))))

;; The first integral of the tangent or the secant that a student meets is derived.
(define (by-deriving-the-logarithm f x)
  (define (because same) `(note "This works because " (= ,f ,same) "."))
  (cond ((not (and (first-move?) (call? f) (eq? (argument f) x))) #f)
        ((headed? f 'tan 'cot)
         (let ((quotient (function-formula (operator f) 'quotient (list x))))
           (naming (denominator-of quotient) quotient x (because (present quotient)))))
        ((headed? f 'sec 'csc)
         (let ((sum (argument (argument (standard-antiderivative f x)))))
           (naming sum (div (differentiate sum x) sum) x
                   (because `(/ (* ,f ,(present sum)) ,(present sum))))))
        (else #f)))

;; t = tan(x/2) makes any rational function of the sine and the cosine a rational function.
(define (by-half-angle-tangent f x)
  (let* ((t (new-letter 't f))
         (below (add 1 (pow t 2)))
         (table `((,(make-call 'sin x) . ,(div (mul 2 t) below))
                  (,(make-call 'cos x) . ,(div (sub 1 (pow t 2)) below))))
         (g (substitute-all f table))
         (value (make-call 'tan (div x 2))))
    (and (free-of? g x)
         (rational-in? g t)
         (substitution
          `((step "Substitution:" "let " (= ,t ,(present value)) ", so that "
                  ,@(listing `(,@(map value-equation table) ,(differentials x (div 2 below) t)))
                  ". The answer holds between the poles of " ,(present value) "."))
          t value (rational-normal (mul g (div 2 below)))))))
