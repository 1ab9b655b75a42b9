"""The polynomial object, which joins the algorithms of this folder to `Packed`.

>>> x, y = Poly.generators("xy")
>>> p = (x + y) ** 2 - 1
>>> p.degree("x"), p.evaluate({"x": 2, "y": 3})
(2, 24)
>>> print(p.derivative("y"))
2*x + 2*y
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from gmpy2 import mpz

from algebra._domains.basic import QQ, ZZ, Domain, Element, Terms
from algebra._domains.mixing import common_domain, domain_holding, domain_of
from algebra._errors import DomainError
from algebra._poly import addition, conversion, division, substitution
from algebra._poly.multiply import multiply
from algebra._poly.packed import Packed
from algebra._poly.packing import MIN_WIDTH, pack_terms
from algebra._poly.power import power
from algebra._poly.text import as_text

Variables = Iterable[Hashable]
_allocate = object.__new__


class Poly(Packed):
    """An immutable polynomial. Terms are in lexicographic order, the first variable highest.

    `terms` maps tuples of exponents to coefficients. Without a domain, it is the smallest that
    holds them.
    """

    __slots__ = ("_hash",)
    _hash: int

    def __init__(
        self,
        terms: Mapping[tuple[int, ...], Element],
        variables: Variables,
        domain: Domain | None = None,
    ) -> None:
        self.variables = tuple(variables)
        self.domain = domain = domain or domain_holding(terms.values())
        conversion.distinct(self.variables + domain._symbols)
        packed, self._width = pack_terms(terms, len(self.variables))
        self._packed = {m: r for m, c in packed.items() if (r := domain.convert(c))}

    # Construction

    @staticmethod
    def constant(value: Element, variables: Variables = (), domain: Domain | None = None) -> Poly:
        domain = domain or domain_holding([value])
        value = domain.convert(value)
        return assemble({0: value} if value else {}, tuple(variables), domain, MIN_WIDTH)

    @staticmethod
    def variable(name: Hashable, variables: Variables | None = None, domain: Domain = ZZ) -> Poly:
        variables = (name,) if variables is None else tuple(variables)
        if name not in variables:
            raise DomainError(f"{name} is not among the variables")
        monomial = 1 << MIN_WIDTH * (len(variables) - 1 - variables.index(name))
        return assemble({monomial: 1}, variables, ZZ, MIN_WIDTH).with_domain(domain)

    @staticmethod
    def generators(variables: Variables, domain: Domain = ZZ) -> tuple[Poly, ...]:
        """Each of the variables as a polynomial in all of them."""
        variables = conversion.distinct(tuple(variables))
        return tuple([Poly.variable(name, variables, domain) for name in variables])

    @staticmethod
    def from_coefficients(
        coefficients: Iterable[Element], x: Hashable, domain: Domain | None = None
    ) -> Poly:
        """The polynomial in x with these coefficients, numbers or polynomials, lowest first."""
        coefficients = list(coefficients)
        if not any(isinstance(c, Poly) for c in coefficients):
            return Poly({(k,): c for k, c in enumerate(coefficients)}, (x,), domain)
        unknown = Poly.variable(x, domain=domain or ZZ)
        return Poly.sum([unknown**k * c for k, c in enumerate(coefficients)])

    @staticmethod
    def sum(polys: Iterable[Poly]) -> Poly:
        """The sum, in time proportional to the number of terms."""
        polys = unify(*polys) or [Poly.constant(0)]
        return polys[0]._like(addition.total([p._packed for p in polys], polys[0].domain))

    @staticmethod
    def product(polys: Iterable[Poly]) -> Poly:
        """The product, taken in pairs so that the operands stay of like size."""
        level = list(polys) or [Poly.constant(1)]
        while len(level) > 1:
            level = [a * b for a, b in zip(level[::2], level[1::2])] + level[len(level) & ~1 :]
        return level[0]

    # Conversion

    def with_variables(self, variables: Variables) -> Poly:
        """The same polynomial in other variables, which must include those it uses."""
        variables = tuple(variables)
        if variables == self.variables:
            return self
        return assemble(conversion.rearranged(self, variables), variables, self.domain, self._width)

    def with_domain(self, domain: Domain) -> Poly:
        """The image in another domain. A generator or parameters move into the coefficients."""
        return self if domain is self.domain else conversion.converted(self, domain)

    def flatten(self) -> Poly:
        """Over a number field: the polynomial over Q with the generator as its last variable."""
        return conversion.flatten(self)

    def clear_denominators(self) -> tuple[Element, Poly]:
        """(d, P) with self = P / d and P over Z. Parameters become variables of both."""
        return conversion.clear_denominators(self)

    def primitive(self) -> tuple[Element, Poly]:
        """(c, P) with self = c P. P is primitive over Z and leads with a plus, or else monic."""
        return conversion.primitive(self)

    def monic(self) -> Poly:
        leading = self.leading_coefficient()
        if not leading or leading == 1:
            return self
        return (self.with_domain(QQ) if self.domain is ZZ and leading != -1 else self) / leading

    # Calculus and substitution

    def derivative(self, x: Hashable) -> Poly:
        shift, mask = self._shift_of(x), (1 << self._width) - 1
        unit = 1 << shift
        terms = {m - unit: c * e for m, c in self._packed.items() if (e := m >> shift & mask)}
        return self._like(terms if self.domain is ZZ else self.domain._clean(terms))

    def substitute(self, values: Mapping[Any, Element]) -> Poly:
        """Put numbers or polynomials for variables, all at once."""
        numbers = {x: v for x, v in values.items() if not isinstance(v, Poly)}
        poly = self.with_domain(domain_holding(numbers.values(), self.domain))
        for x, value in numbers.items():
            poly = substitution.substitute_number(poly, x, value)
        if len(numbers) == len(values):
            return poly
        names = [x for x in values if x not in numbers and x in poly.variables]
        poly, *polys = unify(poly, *[values[x] for x in names])
        return substitution.compose(poly, dict(zip(names, polys)))

    def evaluate(self, values: Mapping[Any, Element]) -> Element:
        """The value at a point."""
        result = self.substitute(values)
        if not result.is_constant():
            raise DomainError(f"no value is given for {result.used_variables()[0]}")
        return result.constant_term()

    # Arithmetic

    def _with(self, other: Any) -> Sequence[Poly]:
        """Both operands, unified; nothing if the other is no polynomial or coefficient."""
        if isinstance(other, Poly):
            if (
                self.domain is other.domain
                and self._width == other._width
                and self.variables == other.variables
            ):
                return self, other
            return unify(self, other)
        domain = domain_of(other)
        if domain is None and not (self.domain._symbols and hasattr(other, "denominator")):
            return ()
        poly = self.with_domain(common_domain(self.domain, domain or ZZ))
        value = poly.domain.convert(other)
        return poly, poly._like({0: value} if value else {})

    def __add__(self, other: Any) -> Poly:
        if not (pair := self._with(other)):
            return NotImplemented
        a, b = pair
        if len(a._packed) < len(b._packed):
            a, b = b, a
        return a._like(addition.plus(a._packed, b._packed, a.domain))

    def __sub__(self, other: Any) -> Poly:
        if not (pair := self._with(other)):
            return NotImplemented
        a, b = pair
        return a._like(addition.plus(a._packed, addition.negated(b._packed, a.domain), a.domain))

    def __rsub__(self, other: Any) -> Poly:
        return (-self).__add__(other)

    def __neg__(self) -> Poly:
        return self._like(addition.negated(self._packed, self.domain))

    def __mul__(self, other: Any) -> Poly:
        if type(other) is int and other and self.domain is ZZ:
            return self._like({m: c * other for m, c in self._packed.items()})
        if not (pair := self._with(other)):
            return NotImplemented
        return multiply(pair[0], pair[1])

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Poly:
        if not isinstance(exponent, (int, mpz)) or exponent < 0:
            raise DomainError("the exponent of a polynomial must be a non-negative integer")
        return power(self, int(exponent))

    def exact_quotient(self, other: Poly | Element) -> Poly | None:
        """self / other in their common domain, or None if it leaves a remainder."""
        if not (pair := self._with(other)):
            raise DomainError(f"expected a polynomial, got {other}")
        return division.exact_quotient(pair[0], pair[1])

    def __truediv__(self, other: Any) -> Poly:
        if not (pair := self._with(other)):
            return NotImplemented
        return division.true_quotient(pair[0], pair[1])

    def __divmod__(self, other: Any) -> tuple[Poly, Poly]:
        if not (pair := self._with(other)):
            return NotImplemented
        return division.quotient_and_remainder(pair[0], pair[1])

    def __floordiv__(self, other: Any) -> Poly:
        return divmod(self, other)[0]

    def __mod__(self, other: Any) -> Poly:
        return divmod(self, other)[1]

    # As a Python value

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Poly):
            if type(other) is not int and domain_of(other) is None:
                return NotImplemented
            return not any(self._packed) and self._packed.get(0, 0) == other
        if len(self._packed) != len(other._packed):
            return False
        a, b = self.domain, other.domain
        if a is not b and a != b and a not in (ZZ, QQ) and b not in (ZZ, QQ):
            return False
        if self.variables != other.variables or self._width != other._width:
            self, other = _aligned([self, other])
        return self._packed == other._packed

    def __hash__(self) -> int:
        if not hasattr(self, "_hash"):
            self._hash = conversion.invariant_hash(self)
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return assemble, (self._packed, self.variables, self.domain, self._width)

    def __str__(self) -> str:
        return as_text(self)

    def __repr__(self) -> str:
        return f"<Poly {self} over {self.domain}>"


Packed._plain = Poly


def assemble(packed: Terms, variables: tuple[Hashable, ...], domain: Domain, width: int) -> Poly:
    """A polynomial from its parts, which are trusted."""
    poly = _allocate(Poly)
    poly._packed = packed
    poly.variables = variables
    poly.domain = domain
    poly._width = width
    return poly


def unify(*polys: Poly) -> list[Poly]:
    """The polynomials with the same domain, variables and width."""
    domain: Domain = ZZ
    for poly in polys:
        if not isinstance(poly, Poly):
            raise DomainError(f"expected a polynomial, got {poly}")
        if poly.domain is not domain:
            domain = common_domain(domain, poly.domain)
    if domain is not ZZ:
        return _aligned([poly.with_domain(domain) for poly in polys])
    return _aligned(list(polys)) if polys else []


def _aligned(polys: list[Poly]) -> list[Poly]:
    variables, width, differ = polys[0].variables, polys[0]._width, False
    for poly in polys:
        if poly.variables != variables or poly._width != width:
            variables = tuple(dict.fromkeys(variables + poly.variables))
            width, differ = max(width, poly._width), True
    return [p.with_variables(variables)._with_width(width) for p in polys] if differ else polys
