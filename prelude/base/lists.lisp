;;; Mapping, folding and searching lists.
;;;
;;; Each procedure is a loop that builds its result backwards and turns it around at the end,
;;; so a long list needs no stack. Several lists are first zipped into one, by `in-step`.

(define-library (calculisp base lists)
  (export search-on)
  (public map for-each append-map filter-map
          fold fold-left fold-right reduce reduce-left reduce-right
          filter remove partition delete count
          find find-tail any every list-index
          identity constantly compose))

;; F, taking its arguments as one list.
(define (spread f)
  (lambda (arguments) (apply f arguments)))

;;; Mapping

;; The list of F's results on each element. With several lists, F takes an element of each,
;; until the shortest ends.
;;   (map + '(1 2) '(10 20))  =>  (11 22)
(define (map f items . others)
  (if (null? others)
      (map-one 'map f items)
      (map-one 'map (spread f) (in-step 'map (cons items others)))))

;; Call F on each element in turn, for its effect.
(define (for-each f items . others)
  (check-list 'for-each (if (null? others) items others))
  (let ((f (if (null? others) f (spread f))))
    (let loop ((rest (if (null? others) items (in-step 'for-each (cons items others)))))
      (when (pair? rest)
        (f (car rest))
        (loop (cdr rest))))))

;; Like `map`, but F gives lists, which are appended.
;;   (append-map (lambda (x) (list x x)) '(a b))  =>  (a a b b)
(define (append-map f items . others)
  (concatenate (if (null? others)
                   (map-one 'append-map f items)
                   (map-one 'append-map (spread f) (in-step 'append-map (cons items others))))))

;; Like `map`, without the results that are #f.
(define (filter-map f items . others)
  (if (null? others)
      (begin
        (check-list 'filter-map items)
        (let loop ((rest items) (results '()))
          (if (pair? rest)
              (let ((result (f (car rest))))
                (loop (cdr rest) (if result (cons result results) results)))
              (finish-list results))))
      (filter-map (spread f) (in-step 'filter-map (cons items others)))))

;;; Folding

;; Replace RESULT by (COMBINE element result) for each element, from the left.
;;   (fold cons '() '(1 2 3))  =>  (3 2 1)
(define (fold combine result items . others)
  (if (null? others)
      (fold-one 'fold combine result items)
      (fold-one 'fold (spread-before combine) result (in-step 'fold (cons items others)))))

(define (fold-one who combine result items)
  (check-list who items)
  (let loop ((rest items) (result result))
    (if (pair? rest)
        (loop (cdr rest) (combine (car rest) result))
        result)))

(define (spread-before combine)
  (lambda (row result) (apply combine (append row (list result)))))

;; Replace RESULT by (COMBINE result element) for each element, from the left.
;;   (fold-left list 0 '(1 2))  =>  ((0 1) 2)
(define (fold-left combine result items . others)
  (if (null? others)
      (begin
        (check-list 'fold-left items)
        (let loop ((rest items) (result result))
          (if (pair? rest)
              (loop (cdr rest) (combine result (car rest)))
              result)))
      (fold-left (lambda (result row) (apply combine result row))
                 result
                 (in-step 'fold-left (cons items others)))))

;; Replace RESULT by (COMBINE element result) for each element, from the right.
;;   (fold-right list 0 '(1 2))  =>  (1 (2 0))
(define (fold-right combine result items . others)
  (if (null? others)
      (begin (check-list 'fold-right items)
             (fold-one 'fold-right combine result (reverse items)))
      (fold-right (spread-before combine) result (in-step 'fold-right (cons items others)))))

;; Like `fold`, starting from the first element. DEFAULT is the result for the empty list.
;;   (reduce max 0 '(3 7 5))  =>  7
(define (reduce combine default items)
  (check-list 'reduce items)
  (if (null? items) default (fold-one 'reduce combine (car items) (cdr items))))

;; Like `fold-left`, starting from the first element. DEFAULT is the result for the empty list.
(define (reduce-left combine default items)
  (check-list 'reduce-left items)
  (if (null? items) default (fold-left combine (car items) (cdr items))))

;; Like `fold-right`, starting from the last element. DEFAULT is the result for the empty list.
(define (reduce-right combine default items)
  (check-list 'reduce-right items)
  (reduce combine default (reverse items)))

;;; Filtering

;; The elements that satisfy KEEP?.
;;   (filter odd? '(1 2 3))  =>  (1 3)
(define (filter keep? items)
  (check-list 'filter items)
  (let loop ((rest items) (kept '()))
    (cond ((not (pair? rest)) (finish-list kept))
          ((keep? (car rest)) (loop (cdr rest) (cons (car rest) kept)))
          (else (loop (cdr rest) kept)))))

;; The elements that do not satisfy DROP?.
(define (remove drop? items)
  (check-list 'remove items)
  (let loop ((rest items) (kept '()))
    (cond ((not (pair? rest)) (finish-list kept))
          ((drop? (car rest)) (loop (cdr rest) kept))
          (else (loop (cdr rest) (cons (car rest) kept))))))

;; Two values: the elements that satisfy KEEP?, and the others.
(define (partition keep? items)
  (check-list 'partition items)
  (let loop ((rest items) (kept '()) (others '()))
    (cond ((not (pair? rest)) (values (finish-list kept) (finish-list others)))
          ((keep? (car rest)) (loop (cdr rest) (cons (car rest) kept) others))
          (else (loop (cdr rest) kept (cons (car rest) others))))))

;; The elements other than ITEM.
;;   (delete 2 '(1 2 3 2))  =>  (1 3)
(define (delete item items (same? equal?))
  (check-list 'delete items)
  (remove (lambda (other) (same? item other)) items))

;; How many elements satisfy COUNTS?.
(define (count counts? items . others)
  (if (null? others)
      (fold-one 'count (lambda (item total) (if (counts? item) (+ total 1) total)) 0 items)
      (count (spread counts?) (in-step 'count (cons items others)))))

;;; Searching. These stop at the first answer, so they check only the part they have walked.

;; Goes on from the pair REST, at INDEX. A search that gets this far may be going round a cycle.
(define-syntax search-on
  (syntax-rules ()
    ((_ who loop rest index more ...)
     (begin (if (= index 1000000) (check-list who rest))
            (loop (cdr rest) (+ index 1) more ...)))))

(define (not-found who end items)
  (if (null? end) #f (check-list who items)))

;; The first element that satisfies WANTED?, or #f.
;;   (find even? '(1 4 6))  =>  4
(define (find wanted? items)
  (let loop ((rest items) (index 0))
    (cond ((not (pair? rest)) (not-found 'find rest items))
          ((wanted? (car rest)) (car rest))
          (else (search-on 'find loop rest index)))))

;; The first tail whose first element satisfies WANTED?, or #f.
(define (find-tail wanted? items)
  (let loop ((rest items) (index 0))
    (cond ((not (pair? rest)) (not-found 'find-tail rest items))
          ((wanted? (car rest)) rest)
          (else (search-on 'find-tail loop rest index)))))

;; The index of the first element that satisfies WANTED?, or #f.
(define (list-index wanted? items . others)
  (if (null? others)
      (let loop ((rest items) (index 0))
        (cond ((not (pair? rest)) (not-found 'list-index rest items))
              ((wanted? (car rest)) index)
              (else (search-on 'list-index loop rest index))))
      (list-index (spread wanted?) (in-step 'list-index (cons items others)))))

;; The first true result of TEST on an element, or #f.
;;   (any even? '(1 2 3))  =>  #t
(define (any test items . others)
  (if (null? others)
      (let loop ((rest items) (index 0))
        (cond ((not (pair? rest)) (not-found 'any rest items))
              ((null? (cdr rest)) (test (car rest)))
              (else (or (test (car rest)) (search-on 'any loop rest index)))))
      (any (spread test) (in-step 'any (cons items others)))))

;; #f if TEST fails on some element; otherwise its last result, or #t for the empty list.
(define (every test items . others)
  (if (null? others)
      (let loop ((rest items) (index 0))
        (cond ((not (pair? rest)) (not (not-found 'every rest items)))
              ((null? (cdr rest)) (test (car rest)))
              (else (and (test (car rest)) (search-on 'every loop rest index)))))
      (every (spread test) (in-step 'every (cons items others)))))

;;; Procedures to pass to the above

;; VALUE itself.
(define (identity value) value)

;; The procedure that gives VALUE, whatever its arguments.
(define (constantly value)
  (lambda arguments value))

;; The procedure that applies the PROCEDURES one after another, the last first.
;;   ((compose - square) 3)  =>  -9
(define (compose . procedures)
  (reduce-right (lambda (outer inner)
                  (lambda arguments (call-with-values (lambda () (apply inner arguments)) outer)))
                identity
                procedures))
