"""Exact real roots, and the order of real constants."""

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import oracle


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ('(real-roots "(x^3 + 2)(x - 1)^2 (x^2 + 1)" \'x)', "((- (expt 2 1/3)) 1)"),
        ('(real-roots "x^2 = 0.25" \'x)', "(-1/2 1/2)"),
        ('(real-roots "x^2 - 2 sqrt(2) x + 2" \'x)', "((sqrt 2))"),
        ('(length (real-roots "x^3 - pi x + 1" \'x))', "3"),
        ("(real-roots 3 'x)", "()"),
        (
            "(let ((r '(root-of (- (expt x 20) x 1) x 1))) (simplify `(> (expt ,r 20) (+ ,r 1))))",
            "#f",
        ),
        ('(assuming "a > 0" (real-roots "x^2 - a" \'x))', "((- (sqrt a)) (sqrt a))"),
        ("(simplify '(root-of (* (- x 1) (- (* x x) 2)) x 3))", "(sqrt 2)"),
        ('(simplify (apply * (real-roots "x^3 - 4x + 1" \'x)))', "-1"),
        ('(simplify "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))")', "1"),
        ('(simplify "sqrt(10^40 + 1) > 10^20")', "#t"),
        ('(simplify "log(8)/log(2) < 3")', "#f"),
        ('(simplify "log(8)/log(2) <= 3")', "#t"),
        ('(simplify "exp(-1000) > exp(-1001)")', "#t"),
        ('(simplify "floor(log(8)/log(2)) > 5/2")', "#t"),
        ("(simplify (cons '< (real-roots \"x^40 - 2 (101x - 1)^2\" 'x)))", "#t"),
        ("(simplify (cons '< (real-roots \"(x^2 - 2)(x^2 - 2 - 10^-40)\" 'x)))", "#t"),
    ],
)
def test_roots_and_comparisons(lisp, form, expected):
    assert lisp(form) == expected


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ('(real-roots "x^2 - a" \'x)', "depend on the sign of a"),
        ('(real-roots "x^3 - a x + 1" \'x)', "cannot count"),
        ('(real-roots "sin(x)" \'x)', "expected a polynomial"),
        ("(real-roots 0 'x)", "every number"),
        ('(real-roots "x^100000 - 2" \'x)', "too high"),
    ],
)
def test_errors(lisp, form, expected):
    assert expected in lisp.error(form)


@settings(max_examples=15)
@given(st.lists(st.lists(st.integers(-6, 6), min_size=2, max_size=5).filter(any), max_size=3))
def test_the_roots_are_sympys(lisp, factors):
    x = sympy.Symbol("x")
    p = sympy.Poly(sympy.prod(sympy.Poly(cs, x).as_expr() for cs in factors), x)
    text = str(p.as_expr()).replace("**", "^")
    found = oracle.read(lisp(f"""(map numeric (real-roots "{text}" 'x))"""))
    expected = [float(root.evalf(20)) for root in p.sqf_part().real_roots()]
    assert list(map(float, found)) == pytest.approx(expected, rel=1e-13)
