"""Moving a polynomial to other variables or another domain.

>>> from algebra import IntegersMod, Poly
>>> x, y = Poly.generators("xy")
>>> print((x / 2 - y).with_variables("yx").with_domain(IntegersMod(5)))
4*y + 3*x
"""

from __future__ import annotations

import math
from collections.abc import Hashable
from functools import reduce
from operator import mul, or_
from typing import TYPE_CHECKING

import gmpy2
from gmpy2 import mpq

from algebra._domains.basic import QQ, ZZ, Domain, Element, Terms
from algebra._errors import DomainError
from algebra._poly.packing import repack, unpack

if TYPE_CHECKING:
    from algebra._poly.poly import Poly


def distinct(variables: tuple[Hashable, ...]) -> tuple[Hashable, ...]:
    if len(set(variables)) < len(variables):
        raise DomainError(f"a variable is listed twice in ({' '.join(map(str, variables))})")
    return variables


def rearranged(poly: Poly, variables: tuple[Hashable, ...]) -> Terms:
    """The terms of `poly`, packed for other variables."""
    count, width = len(poly.variables), poly._width
    places = {
        v: i
        for i, v in enumerate(
            reversed(distinct(variables + poly.domain._symbols)[: len(variables)])
        )
    }
    if variables[:count] == poly.variables:
        shift = (len(variables) - count) * width
        return {m << shift: c for m, c in poly._packed.items()}
    moves = []
    for index, bits in enumerate(unpack(reduce(or_, poly._packed, 0), count, width)):
        if bits:
            variable = poly.variables[index]
            if variable not in places:
                raise DomainError(f"the polynomial also depends on {variable}")
            moves.append(((count - 1 - index) * width, places[variable] * width))
    return repack(poly._packed, moves, width)


def converted(poly: Poly, domain: Domain) -> Poly:
    """`poly` over another domain, whose own symbols move into the coefficients."""
    source = poly.domain
    if (source is ZZ and domain is QQ) or source == domain:
        return poly._like(poly._packed, domain)
    if source._symbols:
        denominator, numerator = clear_denominators(flatten(poly))
        return numerator.with_domain(domain) / denominator
    if domain.modulus and source is ZZ:
        return poly._like(domain._clean(poly._packed), domain)
    absorbed = [v for v in poly.variables if v in domain._symbols]
    if not absorbed:
        terms = {m: domain.convert(c) for m, c in poly._packed.items()}
        return poly._like(domain._clean(terms), domain)
    kept = [v for v in poly.variables if v not in absorbed]
    from algebra._poly.poly import Poly  # whose methods import this module

    parts = poly.collect(kept)
    return Poly({e: domain._absorb(part) for e, part in parts.items()}, kept, domain)


def flatten(poly: Poly) -> Poly:
    """A polynomial over an algebraic extension, with the generator as one more variable."""
    base = getattr(poly.domain, "_base", None)
    if base is None:
        return poly
    from algebra._poly.poly import Poly

    terms = {
        (*exponents, power): c
        for exponents, number in poly.terms()
        for power, c in number.as_poly()._packed.items()
    }
    return Poly(terms, poly.variables + poly.domain._symbols, base)


def clear_denominators(poly: Poly) -> tuple[Element, Poly]:
    domain = poly.domain
    if domain is QQ:
        common = math.lcm(*[c.denominator for c in poly._packed.values()])
        if common == 1:
            return 1, poly._like(poly._packed, ZZ)
        return common, poly._like({m: int(c * common) for m, c in poly._packed.items()}, ZZ)
    if not hasattr(domain, "parameters"):
        return 1, poly
    from algebra._gcd.gcd import lcm  # gcd is built on Poly

    one = poly.constant(1, poly.variables + domain._symbols)
    denominator = one
    for other in dict.fromkeys([c.denominator for c in poly._packed.values()]):
        denominator = lcm(denominator, other)
    parts = [
        one * poly._like({m: 1}, ZZ) * c.numerator * (denominator / c.denominator)
        for m, c in poly._packed.items()
    ]
    return denominator, poly.sum([one * 0, *parts])


def primitive(poly: Poly) -> tuple[Element, Poly]:
    if poly.domain is not ZZ and poly.domain is not QQ:
        return poly.leading_coefficient(), poly.monic()
    denominator, poly = clear_denominators(poly)
    leading = poly.leading_coefficient()
    # Python's own gcd and division take quadratic time.
    content = (gmpy2.gcd if leading.bit_length() > 5000 else math.gcd)(*poly._packed.values())
    if leading < 0:
        content = -content
    if content != 1:
        poly = poly._like({m: int(c // content) for m, c in poly._packed.items()})
    return (int(content) if denominator == 1 else QQ._reduce(mpq(content, denominator))), poly


def invariant_hash(poly: Poly) -> int:
    """A hash that ignores the order of the variables and, for a constant, is the number's."""
    if poly.is_constant():
        return hash(poly._packed.get(0, 0))
    weights = [hash((v,)) for v in poly.variables]
    count, width = len(weights), poly._width
    terms = [(sum(map(mul, weights, unpack(m, count, width))), c) for m, c in poly._packed.items()]
    return hash(frozenset(terms))
