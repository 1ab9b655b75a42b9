"""Definite integrals with known values, and what is said when there is none."""

import mpmath
import pytest

from tests import oracle
from tests.prelude.teach.working import check_working, worked


def call(problem):
    """The call for "integrand @ from, to [@ facts]"."""
    integrand, bounds, *facts = (part.strip() for part in problem.split("@"))
    low, high = bounds.split(",")
    form = f'(integrate "{integrand}" \'x "{low}" "{high}")'
    return f"(assuming '({facts[0]}) {form})" if facts else form


@pytest.mark.parametrize(
    ("problem", "value"),
    [
        ("1/(5 + 4cos(x)) @ 0, 6pi", "2pi"),
        ("1/x @ -6, -3", "-log(2)"),
        ("1/(1 - x^2) @ 2, 3", "log(2/3)/2"),
        ("atan(1/x)/(1 + x^2) @ -1, inf", "pi^2/32"),
        ("x^2 @ 3, 0", "-9"),
        ("1/cbrt(x)^2 @ -8, 1", "9"),
        ("max(x, x^2) @ -1, 2", "19/6"),
        ("floor(x^2) @ 0, 2", "5 - sqrt(2) - sqrt(3)"),
        ("abs(cos(x)) @ 0, 1000pi", "2000"),
        ("exp(-x) abs(sin(x)) @ 0, inf", "coth(pi/2)/2"),
        ("x^3/(exp(x) - 1) @ 0, inf", "pi^4/15"),
        ("x sin(2x)/(x^2 + 9) @ 0, inf", "pi exp(-6)/2"),
        ("cos(x)/(x^2 + 1)^2 @ -inf, inf", "pi/e"),
        ("exp(-x^2) cos(4x) @ 0, inf", "sqrt(pi) exp(-4)/2"),
        ("cos(x)/cosh(x) @ -inf, inf", "pi/cosh(pi/2)"),
        ("(atan(3x) - atan(x))/x @ 0, inf", "pi log(3)/2"),
        ("1/sqrt(1 - x^4) @ 0, 1", "sqrt(pi) gamma(5/4)/gamma(3/4)"),
        ("log(cos(x)) @ 0, pi/2", "-pi log(2)/2"),
        ("exp(-2x) erf(sqrt(x)) @ 0, inf", "1/(2sqrt(3))"),
        ("x^4/(1 + exp(x)) @ -1, 1", "1/5"),
        ("1/(1 + tan(x)^sqrt(2)) @ 0, pi/2", "pi/4"),
        ("x^5 cos(x^2)/(1 + x^4) @ -2, 2", "0"),
        ("sqrt(x)/(exp(x) - 1) @ 0, inf", "gamma(3/2) zeta(3/2)"),
        ("sqrt(x) exp(-x - 1/x) @ 0, inf", "3 sqrt(pi) exp(-2)/2"),
        ("x^(1/3) exp(-x) cos(x) @ 0, inf", "2^(-2/3) gamma(4/3)/2"),
        ("log(x) x^(-2/3) exp(-x) @ 0, inf", "gamma(1/3) digamma(1/3)"),
        ("exp(-x^4) (x + 1) @ -inf, inf", "2gamma(5/4)"),
        ("log(1 + cos(x)/2) @ 0, pi", "pi log((2 + sqrt(3))/4)"),
        (
            "x exp(-x^2) sin(x^2 + x) @ -inf, inf",
            "2^(-7/4) sqrt(pi) exp(-1/8) cos(3pi/8 - 1/8)",
        ),
    ],
)
def test_values(lisp, problem, value):
    answer = lisp(call(problem))
    assert oracle.close(
        oracle.evaluate(answer, real=True), oracle.evaluate(lisp(f'(parse "{value}")'))
    )


