from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parent.parent / "examples"
VERDICTS = ["correct", "incorrect", "correct", "incorrect", "correct", "unreadable", "missing"]


def test_the_tour(command):
    result = command(EXAMPLES / "tour.lisp")
    assert (result.stderr, result.returncode) == ("", 0)
    for shown in (
        "=> (+ (* 7 a) (* 3 b))",
        "Product rule",
        "=> (- (sin x) (* x (cos x)))",
        "=> no",
    ):
        assert shown in result.stdout


def test_marking_a_class(command):
    *lines, total = command(
        EXAMPLES / "mark-class.lisp", EXAMPLES / "answers.csv"
    ).stdout.splitlines()
    marked = [line for line in lines if line.startswith("Student")]
    assert [line.split(": ")[2].split(".")[0] for line in marked] == VERDICTS
    assert total == "3 of 7 correct"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('a,b\r\n"é, 1",2\r\n', "utf-8-sig"),
        ("a;b\r\n;\r\né, 1;2", "cp1252"),
        ("a\tb\né, 1\t2\n\n", "utf-16"),
        ("sep=|\na|b\né, 1 | 2\n", "utf-8"),
    ],
)
def test_tables_as_spreadsheets_save_them(lisp, tmp_path, text, encoding):
    (tmp_path / "t.csv").write_bytes(text.encode(encoding))
    assert lisp(f'(read-csv "{tmp_path / "t.csv"}")') == '(("a" "b") ("é, 1" "2"))'
