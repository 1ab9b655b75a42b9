;;; Lists as sets, and association lists, as in SRFI 1.

(define-library (calculisp base sets)
  (import (calculisp base lists))
  (public delete-duplicates lset-adjoin lset-union lset-intersection lset-difference lset-xor
          lset-diff+intersection lset<= lset= list=
          alist-cons alist-delete del-assq del-assv del-assoc))

;; Past this length, a hash table finds duplicates faster than a search does.
(define short-list 12)

;; The ITEMS, each only where it first occurs.
;;   (delete-duplicates '(a b a c b))  =>  (a b c)
(define (delete-duplicates items (same? equal?))
  (check-list 'delete-duplicates items)
  (cond ((not (memq same? (list equal? eqv? eq?)))
         (finish-list (adjoin-each same? '() items)))
        ((> (length items) short-list)
         (let ((seen (make-hash-table same?)))
           (for-each (lambda (item) (hash-table-intern! seen item (lambda () item))) items)
           (hash-table-values seen)))
        (else (first-occurrences (if (eq? same? equal?) member memv) items))))

(define (first-occurrences among? items)
  (finish-list (fold (lambda (item kept) (if (among? item kept) kept (cons item kept))) '() items)))

;; SET, with those of the ITEMS that it lacks put in front.
(define (lset-adjoin same? set . items)
  (adjoin-each same? set items))

(define (adjoin-each same? set items)
  (fold (lambda (item set) (if (any (lambda (old) (same? old item)) set) set (cons item set)))
        set
        items))

;; The elements that are in any of the SETS.
;;   (lset-union eq? '(a b) '(b c))  =>  (c a b)
(define (lset-union same? . sets)
  (reduce (lambda (set union) (if (null? union) set (adjoin-each same? union set))) '() sets))

(define (member-of? same? item)
  (lambda (set) (member item set same?)))

;; The elements of SET that are in all the OTHERS.
(define (lset-intersection same? set . others)
  (filter (lambda (item) (every (member-of? same? item) others)) set))

;; The elements of SET that are in none of the OTHERS.
(define (lset-difference same? set . others)
  (remove (lambda (item) (any (member-of? same? item) others)) set))

;; Two values: the elements of SET that are in none of the OTHERS, and the rest.
(define (lset-diff+intersection same? set . others)
  (partition (lambda (item) (not (any (member-of? same? item) others))) set))

;; The elements that are in an odd number of the SETS.
(define (lset-xor same? . sets)
  (reduce (lambda (b a) (append (lset-difference same? a b) (lset-difference same? b a)))
          '()
          sets))

(define (each-to-next? related? items)
  (or (null? items) (and (every related? items (cdr items)) #t)))

(define (subset? same? a b)
  (every (lambda (item) (member item b same?)) a))

;; Is each of the SETS a subset of the next?
(define (lset<= same? . sets)
  (each-to-next? (lambda (a b) (subset? same? a b)) sets))

;; Do the SETS all have the same elements?
(define (lset= same? . sets)
  (each-to-next? (lambda (a b) (and (subset? same? a b) (subset? (lambda (y x) (same? x y)) b a)))
                 sets))

;; Do the LISTS all have the same elements in the same order?
(define (list= same? . lists)
  (each-to-next? (lambda (a b) (and (= (length a) (length b)) (every same? a b))) lists))

;; ENTRIES, with a new entry in front.
(define (alist-cons key value entries)
  (cons (cons key value) entries))

;; The ENTRIES that are not for KEY.
(define (alist-delete key entries (same? equal?))
  (remove (lambda (entry) (same? key (car entry))) entries))

;; The ENTRIES whose key is not `eq?` to KEY.
(define (del-assq key entries) (alist-delete key entries eq?))

;; The ENTRIES whose key is not `eqv?` to KEY.
(define (del-assv key entries) (alist-delete key entries eqv?))

;; The ENTRIES whose key is not `equal?` to KEY.
(define (del-assoc key entries) (alist-delete key entries equal?))
