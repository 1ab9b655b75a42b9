;;; Quadratics under a root or below the line: splitting the numerator, completing the square,
;;; and trigonometric substitution with its triangle.

(define-library (calculisp teach integrals quadratics)
  (import (calculisp base list-tools) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp simplify trigonometric) (calculisp calculus)
          (calculisp teach documents document) (calculisp teach documents written)
          (calculisp teach integrals plan) (calculisp teach integrals substitution)
          (calculisp teach integrals table))
  (export by-splitting-the-numerator by-completing-the-square by-freeing-the-square
          by-trigonometric-substitution))

;; Calls (PROCEDURE q n rest c b a) if F is REST times q^n, where q = ax² + bx + c and the power
;; is no polynomial.
(define (with-quadratic f x procedure)
  (any (lambda (factor)
         (and-let* ((n (exponent factor))
                    ((and (ratio? n) (integer? (* 2 n)) (not (exact-positive-integer? n))))
                    ((sum? (base factor)))
                    (coefficients (polynomial-coefficients (base factor) x))
                    ((= (length coefficients) 3))
                    ((rational-in? (div f factor) x)))
           (apply procedure (base factor) n (div f factor) coefficients)))
       (sort (factors f) (lambda (a b) (and (half-power? a x) (not (half-power? b x)))))))

