;;; Marking a student's working, line by line.
;;;
;;; A line claims that some expressions are equal. With no label, it claims to be the derivative.
;;; Letters may be brought in, as in u = x^2, and then u' and dy/du have a meaning too. Once each is
;;; replaced by what it stands for, every claim can be checked like an answer.

(define-library (calculisp teach marking working)
  (import (calculisp expression) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach questions question)
          (calculisp teach marking answers) (calculisp teach marking check)
          (calculisp teach marking compare) (calculisp teach marking diagnosis)
          (calculisp teach marking formulas) (calculisp teach marking marks)
          (calculisp teach marking slips) (calculisp teach marking values)
          (calculisp teach marking wording))
  (public check-working))

;; Marks LINES of working for the derivative of E: (correct), (undecided), or
;; (incorrect rule hint line) with the number of the first wrong line.
;;   (last (check-working "x sin x" 'x '("1 sin x + x d/dx[sin x]" "sin x - x cos x")))  =>  2
(define (check-working e x lines)
  (let* ((question (read-question 'check-working `(diff ,e ,x)))
         (f (question-argument question 'e))
         (x (question-variable question))
         (lines (lines-of lines))
         (known (symbols-in (list f x)))
         (entries (read-lines lines known))
         (mark (if-affordable (lambda () (mark-claims (claims-in entries f x) f x))
                              (length entries))))
    ;; A line that was given the benefit of the doubt, and is wrong even so, is just ambiguous.
    (when (incorrect? mark)
      (line-items (list-ref lines (- (last mark) 1)) (last mark) known))
    mark))

;; The MEMBERS, on the line with this NUMBER, are each said to equal the SUBJECT. WRITTEN is the
;; last of them as the student has it.
(define-record-type claim
  (make-claim number subject members written)
  claim?
  (number claim-number)
  (subject claim-subject)
  (members claim-members)
  (written claim-written))

;;; Reading

(define (lines-of working)
  (cond ((string? working) (lines-of (string-split working "\n")))
        ((list? working) (map (lambda (line) (if (string? line) (mathematics line) line)) working))
        (else (error "check-working: expected a list of lines, got" working))))

;; LINE without the number or the arrow before it, and without a remark such as (chain rule).
(define (mathematics line)
  (let* ((pieces (string-split (string-trim line) " "))
         (marker? (or (member (car pieces) '("⇒" "=>" "→" "->" "⟹" "∴"))
                      (and (pair? (cdr pieces)) (numbering? (car pieces)))))
         (text (if marker? (string-join (cdr pieces) " ") line))
         (bracket (last (cons 0 (string-search-all " (" text)))))
    (cond ((remark? text) "")
          ((remark? (string-copy text bracket)) (substring text 0 bracket))
          (else text))))

(define (numbering? text)
  (let ((parts (runs text)))
    (and (= (length parts) 2) (string->number (first parts)) (member (second parts) '("." ")")))))

(define (remark? text)
  (and (every (lambda (c) (or (char-alphabetic? c) (string-index " .,:()" c))) (string->list text))
       (any (lambda (word) (member word '("rule" "simplify" "simplifying" "factor" "factoring")))
            (words text))))

;; (number continues? item) for each item of LINES.
(define (read-lines lines known)
  (define (entries line number)
    (map (lambda (item)
           (list number (and (string? line) (string-prefix? "=" (string-trim line))) item))
         (guard (fault ((and (error-object? fault) (string? line)
                             (not (equal? (with-fractions-bracketed line) line)))
                        (line-items (with-fractions-bracketed line) number known)))
           (line-items line number known))))
  (let ((found (append-map entries lines (iota (length lines) 1))))
    (if (null? found) (error "check-working: expected a list of lines, got" lines) found)))

(define (line-items line number known)
  (guard (fault ((error-object? fault)
                 (line-error number (condition/report-string fault))))
    (check-text line)
    (let ((items (if (and (string? line) (string-null? (string-trim line)))
                     '()
                     (refuse-words (read-answer line #f) known))))
      (when (and (memq 'd (symbols-in items)) (not (memq 'd known)))
        (error "write a derivative, such as dy/dx, in place of dy and dx apart"))
      items)))

(define (line-error number message . irritants)
  (apply error (string "check-working: line " number ": " message) irritants))

(define (claims-in entries f x)
  (let* ((definitions (filter-map (lambda (entry) (definition (third entry) f x)) entries))
         (letters (if (assq 'g definitions) definitions (alist-delete 'f definitions)))
         (goal `(derivative ,f ,x))
         (region (where-real f x))
         (meant (lambda (e) (resolved e (delete-duplicates letters same-letter?) f x))))
    (reverse
     (fold (lambda (entry claims)
             (let* ((item (third entry))
                    (members (map meant (if (call-of? '= item) (operands item) (list item))))
                    (claim (lambda (subject members)
                             (make-claim (first entry) subject members (final-member item)))))
               (when (any (lambda (e) (or (condition? e) (interval? e) (special-value? e))) members)
                 (line-error (first entry) "expected an expression, got" item))
               (cons (cond ((and (second entry) (pair? claims)
                                 (alike? (claim-subject (car claims)) (car members) region))
                            (claim (claim-subject (car claims)) members))
                           ((and (null? claims) (pair? (cdr entries)) (null? (cdr members))
                                 (alike? f (car members) region))
                            (claim f members))
                           ((or (second entry) (null? (cdr members))) (claim goal members))
                           (else (claim (car members) (cdr members))))
                     claims)))
           '() entries))))

(define (same-letter? a b) (eq? (car a) (car b)))

;; (letter . expression), if ITEM gives a new letter its meaning.
(define (definition item f x)
  (and-let* (((call-of? '= item))
             (left (second item))
             (letter (if (undefined-call? left) (operator left) left))
             ((variable? letter))
             ((not (unprimed letter)))
             ((not (memq letter (cons* x 'y (symbols-in f)))))
             ((not (memq letter (symbols-in (third item))))))
    (cons letter (third item))))

;; E in terms of X alone. y and f name the function F, and so does any other letter whose
;; derivative is spoken of but that has no meaning of its own.
(define (resolved e letters f x)
  (define (own? name) (memq name (cons x (symbols-in f))))
  (define (meaning name)
    (cond ((assq name letters)
           => (lambda (entry) (resolved (cdr entry) (alist-delete name letters) f x)))
          (else (and (memq name '(y f)) (not (own? name)) f))))
  (define (function e)
    (let ((name (if (undefined-call? e) (operator e) e)))
      (or (and (variable? name) (not (or (own? name) (meaning name) (unprimed name))) f)
          (resolve e))))
  (define (resolve e)
    (cond ((symbol? e) (if-let (name (unprimed e))
                         `(derivative ,(function name) ,x)
                         (or (meaning e) e)))
          ((not (pair? e)) e)
          ((and (call-of? 'derivative e) (not (binding? e)))
           (let ((slope `(derivative ,(function (second e)) ,x)))
             (if-let (inner (meaning (third e))) `(/ ,slope (derivative ,inner ,x))
               (if (eq? (third e) x) slope e))))
          ((and (undefined-call? e) (meaning (operator e)))
           => (lambda (formula) (replaced formula x (resolve (second e)))))
          (else (cons (operator e) (map resolve (operands e))))))
  (resolve e))

;;; Marking

(define (mark-claims claims f x)
  (let* ((goal `(derivative ,f ,x))
         (region (where-real f x goal)))
    ;; LATEST has the last right form of each subject.
    (let next ((claims claims) (members (claim-members (car claims))) (latest '()) (sure? #t))
      (let* ((claim (car claims))
             (subject (claim-subject claim)))
        (cond ((pair? members)
               (let ((outcome (compare subject (car members) region)))
                 (if (list? outcome)
                     (on-line claim
                              (slip-in (car members) (form-before subject latest x region) subject
                                       outcome x region)
                              (follow-through (car members) claim (cdr claims) goal x region))
                     (next claims (cdr members) (alist-cons subject (car members) latest)
                           (and sure? outcome)))))
              ((pair? (cdr claims)) (next (cdr claims) (claim-members (cadr claims)) latest sure?))
              (else (mark-ending claim goal region sure?)))))))

;; What the student was working from: the last form of SUBJECT, or the last line differentiated.
(define (form-before subject latest x region)
  (cond ((assoc subject latest) => cdr)
        ((and (pair? latest) (alike? subject `(derivative ,(cdar latest) ,x) region))
         `(derivative ,(cdar latest) ,x))
        (else subject)))

(define (on-line claim mark . remarks)
  (append (apply with-remark mark remarks) (list (claim-number claim))))

(define (mark-ending claim goal region sure?)
  (let* ((answer (last (claim-members claim)))
         (outcome (compare goal answer region)))
    (cond ((or (list? outcome) (work-left answer) (not (equal? answer (claim-written claim)))
               (equal? (claim-subject claim) (second goal)))
           (on-line claim (incorrect 'unfinished "So far so good, but the derivative is not yet "
                                     "worked out in terms of " (third goal) ".")))
          ((and sure? outcome) (correct))
          (else (unsettled)))))

;; The mark for WRONG, which follows the right BEFORE, and differs from SUBJECT at the POINT.
(define (slip-in wrong before subject point x region)
  (define (makes? slip) (any (lambda (e) (alike? e wrong region)) (slip before)))
  (define (with-evidence mark)
    (with-remark mark (evidence point "the right value" subject "this line" wrong)))
  (cond ((not (work-left before))
         (with-evidence
          (if-let (slip (find (lambda (slip) (makes? (third slip))) slips-of-algebra))
            (incorrect (first slip) (second slip))
            (incorrect 'algebra "This is not equal to " before "."))))
        (((mistake-finder before x region) wrong) => with-evidence)
        ((and (call-of? 'derivative subject)
              (find incorrect? (list ((derivative-judge (second subject) (list x)) wrong)))))
        (else (with-evidence (incorrect 'unknown)))))

;; What is to be said of the LATER claims, given that the CLAIM went WRONG.
(define (follow-through wrong claim later goal x region)
  (let* ((subject (claim-subject claim))
         (carried (cond ((equal? subject goal) wrong)
                        ((equal? subject (second goal)) `(derivative ,wrong ,x))
                        ((and (call-of? '/ subject) (equal? (second subject) goal))
                         `(* ,wrong ,(third subject)))
                        ((and (call-of? 'derivative subject)
                              (member (second subject) (subjects-in goal x)))
                         (worked-out goal x (only-at (second subject) wrong)))
                        (else #f)))
         (sequel (filter (lambda (claim)
                           (and carried
                                (equal? (claim-subject claim) goal)
                                (or (equal? subject goal)
                                    (not (work-left (last (claim-members claim)))))))
                         later))
         (outcomes (map (lambda (claim) (compare carried (last (claim-members claim)) region))
                        sequel)))
    (cond ((null? sequel) "")
          ((equal? (delete-duplicates outcomes) '(equal)) "The later lines follow from it.")
          ((list-index list? outcomes)
           => (lambda (index)
                (let ((claim (list-ref sequel index)))
                  (string "Line " (claim-number claim) " does not follow from it"
                          (if (eq? (compare goal (last (claim-members claim)) region) 'equal)
                              ", but is right."
                              ", and is wrong too.")))))
          (else "Whether the later lines follow from it is undecided."))))
