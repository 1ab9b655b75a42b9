;;; Tangents, normals and linear approximation.
;;;
;;; All come from a point of the curve and the slope there, which may be `upright`.

(define-library (calculisp teach topics tangents)
  (import (calculisp base budget) (calculisp expression) (calculisp polynomial apart)
          (calculisp simplify) (calculisp calculus) (calculisp calculus numeric) (calculisp solve)
          (calculisp teach derivatives at-a-point) (calculisp teach derivatives implicit)
          (calculisp teach documents document) (calculisp teach documents letters)
          (calculisp teach documents written) (calculisp teach questions question)
          (calculisp teach questions topic))
  (export normal-line-topic tangent-line-topic linear-approximation-topic graph-slope)
  (public tangent-line normal-line))

;; (tangent-line e x a)
;; The tangent to the graph of E at X = A: an expression in X, (= x a) if it is upright, or
;; `undefined`. For any curve: (tangent-line equation '(x y) '(a b)).
;;   (tangent-line "x^2" 'x 3)  =>  (- (* 6 x) 9)
;;   (tangent-line "x y = 6" '(x y) '(2 3))  =>  (- 6 (* 3/2 x))
(define (tangent-line e x a) (answer-to 'tangent-line e x a))

;; The line at right angles to the tangent. The arguments are those of tangent-line.
;;   (normal-line "x^2" 'x 0)  =>  (= x 0)
(define (normal-line e x a) (answer-to 'normal-line e x a))

(define (line-through x a b m)
  (case m
    ((undefined) 'undefined)
    ((upright) `(= ,x ,(present a)))
    (else (present (add (mul m x) (simplify-expression (sub b (mul m a))))))))

(define (perpendicular m)
  (cond ((eq? m 'undefined) m)
        ((eq? m 'upright) 0)
        ((proved-zero? m) 'upright)
        (else (simplify-expression (div -1 m)))))

(define (graph-slope e x a)
  (let ((slope (slope-at-point e x a)))
    (cond ((not (eq? slope 'undefined)) (canonical slope))
          ((upright-at? e x a) 'upright)
          (else slope))))

(define (curve-slope equation xs point)
  (unless (= (length xs) (length point) 2)
    (error "expected two variables and two coordinates, got" xs point))
  (let* ((F (evaluate-derivatives (real-canonical (cons '- (operands equation)))))
         (at (lambda (e)
               (if-defined (lambda ()
                             (simplify-expression
                              (substitute-all e (map cons xs (map canonical point))))))))
         (gap (at F))
         (across (at (differentiate F (first xs))))
         (up (at (differentiate F (second xs)))))
    (cond ((off-the-curve? gap)
           (error "the curve does not pass through the point" point))
          ((or (not across) (not up) (and (proved-zero? across) (proved-zero? up)))
           (error "the curve is not smooth, so its equation gives no slope, at" point))
          ((proved-zero? up) 'upright)
          (else (simplify-expression (neg (div across up)))))))

;;; The working

;; The blocks that go from the point (A, B) and the slope M of the curve to the line.
(define (line-steps normal? x y a b m)
  (let* ((slope (if normal? (perpendicular m) m))
         (line (line-through x a b slope)))
    `(,@(cond ((eq? m 'undefined) '())
              ((eq? m 'upright)
               `((step "Vertical tangent:"
                       "the curve passes through the point with an infinite slope"
                       ,(if normal? ", so the normal is horizontal." "."))))
              ((not normal?) '())
              ((eq? slope 'upright) '((step "Horizontal tangent," "so the normal is vertical.")))
              (else `((step "Right angle:" "the slope of the normal is the negative reciprocal.")
                      ,(arriving 'm `(/ -1 ,(present m)) (present slope)))))
      ,@(provided (not (memq slope '(undefined upright)))
          `((step "Point-slope form" "of the line.")
            (equation (- ,y ,(present b)) (* ,(present slope) (- ,x ,(present a))))))
      ,@(concluding (case slope
                      ((undefined) '(note "There is no such line."))
                      ((upright) `(math ,line))
                      (else `(equation ,y ,(collect line x))))))))

(define (point-and-slope-steps name e x a)
  (let ((b (height-at e x (canonical a))))
    `(,@(provided b `((step "Find the point.") ,(putting-in (list name a) e x a b)))
      ,@(slope-steps name e x a))))

(define (lines-to-graphs command title normal?)
  (make-topic
   'title title
   'parameters '((e function) (x variable) (a number))
   'statement (lambda (e x a)
                `("Find the " ,(if normal? "normal" "tangent") " to the graph of "
                  (= (,(function-name e x) ,x) ,e) " at " (= ,x ,a) "."))
   'answer (lambda (e x a)
             (let* ((a (canonical a)) (m (graph-slope e x a)))
               (line-through x a (height-at e x a) (if normal? (perpendicular m) m))))
   'kind 'line
   'library "teach/topics/tangents"
   'steps (lambda (e x a)
            (let ((point (canonical a)))
              `(,@(point-and-slope-steps (function-name e x) e x a)
                ,@(line-steps normal? x (unused-letter 'y x e) point (height-at e x point)
                              (graph-slope e x point)))))
   'problems `(((,command ?quadratic x ?small) (,command ?cubic x ?small))
               ((,command (/ ?c ?linear) x ?small) (,command (* ?c (sqrt x)) x (?one-of 1 4 9)))
               ((,command (* ?linear (?outer (* ?n x))) x 0) (,command (* (expt x ?n) (log x)) x 1)
                (,command (* ?c ?trig) x (/ pi (?one-of 3 4 6)))))))

(define (lines-to-curves command title normal?)
  (make-topic
   'title (string title " to any curve")
   'parameters '((equation equation) (xs variables) (point expressions))
   'statement (lambda (equation xs point)
                `("Find the " ,(if normal? "normal" "tangent") " to the curve " ,equation " where "
                  ,@(listing (map (lambda (x a) `(= ,x ,a)) xs point)) "."))
   'answer (lambda (equation xs point)
             (let ((m (curve-slope equation xs point)))
               (line-through (first xs) (canonical (first point)) (canonical (second point))
                             (if normal? (perpendicular m) m))))
   'kind 'line
   'library "teach/topics/tangents"
   'steps (lambda (equation xs point)
            (let ((m (curve-slope equation xs point)) (x (first xs)) (y (second xs)))
              (define (filled e) (put-in (map cons xs point) e))
              `((step "Check" "that the point is on the curve.")
                (equation ,@(map filled (operands equation)))
                ,@(implicit-slope-steps equation y x)
                (step "Put in the point.")
                ,(if (eq? m 'upright)
                     '(note "The denominator is 0 there, and the numerator is not.")
                     (arriving 'm (filled (present (implicit-slope equation y x))) (present m)))
                ,@(line-steps normal? x y (canonical (first point)) (canonical (second point)) m))))
   'problems `(()
               ((?let ((a ?small) (b ?n))
                      (,command (= (+ (expt x 2) (expt y 2)) (?value (+ (* a a) (* b b)))) (x y)
                       (a b))))
               ((?let ((a ?small) (b ?n))
                      (,command (= (+ (expt x 2) (* x y) (expt y 3))
                                   (?value (+ (* a a) (* a b) (* b b b))))
                                (x y) (a b)))))))

(define tangent-line-topic
  (list (lines-to-graphs 'tangent-line "Tangents" #f)
        (lines-to-curves 'tangent-line "Tangents" #f)))

(define normal-line-topic
  (list (lines-to-graphs 'normal-line "Normals" #t) (lines-to-curves 'normal-line "Normals" #t)))

;;; Linear approximation

(define (linear-approximation e x a b)
  (let ((line (tangent-line e x a)))
    (when (or (eq? line 'undefined) (call-of? '= line))
      (error "linear-approximation: the function has no derivative at" a))
    (if b
        (present (simplify-expression (substitute (canonical line) x (exactify (canonical b)))))
        line)))

(define (approximation-steps e x a b)
  (let* ((name (function-name e x))
         (answer (linear-approximation e x a b))
         (line `(+ ,(present (height-at e x (canonical a)))
                   (* ,(slope-at-point e x (canonical a)) (- ,x ,a))))
         (plain? (or (exact-integer? answer) (has-decimals? answer)
                     (not (constant? (canonical answer))))))
    `(,@(point-and-slope-steps name e x a)
      (step "Linearize:" "near " (= ,x ,a) ", the graph is close to its tangent.")
      (equation (L ,x) (+ (,name ,a) (* ,(prime name x a) (- ,x ,a))))
      (equation #f ,line)
      ,@(if b
            `((step "Put in" (= ,x ,b) ".")
              (equation (L ,b) ,(replaced line x b) ,answer)
              ,@(concluding `(note ,(replaced e x b) " is about " ,answer
                                   ,@(provided (not plain?) `(", or " ,(numeric answer 6))) ".")))
            (concluding `(equation (L ,x) ,answer))))))

(define linear-approximation-topic
  (make-topic
   'title "Linear approximation"
   'parameters '((e function) (x variable) (a number) (b number #f))
   'statement (lambda (e x a b)
                `("Find the linear approximation to " (= (,(function-name e x) ,x) ,e) " at "
                  (= ,x ,a)
                  ,@(provided b `(", and use it to estimate " ,(replaced e x b))) "."))
   'answer linear-approximation
   'kind 'expression
   'library "teach/topics/tangents"
   'steps approximation-steps
   'problems '(((linear-approximation (expt (+ 1 x) ?whole) x 0)
                (linear-approximation ?cubic x ?small))
               ((?let ((a (?one-of 4 9 16 25 36)))
                      (linear-approximation (sqrt x) x a (?value (+ a 1)))))
               ((linear-approximation (exp (* ?n x)) x 0 1/100)
                (linear-approximation (log x) x 1 21/20)))))
