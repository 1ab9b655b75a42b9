import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracle import evaluate


def solutions(lisp, equation):
    count = int(lisp(f"(begin (define found (solve {equation} 'x)) (length found))"))
    return [lisp(f"(list-ref found {i})") for i in range(count)]


def assert_roots(lisp, coefficients):
    """Highest first. The roots given are right, and none is missing unless `solve` says so."""
    text = " ".join(f"(* {c} (expt x {k}))" for k, c in enumerate(reversed(coefficients)))
    found = solutions(lisp, f"'(+ {text})")
    roots = [complex(evaluate(root, {})) for root in found if not root.startswith("(=")]
    expected = mpmath.polyroots(coefficients, maxsteps=2000, extraprec=800)
    assert all(min(abs(root - each) for each in expected) < 1e-7 for root in roots)
    if len(roots) == len(found):
        assert all(min(abs(root - each) for root in roots) < 1e-7 for each in expected)
    return len(roots)


@settings(max_examples=30)
@given(st.integers(1, 3), st.lists(st.sampled_from([0, 0, 1, -1, 2, -3]), min_size=1, max_size=4))
def test_polynomials_agree_with_mpmath(lisp, leader, others):
    assert_roots(lisp, [leader, *others[:-1], others[-1] or 5])


@pytest.mark.parametrize(
    "coefficients",
    [
        [1, 0, 1, 1],
        [1, 0, -4, 1],
        [1, 0, 0, 4, -1],
        [1, 3, 1, 3, 1],
        [1, 0, -1, 0, 3],
        [1, 5, 10, 10, 5, -2],
        [1, 0, 0, -2, 0, 0, -1],
        [1, 1, 1, 1, 1, 1, 1],
        [1, -1, -6, 1, -6, -1, 1],
    ],
)
def test_each_method_gives_every_root(lisp, coefficients):
    assert assert_roots(lisp, coefficients) == len(coefficients) - 1


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("x^2 + 1", "(-i +i)"),
        ("(x - 1)^3", "(1)"),
        ("a*x + b", "((- (/ b a)))"),
        ("x^2 - 2*sqrt(2)*x + 2", "((sqrt 2))"),
        ("1", "()"),
        ("(x^2 - 1)/(x - 1) = 2", "()"),
        ("x^2/x", "()"),
        ("exp(x) = -1", "()"),
        ("exp(2*x) - 3*exp(x) + 2", "(0 (log 2))"),
        ("4^x - 2^(x + 1) = 8", "(2)"),
        ("10^x = 0.01", "(-2.0)"),
        ("x*exp(x) = 1", "((lambert-w 1))"),
        ("x*exp(x) = -1", "()"),
        ("log(x) + log(x - 1) = log(2)", "(2)"),
        ("log(x) = log(2*x + 1)", "()"),
        ("x*log(x)", "(1)"),
        ("sqrt(x + 2) = x", "(2)"),
        ("sqrt(x) + x^(1/3) = 12", "(64)"),
        ("abs(x) = 2*x + 3", "(-1)"),
        (" + ".join(f"abs({k} - x)" for k in range(11)) + " = 110", "(-5 15)"),
        ("abs(x^2 - 5) = abs(4*x)", "(-5 -1 1 5)"),
        ("sin(x) = 2", "()"),
        ("atan(x) = 2", "()"),
        ("sqrt(x)^2 = -1", "()"),
        ("abs(x)^2 = -1", "()"),
        ("exp(log(x)) = -1", "()"),
        ("(x - 2)*asin(x)", "(0)"),
        ("(x + 3)*x^(1/4)", "(0)"),
        ("(x - 1)*atanh(x)", "(0)"),
        ("x*coth(x)", "()"),
        ("1 + sqrt(x) = 1 - 10^-15", "()"),
        ("sqrt(x) = -10^400", "()"),
        ("exp(x) = x + 1", "(0)"),
        ("x*log(x) = 1", "((exp (lambert-w 1)))"),
        ("log_2(x) + log_4(x) = 3", "(4)"),
        ("cos(x) = -1 - 10^-40", "()"),
        ("cosh(x) = 1 - 10^-200", "()"),
        ("25^x + 4^x = 2*10^x", "(0)"),
        ("(3 + sqrt(8))^x + (3 - sqrt(8))^x = 6", "(-1 1)"),
        ("log(exp(x) + 6) = 2*x", "((log 3))"),
        ("x^log(x, 10) = 100*x", "(1/10 100)"),
        ("5^x + 12^x = 13^x", "(2)"),
        ("cosh(x) + x^2", "()"),
        ("2^(x^2) = 8^(x + 6)", "(-3 6)"),
        ("atan(x) = pi/2", "()"),
        ("atan(x) + atan(2*x) = atan(3)", "(1/2)"),
        ("asin(x) = acos(x)", "((/ (sqrt 2) 2))"),
        ("max(x, 2 - x) = 3", "(-1 3)"),
        ("sqrt(4 - x^2)*sin(3*x)", "(-2 (- (/ pi 3)) 0 (/ pi 3) 2)"),
        ("x^2*(cosh(a)^2 - sinh(a)^2 - 1) + x = 2", "(2)"),
        ("cos(x) = 1.0*x", "(0.7390851332151607)"),
        ("2^x = x^2", "((/ (* -2 (lambert-w (/ (log 2) 2))) (log 2)) 2 4)"),
        ("2^x = 2*x", "(1 2)"),
        ("x^x = 4", "(2)"),
        ("x^x = 1/4", "(-2)"),
        ("x^x = 1/sqrt(2)", "(1/4 1/2)"),
        ("x^log(x) = exp(4)", "((exp -2) (exp 2))"),
        ("(x^2 - 5*x + 5)^(x^2 - 11*x + 30) = 1", "(1 2 3 4 5 6)"),
        ("2^x + 3^x = 0", "()"),
        ("(x - 1)^x = 0", "(1)"),
        ("cos(acot(x)) = 0", "(0)"),
        ("sin(acot(x)) = 1", "(0)"),
    ],
)
def test_equations(lisp, capsys, equation, expected):
    assert lisp(f'(solve "{equation}" \'x)') == expected
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("equation", "expected", "note"),
    [
        ("(x^5 - x - 1)*(x - 2)", "(2 (= (- (expt x 5) x 1) 0))", "cannot give all"),
        ("x^1000000 = 2", "((= (- (expt x 1000000) 2) 0))", "cannot give all"),
        ("abs(x) = x", "(0 (= (- (abs x) x) 0))", "cannot give all"),
        ("sin(sin(x))", "((* pi n))", "n is any integer"),
        ("x*sin(x) = 1", "((= (- (* x (sin x)) 1) 0))", "cannot give all"),
        ("sin(x)", "((* pi n))", "n is any integer"),
        ("tan(x) = sin(x)", "((* pi n))", "n is any integer"),
        ("x^4 + x + 1", "((= (+ (expt x 4) x 1) 0))", "as a decimal"),
        ("(-2)^x = 4", "((= (- (expt -2 x) 4) 0))", "cannot give all"),
        ("exp(%i*x) = -1", "((= (+ (exp (* +i x)) 1) 0))", "cannot give all"),
        ("x*exp(x) = -1/4", "((lambert-w -1/4) (= (+ (* 4 x (exp x)) 1) 0))", "cannot give all"),
        ("sqrt(x) = sqrt(a - 1000)", "((- a 1000))", "only for some values"),
        ("sqrt(x)*sin(x)*sin(2*x)", "((/ (* pi (abs n)) 2))", "n is any integer"),
        ("sin(x)/sin(sqrt(2)*x)", "((* pi n))", "not every integer"),
        ("sin(x/n)", "((* pi n n1))", "n1 is any integer"),
        ("sqrt(x) = a", "((expt a 2))", "only for some values"),
        ("sin(x)^2 + cos(x)^2 = 1", "(x)", "any value"),
        ("|x| = a", "((- a) a)", "only for some values"),
    ],
)
def test_what_the_list_cannot_say_is_noted(lisp, capsys, equation, expected, note):
    assert lisp(f'(solve "{equation}" \'x)') == expected
    assert note in capsys.readouterr().err


