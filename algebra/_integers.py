"""Primality, and the factoring of integers.

Factors are found by trial division, then Pollard's rho in Brent's form, then Lenstra's elliptic
curves in Montgomery's form. The effort is bounded: it finds factors of up to about 20 digits.

>>> factor_integer(360)
[(2, 3), (3, 2), (5, 1)]
"""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import gmpy2
from gmpy2 import gcd, mpz

from algebra._errors import DomainError, TooLargeError

_TRIAL_BOUND = 10_000
_RHO_STEPS = 2**17
_CURVES = ((2_000, 30), (11_000, 90))  # the smoothness bound, and how many curves get it
_GIANT_STEP = 2310
_LONGEST_TESTED = 50_000  # bits

Point = tuple[Any, Any]


def is_prime(n: int) -> bool:
    """The Baillie-PSW test, which is exact below 2^64 and has no known exception above."""
    if n.bit_length() > _LONGEST_TESTED:
        if gcd(n, gmpy2.primorial(_TRIAL_BOUND)) > 1:
            return False
        raise TooLargeError(f"cannot test a number of more than {_LONGEST_TESTED:,} bits")
    return n > 1 and gmpy2.is_strong_bpsw_prp(n)


def factor_integer(n: int) -> list[tuple[int, int]]:
    """The primes of n with their exponents, ascending; (-1, 1) comes first if n is negative."""
    if n == 0:
        raise DomainError("0 has no prime factorization")
    found: Counter[int] = Counter([-1] if n < 0 else [])
    rest = mpz(abs(n))
    for prime in _primes(2):
        if prime * prime > rest or prime > _TRIAL_BOUND:
            break
        if rest % prime == 0:
            rest, found[int(prime)] = gmpy2.remove(rest, prime)
    waiting = [(rest, 1)] if rest > 1 else []
    while waiting:
        rest, power = waiting.pop()
        if gmpy2.is_power(rest):
            k = next(k for k in _primes(2) if gmpy2.iroot(rest, k)[1])
            waiting.append((gmpy2.iroot(rest, k)[0], power * int(k)))
        elif is_prime(rest):
            found[int(rest)] += power
        else:
            divisor = _rho(rest) or _elliptic_curves(rest)
            rest, times = gmpy2.remove(rest, divisor)
            waiting += [(divisor, power * times)] + ([(rest, power)] if rest > 1 else [])
    return sorted(found.items())


def _primes(start: int) -> Iterator[Any]:
    prime = mpz(start - 1)
    while True:
        yield (prime := gmpy2.next_prime(prime))


def _cost(n: Any) -> int:
    """Of a product modulo n, in units of a short one. Long numbers get fewer steps."""
    return 1 + (n.bit_length() >> 9) ** 2


def _rho(n: Any) -> Any:
    """A proper divisor, or None."""
    for increment in (1, 2, 3):
        hare, stride, divisor = mpz(2), 1, 1
        while divisor == 1:
            if stride * _cost(n) > _RHO_STEPS:
                return None
            tortoise, product = hare, 1
            for _ in range(stride):
                hare = (hare * hare + increment) % n
                product = product * (hare - tortoise) % n
            divisor, stride = gcd(product, n), 2 * stride
        if divisor == n:  # every prime came in one batch: go through it step by step
            hare, divisor = tortoise, 1
            while divisor == 1:
                hare = (hare * hare + increment) % n
                divisor = gcd(hare - tortoise, n)
        if divisor != n:
            return divisor
    return None


def _elliptic_curves(n: Any) -> Any:
    seed = 6
    for bound, curves in _CURVES:
        multiplier = gmpy2.lcm(*range(1, bound + 1))
        for _ in range(curves // _cost(n)):
            seed += 1
            divisor = _try_curve(n, seed, multiplier, bound)
            if 1 < divisor < n:
                return divisor
    raise TooLargeError(f"a composite factor of {n.num_digits()} digits is too hard to split")


def _try_curve(n: Any, seed: int, multiplier: Any, bound: int) -> Any:
    """A divisor of n, from Suyama's curve for `seed`. It is proper with luck."""
    u, v = mpz(seed * seed - 5), mpz(4 * seed)
    if (divisor := gcd(u * v, n)) > 1:
        return divisor
    curve = _Curve(n, (v - u) ** 3 * (3 * u + v) * gmpy2.invert(16 * u**3 * v, n) % n)
    point = curve.multiple((u**3 % n, v**3 % n), multiplier)
    if (divisor := gcd(point[1], n)) > 1:
        return divisor
    # Allow the order one larger prime, k * _GIANT_STEP +- j: those two multiples then share an x.
    twice, odd = curve.double(point), [point, curve.multiple(point, 3)]
    while 2 * len(odd) < _GIANT_STEP // 2:
        odd.append(curve.add(odd[-1], twice, odd[-2]))
    babies = [each for i, each in enumerate(odd) if gcd(2 * i + 1, _GIANT_STEP) == 1]
    step = curve.multiple(point, _GIANT_STEP)
    giant, following, product = step, curve.double(step), mpz(1)
    for _ in range(60 * bound // _GIANT_STEP):
        x, z = giant
        for baby_x, baby_z in babies:
            product = product * (x * baby_z - baby_x * z) % n
        giant, following = following, curve.add(following, step, giant)
    return gcd(product, n)


class _Curve:
    """A Montgomery curve modulo n. A point is (x, z); `constant` is (A + 2) / 4."""

    def __init__(self, n: Any, constant: Any) -> None:
        self.n, self.constant = n, constant

    def double(self, point: Point) -> Point:
        x, z = point
        plus, minus = (x + z) ** 2, (x - z) ** 2
        gap = plus - minus
        return plus * minus % self.n, gap * (minus + self.constant * gap) % self.n

    def add(self, p: Point, q: Point, difference: Point) -> Point:
        a, b = (p[0] - p[1]) * (q[0] + q[1]), (p[0] + p[1]) * (q[0] - q[1])
        return difference[1] * (a + b) ** 2 % self.n, difference[0] * (a - b) ** 2 % self.n

    def multiple(self, point: Point, k: Any) -> Point:
        low, high = point, self.double(point)
        for bit in bin(k)[3:]:
            if bit == "1":
                low, high = self.add(high, low, point), self.double(high)
            else:
                low, high = self.double(low), self.add(high, low, point)
        return low
