"""A polynomial's storage, a dictionary from packed monomials to coefficients, and what it tells."""

from collections.abc import Hashable, Sequence
from functools import reduce
from itertools import compress
from operator import or_
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from algebra._domains.basic import Domain, Element, Terms
from algebra._errors import DomainError
from algebra._poly.packing import columns, grouped, repack, unpack

_allocate = object.__new__


class Packed:
    """The base of `Poly`, and all that the algorithms under `Poly` need to import."""

    __slots__ = ("_packed", "_width", "domain", "variables")
    variables: tuple[Hashable, ...]
    domain: Domain
    _packed: Terms
    _width: int
    _plain: ClassVar[Any]  # Poly

    if TYPE_CHECKING:  # the algorithms call each other through Poly's methods

        def __getattr__(self, name: str) -> Any: ...
        def __add__(self, other: Any) -> Any: ...
        def __mul__(self, other: Any) -> Any: ...
        def __truediv__(self, other: Any) -> Any: ...
        def __pow__(self, exponent: int) -> Any: ...

    def _like(self, packed: Terms, domain: Domain | None = None) -> Self:
        """Canonical packed terms as a polynomial with these variables; nothing is checked."""
        poly = _allocate(self._plain)
        poly._packed = packed
        poly.variables = self.variables
        poly.domain = self.domain if domain is None else domain
        poly._width = self._width
        return poly

    def _with_width(self, width: int) -> Self:
        """The same polynomial packed in fields of another width, which must hold its exponents."""
        if width == self._width:
            return self
        mask = (1 << self._width) - 1
        moves = [(i * self._width, mask, i * width) for i in range(len(self.variables))]
        poly = self._like(repack(self._packed, moves))
        poly._width = width
        return poly

    def _shift_of(self, x: Hashable) -> int:
        """Where the field of x starts; for a stranger, above all fields, where every bit is 0."""
        variables = self.variables
        if x in variables:
            return (len(variables) - 1 - variables.index(x)) * self._width
        if x in self.domain._symbols:
            raise DomainError(f"{x} belongs to the coefficients, and is no variable")
        return len(variables) * self._width

    def terms(self) -> list[tuple[tuple[int, ...], Element]]:
        """The pairs (exponents, coefficient), highest first."""
        packed, count, width = self._packed, len(self.variables), self._width
        return [(unpack(m, count, width), packed[m]) for m in sorted(packed, reverse=True)]

    def used_variables(self) -> tuple[Hashable, ...]:
        used = unpack(reduce(or_, self._packed, 0), len(self.variables), self._width)
        return tuple(compress(self.variables, used))

    def is_constant(self) -> bool:
        return not any(self._packed)

    def constant_term(self) -> Element:
        return self._packed.get(0) or self.domain.convert(0)

    def leading_coefficient(self) -> Element:
        return self._packed[max(self._packed)] if self._packed else self.domain.convert(0)

    def degree(self, x: Hashable) -> int:
        """The degree in x; -1 for the zero polynomial."""
        if not self._packed:
            return -1
        shift = self._shift_of(x)
        mask, highest = ((1 << self._width) - 1) << shift, 0
        for monomial in self._packed:
            if monomial & mask > highest:
                highest = monomial & mask
        return highest >> shift

    def degrees(self) -> tuple[int, ...]:
        packed, count = self._packed, len(self.variables)
        if len(packed) > 1 and count > 1:
            return tuple(map(max, columns(packed, count, self._width)))
        return unpack(max(packed), count, self._width) if packed else (-1,) * count

    def total_degree(self) -> int:
        count, width = len(self.variables), self._width
        return max([sum(unpack(m, count, width)) for m in self._packed], default=-1)

    def coefficient(self, x: Hashable, n: int) -> Self:
        """The polynomial, free of x, that multiplies x^n."""
        shift = self._shift_of(x)
        mask, field = ((1 << self._width) - 1) << shift, n << shift
        return self._like({m - field: c for m, c in self._packed.items() if m & mask == field})

    def leading(self, x: Hashable) -> Self:
        """The coefficient of the highest power of x."""
        return self.coefficient(x, self.degree(x))

    def coefficients(self, x: Hashable) -> dict[int, Self]:
        """The nonzero coefficients in x by their degrees, highest first."""
        shift = self._shift_of(x)
        groups = grouped(self._packed, ((1 << self._width) - 1) << shift)
        return {field >> shift: self._like(terms) for field, terms in groups}

    def collect(self, xs: Sequence[Hashable]) -> dict[tuple[int, ...], Self]:
        """The nonzero coefficients in several variables, by their tuples of exponents."""
        shifts, mask = [self._shift_of(x) for x in xs], (1 << self._width) - 1
        groups = grouped(self._packed, sum({mask << shift for shift in shifts}))
        return {tuple([m >> s & mask for s in shifts]): self._like(terms) for m, terms in groups}

    def __bool__(self) -> bool:
        return bool(self._packed)

    def __len__(self) -> int:
        return len(self._packed)


P = TypeVar("P", bound=Packed)
