"""Rational functions seen as polynomials in one variable, over the fractions of the others.

Such a polynomial is a numerator over a denominator free of the variable, so the work is done on
numerators, without fractions, and each result is put in lowest terms once.
"""

from functools import lru_cache
from typing import Any

from gmpy2 import mpq

from algebra._domains.basic import ZZ
from algebra._errors import DomainError
from algebra._factor.factor import factor
from algebra._factor.square_free import square_free
from algebra._gcd.division import remainder_sequence
from algebra._gcd.gcd import content
from algebra._gcd.gcd import gcd as polynomial_gcd
from algebra._gcd.resultant import discriminant as polynomial_discriminant
from algebra._gcd.resultant import resultant as polynomial_resultant
from algebra._gcd.sequences import last_subresultant, pseudo_divide, pseudo_remainder
from algebra._poly.poly import Poly, assemble
from algebra._rational.function import (
    RationalFunction,
    aligned,
    cancelled,
    coprime,
    over_integer,
)
from algebra._rational.monomials import renamed

_LARGEST_REMEMBERED = 200  # terms

Factors = list[tuple[RationalFunction, int]]


def polynomials_in(x: Any, a: RationalFunction, b: RationalFunction) -> list[RationalFunction]:
    """Both functions in the same variables, x among them. No denominator may hold x."""
    _check_polynomial(a, x)
    _check_polynomial(b, x)
    variables = a.numerator.variables
    return (
        [a, b] if x in variables and b.numerator.variables == variables else aligned([a, b], (x,))
    )


def _check_polynomial(f: RationalFunction, x: Any) -> None:
    if not f._scale and f.denominator.degree(x) > 0:
        raise DomainError(f"expected a polynomial in {x}, got {f}")


def degree(f: RationalFunction, x: Any) -> int:
    _check_polynomial(f, x)
    return f.numerator.degree(x)


def order(f: RationalFunction, x: Any) -> int:
    """The exponent of the lowest power of x in the Laurent series of any f; 0 for zero."""
    if x not in f.used_variables():
        return 0
    return _lowest_power(f.numerator, x) - _lowest_power(f.denominator, x)


def _lowest_power(polynomial: Poly, x: Any) -> int:
    shift, mask = polynomial._shift_of(x), (1 << polynomial._width) - 1
    return min([m >> shift & mask for m in polynomial._packed])


def coefficient(f: RationalFunction, x: Any, n: int) -> RationalFunction:
    _check_polynomial(f, x)
    return cancelled(f.numerator.coefficient(x, n), f.denominator) if n >= 0 else f * 0


def coefficients(f: RationalFunction, x: Any) -> dict[int, RationalFunction]:
    """The non-zero coefficients by exponent, highest first."""
    _check_polynomial(f, x)
    return {n: cancelled(c, f.denominator) for n, c in f.numerator.coefficients(x).items()}


def leading_coefficient(f: RationalFunction, x: Any) -> RationalFunction:
    return coefficient(f, x, degree(f, x))


def monic(f: RationalFunction, x: Any) -> RationalFunction:
    _check_polynomial(f, x)
    return cancelled(f.numerator, f.numerator.leading(x)) if f else f


def primitive(f: RationalFunction, x: Any) -> tuple[RationalFunction, RationalFunction]:
    """The content and the primitive part, whose product is f."""
    _check_polynomial(f, x)
    if not f:
        return f, f
    common = content(f.numerator, x)
    return coprime(common, f.denominator), over_integer(f.numerator / common)


def divide(
    a: RationalFunction, b: RationalFunction, x: Any
) -> tuple[RationalFunction, RationalFunction]:
    """The quotient and the remainder."""
    a, b = polynomials_in(x, a, b)
    degree = b.numerator.degree(x)
    if degree <= 0:
        return a / b, a * 0
    if a.numerator.degree(x) < degree:
        return a * 0, a
    quotient, rest = pseudo_divide(a.numerator, b.numerator, x)
    below = _pseudo_denominator(a, b.numerator, x)
    return cancelled(quotient * b.denominator, below), cancelled(rest, below)


def remainder(a: RationalFunction, b: RationalFunction, x: Any) -> RationalFunction:
    a, b = polynomials_in(x, a, b)
    if a.numerator.degree(x) < b.numerator.degree(x):
        return a
    rest = pseudo_remainder(a.numerator, b.numerator, x)
    return cancelled(rest, _pseudo_denominator(a, b.numerator, x))


