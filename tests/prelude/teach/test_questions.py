"""The model of questions and topics, and what must hold of every topic."""

import random

import pytest

from lisp._bindings.topics import topic_commands
from lisp._core.data.values import elements
from lisp._host.system import System
from tests import oracle
from tests.prelude.teach.working import Point, check_working, with_leibniz_forms, worked
from tests.random_expressions import random_expression

with System().active():
    COMMANDS = [command.name for command in elements(topic_commands())]


@pytest.mark.parametrize("command", COMMANDS)
def test_each_step_of_each_topic_keeps_the_value(lisp, command):
    lisp("(import (only (calculisp teach questions topic) topics-of topic-problems))")
    lisp("(import (only (calculisp teach documents formats) document->string))")
    if lisp(f"(append-map topic-problems (topics-of '{command}))") == "()":
        pytest.skip("the topic sets no problems")
    lisp(f"(define questions (practice-questions '{command} '(count 2)))")
    for question in ("(first questions)", "(second questions)"):
        check_working(worked(lisp, lisp(question)))
    for format in ("ascii", "markdown", "latex", "html"):
        text = lisp.output(f"(display (document->string steps '{format}))")
        assert "Answer" in text and "%" not in text.replace("\\%", "")
        assert text.isascii() or format != "ascii"


def test_the_last_lines_of_random_derivatives_keep_the_value(lisp):
    rng, checked = random.Random(1), 0
    for _ in range(15):
        e = random_expression(rng, rng.randint(4, 9))
        if oracle.points(["+", "x", oracle.read(e)], real=True):
            checked += check_working(worked(lisp, f"(diff {e} x)"))
    assert checked > 20


@pytest.mark.parametrize(
    "question",
    [
        '(implicit-diff "sin(x + y) = y^2 cos x" y x)',
        '(implicit-diff "x^2 y - e^y = 3x" y x)',
        """(related-rate "x^2 y = 4 + y^3" y ("x' = 1"))""",
    ],
)
def test_differentiated_equations_stay_equivalent(lisp, question):
    """Whatever functions x and y are, the gap between the sides stays the same but for its sign."""
    time = "t" if "related" in question else "x"
    meanings = {"y": ["sin", time]} | ({"x": ["exp", "t"]} if time == "t" else {})
    point = Point({time: oracle.mp.mpf("0.7")}, meanings)
    lines = [
        with_leibniz_forms(block) for block in worked(lisp, question) if block[0] == "equation"
    ]
    sides = [line[1:3] for line in lines[: -3 if time == "t" else -2]]
    gaps = [abs(point(left) - point(right)) for left, right in sides]
    assert len(gaps) >= 3 and max(gaps) - min(gaps) < 1e-9 < min(gaps)


@pytest.mark.parametrize(
    "question",
    [
        '(diff "(3x - 1)^4 (x^2 + 2)^3" x)',
        '(diff "x/sqrt(x^2 + 4)" x 2)',
        '(diff "asec(3x)" x)',
        '(diff "x^n e^(a x)" x)',
        '(diff "x y^2 sin(x y)" x y x)',
        '(hessian "x^3 y + ln(x + y)" (x y))',
        '(jacobian ("r cos t" "r sin t") (r t))',
        '(log-diff "sqrt(x)/(x - 1)^3" x)',
        '(diff-at "x^2 ln x" x 3)',
        '(parametric-diff "t - sin t" "1 - cos t" t 2)',
        '(implicit-diff "x^3 + y^3 = 9x y" y x 2)',
        '(taylor "sqrt(x)" x 4 3)',
        '(first-principles "(2x + 1)/(x + 3)" x 1)',
        '(first-principles "cbrt x" x)',
        *[
            f'(first-principles "{e}" x)'
            for e in ["2x^3 - x", "x/(x + 2)", "1/sqrt(x)", "x + sqrt(x)", "tan x", "2^x", "ln 3x"]
        ],
    ],
)
def test_the_steps_of_harder_questions_keep_the_value(lisp, question):
    assert check_working(worked(lisp, question)) >= 1


