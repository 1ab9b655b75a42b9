"""The functions that users add."""

import pytest


def test_a_function_is_added_in_one_form(fresh):
    fresh("""(define-function (sigmoid u)
               (derivative (* (sigmoid u) (- 1 (sigmoid u))))
               (definition (/ 1 (+ 1 (expt e (- u)))))
               (values (0 1/2)))""")
    assert fresh("(diff '(sigmoid x) 'x)") == "(* (- 1 (sigmoid x)) (sigmoid x))"
    assert fresh("(list (sigmoid 0) (sigmoid 'y))") == "(1/2 (sigmoid y))"
    assert fresh("(numeric '(sigmoid 1) 20)") == "0.73105857863000487925"
    assert fresh("(simplify '(+ (sigmoid x) (sigmoid (- x)) -1))") == "0"
    assert "expected 1 argument" in fresh.error("(diff '(sigmoid x y) 'x)")


def test_a_function_may_be_evaluated_by_a_procedure(fresh):
    fresh("(define-function (cubed u) (parity odd) (numeric (lambda (u) (* u u u))))")
    assert fresh("(list (numeric '(cubed 2)) (cubed '(- x)))") == "(8.0 (- (cubed x)))"


def test_an_added_function_stays_in_its_interpreter(fresh, lisp):
    fresh("(define-function (ramp u) (derivative 1))")
    assert lisp("(diff '(ramp x) 'x)") == "(derivative (ramp x) x)"


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("(define-function (sin u) (derivative 1))", "built in"),
        ("(define-function g (derivative 1))", "expected (define-function"),
        ("(define-function (g u) (slope 1))", "expected derivative"),
        ("(define-function (g u) (definition (g u)))", "other functions"),
        ("(define-function (g u) (derivative (g u u)))", "wrong number"),
        ("(define-function (g u) (period -1))", "a positive period"),
        ("(define-function (g u) (inverse 3))", "name of the inverse"),
    ],
)
def test_bad_definitions(lisp, form, message):
    assert message in lisp.error(form)
