"""Division of sparse polynomials in lexicographic order.

The running remainder is a dictionary, and a heap of its monomials finds each next leading term, so
the work depends on the number of terms and not on the degrees.
Reference: Johnson, Sparse polynomial arithmetic (1974).

>>> from algebra import Poly
>>> x = Poly.variable("x")
>>> print((x**1000000 - 1) / (x**500000 - 1))
x^500000 + 1
"""

from __future__ import annotations

from heapq import heapify, heappop, heappush
from operator import gt

from algebra import _flint
from algebra._dense.kronecker import digit_width
from algebra._domains.basic import QQ, ZZ, Domain, Element, Terms, bit_size
from algebra._errors import DivisionError
from algebra._limits import check_size
from algebra._poly.folding import best_folding, height
from algebra._poly.packed import P
from algebra._poly.packing import Overflow, guard_bits

SMALL_DIVISION = 8000  # pairs of terms


def exact_quotient(a: P, b: P) -> P | None:
    """a / b for unified polynomials, or None if b does not divide a."""
    dividend, divisor, domain = a._packed, b._packed, a.domain
    if not divisor:
        raise DivisionError("division by zero")
    if not dividend:
        return a
    guards = guard_bits(len(a.variables), a._width)
    if len(divisor) == 1:
        terms = _by_term(dividend, divisor, domain, guards)
        return None if terms is None else a._like(terms)
    if domain is ZZ and not _may_divide(dividend, divisor, guards):
        return None
    if len(dividend) * len(divisor) > SMALL_DIVISION:
        if any(map(gt, b.degrees(), a.degrees())):
            return None
        if domain is QQ:
            (p, a), (q, b) = a.primitive(), b.primitive()
            quotient = exact_quotient(a, b)
            return None if quotient is None else quotient.with_domain(QQ) * p / q
        if (found := _flint.quotient(a, b)) is not None:
            return found or None
        if domain is ZZ:
            return _folded_quotient(a, b, guards)
    terms = _exactly(dividend, divisor, domain, guards)
    return None if terms is None else a._like(terms)


def divides_both(candidate: P, a: P, b: P) -> bool:
    """The trial division that ends each method which guesses a gcd."""
    return a.exact_quotient(candidate) is not None and b.exact_quotient(candidate) is not None


def true_quotient(a: P, b: P) -> P:
    """a / b, over Q if Z will not do; an error if there is a remainder even so."""
    quotient = exact_quotient(a, b)
    if quotient is None and a.domain is ZZ:
        quotient = exact_quotient(a.with_domain(QQ), b.with_domain(QQ))
    if quotient is None:
        raise DivisionError("the division of polynomials leaves a remainder")
    return quotient


def quotient_and_remainder(a: P, b: P) -> tuple[P, P]:
    """q and r with a = q b + r, where b's leading monomial divides no term of r."""
    if not b._packed:
        raise DivisionError("division by zero")
    guards = guard_bits(len(a.variables), a._width)
    try:
        found = _divide(a._packed, b._packed, a.domain, guards, exact=False)
    except Overflow:
        return quotient_and_remainder(a._with_width(2 * a._width), b._with_width(2 * a._width))
    if found is None:
        return quotient_and_remainder(a.with_domain(QQ), b.with_domain(QQ))
    return a._like(found[0]), a._like(found[1])


def _by_term(dividend: Terms, divisor: Terms, domain: Domain, guards: int) -> Terms | None:
    ((shift, scale),) = divisor.items()
    if shift and any((m - shift) & guards for m in dividend):
        return None
    if domain is not ZZ:
        inverse = domain.inverse(scale)
        return domain._clean({m - shift: c * inverse for m, c in dividend.items()})
    quotient = {}
    for monomial, coefficient in dividend.items():
        quotient[monomial - shift], rest = divmod(coefficient, scale)
        if rest:
            return None
    return quotient


def _may_divide(dividend: Terms, divisor: Terms, guards: int) -> bool:
    """Cheap necessary conditions over the integers: on the last terms, and on the values at 1."""
    last, divisor_last = min(dividend), min(divisor)
    if (last - divisor_last) & guards or dividend[last] % divisor[divisor_last]:
        return False
    value, divisor_value = sum(dividend.values()), sum(divisor.values())
    return not (value % divisor_value if divisor_value else value)


def _folded_quotient(a: P, b: P, guards: int) -> P | None:
    """Divide the Kronecker images. Failure there is proof; success has to be checked."""
    bits = max(height(a._packed), height(b._packed)) + 8
    sizes = [degree + 1 for degree in a.degrees()]
    folding = best_folding(a._packed, b._packed, sizes, a._width, digit_width(bits))
    if folding is not None and len(a) < len(b) ** 2 // 4:
        folded = _exactly(folding.fold(a._packed), folding.fold(b._packed), ZZ, guards)
        if folded is None:
            return None
        quotient = a._like(folding.unfold(folded))
        if quotient * b == a:
            return quotient
    terms = _exactly(a._packed, b._packed, ZZ, guards)
    return None if terms is None else a._like(terms)


def _exactly(dividend: Terms, divisor: Terms, domain: Domain, guards: int) -> Terms | None:
    try:
        found = _divide(dividend, divisor, domain, guards, exact=True)
    except Overflow:  # an exact division never exceeds the dividend's degrees
        return None
    return None if found is None else found[0]


def _divide(
    dividend: Terms, divisor: Terms, domain: Domain, guards: int, exact: bool
) -> tuple[Terms, Terms] | None:
    """The quotient and remainder; None if Z lacks a coefficient, or `exact` and one remains."""
    lead = max(divisor)
    leading = divisor[lead]
    inverse = None if domain is ZZ else domain.inverse(leading)
    monic, canonical = leading == 1, domain._reduce
    tail = [(m, -c) for m, c in divisor.items() if m != lead]
    running = dict(dividend)
    heap = [-m for m in running]
    heapify(heap)
    quotient: Terms = {}
    remainder: Terms = {}
    while heap:
        monomial = -heappop(heap)
        coefficient = running.pop(monomial)
        if inverse is not None:
            coefficient = canonical(coefficient)
        if not coefficient:
            continue
        if monomial & guards:
            raise Overflow
        shift = monomial - lead
        if shift & guards:
            if exact:
                return None
            remainder[monomial] = coefficient
            continue
        if not monic and inverse is None:
            coefficient, rest = divmod(coefficient, leading)
            if rest:
                return None
        elif not monic:
            coefficient = canonical(coefficient * inverse)
        quotient[shift] = coefficient
        if not len(quotient) & 255:
            check_size(len(quotient) + len(running), _bits(coefficient, domain), "the quotient")
        for m, c in tail:
            m += shift
            if m in running:
                running[m] += c * coefficient
            else:
                running[m] = c * coefficient
                heappush(heap, -m)
    return quotient, remainder


def _bits(coefficient: Element, domain: Domain) -> int:
    return bit_size(coefficient) if domain is ZZ or domain is QQ else 2000
