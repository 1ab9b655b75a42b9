"""Gcds, remainder sequences and resultants: the methods against each other and against SymPy."""

from random import Random

import pytest
import sympy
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
    cofactors,
    content,
    discriminant,
    divide,
    extended_gcd,
    gcd,
    lcm,
    primitive_part,
    pseudo_divide,
    remainder_sequence,
    resultant,
)
from tests.random_polynomials import polys, random_poly, to_sympy

x, y, z, t = map(Poly.variable, "xyzt")
METHODS = [None, "subresultant", "heuristic", "hensel"]


@pytest.mark.parametrize("variables", ["x", "xy", "xyz"])
@pytest.mark.parametrize("domain", [ZZ, QQ, IntegersMod(2), IntegersMod(32003)], ids=str)
@settings(max_examples=10)
@given(st.data())
def test_every_method_gives_sympys_gcd(variables, domain, data):
    common, a, b = [data.draw(polys(variables, 5 - len(variables), 4, 9, domain)) for _ in "abc"]
    a, b = a * common, b * common
    expected = to_sympy(a).gcd(to_sympy(b))
    expected = expected.monic() if domain.is_field else expected * (1 if expected.LC > 0 else -1)
    for method in METHODS:
        assert to_sympy(gcd(a, b, method)) == expected, method
    g, u, v = cofactors(a, b)
    assert (to_sympy(g), g * u, g * v) == (expected, a, b)


@pytest.mark.parametrize("domain", [ZZ, IntegersMod(2**31 - 1)], ids=str)
@pytest.mark.parametrize("seed", range(3))
def test_sparse_gcd_in_many_variables(domain, seed):
    rng = Random(seed)
    common, a, b = [random_poly(rng, "abcdefgh", 4, 8, 40, domain) for _ in "abc"]
    assert gcd(common * a, common * b) == common.primitive()[1]
    assert gcd(common**2 * a, common**2 * b) == common.primitive()[1] ** 2
    assert gcd(a, b) == 1


def test_lifting_when_neither_cofactor_is_coprime_to_the_gcd():
    f, g = x**2 * y + y**2 + 3, x**2 + x * y**2 + 2
    assert gcd(f * f * g, f * g * g, "hensel") == f * g
    assert gcd((x + 1) ** 2 * (x + 2), (x + 1) * (x + 2) ** 2, "hensel") == (x + 1) * (x + 2)


def test_lifting_when_the_field_has_no_good_point():
    common = ((y**2 + y) * x**2 + x + (x**2 + x) * y**2 * (y + 1) + y).with_domain(IntegersMod(2))
    assert gcd(common * (x * y + 1), common * (x + y), "hensel") == common


def test_the_heuristic_survives_values_with_a_large_fixed_divisor():
    a = Poly.product([x - k for k in range(30)])
    b = Poly.product([x + k for k in range(1, 31)])
    assert gcd(a * (3 * x + 1), b * (3 * x + 1), "heuristic") == 3 * x + 1


def test_the_half_gcd_agrees_with_euclid(monkeypatch):
    rng = Random(4)
    common, a, b = [random_poly(rng, "x", n, 3 * n, 8, IntegersMod(3)) for n in (40, 400, 390)]
    expected = gcd(common * a, common * b)
    monkeypatch.setattr("algebra._dense.prime_field.HALF_GCD_DEGREE", 50)
    assert gcd(common * a, common * b) == expected == (common * gcd(a, b)).monic()


@pytest.mark.parametrize("method", [None, "subresultant", "hensel"])
@pytest.mark.parametrize("domain", [NumberField(t**5 - t - 1), RationalFunctions("t")], ids=str)
def test_gcd_over_other_fields(method, domain):
    for common in (3 * x**3 + t * x - 10**40 * t**2, t * x**2 * y**2 + y + t**2):
        common = common.with_domain(domain)
        assert gcd(common * (x + t * y), common * (x * t - 1), method) == common.monic()
        assert gcd(common * (x + t), common * (x * t - 1), method) == common.monic()


def test_zero_constants_and_giants():
    zero = x * 0
    assert cofactors(zero, zero) == (0, 0, 0)
    assert cofactors(zero, -2 * x) == (2 * x, 0, -1)
    assert gcd(6 * x + 4, zero + 10) == 2
    assert lcm(2 * x * y, -3 * x**2) == 6 * x**2 * y
    assert lcm(x, zero) == 0
    assert gcd(2 * x**10**12 - 2, 4 * x**1000005 - 4) == 2 * x**5 - 2
    assert gcd(x**10**12 + x + 1, x**2 + x + 3) == 1
    giant = x**100000 * y**70001 + x + 1
    assert gcd(giant * (x + y), giant * (x - y)) == giant


