;;; Names that programs in SICP and in classic Lisp books take for granted.

(define-library (calculisp base textbook)
  (import (calculisp base lists) (calculisp base sets))
  (state table coercions)
  (public true false nil T put get put-coercion get-coercion putprop void parallel-execute
          funcall mapcar mapc mapcan maplist remove-if remove-if-not some
          nth nthcdr rplaca rplacd acons pairlis sublis /=
          plus times difference minus greaterp lessp))

;; The same as #t.
(define true #t)

;; The same as #f.
(define false #f)

;; The empty list. As in all of Scheme, it counts as true.
(define nil '())

;; Classic Lisp's name for #t.
(define T #t)

;; No value in particular, whatever the ARGUMENTS.
(define (void . arguments) (if #f #f))

;; Call the THUNKS one after another: the simplest of the interleavings that SICP allows.
(define (parallel-execute . thunks)
  (for-each (lambda (thunk) (thunk)) thunks))

;;; SICP's operation table, which also serves as the property lists of classic Lisp

(define table (make-equal-hash-table))

;; File ITEM under two keys, such as an operation and a type.
;;   (begin (put 'area 'square square) ((get 'area 'square) 3))  =>  9
(define (put key subkey item)
  (hash-table-set! table (cons key subkey) item))

;; What `put` filed under the two keys, or #f.
(define (get key subkey)
  (hash-table-ref/default table (cons key subkey) #f))

;; Give SYMBOL the VALUE for PROPERTY, which (get symbol property) then finds.
(define (putprop symbol value property)
  (put symbol property value)
  value)

(define coercions (make-equal-hash-table))

;; File the procedure that converts from one type to another.
(define (put-coercion from to convert)
  (hash-table-set! coercions (cons from to) convert))

;; What `put-coercion` filed for the two types, or #f.
(define (get-coercion from to)
  (hash-table-ref/default coercions (cons from to) #f))

;;; Classic Lisp

;; Classic Lisp lets a quoted name stand for the procedure that it names.
(define (designated f)
  (if (symbol? f) (eval f) f))

;; Call F, a procedure or its name, on the ARGUMENTS.
(define (funcall f . arguments) (apply (designated f) arguments))

;; Like `map`, but F may be the name of a procedure.
;;   (mapcar 'car '((a 1) (b 2)))  =>  (a b)
(define (mapcar f items . others) (apply map (designated f) items others))

;; Like `for-each`, but F may be the name of a procedure.
(define (mapc f items . others) (apply for-each (designated f) items others))

;; Like `append-map`, but F may be the name of a procedure.
(define (mapcan f items . others) (apply append-map (designated f) items others))

;; Classic Lisp's name for `remove`.
(define remove-if remove)

;; Classic Lisp's name for `filter`.
(define remove-if-not filter)

;; Classic Lisp's name for `any`.
(define some any)

;; Classic Lisp's name for `alist-cons`.
(define acons alist-cons)

;; Like `map`, but F gets each tail of ITEMS.
;;   (maplist length '(a b c))  =>  (3 2 1)
(define (maplist f items)
  (check-list 'maplist items)
  (do ((rest items (cdr rest)) (results '() (cons (funcall f rest) results)))
      ((null? rest) (finish-list results))))

;; The element of ITEMS at INDEX, counted from 0.
(define (nth index items) (list-ref items index))

;; ITEMS without the first SIZE of them.
(define (nthcdr size items) (list-tail items size))

;; PAIR, after its car is replaced.
(define (rplaca pair value) (set-car! pair value) pair)

;; PAIR, after its cdr is replaced.
(define (rplacd pair value) (set-cdr! pair value) pair)

;; ENTRIES, after an entry for each of the KEYS and its item.
(define (pairlis keys items (entries '()))
  (append (map cons keys items) entries))

;; TREE, with each key of ENTRIES replaced by its value. For algebra, see `subst`.
;;   (sublis '((x . 2)) '(+ x 1))  =>  (+ 2 1)
(define (sublis entries tree)
  (cond ((assv tree entries) => cdr)
        ((pair? tree) (cons (sublis entries (car tree)) (sublis entries (cdr tree))))
        (else tree)))

;; Do the numbers A and B differ?
(define (/= a b) (not (= a b)))

;; Classic Lisp's name for `+`.
(define plus +)

;; Classic Lisp's name for `*`.
(define times *)

;; A minus B.
(define (difference a b) (- a b))

;; The negative of A.
(define (minus a) (- a))

;; Classic Lisp's name for `>`.
(define greaterp >)

;; Classic Lisp's name for `<`.
(define lessp <)