@pytest.mark.parametrize(
    ("question", "phrases"),
    [
        ('integrate "x" x 1 1', ["Equal bounds"]),
        ('integrate "1/(x^2 + a^2)" x 0 a', ["Fundamental theorem", "worked apart"]),
        ('asymptotes "x^3/(x - 1)" x', ["x² + x + 1 is not a line"]),
        ('extrema "{x^2 if x != 0; 1 otherwise}" x', ["are 0 and 0: a local maximum"]),
        ('extrema "x^3 + x^2 + x" x', ["discriminant is -8", "no extremum"]),
        ('extrema "sin x + cos x" x', ["repeats after 2π", "f(2πn + π/4) = √2"]),
        ('absolute-extrema "x e^(-x)" x 0 inf', ["open ends", "maximum: f(1) = e⁻¹"]),
        ('mean-value-points "|x|" x -1 2', ["not differentiable at x = 0", "is 1, not 1/3"]),
        ('critical-points "|x^2 - 1|" x', ["f′(x) = -2x is 0 at x = 0"]),
        ('increasing-intervals "-x^3" x', ["nowhere increasing"]),
        ('diff "x^(sin x)" x', ["d/dx[u^v] = u^v(v′ ln(u) + vu′/u)"]),
        ('diff-at "{x^2 if x < 1; 2x otherwise}" x 3', ["near x = 3, f(x) = 2x", "f′(3) = 2"]),
        ("""diff-at "1/f(x)" x 1 ("f(1) = 0" "f'(1) = 2")""", ["g′(1) does not exist"]),
        ('log-diff "x exp(x^2)" x', ["ln|y| = ln|x| + x²"]),
        ('inverse-diff "x^3" x 0', ["f′(0) is 0, which has no reciprocal"]),
        ("""related-rate "A = w h" h ("w = h/2" "h = 4" "A' = 2")""", ["Use w = h/2"]),
        ("""related-rate "x^2 + y^2 = 25" y ("x = 5" "x' = 2")""", ["no such rate"]),
        ('normal-line "x^2 + y^2 = 25" (x y) (5 0)', ["the normal is horizontal", "y = 0"]),
        ('tangent-line "∫_1^x sqrt(1 + t^3) dt" x 1', ["f(1) = 0", "y = √2 x - √2"]),
        ('solve-inequality "1 < 2x + 3 <= 7" x', ["intersection", "(-1, 2]"]),
        ('domain "x^pi + root(x - 1, 4)" x', ["For x^π we need x ≥ 0", "root we need x - 1 ≥ 0"]),
        ('solve "1/x = 0" x', ["1/x is never 0"]),
        ('solve "sin(x)^2 + 2 = 0" x', ["has no real solution. Answer"]),
        ('solve "x^x = 4" x', ["Put x = e^t", "Going back, x = 2"]),
        ('solve ("x = y" "1/(x - y) = 1") (x y)', ["no meaning", "no solution"]),
        ('find-roots "(x - 0.2)(x - 0.3)" x 0 1', ["0.19 0.21 0.0011 -0.0009 0.2"]),
        ('summation "(-1)^k" k 0 inf', ["has no sum"]),
        ('product-of "2k" k 1 n', ["Take the factors apart", "2ⁿ n!"]),
        ('product-of "k" k 1 4', ["Multiply the factors", "= 24"]),
        ('riemann-sum "x" x 0 1 n', ["tends to the integral"]),
        ("""ode-series "y' = x + y" y x 0 3 ("y(0) = 1")""", ["0 1 1 1 2 2 3 2"]),
    ],
)
def test_the_working_says_what_is_special(lisp, question, phrases):
    text = " ".join(lisp.output(f"(explain '({question}))").split())
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize(
    ("function", "place", "slope"),
    [
        ("∫_0^x e^(t^2) dt", 0, "1"),
        ("∫_1^x sin(sin t) dt", 2, "(sin (sin 2))"),
        ("x ∫_0^x t dt", 2, "6"),
        ("∫_1^x 1/t dt", -1, "undefined"),
        ("∫_0^x sign(t) dt", 0, "(derivative (integral (sign t) t 0 x) x 0)"),
        ("∑_(k=0)^oo x^k", "1/2", "4"),
        ("∑_(k=0)^oo x^k", 2, "undefined"),
        ("e^(x^2)", 100, "(* 200 (exp 10000))"),
        ("(x - 100) |x - 100| e^(x^2)", 100, "0"),
        ("sqrt(1 - e^(x^2))", 100, "undefined"),
    ],
)
def test_a_height_need_not_be_a_float(lisp, function, place, slope):
    assert lisp(f'(diff-at "{function}" \'x {place})') == slope


