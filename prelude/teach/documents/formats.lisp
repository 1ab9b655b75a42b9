;;; Showing a document in the format that was asked for.

(define-library (calculisp teach documents formats)
  (import (calculisp notation) (calculisp teach documents document)
          (calculisp teach documents html) (calculisp teach documents markup)
          (calculisp teach documents text))
  (export check-format show-document document->string))

(define (check-format who format)
  (if (memq format '(text ascii markdown latex html))
      format
      (error (string who ": expected the format text, ascii, markdown, latex or html, got")
             format)))

;; A notebook typesets the format `text`; the others are shown as source, to be copied.
(define (show-document document format)
  (show-rich (document->string document format)
             (provided (and (eq? format 'text) (rich-display?))
               `(("text/markdown" . ,(document->string document 'markdown))))))

(define (document->string document format)
  (let ((blocks (numbered document)))
    (case format
      ((text) (text-document (printed-blocks blocks)))
      ((ascii) (parameterize ((ascii-only #t)) (text-document (printed-blocks blocks))))
      ((markdown) (markdown-document (printed-blocks blocks)))
      ((latex) (latex-document (printed-blocks blocks)))
      ((html) (html-document blocks)))))
