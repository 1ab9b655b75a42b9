;;; What the methods share while they search: new names, simpler equations, and the working.
;;;
;;; Many methods turn an equation into a simpler one, and hand that back to the table of methods.
;;; Each also tells what it does, which is all that `explain` shows.

(define-library (calculisp ode search)
  (import (calculisp base budget) (calculisp base list-tools))
  (export tell-step new-constant tell-equation with-ode-search search-depth solution-curves
          first-integral fundamental-system tentatively numbered-name new-letter transcript
          tell-matrix with-working numbered-names tell-substitution tell-curve curves-of-each
          first-success))

;;; The working: (working entry ...), the latest first, or #f if nobody is reading.

(define transcript (make-parameter #f))

(define (tell! entry) (set-cdr! (transcript) (cons entry (cdr (transcript)))))

;; A step has a name, and goes on in strings and canonical expressions.
(define-syntax tell-step
  (syntax-rules ()
    ((_ name phrase ...) (when (transcript) (tell! (list 'step name phrase ...))))))

(define-syntax tell-equation
  (syntax-rules ()
    ((_ side ...) (when (transcript) (tell! (list 'equation side ...))))))

(define (tell-substitution u e) (tell-step "Substitute:" "put " (list '= u e) "."))

(define (tell-curve curve) (tell-equation (second curve) (third curve)))

(define (tell-matrix rows)
  (when (transcript) (tell! (list 'matrix rows))))

;; Two values: that of (thunk), and the list of what it told.
(define (with-working thunk)
  (parameterize ((transcript (list 'working)))
    (let ((result (thunk)))
      (values result (reverse (cdr (transcript)))))))

;;; The search

(define-record-type ode-search
  (make-search solver names)
  search?
  (solver search-solver)                ; from a section of the table, and arguments, to a result
  (names names-in-use set-names-in-use!))

(define current-search (make-parameter #f))
(define search-depth (make-parameter 0))
(define deepest-search 8)

;; No new variable or constant will have one of the NAMES.
(define (with-ode-search solver names thunk)
  (parameterize ((current-search (make-search solver names)) (search-depth 0))
    (thunk)))

(define (consult-table section . arguments)
  (and (< (search-depth) deepest-search)
       (parameterize ((search-depth (+ (search-depth) 1)))
         ((search-solver (current-search)) section arguments))))

;; The curves that solve F = 0, or #f.
(define (solution-curves F x y) (consult-table 'equation F x y))

;; Those of all the equations FS, each told under the HEADING; #f unless all are solved.
(define (curves-of-each Fs heading x y)
  (define (curves F) (tell-step heading (list '= F 0) ".") (solution-curves F x y))
  (and-let* ((found (map-all curves Fs))) (concatenate found)))

;; For m + n y' = 0: a function of X and Y that is constant on each solution, or #f.
(define (first-integral m n x y) (consult-table 'first-order m n x y))

;; As many independent solutions of the homogeneous equation as its order, or #f.
(define (fundamental-system operator x) (consult-table 'linear operator x))

;; The value of (thunk). If that is #f, the names that it took and all that it told are forgotten.
(define (tentatively thunk)
  (let ((names (names-in-use (current-search)))
        (told (and (transcript) (cdr (transcript)))))
    (or (attempt thunk)
        (begin (set-names-in-use! (current-search) names)
               (when told (set-cdr! (transcript) told))
               #f))))

;; The first result that (TRY item) gives, tentatively, for any of the ITEMS.
(define (first-success try items)
  (any (lambda (item) (tentatively (lambda () (try item)))) items))

;;; Names

;; The first of STEM1, STEM2, ... that is not among the TAKEN.
(define (numbered-name stem taken)
  (let next ((k 1))
    (let ((name (string->symbol (string stem k))))
      (if (memq name taken) (next (+ k 1)) name))))

(define (numbered-names stem count taken)
  (if (= count 0)
      '()
      (let ((name (numbered-name stem taken)))
        (cons name (numbered-names stem (- count 1) (cons name taken))))))

(define (new-name choose)
  (let* ((taken (names-in-use (current-search))) (name (choose taken)))
    (set-names-in-use! (current-search) (cons name taken))
    name))

(define (new-constant) (new-name (lambda (taken) (numbered-name 'c taken))))

(define (new-letter letter)
  (new-name (lambda (taken)
              (or (find (lambda (name) (not (memq name taken))) (list letter 'u 'v 'w))
                  (numbered-name letter taken)))))
