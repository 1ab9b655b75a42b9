"""Automatic simplification, presentation, and bad input."""

import pytest


@pytest.mark.parametrize(
    ("written", "tidied"),
    [
        ("(+ (* 4 p) q (* -3 p) (- p))", "q"),
        ("(- (+ x y) (+ y x))", "0"),
        ("(+ (* 2 (+ x 1)) (* -2 x))", "2"),
        ("(* 2 (+ x 1))", "(* 2 (+ x 1))"),
        ("(* x (expt x n) (/ 1 y) y)", "(expt x (+ n 1))"),
        ("(* (exp x) (expt e y))", "(exp (+ x y))"),
        ("(* (sqrt (+ x 1)) (sqrt (+ x 1)))", "(+ x 1)"),
        ("(* (sqrt 6) (sqrt 10))", "(* 2 (sqrt 15))"),
        ("(* (sqrt 2) (expt 2 1/3) (expt 2 1/6))", "2"),
        ("(sqrt (* 1000003 1000003 5))", "(* 1000003 (sqrt 5))"),
        ("(/ y (sqrt 3))", "(/ y (sqrt 3))"),
        ("(sqrt -9)", "+3i"),
        ("(* +i +i +i)", "-i"),
        ("(expt -27 1/3)", "(* 3 (expt -1 1/3))"),
        ("(sqrt (* 9 (expt y 2)))", "(* 3 (abs y))"),
        ("(sqrt (expt y 4))", "(expt y 2)"),
        ("(sqrt (* x y))", "(sqrt (* x y))"),
        ("(sqrt (/ 1 x))", "(sqrt (/ 1 x))"),
        ("(sqrt (expt (log x) 2))", "(sqrt (expt (log x) 2))"),
        ("(expt (expt x 3) 1/3)", "(expt (expt x 3) 1/3)"),
        ("(expt (abs x) 2)", "(expt x 2)"),
        ("(abs (+ 2 (cos x)))", "(+ (cos x) 2)"),
        ("(abs (+ (expt x 2) x 1))", "(+ (expt x 2) x 1)"),
        ("(abs (- 3 pi))", "(- pi 3)"),
        ("(abs 5+12i)", "13"),
        ("(log (exp x))", "x"),
        ("(log (exp (* +i x)))", "(log (exp (* +i x)))"),
        ("(exp (+ y (* 3 (log x))))", "(* (expt x 3) (exp y))"),
        ("(exp (* +i pi))", "-1"),
        ("(cos (* 7/6 pi))", "(- (/ (sqrt 3) 2))"),
        ("(sin (- (/ pi 2) x))", "(cos x)"),
        ("(tan (+ x (* 5 pi)))", "(tan x)"),
        ("(sin (- 2 x))", "(- (sin (- x 2)))"),
        ("(acos -1/2)", "(* 2/3 pi)"),
        ("(sin (atan x))", "(/ x (sqrt (+ (expt x 2) 1)))"),
        ("(acos (cos x))", "(acos (cos x))"),
        ("(gamma -1/2)", "(* -2 (sqrt pi))"),
        ("(floor (* 10 pi))", "31"),
        ("(* 0.5 x 3)", "(* 1.5 x)"),
        ("(ln (arctan (^ x 2)))", "(log (atan (expt x 2)))"),
        ("(SIN (EXPT X 2))", "(sin (expt X 2))"),
        ("(log x 2)", "(/ (log x) (log 2))"),
        ("(+ 1 y x (* x y) (expt y 3))", "(+ (expt y 3) (* x y) x y 1)"),
        ("(+ 4 (- (expt x 2)))", "(- 4 (expt x 2))"),
        ("(* -1 (expt x -3))", "(/ -1 (expt x 3))"),
        ("(* 3/4 x (expt y -1/2))", "(/ (* 3 x) (* 4 (sqrt y)))"),
        ("(root-sum (+ (expt t 2) 1) t (sqrt (expt t 2)))",
         "(root-sum (+ (expt r 2) 1) r (sqrt (expt r 2)))"),
        ("(- (root-sum (+ (expt s 3) 2) s (log s)) (root-sum (+ (expt t 3) 2) t (log t)))", "0"),
        ("(cos (abs x))", "(cos x)"),
        ("(cbrt (* (expt x 3) y))", "(* x (cbrt y))"),
        ("(+ π (square x) (ceiling 5/2))", "(+ (expt x 2) pi 3)"),
        ("(piecewise (1 (< x 0)) (2 (< x 1)) (2 else))", "(piecewise (1 (< x 0)) (2 else))"),
        ("(sin (* pi (floor (+ x +i))))", "(sin (* pi (floor (+ x +i))))"),
    ],
)  # fmt: skip
def test_tidying(lisp, written, tidied):
    assert lisp(f"(subst '{written} '())") == tidied


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("(simplify '(/ y (- x x)))", "division by zero"),
        ("(simplify '(cos a b))", "cos: expected 1 argument, got 2"),
        ("(simplify '(expt x))", "expt: expected 2 arguments, got 1"),
        ("(simplify '(tan (/ pi 2)))", "tan has no value at (/ pi 2)"),
        ("(simplify '(log 0))", "log has no value at 0"),
        ("(simplify '(1 2))", "expected an expression"),
        ("(simplify '(+ x . y))", "expected an expression"),
        ("(simplify '(+ x #t))", "expected an expression, got #t"),
        ("(simplify '())", "expected an expression"),
        ("(simplify '(+ x +inf.0))", "infinity is not a number"),
        ("(together '(* 1e200 1e200 x))", "too large"),
        ("(simplify '(+ 'x 1))", "no quotation marks"),
        ("(simplify '(root-sum (sin r) r r))", "expected a polynomial"),
        ("(simplify (let ((e (list '+ 1 2))) (set-cdr! (cddr e) (cdr e)) e))", "expected an"),
        ("(simplify (let ((e (list 'sin 1))) (set-car! (cdr e) e) e))", "circular"),
        ("(simplify (do ((n 0 (+ n 1)) (e 'x (list 'f e))) ((= n 100000) e)))", "nested"),
        ("(diff '(sin x) 'pi)", "diff: expected a variable, got the constant pi"),
        ("(diff '(sin x) 'x -1)", "expected an order"),
        ("(subst 'x '(x 1))", "expected a list of (old new)"),
        ("(subst '(/ 1 x) '((x 0)))", "division by zero"),
        ("(numeric 'pi 0)", "positive number of digits"),
        ("(numeric '(f 1))", "no finite value"),
        ("(numeric '(sin (exp (exp 30))))", "no finite value"),
        ("(expand '(expt (+ a b c d) 100000))", "too large"),
        ("(expand '(expt (+ x 1) 1000000000))", "too large"),
        ("(trig-reduce '(expt (+ (sin x) (cos y) (sin z)) 30))", "too large"),
        ('(sec "x")', "sec: expected a number"),
        ('(diff "x < 1" \'x)', "cannot be differentiated"),
        ("(gradient 'x 'x)", "a list of variables"),
        ("(jacobian '(+ x y) '(x))", "a list of expressions"),
        ("(subst 'x '((2 y)))", "to replace"),
        ("(subst '(integral (f x) x) '((x 2)))", "change the meaning"),
        ("(simplify '(integral x))", "2 or 4 arguments"),
        ("(simplify '(exp 1000.0))", "too large"),
        ("(numeric '(limit (/ 1 x) x 0))", "no finite value"),
        ("(trig-expand '(sin (* 100000 x)))", "too large"),
    ],
)
def test_bad_input(lisp, form, message):
    assert message in lisp.error(form)


