;;; The shape of a canonical expression, and how to take one apart.
;;;
;;; Inside the algebra system an expression has one spelling:
;;;
;;;   (+ term ...)       like terms merged, the number first
;;;   (* factor ...)     like factors merged, the number first
;;;   (expt base n)      a/b is (* a (expt b -1)), a square root is (expt u 1/2),
;;;                      and the imaginary unit is (expt -1 1/2)
;;;   (name operand ...) a call; the constant e is (exp 1)
;;;
;;; Only the constructors make such lists, and nothing may change one: each remembers a key,
;;; which makes comparing and searching fast.

(define-library (calculisp expression structure)
  (import (calculisp expression binders))
  (export sum? product? power? call? call-of? operator operands argument terms factors base
          exponent numeric-factor without-numeric-factor written-with-minus? free-of? same?
          expression<? expression-size shorter variables constant? contains-operator?
          subexpressions has-decimals? ratio? imaginary-unit fresh-variable fresh-complex-variable
          complex-variable? unused-name infinity minus-infinity private-variable letter-of
          replaced infinite-point? real-root? root-order distinct join-operands integer-power?
          calls-of non-integer-power? free-of-all? map-few))

(define imaginary-unit (list 'expt -1 1/2))

;; These are only ever a point or a bound, never part of a calculation.
(define infinity '∞)
(define minus-infinity (list '* -1 '∞))
(define (infinite-point? e) (or (eq? e infinity) (same? e minus-infinity)))

(define (call-of? name e) (and (pair? e) (eq? (car e) name)))
(define (sum? e) (and (pair? e) (eq? (car e) '+)))
(define (product? e) (and (pair? e) (eq? (car e) '*)))
(define (power? e) (and (pair? e) (eq? (car e) 'expt)))
(define (call? e) (and (pair? e) (case (car e) ((+ * expt) #f) (else #t))))
(define (integer-power? e) (and (power? e) (exact-integer? (caddr e))))
(define (non-integer-power? e) (and (power? e) (not (exact-integer? (caddr e)))))
(define (ratio? e) (and (number? e) (exact? e)))

(define (operator e) (car e))
(define (operands e) (cdr e))
(define (argument e) (cadr e))

;; `map`, written out in place for the usual one or two operands.
(define-syntax map-few
  (syntax-rules ()
    ((_ f operands)
     (let ((all operands))
       (cond ((null? all) '())
             ((null? (cdr all)) (list (f (car all))))
             ((null? (cddr all)) (list (f (car all)) (f (cadr all))))
             (else (map f all)))))))

;; A lone operand needs no HEAD.
(define (join-operands head operands)
  (if (null? (cdr operands)) (car operands) (cons head operands)))

(define (real-root? e) (and (pair? e) (memq (car e) '(cbrt root)) #t))
(define (root-order e) (if (call-of? 'cbrt e) 3 (caddr e)))

;;; Anything can be seen as a sum, a product or a power.

(define (terms e) (cond ((sum? e) (cdr e)) ((eqv? e 0) '()) (else (list e))))
(define (factors e) (cond ((product? e) (cdr e)) ((eqv? e 1) '()) (else (list e))))
(define (base e) (if (power? e) (cadr e) e))
(define (exponent e) (if (power? e) (caddr e) 1))

(define (numeric-factor e)
  (cond ((pair? e) (if (and (eq? (car e) '*) (number? (cadr e))) (cadr e) 1))
        ((symbol? e) 1)
        (else e)))

(define (without-numeric-factor e)
  (cond ((number? e) 1)
        ((not (and (product? e) (number? (cadr e)))) e)
        ((null? (cdddr e)) (caddr e))
        (else (cons '* (cddr e)))))

;; True of exactly one of e and -e: the one that is written with a minus sign in front.
(define (written-with-minus? e)
  (cond ((not (sum? e)) (< (numeric-factor e) 0))
        ((any written-with-minus? (cdr e))
         (written-with-minus? (car (terms-in-written-order (cdr e)))))
        (else #f)))

;;; Questions about a whole expression. The primitives must know which forms bind a variable.

(declare-binders! binder-names)

(define free-of? expression-lacks?)
(define same? same-expression?)
(define expression<? expression-before?)
(define expression-size expression-leaves)
(define variables expression-unknowns)
(define constant? expression-constant?)
(define contains-operator? expression-has-operator?)
(define has-decimals? expression-inexact?)

(define (free-of-all? e parts) (every (lambda (part) (free-of? e part)) parts))

;; The first wins a tie.
(define (shorter a b) (if (< (expression-size b) (expression-size a)) b a))

;; Each of the expressions once, where it first comes.
(define distinct distinct-expressions)

;; The distinct parts of e that satisfy keep?, innermost first.
(define (subexpressions keep? e) (filter keep? (expression-parts e)))

;; Those that start with one of the names.
(define (calls-of names e) (expression-calls e names))

;;; Variables of the system's own. A complex one is the only kind that is not real.

(define (fresh-variable) (numbered-symbol "%real-"))
(define (fresh-complex-variable) (numbered-symbol "%complex-"))

;; A pattern variable may stand for anything, so it counts as complex too.
(define (complex-variable? x)
  (or (symbol-starts-with? x "%complex-") (symbol-starts-with? x "?")))

;; A name for the variable that e binds, which remembers the letter that the user chose.
(define (private-variable e number)
  (string->symbol (if (binds-complex? (operator e))
                      (string "%complex-:r:" number)
                      (string "%bound:" (letter-of (bound-variable e)) ":" number))))

(define (letter-of x)
  (let ((parts (string-split (symbol->string x) ":")))
    (cond ((not (symbol-starts-with? x "%")) x)
          ((= (length parts) 3) (string->symbol (second parts)))
          (else 't))))

;; A name to show a user: r, or else the first of r1, r2, ... that does not occur in e.
(define (unused-name e stem)
  (let try ((name stem) (n 1))
    (if (free-of? e name)
        name
        (try (string->symbol (string stem n)) (+ n 1)))))

;; e with new for each old, and nothing tidied.
(define (replaced e old new)
  (cond ((equal? e old) new)
        ((pair? e) (cons (car e) (map (lambda (part) (replaced part old new)) (cdr e))))
        (else e)))
