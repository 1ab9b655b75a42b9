import math
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from algebra import Poly
from lisp import DottedList, Interpreter, LispError, Symbol, read, read_all, write

ROOT = Path(__file__).parents[3]
X = Symbol("x")


@pytest.fixture(scope="module")
def lisp():
    return Interpreter()


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(expt 10 30)", 10**30),
        ("(/ 1 3)", Fraction(1, 3)),
        ('\'(x "a" #t (1.5) ())', [X, "a", True, [1.5], []]),
        ("(vector 1 (bytevector 2))", (1, b"\2")),
        ("'(1 2 . x)", DottedList([1, 2], X)),
        ("(values 1 2)", (1, 2)),
        ("(alist->hash-table '((x . 1)))", {X: 1}),
        ("(define unused 1)", None),
    ],
)
def test_values_reach_python(lisp, text, value):
    found = lisp.eval(text)
    assert (found, type(found)) == (value, type(value))


DATA = st.recursive(
    st.integers() | st.booleans() | st.text() | st.fractions() | st.text().map(Symbol),
    lambda inner: st.lists(inner) | st.lists(inner).map(tuple),
)


@given(DATA)
def test_values_come_back_as_they_went(lisp, value):
    assert lisp.call("values", value) == value
    assert read(write(value)) == value


def test_a_dict_becomes_a_hash_table(lisp):
    assert lisp.call("hash-table-ref", {"a": [1], 2: 3}, "a") == [1]


def test_other_objects_pass_through(lisp):
    thing = object()
    assert lisp.call("car", [thing]) is thing
    matrix = lisp.eval("(matrix '((1 2) (3 4)))")
    assert lisp.call("determinant", matrix) == -2


def test_polynomials_become_those_of_algebra(lisp):
    x, y = Poly.generators("xy")
    assert lisp.eval("(poly '(- (* x x) y) '(x y))") == x**2 - y
    assert lisp.call("poly-gcd", x**2 - y**2, x - y) == x - y


def test_procedures_go_both_ways(lisp):
    lisp.define("twice", lambda f, value: f(f(value)))
    assert lisp.eval("(twice (lambda (items) (cons 0 items)) '(1))") == [0, 0, 1]
    assert lisp.eval("(lambda (n) (/ n 4))")(2) == Fraction(1, 2)
    assert lisp.eval("(call/cc (lambda (k) (twice k 5)))") == 5
    assert lisp.call("diff", "x^2", X) == [Symbol("*"), 2, X]


def test_an_error_has_its_position_and_backtrace(lisp, tmp_path):
    path = tmp_path / "bad.lisp"
    path.write_text("(define (f x)\n  (car x))\n(list (f 5))")
    with pytest.raises(LispError) as caught:
        lisp.load(path)
    error = caught.value
    assert str(error) == "car: expected a pair, got 5"
    assert (error.position.file, error.position.line) == (str(path), 2)
    assert [(each.procedure, each.line) for each in error.backtrace] == [("f", 2), ("top level", 3)]


def test_a_python_exception_is_a_lisp_error_and_its_cause(lisp):
    lisp.define("fail", lambda: {}["key"])
    assert "KeyError" in lisp.eval("(guard (c (#t (error-object-message c))) (fail))")
    with pytest.raises(LispError) as caught:
        lisp.eval("(fail)")
    assert isinstance(caught.value.__cause__, KeyError)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(exit 3)", "exit with status 3"),
        ("'#0=(1 . #0#)", "circular"),
        ("(define (f) (host f)) (f)", "too deep"),
        ("(1", "never closed"),
    ],
)
def test_the_host_survives(lisp, text, message):
    lisp.define("host", lambda f: f())
    with pytest.raises(LispError, match=message):
        lisp.eval(text)


def test_interpreters_are_independent():
    one, two = Interpreter(), Interpreter()
    one.eval("(define (car x) 0) (put 'a 'b 1) (define-function (g u) (derivative u))")
    assert write(two.eval("(list (car '(1)) (get 'a 'b) (diff '(g x) 'x))")) == (
        "(1 #f (derivative (g x) x))"
    )


def test_threads_leave_the_host_as_it_was():
    def host():
        return sys.getrecursionlimit(), signal.getsignal(signal.SIGINT), sys.stdout, sys.stdin

    before, shared = host(), Interpreter()

    def work(n):
        own = Interpreter()
        depth = own.eval(f"(let f ((n {50000 + n})) (if (= n 0) 0 (+ 1 (f (- n 1)))))")
        return depth, write(shared.eval(f"(diff '(expt x {n + 3}) 'x)"))

    with ThreadPoolExecutor(4) as threads:
        results = list(threads.map(work, range(4)))
    assert results == [(50000 + n, f"(* {n + 3} (expt x {n + 2}))") for n in range(4)]
    assert host() == before


def test_a_python_function_may_use_the_interpreter_from_other_threads(lisp):
    with ThreadPoolExecutor(2) as threads:
        lisp.define("thread-map", lambda f, items: list(threads.map(f, items, timeout=60)))
        assert lisp.eval("(thread-map square '(1 2 3))") == [1, 4, 9]


def test_a_compiled_expression(lisp):
    f = lisp.compile(lisp.eval("(diff '(* a (sin x) (erf x)) 'x)"), "x", "a")
    slope = math.cos(1) * math.erf(1) + math.sin(1) * 2 / math.sqrt(math.pi) / math.e
    assert f(1, 3) == pytest.approx(3 * slope)
    root = lisp.compile("sqrt(x) + 1/x", "x")
    assert root(4) == 2.25
    assert root(-4) == pytest.approx(-0.25 + 2j)
    with pytest.raises(LispError, match="no value at x = 0"):
        root(0)


@pytest.mark.parametrize(
    ("text", "x", "value"),
    [
        ("euler_gamma x + catalan", 2, 2.0703969239802848),
        ("1 + {x^2 if x < 0; 1 otherwise}", -3, 10.0),
        ("sec x", 0, 1.0),
        ("|x|", Fraction(-1, 2), 0.5),
    ],
)
def test_a_compiled_expression_gives_a_float_where_it_is_real(lisp, text, x, value):
    result = lisp.compile(text, "x")(x)
    assert (result, type(result)) == (pytest.approx(value), float)


def test_a_compiled_expression_treats_names_as_names(lisp):
    name = Symbol("__import__('os')")
    assert lisp.compile([Symbol("*"), name, Symbol("pi")], name)(2) == 2 * math.pi
    with pytest.raises(LispError, match="not among the variables: y"):
        lisp.compile("x + y", "x")


def test_a_compiled_expression_knows_a_users_function():
    lisp = Interpreter()
    lisp.eval("(define-function (bump u) (definition (exp (- (* u u)))))")
    assert lisp.compile(read("(* 2 (bump x))"), "x")(1) == pytest.approx(2 / math.e)


def test_the_reader_works_alone():
    program = "import sys, lisp; print(lisp.read('(a 1/2)'), 'lisp._core.loader' in sys.modules)"
    result = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True
    )
    assert result.stdout == "[a, Fraction(1, 2)] False\n"
    assert read_all("1 x") == [1, X]
