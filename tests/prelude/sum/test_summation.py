"""Sums and products, against adding and multiplying their terms with mpmath."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests import oracle

mp = oracle.mp


def found(lisp, e, a, b, command="summation", facts=""):
    return lisp(f'(assuming \'({facts}) ({command} "{e}" \'k "{a}" "{b}"))')


def term_of(lisp, e, **values):
    tree = oracle.read(lisp(f'(parse "{e}")'))
    return lambda k: oracle.evaluate(tree, {"k": mp.mpf(k), **values})


def series(term, start):
    """Extrapolated from 120 terms, taken in pairs so that their signs do not alternate."""
    partial = [0]
    for k in range(start, start + 120, 2):
        partial.append(partial[-1] + term(k) + term(k + 1))
    is_settled = abs(partial[-1] - partial[-2]) < 1e-16
    return partial[-1] if is_settled else mp.richardson(partial[:40])[0]


def check_finite(lisp, e, a, command="summation", combine=mp.fsum):
    formula = found(lisp, e, a, "n", command, '"n > 1"')
    assert command not in formula
    for n in (3, 4, 9):
        values = {"n": mp.mpf(n), "x": mp.mpf("0.7")}
        expected = combine(map(term_of(lisp, e, **values), range(a, n + 1)))
        assert mp.almosteq(oracle.evaluate(formula, values), expected, 1e-12, 1e-12), formula


@pytest.mark.parametrize(
    "e",
    [
        *["k^5", "k^2 x^k", "1/(k(k + 3))", "1/(3k - 1)^2", "(-1)^k/k", "k/(k + 1)!"],
        *["k cos(x k)", "sin(k)^2", "harmonic(k)^2", "ln(k + 2)", "1/(sqrt(k + 2) + sqrt(k))"],
        *["binomial(n, k)^2", "binomial(n, k) x^k k", "binomial(n + k, 2k)", "binomial(n, 3k)"],
        *["(-1)^k binomial(n, k)/k", "binomial(n, k)/(k + 2)", "1/(k^2 + 1)"],
        *["harmonic(k)/k", "k harmonic(k + 1)/(k + 3)", "k cosh(x k)"],
        *["(-1)^k binomial(n, k)^2", "(n - k)(n - k)!"],
    ],
)
def test_finite_sums(lisp, e):
    check_finite(lisp, e, 1)


@pytest.mark.parametrize(
    ("e", "a", "b"),
    [
        ("(-1)^k binomial(n, k) binomial(k, 10)", "0", "n"),
        ("binomial(n, k - 11) 2^k", "0", "n"),
        ("binomial(2n, k - 10)", "0", "n"),
        ("binomial(n, 2k + 1) (-1)^k", "9", "2n"),
        ("cos(22 pi k/n)", "1", "n"),
        ("binomial(2n, k)", "n", "2n"),
        ("1/(2n - k + 1)", "9", "n"),
        ("binomial(n - 8, n - 1) k", "2", "n + 2"),
    ],
)
def test_a_formula_holds_where_its_first_values_say_nothing(lisp, e, a, b):
    formula = found(lisp, e, a, b)
    if formula.startswith("(summation"):
        assert e in ("binomial(2n, k - 10)", "binomial(n, 2k + 1) (-1)^k")
        return
    for n in (9, 10, 11, 12, 20):
        term = term_of(lisp, e, n=mp.mpf(n))
        low, high = (int(lisp(f'(subst "{end}" \'((n {n})))')) for end in (a, b))
        value = oracle.evaluate(lisp(f"(subst '{formula} '((n {n})))"))
        assert mp.almosteq(value, mp.fsum(map(term, range(low, high + 1))), 1e-12, 1e-12), formula


@pytest.mark.parametrize(
    "e", ["2k - 1", "x + k", "3^k/(k + 1)", "(k^2 + 2k)/(k + 1)^2", "sqrt(k)", "n + 1 - k"]
)
def test_finite_products(lisp, e):
    check_finite(lisp, e, 1, "product-of", mp.fprod)


@settings(max_examples=12, phases=[Phase.generate])
@given(
    st.lists(st.integers(-3, 3), min_size=2, max_size=3).filter(any),
    st.sampled_from(["1", "(-1)^k", "3^-k", "(-2/5)^k", "2^k/k!", "1/(2k)!"]),
    st.sampled_from(["(k + 1)(k + 2)(k + 3)(k + 4)", "(2k + 1)(k + 1)^2 (k + 2)"]),
    st.integers(0, 3),
)
def test_random_series(lisp, coefficients, growth, below, start):
    above = " + ".join(f"({c}) k^{i}" for i, c in enumerate(coefficients))
    e = f"({above}) * ({growth}) / ({below})"
    value = found(lisp, e, start, "inf")
    assert "summation" not in value or "!" in growth
    if "summation" not in value:
        expected = series(term_of(lisp, e), start)
        assert mp.almosteq(oracle.evaluate(value), expected, 1e-8, 1e-10), value


@pytest.mark.parametrize(
    "e",
    [
        *["k^3/k!", "1/(k^2 + k + 1)", "(-1)^k/(3k + 1)", "1/binomial(2k, k)", "sin(k)/2^k"],
        *["harmonic(k)/3^k", "binomial(2k, k)/(k 9^k)", "(-1)^k/((2k + 1) k!)"],
        *["1/(2^k sqrt(k))", "1/(4k + 1)^2", "1/(4k + 3)^2", "1/(3k + 1)^2", "1/(k(5k + 1))"],
        *[
            "(-1)^k binomial(2k, k)/(16^k (2k + 1))",
            "(-1)^k/((2k + 1)(2k + 1)!)",
            "1/(k^3 + k + 1)",
        ],
    ],
)
def test_series(lisp, e):
    expected = series(term_of(lisp, e), 1)
    assert mp.almosteq(oracle.evaluate(found(lisp, e, 1, "inf")), expected, 1e-10)


@pytest.mark.parametrize(
    ("e", "a", "b", "value"),
    [
        ("k", 5, 1, "0"),
        ("k", 1, "10^9", "500000000500000000"),
        ("0.5^k", 0, "inf", "2.0"),
        ("2^-|k|", "-inf", "inf", "3"),
        ("1/k^(3/2)", 1, "inf", "(zeta 3/2)"),
        ("sin(pi k/2)/k", 1, "inf", "(/ pi 4)"),
        ("-1/sqrt(k)", 1, "inf", "-inf.0"),
        ("(1 + (-1)^k)/k", 1, "inf", "+inf.0"),
        ("(-3)^k/k", 1, "inf", "undefined"),
        ("(-1)^k binomial(n, k)", 0, "n", "(piecewise (1 (= n 0)) (0 else))"),
        ("sin(7k)/k", 1, "inf", "(- (* 3/2 pi) 7/2)"),
        ("1/(k k!)", 1, "inf", "(- (Ei 1) euler-gamma)"),
        ("1/(cos k - 2)", 1, "inf", "-inf.0"),
        ("k^2", 1, "n", "(/ (* n (+ n 1) (+ (* 2 n) 1)) 6)"),
        ("summation(j, j, 1, k)", 1, "n", "(/ (* n (+ n 1) (+ n 2)) 6)"),
        ("summation(j, j, k, 3)", 1, "n", "(summation (summation j j k 3) k 1 n)"),
        ("1/k!", 1, 2500, "(summation (/ 1 (factorial k)) k 1 2500)"),
        ("binomial(k, 2k) k! 5^k", 0, "inf", "1"),
        ("k^k", 1, "n", "(summation (expt k k) k 1 n)"),
        ("(-1)^k/sqrt(k)", 1, "inf", "(* (- (sqrt 2) 1) (zeta 1/2))"),
        ("1/(2k + 1)^(3/2)", 0, "inf", "(- (zeta 3/2) (/ (* (sqrt 2) (zeta 3/2)) 4))"),
        ("harmonic(k)/k^3", 1, "inf", "(/ (expt pi 4) 72)"),
        ("cos(k)/k", 1, "inf", "(- (log (* 2 (sin 1/2))))"),
        ("k^2", "-inf", "inf", "+inf.0"),
        ("binomial(-1/2, k)", 0, "inf", "(/ (sqrt 2) 2)"),
        ("(-1)^k binomial(-1/2, k)", 0, "inf", "+inf.0"),
    ],
)
def test_values(lisp, e, a, b, value):
    assert found(lisp, e, a, b) == value


@pytest.mark.parametrize("e", ["1/(k^4 + 1)", "k^2/(k^4 - k^2 + 3)"])
def test_a_real_series_has_a_real_form(lisp, e):
    value = found(lisp, e, 1, "inf")
    assert "+i" not in value and "gamma" not in value
    assert mp.almosteq(oracle.evaluate(value), mp.nsum(term_of(lisp, e), [1, mp.inf]), 1e-10)


@pytest.mark.parametrize(
    "e", ["1 + 1/k^2", "1 + 1/k^3", "1 + 1/k^4", "1 - x^2/k^2", "9k^2/(9k^2 - 1)"]
)
def test_infinite_products(lisp, e):
    value, x = found(lisp, e, 2, "inf", "product-of"), mp.mpf("0.7")
    assert "gamma" not in value
    expected = mp.nprod(term_of(lisp, e, x=x), [2, mp.inf])
    assert mp.almosteq(oracle.evaluate(value, {"x": x}), expected, 1e-10)


def test_a_product_with_a_factor_zero(lisp):
    assert found(lisp, "k - 3", 1, "inf", "product-of") == "0"
    assert found(lisp, "(k - 3) 2^k", 1, "inf", "product-of") == "0"
    formula = found(lisp, "12 - k", 9, "n", "product-of")
    assert [lisp(f"(subst '{formula} '((n {n})))") for n in (11, 12, 20)] == ["6", "0", "0"]


def test_partial_products_are_a_sequence(lisp):
    assert found(lisp, "-1", 1, "inf", "product-of") == "undefined"
    assert found(lisp, "(-1)^(k(k + 1))", 1, "inf", "product-of") != "undefined"


def test_a_sign_may_alternate_at_an_unknown_step(lisp):
    assert lisp("""(assuming '((integer n)) (convergence "(-1)^(n k)/k^2" 'k))""") == "converges"


@pytest.mark.parametrize("call", ["summation 'K 'k 1 3", "convergence 'K 'k", "series 'K 'k 0 1"])
def test_a_capital_for_the_index_gets_a_note(lisp, capsys, call):
    lisp(f"({call})")
    assert "k does not occur" in capsys.readouterr().err


def test_a_parameter_that_decides_convergence_must_be_assumed(fresh, capsys):
    assert found(fresh, "x^k", 0, "inf") == "(summation (expt x k) k 0 +inf.0)"
    assert "(< (abs x) 1)" in capsys.readouterr().err
    assert found(fresh, "x^k", 0, "inf", facts='"|x| < 1"') == "(/ 1 (- 1 x))"
    assert found(fresh, "x^k", 0, "inf", facts='"x > 1"') == "+inf.0"


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("(summation \"1/(k - 7)^2\" 'k 1 'inf)", "no value at k = 7"),
        ("(summation \"1/ln(k)^2\" 'k 1 'inf)", "no value at k = 1"),
        ("(summation \"1/(sqrt(k) - 5)\" 'k 1 'inf)", "no value at k = 25"),
        ("(summation \"2^k/(5 - k)!\" 'k 0 'inf)", "no value at k = 6"),
        ("(summation 'k 'k 1/2 3)", "whole number"),
        ("(summation 'k 'k 1 \"x < 1\")", "whole number"),
        ("(riemann-sum 'x 'x 0 1 0)", "whole number of strips"),
    ],
)
def test_bad_input(lisp, form, message):
    assert message in lisp.error(form)


@pytest.mark.parametrize(
    ("outcome", "terms"),
    [
        ("converges", ["k!/k^k", "(k/(k + 1))^(k^2)", "1/(k ln(k)^2)", "1 - cos(1/k)"]),
        ("converges", ["(-1)^k/ln(k)", "cos(k)/sqrt(k)", "binomial(2k, k)/(k 4^k)"]),
        ("diverges", ["ln(k)/k", "sin(1/k)", "sin(k)^2/k", "1/k^(1 + 1/k)", "(-1)^k k/(k + 1)"]),
        ("converges", ["0", "1/(k^2 + cos k)", "floor(k/2)/k^3", "1/(k ln(k) ln(ln(k))^2)"]),
        ("diverges", ["1/(k + sin k)", "1/(2 + sin k)", "1/(k ln(k) ln(ln(k)))"]),
        ("converges", ["binomial(5, k) 3^k", "binomial(20, k) 3^k ln(k)"]),
        ("unknown", ["tan(k)", "(-1)^k/(sqrt(k) + (-1)^k)"]),
        ("converges", ["sin(k)/k + (-1)^k/k^2", "(-1)^k sin(k)/sqrt(k)", "1/(gamma(1/2 - k) k!)"]),
        ("diverges", ["k!", "(-1)^k 4^k/binomial(2k, k)", "(-1)^k/(gamma(1/2 - k) k!)"]),
    ],
)
def test_convergence(lisp, outcome, terms):
    assert [lisp(f'(convergence "{e}" \'k)') for e in terms] == [outcome] * len(terms)


def test_the_limit_of_a_riemann_sum(lisp):
    assert lisp("""(limit "summation(k^2/n^3, k, 1, n)" 'n 'inf)""") == "1/3"
    assert lisp("""(limit "summation(1/(n + k), k, 1, n)" 'n 'inf)""") == "(log 2)"
    assert "Closed form" in lisp.output("""(explain '(limit "summation(k/n^2, k, 1, n)" n inf))""")


def test_the_working_of_a_double_sum_starts_inside(lisp):
    working = lisp.output("""(explain '(summation "summation(j, j, 1, k)" k 1 n))""")
    assert "1. Inner sum" in working and "Zeilberger" not in working


@pytest.mark.parametrize(
    ("term", "words"),
    [
        ("1/k", ["non-convergent", "It doesn’t converge", "no", "diverges, by the integral test"]),
        ("1/k^2", ["yes", "converges; the divergence test says nothing"]),
        ("(-1)^k/k", ["converges but does not converge absolutely", "conditionally convergent"]),
    ],
)
def test_convergence_in_a_students_words(lisp, term, words):
    for answer in words:
        assert lisp(f"""(check-answer '(convergence "{term}" k) "{answer}")""") == "(correct)"
        assert "incorrect" in lisp(
            f"""(check-answer '(convergence "{"2^-k" if term == "1/k" else "k"}" k) "{answer}")"""
        )


def test_a_hedged_or_too_strong_verdict_is_not_correct(lisp):
    call = """(check-answer '(convergence "(-1)^k/k" k) "{}")""".format
    assert "incorrect" in lisp(call("converges unconditionally"))
    assert "expected converges" in lisp.error(call("not sure if it converges"))
