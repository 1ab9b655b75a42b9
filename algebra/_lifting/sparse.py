"""Sparse multivariate Hensel lifting, modulo a large prime or a power of one.

The variables come back one at a time. A monomial that is absent from the factors so far is assumed
to stay absent (Zippel), so the next variable needs only as many images in two variables as a
coefficient has terms. Each image is lifted by the classical method, and Vandermonde systems recover
the terms. The assumption fails only at rare points; the caller checks the result and tries another.
Reference: Chen and Monagan, The complexity and parallel implementation of two sparse multivariate
Hensel lifting algorithms for polynomial factorization (2020).

>>> from algebra import IntegersMod
>>> x, y = Poly.generators("xy", IntegersMod(101))
>>> f = (x + y) * (x + y**2 + 1)
>>> print(*lift_sparse(f, [[2, 1], [5, 1]], [x**0, x**0], [2], Random(0)), sep=", ")
x + y, x + y^2 + 1
"""

from collections.abc import Iterator, Sequence
from operator import mul
from random import Random

from gmpy2 import invert, mpz, next_prime, pack, unpack

from algebra._dense import modular
from algebra._dense.modular import Dense
from algebra._domains.basic import IntegersMod, Terms
from algebra._limits import check_size
from algebra._poly.packing import columns
from algebra._poly.poly import Poly, unify

Table = list[Dense]  # table[k][d] is the coefficient of y^k x^d; rows may be short or long


class _Unlucky(Exception):
    """The point, or a random choice, does not lead to a factorization."""


