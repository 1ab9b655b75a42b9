"""Isolating the real roots of a polynomial, by continued fractions (Vincent, Akritas).

Descartes's rule bounds the positive roots by the sign changes among the coefficients. So move
the origin past a lower bound on them, and map each of (0, 1) and (1, infinity) onto all positive
numbers, until every part has one sign change or none.

>>> [round(float(low), 3) for low, high in real_root_intervals([-2, 0, 1], 20)]
[-1.414, 1.414]
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any

from gmpy2 import mpq, mpz

from algebra._gcd.gcd import gcd
from algebra._poly.poly import Poly

Coefficients = list[Any]  # integers, the highest coefficient first
Interval = tuple[Any, Any]


def real_root_intervals(
    coefficients: Sequence[Any], bits: int = 0, place: int | None = None
) -> list[Interval]:
    """Disjoint closed intervals, ascending, one around each distinct real root.

    The rational coefficients come lowest first. The ends of an interval agree to `bits` bits.
    With `place`, only the root with that number is given, counting from 1.
    """
    p, found = _isolated(tuple(coefficients))
    if place is not None:
        found = found[place - 1 : place] if place > 0 else []
    return [_narrowed(p, low, high, bits) for low, high in found]


@lru_cache(maxsize=32)  # comparing roots asks for the same ones at ever higher precision
def _isolated(coefficients: tuple[Any, ...]) -> tuple[Coefficients, list[Interval]]:
    p = _square_free(coefficients)
    found = []
    if p[-1] == 0:
        found, p = [(mpq(0), mpq(0))], p[:-1]
    mirrored = [-c if k % 2 else c for k, c in enumerate(p)]
    found += [*_positive_roots(p), *[(-high, -low) for low, high in _positive_roots(mirrored)]]
    return p, _apart(p, sorted(found))


def _square_free(coefficients: Sequence[Any]) -> Coefficients:
    poly = Poly.from_coefficients(coefficients, "x")
    if poly.is_constant():
        return [1]
    poly = poly.primitive()[1]
    poly /= gcd(poly, poly.derivative("x"))
    terms = {power: c for (power,), c in poly.terms()}
    return [mpz(terms.get(power, 0)) for power in range(max(terms), -1, -1)]


def _positive_roots(p: Coefficients) -> Iterator[Interval]:
    """Each part is a polynomial q and the map x -> (ax + b)/(cx + d) from its roots to p's."""
    beyond = mpq(2) ** _log_bound(p)
    parts = [(p, 1, 0, 0, 1)]
    while parts:
        q, a, b, c, d = parts.pop()
        changes = _sign_changes(q)
        if changes == 1:
            ends = mpq(b, d), mpq(a, c) if c else beyond
            yield min(ends), max(ends)
        elif changes:
            skip = -_log_bound(q[::-1])
            if skip > 0:  # there is no root below 2^skip, which becomes the unit
                q = [coefficient << skip * (len(q) - 1 - k) for k, coefficient in enumerate(q)]
                a, c = a << skip, c << skip
            above = _shifted(q)
            if is_root := above[-1] == 0:
                yield mpq(a + b, c + d), mpq(a + b, c + d)
                above.pop()
            parts.append((above, a, a + b, c, c + d))
            if skip < 0 and changes - _sign_changes(above) > is_root:
                below = _shifted(q[::-1])
                parts.append((below[:-1] if is_root else below, b, a + b, d, c + d))


def _sign_changes(p: Coefficients) -> int:
    return sum([a != b for a, b in pairwise([c > 0 for c in p if c])])


def _shifted(p: Coefficients) -> Coefficients:
    """p(x + 1)"""
    lowest_first = []
    while p:
        p = list(accumulate(p))
        lowest_first.append(p.pop())
    return lowest_first[::-1]


def _log_bound(p: Coefficients) -> int:
    """An n for which all positive roots are less than 2^n (Kioustelidis)."""
    top, is_positive = p[0].bit_length() - 1, p[0] > 0
    sizes = [
        -((top - c.bit_length()) // k) for k, c in enumerate(p) if c and (c > 0) != is_positive
    ]
    return 1 + max(sizes, default=0)


def _value(p: Coefficients, x: Any) -> Any:
    """p(x), times a positive power of x's denominator: reducing a fraction would cost far more."""
    top, bottom, scale, total = x.numerator, x.denominator, mpz(1), mpz(0)
    for c in p:
        total, scale = total * top + c * scale, scale * bottom
    return total


def _apart(p: Coefficients, intervals: list[Interval]) -> list[Interval]:
    """Neighbours may share an end, which may even be another root. Pull such ends in."""
    slope = [c * (len(p) - 1 - k) for k, c in enumerate(p[:-1])]
    separate = []
    for low, high in intervals:
        if low < high:
            old, rises = (low, high), (_value(p, low) or _value(slope, low)) < 0
            share = mpq(1, 2)
            while low < high and (low == old[0] or high == old[1]):
                step, share = (high - low) * share, share**2  # the root may be very near the end
                middle = low + step if low == old[0] else high - step
                value = _value(p, middle)
                low = middle if not value or (value < 0) == rises else low
                high = middle if not value or (value > 0) == rises else high
        separate.append((low, high))
    return separate


def _narrowed(p: Coefficients, low: Any, high: Any, bits: int) -> Interval:
    """Abbott's refinement: guess by the secant, more boldly after each success."""
    pieces = 4
    while bits and (high - low) * 2**bits > min(abs(low), abs(high)):
        width, degree = (high - low) / pieces, len(p) - 1
        left = _value(p, low) * high.denominator**degree
        right = _value(p, high) * low.denominator**degree
        start = low + width * (pieces * left // (left - right))
        cuts = sorted({low, start, start + width, (low + high) / 2, high})
        for a, b in pairwise(cuts):
            value = right if b == high else _value(p, b)
            if not value or (value > 0) == (right > 0):
                low, high = a if value else b, b
                break
        pieces = pieces**2 if high - low <= width else max(4, 1 << pieces.bit_length() // 2)
    return low, high
