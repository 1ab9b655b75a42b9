"""Each method gives right answers, in the form that a person would write."""

import pytest

from tests import oracle
from tests.prelude.integrate.problems import PROBLEMS

WATCHED = """
(import (only (calculisp expression) canonical) (calculisp integrate search)
        (calculisp integrate driver))
(define (watched text)
  (assert (call-with-search (lambda () (verified (integrate-part (canonical text) 'x)))))
  (integrate text 'x))
"""


@pytest.fixture(scope="module")
def watched(lisp):
    """Integrates, and fails if the first search was wrong, which a second would hide."""
    lisp.value(WATCHED)
    return lambda text: lisp(f'(watched "{text}")')


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_answer_differentiates_back(lisp, watched, problem):
    integrand, answer = lisp(f'(parse "{problem}")'), watched(problem)
    assert "(integral" not in answer
    assert oracle.is_antiderivative(answer, integrand)
    assert oracle.size(answer) <= 50 + 9 * oracle.size(integrand)


@pytest.mark.parametrize(
    ("problem", "answer"),
    [
        ("x/2 + 3/2", "x^2/4 + (3/2)*x"),
        ("x*(x + 1)^200", "(201*x - 1)*(x + 1)^201/40602"),
        ("1/(1 - x^2)", "atanh(x)"),
        ("1/(x^2 - 1)", "log(x - 1)/2 - log(x + 1)/2"),
        ("1/(x^2 + a^2)", "atan(x/a)/a"),
        ("1/(x^2 - 2*sqrt(2)*x + 2)", "-1/(x - sqrt(2))"),
        ("x^2*exp(x)", "(x^2 - 2*x + 2)*exp(x)"),
        ("x*atan(x)", "(x^2 + 1)*atan(x)/2 - x/2"),
        ("atan(1/x)", "x*atan(1/x) + log(x^2 + 1)/2"),
        ("sin(x)^2", "x/2 - sin(2*x)/4"),
        ("sec(x)^3", "sec(x)*tan(x)/2 + atanh(sin(x))/2"),
        ("1/(1 + exp(x))", "x - log(exp(x) + 1)"),
        ("sin(x)/(cos(x) - 1)", "-log(1 - cos(x))"),
        ("1/log(x)", "li(x)"),
        ("log(x)/(1 - x)", "polylog(2, 1 - x)"),
        ("abs(x)", "x*abs(x)/2"),
        ("0.5*x + cos(0.25*x)", "0.25*x^2 + 4*sin(0.25*x)"),
    ],
)
def test_the_form_of_the_answer(lisp, problem, answer):
    assert lisp(f'(infix (integrate "{problem}" \'x))') == f'"{answer}"'


def test_an_assumed_sign_keeps_the_answer_real(lisp):
    answer = lisp("(infix (assuming '((< a 0)) (integrate \"1/(x^2 + a)\" 'x)))")
    assert answer == '"-atanh(x/sqrt(-a))/sqrt(-a)"'


@pytest.mark.parametrize("problem", ["1/(x^4 + 1)", "1/(x^6 + 3)", "exp(x)*cos(x)", "x/(x^5 - 3)"])
def test_a_real_integrand_has_a_real_form(lisp, problem):
    answer = lisp(f'(integrate "{problem}" \'x)')
    assert oracle.evaluate(answer, {"x": 2}, real=True) != 0
    assert "root-sum" not in answer


@pytest.mark.parametrize("a", [-2.3, 0.6])
@pytest.mark.parametrize("b", [-0.7, 1.9])
@pytest.mark.parametrize(
    "problem", ["1/(a + b*x^2)", "1/(a + b*x^3)", "1/(a + b*cos(x))", "exp(a*x^2 + b*x)"]
)
def test_parameters_may_have_either_sign(lisp, problem, a, b):
    integrand, answer = lisp(f'(parse "{problem}")'), lisp(f'(integrate "{problem}" \'x)')
    for x in (-1.3, 0.4):
        point = {name: oracle.mp.mpf(value) for name, value in {"x": x, "a": a, "b": b}.items()}
        assert oracle.close(oracle.slope(answer, point), oracle.evaluate(integrand, point))


def test_a_root_sum_where_radicals_do_not_exist(lisp):
    assert (
        lisp('(integrate "1/(x^5 - x + 1)" \'x)')
        == "(root-sum (+ (- (expt r 5) r) 1) r (/ (log (- x r)) (- (* 5 (expt r 4)) 1)))"
    )


def test_a_root_sum_is_integrated_under_the_sum(lisp):
    assert (
        lisp("(integrate '(root-sum (+ (expt r 3) r 1) r (/ r (- x r))) 'x)")
        == "(root-sum (+ (expt r 3) r 1) r (* r (log (- x r))))"
    )


def test_undefined_functions(lisp):
    assert lisp("(integrate '(* (f x) (derivative (f x) x)) 'x)") == "(/ (expt (f x) 2) 2)"
    assert lisp("(integrate (diff '(* (f x) (g x)) 'x) 'x)") == "(* (f x) (g x))"


def test_new_variables_do_not_capture_the_users(lisp):
    answer = lisp('(integrate "u*w*t*z*x^3*exp(u*x^2)" \'x)')
    assert oracle.is_antiderivative(answer, "(* u w t z (expt x 3) (exp (* u (expt x 2))))")


@pytest.mark.parametrize("method", ["hermite", "ostrogradsky"])
@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        ("1/(x^2 + 1)^2", "((/ x (* 2 (+ (expt x 2) 1))) (/ 1 (* 2 (+ (expt x 2) 1))))"),
        ("(x^4 + 1)/x^2", "((- (/ (expt x 3) 3) (/ 1 x)) 0)"),
        ("1/(x + a)", "(0 (/ 1 (+ a x)))"),
        ("0", "(0 0)"),
    ],
)
def test_hermite_reduce(lisp, method, problem, expected):
    found = oracle.read(lisp(f"(hermite-reduce \"{problem}\" 'x '{method})"))
    assert all(oracle.agree(a, b) for a, b in zip(oracle.read(expected), found, strict=True))


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        ("sqrt(1 + tanh(3*x))", "sqrt(2)*asinh(exp(3*x))/3"),  # atanh would lose its digits
        ("(cos(x) - sin(x))/sqrt(2 + sin(2*x))", "atanh((sin(x) + cos(x))/sqrt(sin(2*x) + 2))"),
        ("asin(sqrt(x/(x + 3)))", "(x + 3)*asin(sqrt(x/(x + 3))) - "),
    ],
)
def test_the_way_back_from_a_root_is_tidy(lisp, problem, expected):
    assert lisp(f'(infix (integrate "{problem}" \'x))').startswith(f'"{expected}')
