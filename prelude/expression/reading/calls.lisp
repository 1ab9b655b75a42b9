;;; Functions and their arguments: sin 2x, log_2 x, √x, f(x + 1) and g''(2).

(define-library (calculisp expression reading calls)
  (import (calculisp base list-tools) (calculisp base tokens) (calculisp expression binders)
          (calculisp expression functions) (calculisp expression structure)
          (calculisp expression reading conditions) (calculisp expression reading names)
          (calculisp expression reading operators))
  (export reading-facts function-letters read-known-call names-of argument-counts read-root
          read-name read-primes variable-like? constant-follows? nth-derivative an-order
          any-count-functions operator-signs))

;;; Known functions

;; sin(x), sin x, sin^2 x, sin^-1 x and log_2 x.
(define (read-known-call in)
  (let* ((start (next-start in))
         (name (take-token! in))
         (index (read-index in name start))
         (power (and (accept! in #\^) (read-script in)))
         (arguments (cond ((opening? (peek in)) (read-arguments in name))
                          ((memq name any-count-functions) (expected in "("))
                          (else (refuse-lost-exponent in name start)
                                (list (read-bare-argument in name start))))))
    (define (call-of name)
      (build-call in start name (cond ((not index) arguments)
                                      ((eq? name 'polylog) (cons index arguments))
                                      (else (append arguments (list index))))))
    (cond ((not power) (call-of name))
          ((not (member power '(-1 (- 1)))) `(expt ,(call-of name) ,power))
          ((inverse-function name) => call-of)
          (else (fail-at in start "ambiguous: ^-1 could mean the inverse or the reciprocal")))))

;; The 2 of log_2 x, log2(x) and Li_2(x), the 3 of sqrt[3]{x}, or #f.
(define (read-index in name start)
  (cond ((and (memq name '(log polylog)) (accept! in #\_)) (read-script in))
        ((and (string-ci=? (text-since in start) "log") (touching? in) (ahead? in a-number #\())
         (take-token! in))
        ((and (eq? name 'sqrt)
              (or (ahead? in #\[ a-name #\] #\{) (ahead? in #\[ a-number #\] opening?)))
         (read-enclosed in read-sum))
        (else #f)))

(define (read-arguments in name)
  (define (read-argument in)
    (cond ((eq? name 'piecewise) (read-piece in))
          ((and (eq? name 'limit) (ahead? in '(#\+ #\-) closing?)) (sign->symbol (take-token! in)))
          (else (read-sum in))))
  (if (arguments-in-braces? in)
      (read-enclosed in (lambda (in) (read-arguments in name)))
      (read-enclosed in (lambda (in) (read-separated in read-argument #\,)))))

;; f{\left(x \right)}, as other systems write LaTeX.
(define (arguments-in-braces? in)
  (and-let* ((inside (ahead? in #\{ #\()))
    (after (after-closing inside) #\})))

;; Text from a PDF loses its raised characters: sin2 x was sin² x, and sin-1(x) was sin⁻¹(x).
(define (refuse-lost-exponent in name start)
  (let ((spelling (text-since in start)))
    (and-let* (((touching? in))
               ((every latin? (string->list spelling)))
               ((not (member (string-downcase spelling) '("ln" "sqrt" "cbrt"))))
               (rest (or (ahead? in #\- 1) (ahead? in (if (eq? name 'log) a-number '(2 3 4)))))
               (end (token-start (car rest)))
               (digits (substring (input-text in) (next-start in) end))
               ((or (opening? (car rest))
                    (and (a-name (car rest)) (not (eq? (token-value (car rest)) 'pi))
                         (or (string-suffix? " " digits) (member digits '("-1" "10")))))))
      (fail in "ambiguous: write " spelling (if (eq? name 'log) "_" "^") (string-trim digits)
            "(x) or " spelling "(" (string-trim digits) "x)"))))

;; Without parentheses, an argument is one factor and the plain names after it: sin 2x cos x is
;; sin(2x) cos(x). It is unclear where the argument ends in sin x/2, cos x x^2 and sin 2(x + 1).
(define (read-bare-argument in name start)
  (let* ((cut (next-start in))
         (in-bars? (next-mark? in #\| 'open-bar))
         (argument (if in-bars?
                       (read-primary in)
                       (read-signed in (lambda (in) (read-monomial in start cut)))))
         (joint (input-position in))
         (constant? (and (null? (names-of argument)) (not (memq name '(log sqrt))))))
    (when (and (not in-bars?) (touching? in)
               (or (and (or (ahead? in #\/ a-number) (and constant? (ahead? in #\/ a-name)))
                        (take-token! in))
                   (and constant? (not (after-degrees? in))
                        (or (next-mark? in #\( #\√ 'radical 'fraction) (next-name? in 'e)))))
      (read-power in)
      (ambiguous in start cut joint))
    argument))

(define (after-degrees? in) (eqv? (char-at (input-text in) (- (input-position in) 1)) #\°))

(define (read-monomial in start cut)
  (let loop ((factors (list (read-power in))))
    (if (and (next-kind? in 'name) (not (next-name? in 'e)) (not (derivative-follows? in)))
        (let* ((joint (input-position in))
               (spaced? (not (touching? in)))
               (earlier (append-map names-of factors))
               (again? (memq (token-value (peek in)) earlier))
               (factor (read-power in)))
          (when (or again? (and spaced? (any (lambda (x) (memq x usual-variables)) earlier)))
            (ambiguous in start cut joint))
          (loop (cons factor factors)))
        (join-operands '* (reverse factors)))))

;; The y' of cos y y' and the dy/dx of cos y dy/dx are factors of their own.
(define (derivative-follows? in)
  (or (ahead? in a-name #\') (ahead? in 'd a-name #\/ 'd) (ahead? in 'd #\/ 'd)))

(define usual-variables '(x y z t u θ theta))

;; The unknowns of E, as it is written.
(define (names-of e)
  (cond ((pair? e) (append-map names-of (if (symbol? (car e)) (cdr e) e)))
        ((and (symbol? e) (not (memq e '(pi e else)))) (list e))
        (else '())))

(define (build-call in start name arguments)
  (let ((count (length arguments)) (u (car arguments)))
    (cond ((and (eq? name 'log) (= count 2))
           (when (string-prefix? "Log[" (text-since in start))
             (fail-at in start "ambiguous: write log_b(x) for the base b"))
           (when (and (every number? arguments) (string-prefix? "ln" (text-since in start)))
             (fail-at in start "ln takes 1 argument"))
           `(/ (log ,u) (log ,(cadr arguments))))
          ((and (eq? name 'sqrt) (= count 2) (string-index (text-since in start) #\[))
           (nth-root u (cadr arguments)))
          ((memq name any-count-functions) (cons name arguments))
          ((not (memv count (argument-counts name)))
           (let ((n (car (argument-counts name))))
             (fail-at in start name " takes " n (if (= n 1) " argument" " arguments"))))
          (else (cons name arguments)))))

(define any-count-functions '(max min piecewise))

(define (argument-counts name)
  (if (binder? name) (binder-counts name) (list (or (function-property name 'arity) 1))))

;;; Roots

(define (nth-root u n)
  (case n ((2) `(sqrt ,u)) ((3) `(cbrt ,u)) (else `(root ,u ,n))))

;; √x, ∛x and \sqrt[n]{x}. √2x is ambiguous.
(define (read-root in)
  (let* ((start (next-start in))
         (sign (take-token! in))
         (n (cond ((lookup sign '((#\∛ . 3) (#\∜ . 4))))
                  ((or (and (eq? sign 'radical) (next-mark? in #\[))
                       (ahead? in #\[ a-number #\] opening?))
                   (read-enclosed in read-sum))
                  (else 2)))
         (cut (next-start in)))
    (if (opening? (peek in))
        (nth-root (read-primary in) n)
        (let* ((radicand (read-power in))
               (joint (input-position in)))
          (when (and (touching? in) (next-kind? in 'name))
            (read-power in)
            (ambiguous in start cut joint))
          (nth-root radicand n)))))

;;; Names and undefined functions

;; Whether the text states facts about functions, so that y(0) is a call and not y times 0.
(define reading-facts (make-parameter #f))

(define function-letters '(f g h F G H))

(define operator-signs '(+ - * / ^ = < >))

(define (read-name in)
  (when (ahead? in operator-signs) (fail in "an operator cannot be a name"))
  (let* ((quoted? (next-kind? in 'quoted))
         (name (take-token! in))
         (primes (if (symbol? name) (read-primes in name) 0)))
    (cond ((> primes 0) (read-primed in name primes quoted?))
          ((and (symbol? name) (called? in name quoted?)) (cons name (read-arguments in name)))
          (else name))))

;; The order of a derivative: 2 for f'', and 4 for y^{(4)} and f^(4)(x). Alone, y^(4) is a power,
;; except on the left of a differential equation.
(define (read-primes in name)
  (define (order-before! rest)
    (let ((order (token-value (find a-number (input-tokens in)))))
      (advance-to! in rest)
      order))
  (cond ((next-mark? in #\') (let count ((n 0)) (if (accept! in #\') (count (+ n 1)) n)))
        ((not (and (next-mark? in #\^) (or (eq? name 'y) (memq name function-letters)))) 0)
        ((ahead? in #\^ opening? #\( an-order #\) closing?) => order-before!)
        ((and (spelled-at? "^(" (input-text in) (next-start in)) (ahead? in #\^ #\( an-order #\)))
         => (lambda (rest)
              (cond ((after rest #\( (constantly #t) #\)) (order-before! rest))
                    ((or (not (reading-facts)) (ahead? in #\^ #\( '(1 2))) 0)
                    ((string-index (text-since in 0) #\=)
                     (fail in "ambiguous: write primes for a derivative, or a power without ( )"))
                    (else (order-before! rest)))))
        (else 0)))

(define (an-order token) (and (a-number token) (memv (token-value token) (iota 20 1))))

;; Is NAME, before what follows, a function or a factor? f(x + 1), y(t), u(v(x)) and speed(2t) are
;; calls; a(x + 1), x(x) and pi(r) are products.
(define (called? in name quoted?)
  (define (another-name token) (and (a-name token) (not (eq? (token-value token) name))))
  (let ((spelling (symbol->string name)))
    (cond ((memq name '(e pi euler-gamma catalan)) #f)
          ((arguments-in-braces? in) (and (touching? in) (latex? (input-text in))))
          ((not (next-mark? in #\()) #f)
          ((not (touching? in)) (and (memq name '(f g)) (ahead? in #\( another-name #\))))
          ((or quoted? (memq name function-letters)) #t)
          ((and (> (string-length spelling) 2) (not (variable-like? spelling))) #t)
          (else (or (ahead? in #\( another-name '(#\) #\,))
                    (and (memq name '(u v w)) (ahead? in #\( another-name #\( a-name #\) #\)))
                    (and (reading-facts) (constant-follows? in)))))))

(define (variable-like? spelling)
  (or (not (char-alphabetic? (string-ref spelling 1)))
      (greek-letter (substring spelling 0 (skip latin? spelling 0)))))

;; Does the bracket that follows hold no unknown?
(define (constant-follows? in)
  (let ((end (after-closing (cdr (input-tokens in)))))
    (let loop ((tokens (input-tokens in)))
      (or (eq? tokens end)
          (and (or (not (a-name (car tokens))) (memq (token-value (car tokens)) '(pi e)))
               (loop (cdr tokens)))))))

;; y' is a name, and f'(u) a held derivative.
(define (read-primed in name primes quoted?)
  (let ((parenthesis? (and (touching? in) (next-mark? in #\())))
    (cond ((or (called? in name quoted?) (and parenthesis? (constant-follows? in)))
           (let* ((start (next-start in))
                  (arguments (read-arguments in name)))
             (when (pair? (cdr arguments))
               (fail-at in start "a function with a prime takes 1 argument"))
             (primed-call name primes (car arguments))))
          ((and parenthesis? (not (reading-facts)))
           (fail in "ambiguous: write * for a product, or `" name "` for a function"))
          (else (string->symbol (string name (make-string primes #\')))))))

;; f'(x) is a derivative in x, and f'(2) one in t that is taken at 2.
(define (primed-call f primes u)
  (if (and (symbol? u) (pair? (names-of u)))
      (nth-derivative (list f u) u primes)
      (let ((t (if (eq? f 't) 's 't)))
        `(,@(nth-derivative (list f t) t primes) ,u))))

(define (nth-derivative e x n)
  (if (= n 0) e (nth-derivative `(derivative ,e ,x) x (- n 1))))
