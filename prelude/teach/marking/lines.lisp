;;; Marking straight lines, in any form: tangents, normals and asymptotes.

(define-library (calculisp teach marking lines)
  (import (calculisp expression) (calculisp polynomial) (calculisp simplify) (calculisp calculus)
          (calculisp teach documents letters) (calculisp teach documents written)
          (calculisp teach marking answers) (calculisp teach marking compare)
          (calculisp teach marking diagnosis) (calculisp teach marking families)
          (calculisp teach marking marks) (calculisp teach marking proof)
          (calculisp teach marking values))
  (export mark-line mark-equations))

;; The line ITEM, in any form, as (slope intercept), or (#f a) for x = a; #f if it is no line.
(define (line-of item x y)
  (let* ((sides (cond ((not (call-of? '= item)) (list y item))
                      ((undefined-call? (second item)) (list y (last item)))
                      (else (list (second item) (last item)))))
         (gap (together-numerator (exact-form `(- ,@sides)) x))
         (a (simplify-expression (differentiate gap x)))
         (b (simplify-expression (differentiate gap y)))
         (c (simplify-expression (sub gap (add (mul a x) (mul b y))))))
    (cond ((not (every (lambda (e) (and (free-of? e x) (free-of? e y))) (list a b c))) #f)
          ((not (proved-zero? b)) (list (neg (div a b)) (neg (div c b))))
          (else (and (not (proved-zero? a)) (list #f (neg (div c a))))))))

;; (y - 9)/(x - 3) = 6 is a line too.
(define (together-numerator e x)
  (receive (top bottom) (split-fraction (together-expression e))
    (if (free-of? bottom x) e top)))

(define (compare-lines a b)
  (cond ((not (and a b (eq? (not (first a)) (not (first b))))) 'different)
        (else (all-parts (map compare-values (filter values a) (filter values b))))))

;; The student may have another letter than Y for the height, if the question has no use for it.
(define (height-in item x y known)
  (or (and (call-of? '= item)
           (free-of? item y)
           (only (remove unprimed (lset-difference eq? (variables (second item)) (cons x known)))))
      y))

;; PLACE is the x at which the line meets the curve, or #f.
(define (mark-line expected given x y known place)
  (cond ((eq? expected 'undefined)
         (if (eq? given 'undefined) (correct) (incorrect 'line "Is there such a line at all?")))
        ((eq? given 'undefined) (incorrect 'line "There is such a line."))
        (else (mark-given-line expected given x y known place))))

(define (mark-given-line expected given x y known place)
  (let ((right (line-of expected x y))
        (line (and (not (or (special-value? given) (interval? given) (inequality? given)))
                   (line-of given x (height-in given x y known)))))
    (define (slope-is? e) (and (first line) (equal-values? e (first line))))
    (define (height line) (add (mul (first line) (exact-form place)) (second line)))
    (mark-for
     (compare-lines right line)
     (lambda ()
       (cond ((not line)
              (incorrect 'line "That is not a straight line. The slope is a number: the derivative "
                         "taken at the point."))
             ((not (first right))
              (incorrect 'line (if (first line) "The line is vertical." "The place is wrong.")))
             ((not (lset<= eq? (append-map variables (filter values line)) known))
              (incorrect 'notation "Write the line in terms of " x " and " y "."))
             ((and (or (not (call-of? '= given)) (eq? (second given) 'm))
                   (equal-values? (first right) (final-member given)))
              (incorrect 'unfinished "That is the slope. Now give the equation of the line."))
             ((slope-is? (first right))
              (incorrect 'point "The slope is right, but the line misses the point of the curve."))
             ((and (first line) (equal-values? -1 (mul (first right) (first line))))
              (incorrect 'slope "Your line is at right angles to the right one: a tangent has the "
                         "slope m, and a normal -1/m."))
             ((and place (first line) (equal-values? (height right) (height line)))
              (incorrect 'slope "The line goes through the right point, but its slope is wrong."))
             (else (incorrect 'slope "The slope is wrong.")))))))

;; Lines in any order. In "x = 1, -1" the second has the label of the first.
(define (mark-equations expected given x y known)
  (define (labelled items label)
    (cond ((null? items) '())
          ((call-of? '= (car items)) (cons (car items) (labelled (cdr items) (second (car items)))))
          (else (cons `(= ,label ,(car items)) (labelled (cdr items) label)))))
  (define (mark expected given)
    (mark-collection expected given (lambda (a b) (compare-lines (line-of a x y) (line-of b x y)))))
  (if (and (pair? given) (not (call-of? '= (car given))))
      (incorrect 'notation "Give each line as an equation, such as " x " = 1 or " y " = 2.")
      (mark-periodic expected (labelled given #f) (cons y known) last mark)))
