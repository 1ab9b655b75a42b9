;;; R7RS 6.13: input and output.

(define (from text) (open-input-string text))
(define (data text) (let ((port (from text)))
                      (unfold eof-object? values (lambda (_) (read port)) (read port))))
(define (shown show value) (call-with-output-string (lambda (port) (show value port))))

(map (lambda (is?) (is? (from ""))) (list port? input-port? output-port? textual-port?
                                          binary-port?))
  => (#t #t #f #t #f)
(list (binary-port? (open-output-bytevector)) (output-port? (current-error-port))) => (#t #t)
(let ((port (from "a"))) (close-port port) (close-port port) (input-port-open? port)) => #f
(let ((port (from "a"))) (close-input-port port) (read-char port)) raises "the port is closed"
(let ((port (open-output-string))) (close-output-port port) (write 1 port)) raises "closed"
(let ((port (from "a"))) (close-port port) (peek-char port)) raises "the port is closed"
(let ((port (open-output-string))) (close-port port) (write-char #\a port)) raises "closed"
(read-char (open-input-bytevector #u8(97))) raises "read-char: expected a textual port"
(write-char #\a (open-output-bytevector)) raises "write-char: expected a textual port"
(read-char (open-output-string)) raises "read-char: expected an input port"
(write-char #\a (from "a")) raises "write-char: expected an output port"
(close-input-port (open-output-string)) raises "expected an input port"
(read-u8 (from "a")) raises "read-u8: expected a binary port"
(display 1 2) raises "display: expected an output port, got 2"
(let ((port (from "x"))) (list (call-with-port port read) (input-port-open? port))) => (x #f)

(let* ((port (from "abcd")) (a (peek-char port)) (b (read-char port)) (c (read-string 9 port)))
  (list a b c (eof-object? (read-char port)) (eof-object? (read-string 1 port))
        (read-string 0 port)))
  => (#\a #\a "bcd" #t #t "")
(let ((port (from "a\nb\r\n\rc"))) (map (lambda (_) (read-line port)) (iota 4))) => ("a" "b" "" "c")
(let* ((port (from "12(a) b")) (n (read port)) (l (read port))) (list n l (read-line port)))
  => (12 (a) " b")
(let ((port (open-input-bytevector #u8(1 2 3 4))) (target (make-bytevector 3 0)))
  (let* ((a (peek-u8 port)) (b (read-bytevector 2 port)) (n (read-bytevector! target port 1)))
    (list a b n target (eof-object? (read-u8 port))))) => (1 #u8(1 2) 2 #u8(0 3 4) #t)
(let ((port (open-output-bytevector)))
  (write-u8 1 port) (write-bytevector #u8(2 3 4) port 1 2) (flush-output-port port)
  (get-output-bytevector port)) => #u8(1 3)
(with-output-to-string
  (lambda () (write-string "abc" (current-output-port) 1) (write-char #\!) (fresh-line)
    (fresh-line)))
  => "bc!\n"

(data "#true #F #t(a) #false\"s\"") => (#t #f #t (a) #f "s")
(data "; line\n a #| x #| y |# z |# b #;(c d) #; #; e f g") => (a b g)
(data "(a . #;b c) (a #;b . c) (a . b #;c) (a . (b . ())) (#;a)")
  => ((a . c) (a . c) (a . b) (a b) ())
(data "Up #!fold-case Up #\\SPACE #!no-fold-case Up") => (Up up #\space Up)
(data "'a `(,b ,@c) [x (y)] |a\\x41;\\|| #u8() #()") => ('a `(,b ,@c) (x (y)) |aA\|| #u8() #())
(data "\"\\a\\t\\x3bb;\\\\\\\"\" \"one \\  \n   two\" \"a\\\n\n b\"")
  => ("\a\tλ\\\"" "one two" "a\n b")
(let ((d (car (data "(#1=(a) #1# #2=#(#2#))"))))
  (list (eq? (car d) (cadr d)) (eq? (third d) (vector-ref (third d) 0)))) => (#t #t)
(define (refused? text) (guard (e ((read-error? e) #t)) (data text) #f))
(remove refused? '("(" ")" "(. a)" "(a .)" "(a . b c)" "(a . b . c)" "(#;a . b)" "(a #;. b)"
                   "#(a . b)"
                   "(a #;)" "'" "\"a" "|a" "#|" "#\\bogus" "#\\xD800" "\"\\q\"" "#9#" "#0=#0#" "(]"
                   "#u8(256)" "#" "#<procedure>" "1/0" "{a}" ".")) => ()

(shown display '("a" #\b (|c d|))) => "(a b (c d))"
(shown write '("a\n" #\b 1.0)) => "(\"a\\n\" #\\b 1.0)"
(let ((part (list 1))) (map (lambda (show) (shown show (list part part)))
                            (list write write-simple write-shared)))
  => ("((1) (1))" "((1) (1))" "(#0=(1) #0#)")
(shown display (cons 0 (circular-list 1 2))) => "(0 . #0=(1 2 . #0#))"
(let ((v (vector 1 2))) (vector-set! v 1 (list v)) v) => #0=#(1 (#0#))
(map write-to-string (list car (lambda () 1) (eof-object)))
  => ("#<procedure car>" "#<procedure>" "#<eof>")

(call-with-output-file "note.txt" (lambda (port) (write '(é "b") port) (newline port)))
(let ((port (open-output-file "note.txt" #t))) (display "more" port) (close-port port))
(with-input-from-file "note.txt" (lambda () (let* ((a (read)) (b (read))) (list a b))))
  => ((é "b") more)
(read-bytevector 3 (open-binary-input-file "note.txt")) => #u8(40 195 169)
(call-with-output-file "note.txt" 'oops) raises "expected a procedure"
(call-with-input-file "note.txt" read) => (é "b")
(with-output-to-file "note.txt" (lambda () (display "a\nb\n\n (c")))
(call-with-input-file "note.txt" (lambda (port) (read port) (read port) (read port)))
  raises "line 4 of"
(begin (delete-file "note.txt") (file-exists? "note.txt")) => #f
(open-output-file "no/such/folder") raises "no such file or directory"

(format "~a ~s~%~~" "a" "a") => "a \"a\"\n~"
(format #f "~b|~4d|~3a|~7,2f|~,1f" 5 12 'x 22/7 -0.25) => "101|  12|x  |   3.14|-0.2"
(with-output-to-string (lambda () (format #t "~x" 255))) => "ff"
(format "~a") raises "no value is left"
(format "" 1) raises "no place for 1"
