;;; Sets of problems: which subjects, how hard, and for whom.
;;;
;;; A subject is a rule of differentiation, or a command whose topic has templates of problems.
;;; Topics are dealt like cards, so that each comes once before any comes twice. Rules alone are
;;; drawn independently: teachers keep seeds, so the problems that a seed gives must never change.

(define-library (calculisp teach practice problems)
  (import (calculisp base budget) (calculisp base list-tools) (calculisp notation)
          (calculisp teach documents letters) (calculisp teach questions question)
          (calculisp teach questions topic) (calculisp teach practice grammar))
  (export most-problems problem-set read-settings problem-call rule-subject? new-problem
          problem-subject variant problem-level usual-rules topic-subjects)
  (public practice-problems practice-questions))

;; (practice-questions option ...)
;; A list of questions, as `explain` and `check-answer` take them. The options are those of
;; `practice`, and (student "name") for a variant of one's own.
;;   (map car (practice-questions 'tangent-line '(count 2)))  =>  (tangent-line tangent-line)
(define (practice-questions . options)
  (map problem-call (problem-set (read-settings 'practice-questions options 5))))

;; A list of expressions in x to differentiate. The options are those of `practice`.
;;   (length (practice-problems 'chain '(level 2) '(count 3)))  =>  3
(define (practice-problems . options)
  (let ((settings (read-settings 'practice-problems options 5)))
    (unless (every rule-subject? (lookup 'subjects settings))
      (error "practice-problems: gives only functions to differentiate; use practice-questions"))
    (map (lambda (problem) (second (problem-call problem))) (problem-set settings))))

;;; Subjects

(define (rule-subject? subject) (assq subject derivative-shapes))

(define usual-rules '(power sum product quotient chain exponential))

;; The templates of questions on SUBJECT at LEVEL.
(define (templates subject level)
  (if (rule-subject? subject)
      (map (lambda (shape) `(diff ,shape x)) (list-ref (assq subject derivative-shapes) level))
      (append-map (lambda (topic)
                    (let ((levels (topic-problems topic)))
                      (if (null? levels) '() (list-ref levels (- (min level (length levels)) 1)))))
                  (topics-of subject))))

(define (topic-subjects)
  (filter (lambda (command) (pair? (templates command 1))) (topic-commands)))

(define (subjects-called name)
  (case name
    ((all) (append usual-rules (topic-subjects)))
    ((diff) usual-rules)
    (else (and (symbol? name) (pair? (templates name 1)) (list name)))))

;;; Problems

(define-record-type problem
  (make-problem subject level template call)
  problem?
  (subject problem-subject)
  (level problem-level)
  (template problem-template)
  (call problem-call))

(define (problem-set settings)
  (let* ((choose (chooser (lookup 'seed settings)))
         (count (lookup 'count settings))
         (subjects (lookup 'subjects settings))
         (problems
          (let deal ((problems '()) (deck subjects) (index 0))
            (cond ((= index count) (reverse problems))
                  ((null? deck) (deal problems subjects index))
                  (else (let* ((level (or (lookup 'level settings)
                                          (+ 1 (quotient (* 3 index) count))))
                               (problem (new-problem deck level choose problems)))
                          (deal (cons problem problems)
                                (if (lookup 'dealt settings)
                                    (delete (problem-subject problem) deck)
                                    deck)
                                (+ index 1))))))))
    (if (lookup 'student settings)
        (variant problems (lookup 'seed settings) (lookup 'student settings))
        problems)))

;; A problem on one of the SUBJECTS, if possible none of the OTHERS.
(define (new-problem subjects level choose others)
  (first-sound (lambda ()
                 (let ((subject (choose subjects)))
                   (grown subject level (choose (templates subject level)) choose)))
               others))

;; Problems of the same shapes, and so as hard, with the STUDENT's own numbers.
(define (variant problems seed student)
  (let ((choose (chooser (fold (lambda (c hash) (+ (* 1000003 hash) (char->integer c)))
                               (+ seed 1)
                               (string->list (string-downcase (string-trim student)))))))
    (reverse (fold (lambda (model others)
                     (cons (first-sound (lambda ()
                                          (grown (problem-subject model) (problem-level model)
                                                 (problem-template model) choose))
                                        others model)
                           others))
                   '() problems))))

(define (grown subject level template choose)
  (make-problem subject level template (if-defined (lambda () (grow template choose)))))

;; A set may be larger than the stock of its problems, so repeats are only discouraged.
(define (first-sound generate others (fallback #f))
  (let try ((tries 0))
    (let ((problem (generate)))
      (cond ((and (or (>= tries 20) (not (member (problem-call problem) (map problem-call others))))
                  (sound? problem))
             problem)
            ((< tries 200) (try (+ tries 1)))
            (else (or fallback (error "practice: cannot make a problem on"
                                      (problem-subject problem))))))))

;; Chance may put a point outside the domain, or ask what has no answer in closed form.
(define (sound? problem)
  (and-let* ((call (problem-call problem))
             ((not (any degenerate? (cdr call)))))
    (or (rule-subject? (problem-subject problem))
        (guard (fault ((error-object? fault) #f))
          (let ((answer (with-budget 2000
                          (lambda () (question-answer (read-question 'practice call))))))
            (and answer (null? (lset-intersection eq? (symbols-in answer)
                                                  '(integral limit summation root-of)))))))))

;;; Options

(define most-problems 500)

;; OPTIONS as an alist. A bare symbol is a subject, and a bare number a level.
(define (read-settings who options default-count)
  (let* ((given (map (lambda (option) (read-option who option)) options))
         (names (append-map cdr (filter (lambda (entry) (headed? entry 'rule 'topic)) given)))
         (subjects (if (null? names) usual-rules (append-map subjects-called names)))
         (dealt? (or (assq 'topic given) (assq 'student given) (not (every rule-subject? names)))))
    `((subjects . ,(if dealt? (delete-duplicates subjects) subjects)) (dealt . ,dealt?)
      ,@(reverse given) (level . #f) (seed . 1) (count . ,default-count) (student . #f))))

(define (read-option who option)
  (define (expected what) (error (string who ": expected " what ", got") option))
  (define (single test what)
    (if (and (= (length option) 2) (test (cadr option)))
        (cons (car option) (cadr option))
        (expected what)))
  (define (whole-number low high)
    (single (lambda (n) (and (exact-integer? n) (<= low n high)))
            (string "a " (car option) " from " low " to " high)))
  (cond ((symbol? option) (read-option who `(rule ,option)))
        ((number? option) (read-option who `(level ,option)))
        (else (case (and (pair? option) (list? option) (car option))
                ((rule topic)
                 (if (every subjects-called (cdr option))
                     option
                     (expected (string "one of the rules " (map car derivative-shapes)
                                       ", one of the topics " (topic-subjects) " or all"))))
                ((level) (whole-number 1 3))
                ((count) (whole-number 1 most-problems))
                ((seed) (whole-number 0 (- (expt 2 63) 1)))
                ((student) (single string? "(student \"name\")"))
                (else (expected "a rule or topic, (level n), (count n) or (seed n)"))))))
