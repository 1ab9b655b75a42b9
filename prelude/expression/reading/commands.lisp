;;; The commands of LaTeX to tokens, as textbooks, MathQuill and `latex` write them.

(define-library (calculisp expression reading commands)
  (import (calculisp base list-tools) (calculisp base tokens) (calculisp expression reading names)
          (calculisp expression reading words))
  (export scan-command refuse-lost-command))

;; Each mark, with the commands that stand for it. A `space` is dropped.
(define marks
  '((#\* "cdot" "times" "ast" "cdotp") (#\/ "div") (#\± "pm") (#\∓ "mp") (#\' "prime")
    (#\° "circ" "degree") (#\< "lt") (#\> "gt") (#\≤ "le" "leq" "leqslant")
    (#\≥ "ge" "geq" "geqslant") (#\≠ "ne" "neq") (#\≈ "approx") (#\∈ "in") (#\∪ "cup")
    (#\∖ "setminus" "backslash") (#\∅ "emptyset" "varnothing") (#\∧ "land" "wedge")
    (#\∨ "lor" "vee") (#\→ "to" "rightarrow" "longrightarrow") (#\∫ "int" "intop") (#\∑ "sum")
    (#\∏ "prod") (#\∂ "partial") (lim "lim") (radical "sqrt") (binomial "binom" "dbinom" "tbinom")
    (fraction "frac" "dfrac" "tfrac" "cfrac") (#\{ "{" "lbrace") (#\} "}" "rbrace")
    (#\[ "lbrack") (#\] "rbrack") (#\| "vert" "mid") (open-bar "lvert") (close-bar "rvert")
    (#\⌊ "lfloor") (#\⌋ "rfloor") (#\⌈ "lceil") (#\⌉ "rceil") (#\⟨ "langle") (#\⟩ "rangle")
    (#\; "\\") (#\: "colon")
    (space " " "," ";" ":" "!" "quad" "qquad" "thinspace" "displaystyle" "textstyle" "limits"
           "nolimits" "boxed" "middle")))

(define sizes
  '("left" "right" "big" "Big" "bigg" "Bigg" "bigl" "Bigl" "biggl" "Biggl" "bigr" "Bigr" "biggr"
    "Biggr"))

(define fonts '("text" "textrm" "mathrm" "mbox" "operatorname" "mathit" "mathbb"))

(define (mark-named command)
  (and-let* ((entry (find (lambda (entry) (member command (cdr entry))) marks)))
    (car entry)))

(define (command-end text start)
  (if (latin? (char-at text (+ start 1)))
      (skip latin? text (+ start 1))
      (min (+ start 2) (string-length text))))

;; The tokens of the command at START. (tokens-between from to) reads the text inside a group.
(define (scan-command text start tokens-between)
  (let* ((end (command-end text start))
         (command (substring text (+ start 1) end))
         (letter (if (string-prefix? "var" command) (string-copy command 3) command)))
    (define (one kind value) (list (make-token kind value start end)))
    (cond ((mark-named command) => (lambda (mark) (one 'mark mark)))
          ((member command sizes) (list (scan-bracket command text start end)))
          ((member command fonts) (scan-font command text start end tokens-between))
          ((member command '("begin" "end")) (list (scan-environment command text start end)))
          ((string=? command "infty") (one 'number +inf.0))
          ((and (parenthesis-at? text end) (function-whose 'latex (substring text start end)))
           => (lambda (name) (one 'function name)))
          ((greek-letter letter) (list (name-token 'name letter text start end #t)))
          ((function-named command) => (lambda (name) (one 'function name)))
          ((readings-of command)
           => (lambda (readings) (syntax-fault text start "ambiguous: write " readings)))
          (else (syntax-fault text start "unknown command \\" command)))))

;; \left( is one token, so that it touches the f of f\left(x\right).
(define (scan-bracket size text start end)
  (let* ((from (skip space? text end))
         (c (char-at text from))
         (to (if (eqv? c #\\) (command-end text from) (+ from 1)))
         (mark (if (eqv? c #\\) (mark-named (substring text (+ from 1) to)) c)))
    (define (token mark (to to)) (make-token 'mark mark start to))
    (cond ((eqv? mark #\.) (token 'space))
          ((memv mark '(#\( #\) #\[ #\] #\{ #\} #\⌊ #\⌋ #\⌈ #\⌉ #\⟨ #\⟩ open-bar)) (token mark))
          ((not (memv mark '(#\| close-bar)))
           (syntax-fault text start "expected a bracket after \\" size))
          ((eqv? (char-at text to) #\_) (token 'at (+ to 1)))
          ((or (string=? size "left") (string-suffix? "l" size)) (token 'open-bar))
          ((or (string=? size "right") (string-suffix? "r" size)) (token 'close-bar))
          (else (token mark)))))

(define (braces-after command text start end)
  (let ((from (skip space? text end)))
    (unless (eqv? (char-at text from) #\{)
      (syntax-fault text start "expected { after \\" command))
    (values from (group-end text from))))

(define (scan-environment command text start end)
  (receive (from to) (braces-after command text start end)
    (unless (member (substring text from to) '("{cases}" "{dcases}"))
      (syntax-fault text start "only the environment cases is an expression"))
    (make-token 'mark (if (string=? command "begin") #\{ #\}) start to)))

;; Upright letters that are constants.
(define upright-constants '(("i" . +i) ("gamma" . euler-gamma) ("G" . catalan)))

(define (scan-font font text start end tokens-between)
  (receive (from to) (braces-after font text start end)
    (let* ((group (substring text from to))
           (word (without-markup group))
           (operator? (string=? font "operatorname")))
      (define (one kind value) (list (make-token kind value start to)))
      (cond ((string=? font "mathbb")
             (if (string=? word "R") (one 'mark #\ℝ) (syntax-fault text start "unknown set " word)))
            ((string=? word "") (one 'mark 'space))
            ((string=? font "mathit") (list (name-token 'quoted word text start to #t)))
            ((lookup word upright-constants) => (lambda (constant) (one 'quoted constant)))
            ((and operator? (string=? word "Li")) (one 'function 'polylog))
            ((and (or operator? (> (string-length word) 1))
                  (or (function-named word) (and operator? (function-whose 'name word))))
             => (lambda (name) (one 'function name)))
            ((readings-of word)
             => (lambda (readings) (syntax-fault text start "ambiguous: write " readings)))
            (operator? (one 'quoted (string->symbol word)))
            (else (stretched (tokens-between (+ from 1) (- to 1)) start to))))))

;; TOKENS, made to fill the text from START to END.
(define (stretched tokens start end)
  (cond ((null? tokens) (list (make-token 'mark 'space start end)))
        ((null? (cdr tokens)) (list (moved-token (car tokens) start end)))
        (else (cons (moved-token (car tokens) start (token-end (car tokens)))
                    (stretched (cdr tokens) (token-start (cadr tokens)) end)))))

;;; In a string of Lisp or Python, the \t of "\tan x" is a tab.

(define escapes
  '((#\tab . "t") (#\newline . "n") (#\return . "r") (#\x7 . "a") (#\x8 . "b") (#\xb . "v")
    (#\xc . "f")))

(define (refuse-lost-command text index)
  (and-let* ((letter (lookup (char-at text index) escapes))
             (command (string letter (substring text (+ index 1) (skip latin? text (+ index 1)))))
             ((> (string-length command) 1))
             ((or (mark-named command) (member command sizes) (member command fonts)
                  (greek-letter command) (function-named command)))
             ;; A new line may well start with e^x or u.
             ((not (and (member command '("ne" "nu"))
                        (not (space? (char-at text (+ index 2))))
                        (not (digit? (char-at text (+ index 2))))))))
    (syntax-fault text index "a string needs two backslashes: write \\\\" command)))
