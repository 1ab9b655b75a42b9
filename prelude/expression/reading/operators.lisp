;;; Sums, products and powers, by recursive descent.
;;;
;;;   sum   = term {(+ | - | ±) term}
;;;   term  = [sign] run {(* | /) [sign] run}
;;;   run   = power {power}                     3x sin x: the signs are left out
;;;   power = primary {! | °} [^ [sign] power]
;;;
;;; Each rule is one procedure. Where people disagree on what a text means, as with 1/2x, the
;;; reader does not guess: its error gives both readings.

(define-library (calculisp expression reading operators)
  (import (calculisp base list-tools) (calculisp base tokens) (calculisp expression structure))
  (export read-sum read-term sign->symbol read-signed with-negated-number read-run
          written-fraction factor-follows? read-power refuse-long-script read-script read-enclosed
          read-separated read-signed-run))

(define (read-sum in)
  (let loop ((operator #f) (operands (list (read-term in))))
    (define (so-far)
      (if operator (cons operator (reverse operands)) (car operands)))
    (let ((next (and-let* ((sign (accept! in #\+ #\- #\± #\∓))) (sign->symbol sign))))
      (cond ((not next) (so-far))
            ((and (eq? next operator) (memq next '(+ -)))
             (loop next (cons (read-term in) operands)))
            (else (loop next (list (read-term in) (so-far))))))))

(define (sign->symbol sign) (string->symbol (string sign)))

;; Reads any signs, then calls READ-REST.
(define (read-signed in read-rest)
  (cond ((accept! in #\+) (read-signed in read-rest))
        ((accept! in #\-) (let* ((literal? (next-kind? in 'number))
                                 (e (read-signed in read-rest)))
                            (or (and literal? (with-negated-number e)) `(- ,e))))
        ((accept! in #\± #\∓)
         => (lambda (sign) (list (sign->symbol sign) (read-signed in read-rest))))
        (else (read-rest in))))

;; In -2x and -1/x the sign belongs to the number.
(define (with-negated-number e)
  (cond ((real? e) (and (positive? e) (- e)))
        ((and (pair? e) (memq (car e) '(* /)))
         (and-let* ((first (with-negated-number (cadr e))))
           (cons* (car e) first (cddr e))))
        (else #f)))

(define (read-term in)
  (read-signed in read-product))

(define (read-product in)
  (let ((start (next-start in)))
    (let loop ((factors (reverse (read-run in))))
      (cond ((accept! in #\*)
             (loop (if (next-mark? in #\+ #\- #\± #\∓)
                       (cons (read-signed-run in) factors)
                       (append-reverse (read-run in) factors))))
            ((accept! in #\/)
             (let ((top (join-operands '* (reverse factors))))
               (loop (list (written-fraction top (read-denominator in start))))))
            (else (join-operands '* (reverse factors)))))))

(define (read-signed-run in)
  (read-signed in (lambda (in) (join-operands '* (read-run in)))))

(define (written-fraction top bottom)
  (if (and (exact-integer? top) (exact-integer? bottom) (> bottom 1) (= (gcd top bottom) 1))
      (/ top bottom)
      `(/ ,top ,bottom)))

;; 1/2x is ambiguous.
(define (read-denominator in start)
  (let* ((cut (next-start in))
         (denominator (read-signed in read-power))
         (joint (input-position in)))
    (when (factor-follows? in)
      (read-run in)
      (ambiguous in start cut joint))
    denominator))

;; The list of factors that stand side by side.
(define (read-run in)
  (let loop ((factors (list (read-power in))))
    (cond ((not (factor-follows? in)) (reverse factors))
          ((and (next-kind? in 'number) (after-digit? in) (not (new-factor? in (car factors))))
           (fail in "expected an operator before " (describe-next in)))
          ((and (exact-integer? (car factors)) (after-digit? in) (numeric-fraction-follows? in))
           (fail in "ambiguous: write + for a mixed number, or \\cdot for a product"))
          (else (loop (cons (read-power in) factors))))))

(define (factor-follows? in)
  (or (next-kind? in 'number 'name 'quoted 'function)
      (next-mark? in #\( #\[ #\{ #\√ #\∛ #\∜ #\⌊ #\⌈ #\∫ #\∑ #\∏ #\∂
                  'radical 'fraction 'binomial 'lim 'open-bar)
      (and (next-mark? in #\|) (not (in-bars? in)))))

(define (after-digit? in)
  (char-numeric? (string-ref (input-text in) (- (input-position in) 1))))

;; Digits meet in k^2 2^k, x^2 3x and 3 2^k too, but these are not one number, as 1 000 may be.
(define (new-factor? in last-factor)
  (and (not (touching? in))
       (not (eqv? (char-at (input-text in) (next-start in)) #\0))
       (or (and (pair? last-factor) (memq (car last-factor) '(expt exp))
                (not (ahead? in a-number #\/ a-number)))
           (ahead? in a-number #\^ (lambda (token) (not (a-number token)))))))

(define (numeric-fraction-follows? in)
  (or (ahead? in 'fraction a-number) (ahead? in 'fraction #\{ a-number #\} #\{ a-number #\})))

;;; Powers

(define (read-power in)
  (let* ((start (next-start in))
         (base (read-suffixes in (read-primary in))))
    (if (accept! in #\^)
        (let ((exponent (read-exponent in start base)))
          (if (eq? base 'e) `(exp ,exponent) `(expt ,base ,exponent)))
        base)))

(define (read-suffixes in e)
  (cond ((accept! in #\°) `(/ (* ,e pi) 180))
        ((not (accept! in #\!)) e)
        ((next-mark? in #\!) (fail in "ambiguous: write (n!)! for a repeated factorial"))
        (else `(factorial ,e))))

;; x^2y is (x^2)y to everyone, but e^2x, x^1/2 and f^-1(x) are ambiguous.
(define (read-exponent in start base)
  (refuse-long-script in)
  (let* ((cut (next-start in))
         (bracketed? (opening? (peek in)))
         (exponent (read-signed in read-power))
         (joint (input-position in)))
    (when (and (memq base '(f g)) (touching? in) (ahead? in #\( a-name #\)))
      (fail-at in start "ambiguous: write " base "(x)^n for a power, or name the inverse"))
    (when (and bracketed? (eqv? (char-at (input-text in) (- joint 1)) #\'))
      (fail-at in (- joint 1) "ambiguous: put the whole power in parentheses before the prime"))
    (when (and (not bracketed?)
               (touching? in)
               (or (and (or (eq? base 'e) (number? base)) (next-kind? in 'name))
                   (and (memv exponent '(1 -1)) (ahead? in #\/ a-number) (take-token! in))))
      (read-power in)
      (ambiguous in start cut joint))
    exponent))

;; LaTeX raises only the 2 of x^23, which is seldom what is meant.
(define (refuse-long-script in)
  (when (and (next-kind? in 'number) (exact-integer? (token-value (peek in)))
             (> (token-value (peek in)) 9) (latex? (input-text in)))
    (fail in "ambiguous: LaTeX needs braces around the digits that are raised")))

;; The exponent of sin^2 x, or a bound of an integral.
(define (read-script in)
  (read-signed in (lambda (in) (if (next-kind? in 'name) (take-token! in) (read-primary in)))))

;;; Brackets

(define closing-marks
  '((#\( #\)) (#\[ #\]) (#\{ #\}) (#\⌊ #\⌋) (#\⌈ #\⌉) (#\| #\| close-bar) (open-bar #\| close-bar)))

(define (read-enclosed in read-inside)
  (let* ((start (next-start in))
         (outer (in-bars? in))
         (shown (describe-next in))
         (opening (take-token! in))
         (closings (lookup opening closing-marks)))
    (set-in-bars! in (eqv? opening #\|))
    (let ((inside (read-inside in)))
      (set-in-bars! in outer)
      (cond ((apply accept! in closings) inside)
            ((next-kind? in 'end) (fail-at in start "this " shown " is never closed"))
            (else (expected in (car closings)))))))

;; What READ-ITEM reads, once or with any of the SEPARATORS between.
(define (read-separated in read-item . separators)
  (let loop ((items (list (read-item in))))
    (if (apply accept! in separators) (loop (cons (read-item in) items)) (reverse items))))
