import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import oracle
from tests.prelude.ode.problems import PROBLEMS, gap, is_general_solution, solves


def call(equation, *conditions):
    quoted = " ".join(f'"{condition}"' for condition in conditions)
    return f"(solve-ode \"{equation}\" 'y 'x '({quoted}))"


def prefix(lisp, text):
    return lisp(f'(parse "{text}")')


def formulas(answer):
    return [right for _, _, right in oracle.read(answer)]


@pytest.mark.parametrize("equation", PROBLEMS)
def test_general_solutions(lisp, equation):
    assert is_general_solution(lisp(call(equation)), prefix(lisp, equation))


def test_the_oracle_refuses_a_wrong_solution():
    assert solves("(= (y x) (* c1 (exp x)))", "(= y' y)")
    assert not solves("(= (y x) (+ c1 (exp x)))", "(= y' y)")
    assert not solves("(= (* x (expt (y x) 3)) c1)", "(= y' y)")


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("y' = 4y", "((= (y x) (* c1 (exp (* 4 x)))))"),
        ("y' = 2x", "((= (y x) (+ (expt x 2) c1)))"),
        ("y' = y^2", "((= (y x) (/ 1 (- c1 x))) (= (y x) 0))"),
        ("y' = c1 y", "((= (y x) (* c2 (exp (* c1 x)))))"),
        ("dy/dx = 2 y(x)/x", "((= (y x) (* c1 (expt x 2))))"),
        ("x dy - y dx = 0", "((= (y x) (* c1 x)))"),
        ("y'' + 16y = 0", "((= (y x) (+ (* c1 (cos (* 4 x))) (* c2 (sin (* 4 x))))))"),
        ("y' = x^2 + y^2", "#f"),
        ("y'' = x y", "#f"),
        ("y' = floor(y)", "#f"),
        ("(x^3 + x + 1)^2 y'' = y", "#f"),
    ],
)
def test_the_form_of_an_answer(lisp, equation, expected):
    assert lisp(call(equation)) == expected


@pytest.mark.parametrize(
    ("equation", "conditions", "expected"),
    [
        ("y' = -x/y", ["y(3) = -4"], ["-sqrt(25 - x^2)"]),
        ("y' = 1/x", ["y(-1) = 2"], ["log(-x) + 2"]),
        ("y' = cos(y)^2", ["y(0) = pi"], ["atan(x) + pi"]),
        ("y' = sqrt(y)", ["y(0) = 1"], ["(x/2 + 1)^2"]),
        ("y' = sqrt(y)", ["y(0) = 0"], ["x^2/4", "0"]),
        ("y' = y*(1 - y)", ["y(0) = 1"], ["1"]),
        ("y' = abs(y)", ["y(0) = -1"], ["-e^(-x)"]),
        ("y' = k*(y - T)", ["y(0) = 9"], ["T + (9 - T) e^(k x)"]),
        ("x y' = y + sqrt(x^2 + y^2)", ["y(-1) = 0"], ["(x^2 - 1)/2"]),
        ("x y' + y = cos(x)", ["y(0) = 1"], ["sin(x)/x"]),
        ("x y' = y", ["y(0) = 1"], []),
        ("x y' + 2y = 4x^2", ["y(0) = 1"], []),
        ("x y' + 2y = 4x^2", ["y(0) = 0"], ["x^2"]),
        ("y y'' - y'^2 = y^2 log(y)", ["y(0) = 1", "y'(0) = 1"], ["e^(sinh(x))"]),
        (
            "y' + y = piecewise((1, x < 1), (0, else))",
            ["y(0) = 0"],
            ["e^(-(x - 1 + abs(x - 1))/2) - e^(-x)"],
        ),
        ("y' = y", ["y(0) = 1", "y(-1000) = 0"], []),
        ("y'' + y = 0", ["y(0) = 0", "y(pi) = 0"], ["c1 sin(x)"]),
        ("y'' + y = 0", ["y(0) = 0", "y(pi) = 1"], []),
        ("y'' + y = 0", ["y(0) = 0", "y'(L) = 1"], ["sin(x)/cos(L)"]),
        ("x^2 y'' = 2y", ["y(0) = 0", "y(1) = 1"], ["x^2"]),
        ("x^2 y'' + x y' + y = 0", ["y(-1) = 1", "y'(-1) = 0"], ["cos(log(-x))"]),
        ("y'' = 2y^3", ["y(0) = 1", "y'(0) = 1"], ["1/(1 - x)"]),
        ("y y'' + y'^2 = 0", ["y(0) = 1", "y(1) = 2"], ["sqrt(3x + 1)"]),
        (
            "y' = piecewise((1, 0 < x < 1), (0, else))",
            ["y(0) = 0"],
            ["(abs(x) - abs(x - 1) + 1)/2"],
        ),
        ("y' = y^2", ["y(0) = 1", "y(1) = 1"], []),
    ],
)
def test_conditions_choose_the_branch(lisp, equation, conditions, expected):
    found = formulas(lisp(call(equation, *conditions)))
    assert len(found) == len(expected)
    assert all(oracle.agree(prefix(lisp, e), f) for e, f in zip(expected, found))


@pytest.mark.parametrize(
    ("equation", "conditions", "expected"),
    [
        ("y' = 1000y + e^(999x)", [], "c1 e^(1000x) - e^(999x)"),
        ("y' = -200y + e^(-199x)", ["y(5) = 1"], "e^(-199x) + (e^1000 - e^5) e^(-200x)"),
        ("y' = y + x/10^15", [], "c1 e^x - (x + 1)/10^15"),
    ],
)
def test_a_tiny_term_is_not_lost(lisp, equation, conditions, expected):
    found = f"(caddr (car {call(equation, *conditions)}))"
    assert lisp(f'(expand (- {found} (parse "{expected}")))') == "0"