@pytest.mark.parametrize(
    "blocks",
    [
        "((math (derivative (sin x) x) (- (cos x))))",
        "((math (integral (cos x) x) (sin x)) (math #f (+ (sin x) x C)))",
        "((suppose (= u (* 2 x))) (math (integral (cos (* 2 x)) x) (integral (cos u) u)))",
        "((equation m (limit (/ (sin h) h) h 0) 2))",
        "((math (integral (/ 1 x) x) (* (sign x) (log (abs x)))))",
    ],
)
def test_a_false_step_is_caught(blocks):
    with pytest.raises(AssertionError):
        check_working(oracle.read(blocks))


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ('"x^2"', "expected a question such as"),
        ("(diff . x)", "expected a question such as"),
        ('(display "x")', "a question starts with one of"),
        ("(make title 1)", "a question starts with one of"),
        ("(diff x 'x)", "no quotation marks"),
        ("(tangent-line x)", "(tangent-line e x a) or (tangent-line equation xs point)"),
        ('(diff "x < 1" x)', "expected a function"),
        ("(limit x x 0 left)", "the side + or -"),
        ("(implicit-diff x x x)", "two different variables"),
        ("(riemann-sum x x 0 1 2 top)", "left, right or midpoint"),
        ("(linear-approximation (abs x) x 0)", "no derivative"),
        ('(diff-at "∫ x dx" x 1)', "give it bounds"),
        ("(diff x x 11)", "an order from 1 to 10"),
        ("(gradient x y)", "a list of variables"),
        ("(diff-at x x inf)", "a finite point"),
        ('(diff-at "f(x)" x 1 ("f(1)"))', "expected a fact"),
        ('(first-principles "atan x" x)', "do not suffice"),
    ],
)
def test_bad_questions(lisp, question, message):
    assert message in lisp.error(f"(explain '{question})")


def test_a_question_is_never_run(fresh):
    fresh("(define calls 0) (define (mark! u) (set! calls 1) u)")
    assert "mark!" in fresh.output("(explain '(diff (mark! x) x))")
    assert fresh("calls") == "0"


def test_decimals_are_written_as_on_paper(lisp):
    assert lisp("""(related-rate "x^2 + y^2 = 6.25" 'y '("x = 1.5" "x' = 0.2"))""") == "-0.15"
    assert "1.0" not in lisp.output("""(explain '(first-principles "0.5x^2" x))""")


def test_a_limit_that_needs_a_theorem_names_it(lisp):
    question = '(diff-at "{x^2 cos(1/x) if x != 0; 0 otherwise}" x 0)'
    assert "Squeeze theorem" in lisp.output(f"(explain '{question})")


@pytest.mark.parametrize("question", ['(extrema "x^3 - x" x)', '(tangent-line "x^2" x 1)'])
def test_every_step_names_a_library(lisp, question):
    html = lisp.output(f"(explain '{question} 'html)")
    assert html.count('class="step"') == html.count("data-library") > 2


def test_ascii_has_no_accents(lisp):
    text = lisp.output("""(explain '(sketch-curve "x e^(-x)" x) 'ascii)""")
    assert text.isascii() and "L'Hopital" in text and "** f(x)" in text


def test_nothing_is_said_twice(lisp):
    assert "the same as" not in lisp.output("""(explain '(critical-points "x ln x" x))""")
    blocks = worked(lisp, '(integrate "2x" x a b)')
    assert all(len(block) == 3 for block in blocks if block[0] == "math")


@pytest.mark.parametrize(("e", "slope"), [("x^(1/3)", "1/12"), ("x^(2/3)", "-1/3")])
def test_first_principles_take_real_roots(lisp, e, slope):
    blocks = worked(lisp, f'(first-principles "{e}" x -8)')
    assert blocks[-2][-1] == blocks[-1][-1] == oracle.read(slope)
