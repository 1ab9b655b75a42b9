;;; When the sign of a parameter is wanted, and is not known.
;;;
;;; It may not matter. To expand 1/(x^a + x) one must know which power is the greater, yet it tends
;;; to 0 at infinity either way. So each sign is tried, and an answer stands if they all give it.

(define-library (calculisp limit cases)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp series)
          (calculisp limit oscillation))
  (export by-cases sign-question zero-case))

(define most-questions 3)

;; (search e a), or what it gives in every case. Failing that, #f, and `on-doubt` is told the
;; question on which the answer depends.
(define (by-cases search e a (questions most-questions))
  (receive (value doubt) (value-and-doubt (lambda () (search e a)))
    (or value
        (and-let* ((q (and doubt (sign-question doubt))))
          (or (and (> questions 0)
                   (parameterize ((on-doubt (constantly #f)))
                     (in-each-case q e a (lambda (e a) (by-cases search e a (- questions 1))))))
              (begin ((on-doubt) q) #f))))))

;; A factor of C whose sign is open, in the simplest terms; #f if no assumption could settle it.
(define (sign-question c)
  (and-let* ((factor (find (lambda (f) (not (or (constant? f) (bounded-sign f))))
                           (factors (without-logarithms c))))
             (q (if (integer-power? factor) (base factor) factor)))
    (if (written-with-minus? q) (distribute -1 q) q)))

(define (in-each-case q e a search)
  (define (with-sign sign) (assuming-positive (list (distribute sign q)) (lambda () (search e a))))
  (and-let* ((signs (possible-signs q))
             (strict (delete 0 signs))
             ((pair? strict))
             (zeros (if (memv 0 signs) (zero-case q) '()))
             (value (with-sign (car strict)))
             ((every (lambda (sign) (agree? value (with-sign sign))) (cdr strict)))
             ((or (null? zeros) (holds-at? zeros value e a search))))
    value))

(define (agree? value other) (and other (eq? (compare-limits value other) 'same)))

;; ((parameter . root)), which makes Q zero; or #f.
(define (zero-case q)
  (any (lambda (parameter)
         (and-let* ((rate (slope q parameter)) ((constant? rate)))
           `((,parameter . ,(root-of-linear q parameter)))))
       (variables q)))

;; Is VALUE also the limit under these REPLACEMENTS, or does the question make no sense there?
(define (holds-at? replacements value e a search)
  (define (replace u) (substitute-all u replacements))
  (define (replace-in fact) (make-fact (fact-kind fact) (replace (fact-expression fact))))
  (if-let (special (if-defined (lambda () (map replace (list value e a)))))
    (with-facts (filter-map (lambda (fact) (if-defined (lambda () (replace-in fact)))) (facts))
      (lambda () (agree? (car special) (apply search (cdr special)))))
    #t))
