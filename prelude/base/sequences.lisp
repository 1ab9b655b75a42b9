;;; Mapping over vectors, strings and hash tables, by way of lists.

(define-library (calculisp base sequences)
  (import (calculisp base lists))
  (public vector-map vector-for-each vector-count make-initialized-vector build-vector
          vector-binary-search string-map string-for-each
          hash-table-walk hash-table-for-each hash-table-fold))

(define (checked who kind fits? value)
  (if (fits? value) value (error (string who ": expected a " kind ", got") value)))

(define (vectors->lists who vectors)
  (map (lambda (vector) (vector->list (checked who "vector" vector? vector))) vectors))

(define (strings->lists who texts)
  (map (lambda (text) (string->list (checked who "string" string? text))) texts))

;; Like `map`, for vectors.
;;   (vector-map + #(1 2) #(10 20))  =>  #(11 22)
(define (vector-map f vector . others)
  (list->vector (apply map f (vectors->lists 'vector-map (cons vector others)))))

;; Like `for-each`, for vectors. F sees the changes that it makes to later elements.
(define (vector-for-each f vector . others)
  (if (and (vector? vector) (null? others))
      (do ((index 0 (+ index 1))) ((= index (vector-length vector)))
        (f (vector-ref vector index)))
      (apply for-each f (vectors->lists 'vector-for-each (cons vector others)))))

;; How many elements of VECTOR satisfy COUNTS?.
(define (vector-count counts? vector . others)
  (apply count counts? (vectors->lists 'vector-count (cons vector others))))

;; The vector of (F 0), (F 1)... with SIZE elements.
;;   (make-initialized-vector 3 square)  =>  #(0 1 4)
(define (make-initialized-vector size f)
  (let ((result (make-vector size)))
    (do ((index 0 (+ index 1))) ((= index size) result)
      (vector-set! result index (f index)))))

;; Racket's name for `make-initialized-vector`.
(define build-vector make-initialized-vector)

;; The element of a sorted VECTOR for which (COMPARE key element) is zero, or #f.
;;   (vector-binary-search #(1 3 5) 3 -)  =>  3
(define (vector-binary-search vector key compare)
  (let loop ((low 0) (high (vector-length vector)))
    (and (< low high)
         (let* ((middle (quotient (+ low high) 2))
                (order (compare key (vector-ref vector middle))))
           (cond ((negative? order) (loop low middle))
                 ((positive? order) (loop (+ middle 1) high))
                 (else (vector-ref vector middle)))))))

;; Like `map`, for strings.
;;   (string-map char-upcase "abc")  =>  "ABC"
(define (string-map f text . others)
  (list->string (apply map f (strings->lists 'string-map (cons text others)))))

;; Like `for-each`, for strings.
(define (string-for-each f text . others)
  (apply for-each f (strings->lists 'string-for-each (cons text others))))

;; Call (VISIT key value) on each entry of TABLE. VISIT may change the table.
(define (hash-table-walk table visit)
  (for-each (lambda (entry) (visit (car entry) (cdr entry)))
            (entries 'hash-table-walk table visit)))

;; The same as `hash-table-walk`.
(define hash-table-for-each hash-table-walk)

;; Replace RESULT by (COMBINE key value result) for each entry of TABLE.
(define (hash-table-fold table combine result)
  (fold (lambda (entry result) (combine (car entry) (cdr entry) result))
        result
        (entries 'hash-table-fold table combine)))

(define (entries who table f)
  (checked who "hash table" hash-table? table)
  (checked who "procedure" procedure? f)
  (hash-table->alist table))
