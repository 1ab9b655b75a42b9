;;; How a step is put into words: the name of its rule, the rule as a formula, and what each
;;; letter of the formula stands for.
;;;
;;; No formula is written down here. It is found by running the rule on letters, such as u v for
;;; a product, so what is stated is what was done.

(define-library (calculisp teach derivatives statements)
  (import (calculisp base list-tools) (calculisp expression) (calculisp rules)
          (calculisp calculus) (calculisp teach documents document)
          (calculisp teach documents letters) (calculisp teach documents written)
          (calculisp teach derivatives steps))
  (export describe-moves))

(define titles
  '((constant . "Constant rule") (variable . "The variable itself") (sum . "Sum rule")
    (difference . "Difference rule") (negation . "Constant multiple rule")
    (constant-multiple . "Constant multiple rule") (product . "Product rule")
    (quotient . "Quotient rule") (reciprocal . "Reciprocal rule") (power . "Power rule")
    (root . "Power rule for a root") (exponential . "Exponential rule")
    (general-power . "General power rule") (table . "Standard derivative") (chain . "Chain rule")
    (integral . "Derivative of an integral") (root-sum . "Sum over roots")
    (piecewise . "Piece by piece") (definition . "By the definition")
    (root-of . "Root of a polynomial")
    (fundamental-theorem . "Fundamental theorem of calculus") (leibniz . "Leibniz's rule")))

(define (rule-title name) (or (lookup name titles) (string "The rule " name)))

;; The blocks that describe one round of MOVES. Those that use the same formula share a step.
;; The letters in TAKEN already have a meaning.
(define (describe-moves moves x taken)
  (let ((statements (map (lambda (move) (statement-of move x taken)) moves)))
    (append-map (lambda (formula)
                  (let ((alike (filter (lambda (use) (equal? (statement-formula (car use)) formula))
                                       (zip statements moves))))
                    `(,@(describe (map first alike)) ,@(origin (map second alike)))))
                (delete-duplicates (map statement-formula statements)))))

;; Moves of one round are at different places, but for a sum within a sum.
(define (origin moves)
  (let ((line (move-before (car moves))))
    (define (in-line? move)
      (equal? (part-at (move-path move) (move-before move))
              (and (has-path? (move-path move) line) (part-at (move-path move) line))))
    `((rule ,(move-rule (car moves)) "calculus/derivative-rules")
      (focus ,line ,@(map move-path (filter in-line? moves))))))

(define (has-path? path e)
  (or (null? path)
      (and (pair? e) (< (car path) (length e)) (has-path? (cdr path) (list-ref e (car path))))))

;; MEANINGS is a list of equations such as u = x^2.
(define-record-type statement
  (make-statement rule formula meanings)
  statement?
  (rule statement-rule)
  (formula statement-formula)
  (meanings statement-meanings))

(define (describe statements)
  (let ((rule (statement-rule (car statements)))
        (uses (delete-duplicates (remove null? (map statement-meanings statements)))))
    `((step ,(string (rule-title (rule-name rule)) ":") ,(statement-formula (car statements)))
      ,@(provided (not (or (assq (rule-name rule) titles) (not (string? (rule-statement rule)))
                           (string-null? (rule-statement rule))))
          `((note ,(rule-statement rule))))
      ,@(cond ((null? uses) '())
              ((every (lambda (use) (null? (cdr use))) uses)
               `((note "with " ,@(joined-by ", then " uses))))
              (else (map (lambda (use index)
                           `(note ,(if (= index 0) "with " "then ") ,@(listing use)))
                         uses (iota (length uses))))))))

(define (statement-of move x taken)
  (let* ((rule (match-rule (move-match move)))
         (letters '()))
    ;; A letter for VALUE. One that depends on x is a function of x until it is shown.
    (define (letter name value)
      (let ((name (unused-letter name (append taken (map car letters)))))
        (set! letters (append letters `((,name . ,value))))
        (if (and value (free-of? value x)) name (list name x))))
    (let* ((general (in-letters move x letter))
           (match (and general (match-rules (derivative-rules) general x))))
      (if (and match (eq? (match-rule match) rule))
          (make-statement rule
                          (in-shorthand `(= (derivative ,general ,x)
                                            ,(match-result-as-written match))
                                        (map car letters) x (eq? (rule-name rule) 'chain))
                          (filter-map (lambda (entry)
                                        (and (cdr entry) `(= ,(car entry) ,(cdr entry))))
                                      letters))
          (make-statement rule
                          `(= (derivative ,(move-subject move) ,x) ,(move-result move))
                          '())))))

;; The subject of MOVE with a LETTER for each part that the rule does not look into, or #f.
(define (in-letters move x letter)
  (let* ((e (move-subject move))
         (bindings (match-bindings (move-match move))))
    (define (bound name) (and-let* ((value (lookup name bindings))) (letter name value)))
    (define (all-bound . names) (filter values (map-in-order bound names)))
    (case (move-rule move)
      ((constant) (letter 'c e))
      ((sum difference) (list (operator e) (letter 'u #f) (letter 'v #f)))
      ((negation) `(- ,(letter 'u #f)))
      ((constant-multiple) (cons (operator e)
                                 (if (call-of? '/ e) (all-bound 'u 'c) (all-bound 'c 'u))))
      ((product) (cons '* (all-bound 'u 'v 'w)))
      ((quotient) (cons '/ (all-bound 'u 'v)))
      ((reciprocal) (cons '/ (all-bound 'c 'v)))
      ((general-power) (cons 'expt (all-bound 'u 'v)))
      ((power) `(expt ,x ,(bound 'n)))
      ((exponential) (and (call-of? 'expt e) (not (eq? (argument e) 'e)) `(expt ,(bound 'a) ,x)))
      ((chain) (and-let* ((inner (lookup 'u bindings))) (replaced e inner (bound 'u))))
      (else #f))))

;; FORMULA with u for u(x), and u' or du/dx for its derivative.
(define (in-shorthand formula letters x leibniz?)
  (define (letter-call? e) (and (pair? e) (memq (car e) letters)))
  (let show ((e formula))
    (cond ((letter-call? e) (car e))
          ((and (call-of? 'derivative e) (letter-call? (argument e)))
           (let ((name (car (argument e))))
             (if leibniz? (leibniz-form name x) (symbol-append name (string->symbol "'")))))
          ((pair? e) (cons (car e) (map show (cdr e))))
          (else e))))
