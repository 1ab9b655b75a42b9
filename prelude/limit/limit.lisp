;;; Limits.
;;;
;;; Where the expression is smooth, the limit is its value. Otherwise each side of the point is
;;; moved to infinity, the expression is tamed there (series/local.lisp), and Gruntz's algorithm
;;; does the rest. Nothing is guessed from numbers: a limit that is not proved is held.

(define-library (calculisp limit limit)
  (import (calculisp base budget) (calculisp base notes) (calculisp expression)
          (calculisp polynomial) (calculisp real) (calculisp simplify) (calculisp calculus)
          (calculisp series) (calculisp limit cases) (calculisp limit gruntz)
          (calculisp limit oscillation))
  (extension-point with-sums-found)
  (fills find-limit)
  (export find-limit limit-answer limit-and-reality note-doubt sequence-limit? limit-of-sequence)
  (public limit))

;; The limit of E as X tends to A: from both sides, or from the SIDE + or -. At an end of the domain
;; it is from the side that there is. It may be +inf.0 or -inf.0, or `undefined` if there is none.
;;   (limit "sin(x)/x" 'x 0)  =>  1
;;   (limit "(1 + 2/x)^x" 'x 'inf)  =>  (exp 2)
;;   (limit "1/x" 'x 0 '-)  =>  -inf.0
;;   (limit "|x|/x" 'x 0)  =>  undefined
(define (limit e x a (side #f))
  (receive (a side) (point-and-side a side)
    (let* ((x (check-variable 'limit x))
           (a (check-point 'limit a x))
           (side (and side (check-side 'limit side))))
      (on-entries (lambda (entry) (limit-with-notes (as-written entry 'limit) x a side)) e))))

;; Two values. The point may carry its side, as 0+ and "2^-" do.
(define (point-and-side a side)
  (let* ((text (if (or (string? a) (symbol? a)) (string a) ""))
         (sign (find (lambda (sign) (string-suffix? sign text)) '("^+" "^-" "+" "-"))))
    (if (and sign (not side) (not (string=? sign text)))
        (values (substring text 0 (- (string-length text) (string-length sign)))
                (string-copy sign (- (string-length sign) 1)))
        (values a side))))

(define (limit-with-notes written x a side)
  (define (find-answer)
    (receive (answer doubt) (value-and-doubt (lambda () (limit-answer written x a side)))
      (note-absent-variable 'limit written x)
      (when (and doubt (call-of? 'limit answer)) (note-doubt 'limit "the answer" doubt))
      answer))
  (receive (answer real?) (value-and-reality find-answer)
    (unless (or real? (equal? written (with-real-roots written)))
      (report-note 'limit "a fractional power of a negative number is complex; "
                   "the real roots are cbrt and root"))
    answer))

;; The advice is an inequality as a textbook would write it, with no minus sign.
(define (note-doubt who what doubt)
  (receive (negative positive) (partition written-with-minus? (terms doubt))
    (let ((greater (add-all positive)) (less (distribute -1 (add-all negative))))
      (report-note who what " depends on the sign of " (present doubt) "; try (assuming '("
                   (if (constant? greater)
                       `(< ,(present less) ,(present greater))
                       `(> ,(present greater) ,(present less)))
                   ") ...)"))))

;; The limit of an expression as WRITTEN, for a user; held if it is not found. The variable is
;; bound, so it gets a name of which nothing is assumed; only being whole makes it a sequence.
(define (limit-answer written x a side)
  (when (condition? written) (error "limit: expected an expression, got" written))
  (let* ((t (fresh-variable))
         (e (build-canonical (replaced (with-ratios written) x t)))
         (value (if (sequence-limit? x a) (limit-of-sequence e t a) (find-limit e t a side))))
    (present (cond ((not value)
                    (canonical `(limit ,written ,x ,(present a) ,@(if side (list side) '()))))
                   ((symbolic-limit? value) value)
                   ((or (has-decimals? written) (has-decimals? a))
                    (decimal-coefficient (plain-constant value)))
                   (else (plain-constant value))))))

(define (sequence-limit? x a) (and (infinite-point? a) (known-integer? x)))

;; At whole N, sin(pi n) is 0 and (-1)^n is 1 or -1; so the even and the odd terms are taken apart.
;; That a function has no limit says nothing of its values at whole numbers.
(define (limit-of-sequence e n a)
  (define (with-sign-apart u)
    (if (and (power? u) (known-negative? (base u)) (known-integer? (exponent u)))
        (mul (pow -1 (expand-outer (exponent u))) (pow (neg (base u)) (exponent u)))
        u))
  (define (at place) (simplify-expression (map-bottom-up with-sign-apart (substitute e n place))))
  (define (along place)
    (let* ((terms (assuming-conditions `((integer ,n))
                    (lambda () (attempt (lambda () (at place))))))
           (value (and terms (find-limit terms n a))))
      (and (not (eq? value 'undefined)) value)))
  (let ((value (find-limit e n a)))
    (if (memq value '(#f undefined))
        (and-let* ((even (along (mul 2 n))) (odd (along (add (mul 2 n) 1))))
          (case (compare-limits even odd) ((same) even) ((different) 'undefined) (else #f)))
        value)))

;;; For other methods.

(define most-work 4000)

;; For canonical E and A: a value, an infinity, `undefined`, or #f if nothing is proved.
(define (find-limit e x a (side #f))
  (define (search e a)
    (cond ((free-of? e x) e)
          ((and (eq? a infinity) (contains-operator? e '(summation))) (limit-of-sums e x))
          ((infinite-point? a) (one-sided-limit e x a 1))
          ((regular-value e x a))
          (side (one-sided-limit e x a (side-sign side)))
          (else (two-sided-limit e x a))))
  (within-budget most-work
                 (lambda ()
                   (by-cases search (with-inner-limits (evaluate-derivatives (exactify e)))
                             (exactify a)))))

;; Sums up to N have values only at whole N, where they may settle although their formula does not.
(define (limit-of-sums e n)
  (let ((value (one-sided-limit (with-sums-found e n) n infinity 1)))
    (and (not (eq? value 'undefined)) value)))

;; An iterated limit is taken from the inside out.
(define (with-inner-limits e)
  (define (taken part)
    (let ((value (and (call-of? 'limit part) (apply find-limit (operands part)))))
      (if (finite-limit? value) value part)))
  (if (contains-operator? e '(limit)) (map-bottom-up taken e) e))

;; A side on which E is not real does not count, unless it is not real on either.
(define (two-sided-limit e x a)
  (let*-values (((right real-right?) (limit-and-reality e x a 1))
                ((left real-left?) (limit-and-reality e x a -1)))
    (cond ((not (eq? real-left? real-right?)) (if real-left? left right))
          ((or (eq? left 'undefined) (eq? right 'undefined)) 'undefined)
          (else (case (and left right (compare-limits left right))
                  ((same) right)
                  ((different) 'undefined)
                  (else #f))))))

;; Two values: the limit from one SIDE, and whether E stays in its real domain there.
(define (limit-and-reality e x a side) (value-and-reality (lambda () (one-sided-limit e x a side))))

(define (one-sided-limit e x a side)
  (and-let* ((moved (if-defined
                     (lambda () (substitute (in-basic-functions e) x (approaching a side))))))
    (with-oscillation
     (lambda (resort)
       (parameterize ((last-resort resort))
         (if-defined (lambda () (with-gruntz (lambda () (limit-at-infinity (tame moved)))))))))))

(define (limit-at-infinity e)
  (let ((value (eventual-value e)))
    (cond ((not value) (if (> (eventual-sign e) 0) infinity minus-infinity))
          ((swinging? value) (plain-constant (faded value)))
          (else value))))
