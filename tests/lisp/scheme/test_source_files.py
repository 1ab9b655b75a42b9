"""Files as people save them, and what the reader says when they are wrong."""

import pytest

from lisp._core.data.decoding import decode
from lisp._core.data.errors import LispError
from lisp._core.data.printer import write_text
from lisp._core.data.reader import IncompleteInput, read_all
from lisp._front.shell.buffer import INCOMPLETE, FormBuffer

PROGRAM = '; café\n(define word "naïve €\nend")\n(list word #\\é)'


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_endings(lisp, tmp_path, encoding, ending):
    data = PROGRAM.replace("\n", ending).encode(encoding)
    assert decode(data) == PROGRAM
    (tmp_path / "saved.scm").write_bytes(data)
    assert lisp(f'(load "{(tmp_path / "saved.scm").as_posix()}") word') == '"naïve €\\nend"'


def test_one_stray_byte_does_not_spoil_a_utf8_file():
    assert decode("(λ π) ; caf".encode() + b"\xe9") == "(λ π) ; café"


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(+\t1\f2\xa03\u200b)\x1a", "6"),
        ("(let ([a 1] [b 2]) (+ a b))", "3"),
        ("#!/usr/bin/env calculisp\n1", "1"),
        ("#lang sicp\n(inc 1)", "2"),
        ("#!r7rs\n1", "1"),
        ("(list ’a ‘(b) (− 5 –2))", "(a (b) 7)"),
        ('(string-append “a” "“b”")', '"a“b”"'),
        ("(deﬁne n (∗ 2 3)) n", "6"),
    ],
)
def test_what_editors_and_pdfs_leave_behind(lisp, text, value):
    assert lisp(text) == value


@pytest.mark.parametrize(
    ("text", "words", "line", "column"),
    [
        ("1\n  (a (b)\n(c)", "parenthesis that opens here", 2, 3),
        ('(a\n "b)\n', "string that opens here", 2, 2),
        ("(a “b)", "typographic quote “", 1, 4),
        ("a #| b", "comment that opens here", 1, 3),
        ("(a))", "unexpected )", 1, 4),
        ("(let ([a 1)) a)", ") does not match the [ at line 1, column 7", 1, 11),
        ('"C:\\path"', "unknown escape \\p", 1, 1),
        ("\n\0", "U+0000", 2, 1),
    ],
)
def test_errors_say_where(text, words, line, column):
    with pytest.raises(LispError) as caught:
        read_all(text, "a.lisp")
    assert words in str(caught.value)
    assert caught.value.position == ("a.lisp", line, column)
    assert isinstance(caught.value, IncompleteInput) == ("never closed" in str(caught.value))


def test_a_form_is_given_as_soon_as_it_is_complete():
    buffer = FormBuffer("<test>")
    buffer.feed("(a) (b #bad\n")
    assert write_text(buffer.next_form()) == "(a)"
    assert buffer.next_form() is INCOMPLETE
    buffer.feed(' ")" c) (d) (e\n')
    with pytest.raises(LispError, match="#bad"):
        buffer.next_form()
    assert buffer.next_form().position == ("<test>", 2, 9)
    with pytest.raises(IncompleteInput):
        buffer.finish()


def test_a_program_reads_the_lines_that_follow_it(command):
    result = command(input="(read-line)\nsome text\n(read)\n(a\nb)\n(+ 1 2)\n")
    assert result.stdout == '"some text"\n(a b)\n3\n'


def test_the_classic_differentiator_agrees_with_diff(command, pytestconfig):
    output = command(pytestconfig.rootpath / "examples" / "differentiator.lisp").stdout
    assert "DERIV       (+ (* A (+ X X)) B)" in output
    assert output.count("difference  0\n") == 3


@pytest.mark.parametrize("ending", ["", "(exit 3)", "(car 0)"])
def test_a_file_that_is_left_open_keeps_what_was_written(command, tmp_path, ending):
    program = '(define port (open-output-file "log")) (display "kept" port)'
    command("-e", program + ending, cwd=tmp_path)
    assert (tmp_path / "log").read_text() == "kept"


def test_an_atom_that_starts_a_line_has_its_position_on_its_pair():
    (form,) = read_all("(if ready ; a comment\n    1\n    #f)")
    cells = [form.cdr, form.cdr.cdr, form.cdr.cdr.cdr]
    assert [getattr(cell, "position", (0, 0, 0))[1:] for cell in cells] == [(0, 0), (2, 5), (3, 5)]
