;;; Defining procedures and macros as classic Lisp does.
;;;
;;; A definition is translated: &optional and &rest become Scheme's parameters, and declarations
;;; are dropped. Classic Lisp's NIL is both false and the empty list, which Scheme keeps apart, so
;;; the translation must choose. A procedure that answers T in one place means false by NIL.

(define-library (calculisp base syntax-defun)
  (import (calculisp base lists))
  (export word)
  (public defun defmacro labels flet))

;; (defun name (parameter ... [&optional parameter ...] [&rest name]) body ...)
;; Define a procedure. If it can answer T, its answer NIL is #f.
(define-syntax defun
  (er-macro-transformer
   (lambda (form rename compare)
     (check-definition form)
     `(,(rename 'define) ,@(translate (cdr form) rename compare)))))

;; (defmacro name (parameter ...) body ...)
;; Define a macro whose body computes the form that replaces its use.
(define-syntax defmacro
  (er-macro-transformer
   (lambda (form rename compare)
     (check-definition form)
     `(,(rename 'define-macro) ,@(translate (cdr form) rename compare)))))

;; (labels ((name (parameter ...) body ...) ...) body ...)
;; Run the body with local procedures, which may call each other.
(define-syntax labels
  (syntax-rules ()
    ((_ ((name parameters . definition) ...) body more ...)
     (let () (defun name parameters . definition) ... (let () body more ...)))))

;; (flet ((name (parameter ...) body ...) ...) body ...)
;; Like labels, but the procedures see neither themselves nor each other.
(define-syntax flet
  (syntax-rules ()
    ((_ ((name parameters . definition) ...) body more ...)
     (let ((name (labels ((local parameters . definition)) local)) ...) body more ...))))

;; The symbol FORM in lower case, since old books print capitals. #f for anything else.
(define (word form)
  (and (symbol? form) (string->symbol (string-downcase (symbol->string form)))))

(define (head form)
  (and (pair? form) (list? form) (word (car form))))

(define (check-definition form)
  (refuse-circular-code form)
  (unless (and (list? form) (>= (length form) 4) (symbol? (cadr form)))
    (error (string (word (car form)) ": expected a name, parameters and a body in") form)))

;; From (name parameters body ...) to ((name . parameters) body ...).
(define (translate definition rename compare)
  (let* ((parameters (scheme-parameters (cadr definition) rename))
         (body (remove (lambda (form) (eq? (head form) 'declare)) (cddr definition)))
         (body `(,(rename 'let) ,(binding-of-t body parameters rename compare) ,@body)))
    (list (cons (car definition) parameters)
          (if (predicate? body parameters) (answering-false body rename) body))))

;;; Parameters

(define (scheme-parameters parameters rename)
  (let walk ((rest parameters) (optional? #f))
    (cond ((not (pair? rest)) (if (eq? (word rest) 'nil) '() rest))
          ((eq? (word (car rest)) '&optional) (walk (cdr rest) #t))
          ((and (memq (word (car rest)) '(&rest &body)) (list? rest) (= (length rest) 2))
           (cadr rest))
          ((memq (word (car rest)) '(&rest &body &key &aux))
           (error "a parameter list may have &optional names, then one &rest name; got" parameters))
          ((and optional? (symbol? (car rest)))
           (cons `(,(car rest) ,(rename 'nil)) (walk (cdr rest) #t)))
          (else (cons (car rest) (walk (cdr rest) optional?))))))

(define (mentions? name tree)
  (if (pair? tree)
      (or (mentions? name (car tree)) (mentions? name (cdr tree)))
      (eq? name tree)))

;; A small t is true in the body, unless the program has a t of its own.
(define (binding-of-t body parameters rename compare)
  (if (and (mentions? 't body)
           (not (mentions? 't parameters))
           (compare 't (rename 't))
           (not (defined-by-program? 't)))
      '((t #t))
      '()))

;;; Predicates

(define built-in-predicates
  '(atom null not eq eql equal numberp symbolp stringp consp listp integerp
    zerop plusp minusp evenp oddp greaterp lessp = /= < > <= >=))

(define (predicate? body parameters)
  (let/ec return
    (map-answers (lambda (answer)
                   (when (or (and (eq? (word answer) 't) (not (mentions? answer parameters)))
                             (memq (head answer) built-in-predicates))
                     (return #t))
                   answer)
                 body
                 #f)
    #f))

(define (answering-false body rename)
  (map-answers (lambda (answer) (and (not (eq? (word answer) 'nil)) answer)) body (rename 'else)))

;; FORM, with F applied to each part whose value may become its own. A choice that lacks a last
;; alternative answers NIL, so it gets one.
(define (map-answers f form otherwise)
  (define (in form) (map-answers f form otherwise))
  (define (in-last forms)
    (if (and (pair? forms) (list? forms))
        (append (except-last-pair forms) (list (in (last forms))))
        forms))
  (define (else? clause) (eq? (head clause) 'else))
  (case (head form)
    ((cond) (append (list (car form))
                    (map in-last (cdr form))
                    (if (any else? (cdr form)) '() `((,otherwise ,(f 'nil))))))
    ((if) (if (< (length form) 3)
              form
              `(,(car form) ,(cadr form) ,(in (caddr form))
                ,@(map in (if (null? (cdddr form)) '(nil) (cdddr form))))))
    ((and or progn let let*) (in-last form))
    (else (f form))))