def _pseudo_denominator(a: RationalFunction, b: Poly, x: Any) -> Poly:
    """What turns the pseudo-remainder of a's numerator by b into the remainder of a."""
    leading = b.coefficient(x, degree := b.degree(x))
    if leading == 1:
        return a.denominator
    return leading ** (a.numerator.degree(x) - degree + 1) * a.denominator


def gcd(a: RationalFunction, b: RationalFunction, x: Any) -> RationalFunction:
    """The monic greatest common divisor."""
    a, b = polynomials_in(x, a, b)
    return monic(over_integer(polynomial_gcd(a.numerator, b.numerator)), x)


def half_extended_gcd(
    a: RationalFunction, b: RationalFunction, x: Any
) -> tuple[RationalFunction, RationalFunction]:
    """The monic gcd g, and the s of least degree with s a = g modulo b."""
    a, b = polynomials_in(x, a, b)
    g, s = last_subresultant(a.numerator, b.numerator, x)
    if not g:
        return a, a
    leading = g.leading(x)
    return cancelled(g, leading), cancelled(s * a.denominator, leading)


def resultant(a: RationalFunction, b: RationalFunction, x: Any) -> RationalFunction:
    a, b = polynomials_in(x, a, b)
    if not a or not b:
        return a * 0
    below = a.denominator ** b.numerator.degree(x) * b.denominator ** a.numerator.degree(x)
    return cancelled(polynomial_resultant(a.numerator, b.numerator, x), below)


def discriminant(f: RationalFunction, x: Any) -> RationalFunction:
    _check_polynomial(f, x)
    below = f.denominator ** max(2 * f.numerator.degree(x) - 2, 0)
    return cancelled(polynomial_discriminant(f.numerator, x), below)


def subresultants(a: RationalFunction, b: RationalFunction, x: Any) -> list[RationalFunction]:
    """The subresultant remainder sequence of the numerators, starting with a and b."""
    a, b = polynomials_in(x, a, b)
    if not a or not b:
        return [f for f in (a, b) if f]
    sequence = remainder_sequence(a.numerator, b.numerator, x, "subresultant")
    return [a, b, *[over_integer(member) for member in sequence[2:] if member]]


def factors(
    f: RationalFunction, only_square_free: bool = False
) -> tuple[RationalFunction, Factors]:
    """A number, and primitive factors of any f; the denominator's have negative exponents."""
    above, upper = _split(f.numerator, only_square_free)
    below, lower = _split(f.denominator, only_square_free)
    return RationalFunction.constant(mpq(above, below)), upper + [(p, -m) for p, m in lower]


def _split(polynomial: Poly, only_square_free: bool) -> tuple[int, Factors]:
    if polynomial.is_constant():
        return polynomial.constant_term(), []
    used = polynomial.used_variables()
    terms = frozenset(polynomial.with_variables(used)._packed.items())
    split = _split_terms if len(terms) <= _LARGEST_REMEMBERED else _split_terms.__wrapped__
    constant, found = split(terms, len(used), polynomial._width, only_square_free)
    return constant, [(over_integer(renamed(p, used)), m) for p, m in found]


@lru_cache(maxsize=1024)
def _split_terms(
    terms: frozenset[tuple[int, int]], count: int, width: int, only_square_free: bool
) -> tuple[int, list[tuple[Poly, int]]]:
    """One method after another factors the same denominators, each in variables of its own."""
    polynomial = assemble(dict(terms), tuple(range(count)), ZZ, width)
    return (square_free if only_square_free else factor)(polynomial)


def factors_in(
    f: RationalFunction, x: Any, only_square_free: bool = False
) -> tuple[RationalFunction, Factors]:
    """The part of any f that is free of x, and its factors that hold x."""
    if x not in f.used_variables():
        return f, []
    if len(f.used_variables()) == 1:
        return factors(f, only_square_free)
    above, below = _content(f.numerator, x), _content(f.denominator, x)
    number, found = factors(coprime(f.numerator / above, f.denominator / below), only_square_free)
    return number * coprime(above, below), found


def _content(polynomial: Poly, x: Any) -> Poly:
    return content(polynomial, x) if polynomial.degree(x) > 0 else polynomial
