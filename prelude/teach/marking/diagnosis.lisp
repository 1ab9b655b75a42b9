;;; Naming the mistake behind a wrong derivative.
;;;
;;; Differentiate again with a faulty rule in force, at one place or throughout, and see whether the
;;; student's answer comes out. Each such attempt is a suspect. It is convicted only if it has the
;;; answer's values at several points, and the less common a mistake, the more evidence it needs:
;;; an answer that is a mere number could have come from anywhere, and a lost sign is placed only if
;;; it can have been lost at no other step.

(define-library (calculisp teach marking diagnosis)
  (import (calculisp base budget) (calculisp expression) (calculisp rules) (calculisp calculus)
          (calculisp notation) (calculisp teach derivatives steps)
          (calculisp teach documents document) (calculisp teach marking compare)
          (calculisp teach marking marks) (calculisp teach marking mistakes)
          (calculisp teach marking proof) (calculisp teach marking slips))
  (export alike? mistake-finder worked-out only-at only subjects-in))

;; OUTCOME is the promise of an expression, and VALUES has the promise of its value at each probe.
(define-record-type suspect
  (make-suspect rule hint values)
  suspect?
  (rule suspect-rule)
  (hint suspect-hint)
  (values suspect-values))

(define (values-at probes outcome)
  (let ((e (delay (attempt (lambda () (and-let* ((e (outcome))) (quickly-testable e)))))))
    (map (lambda (point) (delay (and (force e) (evaluate-at (force e) point)))) probes)))

