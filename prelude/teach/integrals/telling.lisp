;;; Telling the plan of an integral as one chain of equalities, each line of which is the whole
;;; integral. A line is a list of terms: those that are done, and integrals.

(define-library (calculisp teach integrals telling)
  (import (calculisp expression) (calculisp polynomial) (calculisp notation)
          (calculisp teach derivatives factored) (calculisp teach documents written)
          (calculisp teach integrals plan) (calculisp teach integrals table))
  (export tell-plans held-plan chained needs-no-bars?))

;; Two values: the blocks that carry out JOBS, and the terms that they give. A job is a pair of a
;; constant factor and a plan. The terms BEFORE and AFTER them, as written, are in every line.
(define (tell-plans jobs before after taken)
  (if (null? jobs)
      (values '() '())
      (let*-values (((standard others) (span (lambda (job) (not (plan-trade (cdr job)))) jobs))
                    ((later) (if (null? standard) (cdr jobs) others))
                    ((held) (append (map held-plan later) after))
                    ((blocks found) (if (null? standard)
                                        (tell-trade (car jobs) before held taken)
                                        (tell-standard standard before held taken)))
                    ((more-blocks more) (tell-plans later (append before (map present found))
                                                    after taken)))
        (values (append (focused blocks before (drop-right jobs (length later)) held) more-blocks)
                (append found more)))))

;; BLOCKS with the integrals of JOBS marked, in the line that their first step starts from.
(define (focused blocks before jobs after)
  (let ((line `(+ ,@before ,@(map held-plan jobs) ,@after)))
    (define (path position)
      (if (headed? (list-ref line position) '-) (list position 1) (list position)))
    `(,(car blocks) (focus ,line ,@(map path (iota (length jobs) (+ (length before) 1))))
      ,@(cdr blocks))))

(define (job-factor job) (mul (car job) (plan-factor (cdr job))))

(define (held-plan job)
  (let ((g (plan-integrand (cdr job))) (x (plan-variable (cdr job))))
    (written-multiple (job-factor job)
                      `(integral ,(if (and (power? g) (power-of? g x) (not (eqv? (exponent g) -1)))
                                      `(expt ,x ,(present (exponent g)))
                                      (present g))
                                 ,x))))

(define (tell-standard jobs before after taken)
  (let* ((integrands (append-map (lambda (job)
                                   (map (lambda (term)
                                          (cons (mul (job-factor job) term)
                                                (plan-variable (cdr job))))
                                        (terms-in-reading-order (plan-integrand (cdr job)))))
                                 jobs))
         (found (map (lambda (entry) (standard-antiderivative (car entry) (cdr entry)))
                     integrands)))
    (values `(,@(standard-step integrands taken) (line ,@before ,@(map present found) ,@after))
            found)))

(define (tell-trade job before after taken)
  (let*-values (((trade) (plan-trade (cdr job)))
                ((factor) (job-factor job))
                ((done) (terms-in-reading-order (distribute factor (trade-done trade))))
                ((jobs) (map (lambda (part) (cons factor part)) (plan-parts (cdr job))))
                ((so-far) (append before (map present done)))
                ((blocks found) (tell-plans jobs so-far after (cons (trade-variable trade) taken)))
                ((told) `(,@(trade-blocks trade) (line ,@so-far ,@(map held-plan jobs) ,@after)
                          ,@blocks)))
    (if-let (return (trade-return trade))
      (let ((back (append-map (lambda (term) (terms-put-back trade term)) found)))
        (values `(,@told ,@((car return) (add-all found))
                  (line ,@before ,@(map present back) ,@after)) back))
      (values told (append done found)))))

(define (terms-put-back trade term)
  (terms-in-reading-order (tidied-term (returned trade term))))

;; BLOCKS with each line as a link of one chain. After other mathematics, the chain starts again.
;; The constant appears when the last integral sign goes.
(define (chained problem constant blocks)
  (let ((running? #f))
    (map-in-order
     (lambda (block)
       (case (car block)
         ((line) (let ((left (and (not running?) problem))
                       (done? (not (contains-operator? block '(integral)))))
                   (set! running? #t)
                   `(math ,left ,(written-sum (if done? `(,@(cdr block) ,constant) (cdr block))))))
         ((math table triangle) (set! running? #f) block)
         (else block)))
     blocks)))

;; Put-back leaves (x + 1)² + 4 for x² + 2x + 5, and bars round what is never negative.
(define (tidied-term term)
  (define (tidy e)
    (cond ((and (sum? e) (not (same? e term))) (multiplied-out e))
          ((headed? e 'asin 'atan) (make-call (operator e) (one-fraction (argument e))))
          ((and (call-of? 'abs e) (needs-no-bars? (argument e))) (argument e))
          (else e)))
  (let ((tidy (map-bottom-up tidy term)))
    (shorter tidy (if (sum? tidy) tidy (expand-outer tidy)))))

(define (needs-no-bars? e)
  (or (every (lambda (term) (or (known-nonnegative? term) (eqv? (exponent term) 1/2))) (terms e))
      (and-let* (((= (length (variables e)) 1))
                 (c (polynomial-coefficients e (car (variables e))))
                 ((= (length c) 3)))
        (and (known-positive? (third c))
             (known-nonnegative? (sub (mul 4 (first c) (third c)) (pow (second c) 2)))))))

