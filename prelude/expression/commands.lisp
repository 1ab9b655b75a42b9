;;; Substituting into an expression, and finding its numerical value.

(define-library (calculisp expression commands)
  (import (calculisp expression structure) (calculisp expression numbers)
          (calculisp expression arithmetic) (calculisp expression calls)
          (calculisp expression traverse) (calculisp expression canonical)
          (calculisp expression present) (calculisp expression entry)
          (calculisp calculus diff))
  (public subst numeric))

;; Make the replacements, each a list (old new), all at once, and tidy the result.
;; An old is a variable, or a whole part such as (sin x). Also takes a polynomial or a matrix.
;;   (subst '(+ (expt x 2) y) '((x 3) (y z)))  =>  (+ z 9)
(define (subst e replacements)
  (unless (and (list? replacements)
               (every (lambda (entry) (and (list? entry) (= (length entry) 2))) replacements))
    (error "subst: expected a list of (old new), such as ((x 2) (y z)), got" replacements))
  (let ((pairs (map (lambda (entry) (cons (replaceable (car entry)) (canonical (cadr entry))))
                    replacements)))
    (if (and (algebra-object? e) (poly? e) (every (lambda (pair) (symbol? (car pair))) pairs))
        (let ((result (poly-substitute e pairs)))
          (if (pair? result) (present result) result))
        (on-expression (lambda (e) (substitute-and-derive e pairs)) e))))

(define (replaceable old)
  (let ((e (canonical old)))
    (if (number? e)
        (error "subst: expected a variable or an expression to replace, got" old)
        e)))

;; Putting (sin x) for (f x) lets a held derivative of f be carried out.
(define (substitute-and-derive e pairs)
  (evaluate-derivatives (substitute-all (evaluate-derivatives e) pairs)))

;; The numerical value of e, as a float or to that many correct digits. Unknowns stay as they are.
;;   (numeric '(sqrt 2))  =>  1.4142135623730951
;;   (numeric 'pi 30)  =>  3.14159265358979323846264338328
(define (numeric e (digits #f))
  (unless (or (not digits) (and (exact-integer? digits) (> digits 0)))
    (error "numeric: expected a positive number of digits, got" digits))
  (if (and (algebra-object? e) (matrix? e))
      (matrix-map (lambda (entry) (numeric entry digits)) e)
      (let ((e (evaluate-derivatives (exactify-input (as-written e)))))
        (if (constant? e)
            (value-of e digits)
            (present (with-numeric-constants e digits))))))

;; Decimals are read exactly before any arithmetic, which would otherwise be done in floats.
(define (exactify-input written)
  (canonical (let walk ((e written))
               (cond ((pair? e) (cons (car e) (map walk (cdr e))))
                     ((number? e) (decimal->ratio e))
                     (else e)))))

(define (value-of constant digits)
  (or (constant-value constant digits)
      (error "numeric: no finite value can be found for" (present constant))))

(define (with-numeric-constants e digits)
  (define (convert e)
    (cond ((constant? e) (number->expression (value-of e digits)))
          ((symbol? e) e)
          ((power? e) (pow (convert (base e))
                           (if (number? (exponent e)) (exponent e) (convert (exponent e)))))
          ((call? e) (if (memq (operator e) '(polylog polygamma))
                         (make-call (operator e) (argument e) (convert (last e)))
                         (map-operands convert e)))
          (else (receive (fixed varying) (partition constant? (operands e))
                  (let ((constant (make-expression (operator e) fixed)))
                    (make-expression (operator e)
                                     (cons (if (and (product? e) (memv constant '(1 -1)))
                                               constant
                                               (convert constant))
                                           (map convert varying))))))))
  (convert e))
