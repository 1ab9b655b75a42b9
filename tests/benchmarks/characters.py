"""Reading and writing characters, and `case`, beside Guile's interpreter (`guile` on the path).

Both run the same text, and time it themselves in processor time: the best of five runs,
in the best of three turns each, since the machine's speed may change between them.
"""

import shutil
import subprocess
import sys

PROGRAM = r"""
(define text
  (let ((port (open-output-string)))
    (do ((i 0 (+ i 1))) ((= i 5000) (get-output-string port))
      (write-string "(define (area r) (* 355/113 r r))\n" port))))

(define (count-words)
  (let ((port (open-input-string text)))
    (let loop ((char (read-char port)) (inside? #f) (words 0))
      (cond ((eof-object? char) words)
            ((char-whitespace? char) (loop (read-char port) #f words))
            (else (loop (read-char port) #t (if inside? words (+ words 1))))))))

(define (count-doubles)
  (let ((port (open-input-string text)))
    (let loop ((doubles 0))
      (let* ((char (read-char port)) (next (peek-char port)))
        (cond ((eof-object? next) doubles)
              ((char=? char next) (loop (+ doubles 1)))
              (else (loop doubles)))))))

(define (shout)
  (let ((port (open-output-string)))
    (do ((i 0 (+ i 1))) ((= i (string-length text)) (string-length (get-output-string port)))
      (write-char (char-upcase (string-ref text i)) port))))

(define (copy-to-current-output)
  (let ((in (open-input-string text)) (out (open-output-string)))
    (parameterize ((current-input-port in) (current-output-port out))
      (do ((char (read-char) (read-char))) ((eof-object? char)) (write-char char)))
    (string-length (get-output-string out))))

(define (total-over-text weight)
  (do ((i 0 (+ i 1)) (total 0 (+ total (weight (string-ref text i)))))
      ((= i (string-length text)) total)))

(define (case-on-characters)
  (total-over-text (lambda (char)
                     (case char
                       ((#\a #\e #\i #\o #\u) 1)
                       ((#\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9) 2)
                       ((#\( #\) #\[ #\]) 3)
                       (else 0)))))

(define (case-on-integers)
  (total-over-text (lambda (char)
                     (case (modulo (char->integer char) 13)
                       ((4 6 9 11) 30)
                       ((1 3 5 7 8 10 12) 31)
                       ((2) 28)
                       (else 0)))))

(define (case-on-symbols)
  (define names '#(quote if define lambda begin set! other))
  (total-over-text (lambda (char)
                     (case (vector-ref names (modulo (char->integer char) 7))
                       ((quote) 1) ((if) 2) ((define set!) 3) ((lambda) 4) ((begin) 5) (else 6)))))

(define (report name work)
  (let loop ((runs 0) (best 1e9) (value #f))
    (if (= runs 5)
        (for-each display (list name " " value " " best "\n"))
        (let* ((start (runtime)) (value (work)))
          (loop (+ runs 1) (min best (- (runtime) start)) value)))))
"""
NAMES = """count-words count-doubles shout copy-to-current-output
           case-on-characters case-on-integers case-on-symbols"""
FOR_GUILE = """
(use-modules ((scheme base) #:select (write-string)))
(define (runtime) (/ (get-internal-run-time) 1.0 internal-time-units-per-second))
"""


def results(command, preamble=""):
    text = preamble + PROGRAM + "".join(f"(report '{name} {name})" for name in NAMES.split())
    output = subprocess.run([*command, text], check=True, capture_output=True, text=True).stdout
    return [line.split() for line in output.splitlines()]


def main():
    if not shutil.which("guile"):
        sys.exit("this benchmark needs guile")
    commands = (
        (["guile", "--no-auto-compile", "-c"], FOR_GUILE),
        ([sys.executable, "-m", "lisp", "-e"],),
    )
    turns, ratios = [[results(*command) for command in commands] for _ in range(3)], []
    theirs, ours = (
        [min(rows, key=lambda row: float(row[2])) for rows in zip(*runs)] for runs in zip(*turns)
    )
    for (name, value, own), (_, expected, guile) in zip(ours, theirs, strict=True):
        assert value == expected
        own, guile = float(own) * 1e3, float(guile) * 1e3
        ratios.append(own / guile)
        print(f"{name:24} Guile {guile:4.0f} ms  calculisp {own:4.0f} ms  {ratios[-1]:.1f}x")
    print(f"{max(ratios):.1f}x the time of Guile's interpreter at worst")


if __name__ == "__main__":
    main()
