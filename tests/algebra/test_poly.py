"""Polynomial arithmetic, domains and refusals."""

import pickle
from fractions import Fraction
from math import comb
from random import Random

import pytest
from gmpy2 import mpq
from hypothesis import given, settings
from hypothesis import strategies as st

from algebra import (
    QQ,
    ZZ,
    DivisionError,
    DomainError,
    IntegersMod,
    NumberField,
    Poly,
    RationalFunctions,
    TooLargeError,
)
from tests.random_polynomials import polys, random_poly, to_sympy

x, y, z, t = map(Poly.variable, "xyzt")
DOMAINS = [ZZ, QQ, IntegersMod(2), IntegersMod(7), IntegersMod(2**89 - 1)]


@pytest.mark.parametrize("domain", DOMAINS, ids=str)
@settings(max_examples=15)
@given(st.data())
def test_arithmetic_agrees_with_sympy(domain, data):
    a, b = [
        data.draw(polys(degree=data.draw(st.sampled_from([2, 127])), domain=domain)) for _ in "ab"
    ]
    p, q = to_sympy(a), to_sympy(b)
    assert to_sympy(a + b) == p + q
    assert to_sympy(a - b) == p - q
    assert to_sympy(a * b) == p * q
    assert to_sympy(a**3) == p * p * p
    assert to_sympy(a.derivative("y")) == p.ring.from_dict(p.diff(p.ring.gens[1]))
    assert a * b / b == a


@pytest.mark.parametrize("domain", [ZZ, QQ, IntegersMod(101)], ids=str)
@pytest.mark.parametrize(
    ("variables", "degree", "bits"),
    [("x", 100, 3), ("x", 200, 90), ("xy", 9, 28), ("xyz", 4, 70), ("xyzuv", 100, 8)],
)
def test_large_products_and_quotients(domain, variables, degree, bits):
    rng = Random(degree)
    a, b = [random_poly(rng, variables, degree, 70, bits, domain) for _ in "ab"]
    if domain is QQ:
        a /= 6
    product = a * b
    assert to_sympy(product) == to_sympy(a) * to_sympy(b)
    assert product / b == a
    assert (product + b - b.leading("x") * 2).exact_quotient(b) is None


def test_a_quotient_with_larger_coefficients_than_the_dividend():
    assert (x**5 - 1) ** 150 / (x - 1) ** 150 == (x**4 + x**3 + x**2 + x + 1) ** 150


@settings(max_examples=40)
@given(polys(), polys(terms=3))
def test_division_with_remainder(a, b):
    quotient, remainder = divmod(a, b)
    assert quotient * b + remainder == a
    lead = b.terms()[0][0]
    assert not any(all(map(int.__ge__, exponents, lead)) for exponents, _ in remainder.terms())


@pytest.mark.parametrize(
    "base",
    [x + 2 * y - 3 * z + 1, x**2 + x + 1, x * y + x + y + 1, x**90 + y**70 * x + y + 2 * x * y + 1],
)
def test_each_way_to_a_power(base):
    assert base**9 == Poly.product([base] * 9)
    modular = base.with_domain(IntegersMod(3))
    assert modular**11 == Poly.product([modular] * 11)


def test_a_multinomial_power():
    power = (x + y + z + t) ** 20
    assert len(power) == comb(23, 3)
    assert power.evaluate(dict.fromkeys("xyzt", 1)) == 4**20


def test_exponents_outgrow_their_fields():
    assert (x**127 * y**127 * (x * y)).terms() == [((128, 128), 1)]
    assert (x ** (2**70) * y + 1).degree("x") == 2**70
    assert (x**100 * y) % (x - y**100) == y**10001


def test_sparse_giants():
    assert divmod(x**1000000 - 1, x**500000 - 1) == (x**500000 + 1, 0)
    assert (-x) ** (10**30 + 1) == -(x ** (10**30 + 1))
    assert (x + 1).with_domain(IntegersMod(7)) ** 7**30 == x**7**30 + 1


@settings(max_examples=40)
@given(polys(), polys("yz", 2, 3), st.fractions(-5, 5, max_denominator=4))
def test_substitution_commutes_with_evaluation(a, b, value):
    point = {"x": 2, "y": -3, "z": 5}
    moved = {"x": b.evaluate(point), "y": 2, "z": value}
    assert a.substitute({"x": b, "y": x, "z": value}).evaluate(point) == a.evaluate(moved)


def test_equality_and_hash_ignore_the_variable_list():
    p = x**2 * y - 3
    for q in (p.with_variables("zyx"), p.with_domain(QQ), p._with_width(32)):
        assert p == q
        assert hash(p) == hash(q)
    assert p != p.substitute({"x": y, "y": x})
    assert x - x + 3 == 3
    assert hash(x - x + 3) == hash(3)
    assert x.with_domain(IntegersMod(5)) != x.with_domain(IntegersMod(7))


