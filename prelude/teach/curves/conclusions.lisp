;;; What follows from the signs of the derivatives: extrema and inflection points. And the mean
;;; value theorem.

(define-library (calculisp teach curves conclusions)
  (import (calculisp expression) (calculisp calculus) (calculisp solve)
          (calculisp teach documents document) (calculisp teach documents written)
          (calculisp teach equations signs) (calculisp teach equations writing)
          (calculisp teach curves working))
  (export first-derivative-test inflection-test comparison-steps limit-block mean-value-steps))

(define (critical? j x) (and (interior? j) (memv (junction-slope j x) '(0 #f))))

(define (height-phrase curve j)
  (valued (f-at curve (junction-place j)) (tidy-value (junction-value j))))

(define (first-derivative-test curve)
  (define x (studied-variable curve))
  (define (evidence j kind)
    (cond ((not (continuous-at? j x))
           `(", the value is " ,(legible (junction-value j))
             " and the limits from the left and the right are "
             ,@(listing (map (lambda (side) (legible (side-limit j x side 0))) '(- +)))))
          (else `(", " ,(f-prime curve 1)
                  ,(case kind
                     ((maximum) " changes from + to -")
                     ((minimum) " changes from - to +")
                     (else " does not change sign"))))))
  (define (verdict j)
    (let ((kind (kind-of-extremum j x)))
      (note-at j x (evidence j kind)
               (if kind
                   `(": a local " ,(string kind) ", with " ,@(height-phrase curve j) ".")
                   '(": no extremum.")))))
  (let ((critical (filter (lambda (j) (critical? j x)) (junctions (curve-chart curve 1)))))
    (if (null? critical)
        '((step "Conclude." "With no critical point inside the domain, there is no extremum."))
        (cons '(step "Apply the first derivative test.") (map verdict critical)))))

(define (inflection-test curve)
  (define x (studied-variable curve))
  (define (verdict j)
    (note-at j x
             (cond ((not (concavity-changes? j x)) '(" the concavity does not change."))
                   ((not (junction-value j)) '(" it changes, but the function has no value."))
                   ((not (continuous-at? j x)) '(" it changes, but the function jumps."))
                   (else `(" it changes, and the function is continuous: an inflection point, with "
                           ,@(height-phrase curve j) ".")))))
  (let ((inner (filter (lambda (j) (and (junction-left j) (junction-right j)))
                       (junctions (curve-chart curve 2)))))
    `((step "Look for changes of concavity." ,@(provided (null? inner) '("There are none.")))
      ,@(map verdict inner))))

;;; Absolute extrema

(define (comparison-steps curve)
  (let* ((x (studied-variable curve))
         (chart (curve-chart curve 1))
         (points (filter junction-value (junctions chart)))
         (reached? (lambda (end)
                     (any (lambda (j) (and (eq? (junction-place j) (second end))
                                           (same-limit? (junction-value j) (third end))))
                          points)))
         (open-ends (remove reached? (end-limits chart x)))
         (candidates (filter (lambda (j) (or (not (interior? j)) (critical? j x))) points)))
    `(,@(provided (pair? candidates)
          `((step "Compare the values."
                  ,@(if (null? open-ends)
                        '("The function is continuous on a closed and bounded set, so it has "
                          "a greatest and a least value. Each is")
                        '("A greatest or a least value can only be"))
                  " at a critical point or at an end.")
            ,(table-of-values curve candidates)))
      ,@(provided (pair? open-ends)
          `((step "Look at the open ends." "A value is absolute only if no limit passes it.")
            ,@(map (lambda (end) (apply limit-block curve end)) open-ends))))))

(define (table-of-values curve points)
  (let* ((heights (map (lambda (j) (tidy-value (junction-value j))) points))
         (decimals? (and (every constant? heights) (any pair? (map legible heights)))))
    `(table (,(studied-variable curve) "" ,(f-prime curve 0) ,@(provided decimals? '("About")))
            ,@(map (lambda (j y)
                     `(,(legible (junction-place j)) ,(if (interior? j) "critical point" "end")
                       ,(legible y) ,@(provided decimals? (list (decimal y)))))
                   points heights))))

;; SIDE may be #f. FORM is the expression whose limit is shown, if that is not f(x).
(define (limit-block curve side place value (form (f-prime curve 0)))
  (let ((limit (written-limit form (studied-variable curve) (legible place)
                              (and (not (infinite-point? place)) side))))
    (if (eq? value 'undefined)
        `(note ,limit " does not exist.")
        `(equation ,limit ,(legible (tidy-value value))))))

;;; The mean value theorem

(define (mean-value-steps e x a b)
  (let* ((curve (make-curve e x a b))
         (m (chord-slope e x a b))
         (chart (chord-chart e x a b))
         (places (level-places chart x))
         (c (unused-name e 'c)))
    (define (height end) (legible (real-value e x end)))
    (define (lines branch)
      (let ((slope (substitute (differentiate (third branch) x) x c)))
        (if (free-of? slope c)
            `(("On " ,(shown-branch branch) " the slope is " ,(legible slope) ", not "
               ,(legible m) "."))
            (cons `("We need " ,(stated (factored-form slope) m) ".")
                  (solving-lines (factored-form (sub slope m)) c (first branch) (second branch)
                                 places ": that is not inside the interval.")))))
    `(,(hypotheses-step (failed-hypothesis chart x) x a b)
      (step "Find the slope of the chord.")
      (equation (/ (- ,(f-at curve b) ,(f-at curve a)) (- ,(legible b) ,(legible a)))
                (/ (- ,(height b) ,(height a)) ,(legible (sub b a)))
                ,(legible m))
      ,@(derivative-step curve 1)
      (step "Set the slopes equal.")
      ,@(as-notes (append-map lines (branches curve)))
      ,@(concluding
         `(paragraph ,@(if (null? places) '("There is no such point.") (at-places c places)))))))

(define (hypotheses-step fault x a b)
  `(step "Check the hypotheses."
         ,@(if fault
               `("The function is not " ,(car fault) " at " ,@(at-places x (list (cdr fault)))
                 ", so the theorem promises nothing. There may still be such a point.")
               `("The function is continuous on " ,(shown-interval `(closed ,a ,b))
                 " and differentiable on " ,(shown-interval `(open ,a ,b))
                 ", so the theorem promises such a point."))))
