"""Shapes that make a problem smaller: a monomial factor, or exponents with a common divisor.

>>> x, y = Poly.generators("xy")
>>> monomial, rest = split_monomial(x**7 * y + x * y**3)
>>> print(monomial, "|", deflated(rest, strides(rest)))
x*y | x + y
"""

from collections.abc import Hashable, Sequence
from math import gcd

from algebra._poly.packing import columns, common_monomial
from algebra._poly.poly import Poly


def split_monomial(poly: Poly) -> tuple[Poly, Poly]:
    """The greatest monic monomial that divides a nonzero polynomial, and the quotient."""
    low = common_monomial(poly._packed, len(poly.variables), poly._width)
    monomial = poly._like({low: poly.domain.convert(1)})
    return monomial, poly._like({m - low: c for m, c in poly._packed.items()}) if low else poly


def strides(*polys: Poly) -> list[int]:
    """For each variable of some unified polynomials, the gcd of its exponents (1 if unused)."""
    monomials = [m for poly in polys for m in poly._packed]
    exponents = columns(monomials, len(polys[0].variables), polys[0]._width)
    return [gcd(*column) or 1 for column in exponents]


def deflated(poly: Poly, steps: Sequence[int]) -> Poly:
    """Each exponent divided by its variable's step."""
    terms = {tuple([e // k for e, k in zip(es, steps)]): c for es, c in poly.terms()}
    return Poly(terms, poly.variables, poly.domain)


def inflated(poly: Poly, steps: Sequence[int]) -> Poly:
    """Each exponent multiplied by its variable's step."""
    terms = {tuple([e * k for e, k in zip(es, steps)]): c for es, c in poly.terms()}
    return Poly(terms, poly.variables, poly.domain)


def led_by(poly: Poly, x: Hashable) -> Poly:
    """The polynomial in only the variables that it uses, with x first."""
    return poly.with_variables([x, *[v for v in poly.used_variables() if v != x]])
