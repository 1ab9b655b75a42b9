"""The search as a whole: its check, its limits, its reports and its errors."""

import random

import pytest

from lisp import LispError
from tests import oracle
from tests.random_expressions import random_expression

INTERNALS = """
(import (calculisp expression) (calculisp real) (calculisp calculus)
        (calculisp integrate search check)
        (calculisp integrate driver) (calculisp integrate search solution))
(define (accepts? F f) (antiderivative? (canonical F) (canonical f) 'x))
(define (report s)
  (cons (solution-method s) (map report (solution-parts s))))
(define (solve-for-x f) (integral-solution (canonical f) 'x))
"""


@pytest.fixture(scope="module")
def inside(lisp):
    lisp.value(INTERNALS)
    return lisp


@pytest.mark.parametrize(
    ("answer", "integrand", "verdict"),
    [
        ("x*abs(x)/2", "sqrt(x^2)", "#t"),
        ("x^2/2", "sqrt(x^2)", "#f"),  # wrong below zero
        ("500*x - x^2/2", "abs(x - 500)", "#f"),  # wrong past a far branch point
        ("x^3/3 - 41*x^2/10 + 84*x/5", "abs((x - 4)*(x - 21/5))", "#f"),  # and between near ones
        ("asin(x/a)", "1/sqrt(a^2 - x^2)", "#f"),  # wrong for a negative parameter
        ("asin(x/abs(a))", "1/sqrt(a^2 - x^2)", "#t"),
        ("x^2/2", "atan(tan(x))", "#f"),  # wrong past a pole of the tangent
        ("sin(x) + x/10^7", "cos(x)", "#f"),
        ("f(x)^2", "f(x)", "#f"),
    ],
)
def test_the_check(inside, answer, integrand, verdict):
    assert inside(f'(accepts? "{answer}" "{integrand}")') == verdict


def test_a_solution_tells_what_was_done(inside):
    assert inside('(report (solve-for-x "x*cos(x)"))') == "(parts (table) (table))"
    assert inside('(solution-detail (solve-for-x "x*cos(x)") \'dv)') == "(cos x)"
    assert inside('(solution-detail (solve-for-x "x*exp(x^2)") \'value)') == "(expt x 2)"
    assert inside('(report (solve-for-x "1/(x^3 + x)"))') in (
        "(partial-fractions (table) (logarithmic-part))",
        "(substitution (constant-multiple (partial-fractions (table) (table))))",
    )


@pytest.mark.parametrize(
    "problem",
    ["sin(sin(x))", "tan(x)/x", "f(x)", "(x^2 + 1)^5000", "x^100000*exp(1/x)", "1/(x^999 + x + 1)"],
)
def test_what_is_out_of_reach_comes_back_held(lisp, problem):
    assert lisp(f'(integrate "{problem}" \'x)').startswith("(integral ")


def test_solved_terms_stand_beside_the_held_rest(lisp):
    assert lisp('(integrate "x^x + cos(x)" \'x)') == "(+ (sin x) (integral (expt x x) x))"
    assert lisp('(integrate "x*(x^x + 2)" \'x)') == "(+ (expt x 2) (integral (expt x (+ x 1)) x))"


def test_constants_equations_and_matrices(lisp):
    assert lisp("(integrate 0 'x)") == "0"
    assert lisp("(integrate '(f y) 'x)") == "(* x (f y))"
    assert lisp("(integrate '(= (* 2 x) y) 'x)") == "(= (expt x 2) (* x y))"
    assert lisp("(matrix->list (integrate (matrix '((1 (cos x)))) 'x))") == "((x (sin x)))"


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("(integrate 'x 3)", "integrate: expected a variable, got 3"),
        ("(integrate '(sin x y) 'x)", "sin: expected 1 argument"),
        ("(integrate '(/ x 0) 'x)", "division by zero"),
        ("(hermite-reduce '(sin x) 'x)", "expected a rational function"),
        ("(hermite-reduce 'x 'x 'guess)", "expected hermite or ostrogradsky"),
        ('(hermite-reduce "1/(x^2 + 1)^9999" \'x)', "the degree is too high"),
    ],
)
def test_bad_input(lisp, form, message):
    assert message in lisp.error(form)


def test_derivatives_of_random_expressions_integrate_back(lisp):
    rng, tried, solved = random.Random(6), 0, 0
    while tried < 40:
        try:
            integrand = lisp(f"(simplify (diff '{random_expression(rng, rng.randint(3, 7))} 'x))")
        except LispError:  # such as a division by zero
            continue
        if "x" in oracle.unknowns(integrand) and oracle.points(integrand):
            tried += 1
            answer = lisp(f"(integrate '{integrand} 'x)")
            if "(integral" not in answer:
                solved += 1
                assert oracle.is_antiderivative(answer, integrand), (integrand, answer)
    assert solved >= 38


@pytest.mark.parametrize(
    ("layer", "count"),
    [("(list 'sin e)", 900), ("(list '/ 1 (list '+ 'x e))", 200), ("(* (log (+ i 'x)) e)", 60)],
)
def test_deep_and_wide_integrands_exhaust_the_budget(lisp, layer, count):
    integrand = f"(fold (lambda (i e) {layer}) 'x (iota {count}))"
    assert lisp(f"(car (integrate {integrand} 'x))") == "integral"


def test_two_substitutions_do_not_undo_each_other(inside):
    assert inside('(report (solve-for-x "x*log(x)/sqrt(x^2 + 4)"))').count("substitution") <= 3