(define (quickly-testable e)
  (if (contains-operator? e '(derivative)) (testable e) (course-form (with-example-functions e))))

;; Whether two lists of promised values agree at three points at least, and differ at none.
(define (same-values? these those)
  (let loop ((these these) (those those) (agreed 0))
    (if (null? these)
        (>= agreed 3)
        (let ((a (force (car these))) (b (force (car those))))
          (cond ((not (and a b)) (and (not a) (not b) (loop (cdr these) (cdr those) agreed)))
                (else (and (<= (magnitude (- a b)) (* 1e-9 (+ 1e-3 (magnitude b))))
                           (loop (cdr these) (cdr those) (+ agreed 1)))))))))

;; Whether A and B, as written, seem to be the same function on the REGION.
(define (alike? a b region)
  (same-values? (values-at (region-probes region) (lambda () a))
                (values-at (region-probes region) (lambda () b))))

;; A procedure from a wrong answer to an incorrect mark that names its mistake, or #f. LINE holds
;; derivatives with respect to X, and FINISH makes the answer out of a line that holds none. A
;; second argument, `likely` or `unlikely`, limits the search.
(define (mistake-finder line x region (finish values))
  (define (values-of outcome) (values-at (region-probes region) outcome))
  (define (suspect rule hint outcome)
    (make-suspect rule hint (values-of (lambda () (finish (outcome))))))
  (define subjects (delay (subjects-in line x)))
  (define right (delay (worked-out line x (constantly #f))))
  (define (blame rule hint result) (suspect rule hint (lambda () (worked-out line x result))))
  (define (blaming missteps . details)
    (map (lambda (entry) (apply blame entry)) (apply missteps (force subjects) x details)))
  (define (of-slip slip)
    (map (lambda (e) (suspect (first slip) (second slip) (lambda () e)))
         ((third slip) (force right))))
  (let ((innocent (values-of (lambda () (finish (force right)))))
        (likely (delay (append (blaming single-missteps common-mistakes)
                               (of-slip (car slips-of-algebra))
                               (blaming single-missteps mistakes-of-sign))))
        (rare (delay (blaming single-missteps rarer-mistakes)))
        (slips (delay (append (blaming lost-signs-and-terms)
                              (append-map of-slip (cdr slips-of-algebra)))))
        (pairs (delay (blaming pairs-of-missteps common-mistakes))))
    (lambda (given (only-those #f))
      (define found (values-of (lambda () given)))
      (define (guilty suspects)
        (filter (lambda (suspect) (same-values? (suspect-values suspect) found)) (force suspects)))
      (define (alone-among suspects)
        (and-let* ((suspect (only (guilty suspects)))) (verdict (list suspect))))
      (and (workable? line)
           (not (same-values? innocent found))
           (or (and (not (eq? only-those 'unlikely)) (verdict (guilty likely)))
               (and (not (eq? only-those 'likely))
                    (or (not (constant? (exact-form given))) (constant? (exact-form line)))
                    (or (verdict (guilty rare)) (alone-among slips) (alone-among pairs))))))))

;; The mark that names the first of the GUILTY, and owns up to any other explanation. A missing
;; inner derivative is so much the likeliest that it needs none.
(define (verdict guilty)
  (and (pair? guilty)
       (let* ((rule (suspect-rule (car guilty)))
              (rival (and (not (eq? rule 'chain))
                          (find (lambda (other) (not (eq? (suspect-rule other) rule))) guilty))))
         (incorrect rule (suspect-hint (car guilty))
                    (if rival (string " Or else: " (suspect-hint rival)) "")))))

(define (only items) (and (= (length items) 1) (car items)))

;;; Ways to go wrong on the SUBJECTS, each (rule hint result), with a result as for `worked-out`

;; Each faulty rule throughout, and at each one place.
(define (single-missteps subjects x faults)
  (define (ways fault)
    (define (way result) (list (rule-name fault) (rule-statement fault) result))
    (let ((places (filter (lambda (e) (misstep fault e x)) subjects)))
      `(,@(provided (pair? places) (list (way (lambda (e) (misstep fault e x)))))
        ,@(provided (> (length places) 1)
            (map (lambda (place) (way (only-at place (misstep fault place x)))) places)))))
  (append-map ways (rule-set-rules faults)))

(define (pairs-of-missteps subjects x faults)
  (define (both one other)
    (list (rule-name one)
          (string (rule-statement one) " There is a second mistake. " (rule-statement other))
          (lambda (e) (or (misstep one e x) (misstep other e x)))))
  (let pair-up ((faults (filter (lambda (fault) (any (lambda (e) (misstep fault e x)) subjects))
                                (rule-set-rules faults))))
    (provided (pair? faults)
      (append (map (lambda (other) (both (car faults) other)) (cdr faults))
              (pair-up (cdr faults))))))

(define (lost-signs-and-terms subjects x)
  (define (ways complaint result places)
    (map (lambda (e)
           (let ((match (match-rules (derivative-rules) e x)))
             (list (rule-name (match-rule match))
                   (sentence (list complaint " the derivative of " e "."))
                   (only-at e (result (match-result-as-written match))))))
         (filter pair? (remove (lambda (e) (free-of? e x)) places))))
  (append (ways "A sign is wrong in" (lambda (e) `(- ,e)) subjects)
          (ways "You have left out" (constantly 0)
                (append-map operands (filter additive? subjects)))))

;;; Differentiating badly

;; LINE with every held derivative worked out, still untidied. (RESULT e) is what is taken for the
;; derivative of e, or #f to use the right rule.
(define (worked-out line x result)
  (cond ((not (pair? line)) line)
        ((and (call-of? 'derivative line) (not (binding? line)) (eq? (third line) x)
              (or (result (argument line)) (by-the-rules (argument line) x)))
         => (lambda (next) (worked-out next x result)))
        (else (map (lambda (e) (worked-out e x result)) line))))

(define (by-the-rules e x) (apply-rules-with construct-as-written (derivative-rules) e x))

;; What FAULT would make of the derivative of E, or #f if it does not apply.
(define (misstep fault e x)
  (apply-rules-with construct-as-written (make-rule-set (list fault)) e x))

(define (only-at place result) (lambda (e) (and (equal? e place) result)))

;; All that is differentiated in working LINE out, innermost first.
(define (subjects-in line x)
  (let ((found '()))
    (worked-out line x (lambda (e)
                         (when (and (by-the-rules e x) (not (member e found)))
                           (set! found (cons e found)))
                         #f))
    found))
