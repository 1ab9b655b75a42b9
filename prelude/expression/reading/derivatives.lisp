;;; The signs of derivatives: dy/dx, ∂/∂x, a bar for the place, and the prime of (x^2)'.

(define-library (calculisp expression reading derivatives)
  (import (calculisp base tokens) (calculisp expression reading calls)
          (calculisp expression reading conditions) (calculisp expression reading operators)
          (calculisp expression reading unknowns))
  (export differential-sign find-tail-before read-until leibniz-ahead read-derivative
          read-bracket-primes))

;; d/dx, d²y/dx², \frac{\partial^2 f}{\partial x \partial y} and d(x^2)/dx all have a top and a
;; bottom. If one of them follows, a list of where the operand on top starts (or #f) and ends, the
;; variables, and the tokens that remain.
(define (leibniz-ahead in)
  (cond ((next-mark? in 'fraction)
         (and-let* ((top (ahead? in 'fraction #\{))) (leibniz-parts top #t)))
        ((next-mark? in #\()            ; (d/dx) is as good as d/dx
         (and-let* ((parts (leibniz-parts (cdr (input-tokens in)) #f))
                    ((not (car parts)))
                    (rest (after (last parts) #\))))
           `(,@(drop-right parts 1) ,rest)))
        (else (leibniz-parts (input-tokens in) #f))))

(define (leibniz-parts tokens stacked?)
  (and-let* (((differential-sign (car tokens)))
             (order (order-and-rest (cdr tokens)))
             (top-end (if stacked? (group-closing (cdr order)) (after-operand (cdr order))))
             (bottom (if stacked? (after top-end #\} #\{) (after top-end #\/)))
             (inside (or (and (not stacked?) (after bottom #\()) bottom))
             (variables (variables-and-rest inside (car order)))
             (rest (cond (stacked? (after (cdr variables) #\}))
                         ((eq? inside bottom) (cdr variables))
                         (else (after (cdr variables) #\))))))
    (list (and (not (eq? (cdr order) top-end)) (cdr order)) top-end (car variables) rest)))

(define (differential-sign token)
  (or (mark? token #\∂) (and (eq? (token-kind token) 'name) (eq? (token-value token) 'd))))

(define (group-closing tokens) (find-tail-before (after-closing tokens) tokens))

;; The tail of TOKENS that is one longer than REST, or #f.
(define (find-tail-before rest tokens)
  (cond ((eq? tokens rest) #f)
        ((eq? (cdr tokens) rest) tokens)
        (else (find-tail-before rest (cdr tokens)))))

;; The tokens after the y of dy/dx, the f(x) of df(x)/dx, or the bracket of d(x^2)/dx.
(define (after-operand tokens)
  (let ((rest (or (after tokens a-name) tokens)))
    (if (opening? (car rest)) (after-closing (cdr rest)) rest)))

;; The pair of the whole exponent that TOKENS start with, or 1, and the tokens after it.
(define (order-and-rest tokens)
  (if-let (rest (or (after tokens #\^ an-order) (after tokens #\^ opening? an-order closing?)))
    (cons (token-value (find a-number tokens)) rest)
    (cons 1 tokens)))

;; The pair of the ORDER variables in dx² or ∂x ∂y, and the tokens after them; or #f.
(define (variables-and-rest tokens order)
  (cond ((= order 0) (cons '() tokens))
        ((and (> order 0) (after tokens differential-sign a-name))
         => (lambda (rest)
              (let* ((x (token-value (cadr tokens)))
                     (power (order-and-rest rest))
                     (others (variables-and-rest (cdr power) (- order (car power)))))
                (and others (not (memq x '(e pi)))
                     (cons (append (make-list (car power) x) (car others)) (cdr others))))))
        (else #f)))

(define (read-derivative in operand operand-end variables rest)
  (let* ((start (next-start in))
         (above (and operand (begin (advance-to! in operand) (read-until in operand-end))))
         (e (begin (advance-to! in rest) (or above (read-differentiated in start))))
         (x (car variables))
         (place (read-place in x)))
    ;; At a place, the y of dy/dx must show that it depends on x.
    (append (fold-right (lambda (x e) `(derivative ,e ,x))
                        (if (and (pair? place) (symbol? above) (not (eq? e x))) (list e x) e)
                        variables)
            place)))

;; The sum that ends before the tokens END.
(define (read-until in end)
  (let ((token (car end)))
    (set-car! end (make-token 'mark 'stop (token-start token) (token-end token)))
    (let ((e (read-sum in)))
      (unless (eq? (input-tokens in) end) (fail in "unexpected " (describe-next in)))
      (set-car! end token)
      e)))

;; d/dx[u] v is u'v, but d/dx (x + 1)^2 and d/dx x sin x take all that follows. It is unclear what
;; d/dx 1/x and d/dx (x + 1)(x - 1) take.
(define (read-differentiated in start)
  (let* ((cut (next-start in))
         (loose? (not (or (next-mark? in #\[) (and (touching? in) (opening? (peek in))))))
         (e (if (opening? (peek in))
                (read-power in)
                (read-signed-run in)))
         (joint (input-position in)))
    (when (and loose? (if (next-mark? in #\/)
                          (and (not (ahead? in #\/ a-number)) (take-token! in))
                          (and (touching? in) (factor-follows? in))))
      (read-power in)
      (ambiguous in start cut joint))
    e))

;; The list of the 2 in dy/dx|_{x=2}, or in the fact dy/dx(2) = 1; or the empty list.
(define (read-place in x)
  (cond ((accept! in 'at)
         (let* ((start (next-start in))
                (place (if (opening? (peek in))
                           (read-enclosed in read-statement)
                           (read-script in))))
           (cond ((not (compound? place)) (list place))
                 ((equal? (drop-right place 1) `(= ,x)) (cddr place))
                 (else (fail-at in start "expected a value of " x)))))
        ((and (reading-facts) (touching? in) (next-mark? in #\() (constant-follows? in))
         (list (read-enclosed in read-sum)))
        (else '())))

;; Any primes after the bracket E, as in (x^2)'. They are in x, or else in the only unknown.
(define (read-bracket-primes in e)
  (if (next-mark? in #\')
      (let* ((names (delete-duplicates (names-of e)))
             (x (cond ((or (null? names) (memq 'x names)) 'x)
                      ((and (null? (cdr names)) (not (eq? (car names) 'y))) (car names))
                      (else (fail in "ambiguous: write d/dx[...], with the variable")))))
        (nth-derivative e x (read-primes in #f)))
      e))
