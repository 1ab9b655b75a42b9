import random

import mpmath
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from lisp._core.data.errors import LispError
from tests.oracle import evaluate, to_sympy
from tests.random_expressions import COMMON, random_expression

NAMED = ("+inf.0", "-inf.0", "undefined")
FUNCTIONS = [*COMMON, "acos", "tanh", "asinh", "abs", "sign", "floor", "erf"]


def check(lisp, found, expected):
    if expected == "held":
        assert found.startswith("(limit")
    elif expected in NAMED:
        assert found == expected
    else:
        assert lisp(f"(simplify (list '- '{found} \"{expected}\"))") == "0", found


@pytest.mark.parametrize(
    ("e", "point", "expected"),
    [
        ("(tan(x) - sin(x))/x^3", "0", "1/2"),
        ("(x^x - x)/(1 - x + log(x))", "1", "-2"),
        ("sqrt((x + a)(x + b)) - x", "'inf", "(a + b)/2"),
        ("(2^x + 7^x)^(2/x)", "'inf", "49"),
        ("exp(x)(exp(2/x + 3exp(-x)) - exp(2/x))", "'inf", "3"),
        ("log(log(x + exp(x)))/log(x)", "'inf", "1"),
        ("(x + 1)^1000000/x^1000000", "'inf", "1"),
        ("(sqrt(x^2 + 2x + 1) - x - 1) exp(x)", "'inf", "0"),
        ("1/(sin(x)^2 + cos(x)^2 - 1)", "0", "held"),
        # Sides and ends of the domain.
        ("1/x^2", "0", "+inf.0"),
        ("atan(1/x)", "0", "undefined"),
        ("acos(x)/sqrt(1 - x)", "1", "sqrt(2)"),
        ("log(x)", "0", "-inf.0"),
        ("1/cbrt(x)", "0", "undefined"),
        ("floor(2cos(x))", "0", "1"),
        ("floor(x)", "'a", "held"),
        ("max(x, exp(x))/exp(x)", "'inf", "1"),
        # Oscillation.
        ("sin(sqrt(x + 1)) - sin(sqrt(x))", "'inf", "0"),
        ("sin(x)^2 + cos(x)^2", "'inf", "1"),
        ("atan(x sin(x))/x", "'inf", "0"),
        ("(3 + sin(x))^x", "'inf", "+inf.0"),
        ("(2 + sin(x))^x", "'inf", "undefined"),
        ("tan(x)/x", "'inf", "undefined"),
        ("x - floor(x)", "'inf", "undefined"),
        ("floor(x)/x", "'inf", "1"),
        ("(-1/2)^x", "'inf", "0"),
        ("x^2 sin(x)^2 + x", "'inf", "held"),
        # Special functions.
        ("x exp(x^2) erfc(x)", "'inf", "1/sqrt(pi)"),
        ("sqrt(x) binomial(2x, x)/4^x", "'inf", "1/sqrt(pi)"),
        ("gamma(x + 1) - x gamma(x)", "'inf", "0"),
        ("(x + 3) gamma(x)", "-3", "-1/6"),
        ("x^2 polygamma(2, x)", "'inf", "-1"),
        ("li(x) log(x)/x", "'inf", "1"),
        ("lambert_w(x)/log(x)", "'inf", "1"),
        ("polylog(2, -x) + log(x)^2/2", "'inf", "-pi^2/6"),
        ("(polylog(2, x) - pi^2/6)/((1 - x) log(1 - x))", "1 '-", "1"),
        ("(Ci(x) - Chi(x))/x^2", "0 '+", "-1/2"),
        ("x (Si(x) - pi/2)", "'inf", "undefined"),
        # Branch cuts.
        ("log(%i x - 1)", "0 '-", "-%i pi"),
        ("log(%i x - 1)", "0", "undefined"),
        ("log(x + %i) - log(x - %i)", "'-inf", "2 %i pi"),
        ("%i x", "'inf", "held"),
        # Parameters.
        ("x^a/exp(x)", "'inf", "0"),
        ("1/(x^a + x)", "'inf", "0"),
        ("atan(a x)^2", "'inf", "held"),
        ("sin(a x)", "'inf", "held"),
        ("sqrt(abs(sin(x))/x)", "'inf", "0"),
        ("digamma(x) + 1/x", "0", "digamma(1)"),
        ("sqrt(1 - x) polylog(1/2, x)", "1 '-", "sqrt(pi)"),
        ("atan(x + 2sqrt(-1))", "0 '-", "(sqrt(-1) log(3) - pi)/2"),
        ("cos(1 + sqrt(-1) x)/exp(x)", "'inf", "exp(-sqrt(-1))/2"),
        ("digamma(x + sqrt(-1)) - log(x)", "'inf", "0"),
    ],
)
def test_known_limits(lisp, e, point, expected):
    check(lisp, lisp(f'(limit "{e}" \'x {point})'), expected)


