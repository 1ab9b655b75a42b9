;;; Using a port for the length of one call.

(define-library (calculisp base ports)
  (public call-with-port call-with-input-file call-with-output-file
          with-input-from-file with-output-to-file
          call-with-input-string call-with-output-string
          with-input-from-string with-output-to-string write-to-string))

;; The result of (USE port). The port is closed when USE returns.
(define (call-with-port port use)
  (unless (port? port) (error "call-with-port: expected a port, got" port))
  (call-with-values (lambda () (use port))
    (lambda results
      (close-port port)
      (apply values results))))

;; The result of USE on a port that reads the file at PATH.
(define (call-with-input-file path use)
  (call-with-port (open-input-file path) use))

;; The result of USE on a port that writes the file at PATH.
(define (call-with-output-file path use)
  ;; Checked first, because opening the file empties it.
  (unless (procedure? use) (error "call-with-output-file: expected a procedure, got" use))
  (call-with-port (open-output-file path) use))

;; The result of USE on a port that reads TEXT.
(define (call-with-input-string text use)
  (use (open-input-string text)))

;; What USE writes to the port that it is given.
;;   (call-with-output-string (lambda (port) (write 'a port)))  =>  "a"
(define (call-with-output-string use)
  (let ((port (open-output-string)))
    (use port)
    (get-output-string port)))

(define (redirected current-port thunk)
  (lambda (port) (parameterize ((current-port port)) (thunk))))

;; The result of THUNK, with the file at PATH as the current input.
(define (with-input-from-file path thunk)
  (call-with-input-file path (redirected current-input-port thunk)))

;; The result of THUNK, with the file at PATH as the current output.
(define (with-output-to-file path thunk)
  (unless (procedure? thunk) (error "with-output-to-file: expected a procedure, got" thunk))
  (call-with-output-file path (redirected current-output-port thunk)))

;; The result of THUNK, with TEXT as the current input.
(define (with-input-from-string text thunk)
  (call-with-input-string text (redirected current-input-port thunk)))

;; What THUNK writes to the current output.
;;   (with-output-to-string (lambda () (display 12)))  =>  "12"
(define (with-output-to-string thunk)
  (call-with-output-string (redirected current-output-port thunk)))

;; VALUE as `write` shows it.
(define (write-to-string value)
  (call-with-output-string (lambda (port) (write value port))))
