;;; The comma between two digits: 1,5 may be a decimal, a list of two, or a slip for a thousand.

(define-library (calculisp expression reading commas)
  (import (calculisp base tokens) (calculisp expression reading calls)
          (calculisp expression reading parse))
  (export refuse-tight-commas with-decimal-commas))

;; Each token, as the pair of it and whether it stands within brackets.
(define (with-enclosure tokens)
  (let loop ((tokens tokens) (depth 0) (found '()))
    (if (null? tokens)
        (reverse found)
        (loop (cdr tokens) (+ depth (depth-change (car tokens)))
              (alist-cons (car tokens) (not (= depth 0)) found)))))

(define (comma-index comma) (token-start (car comma)))
(define (comma-enclosed? comma) (cdr comma))

;; The commas that have a digit on each side.
(define (tight-commas in)
  (if (string-contains (input-text in) ",")
      (filter (lambda (entry) (tight? in entry)) (with-enclosure (input-tokens in)))
      '()))

(define (tight? in entry)
  (and (mark? (car entry) #\,)
       (digit? (char-at (input-text in) (- (comma-index entry) 1)))
       (digit? (char-at (input-text in) (+ (comma-index entry) 1)))))

;; `parse` does not know whether one value is meant, or several.
(define (refuse-tight-commas in)
  (and-let* ((comma (find (lambda (comma) (not (comma-enclosed? comma))) (tight-commas in))))
    (refuse-comma in comma)))

(define (refuse-comma in comma)
  (fail-at in (comma-index comma)
           "ambiguous: write a point in a decimal, a space after the comma in a list, and no"
           " comma in thousands"))

;; IN, with a point for each decimal comma. Among SEVERAL? values a comma is decimal only if
;; something else parts them, as in 0,5; 2.
(define (with-decimal-commas in several?)
  (let* ((text (string-copy (input-text in)))
         (commas (tight-commas in))
         (others (filter (lambda (entry)
                           (and (mark? (car entry) #\, #\; #\∨ #\∧) (not (tight? in entry))))
                         (with-enclosure (input-tokens in)))))
    (define (parted-by? comma . marks)
      (any (lambda (entry) (and (eq? (cdr entry) (cdr comma)) (apply mark? (car entry) marks)))
           others))
    (define (decimal? comma)
      (cond ((and (comma-enclosed? comma) (any takes-several? (input-tokens in))) #f)
            ((or (not several?) (parted-by? comma #\; #\∨ #\∧))
             (when (or (thousands? text (comma-index comma)) (logarithm-base? text comma))
               (refuse-comma in comma))
             #t)
            (else (and (not (comma-enclosed? comma)) (parted-by? comma #\,)
                       (refuse-comma in comma)))))
    (for-each (lambda (comma) (string-set! text (comma-index comma) #\.)) (filter decimal? commas))
    (if (null? commas) in (open-text text))))

(define (takes-several? token)
  (and (eq? (token-kind token) 'function)
       (or (memq (token-value token) any-count-functions)
           (not (equal? (argument-counts (token-value token)) '(1))))))

(define (digits-start text index)
  (if (digit? (char-at text (- index 1))) (digits-start text (- index 1)) index))

;; 1,000 may be a thousand, but 0,125 is a decimal.
(define (thousands? text index)
  (let ((start (digits-start text index)))
    (and (= (skip digit? text (+ index 1)) (+ index 4))
         (<= (- index start) 3)
         (not (eqv? (char-at text start) #\0)))))

;; log(8,2)
(define (logarithm-base? text comma)
  (let ((start (digits-start text (comma-index comma))))
    (and (>= start 4) (spelled-at? "log(" text (- start 4)) (not (eqv? (char-at text start) #\0)))))