def test_decimals_ask_for_numerical_roots(lisp):
    (root,) = solutions(lisp, '"sqrt(x) + x^3 - 1.5"')
    assert float(root) ** 0.5 + float(root) ** 3 == pytest.approx(1.5)
    assert len(solutions(lisp, '"x^5 - x - 1.0"')) == 5


@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        ('"x + y = 3" "x + y = 4"', "()"),
        ('"x + y = 3" "2*x + 2*y = 6"', "(((x (- 3 y)) (y y)))"),
        ('"a*x = 1" "x + y"', "(((x (/ 1 a)) (y (/ -1 a))))"),
        ('"x^2 + y^2 = 2" "x*y = 1"', "(((x -1) (y -1)) ((x 1) (y 1)))"),
        ('"1/x + 1/y = 1" "x = y"', "(((x 2) (y 2)))"),
        ('"x^2 = 2" "x*y = sqrt(2)"', "(((x (- (sqrt 2))) (y -1)) ((x (sqrt 2)) (y 1)))"),
        ('"x*y = 1"', "(((x (/ 1 y)) (y y)))"),
        ('"exp(x) + y = 3" "y^2 = 4"', "(((x 0) (y 2)) ((x (log 5)) (y -2)))"),
        ('"sqrt(x) + sqrt(y) = 5" "sqrt(x) - sqrt(y) = 1"', "(((x 9) (y 4)))"),
        ('"(1 - x)*exp(x*y)" "(y - 2*x)*exp(-x^2)"', "(((x 1) (y 2)))"),
        ('"x^2*(sin(a)^2 + cos(a)^2) + y = 1" "x^2 + y = 2"', "()"),
        ('"x*y" "y*(y - 2)"', "(((x 0) (y 2)) ((x x) (y 0)))"),
        ('"x^2*(sin(a)^2 + cos(a)^2 - 1) + y = 1" "x = y"', "(((x 1) (y 1)))"),
        ('"sin(x) = y" "y"', "(((x (* pi n)) (y 0)))"),
        ('"x = y" "y^5 = y + 1"', "(((= (- x y) 0) (= (- (expt y 5) y 1) 0)))"),
    ],
)
def test_systems(lisp, equations, expected):
    assert lisp(f"(solve '({equations}) '(x y))") == expected


