;;; Substitution as a user means it.
;;;
;;; Tidying can hide the part that is to be replaced: exp(x) exp(y) becomes exp(x + y). It also
;;; takes unknowns to be real: sqrt(x^2) becomes |x|, which is wrong if x is about to become i.
;;; So each old part first gives way to a stand-in, in the expression as it was written. Then the
;;; expression is tidied, and searched again for parts in disguise, such as x^2 within x^4.

(define-library (calculisp calculus subst)
  (import (calculisp expression) (calculisp calculus diff))
  (public subst))

;; Make the replacements, each a list (old new), all at once, and tidy the result.
;; An old is a variable, or a part such as (sin x) or (+ x y). Also takes a polynomial or a matrix.
;;   (subst '(+ (expt x 2) y) '((x 3) (y z)))  =>  (+ z 9)
;;   (subst '(+ (expt x 4) (expt x 2)) '(((expt x 2) u)))  =>  (+ (expt u 2) u)
(define (subst e replacements)
  (let ((pairs (checked-replacements replacements)))
    (if (and (algebra-object? e) (poly? e) (every (lambda (pair) (symbol? (car pair))) pairs))
        (let ((result (poly-substitute e pairs)))
          (if (pair? result) (present result) result))
        (on-entries (lambda (entry) (present (replace-all (as-written entry 'subst) pairs))) e))))

;; An association list from each old, as written, to its new, canonical.
(define (checked-replacements replacements)
  (unless (and (list? replacements)
               (every (lambda (entry) (and (list? entry) (= (length entry) 2))) replacements))
    (error "subst: expected a list of (old new), such as ((x 2) (y z)), got" replacements))
  (map (lambda (entry)
         (when (number? (canonical (car entry) 'subst))
           (error "subst: expected a variable or an expression to replace, got" (car entry)))
         (cons (as-written (car entry)) (canonical (cadr entry) 'subst)))
       replacements))

;; Derivatives are carried out before the replacements, and again after: putting (sin x) for (f x)
;; frees one that was held.
(define (replace-all written pairs)
  (let ((stand-ins (map (lambda (pair) (cons (car pair) (stand-in-for (cdr pair)))) pairs)))
    (define (disguises pair stand-in)
      (map (lambda (old) (cons old (cdr pair)))
           (distinct (list (cdr stand-in)
                           (build-canonical (car pair))
                           (build-canonical (hide-operands (car pair) stand-ins))))))
    (evaluate-derivatives
     (replace-parts (evaluate-derivatives (build-canonical (hide written stand-ins)))
                    (append-map disguises pairs stand-ins)))))

(define (stand-in-for new) (if (known-real? new) (fresh-variable) (fresh-complex-variable)))

(define (hide e stand-ins)
  (if-let (entry (assoc e stand-ins same?)) (cdr entry) (hide-operands e stand-ins)))

(define (hide-operands e stand-ins)
  (if (closed? e)
      e
      (cons (operator e) (map (lambda (part) (hide part stand-ins)) (operands e)))))

;; A held form has a variable of its own, so only `substitute-all` may look inside it.
(define (closed? e) (or (not (pair? e)) (held-form? e)))

;;; Parts in disguise.

(define (replace-parts e pairs)
  (let ((compound (filter (lambda (pair) (pair? (car pair))) pairs)))
    (let replace ((e e))
      (cond ((or (null? compound) (closed? e) (assoc e pairs same?)) (substitute-all e pairs))
            ((any (lambda (pair)
                    (if (sum? (car pair))
                        (replace-terms e (car pair) (cdr pair) replace)
                        (replace-factors e (car pair) (cdr pair) replace)))
                  compound))
            (else (map-operands replace e))))))

;; If the terms of k old are among those of e, then k new and the rest; otherwise #f.
(define (replace-terms e old new replace-rest)
  (and-let* ((model (last (terms old)))
             (like (find (lambda (term)
                           (same? (without-numeric-factor term) (without-numeric-factor model)))
                         (terms e)))
             (k (/ (numeric-factor like) (numeric-factor model)))
             (rest (without-all (terms (distribute-number (mul k old))) (terms e))))
    (add (mul k new) (replace-rest (add-all rest)))))

;; If the factors of old^k, for an integer k, are among those of e, then new^k and the rest.
(define (replace-factors e old new replace-rest)
  (and-let* ((k (any (lambda (factor) (integer-logarithm factor (last (factors old))))
                     (factors e)))
             (power (pow old k))
             (c (/ (numeric-factor e) (numeric-factor power)))
             ((or (integer? c) (eqv? (numeric-factor old) 1)))
             (rest (without-all (factors (without-numeric-factor power))
                                (factors (without-numeric-factor e)))))
    (mul c (pow new k) (replace-rest (mul-all rest)))))

;; The integer k for which a is b^k, or #f. A plain x is not taken for the square of sqrt(x).
(define (integer-logarithm a b)
  (let ((k (cond ((and (call-of? 'exp a) (call-of? 'exp b)) (div (argument a) (argument b)))
                 ((same? (base a) (base b)) (div (exponent a) (exponent b)))
                 (else #f))))
    (and (exact-integer? k) (or (= k 1) (not (same? a (base a))) (call-of? 'exp a)) k)))

;; All but the parts, or #f if one of them is missing.
(define (without-all parts all)
  (let ((rest (remove (lambda (e) (member e parts same?)) all)))
    (and (pair? parts) (= (length rest) (- (length all) (length parts))) rest)))