def test_results_share_nothing_with_input_or_later_results(lisp):
    lisp("(define e (list '+ (list 'sin 'x) 1)) (define d (diff e 'x))")
    lisp("(set-car! (cadr e) 'exp) (set-car! d 'tan)")
    assert lisp("(list (diff e 'x) (diff '(sin x) 'x))") == "((exp x) (cos x))"


def test_a_long_alternating_sum_stays_shallow(lisp):
    assert lisp("(length (expand '(expt (- x 1) 1500)))") == "1502"


@pytest.mark.parametrize(
    ("form", "value"),
    [
        ("(subst '(/ a b) '((a b) (b a)))", "(/ b a)"),
        ("(subst '(+ (sin x) x) '(((sin x) s)))", "(+ s x)"),
        ("(subst '(derivative (f x) x) '(((f x) (sin x))))", "(cos x)"),
        ("(subst '(root-sum (+ (expt r 3) 2) r (log (- x r))) '((x r)))",
         "(root-sum (+ (expt r1 3) 2) r1 (log (- r r1)))"),
        ("(numeric '(* 4 (atan 1)))", "3.141592653589793"),
        ("(numeric 'e 25)", "2.718281828459045235360287"),
        ("(numeric 1/3 4)", "0.3333"),
        ("(numeric '(- (cosh 1e-20) 1))", "5.0e-41"),
        ("(numeric '(- (+ (expt (sin 1) 2) (expt (cos 1) 2)) 1))", "0.0"),
        ("(numeric '(* 2 pi (expt x 2)))", "(* 6.283185307179586 (expt x 2))"),
        ("(numeric '(root-sum (- (expt r 3) (* 2 r) 5) r (expt r 2)))", "4.0"),
        ("(+ 'x 1 'x)", "(+ (* 2 x) 1)"),
        ("(sqrt (* 'x 'x))", "(abs x)"),
        ("(list (sec 0) (gamma 6) (sign -2.5) (erf 'x) (sin pi))", "(1 120 -1 (erf x) 0)"),
        ("(< 0.8427 (erf 1) 0.8428)", "#t"),
        ("(subst '(cos (acot x)) '((x 0)))", "0"),
        ("(simplify '(+ (log10 100) (log2 8)))", "5"),
    ],
)  # fmt: skip
def test_commands(lisp, form, value):
    assert lisp(form) == value
