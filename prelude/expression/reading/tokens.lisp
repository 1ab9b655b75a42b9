;;; Text to tokens.
;;;
;;; Infix and LaTeX give the same tokens, so they share one grammar and may be mixed.

(define-library (calculisp expression reading tokens)
  (import (calculisp base tokens) (calculisp expression reading commands)
          (calculisp expression reading names) (calculisp expression reading words))
  (export tokenize tokens-between))

;; The tokens of TEXT, the last of kind `end`.
(define (tokenize text)
  (let ((end (string-length text)))
    (with-scripts-settled
     (append (tokens-between text 0 end (latex? text)) (list (make-token 'end #f end end))))))

(define (tokens-between whole-text start end latex?)
  (let ((text (substring whole-text 0 end)))
    (let loop ((index start) (tokens '()))
      (let ((c (char-at text index)))
        (when (and c (char<? c #\space)) (refuse-lost-command text index))
        (cond ((not c) (reverse tokens))
              ((or (space? c) (and latex? (char=? c #\~))) (loop (+ index 1) tokens))
              ((and latex? (digit? c) (after tokens #\^ a-function))      ; \sin^22x is sin²(2x)
               (loop (+ index 1) (cons (scan-number (substring text 0 (+ index 1)) index) tokens)))
              (else (let ((found (scan text index (ends-operand? tokens) latex?)))
                      (loop (token-end (last found))
                            (append-reverse (remove (lambda (token) (mark? token 'space)) found)
                                            tokens)))))))))

(define (a-function token) (eq? (token-kind token) 'function))

(define (ends-operand? tokens)
  (and (pair? tokens)
       (or (memq (token-kind (car tokens)) '(number name quoted function))
           (closing? (car tokens))
           (mark? (car tokens) #\| 'close-bar #\! #\' #\° #\∫))))

;; One or more tokens, from the position START.
(define (scan text start after-operand? latex?)
  (define (one kind value width)
    (list (make-token kind value start (+ start width))))
  (let ((c (string-ref text start)))
    (cond ((or (digit? c) (and (char=? c #\.) (digit? (char-at text (+ start 1)))))
           (list (scan-number text start)))
          ((word-letter? c) (scan-word text start latex?))
          ((char=? c #\\)
           (scan-command text start (lambda (from to) (tokens-between text from to #f))))
          ((char=? c #\`) (list (scan-quoted text start)))
          ((spelled-at? "%i" text start) (one 'quoted +i 2))
          ((long-mark text start after-operand?)
           => (lambda (entry) (one 'mark (cdr entry) (string-length (car entry)))))
          ((string-index marks c) (one 'mark c 1))
          ((char=? c #\&) (one 'mark 'if 1))
          ((char=? c #\∞) (one 'number +inf.0 1))
          ((greek-name c) (list (greek-token text start latex?)))
          ((raised-form c) (scan-raised text start after-operand?))
          ((lowered-form c) (scan-script text start lowered-form #\_ #\( #\)))
          ((character-in-form c "fraction") => (lambda (n) (one 'number (string->number n) 1)))
          (else (syntax-fault text start "unexpected character " c)))))

;;; Marks

(define marks "+-*/^=()[]{}|,;:!'_<>≤≥≠≈±∓°√∛∜∫∑∏∂→∈∪∖∅ℝ⌊⌋⌈⌉⟨⟩∧∨")

(define long-marks
  '(("**" . #\^) ("<=" . #\≤) ("=<" . #\≤) (">=" . #\≥) ("<>" . #\≠) ("=/=" . #\≠) ("/=" . #\≠)
    ("==" . #\=) ("->" . #\→) ("+/-" . #\±) ("-/+" . #\∓) ("|_" . at) ("&&" . #\∧)))

;; x+-1 adds -1, but x = +-1 and 1 +- √2 have two values.
(define (long-mark text start after-operand?)
  (let ((before (char-at text (- start 1))))
    (cond ((not (memv (char-at text (+ start 1)) '(#\* #\= #\< #\> #\/ #\- #\_ #\&))) #f)
          ((spelled-at? "+-" text start)
           (and (or (not after-operand?) (and (space? before) (space? (char-at text (+ start 2)))))
                '("+-" . #\±)))
          ((spelled-at? "!=" text start) (and (not-equal-sign? text start) '("!=" . #\≠)))
          (else (find (lambda (entry) (spelled-at? (car entry) text start)) long-marks)))))

;; x!=1 and n!=0 are inequalities, but 5!=120 and (n+1)!=6 have factorials.
(define (not-equal-sign? text start)
  (define (in-count? c) (and c (string-index "0123456789nkm+-*/()! " c)))
  (let ((before (char-at text (- start 1)))
        (right (string-trim (string-copy text (+ start 2)))))
    (cond ((not (or (digit? before) (memv before '(#\n #\k #\m #\))))) #t)
          ((or (string=? right "0") (string-prefix? "0 " right)) #t)
          ((>= (skip in-count? text 0) start) #f)
          (else (syntax-fault text start "ambiguous: write ! = for a factorial, or ≠")))))

;;; Numbers

(define (scan-number text start)
  (let* ((whole-end (skip digit? text start))
         (digits-end (if (eqv? (char-at text whole-end) #\.)
                         (skip digit? text (+ whole-end 1))
                         whole-end))
         (end (exponent-end text start digits-end))
         (value (string->number (substring text start end))))
    (cond ((eqv? (char-at text end) #\.) (syntax-fault text end "unexpected decimal point"))
          ((out-of-range? value (substring text start digits-end))
           (syntax-fault text start "this decimal is out of range; write it with 10^n"))
          (else (make-token 'number value start end)))))

(define (out-of-range? value digits)
  (or (not value)
      (and (inexact? value)
           (or (infinite? value) (and (zero? value) (not (zero? (string->number digits))))))))

;; Where a number ends whose digits end at INDEX: after the e-5 of 1.5e-5, if there is one.
(define (exponent-end text start index)
  (let* ((signed? (memv (char-at text (+ index 1)) '(#\+ #\-)))
         (first-digit (+ index (if signed? 2 1)))
         (end (skip digit? text first-digit))
         (digits (substring text start index)))
    (cond ((not (and (memv (char-at text index) '(#\e #\E)) (> end first-digit))) index)
          ((and signed? (exact? (string->number digits)) (not (string=? digits "1")))
           (let ((power (substring text (+ index 1) end)))
             (syntax-fault text index "ambiguous: write " digits ".0e" power
                           " for a power of ten, or " digits "*e" power)))
          (else end))))

;;; Raised and lowered characters

;; x² reads as x^(2), but in ⁴√x and 2 ⁴√x the 4 is the index of the root.
(define (scan-raised text start after-operand?)
  (let ((end (skip raised-form text start)))
    (if (and (eqv? (char-at text end) #\√)
             (or (not after-operand?) (space? (char-at text (- start 1)))))
        `(,@(scan-script text start raised-form 'radical #\[ #\])
          ,(make-token 'mark 'space end (+ end 1)))
        (scan-script text start raised-form #\^ #\( #\)))))

;; The MARK, then in brackets the run of characters that have the FORM.
(define (scan-script text start form mark opening closing)
  (let* ((end (skip form text start))
         (translated (string-append (substring text 0 start) (in-plain form text start end))))
    `(,(make-token 'mark mark start start)
      ,(make-token 'mark opening start start)
      ,@(tokens-between translated start end #f)
      ,(make-token 'mark closing end end))))

;; Primes and degree signs are raised already: f^{\prime} is f', and 30^\circ is 30°.
;; MathQuill writes an empty script for a box that was left empty, and Word writes (sin)^2 x.
(define (with-scripts-settled tokens)
  (define (small? token) (mark? token #\' #\°))
  (let loop ((tokens tokens) (done '()))
    (cond ((null? tokens) (reverse done))
          ((after tokens '(#\^ #\_) #\{ #\}) => (lambda (rest) (loop rest done)))
          ((after tokens #\( a-function #\))
           => (lambda (rest) (loop rest (cons (cadr tokens) done))))
          ((after tokens #\^ small?) (loop (cdr tokens) done))
          ((and (after tokens #\^ #\{ small?) (after (drop-while small? (cddr tokens)) #\}))
           => (lambda (rest)
                (let ((end (token-end (find closing? tokens))))
                  (loop rest (fold (lambda (token done)
                                     (cons (moved-token token (token-start (car tokens)) end) done))
                                   done
                                   (take-while small? (cddr tokens)))))))
          (else (loop (cdr tokens) (cons (car tokens) done))))))

;;; Backquotes

;; Any name may stand between backquotes; a backquote inside it is doubled.
(define (scan-quoted text start)
  (let loop ((index (+ start 1)) (chars '()))
    (let ((c (char-at text index)))
      (cond ((not c) (syntax-fault text start "this ` is never closed"))
            ((spelled-at? "``" text index) (loop (+ index 2) (cons c chars)))
            ((char=? c #\`)
             (make-token 'quoted (string->symbol (list->string (reverse chars))) start (+ index 1)))
            (else (loop (+ index 1) (cons c chars)))))))

