"""The finite fields GF(p^k), for algorithms that need more evaluation points than Z/p has.

Every nonzero element is a power of one generator g, so a product adds exponents, and a sum
g^a + g^b = g^a (1 + g^(b - a)) looks up one table of Zech's logarithms.
Reference: Lidl and Niederreiter, Introduction to Finite Fields, chapter 2.

>>> field = GaloisField(2, size=8)
>>> g = field.elements[1]
>>> (g + 1) ** 2 == g**2 + 1, g**7 == 1
(True, True)
"""

from __future__ import annotations

from collections.abc import Hashable
from random import Random
from typing import Any

from algebra._dense.prime_field import PrimeRing, Residues
from algebra._domains.basic import Domain, Element, IntegersMod
from algebra._errors import DivisionError
from algebra._integers import factor_integer
from algebra._limits import check_size
from algebra._poly.poly import Poly


class GaloisField(Domain):
    """The smallest proper extension of Z/p with at least `size` elements."""

    def __init__(self, prime: int, size: int) -> None:
        degree = 2
        while prime**degree < size:
            degree += 1
        self.characteristic, self.size = prime, prime**degree
        check_size(self.size, 0, "the extension of the finite field")
        self.order = self.size - 1
        codes = _generator_powers(prime, degree)
        self.zero = GaloisNumber(self, None, 0)
        self.elements = [GaloisNumber(self, log, code) for log, code in enumerate(codes)]
        self.by_code = {element.code: element for element in [self.zero, *self.elements]}
        self.zech = [self.by_code[code - code % prime + (code + 1) % prime].log for code in codes]

    def convert(self, value: Any) -> GaloisNumber:
        return value if type(value) is GaloisNumber else self.by_code[value % self.characteristic]

    def inverse(self, element: GaloisNumber) -> GaloisNumber:
        if element.log is None:
            raise DivisionError("division by zero")
        return self.elements[-element.log]

    def restricted(self, poly: Poly, base: IntegersMod) -> Poly:
        """A polynomial whose coefficients lie in Z/p, over that field."""
        return poly._like({m: c.code for m, c in poly._packed.items()}, base)

    def _key(self) -> Hashable:
        return self.size


class GaloisNumber:
    """Made once for each element. `code` has its coordinates as digits in base p."""

    __slots__ = ("code", "field", "log")

    def __init__(self, field: GaloisField, log: int | None, code: int) -> None:
        self.field, self.log, self.code = field, log, code

    def __add__(self, other: Any) -> GaloisNumber:
        field = self.field
        if type(other) is int:
            other = field.convert(other)
        if self.log is None or other.log is None:
            return self if other.log is None else other
        step = field.zech[other.log - self.log]
        return field.zero if step is None else field.elements[self.log + step - field.order]

    def __mul__(self, other: Any) -> GaloisNumber:
        field = self.field
        if type(other) is int:
            other = field.convert(other)
        if self.log is None or other.log is None:
            return field.zero
        return field.elements[self.log + other.log - field.order]

    __rmul__ = __mul__

    def __neg__(self) -> GaloisNumber:
        return self * -1

    def __pow__(self, exponent: int) -> GaloisNumber:
        if self.log is None and exponent:
            return self
        return self.field.elements[(self.log or 0) * exponent % self.field.order]

    def __bool__(self) -> bool:
        return self.log is not None

    def __eq__(self, other: object) -> bool:
        return self is other or self.code == other

    def __hash__(self) -> int:
        return self.code


def _generator_powers(prime: int, degree: int) -> list[int]:
    """The codes of 1, x, x^2, ... modulo a polynomial for which they are all nonzero elements."""
    ring, rng, order = PrimeRing(prime, degree), Random(0), prime**degree - 1
    while True:
        tail = [rng.randrange(prime) for _ in range(degree)]
        power = Residues(ring, ring.pack([*tail, 1])).power
        shorter = [power(ring.x, order // divisor) for divisor, _ in factor_integer(order)]
        if power(ring.x, order) == 1 and 1 not in shorter:
            break
    codes, digits = [], [1] + [0] * (degree - 1)
    places = [prime**i for i in range(degree)]
    for _ in range(order):
        codes.append(sum([digit * place for digit, place in zip(digits, places)]))
        digits = [(low - digits[-1] * c) % prime for low, c in zip([0, *digits], tail)]
    return codes


def random_element(field: Domain, rng: Random, limit: int = 0) -> Element:
    """Any element of a finite field; in other domains, an integer within `limit` of zero."""
    if isinstance(field, GaloisField):
        return field.by_code[rng.randrange(field.size)]
    if field.characteristic:
        return field.convert(rng.randrange(field.characteristic))
    return field.convert(rng.randint(-limit, limit))
