;;; Worksheets for paper, with their keys.

(define-library (calculisp teach practice worksheet)
  (import (calculisp base list-tools) (calculisp expression) (calculisp notation)
          (calculisp teach documents document) (calculisp teach documents formats)
          (calculisp teach documents html) (calculisp teach marking judges)
          (calculisp teach questions question) (calculisp teach questions topic)
          (calculisp teach practice problems))
  (public worksheet))

;; (worksheet file option ...)
;; Writes problems and a worked key. FILE ends in .html, .tex or .md; the key to week3.html is
;; week3-key.html. The options are those of practice, (title "text"), (key "file"),
;; (students "name" ...) for a variant each, and (problems question ...) for your own.
;;   (worksheet "chain.tex" 'chain '(count 8))
(define (worksheet file . options)
  (define (given name) (find (lambda (option) (call-of? name option)) options))
  (let* ((format (format-of file))
         (title (text-option (given 'title)))
         (key-file (or (text-option (given 'key)) (and (eq? format 'html) (key-file-for file))))
         (settings (read-settings 'worksheet
                                  (remove (lambda (o) (headed? o 'title 'key 'problems 'students))
                                          options)
                                  10))
         (sheets (sheets-for (given 'students) (given 'problems) settings))
         (title (or title (if (every derivative-in-x? (cdar sheets)) "Differentiation" "Calculus")))
         (pages (map (lambda (sheet) (question-page title sheet)) sheets))
         (keys (map (lambda (sheet) (key-page sheet (given 'students))) sheets)))
    (when (and key-file (or (string=? key-file file) (same-file? key-file file)))
      (error "worksheet: the key would overwrite the problems:" key-file))
    ;; Both texts are made before either is saved, so that a failure leaves no mismatched pair.
    (for-each (lambda (entry) (save-text 'worksheet (car entry) (cdr entry)))
              (if key-file
                  `((,key-file . ,(bound (string title ": key") keys (format-of key-file)))
                    (,file . ,(bound title pages format)))
                  `((,file . ,(bound title (append pages keys) format)))))))

(define (format-of file)
  (or (and (string? file)
           (any (lambda (end format) (and (string-suffix? end (string-downcase file)) format))
                '(".html" ".htm" ".tex" ".md") '(html html latex markdown)))
      (error "worksheet: expected a file name ending in .html, .tex or .md, got" file)))

(define (key-file-for file)
  (let ((dot (last (string-search-all "." file))))
    (string (substring file 0 dot) "-key" (string-copy file dot))))

(define (text-option option)
  (cond ((not option) #f)
        ((and (list? option) (= (length option) 2) (string? (second option))) (second option))
        (else (error (string "worksheet: expected (" (car option) " \"text\"), got") option))))

;;; Sheets: each is a student's name or #f, and then the questions.

(define (sheets-for students own settings)
  (define (sheet name calls)
    (cons name (map (lambda (call) (read-question 'worksheet call)) calls)))
  (cond ((not students)
         (list (sheet (lookup 'student settings)
                      (if own (own-questions own) (map problem-call (problem-set settings))))))
        (own (error "worksheet: your own problems have no variants, so leave out" students))
        (else (let ((problems (problem-set `((student . #f) (dealt . #t) ,@settings))))
                (map (lambda (name)
                       (sheet name
                              (map problem-call (variant problems (lookup 'seed settings) name))))
                     (student-names students))))))

(define (student-names option)
  (let ((names (if (list? option) (cdr option) '())))
    (cond ((and (pair? names) (every string? names)) names)
          ((and (= (length names) 1) (exact-integer? (car names)) (<= 1 (car names) 1000))
           (map number->string (iota (car names) 1)))
          (else (error "worksheet: expected (students \"name\" ...) or (students count), got"
                       option)))))

;; A bare expression is to be differentiated.
(define (own-questions option)
  (unless (and (list? option) (pair? (cdr option)))
    (error "worksheet: expected at least one problem in" option))
  (map (lambda (item)
         (if (and (pair? item) (symbol? (car item)) (pair? (topics-of (car item))))
             item
             `(diff ,item x)))
       (cdr option)))

(define (derivative-in-x? question)
  (and (eq? (question-command question) 'diff)
       (equal? (variables-in-turn question) '(x))))

(define (titled title sheet)
  `(title ,(if (car sheet) (string title ": " (car sheet)) title)))

(define (question-page title sheet)
  (cons (titled title sheet)
        (if (every derivative-in-x? (cdr sheet))
            `((paragraph "Differentiate with respect to " x ".")
              ,@(map (lambda (question) `(step "" ,(question-argument question 'e))) (cdr sheet)))
            (map (lambda (question) `(step "" ,@(question-statement question))) (cdr sheet)))))

;; The key for a whole class has the answers alone.
(define (key-page sheet brief?)
  (define (ending blocks)
    (receive (working answer) (working-and-answer blocks) (if (null? answer) working answer)))
  (cons (titled (if brief? "Answers" "Worked answers") sheet)
        (append-map (lambda (question number)
                      (cons `(heading ,(string "Problem " number))
                            (if brief?
                                (ending (question-steps question))
                                (worked-solution question))))
                    (cdr sheet) (iota (length (cdr sheet)) 1))))

;;; Files

;; The text of a file in which each of the PAGES starts a new sheet of paper.
(define (bound title pages format)
  (let ((texts (map (lambda (page) (document->string page format)) pages)))
    (case format
      ((latex) (string latex-opening (string-join texts "\n\\newpage\n\n") "\n\\end{document}\n"))
      ((html) (html-page title (string-join texts "<div style=\"break-after: page\"></div>\n")))
      (else (string-join texts "\n---\n\n")))))

;; A line of working that is wider than the page is shrunk to fit.
(define latex-opening
  (string-join '("\\documentclass{article}"
                 "\\usepackage{amsmath,graphicx}"
                 "\\usepackage[margin=2.5cm]{geometry}"
                 "\\setlength{\\parskip}{1ex}"
                 "\\newsavebox{\\working}"
                 "\\def\\[#1\\]{\\sbox\\working{$\\displaystyle#1$}\\nopagebreak\\centerline{%"
                 "  \\ifdim\\wd\\working>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox\\working}%"
                 "  \\else\\usebox\\working\\fi}\\smallskip}"
                 "\\begin{document}" "" "")
               "\n"))
