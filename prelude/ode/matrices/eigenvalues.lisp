;;; Eigenvalues, eigenvectors and the exponential of a matrix, exactly.

(define-library (calculisp ode matrices eigenvalues)
  (import (calculisp base budget) (calculisp expression) (calculisp simplify) (calculisp solve)
          (calculisp ode fractions) (calculisp ode reading) (calculisp ode roots)
          (calculisp ode matrices spectrum))
  (export square-rows)
  (public eigenvalues eigenvectors matrix-exp))

(define matrix-budget 10000)

;; The eigenvalues of the square matrix M, each as (value multiplicity). Real ones come first,
;; ascending.
;;   (eigenvalues (matrix '((1 2) (2 4))))  =>  ((0 1) (5 1))
;;   (eigenvalues (matrix '((0 -1) (1 0))))  =>  ((-i 1) (+i 1))
(define (eigenvalues m)
  (on-spectrum 'eigenvalues m
    (lambda (spectrum written)
      (map (lambda (entry) (list (written (car entry)) (mode-multiplicity (cdr entry))))
           (values-and-modes 'eigenvalues spectrum written)))))

;; For each eigenvalue of M, the list (value multiplicity (vector ...)). The vectors are a basis of
;; its eigenvectors, and are fewer than the multiplicity if M is defective.
;;   (eigenvectors (matrix '((3 1) (0 3))))  =>  ((3 2 (#(1 0))))
(define (eigenvectors m)
  (on-spectrum 'eigenvectors m
    (lambda (spectrum written)
      (map (lambda (entry)
             (define (written-vector v)
               (let* ((r (spectrum-root spectrum))
                      (es (map (lambda (a) (at-root (rf->expr a) r (car entry))) v)))
                 (list->vector (map written (well-scaled es (eq? written present-in-decimals))))))
             (list (written (car entry))
                   (mode-multiplicity (cdr entry))
                   (map written-vector (vectors-of-mode spectrum (cdr entry) 1))))
           (values-and-modes 'eigenvectors spectrum written)))))

;; Decimals and functions read best if the last entry that is not 0 is 1; others if whole.
(define (well-scaled es decimals?)
  (let* ((scale (last (delete 0 es)))
         (scaled (map (lambda (e) (div e scale)) es)))
    (cond (decimals? scaled)
          ((contains-operator? scale trigonometric-functions) (map simplify-expression scaled))
          (else (let ((unit (rational-gcd (map numeric-content (delete 0 es)))))
                  (map (lambda (e) (distribute (/ unit) e)) es))))))

;; The exponential of the square matrix M, in real form if M is real.
;;   (matrix->list (matrix-exp (matrix '((0 t) (0 0)))))  =>  ((1 t) (0 1))
(define (matrix-exp m)
  (on-spectrum 'matrix-exp m
    (lambda (spectrum written)
      (matrix (map (lambda (row) (map (lambda (e) (written (shortened e))) row))
                   (exponential-rows spectrum 1))))))

;; (USE spectrum written), where `written` presents a result: in decimals, if M has any.
(define (on-spectrum who m use)
  (let ((rows (square-rows who m)))
    (or (within-budget matrix-budget
          (lambda ()
            (use (spectrum-of (map (lambda (row) (map exactify row)) rows))
                 (if (any has-decimals? (concatenate rows)) present-in-decimals present))))
        (out-of-budget (string who ": the matrix is too large to work with")))))

(define (square-rows who m)
  (unless (or (matrix? m) (and (pair? m) (list? m) (every list? m)))
    (complain who "expected a square matrix, got" m))
  (let ((rows (if (matrix? m) (matrix->list m) m)))
    (unless (every (lambda (row) (= (length row) (length rows))) rows)
      (complain who "expected a square matrix, got" m))
    (map (lambda (row) (map (lambda (entry) (canonical entry who)) row)) rows)))

;; Each eigenvalue paired with its mode, in order.
(define (values-and-modes who spectrum written)
  (sort (append-map (lambda (mode)
                      (map (lambda (value) (cons value mode))
                           (values-of-mode who mode (spectrum-root spectrum) written)))
                    (spectrum-modes spectrum))
        (lambda (a b) (root-before? (car a) (car b)))))

(define (values-of-mode who mode r written)
  (let ((p (mode-factor mode)))
    (cond ((single-root? mode) (list (mode-real mode)))
          ((mode-real mode) (list (sub (mode-real mode) (mul imaginary-unit (mode-imaginary mode)))
                                  (mode-root mode)))
          ((and (eq? written present-in-decimals) (decimal-roots p r)))
          ((polynomial-roots p r))
          (else (complain who (string "write an entry as a decimal to get numerical values, as "
                                      "there is no short formula for the roots of")
                          (present (substitute (rf->expr p) r (unused-name (rf->expr p) 'r))))))))
