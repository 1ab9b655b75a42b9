;;; Texts that may hold several values: x = ±2, "2, -2", (-∞, 1) ∪ [2, 3] and "no solution".

(define-library (calculisp expression reading answers)
  (import (calculisp base tokens) (calculisp expression structure)
          (calculisp expression reading commas) (calculisp expression reading conditions)
          (calculisp expression reading operators) (calculisp expression reading parse)
          (calculisp expression reading words))
  (export parse-answer)
  (public parse))

;; What TEXT denotes, as it is written in infix or LaTeX: an expression, a condition, or a list of
;; values or of intervals.
;;   (parse "3x^2 sin(x) - 1/x")  =>  (- (* 3 (expt x 2) (sin x)) (/ 1 x))
;;   (parse "x = ±2")  =>  ((= x 2) (= x -2))
(define (parse text)
  (unless (string? text)
    (error "parse: expected a string, got" text))
  (let ((in (open-text text)))
    (refuse-tight-commas in)
    (let ((items (read-all-items in)))
      (if (or (pair? (cdr items)) (written-set? (car items)) (has-part? two-valued? (car items)))
          (map as-data (append-map (lambda (item) (values-in in item)) items))
          (car items)))))

(define (as-data item)
  (if (call-of? '%list item) (map as-data (cdr item)) item))

;; The list of the values in a student's answer. If SEVERAL? may be given, 1,5 is two of them.
(define (parse-answer written several?)
  (let ((text (string-trim-right (plain-text written))))
    (if-let (entry (assoc (phrase-in text) phrases member))
      (cdr entry)
      (let ((in (with-decimal-commas (open-text (as-meant text several?)) several?)))
        (append-map (lambda (item) (append-map alternatives (values-in in item)))
                    (read-all-items in))))))

(define (read-all-items in)
  (let ((items (read-separated in (lambda (in) (accept! in #\∨ #\∧) (read-statement in)) #\, #\;)))
    (expect-end in)
    items))

;;; Words

(define phrases
  '((("dne" "d.n.e" "doesnotexist" "doesn'texist" "undefined" "nolimit" "diverges" "divergent")
     undefined)
    (("none" "nosolution" "nosolutions" "norealsolution" "norealsolutions" "empty" "emptyset" "ø"))
    (("allreals" "allrealnumbers" "reals" "allx" "allrealx") (open -inf.0 +inf.0))))

(define (phrase-in text)
  (string-downcase (without-markup (without-full-stop (without-delimiters text)))))

(define (without-full-stop text)
  (if (string-suffix? "." text) (substring text 0 (- (string-length text) 1)) text))

;; Among several values, a leading R is ℝ, and +- is ±.
(define (as-meant text several?)
  (let ((text (without-full-stop text)) (letters (without-markup text)))
    (cond ((not several?) text)
          ((and (string-prefix? "R" text)
                (or (string=? letters "R") (string-suffix? "}" text)))
           (string-append "ℝ" (string-copy text 1)))
          (else (string-replace-all text "+-" " ±")))))

;;; Several values in one item

(define (values-in in item)
  (cond ((not (pair? item)) (list item))
        ((eq? (car item) '%union) (append-map points-as-intervals (cdr item)))
        ((eq? (car item) '%list) (append-map (lambda (e) (both-signs in e)) (cdr item)))
        (else (both-signs in item))))

(define (points-as-intervals group)
  (case (car group)
    ((%list) (map (lambda (point) `(closed ,point ,point)) (cdr group)))
    ((%union) (append-map points-as-intervals (cdr group)))
    (else (list group))))

;; x < 1 and x > 0 is one answer, but "1 and 2" and "x = 1 and x = 2" are two.
(define (alternatives item)
  (define (value? e) (or (not (compound? e)) (written-set? e) (eq? (car e) '=)))
  (cond ((not (pair? item)) (list item))
        ((or (eq? (car item) 'or) (and (eq? (car item) 'and) (every value? (cdr item))))
         (append-map alternatives (cdr item)))
        (else (list item))))

;; E with the upper and with the lower of its signs. Two of ± may mean two values or four.
(define (both-signs in e)
  (define (signed e upper?)
    (cond ((two-valued? e)
           (let ((operands (signed (cdr e) upper?)))
             (cond ((eq? upper? (eq? (car e) '±)) (join-operands '+ operands))
                   ((and (null? (cdr operands)) (with-negated-number (car operands))))
                   (else (cons '- operands)))))
          ((pair? e) (map (lambda (part) (signed part upper?)) e))
          (else e)))
  (define (signs e) (if (pair? e) (apply + (map signs e)) (if (eq? e '±) 1 0)))
  (cond ((not (has-part? two-valued? e)) (list e))
        ((and (memq (car e) '(or and)) (> (signs e) 1))
         (append-map (lambda (part) (both-signs in part)) (cdr e)))
        ((> (signs e) 1) (fail-at in 0 "ambiguous: with more than one ±, list the values"))
        ((eq? (car e) '!=) (list `(and ,(signed e #t) ,(signed e #f))))
        (else (list (signed e #t) (signed e #f)))))
