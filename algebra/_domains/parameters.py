"""The field Q(a, b, ...) of rational functions of parameters.

>>> from algebra import Poly
>>> x, a = Poly.generators("xa")
>>> field = RationalFunctions("a")
>>> (a * x + a**2).with_domain(field).monic() == (x + a).with_domain(field)
True
"""

from collections.abc import Hashable, Iterable

from algebra._domains.basic import QQ, ZZ, Domain, Element
from algebra._errors import DomainError
from algebra._gcd.gcd import lcm
from algebra._poly.poly import Poly
from algebra._rational.function import RationalFunction


class RationalFunctions(Domain):
    """Quotients of polynomials in the parameters. Elements are `RationalFunction` objects."""

    _has_parameters = True

    def __init__(self, parameters: Iterable[Hashable]) -> None:
        self.parameters = self._symbols = tuple(dict.fromkeys(parameters))

    def convert(self, value: object) -> Element:
        if isinstance(value, RationalFunction):
            for variable in value.used_variables():
                if variable not in self.parameters:
                    raise DomainError(f"{variable} is not a parameter of {self}")
            return value
        return RationalFunction(Poly.constant(QQ.convert(value), self.parameters))

    def _absorb(self, poly: Poly) -> Element:
        if poly.domain not in (ZZ, QQ):
            raise DomainError(f"parameters need rational coefficients, not those of {poly.domain}")
        return RationalFunction(poly.with_variables(self.parameters))

    def _clear_denominators(self, poly: Poly) -> tuple[Element, Poly]:
        one = poly.constant(1, poly.variables + self._symbols)
        denominator = one
        for other in dict.fromkeys([c.denominator for c in poly._packed.values()]):
            denominator = lcm(denominator, other)
        parts = [
            one * poly._like({m: 1}, ZZ) * c.numerator * (denominator / c.denominator)
            for m, c in poly._packed.items()
        ]
        return denominator, poly.sum([one * 0, *parts])

    def inverse(self, element: Element) -> Element:
        return self.convert(element).inverse()

    def _join(self, other: Domain) -> Domain:
        if isinstance(other, RationalFunctions):
            return RationalFunctions(self.parameters + other.parameters)
        return super()._join(other)

    def _key(self) -> Hashable:
        return frozenset(self.parameters)

    def __repr__(self) -> str:
        return f"RationalFunctions({', '.join(map(str, self.parameters))})"
