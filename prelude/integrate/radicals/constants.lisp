;;; Radicands with algebraic constants.
;;;
;;; Elsewhere i and sqrt(2) are treated as parameters, which hides that 1 + i t divides 1 + t^2.
;;; With that factor as the variable, it is plain to see.

(define-library (calculisp integrate radicals constants)
  (import (calculisp integrate radicals linear) (calculisp integrate radicals radical-field)
          (calculisp integrate radicals substitution) (calculisp integrate radicals writing))
  (export hidden-factor integrate-in-factor))

;; A polynomial that divides the denominator and the radicands of f more often than it seems
;; to, because of the equations of their constants; or #f.
(define (hidden-factor f field)
  (and-let* ((t (field-t field))
             (parts (cons (rf-denominator f) (map root-radicand (roots-behind f field))))
             (equations (apply rf-relations parts))
             ((pair? equations))
             (factors (append-map (lambda (part) (map car (factors-in part field))) parts))
             (seen (filter (lambda (p) (rational-element? p field)) (delete-duplicates factors))))
    (define (common-factor p q)
      (and-let* (((pair? (rf-relations p q)))
                 (common (rf-gcd p q t equations))
                 ((positive? (rf-degree common t))))
        (or (find (lambda (r) (= (rf-degree r t) (rf-degree common t))) (list p q))
            common)))
    (let next ((seen seen))
      (and (pair? seen)
           (or (any (lambda (other) (common-factor (car seen) other))
                    (cons (rf-partial (car seen) t) (cdr seen)))
               (next (cdr seen)))))))

;; The solution for f dt with p as the variable; #f unless p is linear.
(define (integrate-in-factor p f field)
  (and (= (rf-degree p (field-t field)) 1)
       (let* ((new (field-with-variable field (write-element p field)))
              (u (field-t new))
              (t (invert-linear-fraction p u field)))
         (carry-roots f field new `((,(field-t field) . ,t))
           (lambda (g new)
             (substitution-step f field (* g (rf-partial t u)) new
                                "Take the repeated factor as the new variable."))))))
