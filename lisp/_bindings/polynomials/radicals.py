"""The algebraic relations that hold among the roots in an expression.

It is not enough to say y^n = b of each root: beside sqrt 2 and sqrt 3, sqrt 6 has degree 1, not 2.
So each root is written as a vector of exponents over independent bases, and its relation comes
from the first multiple of that vector which the earlier roots can make.
"""

from collections.abc import Iterable
from functools import lru_cache
from math import gcd
from typing import Any

from gmpy2 import iroot, mpq

from algebra import RationalFunction
from algebra.rational import univariate
from lisp._bindings.polynomials.expressions import read_expressions
from lisp._bindings.polynomials.kernels import Kernel

_LARGEST_DEGREE = 4096  # of the extension whose basis is tabulated

Vector = dict[RationalFunction, Any]


def implied_relations(functions: Iterable[RationalFunction]) -> dict[Kernel, RationalFunction]:
    """For each root among the kernels, nested ones too, a polynomial in it that equals zero."""
    kernels = frozenset([k for f in functions for k in f.used_variables() if k.root])
    return dict(_relations_among(kernels)) if kernels else {}


@lru_cache(maxsize=256)
def _relations_among(kernels: frozenset[Kernel]) -> dict[Kernel, RationalFunction]:
    roots: dict[Kernel, tuple[RationalFunction, int]] = {}
    _find_roots(sorted(kernels), roots)
    numbers = [base.as_number() for base, _ in roots.values()]
    integers = _coprime_bases([n for n in numbers if type(n) is int and n > 1])
    relations = {}
    # The products of earlier roots, by the fractional parts of their vectors.
    products: dict[frozenset[Any], tuple[Vector, RationalFunction]] = {
        frozenset(): ({}, RationalFunction.constant(1))
    }
    for kernel in sorted(roots, key=lambda k: (_depth(k, roots), -roots[k][1], k.order)):
        base, index = roots[kernel]
        y, vector = kernel.function, _vector(base, index, integers)
        degree, value = index, base
        if index * len(products) <= _LARGEST_DEGREE:
            degree, value = _first_known_power(vector, products)
            for known, product in list(products.values()):
                for n in range(1, degree):
                    combined = _plus(known, vector, n)
                    products[_fractional(combined)] = combined, product * y**n
        relations[kernel] = y**degree - value
        if value == -1 and degree > 2:  # a primitive root of unity: the cyclotomic factor
            factors = [factor for factor, _ in univariate.factors(relations[kernel])[1]]
            relations[kernel] = max(factors, key=lambda factor: factor.numerator.degree(kernel))
    return relations


def _find_roots(kernels: Iterable[Kernel], roots: dict[Kernel, Any]) -> None:
    for kernel in kernels:
        if kernel not in roots and (root := kernel.root):
            (base,) = read_expressions([root[0]])
            _find_roots(base.used_variables(), roots)
            roots[kernel] = base, root[1]


def _depth(kernel: Kernel, roots: dict[Kernel, tuple[RationalFunction, int]]) -> int:
    inner = [_depth(each, roots) for each in roots[kernel][0].used_variables() if each in roots]
    return 1 + max(inner, default=0)


def _coprime_bases(numbers: list[int]) -> list[int]:
    """Coprime integers, none a perfect power, of which each number is a product."""
    bases: list[int] = []
    while numbers:
        n = numbers.pop()
        sharing = next((base for base in bases if gcd(base, n) > 1), None)
        if sharing:
            bases.remove(sharing)
            common = gcd(sharing, n)
            numbers += [part for part in (common, n // common, sharing // common) if part > 1]
        else:
            powers = [iroot(n, k) for k in range(1, min(n.bit_length(), 64))]
            bases.append(int(min([root for root, is_exact in powers if is_exact])))
    return bases


def _vector(base: RationalFunction, index: int, integers: list[int]) -> Vector:
    n = base.as_number()
    if type(n) is not int or n < 2:
        return {base: mpq(1, index)}
    vector: Vector = {}
    for integer in integers:
        while n % integer == 0:
            n //= integer
            vector = _plus(vector, {RationalFunction.constant(integer): mpq(1, index)}, 1)
    return vector


def _plus(a: Vector, b: Vector, multiple: int) -> Vector:
    return {base: a.get(base, 0) + multiple * b.get(base, 0) for base in a | b}


def _fractional(vector: Vector) -> frozenset[Any]:
    return frozenset([(base, power % 1) for base, power in vector.items() if power % 1])


def _first_known_power(
    vector: Vector, products: dict[frozenset[Any], tuple[Vector, RationalFunction]]
) -> tuple[int, RationalFunction]:
    """The least n for which the n-th power of a root is in the field so far, and that power."""
    n = 1
    while (key := _fractional(_plus({}, vector, n))) not in products:
        n += 1
    known, value = products[key]
    for base, power in _plus(_plus({}, vector, n), known, -1).items():
        value *= base ** int(power)
    return n, value
