;;; Gathering the terms of an answer.
;;;
;;; Terms that hold the same functions are joined into one fraction, and common factors are brought
;;; out, where that is clearly shorter. The size thresholds are matters of taste: what is shorter
;;; than about a dozen symbols is left as it is.

(define-library (calculisp integrate finishing gathering)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify)
          (calculisp integrate finishing terms))
  (export gathered))

(define (gathered summands x)
  (let ((merged (merge-like-terms summands x)))
    (define (over coefficient?)
      (with-common-factors (aligned (gathered-over merged x (lambda (e) (coefficient? e x))))))
    (let ((best (over rational-in?)))
      (if (and (contains-operator? best trigonometric-functions)
               (> (printed-size best) 24)
               (any (lambda (term) (any trigonometric? (kernels-in term x))) merged))
          (clearly-smaller (over periodic-or-rational?) best)
          best))))

(define (trigonometric? call) (memq (operator call) trigonometric-functions))

(define (periodic-or-rational? e x) (every trigonometric? (kernels-in e x)))

;; The plain FORM is easier to read, so a CANDIDATE must earn its place.
(define (clearly-smaller candidate form)
  (let ((size (printed-size form)))
    (if (and candidate (< (printed-size candidate) (- size (min (/ size 8) 5))))
        candidate
        form)))

;; Add the constant coefficients of terms that are otherwise the same.
(define (merge-like-terms summands x)
  (filter-map (lambda (entry)
                (let ((c (tidy-coefficient (cdr entry))))
                  (and (not (eqv? c 0)) (mul c (car entry)))))
              (collect-terms summands (lambda (factor) (free-of? factor x)))))

(define (tidy-coefficient c)
  (if (has-sum-factor? c)
      (with-best-signs (tidy-constant c))
      c))

;; The list of the sums of terms that differ only in factors that pass COEFFICIENT?.
(define (gathered-over summands x coefficient?)
  (define (key term) (mul-all (filter-map (lambda (u) (essence u coefficient?)) (factors term))))
  (append-map (lambda (group) (terms (tidy-group (car group) (cdr group) x)))
              (group-by key summands)))