def test_variables_are_any_hashable():
    a, b = Poly.generators([("sin", 1), None])
    assert ((a + b) ** 2).coefficient(("sin", 1), 1) == 2 * b


def test_rational_coefficients_are_canonical():
    (_, half), (_, whole) = (x * Fraction(1, 2) + Poly.constant(mpq(1, 3)) * 3).terms()
    assert (type(half), type(whole)) == (mpq, int)
    assert (x / 4 - mpq(1, 6)).primitive() == (mpq(1, 12), 3 * x - 2)


@pytest.mark.parametrize(
    "domain", [*DOMAINS, IntegersMod(3, 4), NumberField(t**2 + 1), RationalFunctions("t")], ids=str
)
def test_pickling(domain):
    p = ((x + t * y + 3) ** 2).with_domain(domain)
    copy = pickle.loads(pickle.dumps(p))
    assert (copy, copy.domain, hash(copy)) == (p, domain, hash(p))
    assert copy * p == p**2


def test_number_field_arithmetic():
    root = NumberField(t**3 - 2).generator
    assert root**3 == 2
    assert (1 / (root - 1)).as_poly() == t**2 + t + 1
    assert (1 - root) ** -2 * (root - 1) ** 2 == 1
    assert ((x - root) * (x**2 + root * x + root**2)).flatten() == x**3 - 2


def test_parameters():
    p = (t * x + y).with_domain(RationalFunctions("t")).monic()
    assert p.clear_denominators() == (t, t * x + y)
    joined = p + x.with_domain(RationalFunctions("y"))
    assert joined.domain == RationalFunctions("ty")
    assert joined.clear_denominators() == (t, 2 * t * x + y)


def test_text():
    assert str(-(x**2) * y + x / 2 - 1) == "-x^2*y + 1/2*x - 1"
    assert str(x * 0) == "0"
    assert str((x * (t + 1) - t).with_domain(NumberField(t**2 + 1))) == "(t + 1)*x - t"
    assert len(str(x * 10**5000)) == 5003


@pytest.mark.parametrize(
    ("action", "error", "words"),
    [
        (lambda: IntegersMod(6), DomainError, "6 is not prime"),
        (lambda: IntegersMod(5, 0), DomainError, "positive integer"),
        (lambda: NumberField(t**2 - 1), DomainError, "reducible"),
        (lambda: NumberField(t**2), DomainError, "reducible"),
        (lambda: NumberField(t * x + 1), DomainError, "one variable"),
        (lambda: Poly({(-1,): 1}, "x"), DomainError, "non-negative"),
        (lambda: Poly({(1,): 0.5}, "x"), DomainError, "exact rational"),
        (lambda: Poly({}, "xx"), DomainError, "twice"),
        (lambda: x**-1, DomainError, "non-negative"),
        (lambda: (x * y).with_variables("x"), DomainError, "depends on y"),
        (lambda: (x * y).evaluate({"x": 1}), DomainError, "no value is given for y"),
        (lambda: x.with_domain(RationalFunctions("t")).derivative("t"), DomainError, "no variable"),
        (lambda: x.with_domain(DOMAINS[2]) + x.with_domain(DOMAINS[3]), DomainError, "cannot mix"),
        (lambda: x / 0, DivisionError, "by zero"),
        (lambda: x / y, DivisionError, "remainder"),
        (lambda: x.with_domain(IntegersMod(3, 2)) / 6, DivisionError, "zero divisor"),
        (lambda: (x / 7).with_domain(IntegersMod(7)), DivisionError, "zero divisor"),
        (lambda: (x + 1) ** 10**9, TooLargeError, "too large"),
        (lambda: (x + y + z + t + 1) ** 10**4, TooLargeError, "too large"),
        (lambda: (x / 3) ** 10**12, TooLargeError, "too large"),
        (lambda: (x + 1).with_domain(IntegersMod(7)) ** 10**30, TooLargeError, "too large"),
        (lambda: (x**10**12).evaluate({"x": 2}), TooLargeError, "too large"),
        (lambda: IntegersMod(5, 10**12), TooLargeError, "too large"),
    ],
)
def test_bad_input_names_its_cause(action, error, words):
    with pytest.raises(error, match=words):
        action()


def test_growing_results_are_stopped(monkeypatch):
    monkeypatch.setattr("algebra._limits.MAX_TOTAL_BITS", 1 << 22)
    with pytest.raises(TooLargeError, match="quotient"):
        divmod(x**10**12, x - 2)
    a, b = [random_poly(Random(seed), "xyz", 1000, 200) for seed in (1, 2)]
    with pytest.raises(TooLargeError, match="product"):
        a * b
