import mpmath
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracle import to_sympy

small = st.sampled_from(["x", "(sqrt x)", "(* x (log x))", "(sin x)", "(expt x 4/3)"])
outer = st.sampled_from(["sin", "exp", "cot", "log", "sqrt", "acos", "Ei", "gamma", "csch"])
parts = st.builds("({} {})".format, outer, small).filter(
    lambda e: "(log x)" not in e or e[1:4] in ("sin", "exp")
)


@settings(max_examples=20)
@given(st.builds("({} {} {})".format, st.sampled_from("+*/"), parts, parts))
def test_what_is_left_out_is_of_a_higher_degree(lisp, e):
    found = lisp(f"(series '{e} 'x 0 1)").replace("euler-gamma", "g").replace("(zeta 3)", "z")
    with mpmath.workdps(400):
        x = mpmath.mpf(10) ** -100
        error = to_sympy(f"(- {e} {found})", real=False)
        error = sympy.lambdify(sympy.symbols("x g z"), error, "mpmath")
        assert abs(error(x, +mpmath.euler, mpmath.zeta(3))) < x / 1e6


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("""series "1/(exp(x) - 1)" 'x 0 1""", "1/x - 1/2 + x/12"),
        ("""series "x^(x + 1)" 'x 0 2""", "x + x^2 log(x)"),
        ("""series "acos(x)" 'x 1 1/2 '-""", "sqrt(2) sqrt(1 - x)"),
        ("""series "abs(x)/x^2" 'x 0 0 '-""", "-1/x"),
        ("""series "sqrt(x^2 + 1)" 'x '-inf 1""", "-x - 1/(2x)"),
        ("""series "log(gamma(x)) - log(2pi)/2" 'x 'inf 1""", "(x - 1/2) log(x) - x + 1/(12x)"),
        ("""series "x exp(-x) Ei(x)" 'x 'inf 2""", "1 + 1/x + 2/x^2"),
        ("""taylor "1/(x + 1)" 'x 'inf 2""", "1/x - 1/x^2"),
        ('series "polygamma(1, x)" \'x -1 0', "1/(x + 1)^2 + pi^2/6 + 1"),
        ('series "sign(a + x) exp(x)" \'x 0 1', "sign(a) (1 + x)"),
    ],
)
def test_known_series(lisp, call, expected):
    assert lisp(f'(simplify (list \'- ({call}) "{expected}"))') == "0"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("""series "exp(x)" 'x 'inf 1""", "infinite"),
        ("""series "sin(x)" 'x 'inf 1""", "infinite"),
        ("""series "x^(5 - log(x))" 'x 0 1""", "no series"),
        ("""series "x^a" 'x 0 1""", "assuming"),
        ("""series "zeta(x)" 'x 1 1""", "not known"),
        ("""series "x" 'x 0 'n""", "degree"),
        ("""taylor "x^2" 'x 'inf 1""", "pole"),
        ('series "zeta(x)" \'x 2 2', "derivative of zeta"),
    ],
)
def test_what_has_no_series(lisp, call, cause):
    assert cause in lisp.error(f"({call})")
