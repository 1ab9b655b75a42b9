;;; Sums, products, the convergence of series, and Riemann sums.

(define-library (calculisp teach topics sums)
  (import (calculisp base budget) (calculisp expression) (calculisp sum)
          (calculisp teach documents document) (calculisp teach marking convergence)
          (calculisp teach questions question) (calculisp teach questions topic)
          (calculisp teach sums tests) (calculisp teach sums working))
  (export summation-topic riemann-sum-topic convergence-topic product-of-topic)
  (public riemann-sum))

(define (range-topic command find title steps problems)
  (define (bounded procedure)
    (lambda (e k a b) (procedure e k (check-bound command a) (check-bound command b))))
  (make-topic
   'title title
   'parameters '((e expression) (k variable) (from point) (to point))
   'statement (bounded (lambda (e k a b) `("Find " (,command ,e ,k ,(present a) ,(present b)) ".")))
   'answer (bounded (lambda (e k a b) (range-answer command find e k a b)))
   'library (if (eq? command 'summation) "sum/sum" "sum/product")
   'kind 'expression
   'steps (bounded steps)
   'problems problems))

(define summation-topic
  (range-topic 'summation find-sum "Sums and series" sum-steps
               '(((summation (+ (* ?c k) ?n) k 1 n) (summation (/ ?c (expt ?n k)) k 0 +inf.0))
                 ((summation (* k (+ k ?c)) k 1 n) (summation (* ?c (expt ?n k)) k 1 n)
                  (summation (/ (expt -1 k) (expt ?n (+ k 1))) k 1 +inf.0))
                 ((summation (/ ?c (* k (+ k ?n))) k 1 +inf.0)
                  (summation (/ k (expt ?c k)) k 1 +inf.0)
                  (summation (/ (expt ?c k) (factorial k)) k 1 +inf.0)))))

(define (product-steps e k a b)
  (let ((value (range-answer 'product-of find-product e k a b)))
    (if (call-of? 'product-of value)
        (concluding '(note "No closed form was found."))
        `(,(if (and (number? a) (number? b))
               '(step "Multiply the factors.")
               '(step "Take the factors apart." "A power has the sum of its exponents, and a "
                      "linear factor gives a quotient of factorials or gamma functions."))
          ,@(concluding `(math (product-of ,e ,k ,(present a) ,(present b)) ,value))))))

(define product-of-topic (range-topic 'product-of find-product "Products" product-steps '()))

;;; Convergence

(define (convergence-steps e k)
  (with-verdict e k
    (lambda (verdict t j)
      (if verdict
          `(,@(test-steps verdict t j k)
            ,@(concluding `(note "The series " ,(string (verdict-outcome verdict)) ".")))
          (concluding '(note "None of the tests settles this series."))))))

(define convergence-topic
  (make-topic
   'title "Convergence of series"
   'parameters '((e expression) (k variable))
   'statement (lambda (e k) `("Does the series with the term " ,e " converge?"))
   'answer convergence-answer
   'library "sum/convergence"
   'kind mark-convergence
   'steps convergence-steps
   'problems '(((convergence (/ ?c (expt k (?one-of 1/2 1 3/2 2))) k)
                (convergence (expt (/ ?n ?c) k) k) (convergence (/ k (+ (* ?n k) ?c)) k))
               ((convergence (/ (+ k ?c) (+ (expt k ?n) ?c)) k)
                (convergence (/ (expt k ?n) (expt ?c k)) k)
                (convergence (/ (expt -1 k) (+ (sqrt k) ?c)) k))
               ((convergence (/ (* (expt ?n k) (factorial k)) (expt k k)) k)
                (convergence (/ 1 (* k (expt (log k) (?one-of 1 2 3)))) k)
                (convergence (/ (log k) (expt k (?one-of 1/2 3/2 2))) k)))))

;;; Riemann sums

;; (riemann-sum e x from to n [place])
;; The Riemann sum of E with N equal strips, sampled on the right, the left or at the midpoint.
;;   (riemann-sum "x^2" 'x 0 1 4 'left)  =>  7/32
;;   (riemann-sum "x" 'x 0 1 'n)  =>  (/ (+ n 1) (* 2 n))
(define (riemann-sum e x from to n (place 'right)) (answer-to 'riemann-sum e x from to n place))

(define (offset-of place)
  (case (if (string? place) (string->symbol place) place)
    ((right) 0)
    ((left) 1)
    ((midpoint) 1/2)
    (else (error "riemann-sum: expected left, right or midpoint, got" place))))

;; Calls (procedure k width sample term), all canonical.
(define (with-strips e x from to n place procedure)
  (let ((n (canonical n)) (k (unused-name (list 'f e x from to n) 'k)))
    (unless (or (not (constant? n)) (and (exact-integer? n) (> n 0)))
      (error "riemann-sum: expected a whole number of strips, got" n))
    (let* ((width (div (canonical `(- ,to ,from)) n))
           (sample (add (canonical from) (mul (sub k (offset-of place)) width))))
      (procedure k width sample (mul (substitute (real-canonical e) x sample) width)))))

(define (riemann-answer e x from to n place)
  (with-strips e x from to n place
    (lambda (k width sample term) (range-answer 'summation find-sum (present term) k 1 n))))

(define (riemann-steps e x from to n place)
  (define total (riemann-answer e x from to n place))
  (with-strips e x from to n place
    (lambda (k width sample term)
      (let ((whole `(summation (* ,(replaced e x (present sample)) ,(present width)) ,k 1 ,n)))
        `((step "Divide the interval" "into strips of width " ,(present width) ". Strip number " ,k
                " is sampled at " (= ,x ,(present sample)) ".")
          (step "Add up" "height times width.")
          (math ,whole)
          ,@(provided (not (call-of? 'summation total))
              (with-index 1 (canonical n)
                (lambda (j) (value-steps whole (substitute term k j) j 1 (canonical n)))))
          ,@(concluding `(math ,whole ,total))
          ,@(if-let (area (and (symbol? n) (finite-limit (canonical total) n)))
              `((note "As the strips get thin, this tends to the integral:")
                (math (integral ,e ,x ,from ,to) (limit ,total ,n +inf.0) ,(present area)))
              '()))))))

(define (mistakes-of-sampling e x from to n place)
  (filter-map (lambda (place where)
                (and-let* (((number? n))
                           (total (attempt (lambda () (riemann-sum e x from to n place)))))
                  `(point ,(string "That samples each strip at its " where ".") ,total)))
              '(left right midpoint) '("left end" "right end" "middle")))

(define riemann-sum-topic
  (make-topic
   'title "Riemann sums"
   'parameters '((e function) (x variable) (from number) (to number) (n number) (place datum right))
   'statement (lambda (e x from to n place)
                (offset-of place)
                `("Find the " ,(string place) " Riemann sum of " ,e " from " (= ,x ,from) " to "
                  (= ,x ,to) ", with " ,n " strips."))
   'answer riemann-answer
   'kind 'expression
   'steps riemann-steps
   'mistakes mistakes-of-sampling
   'problems '(((riemann-sum ?quadratic x 0 ?n 4 (?one-of left right)))
               ((riemann-sum (/ ?c x) x 1 ?n 4 (?one-of left right midpoint))
                (riemann-sum ?linear x 0 ?n n))
               ((riemann-sum ?quadratic x 0 ?n n)))))