;; What is left of FACTOR when whole powers of coefficients are taken away, or #f.
(define (essence factor coefficient?)
  (cond ((coefficient? factor) #f)
        ((and (power? factor) (coefficient? (base factor)))
         (let* ((n (exponent factor))
                (number (if (number? n) n (or (find number? (terms n)) 0))))
           (pow (base factor) (sub n (floor number)))))
        (else factor)))

(define (tidy-group key summands x)
  (if (and (null? (cdr summands)) (plain-term? (car summands)))
      (car summands)
      (let ((plain (add-all summands)))
        (receive (polynomial fractions) (partition (lambda (u) (polynomial-in? u x)) summands)
          (cond ((null? fractions)      ; a polynomial reads best as a sum of powers
                 (let ((product (and (not (short? plain)) (as-one-fraction key summands x))))
                   (if (and product (< (+ (printed-size product) 2) (* 2/3 (printed-size plain))))
                       product
                       plain)))
                ((null? polynomial) (smallest (as-one-fraction key summands x) plain))
                (else (clearly-smaller (as-one-fraction key summands x)
                                       (add (tidy-group key polynomial x)
                                            (tidy-group key fractions x)))))))))

;; A term is short, or has no sum that could be factored or cancelled.
(define (plain-term? term)
  (let ((sums (filter (lambda (factor) (sum? (base factor))) (factors term))))
    (or (null? sums)
        (and (null? (cdr sums)) (non-integer-power? (car sums)) (not (constant? (car sums))))
        (short? term))))

(define (short? e) (< (printed-size e) 12))

;; The SUMMANDS as one fraction times KEY, or #f if that is too much work.
(define (as-one-fraction key summands x)
  (let* ((coefficients (each-over key summands))
         (large (large-powers coefficients))
         (rest (add-all (each-over large coefficients))))
    (and (expandable? rest)
         (< (printed-size rest) 600)
         (with-best-signs (combined-form (expr->rf rest) (mul key large) x)))))

;; Each of the SUMMANDS divided by D.
(define (each-over d summands)
  (if (eqv? d 1)
      summands
      (let ((reciprocal (pow d -1))) (map (lambda (term) (mul term reciprocal)) summands))))

;; The high powers of sums that all the TERMS share. They are not to be multiplied out.
(define (large-powers summands)
  (mul-all (filter-map (lambda (factor)
                         (and (integer-power? factor)
                              (sum? (base factor))
                              (let ((least (apply min (map (lambda (term)
                                                             (exponent-of (base factor) term))
                                                           summands))))
                                (and (> (abs least) 6) (pow (base factor) least)))))
                       (factors (car summands)))))

(define (exponent-of b term)
  (if-let (factor (find (lambda (factor) (same? (base factor) b))
                        (factors (without-numeric-factor term))))
          (if (number? (exponent factor)) (exponent factor) 0)
          0))

;; R times KEY. Factors of R that are bases of powers in KEY join those powers.
(define (combined-form r key x)
  (let absorb ((r r) (powers (filter power? (factors key))) (key key))
    (cond ((eqv? r 0) 0)
          ((null? powers) (mul key (fraction-form r x (eqv? key 1))))
          (else
           (let* ((b (base (car powers)))
                  (p (and (sum? b) (not (free-of? b x)) (expandable? b) (expr->rf b))))
             (cond ((not (and p (rf-polynomial? p))) (absorb r (cdr powers) key))
                   ((rf-polynomial? (/ (rf-numerator r) p)) (absorb (/ r p) powers (mul key b)))
                   ((rf-polynomial? (/ (rf-denominator r) p)) (absorb (* r p) powers (div key b)))
                   (else (absorb r (cdr powers) key))))))))

;; The shortest form of R. If it stands ALONE, its constant term does not matter.
(define (fraction-form r x alone?)
  (let* ((top (rf-numerator r))
         (bottom (rf-denominator r))
         (constant (if (and alone? (rf-free? r (remove symbol? (rf-kernels r))))
                       (rf-coefficient (rf-quotient top bottom x) x 0)
                       0)))
    (smallest (and (not (eqv? constant 0)) (rf->tidy (- r constant)))
              (rf->tidy r)
              (and (> (length (rf-kernels top)) 1)
                   (> (rf-size top) 4)
                   (div (rf->collected top x) (rf->tidy bottom))))))

;;; Common factors

;; The SUMMANDS with b - a turned round wherever an earlier one has a - b.
(define (aligned summands)
  (let ((seen '()))
    (define (align factor)
      (let ((b (base factor)))
        (cond ((not (sum? b)) factor)
              ((and (exact-integer? (exponent factor)) (pair? seen) (member (neg b) seen))
               (mul (expt -1 (exponent factor)) (pow (neg b) (exponent factor))))
              (else (set! seen (cons b seen)) factor))))
    (map (lambda (term) (if (product? term) (map-operands align term) (align term))) summands)))

;; The sum of the SUMMANDS, with the factor that saves most brought out, again and again.
(define (with-common-factors summands)
  (let ((plain (add-all summands)))
    (if (or (not (sum? plain)) (> (length summands) 40) (short? plain))
        plain
        (let ((whole (clearly-smaller (brought-out summands) plain)))
          (if-let (factor (and (eq? whole plain) (best-shared-factor summands)))
            (receive (with without)
                (partition (lambda (term) (member factor (factors term))) summands)
              (if (null? without)
                  plain
                  (clearly-smaller (add (brought-out with) (with-common-factors without)) plain)))
            whole)))))

;; The SUMMANDS as what they all share times a sum; #f if they share no more than a number.
(define (brought-out summands)
  (let ((shared (mul-all (filter-map (lambda (factor) (shared-power factor summands))
                                     (factors (without-numeric-factor (car summands)))))))
    (and (not (eqv? shared 1))
         (let* ((numbers (map numeric-factor summands))
                (common (mul (if (every negative? numbers) -1 1) (rational-gcd numbers) shared)))
           (mul common (with-common-factors (each-over common summands)))))))

;; The highest power of FACTOR's base that each of the SUMMANDS holds, or #f.
(define (shared-power factor summands)
  (let ((n (exponent factor)))
    (if (number? n)
        (let ((exponents (map (lambda (term) (exponent-of (base factor) term)) summands)))
          (and (every (lambda (m) (and (positive? (* m n)) (integer? (- m n)))) exponents)
               (pow (base factor) (apply (if (positive? n) min max) exponents))))
        (and (every (lambda (term) (member factor (factors term))) summands) factor))))

;; The factor whose repetition in the SUMMANDS costs most symbols, or #f.
(define (best-shared-factor summands)
  (let next ((candidates (delete-duplicates (remove number? (append-map factors summands))))
             (best #f)
             (best-saving 3))
    (if (null? candidates)
        best
        (let* ((factor (car candidates))
               (holders (count (lambda (term) (member factor (factors term))) summands))
               (saving (* (printed-size factor) (- holders 1))))
          (if (> saving best-saving)
              (next (cdr candidates) factor saving)
              (next (cdr candidates) best best-saving))))))
