;;; Definite integrals with parameters.
;;;
;;; Where a method needs a sign that is not assumed, each sign is tried. If the integral converges
;;; in every case, the answers are joined; so the integral of |t| from 0 to x is x |x|/2.

(define-library (calculisp integrate definite cases)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial) (calculisp real)
          (calculisp simplify) (calculisp series) (calculisp limit) (calculisp solve)
          (calculisp integrate finishing) (calculisp integrate definite complex)
          (calculisp integrate definite fundamental) (calculisp integrate definite methods)
          (calculisp integrate definite symmetry) (calculisp integrate definite values))
  (export definite-integral))

(define most-work 9000)

;; The integral of F from A to B: a value, an infinity, `undefined`, or #f. If a sign is to blame
;; for that, `on-doubt` is told.
(define (definite-integral f x a b)
  (within-budget most-work (lambda () (in-every-case-of-sign f x a b 3))))

(define (in-every-case-of-sign f x a b questions)
  (let* ((doubt #f)
         (value (parameterize ((on-doubt (lambda (c) (set! doubt (or doubt (sign-question c))))))
                  (oriented-integral f x a b))))
    (define (solve f a b) (in-every-case-of-sign f x a b (- questions 1)))
    (cond (value (with-resonances value f x a b solve))
          ((not doubt) #f)
          ((> questions 0) (split-on doubt f a b solve))
          (else ((on-doubt) doubt) #f))))

(define (oriented-integral f x a b)
  (define (upward a b)
    (let ((f (prepared f x a b)))
      (if (free-of? f imaginary-unit)
          (find-integral f x a b)
          (complex-integral f x a b))))
  (case (compare-reals a b)
    ((0) 0)
    ((-1) (upward a b))
    ((1) (scaled-value -1 (upward b a)))
    (else (or (between-any-bounds f x a b) (begin ((on-doubt) (sub b a)) #f)))))

;; Inner integrals are tried again, now that the range of X is known.
(define (prepared f x a b)
  (define (inner e)
    (or (and (call-of? 'integral e) (binding? e)
             (let ((value (apply definite-integral (operands e))))
               (and (finite-limit? value) value)))
        e))
  (if (contains-operator? f '(integral))
      (assuming-between x a b (lambda () (map-bottom-up inner f)))
      f))

(define (complex-integral f x a b)
  (and-let* ((z (attempt (lambda () (complex-parts f))))
             (re (find-integral (re-of z) x a b))
             (im (find-integral (im-of z) x a b)))
    (if (and (finite-limit? re) (finite-limit? im)) (add re (mul imaginary-unit im)) 'undefined)))

;; The order of the bounds does not matter if F has an antiderivative that never breaks.
(define (between-any-bounds f x a b)
  (checked-value f x (list a b)
    (lambda ()
      (and-let* ((F (unbroken-antiderivative f x)))
        (sub (substitute F x b) (substitute F x a))))))

(define (unbroken-antiderivative f x)
  (or (and-let* (((null? (append (suspects f x) (branch-expressions f))))
                 (F (quick-antiderivative f x)))
        (and (null? (suspects F x)) F))
      (and-let* (((equal? (variables f) (list x)))
                 ((contains-operator? f repeating))
                 ((every (lambda (g) (never-zero-on? g x minus-infinity infinity))
                         (suspects (without-steps f) x)))
                 ((every known-nonnegative? (branch-expressions (without-steps f))))
                 (F (any-antiderivative f x))
                 ((not (contains-operator? F '(polylog))))
                 ((and (free-of? F imaginary-unit) (null? (remaining-jumps F f x)))))
        (without-gaps F f x))))

;; F with each step and corner replaced by something smooth, of which nothing is known.
(define (without-steps f)
  (map-bottom-up (lambda (e)
                   (if (and (pair? e) (memq (operator e) '(abs sign floor)))
                       (formula (* ,(fresh-variable) (sin ,(argument e))))
                       e))
                 f))

;;; Cases

;; The answer from those for each sign of Q. (SOLVE f a b) finds them. Failing that, `on-doubt` is
;; told what had better be assumed positive: Q, -Q, or what is still in doubt in both cases.
(define (split-on q f a b solve)
  (define further-doubt #f)
  (define (quietly thunk)
    (parameterize ((on-doubt (lambda (c) (set! further-doubt (or further-doubt c)))))
      (attempt thunk)))
  (define (where sign)
    (quietly (lambda ()
               (assuming-positive (list (distribute sign q))
                 (lambda () (apply solve (map rebuilt-point (list f a b))))))))
  (let* ((above (where 1)) (below (where -1)))
    (or (and above below
             (or (same? above below) (and (finite-limit? above) (finite-limit? below)))
             (quietly (lambda () (with-zero-case (joined-cases q above below) q f a b solve))))
        (begin ((on-doubt) (cond ((finite-limit? above) q)
                                 ((finite-limit? below) (distribute -1 q))
                                 (else (or further-doubt q))))
               #f))))

(define (rebuilt-point a) (if (infinite-point? a) a (build-canonical a)))

(define (joined-cases q above below)
  (define (fits? e)
    (every (lambda (sign value)
             (assuming-positive (list (distribute sign q))
               (lambda () (eq? (compare-limits (build-canonical e) value) 'same))))
           '(1 -1) (list above below)))
  (or (and (same? above below) above)
      (find fits? (list above below
                        (if (symbol? q) (substitute above q (make-abs q)) above)
                        (if (symbol? q) (mul q (substitute (div above q) q (make-abs q))) above)
                        (mul (make-call 'sign q) above)))
      (make-piecewise `((,above ,(make-relation '> q 0)) (,below ,(make-relation '<= q 0))))))

;; The VALUE holds if Q is not 0. Where the integral converges for Q = 0 to something else, that is
;; a case of its own.
(define (with-zero-case value q f a b solve)
  (or (and-let* (((memv 0 (or (possible-signs q) '(0))))
                 (zero (zero-case q))
                 (special (if-defined (lambda ()
                                        (map (lambda (e) (substitute-all e zero)) (list f a b)))))
                 (other (with-facts (facts-where zero) (lambda () (apply solve special))))
                 ((not (eq? (if-defined (lambda ()
                                          (compare-limits (substitute-all value zero) other)))
                            'same))))
        (cond ((and (finite-limit? other) (finite-limit? value))
               (make-piecewise `((,other (= ,(caar zero) ,(cdar zero))) (,value else))))
              ((if-defined (lambda () (substitute-all value zero))) (give-up))
              (else value)))
      value))

(define (facts-where replacements)
  (filter-map (lambda (fact)
                (if-defined (lambda ()
                              (make-fact (fact-kind fact)
                                         (substitute-all (fact-expression fact) replacements)))))
              (facts)))

;; For whole m and n, the integral of cos(m x) cos(n x) over a period has the terms
;; sin(2 pi (m - n))/(m - n), which fold to 0. That hides that m = n is special.
(define (with-resonances value f x a b solve)
  (define (frequencies)
    (filter-map (lambda (call)
                  (and-let* ((rate (slope (expand-outer (argument call)) x))
                             ((any known-integer? (variables rate))))
                    (sign-question (together-expression rate))))
                (calls-in (trig-reduce-expression f) '(sin cos) x)))
  (if (and (contains-operator? f '(sin cos)) (any known-integer? (variables f)))
      (fold (lambda (q value) (with-zero-case value q f a b solve))
            value
            (delete-duplicates (frequencies)))
      value))
