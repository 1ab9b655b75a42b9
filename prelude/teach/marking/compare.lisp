;;; Comparing an answer with the right one.
;;;
;;; The two must agree on a region: where a function is real, or along a curve. Numbers come first,
;;; since one point at which they differ settles it. Only then is a proof sought.

(define-library (calculisp teach marking compare)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp expression)
          (calculisp expression generic) (calculisp real) (calculisp simplify) (calculisp solve)
          (calculisp teach marking proof))
  (export region-probes compare testable with-strangers region-points with-example-functions
          undefined-call? where-real along-curve evidence))

;; A region has a list of POINTS, and MORE-POINTS that suit the expressions given to it. PROBES are
;; a few of no special kind, at which two formulas are unlikely to agree by chance.
(define-record-type region
  (make-region points more-points probes differ? vanishes?)
  region?
  (points region-points)
  (more-points region-more-points)
  (probes region-probes)
  (differ? region-differ?)
  (vanishes? region-vanishes?))

;; `equal` if that is proved, a point of the REGION at which the two differ, or else #f. EXPECTED
;; and GIVEN are as written.
(define (compare expected given region)
  (let* ((a (testable expected))
         (b (testable given))
         (strangers (lambda (point) (with-strangers point b))))
    (define (witness a b points)
      (find (lambda (point) ((region-differ? region) a b point)) (map strangers points)))
    (cond ((witness a b (filter near? (region-points region))))
          (((region-vanishes? region) (sub (exact-form expected) (exact-form given))) 'equal)
          ;; Look further away, and for a difference that is too small to see beside the two.
          (else (witness (sub a b) 0
                         (append (region-points region) ((region-more-points region) a b)))))))

(define (near? point) (every (lambda (entry) (< (abs (cdr entry)) 6)) point))

;; POINT with values for the unknowns that only E has.
(define (with-strangers point e)
  (let ((strangers (remove (lambda (name) (assq name point)) (variables e))))
    (append point (map cons strangers (iota (length strangers) 7)))))

;;; Undefined functions. What fails for one function is not a rule, so each is given an example.

(define (testable e) (exact-form (with-example-functions e)))

(define (undefined-call? e)
  (and (pair? e) (not (known-function? (operator e))) (not (reserved-operator? (operator e)))))

(define (with-example-functions e)
  (define (example name operands)
    (let ((k (+ 1 (modulo (apply + (map char->integer (string->list (string name)))) 11)))
          (u `(+ ,@(map (lambda (u n) `(/ ,u ,n)) operands (iota (length operands) 1)))))
      (spend! (/ (expression-size u) 10.0))   ; each level of f(f(...)) doubles it
      `(+ ,(+ k 1) (expt ,u 2) (sin (+ ,u ,k)))))
  (cond ((not (pair? e)) e)
        ((undefined-call? e) (example (operator e) (map with-example-functions (operands e))))
        (else (cons (operator e) (map with-example-functions (operands e))))))

;;; Where a function is real

;; F is as written. X is its variable, or #f if any will do.
(define (where-real f x (expected f))
  (let* ((function (testable f))
         (x (or x (find symbol? (variables function))))
         (value (testable expected))
         (both (list 'all function value))
         (real-at? (lambda (point)
                     (and (has-value-at? function point) (evaluate-real-at value point))))
         (unusual (lambda expressions
                    (if x
                        (points-along x (places-between-breaks (cons function expressions) x)
                                      (typical-setting both x))
                        '())))
         (usual (if x (simple-points both x '()) '(())))
         (real (if (any real-at? usual) (filter real-at? usual) (filter real-at? (unusual)))))
    ;; Anything at all is true wherever sqrt(-1 - x^2) is real. So the domain helps a proof only if
    ;; a point of it is known, and a function that is real nowhere is compared where it is complex.
    (if (null? real)
        (make-region (if (real-nowhere? function x) usual '()) (constantly '()) '() differ-at?
                     proved-zero?)
        (make-region real
                     (lambda (a b) (filter real-at? (unusual a b)))
                     (at-most 6 (delete-duplicates (append (filter inexact-point? real) real)))
                     differ-at?
                     (lambda (difference)
                       (proved-zero-where-real? difference (course-form f) (or x 'x)))))))

(define (inexact-point? point) (any (lambda (entry) (inexact? (cdr entry))) point))

(define (real-nowhere? f x)
  (or (not (free-of? f imaginary-unit))
      (not x)
      (null? (attempt (lambda () (real-domain f x minus-infinity infinity))))))

;; A number in each stretch where no logarithm, root or corner in the EXPRESSIONS changes its mind.
;; ln(x - 20) + ln(21 - x) is real only between two such changes.
(define (places-between-breaks expressions x)
  (let ((cuts (sort (append-map (lambda (e) (approximate-zeros e x (typical-setting e x)))
                                (append-map branch-expressions expressions))
                    <)))
    (map (lambda (place) (rationalize (exact place) 1/1000000)) (places-between cuts '()))))

;; A definite integral is not computed: it has a value if its integrand is continuous.
(define (has-value-at? f point)
  (define (proper? integral)
    (and-let* (((= (length integral) 5))
               (ends (map-all (lambda (end) (evaluate-real-at end point)) (cdddr integral)))
               (others (alist-delete (bound-variable integral) point)))
      (attempt (lambda ()
                 (continuous-on? (exactify (substitute-all (argument integral) others))
                                 (bound-variable integral)
                                 (exact (apply min ends)) (exact (apply max ends)))))))
  (or (evaluate-real-at f point)
      (let ((integrals (subexpressions (lambda (part) (call-of? 'integral part)) f)))
        (and (pair? integrals) (every proper? integrals)
             (evaluate-real-at (fold (lambda (part e) (replaced e part 1)) f integrals) point)))))

;; At a round number an answer may have a corner or a removable gap, and still be right; so the
;; two must also differ just beside the point.
(define (differ-at? a b point)
  (define (differ? point) (eq? (compare-at a b point) 'different))
  (and (evaluate-at b point)
       (differ? point)
       (differ? (map (lambda (entry)
                       (if (known-integer? (car entry))
                           entry
                           (cons (car entry) (+ (cdr entry) 1/9973))))
                     point))
       (beyond-rounding? (list '- a b) point)))

;; At x = -100, ln(1 + e^(2x)) rounds to 0 even with 80 digits. So a GAP counts only if no
;; exponential in it is extreme, and it stays the same with many more digits.
(define (beyond-rounding? gap point)
  (define (grows-fast? e) (or (call-of? 'exp e) (and (power? e) (not (number? (exponent e))))))
  (define (in-range? exponential)
    (and-let* ((value (evaluate-at exponential point)))
      (< 1e-100 (magnitude value) 1e100)))
  (and (every in-range? (append-map (lambda (e) (subexpressions grows-fast? e)) (operands gap)))
       (and-let* ((rough (evaluate-precisely gap point 60))
                  (fine (evaluate-precisely gap point 400)))
         (< (magnitude (- rough fine)) (* 1e-6 (magnitude fine))))))

;;; Along a curve

;; The curve on which the canonical CURVE is zero. Its points are floats, so only a gap far above
;; their error counts.
(define (along-curve curve y x expected)
  (let* ((sample (testable curve))
         (value (testable expected))
         (setting (alist-delete y (typical-setting sample x)))
         (points-within
          (lambda (scale)
            (filter (lambda (point) (moderate? (evaluate-real-at value point)))
                    (append-map (lambda (place)
                                  (append (crossings sample y `((,x . ,place) ,@setting) scale)
                                          (crossings sample x `((,y . ,place) ,@setting) scale)))
                                (map (lambda (place) (* scale place)) (take places 6))))))
         (points (fold (lambda (scale found) (if (null? found) (points-within scale) found))
                       '() '(1 10 100))))
    (make-region points (constantly '()) (at-most 6 points)
                 (lambda (a b point)
                   (and-let* ((u (evaluate-at a point)) (v (evaluate-at b point)))
                     (> (magnitude (- u v)) (* 1e-5 (+ 1 (magnitude u))))))
                 (lambda (difference)
                   (if (null? points)
                       (proved-zero? difference)
                       (proved-zero-on-curve? difference curve y))))))

(define (moderate? value) (and value (< (abs value) 1e4)))

;; POINT with each of the first few values of the UNKNOWN at which E passes through zero.
(define (crossings e unknown point scale)
  (define (at place) (append point `((,unknown . ,place))))
  (define (sign-at place) (and-let* ((value (evaluate-real-at e (at place)))) (sign value)))
  (define (bisect low high low-sign)
    (let ((middle (/ (+ low high) 2)))
      (cond ((not (< low middle high))
             (and (< (abs (or (evaluate-real-at e (at middle)) 1)) (* 1e-10 scale scale))
                  (at middle)))
            ((eqv? (sign-at middle) low-sign) (bisect middle high low-sign))
            (else (bisect low middle low-sign)))))
  (let* ((grid (map (lambda (k) (* scale (sinh (* 0.171 (- k 20.3))))) (iota 42)))
         (signs (map sign-at grid))
         (changes (filter (lambda (gap) (and (third gap) (fourth gap)
                                             (< (* (third gap) (fourth gap)) 0)))
                          (zip grid (cdr grid) signs (cdr signs)))))
    (filter-map (lambda (gap) (bisect (first gap) (second gap) (third gap)))
                (at-most 2 (reverse changes)))))

