"""Assumptions, and the signs that follow from them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import oracle


@pytest.mark.parametrize(
    ("facts", "e", "expected"),
    [
        ("(< b 0)", "sqrt(b^2)", "(- b)"),
        ("(> a 0) (> b 0)", "log(a b) - log(a)", "(log b)"),
        ("(integer k)", "cos(2 k pi + x)", "(cos x)"),
        ("(integer k)", "sin((2k + 1) pi/2)", "(expt -1 k)"),
        ("(integer k)", "sin(k pi/2)", "(sin (/ (* pi k) 2))"),
        ("(integer k)", "(-1)^(2k + 1)", "-1"),
        ("(integer k) (> k 0)", "|k - 1|", "(- k 1)"),
        ("(> x 2)", "|exp(x) - 7|", "(- (exp x) 7)"),
        ("(> x 2)", "|x - 3|", "(abs (- x 3))"),
        ("(> x 1)", "sign(log(x))", "1"),
        ("(>= x 1)", "sign(log(x))", "(sign (log x))"),
        ("(>= (* x x) 1) (>= x 0)", "sign(x^2 - x)", "(sign (* x (- x 1)))"),
        ("(< 0 x (/ pi 2))", "asin(sin(x))", "x"),
        ("(< 0 x (/ pi 2))", "|cos(2x)|", "(abs (cos (* 2 x)))"),
        ("(< (abs x) 1)", "floor(x^2)", "0"),
        ("(< a b c d f)", "|a - f|", "(- f a)"),
        ("(> x 0)", "integral(|x|, x, -1, 1)", "(integral (abs x) x -1 1)"),
        ("(integer n)", "exp(sqrt(-1) pi n)", "(expt -1 n)"),
    ],
)
def test_simplify_heeds_the_facts(lisp, facts, e, expected):
    assert lisp(f"""(assuming '({facts}) (simplify "{e}"))""") == expected


@pytest.mark.parametrize(
    "facts",
    [
        "(> a 0) (<= a 0)",
        "(< a b c d f) (< f a)",
        "(integer n) (< 0 n 1)",
        "(integer 1/2)",
        "(> 1 2)",
        "(> (* x x) 4) (< -1 x 1)",
        "(> (sin x) 2)",
        "(<= 0 x 0) (!= x 0)",
    ],
)
def test_contradictions(lisp, facts):
    assert "contradict" in lisp.error(f"(assuming '({facts}) 1)")


@pytest.mark.parametrize("facts", ["'((= a 1))", "'((or (< a 0) (> a 1)))", "5", "'((f x))"])
def test_what_is_no_fact(lisp, facts):
    assert "expected an inequality" in lisp.error(f"(assuming {facts} 1)")


def test_nothing_leaks(lisp):
    assert lisp("(assuming '((> a 0)) (simplify '(abs a)))") == "a"
    lisp.error("(assuming '((> a 0)) (car 1))")
    lisp("(call/cc (lambda (out) (assuming '((> a 0)) (out 1))))")
    assert lisp("(simplify '(abs a))") == "(abs a)"


def test_facts_reach_the_workers(lisp):
    form = "(assuming '((< a 0)) (parallel-map simplify '((abs a) (sign a))))"
    assert lisp(form) == "((- a) -1)"


CALLS = ["exp", "log", "sin", "cos", "tan", "abs", "atan"]
LEAVES = st.sampled_from(["x", "x", "1", "2", "-1", "1/2", "pi"])
EXPRESSIONS = st.recursive(
    LEAVES,
    lambda inner: (
        st.builds("({} {} {})".format, st.sampled_from("+-*/"), inner, inner)
        | st.builds(
            "({} {})".format,
            st.sampled_from(CALLS),
            inner,
        )
        | st.builds("(expt {} {})".format, inner, st.sampled_from(["2", "3", "1/2", "-1/2", "x"]))
    ),
    max_leaves=5,
)


@settings(max_examples=100)
@given(EXPRESSIONS, st.integers(-3, 3), st.integers(1, 3), st.sampled_from(["<", "<="]))
def test_a_claimed_sign_holds_throughout(lisp, e, low, width, relation):
    lisp("(import (calculisp expression) (calculisp base budget))")
    signs = lisp(f"""(assuming '(({relation} {low} x {low + width}))
                       (if-defined (lambda () (possible-signs (canonical '{e})))))""")
    for t in [0.01, 0.3, 0.5, 0.77, 0.99] + [0, 1] * (relation == "<=") if signs != "#f" else []:
        try:
            value = oracle.evaluate(e, {"x": low + width * t}, real=True)
        except ArithmeticError:
            continue
        if value == 0 or 1e-30 < abs(value) < 1e30:
            assert int(oracle.mp.sign(value)) in oracle.read(signs), t


def test_a_root_of_unknown_order_may_not_be_real(lisp):
    assert lisp("(simplify '(log (exp (root x n))))") == "(log (exp (root x n)))"
    assert lisp("(simplify '(log (exp (root x 5))))") == "(root x 5)"
