;;; A derivative, one rule at a time.
;;;
;;; A line of working is an expression in which the derivatives still to be found are held as
;;; (derivative u x). A step replaces one of them by the right side of the rule that `diff` would
;;; use, and tidies nothing. The steps go in rounds, as on paper: each round deals with every
;;; derivative that the round before it left, from left to right.

(define-library (calculisp teach derivatives steps)
  (import (calculisp expression) (calculisp rules) (calculisp calculus)
          (calculisp teach documents document))
  (export derivation condensed workable? move-rule move-match move-subject move-result move-before
          move-after move-path)
  (public diff-steps step-rule step-before step-after))

;; The derivation of the derivative of E as a list of steps, outermost first.
;;   (map step-rule (diff-steps '(sin (expt x 2)) 'x))  =>  (chain power)
(define (diff-steps e x)
  ;; Lines share their parts with each other and with the rules; a caller gets its own.
  (map (lambda (move) (tree-copy (list (move-rule move) (move-before move) (move-after move))))
       (concatenate (derivation 'diff-steps (as-written e) (check-variable 'diff-steps x)))))

;; The name of the rule that STEP applies.
;;   (step-rule (car (diff-steps '(* x (sin x)) 'x)))  =>  product
(define (step-rule step) (first (checked-step 'step-rule step)))

;; The whole line of working before STEP.
;;   (step-before (car (diff-steps '(sin x) 'x)))  =>  (derivative (sin x) x)
(define (step-before step) (second (checked-step 'step-before step)))

;; The whole line of working after STEP.
;;   (step-after (car (diff-steps '(sin x) 'x)))  =>  (cos x)
(define (step-after step) (third (checked-step 'step-after step)))

(define (checked-step who step)
  (if (and (list? step) (= (length step) 3) (symbol? (car step)))
      step
      (error (string who ": expected a step of diff-steps, got") step)))

;; A step with all that is known of it. The derivative of SUBJECT, which stands at PATH in the
;; line BEFORE, becomes RESULT. A path is a list of positions, from the outside in.
(define-record-type move
  (make-move match subject result path before after)
  move?
  (match move-match)
  (subject move-subject)
  (result move-result)
  (path move-path)
  (before move-before)
  (after move-after))

(define (move-rule move) (rule-name (match-rule (move-match move))))

(define largest-expression 600)
(define most-steps 2000)

(define (workable? e) (<= (expression-size e) largest-expression))

;; The rounds of moves that differentiate E, which is as written.
(define (derivation who e x)
  (canonical e)                         ; an undefined expression, such as 1/0, is an error
  (unless (workable? e)
    (error (string who ": too large to work step by step; the limit on its size is")
           largest-expression))
  (let loop ((line `(derivative ,e ,x)) (rounds '()) (steps 0))
    (let ((moves (moves-at (open-paths line x) line x (constantly #t))))
      (cond ((null? moves) (reverse rounds))
            ((or (> steps most-steps) (> (length rounds) largest-expression))
             (error (string who ": the rules do not come to an end on") e))
            (else (loop (move-after (last moves)) (cons moves rounds)
                        (+ steps (length moves))))))))

;; ROUNDS without a line of their own for dx/dx = 1 and the like, unless they follow a rule whose
;; pattern the reader should see first.
(define (condensed rounds)
  (define (uses-only? rules moves) (every (lambda (move) (memq (move-rule move) rules)) moves))
  (define (uses? rules moves) (any (lambda (move) (memq (move-rule move) rules)) moves))
  (fold-right (lambda (moves later)
                (if (and (pair? later)
                         (uses-only? '(variable constant) (car later))
                         (not (uses? '(product quotient general-power equation) moves)))
                    (cons (append moves (car later)) (cdr later))
                    (cons moves later)))
              '() rounds))

;; The moves at each of PATHS in turn, if their rule is WANTED?. A sum within a sum is taken
;; apart in the same round, since on paper a + b - c is one sum.
(define (moves-at paths line x wanted?)
  (define (additive? rule) (memq rule '(sum difference)))
  (define (inner-moves move)
    (let ((paths (map (lambda (path) (append (move-path move) path))
                      (open-paths (move-result move) x))))
      (moves-at paths (move-after move) x additive?)))
  (let loop ((paths paths) (line line) (done '()))
    (if (null? paths)
        (reverse done)
        (let ((move (move-at (car paths) line x)))
          (if (wanted? (move-rule move))
              (let ((moves (cons move (if (additive? (move-rule move)) (inner-moves move) '()))))
                (loop (cdr paths) (move-after (last moves)) (append-reverse moves done)))
              (loop (cdr paths) line done))))))

(define (move-at path line x)
  (let* ((subject (argument (part-at path line)))
         (match (match-rules (derivative-rules) subject x))
         (result (match-result-as-written match)))
    (make-move match subject result path line (replace-at path line result))))

;; The paths to the outermost derivatives in LINE that some rule can work on.
(define (open-paths line x)
  (cond ((not (pair? line)) '())
        ((and (call-of? 'derivative line) (eq? (third line) x)
              (match-rules (derivative-rules) (argument line) x))
         '(()))
        (else (append-map (lambda (operand position)
                            (map (lambda (path) (cons position path)) (open-paths operand x)))
                          (cdr line) (iota (length (cdr line)) 1)))))
