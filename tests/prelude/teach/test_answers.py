"""`check-answer` on each kind of question, with answers as students write them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

# For each question, answers and their marks: `correct`, or the name of the mistake.
CASES = {
    'diff "x^5" x 2': {"y'' = 20x^3": "correct", "5x^4": "unfinished", "20x^4": "power"},
    'diff "x^2 y^3" x y': {"f_xy = 6x y^2": "correct", "2x y^3": "unfinished"},
    'implicit-diff "x^2 + 4y^2 = 8" y x': {
        "-x y/(8 - x^2)": "correct",
        "x/(4y)": "sign",
        "(8 - 2x)/(8y)": "constant",
        "-x/(2 sqrt(8 - x^2))": "sign",
    },
    'implicit-diff "tan y = x" y x': {"1/(1 + x^2)": "correct", "cos^2 y": "correct"},
    'implicit-diff "x y = 1" y x 2': {"2/x^3": "correct", "-2y'/x": "unfinished"},
    'diff-at "x^3" x 2': {"f'(2) = 12": "correct", "8": "point", "3x^2": "unfinished"},
    'diff-at "sqrt x" x 2': {"1/(2√2) = 0.354": "correct", "0.354": "rounding"},
    'diff-at "|x - 1|" x 1': {"not differentiable": "correct", "0": "unknown"},
    'parametric-diff "t^2" "t^4" t 2': {"2": "correct", "4t": "unfinished"},
    'parametric-diff "t^2" "t^3" t': {"1.5t": "correct", "2/(3t)": "chain"},
    'related-rate "y = x^2" y ("x = 3" "x\' = 2")': {"dy/dt = 12 cm^2/s": "correct"},
    'tangent-line "x^3" x 1': {
        "3x - y = 2": "correct",
        "L(x) = 1 + 3(x - 1)": "correct",
        "y = 3x + 1": "point",
        "y - 1 = 3x^2 (x - 1)": "line",
        "y = x": "slope",
        "m = 3": "unfinished",
        "y' = 3x - 2": "notation",
    },
    'tangent-line "|x|" x 0': {"DNE": "correct", "y = 0": "line"},
    'log-diff "x^x" x': {"y (1 + ln x)": "unfinished"},
    'solve "x/x = 1" x': {"x ≠ 0": "correct", "all real numbers": "endpoint"},
    'solve "|x| = x" x': {"x ≥ 0": "undecided"},
    'real-roots "x^5 - x - 1" x': {"1.167": "correct", "1.2": "rounding"},
    'asymptotes "tan x" x': {"x = kπ - π/2": "correct", "x = π/2 + 2nπ": "incomplete"},
    'inflection-points "sin x" x': {"(kπ, 0)": "correct", "(kπ, 1)": "point"},
    'extrema "cos x" x': {
        "max 1 at 2kπ, min -1 at (2k - 1)π": "correct",
        "min at 2kπ, max at (2k + 1)π": "classification",
        "max at 0, min at π": "incomplete",
    },
    'increasing-intervals "x - sign(x)" x': {"x < 0 or x > 0": "correct", "R": "undecided"},
    'normal-line "x^2" x 0': {"x = 0": "correct", "y = 0": "line"},
    'critical-points "x^3 - 12x" x': {
        "Critical points: x = ±2": "correct",
        "(2, -16) and (-2, 16)": "correct",
        "(2, 0), (-2, 0)": "point",
        "[2, -2]": "correct",
        "[-2, 2)": "notation",
        "2": "incomplete",
        "0, 2, -2": "extra",
        "x^2 = 4": "unfinished",
    },
    'critical-points "x^3 + x" x': {"There are none.": "correct", "f'(x) = 0": "unfinished"},
    'solve "sin x = 0" x': {"2kπ, π + 2kπ, k ∈ Z": "correct", "2nπ": "incomplete"},
    'solve "2 sin x = 1" x': {"nπ + (-1)^n π/6": "correct", "nπ + (-1)^n π/3": "extra"},
    'extrema "x^3 - 12x" x': {
        "local maximum of 16 at x = -2 and a local minimum of -16 at x = 2": "correct",
        "x = -2 is a max, x = 2 is a min": "correct",
        "max: f(-2) = 16; min (2, -16)": "correct",
        "min at -2, max at 2": "classification",
        "max 0 at -2, min 0 at 2": "point",
        "x = ±2": "unfinished",
    },
    'asymptotes "x^2/(x^2 - 4)" x': {"VA: x = ±2; HA: y = 1": "correct", "x = ±2": "incomplete"},
    'domain "sqrt(x - 1)/(x - 3)" x': {
        "[1, 3) U (3, inf)": "correct",
        "x ≥ 1, x ≠ 3": "correct",
        "x >= 1 except 3": "correct",
        "x >= 1": "endpoint",
    },
    'solve-inequality "x^2 > 1" x': {"x^2 > 1": "unfinished", "x > 1": "unknown"},
    'increasing-intervals "x^2" x': {"[0, ∞)": "correct", "increasing for x > 0": "correct"},
    'decreasing-intervals "1/x" x': {"(-∞, ∞)": "endpoint"},
    'limit "1/x^2" x 0': {"+∞": "correct", "minus infinity": "sign", "1/0": "unfinished"},
    'limit "sin(1/x)" x 0': {"does not exist": "correct", "lim x->0 sin(1/x)": "unfinished"},
    'limit "1/x^4" x 0': {"DNE": "unfinished"},
    'find-roots "cos x - x" x 0 1': {"x ≈ 0.739": "correct", "0.74": "rounding"},
    'newton-steps "x^2 - 2" x 1 2': {"1, 3/2, 17/12": "correct", "1.5, 1.5": "unknown"},
    'newton-steps "x^2 - 3" x 1 2': {"x2 = 1.75": "correct", "2": "unknown"},
    'gradient "x^2 y" (x y)': {"2xy i + x^2 j": "correct", "(x^2, 2xy)": "unknown"},
    'hessian "x^2 y" (x y)': {"[[2y, 2x], [2x, 0]]": "correct"},
    'hessian "x y" (x y)': {"[[0,1],[1,0]]": "correct"},
    'taylor "e^x" x 0 2': {"1 + x + x^2/2! + O(x^3)": "correct", "1 - x + x^2/2": "sign"},
    'taylor "sin x" x 0 1': {"sin x ≈ x + o(x)": "correct", "sin x": "unknown"},
    'diff "x^2/8" x': {
        "The derivative is 1/4x": "correct",
        "x/4 for x > 0": "undecided",
        "x/4 + tanh(10^6) - 1": "undecided",
    },
    'diff "sqrt x" x': {"1/(2√x) for x > 0": "correct"},
    'parametric-diff "cos t" "sin t" t': {"-x/y": "correct"},
    'diff "value*t^2" t': {"2 value t": "correct"},
    'integrate "1/sqrt(x^2 - 4)" x': {"arcsin(x/2)": "unknown"},
    'inflection-points "x^3 - 3x^2" x': {"(1, -2)": "correct", "(1, 1)": "point"},
    'extrema "x^3" x': {"no local extrema": "correct"},
    'asymptotes "x + 1/x" x': {"x = 0 and y = x, no horizontal asymptote": "correct"},
    'domain "sqrt(4 - x^2)" x': {"x ≥ -2, x ≤ 2": "correct", "|x| ≤ 2": "correct"},
    'domain "x^2" x': {"x ∈ ℝ": "correct", "x > 0, x < 1": "unknown"},
    'solve-inequality "|x| > 1" x': {"x < -1 and x > 1": "correct", "|x| > 1": "unfinished"},
    'gradient "x y^2" (x y)': {
        "f_y = 2xy, f_x = y^2": "correct",
        "f_y = y^2, f_x = 2xy": "unknown",
    },
    'hessian "x^3 y" (x y)': {"f_xx = 6xy, f_yy = 0, f_xy = 3x^2": "correct"},
    'summation "1/k" k 1 +inf.0': {"The series diverges.": "correct", "diverges to -∞": "sign"},
    'summation "2^-k" k 0 +inf.0': {"Convergent, 2": "correct"},
    'riemann-sum "x^2" x 0 2 4 left': {"1.75 square units": "correct", "3.75": "point"},
    'solve-ode "y\' = 2y" y x': {"y = k e^(2x), k ∈ R": "correct", "e^(2x + C)": "incomplete"},
    "solve-ode \"y'' = -y\" y x": {"y = A e^(ix) + B e^(-ix)": "correct"},
    "eigenvalues ((1 2) (3 4))": {
        "The eigenvalues are (5 ± √33)/2": "correct",
        "5.37, -0.37": "rounding",
        "x^2 - 5x - 2 = 0": "unfinished",
    },
    "eigenvectors ((2 0 0) (0 2 0) (0 0 5))": {"u = (1,1,0), v = (1,0,0), w = (0,0,7)": "correct"},
    "eigenvectors ((2 1) (1 2))": {
        "λ = 3: (1,1)^T; λ = 1: (1,-1)^T": "correct",
        "λ = 1: (1,1); λ = 3: (1,-1)": "unknown",
        "(1,1,1)": "unknown",
    },
    'diff "x^2" x': {"DNE": "unknown", "2x, x": "unknown"},
    'diff "log_2(x)" x': {"1/x": "exponential"},
    'diff "x + sin 2" x': {"1 + cos 2": "constant"},
    'diff "∫_1^x 1/t dt" x': {"1/x": "correct", "1/x - 1": "unknown", "1/|x|": "undecided"},
    'diff "∫_x^0 e^(a t^2) dt" x': {"e^(a x^2)": "fundamental-theorem"},
    'diff-at "f(x)^2" x 1 ("f(1) = 2" "f\'(1) = 3")': {"2 f(1) f'(1)": "unfinished"},
    'implicit-diff "x^2 + y^2 = 625" y x': {"x/y": "sign", "-x y/(625 - x^2)": "correct"},
    'implicit-diff "x^2 + y^2 = -1" y x': {"-x/y": "correct"},
    'parametric-diff "x t" "t^2" t': {"2t/x": "correct"},
    'normal-line "x^2" x 1': {"y = 2x - 1": "slope"},
    'asymptotes "1/(x^2 - 1)" x': {"x = 1, -1, y = 0": "correct", "1, -1, 0": "notation"},
    'critical-points "x^3 - 3x" x': {"(-1, 1)": "correct"},
    'solve "x^3 = 1" x': {"1": "incomplete"},
    'domain "sqrt x" x': {"(x > 1 or x < 2) and x >= 0": "correct"},
    'gradient "x y^3" (x y)': {
        "∂f/∂y = 3x y^2, ∂f/∂x = y^3": "correct",
        r"\\begin{pmatrix} y^3 \\\\ 3x y^2 \\end{pmatrix}": "correct",
        "(y^3, 3x y^2, 0)": "unknown",
    },
    'summation "(-1)^k" k 1 n': {"(-1)^n": "unknown"},
    'convergence "sin(k^2)/k^2" k': {"converges absolutely": "correct"},
    'convergence "(-1)^k/k + 1/k^2" k': {
        "converges conditionally": "correct",
        "converges absolutely": "convergence",
    },
    'solve-ode "y\' = y" y x': {"none": "incomplete", "y' = y": "unfinished", "x = 1": "unknown"},
    "solve-ode \"y'' + y = 0\" y x": {"sin(x + A) + sin(x + B)": "incomplete"},
    'solve-ode "y\'\' = -y" y x ("y(0) = 0" "y(pi) = 0")': {"sin x": "incomplete"},
}


def verdict(lisp, question, answer):
    mark = lisp(f'(check-answer \'({question}) "{answer}")').strip("()").split()
    return mark[1] if mark[0] == "incorrect" else mark[0]


@pytest.mark.parametrize("question", CASES)
def test_answers(lisp, question):
    assert {text: verdict(lisp, question, text) for text in CASES[question]} == CASES[question]


@settings(max_examples=3)
@given(st.integers(1, 9), st.integers(-4, 4), st.sampled_from(["1", "-1/3", "10^-30", "0.001"]))
def test_a_slip_of_any_size_is_never_correct_in_any_kind(lisp, a, b, slip):
    cubic = f'"x^3 - {3 * a * a}x" x'
    slope, height = 3 * b * b - 3 * a * a, b**3 - 3 * a * a * b
    templates = {
        f"diff-at {cubic} {b}": f"{slope} + (?)",
        f"tangent-line {cubic} {b}": f"y - ({height}) = ({slope})(x - ({b})) + (?)",
        f"critical-points {cubic}": f"-{a}, {a} + (?)",
        f"extrema {cubic}": f"max at -{a}, min at {a} + (?)",
        f"decreasing-intervals {cubic}": f"(-{a}, {a} + (?))",
        f"integrate {cubic}": f"x^4/4 - {3 * a * a}x^2/2 + (?)x",
        f'implicit-diff "x^2 + y^2 = {a}" y x': f"-x y/({a} - x^2) + (?)",
    }
    for question, answer in templates.items():
        assert verdict(lisp, question, answer.replace("?", "0")) == "correct", question
        assert verdict(lisp, question, answer.replace("?", slip)) != "correct", question


def test_what_cannot_be_marked_is_an_error(lisp):
    assert "word" in lisp.error("""(check-answer '(limit "x" x 0) "dunno")""")
    assert "word" in lisp.error("""(check-answer '(diff "x ln x" x) "1 + xLn(x)/x")""")
    assert "only" in lisp.error(
        """(check-answer '(increasing-intervals "x" x) "decreasing on R")"""
    )
    assert "no typed answer" in lisp.error("""(check-answer '(sketch-curve "x" x) "x")""")
    assert "plus-c" in lisp.error("""(check-answer '(diff "x" x) "1" 'strict)""")


@pytest.mark.parametrize(
    ("question", "answer", "message"),
    [
        ('diff "x^2" x', "x < 1", "expected an expression"),
        ('diff "x^2" x', "x > 0, 2x", "in cases"),
        ('extrema "x^2" x', "min at x > 0", "a place or a value"),
        ('solve "x^2 = 4" x', "(1, 2), (3, 4)", "expected numbers"),
        ('domain "sqrt x" x', "(∞, 0]", "left to right"),
        ('gradient "x y" (x y)', r"\\begin{pmatrix y", "never closed"),
    ],
)
def test_an_answer_of_the_wrong_shape_is_refused(lisp, question, answer, message):
    assert message in lisp.error(f'(check-answer \'({question}) "{answer}")')


def test_an_answer_need_not_hold_where_an_assumption_fails(lisp):
    check = """(check-diff "|x^2 - x|" 'x "(2x - 1) sign(x - 1)")"""
    assert lisp(f"""(assuming '("x > 0") {check})""") == "(correct)"


def test_check_diff_takes_any_word_for_an_unknown(lisp):
    assert lisp("""(car (check-diff "x" 'x "dunno"))""") == "incorrect"


def test_any_new_letter_is_a_constant_of_integration(lisp):
    assert lisp("""(check-integral "1/x" 'x "ln|D x|" 'plus-c)""") == "(correct)"


@pytest.mark.parametrize(
    ("function", "lines", "ending"),
    [
        ("x^3", '"Power rule:" "1. y\' = 3x^(3-1) (power rule)" "⇒ y\' = 3x^2"', "(correct)"),
        ("sqrt x", '"x^(1/2)" "1/2x^(-1/2)"', "(correct)"),
        ("e^x", '"y = e^x"', 'in terms of x." 1)'),
    ],
)
def test_working_as_it_is_laid_out_on_paper(lisp, function, lines, ending):
    assert lisp(f"""(check-working "{function}" 'x '({lines}))""").endswith(ending)


def test_the_clock_ends_what_the_budget_cannot_see(lisp):
    lisp("(import (calculisp teach marking check) (calculisp base budget))")
    endless = '(assuming \'("x > 0") (attempt (lambda () (let loop () (loop)))))'
    mark = f"(parameterize ((most-seconds 0.05)) (if-affordable (lambda () {endless})))"
    assert lisp(f"""(list {mark} (car (check-diff "|x|" 'x "1")))""") == "((undecided) incorrect)"


@pytest.mark.parametrize(
    ("answer", "mark"),
    [
        ("ln|C x|", "correct"),
        ("(2 ln|x| + C)/2", "correct"),
        ("ln|x| + sin C", "incorrect constant-of-integration"),
        ("ln|x| + e^C", "incorrect constant-of-integration"),
        ("ln|x| + C sin C", "undecided"),
    ],
)
def test_a_constant_of_integration_takes_every_value(lisp, answer, mark):
    assert lisp(f"""(check-integral "1/x" 'x "{answer}" 'plus-c)""").startswith(f"({mark}")
