import random

import pytest

from tests import oracle
from tests.random_expressions import ANALYTIC, random_expression


@pytest.mark.parametrize(
    ("form", "value"),
    [
        ("((D (lambda (t) (/ t (+ t 1)))) 1)", "1/4"),
        ("((D (lambda (t) 7)) 1)", "0"),
        ("((D (D (D (lambda (t) (expt t 5))))) 2)", "240"),
        ("((D (lambda (t) (expt 2 t))) 'x)", "(diff '(expt 2 x) 'x)"),
        ("((D sec) 'x)", "(diff '(sec x) 'x)"),
        ("((D (lambda (t) (if (< t 0) (- t) (square t)))) -3)", "-1"),
        ("((D (lambda (t) (max t (* t t)))) 3)", "6"),
        ("((D (lambda (t) (fold * 1 (list t t t)))) 2)", "12"),
        ("((D (lambda (t) (list t (vector (* t t))))) 3)", "'(1 #(6))"),
        ("((D (lambda (a b) (* a b b)) 1) 5 3)", "30"),
        ("((D atan 1) 1 2)", "-1/5"),
        ("((D (lambda (t) (if (< t 0) 0 (* t t)))) 0)", "0"),
        ("((D (lambda (t) (* t (abs t)))) 0)", "0"),
        ("((D (lambda (t) (expt 0 t))) 2)", "0"),
        ("((D (lambda (t) (list t (if (< t 0) 0 (* t t))))) 0)", "'(1 0)"),
        ("((D (lambda (t) (if (< t 0) (* 'a t) (* t 'a)))) 0)", "'a"),
        ("((D (lambda (y) ((D (lambda (t) (if (< t 0) (* y t) (* t y)))) 0))) 2)", "1"),
        # Each D has its own ε: with a shared one, these would give 2, 4 and 0.
        ("((D (lambda (x) (* x ((D (lambda (y) (+ x y))) 1)))) 1)", "1"),
        ("((D (lambda (x) ((D (lambda (y) (* x y y))) x))) 3)", "12"),
        ("(let ((shift ((D (lambda (u) (lambda (f) (lambda (x) (f (+ x u)))))) 0)))"
         "  ((shift (shift cube)) 2))", "12"),
    ],
)  # fmt: skip
def test_values(lisp, form, value):
    assert lisp(form) == lisp(value)


def test_an_iteration_is_differentiated(lisp):
    lisp("""(define (heron a)
              (let loop ((g 1.))
                (if (< (abs (- (* g g) a)) 1e-12) g (loop (/ (+ g (/ a g)) 2)))))""")
    assert lisp.value("((D heron) 16)") == pytest.approx(1 / 8)


def test_an_added_function(fresh):
    fresh("(define-function (cubed u) (derivative (* 3 u u)) (definition (* u u u)))")
    assert fresh.value("((D (D cubed)) 2)") == 12


def test_procedures_agree_with_numerical_slopes(lisp):
    rng, checked = random.Random(2), 0
    for _ in range(80):
        e = random_expression(rng, rng.randint(2, 8), ANALYTIC, ("x",))
        for place in oracle.points(["+", "x", oracle.read(e)], real=True)[:1]:
            found = lisp.value(f"((D (lambda (x) {e})) {float(place['x'])})")
            assert complex(found) == pytest.approx(complex(oracle.slope(e, place)), 1e-7, 1e-9), e
            checked += 1
    assert checked > 40


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("(D '(sin x))", "expected a procedure"),
        ("(D sin -1)", "the position of an argument"),
        ("((D sin))", "no argument"),
        ('((D sin) "x")', "expected a number or an expression"),
        ("((D abs) 0)", "no derivative, at 0"),
        ("((D (lambda (t) (max t 0))) 0)", "a corner or a jump"),
        ("((D (lambda (t) (if (< t 0) 0 1))) 0)", "a corner or a jump"),
        ("((D (D (lambda (t) (if (< t 0) 0 (* t t))))) 0)", "a corner or a jump"),
        ("((D (lambda (t) (if (= t 3) 9 (* t t)))) 3)", "tests for: 3"),
        ("((D simplify) 3)", "algebra procedure"),
        ("((D abs) +i)", "complex"),
        ("((D polylog) 2 0.5)", "no derivative is known for polylog"),
        ("((D (lambda (t) (list 'sin t))) 1)", "expected the procedure to compute a number"),
    ],
)
def test_bad_input(lisp, form, message):
    assert message in lisp.error(form)
