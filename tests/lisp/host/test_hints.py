"""Each slip gets the advice that cures it."""

import pytest

from lisp import Interpreter, LispError
from lisp._front.shell.bare_lines import entry_hint

SLIPS = {
    "(1 + 2 + 3)": "the operator comes first: (+ 1 2 3)",
    "(define (f n) (if (n < 2) 1 0)) (f 1)": "the operator comes first: (< n 2)",
    "(define (f n) (n * 2)) (f 1)": "the operator comes first: (* n 2)",
    "(1 + 2 * 3)": "each operator comes first",
    "(define (sq x) (* x x)) (+ 1 sq(3))": "inside the parentheses: (sq 3)",
    'display ("a")': 'inside the parentheses: (display "a")',
    "(list (+ 1 1) ((+ 1 2)))": "doubled: write (+ 1 2), not ((+ 1 2))",
    "(define (f x)\n  (if x\n      ((+ x 1)) (list x))) (f 1)": "doubled: write (+ x 1)",
    "(if #t ((list 1) (list 2)))": "write (begin (list 1) (list 2))",
    "(let ((x 1)) (x))": "write x, not (x)",
    "(define (f list) (list list 1)) (f '(a))": "hides the procedure list",
    "(define (sq x) x) (let ((sq 2)) (+ 1 (sq 3)))": "hides the procedure sq",
    "(define max 5) (max 1 2)": "hides the procedure max",
    "(map abs (1 2 3))": "needs a quote: '(1 2 3)",
    "(let ((x 1)) (2 x))": "(list 2 x); for a product, (* 2 x)",
    "(let ((a 1)\n      (b (+ a 1)))\n  b)": "write let*",
    "(let ((width 1) (area (* width 2))) area)": "write let*",
    "(let ((b a) (a 1)) b)": "bind a before",
    "(let ((down (lambda (n) (down n)))) (down 1))": "write letrec",
    "(define (f n) (f n-1)) (f 1)": "write (- n 1)",
    "(define (f n) (* n (f (n+1)))) (f 1)": "write (+ n 1)",
    "(define (f size) 2size) (f 1)": "write (* 2 size)",
    "(define (f x) -x) (f 1)": "write (- x)",
    "(define (f x) (return x)) (f 1)": "leave return out",
    "(!= 1 2)": "(not (= a b))",
    "(diff x^2 'x)": 'goes in a string: "x^2"',
    "(let ((a 1) (b 2)) (diff (* x x) 'x))": "needs a quote",
    "(recursion-limit 10000) (let down () (+ 1 (down)))": "(recursion-limit 4500000) allows",
}


def hint(program):
    with pytest.raises(LispError) as caught:
        Interpreter().eval(program)
    return caught.value.hint


@pytest.mark.parametrize("program", SLIPS)
def test_slips(program):
    assert SLIPS[program] in hint(program)


@pytest.mark.parametrize(
    "program", ["(map 5 '(1))", "(for-each 5 '(1))", "(cond (1 => 2))", "qq-7"]
)
def test_no_guesses(program):
    assert hint(program) is None


@pytest.mark.parametrize(
    ("entry", "advice"),
    [
        ("help", "type (help)"),
        ("help diff", "type (help 'diff)"),
        ("quit()", "type (exit)"),
        ("x^2 + 3x", '(simplify "x^2 + 3x")'),
        ("1+2", '(simplify "1+2")'),
        ("2*(3 + 4)", '(simplify "2*(3 + 4)")'),
        ("(x + 1)^2", '(simplify "(x + 1)^2")'),
        ("sin x", '(simplify "sin x")'),
        ("x^2 = 4", '(solve "x^2 = 4" \'x)'),
        ("max(1, 2)", "(max 1 2)"),
        ("define y 5", "(define y 5)"),
        ("diff(x^2, x)", "(help 'diff)"),
    ],
)
def test_entries_that_are_not_lisp(lisp, entry, advice):
    with lisp.machine.active():
        assert advice in entry_hint(lisp.machine, entry)


@pytest.mark.parametrize(
    "entry",
    [
        "",
        "(help)",
        "+",
        "1 2",
        "1/2",
        "1+2i",
        "'x^2",
        "car",
        "a-name",
        "*x*",
        '"1 + 2"',
        "(+ 1 2) (- 1)",
    ],
)
def test_entries_that_are(lisp, entry):
    with lisp.machine.active():
        assert entry_hint(lisp.machine, entry) is None
