;;; The rest of SRFI 1: generating, splitting and zipping lists, and walking their pairs.

(define-library (calculisp base more-lists)
  (import (calculisp base lists))
  (public list-tabulate make-initialized-list build-list unfold unfold-right xcons tree-copy
          null-list? car+cdr split-at take-while drop-while span break zip unzip1 unzip2 unzip3
          unzip4 unzip5 pair-for-each pair-fold pair-fold-right map-in-order map! append-map!
          filter! remove! partition! delete! delete-duplicates! alist-delete! split-at!
          take-while! span! break! lset-union! lset-intersection! lset-difference! lset-xor!
          lset-diff+intersection!))

;;; Generating

;; The list of (F 0), (F 1)... with SIZE elements.
;;   (list-tabulate 4 square)  =>  (0 1 4 9)
(define (list-tabulate size f)
  (map f (iota size)))

;; MIT Scheme's name for `list-tabulate`.
(define make-initialized-list list-tabulate)

;; Racket's name for `list-tabulate`.
(define build-list list-tabulate)

;; The list of F of SEED, of (NEXT seed)... until STOP? holds. TAIL makes its end from that seed.
;;   (unfold zero? square -1+ 3)  =>  (9 4 1)
(define (unfold stop? f next seed (tail (constantly '())))
  (let loop ((seed seed) (items '()))
    (if (stop? seed)
        (append-reverse items (tail seed))
        (let ((item (f seed)))
          (loop (next seed) (cons item items))))))

;; Like `unfold`, but the list is built from its end, on TAIL.
(define (unfold-right stop? f next seed (tail '()))
  (let loop ((seed seed) (items tail))
    (if (stop? seed)
        items
        (let ((item (f seed)))
          (loop (next seed) (cons item items))))))

;; `cons` with its arguments exchanged.
(define (xcons rest first) (cons first rest))

;; A copy of every pair in TREE.
(define (tree-copy tree)
  (if (pair? tree) (cons (tree-copy (car tree)) (tree-copy (cdr tree))) tree))

;;; Splitting

;; Is the list ITEMS empty? Anything but a list is an error.
(define (null-list? items)
  (cond ((pair? items) #f)
        (else (check-list 'null-list? items) #t)))

;; Two values: the car and the cdr of PAIR.
(define (car+cdr pair) (values (car pair) (cdr pair)))

;; Two values: the first SIZE ITEMS, and the rest.
(define (split-at items size) (values (take items size) (drop items size)))

;; Two values: the ITEMS before the first that fails KEEP?, and the rest.
(define (span keep? items)
  (let loop ((rest items) (index 0) (front '()))
    (cond ((and (pair? rest) (keep? (car rest)))
           (search-on 'span loop rest index (cons (car rest) front)))
          (else (unless (pair? rest) (check-list 'span items))
                (values (finish-list front) rest)))))

;; Two values: the ITEMS before the first that satisfies STOP?, and the rest.
(define (break stop? items)
  (span (lambda (item) (not (stop? item))) items))

;; The ITEMS before the first that fails KEEP?.
;;   (take-while odd? '(1 3 4 5))  =>  (1 3)
(define (take-while keep? items)
  (call-with-values (lambda () (span keep? items)) (lambda (front rest) front)))

;; The ITEMS from the first that fails DROP? on.
(define (drop-while drop? items)
  (or (find-tail (lambda (item) (not (drop? item))) items) '()))

;;; Zipping

;; The list of the first elements of the lists, of their second elements, and so on.
;;   (zip '(a b) '(1 2))  =>  ((a 1) (b 2))
(define (zip items . others) (in-step 'zip (cons items others)))

(define (columns rows size)
  (apply values (list-tabulate size (lambda (k) (map (lambda (row) (list-ref row k)) rows)))))

;; The first element of each of the ROWS.
(define (unzip1 rows) (columns rows 1))

;; Two values: the first and the second elements of the ROWS.
(define (unzip2 rows) (columns rows 2))

;; Three values: the first three columns of the ROWS.
(define (unzip3 rows) (columns rows 3))

;; Four values: the first four columns of the ROWS.
(define (unzip4 rows) (columns rows 4))

;; Five values: the first five columns of the ROWS.
(define (unzip5 rows) (columns rows 5))

;;; Walking pairs. They are all listed first, so the procedure may change their cdrs.

(define (tails who lists)
  (let ((size (length (in-step who lists))))
    (map (lambda (items)
           (do ((rest items (cdr rest)) (k 0 (+ k 1)) (found '() (cons rest found)))
               ((= k size) (finish-list found))))
         lists)))

;; Like `for-each`, but F gets each tail of the lists, not each element.
(define (pair-for-each f . lists)
  (apply for-each f (tails 'pair-for-each lists)))

;; Like `fold`, but COMBINE gets each tail of the lists, not each element.
(define (pair-fold combine result . lists)
  (apply fold combine result (tails 'pair-fold lists)))

;; Like `fold-right`, but COMBINE gets each tail of the lists, not each element.
(define (pair-fold-right combine result . lists)
  (apply fold-right combine result (tails 'pair-fold-right lists)))

;;; SRFI 1 allows these to reuse the pairs of their arguments. They do not: use their results.

;; The same as `map`.
(define map! map)

;; The same as `append-map`.
(define append-map! append-map)

;; The same as `filter`.
(define filter! filter)

;; The same as `remove`.
(define remove! remove)

;; The same as `partition`.
(define partition! partition)

;; The same as `delete`.
(define delete! delete)

;; The same as `delete-duplicates`.
(define delete-duplicates! delete-duplicates)

;; The same as `alist-delete`.
(define alist-delete! alist-delete)

;; The same as `split-at`.
(define split-at! split-at)

;; The same as `take-while`.
(define take-while! take-while)

;; The same as `span`.
(define span! span)

;; The same as `break`.
(define break! break)

;; The same as `lset-union`.
(define lset-union! lset-union)

;; The same as `lset-intersection`.
(define lset-intersection! lset-intersection)

;; The same as `lset-difference`.
(define lset-difference! lset-difference)

;; The same as `lset-xor`.
(define lset-xor! lset-xor)

;; The same as `lset-diff+intersection`.
(define lset-diff+intersection! lset-diff+intersection)

;; The same as `map`, which always works from left to right.
(define map-in-order map)
