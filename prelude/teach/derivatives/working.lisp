;;; Worked derivatives, of any order.
;;;
;;; The document is built from the rounds of steps: the rules of a round, then the line that they
;;; lead to. The tidying comes last.

(define-library (calculisp teach derivatives working)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach derivatives statements) (calculisp teach derivatives steps)
          (calculisp teach derivatives tidy))
  (export derivative-steps ordinal working worked-once with-power-multiplied-in differentiating))

;; The blocks that find a derivative of E, which is as written.
(define (derivative-steps e x order)
  (let next ((n 1) (function e) (held `(derivative ,e ,x)))
    (receive (working answer) (worked-once function x (< n order))
      `(,@(provided (> order 1)
            `((paragraph "For the " ,(ordinal n) " derivative, differentiate " ,function ".")))
        ,@working
        ,@(if (< n order)
              (next (+ n 1) answer `(derivative ,held ,x))
              (concluding `(math ,held ,answer)))))))

(define (ordinal n)
  (list-ref '("first" "second" "third" "fourth" "fifth" "sixth" "seventh" "eighth" "ninth" "tenth")
            (- n 1)))

;; Two values: the blocks that differentiate E once and tidy up, and the answer. If it is to be
;; differentiated AGAIN?, a sum is easier than a product.
(define (worked-once e x (again? #f))
  (let*-values (((blocks line) (working 'explain-diff e x))
                ((slope) (textbook-slope (value-of-line e) x))
                ((forms) (tidy-forms line (if again? (with-power-multiplied-in slope x) slope))))
    (if (null? forms)
        (values blocks line)
        (values `(,@blocks ,(simplifying-step (value-of-line line) slope) (math #f ,@forms))
                (last forms)))))

(define (simplifying-step before after)
  (if (and (contains-operator? before trigonometric-functions)
           (null? (subexpressions non-integer-power? before))
           (within-budget 200 (lambda () (not (eqv? (rational-normal (sub before after)) 0)))))
      '(step "Simplify," "with a trigonometric identity.")
      '(step "Simplify.")))

(define (with-power-multiplied-in e x)
  (receive (front rest) (partition-factors (lambda (u) (or (number? u) (power-of? u x))) e)
    (if (and (sum? rest) (polynomial-in? front x)) (distribute front rest) e)))

;; Two values: the blocks that apply the rules to E, and the line at which they arrive.
(define (working who e x)
  (let ((rounds (condensed (derivation who e x)))
        (start `(derivative ,e ,x))
        (taken (cons x (symbols-in e))))
    (define (line-after moves) (move-after (last moves)))
    (if (null? rounds)
        (values `((step "No rule applies," "so the derivative stays as it is.") (math ,start))
                start)
        (values (append-map (lambda (moves)
                              `(,@(describe-moves moves x taken)
                                (math ,(and (eq? moves (car rounds)) start) ,(line-after moves))))
                            rounds)
                (line-after (last rounds))))))

;;; A derivative that is only a part of a larger problem gets one step.

;; Two values: the blocks that find the derivative of E and call it LABEL, and that derivative.
(define (differentiating label e x)
  (let* ((rounds (derivation 'explain e x))
         (used (map move-rule (concatenate rounds)))
         (names (filter (lambda (rule) (memq rule used)) '(product quotient chain)))
         (line (if (null? rounds) `(derivative ,e ,x) (move-after (last (last rounds)))))
         (forms (cons line (tidy-forms line (textbook-slope (value-of-line e) x)))))
    (values `((step "Differentiate" "with respect to " ,x
                    ,@(provided (pair? names) `(", by the " ,@(listing (map string names)) " rule"))
                    ,(if (> (length names) 1) "s." "."))
              (equation ,label (derivative ,e ,x)
                        ,@(if (or (null? names) (null? (cdr forms)))
                              (last-pair forms)
                              (cdr forms))))
            (last forms))))
