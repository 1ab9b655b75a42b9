"""Derivatives of pieces and of held forms, and the digits of held forms."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import oracle
from tests.oracle import mp


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ('(diff "0.1x^3 + 0.7x" \'x)', "(+ (* 0.3 (expt x 2)) 0.7)"),
        ('(diff "(1 - x)|1 - x|" \'x)', "(* -2 (abs (- x 1)))"),
        ("(subst (diff \"|x|^(3/2)\" 'x) '((x 0)))", "0"),
        ("(diff \"x^3 y^2\" 'x 2 'y)", "(* 12 x y)"),
        ('(hessian "x y^2" \'(x y))', "#<matrix (0 (* 2 y)) ((* 2 y) (* 2 x))>"),
        ("(diff '(root x 5) 'x)", "(/ 1 (* 5 (expt (root x 5) 4)))"),
        (
            "(diff '(piecewise ((* x x) (< x 0)) (0 else)) 'x)",
            "(piecewise ((* 2 x) (< x 0)) (0 else))",
        ),
        ("(diff '(piecewise (x (< x 0)) (0 else)) 'x)", "(piecewise (1 (< x 0)) (0 (> x 0)))"),
        ("(diff '(piecewise (1 (< x 0)) (2 else)) 'x)", "(piecewise (0 (< x 0)) (0 (> x 0)))"),
        ('(diff "f(2x)" \'x 2)', "(* 4 (derivative (derivative (f t) t) t (* 2 x)))"),
        ("(diff '(integral (* (- x t) (f t)) t 0 x) 'x 2)", "(f x)"),
        ("(diff '(integral (integral (f s) s 0 t) t 0 x) 'x 2)", "(f x)"),
        ("(car (diff '(integral (abs (- x t)) t 0 1) 'x 2))", "derivative"),
        ("(car (diff '(integral (/ (sin (* x t)) t) t 0 inf) 'x))", "derivative"),
        ("(car (diff '(integral (/ (sqrt (- x t))) t 0 x) 'x))", "derivative"),
        ("(car (diff '(summation (/ (sin (* k x)) k) k 1 inf) 'x))", "derivative"),
        ("(diff '(integral (exp (* t t)) t x 1) 'x)", "(- (exp (expt x 2)))"),
        ("(diff '(integral (f t) t x (* x x)) 'x)", "(- (* 2 x (f (expt x 2))) (f x))"),
        ("(car (diff '(integral (piecewise (1 (< t x)) (0 else)) t 0 1) 'x))", "derivative"),
        ("(car (diff '(integral (atan (/ 1 (- t x))) t 0 1) 'x))", "derivative"),
    ],
)
def test_derivatives(lisp, form, expected):
    assert lisp(form) == expected


@pytest.mark.parametrize(
    ("form", "value"),
    [
        ('integral "(2 - x)^(-4/5)" x 1 2', "5"),
        ('integral "log(sin(x))" x 0 pi', "(* -1 pi (log 2))"),
        ('integral "1/sqrt(|x - 1|)" x 0 5', "6"),
        ('integral "floor(x)" x 7/2 0', "-9/2"),
        ('integral "sqrt(1 - cos(x))" x (* -2 pi) pi', "(* 6 (sqrt 2))"),
        ('integral "exp(-x^2) + exp(-(x - 100)^2)" x -inf inf', "(* 2 (sqrt pi))"),
        ('integral "sin(2x)/sqrt(x)" x 0 inf', "(/ (sqrt pi) 2)"),
        ('integral "(1 - cos(x))/x^2" x 0 inf', "(/ pi 2)"),
        ('integral "x^3 cos(x)" x -1 1', "0"),
        ('integral (integral "x y" y 0 x) x 0 1', "1/8"),
        ('summation "1/k^(3/2)" k 1 inf', str(mp.zeta(1.5))),
        ('summation "log(k)/k^3" k 1 inf', str(-mp.zeta(3, derivative=1))),
        ('summation "cos(k)/k" k 1 inf', "(- (log (* 2 (sin 1/2))))"),
        ('summation "1/((k - 500)^2 + 1)" k -inf inf', "(* pi (coth pi))"),
        ('product-of "1 - 1/k^2" k 2 inf', "1/2"),
        ('limit "integral(exp(t^2), t, 0, x)/x" x 0', "1"),
        ('+ 1 (limit "sin(x)/x" x 0)', "2"),
    ],
)
def test_digits(lisp, form, value):
    found = oracle.evaluate(lisp(f"(numeric '({form}) 7)"))
    assert mp.almosteq(found, oracle.evaluate(value), 6e-7, 0)


@pytest.mark.parametrize(
    "form",
    [
        'integral "1/x" x -1 2',
        'integral "1/x" x 1 inf',
        'integral "cos(x)" x 0 inf',
        'integral "tan(x)" x 0 2',
        'summation "1/sqrt(k)" k 1 inf',
        'summation "(-1)^k (1 + 1/k)" k 1 inf',
        'summation "(-1)^k (1/10^5 + 1/k)" k 1 inf',
        'summation "1/k^2 + 1/(10^30 k)" k 1 inf',
        'integral "sin(x) (1/10^5 + 1/x)" x 1 inf',
        'limit "sign(sin(x) + sin(x^2) + 19/10)" x inf',
        'limit "exp(-x (sin(x) + sin(x^2))^2)" x inf',
        'limit "10^30 + log(log(x + integral(exp(-t^t), t, 0, 1/x)))" x inf',
        'integral (limit "floor(sin(t x)^2)" x inf) t 1 2',
    ],
)
def test_what_diverges_has_no_digits(lisp, form):
    assert "cannot reach" in lisp.error(f"(numeric '({form}) 5)")


def test_digits_survive_cancellation(lisp):
    form = """(numeric '(- (integral "exp(x)" x 0 1) (- e 1 (expt 10 -12))) 20)"""
    assert mp.almosteq(oracle.evaluate(lisp(form)), mp.mpf(10) ** -12, 1e-19, 0)


@settings(max_examples=20)
@given(st.integers(-40, 40), st.integers(1, 30), st.integers(-7, 20), st.integers(-2, 8))
def test_the_error_estimate_holds(lisp, a, width, c, n):
    """For |x - c|^(n/3), with a singularity or a corner that may be inside the interval."""
    lisp("(import (calculisp expression) (calculisp calculus))")
    form = f"(canonical '(integral (expt (abs (- x {c}/7)) {n}/3) x {a}/5 {a + 5 * width}/5))"
    value, error = map(mp.mpf, lisp(f"(approximate-form {form} '())")[1:-1].split(" . "))
    power = mp.mpf(n) / 3 + 1
    low, high = (mp.mpf(end) / 5 - mp.mpf(c) / 7 for end in (a, a + 5 * width))
    exact = (mp.sign(high) * abs(high) ** power - mp.sign(low) * abs(low) ** power) / power
    assert abs(value - exact) <= error <= 1e-7 * exact


@pytest.mark.parametrize("x", ["-37/2", "-1/3", "1/7", "9/10", "7/2"])
def test_real_special_functions(lisp, x):
    for e in (f"(erf {x})", f"(erfc {x})", f"(Ei {x})", f"(gamma {x})", f"(polylog 2 {x})"):
        assert mp.almosteq(oracle.evaluate(lisp(f"(numeric '{e} 25)")), oracle.evaluate(e), 1e-23)
