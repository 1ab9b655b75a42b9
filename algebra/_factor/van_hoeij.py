"""Van Hoeij's recombination: which modular factors belong together, in polynomial time.

The logarithmic derivative turns a product of factors into a sum, and for a true factor g the
coefficients of f g'/g are small. So the true factors are the subsets with small sums: a knapsack,
which lattice reduction solves when it is fed the coefficients, some bits at a time.
Reference: Hart, van Hoeij and Novocin, Practical polynomial factoring in polynomial time (2011).

>>> from algebra._lifting.univariate import lift
>>> f = [6, 0, -5, 0, 1]  # (x^2 - 2)(x^2 - 3), which has four roots modulo 23
>>> lifted = lift(f, [[5, 1], [7, 1], [16, 1], [18, 1]], 23, 20)
>>> next(partitions(f, lifted, 23**20))
[[0, 3], [1, 2]]
"""

from collections.abc import Iterator
from operator import mul

from algebra._dense import modular
from algebra._dense.modular import Dense
from algebra._factor.lattice import short_basis


def partitions(f: Dense, factors: list[Dense], modulus: int) -> Iterator[list[list[int]]]:
    """Groupings of the factors' indices, until the precision is used up.

    Every true factor is a union of groups, so if each group gives a divisor of f, it is
    irreducible.
    """
    count = len(factors)
    scale = count // 2 + 1  # of the unit vectors: as large as the rounding error of a sum
    basis = [[scale * (i == j) for j in range(count)] for i in range(count)]
    bound = count * scale**2
    for column, size in _columns(f, factors, modulus):
        half = size // 2
        sums = [(sum(map(mul, row, column)) // scale + half) % size - half for row in basis]
        if max(map(abs, sums)) <= 4 * count * scale:
            continue  # the basis satisfies this column already
        bound += scale**2
        extended = [[*row, total] for row, total in zip(basis, sums)]
        basis = short_basis([[0] * len(basis[0]) + [size], *extended], bound)
        groups: dict[tuple[int, ...], list[int]] = {}
        for index, entries in zip(range(count), zip(*basis)):
            groups.setdefault(entries, []).append(index)
        if len(groups) <= len(basis):
            yield list(groups.values())


def _columns(f: Dense, factors: list[Dense], modulus: int) -> Iterator[tuple[list[int], int]]:
    """Lists with a modulus, such that a true factor's sum is zero but for rounding."""
    whole = modular.reduced(f, modulus)
    derivatives = [
        modular.multiply(
            modular.divide(whole, g, modulus)[0], modular.derivative(g, modulus), modulus
        )
        + [0] * len(f)
        for g in factors
    ]
    step, least = 20 + len(factors), 8 + 2 * len(factors).bit_length()
    sizes = [(i, c.bit_length()) for i, c in enumerate(f) if c]
    # Coefficients at the two ends have the smallest bounds.
    for j in sorted(range(len(f) - 2), key=lambda j: min(j + 0.5, len(f) - 3 - j)):
        spare = modulus.bit_length() - 2 - _coefficient_bits(sizes, j)
        for used in range(0, spare - least + 1, step):
            bits = min(step, spare - used)
            rounded = [(g[j] << used + bits + 1) // modulus + 1 >> 1 for g in derivatives]
            yield [c % (1 << bits) for c in rounded], 1 << bits


def _coefficient_bits(sizes: list[tuple[int, int]], j: int) -> int:
    """A bound on the bits in the coefficient of x^j in f g'/g, for any factor g of f.

    It is a sum over roots r of that coefficient in f/(x - r), which is the sum of f[i] r^(i-j-1)
    over i > j, and also minus that over i <= j. The first is small for small r, the second for
    large.
    """
    low, high = -float(max(bits for _, bits in sizes)), float(max(bits for _, bits in sizes))
    best = float("inf")
    while high - low > 0.5 / sizes[-1][0]:
        radius = (low + high) / 2  # its logarithm
        above = max([bits + (i - j - 1) * radius for i, bits in sizes if i > j])
        below = max([bits + (i - j - 1) * radius for i, bits in sizes if i <= j])
        best = min(best, max(above, below))
        low, high = (radius, high) if above < below else (low, radius)
    return int(best) + 2 + 2 * sizes[-1][0].bit_length()
