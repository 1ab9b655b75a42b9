"""`simplify` and its relatives: what they find, and what they must not claim."""

import pytest

from tests import oracle

IDENTITIES = [
    ("(/ (- (expt x 3) 1) (- x 1))", "(+ (expt x 2) x 1)"),
    ("(sin (* 3 x))", "(- (* 3 (sin x)) (* 4 (expt (sin x) 3)))"),
    ("(tan (/ x 2))", "(/ (sin x) (+ 1 (cos x)))"),
    ("(cos (+ x (/ pi 3)))", "(/ (- (cos x) (* (sqrt 3) (sin x))) 2)"),
    ("(tanh x)", "(/ (- (exp (* 2 x)) 1) (+ (exp (* 2 x)) 1))"),
    ("(exp (* +i x))", "(+ (cos x) (* +i (sin x)))"),
    ("(sin (* 2 (asin x)))", "(* 2 x (sqrt (- 1 (expt x 2))))"),
    ("(* (expt 2 x) (expt 3 x))", "(expt 6 x)"),
    ("(log (* 12 (expt x 2)))", "(+ (log 3) (* 2 (log (abs (* 2 x)))))"),
    ("(asinh x)", "(- (log (- (sqrt (+ (expt x 2) 1)) x)))"),
    ("(sqrt (- 1 (expt x 2)))", "(* (sqrt (- 1 x)) (sqrt (+ 1 x)))"),
    ("(sqrt (+ 1 (expt (tan x) 2)))", "(abs (sec x))"),
    ("(sqrt (+ 5 (* 2 (sqrt 6))))", "(+ (sqrt 2) (sqrt 3))"),
    ("(* (sqrt (+ 2 (sqrt 2))) (sqrt (+ 10 (* 7 (sqrt 2)))))", "(+ 4 (* 3 (sqrt 2)))"),
    ("(sqrt (+ 10 (* 7 (sqrt 2))))", "(* (+ 1 (sqrt 2)) (sqrt (+ 2 (sqrt 2))))"),
    ("(sqrt (+ 2 (sqrt 3)))", "(* 2 (cos (/ pi 12)))"),
    ("(sqrt (- 1 (/ 1 (expt x 2))))", "(/ (sqrt (- (expt x 2) 1)) (abs x))"),
    ("(/ (- x 1) (+ (expt x 2/3) (expt x 1/3) 1))", "(- (expt x 1/3) 1)"),
    ("(+ (asin x) (acos x))", "(/ pi 2)"),
    ("(- (* 4 (atan 1/5)) (atan 1/239))", "(/ pi 4)"),
    ("(* +i (atan x))", "(/ (- (log (+ 1 (* +i x))) (log (- 1 (* +i x)))) 2)"),
    ("(/ x (abs x))", "(sign x)"),
    ("(root-sum (+ (expt r 3) r 1) r (/ 1 (- x r)))",
     "(/ (+ (* 3 (expt x 2)) 1) (+ (expt x 3) x 1))"),
     ("(sin (* +i x))", "(* +i (sinh x))"),
     ("(abs (exp (* +i x)))", "1"),
     ("(expt (- (exp x)) 1/5)", "(* (expt -1 1/5) (exp (/ x 5)))"),
]  # fmt: skip

# Each is true for large positive x, and false somewhere.
NEAR_MISSES = [
    ("(sqrt (expt x 2))", "x"),
    ("(sqrt (- (expt x 2) 1))", "(* (sqrt (- x 1)) (sqrt (+ x 1)))"),
    ("(sqrt (/ 1 (+ x 50)))", "(/ 1 (sqrt (+ x 50)))"),
    ("(log (expt (+ x 50) 2))", "(* 2 (log (+ x 50)))"),
    ("(log (* (+ x 50) (+ x 60)))", "(+ (log (+ x 50)) (log (+ x 60)))"),
    ("(abs (+ x 1000))", "(+ x 1000)"),
    ("(expt (expt (+ x 50) 3) 1/3)", "(+ x 50)"),
    ("(+ (atan (+ x 50)) (atan (/ 1 (+ x 50))))", "(/ pi 2)"),
    ("(expt (sign x) 2)", "1"),
    ("(abs (- (expt (- x 20) 2) 1/1000000))", "(- (expt (- x 20) 2) 1/1000000)"),
    ("(atan (tan (/ x 100)))", "(/ x 100)"),
]


