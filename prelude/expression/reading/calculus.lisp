;;; The signs that bind a variable: ∫ ... dx, ∑, ∏ and lim.

(define-library (calculisp expression reading calculus)
  (import (calculisp base tokens) (calculisp expression reading conditions)
          (calculisp expression reading derivatives) (calculisp expression reading names)
          (calculisp expression reading operators) (calculisp expression reading unknowns))
  (export read-integral read-big-operator read-limit))

;;; Integrals

(define (read-integral in)
  (let* ((start (next-start in))
         (bounds (begin (take-token! in) (read-bounds in read-script)))
         (place (or (find-differential (input-tokens in))
                    (fail-at in start "this integral needs its dx")))
         (x (token-value (cadr (car place)))))
    (when (pair? bounds) (refuse-open-bound in x))
    `(integral ,(read-integrand in (car place) (cdr place)) ,x ,@bounds)))

;; The pair of the tokens from the dx of an integral on, and whether it stands within brackets.
(define (find-differential tokens)
  (let loop ((tokens tokens) (depth 0) (inner 0))
    (cond ((or (< depth 0) (null? (cdr tokens))) #f)
          ((or (after tokens 'd a-name #\/ 'd a-name) (after tokens 'd #\/ 'd a-name)
               (after tokens #\{ 'd #\} #\{ 'd a-name #\})
               (after tokens #\{ 'd a-name #\} #\{ 'd a-name #\}))
           => (lambda (rest) (loop rest depth inner)))
          ((and (after tokens differential-sign a-name) (not (after tokens 'd 'd)))
           (if (= inner 0) (cons tokens (> depth 0)) (loop (cddr tokens) depth (- inner 1))))
          (else (loop (cdr tokens) (+ depth (depth-change (car tokens)))
                      (if (mark? (car tokens) #\∫) (+ inner 1) inner))))))

;; The dx ends the integrand, unless it is on top of a fraction: then it is a factor 1.
(define (read-integrand in differential enclosed?)
  (let ((before (find-tail-before differential (input-tokens in)))
        (rest (cddr differential))
        (start (token-start (car differential))))
    (cond ((and before (not enclosed?) (not (after rest #\/)))
           (let ((e (read-until in (if (mark? (car before) #\*) before differential))))
             (advance-to! in rest)
             e))
          ((and enclosed? (not (after rest closing? '(#\{ #\/))))
           (fail-at in start "the dx of an integral must end it, or the top of its fraction"))
          ((or (not before) (opening? (car before)) (mark? (car before) #\*))
           (set-car! differential (make-token 'number 1 start (token-end (cadr differential))))
           (set-cdr! differential rest)
           (read-term in))
          (else (set-cdr! before rest)
                (read-term in)))))

;; The list of what is below and above a sign, in either order; or the empty list.
(define (read-bounds in read-lower)
  (define (upper) (and (accept! in #\^) (begin (refuse-long-script in) (read-script in))))
  (let* ((early (upper))
         (lower (and (accept! in #\_) (read-lower in)))
         (above (or early (upper))))
    (cond ((and lower above) (list lower above))
          ((or lower above) (expected in "the other bound"))
          (else '()))))

;; In ∫_0^2π sin x dx and ∑_(k=1)^n-1 k, what touches the bound may be more of it. In ∫_0^2x dx it
;; cannot be, and LaTeX has its own rule. X is the variable that is bound.
(define (refuse-open-bound in x)
  (let* ((text (input-text in)) (end (input-position in)) (c (char-at text (- end 1))))
    (define (constant token)
      (and (a-name token) (not (memq (token-value token) (cons* x 'd 'e function-letters)))))
    (when (and (touching? in) (not (latex? text)) (or (digit? c) (latin? c) (greek-name c))
               (or (next-mark? in #\+ #\- #\/)
                   (and (digit? c) (not (spelled-at? "^1" text (- end 2)))
                        (or (ahead? in constant) (ahead? in #\√ a-number)))))
      (fail in "ambiguous: put the whole bound in parentheses, or a space after it"))))

;;; Sums, products and limits

(define (read-big-operator in)
  (let ((start (next-start in))
        (head (if (next-mark? in #\∑) 'summation 'product-of)))
    (take-token! in)
    (if (and (eq? head 'summation) (ahead? in #\_ #\{ a-name #\:))
        (read-root-sum in)
        (let ((bounds (read-bounds in read-start)))
          (when (null? bounds) (fail-at in start "expected bounds, as in ∑_(k=1)^n"))
          (refuse-open-bound in (caar bounds))
          `(,head ,(read-scope in (caar bounds)) ,@(car bounds) ,(cadr bounds))))))

