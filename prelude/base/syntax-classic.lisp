;;; The forms of classic Lisp and of MIT Scheme, so that older textbooks run as printed.

(define-library (calculisp base syntax-classic)
  (public defun defmacro defvar defparameter setq progn prog1 function named-lambda
          dolist dotimes))

;; (defun name (parameter ...) body ...)
;; Define a procedure.
(define-syntax defun
  (syntax-rules ()
    ((_ name parameters body more ...) (define (name . parameters) body more ...))))

;; (defmacro name (parameter ...) body ...)
;; Define a macro whose body computes the form that replaces its use.
(define-syntax defmacro
  (syntax-rules ()
    ((_ name parameters body more ...) (define-macro (name . parameters) body more ...))))

;; (defvar name [value])
;; Define a variable.
(define-syntax defvar
  (syntax-rules ()
    ((_ name) (define name '()))
    ((_ name value . documentation) (define name value))))

;; (defparameter name value)
;; Define a variable.
(define-syntax defparameter defvar)

;; (setq name value ...)
;; Set each variable, making it a global one if it is new. Gives the last value.
(define-syntax setq
  (syntax-rules ()
    ((_ name value) (begin (set-or-define! name value) name))
    ((_ name value . more) (begin (setq name value) (setq . more)))))

;; (progn form ...)
;; Run the forms in order, and give the last value.
(define-syntax progn
  (syntax-rules ()
    ((_ . forms) (begin . forms))))

;; (prog1 form ...)
;; Run the forms in order, and give the first value.
(define-syntax prog1
  (syntax-rules ()
    ((_ first . forms) (let ((value first)) (begin . forms) value))))

;; (function f)
;; The procedure f itself: variables and procedures share one set of names here.
(define-syntax function
  (syntax-rules ()
    ((_ f) f)))

;; (named-lambda (name parameter ...) body ...)
;; A procedure that is printed with that name.
(define-syntax named-lambda
  (syntax-rules ()
    ((_ (name . parameters) body more ...) (let ((name (lambda parameters body more ...))) name))))

;; (dolist (name list [result]) body ...)
;; Run the body once for each element of the list.
(define-syntax dolist
  (syntax-rules ()
    ((_ (name items . result) body ...)
     (do ((rest items (cdr rest))) ((null? rest) . result)
       (let ((name (car rest))) (begin body ...))))))

;; (dotimes (name count [result]) body ...)
;; Run the body for each integer from 0 to one less than the count.
(define-syntax dotimes
  (syntax-rules ()
    ((_ (name count . result) body ...)
     (do ((end count) (name 0 (+ name 1))) ((>= name end) . result)
       body ...))))
