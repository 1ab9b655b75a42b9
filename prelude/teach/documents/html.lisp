;;; Documents as HTML, with MathML and SVG, so that a page needs no script and no other file.
;;;
;;; Each stage is a <section>. That of a step names its rule in data-rule and data-library, and
;;; holds, hidden, the line before it with the parts that it works on marked.

(define-library (calculisp teach documents html)
  (import (calculisp notation) (calculisp notation mathml) (calculisp teach documents document)
          (calculisp teach documents figures))
  (export html-page html-document html-stage svg))

(define (html-document blocks)
  (apply string (map html-stage (document-stages blocks))))

(define (html-stage blocks)
  (let ((rule (assq 'rule blocks)))
    (string (element 'section
                     `((class ,(caar blocks))
                       ,@(provided rule `((data-rule ,(second rule)) (data-library ,(third rule)))))
                     (string-join (filter-map html-block blocks) "\n"))
            "\n")))

;; CONTENTS are HTML already.
(define (element name attributes . contents)
  (define (attribute entry)
    (string " " (first entry) "=\"" (html-text (string (second entry))) "\""))
  (string "<" name (apply string (map attribute attributes)) ">" (apply string contents)
          "</" name ">"))

(define (html-phrases . phrases) (set-phrases phrases html-text mathml))

(define (displayed e) (mathml e 'block))

(define (html-block block)
  (define (holding name . attributes) (element name attributes (apply html-phrases (cdr block))))
  (case (car block)
    ((title) (holding 'h1))
    ((heading) (holding 'h2))
    ((paragraph) (holding 'p))
    ((note) (holding 'p '(class note)))
    ((step) (element 'p '() (element 'b '() (html-text (second block))) " "
                     (apply html-phrases (cddr block))))
    ((math) (html-math (second block) (cddr block)))
    ((table) (html-table (cdr block)))
    ((plot triangle) (svg (figure block)))
    ((focus) (element 'div '((class focus) (hidden ""))
                      (displayed (marked (second block) (cddr block)))))
    (else #f)))

(define (marked line paths)
  (fold (lambda (path line) (replace-at path line `(%marked ,(part-at path line)))) line paths))

;; A table of two columns keeps the equals signs under each other.
(define (html-math left rights)
  (define (cell e) (element 'td '() (if e (displayed e) "")))
  (define (row left right) (element 'tr '() (cell left) "<td>=</td>" (cell right)))
  (element 'table '((class math) (role presentation))
           (if (null? rights)
               (element 'tr '() (cell left))
               (apply string (row left (car rights)) (map (lambda (e) (row #f e)) (cdr rights))))))

(define (html-table rows)
  (define (row name cells)
    (apply element 'tr '() (map (lambda (cell) (element name '() (html-phrases cell))) cells)))
  (apply element 'table '((class values))
         (row 'th (car rows)) (map (lambda (cells) (row 'td cells)) (cdr rows))))

(define colours '("#1f5fbf" "#c0392b" "#1e8449" "#8e44ad" "#b9770e"))

(define (svg figure)
  (let ((width (car (figure-size figure))) (height (cdr (figure-size figure))))
    (define (down point) (tenths (- height (cdr point))))
    (define (set item)
      (case (car item)
        ((stroke)
         (let ((curve (second item)))
           (element 'polyline
                    `((fill none)
                      (stroke ,(if curve (list-ref colours (modulo curve (length colours))) "gray"))
                      (stroke-width ,(if curve 1.5 0.6))
                      (points ,(string-join (map (lambda (p) (string (car p) "," (down p)))
                                                 (cddr item))))))))
        ((dot) (element 'circle `((cx ,(car (second item))) (cy ,(down (second item))) (r 2.5))))
        ((label) (element 'text `((x ,(car (third item))) (y ,(down (third item))) (dy 4)
                                  (text-anchor ,(second item)))
                          (html-text (phrases->string (cdddr item)))))))
    (apply element 'svg `((viewBox ,(string "0 0 " width " " height)) (width ,(string width "pt"))
                          (font-size 11) (fill currentColor) (role img)
                          (aria-label ,(figure-description figure)))
           (map set (figure-items figure)))))

;; A whole page around the HTML of its BODY.
(define (html-page title body)
  (string "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          (element 'title '() (html-text title)) "\n"
          (element 'style '() style) "\n</head>\n"
          (element 'body '() "\n" body) "\n</html>\n"))

(define style "
body { font: 12pt/1.5 serif; max-width: 46em; margin: 2em auto; padding: 0 1em }
section { break-inside: avoid; overflow-x: auto }
h1, h2 { break-after: avoid }
p { margin: 0.6em 0 }
.note, .math, .values, svg { margin: 0.3em 0 0.3em 2em }
.math td { vertical-align: baseline; padding: 0.2em 0.15em }
.math math { display: inline math }
.values { border-collapse: collapse }
.values th, .values td { border: 1px solid gray; padding: 0.2em 0.7em; text-align: center }
.marked { background: #ffe9a8 }
svg { display: block; max-width: 90% }
")
