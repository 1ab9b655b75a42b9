import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracle import to_sympy

x, y = to_sympy("x"), to_sympy("y")
terms = st.tuples(st.integers(-5, 5), st.integers(0, 3), st.integers(0, 2))
polynomials = st.lists(terms, min_size=1, max_size=4).map(
    lambda found: "(+ " + " ".join(f"(* {c} (expt x {i}) (expt y {j}))" for c, i, j in found) + ")"
)


@settings(max_examples=20)
@given(polynomials, polynomials, polynomials)
def test_expressions_and_objects_agree_with_sympy(lisp, a, b, c):
    first, second = f"(* {a} {c})", f"(* {b} {c})"
    found = lisp(f"(poly-gcd '{first} '{second})")
    expected = sympy.gcd(to_sympy(first).expand(), to_sympy(second).expand())
    assert to_sympy(found).expand() in (expected, -expected)
    assert lisp(f"(poly->expr (poly-gcd (poly '{first} '(x y)) '{second}))") == found
    for call in (f"(factor '{first})", f"(collect '{first} 'x)"):
        assert (to_sympy(lisp(call)) - to_sympy(first)).expand() == 0
    if to_sympy(second).expand():
        parts = to_sympy(lisp(f"(apart '(/ {a} {second}) 'x)"))
        point = {x: sympy.Rational(101, 7), y: sympy.Rational(-13, 37)}
        assert (parts - to_sympy(a) / to_sympy(second)).subs(point) == 0


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("(degree 0 'x)", "-1"),
        ("(degree '(+ (expt e 2) 1) 'e)", "2"),
        ("(degree '(expt (sin x) 2) '(sin x))", "2"),
        ("(degree '(expt x 100000000000000000000) 'x)", "100000000000000000000"),
        ("(degree '(+ (* 5 x x) x) 'x (modulus 5))", "1"),
        ("(coefficient '(/ (+ x 1) a) 'x 1)", "(/ 1 a)"),
        ("(coefficient '(* x y) 'y 65536)", "0"),
        ("(content '(/ (+ (* 2 x) 4) a) 'x)", "(/ 2 a)"),
        ("(primitive-part 0 'x)", "0"),
        ('(poly-divide "x^1000000 - 1" "x^500000 - 1" \'x)', "((+ (expt x 500000) 1) 0)"),
        ('(cadr (poly-divide "x^2" "a*x + 1" \'x))', "(/ 1 (expt a 2))"),
        ('(poly-divide "x^2" "2*x + 1" \'x (modulus 5))', "((+ (* 3 x) 1) 4)"),
        ('(poly-gcd "x^2 - 2" "x - sqrt(2)")', "(- x (sqrt 2))"),
        ('(poly-gcd "x^2 + 1" "x + 2" \'subresultant \'(modulus 5))', "(+ x 2)"),
        ('(extended-gcd "x^2 - 2" "x - sqrt(2)" \'x)', "((- x (sqrt 2)) 0 1)"),
        ('(discriminant "x^2 + sqrt(2)*x + 1" \'x)', "-2"),
        ("(factor-list 0)", "(0)"),
        ("(factor-list -6)", "(-6)"),
        ('(factor-list "x^2/2 - 1/2")', "(1/2 ((- x 1) 1) ((+ x 1) 1))"),
        ('(length (cdr (factor-list "x^4 - 10*x^2 + 1" (extension "sqrt(2) + sqrt(3)"))))', "4"),
        ('(factor "x^2 + 1" (extension +i))', "(* (- x +i) (+ x +i))"),
        ('(factor "(x + 1)*(x + 6)/2" (modulus 5))', "(* 3 (expt (+ x 1) 2))"),
        ('(factor "t^2*x" (extension "t^2 - 2" \'t))', "(* 2 x)"),
        ('(factor "x^2 - a")', "(- (expt x 2) a)"),
        ('(factor "2*x + 2")', "(* 2 (+ x 1))"),
        ('(factor "1/x + 1/y")', "(/ (+ x y) (* x y))"),
        ('(factor "(x^2 - 1)^1000")', "(* (expt (- x 1) 1000) (expt (+ x 1) 1000))"),
        ('(factor "x^2 - 2*sqrt(2)*x + 2")', "(expt (- x (sqrt 2)) 2)"),
        ('(factor "x*sqrt(x) + x")', "(* x (+ (sqrt x) 1))"),
        ('(factor "(x + 1)^2 - x^2 - 2*x - 1")', "0"),
        ('(apart "1/(x^2 - 2*sqrt(2)*x + 2)" \'x)', "(/ 1 (expt (- x (sqrt 2)) 2))"),
        ('(apart "x^2/(x - a)" \'x)', "(+ x a (/ (expt a 2) (- x a)))"),
        ('(collect "a*sin(x) + x + b*sin(x)" \'x)', "(+ x (* (+ a b) (sin x)))"),
        ("(groebner '() '(x))", "()"),
        ('(groebner \'("a*x - 1" "x*y = b") \'(x y))', "((- (* a x) 1) (- y (* a b)))"),
        ('(simplify-with "sin(x^2 + y^2)" \'("x^2 + y^2 = 1") \'(x y))', "(sin 1)"),
        ('(simplify-with "a*x^2" \'("b*x - 1") \'(x))', "(/ a (expt b 2))"),
        ("(list (binomial 5 7) (binomial -3 2) (binomial 1/2 3))", "(0 6 1/16)"),
        ("(factor-integer -12/35)", "((-1 1) (2 2) (3 1) (5 -1) (7 -1))"),
        ('(factor "0.5x^2 - 2")', "(* 0.5 (- x 2) (+ x 2))"),
        ('(factor "x^2 - 1 = y")', "(= (* (- x 1) (+ x 1)) y)"),
        ('(matrix->list (factor (matrix \'(("x^2 + x")))))', "(((* x (+ x 1))))"),
        (
            '(collect "a sin(x) + b cos(x) + c sin(x) + d" \'x)',
            "(+ (* b (cos x)) (* (+ a c) (sin x)) d)",
        ),
        ('(collect "a + b + 1/x" \'x)', "(+ a b (/ 1 x))"),
        ('(simplify-with "x^2 + y + sin(x^2)" \'("x^2 - y") \'(x y))', "(+ (* 2 y) (sin y))"),
    ],
)
def test_answers(lisp, call, expected):
    assert lisp(call) == expected


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("(- (* p p) (expt p 2))", "#<poly 0>"),
        ("(/ (* p p 'z) p)", "#<poly x*z + y*z + z>"),
        ("(equal? p (poly '(+ y x 1) '(y x)))", "#t"),
        ("(equal? p (poly p '(x y) (modulus 5)))", "#f"),
        ("(coefficient p 'x 1)", "1"),
        ("(subst p '((x 1) (y 2)))", "4"),
        ("(subst p '((x 1/2) (y 2)))", "7/2"),
        ("(subst p '((x 1/2)))", "#<poly y + 3/2>"),
        ("(subst p '((x (* y y))))", "#<poly y^2 + y + 1>"),
        ("(subst p '((x (sin t))))", "(+ y (sin t) 1)"),
        ("(subst (poly p '(x y) (modulus 3)) '((x 2) (y 2)))", "2"),
        (
            '(poly->expr (+ (poly "x/a" \'(x)) (poly "x/b" \'(x))))',
            "(/ (+ (* a x) (* b x)) (* a b))",
        ),
    ],
)
def test_objects(lisp, form, expected):
    assert lisp(f"(let ((p (poly '(+ x y 1) '(x y)))) {form})") == expected


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("(poly '(sin x) '(x))", "not a polynomial in x"),
        ("(degree '(/ 1 x) 'x)", "divides by x"),
        ("(poly-gcd '(sqrt x) 'x)", "contains (sqrt x)"),
        ("(poly 'x '(x x))", "distinct variables"),
        ("(degree 'x 3)", "expected a variable"),
        ("(modulus 6)", "not prime"),
        ('(extension "t^2 - 1" \'t)', "reducible"),
        ('(hensel-lift "(x + 1)^2" \'("x + 1" "x + 1") 3 2)', "not coprime"),
        ("(poly-divide 'x 0 'x)", "division by zero"),
        ("(poly-divide 'x '(* 2 x) 'x (modulus 2 3))", "zero divisor"),
        ("(poly-gcd 'x 'x 'yun)", "subresultant, heuristic, hensel"),
        ("(+ (poly 'x '(x)) \"x\")", "expected a number"),
        ("(+ (poly 'x (modulus 5)) (poly 'x (modulus 7)))", "cannot mix"),
        ("(expt (poly 'x) -1)", "natural power"),
        ("(degree '(expt (+ x 1) 1000000000) 'x)", "too large"),
        ("(groebner '(+ x 1) '(x))", "a list of polynomials"),
        ("(apart '(/ (sin x) x) 'x)", "rational function"),
        ("(factorial (expt 10 12))", "too large"),
        ('(apart "x^1000000/(x - 1)" \'x)', "limited to degree"),
        ('(factor-list "x^2 - 2" (extension "sqrt(3 + 2*sqrt(2))"))', "not independent"),
        ("(factor-integer 0)", "no prime factorization"),
        ("(simplify-with 'x 'a '(x))", "a list of relations"),
        ('(cancel "x/((1 + sqrt(2))(sqrt(2) - 1) - 1)")', "division by zero"),
    ],
)
def test_bad_input_names_its_cause(lisp, call, cause):
    assert cause in lisp.error(call)


