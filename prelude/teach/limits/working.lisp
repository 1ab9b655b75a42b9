;;; A limit, worked as a course would: by the first of its methods that leads to an end.
;;; Gruntz's algorithm, which `limit` itself uses, is the last resort.

(define-library (calculisp teach limits working)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp series)
          (calculisp limit) (calculisp notation) (calculisp teach documents document)
          (calculisp teach documents written) (calculisp teach limits algebraic)
          (calculisp teach limits forms) (calculisp teach limits laws)
          (calculisp teach limits theorems))
  (export limit-steps limit-notes))

(define course-methods
  (list by-summing by-continuity by-local-formula by-cancelling by-squeezing by-small-divisor
        by-limit-laws by-conjugate by-standard-limits by-one-logarithm by-exponential-form
        by-common-denominator by-one-exponential by-dominant-term by-bounds by-sides by-squaring
        by-logarithm by-reciprocal by-lhopital))

(define longest-working 9)
(define longest-expression 60)
(define most-work 1000)

(define (limit-steps written x a side)
  (let* ((a (check-point 'limit a x))
         (answer (limit-answer (with-real-roots written) x a side))
         (question (written-limit written x (present a) side)))
    (if (call-of? 'limit answer)
        '((paragraph "No method here finds this limit. If it depends on a parameter, assume a sign "
                     "for that."))
        (append (let ((sequence? (sequence-limit? x a)))
                  (with-facts (filter (lambda (fact) (free-of? (fact-expression fact) x)) (facts))
                    (lambda () (limit-working written x (exactify a) side sequence?))))
                (concluding (if (eq? answer 'undefined)
                                `(paragraph ,question " does not exist.")
                                `(math ,question ,(with-roots-as-powers answer))))))))

;; The working of a limit, as further lines of the step that needs it.
(define (limit-notes e x a side)
  (map (lambda (block)
         (if (headed? block 'step) `(note ,(second block) " " ,@(cddr block)) block))
       (take-while (lambda (block) (not (headed? block 'paragraph)))
                   (printed-blocks (limit-steps e x (present a) side)))))

(define (limit-working written x a side sequence?)
  (let* ((e (real-canonical (with-ratios written)))
         (only (and (not side) (only-side e x a))))
    (heading-for x a (or side only)
      (lambda ()
        `(,@(provided only
              `((step "One side:" "The expression is defined only to the " ,(side-name only)
                      " of " ,(shown a) ", so the limit is taken from there.")))
          ,@(provided (< (+ (expression-size (shown e)) 1) (expression-size written))
              `((step "Simplify:" "The value at the point itself does not matter.")
                (math ,(lim-written written) ,(lim e))))
          ,@(if (and sequence? (not (has-limit? e)))
                `((step "Even and odd terms:" "Put " (* 2 ,x) " and then " (+ (* 2 ,x) 1) " for " ,x
                        ". There is a limit just if the two sequences have the same one."))
                (any-working e)))))))

(define (any-working e)
  (cond ((by-course e))
        ((within-budget most-work (lambda () (by-stirling e any-working))))
        ((has-limit? e)
         `(,@(or (within-budget most-work (lambda () (series-steps e))) (gruntz-steps e))
           ,(result-of e)))
        ((by-sides e any-working))
        (else (no-limit-steps e))))

;; At an end of the domain, the side that there is.
(define (only-side e x a)
  (define (real-on? side) (receive (value real?) (limit-and-reality e x a side) real?))
  (and (not (infinite-point? a))
       (within-budget most-work
                      (lambda () (if (real-on? 1)
                                     (and (not (real-on? -1)) '+)
                                     (and (real-on? -1) '-))))))

;; What is remembered while a budget runs out may be incomplete, so this has a memory of its own.
(define (by-course e)
  (within-budget most-work
                 (lambda () (from-side (the-side) (lambda () (by-course-methods e '()))))))

;; EARLIER are the limits that led to this one. To meet one again is to go round in a circle.
(define (by-course-methods e earlier)
  (let ((question (lim e)))
    (spend! (+ 10 (expression-size e)))
    (and (< (length earlier) longest-working)
         (< (expression-size e) longest-expression)
         (not (member question earlier))
         (limit-of e)
         (let ((work (lambda (next) (by-course-methods next (cons question earlier)))))
           (and-let* ((blocks (any (lambda (method) (method e work)) course-methods)))
             (map without-repeats blocks))))))

(define (without-repeats block)
  (if (eq? (car block) 'math) (cons 'math (delete-duplicates (cdr block))) block))

;;; No limit.

(define (no-limit-steps e)
  (or (any (lambda (call) (along-sequences e (argument call)))
           (calls-in e '(sin cos tan cot sec csc) (the-variable)))
      '((step "No limit:" "The expression tends to different values along different sequences of "
              "points."))))

;; Where an ANGLE that grows without bound is at one place in its turn, and where it is at another.
(define (along-sequences e angle)
  (define (limit-at turn)
    (define (pinned part)
      (if (and (call? part)
               (function-property (operator part) 'period)
               (same? (argument part) angle))
          (make-call (operator part) turn)
          (map-operands pinned part)))
    (and-let* ((value (if-defined (lambda () (limit-of (pinned e)))))
               ((not (eq? value 'undefined))))
      (cons turn value)))
  (define (in-words place)
    (let ((n (unused-name e 'n)))
      `("Where " ,(shown angle) " is " ,(shown (formula (+ ,(car place) (* 2 pi n))))
        " for a whole number " ,n ", the expression tends to " ,(shown (cdr place)) ". ")))
  (and-let* (((unbounded? angle))
             (places (filter-map limit-at (map (lambda (k) (mul k 'pi)) '(0 1/2 1 1/4 3/2))))
             ((pair? places))
             (other (find (lambda (place)
                            (eq? (compare-limits (cdar places) (cdr place)) 'different))
                          places)))
    `((step "Oscillation:" ,(shown angle) " grows without bound. " ,@(in-words (car places))
            ,@(in-words other) "A limit would have to be both."))))

;;; The last resorts.

;; The series of E up to degree 1, if it is the same on both sides.
(define (series-steps e)
  (define (series-on side)
    (present-series (series-terms e (the-variable) (the-point) side 1)
                    (the-variable) (the-point) side))
  (and-let* ((series (series-on (side-sign (or (the-side) '+))))
             ((not (eqv? series 0)))
             ((or (the-side) (infinite-point? (the-point)) (equal? series (series-on -1)))))
    `((step "Series:" "Put its series for each function, and multiply out. Leaving out terms "
            "that tend to 0 faster, the expression is")
      (math ,series))))

(define (gruntz-steps e)
  (let* ((x (the-variable))
         (w (unused-name e 'w))
         (far (substitute (approaching (the-point) (side-sign (or (the-side) '+))) large x))
         (rounds (within-budget most-work (lambda () (gruntz-rounds (substitute e x far) x w)))))
    (if (and (pair? rounds) (not (string-contains (string rounds) "%")))
        `(,@(provided (not (eq? far x))
              `((step "Move the point to infinity:" "Put " ,(shown far) " for " ,x "."
                      ,(if (or (the-side) (infinite-point? (the-point)))
                           ""
                           " This is the right side; the left gives the same."))))
          ,@(append-map (lambda (round) (round-steps round x w)) rounds))
        '((step "Asymptotic series:" "Each function is replaced by its series near the point, and "
                "what oscillates by its bounds. The leading term gives the limit.")))))

(define (round-steps round x w)
  (if (eq? (car round) 'move-up)
      `((step "Change of scale:" "Put " (exp ,x) " for " ,x ", which changes no limit at infinity.")
        (math ,(second round)))
      (apply expansion-steps x w (cdr round))))

(define (expansion-steps x w omega small rewritten c k)
  `((step "Gruntz's algorithm:" "What varies most rapidly is " ,@(listing omega) ". In terms of "
          (= ,w ,small) ", which tends to 0, the expression is")
    (math ,rewritten)
    (note "Expand in " ,w ", treating all that varies more slowly as constant. The leading term is "
          ,(if (eqv? k 0) c (written-product c (present (pow w (canonical k)))))
          ,(case (known-sign (canonical k))
             ((1) ", which tends to 0.")
             ((-1) ", which grows without bound.")
             (else (if (free-of? c x) "." ", whose limit remains to be found."))))))
