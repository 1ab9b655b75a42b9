;;; Programs in the manner of classic Lisp books.

;;; A predicate's NIL is false. Any other NIL is the empty list.

(DEFUN AMONG (X L) (COND ((NULL L) NIL) ((EQ X (CAR L)) T) (T (AMONG X (CDR L)))))
(DEFUN UNION (A B)
  (COND ((NULL A) B) ((AMONG (CAR A) B) (UNION (CDR A) B)) (T (CONS (CAR A) (UNION (CDR A) B)))))
(UNION '(A B) '(B C)) => (A B C)
(defun alike (x y)
  (cond ((atom x) (eq x y)) ((atom y) nil) ((alike (car x) (car y)) (alike (cdr x) (cdr y)))))
(list (alike '(a (b)) '(a (b))) (alike '(a) 'a) (alike '(a) '(b))) => (#t #f #f)
(defun small (n) (if (< n 10) t))
(list (small 1) (small 99)) => (#t #f)
(defun doubles (l) (cond ((null l) nil) (t (cons (* 2 (car l)) (doubles (cdr l))))))
(doubles '(1 2)) => (2 4)
(if nil 'true 'false) => true

;;; A small t is true inside a definition, unless the program has its own.

(defun later (t) (if (> t 0) t nil))
(list (later 3) (later 0)) => (3 ())
(let ((t 7)) (defun local () t) (local)) => 7
t raises "unbound variable: t"

;;; Parameters

(defun flexible (a &optional (b (* 2 a)) c &rest more) (declare (ignore a)) (list b c more))
(list (flexible 1) (flexible 1 5 6 7 8)) => ((2 () ()) (5 6 (7 8)))
(DEFUN ALL (&REST ITEMS) ITEMS)
(ALL 1 2) => (1 2)
(defun keyed (&key a) a) raises "may have &optional names"
(defun nameless) raises "defun: expected a name, parameters and a body"
(defmacro while (test &body body) `(do () ((not ,test)) ,@body))
(let ((n 0)) (while (< n 3) (incf n) (incf n)) n) => 4
(labels ((down (n) (if (zerop n) 'end (up n))) (up (n) (down (1- n)))) (down 3)) => end
(flet ((square (x) (1+ (square x)))) (square 3)) => 10
(list (funcall '+ 1 2) (mapcar 'doubles '((1) (2))) (maplist 'length '(a b))) => (3 ((2) (4)) (2 1))

;;; Places

(setq items (list 1 2 3) visits 0) => 0
(setf (car items) 'a (nth 2 items) 'c (get 'sky 'colour) 'blue) => blue
(decf (nth (incf visits) items) 5) => -3
(list items visits (get 'sky 'colour)) => ((a -3 c) 1 blue)
(setf (length items) 1) raises "only a variable or a call of car"
(setq 1 2) raises "can be set, not 1"

;;; The program feature

(DEFUN POWER (M N)
  (PROG (RESULT)
        (SETQ RESULT 1)
   LOOP (COND ((LESSP N 1) (RETURN RESULT)))
        (SETQ RESULT (TIMES M RESULT))
        (SETQ N (DIFFERENCE N 1))
        (GO LOOP)))
(POWER 2 10) => 1024
(POWER 1 5000) => 1
(prog (seen) (go b) a (setq seen (cons 'a seen)) (return seen) b c (setq seen '(c)) (go a)) => (a c)
(prog nil 1) => ()
(prog () (go nowhere)) raises "go: this prog has no label nowhere"

(define t 5)
(defun global () t)
(global) => 5

(pairlis '(a b) '(1 2)) => ((a . 1) (b . 2))
(let ((pair (list 1 2)) (v (vector 0)))
  (setf (cdr pair) '(3))
  (setf (vector-ref v 0) 4)
  (list pair v)) => ((1 3) #(4))
