"""Monomial orders, and the division of a polynomial by a set of others."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from itertools import accumulate
from math import lcm
from typing import Any

from gmpy2 import gcd, mpq, mpz

from algebra._domains.basic import ZZ, Terms
from algebra._errors import TooLargeError
from algebra._poly.packing import Overflow

ORDERS = ("lex", "grlex", "grevlex")

MOST_OPERATIONS = 300_000_000  # on terms, in one basis


class MonomialOrder:
    """Monomials packed so that the integers' order is the monomials', and `+` is their product.

    The high fields hold the sums of exponents that the order compares, and the low ones the
    exponents and the total degree. The top bit of each field is a guard, which a subtraction that
    borrows will set: a divides b exactly if `not (b - a) & guards`.
    """

    def __init__(self, count: int, order: str, width: int) -> None:
        self.count, self.order, self.width = count, order, width
        self.field = (1 << width) - 1
        self.guards = sum([1 << width * place + width - 1 for place in range(2 * count + 2)])

    def pack(self, exponents: Sequence[int]) -> int:
        degree = sum(exponents)
        if degree >> self.width - 1:
            raise Overflow
        if self.order == "grevlex":
            weights = list(accumulate(exponents))[::-1]
        else:
            weights = [degree] if self.order == "grlex" else []
        packed = 0
        for value in (*weights, *exponents, degree):
            packed = packed << self.width | value
        return packed

    def unpack(self, monomial: int) -> tuple[int, ...]:
        places = range(self.count, 0, -1)
        return tuple([monomial >> self.width * place & self.field for place in places])

    def degree(self, monomial: int) -> int:
        return monomial & self.field

    def divides(self, a: int, b: int) -> bool:
        return not (b - a) & self.guards

    def lcm(self, a: int, b: int) -> int:
        return self.pack(list(map(max, self.unpack(a), self.unpack(b))))


class Member:
    """A polynomial of a basis: monic, or over the integers primitive with a positive leader.

    Its sugar is the degree that it would have if the input were homogeneous.
    """

    __slots__ = ("head", "leader", "sugar", "tail")

    def __init__(self, terms: list[tuple[int, Any]], sugar: int) -> None:
        self.head, self.leader = terms[0]
        self.tail = terms[1:]
        self.sugar = sugar

    def terms(self) -> Terms:
        return dict([(self.head, self.leader), *self.tail])


class Reducer:
    """A growing list of members, by which polynomials over ZZ or a field are divided."""

    def __init__(self, monomials: MonomialOrder, domain: Any, most: int = MOST_OPERATIONS) -> None:
        self.monomials, self.domain = monomials, domain
        self.is_integral = domain == ZZ
        self.members: list[Member] = []
        self.sugar = 0  # of the last polynomial reduced
        self._divisors: dict[int, Member | None] = {}
        self.operations_left = most

    def use(self, members: list[Member]) -> None:
        self.members = sorted(members, key=lambda member: member.head)
        self._divisors = {}

    def member(self, terms: Terms, sugar: int = 0) -> Member:
        ordered = sorted(terms.items(), reverse=True)
        leader = ordered[0][1]
        if self.is_integral:
            content = abs(gcd(*terms.values())) * (1 if leader > 0 else -1)
            return Member([(m, c // content) for m, c in ordered], sugar)
        inverse, reduce = self.domain.inverse(leader), self.domain._reduce
        return Member([(m, reduce(c * inverse)) for m, c in ordered], sugar)

    def reduce(self, terms: Terms, sugar: int = 0) -> tuple[Terms, Any]:
        """The remainder of k times the terms, and k, which is 1 over a field.

        A heap hands out the monomials from the highest down. Coefficients are brought into
        range, and zeros dropped, only as they come out.
        """
        modulus, is_integral, divisors = self.domain.modulus, self.is_integral, self._divisors
        field = self.monomials.field
        work, rest, multiplier = dict(terms), {}, 1
        heap = [-monomial for monomial in work]
        heapify(heap)
        while heap:
            monomial = -heappop(heap)
            coefficient = work.pop(monomial)
            if modulus:
                coefficient %= modulus
            if not coefficient:
                continue
            divisor = divisors[monomial] if monomial in divisors else self._divisor(monomial)
            if divisor is None:
                rest[monomial] = coefficient
                continue
            if is_integral and divisor.leader != 1:
                common = gcd(coefficient, divisor.leader)
                coefficient, scale = coefficient // common, divisor.leader // common
                if scale != 1:
                    work = {m: c * scale for m, c in work.items()}
                    rest = {m: c * scale for m, c in rest.items()}
                    multiplier *= scale
                    self._count(len(work) + len(rest), multiplier)
            shift, coefficient = monomial - divisor.head, -coefficient
            sugar = max(sugar, divisor.sugar + (shift & field))
            for m, c in divisor.tail:
                m += shift
                if m in work:
                    work[m] += coefficient * c
                else:
                    work[m] = coefficient * c
                    heappush(heap, -m)
            self._count(len(divisor.tail), coefficient)
        self.sugar = sugar
        return rest, multiplier

    def normal_form(self, terms: Terms) -> Terms:
        """The remainder itself, which over the integers may have fractions."""
        if not self.is_integral:
            return self.reduce(terms)[0]
        terms, scale = whole(terms)
        rest, multiplier = self.reduce(terms)
        return {m: mpq(c, scale * multiplier) for m, c in rest.items()}

    def _divisor(self, monomial: int) -> Member | None:
        guards = self.monomials.guards
        if monomial & guards:
            raise Overflow
        found = next((each for each in self.members if not (monomial - each.head) & guards), None)
        self._divisors[monomial] = found
        return found

    def _count(self, terms: int, coefficient: Any) -> None:
        if self.is_integral:
            weight = 1 + int((coefficient.bit_length() >> 9) ** 1.5)
        else:
            weight = 1 if self.domain.modulus else 100
        self.operations_left -= (terms + 20) * weight
        if self.operations_left < 0:
            raise TooLargeError("the Groebner basis is too large to compute")


def whole(terms: Terms) -> tuple[Terms, int]:
    """Rational terms times the integer that makes them whole, and that integer."""
    scale = lcm(*[c.denominator for c in terms.values()])
    return {m: mpz(c * scale) for m, c in terms.items()}, scale
