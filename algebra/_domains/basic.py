"""What every domain offers, and the domains whose elements are plain numbers.

Elements are combined with Python's own `+ - *`, which keeps inner loops free of method calls;
`_reduce` and `_clean` then put the results in canonical form.

>>> IntegersMod(7).convert(mpq(1, 2))
4
>>> QQ._reduce(mpq(1, 2) + mpq(3, 2))
2
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from gmpy2 import invert, is_prime, mpq, mpz

from algebra._errors import DivisionError, DomainError
from algebra._limits import check_size

Element = Any  # its type depends on the domain
Terms = dict[int, Element]  # packed monomial -> nonzero coefficient


class Domain:
    """A commutative ring of coefficients."""

    is_field = True
    modulus = 0  # nonzero when elements are the ints from 0 up to it
    characteristic = 0
    _symbols: tuple[Hashable, ...] = ()  # the variables that live inside the coefficients
    _has_parameters = False

    def convert(self, value: object) -> Element:
        """The element that `value` stands for."""
        raise NotImplementedError

    def inverse(self, element: Element) -> Element:
        """The reciprocal of `element`; a `DivisionError` if it has none."""
        raise NotImplementedError

    def _reduce(self, element: Element) -> Element:
        """The canonical form of a sum or product of elements."""
        return element

    def _clean(self, terms: Terms) -> Terms:
        """A copy of `terms` with every coefficient reduced and the zeros left out."""
        return {m: c for m, c in terms.items() if c}

    def _power(self, element: Element, exponent: int) -> Element:
        """`element` to a non-negative power."""
        return element**exponent

    def _clear_denominators(self, poly: Any) -> tuple[Element, Any]:
        return 1, poly

    def _absorb(self, poly: Any) -> Element:
        """The element that a polynomial in `_symbols` stands for."""
        return self.convert(poly.constant_term())

    def _join(self, other: Domain) -> Domain:
        """A domain that holds this one and a different one, neither of them Z or Q."""
        raise DomainError(f"cannot mix coefficients in {self} with coefficients in {other}")

    def _key(self) -> Hashable:
        return ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Domain) and (
            type(self) is type(other) and self._key() == other._key()
        )

    def __hash__(self) -> int:
        return hash((type(self).__name__, self._key()))


def rational(value: Any) -> Element:
    """An exact number as an int, or as an mpq if it is not whole."""
    if type(value) is int:
        return value
    if type(value) is not mpq:
        try:
            value = mpq(mpz(value.numerator), mpz(value.denominator))
        except (AttributeError, TypeError):
            raise DomainError(f"expected an exact rational coefficient, got {value}") from None
    return int(value) if value.denominator == 1 else value


def bit_size(number: Element) -> int:
    """The bits in the longer of a rational number's numerator and denominator."""
    return max(number.numerator.bit_length(), number.denominator.bit_length())


class Rationals(Domain):
    """The field Q. Whole elements are ints and the others mpq."""

    def convert(self, value: object) -> Element:
        return rational(value)

    def inverse(self, element: Element) -> Element:
        if not element:
            raise DivisionError("division by zero")
        return rational(1 / mpq(element))

    def _reduce(self, element: Element) -> Element:
        return rational(element)

    def _clean(self, terms: Terms) -> Terms:
        return {m: c if c.denominator != 1 else int(c) for m, c in terms.items() if c}

    def _power(self, element: Element, exponent: int) -> Element:
        if element in (0, 1, -1):
            return element ** (exponent and 2 - exponent % 2)
        check_size(1, (bit_size(element) - 1) * exponent, "the power")
        return element**exponent if 0 < exponent < 64 else rational(mpq(element) ** exponent)

    def __repr__(self) -> str:
        return "QQ"

    def __reduce__(self) -> str:
        return "QQ"


class Integers(Domain):
    """The ring Z. Elements are ints."""

    is_field = False

    def convert(self, value: object) -> int:
        number = rational(value)
        if type(number) is not int:
            raise DomainError(f"expected an integer coefficient, got {number}")
        return number

    def inverse(self, element: int) -> int:
        if element not in (1, -1):
            raise DivisionError(f"{mpz(element)} has no inverse in the integers")
        return element

    def _power(self, element: int, exponent: int) -> int:
        return 1 if element == 1 else QQ._power(element, exponent)

    def __repr__(self) -> str:
        return "ZZ"

    def __reduce__(self) -> str:
        return "ZZ"


ZZ = Integers()
QQ = Rationals()


class IntegersMod(Domain):
    """The integers modulo a prime, or modulo a power of one. Elements are ints from 0 up."""

    def __init__(self, prime: int, exponent: int = 1) -> None:
        if not isinstance(prime, int | mpz):
            raise DomainError(f"the modulus must be a prime, got {prime}")
        if prime < 2 or not is_prime(prime):
            raise DomainError(f"the modulus must be a prime, and {mpz(prime)} is not prime")
        if not isinstance(exponent, int | mpz) or exponent < 1:
            raise DomainError("the exponent of a modulus must be a positive integer")
        self.prime = int(prime)
        self.exponent = int(exponent)
        self.modulus = self.characteristic = ZZ._power(self.prime, self.exponent)
        self.is_field = exponent == 1

    def convert(self, value: object) -> int:
        number = rational(value)
        if type(number) is int:
            return number % self.modulus
        return int(number.numerator * self.inverse(number.denominator) % self.modulus)

    def inverse(self, element: int) -> int:
        if element % self.prime == 0:
            raise DivisionError(
                f"cannot divide by {mpz(element)}, a zero divisor modulo {mpz(self.modulus)}"
            )
        return int(invert(element, self.modulus))

    def _reduce(self, element: int) -> int:
        return element % self.modulus

    def _clean(self, terms: Terms) -> Terms:
        modulus = self.modulus
        return {m: r for m, c in terms.items() if (r := c % modulus)}

    def _power(self, element: int, exponent: int) -> int:
        return pow(element, exponent, self.modulus)

    def _key(self) -> Hashable:
        return self.modulus

    def __repr__(self) -> str:
        exponent = "" if self.is_field else f", {self.exponent}"
        return f"IntegersMod({mpz(self.prime)}{exponent})"
