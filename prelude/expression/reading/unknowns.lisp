;;; Names that the table of functions lacks: an unknown, a call such as f(x + 1), or g''(2).

(define-library (calculisp expression reading unknowns)
  (import (calculisp base tokens) (calculisp expression reading calls)
          (calculisp expression reading names))
  (export reading-facts operator-signs function-letters read-name read-primes an-order
          constant-follows? nth-derivative variable-like?))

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
