"""The field Q(a, b, ...) of rational functions of parameters.

>>> from algebra import Poly
>>> x, a = Poly.generators("xa")
>>> (a * x + a**2).with_domain(RationalFunctions("a")).monic() == (x + a).with_domain(
...     RationalFunctions("a"))
True
"""

from collections.abc import Hashable, Iterable

from algebra._domains.basic import QQ, ZZ, Domain, Element
from algebra._errors import DivisionError, DomainError
from algebra._poly.poly import Poly


class RationalFunctions(Domain):
    """Quotients of polynomials in the parameters. Elements are `RationalFunction` objects."""

    def __init__(self, parameters: Iterable[Hashable]) -> None:
        self.parameters = self.symbols = tuple(dict.fromkeys(parameters))

    def convert(self, value: object) -> Element:
        from algebra._rational import RationalFunction  # it is built on gcd, which needs this class

        if isinstance(value, RationalFunction):
            return value
        return RationalFunction(Poly.constant(QQ.convert(value), self.parameters))

    def absorb(self, poly: Poly) -> Element:
        from algebra._rational import RationalFunction

        if poly.domain not in (ZZ, QQ):
            raise DomainError(f"parameters need rational coefficients, not those of {poly.domain}")
        return RationalFunction(poly.with_variables(self.parameters))

    def inverse(self, element: Element) -> Element:
        if not element:
            raise DivisionError("division by zero")
        return 1 / self.convert(element)

    def _key(self) -> Hashable:
        return frozenset(self.parameters)

    def __repr__(self) -> str:
        return f"RationalFunctions({', '.join(map(str, self.parameters))})"
