;;; The differentiator of docs/tutorial.md, with every exercise solved.
;;; Explore it with `calculisp -i examples/tutorial-solutions.lisp`.

(define (operator e) (car e))
(define (left e) (cadr e))
(define (right e) (caddr e))

(define (depends? e x)
  (cond ((number? e) #f)
        ((symbol? e) (eq? e x))
        (else (any (lambda (part) (depends? part x)) (cdr e)))))

;;; Exercise 1

(define (swap e)
  (list (operator e) (right e) (left e)))

;;; Exercise 2. The operator is left alone, even if it has the name x.

(define (replace e x value)
  (cond ((eq? e x) value)
        ((pair? e) (cons (operator e) (map (lambda (part) (replace part x value)) (cdr e))))
        (else e)))

;;; Exercise 3

(define (outer-deriv e)
  (let ((u (left e)))
    (cond ((eq? (operator e) 'sin) `(cos ,u))
          ((eq? (operator e) 'cos) (make-product -1 `(sin ,u)))
          ((eq? (operator e) 'exp) e)
          ((eq? (operator e) 'log) (make-power u -1))
          ((and (eq? (operator e) 'expt) (number? (right e)))
           (make-product (right e) (make-power u (- (right e) 1))))
          (else (error "deriv: no rule for" e)))))

;;; Exercise 4

(define (deriv e x)
  (cond ((not (depends? e x)) 0)
        ((symbol? e) 1)
        ((eq? (operator e) '+)
         (make-sum (deriv (left e) x) (deriv (right e) x)))
        ((eq? (operator e) '-)
         (make-difference (deriv (left e) x) (deriv (right e) x)))
        ((eq? (operator e) '*)
         (make-sum (make-product (deriv (left e) x) (right e))
                   (make-product (left e) (deriv (right e) x))))
        ((eq? (operator e) '/)
         (make-quotient (make-difference (make-product (deriv (left e) x) (right e))
                                         (make-product (left e) (deriv (right e) x)))
                        (make-power (right e) 2)))
        (else (make-product (outer-deriv e) (deriv (left e) x)))))

(define (make-difference a b)
  (cond ((eqv? b 0) a)
        ((eqv? a 0) (make-product -1 b))
        ((and (number? a) (number? b)) (- a b))
        (else `(- ,a ,b))))

(define (make-quotient a b)
  (if (eqv? b 1) a `(/ ,a ,b)))

;;; Exercise 5. A product keeps its number first, so that two numbers can meet.

(define (make-sum a b)
  (cond ((eqv? a 0) b)
        ((eqv? b 0) a)
        ((and (number? a) (number? b)) (+ a b))
        ((equal? a b) (make-product 2 a))
        (else `(+ ,a ,b))))

(define (make-product a b)
  (cond ((or (eqv? a 0) (eqv? b 0)) 0)
        ((eqv? a 1) b)
        ((and (number? a) (number? b)) (* a b))
        ((number? b) (make-product b a))
        ((and (number? a) (multiple? b)) (make-product (* a (left b)) (right b)))
        (else `(* ,a ,b))))

(define (multiple? e)
  (and (pair? e) (eq? (operator e) '*) (number? (left e))))

(define (make-power a n)
  (cond ((eqv? n 0) 1)
        ((eqv? n 1) a)
        (else `(expt ,a ,n))))

;;; Exercise 6. Each product becomes two, so the size about doubles with each derivative. `diff`
;;; collects like terms, and never has more than two.

(define (nth-deriv e x n)
  (if (= n 0) e (nth-deriv (deriv e x) x (- n 1))))

;;; Exercise 7

(define (mistakes formulas)
  (remove (lambda (e) (equal? (check-diff e 'x (deriv e 'x)) '(correct))) formulas))

;;; Exercise 8. Both laws hold for positive x and y. At x = y = -1, log(xy) is 0 while log x is not
;;; even real, and `simplify` never changes a value.

(define-rules log-laws
  (product (log (* ?a ?b)) => (+ (log ?a) (log ?b)))
  (power (log (expt ?a ?n)) => (* ?n (log ?a))))

;;; Exercise 9

(define-function (softplus u)
  (definition (log (+ 1 (exp u))))
  (derivative (/ (exp u) (+ 1 (exp u)))))

;;; Exercise 10. The coefficient number k is the kth derivative at a, over k!.

(define (taylor-coefficients f a n)
  (let loop ((k 0) (derivative f) (factorial 1))
    (if (= k n)
        '()
        (cons (/ (derivative a) factorial)
              (loop (+ k 1) (D derivative) (* factorial (+ k 1)))))))
