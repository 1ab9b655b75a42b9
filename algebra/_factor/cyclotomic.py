"""The factors of x^n - 1 and x^n + 1, which are cyclotomic polynomials and need no search.

Reference: Arnold and Monagan, Calculating cyclotomic polynomials (2011).

>>> x = Poly.variable("x")
>>> print(*cyclotomic_factors(x**6 + 1), sep=", ")
x^2 + 1, x^4 - x^2 + 1
"""

from itertools import accumulate, combinations
from math import prod

from algebra._dense.modular import from_dense
from algebra._integers import factor_integer
from algebra._limits import check_size
from algebra._poly.poly import Poly
from algebra._poly.structure import inflated


def cyclotomic_factors(f: Poly) -> list[Poly]:
    """The irreducible factors of f, which is x^n - 1 or x^n + 1."""
    n = max(f._packed)
    primes = dict(factor_integer(n if f.constant_term() < 0 else 2 * n))
    count = prod([k + 1 for k in primes.values()])
    check_size(count * prod(primes) >> len(primes), n.bit_length(), "the factorization")
    orders = [1]
    for prime, most in primes.items():
        orders = [d * prime**k for d in orders for k in range(most + 1)]
    factors = []
    for order in sorted(orders):
        if f.constant_term() < 0 or n % order:
            radical = [prime for prime in primes if order % prime == 0]
            factors.append(
                inflated(from_dense(_square_free_order(radical), f), [order // prod(radical)])
            )
    return factors


def _square_free_order(primes: list[int]) -> list[int]:
    """The cyclotomic polynomial of order n: the product of the series (1 - x^d)^mu(n/d)."""
    if not primes:
        return [-1, 1]
    series = [1] + [0] * prod([p - 1 for p in primes])
    for size in range(len(primes) + 1):
        for d in map(prod, combinations(primes, size)):
            if (len(primes) - size) % 2 == 0:
                series[d:] = [x - y for x, y in zip(series[d:], series)]
            else:
                for start in range(min(d, len(series) - d)):
                    series[start::d] = accumulate(series[start::d])
    return series