def prime_point(count: int, attempt: int, rng: Random) -> list[int]:
    """Distinct primes, larger at each attempt: few polynomials vanish there, or share divisors."""
    limit = (60 + 25 * count) << 3 * attempt
    point: dict[int, None] = {}
    while len(point) < count:
        point[int(next_prime(rng.randrange(limit // 8, limit)))] = None
    return list(point)


def lifting_ring(bits: int, attempt: int) -> IntegersMod:
    """Integers modulo a prime power, with room for coefficients of so many bits and to spare."""
    bits += 16 << attempt
    exponent = bits // 120 + 1
    return IntegersMod(next_prime(mpz(1) << max(bits // exponent, 40) + attempt), exponent)


def lift_sparse(
    f: Poly, images: list[Dense], leaders: list[Poly], point: Sequence[int], rng: Random
) -> list[Poly] | None:
    """Probable factors of f, which has coefficients modulo an integer; None if there are none.

    `images` are the coprime factors, up to constants, when all variables but the first take the
    values of `point`. `leaders` are the factors' leading coefficients in the first variable.
    """
    stages = [unify(f, *leaders)]
    for variable, value in zip(f.variables[:0:-1], point[::-1]):
        stages.append([g.substitute({variable: value}) for g in stages[-1]])
    model, *constants = stages.pop()
    modulus, shift = f.domain.modulus, model.shift_of(f.variables[0])
    try:
        factors = []
        for image, leader in zip(images, constants):
            scale = leader.constant_term() * invert(image[-1], modulus)
            factors.append(
                {d << shift: r for d, c in enumerate(image) if (r := c * scale % modulus)}
            )
        if not all(factors):
            return None
        for index, (target, *tops) in enumerate(reversed(stages), 1):
            factors = _Stage(target, index, point[index - 1], rng).lift(factors, tops)
    except (_Unlucky, ZeroDivisionError):
        return None
    return [model.like({m: int(c) for m, c in terms.items()}) for terms in factors]


class _Stage:
    """Brings back the variable y, at `index`; those between the first, x, and y are known."""

    def __init__(self, target: Poly, index: int, value: int, rng: Random) -> None:
        self.target, self.index = target, index
        self.modulus = modulus = mpz(target.domain.modulus)
        self.x_shift = target.shift_of(target.variables[0])
        self.y_shift = target.shift_of(target.variables[index])
        self.length = target.degree(target.variables[index]) + 1
        self.degree = max(target.packed) >> self.x_shift
        self.width = 2 * modulus.bit_length() + (self.length * (self.degree + 2)).bit_length() + 1
        check_size(self.length**2 + self.degree**2, self.width, "the Hensel lifting")
        self.bases = [mpz(rng.randrange(2, modulus)) for _ in range(index - 1)]
        self.to_origin = _taylor_matrix(value, self.length, modulus)
        self.from_origin = _taylor_matrix(-value, self.length, modulus)

    def lift(self, factors: list[Terms], leaders: list[Poly]) -> list[Terms]:
        supports = [self._support(terms) for terms in factors]
        count = max([len(row) for support in supports for row in support.values()], default=1)
        targets = self._images(self.target.packed)
        bases = [self._images(terms) for terms in factors]
        tops = [self._images(leader.packed) for leader in leaders[:-1]]
        tables: list[list[Table]] = [[] for _ in factors]
        for _ in range(count):
            rest = self._shifted(self.to_origin, next(targets))
            images = [modular.reduced(next(base)[0], self.modulus) for base in bases]
            if sum(map(len, images)) - len(images) != self.degree:
                raise _Unlucky
            for i, top in enumerate(tops):
                leader = [row[0] for row in self._shifted(self.to_origin, next(top))]
                cofactor = modular.product(images[i + 1 :], self.modulus)
                found, rest = self._split(rest, images[i], cofactor, leader)
                tables[i].append(self._shifted(self.from_origin, found))
            tables[-1].append(self._shifted(self.from_origin, rest))
        return [
            self._interpolate(support, table)
            | {
                m + (max(terms) >> self.x_shift << self.x_shift): c
                for m, c in leader.packed.items()
            }
            for support, table, terms, leader in zip(supports, tables, factors, leaders)
        ]

    def _ratios(self, terms: Terms) -> list[int]:
        """The value of each monomial's middle variables at the random bases."""
        ratios = [mpz(1)] * len(terms)
        exponents = columns(terms, len(self.target.variables), self.target.width)
        for base, column in zip(self.bases, exponents[1:]):
            powers = {e: pow(base, e, self.modulus) for e in set(column)}
            ratios = [r * powers[e] for r, e in zip(ratios, column)]
        return [r % self.modulus for r in ratios]

    def _support(self, terms: Terms) -> dict[int, dict[int, int]]:
        """For each power of x but the highest, its monomials and their ratios."""
        support: dict[int, dict[int, int]] = {}
        for monomial, ratio in zip(terms, self._ratios(terms)):
            support.setdefault(monomial >> self.x_shift, {})[monomial] = ratio
        del support[max(support)]
        return support

    def _images(self, terms: Terms) -> Iterator[Table]:
        """The images in x and y, with the middle variables at successive powers of the bases."""
        mask, modulus = (1 << self.target.width) - 1, self.modulus
        places = [(m >> self.y_shift & mask, m >> self.x_shift) for m in terms]
        rows, length = max(places)[0] + 1, (max(terms) >> self.x_shift) + 1
        values, ratios = list(terms.values()), self._ratios(terms)
        while True:
            values = [value * ratio % modulus for value, ratio in zip(values, ratios)]
            table = [[0] * length for _ in range(rows)]
            for (k, d), value in zip(places, values):
                table[k][d] += value
            yield table

    def _shifted(self, matrix: list[Dense], table: Table) -> Table:
        modulus, width = self.modulus, self.width
        rows = [pack([c % modulus for c in row], width) for row in table]
        sums = [sum(map(mul, matrix[k], rows[k:])) for k in range(len(rows))]
        return [[c % modulus for c in unpack(total, width)] for total in sums]

    def _split(self, f: Table, g: Dense, h: Dense, leader: Dense) -> tuple[Table, Table]:
        """Factor f, given its factors g and h at y = 0 and the first one's leading coefficient."""
        modulus, width, cut = self.modulus, self.width, len(g)
        solutions = self._solutions(g, h)
        length = len(solutions) - 1
        offset = pack([modulus * modulus * len(f) * cut] * length, width)  # keeps slots positive
        left, right = [pack(g, width)], [pack(h, width)]
        first, second = [g], [h]
        degrees = [0, 0]
        for k in range(1, len(f)):
            known = sum(map(mul, left[1:], right[:0:-1]))
            error = [c % modulus for c in unpack(pack(f[k], width) + offset - known, width)]
            error.append(leader[k] if k < len(leader) else 0)
            both = [c % modulus for c in unpack(sum(map(mul, error, solutions)), width)]
            for side, (table, packed, row) in enumerate(
                ((first, left, both[:cut]), (second, right, both[cut:]))
            ):
                table.append(row)
                packed.append(pack(row, width))
                if packed[-1]:
                    degrees[side] = k
            if sum(degrees) >= len(f):
                raise _Unlucky
        return first[: degrees[0] + 1], second[: degrees[1] + 1]

    def _solutions(self, g: Dense, h: Dense) -> list[mpz]:
        """Packed pairs (u, v) with u h + v g = x^i and deg u < deg g, for each i up to deg g h.

        The last is a pair with u h + v g = 0 and u monic, which sets the leading coefficient.
        """
        modulus = self.modulus
        v, u = modular.bezout(g, h, modulus)
        inverse = invert(g[-1], modulus)
        null = [c * inverse % modulus for c in g] + [-c * inverse % modulus for c in h]
        pair = u + [0] * (len(g) - len(u)) + v + [0] * (len(h) - len(v))
        rows = [pack(pair, self.width)]
        for _ in range(len(g) + len(h) - 2):
            top = pair[len(g) - 2]
            pair = [(x - top * y) % modulus for x, y in zip([0, *pair], null)]
            rows.append(pack(pair, self.width))
        return [*rows, pack(null, self.width)]

    def _interpolate(self, support: dict[int, dict[int, int]], tables: list[Table]) -> Terms:
        terms: Terms = {}
        modulus = self.modulus
        for d, ratios in support.items():
            inverse = _vandermonde_inverse(list(ratios.values()), modulus)
            for k in range(max(map(len, tables))):
                values = [t[k][d] if k < len(t) and d < len(t[k]) else 0 for t in tables]
                if any(values):
                    for monomial, row in zip(ratios, inverse):
                        if c := sum(map(mul, row, values)) % modulus:
                            terms[monomial + (k << self.y_shift)] = c
        return terms


def _taylor_matrix(value: int, length: int, modulus: int) -> list[Dense]:
    """Row k holds C(k + i, k) value^i: it gives the coefficient of y^k in f(y + value)."""
    row = [mpz(1)]
    for _ in range(length - 1):
        row.append(row[-1] * value % modulus)
    matrix = [row]
    for _ in range(length - 1):
        row, entry = [], mpz(0)
        for above in matrix[-1][:-1]:
            entry = (entry * value + above) % modulus
            row.append(entry)
        matrix.append(row)
    return matrix


def _vandermonde_inverse(nodes: list[int], modulus: int) -> list[Dense]:
    """Rows that recover each c_i from the sums of c_i node_i^t, for t = 1, 2, ..."""
    master = modular.product([[-node % modulus, 1] for node in nodes], modulus)
    rows = []
    for node in nodes:
        row, entry, value = [], 0, 0  # the master polynomial over (z - node), and its value there
        for coefficient in master[:0:-1]:
            entry = (entry * node + coefficient) % modulus
            value = (value * node + entry) % modulus
            row.append(entry)
        scale = invert(value * node, modulus)
        rows.append([c * scale % modulus for c in reversed(row)])
    return rows
