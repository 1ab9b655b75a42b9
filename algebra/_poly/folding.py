"""Kronecker substitution in the last few variables of a sparse polynomial over the integers.

Folding no variable leaves the sparse polynomial, and folding all of them gives a single integer.
Between the two, a polynomial that is dense only in part becomes a short one with long coefficients.
Reference: Fateman, Can you save time in multiplying polynomials by encoding them as integers?

>>> folding = Folding([3], width=8, digit_bits=8)
>>> folding.fold({0: 1, 1: 2, 256: 5})
{0: mpz(513), 256: mpz(5)}
>>> folding.unfold(_)
{0: 1, 1: 2, 256: 5}
"""

from collections.abc import Sequence
from itertools import compress
from math import prod

from algebra._dense.kronecker import digits, number
from algebra._domains.basic import Terms
from algebra._limits import MAX_NUMBER_BITS

MAX_DIGITS = 1 << 22


class Folding:
    """Folds the last `len(sizes)` variables; each exponent must stay below its size."""

    def __init__(self, sizes: Sequence[int], width: int, digit_bits: int) -> None:
        self.digit_bits = digit_bits
        self.mask = (1 << len(sizes) * width) - 1
        self.monomials = [0]
        for size in sizes:
            self.monomials = [m << width | e for m in self.monomials for e in range(size)]
        self.places = {m: place for place, m in enumerate(self.monomials)}

    def fold(self, terms: Terms) -> Terms:
        rows: dict[int, list[int]] = {}
        for monomial in sorted(terms, reverse=True):  # a row's first term gives its length
            low = monomial & self.mask
            place = self.places[low]
            row = rows.get(monomial - low)
            if row is None:
                row = rows[monomial - low] = [0] * (place + 1)
            row[place] = terms[monomial]
        return {high: number(rows[high], self.digit_bits) for high in reversed(rows)}

    def unfold(self, folded: Terms) -> Terms:
        terms: Terms = {}
        for high, value in folded.items():
            row = digits(value, self.digit_bits)
            lows = compress(self.monomials, row)
            terms.update(zip([high + low for low in lows], filter(None, row)))
        return terms


def best_folding(
    a: Terms, b: Terms, sizes: Sequence[int], width: int, digit_bits: int
) -> Folding | None:
    """The folding that makes the product of a and b cheapest, if any does.

    `sizes` bounds the product's exponents. Costs are in microseconds, fitted to CPython and GMP.
    """
    best, least = 0, len(a) * len(b) * (0.11 + (digit_bits / 1500) ** 1.6)
    for count in range(1, len(sizes) + 1):
        span = prod(sizes[-count:])
        if span > MAX_DIGITS or span * digit_bits > MAX_NUMBER_BITS or span * 0.4 > least:
            break
        shift = count * width
        pairs = len({m >> shift for m in a}) * len({m >> shift for m in b})
        rows = min(pairs, prod(sizes[:-count]))
        limbs = span * digit_bits / (128 if pairs == 1 else 256)
        cost = (
            pairs * (0.25 + min(0.004 * limbs**1.5, 0.4 * limbs))
            + rows * (4 + span * (0.06 + digit_bits / 1500))
            + (len(a) + len(b)) * 0.4
            + span * 0.4
        )
        if cost < least:
            best, least = count, cost
    return Folding(sizes[-best:], width, digit_bits) if best else None


def height(terms: Terms) -> int:
    """The bits in the largest integer coefficient."""
    return max(max(terms.values()), -min(terms.values())).bit_length()
