;;; Runs of letters to tokens: names with their subscripts, functions, and words of English.

(define-library (calculisp expression reading words)
  (import (calculisp base list-tools) (calculisp base tokens) (calculisp expression reading names))
  (export spoken-words word-letter? scan-word name-token parenthesis-at? greek-token group-end
          without-markup product-of-letters? raised-form lowered-form plain-word? in-plain))

(define (raised-form c) (and c (char>? c #\~) (character-in-form c "super")))
(define (lowered-form c) (and c (char>? c #\~) (character-in-form c "sub")))

;; The small characters of TEXT from START to END, as FORM spells them.
(define (in-plain form text start end)
  (apply string (map form (string->list text start end))))

(define (word-letter? c)
  (or (latin? c)
      (and c (char>? c #\~) (char-alphabetic? c) (not (char=? c #\ℝ))
           (not (or (greek-name c) (raised-form c) (lowered-form c))))))

(define (letter-or-digit? c) (or (word-letter? c) (digit? c)))

(define (scan-word text start latex?)
  (let* ((end (skip word-letter? text start))
         (long-end (skip (lambda (c) (or (letter-or-digit? c) (eqv? c #\_))) text end))
         (word (substring text start end))
         (long-word (substring text start long-end)))
    (cond ((assoc long-word constant-words)
           => (lambda (entry) (list (make-token (cadr entry) (cddr entry) start long-end))))
          ((and (> long-end end) (function-named long-word))
           => (lambda (name) (list (make-token 'function name start long-end))))
          ((keyword word text start end)
           => (lambda (mark) (list (make-token 'mark mark start end))))
          (else (refuse-unclear-word word text start end)
                (name-tokens (names-in text start end latex?) text start latex?)))))

(define constant-words
  '(("oo" number . +inf.0) ("inf" number . +inf.0) ("Inf" number . +inf.0)
    ("infty" number . +inf.0) ("infinity" number . +inf.0) ("Infinity" number . +inf.0)
    ("euler_gamma" name . euler-gamma) ("PI" name . pi) ("DNE" name . undefined)))

;; The mark that WORD stands for, or #f. Most are also products of letters, so they need a space.
(define (keyword word text start end)
  (define (one-of . entries) (lookup (string-downcase word) entries))
  (or (one-of '("lim" . lim) '("otherwise" . else) '("else" . else) '("union" . #\∪))
      (and (member word '("int" "sum" "prod")) (eqv? (char-at text end) #\_)
           (memv (char-at text (+ end 1)) '(#\( #\{ #\0 #\1))
           (one-of '("int" . #\∫) '("sum" . #\∑) '("prod" . #\∏)))
      (and (memv (char-at text (- start 1)) '(#\space #\{ #\) #\] #\, #\&))
           (or (memv (char-at text end) '(#\space #\( #\[))
               (and (latex? text) (not (char-at text end))))
           (not (string=? word "In"))
           (one-of '("or" . #\∨) '("and" . #\∧) '("if" . if) '("for" . if) '("when" . if)
                   '("in" . #\∈)))))

(define (argument-follows? text index)
  (let ((c (char-at text (skip space? text index))))
    (and c (or (char-alphabetic? c) (char-numeric? c) (string-index "([{|^√⁻" c)
               (and (char=? c #\\) (not (any (lambda (command) (spelled-at? command text index))
                                             '("\\right" "\\cdot"))))))))

;; Words of English, by where their operands stand. Elsewhere they are names, as in power t.
(define words-before '("square" "the" "int" "root" "arc" "inverse" "minus"))
(define words-between
  '("times" "plus" "over" "divided" "equals" "power" "mod" "from" "of" "choose"))
(define words-after '("squared" "cubed" "square" "degrees" "deg"))
(define spoken-words (append words-before words-between words-after))

(define (spoken? word text start end)
  (let ((left? (follows-operand? text start))
        (right? (and (space? (char-at text end)) (argument-follows? text end))))
    (or (and right? (member word words-before))
        (and left? right? (member word words-between))
        (and left? (not (eqv? (char-at text end) #\()) (member word words-after)))))

(define (refuse-unclear-word word text start end)
  (define (readings-before-x)
    (and (string-suffix? "x" word) (readings-of (substring word 0 (- end start 1)))))
  (cond ((or (and-let* ((readings (readings-of word)))
               (and (argument-follows? text end) (not (eqv? (char-at text end) #\^)) readings))
             (readings-before-x))
         => (lambda (readings) (syntax-fault text start "ambiguous: write " readings)))
        ((and (string-ci=? word "x") (times-ten? text start))
         (syntax-fault text start "ambiguous: write * for times, or put * after the unknown x"))
        ((and (member word spoken-words) (spoken? word text start end))
         (syntax-fault text start "write a symbol for the word " word ", or `" word
                       "` for an unknown"))))

(define (char-before text index)
  (let ((c (char-at text (- index 1))))
    (if (space? c) (char-before text (- index 1)) c)))

(define (follows-operand? text index)
  (let ((c (char-before text index)))
    (or (letter-or-digit? c) (eqv? c #\)))))

;; The x of 3x10^5.
(define (times-ten? text index)
  (let ((ten (skip space? text (+ index 1))))
    (and (digit? (char-before text index))
         (spelled-at? "10" text ten)
         (or (raised-form (char-at text (+ ten 2)))
             (and (spelled-at? "^" text (+ ten 2)) (not (latin? (char-at text (+ ten 3)))))))))

;;; Names

;; A word that is subscripted, or is called like a function, stays whole unless it holds a
;; known name: vel_0 and foo(x), but xsin(x).
(define (names-in text start end latex?)
  (let* ((word (substring text start end))
         (next (char-at text end))
         (names (split-word word (takes-argument? word text end) latex?)))
    (cond ((and (not latex?) (= (length names) (string-length word) 3) (memv next '(#\( #\_)))
           (list word))
          ((and (eqv? next #\() (unknown-function? names (char-at text (+ end 1))))
           (syntax-fault text start "ambiguous: no function is called " word "; write `" word
                         "` for one of your own, or use * and parentheses"))
          (else names))))

;; sine^x and loge^x are functions of e^x.
(define (takes-argument? word text end)
  (and (argument-follows? text end)
       (not (and (eqv? (char-at text end) #\^)
                 (or (string-suffix? "sine" word) (string-suffix? "loge" word))))))

;; Before a parenthesis, sinx and lnf are a function and its argument, unlike logit and cost(x).
(define (unknown-function? names first-inside)
  (receive (letters rest) (span (lambda (name) (= (string-length name) 1)) (reverse names))
    (and (pair? letters) (pair? rest) (function-named (car rest))
         (not (string=? (car letters) "x"))
         (not (member letters '(("f") ("g") ("e"))))
         (not (and (member letters '(("t") ("y") ("u"))) (not (eqv? first-inside #\x)))))))

(define (name-tokens names text start latex?)
  (let* ((word (car names))
         (end (+ start (string-length word)))
         (function (and (> (string-length word) 1) (function-here word text end))))
    (cons (cond (function (make-token 'function function start end))
                ((null? (cdr names)) (name-token 'name word text start end latex?))
                (else (make-token 'name (string->symbol word) start end)))
          (if (null? (cdr names)) '() (name-tokens (cdr names) text end latex?)))))

;; gamma and Gamma are the function before a parenthesis, and Greek letters elsewhere.
(define (function-here word text end)
  (and (or (not (greek-letter word)) (parenthesis-at? text end))
       (function-meant (if (string=? word "Gamma") "gamma" word) (argument-follows? text end))))

(define (parenthesis-at? text index)
  (any (lambda (opening) (spelled-at? opening text index)) '("(" "\\left(" "{\\left(")))

;; A Greek letter is a name by itself, but for Γ(x) and ζ(x).
(define (greek-token text start latex?)
  (let ((c (string-ref text start)) (end (+ start 1)))
    (if (and (memv c '(#\Γ #\ζ)) (parenthesis-at? text end))
        (make-token 'function (if (char=? c #\Γ) 'gamma 'zeta) start end)
        (name-token 'name (if (char=? c #\π) "pi" (string c)) text start end latex?))))

;; WORD, which ends at END, with any subscript: x1, x₁, x_{1} and v_max. The 2 of e2 is none, nor
;; that of \sum_{k=1}^n2k.
(define (name-token kind word text start end latex?)
  (receive (subscript stop) (if (and (digit? (char-at text end))
                                     (or (member word '("e" "pi"))
                                         (and latex? (eqv? (char-at text (- start 1)) #\^))))
                                (values "" end)
                                (scan-subscript text end latex?))
    (make-token kind (string->symbol (string-append word subscript)) start stop)))

;;; Subscripts. Two values: the end of the name, and the position after it.

(define (scan-subscript text start latex?)
  (define (typeset index stop)
    (values (if (every digit? (string->list index)) index (string-append "_" index)) stop))
  (let ((first (char-at text start)) (second (char-at text (+ start 1))))
    (cond ((lowered-form first)
           (let ((stop (skip lowered-form text start)))
             (typeset (checked-index (in-plain lowered-form text start stop) text start) stop)))
          ((not (eqv? first #\_))
           (let ((stop (skip digit? text start))) (values (substring text start stop) stop)))
          ((eqv? second #\{)
           (let ((stop (group-end text (+ start 1))))
             (typeset (checked-index (without-markup (substring text (+ start 1) stop)) text start)
                      stop)))
          ((not (letter-or-digit? second)) (values "" start))
          ((and latex? (word-letter? second)) (typeset (string second) (+ start 2)))
          (else (let ((stop (subscript-end text (+ start 1) latex?)))
                  (if latex?
                      (typeset (substring text (+ start 1) stop) stop)
                      (receive (rest end) (scan-subscript text stop #f)
                        (values (string-append (substring text start stop) rest) end))))))))

;; A subscript that starts with digits ends with them, as in c_1e^x and v_0t. But v_0x is a
;; component of a vector, and the max of T_1max is a word.
(define (subscript-end text start latex?)
  (let* ((digits-end (skip digit? text start))
         (end (skip letter-or-digit? text start))
         (letters (substring text digits-end end)))
    (if (or (= digits-end start)
            (and (not latex?) (not (eqv? (char-at text end) #\_))
                 (if (member letters '("x" "y" "z"))
                     (string-index "uvVF" (string-ref text (- start 2)))
                     (and (> (string-length letters) 2) (plain-word? letters)))))
        end
        digits-end)))

;; Are these LETTERS free of the names of functions and Greek letters?
(define (plain-word? letters)
  (not (any (lambda (name) (or (function-meant name #f) (greek-letter name)))
            (split-word letters #f #f))))

(define (checked-index index text start)
  (unless (and (not (string=? index ""))
               (every (lambda (c) (or (char-alphabetic? c) (digit? c) (char=? c #\_)))
                      (string->list index)))
    (syntax-fault text start "a subscript may hold only letters and digits"))
  index)

;; The position after the } that matches the { at START.
(define (group-end text start)
  (let loop ((index (+ start 1)) (depth 1))
    (cond ((= depth 0) index)
          ((not (char-at text index)) (syntax-fault text start "this { is never closed"))
          (else (loop (+ index 1)
                      (+ depth (case (string-ref text index) ((#\{) 1) ((#\}) -1) (else 0))))))))

;; The letters that the LaTeX GROUP shows.
(define (without-markup group)
  (fold (lambda (markup text) (string-replace-all text markup ""))
        group
        '("\\mathit" "\\mathrm" "\\text" "\\" "{" "}" " ")))

;; Is WORD read letter by letter, wherever it stands?
(define (product-of-letters? word)
  (hash-table-intern!
   known-products word
   (lambda ()
     (not (or (assoc word constant-words) (member word spoken-words) (readings-of word)
              (keyword word (string " " word " ") 1 (+ (string-length word) 1))
              (< (length (split-word word #t #f)) (string-length word)))))))

(define known-products (make-hash-table))
