from unittest.mock import patch

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from algebra import DomainError, IntegersMod, Poly, groebner, normal_form

x, y, z = Poly.generators("xyz")
exponents = st.tuples(*[st.integers(0, 2)] * 3).filter(lambda powers: sum(powers) <= 3)
polynomials = st.dictionaries(exponents, st.integers(-4, 4), min_size=1, max_size=3)


@settings(max_examples=80, deadline=None, derandomize=True, database=None)
@given(
    st.lists(polynomials, min_size=1, max_size=3),
    st.sampled_from(["lex", "grlex", "grevlex"]),
    st.sampled_from([0, 0, 2, 101]),
)
def test_bases_agree_with_sympy(tables, order, prime):
    ring = sympy.ring("x,y,z", sympy.GF(prime) if prime else sympy.QQ, order)[0]
    generators = [p for table in tables if (p := ring.from_dict(table))]
    expected = sympy.polys.groebnertools.groebner(generators, ring) if generators else []
    domain = IntegersMod(prime) if prime else None
    polynomials = [Poly(table, "xyz", domain) for table in tables]
    found = groebner(polynomials, "xyz", order)
    with patch("algebra._groebner.basis._TRIAL", 0):  # by way of a graded basis
        assert groebner(polynomials, "xyz", order) == found
    assert [ring.from_dict(dict(p.terms())).monic() for p in found] == expected


def test_members_are_primitive_over_the_integers():
    assert groebner([x / 2 - y / 3, y**2 * 4 - 6], "xy") == [3 * x - 2 * y, 2 * y**2 - 3]


def test_parameters_join_the_coefficients():
    assert groebner([z * x - 1, x * y - 1], "xy") == [z * x - 1, y - z]


def test_exponents_outgrow_their_fields_safely():
    assert groebner([x - y**1500, x**3 - z], "xyz") == [x - y**1500, y**4500 - z]


def test_a_lex_basis_of_a_curve_and_some_points_does_not_swell():
    system = [3 * x**2 * y**2 + z**3 + 3 * z**2, x * y + 3 * y**3 + 4 * y * z**3]
    system.append(3 * x**2 * y**3 + 4 * x * z)
    basis = groebner(system, "xyz")
    assert basis[-1].used_variables() == ("z",)
    assert groebner(basis, "xyz") == basis
    assert not any(normal_form(p, basis, "xyz") for p in system)
    assert not any(normal_form(p, system, "xyz", "grevlex") for p in basis)


def test_normal_forms():
    circle = [2 * x**2 + y**2 - 1]
    assert normal_form(x**4 / 3, circle, "xy") == (1 - y**2) ** 2 / 12
    assert normal_form(x + 1, [], "xy") == x + 1
    assert normal_form(x + 1, [x, x - 1], "x") == 0


def test_bad_arguments():
    with pytest.raises(DomainError, match="order"):
        groebner([x], "x", "alphabetical")
    with pytest.raises(DomainError, match="prime"):
        groebner([x.with_domain(IntegersMod(3, 2))], "x")
