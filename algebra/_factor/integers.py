"""Factoring a square-free polynomial in one variable over the integers.

Factor it modulo a prime, lift the factors until they determine integer coefficients, and find which
products of them are true factors. The factor degrees modulo several primes rule out most products,
and often all. Small subsets are tried directly, and `van_hoeij` does the rest.
Reference: Zassenhaus, On Hensel factorization I (1969); Musser, On the efficiency of a polynomial
irreducibility test (1978).

>>> x = Poly.variable("x")
>>> print(*sorted(map(str, factor_over_integers(x**4 + 4))), sep=", ")
x^2 + 2*x + 2, x^2 - 2*x + 2
"""

from itertools import combinations
from math import comb, gcd, log2

from gmpy2 import isqrt_rem, mpz, next_prime

from algebra._dense import modular
from algebra._dense.modular import Dense, balanced, from_dense, to_dense
from algebra._factor.cyclotomic import cyclotomic_factors
from algebra._factor.prime_field import Image
from algebra._factor.van_hoeij import partitions
from algebra._integers import factor_integer
from algebra._lifting.univariate import lift
from algebra._poly.poly import Poly
from algebra._poly.structure import deflated, inflated

MAX_SUBSETS = 2000  # of one size; lattice reduction is cheaper than trying more
EISENSTEIN_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23)
DEFLATE_DEGREE = 24  # from here on, factoring g first repays itself when f is g(x^k)


def factor_over_integers(f: Poly, method: str | None = None) -> list[Poly]:
    """The irreducible factors of f, which is primitive, square-free and not divisible by x."""
    degree = max(f._packed)
    if degree == 1:
        return [f]
    if f.leading_coefficient() < 0:
        f = -f
    if method is not None:
        return _zassenhaus(f, method)
    if degree == 2:
        return _quadratic(f)
    if len(f) == 2 and f.leading_coefficient() == abs(f.constant_term()) == 1:
        return cyclotomic_factors(f)
    if _is_eisenstein(f, degree) or _is_eisenstein(f, 0):
        return [f]
    stride = gcd(*f._packed)
    if 1 < stride < degree and degree >= DEFLATE_DEGREE:
        prime = factor_integer(stride)[0][0]
        parts = factor_over_integers(deflated(f, [prime]))
        if len(parts) > 1:
            return [h for g in parts for h in factor_over_integers(inflated(g, [prime]))]
    return _zassenhaus(f, method)


def _quadratic(f: Poly) -> list[Poly]:
    c, b, a = to_dense(f)
    if b * b < 4 * a * c:
        return [f]
    root, rest = isqrt_rem(b * b - 4 * a * c)
    return [f] if rest else [from_dense([b + r, 2 * a], f).primitive()[1] for r in (root, -root)]


def _is_eisenstein(f: Poly, end: int) -> bool:
    """Whether a prime divides all coefficients but that of x^end, and the other end only once."""
    common = gcd(*[c for k, c in f._packed.items() if k != end])
    opposite = f._packed[max(f._packed) - end]
    return common > 1 and any(common % p == 0 and opposite % p**2 for p in EISENSTEIN_PRIMES)


def _zassenhaus(f: Poly, method: str | None) -> list[Poly]:
    coefficients = to_dense(f)
    image, degrees = _best_image(coefficients)
    if degrees.bit_count() == 2:
        return [f]
    # Mignotte's bound, for a factor of at most half the degree, scaled to f's leading coefficient.
    half = max([d for d in range(len(coefficients) // 2 + 1) if degrees >> d & 1])
    bits = half + (sum([c * c for c in coefficients]).bit_length() + 1) // 2 + 1
    exponent = int(bits / log2(image.prime)) + 1
    search = _Recombination(f, image.factors(method), image.prime, exponent, degrees)
    return search.run()


def _best_image(f: Dense) -> tuple[Image, int]:
    """Of several images, that with the fewest factors; and the possible degrees, as bits."""
    degree = len(f) - 1
    images: list[tuple[int, int, Image]] = []
    degrees, prime = -1, 2
    while True:
        prime = int(next_prime(prime))
        if f[-1] % prime == 0 or not (image := Image(f, prime)).is_square_free:
            continue
        sums, found = 1, image.factor_degrees()
        for d in found:
            sums |= sums << d
        degrees &= sums
        images.append((len(found), -prime, image))
        fewest, _, best = min(images)
        # Another prime costs about as much as lifting two more factors.
        enough = (
            1 if fewest <= 3 and degree > 12 else 2 if fewest <= 6 else 3 if fewest <= 12 else 5
        )
        if degrees.bit_count() == 2 or len(images) >= enough:
            return best, degrees


class _Recombination:
    """What is left of a polynomial and of its lifted factors, as true factors are split off."""

    def __init__(
        self, f: Poly, images: list[Dense], prime: int, exponent: int, degrees: int
    ) -> None:
        self.rest = f
        self.prime, self.degrees = prime, degrees
        self.found: list[Poly] = []
        self.lifted = images
        self._lift(exponent)

    def run(self) -> list[Poly]:
        size = 1
        while 2 * size <= len(self.lifted):
            if size > 1 and comb(len(self.lifted), size) > MAX_SUBSETS:
                return self.found + self._by_lattice()
            if not self._split_off(size):
                size += 1
        return [*self.found, self.rest]

    def _lift(self, exponent: int) -> None:
        images = [modular.reduced(g, self.prime) for g in self.lifted]
        self.exponent, self.modulus = exponent, mpz(self.prime) ** exponent
        self.lifted = lift(to_dense(self.rest), images, self.prime, exponent)

    def _split_off(self, size: int) -> bool:
        """Remove a true factor made of so many lifted ones, if there is one."""
        lifted, modulus, degree = self.lifted, self.modulus, max(self.rest._packed)
        leading = self.rest.leading_coefficient()
        trailing = leading * self.rest.constant_term()
        for subset in combinations(range(len(lifted)), size):
            total = sum([len(lifted[i]) for i in subset]) - size
            if not self.degrees >> total & 1:
                continue
            constant = leading
            for i in subset:
                constant = constant * lifted[i][0] % modulus
            constant = balanced(constant, modulus)  # of a true factor, it is below the bound too
            if not constant or trailing % constant:
                continue
            others = [g for i, g in enumerate(lifted) if i not in subset]
            small = 2 * total <= degree  # the bound holds only for the smaller side
            divisor = self._candidate([lifted[i] for i in subset] if small else others)
            quotient = self.rest.exact_quotient(divisor)
            if quotient is not None:
                factor, self.rest = (divisor, quotient) if small else (quotient, divisor)
                self.found.append(factor)
                self.lifted = others
                return True
        return False

    def _candidate(self, factors: list[Dense]) -> Poly:
        leading = self.rest.leading_coefficient()
        product = modular.product(factors, self.modulus)
        return from_dense(
            [balanced(c * leading, self.modulus) for c in product], self.rest
        ).primitive()[1]

    def _by_lattice(self) -> list[Poly]:
        while True:
            for groups in partitions(to_dense(self.rest), self.lifted, self.modulus):
                parts = [[self.lifted[i] for i in group] for group in groups]
                parts.sort(key=lambda part: sum(map(len, part)) - len(part))
                rest, factors = self.rest, []
                for part in parts[:-1]:
                    factors.append(self._candidate(part))
                    if (quotient := rest.exact_quotient(factors[-1])) is None:
                        break
                    rest = quotient
                else:
                    return [*factors, rest]
            self._lift(2 * self.exponent)
