import json
import random
import re

import pytest

from lisp._core.data.errors import LispError
from tests import oracle
from tests.random_expressions import ALGEBRAIC, COMMON, random_expression


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


@pytest.mark.parametrize(
    ("text", "prefix"),
    [
        ("5x^3 cos(x) - 2/x", "(- (* 5 (expt x 3) (cos x)) (/ 2 x))"),
        ("a - b - c + d", "(+ (- a b c) d)"),
        ("-2x", "(* -2 x)"),
        ("-2^x", "(- (expt 2 x))"),
        ("2^3^x", "(expt 2 (expt 3 x))"),
        ("x**-2", "(expt x -2)"),
        ("3/4", "3/4"),
        ("6/8", "(/ 6 8)"),
        ("a/b*c", "(* (/ a b) c)"),
        ("a*-b", "(* a (- b))"),
        ("sin^2 x", "(expt (sin x) 2)"),
        ("sin(x)^2", "(expt (sin x) 2)"),
        ("sin x^2", "(sin (expt x 2))"),
        ("sin 2x cos x", "(* (sin (* 2 x)) (cos x))"),
        ("xsinx", "(* x (sin x))"),
        ("Sin(x)", "(sin x)"),
        ("tan^-1 x", "(atan x)"),
        ("sin x / x", "(/ (sin x) x)"),
        ("xe^x", "(* x (exp x))"),
        ("x 2^x", "(* x (expt 2 x))"),
        ("x^2y", "(* (expt x 2) y)"),
        ("ln|x|", "(log (abs x))"),
        ("||x| - 1|", "(abs (- (abs x) 1))"),
        ("2|x||y|", "(* 2 (abs x) (abs y))"),
        ("log_2 x", "(/ (log x) (log 2))"),
        ("log10(x)", "(/ (log x) (log 10))"),
        ("x³ − 2·x⁻¹", "(- (expt x 3) (* 2 (expt x -1)))"),
        ("2π√x", "(* 2 pi (sqrt x))"),
        ("θ theta", "(* θ theta)"),
        ("speed*t", "(* speed t)"),
        ("x1 + x₂ + v_max", "(+ x1 x2 v_max)"),
        ("a(x + 1)", "(* a (+ x 1))"),
        ("f(x + 1) y(t)", "(* (f (+ x 1)) (y t))"),
        ("f''(x)", "(derivative (derivative (f x) x) x)"),
        ("d/dx [x^2] + 1", "(+ (derivative (expt x 2) x) 1)"),
        ("gamma gamma(x) n!", "(* gamma (gamma x) (factorial n))"),
        ("lambert_w(x)", "(lambert-w x)"),
        ("1.5e-3 + 2%i", "(+ 0.0015 (* 2 +i))"),
        ("y = 2x", "(= y (* 2 x))"),
    ],
)
def test_parse_reads_what_students_type(lisp, text, prefix):
    assert lisp(f"(parse {quoted(text)})") == prefix


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1/2x", "column 4: ambiguous: write (1/2)x or 1/(2x)"),
        ("e^2x", "column 4: ambiguous: write (e^2)x or e^(2x)"),
        ("x^1/2", "column 4: ambiguous: write (x^1)/2 or x^(1/2)"),
        ("√2x", "column 3: ambiguous: write (√2)x or √(2x)"),
        ("sin x/2", "column 6: ambiguous: write (sin x)/2 or sin (x/2)"),
        ("2e-3", "column 2: ambiguous"),
        ("erf^-1 x", "column 1: ambiguous"),
        ("2(x + 1", "column 2: this ( is never closed"),
        ("(x + 1]", "column 7: expected ), found ]"),
        ("x + * 2", "column 5: expected an expression, found *"),
        ("2 1/2", "column 3: expected an operator before 1"),
        ("x $ 2", "column 3: unexpected character $"),
        ("1 + sin(x, y)", "column 5: sin takes 1 argument"),
        ("1e999", "column 1: this decimal is out of range"),
        ("", "column 1: expected an expression"),
    ],
)
def test_an_error_names_its_column(lisp, text, message):
    assert message in lisp.error(f"(parse {quoted(text)})")


def test_an_error_points_at_the_place(lisp):
    assert lisp.error('(parse "x + )")').splitlines()[1:] == ["  x + )", "      ^"]


def test_parse_survives_deep_nesting(lisp):
    assert lisp(f'(parse "{"(" * 3000}x{")" * 3000}")') == "x"


PIECES = [
    *"xyeafdi0129()[]|+-*/^ .,=!'_`√²π−",
    *["sin", "ln", "log", "sqrt", "**", "pi", "theta", "d/dx", "%i", "1e3", "gamma", "⁻"],
]


def test_any_text_is_read_or_refused_and_what_is_read_comes_back(lisp):
    rng, read = random.Random(6), 0
    for _ in range(1200):
        text = quoted("".join(rng.choices(PIECES, k=rng.randint(1, 7))))
        try:
            lisp.value(f"(define parsed (parse {text}))")
        except LispError as error:
            assert re.match(r"parse: column \d+: ", str(error)), text
            continue
        read += 1
        assert lisp("(infix (parse (infix parsed)))") == lisp("(infix parsed)"), text
    assert read > 100


