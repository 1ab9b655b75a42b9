;;; The form in which a textbook prints a derivative: one fraction, with common factors out.
;;;
;;; Both come from one idea. Take out of a sum each factor to the lowest power that it has in any
;;; term; a negative power makes a common denominator. Then multiply out what is left:
;;;
;;;   (1 - x²)^(1/2) - x² (1 - x²)^(-1/2)  =  (1 - x²)^(-1/2) ((1 - x²) - x²)

(define-library (calculisp teach derivatives factored)
  (import (calculisp expression) (calculisp polynomial) (calculisp polynomial factor))
  (export one-fraction holds-fractions? denominator-of common-factor-and-rest common-number
          base-and-number multiplied-out numerator-of))

(define (one-fraction e)
  (cond ((sum? e) (factored-sum (add-all (map one-fraction (terms e)))))
        ((product? e) (with-bars-below (cancelled-below (mul-all (map one-fraction (factors e))))))
        ((and (power? e) (ratio? (exponent e)) (holds-fractions? (base e)))
         (power-of-fraction (one-fraction (base e)) (exponent e)))
        (else e)))

;; A bracket below the line gives up its common factor if something above cancels it.
(define (cancelled-below e)
  (define (weight e)
    (+ (expression-size e) (abs (numerator (exact (numeric-factor e))))))
  (fold (lambda (factor e)
          (if (and (sum? (base factor)) (exact-integer? (exponent factor)) (< (exponent factor) 0))
              (let*-values (((common rest) (common-factor-and-rest (base factor)))
                            ((n) (exponent factor))
                            ((other) (mul (div e factor) (pow rest n) (pow common n))))
                (if (< (weight other) (weight e)) other e))
              e))
        e (factors e)))

;; |x|/x² is 1/|x|.
(define (with-bars-below e)
  (fold (lambda (factor e)
          (if (and (call-of? 'abs factor) (member (pow (argument factor) -2) (factors e) same?))
              (div (mul (div e factor) (pow (argument factor) 2)) factor)
              e))
        e (factors e)))

(define (holds-fractions? e)
  (and (sum? e) (any (lambda (term) (not (eqv? (denominator-of term) 1))) (terms e))))

(define (numerator-of e) (receive (above below) (split-fraction e) above))

(define (denominator-of e) (receive (above below) (split-fraction e) below))

(define (power-of-fraction e n)
  (receive (above below) (split-fraction e)
    (if (known-nonnegative? below) (div (pow above n) (pow below n)) (pow e n))))

(define (factored-sum e)
  (receive (common rest) (common-factor-and-rest e)
    (receive (more bracket) (common-factor-and-rest (multiplied-out rest))
      (let ((sign (if (and (< (numeric-factor (mul common more)) 0) (sum? bracket)
                           (any written-with-minus? (terms bracket)))
                      -1
                      1)))
        (cancelled-below (cancelled (mul sign common more) (distribute sign bracket)))))))

;; Like terms must meet, but a long bracket is not made of a short one.
(define (multiplied-out e)
  (let ((flat (expand-outer e)))
    (if (<= (expression-size flat) (* 2 (expression-size e))) flat e)))

;; The BRACKET is factored further only if a factor of it joins one of COMMON.
(define (cancelled common bracket)
  (let* ((plain (mul common bracket))
         (finer (if (sum? bracket) (mul common (canonical (factor (present bracket)))) plain)))
    (if (<= (length (factors (without-numeric-factor finer)))
            (length (factors (without-numeric-factor plain))))
        (shorter plain finer)
        plain)))

;; Two values, whose product is E.
(define (common-factor-and-rest e)
  (if (sum? e)
      (let* ((powers (map powers-of-term (terms e)))
             (bases (delete-duplicates (map car (concatenate powers)) same?))
             (common (mul-all (cons (common-number (map numeric-factor (terms e)))
                                    (map (lambda (b) (pow b (common-exponent b powers))) bases)))))
        (values common (add-all (map (lambda (term) (div term common)) (terms e)))))
      (values e 1)))

(define (common-number numbers)
  (* (if (every negative? numbers) -1 1)
     (if (every exact? numbers) (rational-gcd numbers) 1)))

;; A pair of a base and a number: e^(2x) is the square of e^x.
(define (base-and-number e)
  (cond ((call-of? 'exp e) (cons (make-exp (without-numeric-factor (argument e)))
                                 (numeric-factor (argument e))))
        ((ratio? (exponent e)) (cons (base e) (exponent e)))
        (else (cons e 1))))

(define (powers-of-term term)
  (append-map powers-in (factors (without-numeric-factor term))))

;; x^(n - 1) is xⁿ and 1/x.
(define (powers-in e)
  (if (and (sum? (exponent e)) (ratio? (car (terms (exponent e)))))
      (let ((shift (car (terms (exponent e)))))
        (list (cons (base e) shift) (cons (pow (base e) (sub (exponent e) shift)) 1)))
      (list (base-and-number e))))

;; An exponential is never made a denominator.
(define (common-exponent b powers)
  (let ((exponents (map (lambda (term) (if-let (entry (assoc b term same?)) (cdr entry) 0))
                        powers)))
    (cond ((not (call-of? 'exp b)) (apply min exponents))
          ((every negative? exponents) (apply max exponents))
          (else (max 0 (apply min exponents))))))
