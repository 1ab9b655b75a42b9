"""LLL lattice reduction in exact integer arithmetic.

The Gram-Schmidt data are kept as integers: d[i] is the Gram determinant of the first i vectors, and
scaled[k][j] is the coefficient mu[k][j] times d[j + 1].
Reference: Cohen, A Course in Computational Algebraic Number Theory, algorithm 2.6.7.

>>> short_basis([[1, 0, 1000], [0, 1, 1001]], bound=10)
[[-1, 1, 1]]
"""

from operator import mul

from gmpy2 import divexact, mpz

Vector = list[int]


def short_basis(vectors: list[Vector], bound: int) -> list[Vector]:
    """A reduced basis of a sublattice that has every vector of squared length up to `bound`.

    A last vector whose orthogonal part is longer than that can be in none of them, and is dropped.
    """
    basis = list(vectors)
    d, scaled = _gram_schmidt(basis)
    k = 1
    while True:
        while basis and d[-1] > bound * d[-2]:
            del basis[-1], scaled[-1], d[-1]
        if k >= len(basis):
            return basis
        _size_reduce(basis, scaled, d, k, k - 1)
        mu = scaled[k][k - 1]
        swapped = d[k - 1] * d[k + 1] + mu * mu  # d[k] times what it would become
        if 4 * swapped >= 3 * d[k] * d[k]:
            row = scaled[k]
            for j in range(k - 2, -1, -1):
                if 2 * abs(row[j]) > d[j + 1]:
                    _size_reduce(basis, scaled, d, k, j)
            k += 1
            continue
        basis[k - 1], basis[k] = basis[k], basis[k - 1]
        scaled[k - 1], scaled[k] = scaled[k][:-1], [*scaled[k - 1], mu]
        before, old, after = d[k - 1], d[k], d[k + 1]
        for row in scaled[k + 1 :]:
            x, y = row[k - 1], row[k]
            row[k - 1] = divexact(before * y + mu * x, old)
            row[k] = divexact(after * x - mu * y, old)
        d[k] = divexact(swapped, old)
        k = max(k - 1, 1)


def _gram_schmidt(basis: list[Vector]) -> tuple[list[mpz], list[list[mpz]]]:
    d: list[mpz] = [mpz(1)]
    scaled: list[list[mpz]] = []
    for k, vector in enumerate(basis):
        row: list[mpz] = []
        scaled.append(row)
        for j in range(k + 1):
            value = mpz(sum(map(mul, vector, basis[j])))
            for x, y, low, high in zip(row, scaled[j], d, d[1:]):
                value = divexact(high * value - x * y, low)
            (row if j < k else d).append(value)
    return d, scaled


def _size_reduce(
    basis: list[Vector], scaled: list[list[mpz]], d: list[mpz], k: int, j: int
) -> None:
    """Subtract from vector k the nearest whole multiple of vector j."""
    row = scaled[k]
    if multiple := int((2 * row[j] + d[j + 1]) // (2 * d[j + 1])):
        basis[k] = [x - multiple * y for x, y in zip(basis[k], basis[j])]
        row[j] -= multiple * d[j + 1]
        row[:j] = [x - multiple * y for x, y in zip(row, scaled[j])]
