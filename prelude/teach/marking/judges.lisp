;;; The judge for each kind of answer: a procedure from its items to a mark.

(define-library (calculisp teach marking judges)
  (import (calculisp expression) (calculisp solve) (calculisp notation)
          (calculisp teach documents letters) (calculisp teach documents written)
          (calculisp teach questions question) (calculisp teach marking answers)
          (calculisp teach marking compare) (calculisp teach marking diagnosis)
          (calculisp teach marking eigenvalues) (calculisp teach marking entries)
          (calculisp teach marking extrema) (calculisp teach marking families)
          (calculisp teach marking formulas) (calculisp teach marking lines)
          (calculisp teach marking marks) (calculisp teach marking places)
          (calculisp teach marking proof) (calculisp teach marking sets)
          (calculisp teach marking solutions) (calculisp teach marking values))
  (export judge-for variables-in-turn by-properties?))

;; EXPECTED is the promise of the right items.
(define (judge-for who question expected)
  (define f (question-argument question 'e))
  (define x (question-variable question))
  (define (of-chain judge)
    (lambda (items) (mark-single items (lambda (item) (mark-chain who item judge x question)) f x)))
  (cond ((eq? (question-kind question) 'antiderivative) (of-chain (antiderivative-judge f x)))
        ((variables-in-turn question) => (lambda (xs) (of-chain (derivative-judge f xs))))
        ((any work-left (force expected)) (constantly (unsettled)))
        (else (case (answer-kind question)
                ((expression) (of-chain (expression-judge question (car (force expected)))))
                ((solutions)
                 (apply solution-judge who (force expected) (question-arguments question)))
                (else (lambda (items) (mark-items (force expected) items question)))))))

(define (mark-items right items question)
  (let ((f (question-argument question 'e))
        (x (question-variable question))
        (y (question-height question))
        (known (symbols-in (question-arguments question)))
        (listed (delete 'undefined items)))   ; where a list is asked for, DNE says that it is empty
    (case (answer-kind question)
      ((line) (mark-single items
                           (lambda (item)
                             (mark-line (car right) item x y known (question-argument question 'a)))
                           f x))
      ((numbers) (cond ((any condition? right) (unsettled))   ; `solve` found no formula
                       ((and (memq x right) (not (equal? listed right)))
                        (mark-identity (question-argument question 'equation) listed x known))
                       (else (mark-places right listed f x known))))
      ((set) (mark-set right listed x known values))
      ((intervals) (mark-intervals right listed f x known))
      ((eigenvalues) (mark-eigenvalues right listed known))
      ((extrema) (mark-periodic right items known second mark-extrema))
      ((equations) (mark-equations right listed x y known))
      ((sequence) (mark-entries right (entries (in-order items question) (length right) known)
                                question)))))

;; A remark may follow, as in 1/x, x > 0. It must take nothing from where the function F is real.
(define (mark-single items judge f x)
  (define (remark? item) (and (condition? item) (not (headed? item '=))))
  (define (true? remark)
    (and f (every (lambda (point) (eqv? (evaluate-at `(piecewise 1 ,remark 0 else) point) 1.0))
                  (region-probes (where-real f x)))))
  (cond ((null? items) (judge 'undefined))
        ((every remark? (cdr items))
         (worst (list (judge (car items)) (if (every true? (cdr items)) (correct) (unsettled)))))
        ((any remark? items) (error "write an answer in cases as piecewise(value, condition, ...)"))
        (else (incorrect 'unknown "Give one answer, not " (length items) "."))))

;; In f'(x) = a = b, the answer is b, but a must not be wrong. In 1/3 = 0.33, either may be meant.
(define (mark-chain who item judge x question)
  (when (and (by-properties? question) (call-of? '= item) (eq? (second item) x))
    (error (string who ": expected an expression, not the equation") item))
  (when (any (lambda (e) (or (condition? e) (interval? e))) (unlabelled item))
    (error (string who ": expected an expression, got") item))
  (let mark-from ((members (reverse (remove work-left (members-of item question)))))
    (let ((mark (judge (car members)))
          (rounded? (and (pair? (cdr members)) (rounds? (first members) (second members)))))
      (cond ((not (correct? mark)) (if rounded? (mark-from (cdr members)) mark))
            ((and (not rounded?) (find (lambda (e) (incorrect? (judge e))) (cdr members)))
             => (lambda (wrong)
                  (incorrect 'notation "Your last expression is right, but it does not equal "
                             wrong ".")))
            (else mark)))))

;; In cos x ≈ 1 - x^2/2, the function is a label.
(define (members-of item question)
  (let ((members (unlabelled item)))
    (if (and (memq (question-command question) '(taylor series))
             (pair? (cdr members))
             (equal? (car members) (question-argument question 'e)))
        (cdr members)
        members)))

(define (rounds? decimal e)
  (and-let* (((and (real? decimal) (inexact? decimal) (not (special-value? e))))
             (value (evaluate-real-at e '())))
    (<= (abs (- value decimal)) (last-place decimal))))

;;; What a question is about

;; If QUESTION asks for a plain derivative, the variable of each differentiation; or else #f.
(define (variables-in-turn question)
  (define (argument name) (question-argument question name))
  (and (memq (question-command question) '(diff log-diff first-principles))
       (not (argument 'a))
       (if (argument 'y)
           (cons* (argument 'x) (argument 'y) (argument 'more))
           (make-list (or (argument 'n) 1) (argument 'x)))))

(define (answer-kind question)
  (if (and (eq? (question-command question) 'linear-approximation)
           (not (question-argument question 'b)))
      'line
      (question-kind question)))

(define (by-properties? question)
  (or (variables-in-turn question) (eq? (question-kind question) 'antiderivative)))

;;; Formulas and values

(define (expression-judge question expected)
  (let ((suspects (question-mistakes question)))
    (cond ((eq? (question-command question) 'implicit-diff)
           (apply implicit-judge (append (question-arguments question) (list expected))))
          ((or (special-value? expected) (constant? (exact-form expected)))
           (lambda (given)
             (if (and (eq? given 'undefined) (infinite-value? expected)
                      (not (eq? (question-command question) 'limit)))
                 (correct)              ; an integral or a sum that diverges
                 (mark-value expected given suspects))))
          ((eq? (question-command question) 'ode-series)
           (with-any-constants expected (value-judge expected suspects question)))
          (else (value-judge expected suspects question)))))

(define (value-judge expected suspects question)
  (define region (where-real expected #f))
  (define (find-mistake given)
    (any (lambda (suspect)
           (and (alike? (third suspect) given region) (incorrect (first suspect) (second suspect))))
         suspects))
  (formula-judge expected region '("the right answer" "yours") find-mistake
                 (lambda (given) (as-formula given question))))

;; A student names the constants of a general solution, and may even choose other ones.
(define ((with-any-constants expected judge) given)
  (define (only-in a b) (sort (lset-difference eq? (variables a) (variables b) '(O o e)) symbol<?))
  (let ((own (only-in given expected)) (right (only-in expected given)))
    (define (right-as? names) (correct? (judge (put-in (map cons names right) given))))
    (cond ((or (null? own) (null? right)) (judge given))
          ((or (right-as? own) (right-as? (reverse own))) (correct))
          (else (unsettled)))))

;; A series may end in + O(x^4), and the slope of a parametric curve may speak of x and y.
(define (as-formula e question)
  (define (coordinate e name parameter)
    (if (memq name (symbols-in (question-arguments question)))
        e
        (replaced e name (question-argument question parameter))))
  (case (question-command question)
    ((parametric-diff) (coordinate (coordinate e 'x 'x-of-t) 'y 'y-of-t))
    ((taylor series ode-series)
     (if (and (sum? e) (any (lambda (name) (memq name '(O o))) (symbols-in (last e))))
         (drop-right e 1)
         e))
    (else e)))
