;;; The derivative from its definition: the limit of (f(x + h) - f(x))/h.
;;;
;;; The aim is to find a factor h in the numerator, and cancel it. In a rational function it
;;; appears on multiplying out. Any other function g(u + d) is first written as g(u) plus a
;;; multiple of h: by a conjugate for a root, and else by an addition formula and a standard limit.

(define-library (calculisp teach derivatives first-principles)
  (import (calculisp base list-tools) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp simplify expand) (calculisp notation)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach derivatives factored)
          (calculisp teach derivatives tidy))
  (export first-principles-steps))

;; OLD, a part of f(x + h), is NEW. That holds letters, each in an entry of QUOTIENTS:
;; (letter what-it-stands-for its-limit).
(define-record-type increment
  (make-increment old new blocks quotients)
  increment?
  (old increment-old)
  (new increment-new)
  (blocks increment-blocks)
  (quotients increment-quotients))

;; For a part of f(x + h) that is no rational function of H; #f if nothing is known of it.
(define (increment-of part h)
  (let* ((inner (cond ((real-root? part) (argument part))
                      ((not (power? part)) (last part))
                      ((free-of? (base part) h) (exponent part))
                      (else (base part))))
         (u (substitute inner h 0))
         (d (one-fraction (sub inner u))))
    (and (rational-in? inner h)
         (cond ((headed? part 'sin 'cos) (angle-increment part u d h))
               ((call-of? 'log part) (logarithm-increment part u d h))
               ((exponential? part h) (exponential-increment part u d h))
               ((real-root? part) (root-increment part (root-order part) h))
               (else (and (power? part) (ratio? (exponent part))
                          (root-increment part (denominator (exponent part)) h)))))))

(define (rate-of d h) (substitute (one-fraction (div d h)) h 0))

;; The sine and the cosine of one angle share their quotients.
(define (letter-for-quotient name d)
  (string->symbol (string "%real-" name "-" (expression-key d))))

(define (angle-increment part u d h)
  (let* ((s (letter-for-quotient 'sin d)) (c (letter-for-quotient 'cos d))
         (sum (lambda (sine cosine)
                (if (call-of? 'sin part)
                    (formula (+ (* (sin u) cosine) (* (cos u) sine)))
                    (formula (- (* (cos u) cosine) (* (sin u) sine)))))))
    (make-increment part (sum (mul h s) (add 1 (mul h c)))
                    `((step "Addition formula:"
                            (= ,(present part)
                               ,(present (sum (formula (sin d)) (formula (cos d)))))))
                    `((,s (/ (sin ,(present d)) ,h) ,(rate-of d h))
                      (,c (/ (- (cos ,(present d)) 1) ,h) 0)))))

(define (exponential-increment part u d h)
  (let* ((q (fresh-variable))
         (a (if (power? part) (base part) (make-exp 1)))
         (start (pow a u))
         (growth (present (pow a d))))
    (make-increment part (mul start (add 1 (mul h q)))
                    `((step "Law of exponents:" (= ,(present part) (* ,(present start) ,growth))))
                    `((,q (/ (- ,growth 1) ,h) ,(mul (formula (log a)) (rate-of d h)))))))

(define (logarithm-increment part u d h)
  (let ((q (fresh-variable))
        (gap `(log (+ 1 ,(present (div d u))))))
    (make-increment part (add (formula (log u)) (mul h q))
                    `((step "Law of logarithms:" (= (- ,(present part) (log ,(present u))) ,gap)))
                    `((,q (/ ,gap ,h) ,(div (rate-of d h) u))))))

;; a - b = (aⁿ - bⁿ)/(aⁿ⁻¹ + aⁿ⁻² b + ... + bⁿ⁻¹)
(define (root-increment a n h)
  (and-let* (((memv n '(2 3 4)))
             (b (substitute a h 0))
             (conjugate (add-all (map (lambda (k) (mul (pow a k) (pow b (- n k 1)))) (iota n))))
             (top (one-fraction (sub (pow a n) (pow b n))))
             (gap `(- ,(present a) ,(present b)))
             (below (present conjugate)))
    (make-increment a (add b (div top conjugate))
                    `((step "Multiply by the conjugate," "above and below, to clear the roots.")
                      (math ,gap (/ (* ,gap ,below) ,below)
                            (/ (- ,(present (pow a n)) ,(present (pow b n))) ,below)
                            (/ ,(present top) ,below)))
                    '())))

;;; The working

;; The blocks that find the derivative of E at A, which may be X itself. The algebra is done with z
;; for h, since that is sorted after x, as in x + h and 6xh.
(define (first-principles-steps name e x a)
  (and-let* ((z (unused-letter 'z name e x a))
             (blocks (steps-with-increment name e x a z)))
    (replaced blocks z (unused-letter 'h name e x a))))

;; E, canonical. Powers are easier to clear than real roots, but (-8)^(1/3) would not be real.
(define (in-powers-if-real e x a)
  (let ((f (canonical e)))
    (if (and (constant? (canonical a)) (pair? (subexpressions non-integer-power? f))
             (not (evaluate-real-at (substitute f x (canonical a)) '())))
        (real-canonical e)
        f)))

(define (steps-with-increment name e x a h)
  (define moved (if (eqv? a 0) h `(+ ,a ,h)))
  (define label (prime name x (and (not (eq? a x)) a)))
  (define plain (in-powers-if-real e x a))
  (define f (with-quotients-opened plain))
  (define (held quotient) `(limit ,quotient ,h 0))
  (define (quotient-of at) `(/ (- ,(at moved) ,(at a)) ,h))
  (define (common-denominator quotient)
    `((step "Common denominator."
            ,@(provided (not (same? f plain)) `("Write " (= ,e ,(present f)) ".")))
      (math #f ,(held quotient))))
  (receive (above below)
      (split-fraction (together-expression (sub (substitute f x (canonical moved))
                                                (substitute f x (canonical a)))))
    (and-let* ((increments (map-all (lambda (part) (increment-of part h)) (kernels-in above h))))
      `((step "Definition" "of the derivative.")
        (equation ,label ,(held (quotient-of (lambda (at) (list name at)))))
        (equation #f ,(held (quotient-of (lambda (at) (replaced e x at)))))
        ,@(if (free-of? below h)
              (provided (and (null? increments) (not (free-of? f x)))
                `((step "Multiply out.")
                  (math #f ,(held (quotient-of (lambda (at) (expand (replaced e x at))))))))
              (common-denominator
               (or (and (null? increments) (crossed f x moved a h))
                   `(/ ,(present above) ,(present-product (cons h (factors below)))))))
        ,@(append-map increment-blocks increments)
        ,@(cancelling-steps (and (pair? increments) label) above below increments h)))))

;; (p/q - r/s)/h as (ps - rq)/(hqs), with nothing multiplied out; #f unless F is one fraction.
(define (crossed f x moved a h)
  (receive (top bottom) (split-fraction f)
    (define (at place e) (present (substitute e x (canonical place))))
    (define (times . parts) (apply written-product (sort parts number-first?)))
    (define (number-first? u v) (and (number? u) (not (number? v))))
    (and (polynomial-in? top x)
         `(/ (- ,(times (at moved top) (at a bottom)) ,(times (at a top) (at moved bottom)))
             ,(times h (at a bottom) (at moved bottom))))))

(define (cancelling-steps label above below increments h)
  (let* ((top (expand-outer (substitute-all above (map cons (map increment-old increments)
                                                       (map increment-new increments)))))
         (quotients (delete-duplicates (append-map increment-quotients increments)))
         (rest (div (distribute (div 1 h) top) below))
         (value (substitute-all rest (map cons (cons h (map first quotients))
                                          (cons 0 (map third quotients)))))
         (answer (present (if (sum? value) value (textbook-form value)))))
    (define (line left e) `(equation ,left (limit ,e ,h 0)))
    (if (null? quotients)
        `((step "Collect" "the terms of the numerator. Each has a factor " ,h ".")
          ,(receive (upper lower) (if label (split-fraction (one-fraction top)) (values top 1))
             (line label
                   `(/ ,(present upper) ,(present-product (cons h (factors (mul below lower)))))))
          (step "Cancel" ,h ", which is not 0.")
          (math #f (limit ,(present rest) ,h 0))
          (step "Take the limit," "by putting " (= ,h 0) ".")
          (math #f ,@(let ((raw (replaced (present rest) h 0)))
                       (if (look-alike? raw answer) '() (list raw)))
                ,answer))
        `((step "Group" "the terms, so that standard limits appear.")
          ,(line label (with-quotients (present rest) quotients))
          (step "Take the limit," "with "
                ,@(listing (map (lambda (q) `(= (limit ,(second q) ,h 0) ,(present (third q))))
                                (remove (lambda (q) (free-of? rest (first q))) quotients)))
                ".")
          (math #f ,answer)))))

;; E with each quotient for its letter, and last in its product.
(define (with-quotients e quotients)
  (define (quotient? part) (assq part quotients))
  (let fill ((e e))
    (cond ((quotient? e) => second)
          ((call-of? '* e) (map fill (append (remove quotient? e) (filter quotient? e))))
          ((pair? e) (map fill e))
          (else e))))