def test_every_solution_of_a_system_satisfies_it(lisp):
    lisp('(define system \'("x + y + z" "x*y + y*z + x*z" "x*y*z - 1"))')
    residues = "(map (lambda (e) (expand (subst e s))) system)"
    found = lisp(f"(map (lambda (s) {residues}) (solve system '(x y z)))")
    assert found == "(" + " ".join(["(0 0 0)"] * 6) + ")"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("(solve 'x 3)", "expected a variable"),
        ("(solve '(x) '(x x))", "distinct unknowns"),
        ("(solve '(< x 1) 'x)", "inequality"),
    ],
)
def test_bad_input(lisp, call, cause):
    assert cause in lisp.error(call)


def test_real_roots_of_negative_numbers(lisp):
    assert lisp("(solve '(= (root x 5) -2) 'x)") == "(-32)"
    assert lisp("(solve '(= (+ (cbrt x) (cbrt (- x 7))) -3) 'x)") == "(-1)"


@pytest.mark.parametrize(
    ("equation", "count"),
    [
        ("sin(2*x)/cos(x)", 3),
        ("sin(5*x) - sin(2*x)", 11),
        ("tan(3*x) - tan(x)", 3),
        ("cos(3*x) - sin(x)", 8),
        ("sin(x) + sin(2*x) + sin(3*x)", 7),
        ("sqrt(1 - cos(x)) - sin(x)", 2),
        ("log(sin(x)) - log(cos(x))", 1),
        ("2*cos(x)^2 + 3*sin(x) - 3", 4),
        ("sin(x)/x", 2),
        ("sqrt(x - 1)*cos(x)", 2),
        ("sin(x^2)", 11),
    ],
)
def test_families_hold_for_every_integer_and_miss_nothing(lisp, capsys, equation, count):
    """COUNT is the number of roots from -4 to 4, counted from the textbook's formulas."""
    families = solutions(lisp, f'"{equation}"')
    assert capsys.readouterr().err == "solve: n is any integer\n"
    written = lisp(f'(parse "{equation}")')
    roots = {round(float(evaluate(f, {"n": n})), 9) for f in families for n in range(-12, 13)}
    assert all(abs(evaluate(written, {"x": root})) < 1e-4 for root in roots)
    assert sum(-4 <= root <= 4 for root in roots) == count


@pytest.mark.parametrize(
    ("facts", "call", "expected"),
    [
        ("(> x 0)", "solve '(= (expt x 3) x) 'x", "(1)"),
        ("(integer x)", 'solve "2x^2 - 3x + 1" \'x', "(1)"),
        ("(< 0 x 7)", 'solve "2 sin x = 1" \'x', "((/ pi 6) (* 5/6 pi) (* 13/6 pi))"),
        ("(> a 0)", 'solve "x^2 = a^2" \'x', "((- a) a)"),
        ("(> a 1)", 'solve "sin x = a" \'x', "()"),
        ("(< a 0)", 'solve "sqrt(x) = a" \'x', "()"),
        ("(> x y)", """solve '("x + y = 3" "x*y = 2") '(x y)""", "(((x 2) (y 1)))"),
        ("(> x 0)", 'solve-inequality "abs(x) < 2" \'x', "((open 0 2))"),
        ("(< a 0)", 'solve-inequality "a x > 1" \'x', "((open -inf.0 (/ 1 a)))"),
        ("(>= x 0)", 'solve "x^3 = x" \'x', "(0 1)"),
        ("(!= x 0)", 'solve "x^3 = x" \'x', "(-1 1)"),
        ("(> a 0)", "solve '(= (lambert-w x) a) 'x", "((* a (exp a)))"),
    ],
)
def test_assumptions_are_heeded(lisp, facts, call, expected):
    assert lisp(f"(assuming '({facts}) ({call}))") == expected


def test_a_sine_and_a_cosine_become_one_sine(lisp):
    found = lisp("""(map infix (solve "sin(x) + cos(x) = sqrt(6)/2" 'x))""")
    assert found == '("2*pi*n + pi/12" "2*pi*n + (5/12)*pi")'


def test_three_real_roots_of_a_cubic_in_a_sine(lisp):
    found = solutions(lisp, '"4 sin(x)^3 - sin(x)^2 - 3 sin(x) + 1/2"')
    sines = sorted(float(lisp(f"(numeric (subst '(sin {root}) '((n 1))))")) for root in found)
    assert sines[::2] == pytest.approx(sorted(map(float, mpmath.polyroots([4, -1, -3, 0.5]))))
    assert "acos" not in "".join(found)
