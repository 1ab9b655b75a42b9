;;; Known functions and their arguments: sin 2x, log_2 x and √x.

(define-library (calculisp expression reading calls)
  (import (calculisp base list-tools) (calculisp base tokens) (calculisp expression binders)
          (calculisp expression functions) (calculisp expression structure)
          (calculisp expression reading conditions) (calculisp expression reading names)
          (calculisp expression reading operators))
  (export read-known-call names-of argument-counts read-root any-count-functions read-arguments
          arguments-in-braces?))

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
