"""Euclid's algorithm and its uses in K[x], K being fractions of other variables or an extension."""

from collections import Counter
from typing import Any

from algebra._errors import DivisionError, DomainError, TooLargeError
from algebra._rational import univariate
from algebra._rational.calculus import partial, substitute
from algebra._rational.function import RationalFunction, over_integer
from algebra._rational.relations import Relations
from algebra._rational.univariate import Factors

FunctionPair = tuple[RationalFunction, RationalFunction]
_MOST_SHIFTS = 60
_HIGHEST_DEGREE = 5000


class Ring:
    """Polynomials in x whose coefficients are rational functions, modulo some relations."""

    def __init__(self, x: Any, relations: Relations | None = None) -> None:
        self.x = x
        self.relations = relations or Relations()
        self.reduce = self.relations.reduce

    def degree(self, f: RationalFunction) -> int:
        return univariate.degree(f, self.x)

    def monic(self, f: RationalFunction) -> RationalFunction:
        return self.reduce(univariate.monic(self.reduce(f), self.x))

    def divide(self, a: RationalFunction, b: RationalFunction) -> FunctionPair:
        if not self.relations:
            return univariate.divide(a, b, self.x)
        scale = self._inverse_of_leader(b := self.reduce(b))
        quotient, rest = univariate.divide(self.reduce(a), self.reduce(b * scale), self.x)
        return self.reduce(quotient * scale), self.reduce(rest)

    def remainder(self, a: RationalFunction, b: RationalFunction) -> RationalFunction:
        if not self.relations:
            return univariate.remainder(a, b, self.x)
        return self.reduce(univariate.remainder(self.reduce(a), self.monic(b), self.x))

    def gcd(self, a: RationalFunction, b: RationalFunction) -> RationalFunction:
        """The monic greatest common divisor."""
        if not self._is_extended(a, b):
            return univariate.gcd(a, b, self.x)
        a, b = self.reduce(a), self.reduce(b)
        while b:
            if self.degree(b) == 0:
                return RationalFunction.constant(1)
            b = self.monic(b)
            a, b = b, self.remainder(a, b)
        return self.monic(a)

    def half_extended_gcd(self, a: RationalFunction, b: RationalFunction) -> FunctionPair:
        """The monic gcd g, and s with s a = g modulo b."""
        if not self._is_extended(a, b):
            return univariate.half_extended_gcd(a, b, self.x)
        a, b = self.reduce(a), self.reduce(b)
        s, next_s = RationalFunction.constant(1), RationalFunction.constant(0)
        while b:
            scale = self._inverse_of_leader(b)
            b, next_s = self.reduce(b * scale), self.reduce(next_s * scale)
            quotient, rest = self.divide(a, b)
            a, b, s, next_s = b, rest, next_s, self.reduce(s - quotient * next_s)
        if not a:
            return a, a
        scale = self._inverse_of_leader(a)
        return self.reduce(a * scale), self.reduce(s * scale)

    def extended_gcd(self, a: RationalFunction, b: RationalFunction) -> list[RationalFunction]:
        """The monic gcd g, and s and t with s a + t b = g."""
        g, s = self.half_extended_gcd(a, b)
        return [g, s, self._cofactor(g - s * a, b)]

    def diophantine(
        self, a: RationalFunction, b: RationalFunction, c: RationalFunction
    ) -> FunctionPair | None:
        """The s and t with s a + t b = c and s of lower degree than b, if there are any."""
        g, s = self.half_extended_gcd(a, b)
        if not g:
            return None if self.reduce(c) else (g, g)
        quotient, rest = self.divide(c, g)
        if rest:
            return None
        s = self.reduce(s * quotient)
        if self.reduce(b):
            s = self.remainder(s, b)
        return s, self._cofactor(c - s * a, b)

    def modulo(self, f: RationalFunction, modulus: RationalFunction) -> RationalFunction | None:
        """The polynomial congruent to any rational function f; None if f has a pole there."""
        if f.denominator.degree(self.x) <= 0:
            return self.remainder(f, modulus)
        g, inverse = self.half_extended_gcd(over_integer(f.denominator), modulus)
        if g != 1:
            return None
        above = self.remainder(over_integer(f.numerator), modulus)
        return self.remainder(above * inverse, modulus)

    def factor(self, f: RationalFunction) -> tuple[RationalFunction, Factors]:
        """The leading coefficient, and the monic irreducible factors with their multiplicities."""
        f = self.reduce(f)
        powers: Counter[RationalFunction] = Counter()
        for part, power in univariate.factors_in(f, self.x)[1]:
            part = self.monic(part)
            if not self._is_extended(part):
                powers.update(dict.fromkeys(self._split(part), power))
                continue
            repeated = self.gcd(part, partial(part, self.x))
            for factor in self._split(self.divide(part, repeated)[0]):
                powers[factor] += power * (1 + self._multiplicity(factor, repeated))
        leader = univariate.leading_coefficient(f, self.x)
        return leader, sorted(powers.items(), key=lambda entry: self.degree(entry[0]))

    def _split(self, f: RationalFunction) -> list[RationalFunction]:
        """The factors of a monic square-free f, by Trager's method.

        Once a shift of x makes the norm of f square-free, each factor of the norm in the field
        below holds exactly one factor of f.
        """
        x = self.x
        if self.degree(f) == 1:
            return [f]
        if not self.relations:
            return [self.monic(factor) for factor, _ in univariate.factors_in(f, x)[1]]
        y, minimal, _ = self.relations.levels[-1]
        below = Ring(x, self.relations.without_top())
        for shift in range(0 if y in f.used_variables() else 1, _MOST_SHIFTS):
            step = RationalFunction.variable(y) * shift
            moved = self.reduce(substitute(f, {x: RationalFunction.variable(x) - step}))
            norm = below.monic(univariate.resultant(minimal, moved, y))
            if below.gcd(norm, partial(norm, x)) == 1:
                break
        else:
            raise DomainError("the algebraic relations are not irreducible")
        parts = below._split(norm)
        if len(parts) == 1:
            return [f]
        back = {x: RationalFunction.variable(x) + step}
        return [self.reduce(substitute(self.gcd(part, moved), back)) for part in parts]

    def _multiplicity(self, factor: RationalFunction, f: RationalFunction) -> int:
        times, (f, rest) = 0, self.divide(f, factor)
        while not rest:
            times, (f, rest) = times + 1, self.divide(f, factor)
        return times

    def _is_extended(self, *functions: RationalFunction) -> bool:
        return any(y in f.used_variables() for y, _, _ in self.relations.levels for f in functions)

    def _inverse_of_leader(self, f: RationalFunction) -> RationalFunction:
        if not f:
            raise DivisionError("division by zero")
        return self.reduce(univariate.leading_coefficient(f, self.x).inverse())

    def _cofactor(self, multiple: RationalFunction, b: RationalFunction) -> RationalFunction:
        b = self.reduce(b)
        return self.divide(multiple, b)[0] if b else b


