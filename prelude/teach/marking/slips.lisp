;;; Slips of algebra and of writing.
;;;
;;; Each procedure gives all that one slip, at one place, can make of an expression as written.

(define-library (calculisp teach marking slips)
  (import (calculisp base budget) (calculisp expression) (calculisp rules) (calculisp polynomial)
          (calculisp notation) (calculisp teach documents document))
  (export slips-of-algebra respelled with-brackets-added with-one-sign-changed))

;; The versions of E in which one part is replaced by one of (VERSIONS part).
(define (at-any-place versions e)
  (if (and (pair? e) (not (headed? e 'piecewise 'root-of 'root-sum)))
      (append (versions e)
              (append-map (lambda (index)
                            (map (lambda (new) (replace-at (list index) e new))
                                 (at-any-place versions (list-ref e index))))
                          (iota (length (operands e)) 1)))
      '()))

;;; Brackets that are not multiplied out properly

;; a - (b + c) as a - b + c.
(define (with-minus-not-distributed e)
  (at-any-place (lambda (part)
                  (if (call-of? '- part)
                      (map (lambda (subtracted) (append (drop-right part 1) (list subtracted)))
                           (signs-lost (last part)))
                      '()))
                e))

;; E, multiplied out, with the sign of only its first term left alone.
(define (signs-lost e)
  (filter-map (lambda (parts) (and (pair? (cdr parts)) `(- ,@parts)))
              (list (if (sum? e) (operands e) (list e)) (expanded-terms e))))

(define (expanded-terms e)
  (let ((parts (attempt (lambda () (terms (expand-outer (canonical e)))))))
    (if (and (pair? parts) (<= (length parts) 8))
        (map present (terms-in-written-order parts))
        (list e))))

;; c (a + b) as c a + b.
(define (with-factor-not-distributed e)
  (at-any-place (lambda (part)
                  (if (and (product? part) (= (length part) 3))
                      (append (first-term-only (second part) (third part))
                              (first-term-only (third part) (second part)))
                      '()))
                e))

(define (first-term-only factor bracket)
  (provided (and (headed? bracket '+ '-) (pair? (cddr bracket)))
    `((,(operator bracket) (* ,factor ,(second bracket)) ,@(cddr bracket)))))

;; (3x)^2 as 3x^2, and (a + b)^2 as a^2 + b^2.
(define (with-power-misapplied e)
  (at-any-place (lambda (part)
                  (define (raised u) `(expt ,u ,(exponent part)))
                  (let ((u (base part)))
                    (cond ((not (power? part)) '())
                          ((product? u) `((* ,@(drop-right (operands u) 1) ,(raised (last u)))))
                          ((and (headed? u '+ '-) (pair? (cddr u)))
                           `((,(operator u) ,@(map raised (operands u)))))
                          (else '()))))
                e))

;; Each is (rule hint procedure), the commonest first.
(define slips-of-algebra
  `((distribution "A minus sign before a bracket changes every sign in it: -(a + b) = -a - b."
                  ,with-minus-not-distributed)
    (distribution "A factor beside a bracket multiplies every term in it: c(a + b) = ca + cb."
                  ,with-factor-not-distributed)
    (algebra "A power applies to the whole bracket: (ab)^2 = a^2 b^2, (a + b)^2 = a^2 + 2ab + b^2."
             ,with-power-misapplied)))

;;; What a student may have meant

;; E with x for X, and x^2 for x2, where the question has the unknown x but not the other.
(define (respelled e unknowns)
  (define (meant name)
    (let ((text (symbol->string name)))
      (any (lambda (unknown)
             (let ((letter (symbol->string unknown)))
               (cond ((string-ci=? text letter) unknown)
                     ((not (string-prefix? (string-downcase letter) (string-downcase text))) #f)
                     (else (and-let* ((digits (string-copy text (string-length letter)))
                                      (n (string->number digits)))
                             `(expt ,unknown ,n))))))
           unknowns)))
  (fold (lambda (name e) (replaced e name (or (meant name) (if (eq? name 'E) 'e name))))
        e
        (lset-difference eq? (variables e) unknowns)))

;; The versions of E with one more pair of brackets: 1/x + 1 may mean 1/(x + 1).
(define (with-brackets-added e)
  (at-any-place (lambda (part)
                  (cond ((and (headed? part '+ '-) (pair? (cddr part)))
                         (regrouped-sum (signed-terms part)))
                        ((and (call-of? '/ part) (= (length part) 3))
                         (reaching-right (second part) (lambda (u) `(/ ,u ,(third part)))))
                        (else '())))
                e))

;; SIGNED is a list of (sign . term). The terms before one may belong to its first factor, and
;; those after it to its last.
(define (regrouped-sum signed)
  (define (sum-of signed)
    (construct-as-written '+ (map (lambda (entry)
                                    (if (eq? (car entry) '+) (cdr entry) `(- ,(cdr entry))))
                                  signed)))
  (append-map
   (lambda (index)
     (let* ((before (take signed index))
            (entry (list-ref signed index))
            (after (drop signed (+ index 1))))
       (append (if (and (pair? before) (headed? (cdr entry) '* '/))
                   (let ((term (cdr entry)))
                     (list (sum-of `((+ ,(operator term)
                                        ,(sum-of `(,@before (,(car entry) . ,(second term))))
                                        ,@(cddr term))
                                     ,@after))))
                   '())
               (if (pair? after)
                   (map (lambda (term) (sum-of `(,@before (,(car entry) . ,term) ,@(cdr after))))
                        (reaching-right (cdr entry) (lambda (u) (sum-of `((+ . ,u) ,(car after))))))
                   '()))))
   (iota (min 8 (length signed)))))

;; The versions of E in which a part that ends it, such as an exponent, is replaced by (WIDEN part).
(define (reaching-right e widen)
  (if (and (pair? e) (not (headed? e '+ '- 'piecewise 'root-of 'root-sum)))
      (map (lambda (new) (append (drop-right e 1) (list new)))
           (cons (widen (last e)) (reaching-right (last e) widen)))
      '()))

;; The versions of E with the sign of one term changed, each as (term . version).
(define (with-one-sign-changed e)
  (let ((signed (signed-terms e)))
    (map (lambda (entry)
           (cons (cdr entry) (list (if (eq? (car entry) '+) '- '+) e `(* 2 ,(cdr entry)))))
         (if (< 1 (length signed) 12) signed '()))))
