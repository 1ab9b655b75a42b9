"""Factoring a square-free polynomial in one variable modulo a prime.

Both methods look for a polynomial that is a constant modulo each irreducible factor, and separate
the factors by those constants. Berlekamp finds all such polynomials, as the fixed space of the map
a -> a^p. Cantor and Zassenhaus first group the factors by degree d, through gcds with x^(p^d) - x,
and then take the traces of random polynomials.
Reference: von zur Gathen and Gerhard, Modern Computer Algebra, sections 14.2, 14.3 and 14.8.

>>> sorted(Image([1, 0, 0, 0, 1], 3).factors("berlekamp"))
[[2, 1, 1], [2, 2, 1]]
"""

from functools import cached_property
from math import isqrt
from operator import mul
from random import Random

from gmpy2 import mpz

from algebra._dense.modular import Dense, derivative
from algebra._dense.prime_field import PrimeRing, Residues, Slots
from algebra._limits import check_size

SMALL_PRIME = 8  # below this, trying every constant is cheaper than a random split


class Image:
    """A polynomial modulo a prime that does not divide its leading coefficient, made monic."""

    def __init__(self, f: Dense, prime: int) -> None:
        self.prime = prime
        self.ring = ring = PrimeRing(prime, len(f))
        check_size(len(f), len(f) * ring.width, "the matrix that factoring needs")
        self.packed = ring.monic(ring.pack(f))
        self.is_square_free = ring.gcd(self.packed, ring.pack(derivative(f, prime))) == 1

    @cached_property
    def residues(self) -> Residues:
        return Residues(self.ring, self.packed)

    @cached_property
    def by_degree(self) -> dict[int, Slots]:
        """Distinct-degree factorization: the product of all the factors of each degree."""
        ring, residues = self.ring, self.residues
        groups, rest, power, degree = {}, self.packed, ring.x, 0
        while 2 * (degree + 1) <= ring.degree(rest):
            # A gcd costs many products, so one gcd tests a whole block of degrees.
            block, product = {}, mpz(1)
            for _ in range(min(isqrt(residues.degree), ring.degree(rest) // 2 - degree)):
                degree += 1
                power = residues.frobenius(power)
                block[degree] = ring.subtract(power, ring.x)
                product = residues.multiply(product, block[degree])
            found = ring.gcd(rest, product)
            if found != 1:
                rest = ring.divide(rest, found)[0]
            for d, difference in block.items():
                if ring.degree(found) < 2 * d:
                    if found != 1:
                        groups[ring.degree(found)] = found
                    break
                if (group := ring.gcd(difference, found)) != 1:
                    groups[d] = group
                    found = ring.divide(found, group)[0]
        if rest != 1:
            groups[ring.degree(rest)] = rest
        return groups

    def factor_degrees(self) -> list[int]:
        groups = self.by_degree.items()
        return [d for d, group in groups for _ in range(self.ring.degree(group) // d)]

    def factors(self, method: str | None = None) -> list[Dense]:
        """The monic irreducible factors."""
        found = self._berlekamp() if method == "berlekamp" else self._cantor_zassenhaus()
        return [self.ring.unpack(factor) for factor in found]

    def _cantor_zassenhaus(self) -> list[Slots]:
        ring, rng, factors = self.ring, None, []
        for degree, group in self.by_degree.items():
            pieces = [group]
            while len(pieces) * degree < ring.degree(group):
                rng = rng or Random(0)
                power = trace = ring.pack(
                    [rng.randrange(self.prime) for _ in range(ring.degree(group))]
                )
                for _ in range(degree - 1):
                    power = self.residues.frobenius(power)
                    trace += power
                pieces = self._separate(pieces, ring.reduce(trace), degree)
            factors += pieces
        return factors

    def _berlekamp(self) -> list[Slots]:
        basis, rng, pieces = self._fixed_space(), Random(0), [self.packed]
        while len(pieces) < len(basis):
            weights = [rng.randrange(self.prime) for _ in basis]
            pieces = self._separate(pieces, self.ring.reduce(sum(map(mul, weights, basis))), 1)
        return pieces

    def _fixed_space(self) -> list[Slots]:
        """A basis of the a with a^p = a, by Gaussian elimination on rows (a^p - a, a)."""
        ring, size = self.ring, self.residues.degree
        basis: list[Slots] = []
        pivots: dict[int, Slots] = {}
        for i, image in enumerate(self.residues.frobenius_rows):
            unit = mpz(1) << i * ring.width
            row = (ring.subtract(image, unit) << size * ring.width) + unit
            while (column := ring.degree(row)) in pivots:
                leading = row >> column * ring.width
                row = ring.reduce(row + pivots[column] * (self.prime - leading))
            if column < size:
                basis.append(row)
            else:
                pivots[column] = ring.monic(row)
        return basis

    def _separate(self, pieces: list[Slots], constants: Slots, degree: int) -> list[Slots]:
        """Split the pieces above `degree` by a polynomial that is constant modulo each factor."""
        ring, result = self.ring, []
        for piece in pieces:
            if ring.degree(piece) > degree:
                value = ring.divide(constants, piece)[1]
                if self.prime < SMALL_PRIME:
                    tests = [ring.reduce(value + c) for c in range(1, self.prime)]
                else:  # the squares among the constants
                    power = Residues(ring, piece).power(value, self.prime // 2)
                    tests = [ring.subtract(power, mpz(1))]
                for test in tests:
                    common = ring.gcd(piece, test)
                    if common != 1 and common != piece:
                        result.append(common)
                        piece = ring.divide(piece, common)[0]
            result.append(piece)
        return result
