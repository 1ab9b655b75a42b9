;;; How a textbook sets an expression.
;;;
;;; A layout says what stands where, and leaves the drawing to the printers. So the
;;; choices of notation (which parentheses, sin²x or (sin x)², 2x or 2·3) are made once, here.
;;;
;;;   (number "12")  (letter "x")  (greek "theta")  (word "speed")  (function sin "sin")
;;;   (sign plus)    (text " or ") (row part ...)   (%marked part)  (grid rows)
;;;   (fraction top bottom)   (binomial top bottom)    (root radicand [index])
;;;   (power base exponent)   (subscript base index)   (fence round inside)
;;;   (integral integrand variable [from to])          (operator sum term below [above])
;;;   (cases (row value condition) ...)                (evaluated part place)

(define-library (calculisp notation layout)
  (import (calculisp base list-tools) (calculisp expression) (calculisp notation atoms)
          (calculisp notation joints) (calculisp notation shapes))
  (export layout differential))

;; The layout of anything that `printable` accepts.
(define (layout value)
  (lay (printable value)))

;; The dx of dy/dx or du = 2x dx, as something to lay out. It has no meaning in algebra.
(define (differential x) `(%differential ,x))

(define (lay e)
  (cond ((symbol? e) (lay-symbol e))
        ((headed? e '%marked) `(%marked ,(lay (cadr e))))
        ((comparison? e) (lay-comparison e))
        ((written-interval? e) (lay-interval (car e) (cadr e) (caddr e)))
        ((or (additive? e) (without-minus e)) (lay-sum (signed-terms e)))
        ((number? e) (lay-number e))
        (else (lay-operation e))))

