"""Moving a polynomial to other variables or another domain, and writing it as text.

>>> from algebra import IntegersMod, Poly
>>> x, y = Poly.generators("xy")
>>> print((x / 2 - y).with_variables("yx").with_domain(IntegersMod(5)))
4*y + 3*x
"""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import TYPE_CHECKING

from gmpy2 import mpq, mpz

from algebra._domains.basic import QQ, ZZ, Domain, Element, Terms
from algebra._errors import DomainError
from algebra._poly.packing import repack

if TYPE_CHECKING:
    from algebra._poly.poly import Poly


def distinct(variables: tuple[Hashable, ...]) -> tuple[Hashable, ...]:
    if len(set(variables)) < len(variables):
        raise DomainError(f"a variable is listed twice in ({' '.join(map(str, variables))})")
    return variables


def rearranged(poly: Poly, variables: tuple[Hashable, ...]) -> Terms:
    """The terms of `poly`, packed for other variables."""
    count, width = len(poly.variables), poly.width
    places = {v: i for i, v in enumerate(reversed(distinct(variables)))}
    if variables[:count] == poly.variables:
        shift = (len(variables) - count) * width
        return {m << shift: c for m, c in poly.packed.items()}
    moves = []
    for variable in poly.used_variables():
        if variable not in places:
            raise DomainError(f"the polynomial also depends on {variable}")
        moves.append((poly.shift_of(variable), places[variable] * width))
    return repack(poly.packed, moves, width)


def converted(poly: Poly, domain: Domain) -> Poly:
    """`poly` over another domain, whose own symbols move into the coefficients."""
    source = poly.domain
    if source is ZZ and domain is QQ:
        return poly.like(poly.packed, QQ)
    if source.symbols:
        denominator, numerator = clear_denominators(flatten(poly))
        return numerator.with_domain(domain) / denominator
    absorbed = [v for v in poly.variables if v in domain.symbols]
    if not absorbed:
        terms = {m: domain.convert(c) for m, c in poly.packed.items()}
        return poly.like(domain.clean(terms), domain)
    kept = [v for v in poly.variables if v not in absorbed]
    parts = poly.collect(kept)
    return poly.from_terms({e: domain.absorb(part) for e, part in parts.items()}, kept, domain)


def flatten(poly: Poly) -> Poly:
    """A polynomial over an algebraic extension, with the generator as one more variable."""
    base = getattr(poly.domain, "base", None)
    if base is None:
        return poly
    terms = {
        (*exponents, power): c
        for exponents, number in poly.terms()
        for power, c in number.as_poly().packed.items()
    }
    return poly.from_terms(terms, poly.variables + poly.domain.symbols, base)


def clear_denominators(poly: Poly) -> tuple[Element, Poly]:
    domain = poly.domain
    if domain is QQ:
        common = math.lcm(*[c.denominator for c in poly.packed.values()])
        if common == 1:
            return 1, poly.like(poly.packed, ZZ)
        return common, poly.like({m: int(c * common) for m, c in poly.packed.items()}, ZZ)
    if not hasattr(domain, "parameters"):
        return 1, poly
    from algebra._gcd.gcd import lcm  # gcd is built on Poly

    one = poly.constant(1, poly.variables + domain.symbols)
    denominator = one
    for other in dict.fromkeys([c.denominator for c in poly.packed.values()]):
        denominator = lcm(denominator, other)
    parts = [
        one * poly.like({m: 1}, ZZ) * c.numerator * (denominator / c.denominator)
        for m, c in poly.packed.items()
    ]
    return denominator, poly.sum([one * 0, *parts])


def primitive(poly: Poly) -> tuple[Element, Poly]:
    if poly.domain is not ZZ and poly.domain is not QQ:
        return poly.leading_coefficient(), poly.monic()
    denominator, poly = clear_denominators(poly)
    content = math.gcd(*poly.packed.values())
    if poly.leading_coefficient() < 0:
        content = -content
    if content != 1:
        poly = poly.like({m: c // content for m, c in poly.packed.items()})
    return (content if denominator == 1 else QQ.reduce(mpq(content, denominator))), poly


def as_text(poly: Poly) -> str:
    text = []
    for exponents, coefficient in poly.terms():
        number = str(mpz(coefficient) if type(coefficient) is int else coefficient)
        if " " in number and len(poly) + any(exponents) > 1:
            number = f"({number})"
        text.append(" - " if number.startswith("-") else " + ")
        number = number.removeprefix("-")
        powers = [
            f"{v}^{mpz(e)}" if e > 1 else str(v) for v, e in zip(poly.variables, exponents) if e
        ]
        text.append("*".join(powers if powers and number == "1" else [number, *powers]))
    return ("-" if text[0] == " - " else "") + "".join(text[1:]) if text else "0"
