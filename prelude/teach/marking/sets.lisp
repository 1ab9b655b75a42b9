;;; Marking a set of reals, given by intervals, single numbers, or conditions such as 0 < x < 1.

(define-library (calculisp teach marking sets)
  (import (calculisp base budget) (calculisp expression) (calculisp real) (calculisp solve)
          (calculisp solve line inequalities) (calculisp notation)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach marking answers)
          (calculisp teach marking diagnosis) (calculisp teach marking marks)
          (calculisp teach marking proof) (calculisp teach marking values))
  (export mark-set mark-identity mark-intervals))

;; Two sets are equal if they agree at each end that either has, and once between each two ends.
;; Only the ends that pass MATTERS? are judged. |x| < 1 is an answer, unless bars are KNOWN from the
;; question.
(define (mark-set expected given x known matters?)
  (define (conditions items) (map (lambda (item) (as-condition item x)) items))
  (let ((found (conditions (if (memq 'abs known) given (map (lambda (e) (unbarred e x)) given)))))
    (if (every (lambda (r) (solved? r x (cons '∞ (delete x (symbols-in expected)))))
               (append-map relations-in found))
        (mark-conditions (conditions expected) (as-meant found x) x matters?)
        (incorrect 'unfinished "Give the set as intervals, or as conditions such as " x " > 1."))))

;; An identity holds wherever both of its sides are defined.
(define (mark-identity equation given x known)
  (if (equal? (delete 'e (variables equation)) (list x))
      (mark-set (read-items (domain (cons '- (operands equation)) x) #t) given x known values)
      (unsettled)))

;; F may be said to increase on an open interval or on a closed one. As a set, though, one interval
;; across a jump cannot be told from the two that meet there.
(define (mark-intervals expected given f x known)
  (let ((mark (mark-set expected given x known
                        (lambda (end) (not (real-value (course-form f) x end))))))
    (if (and (correct? mark) (< (length given) (length expected))
             (contains-operator? f '(piecewise floor ceiling sign)))
        (unsettled)
        mark)))

(define (unbarred item x)
  (if (and (headed? item '< '<= '> '>=) (equal? (second item) `(abs ,x)))
      `(,(if (headed? item '< '<=) 'and 'or)
        (,(operator item) ,x ,(third item)) (,(operator item) (- ,(third item)) ,x))
      item))

;; Nobody means every number by "x > 0, x < 1", or none by "x < 0 and x > 1".
(define (as-meant conditions x)
  (let* ((parts (if (call-of? 'and (only conditions)) (operands (car conditions)) conditions))
         (bound (lambda heads
                  (find (lambda (r) (and (apply headed? r heads) (eq? (second r) x))) parts)))
         (low (bound '> '>=))
         (high (bound '< '<=)))
    (case (and low high (= (length parts) 2) (compare-reals (third low) (third high)))
      ((-1) `((and ,low ,high)))
      ((1) parts)
      (else conditions))))

(define (as-condition item x)
  (define (bound open? low high)
    (provided (not (any infinite-value? (list low high))) `((,(if open? '< '<=) ,low ,high))))
  (cond ((interval? item)
         (when (or (eq? (second item) '∞) (equal? (third item) '(- ∞)))
           (error "an interval runs from left to right, unlike" item))
         (cons 'and (map exact-form
                         (append (bound (headed? item 'open 'open-closed) (second item) x)
                                 (bound (headed? item 'open 'closed-open) x (third item))))))
        ((headed? item 'and 'or)
         (cons (operator item) (map (lambda (part) (as-condition part x)) (operands item))))
        ((member item `((< ,x ∞) (> ∞ ,x) (> ,x (- ∞)) (< (- ∞) ,x))) (list 'and))
        (else (exact-form (if (condition? item) item `(= ,x ,item))))))

(define (end-of relation x) (if (eq? (second relation) x) (third relation) (second relation)))

(define (solved? relation x known)
  (and (memq x (operands relation)) (lset<= eq? (variables (end-of relation x)) known)))

(define (mark-conditions right given x matters?)
  (let* ((ends (sort-reals (remove infinite-point?
                                   (map (lambda (r) (end-of r x))
                                        (append-map relations-in (append right given))))))
         (between (map place-between (cons minus-infinity ends) (append ends (list infinity))))
         (wrong? (lambda (place) (not (eq? (belongs? place right x) (belongs? place given x))))))
    (define (complaint rule place)
      (incorrect rule (list '= x (present place))
                 (if (belongs? place right x)
                     " belongs to the set, but you have left it out."
                     " is in your set, but does not belong.")))
    (cond ((find wrong? between) => (lambda (place) (complaint 'unknown place)))
          ((find wrong? (filter matters? ends)) => (lambda (place) (complaint 'endpoint place)))
          (else (correct)))))

;; A list of CONDITIONS is their union, except that x ≠ 1 takes a point out of the rest.
(define (belongs? place conditions x)
  (define (holds? condition)
    (case (operator condition)
      ((and) (every holds? (operands condition)))
      ((or) (any holds? (operands condition)))
      (else (let ((sides (map (lambda (side) (if (eq? side x) place side)) (operands condition))))
              (memv (or (apply compare-reals sides) (give-up)) (relation-signs condition))))))
  (receive (exclusions parts) (partition (lambda (c) (call-of? '!= c)) conditions)
    (and (every holds? exclusions)
         (if (null? parts) (pair? exclusions) (any holds? parts))
         #t)))
