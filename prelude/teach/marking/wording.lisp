;;; The words around the mathematics of an answer.
;;;
;;; Students write "Critical points: x = 1, 2" and "3 m/s". Such words are taken out before the
;;; reader sees the text, since it would take them for products of letters.

(define-library (calculisp teach marking wording)
  (import (calculisp expression) (calculisp teach marking answers)
          (calculisp teach marking compare))
  (export read-answer without-idle-words words runs refuse-words without-unit without-brackets
          with-fractions-bracketed read-set idle-word? refuse-contrary-words reworded))

;; The items of ANSWER. If SEVERAL? are expected, a comma parts them.
(define (read-answer answer several?)
  (if (string? answer)
      (let* ((plain (without-idle-words (without-subject (without-remarks (in-symbols answer)))))
             (said (words plain)))
        (cond ((assoc said phrases member) => cdr)
              ((or (string-null? (string-trim plain)) (member "all" said))
               (read-items answer several?))
              (else (read-items plain several?))))
      (read-items answer several?)))

;; The same for a set of values of X, from which some may be taken: "x > 0 except 1".
(define (read-set text x)
  (let ((parts (append-map (lambda (part) (string-split part "\\ {"))
                           (string-split text "except"))))
    (append (read-answer (car parts) #t)
            (append-map (lambda (part)
                          (map (lambda (item) `(!= ,x ,(final-member item)))
                               (read-answer (string-replace-all part "}" "") #t)))
                        (cdr parts)))))

(define phrases
  '(((("no") ("no" "solutions") ("no" "roots") ("no" "extrema")))
    ((("not" "differentiable") ("no" "derivative") ("not" "defined") ("does" "not" "converge")
      ("does" "not" "exist") ("diverges"))
     undefined)))

;; TEXT with each of the OLDS replaced, in turn, by its one of NEWS.
(define (reworded text olds news)
  (fold (lambda (old new text) (string-replace-all text old new)) text olds news))

(define (in-symbols text)
  (reworded text '("negative inf" "minus inf") '("        -inf" "     -inf")))

;; TEXT without an opening such as "The limit is". A bare "derivative" is no idle word, or "the
;; derivative of e^x" would answer its own question.
(define (without-subject text)
  (let* ((pieces (string-split text " "))
         (rest (drop-while (lambda (piece)
                             (member piece '("" "the" "it" "converges," "convergent,") string-ci=?))
                           pieces))
         (opens? (lambda (pieces . choices)
                   (and (pair? pieces) (member (car pieces) choices string-ci=?))))
         (rest (if (and (opens? rest "derivative" "integral" "limit" "lim" "sum" "series" "area")
                        (opens? (cdr rest) "is" "=" "does" "converges" "diverges" "diverges."))
                   (cdr rest)
                   rest))
         (rest (if (and (opens? rest "diverges") (opens? (cdr rest) "to")) (cddr rest) rest)))
    (string-pad-left (string-join rest " ") (string-length text))))

;; Such words say what the question has already said.
(define idle-words
  '("the" "is" "are" "there" "has" "it" "of" "only" "value" "values" "point" "points" "number"
    "numbers" "critical" "stationary" "inflection" "inflexion" "local" "relative" "absolute"
    "global" "vertical" "horizontal" "oblique" "slant" "asymptote" "asymptotes" "domain" "answer"
    "slope" "tangent" "normal" "line" "converges" "increasing" "decreasing" "concave" "up" "down"
    "positive" "convergent" "eigenvalues" "eigenvectors"
    "approaches" "on" "let" "so" "then" "where" "therefore" "hence"))

(define (idle-word? word) (member (string-downcase word) idle-words))

;; TEXT with spaces for the idle words. Some are idle only after another, since "at" may be a t.
(define (without-idle-words text)
  (define (idle? piece after-word?)
    (let ((word (string-replace-all piece ":" "")))
      (or (idle-word? word)
          (member word '("VA" "HA"))
          (and after-word? (member word '("at" "to" "for" "" "none," "none;"))))))
  (let loop ((pieces (string-split text " ")) (after-word? #f) (kept '()))
    (cond ((null? pieces) (string-join (reverse kept) " "))
          ((and (equal? (car pieces) "for") (not after-word?))
           (loop (cdr pieces) #f (cons ",  " kept)))
          ((idle? (car pieces) after-word?)
           (loop (cdr pieces) #t (cons (make-string (string-length (car pieces)) #\space) kept)))
          (else (loop (cdr pieces) (member (car pieces) '("and" "or")) (cons (car pieces) kept))))))

;; Idle words are not read, so none may pass that says something else than COMMAND asks.
(define (refuse-contrary-words text command)
  (let* ((said (lset-difference equal? (words text) '("asymptote" "asymptotes" "at" "is" "are")))
         (says? (lambda (phrase) (string-contains (string-join `("" ,@said "") " ")
                                                  (string " " phrase " ")))))
    (and-let* ((entry (assq command contrary-words))
               (phrase (find says? (cddr entry))))
      (error (second entry) phrase))))

(define contrary-words
  '((increasing-intervals "say only where it increases, without" "decreasing")
    (decreasing-intervals "say only where it decreases, without" "increasing")
    (concave-up-intervals "say only where it is concave up, without" "down")
    (concave-down-intervals "say only where it is concave down, without" "up")
    (asymptotes "x = a is vertical and y = b is horizontal, but you have"
                "horizontal x" "ha x" "vertical y" "va y")))

