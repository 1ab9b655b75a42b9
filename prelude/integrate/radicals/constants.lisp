;;; Constants that are not what they seem.
;;;
;;; Elsewhere i and sqrt(2) are treated as parameters, which hides that 1 + i t divides 1 + t^2.
;;; With that factor as the variable, it is plain to see. And a root such as (c t^n)^(1/n) only
;;; seems a root: it is t times a factor that is constant on each side of zero.

(define-library (calculisp integrate radicals constants)
  (import (calculisp expression core)
          (calculisp integrate solution)
          (calculisp integrate radicals field)
          (calculisp integrate radicals linear)
          (calculisp integrate radicals simple)
          (calculisp integrate radicals substitution)
          (calculisp integrate radicals writing))
  (export hidden-factor integrate-in-factor integrate-without-false-root))

;; A polynomial that divides the denominator and the radicands of f more often than it seems
;; to, because of the equations of their constants; or #f.
(define (hidden-factor f field)
  (and-let* ((t (field-t field))
             (parts (cons (rf-denominator f) (map root-radicand (only-roots-of f field))))
             (equations (apply rf-relations parts))
             ((pair? equations))
             (seen (filter (lambda (p) (rational-element? p field))
                           (delete-duplicates
                            (append-map (lambda (part) (map car (factors-in part field))) parts)))))
    (define (common-factor p q)
      (let ((common (rf-gcd p q t equations)))
        (and (positive? (rf-degree common t))
             (or (find (lambda (r) (= (rf-degree r t) (rf-degree common t))) (list p q))
                 common))))
    (let next ((seen seen))
      (and (pair? seen)
           (or (any (lambda (other) (common-factor (car seen) other))
                    (cons (rf-partial (car seen) t) (cdr seen)))
               (next (cdr seen)))))))

;; The solution for f dt with p as the variable; #f unless p is linear.
(define (integrate-in-factor p f field integrate-in)
  (and (= (rf-degree p (field-t field)) 1)
       (let* ((new (field-with-variable field (write-element p field)))
              (u (field-t new))
              (t (invert-linear-fraction p u field)))
         (carry-roots f field new `((,(field-t field) . ,t))
           (lambda (g new)
             (substitution-step f field (* g (rf-partial t u)) new
                                "Take the repeated factor as the new variable." integrate-in))))))

;; The solution for f dt, where `root` is a rational multiple of the piecewise constant
;; `radical`. A parameter stands in for that.
(define (integrate-without-false-root root radical f field integrate-in)
  (let* ((name (string->symbol (string-append "the factor " (number->string (field-depth field)))))
         (new (field-with-variable field (field-value field)))
         (u (field-t new))
         (image (* (kernel->rf name) (at-variable (cofactor (root-kernel root) radical) u field))))
    (carry-roots f field new `((,(field-t field) . ,u) (,(root-kernel root) . ,image))
      (lambda (g new)
        (and-let* ((inner (integrate-in g new))
                   (factor (write-multiple 1 radical)))
          (radical-step 'constant-root f field
                        (substitute (solution-antiderivative inner) name factor)
                        '((how . "The root is a rational function times a constant factor."))))))))
