"""Monomials packed into one integer, a field of `width` bits for each variable.

The first variable has the highest field, so comparing integers is the lexicographic order, and
adding them multiplies monomials. The top bit of a field is a guard, clear in every polynomial: a
sum that sets it has outgrown the width without harming its neighbour, and a difference that sets
it was not a divisibility.
Reference: Monagan and Pearce, Polynomial division using dynamic arrays, heaps, and packed
exponent vectors (2007).

>>> unpack(pack((1, 2), 8) + pack((3, 0), 8), 2, 8)
(4, 2)
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache

from algebra._domains.basic import Element, Terms
from algebra._errors import DomainError

MIN_WIDTH = 8  # a byte, so that `int.to_bytes` unpacks most monomials

Move = tuple[int, int, int]  # of some fields: shift right, mask, and shift left


class Overflow(Exception):
    """An exponent has outgrown its field: start again with wider ones."""


def width_for(exponent: int) -> int:
    """The narrowest width that holds `exponent` below its guard bit."""
    width = MIN_WIDTH
    while exponent >> (width - 1):
        width *= 2
    return width


@lru_cache(maxsize=256)
def guard_bits(count: int, width: int) -> int:
    """The top bits of `count` fields."""
    return ((1 << count * width) - 1) // ((1 << width) - 1) << (width - 1)


def pack(exponents: Iterable[int], width: int) -> int:
    monomial = 0
    for exponent in exponents:
        monomial = monomial << width | exponent
    return monomial


def pack_terms(terms: Mapping[tuple[int, ...], Element], count: int) -> tuple[Terms, int]:
    """Terms keyed by tuples of `count` exponents, packed; and the width that they need."""
    exponents = [e for monomial in terms for e in monomial]
    if (
        not set(map(len, terms)) <= {count}
        or not set(map(type, exponents)) <= {int}
        or min(exponents, default=0) < 0
    ):
        raise DomainError("a term needs one non-negative integer exponent for each variable")
    width = width_for(max(exponents, default=0))
    return {pack(monomial, width): c for monomial, c in terms.items()}, width


def unpack(monomial: int, count: int, width: int) -> tuple[int, ...]:
    if width == 8:
        return tuple(monomial.to_bytes(count))
    mask = (1 << width) - 1
    return tuple([monomial >> shift & mask for shift in range((count - 1) * width, -1, -width)])


def columns(monomials: Collection[int], count: int, width: int) -> list[Sequence[int]]:
    """For each variable, its exponent in each of the monomials."""
    if width == 8:
        table = b"".join([m.to_bytes(count) for m in monomials])
        return [table[i::count] for i in range(count)]
    mask = (1 << width) - 1
    shifts = range((count - 1) * width, -1, -width)
    return [[m >> shift & mask for m in monomials] for shift in shifts]


def repack(terms: Terms, moves: Sequence[Move]) -> Terms:
    repacked = {}
    for old, coefficient in terms.items():
        new = 0
        for source, mask, target in moves:
            new |= (old >> source & mask) << target
        repacked[new] = coefficient
    return repacked


def grouped(terms: Terms, mask: int) -> list[tuple[int, Terms]]:
    """The terms by the part of their monomial that `mask` selects, highest first, without it."""
    groups: dict[int, Terms] = {}
    for monomial, coefficient in terms.items():
        key = monomial & mask
        if key in groups:
            groups[key][monomial - key] = coefficient
        else:
            groups[key] = {monomial - key: coefficient}
    return [(key, groups[key]) for key in sorted(groups, reverse=True)]


def common_monomial(monomials: Iterable[int], count: int, width: int) -> int:
    """The greatest monomial that divides all of a non-empty collection."""
    guards = guard_bits(count, width)
    remaining = iter(monomials)
    common = next(remaining)
    for monomial in remaining:
        if not common:
            break
        larger = ((common | guards) - monomial) & guards  # fields where `common` is no smaller
        common ^= (common ^ monomial) & (larger - (larger >> (width - 1)))
    return common
