;;; Marking eigenvalues, in any order, and eigenvectors, at any scale.

(define-library (calculisp teach marking eigenvalues)
  (import (calculisp expression) (calculisp simplify) (calculisp ode)
          (calculisp ode matrices eigenvalues) (calculisp teach documents letters)
          (calculisp teach marking answers) (calculisp teach marking marks)
          (calculisp teach marking proof) (calculisp teach marking values)
          (calculisp teach marking wording))
  (export mark-eigenvalues mark-eigenvectors read-eigenvalues))

;; TEXT with round brackets for pointed ones, no transposes, and no comma that could be decimal.
(define (as-tuples text)
  (reworded text '("<" ">" "⟨" "⟩" "^T" "ᵀ" ":" ",") '("(" ")" "(" ")" "" "" "," ", ")))

;; The numbers in ITEMS, canonical. The letter i is the imaginary unit, unless it is KNOWN.
(define (numbers-in items known)
  (map (lambda (e) (exact-form (with-imaginary-unit e known))) (append-map entries-of items)))

(define (compare-numbers a b)
  (cond ((not (looks-zero? (sub a b))) 'different)
        ((proved-zero? (sub a b)) 'equal)
        (else #f)))

;; The answer may also be as the command gives it: rows that start with a value and a multiplicity.
(define (as-the-command-gives? answer)
  (and (list? answer)
       (every (lambda (row) (and (list? row) (> (length row) 1) (exact-integer? (second row))
                                 (not (memq (car row) '(+ - * / sqrt expt)))))
              answer)))

(define (read-eigenvalues answer)
  (read-answer (if (as-the-command-gives? answer)
                   (append-map (lambda (row) (make-list (min (second row) 100) (first row))) answer)
                   answer)
               #t))

;; A repeated eigenvalue may be given once, or as often as it repeats.
(define (mark-eigenvalues right items known)
  (if (every solved-item? items)
      (let* ((expected (numbers-in right known))
             (given (numbers-in items known))
             (mark (mark-collection expected given compare-numbers
                                    (lambda (e) (list (present e))))))
        (define (times value all) (count (lambda (e) (looks-zero? (sub e value))) all))
        (if (and (correct? mark)
                 (any (lambda (value) (> (times value given) 1)) given)
                 (any (lambda (value) (not (= (times value given) (times value expected)))) given))
            (incorrect 'multiplicity "Those are the eigenvalues, but see how often each repeats.")
            mark))
      (incorrect 'unfinished "Solve for the eigenvalues.")))

;; The answer may say which eigenvalue each vector has, as in λ = 3: (1, 1).
(define (mark-eigenvectors answer rows)
  (define (eigenvalue? item)
    (and (call-of? '= item)
         (any (lambda (name) (string-prefix? name (string (second item)))) '("λ" "lambda"))))
  (define known (symbols-in rows))
  (receive (claims others)
      (partition eigenvalue? (if (string? answer)
                                 (refuse-words (read-answer (as-tuples answer) #t) known)
                                 (components answer)))
    (let* ((n (length rows)) (vectors (chunks (numbers-in (delete 'undefined others) known) n)))
      (if (every (lambda (size) (= size n)) (cons (length (last vectors)) (tuple-sizes answer)))
          (mark-vectors vectors (numbers-in claims known) rows)
          (incorrect 'unknown "Give vectors of " n " entries each.")))))

;; The reader runs tuples together, so those that hold no brackets are measured in the text.
(define (tuple-sizes answer)
  (define (size-of before inside)
    (and-let* ((end (string-index inside #\))) ((not (string-suffix? "root" before))))
      (+ 1 (string-count (string-head inside end) #\,))))
  (if (string? answer)
      (let ((parts (string-split (reworded (as-tuples answer) '("[" "]") '("(" ")")) #\()))
        (delete 1 (filter-map size-of parts (cdr parts))))
      (if (list? answer) (map vector-length (filter vector? answer)) '())))

(define (mark-vectors vectors claimed rows)
  (define (shown v) (cons '%list (map present v)))
  (define (mark-claim v value)
    (mark-for (all-parts (map (lambda (a b) (compare-numbers (mul value a) b)) v (image v rows)))
              (lambda () (incorrect 'unknown (shown v) " has another eigenvalue."))))
  (let ((needed (length (append-map third (eigenvectors (with-ratios rows))))))
    (cond ((find (lambda (v) (not (= 1 (rank (list v)) (rank (list v (image v rows)))))) vectors)
           => (lambda (v) (incorrect 'extra (shown v) " is no eigenvector.")))
          ((< (rank vectors) needed)
           (incorrect 'incomplete "There are " needed " independent eigenvectors."))
          ((memv (length claimed) (list 0 (length vectors)))
           (worst (map mark-claim vectors claimed)))
          (else (unsettled)))))

;; The entries of the vectors in an answer that is data, in order.
(define (components answer)
  (cond ((vector? answer) (vector->list answer))
        ((and (as-the-command-gives? answer) (every (lambda (row) (pair? (last row))) answer)
              (every (lambda (row) (vector? (car (last row)))) answer))
         (append-map vector->list (append-map last answer)))
        ((and (list? answer) (any vector? answer)) (append-map components answer))
        (else (read-items answer #t))))

(define (image v rows) (map (lambda (row) (combined (map canonical row) v)) (with-ratios rows)))
