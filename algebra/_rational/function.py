"""Quotients of polynomials, kept in lowest terms.

Sums and products follow Henrici (Knuth, volume 2, section 4.5.1): they take the gcds of the
operands' parts, which are small, instead of the gcd of the result's. Polynomials take none.

>>> x, y = map(RationalFunction, Poly.generators("xy"))
>>> (x**2 - y**2) / (x + y) == x - y
True
"""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import Any

from gmpy2 import mpq, mpz

from algebra._domains.basic import QQ, ZZ
from algebra._errors import DivisionError, DomainError
from algebra._gcd.gcd import cofactors
from algebra._poly.poly import Poly

Variables = tuple[Any, ...]
_RATIONALS = (int, mpq, mpz, Fraction)
_LARGEST_REMEMBERED = 20  # terms
_ONE = {0: 1}  # the terms of the polynomial 1
_allocate = object.__new__


class RationalFunction:
    """A quotient of two polynomials with rational coefficients. Immutable.

    `numerator` and `denominator` are coprime polynomials over ZZ in the same variables, which
    are sorted, and the denominator's leading coefficient is positive. `_scale` is the denominator
    as an integer, or 0 when it is not constant. `_used` and `_wider` remember the latest answers
    of `used_variables` and `with_variables`.
    """

    __slots__ = ("_scale", "_used", "_wider", "denominator", "numerator")
    numerator: Poly
    denominator: Poly
    _scale: int
    _used: Variables | None
    _wider: "RationalFunction | None"

    def __new__(cls, numerator: Poly, denominator: Poly | None = None) -> "RationalFunction":
        if denominator is not None:
            return cls(numerator) / cls(denominator)
        if numerator.domain not in (ZZ, QQ):
            raise DomainError("a rational function needs rational coefficients")
        scale, integral = numerator.clear_denominators()
        variables = merged_variables(integral.variables, ())
        return over_integer(integral.with_variables(variables), int(scale))

    def __reduce__(self) -> tuple[Any, ...]:
        return RationalFunction, (self.numerator, self.denominator)

    @staticmethod
    def constant(value: Any, variables: Variables = ()) -> "RationalFunction":
        """The rational number `value`, in `variables`, which must be sorted."""
        return _constant_like(_zero(variables), value)

    @staticmethod
    def variable(name: Hashable) -> "RationalFunction":
        return over_integer(Poly.variable(name), 1)

    @staticmethod
    def sum(terms: Iterable["RationalFunction"]) -> "RationalFunction":
        """The sum, with the numerators over each denominator added in one pass."""
        terms = aligned([term for term in terms if term.numerator._packed])
        if len(terms) < 2:
            return terms[0] if terms else RationalFunction.constant(0)
        polynomials = [term for term in terms if term._scale]
        groups: dict[Poly, list[Poly]] = {}
        for term in terms:
            if not term._scale:
                groups.setdefault(term.denominator, []).append(term.numerator)
        parts = [_sum_of_polynomials(polynomials)] if polynomials else []
        for denominator, numerators in groups.items():
            make = coprime if len(numerators) == 1 else cancelled
            parts.append(make(Poly.sum(numerators), denominator))
        while len(parts) > 1:
            parts = [a + b for a, b in zip(parts[::2], parts[1::2])] + parts[len(parts) & ~1 :]
        return parts[0]

    @property
    def variables(self) -> Variables:
        return self.numerator.variables

    def used_variables(self) -> Variables:
        if self._used is None:
            self._used = self.numerator.used_variables()
            if not self._scale:
                self._used = merged_variables(self._used, self.denominator.used_variables())
        return self._used

    def as_number(self) -> Any:
        """The value of a constant, as an int or an mpq; otherwise None."""
        terms = self.numerator._packed
        if not terms:
            return 0
        if self._scale and len(terms) == 1 and 0 in terms:
            return terms[0] if self._scale == 1 else mpq(terms[0], self._scale)
        return None

    def with_variables(self, variables: Variables) -> "RationalFunction":
        """The same function in more variables, which must be sorted."""
        if self.numerator.variables == variables:
            return self
        if self._wider is not None and self._wider.numerator.variables == variables:
            return self._wider
        above = self.numerator.with_variables(variables)
        if self._scale:
            wider = _make(above, above._like({0: self._scale}), self._scale)
        else:
            wider = _make(above, self.denominator.with_variables(variables), 0)
        if len(above._packed) <= _LARGEST_REMEMBERED:
            self._wider = wider
        return wider

    @property
    def integer_denominator(self) -> int:
        """The denominator if it is a number, and otherwise 0."""
        return self._scale

    def size(self) -> int:
        """The number of terms above and below the line."""
        return len(self.numerator._packed) + len(self.denominator._packed)

    def __bool__(self) -> bool:
        return bool(self.numerator._packed)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, RationalFunction):
            return (
                self._scale == other._scale
                and self.numerator == other.numerator
                and (self._scale != 0 or self.denominator == other.denominator)
            )
        if isinstance(other, _RATIONALS):
            return bool(self.as_number() == other)
        return NotImplemented

    def __hash__(self) -> int:
        number = self.as_number()
        return hash((self.numerator, self.denominator) if number is None else number)

    def __repr__(self) -> str:
        if self._scale == 1:
            return str(self.numerator)
        return f"({self.numerator})/({self.denominator})"

    def __neg__(self) -> "RationalFunction":
        return _make(-self.numerator, self.denominator, self._scale)

    def __add__(self, other: Any) -> "RationalFunction":
        a, b = _pair(self, other)
        return NotImplemented if b is None else _add(a, b.numerator, b)

    __radd__ = __add__

    def __sub__(self, other: Any) -> "RationalFunction":
        a, b = _pair(self, other)
        return NotImplemented if b is None else _add(a, -b.numerator, b)

    def __rsub__(self, other: Any) -> "RationalFunction":
        return (-self).__add__(other)

    def __mul__(self, other: Any) -> "RationalFunction":
        if type(other) in _RATIONALS and other:
            return self._scaled(int(other.numerator), int(other.denominator))
        a, b = _pair(self, other)
        if b is None:
            return NotImplemented
        if a._scale == 1 == b._scale:
            return _make(a.numerator * b.numerator, a.denominator, 1)
        if a._scale and b._scale:
            return over_integer(a.numerator * b.numerator, a._scale * b._scale)
        if not a.numerator._packed or not b.numerator._packed:
            return b if a.numerator._packed else a
        above_a, below_b = _cancel(a.numerator, b.denominator)
        above_b, below_a = _cancel(b.numerator, a.denominator)
        return coprime(_times(above_a, above_b), _times(below_a, below_b))

    __rmul__ = __mul__

    def _scaled(self, above: int, below: int) -> "RationalFunction":
        """The product with a fraction in lowest terms, whose denominator is positive."""
        top, bottom = self.numerator, self.denominator
        if above == below or not top._packed:
            return self
        up = 1 if below == 1 else gcd(below, *top._packed.values())
        down = gcd(above, *bottom._packed.values())
        above, below = above // down, below // up
        if above != up:
            top = top._like({m: c // up * above for m, c in top._packed.items()})
        if below != down:
            bottom = bottom._like({m: c // down * below for m, c in bottom._packed.items()})
        return _make(top, bottom, self._scale // down * below)

    def inverse(self) -> "RationalFunction":
        if not self.numerator._packed:
            raise DivisionError("division by zero")
        return coprime(self.denominator, self.numerator)

    def __truediv__(self, other: Any) -> "RationalFunction":
        if type(other) in _RATIONALS and other:
            above, below = int(other.denominator), int(other.numerator)
            return self._scaled(above, below) if below > 0 else self._scaled(-above, -below)
        if type(other) is not RationalFunction and (other := _pair(self, other)[1]) is None:
            return NotImplemented
        return self * other.inverse()

    def __rtruediv__(self, other: Any) -> "RationalFunction":
        return self.inverse().__mul__(other)

    def __pow__(self, exponent: int) -> "RationalFunction":
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent == 1:
            return self
        if self._scale == 1:
            return _make(self.numerator**exponent, self.denominator, 1)
        return coprime(self.numerator**exponent, self.denominator**exponent)


# Constructors for this package. Their polynomials are over ZZ, in the same sorted variables.


def _make(numerator: Poly, denominator: Poly, scale: int) -> RationalFunction:
    result = _allocate(RationalFunction)
    result.numerator = numerator
    result.denominator = denominator
    result._scale = scale
    result._used = result._wider = None
    return result


def over_integer(numerator: Poly, scale: int = 1) -> RationalFunction:
    """`numerator / scale`, for a positive integer `scale`."""
    if scale != 1:
        common = gcd(scale, *numerator._packed.values())
        if common != 1:
            numerator, scale = _divided(numerator, common), scale // common
    return _make(numerator, numerator._like({0: scale}), scale)


def coprime(numerator: Poly, denominator: Poly) -> RationalFunction:
    """The quotient of two polynomials that are known to have no common factor."""
    terms = denominator._packed
    leader = max(terms)
    if terms[leader] < 0:
        numerator, denominator = -numerator, -denominator
    return _make(numerator, denominator, 0 if leader else abs(terms[0]))


def cancelled(numerator: Poly, denominator: Poly) -> RationalFunction:
    """The quotient of any two polynomials."""
    if not denominator._packed:
        raise DivisionError("division by zero")
    if not numerator._packed or denominator._packed == _ONE:
        return over_integer(numerator)
    return coprime(*_cancel(numerator, denominator))


@lru_cache(maxsize=4096)
def merged_variables(first: Variables, second: Variables) -> Variables:
    """The variables of both, sorted by their text unless they carry an `order` of their own."""
    return tuple(sorted(dict.fromkeys(first + second), key=_sort_key))


def _sort_key(variable: Any) -> tuple[Any, ...]:
    return getattr(variable, "order", None) or (str(variable), hash(variable))


def aligned(
    functions: Sequence[RationalFunction], variables: Variables = ()
) -> list[RationalFunction]:
    """The functions, all in the same variables, which include the given ones."""
    if variables:
        variables = merged_variables(variables, ())
    for function in functions:
        if function.numerator.variables != variables:
            variables = merged_variables(variables, function.numerator.variables)
    return [function.with_variables(variables) for function in functions]


def common_denominator(functions: Sequence[RationalFunction]) -> tuple[list[Poly], Poly]:
    """The numerators of one or more functions over their least common denominator, and that."""
    functions = aligned(functions)
    scale = lcm(*[function._scale for function in functions if function._scale])
    common = functions[0].numerator._like({0: scale})
    others = dict.fromkeys([function.denominator for function in functions if not function._scale])
    for denominator in sorted(others, key=len, reverse=True):
        common = _times(common, _cancel(denominator, common)[0])
    multipliers = {denominator: common / denominator for denominator in others}
    numerators = [
        _times(f.numerator, _divided(common, f._scale) if f._scale else multipliers[f.denominator])
        for f in functions
    ]
    return numerators, common


@lru_cache(maxsize=1024)
def _zero(variables: Variables) -> Poly:
    return Poly.constant(0, variables, ZZ)


def _constant_like(model: Poly, value: Any) -> RationalFunction:
    above, below = int(value.numerator), int(value.denominator)
    return _make(model._like({0: above} if above else {}), model._like({0: below}), below)


def _pair(a: RationalFunction, b: Any) -> tuple[RationalFunction, RationalFunction | None]:
    """Both operands in the same variables. The second is None if it is of a foreign kind."""
    if type(b) is not RationalFunction:
        return a, _constant_like(a.numerator, b) if isinstance(b, _RATIONALS) else None
    first, second = a.numerator.variables, b.numerator.variables
    if first is second or first == second:
        return a, b
    variables = merged_variables(first, second)
    return a.with_variables(variables), b.with_variables(variables)


def _divided(polynomial: Poly, divisor: int) -> Poly:
    if divisor == 1:
        return polynomial
    return polynomial._like({m: c // divisor for m, c in polynomial._packed.items()})


def _times(a: Poly, b: Poly) -> Poly:
    if b._packed == _ONE:
        return a
    return b if a._packed == _ONE else a * b


def _cancel(a: Poly, b: Poly) -> tuple[Poly, Poly]:
    """Two non-zero polynomials, each divided by their gcd."""
    first, second = a._packed, b._packed
    if (len(second) == 1 and 0 in second) or (len(first) == 1 and 0 in first):
        common = gcd(*second.values(), *first.values())
        return (a, b) if common == 1 else (_divided(a, common), _divided(b, common))
    return cofactors(a, b)[1:]


def _add(a: RationalFunction, above: Poly, b: RationalFunction) -> RationalFunction:
    """`a`, plus `above` over the denominator of `b`."""
    if a._scale == 1 == b._scale:
        return _make(a.numerator + above, a.denominator, 1)
    if a._scale and b._scale:
        scale = lcm(a._scale, b._scale)
        left = a.numerator if a._scale == scale else a.numerator * (scale // a._scale)
        right = above if b._scale == scale else above * (scale // b._scale)
        return over_integer(left + right, scale)
    if a._scale == 1:
        return _make(a.numerator * b.denominator + above, b.denominator, 0)
    if b._scale == 1:
        return _make(a.numerator + above * a.denominator, a.denominator, 0)
    if a.denominator == b.denominator:
        return cancelled(a.numerator + above, a.denominator)
    shared, only_a, only_b = cofactors(a.denominator, b.denominator)
    total, shared = _cancel(_times(a.numerator, only_b) + _times(above, only_a), shared)
    return coprime(total, _times(_times(only_a, only_b), shared))


def _sum_of_polynomials(terms: list[RationalFunction]) -> RationalFunction:
    scale = lcm(*[term._scale for term in terms])
    scaled = [f.numerator * (scale // f._scale) if f._scale < scale else f.numerator for f in terms]
    return over_integer(Poly.sum(scaled), scale)