@pytest.mark.parametrize(
    ("facts", "e", "expected"),
    [
        ("(> a 1)", "a^x", "+inf.0"),
        ("(> a 0) (< a 1)", "a^x", "0"),
        ("(> a b) (> b 0)", "(a^x + b^x)^(1/x)", "a"),
        ("(< x 0)", "abs(x)/x", "1"),
    ],
)
def test_assumptions_are_heeded(lisp, facts, e, expected):
    check(lisp, lisp(f"(assuming '({facts}) (limit \"{e}\" 'x 'inf))"), expected)


def test_a_note_names_the_assumption_to_make(lisp, capsys):
    assert lisp("(assuming '((> a 0)) (limit \"a^x\" 'x 'inf))").startswith("(limit")
    assert "(> a 1)" in capsys.readouterr().err


def test_an_iterated_limit_is_taken_from_the_inside(lisp):
    assert lisp("(limit '(limit (/ x (+ x y)) y 0) 'x 0)") == "1"
    assert lisp("(limit '(limit (/ x (+ x y)) x 0 +) 'y 0)") == "0"


def test_a_piecewise_function_ignores_its_value_at_the_point(lisp):
    pieces = "(piecewise ((/ (sin x) x) (< x 0)) (5 (= x 0)) ((cos x) else))"
    assert lisp(f"(limit '{pieces} 'x 0)") == "1"


def test_a_users_function_says_no_more_than_its_entry(fresh):
    fresh("(define-function (f u) (derivative (log u)) (values (0 0)) (at-infinity 2))")
    assert fresh("(limit '(expt (f x) 2) 'x 'inf)") == "4"
    assert fresh("(limit '(* x (- (f x) 2)) 'x 'inf)").startswith("(limit")
    # The limit is -1, which a series that took log x for a constant would give as 0.
    assert fresh("(limit '(- (/ (f x) x) (log x)) 'x 0 '+)").startswith("(limit")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [("'x 'x 0 'up", "side"), ("'x 'x 'x", "must not depend"), ("'x 2 0", "variable")],
)
def test_bad_input(lisp, arguments, cause):
    assert cause in lisp.error(f"(limit {arguments})")


def approaches(e, place, found):
    """Whether the values of E near a point settle on FOUND; None if they have not settled."""
    f = sympy.lambdify(sympy.Symbol("x"), to_sympy(e, real=False), "mpmath")
    with mpmath.workdps(600):
        try:
            near, nearer = (f(place(mpmath.mpf(10) ** -k)) for k in (30, 60))
        except ArithmeticError:
            return None
        if abs(near - nearer) < 1e-8:
            return found not in NAMED and abs(evaluate(found) - nearer) < 1e-6
        if 1e8 < 1e4 * abs(near) < abs(nearer) and found != "undefined":
            return found == ("+inf.0" if nearer.real > 0 else "-inf.0")
    return None


PLACES = {"0 '+": lambda h: h, "0 '-": lambda h: -h, "1 '-": lambda h: 1 - h}


@settings(max_examples=80)
@given(st.integers(0, 10**6), st.sampled_from(sorted(PLACES)))
def test_limits_agree_with_values_near_the_point(lisp, seed, point):
    rng = random.Random(seed)
    top, bottom = (random_expression(rng, rng.randint(2, 5), FUNCTIONS, ("x",)) for _ in range(2))
    e = f"(/ {top} {bottom})"
    try:
        found = lisp(f"(limit '{e} 'x {point})")
    except LispError as error:  # such as a division by zero in the question itself
        assume(error.kind == "internal")
        raise
    assume(not found.startswith("(limit"))
    assert approaches(e, PLACES[point], found) is not False, (e, found)


def test_a_point_may_carry_its_side(lisp):
    assert lisp("""(list (limit "1/x" 'x '0-) (limit "1/(x - 2)" 'x "2^+"))""") == "(-inf.0 +inf.0)"
    assert "column" in lisp.error("""(taylor "sin x" 'x '0+ 2)""")


@pytest.mark.parametrize(
    ("e", "value"),
    [
        ("sin(pi n)", "0"),
        ("(-1)^n cos(pi n) n/(n + 1)", "1"),
        ("(-2)^n", "undefined"),
        ("(1 + 1/n)^n", "e"),
        ("sin(n)", "(limit (sin n) n +inf.0)"),
    ],
)
def test_a_whole_variable_makes_a_sequence(lisp, e, value):
    assert lisp(f"""(assuming '((integer n)) (limit "{e}" 'n 'inf))""") == value