;; The runs of letters and of digits in TEXT, in lower case: Q1_b has q, 1 and b.
(define (words text)
  (filter (lambda (run) (char-alphanumeric? (string-ref run 0))) (runs (string-downcase text))))

;; TEXT cut into runs of letters, runs of digits, and single other characters.
(define (runs text)
  (let split ((characters (string->list text)))
    (if (null? characters)
        '()
        (let ((alike? (or (find (lambda (test) (test (car characters)))
                                (list char-alphabetic? char-numeric?))
                          (constantly #f))))
          (receive (run rest) (span alike? (cdr characters))
            (cons (list->string (cons (car characters) run)) (split rest)))))))

;; A word that is left is no unknown, nor is Ln a function, and a mark for either would be a guess.
(define (refuse-words items known)
  (define (refuse names longest)
    (for-each (lambda (name)
                (let ((text (symbol->string name)))
                  (when (and (> (string-length text) longest)
                             (every char-alphabetic? (string->list text))
                             (not (memq name (append known '(const Const constant))))
                             (not (greek-letter text)))
                    (error "cannot read the word" name))))
              names))
  (let ((parts (append-map (lambda (item) (append-map entries-of (unlabelled item))) items)))
    (refuse (append-map variables (delete 'undefined parts)) 3)
    (refuse (map operator (append-map (lambda (e) (subexpressions undefined-call? e)) parts)) 1))
  items)

;;; Other things that stand around a formula

;; TEXT without a last part such as ", n ∈ Z", ", C ∈ R" or ", no horizontal asymptote".
(define (without-remarks text)
  (let* ((parts (string-split text ","))
         (said (if (pair? (cdr parts)) (words (without-idle-words (last parts))) '())))
    (if (or (member "integer" said)
            (equal? said '("no"))
            (and (pair? said)
                 (member (last said) '("z" "ℤ" "r" "ℝ"))
                 (or (member "in" said) (string-index (last parts) #\∈))))
        (string-join (drop-right parts 1) ",")
        text)))

(define units
  '("m" "cm" "mm" "km" "ft" "in" "mi" "l" "s" "sec" "min" "h" "hr" "mph" "rad" "unit" "units" "per"
    "square" "sq" "2" "3" "²" "³"))

;; TEXT without the unit at its end, unless that could be one of the KNOWN unknowns.
(define (without-unit text known)
  (let ((pieces (string-split (string-trim text) " ")))
    (if (and (pair? (cdr pieces))
             (char-alphabetic? (string-ref (last pieces) 0))
             (lset<= string=? (words (last pieces)) units)
             (not (memq (string->symbol (last pieces)) known)))
        (without-unit (string-join (drop-right pieces 1) " ") known)
        text)))

;; The entries of a vector or a matrix, with commas between them.
(define (without-brackets text)
  (let* ((body (string-trim (last (string-split text "="))))
         (angled? (and (string-prefix? "<" body) (string-suffix? ">" body))))
    (define (spaced text) (string-replace-all text "," ", "))
    (cond (angled? (spaced (substring body 1 (- (string-length body) 1))))
          ((and-let* (((string-prefix? "\\begin{" body))
                      (from (string-index body #\}))
                      (to (string-contains body "\\end{"))
                      ((< from to)))
             (reworded (substring body (+ from 1) to) '("\\\\" "&") '(", " ", "))))
          ((string-prefix? "[[" body)
           (string-map (lambda (c) (if (string-index "[]" c) #\space c)) (spaced body)))
          (else (if (= (length (string-split text "=")) 2) body text)))))

;; TEXT with (2/3)x for 2/3x, which the reader refuses as ambiguous.
(define (with-fractions-bracketed text)
  (define (digits? run) (char-numeric? (string-ref run 0)))
  (let loop ((rest (runs text)) (done '(" ")))
    (cond ((null? rest) (string-join (cdr (reverse done)) ""))
          ((and (member (car done) '(" " "=" "+" "-" "−" "(")) (> (length rest) 3)
                (digits? (first rest)) (equal? (second rest) "/") (digits? (third rest))
                (not (member (fourth rest) '("." "," "^" "!" ")"))))
           (loop (drop rest 3) (cons (string "(" (first rest) "/" (third rest) ")") done)))
          (else (loop (cdr rest) (cons (car rest) done))))))
