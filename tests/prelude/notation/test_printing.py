"""Conditions, sets and the forms of calculus, in every printer."""

from xml.etree import ElementTree

import pytest

FORMS = [
    ("(and (< 0 x) (<= x 1))", "0 < x <= 1", r"0 < x \le 1"),
    ("(or (!= x 0) (> y 1))", "x != 0 or y > 1", r"x \ne 0\text{ or }y > 1"),
    ("((open -inf.0 1) (closed 2 2))", "(-oo, 1) U [2, 2]", r"(-\infty, 1) \cup \{2\}"),
    ("((closed-open 1/2 1))", "[1/2, 1)", r"\left[\frac{1}{2}, 1\right)"),
    ("-inf.0", "-oo", r"-\infty"),
    ("undefined", "undefined", r"\text{undefined}"),
    ("(+ (cbrt x) (root x 5))", "cbrt(x) + root(x, 5)", r"\sqrt[3]{x} + \sqrt[5]{x}"),
    ("(floor x)", "floor(x)", r"\lfloor x\rfloor"),
    ("(polylog 2 x)", "polylog(2, x)", r"\operatorname{Li}_{2}(x)"),
    ("(max a b c)", "max(a, b, c)", r"\max(a, b, c)"),
    ("(expt (factorial (+ n 1)) 2)", "((n + 1)!)^2", "((n + 1)!)^{2}"),
    ("(binomial n 2)", "binomial(n, 2)", r"\binom{n}{2}"),
    ("(+ catalan 1)", "catalan + 1", r"\operatorname{G} + 1"),
    ("(* 2 euler-gamma)", "2*euler_gamma", r"2\operatorname{\gamma{}}"),
    ("(root-of (- x 1) x 1)", "root_of(x - 1, x, 1)", r"\operatorname{root\_of}(x - 1, x, 1)"),
    ("(integral x x 0 +inf.0)", "integral(x, x, 0, oo)", r"\int_{0}^{\infty} x\,dx"),
    ("(limit x x -1 -)", "limit(x, x, -1, -)", r"\lim_{x \to -1^{-}} x"),
    (
        "(* (summation k k 1 n) y)",
        "summation(k, k, 1, n)*y",
        r"\left(\sum_{k = 1}^{n} k\right) y",
    ),
    ("(derivative (f t) t (g x))", "f'(g(x))", "f'(g(x))"),
    ("(derivative (abs x) x 2)", "derivative(abs(x), x, 2)", None),
    ("(derivative (f x y) y)", "derivative(f(x, y), y)", r"\frac{\partial}{\partial y}[f(x, y)]"),
    (
        "(piecewise (x (< x 0)) (1 else))",
        "piecewise((x, x < 0), (1, else))",
        r"\begin{cases}x & \text{if }x < 0 \\ 1 & \text{otherwise}\end{cases}",
    ),
    ("(* t g f (+ x 1))", "t*g*f*(x + 1)", "t gf (x + 1)"),
    ("(* h (expt (+ x 1) 2))", "h*(x + 1)^2", "h (x + 1)^{2}"),
    ("(derivative y x 2)", "derivative(y, x, 2)", r"\left.\frac{d}{dx}[y]\right|_{x = 2}"),
    ("(a b c)", "[a, b, c]", "[a, b, c]"),
]


@pytest.mark.parametrize(("prefix", "infix", "latex"), FORMS)
def test_each_form_prints_and_reads_back(lisp, prefix, infix, latex):
    assert lisp.value(f"(infix '{prefix})").text == infix
    assert latex in (None, lisp.value(f"(latex '{prefix})").text)
    assert lisp(f"(parse (infix '{prefix}))") == lisp(f"(parse (latex '{prefix}))") == prefix
    assert ElementTree.fromstring(lisp.value(f"(mathml '{prefix})").text).tag == "math"
    assert lisp.output(f"(pretty '{prefix} 'ascii)").isascii()


def test_solutions_are_a_list_and_an_undefined_function_is_a_call(lisp):
    assert lisp("""(infix (solve "(x - p)(x - q)" 'x))""") == '"[p, q]"'
    assert (
        lisp("(map infix '((y (- y)) (f a) (y x) (y 0)))") == '("[y, -y]" "f(a)" "y(x)" "`y`(0)")'
    )


def test_pretty_draws_bounds_and_cases(lisp):
    text = '"∑_(k=1)^n 1/k + ∫_0^1 {x if x < 0; 1 else} dx"'
    assert lisp.output(f"(pretty {text})").splitlines() == [
        "          1",
        "  n   1   ⌠ ⎛⎧ x  if x < 0 ⎞",
        "  ∑   ─ + ⎮ ⎜⎨             ⎟ dx",
        "k = 1 k   ⌡ ⎝⎩ 1  otherwise⎠",
        "          0",
    ]


def mathml(lisp, prefix):
    return ElementTree.fromstring(lisp.value(f"(mathml '{prefix})").text)


def test_mathml_marks_a_part_and_changes_nothing_else(lisp):
    marked = mathml(lisp, "(+ x (* 3 (%marked (+ x 1))) (* -2 y))")
    assert ["".join(part.itertext()) for part in marked.iterfind(".//*[@class]")] == ["x+1"]
    assert "".join(marked.itertext()) == "x+3(x+1)−2y"


def test_a_name_stays_text_in_mathml(lisp):
    tree = mathml(lisp, '|<script>&"</mi>|')
    assert [(part.tag, part.text) for part in tree] == [("mi", '<script>&"</mi>')]


def test_latex_avoids_what_tex_refuses(lisp):
    assert (
        r"\begin{array}{ccccccccccc}0 & 1" in lisp.value("(latex (matrix (list (iota 11))))").text
    )
    assert lisp.value("(latex '(derivative (|y''''| t) t))").text == "(y^{(4)})'(t)"
    lisp("(import (only (calculisp notation latex) latex-text))")
    assert lisp.value('(latex-text "θ ≤ √2")').text == r"$\theta$ $\le$ $\surd$2"
