;;; Simplification as a search for the simplest form.
;;;
;;; No one normal form is simplest for all expressions: (x + 1)^10 is best factored, and
;;; x^10 - 1 multiplied out. So from the leaves up, each part is written in several ways that
;;; have its value wherever it has one, and the way that costs least to read is kept.

(define-library (calculisp simplify simplify)
  (import (calculisp base budget) (calculisp expression) (calculisp rules) (calculisp polynomial)
          (calculisp real) (calculisp simplify factorials) (calculisp simplify forms)
          (calculisp simplify held) (calculisp simplify identities)
          (calculisp simplify short-forms) (calculisp simplify trigonometric-forms)
          (calculisp simplify values) (calculisp simplify zero))
  (export simplify-expression reading-cost)
  (public simplify))

;; The simplest form of e that can be found. It has the same value wherever e has one.
;; An inequality that is decided gives #t or #f.
;;   (simplify '(/ (- 1 (expt (cos x) 2)) (sin x)))  =>  (sin x)
(define (simplify e)
  (or (and (not (algebra-object? e)) (non-number (as-written e 'simplify)))
      (let ((result (on-expression-exactly 'simplify (lambda (e) (simplify-by search-for-reader e))
                                           e)))
        (case (and (condition? result) (not (call-of? '= result))
                   (condition-truth (canonical result) real-sign))
          ((true) #t)
          ((false) #f)
          (else result)))))

;; For other methods, which want no more than the fewest symbols.
(define (simplify-expression e)
  (simplify-by (lambda (e) (search e written-size)) e))

(define (simplify-by find-form e)
  (define (within-limit e)
    (with-budget most-work (lambda () (find-form (evaluate-root-sums e)))))
  (with-user-rules (with-exact-numbers within-limit
                                       (with-user-rules (with-derivatives-evaluated e)))))

(define (with-user-rules e)
  (if-let (rules (user-rules 'simplify)) (rewrite-with rules e) e))

;;; What a reader finds simple.

;; A reader will put up with this much more, to see a value such as cos(pi/5) worked out.
(define worth-of-a-value 10)

(define (search-for-reader e)
  (let* ((best (search e reading-cost))
         (worked (or (attempt (lambda () (rewrite-with value-rules best))) best)))
    (if (same? worked best)
        best
        (let ((other (search worked reading-cost)))
          (if (<= (reading-cost other) (+ (reading-cost best) worth-of-a-value)) other best)))))

;; A symbol costs 1, a function 2, and a division by an unknown 4. A fraction within a fraction
;; costs 3 more. Large numbers break ties.
(define (reading-cost e)
  (let cost ((written (present e)) (in-fraction? #f))
    (define (parts-cost within?)
      (fold + 0 (map (lambda (part) (cost part within?)) (operands written))))
    (cond ((pair? written)
           (case (operator written)
             ((+ - *) (+ 1 (parts-cost in-fraction?)))
             ((expt sqrt) (+ 1 (parts-cost #f)))
             ((/) (+ (if (constant? (last written)) 1 4) (if in-fraction? 3 0) (parts-cost #t)))
             (else (+ 2 (parts-cost #f)))))
          ((and (ratio? written) (real? written))
           (+ (if (and in-fraction? (not (integer? written))) 4 1)
              (/ (min (abs (* (numerator written) (denominator written))) 1000) 100000)))
          (else 1))))

;;; The search.

;; Bounds on the total size of the parts that are tried, and on the polynomial arithmetic.
(define most-leaves 30000)
(define most-work 1200)
(define most-work-for-a-form 50)

(define (search e cost)
  (define known (make-hash-table))
  (define leaves 0)
  (define (affordable? e)
    (set! leaves (+ leaves (expression-size e)))
    (< leaves most-leaves))
  (define (simplest e)
    (if (pair? e)
        (hash-table-intern! known (expression-key e)
                            (lambda ()
                              (cond ((and (sum? e) (affordable? e) (proved-zero? e)) 0)
                                    ((call-of? 'piecewise e)
                                     (simplify-pieces (lambda (piece) (search piece cost)) e))
                                    (else (improve (map-operands simplest e) 2)))))
        e))
  (define (improve e rounds)
    (let ((best (if (and (pair? e) (> rounds 0) (affordable? e)) (cheapest-form e cost) e)))
      (if (eq? best e) e (improve best (- rounds 1)))))
  ;; Even when the parts have used up the allowance, the whole gets its turn.
  (let ((best (simplest e)))
    (if (and (>= leaves most-leaves) (pair? best)) (cheapest-form best cost) best)))

;; e itself wins a tie. A form that is plainly longer is not worth presenting to find its cost.
(define (cheapest-form e cost)
  (define (plainly-longer? form best) (> (expression-size form) (+ 4 (* 2 (expression-size best)))))
  (let next ((best e) (lowest #f) (forms (distinct (other-forms e))))
    (cond ((null? forms) best)
          ((or (same? (car forms) e) (plainly-longer? (car forms) best))
           (next best lowest (cdr forms)))
          (else (let ((lowest (or lowest (cost best))) (new (cost (car forms))))
                  (if (< new lowest)
                      (next (car forms) new (cdr forms))
                      (next best lowest (cdr forms))))))))

;;; The forms that are tried.

(define (other-forms e)
  (receive (lone others) (if (and (sum? e) (> (length e) most-terms-together))
                             (lone-terms e)
                             (values '() '()))
    (if (null? lone)
        (forms-by-methods e)
        (map (lambda (form) (add-all (cons form lone)))
             (if (pair? (add-all others)) (forms-by-methods (add-all others)) '())))))

(define most-terms-together 60)

;; Fractions in n kernels cost n^2. So a long sum leaves out of them each multiple of a call whose
;; argument no other call shares. Two values: those terms, and the others.
(define (lone-terms sum)
  (let ((uses (make-hash-table)))
    (define (key call) (expression-key (argument call)))
    (for-each (lambda (kernel) (hash-table-update!/default uses (key kernel) 1+ 0)) (kernels sum))
    (partition (lambda (term)
                 (let ((call (without-numeric-factor term)))
                   (and (call? call) (= (hash-table-ref uses (key call)) 1))))
               (terms sum))))

;; A method that meets a limit offers nothing.
(define (forms-by-methods e)
  (append-map (lambda (method) (or (within-budget most-work-for-a-form (lambda () (method e))) '()))
              (append (special-methods e) (methods-for e))))

(define functions-with-guessed-values `(root-of cbrt root ,@(functions-with 'sides 'triangle)))
(define factorial-functions (cons 'binomial (functions-with 'successor)))

;; Each of these is tried only where its functions occur, and so is loaded only then.
(define (special-methods e)
  (define (has? functions) (contains-operator? e functions))
  (filter values (list (and (has? functions-with-guessed-values) guessed-values)
                       (and (has? factorial-functions) factorial-forms)
                       (and (has? '(max min erfc)) defined-forms)
                       (and (has? '(root-of)) algebraic-forms))))

(define (defined-forms e) (rational-forms (by-definitions '(max min erfc) e)))

;; Powers of a root-of are lowered by its polynomial.
(define (algebraic-forms e)
  (let* ((f (expr->rf e)) (relations (root-of-relations f)))
    (map rf->expr (filter values (list (reduce-powers f relations) (rationalised f relations))))))

(define (methods-for e)
  (cond ((call? e) (list call-forms identity-forms))
        ((non-integer-power? e) (list identity-forms radicand-forms))
        ((or (sum? e) (has-sum-factor? e))
         (list rational-forms trigonometric-forms identity-forms sign-forms))
        (else (list trigonometric-forms identity-forms))))

(define (call-forms e)
  (if-let (form (apply-rules call-rules e)) (list form) '()))

;; Each piece is simplified by what holds where it applies: its own condition, and no earlier one.
(define (simplify-pieces simplify e)
  (define (pieces clauses)
    (if (null? clauses)
        '()
        (let ((value (first (car clauses))) (condition (map-sides simplify (second (car clauses)))))
          (define (given condition thunk) (assuming-conditions (list condition) thunk))
          (case (condition-truth condition real-sign)
            ((true) `((,(simplify (rebuilt value)) else)))
            ((false) (pieces (cdr clauses)))
            (else (cons (list (given condition (lambda () (simplify (rebuilt value)))) condition)
                        (given (negation condition) (lambda () (pieces (cdr clauses))))))))))
  (make-piecewise (pieces (piecewise-clauses e))))

(define (rebuilt e) (or (if-defined (lambda () (build-canonical e))) e))

;; A square may leave a root once the radicand is factored.
(define (radicand-forms e)
  (if (number? (base e))
      '()
      (map (lambda (radicand) (pow radicand (exponent e))) (rational-forms (base e)))))

(define most-terms-to-pair 30)

(define (identity-forms e)
  (if (> (length e) most-terms-to-pair)
      '()
      (let ((split (if (may-split? e) (rewrite-with splitting-rules e) e))
            (joined (and (may-join? e) (apply-rules joining-rules e))))
        (append (if joined (list joined (rewrite-with joining-rules joined)) '())
                (if (same? split e) '() (cons split (rational-forms split)))))))

(define (sign-forms e)
  (map (lambda (factor) (with-sum-turned e factor))
       (if (sum? e) '() (filter power-of-sum? (factors e)))))
