;;; Beyond the report: SRFI 1, sorting, hash tables, string helpers, streams and classic names.

(define-syntax all (syntax-rules () ((_ form) (call-with-values (lambda () form) list))))

(list (iota 3) (iota 2 1/2) (iota 3 0 -0.5) (iota 2 7 0) (list-tabulate 3 -))
  => ((0 1 2) (1/2 3/2) (0.0 -0.5 -1.0) (7 7) (0 -1 -2))
(list (take '(a b c) 2) (drop '(a b c) 2) (take-right '(a b c) 2) (drop-right '(a b c) 2))
  => ((a b) (c) (b c) (a))
(list (last '(a b)) (last-pair '(a b . c)) (except-last-pair '(a b)) (sublist '(a b c) 1 2))
  => (b (b . c) (a) (b))
(list-head '(a) 2) raises "list-head: expected a list of at least 2 elements"
(last '()) raises "last: expected a list that is not empty"
(list (concatenate '((1) () (2))) (append! (list 1) '() (list 2)) (append-reverse '(2 1) '(3)))
  => ((1 2) (1 2) (1 2 3))
(list (fold cons* '() '(a b) '(1 2)) (fold-right cons* '() '(a b) '(1 2))
      (fold-left list 0 '(a) '(1)))
  => ((b 2 a 1) (a 1 b 2) (0 a 1))
(list (reduce - 0 '(1 2 3 4)) (reduce-left - 0 '(1 2 3 4)) (reduce-right - 0 '(1 2 3 4))
      (reduce + 9 '()))
  => (2 -8 -2 9)
(fold + 0 '(1 . 2)) raises "fold: expected a list"
(list (append-map list '(a b) '(1 2)) (filter-map (lambda (n) (and (odd? n) (- n))) '(1 2 3)))
  => ((a 1 b 2) (-1 -3))
(list (remove odd? '(1 2)) (all (partition odd? '(1 2 3))) (delete 2 '(1 2 3) <)
      (count < '(1 5) '(2 2)))
  => ((2) ((1 3) (2)) (1 2) 1)
(filter '(1) odd?) raises "filter: expected a list, got #<procedure odd?>"
(list (find odd? '(2)) (find-tail odd? '(2 3 4)) (list-index = '(1 2) '(0 2))
      (any memv '(1) '((1 2))))
  => (#f (3 4) 1 (1 2))
(list (every - '(1 2)) (every odd? '()) (any odd? '()) (any odd? (circular-list 2 3)))
  => (-2 #t #f #t)
(any odd? 5) raises "any: expected a list, got 5"
(every odd? '(1 . 3)) raises "every: expected a list"
(list (all (span odd? '(1 2 3))) (all (break odd? '(2 3))) (drop-while odd? '(1))
      (all (split-at '(1 2) 1)))
  => (((1) (2 3)) ((2) (3)) () ((1) (2)))
(list (all (unzip2 '((a 1) (b 2)))) (pair-fold cons '() '(a b)) (pair-fold-right cons '() '(a b)))
  => (((a b) (1 2)) ((b) (a b)) ((a b) (b)))
(unfold-right zero? values -1+ 3) => (1 2 3)
(delete-duplicates '(1 "a" 1.0 1 "a" #t)) => (1 "a" 1.0 #t)
(delete-duplicates (append-map (lambda (n) (list (list (modulo n 2)) 1 #t)) (iota 20)))
  => ((0) 1 #t (1))
(delete-duplicates '(1 2 1.0) =) => (1 2)
(list (lset-adjoin eq? '(a) 'b 'a) (lset-intersection eq? '(a b) '(b c))
      (lset-difference eq? '(a b) '(b))
      (lset-xor eq? '(a b) '(b c)) (lset= eq? '(a b) '(b a)) (lset<= eq? '(a b) '(a))
      (list= = '(1) '(1.0)))
  => ((b a) (b) (a) (a c) #t #f #t)
(del-assq 'a '((a . 1) (b . 2))) => ((b . 2))

(sort '((2 a) (1 b) (2 c) (1 d) (0 e)) (lambda (a b) (< (car a) (car b))))
  => ((0 e) (1 b) (1 d) (2 a) (2 c))
(let ((v (vector 3 1 2)) (l (list 2 1))) (sort! v <) (sort! l <)
  (list v l (sort #() <) (sorted? l <)))
  => (#(1 2 3) (1 2) #() #t)
(sort < '(1 2)) raises "sort: expected a list or a vector"

(define table (make-hash-table))
(for-each (lambda (key) (hash-table-update!/default table key 1+ 0))
          (list 1 1.0 #t "a" 'a #\a '(1) #(1) (list 1) (string #\a) 1 (circular-list 1)
                (circular-list 1 1)))
(hash-table-values table) => (2 1 1 2 1 1 2 1 2)
(list (hash-table-ref table 'z (lambda () 'none)) (hash-table-ref table 1 #f -)
      (hash-table-size table))
  => (none -2 9)
(hash-table-ref table 'z) raises "hash-table-ref: the table has no entry for z"
(hash-table-ref table 'z 0) raises "expected a procedure"
(hash-table-set! '() 1 2) raises "expected a hash table"
(let ((copy (hash-table-copy table)))
  (hash-table-walk copy (lambda (key value) (hash-table-delete! copy key)))
  (list (hash-table-count copy) (hash-table-count table))) => (0 9)
(let ((t (make-strong-eqv-hash-table)) (key (vector)))
  (for-each (lambda (k) (hash-table-set! t k 0))
            (list key key (vector) 0.0 -0.0 (/ 1.0 2) 0.5 0 #f))
  (hash-table-keys t)) => (#() #() 0.0 -0.0 0.5 0 #f)
(let ((t (alist->hash-table '(("Key" . 1) ("KEY" . 2)) string-ci=? string-ci-hash)))
  (list (hash-table->alist t) (hash-table-ref/default t "key" #f))) => ((("Key" . 1)) 1)
(hash-table-fold (alist->hash-table '((1 . 2) (1.0 . 3) (4 . 5)) =) + 0) => 12

(list (string-split " a  b ") (string-split "a,,b" ",") (string-join '("a" "b"))
      (string-trim " a "))
  => (("a" "b") ("a" "" "b") "a b" "a")
(list (string-index "abc" #\a) (string-index "abc" #\z) (string-search-all "aa" "aaa")
      (string-search-forward "b" "abab" 2) (string-search-backward "b" "abab" 3))
  => (0 #f (0 1) 3 2)
(list (string-pad-left "1234" 3) (string-pad-right "a" 2 #\.) (string-pad-left "a" 0))
  => ("234" "a." "")

(define (from n) (cons-stream n (from (+ n 1))))
(stream->list (stream-head (stream-map + (stream-filter odd? (from 0)) (from 10)) 3)) => (11 14 17)
(stream->list (stream-append (stream 1) (stream) (from 5)) 3) => (1 5 6)
(stream-ref (stream-filter (lambda (n) (> n 20000)) (from 0)) 1) => 20002
(stream->list (cons-stream 1 (error "forced too far")) 1) => (1)
(stream-car '()) raises "stream-car: expected a stream that is not empty"

(begin (eval '(define by-eval 2) user-initial-environment) by-eval) => 2
(let ((n 10)) (parallel-execute (lambda () (set! n (* n n))) (lambda () (set! n (+ n 1)))) n) => 101
(list (vector-head #(a b c) 1) (vector-tail #(a b c) 1)) => (#(a) #(b c))

(list (ATOM 'a) (ATOM '(a)) (NULL NIL) (EQ 'a 'a) (MAPCAR #'1+ '(1)) (FUNCALL + 1 2)
      T (NTH 1 '(a b)))
  => (#t #f #t #t (2) 3 #t b)
(begin (putprop 'circle 'round 'shape) (list (get 'circle 'shape) (get 'circle 'size)))
  => (round #f)

;;; A search may start on a circular list, but does not go round it for ever.

(define ring (cons 1 (circular-list 3 5)))
(list (find (lambda (n) (> n 4)) ring) (list-index (lambda (n) (> n 4)) ring)) => (5 2)
(find even? ring) raises "find: expected a list"
(every odd? ring) raises "every: expected a list"
(take-while odd? ring) raises "expected a list"

(length ((compose list floor/) 7 2)) => 2

(let ((hasher (hash-table-hash-function (make-hash-table =)))) (= (hasher 1) (hasher 1.0))) => #t
(equal? (map hash-table-equivalence-function
             (list (make-hash-table) (make-eqv-hash-table) (hash-table-copy (make-hash-table =))))
        (list equal? eqv? =))
  => #t
(eq? (hash-table-hash-function (make-hash-table string-ci=? string-ci-hash)) string-ci-hash) => #t

(map (lambda (n) (length (map - (iota n)))) '(63 64 65 128 1000)) => (63 64 65 128 1000)
(map - (apply circular-list (iota 101))) raises "map: expected a list"

(let ((table (alist->hash-table '((a . 1)))))
  (hash-table-update! table 'a 1+)
  (hash-table-update! table 'b 1+ (lambda () 10))
  (hash-table-merge! table (alist->hash-table '((a . 0) (c . 3))))
  (list (hash-table->alist table) (hash-table-contains? table 'c) (hash-table-contains? table 'd)))
  => (((a . 2) (b . 11) (c . 3)) #t #f)
(hash-table-update! (make-hash-table) 'a 1+) raises "the table has no entry for a"
(let* ((entries '((a . 1) b)) (copy (alist-copy entries)))
  (list (equal? copy entries) (eq? (car copy) (car entries))))
  => (#t #f)
(reverse! (list 1 2 3)) => (3 2 1)
(list (string-head "calculus" 4) (string-tail "calculus" 4) (string-count "calculus" #\u))
  => ("calc" "ulus" 2)
(list (string-reverse "abc") (string-trim-left " a ") (substring? "lc" "calc")) => ("cba" "a " #t)
(vector-length (vector-grow #(1 2) 5)) => 5
(let ((v (vector 1 2))) (apply vector-set! v '(0 x)) (map vector-ref (list v v) '(0 1))) => (x 2)
(= (* (expt 3 5000) (expt 7 5000)) (expt 21 5000)) => #t
(guard (e (#t (condition/report-string e))) (error 'who "what" 1)) => "who: what 1"
(with-exception-handler (lambda (e) 'outer)
  (lambda () (guard (e ((symbol? e) 'inner)) (list (raise-continuable 'c)))))
  => inner
(call/cc (lambda (k)
           (with-exception-handler (lambda (e) (k 'caught))
             (lambda () (call/cc (lambda (_) (car 5)))))))
  => caught