@pytest.mark.parametrize(("left", "right"), IDENTITIES)
def test_identities_are_proved(lisp, left, right):
    assert oracle.agree(left, right)
    assert lisp(f"(simplify '(- {left} {right}))") == "0"


@pytest.mark.parametrize(("left", "right"), NEAR_MISSES)
def test_near_misses_are_not(lisp, left, right):
    assert lisp(f"(simplify '(- {left} {right}))") != "0"


@pytest.mark.parametrize(
    ("e", "simplest"),
    [
        ("(/ (- (expt a 2) (expt b 2)) (- a b))", "(+ a b)"),
        ("(+ (expt x 3) (* 3 (expt x 2)) (* 3 x) 1)", "(expt (+ x 1) 3)"),
        ("(- (/ 1 (- x 1)) (/ 1 (+ x 1)))", "(/ 2 (- (expt x 2) 1))"),
        ("(/ (- x 1) (- 1 x))", "-1"),
        ("(* (expt (+ x 1) 1000) x)", "(* x (expt (+ x 1) 1000))"),
        ("(expt (+ a b c d) 500)", "(expt (+ a b c d) 500)"),
        ("(+ (expt x 1000000000) x)", "(+ (expt x 1000000000) x)"),
        ("(/ (- (expt x 2) 0.25) (- x 0.5))", "(+ x 0.5)"),
        ("(/ (- x 1) (+ (sqrt x) 1))", "(- (sqrt x) 1)"),
        ("(/ 1 (+ (sqrt x) 1))", "(/ 1 (+ (sqrt x) 1))"),
        ("(/ 1 (+ (sqrt 2) 1))", "(- (sqrt 2) 1)"),
        ("(/ 2 (+ 1 +i))", "1-i"),
        ("(sqrt (+ (expt x 2) (* 2 x) 1))", "(abs (+ x 1))"),
        ("(sqrt (+ 7 (* 4 (sqrt 3))))", "(+ (sqrt 3) 2)"),
        ("(* (sqrt (- 1 x)) (sqrt (+ 1 x)))", "(sqrt (- 1 (expt x 2)))"),
        ("(/ (- 1 (expt x 2)) (sqrt (- 1 (expt x 2))))", "(sqrt (- 1 (expt x 2)))"),
        ("(/ (- (exp (* 2 x)) 1) (- (exp x) 1))", "(+ (exp x) 1)"),
        ("(exp (* y (log x)))", "(expt x y)"),
        ("(/ (log 8) (log 2))", "3"),
        ("(+ (log 2) (log 3))", "(log 6)"),
        ("(+ (log x) (log y))", "(+ (log x) (log y))"),
        ("(- (log (* 5 x)) (log x))", "(log 5)"),
        ("(/ (sin x) (cos x))", "(tan x)"),
        ("(+ 1 (expt (tan x) 2))", "(expt (sec x) 2)"),
        ("(- (expt (cos x) 4) (expt (sin x) 4))", "(cos (* 2 x))"),
        ("(* 2 (sin x) (cos x))", "(sin (* 2 x))"),
        ("(/ (sin (* 2 x)) (cos x))", "(* 2 (sin x))"),
        ("(+ (* (sin a) (cos b)) (* (cos a) (sin b)))", "(sin (+ a b))"),
        ("(+ y (* a (expt (sin x) 2)) (* a (expt (cos x) 2)))", "(+ a y)"),
        ("(f (- (expt (cosh t) 2) (expt (sinh t) 2)))", "(f 1)"),
        ("(+ (cosh x) (sinh x))", "(exp x)"),
        ("(/ (- (exp x) (exp (- x))) 2)", "(sinh x)"),
        ("(/ (- 1 (cos (* 2 x))) (sin (* 2 x)))", "(tan x)"),
        ("(+ 1 (cos (* 2 (acos x))))", "(* 2 (expt x 2))"),
        ("(* (exp (* +i x)) (- (cos x) (* +i (sin x))))", "1"),
        ("(- (log (+ (expt x 2) 1)) (log (+ (* 2 (expt x 2)) 2)))", "(- (log 2))"),
        ("(/ (abs (* x y)) (abs x))", "(abs y)"),
        ("(/ (abs x) (expt x 2))", "(/ 1 (abs x))"),
        ("(/ (gamma (+ x 2)) (gamma x))", "(* x (+ x 1))"),
        ("(- (+ (* 0.1 x) (* 0.2 x)) (* 0.3 x))", "0"),
        ("(+ (expt x 2.37) (sin 2.0))", "(+ (expt x 2.37) 0.9092974268256817)"),
        ("(/ (- 1 (cos (* 2 x))) 2)", "(expt (sin x) 2)"),
        ("(* x (sign x))", "(abs x)"),
        ("(derivative (expt x 2) x)", "(* 2 x)"),
        ("(root-sum (- (expt r 5) r a) r (expt r 4))", "4"),
    ],
)
def test_simplify(lisp, e, simplest):
    assert lisp(f"(simplify '{e})") == simplest