@pytest.mark.parametrize(
    ("problem", "answer"),
    [
        ("tan(x) @ 0, pi", "undefined"),
        ("cos(x) @ 0, inf", "undefined"),
        ("x/(1 + x^2) @ -inf, inf", "undefined"),
        ("1/(x log(x)) @ 2, inf", "+inf.0"),
        ("1/x^2 @ 1, -1", "-inf.0"),
        ("1/sqrt(x^3 + x^2) @ 0, 1", "+inf.0"),
        ("1/(x^3 + 1)^(1/4) @ 0, inf", "+inf.0"),
        ("1/(x log(x) + sqrt(x)) @ 2, inf", "+inf.0"),
        ("floor(x) @ 0, a", "(/ (* (- (* 2 a) (floor a) 1) (floor a)) 2)"),
        ("x^x @ 0, 1", "(integral (expt x x) x 0 1)"),
        ("atan(x)/x @ 0, 1", "catalan"),
        ("exp(%i x) @ 0, pi", "+2i"),
        ("x^2 @ 0, 1.5", "1.125"),
        ("x/((sin(a)^2 + cos(a)^2 - 1) x + 1) @ 0, 1", "1/2"),
        ("abs(x) @ 0, y", "(/ (* y (abs y)) 2)"),
        ("1/(x^2 + a^2) @ 0, inf", "(/ pi (* 2 (abs a)))"),
        ("exp(-a x) @ 0, inf @ (> a 0)", "(/ 1 a)"),
        ("(x^a - 1)/log(x) @ 0, 1 @ (> a 0)", "(log (+ a 1))"),
        ("x^(a - 1)/(1 + x) @ 0, inf @ (> a 0) (< a 1)", "(* pi (csc (* pi a)))"),
        ("cos(n x) @ -pi, pi @ (integer n)", "(piecewise ((* 2 pi) (= n 0)) (0 else))"),
    ],
)
def test_answers(lisp, problem, answer):
    assert lisp(call(problem)) == answer


@pytest.mark.parametrize(
    ("problem", "note"),
    [
        ("exp(-a x) @ 0, inf", "(assuming '((> a 0)) ...)"),
        ("exp(-a x) cos(b x) @ 0, inf", "(assuming '((> a 0)) ...)"),
        ("exp(-a x) cos(b x) @ 0, inf @ (> b 0)", "(assuming '((> a 0)) ...)"),
        ("x^n @ 0, 1", "the sign of (+ n 1)"),
        ("x^(a - 1)/(1 + x) @ 0, inf @ (> a 0)", "(assuming '((< a 1)) ...)"),
        ("x^(1/3) @ -1, 8", "not real between -1 and 0; the real roots are cbrt and root"),
    ],
)
def test_held_with_a_note(lisp, capsys, problem, note):
    assert lisp(call(problem)).startswith("(integral ")
    assert note in capsys.readouterr().err


def test_a_reflected_integral_has_a_short_value(lisp):
    assert lisp(call("x sin(x)/(1 + cos(x)^2) @ 0, pi")) == "(/ (expt pi 2) 4)"


def test_so_has_a_damped_sinusoid(lisp):
    assert lisp(call("exp(-s x) cos(3x) @ 0, inf @ (> s 0)")) == "(/ s (+ (expt s 2) 9))"


def test_a_sawtooth_repeats(lisp):
    assert lisp(call("(x - floor(x))^2 @ 0, 3000")) == "1000"


def test_a_sum_over_roots_reaches_infinity(lisp):
    value = float(lisp(f"(numeric {call('1/(x^6 + x + 3) @ -inf, inf')})"))
    assert value == pytest.approx(mpmath.quad(lambda x: 1 / (x**6 + x + 3), [-1e3, -2, 0, 2, 1e3]))


def test_bad_bounds(lisp):
    assert "a lower and an upper bound" in lisp.error("(integrate 'x 'x 0)")
    assert "a real number as a bound" in lisp.error("(integrate 'x 'x 0 \"%i\")")


def test_quadrature_refutes_a_wrong_value(lisp):
    lisp("(import (only (calculisp integrate definite check) quadrature-verdict))")
    assert lisp("(quadrature-verdict 1/3 '(expt x 2) 'x '(0 1))") == "confirms"
    assert lisp("(quadrature-verdict 3334/10000 '(expt x 2) 'x '(0 1))") == "refutes"


def test_nesting_diff_and_numeric(lisp):
    assert lisp("(integrate (integrate \"x y\" 'y 0 'x) 'x 0 2)") == "2"
    assert lisp("(integrate '(integral (exp (- (* x y))) y 0 +inf.0) 'x 1 2)") == "(log 2)"
    assert lisp("(diff (integrate \"t^t\" 't 1 'x) 'x)") == "(expt x x)"
    assert lisp('(numeric (integrate "x^(-x)" \'x 0 1) 12)') == "1.29128599706"


@pytest.mark.parametrize(
    "question",
    ['"x cos(x)" x 0 pi', '"|x - 1|" x 3 0', '"x exp(-x)" x 0 inf', '"1/(1 + x^2)" x -inf inf'],
)
def test_worked_lines_hold(lisp, question):
    assert check_working(worked(lisp, f"(integrate {question})")) >= 1


def test_explaining_and_marking_a_divergent_integral(lisp):
    question = '\'(integrate "1/x^2" x -1 1)'
    text = lisp.output(f"(explain {question})")
    assert "Split the interval at 0" in text and "The integral diverges to ∞" in text
    assert lisp(f'(check-answer {question} "diverges")') == "(correct)"
    assert lisp(f'(check-answer {question} "-2")').startswith("(incorrect")
