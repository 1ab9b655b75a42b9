"""Building rational functions straight from their monomials, with no arithmetic."""

from collections.abc import Hashable, Sequence
from math import lcm
from typing import Any

from algebra._domains.basic import ZZ, Domain
from algebra._poly.packing import width_for
from algebra._poly.poly import Poly, assemble
from algebra._rational.function import RationalFunction, over_integer


class Monomials:
    """A monomial is a sum of `units`, one for each factor, up to the degree `largest_degree`."""

    def __init__(self, variables: tuple[Hashable, ...], degree: int = 0) -> None:
        width = width_for(degree)
        self._zero = assemble({}, variables, ZZ, width)
        self.units = {k: 1 << width * place for place, k in enumerate(reversed(variables))}
        self.largest_degree = (1 << width - 1) - 1

    def polynomial(self, table: dict[int, Any]) -> RationalFunction:
        """From the rational coefficient of each monomial."""
        scale = lcm(*[int(c.denominator) for c in table.values() if type(c) is not int])
        terms = {monomial: int(c * scale) for monomial, c in table.items() if c}
        return over_integer(self._zero._like(terms), scale)


def as_variable(function: RationalFunction) -> Any:
    """The variable that a function is, or None."""
    used, terms = function.used_variables(), function.numerator._packed
    if len(used) == len(terms) == function._scale == 1:
        return used[0] if terms == {1 << function.numerator._shift_of(used[0]): 1} else None
    return None


def renamed(poly: Poly, variables: Sequence[Hashable]) -> Poly:
    return assemble(poly._packed, tuple(variables), poly.domain, poly._width)


def domain_symbols(domain: Domain) -> tuple[Any, ...]:
    """The generator or the parameters that its elements are written with."""
    return domain._symbols
