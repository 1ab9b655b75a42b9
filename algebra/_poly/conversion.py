"""Moving a polynomial to other variables or another domain.

>>> from algebra import IntegersMod, Poly
>>> x, y = Poly.generators("xy")
>>> print((x / 2 - y).with_variables("yx").with_domain(IntegersMod(5)))
4*y + 3*x
"""

from __future__ import annotations

import math
from collections.abc import Hashable
from functools import lru_cache, reduce
from operator import mul, or_

import gmpy2
from gmpy2 import mpq

from algebra._domains.basic import QQ, ZZ, Domain, Element, Terms
from algebra._errors import DomainError
from algebra._poly.packed import P
from algebra._poly.packing import Move, repack, unpack


def distinct(variables: tuple[Hashable, ...]) -> tuple[Hashable, ...]:
    if len(set(variables)) < len(variables):
        raise DomainError(f"a variable is listed twice in ({' '.join(map(str, variables))})")
    return variables


def rearranged(poly: P, variables: tuple[Hashable, ...]) -> Terms:
    """The terms of `poly`, packed for other variables."""
    moves, dropped = _moves(poly.variables, variables, poly._width, poly.domain._symbols)
    if dropped and reduce(or_, poly._packed, 0) & dropped:
        lost = next(v for v in poly.used_variables() if v not in variables)
        raise DomainError(f"the polynomial also depends on {lost}")
    return repack(poly._packed, moves)


@lru_cache(maxsize=4096)
def _moves(
    old: tuple[Hashable, ...], new: tuple[Hashable, ...], width: int, symbols: tuple[Hashable, ...]
) -> tuple[list[Move], int]:
    """One move for all the fields that go equally far, and a mask of those that have no place."""
    distinct(new + symbols)
    places = {variable: place for place, variable in enumerate(reversed(new))}
    masks: dict[int | None, int] = {}
    for place, variable in enumerate(reversed(old)):
        distance = (places[variable] - place) * width if variable in places else None
        masks[distance] = masks.get(distance, 0) | (1 << width) - 1 << place * width
    moves = [(max(-d, 0), m >> max(-d, 0), max(d, 0)) for d, m in masks.items() if d is not None]
    return moves, masks.get(None, 0)


def converted(poly: P, domain: Domain) -> P:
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
    parts = poly.collect(kept)
    return poly._plain({e: domain._absorb(part) for e, part in parts.items()}, kept, domain)


def flatten(poly: P) -> P:
    """A polynomial over an algebraic extension, with the generator as one more variable."""
    base = getattr(poly.domain, "_base", None)
    if base is None:
        return poly
    terms = {
        (*exponents, power): c
        for exponents, number in poly.terms()
        for power, c in number.as_poly()._packed.items()
    }
    return poly._plain(terms, poly.variables + poly.domain._symbols, base)


def clear_denominators(poly: P) -> tuple[Element, P]:
    domain = poly.domain
    if domain is QQ:
        common = math.lcm(*[c.denominator for c in poly._packed.values()])
        if common == 1:
            return 1, poly._like(poly._packed, ZZ)
        return common, poly._like({m: int(c * common) for m, c in poly._packed.items()}, ZZ)
    return domain._clear_denominators(poly)


def primitive(poly: P) -> tuple[Element, P]:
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


def invariant_hash(poly: P) -> int:
    """A hash that ignores the order of the variables and, for a constant, is the number's."""
    if poly.is_constant():
        return hash(poly._packed.get(0, 0))
    weights = [hash((v,)) for v in poly.variables]
    count, width = len(weights), poly._width
    terms = [(sum(map(mul, weights, unpack(m, count, width))), c) for m, c in poly._packed.items()]
    return hash(frozenset(terms))
