;;; Tokens, and a reader's place among them: the tools of the grammar in expression/reading.
;;;
;;; A token remembers where it stood, so that an error can point at it and a reader can see spaces.
;;; The file stands apart so that `peek`, `fail` and their like do not come with every import of
;;; (calculisp expression).

(define-library (calculisp base tokens)
  (export set-in-bars! make-token mark? token-kind token-value opening? closing? char-at digit?
          space? latin? skip spelled-at? latex? make-input in-bars? read-primary peek input-tokens
          next-start token-start next-kind? next-mark? next-name? touching? input-position after
          ahead? after-closing depth-change a-name a-number set-input-tokens! token-end accept!
          expect! expected advance-to! text-since input-text syntax-fault fail-at fail
          describe-next ambiguous take-token! moved-token))

;; KIND is number, name, quoted (a name in backquotes), function, mark or end. The value of a mark
;; is a character such as + or (, or a symbol for a word such as `or`.
(define-record-type token
  (make-token kind value start end)
  token?
  (kind token-kind)
  (value token-value)
  (start token-start)
  (end token-end))

(define (among-marks? token marks)
  (and (eq? (token-kind token) 'mark) (memv (token-value token) marks)))

(define (mark? token . marks) (among-marks? token marks))

(define (opening? token) (among-marks? token '(#\( #\[ #\{)))
(define (closing? token) (among-marks? token '(#\) #\] #\})))

(define (moved-token token start end)
  (make-token (token-kind token) (token-value token) start end))

;;; Characters

(define (char-at text index)
  (and (>= index 0) (< index (string-length text)) (string-ref text index)))

(define (between? low c high) (and (char<=? low c) (char<=? c high)))
(define (digit? c) (and c (between? #\0 c #\9)))
(define (space? c) (and c (char-whitespace? c)))
(define (latin? c) (and c (or (between? #\a c #\z) (between? #\A c #\Z))))

;; The first position from INDEX on whose character fails KEEP?.
(define (skip keep? text index)
  (if (keep? (char-at text index)) (skip keep? text (+ index 1)) index))

(define (spelled-at? part text index)
  (and (eqv? (char-at text index) (string-ref part 0))
       (string=? part (substring text index (min (string-length text)
                                                 (+ index (string-length part)))))))

(define (latex? text) (string-contains text "\\"))

;;; The input

(define-record-type input
  (make-input text tokens position in-bars? primary-reader)
  input?
  (text input-text)
  (tokens input-tokens set-input-tokens!)
  (position input-position set-position!)       ; where the last token taken ended
  (in-bars? in-bars? set-in-bars!)              ; whether the next | closes an absolute value
  (primary-reader primary-reader))              ; the grammar is a circle, which this closes

(define (read-primary in) ((primary-reader in) in))

(define (peek in) (car (input-tokens in)))
(define (next-start in) (token-start (peek in)))
(define (next-kind? in . kinds) (memq (token-kind (peek in)) kinds))
(define (next-mark? in . marks) (among-marks? (peek in) marks))
(define (next-name? in . names) (and (next-kind? in 'name) (memq (token-value (peek in)) names)))
(define (touching? in) (= (input-position in) (next-start in)))

;; If TOKENS begin as the PATTERNS say, the rest of them. A pattern is a token's value, a list of
;; such, or a test of the token.
(define (after tokens . patterns) (after-patterns tokens patterns))
(define (ahead? in . patterns) (after-patterns (input-tokens in) patterns))

(define (after-patterns tokens patterns)
  (cond ((null? patterns) tokens)
        ((or (null? tokens) (eq? (token-kind (car tokens)) 'end)) #f)
        (else (and (fits? (car patterns) (car tokens))
                   (after-patterns (cdr tokens) (cdr patterns))))))

(define (fits? pattern token)
  (cond ((procedure? pattern) (pattern token))
        ((pair? pattern) (memv (token-value token) pattern))
        (else (eqv? (token-value token) pattern))))

;; The tokens after the bracket that closes those that TOKENS are inside; or the last, `end`.
(define (after-closing tokens)
  (let loop ((tokens tokens) (depth 1))
    (if (or (= depth 0) (null? (cdr tokens)))
        tokens
        (loop (cdr tokens) (+ depth (depth-change (car tokens)))))))

(define (depth-change token) (cond ((opening? token) 1) ((closing? token) -1) (else 0)))

(define (a-name token) (and (memq (token-kind token) '(name quoted)) (symbol? (token-value token))))
(define (a-number token) (eq? (token-kind token) 'number))

(define (take-token! in)
  (let ((token (peek in)))
    (set-input-tokens! in (cdr (input-tokens in)))
    (set-position! in (token-end token))
    (token-value token)))

(define (accept! in . marks)
  (and (among-marks? (peek in) marks) (take-token! in)))

(define (expect! in mark)
  (or (accept! in mark) (expected in (string mark))))

;; Takes the tokens before REST, which is a tail of the input.
(define (advance-to! in rest)
  (unless (eq? (input-tokens in) rest)
    (take-token! in)
    (advance-to! in rest)))

(define (text-since in start)
  (substring (input-text in) start (max start (input-position in))))

;;; Errors

;; Raises an error that points at position INDEX of TEXT.
(define (syntax-fault text index . phrases)
  (let* ((from (max 0 (- index 40)))
         (excerpt (substring text from (min (string-length text) (+ index 30)))))
    (error (string "parse: column " (+ index 1) ": " (apply string phrases)
                   "\n  " (string-map (lambda (c) (if (char<? c #\space) #\space c)) excerpt)
                   "\n  " (make-string (- index from) #\space) "^"))))

(define (fail-at in index . phrases) (apply syntax-fault (input-text in) index phrases))
(define (fail in . phrases) (apply fail-at in (next-start in) phrases))
(define (expected in what) (fail in "expected " what ", found " (describe-next in)))

(define (describe-next in)
  (cond ((next-kind? in 'end) "the end of the text")
        ((= (next-start in) (token-end (peek in))) (string (token-value (peek in))))
        (else (substring (input-text in) (next-start in) (token-end (peek in))))))

;; The text from START to here is LEFT, an operator, MIDDLE and RIGHT, and MIDDLE could belong to
;; either side. CUT is where MIDDLE starts and JOINT where it ends.
(define (ambiguous in start cut joint)
  (let ((left (substring (input-text in) start cut))
        (middle (substring (input-text in) cut (max cut joint)))
        (right (text-since in joint)))
    (fail-at in joint "ambiguous: write (" left middle ")" right " or " left "(" middle right ")")))
