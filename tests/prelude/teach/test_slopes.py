"""Slopes at points, tangents, rates, and the form of a derivative."""

import pytest

from tests import oracle

WOBBLE = "'(piecewise ((* (expt x 2) (sin (/ 1 x))) (!= x 0)) (0 else))"


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ('(diff-at "x |x|" \'x 0)', "0"),
        (f"(diff-at {WOBBLE} 'x 0)", "0"),
        ('(diff-at "|x^2 - 4|" \'x 1)', "-2"),
        ('(diff-at "|x^2 - 4|" \'x 2)', "undefined"),
        ("(diff-at '(piecewise ((+ x 1) (< x 1)) (x else)) 'x 1)", "undefined"),
        ('(diff-at "x^2/x" \'x 0)', "undefined"),
        ('(diff-at "ln x" \'x -1)', "undefined"),
        ('(diff-at "x^(2/3)" \'x -8)', "-1/3"),
        ('(diff-at "x^(3/2)" \'x 0)', "0"),
        ('(diff-at "k x^2" \'x 1 \'("k = 3"))', "6"),
        ("""(diff-at "f(f(x))" 'x 1 '("f(1) = 2" "f'(1) = 3" "f'(2) = 5"))""", "15"),
        ("""(diff-at "x f'(x)" 'x 1 '("f'(1) = 2" "f''(1) = 3"))""", "5"),
        ("""(diff-at "1/f(x)" 'x 1 '("f(1) = 0" "f'(1) = 2"))""", "undefined"),
        ("""(car (diff-at "|f(x)|" 'x 1 '("f(1) = 0" "f'(1) = 0")))""", "derivative"),
        ("(car (diff-at '(piecewise ((* a x) (< x 1)) ((* x x) else)) 'x 1))", "derivative"),
        ('(tangent-line "cbrt(x - 1)" \'x 1)', "(= x 1)"),
        ('(tangent-line "sign x" \'x 0)', "undefined"),
        ('(normal-line "sqrt(4 - x^2)" \'x 2)', "0"),
        ("(normal-line \"x^3 + y^3 = 6x y\" '(x y) '(3 3))", "x"),
        ("(tangent-line \"x^2 + y^2 = 4\" '(x y) '(-2 0))", "(= x -2)"),
        ('(inverse-diff "3x + sin x" \'x 0)', "1/4"),
        ("(inverse-diff \"x^2\" 'x 4 '-inf 0)", "-1/4"),
        ('(inverse-diff "x^3" \'x 0)', "undefined"),
        ('(inverse-diff "cbrt x" \'x 0)', "0"),
        ("(inverse-diff \"e^x\" 'x 'y)", "(/ 1 y)"),
        ("""(related-rate "x^2 + y^2 = 169" 'y '("x = 5" "dx/dt = 2"))""", "-5/6"),
        ("""(related-rate "x^2 + y^2 = 169" 'y '("x = 13" "x' = 2"))""", "undefined"),
        ("""(related-rate "tan(theta) = x/20" 'theta '("x = 15" "x' = 4"))""", "16/125"),
        ("""(related-rate "V = r^2 h" 'h '("r/h = 1/2" "h = 2" "V' = 6"))""", "2"),
    ],
)
def test_values(lisp, form, expected):
    assert lisp(form) == expected


@pytest.mark.parametrize(
    ("equation", "order", "expected"),
    [
        ("x^4 + y^4 = 1", 2, "-3x^2/y^7"),
        ("x^2 + x y + y^2 = 3", 2, "-18/(x + 2y)^3"),
        ("x^3 + y^3 = 6x y", 2, "-16x y/(y^2 - 2x)^3"),
        ("sqrt(x) + sqrt(y) = 1", 2, "1/(2x^(3/2))"),
        ("x = e^y", 10, "-362880e^(-10y)"),
        ("x^2 + y^2 = 1", 3, "-3x/y^5"),
    ],
)
def test_a_higher_implicit_derivative_is_reduced_by_the_curve(lisp, equation, order, expected):
    found = lisp(f"(implicit-diff \"{equation}\" 'y 'x {order})")
    assert oracle.agree(lisp(f'(parse "{expected}")'), found)


@pytest.mark.parametrize(
    ("e", "last_line"),
    [
        ("(x + 1)^3 (2x - 1)^2", r"(2x - 1)(10x + 1)(x + 1)^{2}"),
        ("x sqrt(4 - x^2)", r"\frac{2(2 - x^{2})}{\sqrt{4 - x^{2}}}"),
        ("x^2 e^(-x)", r"x(2 - x)e^{-x}"),
        ("ln|cos x|", r"-\tan(x)"),
        ("atan(1/x)", r"-\frac{1}{x^{2} + 1}"),
        ("sin(x)/(1 + cos x)", r"\frac{1}{\cos(x) + 1}"),
        ("x^3 - 3x^2 + 1/x", r"3x^{2} - 6x - \frac{1}{x^{2}}"),
    ],
)
def test_a_derivative_ends_as_a_textbook_prints_it(lisp, e, last_line):
    assert lisp.output(f"(explain-diff \"{e}\" 'x 'latex)").endswith(f"= {last_line}\n\\]\n")


@pytest.mark.parametrize(
    ("question", "phrases"),
    [
        ('(first-principles "sqrt(x + 3)" x)', ["conjugate", "Cancel h"]),
        ('(diff-at "|x - 2|" x 2)', ["From the left, f(x) = 2 - x", "f′(2) does not exist"]),
        ("""(diff-at "x/f(x)" x 2 ("f(2) = 3" "f'(2) = 5"))""", ["3 - 2·5"]),
        ('(linear-approximation "sqrt x" x 9 9.6)', ["L(9.6)", "about 31/10, or 3.1"]),
        ("""(related-rate "V = r^2 h" h ("r = 5" "V' = 3"))""", ["r, so it is taken to be"]),
        ('(diff "cos(x)/(1 - sin x)" x)', ["with a trigonometric identity"]),
        ('(integrate "6/(x^2 - 9)" x)', ["a constant factor moves in front", "A = 1/6"]),
        ('(series "cot x" x 0 3)', ["cos(x)/sin(x)", "x - x³/6 + x⁵/120"]),
    ],
)
def test_what_is_said(lisp, question, phrases):
    text = lisp.output(f"(explain '{question})")
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("(tangent-line \"x y = 1\" '(x y) '(1 2))", "does not pass through"),
        ("(tangent-line \"y^2 = x^3\" '(x y) '(0 0))", "not smooth"),
        ('(inverse-diff "x^2" \'x 4)', "give an interval"),
        ('(inverse-diff "e^x" \'x -1)', "never has the value"),
        ("(implicit-diff \"sin(x y) = x + y^3\" 'y 'x 10)", "too large"),
        ("(parametric-diff 1 't 't)", "vertical"),
        ("""(related-rate "x y = 6" 'y '("x = 2" "y = 2" "x' = 1"))""", "do not satisfy"),
        ("""(related-rate "x y = 6" 'y '("w' = 1"))""", "does not hold the quantity w"),
    ],
)
def test_bad_input(lisp, form, message):
    assert message in lisp.error(form)
