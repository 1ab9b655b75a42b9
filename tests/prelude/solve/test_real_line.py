import math
import re

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracle import evaluate

LINE = "((open -inf.0 +inf.0))"


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("'(>= (/ (- x 3) (+ x 1)) 0) 'x", "((open -inf.0 -1) (closed-open 3 +inf.0))"),
        ("'(< 0 (expt x 2) 4) 'x", "((open -2 0) (open 0 2))"),
        ("'(or (> (sqrt x) 1) (< x -1)) 'x", "((open -inf.0 -1) (open 1 +inf.0))"),
        ("'(> (expt x 1/3) x) 'x", "((open -inf.0 -1) (open 0 1))"),
        ("'(> (expt x 3) 2) 'x", "((open (expt 2 1/3) +inf.0))"),
        ("'(<= (abs x) x) 'x", "((closed-open 0 +inf.0))"),
        ("'(> (exp x) (+ x 1)) 'x", "((open -inf.0 0) (open 0 +inf.0))"),
        ("'(> x (sin x)) 'x", "((open 0 +inf.0))"),
        ("'(< (cos x) x) 'x", "((open 0.7390851332151607 +inf.0))"),
        ("'(> (sin x) 1/2) 'x 0 '(* 2 pi)", "((open (/ pi 6) (* 5/6 pi)))"),
        ("'(>= (tan x) 1) 'x 0 2", "((closed-open (/ pi 4) (/ pi 2)))"),
        ("'(< (max x (expt x 2)) 4) 'x", "((open -2 2))"),
        (
            "'(> (piecewise ((- x) (< x 1)) (x else)) 0) 'x",
            "((open -inf.0 0) (closed-open 1 +inf.0))",
        ),
        ("'(>= (floor x) 2) 'x 0 5", "((closed 2 5))"),
        ("'(< (sin x) (+ 1 (expt 10 -40))) 'x", LINE),
        ("'(> x a) 'x", "((open a +inf.0))"),
        ('"(x - exp(1000))(x - 2) > 0" \'x', "((open -inf.0 2) (open (exp 1000) +inf.0))"),
    ],
)
def test_inequalities(lisp, arguments, expected):
    assert lisp(f"(solve-inequality {arguments})") == expected


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        ("x^2/x", "((open -inf.0 0) (open 0 +inf.0))"),
        ("sqrt(x)^2", "((closed-open 0 +inf.0))"),
        ("sqrt(-x^2)", "((closed 0 0))"),
        ("ln(ln(ln x))", "((open e +inf.0))"),
        ("asin(2x - 1)", "((closed 0 1))"),
        ("x^(2/3)", LINE),
        ("1/(2 + sin x)", LINE),
        ("x^x", "((open 0 +inf.0))"),
        ("1/(sin(x)^2 + cos(x)^2 - 1)", "()"),
        ("tan(x) sqrt(x (2 - x))", "((closed-open 0 (/ pi 2)) (open-closed (/ pi 2) 2))"),
    ],
)
def test_domains(lisp, function, expected):
    assert lisp(f'(domain "{function}" \'x)') == expected


small = st.integers(-3, 3)
polynomials = st.builds("(+ (* {} x x) (* {} x) {})".format, st.integers(-1, 2), small, small)
lines = st.builds("(+ (* {} x) {})".format, st.sampled_from([-2, -1, 1, 2]), small)
parts = polynomials | st.builds(
    "({} {})".format, st.sampled_from(["sqrt", "abs", "log", "exp", "sin", "/ 1"]), lines
)
sides = st.builds("({} {} {})".format, st.sampled_from("+*/"), parts, parts)


def real_value(text, x):
    """None where some part is not real."""
    names = {
        "+": lambda *u: sum(u), "*": lambda *u: math.prod(u), "/": lambda a, b: a / b,
        "abs": abs, **{name: getattr(math, name) for name in ("sqrt", "log", "exp", "sin")},
    }  # fmt: skip
    stack = [[]]
    try:
        for token in re.findall(r"[()]|[^\s()]+", text):
            if token == "(":
                stack.append([])
            elif token == ")":
                head, *operands = stack.pop()
                stack[-1].append(head(*operands))
            else:
                stack[-1].append(names.get(token) or (x if token == "x" else int(token)))
    except (ValueError, ZeroDivisionError):
        return None
    return stack[0][0]


