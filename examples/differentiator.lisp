;;; A symbolic differentiator in the style of the 1960s: capitals, DEFUN and COND.
;;;
;;; Run it with `calculisp examples/differentiator.lisp`, or explore it with `calculisp -i`.
;;; A formula is a number, a symbol, or a list such as (* X (sin X)). Sums and products have
;;; two operands. Each clause of DERIV is one line of the table in a calculus book.

(DEFUN DERIV (F X)
  (COND ((ATOM F) (COND ((EQ F X) 1) (T 0)))
        ((EQ (OPERATOR F) '+) (PLUS (DERIV (LEFT F) X) (DERIV (RIGHT F) X)))
        ((EQ (OPERATOR F) '*) (PLUS (TIMES (DERIV (LEFT F) X) (RIGHT F))
                                    (TIMES (LEFT F) (DERIV (RIGHT F) X))))
        (T (TIMES (OUTER-DERIV F) (DERIV (LEFT F) X)))))          ; the chain rule

;;; The derivative of a function with respect to its own argument.

(DEFUN OUTER-DERIV (F)
  (COND ((EQ (OPERATOR F) 'sin) `(cos ,(LEFT F)))
        ((EQ (OPERATOR F) 'cos) (TIMES -1 `(sin ,(LEFT F))))
        ((EQ (OPERATOR F) 'exp) F)
        ((EQ (OPERATOR F) 'log) (POWER (LEFT F) -1))
        ((AND (EQ (OPERATOR F) 'expt) (NUMBERP (RIGHT F)))
         (TIMES (RIGHT F) (POWER (LEFT F) (- (RIGHT F) 1))))
        (T (ERROR "DERIV has no rule for" F))))

;;; Taking a formula apart.

(DEFUN OPERATOR (F) (CAR F))
(DEFUN LEFT (F) (CADR F))
(DEFUN RIGHT (F)
  (COND ((EQUAL (LENGTH F) 3) (CADDR F))
        (T (ERROR "DERIV expected two operands in" F))))

;;; Putting one together. Without these few simplifications the answers drown in zeros and ones.

(DEFUN PLUS (A B)
  (COND ((EQUAL A 0) B)
        ((EQUAL B 0) A)
        ((AND (NUMBERP A) (NUMBERP B)) (+ A B))
        (T (LIST '+ A B))))

(DEFUN TIMES (A B)
  (COND ((OR (EQUAL A 0) (EQUAL B 0)) 0)
        ((EQUAL A 1) B)
        ((EQUAL B 1) A)
        ((AND (NUMBERP A) (NUMBERP B)) (* A B))
        (T (LIST '* A B))))

(DEFUN POWER (A N)
  (COND ((EQUAL N 0) 1)
        ((EQUAL N 1) A)
        (T (LIST 'expt A N))))

;;; Compare with the built-in `diff`. The answers look different, but their difference is zero.

(DEFUN COMPARE (F X)
  (FORMAT T "formula     ~a~%" F)
  (FORMAT T "DERIV       ~a~%" (DERIV F X))
  (FORMAT T "diff        ~a~%" (diff F X))
  (FORMAT T "difference  ~a~%~%" (simplify (LIST '- (DERIV F X) (diff F X)))))

(COMPARE '(+ (* A (* X X)) (* B X)) 'X)
(COMPARE '(* X (sin (expt X 2))) 'X)
(COMPARE '(log (+ 1 (exp (* 2 X)))) 'X)
