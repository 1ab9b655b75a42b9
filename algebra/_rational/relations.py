"""Arithmetic modulo algebraic relations, such as y^2 = x^2 + 1 or i^2 = -1."""

from collections.abc import Iterable, Mapping
from typing import Any

from algebra._errors import DivisionError, DomainError
from algebra._rational import univariate
from algebra._rational.function import RationalFunction, aligned, cancelled, over_integer


class Relations:
    """A tower of algebraic extensions: for each variable, a polynomial in it that equals zero.

    `levels` lists (variable, monic polynomial, degree) from the bottom up. A polynomial may hold
    the variables of the levels below it.
    """

    def __init__(self, polynomials: Mapping[Any, RationalFunction] | None = None) -> None:
        self.levels: list[tuple[Any, RationalFunction, int]] = []
        waiting = dict(polynomials or {})
        while waiting:
            ready = [y for y, m in waiting.items() if waiting.keys() & m.used_variables() <= {y}]
            if not ready:
                raise DomainError("the algebraic relations are circular")
            for y in ready:
                self._extend(y, waiting.pop(y))

    def _extend(self, y: Any, polynomial: RationalFunction) -> None:
        polynomial = self.reduce(univariate.monic(self.reduce_powers(polynomial), y))
        degree = univariate.degree(polynomial, y)
        if degree < 1:
            raise DomainError(f"the relation for {y} does not involve it")
        self.levels.append((y, polynomial, degree))

    def __bool__(self) -> bool:
        return bool(self.levels)

    def needed_by(self, variables: Iterable[Any]) -> "Relations":
        """The part of the tower that these variables stand on."""
        needed, part = set(variables), Relations()
        for level in reversed(self.levels):
            if level[0] in needed:
                needed.update(level[1].used_variables())
                part.levels.insert(0, level)
        return part

    def without_top(self) -> "Relations":
        part = Relations()
        part.levels = self.levels[:-1]
        return part

    def reduce_powers(self, f: RationalFunction) -> RationalFunction:
        """Lower the powers of the related variables, above and below the line."""
        if f._scale:
            return self._remainder(f)
        for y, _, degree in self.levels:
            if max(f.numerator.degree(y), f.denominator.degree(y)) >= degree:
                above, below = over_integer(f.numerator), over_integer(f.denominator)
                return self._remainder(above) / self._remainder(below)
        return f

    def reduce(self, f: RationalFunction) -> RationalFunction:
        """The normal form: powers lowered, and no related variable in the denominator."""
        if not self.levels:
            return f
        f = self.reduce_powers(f)
        for y, polynomial, degree in reversed(self.levels):
            if not f._scale and f.denominator.degree(y) > 0:
                inverse = _inverse(over_integer(f.denominator), polynomial, y, degree)
                above = over_integer(f.numerator) * over_integer(inverse.numerator)
                f = self._remainder(above) / self._remainder(over_integer(inverse.denominator))
        return f

    def _remainder(self, f: RationalFunction) -> RationalFunction:
        """Lower the powers in f, whose denominator holds no related variable."""
        for y, polynomial, degree in reversed(self.levels):
            if f.numerator.degree(y) >= degree:
                f = univariate.remainder(f, polynomial, y)
        return f


def _inverse(
    f: RationalFunction, modulus: RationalFunction, y: Any, degree: int
) -> RationalFunction:
    f, modulus = aligned([f, modulus])
    if degree == 2:  # the conjugate over the norm
        u, v = f.numerator.coefficient(y, 0), f.numerator.coefficient(y, 1)
        c, b, a = [modulus.numerator.coefficient(y, n) for n in range(3)]
        free = u * a - v * b
        return cancelled(free - (f.numerator - u) * a, u * free + v * v * c)
    common, inverse = univariate.half_extended_gcd(f, modulus, y)
    if common != 1:
        raise DivisionError("division by a zero divisor")
    return inverse
