;;; The roots of an equation in a range, as decimals: from a sign chart, or else by a search.

(define-library (calculisp solve line find-roots)
  (import (calculisp base budget) (calculisp base notes) (calculisp expression) (calculisp real)
          (calculisp solve line chart) (calculisp solve line findings)
          (calculisp solve line inequalities) (calculisp solve line pieces)
          (calculisp solve line places) (calculisp solve line values))
  (export equation-gap check-one-unknown roots-and-doubts)
  (public find-roots))

;; Every root of the equation E from FROM to TO, as decimals with that many DIGITS. A note tells of
;; any place where that is not certain.
;;   (find-roots "cos x = x" 'x -5 5)  =>  (0.7390851332151607)
(define (find-roots e x from to (digits #f))
  (receive (roots doubts) (roots-and-doubts e x from to digits)
    (for-each (lambda (doubt) (apply report-note 'find-roots doubt)) doubts)
    roots))

(define most-digits 1000)

;; Two values: the roots, and the parts of a note for each doubt.
(define (roots-and-doubts e x from to digits)
  (unless (or (not digits) (and (exact-integer? digits) (<= 1 digits most-digits)))
    (error "find-roots: expected from 1 to 1000 digits, got" digits))
  (parameterize ((root-digits (max 15 (or digits 0))))
    (on-real-line 'find-roots (equation-gap 'find-roots e) x from to
                  (lambda (e x low high)
                    (check-one-unknown 'find-roots (list 'all e low high) x)
                    (if-let (zeros (within-budget 3000 (lambda () (zero-set e x low high))))
                      (charted-roots zeros digits)
                      (searched-roots e x low high digits))))))

(define (equation-gap who e)
  (let ((written (as-written e who)))
    (cond ((not (condition? written)) written)
          ((and (call-of? '= written) (= (length written) 3)) (cons '- (operands written)))
          (else (error (string who ": expected an equation, got") e)))))

(define (check-one-unknown who e x)
  (let ((others (lset-difference eq? (variables e) (list x 'e infinity))))
    (when (pair? others) (error (string who ": no value was given for") (car others)))))

(define (as-decimal place digits)
  (let ((value (constant-value (exactify place) digits))) (if (eqv? value 0) 0.0 value)))

(define (charted-roots zeros digits)
  (define (point? interval) (eq? (interval-low interval) (interval-high interval)))
  (receive (points stretches) (partition point? zeros)
    (values (map (lambda (point) (as-decimal (interval-low point) digits)) points)
            (map (lambda (stretch)
                   `("every number between " ,(present-place (interval-low stretch)) " and "
                     ,(present-place (interval-high stretch)) " is a root too"))
                 stretches))))

;; Without a whole chart, interval arithmetic still finds what it can.
(define (searched-roots e x low high digits)
  (define (place-of found) (or (finding-place found) (finding-decimal found (root-digits))))
  (define (root? found) (real-value e x (place-of found)))
  (define (root-of found) (as-decimal (place-of found) digits))
  (define (with verdict all) (filter (lambda (found) (eq? (finding-verdict found) verdict)) all))
  (let* ((all (find-zeros (build-canonical e) x (window-end low -1) (window-end high 1)
                          (root-digits)))
         (doubts (with 'doubt all))
         (roots (filter root? (lset-difference eq? all doubts))))
    (values (map root-of roots)
            `(,@(if (null? doubts)
                    '()
                    `(("roots may be missing from " ,(inexact (finding-low (first doubts))) " to "
                       ,(inexact (finding-high (last doubts))))))
              ,@(map (lambda (found)
                       `("the sides agree to many digits at " ,(root-of found)
                         ", but a root there is not proved"))
                     (with 'touch roots))))))