;; The term in which X is bound. A later term with a free X was most likely meant to be inside.
(define (read-scope in x)
  (define (free-ahead? tokens depth)
    (cond ((or (< depth 0) (null? (cdr tokens)) (relation-mark (car tokens))
               (mark? (car tokens) 'lim #\∑ #\∏ #\∫ #\, #\;))
           #f)
          ((after tokens x))
          (else (free-ahead? (cdr tokens) (+ depth (depth-change (car tokens)))))))
  (let ((term (read-term in)))
    (when (and (next-mark? in #\+ #\-) (free-ahead? (input-tokens in) 0))
      (fail in "ambiguous: put parentheses around all the terms in " x))
    term))

;; The list (k 1) for (k = 1).
(define (read-start in)
  (unless (ahead? in opening? a-name #\=) (expected in "a start such as (k=1)"))
  (read-enclosed in (lambda (in) (let ((k (take-variable! in))) (list k (read-sum in))))))

;; Takes a name and the mark after it.
(define (take-variable! in)
  (let ((x (take-token! in)))
    (take-token! in)
    x))

(define (read-root-sum in)
  (define (read-roots in)
    (let* ((r (take-variable! in)) (p (read-sum in)))
      (advance-to! in (or (ahead? in #\= 0) (expected in "= 0")))
      (list p r)))
  (take-token! in)
  (let ((roots (read-enclosed in read-roots)))
    `(root-sum ,@roots ,(read-term in))))

;; lim_{x→0+} e, lim(x→0+) e and lim x→0+ e.
(define (read-limit in)
  (take-token! in)
  (accept! in #\_)
  (let ((approach (if (opening? (peek in))
                      (read-enclosed in (lambda (in) (read-approach in #t)))
                      (read-approach in #f))))
    `(limit ,(read-scope in (car approach)) ,@approach)))

(define (read-approach in enclosed?)
  (unless (ahead? in a-name #\→) (expected in "an approach such as x->0"))
  (let* ((x (take-variable! in))
         (end (approach-end in enclosed?))
         (point (read-until in end)))
    (if-let (rest (after-side end))
      (let ((side (token-value (find (lambda (token) (mark? token #\+ #\-)) end))))
        (when (and (not enclosed?) (next-mark? in #\-) (not (touching? in)))
          (fail in "ambiguous: join the - to the point for a side, or to what follows for a sign"))
        (advance-to! in rest)
        (list x point (sign->symbol side)))
      (list x point))))

;; The tokens after the + of 0+, 0^+ or 0^{+}, if TOKENS start there.
(define (after-side tokens)
  (or (after tokens #\^ opening? '(#\+ #\-) closing?)
      (and-let* ((signed (or (after tokens #\^) tokens))
                 (rest (after signed '(#\+ #\-)))
                 ((or (closing? (car rest)) (< (token-end (car signed)) (token-start (car rest))))))
        rest)))

;; The point ends at its side or its bracket; or, with no bracket, at a space.
(define (approach-end in enclosed?)
  (let loop ((tokens (input-tokens in)) (depth 0) (position #f))
    (let ((token (car tokens)))
      (if (or (null? (cdr tokens))
              (and (= depth 0) position
                   (or (closing? token)
                       (if enclosed?
                           (and (after-side tokens) (closing? (car (after-side tokens))))
                           (or (< position (token-start token)) (after-side tokens))))))
          tokens
          (loop (cdr tokens) (+ depth (depth-change token)) (token-end token))))))
