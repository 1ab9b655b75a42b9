;;; The names of MIT Scheme.

(map false? (list #f '() 0)) => (#t #f #f)
(let ((a) (b 2)) (set! a 1) (+ a b)) => 3
(let ((a 1 2)) a) raises "let: expected (name value)"
(let () (define-integrable (twice n) (declare (integrate n)) (* 2 n)) (twice 4)) => 8
(guarantee symbol? 5 'speak) raises "speak: expected"
(list (symbol "n" 2 'b) (fix:quotient 9 2) (flo:* 1.5 2.) (log2 8) (integer-round 5 2))
  => (n2b 4 3.0 3.0 2)
(let ((told #f))
  (list (with-timings (lambda () 'value) (lambda times (set! told times))) (map exact? told)))
  => (value (#t #t #t))
(map primitive-procedure? (list car (lambda () 1) 5)) => (#t #f #f)
(map (lambda (name) (environment-bound? system-global-environment name)) '(cdr if diff nowhere))
  => (#t #t #t #f)
(define place 1)
(begin (environment-assign! (nearest-repl/environment) 'place '(a)) place) => (a)
(delv 1.5 '(1.5 "a" 1.5)) => ("a")
(begin (2d-put! 'k 1 'v) (2d-put! 'k 2 'w) (2d-remove! 'k 1) (list (2d-get 'k 1) (2d-get 'k 2)))
  => (#f w)
(let ((cell (make-cell 1))) (set-cell-contents! cell 2) (cell-contents cell)) => 2
(cell-contents 5) raises "cell-contents"

(define-structure ship name speed)
(define old (make-ship 'argo 3))
(define new (copy-ship old))
(set-ship-speed! new 4)
(list old new (ship? new) (ship? 5)) => (#<ship argo 3> #<ship argo 4> #t #f)
(make-ship 1) raises "make-ship: expected 2 arguments"
(define-structure (tank (constructor fill (size)) (conc-name #f) (copier #f)) size (used 0))
(let ((tank (fill 9))) (list (size tank) (used tank))) => (9 0)
(define-structure (odd (type vector)) a) raises "define-structure"
(define-structure 5) raises "define-structure"

;; A stream shows what has been computed of it.
(define (from n) (cons-stream n (from (+ n 1))))
(define naturals (from 0))
naturals => {0 ...}
(begin (stream-ref naturals 2) naturals) => {0 1 2 ...}
(list (stream-head naturals 2) (cons 'a (from 7)) (delay 1)) => ({0 1} (a . {7 ...}) #<promise>)
(let ((pair (cons-stream 1 2))) (force (cdr pair)) pair) => {1 . 2}
(define ones (cons-stream 1 ones))
(begin (stream-cdr ones) ones) => #0={1 . #0#}
(stream->list (stream-append-map (lambda (n) (stream-head naturals n)) naturals) 6) => (0 0 1 0 1 2)
(stream-car (stream-last-pair (stream 1 2 3))) => 3

(let ((sums '()))
  (stream-for-each (lambda (a b) (set! sums (cons (+ a b) sums))) (stream 5 7) naturals)
  sums) => (8 5)
(stream-head (stream 1) 2) raises "fewer elements"
(list (vector-count even? #(1 2 4)) (list-sort < '(2 1))) => (2 (1 2))
(environment-lookup system-global-environment 'car) => #<procedure car>
