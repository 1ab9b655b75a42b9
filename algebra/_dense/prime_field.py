"""Polynomials modulo a prime, each held in a single integer from start to finish.

The coefficients sit in slots wide enough that one multiplication, shift and mask finds all their
quotients by p at once (Barrett's reduction). So no operation loops over coefficients in Python.
Reference: Granlund and Montgomery, Division by invariant integers using multiplication (1994);
Thull and Yap, A unified approach to HGCD algorithms for polynomials and integers (1990).

>>> ring = PrimeRing(5, degree=2)
>>> ring.unpack(ring.gcd(ring.pack([1, 0, 1]), ring.pack([2, 3, 1])))
[2, 1]
"""

from functools import cached_property
from operator import mul
from typing import TypeAlias

from gmpy2 import f_mod_2exp, invert, mpz, unpack

from algebra._dense.kronecker import pack
from algebra._limits import check_size

Slots: TypeAlias = mpz  # a polynomial, with a coefficient in each slot
Steps = tuple[Slots, Slots, Slots, Slots]  # of Euclid's: a two by two matrix, row after row

HALF_GCD_DEGREE = 1500  # above this, divide and conquer beats Euclid's quadratic loop


class PrimeRing:
    """Arithmetic for polynomials of at most a given degree, and for products of two of them."""

    def __init__(self, prime: int, degree: int) -> None:
        self.prime = mpz(prime)
        room = 2 * prime.bit_length() + (2 * degree + 2).bit_length()  # a sum of products fits
        self.width = 2 * room + 1
        check_size(1, 2 * degree * self.width, "the dense form of the polynomial")
        self.x = mpz(1) << self.width
        self._shift = room + prime.bit_length()
        self._reciprocal = (mpz(1) << self._shift) // prime + (prime > 2)
        self._mask = pack([(1 << self.width - self._shift) - 1] * (2 * degree + 2), self.width)

    def pack(self, coefficients: list[int]) -> Slots:
        prime = self.prime
        return pack([c % prime for c in coefficients], self.width)

    def unpack(self, a: Slots) -> list[int]:
        return list(map(int, unpack(a, self.width))) if a else []

    def degree(self, a: Slots) -> int:
        return (a.bit_length() - 1) // self.width

    def reduce(self, a: Slots) -> Slots:
        """Every slot modulo the prime."""
        return a - (a * self._reciprocal >> self._shift & self._mask) * self.prime

    def subtract(self, a: Slots, b: Slots) -> Slots:
        return self.reduce(a + b * (self.prime - 1))

    def monic(self, a: Slots) -> Slots:
        return self.reduce(a * invert(a >> self.degree(a) * self.width, self.prime))

    def divide(self, a: Slots, b: Slots) -> tuple[Slots, Slots]:
        prime, width = self.prime, self.width
        low = (b.bit_length() - 1) // width * width
        inverse = invert(b >> low, prime)
        quotient = []
        for top in range((a.bit_length() - 1) // width * width, low - 1, -width):
            c = (a >> top) * inverse % prime
            quotient.append(c)
            a = f_mod_2exp(a + (b * (prime - c) << top - low) if c else a, top)
        return pack(quotient[::-1], width), self.reduce(a)

    def gcd(self, a: Slots, b: Slots) -> Slots:
        """The monic gcd. The inner loop is `divide` without its quotient."""
        prime, width, reduce = self.prime, self.width, self.reduce
        while self.degree(b) > HALF_GCD_DEGREE:
            a, b = b, self.divide(a, b)[1]
            a, b = self._apply(self._half_gcd(a, b), a, b)
        while b:
            low = (b.bit_length() - 1) // width * width
            inverse = prime - invert(b >> low, prime)
            for top in range((a.bit_length() - 1) // width * width, low - 1, -width):
                a = f_mod_2exp(a + (b * ((a >> top) * inverse % prime) << top - low), top)
            a, b = b, reduce(a)
        return self.monic(a)

    def _half_gcd(self, a: Slots, b: Slots) -> Steps:
        """The steps of Euclid's algorithm that halve a's degree, from the top halves alone."""
        half = (self.degree(a) + 1) // 2
        matrix: Steps = (mpz(1), mpz(0), mpz(0), mpz(1))
        while self.degree(b) >= half:
            degree = self.degree(a)
            if degree - half > 32:
                shift = 2 * half - degree if matrix[1] else half
                steps = self._half_gcd(a >> shift * self.width, b >> shift * self.width)
                a, b = self._apply(steps, a, b)
                p, r = self._apply(steps, matrix[0], matrix[2])
                q, s = self._apply(steps, matrix[1], matrix[3])
                matrix = (p, q, r, s)
                if self.degree(b) < half:
                    break
            quotient, remainder = self.divide(a, b)
            a, b, (p, q, r, s) = b, remainder, matrix
            negated = self.subtract(mpz(0), quotient)
            matrix = (r, s, self.reduce(p + negated * r), self.reduce(q + negated * s))
        return matrix

    def _apply(self, matrix: Steps, a: Slots, b: Slots) -> tuple[Slots, Slots]:
        p, q, r, s = matrix
        return self.reduce(p * a + q * b), self.reduce(r * a + s * b)


class Residues:
    """Arithmetic modulo a monic polynomial of positive degree."""

    def __init__(self, ring: PrimeRing, modulus: Slots) -> None:
        self.ring = ring
        self.modulus = modulus
        self.degree = ring.degree(modulus)
        self._bits = self.degree * ring.width
        self._reciprocal = ring.divide(mpz(1) << 2 * self._bits, modulus)[0]
        self._negated = ring.subtract(mpz(0), modulus)

    def multiply(self, a: Slots, b: Slots) -> Slots:
        reduce, bits = self.ring.reduce, self._bits
        product = reduce(a * b)
        quotient = reduce((product >> bits) * self._reciprocal >> bits)
        return reduce(f_mod_2exp(product + quotient * self._negated, bits))

    def power(self, base: Slots, exponent: int) -> Slots:
        result = mpz(1)
        for bit in bin(exponent)[2:]:
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, base)
        return result

    @cached_property
    def frobenius_rows(self) -> list[Slots]:
        """x^(p i) for each i below the degree: the matrix of the linear map a -> a^p."""
        step = self.power(self.ring.x, self.ring.prime)
        rows = [mpz(1)]
        for _ in range(self.degree - 1):
            rows.append(self.multiply(rows[-1], step))
        return rows

    def frobenius(self, a: Slots) -> Slots:
        """a^p."""
        return self.ring.reduce(sum(map(mul, unpack(a, self.ring.width), self.frobenius_rows)))