;;; Saying where

;; The sentence that ONE thing, A, is not the OTHER, B, at the POINT.
(define (evidence point one a other b)
  (define (coordinate entry)
    (string (car entry) " = " (if (exact? (cdr entry)) (cdr entry) (rounded (cdr entry)))))
  (let ((u (evaluate-at (testable a) point))
        (v (evaluate-at (testable b) point)))
    (string "At " (string-join (map coordinate point) ", ") ", "
            (cond ((and (real? u) (not (real? v))) (string other " is not real."))
                  ((and (real? u) (not (equal? (rounded u) (rounded v))))
                   (string one " is " (rounded u) " but " other " is " (rounded v) "."))
                  (else (string other " differs from " one ".")))
            (if (equal? (map with-example-functions (list a b)) (list a b))
                ""
                " (With sample functions for the undefined ones.)"))))

;; To six significant digits, or to a whole number if it has a few more.
(define (rounded value)
  (cond ((zero? value) 0)
        ((< 1e5 (abs value) 1e12) (exact (round value)))
        (else (let* ((scale (expt 10 (- 5 (exact (floor (log (abs value) 10))))))
                     (near (/ (round (* (exact value) scale)) scale)))
                (if (and (integer? near) (< (abs near) 1e6)) near (inexact near))))))
