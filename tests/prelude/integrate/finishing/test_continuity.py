"""F(b) - F(a) is the definite integral, also across poles of tan and zeros under abs."""

import mpmath
import pytest

from tests import oracle


@pytest.mark.parametrize(
    ("problem", "kinks"),
    [
        ("1/(2 + cos(x))", []),
        ("1/(5 - 3*sin(2*x + 1))^2", []),
        ("1/(1 + 3*sin(x)^2)", []),
        ("1/(4 + cos(x) + 2*sin(x))", []),
        ("1/(-3 + cos(x))", []),
        ("1/(1 + cos(x)^4)", []),
        ("1/(3 + sin(x)^3)", []),
        ("(x^2 + 1)/(x^4 + 1)", []),
        ("(x^4 - 2*x^2 + 5)/(x^6 + x^2 + 9)", []),
        ("x*abs(x - 1)", [1]),
        ("abs(x^2 - 2)", [-mpmath.sqrt(2), mpmath.sqrt(2)]),
        ("exp(-abs(x))", [0]),
        ("abs(sin(x))", [k * mpmath.pi for k in (-1, 0, 1, 2)]),
        ("abs(cos(x))*sin(x/2)", [k * mpmath.pi / 2 for k in (-1, 1, 3)]),
        ("sqrt(1 + cos(x))", [-mpmath.pi, mpmath.pi]),
        ("sqrt(1 - sin(x))", [mpmath.pi / 2]),
        ("sqrt(x^2 + x^4)", [0]),
        ("x*floor(x)", range(-4, 8)),
        ("x*abs(cos(x))", [k * mpmath.pi / 2 for k in (-1, 1, 3)]),
        ("exp(-x)*abs(sin(x))", [k * mpmath.pi for k in (-1, 0, 1, 2)]),
        ("acos(cos(x))", [k * mpmath.pi for k in (-1, 0, 1, 2)]),
        ("abs(exp(x) - 3)", [mpmath.log(3)]),
    ],
)
def test_no_spurious_jumps(lisp, problem, kinks):
    integrand = oracle.read(lisp(f'(parse "{problem}")'))
    answer = lisp(f'(integrate "{problem}" \'x)')
    low, high = -4.1, 7.3
    ends = sorted([*mpmath.linspace(low, high, 13), *kinks])
    area = mpmath.fp.quad(
        lambda x: float(oracle.evaluate(integrand, {"x": x})), [float(end) for end in ends]
    )
    rise = oracle.evaluate(answer, {"x": high}) - oracle.evaluate(answer, {"x": low})
    assert abs(rise - area) < 1e-6


@pytest.mark.parametrize("a", [-3, -0.5, 0.5, 3])
def test_continuous_for_every_sign_of_a_parameter(lisp, a):
    answer = lisp('(integrate "1/(1 + 2 a sin(x) + a^2)" \'x)')
    area = mpmath.fp.quad(lambda x: 1 / (1 + 2 * a * mpmath.fp.sin(x) + a * a), range(-4, 8))
    low, high = (oracle.evaluate(answer, {"x": x, "a": a}) for x in (-4, 7))
    assert abs(high - low - area) < 1e-6


def test_a_jump_that_stays_gets_a_note(lisp, capsys):
    lisp('(integrate "abs(x - cos(x))" \'x)')
    assert "may jump where (- x (cos x)) is 0" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("problem", "logarithm"),
    [
        ("(ln(x) - 1)/(ln(x)^2 - x^2)", "(x + log(x))"),
        ("1/(x - sqrt(x^2 + 3*x + 4))", "log(x + 8*sqrt(x^2 + 3*x + 4) + 12)"),
    ],
)
def test_a_logarithm_is_preferred_to_an_imaginary_step(lisp, problem, logarithm):
    answer = lisp(f'(infix (integrate "{problem}" \'x))')
    assert logarithm in answer
    assert "sign" not in answer


@pytest.mark.parametrize(
    ("problem", "low", "high"),
    [
        ("3/(2 - 6*x^2 + 2*x^4)", 0.7, 1.5),  # the poles of two logarithms cancel at 1
        ("1/((x^2 - 1)*sqrt(x^2 + 2))", -0.5, 0.7),  # atanh has a pole inside it at 0
        ("x/((x^3 + 4)*sqrt(x^3 + 1))", -0.6, 0.8),  # and so has atan
    ],
)
def test_a_logarithm_or_inverse_function_leaves_no_jump(lisp, problem, low, high):
    integrand = oracle.read(lisp(f'(parse "{problem}")'))
    answer = lisp(f'(integrate "{problem}" \'x)')
    area = mpmath.fp.quad(lambda x: float(oracle.evaluate(integrand, {"x": x})), [low, high])
    rise = oracle.evaluate(answer, {"x": high}) - oracle.evaluate(answer, {"x": low})
    assert abs(rise - area) < 1e-6


@pytest.mark.parametrize("line", ["x - 1", "1 - x", "3 - 2*x"])
def test_a_step_closes_a_jump_whichever_way_its_line_slopes(lisp, line):
    lisp("""(import (only (calculisp expression) canonical present)
                    (only (calculisp integrate finishing continuity) without-jumps))""")
    jumping = f'"atan(1/({line}))"'
    closed = lisp(
        f"(present (without-jumps (canonical {jumping}) (canonical (diff {jumping} 'x)) 'x))"
    )
    heights = [oracle.evaluate(closed, {"x": 0.905 + k / 100}) for k in range(70)]
    assert max(abs(a - b) for a, b in zip(heights, heights[1:])) < 0.03
