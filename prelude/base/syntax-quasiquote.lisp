;;; The backquote.
;;;
;;; `(a ,b ,@c) is (cons 'a (cons b c)): a template becomes the calls that
;;; build it. Parts with no comma inside stay quoted as they are.

(define-library (calculisp base syntax-quasiquote)
  (public quasiquote))

;; (quasiquote template)
;; The template as data, with ,form replaced by its value and ,@form by its elements.
(define-syntax quasiquote
  (er-macro-transformer
   (lambda (form rename compare)
     (define (marked? mark template)
       (and (pair? template)
            (compare (car template) (rename mark))
            (pair? (cdr template))
            (null? (cddr template))))

     (define (quoted datum) (list (rename 'quote) datum))
     (define (call-of? name code) (and (pair? code) (eq? (car code) (rename name))))
     (define (empty? code) (and (call-of? 'quote code) (null? (cadr code))))

     (define (build-pair head tail)
       (cond ((and (call-of? 'quote head) (call-of? 'quote tail))
              (quoted (cons (cadr head) (cadr tail))))
             ((empty? tail)         (list (rename 'list) head))
             ((call-of? 'list tail) (cons (rename 'list) (cons head (cdr tail))))
             (else                  (list (rename 'cons) head tail))))

     ;; Each inner backquote adds a level, and each comma takes one off.
     (define (build template level)
       (define (keep-mark inner-level)
         (build-pair (quoted (car template)) (build (cdr template) inner-level)))
       (cond ((marked? 'quasiquote template) (keep-mark (+ level 1)))
             ((marked? 'unquote template)
              (if (= level 0) (cadr template) (keep-mark (- level 1))))
             ((marked? 'unquote-splicing template)
              (if (= level 0)
                  (error "quasiquote: ,@ must stand inside a list:" template)
                  (keep-mark (- level 1))))
             ((vector? template)
              (list (rename 'list->vector) (build (vector->list template) level)))
             ((not (pair? template)) (quoted template))
             ((and (= level 0) (marked? 'unquote-splicing (car template)))
              (list (rename 'append) (cadr (car template)) (build (cdr template) level)))
             (else
              (build-pair (build (car template) level) (build (cdr template) level)))))

     (unless (marked? 'quasiquote form)
       (error "quasiquote: expected one template in" form))
     (refuse-circular-code form)
     (build (cadr form) 0))))
