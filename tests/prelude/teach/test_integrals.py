import pytest

from tests.prelude.teach.working import check_working, worked


@pytest.mark.parametrize(
    ("integrand", "phrases"),
    [
        ("2x cos(x^2)", ["let u = x², so that du = 2x dx", "= ∫ cos(u) du", "Put back u = x²"]),
        ("x cos x", ["with u = x and dv = cos(x) dx", "= x sin(x) - ∫ sin(x) dx", "+ C"]),
        ("e^x sin x", ["which has come back"]),
        (
            "(x + 5)/(x^2 + x - 2)",
            ["Partial fractions", "x = 1 gives 6 = 3A, so A = 2", "ln|x - 1|"],
        ),
        ("cos(3x + 1)", ["∫ cos(u) du = sin(u)", "u = 3x + 1, so that du = 3 dx"]),
        ("(2x + 3)/(x^2 + 2x + 5)", ["Split the numerator", "x² + 2x + 5 = (x + 1)² + 4"]),
        ("tan^2 x", ["tan²(x) = sec²(x) - 1", "tan(x) - x + C"]),
        ("3x^2 - 4x", ["3 ∫ x² dx - 4 ∫ x dx"]),
        ("sqrt x", ["1. Rewrite", "2. Power rule", "n = 1/2"]),
        ("cbrt x", ["Power rule", "n = 1/3"]),
        ("1/sqrt(a^2 - x^2)", ["with a > 0"]),
        ("sin(2x)/cos(x)", ["1. Use the identity", "-2 cos(x) + C"]),
        ("(sin x - cos x)/(sin x + cos x)", ["1. Substitution", "-ln|"]),
        ("sec^3 x", ["with u = sec(x) and dv = sec²(x) dx", "2 ∫ sec³(x) dx ="]),
        ("sqrt(9 - x^2)", ["let x = 3 sin(θ)", "3  /    |  x", "sin(2θ) = 2 sin(θ) cos(θ)"]),
        ("1/(x^3 + x)", ["Bx + D", "A + B = 0", "So A = 1, B = -1 and D = 0", "ln|x|"]),
        ("x + e^(x^2)", ["No elementary antiderivative", "Liouville", "erfi(x)"]),
        ("1/x + e^(x^2)", ["ln|x| + C"]),
        ("1/(x^3 - 2)", ["Each root", "ln│x - 2"]),
        ("e^(a x) cos(b x)", ["a² + b²"]),
        ("x e^(-0.5x)", ["v = -2e^(-0.5x)"]),
        ("(x - 1)/(x^2 - 1)", ["lowest terms", "ln|x + 1| + C"]),
        ("1/(x^2 + 2x + 1)", ["x² + 2x + 1 = (x + 1)²", "n = -2"]),
        ("1/(2x^2 + 3)", ["Take out the coefficient", "a = √6/2"]),
        ("1/(x/2 + 1/2)", ["2 ln|x + 1| + C"]),
        ("(2x + 3x) cos(x^2)", ["Simplify the integrand", "5 ∫ x cos(x²) dx"]),
        ("tan x", ["let u = cos(x)", "-ln|cos(x)| + C"]),
        ("sec x", ["let u = sec(x) + tan(x)", "ln|sec(x) + tan(x)| + C"]),
        ("e^(sqrt x)/x", ["let u = √x", "2 Ei(√x) + C"]),
        ("sin(x)^2/x", ["1. Rewrite", "Ci(2x)"]),
        ("f(x)", ["No method succeeded"]),
        ("x^x", ["No elementary antiderivative", "Liouville"]),
        ("(ln(x) - 1)/(ln(x)^2 - x^2)", ["Risch-Norman", "x and ln(x)", "= 0\n", "c₁ = "]),
    ],
)
def test_the_method_is_shown(lisp, integrand, phrases):
    text = lisp.output(f'(explain-integral "{integrand}" \'x)')
    assert [phrase for phrase in phrases if phrase not in text] == []


BY_THE_COURSE = """
x^2 sin x; -x^3 e^(-x); e^(2x) cos 3x; x^2 ln x; atan x; sin^3 x - 2cos^2 x; -3x sqrt(1 - x^2);
1/(x^2 + 1)^2; (x^3 - 1)/(x^2 + 4); sin(ln x); sqrt(4 - x^2); e^(sqrt x); x sec^2 x; asin(x)^2;
5 - x/(x + 1)^2; 3/(2x^2 - 2); sec^5 x; csc^3(2x); tan^3 x sec^4 x; sin 4x cos 5x; 1/(1 + sin x);
sqrt(x^2 - 9)/x; 1/(x^2 sqrt(4x^2 + 9)); x/sqrt(3 - 2x - x^2); 4x/(x^3 - x^2 - x + 1); x 2^x;
1/(x^2 - 2); 1/(e^x + 1); x/(x^4 + 1); 1/(2 + cos x); 1/(x^2 + a^2); x sin^2 x; 1/(sqrt(x) + 1);
1/(x^4 + 1); 1/(x^4 - 2); sin(x)^2/cos(x); cos(x)^2/sin(x); 1/(sin(x)^2 cos(x)^2); tan^2 x sec x
"""


@pytest.mark.parametrize("integrand", [text.strip() for text in BY_THE_COURSE.split(";")])
def test_the_methods_of_a_course_suffice_and_every_line_is_true(lisp, integrand):
    blocks = worked(lisp, f'(integrate "{integrand}" x)')
    libraries = [block[-1] for block in blocks if block[0] == "rule"]
    assert libraries and all("teach/integrals" in library for library in libraries)
    assert check_working(blocks) >= 2


@pytest.mark.parametrize("integrand", ["x e^x/(x + 1)^2", "-3x e^x sin x", "2sin(x)/x^2"])
def test_the_lines_of_the_integrator_are_true_too(lisp, integrand):
    assert check_working(worked(lisp, f'(integrate "{integrand}" x)')) >= 2


def test_a_step_marks_the_integral_that_it_works_on(lisp):
    html = lisp.output("(explain '(integrate \"x cos x\" x) 'html)")
    marked = html.split('class="marked"')[-1].split("</section>")[0].split("</div>")[0]
    assert "sin" in marked and "cos" not in marked


def test_bad_input(lisp):
    assert "expected a variable" in lisp.error("(explain-integral 'x 2)")
    assert "expected the format" in lisp.error("(explain-integral 'x 'x 2)")
