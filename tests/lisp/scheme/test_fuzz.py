"""Seeded nonsense. Whatever goes in, only a value or a Lisp error may come out."""

import io
import random
import re
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from lisp._core.compiler.scopes import KEYWORDS as CORE_KEYWORDS
from lisp._core.data.errors import LispError
from lisp._core.data.printer import write_text
from lisp._core.data.reader import read_all
from lisp._core.loader.index import library_path
from lisp._front.shell.buffer import INCOMPLETE, FormBuffer
from lisp._host.system import System

FRAGMENTS = [
    *"()()[]'`,.\"|;#\\ \n\r\t\0{“”’−\xad+-/@019eix",
    *[",@", "#(", "#u8(", "#\\", "#;", "#|", "|#", "#0=", "#0#", "#1=", "#1#", "#!", "#e", "#x"],
    *["#t", "inf.0", "nan.0", "\\x", "#!fold-case ", " . ", "abc", "#lang "],
]
KEYWORDS = """quote quasiquote unquote unquote-splicing lambda if set! define begin let let* letrec
    letrec* let-values define-values cond case and or when unless guard parameterize delay
    case-lambda define-record-type define-syntax let-syntax letrec-syntax syntax-rules define-macro
    cond-expand define-library import export defun setq cons-stream assert"""
LEAVES = [
    "a",
    "b",
    "a",
    "1",
    '"s"',
    "#t",
    "()",
    "...",
    "_",
    "else",
    "=>",
    "#!optional",
    "car",
    "#(a)",
]
VALUES = """0 1 -1 2 3 300 1/2 -2.5 0.0 +inf.0 +nan.0 +i 1.0-2.0i 1e308 (expt 10 400)
    (- (expt 10 400)) #t #f #\\a 'a '() (list 1 2) (cons 1 2) (list (list 1))
    (list #\\a) (vector) (vector 1 2) (string) (string #\\a #\\b) (bytevector 1 200) list
    (open-input-string "x y") (open-output-string)
    (open-input-bytevector #u8(1)) (open-output-bytevector) (make-hash-table) (if #f #f)"""
# These wait, end the process, touch files, or loop for ever on fair arguments.
UNSAFE = ("exit", "quit", "bye", "file", "load", "unfold")


def survives(lisp, text):
    try:
        lisp(text)
    except LispError as error:
        return error.kind != "internal"
    return True


def test_the_reader_raises_only_read_errors():
    rng, refused = random.Random(1), 0
    for _ in range(10_000):
        text = "".join(rng.choices(FRAGMENTS, k=rng.randint(1, 9)))
        try:
            write_text(read_all(text))
        except LispError as error:
            assert error.kind == "read" and error.position, repr(text)
            refused += 1
    assert 1000 < refused < 9000


def test_the_form_buffer_always_makes_progress():
    rng = random.Random(2)
    for _ in range(2000):
        buffer, text = FormBuffer("<test>"), "".join(rng.choices(FRAGMENTS, k=20))
        buffer.feed(text)
        for _ in range(len(text) + 1):
            try:
                if buffer.next_form() is INCOMPLETE:
                    break
            except LispError as error:
                assert error.kind == "read", repr(text)
        else:
            pytest.fail(repr(text))


def random_form(rng, depth):
    if depth == 0 or rng.random() < 0.3:
        return rng.choice(LEAVES)
    items = [random_form(rng, depth - 1) for _ in range(rng.randint(1, 3))]
    if rng.random() < 0.6:
        items.insert(0, rng.choice(KEYWORDS.split()))
    if len(items) > 1 and rng.random() < 0.08:
        items.insert(-1, ".")
    return f"({' '.join(items)})"


def test_the_expander_raises_only_lisp_errors(fresh):
    rng = random.Random(3)
    forms = [f"(lambda (a b) {random_form(rng, 4)} 0)" for _ in range(2500)]
    assert [form for form in forms if not survives(fresh, form)] == []


def standard_names():
    text = Path(library_path("base/standard-libraries")).read_text("utf-8")
    lists = re.findall(r"(?<!\(list )'\(([^()]*)\)", text)
    assert len(lists) > 30
    return set(" ".join(lists).split())


def test_standard_procedures_raise_only_lisp_errors(fresh, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO())
    rng, index = random.Random(4), System().index
    values = [write_text(value) for value in read_all(VALUES)]
    names = standard_names()
    names |= {
        n for n in index.public_names() if "._scheme." in getattr(index.primitive(n), "module", "")
    }
    calls = [
        f"(apply (values {name}) (list {' '.join(rng.choices(values, k=count))}))"
        for name in sorted(names)
        if not any(word in name for word in UNSAFE)
        for count in (0, 1, 1, 1, 2, 2, 2, 2, 3, 3)
    ]
    with redirect_stdout(io.StringIO()):
        assert [call for call in calls if not survives(fresh, call)] == []


def test_every_standard_name_exists():
    names = standard_names()
    assert names - System().index.public_names() - set(CORE_KEYWORDS) == set()
