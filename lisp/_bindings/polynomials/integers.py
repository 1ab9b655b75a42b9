"""Factorials, binomial coefficients and primes."""

import math
from typing import Any

import gmpy2

import algebra
from lisp._bindings.polynomials import naming
from lisp._core.data.errors import check_bits, too_large, wrong_type
from lisp._core.data.limits import INTEGER_BITS
from lisp._core.data.numbers import RATIONAL_TYPES
from lisp._core.data.values import make_list
from lisp._core.runtime.arithmetic import divide, multiply, subtract
from lisp._scheme.checks import Index
from lisp._scheme.primitive import primitive

_MOST_FACTORS = 10_000


@primitive("factorial")
def factorial(n: Index) -> Any:
    """The product of the integers from 1 to N.

    (factorial 20)  =>  2432902008176640000
    """
    check_bits("factorial", math.lgamma(min(n, INTEGER_BITS) + 1) / math.log(2))
    return int(gmpy2.fac(n))


@primitive("binomial")
def binomial(n: Any, k: int) -> Any:
    """N choose K, which is n (n - 1) ... (n - k + 1) / k!. N may be any number or expression.

    (binomial 10 3)  =>  120
    """
    if type(n) is int:
        if n < 0 <= k:
            return (-1) ** (k % 2) * binomial(k - n - 1, k)
        k = min(k, n - k)
        if k < 0:
            return 0
        check_bits("binomial", min(k * n.bit_length(), n))
        return int(gmpy2.comb(n, k))
    if k > _MOST_FACTORS:
        raise too_large("binomial", "the product", _MOST_FACTORS, "factors")
    product: Any = int(k >= 0)
    for i in range(k):
        product = divide(multiply(product, subtract(n, i)), i + 1)
    return product


@primitive("prime?")
def is_prime(n: int) -> Any:
    """Is the integer N a prime?

    (prime? (- (expt 2 61) 1))  =>  #t
    """
    with naming("prime?"):
        return algebra.is_prime(n)


@primitive("factor-integer")
def factor_integer(n: Any) -> Any:
    """The list of (prime exponent) of N, after (-1 1) if it is negative. N may be a fraction.

    (factor-integer 360)  =>  ((2 3) (3 2) (5 1))
    """
    if type(n) not in RATIONAL_TYPES:
        raise wrong_type("factor-integer", "an exact integer or fraction", n)
    with naming("factor-integer"):
        above, below = [algebra.factor_integer(int(part)) for part in (n.numerator, n.denominator)]
    found = sorted(above + [(prime, -power) for prime, power in below])
    return make_list([make_list(entry) for entry in found])
