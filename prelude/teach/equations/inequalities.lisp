;;; Worked inequalities, by tables of signs, and worked domains, condition by condition.

(define-library (calculisp teach equations inequalities)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp solve)
          (calculisp notation) (calculisp teach documents document)
          (calculisp teach equations signs) (calculisp teach equations writing))
  (export inequality-steps domain-steps))

;;; Inequalities

(define (inequality-steps condition x low high)
  (let* ((relations (written-relations condition))
         (answer (concluding `(paragraph ,(shown-set (truth-set condition x low high))))))
    (if (null? (cdr relations))
        (append (relation-steps (car relations) x low high) answer)
        `(,@(append-map (lambda (relation)
                          `((paragraph "Solve " ,(with-roots-as-powers relation) ".")
                            ,@(relation-steps relation x low high)))
                        relations)
          (paragraph ,(if (call-of? 'or condition)
                          "It is enough that one part holds, so take the union."
                          "All the parts must hold, so take the intersection."))
          ,@answer))))

(define (written-relations condition)
  (if (relation? condition)
      (map (lambda (a b) (list (operator condition) a b)) (cdr condition) (cddr condition))
      (append-map written-relations (operands condition))))

(define (relation-steps relation x low high)
  (let* ((gap (cons '- (operands relation)))
         (f (factored-form (build-canonical gap)))
         (chart (sign-chart gap x low high))
         (zeros (map cell-low (filter (lambda (cell) (eqv? (cell-sign cell) 0))
                                      (filter point-cell? chart))))
         (restated (list (operator relation) (legible f) 0)))
    `(,@(provided (not (equal? (one-line restated) (one-line (with-roots-as-powers relation))))
          `((step "Compare with 0." "Bring all to one side, and factor if you can.")
            (math ,restated)))
      ,@(domain-step gap x low high "The inequality has a meaning")
      (step "Find the zeros.")
      ,@(as-notes (solving-lines f x low high zeros ": it is no zero in the range."))
      (note "The left side is " ,@(if (null? zeros) '("never 0") `("0 at " ,@(at-places x zeros)))
            ".")
      (step "Find the signs." "On each of these intervals the left side is continuous and keeps "
            "its sign, so one test point tells it.")
      ,(sign-table f x (stretches chart) '("Left side")
                   (lambda (cell) (list (sign-mark (cell-sign cell)))))
      (step "Read off the set."
            "Take what is marked "
            ,@(listing (map sign-mark (or (and (call-of? '= relation) '(0))
                                          (delete 0 (relation-signs relation)))))
            ,(cond ((null? zeros) "")
                   ((memv 0 (relation-signs relation)) ", with the zeros")
                   (else ", without the zeros"))
            ": " ,(shown-set (truth-set relation x low high)) "."))))

;;; Domains

(define (domain-steps e x low high)
  (let ((needs (delete-duplicates
                (append-map (lambda (part) (needs-of part x)) (innermost-first e)))))
    `(,@(cond ((call-of? 'piecewise e) (branch-steps (piecewise-clauses e) x low high))
              ((null? needs) '((step "" "Each operation here is defined for every real number.")))
              (else `(,@(map (lambda (need) (need-step need x low high)) needs)
                      ,@(provided (pair? (cdr needs))
                          '((step "" "All of these must hold, so take the intersection."))))))
      ,@(concluding `(paragraph ,(shown-set (real-domain e x low high)))))))

;; The parts of E, short of those inside a piecewise one.
(define (innermost-first e)
  (cond ((not (pair? e)) '())
        ((call-of? 'piecewise e) (list e))
        (else (append (append-map innermost-first (operands e)) (list e)))))

(define (branch-steps clauses x low high)
  (define (only chosen)
    (cons 'piecewise
          (append-map (lambda (c) (if (eq? c chosen) c (list `(/ ,x 0) (second c)))) clauses)))
  `(,@(map (lambda (clause)
             `(step "" "The formula " ,(with-roots-as-powers (first clause))
                    " applies and has a value on "
                    ,(shown-set (real-domain (only clause) x low high)) "."))
           clauses)
    (step "" "Take the union.")))

(define (need-step need x low high)
  (let ((set (attempt (lambda () (truth-set (cdr need) x low high)))))
    `(step "" ,(car need) ,(with-roots-as-powers (cdr need))
           ,@(cond ((not set) '())
                   ((equal? set (whole-range low high)) '(", which always holds"))
                   (else `(", which holds on " ,(shown-set set))))
           ".")))

;; What the operation E asks of its operands, each as (words . condition).
(define (needs-of e x)
  (define (nonzero words) (map (lambda (u) `(,words != ,u 0)) (own-divisors e)))
  (define (divisors) (nonzero "We cannot divide by 0, so "))
  (define (radicand) `(("Under an even root we need " >= ,(argument e) 0)))
  (define (words) (string "For " (one-line (with-roots-as-powers e)) " we need "))
  (remove (lambda (need) (free-of? (cdr need) x))
          (case (operator e)
            ((/) (divisors))
            ((sqrt) (radicand))
            ((root) (if (and (exact-integer? (last e)) (odd? (last e))) '() (radicand)))
            ((piecewise) `(("For a value we need " = ,e ,e)))
            ((expt) (let ((n (build-canonical (exponent e))))
                      (cond ((not (constant? n)) `((,(words) > ,(base e) 0)))
                            ((exact-integer? n) (divisors))
                            ((number? n) (append (radicand) (divisors)))
                            (else `((,(words) ,(if (known-positive? n) '>= '>) ,(base e) 0))))))
            (else (if (function-property (operator e) 'domain)
                      (list (cons (words) (set->condition (function-domain (operator e)) (last e))))
                      (nonzero (words)))))))
