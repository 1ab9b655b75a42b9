;;; Relations, sets, and what is built of them.
;;;
;;;   condition = clause {or clause}            clause = relation {and relation}
;;;   relation  = side {(= | < | ≤ | ...) side} | sum ∈ set | (condition)
;;;   side      = sum | set                     set = group {∪ group}
;;;   group     = (a, b) | [a, b) | {a, b, ...} | ℝ | ∅ | ...
;;;
;;; A set is read as (%union group ...), and a group that is no interval as (%list item ...).

(define-library (calculisp expression reading conditions)
  (import (calculisp base list-tools) (calculisp base tokens) (calculisp expression structure)
          (calculisp expression reading operators))
  (export read-statement relation-mark written-interval? written-set? compound? read-piece
          read-sum-or-cases))

(define (read-statement in)
  (define (read-clause in) (join-operands 'and (read-separated in read-relation #\∧)))
  (join-operands 'or (read-separated in read-clause #\∨)))

(define relation-marks
  '((#\= . =) (#\≈ . =) (#\< . <) (#\> . >) (#\≤ . <=) (#\≥ . >=) (#\≠ . !=)))

(define (relation-mark token)
  (and (eq? (token-kind token) 'mark) (lookup (token-value token) relation-marks)))

(define (read-relation in)
  (let* ((start (next-start in)) (left (read-side in)))
    (if (accept! in #\∈)
        (membership in start left (read-set in))
        (let loop ((left left) (links '()))
          (if-let (relation (relation-mark (peek in)))
            (let ((right (begin (take-token! in) (read-side in))))
              (loop right (cons (list relation left right) links)))
            (if (null? links) left (chain (reverse links))))))))

;; a = b = c stays whole, so that its labels can be told from its value.
(define (chain links)
  (if (every (lambda (link) (eq? (car link) '=)) links)
      `(= ,(cadar links) ,@(map caddr links))
      (join-operands 'and links)))

(define (read-side in)
  (cond ((set-follows? in) (read-set in))
        ((eq? (bracket-holds (input-tokens in)) 'relation) (read-enclosed in read-statement))
        (else (read-sum in))))

;; What a bracket that opens TOKENS holds, if not an expression: several `items`, or a `relation`.
(define (bracket-holds tokens)
  (and (opening? (car tokens))
       (let loop ((tokens (cdr tokens)) (depth 1) (found #f))
         (let ((token (car tokens)))
           (cond ((or (= depth 0) (null? (cdr tokens))) found)
                 ((> depth 1) (loop (cdr tokens) (+ depth (depth-change token)) found))
                 ((or (mark? token 'if 'lim #\∑ #\∏) (after tokens #\, 'if)) #f)
                 ((mark? token #\, #\; #\:) 'items)
                 (else (loop (cdr tokens) (+ depth (depth-change token))
                             (if (or (relation-mark token) (mark? token #\∧ #\∨))
                                 'relation
                                 found))))))))

;;; Sets

(define (set-follows? in)
  (or (eq? (bracket-holds (input-tokens in)) 'items)
      (next-mark? in #\] #\⟨ #\ℝ #\∅)
      (ahead? in '(#\{ #\[) closing?)
      (set-builder-follows? in)
      (and (next-mark? in #\{) (union-sign? (car (after-closing (cdr (input-tokens in))))))
      (and (ahead? in #\[ #\[) (eq? (bracket-holds (cdr (input-tokens in))) 'items))))

(define (set-builder-follows? in)
  (and (ahead? in #\{ a-name '(#\| #\:)) (bracket-holds (input-tokens in))))

(define (union-sign? token)
  (or (mark? token #\∪) (and (a-name token) (memq (token-value token) '(U u)))))

(define (read-set in)
  (let loop ((groups (list (read-group in))))
    (if (and (union-sign? (peek in)) (take-token! in))
        (loop (cons (read-group in) groups))
        (join-operands '%union (reverse groups)))))

(define (read-group in)
  (cond ((accept! in #\∅) '(%list))
        ((or (accept! in #\ℝ) (and (next-name? in 'R) (take-token! in))) (read-reals in))
        ((ahead? in '(#\{ #\[) closing?) => (lambda (rest) (advance-to! in rest) '(%list)))
        ((set-builder-follows? in)
         (read-enclosed in (lambda (in) (take-token! in) (take-token! in) (read-statement in))))
        ((accept! in #\( #\[ #\{ #\] #\⟨) => (lambda (opening) (read-items in opening)))
        (else (expected in "an interval"))))

;; In France, ]0, 1[ is open. Its last bracket opens nothing.
(define (read-items in opening)
  (close-reversed-bracket! in)
  (let* ((items (read-separated in read-statement #\, #\;))
         (closing (or (accept! in #\) #\] #\} #\⟩) (expected in "a closing bracket"))))
    (cond ((and (= (length items) 2) (memv opening '(#\( #\[ #\])) (memv closing '(#\) #\]))
                (not (any compound? items)))
           (cons (interval-kind (eqv? opening #\[) (eqv? closing #\])) items))
          ((and (equal? (string opening closing) "()") (null? (cdr items))
                (written-set? (car items)))
           (car items))
          ((member (string opening closing) '("()" "[]" "{}" "⟨⟩"))
           (cons '%list (if (eqv? opening #\[) (map as-row items) items)))
          (else (fail-at in (- (input-position in) 1) "an interval has two ends")))))

;; The [1, 2] of [[1, 2], [3, 4]] is no interval.
(define (as-row e) (if (and (written-interval? e) (eq? (car e) 'closed)) (cons '%list (cdr e)) e))

(define (close-reversed-bracket! in)
  (and-let* ((rest (find-tail (lambda (token) (mark? token #\[ #\])) (input-tokens in)))
             ((mark? (car rest) #\[))
             ((or (null? (cddr rest)) (union-sign? (cadr rest)) (mark? (cadr rest) #\, #\∨))))
    (set-car! rest (make-token 'mark #\) (token-start (car rest)) (token-end (car rest))))))

(define interval-kinds '(open open-closed closed-open closed))

(define (interval-kind left-closed? right-closed?)
  (list-ref interval-kinds (+ (if left-closed? 2 0) (if right-closed? 1 0))))

(define (written-interval? e) (and (pair? e) (memq (car e) interval-kinds) (= (length e) 3)))
(define (written-set? e) (or (written-interval? e) (and (pair? e) (memq (car e) '(%list %union)))))

(define (compound? e)
  (or (written-set? e) (and (pair? e) (memq (car e) '(and or = < > <= >= !=)))))

;; ℝ, or ℝ without some numbers.
(define (read-reals in)
  (accept! in #\∖ #\-)
  (let* ((start (next-start in))
         (gaps (if (next-mark? in #\{) (cdr (read-group in)) '())))
    (unless (every real? gaps)
      (fail-at in start "only plain numbers can be taken from ℝ: write intervals"))
    (let ((gaps (sort gaps <)))
      (join-operands '%union (map (lambda (from to) `(open ,from ,to))
                                  (cons -inf.0 gaps) (append gaps '(+inf.0)))))))

;; x ∈ [0, 1) says that 0 ≤ x and x < 1.
(define (membership in start x set)
  (define (bounds from to left right)
    (append (if (eqv? from -inf.0) '() `((,left ,from ,x)))
            (if (and (eqv? to +inf.0) (not (eqv? from -inf.0))) '() `((,right ,x ,to)))))
  (cond ((equal? set '(%list)) set)
        ((written-interval? set)
         (join-operands 'and (bounds (cadr set) (caddr set)
                                     (if (memq (car set) '(closed closed-open)) '<= '<)
                                     (if (memq (car set) '(closed open-closed)) '<= '<))))
        ((eq? (car set) '%list) (join-operands 'or (map (lambda (e) `(= ,x ,e)) (cdr set))))
        ((eq? (car set) '%union)
         (join-operands 'or (map (lambda (group) (membership in start x group)) (cdr set))))
        (else (fail-at in start "expected intervals after ∈"))))

;;; Functions in pieces

;; (value, condition), as an argument of piecewise.
(define (read-piece in)
  (unless (opening? (peek in)) (expected in "a piece such as (x, x < 0)"))
  (read-enclosed in (lambda (in)
                      (let ((value (read-sum in)))
                        (expect! in #\,)
                        (list value (read-case-condition in))))))

(define (read-case-condition in)
  (skip-marks! in #\, 'if)
  (if (accept! in 'else) 'else (read-statement in)))

(define (skip-marks! in . marks)
  (when (apply accept! in marks) (apply skip-marks! in marks)))

;; The inside of braces: a sum, or cases as in {x if x < 0; 1 otherwise}.
(define (read-sum-or-cases in)
  (define (condition-follows?) (or (next-mark? in 'if 'else) (ahead? in #\, '(if else))))
  (let ((first (read-sum in)))
    (if (condition-follows?)
        (let loop ((pieces (list (list first (read-case-condition in)))))
          (skip-marks! in #\, #\;)
          (if (closing? (peek in))
              (cons 'piecewise (reverse pieces))
              (let ((value (read-sum in)))
                (unless (condition-follows?) (expected in "if or otherwise"))
                (loop (cons (list value (read-case-condition in)) pieces)))))
        first)))
