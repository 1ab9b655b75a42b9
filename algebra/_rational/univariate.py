"""Rational functions seen as polynomials in one variable, over the fractions of the others.

Such a polynomial is a numerator over a denominator free of the variable, so the work is done on
numerators, without fractions, and each result is put in lowest terms once.
"""

from functools import lru_cache
from typing import Any

from gmpy2 import mpq

from algebra._errors import DivisionError, DomainError
from algebra._factor.factor import factor
from algebra._factor.square_free import square_free
from algebra._gcd.division import remainder_sequence
from algebra._gcd.gcd import content
from algebra._gcd.gcd import gcd as polynomial_gcd
from algebra._gcd.resultant import discriminant as polynomial_discriminant
from algebra._gcd.resultant import resultant as polynomial_resultant
from algebra._gcd.sequences import pseudo_divide, pseudo_remainder
from algebra._poly.poly import Poly
from algebra._rational.function import (
    RationalFunction,
    aligned,
    cancelled,
    coprime,
    over_integer,
)

_LARGEST_REMEMBERED = 200  # terms

Factors = list[tuple[RationalFunction, int]]


def polynomials_in(x: Any, *functions: RationalFunction) -> list[RationalFunction]:
    """The functions in the same variables, x among them. No denominator may hold x."""
    for function in functions:
        if not function._scale and function.denominator.degree(x) > 0:
            raise DomainError(f"expected a polynomial in {x}, got {function}")
    variables = functions[0].variables
    if x in variables and all(function.variables == variables for function in functions):
        return list(functions)
    return aligned(functions, (x,))


def degree(f: RationalFunction, x: Any) -> int:
    if not f._scale and f.denominator.degree(x) > 0:
        raise DomainError(f"expected a polynomial in {x}, got {f}")
    return f.numerator.degree(x)


def order(f: RationalFunction, x: Any) -> int:
    """The exponent of the lowest power of x in the Laurent series of any f; 0 for zero."""
    if not f or x not in f.variables:
        return 0
    return min(f.numerator.coefficients(x)) - min(f.denominator.coefficients(x))


def coefficient(f: RationalFunction, x: Any, n: int) -> RationalFunction:
    (f,) = polynomials_in(x, f)
    return cancelled(f.numerator.coefficient(x, n), f.denominator) if n >= 0 else f * 0


def coefficients(f: RationalFunction, x: Any) -> dict[int, RationalFunction]:
    """The non-zero coefficients by exponent, highest first."""
    (f,) = polynomials_in(x, f)
    return {n: cancelled(c, f.denominator) for n, c in f.numerator.coefficients(x).items()}


def leading_coefficient(f: RationalFunction, x: Any) -> RationalFunction:
    return coefficient(f, x, degree(f, x))


def monic(f: RationalFunction, x: Any) -> RationalFunction:
    (f,) = polynomials_in(x, f)
    return cancelled(f.numerator, f.numerator.leading(x)) if f else f


def primitive(f: RationalFunction, x: Any) -> tuple[RationalFunction, RationalFunction]:
    """The content and the primitive part, whose product is f."""
    (f,) = polynomials_in(x, f)
    if not f:
        return f, f
    common = content(f.numerator, x)
    return coprime(common, f.denominator), over_integer(f.numerator / common)


def divide(
    a: RationalFunction, b: RationalFunction, x: Any
) -> tuple[RationalFunction, RationalFunction]:
    """The quotient and the remainder."""
    a, b = polynomials_in(x, a, b)
    if not b:
        raise DivisionError("division by zero")
    excess = a.numerator.degree(x) - b.numerator.degree(x)
    if excess < 0:
        return a * 0, a
    if b.numerator.degree(x) == 0:
        return a / b, a * 0
    quotient, rest = pseudo_divide(a.numerator, b.numerator, x)
    below = b.numerator.leading(x) ** (excess + 1) * a.denominator
    return cancelled(quotient * b.denominator, below), cancelled(rest, below)


def remainder(a: RationalFunction, b: RationalFunction, x: Any) -> RationalFunction:
    a, b = polynomials_in(x, a, b)
    if not b:
        raise DivisionError("division by zero")
    excess = a.numerator.degree(x) - b.numerator.degree(x)
    if excess < 0:
        return a
    rest = pseudo_remainder(a.numerator, b.numerator, x)
    return cancelled(rest, b.numerator.leading(x) ** (excess + 1) * a.denominator)


def gcd(a: RationalFunction, b: RationalFunction, x: Any) -> RationalFunction:
    """The monic greatest common divisor."""
    a, b = polynomials_in(x, a, b)
    return monic(over_integer(polynomial_gcd(a.numerator, b.numerator)), x)


def half_extended_gcd(
    a: RationalFunction, b: RationalFunction, x: Any
) -> tuple[RationalFunction, RationalFunction]:
    """The monic gcd g, and the s of least degree with s a = g modulo b.

    The cofactor rides along the subresultant sequence, whose divisions are exact for it too.
    """
    a, b = polynomials_in(x, a, b)
    one, zero = a.numerator._like({0: 1}), a.numerator._like({})
    older, old = (a.numerator, one), (b.numerator, zero)
    if older[0].degree(x) < old[0].degree(x):
        older, old = old, older
    lead = h = one
    while old[0].degree(x) > 0:
        drop = older[0].degree(x) - old[0].degree(x)
        quotient, rest = pseudo_divide(older[0], old[0], x)
        divisor, lead = lead * h**drop, old[0].leading(x)
        cofactor = lead ** (drop + 1) * older[1] - quotient * old[1] if rest else zero
        older, old = old, (rest / divisor, cofactor / divisor)
        h = lead**drop / h ** (drop - 1) if drop else h
    g, s = old if old[0] else older
    if not g:
        return a, a
    lead = g.leading(x)
    return cancelled(g, lead), cancelled(s * a.denominator, lead)


def resultant(a: RationalFunction, b: RationalFunction, x: Any) -> RationalFunction:
    a, b = polynomials_in(x, a, b)
    if not a or not b:
        return a * 0
    below = a.denominator ** b.numerator.degree(x) * b.denominator ** a.numerator.degree(x)
    return cancelled(polynomial_resultant(a.numerator, b.numerator, x), below)


def discriminant(f: RationalFunction, x: Any) -> RationalFunction:
    (f,) = polynomials_in(x, f)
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
    # One method after another factors the same denominators, so the small ones are remembered.
    split = _split_once if len(polynomial) <= _LARGEST_REMEMBERED else _split_once.__wrapped__
    return split(polynomial, polynomial.variables, only_square_free)


@lru_cache(maxsize=256)
def _split_once(polynomial: Poly, variables: Any, only_square_free: bool) -> tuple[int, Factors]:
    constant, found = (square_free if only_square_free else factor)(polynomial)
    return constant, [(RationalFunction(p), m) for p, m in found]


def factors_in(
    f: RationalFunction, x: Any, only_square_free: bool = False
) -> tuple[RationalFunction, Factors]:
    """The part of any f that is free of x, and its factors that hold x."""
    if not f:
        return f, []
    (f,) = aligned([f], (x,))
    above, below = _content(f.numerator, x), _content(f.denominator, x)
    number, found = factors(coprime(f.numerator / above, f.denominator / below), only_square_free)
    return number * coprime(above, below), found


def _content(polynomial: Poly, x: Any) -> Poly:
    return content(polynomial, x) if polynomial.degree(x) > 0 else polynomial
