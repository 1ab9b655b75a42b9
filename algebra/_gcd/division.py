"""Euclid's algorithm in one chosen variable, with the others as parameters.

The answers have rational functions of the parameters as coefficients. Arithmetic on those costs a
gcd at each step, so the work is done free of fractions, with one division at the end.

>>> x = Poly.variable("x")
>>> print(*extended_gcd(x**2 + 1, x - 1, "x"), sep=", ")
1, 1/2, -1/2*x - 1/2
"""

from collections.abc import Hashable

from algebra._domains.basic import QQ, ZZ, Domain
from algebra._domains.parameters import RationalFunctions
from algebra._errors import DivisionError, DomainError
from algebra._gcd.euclid import half_extended_gcd
from algebra._gcd.gcd import check_unique_factorization, primitive_part
from algebra._gcd.sequences import (
    divide_by_unit_leading,
    last_subresultant,
    pseudo_divide,
    pseudo_remainder,
    subresultants,
)
from algebra._poly.poly import Poly, unify

KINDS = ("euclid", "pseudo", "primitive", "subresultant")


def divide(a: Poly, b: Poly, x: Hashable) -> tuple[Poly, Poly]:
    """q and r with a = q b + r and deg r < deg b in x.

    If b's leading coefficient holds other variables, the results are over `RationalFunctions`.
    """
    a, b = unify(a, b)
    if not b:
        raise DivisionError("division by zero")
    leading = b.leading(x)
    if leading.is_constant():
        return divide_by_unit_leading(a, b, x)
    if a.degree(x) < b.degree(x):
        return a * 0, a
    scale = leading ** (a.degree(x) - b.degree(x) + 1)
    quotient, remainder = pseudo_divide(a, b, x)
    if (exact := quotient.with_domain(_field_of(a.domain)).exact_quotient(scale)) is not None:
        return exact, remainder / scale
    field = _fraction_field(a, b, x)
    return quotient.with_domain(field) / scale, remainder.with_domain(field) / scale


def extended_gcd(a: Poly, b: Poly, x: Hashable) -> tuple[Poly, Poly, Poly]:
    """g, s and t with s a + t b = g, the monic gcd in x; s and t have the least degrees."""
    a, b = unify(a, b)
    check_unique_factorization(a.domain, "a gcd")
    field = _fraction_field(a, b, x)
    if isinstance(field, RationalFunctions) and a and b:
        (a_scale, a), (b_scale, b) = a.clear_denominators(), b.clear_denominators()
        common, s = last_subresultant(a, b, x)
        multiples = common, s * a_scale, (common - s * a) / b * b_scale
        common, s, t = [f.with_domain(field) / common.leading(x) for f in multiples]
        return common, s, t
    a, b = a.with_domain(field), b.with_domain(field)
    common, s = half_extended_gcd(a, b)
    return common, s, (common - s * a) / b if b else b


def remainder_sequence(a: Poly, b: Poly, x: Hashable, kind: str) -> list[Poly]:
    """a, b and their nonzero remainders in x; the one of higher degree comes first."""
    if kind not in KINDS:
        raise DomainError(f"{kind} is no kind of remainder sequence; try {', '.join(KINDS)}")
    a, b = unify(a, b)
    check_unique_factorization(a.domain, "a remainder sequence")
    if a.degree(x) < b.degree(x):
        a, b = b, a
    sequence = [a] if a else []
    if kind == "subresultant":
        return sequence + [step.poly for step in subresultants(a, b, x)]
    while b:
        sequence.append(b)
        remainder = divide(a, b, x)[1] if kind == "euclid" else pseudo_remainder(a, b, x)
        a, b = b, primitive_part(remainder, x) if kind == "primitive" else remainder
    return sequence


def _field_of(domain: Domain) -> Domain:
    return QQ if domain is ZZ else domain


def _fraction_field(a: Poly, b: Poly, x: Hashable) -> Domain:
    """The field that holds the coefficients in x of both."""
    used = a.used_variables() + b.used_variables()
    parameters = tuple([v for v in a.variables if v in used and v != x])
    if not parameters:
        return _field_of(a.domain)
    if a.domain in (ZZ, QQ) or isinstance(a.domain, RationalFunctions):
        return RationalFunctions(a.domain._symbols + parameters)
    raise DomainError(f"cannot divide by a polynomial in {parameters[0]} over {a.domain}")