def test_content():
    p = -6 * x**2 * y - 4 * y**2
    assert (content(p, "x"), primitive_part(p, "x")) == (2 * y, -3 * x**2 - 2 * y)
    assert content(p / 5, "x") == 2 * y / 5


@settings(max_examples=40)
@given(polys("yx", 3, 4), polys("yx", 2, 3))
def test_division_and_bezout_with_a_parameter(a, b):
    quotient, remainder = divide(a, b, "x")
    assert not quotient * b + remainder - a
    assert remainder.degree("x") < b.degree("x")
    quotient, remainder = pseudo_divide(a, b, "x")
    assert quotient * b + remainder == a * b.leading("x") ** max(
        a.degree("x") - b.degree("x") + 1, 0
    )
    g, s, u = extended_gcd(a, b, "x")
    assert not s * a + u * b - g
    assert g.leading("x") == 1
    assert g.degree("x") == gcd(a, b).degree("x")
    assert s.degree("x") < max(b.degree("x") - g.degree("x"), 1)


@settings(max_examples=40)
@given(polys("xy", 5, 5), polys("xy", 4, 4))
def test_subresultants_agree_with_sympy(a, b):
    expected = to_sympy(a).subresultants(to_sympy(b))
    assert list(map(to_sympy, remainder_sequence(a, b, "x", "subresultant"))) == expected


@settings(max_examples=40)
@given(polys("x", 7, 6), polys("x", 6, 5))
def test_the_sequences_differ_only_by_constants(a, b):
    kinds = ["euclid", "pseudo", "primitive", "subresultant"]
    sequences = {tuple(f.monic() for f in remainder_sequence(a, b, "x", kind)) for kind in kinds}
    assert len(sequences) == 1


def sylvester_determinant(a, b):
    m, n = a.degree("x"), b.degree("x")
    rows = [
        [
            to_sympy(f.coefficient("x", degree + shift - j)) if j >= shift else to_sympy(f * 0)
            for j in range(m + n)
        ]
        for f, degree, count in ((a, m, n), (b, n, m))
        for shift in range(count)
    ]
    ring = to_sympy(a).ring
    return sympy.polys.matrices.DomainMatrix(rows, (m + n, m + n), ring.to_domain()).det()


@pytest.mark.parametrize("variables", ["x", "yx", "xyz"])
@pytest.mark.parametrize("domain", [ZZ, QQ, IntegersMod(3)], ids=str)
@settings(max_examples=10)
@given(st.data())
def test_the_resultant_is_sylvesters_determinant(variables, domain, data):
    a, b = [data.draw(polys(variables, 6 - len(variables), 4, 9, domain)) for _ in "ab"]
    assert to_sympy(resultant(a, b, "x")) == sylvester_determinant(a, b)


def test_discriminants():
    assert discriminant(x**3 + y * x + z, "x") == -4 * y**3 - 27 * z**2
    assert discriminant(5 * x + 1, "x") == 1
    cubic = 2 * x**3 + x + 1  # its derivative loses its leading term modulo 3
    for domain in (
        IntegersMod(3),
        IntegersMod(2, 3),
        NumberField(t**2 + 1),
        RationalFunctions("t"),
    ):
        expected = discriminant(cubic, "x").with_domain(domain)
        assert discriminant(cubic.with_domain(domain), "x") == expected


@pytest.mark.parametrize(
    ("action", "error", "words"),
    [
        (lambda: gcd(x, y, "guess"), DomainError, "guess is not a method"),
        (lambda: gcd(x, 3), DomainError, "expected a polynomial"),
        (lambda: gcd(x.with_domain(IntegersMod(2, 3)), x + 1), DomainError, "prime modulus"),
        (lambda: remainder_sequence(x, x, "x", "odd"), DomainError, "odd is no kind"),
        (lambda: divide(x, x * 0, "x"), DivisionError, "by zero"),
        (lambda: pseudo_divide(x, x * 0, "x"), DivisionError, "by zero"),
    ],
)
def test_bad_input_names_its_cause(action, error, words):
    with pytest.raises(error, match=words):
        action()
