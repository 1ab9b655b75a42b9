;;; The everyday forms of MIT Scheme.

(define-library (calculisp base syntax-mit)
  (import (calculisp base lists) (calculisp base mit))
  (public declare define-integrable define-structure))

;; (declare advice ...)
;; Advice to MIT's compiler, which is ignored.
(define-syntax declare
  (syntax-rules ()
    ((_ advice ...) (begin))))

;; (define-integrable (name parameter ...) body ...)
;; The same as define.
(define-syntax define-integrable
  (syntax-rules ()
    ((_ target body more ...) (define target body more ...))))

;; (define-structure name field ...)
;; Define a record type, with make-NAME, NAME?, copy-NAME, NAME-FIELD and set-NAME-FIELD!. For the
;; name, (name option ...) chooses others: (constructor name [(field ...)]), (predicate name),
;; (copier name) and (conc-name prefix). A field that no constructor takes is (field value).
;;   (let () (define-structure point x y) (point-y (make-point 3 4)))  =>  4
(define-syntax define-structure
  (er-macro-transformer
   (lambda (form rename compare)
     (unless (and (list? form) (pair? (cdr form)) (every has-name? (cdr form)))
       (error "define-structure: expected a name, then fields, in" form))
     (let ((name (car (with-details (cadr form))))
           (options (map known-option (cdr (with-details (cadr form)))))
           (fields (map with-details (cddr form))))
       `(,(rename 'begin)
         ,@(record-definitions name options (map car fields) rename)
         ,@(map (lambda (constructor) (constructor-definition constructor fields rename))
                (constructors name options)))))))

;; A name may stand alone, or first in a list of details.
(define (with-details item) (if (pair? item) item (list item)))

(define (has-name? item)
  (and (list? (with-details item)) (symbol? (car (with-details item)))))

(define (known-option option)
  (if (and (has-name? option)
           (memq (car (with-details option)) '(constructor predicate copier conc-name)))
      (with-details option)
      (error "define-structure: expected constructor, predicate, copier or conc-name, got" option)))

(define (chosen options kind usual)
  (let ((option (assq kind options)))
    (if (and option (pair? (cdr option))) (cadr option) usual)))

(define (record-definitions name options fields rename)
  (let* ((prefix (or (chosen options 'conc-name (symbol name '-)) ""))
         (getter (lambda (field) (symbol prefix field)))
         (copier (chosen options 'copier (symbol 'copy- name))))
    `((,(rename 'define-record-type) ,(rename (symbol '< name '>)) (,(rename 'make) ,@fields)
       ,(chosen options 'predicate (symbol name '?))
       ,@(map (lambda (field) (list field (getter field) (symbol 'set- prefix field '!))) fields))
      (,(rename 'define) (,(or copier (rename 'copy)) ,(rename 'old))
       (,(rename 'make) ,@(map (lambda (field) (list (getter field) (rename 'old))) fields))))))

;; Each is a list of its name and, unless it takes all the fields, its parameters.
(define (constructors name options)
  (let ((named (filter (lambda (option) (and (eq? (car option) 'constructor) (pair? (cdr option))))
                       options)))
    (if (null? named) (list (list (symbol 'make- name))) (map cdr named))))

(define (constructor-definition constructor fields rename)
  (let ((parameters (if (pair? (cdr constructor)) (cadr constructor) (map car fields))))
    `(,(rename 'define) (,(car constructor) ,@parameters)
      (,(rename 'make) ,@(map (lambda (field)
                                (cond ((memq (car field) parameters) (car field))
                                      (else (and (pair? (cdr field)) (cadr field)))))
                              fields)))))
