"""Division in one chosen variable, and the remainder sequences built on it.

Pseudo-division avoids fractions by multiplying with the divisor's leading coefficient, at the price
of coefficients that double in length at each step. The subresultant sequence divides by a factor
that is known to be there, and so keeps the growth linear without computing a gcd.
Reference: Brown, The subresultant PRS algorithm (1978); Knuth, TAOCP volume 2, section 4.6.1.

>>> x = Poly.variable("x")
>>> print(*pseudo_divide(x**2 + 1, 2 * x + 1, "x"), sep=", ")
2*x - 1, 5
"""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from algebra._domains.basic import ZZ
from algebra._errors import DivisionError
from algebra._limits import check_size
from algebra._poly.division import quotient_and_remainder
from algebra._poly.multiply import SMALL_PRODUCT
from algebra._poly.poly import Poly, unify


def divide_by_unit_leading(a: Poly, b: Poly, x: Hashable) -> tuple[Poly, Poly]:
    """Division in x of unified polynomials, where b's leading coefficient is a constant."""
    if x not in a.variables or a.variables[0] == x:
        return quotient_and_remainder(a, b)
    order = (x, *[v for v in a.variables if v != x])
    quotient, remainder = quotient_and_remainder(a.with_variables(order), b.with_variables(order))
    return quotient.with_variables(a.variables), remainder.with_variables(a.variables)


def pseudo_divide(a: Poly, b: Poly, x: Hashable) -> tuple[Poly, Poly]:
    """q and r with c^(deg a - deg b + 1) a = q b + r, where c leads b in x and deg r < deg b."""
    return _pseudo_division(a, b, x, with_quotient=True)


def pseudo_remainder(a: Poly, b: Poly, x: Hashable) -> Poly:
    """The remainder of `pseudo_divide`."""
    return _pseudo_division(a, b, x, with_quotient=False)[1]


def _pseudo_division(a: Poly, b: Poly, x: Hashable, with_quotient: bool) -> tuple[Poly, Poly]:
    """A quotient that is not asked for may be left 0."""
    a, b = unify(a, b)
    if not b._packed:
        raise DivisionError("division by zero")
    degree = b.degree(x)
    owed = a.degree(x) - degree + 1  # the power of b's leader that is still to be multiplied in
    if owed <= 0:
        return a._like({}), a
    leading = b.coefficient(x, degree)
    is_sparse = owed > 1000 or len(a._packed) * len(b._packed) < SMALL_PRODUCT
    if is_sparse and leading.is_constant() and (a.domain is ZZ or a.domain.is_field):
        return divide_by_unit_leading(a if leading == 1 else a * leading**owed, b, x)
    running, (_, *tail) = a.coefficients(x), b.coefficients(x).items()
    steps, monic = [], leading == 1
    while running and (shift := max(running) - degree) >= 0:
        top = running.pop(shift + degree)
        owed -= 1
        steps.append((top, shift, owed))
        check_size(len(steps) * len(top), len(steps), "the pseudo-quotient")
        if not monic:
            running = {k: product for k, c in running.items() if (product := c * leading)}
        negated = -top
        for k, c in tail:
            term = c * negated
            if k + shift in running:
                term += running.pop(k + shift)
            if term:
                running[k + shift] = term
    quotient = {k: top * leading**later for top, k, later in steps} if with_quotient else {}
    remainder = _assembled(running, a, x)
    if owed and running and not monic:
        remainder *= leading**owed
    return _assembled(quotient, a, x), remainder


def _assembled(coefficients: dict[int, Poly], model: Poly, x: Hashable) -> Poly:
    model, *parts = unify(model._like({}), *coefficients.values())
    shift = model._shift_of(x)
    return model._like(
        {m + (k << shift): c for k, p in zip(coefficients, parts) for m, c in p._packed.items()}
    )


class Step(NamedTuple):
    """One member of a subresultant sequence."""

    poly: Poly
    principal: Poly  # the principal subresultant coefficient of poly's degree


def subresultants(a: Poly, b: Poly, x: Hashable) -> Iterator[Step]:
    """The sequence from b on, for deg a >= deg b. Each member after b is a subresultant."""
    leading = principal = a**0
    degree = a.degree(x)
    while b:
        drop = degree - b.degree(x)
        degree -= drop
        divisor = leading * principal**drop
        if drop % 2 == 0:
            divisor = -divisor
        leading = b.leading(x)
        if drop == 1:
            principal = leading
        elif drop:
            principal = leading**drop / principal ** (drop - 1)
        yield Step(b, principal)
        if degree == 0:
            return
        a, b = b, pseudo_remainder(a, b, x) / divisor


def last_subresultant(a: Poly, b: Poly, x: Hashable) -> tuple[Poly, Poly]:
    """g, a gcd in x up to a factor free of x; and the s of least degree with s a = g modulo b.

    The cofactor rides along the subresultant sequence, whose divisions are exact for it too.
    """
    one, zero = a**0, a._like({})
    (older, older_s), (old, old_s) = (a, one), (b, zero)
    if a.degree(x) < b.degree(x):
        older, older_s, old, old_s = old, old_s, older, older_s
    leading = principal = one
    while old.degree(x) > 0:
        drop = older.degree(x) - old.degree(x)
        quotient, rest = pseudo_divide(older, old, x)
        if not rest:
            break
        divisor, leading = leading * principal**drop, old.leading(x)
        s = leading ** (drop + 1) * older_s - quotient * old_s
        older, older_s, old, old_s = old, old_s, rest / divisor, s / divisor
        principal = leading**drop / principal ** (drop - 1) if drop else principal
    return (old, old_s) if old else (older, older_s)
