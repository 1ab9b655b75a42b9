;;; Infix text and LaTeX to prefix lists. Nothing is simplified.
;;;
;;; `tokens` cuts the text up. `conditions` reads relations, whose sides `operators` reads, down
;;; to the primaries here: a number, a name, a call, a bracket, or a sign of calculus.

(define-library (calculisp expression reading parse)
  (import (calculisp base tokens) (calculisp expression reading calculus)
          (calculisp expression reading calls) (calculisp expression reading conditions)
          (calculisp expression reading derivatives) (calculisp expression reading operators)
          (calculisp expression reading tokens) (calculisp expression reading unknowns))
  (export parse-infix open-text expect-end two-valued? without-delimiters has-part? parse-fact))

;; One expression, or one condition.
(define (parse-infix text)
  (let* ((in (open-text text))
         (e (read-statement in)))
    (expect-end in)
    (when (has-part? written-set? e)
      (fail-at in (or (string-index (input-text in) #\,) 0)
               "expected one expression, not a list or a set; a decimal has a point"))
    (when (has-part? two-valued? e)
      (fail-at in (or (string-index (input-text in) #\±) 0) "expected one value, but ± gives two"))
    e))

;; The same, where a letter before a constant is a function: y(0) = 1.
(define (parse-fact text)
  (parameterize ((reading-facts #t))
    (parse-infix text)))

(define (two-valued? e) (and (pair? e) (memq (car e) '(± ∓))))

(define (has-part? wanted? e)
  (or (wanted? e) (and (pair? e) (any (lambda (part) (has-part? wanted? part)) e))))

(define (open-text written)
  (let ((text (string-replace-all (without-delimiters (plain-text written)) "{,}" ".")))
    (make-input text (tokenize text) 0 #f read-any-primary)))

(define (expect-end in)
  (unless (next-kind? in 'end)
    (fail in "unexpected " (describe-next in))))

;; TEXT with spaces for the $...$ or \(...\) around it.
(define (without-delimiters text)
  (let ((bare (string-trim text)))
    (define (inside opening closing)
      (let ((from (string-length opening)) (to (- (string-length bare) (string-length closing))))
        (and (<= from to) (string-prefix? opening bare) (string-suffix? closing bare)
             (string-append (make-string from #\space) (substring bare from to)))))
    (or (any inside '("$$" "$" "\\(" "\\[") '("$$" "$" "\\)" "\\]")) text)))

;;; Primaries

(define (read-any-primary in)
  (cond ((next-kind? in 'number) (take-token! in))
        ((next-kind? in 'function) (read-known-call in))
        ((leibniz-ahead in) => (lambda (form) (apply read-derivative in form)))
        ((next-kind? in 'name 'quoted) (read-name in))
        ((next-mark? in #\( #\[) (read-bracket-primes in (read-enclosed in read-sum)))
        ((next-mark? in #\{) (read-enclosed in read-sum-or-cases))
        ((next-mark? in #\| 'open-bar) `(abs ,(read-enclosed in read-sum)))
        ((next-mark? in #\⌊) `(floor ,(read-enclosed in read-sum)))
        ((next-mark? in #\⌈) `(ceiling ,(read-enclosed in read-sum)))
        ((next-mark? in #\√ #\∛ #\∜ 'radical) (read-root in))
        ((accept! in 'fraction) (apply written-fraction (read-two-groups in)))
        ((accept! in 'binomial) (cons 'binomial (read-two-groups in)))
        ((next-mark? in #\∫) (read-integral in))
        ((next-mark? in #\∑ #\∏) (read-big-operator in))
        ((next-mark? in 'lim) (read-limit in))
        (else (expected in "an expression"))))

(define (read-two-groups in)
  (let ((first (read-latex-group in)))
    (list first (read-latex-group in))))

;; Without braces, LaTeX takes one character or one command: \frac12x is x/2.
(define (read-latex-group in)
  (let* ((text (input-text in)) (start (next-start in)) (end (token-end (peek in)))
         (c (char-at text start)))
    (when (and (or (digit? c) (latin? c)) (> end (+ start 1)))
      (set-input-tokens! in (append (tokens-between text start (+ start 1) #t)
                                    (tokens-between text (+ start 1) end #t)
                                    (cdr (input-tokens in)))))
    (cond ((next-mark? in #\{) (read-enclosed in read-sum))
          ((next-kind? in 'number 'name) (take-token! in))
          (else (expected in "{")))))