def partial_fractions(
    f: RationalFunction, x: Any, relations: Relations | None = None
) -> tuple[RationalFunction, list[tuple[RationalFunction, RationalFunction, int]]]:
    """The polynomial part of f, and the (a, p, m) whose a/p^m make up the rest.

    Each p is irreducible and of higher degree in x than a.
    """
    ring = Ring(x, relations)
    above, below = over_integer(f.numerator), over_integer(f.denominator)
    if max(ring.degree(above), ring.degree(below)) > _HIGHEST_DEGREE and f.size() > 2:
        raise TooLargeError(f"partial fractions are limited to degree {_HIGHEST_DEGREE}")
    whole, above = ring.divide(above, below)
    fractions = []
    for p, power in (ring.factor(below) if relations else univariate.factors_in(below, x))[1]:
        if p.numerator.leading(x).leading_coefficient() < 0:
            p = -p
        if above and not relations and ring.degree(p) == ring.degree(below):
            return whole, [(above * (p / below), p, 1)]
        # Expand in powers of p: each digit takes only an inverse modulo p itself.
        rest, others = above, ring.divide(below, p**power)[0]
        inverse = ring.half_extended_gcd(ring.remainder(others, p), p)[1]
        for m in range(power, 0, -1):
            digit = ring.remainder(ring.remainder(rest, p) * inverse, p)
            if digit:
                fractions.append((digit, p, m))
            if m == 1 or not (rest := ring.divide(rest - digit * others, p)[0]):
                break
    return whole, fractions
