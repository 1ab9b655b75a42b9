"""Sums of sparse polynomials: merging their dictionaries.

>>> from algebra import ZZ
>>> plus({0: 1, 1: 2}, {1: -2, 2: 5}, ZZ)
{0: 1, 2: 5}
"""

from algebra._domains.basic import ZZ, Domain, Terms


def plus(long: Terms, short: Terms, domain: Domain) -> Terms:
    """The sum of two; apart from one copy, the work is only that of the short one."""
    total = long.copy()
    canonical = None if domain is ZZ else domain._reduce
    for monomial, coefficient in short.items():
        if monomial in total:
            coefficient += total[monomial]
            if canonical:
                coefficient = canonical(coefficient)
            if not coefficient:
                del total[monomial]
                continue
        total[monomial] = coefficient
    return total


def total(summands: list[Terms], domain: Domain) -> Terms:
    """The sum of many, reduced once at the end."""
    result = summands[0].copy()
    for terms in summands[1:]:
        for monomial, coefficient in terms.items():
            result[monomial] = result[monomial] + coefficient if monomial in result else coefficient
    return domain._clean(result)


def negated(terms: Terms, domain: Domain) -> Terms:
    if modulus := domain.modulus:
        return {m: modulus - c for m, c in terms.items()}
    return {m: -c for m, c in terms.items()}