def test_side_relations_leave_held_forms_alone(lisp):
    form = "(simplify-with '(integral (expt x 2) x) '((- (expt x 2) 1)) '(x))"
    assert lisp(form) == "(integral (expt x 2) x)"


def test_side_relations_reduce_a_huge_power_by_squaring(lisp):
    assert lisp(f"""(simplify-with "x^{10**30 + 3} + 1" '("x^2 + 1") '(x))""") == "(- 1 x)"


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ('(resultant (poly "x^2 - 2") "x - sqrt(2)" \'x)', "0"),
        ('(cadr (poly-divide (poly "x^2 - a") "x - sqrt(a)" \'x))', "#<poly 0>"),
        (
            '(let ((q (car (poly-divide (poly "x^2 - 2") "x - sqrt(2)" \'x))))'
            " (poly-terms (* q (- q (* 2 '(sqrt 2))))))",
            "((1 2) (-2 0))",
        ),
        ('(degree "(exp(x) + 1) * exp(x)^2" \'(exp x))', "3"),
        ('(coefficient "exp(2*x + y) + exp(x)" \'(exp x) 2)', "(exp y)"),
        ('(degree "exp(x + 1)^3" \'(exp (+ x 1)))', "3"),
        ("(degree \"9*x^2 + 3*x\" 'x '(modulus 3 2))", "1"),
        ('(length (factor-list "x^2 + 1" \'(extension +i)))', "3"),
        ("(binomial -1 (+ (expt 10 30) 1))", "-1"),
        ("(map (lambda (k) (binomial -3 k)) '(-4 -1 0 1 2))", "(0 0 1 -3 6)"),
    ],
)
def test_roots_exponentials_and_options_keep_their_meaning(lisp, call, expected):
    assert lisp(call) == expected
