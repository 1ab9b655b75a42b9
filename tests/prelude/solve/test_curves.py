import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracle import evaluate

JUMP = "'(piecewise ((+ x 1) (< x 0)) ((expt x 2) else))"


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ('critical-points "x^(2/3)(x - 5)" \'x', "(0 2)"),
        ('critical-points "abs(x^2 - 4)" \'x', "(-2 0 2)"),
        ('critical-points "x + 1/x" \'x', "(-1 1)"),
        ('critical-points "x sqrt(2 - x^2)" \'x', "((- (sqrt 2)) -1 1 (sqrt 2))"),
        ('critical-points "a x^2 + b x" \'x', "((- (/ b (* 2 a))))"),
        ('critical-points "2 cos x + sin(x)^2" \'x', "((* pi n))"),
        ('extrema "x^4 - 4x^3" \'x', "((minimum 3 -27))"),
        ('extrema "ln(x)/x" \'x', "((maximum e (exp -1)))"),
        ('extrema "abs(sin x)" \'x', "((minimum (* pi n) 0) (maximum (+ (* pi n) (/ pi 2)) 1))"),
        ('extrema "sqrt(sin x)" \'x', "((maximum (+ (* 2 pi n) (/ pi 2)) 1))"),
        (f"extrema {JUMP} 'x", "((minimum 0 0))"),
        ('absolute-extrema "x^2" \'x -2 2', "((maximum -2 4) (minimum 0 0) (maximum 2 4))"),
        ('absolute-extrema "1/x" \'x -1 1', "()"),
        ('absolute-extrema "x exp(-x)" \'x', "((maximum 1 (exp -1)))"),
        ('absolute-extrema "x + 2 sin x" \'x', "()"),
        (f"absolute-extrema {JUMP} 'x -2 1/2", "((minimum -2 -1))"),
        ('inflection-points "x^4" \'x', "()"),
        ('inflection-points "x^(1/3)" \'x', "(0)"),
        ('inflection-points "1/x" \'x', "()"),
        ('inflection-points "tan x" \'x', "((* pi n))"),
        ('increasing-intervals "x^3" \'x', "((open -inf.0 +inf.0))"),
        ('decreasing-intervals "1/x" \'x', "((open -inf.0 0) (open 0 +inf.0))"),
        ('concave-up-intervals "x^4" \'x', "((open -inf.0 +inf.0))"),
        ('concave-down-intervals "x^(2/3)" \'x', "((open -inf.0 0) (open 0 +inf.0))"),
        ('asymptotes "(x^2 - 1)/(x^2 - 3x + 2)" \'x', "((= x 2) (= y 1))"),
        ('asymptotes "x/sqrt(x^2 + 1)" \'x', "((= y -1) (= y 1))"),
        ('asymptotes "x exp(1/x)" \'x', "((= x 0) (= y (+ x 1)))"),
        ('asymptotes "x + ln x" \'x', "((= x 0))"),
        ('asymptotes "x + sin x" \'x', "()"),
        ('asymptotes "tan x" \'x', "((= x (+ (* pi n) (/ pi 2))))"),
        ('asymptotes "1/(cos x - x)" \'x', "((= x 0.7390851332151607) (= y 0))"),
        ('mean-value-points "ln x" \'x 1 4', "((/ 3 (log 4)))"),
        ('newton-steps "x^(1/3)" \'x 1 3', "(-2.0 4.0 -8.0)"),
        ('critical-points "f(x) = x^3 - 3x" \'x', "(-1 1)"),
        ('extrema "acot(x)" \'x', "((maximum 0 (/ pi 2)))"),
        ('mean-value-points "1/x" \'x -1 1', "()"),
        ('absolute-extrema "|x| + |x - 1|" \'x 0 2', "((minimum 0 1) (minimum 1 1) (maximum 2 3))"),
    ],
)
def test_commands(lisp, call, expected):
    assert lisp(f"({call})") == expected


def test_a_critical_point_may_be_the_arccosine_of_a_root(lisp):
    found = lisp("""(map numeric (critical-points "sin(2x) + sin(3x)" 'x 0 1))""")
    place = float(found.strip("()"))
    assert 2 * math.cos(2 * place) + 3 * math.cos(3 * place) == pytest.approx(0, abs=1e-12)


def test_assumptions_decide_the_kind_of_an_extremum(lisp):
    assert lisp("(assuming '((< a 0)) (extrema '(* a x x) 'x))") == "((maximum 0 0))"
    assert "use assuming" in lisp.error("(extrema '(* a x x) 'x)")


def test_a_failed_hypothesis_is_noted(lisp, capsys):
    assert lisp("(mean-value-points '(abs x) 'x -1 2)") == "()"
    assert "not differentiable at 0" in capsys.readouterr().err


small = st.integers(-3, 3)
functions = st.builds(
    "({} (+ (expt x 2) (* {} x) {}) {})".format,
    st.sampled_from("+*"),
    small,
    small,
    st.sampled_from(["x", "(exp (- x))", "(abs (- x 1))", "(/ 1 (+ x 4))", "(sqrt (+ x 3))"]),
)


