;;; Eigenvalues, eigenvectors and the matrix exponential as questions. A matrix is its list of rows.

(define-library (calculisp teach topics matrices)
  (import (calculisp expression) (calculisp polynomial factor) (calculisp ode)
          (calculisp ode matrices eigenvalues) (calculisp notation)
          (calculisp teach documents document) (calculisp teach marking eigenvalues)
          (calculisp teach questions topic))
  (export eigenvalues-topic eigenvectors-topic matrix-exp-topic))

(define (rows-given who m)
  (map (lambda (row) (map present row))
       (square-rows who (if (and (call-of? 'matrix m) (= (length m) 2)) (second m) m))))

(define (minus-scalar rows value)
  (- (matrix rows) (* value (identity-matrix (length rows)))))

(define (eigenvalue-steps rows)
  (let* ((letter (unused-name (cons 'all (concatenate rows)) 'λ))
         (shifted (minus-scalar rows letter))
         (p (determinant shifted))
         (factored (factor p)))
    `((step "Subtract" ,letter " along the diagonal.")
      (math ,(printable-statement shifted))
      (step "Characteristic equation:" "the determinant of that matrix must be 0.")
      (equation ,p 0)
      ,@(provided (not (equal? factored p)) `((step "Factor.") (equation ,factored 0)))
      (step "Solve:" "its roots are the eigenvalues.")
      (table ("eigenvalue" "multiplicity") ,@(eigenvalues rows)))))

(define (as-array rows) (printable-statement (matrix rows)))
(define (as-column v) (as-array (map list (vector->list v))))

(define (eigenvector-steps rows found)
  (append-map (lambda (entry)
                (let ((shifted (minus-scalar rows (first entry))))
                  `((step "Eigenvectors" "for " ,(first entry)
                          ": subtract it along the diagonal, and find what that matrix sends to 0.")
                    (math ,(printable-statement shifted))
                    ,@(provided (< (length (third entry)) (second entry))
                        '((note "There are fewer independent vectors than the multiplicity: "
                                "the matrix is defective.")))
                    ,@(map (lambda (v) `(equation v ,(as-column v))) (third entry)))))
              found))

(define (exponential-steps rows)
  (let ((spectrum (spectrum-of (map (lambda (row) (map canonical row)) (with-ratios rows)))))
    `((step "Split by eigenvalue:" "for each eigenvalue " r ", project on its vectors with " P
            ", and let " (= N (- A (* r I))) ". Its share is "
            (* (exp r) (exp N) P)
            ", in which the series " (+ I N (/ (expt N 2) 2)) " + ... ends. "
            "A conjugate pair has one share.")
      ,@(map (lambda (mode)
               `(math ,(as-array (map (lambda (row) (map (lambda (e) (present (shortened e))) row))
                                      (share-of-exponential spectrum mode 1)))))
             (spectrum-modes spectrum))
      (step "Add" "the shares."))))

;; Each procedure is given the rows of the matrix.
(define (matrix-topic command title what solve kind steps)
  (define (on-rows f) (lambda (m) (f (rows-given command m))))
  (make-topic
   'title title
   'library "ode/matrices/eigenvalues"
   'parameters '((m datum))
   'statement (on-rows (lambda (rows) `("Find the " ,what " of " ,(matrix rows) ".")))
   'answer (on-rows solve)
   'kind (if (procedure? kind) (lambda (answer m) (kind answer (rows-given command m))) kind)
   'steps (on-rows (lambda (rows)
                     (let ((answer (solve rows)))
                       (append (eigenvalue-steps rows) (steps rows answer)))))
   'problems (map (lambda (shapes) (map (lambda (shape) (list command shape)) shapes))
                  (list small-matrices mixed-matrices harder-matrices))))

(define small-matrices
  '(((?c ?c) (0 ?negative)) (?let ((a ?c) (b ?n)) ((a b) (b a)))))

(define mixed-matrices
  '((?let ((a ?c) (b ?n) (c ?n)) ((a b) (c (?value (+ a b (- c))))))
    (?let ((a ?small) (b ?n)) ((a (?value (- b))) (b a)))))

(define harder-matrices
  '((?let ((a ?c)) (((?value (+ a 1)) 1) (-1 (?value (- a 1)))))
    (?let ((a ?c) (b ?n)) ((a b 0) (b a 0) (?small ?small ?negative)))))

(define eigenvalues-topic
  (matrix-topic 'eigenvalues "Eigenvalues" "eigenvalues" eigenvalues 'eigenvalues
                (lambda (rows found) (concluding `(note ,@(listing (map first found)))))))

(define eigenvectors-topic
  (matrix-topic 'eigenvectors "Eigenvectors" "eigenvectors" eigenvectors mark-eigenvectors
                (lambda (rows found)
                  (append (eigenvector-steps rows found)
                          (apply concluding
                                 (append-map (lambda (entry)
                                               `((note "For the eigenvalue " ,(first entry) ":")
                                                 ,@(map (lambda (v) `(math ,(as-column v)))
                                                        (third entry))))
                                             found))))))

(define matrix-exp-topic
  (matrix-topic 'matrix-exp "The matrix exponential" "exponential" matrix-exp 'sequence
                (lambda (rows found)
                  (append (exponential-steps rows)
                          (concluding `(math ,(printable-statement found)))))))