@pytest.mark.parametrize("seed", range(4))
def test_parse_inverts_infix(lisp, seed):
    rng = random.Random(seed)
    names = ("x", "x", "a", "ab", "x-max", "theta", "cost", "f", "x_1", "d", "dx")
    for _ in range(30):
        e = random_expression(rng, rng.randint(2, 14), COMMON + ALGEBRAIC, names)
        back = lisp(f"(parse (infix '{e}))")
        assert oracle.unknowns(back) == oracle.unknowns(e), e
        assert not oracle.points(e) or oracle.agree(e, back), e
        assert lisp(f"(infix '{back})") == lisp(f"(infix '{e})"), e


@pytest.mark.parametrize(
    ("prefix", "text"),
    [
        ("(- p (- q (/ r (* s t))))", "p - (q - r/(s*t))"),
        ("(+ x (* -2 y) -3)", "x - 2*y - 3"),
        ("(expt (- x) 1/2)", "(-x)^(1/2)"),
        ("(- (expt -2 x))", "-(-2)^x"),
        ("(/ (expt x 1) 2)", "(x^1)/2"),
        ("(* 2e-07 +i)", "2.0e-07*%i"),
        ("(* ab (a (+ x 1)) |p`q|)", "`ab`*`a`(x + 1)*`p``q`"),
        ("(fresnel-s x)", "fresnel_s(x)"),
        ("((= x 1) 2)", "[x = 1, 2]"),
        ("(((x 1) (y 2)))", "[[x = 1, y = 2]]"),
    ],
)
def test_infix(lisp, prefix, text):
    assert lisp(f"(infix '{prefix})").replace("e-7", "e-07") == quoted(text)


@pytest.mark.parametrize(
    ("prefix", "text"),
    [
        ("(* 2 pi r)", r"2\pi r"),
        ("(* 2 (expt 3 x))", r"2 \cdot 3^{x}"),
        ("(* 2 1/2)", r"2 \cdot \frac{1}{2}"),
        ("(expt (sin x) 2)", r"\sin^{2}(x)"),
        ("(expt (sin x) -1)", r"(\sin(x))^{-1}"),
        ("(expt (exp x) 2)", r"(e^{x})^{2}"),
        ("(expt (/ a b) 3/2)", r"\left(\frac{a}{b}\right)^{3/2}"),
        ("(- a (+ b c))", r"a - (b + c)"),
        ("(log (abs x1))", r"\ln|x_{1}|"),
        ("(derivative (derivative (f x) x) x)", r"f''(x)"),
        ("(integral (+ x 1) x)", r"\int (x + 1)\,dx"),
        ("|a$b\\\\end{c}%|", r"\mathit{a\$b\backslash{}end\lbrace{}c\rbrace{}\%}"),
    ],
)
def test_latex(lisp, prefix, text):
    assert lisp.value(f"(latex '{prefix})").text == text


def test_a_polynomial_prints_from_its_highest_degree(lisp):
    assert lisp("""(infix (poly "1 - x + x^2" '(x)))""") == '"x^2 - x + 1"'


def test_latex_sets_both_signs(lisp):
    assert lisp.value("(latex '(* 2 (± a b)))").text == r"2 \cdot (a \pm b)"


def test_latex_sets_a_matrix(lisp):
    text = lisp.value("(latex (matrix '((1 x) (0 2))))").text
    assert text == r"\left[\begin{matrix}1 & x \\ 0 & 2\end{matrix}\right]"


def test_the_printers_know_an_added_function(fresh):
    fresh(r'(define-function (logistic u) (derivative 1) (latex "\\sigma"))')
    assert fresh.value('(latex "2logistic x")').text == r"2 \sigma(x)"
    assert fresh('(infix "logistic^2 x")') == '"logistic(x)^2"'


def test_pretty(lisp):
    e = '"-1/2 + sqrt(x^2 + 1)/e^(x/2)"'
    assert lisp.output(f"(pretty {e})").splitlines() == [
        "        ______",
        "  1   ╲╱x² + 1",
        "- ─ + ────────",
        "  2      x/2",
        "        e",
    ]
    assert lisp.output(f"(pretty {e} 'ascii)").splitlines() == [
        "         ______",
        "        / 2",
        "  1   \\/ x  + 1",
        "- - + ---------",
        "  2       x/2",
        "         e",
    ]


def test_pretty_breaks_a_long_sum(lisp):
    lines = lisp.output('(pretty (expand "(x + y)^20"))').splitlines()
    assert len(lines) > 2 and max(map(len, lines)) < 80


def test_a_terminal_without_unicode_gets_ascii(command):
    program = """(pretty "sqrt(pi)/2") (explain-diff "x^2 sin x" 'x) (plot "x^2" 'x 0 1)"""
    result = command("-e", program, env={"PYTHONIOENCODING": "latin-1"})
    assert result.returncode == 0 and result.stdout.isascii()
    assert "\\/pi" in result.stdout and "\\x" not in result.stdout and "\\u" not in result.stdout


@pytest.mark.parametrize("printer", ["infix", "latex", "pretty"])
def test_the_printers_refuse_what_is_no_expression(lisp, printer):
    assert "expected an expression, got #t" in lisp.error(f"({printer} '(+ 1 #t))")
    assert "expected 1 argument" in lisp.error(f"({printer} '(sin x y))")


def test_lists_of_solutions_and_taylor_terms_print_as_they_are(lisp):
    assert lisp("(infix '(e))") == '"[e]"'
    assert lisp("(infix '(pi 2))") == '"[pi, 2]"'
    assert lisp("(infix (taylor '(* x x) 'x 1 2))") == '"1 + 2*(x - 1) + (x - 1)^2"'
    assert lisp("""(infix "1 + (x - 1)")""") == '"1 + (x - 1)"'