@settings(max_examples=8)
@given(functions)
def test_no_sample_passes_an_absolute_extremum(lisp, f):
    lisp(f"(define found (absolute-extrema '{f} 'x -2 2))")
    heights = [float(evaluate(f, {"x": k / 40}).real) for k in range(-80, 81)]
    for kind, best in ("maximum", max(heights)), ("minimum", min(heights)):
        place, value = map(float, lisp(f"(map numeric (cdr (assq '{kind} found)))")[1:-1].split())
        assert float(evaluate(f, {"x": place}).real) == pytest.approx(value, abs=1e-9)
        assert -1e-9 < (value - best) * (1 if kind == "maximum" else -1) < 0.02


@pytest.mark.parametrize(
    ("question", "phrases"),
    [
        ('extrema "x^(1/3)(x + 4)" x', ["x = -1", "no extremum", "Local minimum: f(-1) = -3"]),
        ('critical-points "abs(x - 1)" x', ["-1 from the left and 1 from the right"]),
        ('inflection-points "1/x" x', ["the function has no value", "no inflection"]),
        ('absolute-extrema "x - ln x" x 1/2 2', ["closed and bounded", "f(1) = 1"]),
        ('asymptotes "(x^2 - 1)/(x^2 - x)" x', ["x = 1 is no asymptote", "x = 0 and y = 1"]),
        ('sketch-curve "x^2/(x - 1)" x', ["slant asymptote", "local maximum", "concave up"]),
        ('mean-value-points "x^3" x 0 1', ["Leave out c = -", "is continuous on [0, 1]"]),
        ('asymptotes "sqrt(x^2 + 4x) - x" x', ["Conjugate", "y = -2x - 2 and y = 2"]),
        ('inflection-points "x^(1/3)(x - 8)" x', ["Test x + 4 x^(5/3) f′′(x)"]),
        ('critical-points "x + 2 sin x" x 0 4', ["x = 2π/3"]),
        ('solve ("3x + 2y = 8" "x - y = 1") (x y)', ["3(y + 1) + 2y = 8 gives 5y = 5", "Go back"]),
        ('solve ("x y = 2" "x^2 + y^2 = 5") (x y)', ["Substitute x = 2/y", "x = 2 and y = 1"]),
        ('solve ("x^2 + y^2 = 5" "x^2 - y^2 = 3") (x y)', ["Eliminate", "x = -2 and y = 1"]),
        ('solve ("y = sin x" "2y = 1") (x y)', ["y = 1/2, for any integer n"]),
        ('solve ("y = x^5 - x" "y = 1") (x y)', ["No formula was found"]),
        ('solve "sqrt(x) + 2 = 0" x', ["√x is never -2"]),
        ('solve ("x + y = 1" "2x + 2y = 5") (x y)', ["0 = 3 is false", "no solution"]),
        ('solve ("y = e^x" "y^2 = 4") (x y)', ["Check", "x = ln(2) and y = 2"]),
        ('newton-steps "x^2 = 2" x 1 2', ["1.41666667"]),
        ('solve "sqrt(x + 6) = x" x', ["(x - 3)(x + 2) = 0", "Reject x = -2"]),
        ('solve "cos(2x) = sin(x)" x', ["add up to 1", "sin(x) = 1/2"]),
        ('solve "sin(2x)/cos(x) = 0" x', ["Of x = πn/2, only x = πn"]),
        ('solve-inequality "x/(x - 1) <= 2" x', ["(-∞, 1) ∪ [2, ∞)", "with the zeros"]),
        ('domain "ln(x)/(x - 2)" x', ["x > 0", "x - 2 ≠ 0", "(0, 2) ∪ (2, ∞)"]),
        ('domain "{1/(x + 1) if x < 0; 1 otherwise}" x', ["value on (-∞, -1) ∪ (-1, 0)"]),
        ('real-roots "x^5 - x - 1" x', ["1 real root", "1.1673"]),
        ('find-roots "cos x = x" x 0 2', ["0.7391", "no other zero"]),
    ],
)
def test_worked_solutions(lisp, question, phrases):
    text = " ".join(lisp.output(f"(explain '({question}))").split())
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize(
    ("question", "answer", "mark"),
    [
        ('increasing-intervals "x^2" x', "[0, oo)", "correct"),
        ('increasing-intervals "x^2" x', "x < 0", "incorrect"),
        ('asymptotes "(x + 1)/x" x', "x = 0, y = 1", "correct"),
        ('domain "sqrt(x)" x', "x > 0", "incorrect"),
        ('newton-steps "x^2 = 2" x 1 2', "1.5, 1.4167", "correct"),
    ],
)
def test_marking(lisp, question, answer, mark):
    assert lisp(f'(car (check-answer \'({question}) "{answer}"))') == mark


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("(critical-points '(max x 0) 'x)", "slope is 0 all the way from -inf.0 to 0"),
        ("(increasing-intervals '(sin x) 'x)", "too many zeros"),
        ('(absolute-extrema "x cos(x)/x" \'x)', "too many zeros"),
        ("(mean-value-points '(log x) 'x 0 1)", "no value at 0"),
        ("(newton-steps '(+ (* x x) 1) 'x 1)", "tangent is level"),
        ("(sketch-curve '(* a x) 'x)", "no value was given for a"),
        ('(critical-points "x^2 + y^2 = 1" \'x)', "not the relation"),
        ("(newton-steps 'x 'x 1 0)", "from 1 to 100"),
        ("(newton-steps 'x 'x 'a 3)", "to start from"),
        ('(newton-steps "x < 2" \'x 1 3)', "expected an equation"),
    ],
)
def test_bad_input(lisp, call, cause):
    assert cause in lisp.error(call)
