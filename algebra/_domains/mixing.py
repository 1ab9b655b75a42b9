"""Which domain holds a value, or the coefficients of two polynomials.

>>> from fractions import Fraction
>>> domain_holding([1, Fraction(1, 2)])
QQ
"""

from collections.abc import Iterable

from gmpy2 import mpz

from algebra._domains.basic import QQ, ZZ, Domain, Element


def common_domain(first: Domain, second: Domain) -> Domain:
    """The domain that holds the elements of both."""
    if first is second or second is ZZ:
        return first
    if first is ZZ or first is QQ:
        return second
    if second is QQ or first == second:
        return first
    return first._join(second)


def domain_of(value: object) -> Domain | None:
    """The smallest domain that holds `value`, or None if it is no coefficient at all."""
    if type(value) is int:
        return ZZ
    field = getattr(value, "field", None)
    if isinstance(field, Domain):
        return field
    denominator = getattr(value, "denominator", None)
    if isinstance(denominator, int | mpz):
        return ZZ if denominator == 1 else QQ
    return None


def domain_holding(values: Iterable[Element], domain: Domain = ZZ) -> Domain:
    """The smallest domain that has `domain` and the values. Converting a non-number will fail."""
    for value in values:
        if type(value) is not int:
            domain = common_domain(domain, domain_of(value) or QQ)
    return domain
