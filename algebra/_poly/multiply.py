"""Products of sparse polynomials: term by term, or by Kronecker substitution where that pays.

>>> from algebra import Poly
>>> x, y = Poly.generators("xy")
>>> print((x + y) * (x - y))
x^2 - y^2
"""

from __future__ import annotations

from functools import reduce
from operator import or_

from algebra import _flint
from algebra._dense.kronecker import digit_width
from algebra._domains.basic import QQ, ZZ, Terms, bit_size
from algebra._limits import check_size
from algebra._poly.folding import best_folding, height
from algebra._poly.packed import P
from algebra._poly.packing import guard_bits

SMALL_PRODUCT = 600  # pairs of terms; planning a smaller product takes longer than doing it


def multiply(a: P, b: P) -> P:
    """The product of two polynomials that are already unified."""
    short, long, domain = a._packed, b._packed, a.domain
    if len(short) > len(long):
        short, long = long, short
    if domain is QQ and short:  # GMP, unlike int, is fast enough to run out of memory
        check_size(1, max(map(bit_size, long.values())), "the product")
    if len(short) == 1:
        ((shift, scale),) = short.items()
        terms = {}
        for monomial, coefficient in long.items():
            terms[monomial + shift] = coefficient * scale
        if domain is not ZZ:
            terms = domain._clean(terms)
    elif len(short) * len(long) < SMALL_PRODUCT:
        terms = domain._clean(sparse_product(short, long))
    else:
        return _large_product(a, b)
    return _widened_if_full(a._like(terms))


def sparse_product(short: Terms, long: Terms, bits: int = 0) -> Terms:
    """Every term times every term; the sums are not reduced, and some may be zero.

    Given the `bits` of the product's coefficients, it stops before memory runs out.
    """
    product: Terms = {}
    get = product.get
    pairs = list(long.items())
    for shift, scale in short.items():
        for monomial, coefficient in pairs:
            monomial += shift
            previous = get(monomial)
            if previous is None:
                product[monomial] = scale * coefficient
            else:
                product[monomial] = previous + scale * coefficient
        if bits:
            check_size(len(product), bits, "the product")
    return product


def _widened_if_full(product: P) -> P:
    if reduce(or_, product._packed, 0) & guard_bits(len(product.variables), product._width):
        return product._with_width(2 * product._width)
    return product


def _large_product(a: P, b: P) -> P:
    domain = a.domain
    if domain is QQ:
        (p, a), (q, b) = a.clear_denominators(), b.clear_denominators()
        return _large_product(a, b).with_domain(QQ) / (p * q)
    short, long = sorted((a._packed, b._packed), key=len)
    if domain is not ZZ and not domain.modulus:
        return _widened_if_full(a._like(domain._clean(sparse_product(short, long, bits=5000))))

    sizes = [i + j + 1 for i, j in zip(a.degrees(), b.degrees())]
    bits = height(short) + height(long) + len(short).bit_length()
    if (product := _flint.multiply(a, b, sizes, bits)) is not None:
        return product
    folding = best_folding(short, long, sizes, a._width, digit_width(bits))
    if folding is None:
        terms = sparse_product(short, long, bits)
    else:
        row_bits = len(folding.monomials) * folding.digit_bits
        terms = folding.unfold(sparse_product(folding.fold(short), folding.fold(long), row_bits))
    if domain is not ZZ:
        terms = domain._clean(terms)
    elif not all(terms.values()):
        for monomial in [m for m, c in terms.items() if not c]:
            del terms[monomial]
    product = a._like(terms)
    return product._with_width(2 * a._width) if max(sizes) > 1 << (a._width - 1) else product