@pytest.mark.parametrize(
    ("form", "value"),
    [
        ("(expand '(* (+ (sqrt (+ x 1)) 1) (- (sqrt (+ x 1)) 1)))", "x"),
        ("(expand '(sin (* x (+ y 1))))", "(sin (+ (* x y) x))"),
        ("(expand '(/ (+ x 1) x))", "(+ (/ 1 x) 1)"),
        ("(expand '(expt (+ 1 +i) 40))", "1048576"),
        ("(together '(+ (/ x 2) (/ 1 (+ x 1))))", "(/ (+ (* x (+ x 1)) 2) (* 2 (+ x 1)))"),
        ("(together '(+ (/ 1 x) (/ 1 (expt x 3))))", "(/ (+ (expt x 2) 1) (expt x 3))"),
        ("(cancel '(/ (- (expt (sin x) 2) 1) (- (sin x) 1)))", "(+ (sin x) 1)"),
        ("(cancel '(/ (+ x 1) (* 2 (- (expt x 2) 1))))", "(/ 1 (- (* 2 x) 2))"),
        ("(trig-expand '(cos (- a b)))", "(+ (* (sin a) (sin b)) (* (cos a) (cos b)))"),
        ("(trig-expand '(cosh (* 2 x)))", "(+ (expt (sinh x) 2) (expt (cosh x) 2))"),
        ("(trig-expand '(sin 5))", "(sin 5)"),
        ("(trig-reduce '(* 2 (expt (sin x) 2)))", "(- 1 (cos (* 2 x)))"),
    ],
)
def test_forms(lisp, form, value):
    assert lisp(form) == value


@pytest.mark.parametrize(
    "e",
    [
        "(- (abs x) (* x (sign x)))",
        "(- (* (expt x (- (tan x) 1)) (+ x 1)) (* (expt x (tan x)) (+ (/ (cos x) x) 1))"
        "   (* 2 (expt x (- (tan x) 1)) (expt (sin (/ x 2)) 2)))",
    ],
)
def test_the_prover_alone(lisp, e):
    lisp("(import (calculisp expression) (calculisp simplify))")
    assert lisp(f"(proved-zero? (canonical '{e}))") == "#t"


@pytest.mark.parametrize("call", ["(factor `(* ,p (+ x 1)))", "(apart `(/ ,p x (+ x 1)) 'x)"])
def test_a_long_decimal_keeps_its_digits(lisp, call):
    assert "3.14159265358979323846264338328" in lisp(f"(let ((p (numeric 'pi 30))) {call})")


def test_a_minus_sign_goes_into_a_denominator(lisp):
    lisp("(import (calculisp expression) (calculisp simplify))")
    e = "(mul -1 (add 'x 'y) (pow (sub 'y 'x) -1))"
    assert lisp(f"(present (with-best-signs {e}))") == "(/ (+ x y) (- x y))"