@settings(max_examples=15)
@given(sides, small)
def test_solution_sets_agree_with_floats(lisp, side, bound):
    lisp(f"(define found (solve-inequality '(< {side} {bound}) 'x -4 4))")
    ends = lisp("(map numeric (append-map cdr found))").strip("()").split()
    intervals = [(float(a), float(b)) for a, b in zip(ends[::2], ends[1::2])]
    for x in (k / 25.3 + 0.0017 for k in range(-100, 100)):
        value = real_value(side, x)
        if value is None or abs(value - bound) > 1e-9:
            assert any(a < x < b for a, b in intervals) == (value is not None and value < bound)


def roots(lisp, arguments):
    return [float(root) for root in lisp(f"(find-roots {arguments})").strip("()").split()]


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("tan x = x", [-4.493409457909064, 0, 4.493409457909064]),
        ("sin x = 1", [-1.5 * math.pi, math.pi / 2]),
        ("sin(x)/x", [-math.pi, math.pi]),
        ("exp(x) = x + 1", [0]),
        ("(cos x - x)^2", [0.7390851332151607]),
        ("1/x", []),
        ("floor(x) = 1/2", []),
        ("erf(x) = 1/2", [float(mpmath.erfinv(0.5))]),
        ("ln(x) + x + 100", [math.exp(-100)]),
        ("exp(x) = x + 1 - 10^-30", []),
    ],
)
def test_find_roots(lisp, capsys, equation, expected):
    assert roots(lisp, f'"{equation}" \'x -5 5') == pytest.approx(expected, rel=1e-14, abs=0)
    assert capsys.readouterr().err == ""


def test_find_roots_separates_close_roots_and_gives_many_digits(lisp):
    assert roots(lisp, '"exp(x) = x + 1 + 10^-30/2" \'x -1 1') == pytest.approx(
        [-1e-15, 1e-15], abs=1e-25
    )
    with mpmath.workdps(60):
        expected = mpmath.nstr(mpmath.findroot(lambda x: mpmath.cos(x) - x, 1), 45)
    assert lisp('(find-roots "cos x = x" \'x 0 1 45)') == f"({expected})"


@pytest.mark.parametrize(
    ("arguments", "note"),
    [
        ('"abs(x) = x" \'x -1 1', "between 0 and 1"),
        ('"x sin x = 1" \'x 1 +inf.0', "may be missing"),
        ('"exp(cos x - x) = cos x - x + 1" \'x 0 1', "not proved"),
    ],
)
def test_find_roots_says_where_it_is_not_sure(lisp, capsys, arguments, note):
    roots(lisp, arguments)
    assert note in capsys.readouterr().err


@settings(max_examples=40)
@given(
    st.sampled_from(["tan", "cos", "atanh", "acos", "cosh", "Si", "gamma", "lambert-w", "sec"]),
    st.integers(-40, 40),
    st.integers(1, 30),
)
def test_enclosures_hold_the_values(lisp, name, start, width):
    lisp("(import (calculisp solve line enclosure))")
    e = f"(+ ({name} x) (expt x 2))"
    found = lisp(f"(enclose '{e} 'x {start}/10 {start + width}/10)")
    for k in range(5):
        value = complex(evaluate(e, {"x": (start + width * (k + 0.37) / 5) / 10}))
        if not value.imag:
            least, most = (float(b.replace("inf.0", "inf")) for b in found.strip("()").split()[:2])
            assert least <= value.real <= most


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("(solve-inequality 'x 'x)", "expected a relation"),
        ("(solve-inequality '(> (sin x) 0) 'x)", "solve-inequality: the range holds"),
        ("(solve-inequality '(> (* a x) 1) 'x)", "use assuming"),
        ("(domain '(f x) 'x)", "too little is known"),
        ("(domain 'x 'x 2 1)", "from low to high"),
        ("(find-roots '(- x a) 'x 0 1)", "no value was given"),
        ("(find-roots 'x 'x 0 1 0)", "digits"),
        ('(solve-inequality "x > exp(10^5)" \'x)', "too many digits"),
    ],
)
def test_bad_input(lisp, call, cause):
    assert cause in lisp.error(call)


def test_assumptions_rule_out_a_pole(lisp):
    assert lisp("(assuming '((> a b 0)) (domain '(/ 1 (+ a (* b (cos x)))) 'x))") == LINE
    assert "use assuming" in lisp.error("(domain '(/ 1 (- (exp x) a)) 'x)")


def test_a_constant_is_zero_only_by_proof(lisp):
    assert lisp('(solve-inequality "x^2 <= atan(1/2) + atan(1/3) - pi/4" \'x)') == "((closed 0 0))"
    assert "cannot" in lisp.error('(solve-inequality "abs(x) < ln(1 + exp(-4000))" \'x)')
