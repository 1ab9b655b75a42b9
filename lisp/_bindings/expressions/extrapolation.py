"""Infinite sums and limits to any number of digits.

Every method here assigns a value to some sums that diverge. So the terms are first looked at far
out, and a value is believed only if two runs agree. Each function raises ArithmeticError or
ValueError where it finds no value.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import accumulate, pairwise
from typing import Any

import gmpy2
from gmpy2 import mpfr

from lisp._bindings.expressions.evaluation import NO_VALUE, precision
from lisp._bindings.expressions.quadrature import Estimate, Function, integral

# term(k, digits), for k = 0, 1, 2, ...
Terms = Callable[[int, int], Any]


def series(term: Terms, digits: int, longest: int) -> Estimate:
    """The sum of all the terms, from at most `longest` of them."""
    first = [term(k, digits + 5) for k in range(8)]
    swings = any((a * b.conjugate()).real < 0 for a, b in pairwise(first))
    if not _dies_away(term, 0):
        raise ValueError
    for method in (_tapered, _levin) if swings else (_levin, _tapered):
        try:
            return _settled(method(term, digits, longest), digits)
        except NO_VALUE:
            continue
    raise ValueError


def _dies_away(term: Terms, power: int) -> bool:
    """Whether k^power times the kth term goes on shrinking, as far out as it can be evaluated."""

    def size(k: int) -> Any:
        return max(abs(term(k + j, 20 * power + 8)) for j in range(4)) * mpfr(k) ** power

    for exponents in ((4, 16, 64, 256), (3, 6), (2, 3)):
        sizes = []
        with suppress(*NO_VALUE):
            for exponent in exponents:
                sizes.append(size(10**exponent))
        if len(sizes) > 1:
            return all(far <= near * 0.6 for near, far in pairwise(sizes))
    return False


def _settled(runs: Iterator[tuple[Any, Any]], digits: int) -> Estimate:
    """Each run is a value, and the size of the numbers that it was made from."""
    for (old, _), (new, size) in pairwise(runs):
        if abs(new - old) <= size * gmpy2.exp10(-digits):
            return Estimate(new, max(abs(new - old), size * gmpy2.exp10(-digits - 1)))
    raise ValueError


def _tapered(term: Terms, digits: int, longest: int) -> Iterator[tuple[Any, Any]]:
    """Fading the terms out smoothly leaves almost no trace of a tail that oscillates."""
    steepness = gmpy2.sqrt((digits + 2) * math.log(10))
    terms: list[Any] = []
    length = 3 * digits + 10
    while length <= longest:
        terms += [term(k, digits + 2) for k in range(len(terms), length)]
        weights = [gmpy2.erfc(steepness * (2 * k - length) / length) / 2 for k in range(length)]
        yield sum(w * a for w, a in zip(weights, terms)), max(map(abs, accumulate(terms)))
        length += length // 3


def _levin(term: Terms, digits: int, longest: int) -> Iterator[tuple[Any, Any]]:
    """Levin's u transform, for terms that go like a power of k. Pairing them ends alternation."""
    if not _dies_away(lambda k, working: term(2 * k, working) + term(2 * k + 1, working), 1):
        raise ValueError
    for skip, order in ((1, digits + 2), (2 * digits, digits + 2)):
        working = digits + 6 + int(order * math.log10(skip + order))
        if 2 * (skip + order + 3) > longest:
            return
        with precision(working):
            pairs = [
                term(2 * k, working) + term(2 * k + 1, working) for k in range(skip + order + 3)
            ]
            sums = list(accumulate(pairs))
            runs = [_levin_transform(pairs, sums, skip, n) for n in (order, order + 2)]
        yield from ((run, max(map(abs, sums))) for run in runs)


def _levin_transform(terms: list[Any], sums: list[Any], skip: int, order: int) -> Any:
    weights = {
        k: (-1) ** k * math.comb(order, k - skip) * mpfr(k + 1) ** (order - 2) / terms[k]
        for k in range(skip, skip + order + 1)
    }
    return sum(w * sums[k] for k, w in weights.items()) / sum(weights.values())


def smooth_series(f: Function, digits: int) -> Estimate:
    """f(0) + f(1) + ... by Gregory's formula: an integral, corrected by differences of terms."""
    if not _dies_away(f, 1):
        raise ValueError
    coefficients = [gmpy2.mpq(1)]  # of z/log(1 + z)
    for n in range(1, digits + 6):
        coefficients.append(
            -sum(c * (-1) ** (n - j) / (n - j + 1) for j, c in enumerate(coefficients))
        )

    def run(start: int) -> tuple[Any, Any]:
        total = integral(f, [mpfr(start), mpfr("inf")], digits + 1).value
        with precision(2 * digits + 10):
            terms = [f(k, 2 * digits + 10) for k in range(start + len(coefficients))]
            total, differences = total + sum(terms[:start]), terms[start:]
            for c in coefficients[1:]:
                total += c * differences[0]
                differences = [b - a for a, b in pairwise(differences)]
        return total, max(abs(total), *map(abs, terms))

    return _settled(map(run, (6 * digits + 30, 7 * digits + 41)), digits)


def limit(f: Callable[[Any, int], Any], digits: int) -> Estimate:
    """Of f(h, digits) as h falls to 0, if its values at ever smaller h close in like a power of h.

    It is not enough that they agree: so do those of 1e30 + log(log(1/h)).
    """
    values = []
    for exponent in (digits * 2**k for k in range(6)):
        with precision(6 * exponent + 20):
            h = gmpy2.exp10(-exponent) / gmpy2.sqrt(3)
        values.append(f(h, 6 * exponent + 20))
        if len(values) >= 3:
            a, b, c = values[-3:]
            small = gmpy2.exp10(-digits)
            if abs(a - b) <= abs(c) * small and abs(b - c) <= abs(a - b) / 1000:
                return Estimate(c, max(abs(b - c), abs(c) * small / 10))
            if abs(c) < abs(b) * small and abs(b) < abs(a) * small:
                return Estimate(mpfr(0), 0)
    raise ValueError
