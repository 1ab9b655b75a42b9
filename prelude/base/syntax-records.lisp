;;; Records: new types with named fields.

(define-library (calculisp base syntax-records)
  (public define-record-type))

;; (define-record-type name (constructor field ...) predicate (field accessor [modifier]) ...)
;; Define a type, with procedures that make, recognise, read and change its values.
(define-syntax define-record-type
  (syntax-rules ()
    ((_ type constructor predicate (field . procedures) ...)
     (begin
       (define kind (make-record-type 'type '(field ...)))
       (define type kind)
       (define-constructor kind constructor (field ...))
       (define-predicate kind predicate)
       (define-field kind field . procedures) ...))))

(define-syntax define-constructor
  (syntax-rules ()
    ((_ kind #f fields) (begin))
    ((_ kind #t fields) (syntax-error "define-record-type: the constructor needs a name, or #f"))
    ((_ kind (name . given) fields) (define name (record-constructor kind 'name 'given)))
    ((_ kind name fields) (define-constructor kind (name . fields) fields))))

(define-syntax define-predicate
  (syntax-rules ()
    ((_ kind #f) (begin))
    ((_ kind #t) (syntax-error "define-record-type: the predicate needs a name, or #f"))
    ((_ kind name) (define name (record-predicate kind 'name)))))

(define-syntax define-field
  (syntax-rules ()
    ((_ kind field) (begin))
    ((_ kind field accessor)
     (define accessor (record-accessor kind 'accessor 'field)))
    ((_ kind field accessor modifier)
     (begin
       (define-field kind field accessor)
       (define modifier (record-modifier kind 'modifier 'field))))
    ((_ kind . field)
     (syntax-error "define-record-type: expected (field accessor [modifier]), got" field))))
