;;; From expressions to the polynomial engine's rational functions ("rfs"), with bounded work.
;;;
;;; An rf is a fraction of polynomials, in lowest terms. Its unknowns are called kernels, and may
;;; be any expressions: x, (sin x), (expt 2 1/2). A short expression can make a huge rf, so each
;;; operation is paid for beforehand from the budget.

(define-library (calculisp polynomial fractions)
  (import (calculisp base budget) (calculisp expression))
  (export expression->rf rf-times rf-power affordable-factors root-relation reduce-powers
          rationalised make-units unit-for! until-units-settle spend-products! leader net-degree
          common-denominator single-term?))

;;; Work is counted in products of two terms. Cancelling a fraction costs much more.

(define products-in-a-step 10000.0)
(define cost-of-cancelling 10)

(define (spend-products! count) (spend! (/ count products-in-a-step)))

(define (spend-on! a b)
  (unless (or (number? a) (number? b))
    (spend-products! (* (rf-size a) (rf-size b)
                        (if (and (rf-polynomial? a) (rf-polynomial? b)) 1 cost-of-cancelling)))))

(define (rf-times a b) (spend-on! a b) (* a b))

(define (rf-power f n)
  (cond ((number? f) (expt f n))
        ((< n 0) (/ (rf-power f (- n))))
        ((<= n 1) (expt f n))
        ((<= (rf-size f) 2) (spend-products! (* 100 n)) (expt f n))
        ((odd? n) (rf-times f (rf-power f (- n 1))))
        (else (let ((half (rf-power f (/ n 2)))) (rf-times half half)))))

;; Fractions in the same kernels are added first, as they are the likeliest to cancel.
(define (rf-total fs)
  (define (total fractions) (reduce (lambda (a b) (spend-on! a b) (+ a b)) 0 fractions))
  (define (kernels-below f) (cons 'all (rf-kernels (rf-denominator f))))
  (receive (polynomials fractions) (partition rf-polynomial? fs)
    (total (cons (rf-sum polynomials)
                 (map (lambda (group) (total (reverse (cdr group))))
                      (group-by kernels-below fractions))))))

(define (common-denominator fs) (fold rf-poly-lcm 1 (map rf-denominator fs)))

;; The size of an rf counts its denominator too.
(define (single-term? r) (<= (rf-size r) 2))

;; Factoring takes time of a high power of the degree.
(define (affordable-factors f)
  (unless (number? f)
    (let ((degree (+ (rf-total-degree (rf-numerator f) (rf-kernels f))
                     (rf-total-degree (rf-denominator f) (rf-kernels f)))))
      (spend-products! (* (rf-size f) degree (+ degree (rf-size f))))))
  (rf-factors f))

;; Sums, products and integer powers are carried out; any other part u becomes (convert u).
(define (expression->rf e convert)
  (let walk ((e e))
    (cond ((number? e) e)
          ((sum? e) (rf-total (map walk (operands e))))
          ((product? e) (reduce rf-times 1 (map walk (operands e))))
          ((integer-power? e) (rf-power (walk (base e)) (exponent e)))
          (else (convert e)))))

;;; A relation is a pair: a kernel, and a polynomial in it that is zero.

(define (root-relation kernel order radicand)
  (cons kernel (rf-numerator (- (rf-power (kernel->rf kernel) order) radicand))))

;; f with each kernel to a lower power than in its relation.
(define (reduce-powers f relations)
  (cond ((or (number? f) (null? relations)) f)
        ((rf-reduce-powers f relations))
        (else (undefined-here "division by zero"))))

;; f with no roots in its denominator, which takes a product of as many conjugates as it has;
;; #f if they are too many, or if one is zero.
(define (rationalised f relations)
  (let* ((below (rf-denominator f))
         (conjugates (conjugate-count below relations)))
    (and (<= conjugates 16)
         (<= (* conjugates (rf-size below)) 200)
         (begin (spend-products! (* conjugates conjugates (rf-size below) (rf-size f)))
                (rf-reduce f relations)))))

(define (conjugate-count p relations)
  (let next ((count 1) (involved (list p)) (relations relations))
    (define (needed? relation)
      (not (every (lambda (q) (rf-free? q (list (car relation)))) involved)))
    (if-let (relation (find needed? relations))
      (next (* count (rf-degree (cdr relation) (car relation)))
            (cons (cdr relation) involved)
            (delete relation relations eq?))
      count)))

;;; Units. exp(2x) and exp(3x) are powers of one kernel, exp(x), but which one becomes known only
;;; when all have been seen. A table keeps the best guess, and a conversion is repeated if a guess
;;; had to be refined.

(define-record-type <units>
  (new-units table refined)
  units?
  (table units-table)
  (refined units-refined? set-units-refined!))

(define (make-units) (new-units (make-hash-table) #f))

;; The greatest positive number of which every c yet seen under this key is a whole multiple.
(define (unit-for! units key c)
  (let* ((old (hash-table-ref/default (units-table units) key #f))
         (new (rational-gcd (if old (list old c) (list c)))))
    (unless (eqv? old new)
      (hash-table-set! (units-table units) key new)
      (when old (set-units-refined! units #t)))
    new))

(define (until-units-settle units convert)
  (let again ((rounds 1))
    (set-units-refined! units #f)
    (let ((result (convert)))
      (if (and (units-refined? units) (not (eqv? result 0)) (< rounds 5))
          (again (+ rounds 1))
          result))))

;;; For large k, a rational function is like its leader times k to its net degree.

(define (leader f k)
  (/ (rf-leading-coefficient (rf-numerator f) k) (rf-leading-coefficient (rf-denominator f) k)))

(define (net-degree f k) (- (rf-degree (rf-numerator f) k) (rf-degree (rf-denominator f) k)))