def test_the_derivative_as_a_symbol(lisp):
    assert lisp("(solve-ode '(= dy/dx y) 'y 'x)") == "((= (y x) (* c1 (exp x))))"


def test_logarithms_are_real_at_the_start(lisp):
    (curve,) = oracle.read(lisp(call("(y^4 + 1) y' = csc(x)", "y(-1) = 0")))
    assert oracle.evaluate(gap(curve), {"x": -1, "y": 0}, real=True) == pytest.approx(0)


def test_notes(lisp, capsys):
    lisp(call("y' = y", "y(0) = 1", "y(1) = 2"))
    assert "no solution meets the conditions" in capsys.readouterr().err
    assert lisp(call("y' = k y", "y(0) = 1", "y(3) = 8")) == "()"
    assert "try (= k (log 2))" in capsys.readouterr().err
    lisp(call("y' = sqrt(y)"))
    assert "holds only where" in capsys.readouterr().err
    lisp(call("y' = -sqrt(y)", "y(0) = 4"))
    assert "holds only where" in capsys.readouterr().err
    lisp(call("y'' + sin y = 0", "y(0) = 0", "y'(0) = 2"))
    assert "on one side" in capsys.readouterr().err


def test_decimals_stay_decimals(lisp):
    assert lisp(call("y' = 0.05 y", "y(0) = 10")) == "((= (y x) (* 10 (exp (* 0.05 x)))))"


def test_an_integral_with_no_formula_is_held(lisp):
    assert "(integral (* (exp x) (f x)) x)" in lisp(call("y' + y = f(x)"))
    held = "((= (integral (exp (- (expt y 3))) y 1 (y x)) x))"
    assert lisp(call("y' = e^(y^3)", "y(0) = 1")) == held


def test_clairaut_has_an_envelope(lisp):
    lines, envelope = formulas(lisp(call("y = x y' + y'^2")))
    assert oracle.agree("(+ (* c1 x) (* c1 c1))", lines)
    assert oracle.agree("(* -1/4 x x)", envelope)


@pytest.mark.parametrize(
    ("form", "message"),
    [
        (call("x + y = 1"), "found no derivative of y"),
        (call("y' < 1"), "expected an equation"),
        (call("dy/dt = y"), "with respect to x"),
        (call("y' = z'"), "derivatives of the given functions"),
        (call("y' = y", "y = 1"), "expected a condition such as y(0) = 1"),
        (call("y' = y", "y(oo) = 1"), "at a finite point"),
        ("(solve-ode '(= y' (y (- x 1))) 'y 'x)", "expected y at x only"),
        ("(solve-ode \"y' = 1\" 'x 'x)", "names of their own"),
        ("(solve-ode '(\"u' = v\") '(u v) 'x)", "as many equations as functions"),
        ("(ode-series \"x y'' + y = 0\" 'y 'x 0 3)", "singular at the point"),
        ("(ode-series \"y' = y\" 'y 'x 0 3 '(\"y(1) = 1\"))", "at the point"),
    ],
)
def test_bad_input(lisp, form, message):
    assert message in lisp.error(form)


small = st.integers(-3, 3)


@settings(max_examples=10)
@given(st.lists(small, min_size=2, max_size=4), small, st.integers(0, 2))
def test_constant_coefficients_from_any_start(lisp, coefficients, rate, degree):
    names = ["y" + "'" * k for k in range(len(coefficients) + 1)]
    left = " + ".join(f"({a})*{name}" for a, name in zip([*coefficients, 1], names))
    equation = f"{left} = x^{degree} e^({rate} x)"
    assert is_general_solution(lisp(call(equation)), prefix(lisp, equation))


@settings(max_examples=10)
@given(small, small, small, small, st.integers(1, 3))
def test_linear_fractions_of_x_and_y(lisp, a, b, c, d, k):
    equation = f"({a} x + {k} y + {c}) y' = x + {b} y + {d}"
    assert is_general_solution(lisp(call(equation)), prefix(lisp, equation))


@settings(max_examples=10)
@given(small, small, small, st.integers(1, 3))
def test_kovacic_recovers_a_planted_solution(lisp, a, b, k, pole):
    """The solutions are x - pole, and e^(a x) x^k (x^2 + b)."""
    u, v = f'(parse "x - {pole}")', f'(parse "e^({a} x) x^({k}) (x^2 + {b})")'
    rows = " ".join(f"(list {f} (diff {f} 'x) (diff {f} 'x 2))" for f in (u, v))
    equation = lisp(f"(determinant (list {rows} '(y y' y'')))")
    if "y''" in equation:
        assert is_general_solution(lisp(f"(solve-ode '{equation} 'y 'x)"), equation)


def test_a_series_agrees_with_the_closed_form(lisp):
    series = lisp("(ode-series \"y' = 1 + y^2\" 'y 'x 0 9 '(\"y(0) = 0\"))")
    assert series == lisp("(taylor '(tan x) 'x 0 9)")


def test_a_general_series_is_a_sum_of_two(lisp):
    expected = "(+ (* c1 (+ 1 (/ (expt x 3) 6))) (* c2 (+ x (/ (expt x 4) 12))))"
    assert lisp("(ode-series \"y'' = x y\" 'y 'x 0 5)") == expected
