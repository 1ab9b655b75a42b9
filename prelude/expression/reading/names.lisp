;;; Names in infix text.
;;;
;;; Students leave out multiplication signs, so a run of letters may hold several names:
;;; "xy" is x y and "xsinx" is x sin x, but "theta" and "speed" are one name each.

(define-library (calculisp expression reading names)
  (import (calculisp base list-tools) (calculisp expression binders)
          (calculisp expression functions))
  (export greek-letter greek-name function-named split-word inverse-function function-meant
          readings-of function-whose))

(define greek-letters
  '(("alpha" . #\α) ("beta" . #\β) ("gamma" . #\γ) ("delta" . #\δ) ("epsilon" . #\ε)
    ("zeta" . #\ζ) ("eta" . #\η) ("theta" . #\θ) ("iota" . #\ι) ("kappa" . #\κ)
    ("lambda" . #\λ) ("mu" . #\μ) ("nu" . #\ν) ("xi" . #\ξ) ("pi" . #\π) ("rho" . #\ρ)
    ("sigma" . #\σ) ("tau" . #\τ) ("upsilon" . #\υ) ("phi" . #\φ) ("chi" . #\χ)
    ("psi" . #\ψ) ("omega" . #\ω) ("Gamma" . #\Γ) ("Delta" . #\Δ) ("Theta" . #\Θ)
    ("Lambda" . #\Λ) ("Xi" . #\Ξ) ("Pi" . #\Π) ("Sigma" . #\Σ) ("Phi" . #\Φ) ("Psi" . #\Ψ)
    ("Omega" . #\Ω)))

;; The character that the string NAME spells out, or #f.
(define (greek-letter name) (lookup name greek-letters))

;; The string that spells out the character LETTER, or #f.
(define (greek-name letter)
  (and-let* ((entry (find (lambda (entry) (char=? (cdr entry) letter)) greek-letters)))
    (car entry)))

;;; Functions

;; Names from other countries and systems. Letters that only look like one, as in v - tg, are
;; told from it by having no argument.
(define foreign-spellings
  '(("tg" . tan) ("ctg" . cot) ("cotg" . cot) ("cotan" . cot) ("ctn" . cot) ("sen" . sin)
    ("senh" . sinh) ("tgh" . tanh) ("ctgh" . coth) ("cotgh" . coth) ("cotanh" . coth)
    ("cth" . coth) ("arsh" . asinh) ("argsh" . asinh) ("argch" . acosh) ("argth" . atanh)
    ("arth" . atanh) ("sine" . sin) ("cosine" . cos) ("tangent" . tan) ("secant" . sec)
    ("cosecant" . csc) ("cotangent" . cot) ("loge" . log) ("binom" . binomial)
    ("nCr" . binomial) ("surd" . root)))

;; These are everyday names of unknowns too, or parts of them, as in xmax.
(define everyday-words '(max min root factorial binomial harmonic zeta sinc piecewise ceiling))

;; The function that WORD spells, or #f. A hyphen would read as a minus sign, so infix text
;; has an underscore in its place: lambert_w. Sin and LN will do for sin and ln.
(define (function-named word)
  (or (listed-function word) (foreign-function word)))

;; SPELLED, made to try a word in lower case too.
(define (in-any-case spelled)
  (lambda (word)
    (or (spelled word)
        (and (or (> (string-length word) 2) (member (string-downcase word) '("ln" "tg")))
             (not (greek-letter word))
             (spelled (string-downcase word))))))

(define listed-function
  (in-any-case
   (lambda (word)
     (let ((name (string->symbol (string-replace-all word "_" "-"))))
       (cond ((known-function? (string->symbol word)) (string->symbol word))
             ((or (known-function? name) (binder? name) (memq name '(sqrt piecewise ceiling)))
              name)
             (else (function-alias name)))))))

(define foreign-function
  (in-any-case
   (lambda (word)
     (define (inverse-after prefix)
       (and-let* (((string-prefix? prefix word))
                  (rest (string-copy word (string-length prefix)))
                  (name (or (listed-function rest) (lookup rest foreign-spellings))))
         (inverse-function name)))
     (or (lookup word foreign-spellings) (any inverse-after '("arc" "arg" "ar" "inv"))))))

(define (inverse-function name)
  (let ((inverse (symbol-append 'a name)))
    (and (known-function? inverse) inverse)))

;; The function that WORD stands for where it is written, or #f.
(define (function-meant word argument-follows?)
  (if argument-follows?
      (function-named word)
      (let ((name (listed-function word)))
        (and (not (memq name everyday-words)) name))))

(define unclear-names
  '(("lg" . "log10(x) or log2(x)") ("ld" . "log2(x) or l*d") ("sh" . "sinh or s*h")
    ("ch" . "cosh or c*h") ("th" . "tanh or t*h") ("sqr" . "sqrt(x) or x^2")
    ("In" . "ln, with a small L, or I*n")))

;; What to write for a WORD, before an argument, that readers take in different ways; or #f.
(define (readings-of word)
  (and-let* ((readings (lookup word unclear-names)))
    (and (not (function-named word)) readings)))

;;; Splitting

;; The names in WORD, a string of letters. In LATEX? text, no word is a name by being long.
(define (split-word word argument-follows? latex?)
  (cond ((not (< 1 (string-length word) longest-split-word)) (list word))
        ((or (function-meant word argument-follows?) (greek-letter word)) (list word))
        ((split-around-names word argument-follows? (if latex? longest-split-word 2)))
        ((<= (string-length word) 3) (map string (string->list word)))
        (else (list word))))

(define longest-split-word 24)

;; WORD as known names with at most MOST-LONE single letters in a row, or #f.
(define (split-around-names word argument-follows? most-lone)
  (let split ((word word) (lone 0))
    (define (split-at end lone)
      (and-let* ((rest (split (string-copy word end) lone)))
        (cons (substring word 0 end) rest)))
    (define (name-ends-at? end)
      (stands-out? (substring word 0 end) (string-copy word end) argument-follows?))
    (cond ((string=? word "") '())
          ((find name-ends-at? (iota (- (string-length word) 1) (string-length word) -1))
           => (lambda (end) (split-at end 0)))
          (else (and (< lone most-lone) (split-at 1 (+ lone 1)))))))

;; Is NAME, before the letters REST, a name? Short ones such as "li", "eta" and "sen" turn up by
;; accident in ordinary words.
(define (stands-out? name rest argument-follows?)
  (or (member name '("ln" "pi"))
      (and (>= (string-length name) 3) (function-meant name #f))
      (and (>= (string-length name) 5) (greek-letter name))
      (and (if (string=? rest "") argument-follows? (string-prefix? "x" rest))
           (not (string=? name "sine"))
           (foreign-function name))))

;; The function that has VALUE for the PROPERTY in the table, or #f.
(define (function-whose property value)
  (find (lambda (name) (equal? (function-property name property) value))
        (functions-with property)))
