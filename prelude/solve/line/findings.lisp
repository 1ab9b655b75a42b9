;;; What each span that interval arithmetic leaves holds: a zero, a touch, a pole, or a doubt.

(define-library (calculisp solve line findings)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp simplify) (calculisp solve line enclosure) (calculisp solve line places)
          (calculisp solve line values))
  (export finding-place finding-verdict finding-decimal finding-low finding-high find-zeros))

;; The verdict on the span from low to high is
;;
;;   zero      certainly one: f changes sign, or is 0 at the exact place, which otherwise is #f
;;   touch     f is 0 to all the digits used, and that is all that can be said
;;   doubt     the search gave up
(define-record-type <finding>
  (make-finding verdict low high place)
  finding?
  (verdict finding-verdict)
  (low finding-low)
  (high finding-high)
  (place finding-place))

(define (finding-decimal found digits)
  (constant-value (/ (+ (finding-low found) (finding-high found)) 2) (+ digits spare-digits)))

(define (find-zeros e x low high digits)
  (let ((f (collected e x)))
    (parameterize ((working-digits (* 3 (+ digits spare-digits (longest-number f)))))
      (filter-map (lambda (span) (examine f x (car span) (cdr span) (expt 10 (- -3 digits))))
                  (suspect-spans f x low high)))))

;; The less often a part occurs, the tighter the bounds: (x - 2)^2 log x, not three terms in log x.
(define (collected f x)
  (define (term->expr term parts)
    (mul (rf->factored (cdr term)) (rf->expr (rf-monomial parts (car term)))))
  (or (and-let* (((and (sum? f) (expandable? f)))
                 (p (expr->rf f))
                 ((rf-polynomial? p))
                 (parts (remove (lambda (k) (or (eq? k x) (free-of? k x))) (rf-kernels p))))
        (add-all (map (lambda (term) (term->expr term parts)) (rf-terms p parts))))
      f))

(define (longest-number e)
  (cond ((pair? e) (fold max 0 (map longest-number (operands e))))
        ((ratio? e) (digits-of (* (numerator e) (denominator e))))
        (else 0)))

(define (examine f x a b tolerance)
  (let* ((margin (and (finite? (- b a)) (* tolerance (if (<= a 0 b) tolerance (abs a)))))
         (verdict (lambda (name (place #f)) (make-finding name a b place))))
    (define (sign-at place) (or (span-sign f x place place) 0))
    (cond ((not (and margin (< (- b a) margin))) (verdict 'doubt))
          ((exact-zero f x a b) => (lambda (place) (verdict 'zero place)))
          ((continuous-on? f x (- a margin) (+ b margin))
           (verdict (if (< (* (sign-at (- a margin)) (sign-at (+ b margin))) 0) 'zero 'touch)))
          ((and (not (<= a 0 b)) (tiny-on? f x a b)) (verdict 'touch))
          (else #f))))

;; Not so at a pole or a jump.
(define (tiny-on? f x a b)
  (and-let* ((found (enclose f x a b)))
    (< -1e-6 (first found) (second found) 1e-6)))

;; Guess that the zero is a ratio, or that its square, its logarithm or its ratio to pi is; and
;; prove it.
(define (exact-zero f x a b)
  (define middle (if (<= a 0 b) 0 (/ (+ a b) 2)))
  (define (guess value rebuild)
    (and-let* ((near (place->number value))
               (ratio (rationalize near (/ (abs near) (expt 10 18))))
               ((< (* (abs (numerator ratio)) (denominator ratio)) (expt 10 12)))
               (place (rebuild ratio))
               (there (attempt (lambda () (substitute f x place)))))
      (and (proved-zero? there) (real-value f x place) place)))
  (or (guess middle values)
      (and (not (= middle 0))
           (or (guess (div middle 'pi) (lambda (r) (mul r 'pi)))
               (guess (* middle middle) (lambda (r) (mul (sign-of middle) (pow r 1/2))))
               (and (> middle 0) (guess (make-call 'log middle) make-exp))))))
