"""Derivatives, and the table of functions that they come from."""

import pytest

from tests import oracle
from tests.random_expressions import CIRCULAR, HYPERBOLIC, INVERSE

SPECIAL = ["erf", "erfi", "Ei", "li", "Si", "Ci", "Shi", "Chi", "fresnel-s", "fresnel-c"]
FUNCTIONS = [*CIRCULAR, *HYPERBOLIC, *INVERSE, *SPECIAL, "exp", "log", "abs", "lambert-w"]


@pytest.fixture(scope="module", autouse=True)
def _internals(lisp):
    lisp("(import (calculisp expression) (calculisp real) (calculisp calculus))")


@pytest.mark.parametrize("f", [*FUNCTIONS, "gamma", "digamma", "polylog 3", "floor", "sign"])
def test_each_derivative_holds_on_the_whole_line(lisp, f):
    e, found = f"({f} x)", lisp(f"(diff '({f} x) 'x)")
    for point in oracle.points(e):
        assert oracle.close(oracle.slope(e, point), oracle.evaluate(found, point)), point


@pytest.mark.parametrize("f", FUNCTIONS)
def test_the_table_is_true(lisp, f):
    antiderivative = lisp(f"(function-formula-as-written '{f} 'antiderivative '(x))")
    assert oracle.is_antiderivative(antiderivative, f"({f} x)")
    assert oracle.agree(f"({f} (- x))", lisp(f"({f} '(- x))"))
    for argument, value in oracle.read(lisp(f"(or (function-property '{f} 'values) '())")):
        if value != "undefined":
            assert abs(oracle.evaluate([f, argument]) - oracle.evaluate(value)) < 1e-20
    for place in ("0.4", "-0.6", "2.5", "-3.5", "+2.0i", "-2.0i", "0.5-1.5i"):
        expected = oracle.evaluate(f"({f} {place})")
        assert oracle.close(lisp.value(f"(evaluate-at '({f} x) '((x . {place})))"), expected)


@pytest.mark.parametrize(
    ("form", "value"),
    [
        ("(diff '(expt x n) 'x)", "(* n (expt x (- n 1)))"),
        ("(diff '(sqrt x) 'x)", "(/ 1 (* 2 (sqrt x)))"),
        ("(diff '(log (abs (log x))) 'x)", "(/ 1 (* x (log x)))"),
        ("(diff '(exp (* a x)) 'x 100)", "(* (expt a 100) (exp (* a x)))"),
        ("(diff '(* (exp x) (sin x)) 'x 40)", "(* 1048576 (exp x) (sin x))"),
        ("(diff '(+ x x) 'x 0)", "(* 2 x)"),
        ("(diff '(f y) 'x)", "0"),
        ("(diff '(sin (f x)) 'x)", "(* (cos (f x)) (derivative (f x) x))"),
        ("(- (diff (diff '(f x y) 'x) 'y) (diff (diff '(f x y) 'y) 'x))", "0"),
        ("(diff '(derivative (sin x) x) 'x)", "(- (sin x))"),
        ("(diff '(polylog x y) 'x)", "(derivative (polylog x y) x)"),
        ("(diff '(abs (+ (exp (* +i x)) 1)) 'x)", "(derivative (abs (+ (exp (* +i x)) 1)) x)"),
        ("(diff '(integral (expt x x) x) 'x)", "(expt x x)"),
        ("(diff '(integral (sin (* t x)) t) 'x)", "(integral (* t (cos (* t x))) t)"),
        ("(diff '(= (expt x 2) 1) 'x)", "(= (* 2 x) 0)"),
        ("(diff '(root-sum (+ (expt r 3) 2) r (log r)) 'r)", "0"),
        ("(diff '(f x x) 'x)", "(+ (derivative (f t x) t x) (derivative (f x t) t x))"),
        ("(simplify (subst (diff '(root-of (+ (expt r 5) r x) r 1) 'x) '((x 2))))", "-1/6"),
        ("(diff '(* 0.5 (sqrt 2) x x) 'x)", "(* 1.4142135623730951 x)"),
        (
            "(diff '(piecewise ((* x x) (<= 0 x 1)) (5 else)) 'x)",
            "(piecewise ((* 2 x) (< 0 x 1)) (0 (or (> 0 x) (> x 1))))",
        ),
        (
            "(diff '(piecewise (x (<= x 0)) ((* 3 x) (<= x 1)) ((* 7 x) (<= x 2)) (5 else)) 'x)",
            "(piecewise (1 (< x 0)) (3 (< 0 x 1)) (7 (< 1 x 2)) (0 (> x 2)))",
        ),
    ],
)
def test_diff(lisp, form, value):
    assert lisp(form) == value


def test_the_roots_of_a_root_sum_may_move(lisp):
    e = "(root-sum (+ (expt r 3) (* x r) 1) r (exp (* x r)))"
    assert oracle.is_antiderivative(e, lisp(f"(diff '{e} 'x)"))


@pytest.mark.parametrize(
    ("e", "rule", "result"),
    [
        ("(/ x (sin x))", "quotient",
         "(/ (- (* (derivative x x) (sin x)) (* x (derivative (sin x) x))) (expt (sin x) 2))"),
        ("(sin (* 2 x))", "chain", "(* (cos (* 2 x)) (derivative (* 2 x) x))"),
        ("(expt x 4)", "power", "(* 4 (expt x 3))"),
        ("(* a x b)", "constant-multiple", "(* (* a b) (derivative x x))"),
        ("(expt e x)", "exponential", "(expt e x)"),
    ],
)  # fmt: skip
def test_one_step_on_a_form_as_written(lisp, e, rule, result):
    lisp("(import (only (calculisp rules engine) match-rules match-rule rule-name))")
    lisp("(import (only (calculisp rules engine) match-result-as-written))")
    lisp("(import (calculisp calculus derivative-rules))")
    lisp(f"(define m (match-rules (derivative-rules) '{e} 'x))")
    assert (lisp("(rule-name (match-rule m))"), lisp("(match-result-as-written m)")) == (
        rule,
        result,
    )
