"""Powers of polynomials.

When no two products of terms can meet, the multinomial theorem writes each term of the result
once. Otherwise a dense polynomial is squared repeatedly, and a sparse one, whose powers grow too
fast for that to pay, is multiplied in one factor at a time.
Reference: Fateman, On the computation of powers of sparse polynomials (1974).

>>> from algebra import Poly
>>> x, y = Poly.generators("xy")
>>> print((x + 2 * y) ** 3)
x^3 + 6*x^2*y + 12*x*y^2 + 8*y^3
"""

from __future__ import annotations

from math import comb, log2, prod

from algebra import _flint
from algebra._domains.basic import QQ, ZZ, Element, Terms
from algebra._limits import MAX_TOTAL_BITS, check_size
from algebra._poly.folding import height
from algebra._poly.packed import P
from algebra._poly.packing import unpack, width_for

SMALL_POWER = 16  # terms times exponent; planning a smaller power takes longer than multiplying


def power(base: P, exponent: int) -> P:
    domain = base.domain
    if exponent == 0:
        return base._like({0: domain.convert(1)})
    count = len(base)
    if exponent == 1 or not count:
        return base
    is_small = count > 1 and count * exponent <= SMALL_POWER
    if is_small and domain is ZZ and height(base._packed) < 1000:
        return power(base, exponent - 1) * base
    degrees = base.degrees()
    base = base._with_width(max(base._width, width_for(max((0, *degrees)) * exponent)))
    if count == 1:
        ((monomial, coefficient),) = base._packed.items()
        coefficient = domain._power(coefficient, exponent)
        return base._like({monomial * exponent: coefficient} if coefficient else {})
    if domain is QQ:
        denominator, numerator = base.clear_denominators()
        return power(numerator, exponent).with_domain(QQ) / ZZ._power(denominator, exponent)
    if domain.is_field and 0 < domain.modulus <= exponent:
        return _frobenius_power(base, exponent)

    box = prod([degree * exponent + 1 for degree in degrees])
    products = _monomial_count(count - 1, exponent)
    terms = min(box, products, _monomial_count(len(degrees), base.total_degree() * exponent))
    check_size(terms, 0, "the power")
    check_size(terms, _coefficient_bits(base, exponent), "the power")
    if domain is ZZ and exponent > 2 and terms == products and _affinely_independent(base):
        return base._like(_multinomial(list(base._packed.items()), exponent))
    if (result := _flint.power(base, exponent, terms)) is not None:
        return result
    result = base
    if domain is ZZ and box > 30 * terms:
        for _ in range(exponent - 1):
            result *= base
        return result
    for bit in bin(exponent)[3:]:
        result *= result
        if bit == "1":
            result *= base
    return result


def _monomial_count(variables: int, degree: int) -> int:
    """How many monomials have at most this total degree, or just a huge number."""
    if min(variables, degree) > 64:
        return MAX_TOTAL_BITS
    return comb(variables + degree, variables)


def _coefficient_bits(base: P, exponent: int) -> int:
    if base.domain.characteristic:
        return base.domain.characteristic.bit_length()
    if base.domain is ZZ:
        return int(exponent * log2(int(sum(map(abs, base._packed.values())))))
    return exponent * len(base).bit_length()


def _frobenius_power(base: P, exponent: int) -> P:
    """Modulo a prime p, f(x)^p is f(x^p): take the exponent one digit at a time."""
    prime, scale, factors = base.domain.modulus, 1, []
    while scale <= exponent:
        terms = power(base, exponent // scale % prime)._packed
        factors.append(base._like({m * scale: c for m, c in terms.items()}))
        scale *= prime
    box = prod([degree * exponent + 1 for degree in base.degrees()])
    check_size(min(box, prod(map(len, factors))), 0, "the power")
    return base.product(factors)


def _affinely_independent(poly: P) -> bool:
    """Whether different products of equally many terms always have different monomials."""
    count = len(poly.variables)
    if len(poly) > count + 1:
        return False
    rows = [[1, *unpack(m, count, poly._width)] for m in poly._packed]
    previous = 1
    while rows:
        pivots = rows.pop()
        column = next((i for i, entry in enumerate(pivots) if entry), None)
        if column is None:
            return False
        pivot = pivots[column]
        rows = [
            [(pivot * x - row[column] * y) // previous for x, y in zip(row, pivots)] for row in rows
        ]
        previous = pivot
    return True


def _multinomial(terms: list[tuple[int, Element]], exponent: int) -> Terms:
    half = len(terms) // 2
    return _binomial(_powers(terms[:half], exponent), _powers(terms[half:], exponent), exponent)


def _powers(terms: list[tuple[int, Element]], exponent: int) -> list[Terms]:
    """Every power of a sum of independent terms, up to `exponent`."""
    if len(terms) == 1:
        ((monomial, coefficient),) = terms
        powers, value = [], 1
        for k in range(exponent + 1):
            powers.append({monomial * k: value})
            value *= coefficient
        return powers
    half = len(terms) // 2
    left, right = _powers(terms[:half], exponent), _powers(terms[half:], exponent)
    return [_binomial(left, right, k) for k in range(exponent + 1)]


def _binomial(left: list[Terms], right: list[Terms], exponent: int) -> Terms:
    """(A + B)^exponent, from the powers of A and of B."""
    rows, choices = [], 1
    for k in range(exponent + 1):
        others = right[exponent - k].items()
        rows += [(m, c * choices, others) for m, c in left[k].items()]
        choices = choices * (exponent - k) // (k + 1)
    return {shift + m: scale * c for shift, scale, others in rows for m, c in others}
