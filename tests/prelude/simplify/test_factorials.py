"""Factorials and their relatives, fractions within fractions, and coefficients in disguise."""

import pytest

from tests import oracle


@pytest.mark.parametrize(
    ("e", "expected"),
    [
        ("(n + 2)!/n!", "(* (+ n 1) (+ n 2))"),
        ("(n + 1)! - n!", "(* n (factorial n))"),
        ("1/n! - 1/(n + 1)!", "(/ n (factorial (+ n 1)))"),
        ("n!/(k! (n - k)!)", "(binomial n k)"),
        ("binomial(n, k) + binomial(n, k + 1)", "(binomial (+ n 1) (+ k 1))"),
        ("k binomial(n, k) - n binomial(n - 1, k - 1)", "0"),
        ("binomial(n, k) k!", "(* (binomial n k) (factorial k))"),
        ("gamma(n + 1)/n!", "1"),
        ("gamma(7/3)/gamma(1/3)", "4/9"),
        ("gamma(x) gamma(1 - x)", "(* pi (csc (* pi x)))"),
        ("harmonic(n + 1) - harmonic(n)", "(/ 1 (+ n 1))"),
        ("3^(n + 1)/3", "(expt 3 n)"),
        ("(5x + 5)/(3x)", "(/ (* 5 (+ x 1)) (* 3 x))"),
        ("binomial(n, k) k! (n - k)!", "(factorial n)"),
    ],
)
def test_simplify(lisp, e, expected):
    assert lisp(f'(simplify "{e}")') == expected


def test_a_long_sum_still_has_its_pair_of_squares_found(lisp):
    cosines = " ".join(f"(cos x{k})" for k in range(80))
    found = lisp(f"(simplify '(+ (expt (sin y) 2) (expt (cos y) 2) {cosines}))")
    assert found == lisp(f"(simplify '(+ 1 {cosines}))")


@pytest.mark.parametrize(
    ("e", "expected"),
    [
        ("(sin(a)^2 + cos(a)^2 - 1) x^2 + x", "x"),
        ("x sin(a)^2 + x cos(a)^2 - x + 2", "2"),
        ("x^(cosh(a)^2 - sinh(a)^2 - 2)", "(/ 1 x)"),
        ("exp((log(6) - log(2) - log(3)) x)", "1"),
        ("(exp(-100) + 1) x", "(* (+ (exp -100) 1) x)"),
    ],
)
def test_coefficients_in_disguise(lisp, e, expected):
    lisp("(import (calculisp expression) (calculisp simplify))")
    assert lisp(f"""(present (reveal-coefficients (canonical "{e}") '(x)))""") == expected


def test_powers_that_come_apart_are_not_joined_for_ever(lisp):
    e = "(expt (* -2 (atan (cos 1))) (log 2))"
    assert oracle.agree(lisp(f"(simplify '{e})"), e)


@pytest.mark.parametrize(
    ("f", "rise"),
    [
        ("'(max x 1)", "7/2"),
        ("'(* x (min x 0))", "1/3"),
        ("'(piecewise (x (< x 1)) (2 else))", "2"),
        ('"1/(1 + (sin(a)^2 + cos(a)^2 - 1) x)"', "3"),
    ],
)
def test_integrals_see_through_pieces_and_coefficients(lisp, f, rise):
    lisp(f"""(define F (integrate {f} 'x))""")
    assert lisp("(simplify (- (subst F '((x 2))) (subst F '((x -1)))))") == rise