(define (by-splitting-the-numerator f x)
  (with-quadratic f x
    (lambda (q n top c b a)
      (and-let* ((rate (slope top x))
                 (multiple (div rate (mul 2 a)))
                 (dq (differentiate q x))
                 (rest (expand-outer (sub top (mul multiple dq))))
                 ((not (eqv? rest 0))))
        (make-trade `((step "Split the numerator" "into a multiple of " ,(present dq)
                            ", the derivative of " ,(present q) ", and a constant.")
                      (rule split "teach/integrals/quadratics")
                      ,@(provided (not (eqv? b 0))
                          `((math ,(present top)
                                  ,(written-sum (list `(* ,(present multiple) ,(present dq))
                                                      (present rest)))))))
                    0 (list (mul multiple dq (pow q n)) (mul rest (pow q n))) x #f)))))

(define (by-completing-the-square f x)
  (with-quadratic f x
    (lambda (q n rest c b a)
      (and (not (eqv? b 0))
           (let* ((h (div b (mul 2 a)))
                  (k (simplify-expression (sub c (mul a h h))))
                  (u (new-letter 'u f))
                  (shifted (add (mul a (pow u 2)) k)))
             (substitution
              `((step "Complete the square,"
                      "and let " (= ,u ,(present (add x h))) ", so that "
                      ,(differentials u 1 x) ".")
                (math ,(present q) ,(replaced (present shifted) u (present (add x h)))))
              u (add x h) (mul (pow shifted n) (substitute rest x (sub u h)))))))))

;; x²/4 + 1 is (x² + 4)/4.
(define (by-freeing-the-square f x)
  (with-quadratic f x
    (lambda (q n rest c b a)
      (and-let* (((and (eqv? b 0) (eqv? rest 1) (memv n '(-1 -1/2))))
                 (size (if (positive-constant? a) a (neg a)))
                 ((not (eqv? size 1)))
                 (monic (pow (distribute (div 1 size) q) n))
                 ((standard-sum? monic x)))
        (rewriting `((step "Take out" "the coefficient of " (expt ,x 2) ".") ,@(positivity-note a))
                   (mul (pow (positive-root size) (* 2 n)) monic) x)))))

;;; Trigonometric substitution

;; By the signs of a and c in ax² + c: the function of the angle that x is a multiple of, the one
;; that the root then is, and the sides that stand for x, for the constant, and for the root.
(define right-triangles
  '(((#f #t) sin cos (opposite hypotenuse adjacent))
    ((#t #t) tan sec (opposite adjacent hypotenuse))
    ((#t #f) sec tan (hypotenuse adjacent opposite))))

(define (by-trigonometric-substitution f x)
  (with-quadratic f x
    (lambda (q n rest c b a)
      (and-let* (((eqv? b 0))
                 (row (assoc (map positive-constant? (list a c)) right-triangles))
                 ((or (not (integer? n)) (eq? (second row) 'tan)))
                 (sizes (map (lambda (k) (if (positive-constant? k) k (neg k))) (list a c)))
                 ((every positive-constant? sizes)))
        (let* ((angle (new-letter 'theta f))
               (side (mul (positive-root (first sizes)) x))
               (radius (positive-root (second sizes)))
               (value (mul (div (mul radius x) side) (make-call (second row) angle)))
               (root (mul radius (make-call (third row) angle)))
               (sides (map cons (fourth row) (list side radius (pow q 1/2)))))
          (make-trade
           `((step "Trigonometric substitution:" "let " (= ,x ,(present value)) ", so that "
                   ,(differentials x (differentiate value angle) angle) " and "
                   ,(if (integer? n)
                        `(= ,(present q) ,(present (pow root 2)))
                        `(= (sqrt ,(present q)) ,(present root)))
                   ".")
             (rule trigonometric-substitution "teach/integrals/quadratics")
             ,@(positivity-note a c)
             ,@(range-of-angle (second row) angle sides))
           0
           (list (mul (substitute rest x value) (pow root (* 2 n)) (differentiate value angle)))
           angle
           (returning-by-triangle (second row) angle sides)))))))

;; The value of the circular function NAME in the triangle.
(define (ratio-of-sides name sides)
  (apply div (map (lambda (side) (lookup side sides)) (function-property name 'sides))))

;; The range keeps the root positive.
(define (range-of-angle name angle sides)
  (let ((ratio (present (ratio-of-sides name sides))))
    (if (eq? name 'sec)
        `((note "Take " (and (<= 0 ,angle) (< ,angle (/ pi 2))) " where " (> ,ratio 0) ", and "
                (and (<= pi ,angle) (< ,angle (/ (* 3 pi) 2))) " elsewhere, so that "
                (>= (tan ,angle) 0) ".")
          (suppose (= ,angle (+ (asec (abs ,ratio)) (* pi (/ (- 1 (sign ,ratio)) 2))))))
        `((note "Take " (and (< (- (/ pi 2)) ,angle) (< ,angle (/ pi 2))) ", so that "
                (> (cos ,angle) 0) ".")
          (suppose (= ,angle (,(function-property name 'inverse) ,ratio)))))))

(define (returning-by-triangle name angle sides)
  (let* ((ratio (ratio-of-sides name sides))
         (value (make-call (function-property name 'inverse)
                           (if (eq? name 'sec) (make-abs ratio) ratio))))
    (define (read-off e)
      (if (and (call? e) (function-property (operator e) 'sides) (eq? (argument e) angle))
          (ratio-of-sides (operator e) sides)
          e))
    (define (multiple-angles e)
      (remove (lambda (call) (eq? (argument call) angle)) (calls-in e '(sin cos) angle)))
    (define (explained e)
      `((step "Return to the old variable," "reading each function of " ,angle
              " from a right triangle with " (= (,name ,angle) ,(present ratio)) ".")
        ,@(map (lambda (call) `(note "Use " (= ,(present call) ,(trig-expand (present call))) "."))
               (multiple-angles e))
        ,@(provided (and (eq? name 'sec) (member angle (append-map factors (terms e))))
            `((note "Up to a constant, " (= ,angle ,(present value)) ".")))
        (triangle ,angle ,@(map (lambda (side) (present (lookup side sides)))
                                '(opposite adjacent hypotenuse)))))
    (define (in-old-variable e)
      (let ((single (substitute-all e (map (lambda (call) (cons call (trig-expand-expression call)))
                                           (multiple-angles e)))))
        (substitute (map-bottom-up read-off single) angle value)))
    (cons explained in-old-variable)))
