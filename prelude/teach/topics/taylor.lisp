;;; Taylor polynomials from a table of derivatives, and other series from those of their parts.

(define-library (calculisp teach topics taylor)
  (import (calculisp base budget) (calculisp expression) (calculisp simplify)
          (calculisp series taylor) (calculisp teach derivatives at-a-point)
          (calculisp teach derivatives tidy) (calculisp teach derivatives working)
          (calculisp teach documents document) (calculisp teach documents written)
          (calculisp teach questions topic))
  (export taylor-topic series-topic))

(define largest-in-table 120)

;; The rows (derivative value) for the orders 0 to N, or #f if one is undefined at A or too long.
(define (derivative-rows e x a n)
  (and-let* (((<= (expression-size e) largest-in-table))
             ((rules-apply-at? (real-canonical e) x a))
             (value (height-at e x a))
             (later (if (= n 0)
                        '()
                        (derivative-rows (present (with-power-multiplied-in
                                                   (textbook-slope (value-of-line e) x) x))
                                         x a (- n 1)))))
    (cons (list e value) later)))

(define (table-steps x a rows answer)
  (let ((orders (iota (length rows)))
        (gap (if (eqv? a 0) x (present (sub x (canonical a))))))
    (define (term coefficient k)
      (case k
        ((0) coefficient)
        ((1) `(* ,coefficient ,gap))
        (else `(* (/ ,coefficient (factorial ,k)) (expt ,gap ,k)))))
    `((step "Differentiate" "again and again, and put in " (= ,x ,a) ".")
      (table ("order" "derivative" "value")
             ,@(map (lambda (k row) (list k (first row) (present (second row)))) orders rows))
      (step "Taylor's formula:" "divide each value by the factorial of its order.")
      (equation ,(polynomial-label rows x)
                ,(written-sum (map (lambda (k row) (term (present (second row)) k)) orders rows))
                ,answer))))

(define (polynomial-label rows x)
  (list (string->symbol (string "P" (- (length rows) 1))) x))

;; Division may use up some terms of a part, so they are shown a little further than N.
(define (steps-from-parts e x a n answer)
  (let* ((f (with-quotients-opened (canonical e)))
         (parts (remove (lambda (part) (or (same? part f) (power-of? part x))) (kernels-in f x)))
         (lost (apply max 0 (map (lambda (u) (if (and (ratio? (exponent u)) (< (exponent u) 0))
                                                 (ceiling (- (exponent u)))
                                                 0))
                                 (factors f))))
         (rows (filter-map (lambda (part)
                             (and-let* ((terms (attempt (lambda () (series (present part) x a
                                                                           (+ n (* 2 lost)))))))
                               (list (present part) terms)))
                           parts)))
    `(,@(provided (pair? rows)
          `((step "Expand the parts" "of " ,(present f)
                  ", since a table of derivatives does not serve here.")
            (table ("part" "first terms") ,@rows)))
      (step ,(if (null? rows) "Expand," "Put them in,") "and keep the terms up to degree " ,n ".")
      ,@(provided (pair? rows)
          `((math ,(fold (lambda (row e) (replaced e (first row) (second row))) (present f) rows))
            (note "Multiplied out, and without the higher terms, that is")))
      (math ,answer))))

(define (expansions title what expand problems)
  (make-topic
   'title title
   'parameters '((e function) (x variable) (a point) (n degree))
   'statement (lambda (e x a n)
                `("Find the " ,what " of " ,e " about " (= ,x ,a) ", up to degree " ,n "."))
   'answer expand
   'kind 'expression
   'library "series/taylor"
   'steps (lambda (e x a n)
            (let* ((answer (expand e x a n))
                   (point (canonical-point a))
                   (rows (and (not (infinite-point? point)) (derivative-rows e x point n))))
              `(,@(if rows
                      (table-steps x a rows answer)
                      (steps-from-parts e x a n answer))
                ,@(concluding `(math ,answer)))))
   'problems problems))

(define taylor-topic
  (expansions "Taylor polynomials" "Taylor polynomial" taylor
              '(((taylor (?outer (* ?n x)) x 0 3) (taylor (/ 1 (?+- 1 x)) x 0 ?n))
                ((taylor (log x) x ?n 3) (taylor (sqrt x) x (?one-of 1 4 9) 2))
                ((taylor (* x (?outer (* ?n x))) x 0 4)
                 (taylor ?trig x (/ pi (?one-of 3 4 6)) 2)))))

(define series-topic (expansions "Series" "series" series '()))