(define (lay-operation e)
  (case (car e)
    ((*) (lay-product (flat-factors e)))
    ((/) `(fraction ,(lay (cadr e)) ,(lay (caddr e))))
    ((expt) (lay-power (cadr e) (caddr e)))
    ((exp) `(power (letter "e") ,(lay-exponent (cadr e))))
    ((sqrt root) `(root ,@(map lay (cdr e))))
    ((cbrt) `(root ,(lay (cadr e)) (number "3")))
    ((abs) `(fence bars ,(lay (cadr e))))
    ((floor) `(fence floor ,(lay (cadr e))))
    ((factorial) `(row ,(lay-base (cadr e)) (sign factorial)))
    ((binomial) `(binomial ,@(map lay (cdr e))))
    ((polylog) `(row (subscript (function polylog "Li") ,(lay (cadr e)))
                     ,(parenthesized (caddr e))))
    ((piecewise) `(cases ,@(map lay-piece (piecewise-clauses e))))
    ((derivative) (lay-derivative e))
    ((integral) `(integral ,(lay-term (cadr e)) ,@(map lay (cddr e))))
    ((limit) (apply lay-limit (cdr e)))
    ((summation) (apply lay-series 'sum (cdr e)))
    ((product-of) (apply lay-series 'product (cdr e)))
    ((root-sum) `(operator sum ,(lay-term (cadddr e))
                           (row ,(lay (caddr e)) (sign colon) ,(lay `(= ,(cadr e) 0)))))
    ((%differential) `(row (letter "d") ,(lay (cadr e))))
    ((%partial-derivative) (lay-leibniz '(sign partial) (cadr e) (cddr e)))
    (else (lay-statement e))))

(define (lay-statement e)
  (case (car e)
    ((and or) (lay-joined `(text ,(string " " (car e) " ")) (map lay-clause (cdr e))))
    ((±) (if (null? (cddr e))
             `(row (sign either) ,(lay-term (cadr e)))
             `(row ,(lay (cadr e)) (sign plus-minus) ,(lay-term (caddr e)))))
    ((maximum minimum) `(row (text ,(string (car e) " ")) ,(lay-arguments e)))
    ((%union) (lay-joined '(sign union) (map lay (cdr e))))
    ((%list) `(fence square ,(lay-list (cdr e))))
    ((%matrix) `(fence square (grid ,(map (lambda (row) (map lay (cdr row))) (cdr e)))))
    (else `(row ,(lay-head (car e)) ,(lay-arguments e)))))

(define (parenthesized e) `(fence round ,(lay e)))

(define (lay-list items) (lay-joined '(sign comma) (map lay items)))

(define (lay-joined between parts) `(row ,@(intersperse between parts)))

;;; Conditions and sets

(define comparison-signs
  '((= . equals) (!= . unequal) (< . less) (<= . at-most) (> . greater) (>= . at-least)
    (%approx . approx)))

(define (lay-comparison e)
  `(row ,@(map-comparison lay (lambda (sign) `(sign ,(lookup sign comparison-signs))) e)))

(define (lay-clause e) (if (headed? e 'and 'or) (parenthesized e) (lay e)))

(define (lay-piece clause)
  `(row ,(lay (car clause))
        ,(if (eq? (cadr clause) 'else)
             '(text "otherwise")
             `(row (text "if ") ,(lay (cadr clause))))))

(define (lay-interval kind from to)
  (if (and (eq? kind 'closed) (equal? from to))
      `(fence braces ,(lay from))
      `(fence ,(case kind ((open) 'round) ((closed) 'square) (else kind))
              ,(lay-list (list from to)))))

;;; Sums and products

(define (lay-sum terms)
  (define (lay-signed term)
    (if (and (eq? (car term) '+) (headed? (cdr term) '%marked))
        (lay (cdr term))
        (lay-term (cdr term))))
  `(row ,@(if (eq? (caar terms) '-) '((sign negative)) '())
        ,(lay-signed (car terms))
        ,@(append-map (lambda (term)
                        `((sign ,(if (eq? (car term) '-) 'minus 'plus)) ,(lay-signed term)))
                      (cdr terms))))

(define (lay-term e)
  (if (loose? e) (parenthesized e) (lay e)))

(define (flat-factors e)
  (append-map (lambda (factor)
                (if (and (headed? factor '*) (not (loose? factor)))
                    (flat-factors factor)
                    (list factor)))
              (cdr e)))

(define (lay-product factors)
  (let ((parts `(,@(map lay-inner-factor (drop-right factors 1)) ,(lay-term (last factors))))
        (bare (map unmarked factors)))
    `(row ,(car parts)
          ,@(append-map (lambda (left right part) `(,@(joint left right) ,part))
                        bare (cdr bare) (cdr parts)))))

;; A limit or a sum would take in the factors after it.
(define (lay-inner-factor e)
  (if (headed? (unmarked e) 'limit 'summation 'product-of 'root-sum)
      (parenthesized e)
      (lay-term e)))

;;; Powers

(define (lay-power base exponent)
  (if (and (trigonometric? base) (exact-integer? exponent) (> exponent 0))
      `(row (power ,(lay-head (car base)) ,(lay exponent)) ,(lay-arguments base))
      `(power ,(lay-base base) ,(lay-exponent exponent))))

(define (lay-base e) (if (bare-base? e) (lay e) (parenthesized e)))

(define (trigonometric? e)
  (apply headed? e trigonometric-functions))

(define (bare-base? e)
  (cond ((headed? e '%marked) (bare-base? (cadr e)))
        ((pair? e) (headed? e 'abs 'floor 'binomial))
        (else (not (headed? (lay e) 'row 'fraction 'power)))))

;; A small fraction in an exponent is written on one line, as in x^(3/2).
(define (lay-exponent e)
  (define (slashed top bottom)
    `(row ,(lay top) (sign slash) ,(lay bottom)))
  (cond ((and (real? e) (exact? e) (not (integer? e))) (slashed (numerator e) (denominator e)))
        ((and (headed? e '/) (not (additive? (cadr e))) (not (headed? (cadr e) '/ '%marked))
              (not (contains-operator? (cadr e) binder-names)) (bare-base? (caddr e)))
         (slashed (cadr e) (caddr e)))
        (else (lay e))))

;;; Functions, and the signs of calculus

(define (lay-arguments call)
  (if (and (headed? call 'log) (headed? (cadr call) 'abs))
      (lay (cadr call))
      `(fence round ,(lay-list (cdr call)))))

;; f''(2) for an undefined function of one variable, and d²/dx² [...] otherwise.
(define (lay-derivative e)
  (receive (core xs) (derivative-parts e)
    (let ((x (car xs)) (placed? (pair? (cdddr e))))
      (if (takes-primes? e)
          `(row ,(with-primes (lay-head (car core)) (length xs)) ,(parenthesized (last e)))
          (let* ((partial? (or (and (unknown-call? core) (pair? (cddr core)))
                               (not (every (lambda (y) (eq? y x)) xs))))
                 (part (lay-leibniz (if partial? '(sign partial) '(letter "d")) core xs)))
            (if placed? `(evaluated ,part ,(lay `(= ,x ,(last e)))) part))))))

(define (lay-leibniz d e xs)
  (define (to-the part order) (if (= order 1) part `(power ,part ,(lay order))))
  (define (differentials xs)
    (receive (same others) (span (lambda (x) (equal? x (car xs))) xs)
      `(,d ,(to-the (lay (car xs)) (length same))
           ,@(if (null? others) '() (cons '(sign gap) (differentials others))))))
  `(row (fraction ,(to-the d (length xs)) (row ,@(differentials xs))) (fence square ,(lay e))))

(define (lay-limit e x point (side #f))
  (let ((place (if side
                   `(power ,(if (or (real? point) (headed? point '/)) (lay point) (lay-base point))
                           (sign ,(if (eq? side '+) 'positive 'negative)))
                   (lay point))))
    `(operator limit ,(lay-term e) (row ,(lay x) (sign to) ,place))))

(define (lay-series sign e k from to)
  `(operator ,sign ,(lay-term e) ,(lay `(= ,k ,from)) ,(lay to)))
