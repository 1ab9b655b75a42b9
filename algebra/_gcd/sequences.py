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
from algebra._poly.poly import Poly, unify


def divide_by_unit_leading(a: Poly, b: Poly, x: Hashable) -> tuple[Poly, Poly]:
    """Division in x of unified polynomials, where b's leading coefficient is a constant."""
    if x not in a.variables or a.variables[0] == x:
        return divmod(a, b)
    order = (x, *[v for v in a.variables if v != x])
    quotient, remainder = divmod(a.with_variables(order), b.with_variables(order))
    return quotient.with_variables(a.variables), remainder.with_variables(a.variables)


def pseudo_divide(a: Poly, b: Poly, x: Hashable) -> tuple[Poly, Poly]:
    """q and r with c^(deg a - deg b + 1) a = q b + r, where c leads b in x and deg r < deg b."""
    a, b = unify(a, b)
    steps, remainder = _pseudo_steps(a, b, x)
    leading = b.leading(x)
    unknown = Poly.variable(x, a.variables) if x in a.variables else a**0
    terms = [top * unknown**shift * leading**later for top, shift, later in steps]
    return Poly.sum([a * 0, *terms]), remainder


def pseudo_remainder(a: Poly, b: Poly, x: Hashable) -> Poly:
    """The remainder of `pseudo_divide`."""
    a, b = unify(a, b)
    return _pseudo_steps(a, b, x)[1]


def _pseudo_steps(a: Poly, b: Poly, x: Hashable) -> tuple[list[tuple[Poly, int, int]], Poly]:
    """The quotient's terms (coefficient, degree, missing power of b's leader) and the remainder."""
    if not b:
        raise DivisionError("division by zero")
    (degree, leading), *tail = b.coefficients(x).items()
    running = a.coefficients(x)
    owed = max(running, default=-1) - degree + 1
    if owed <= 0:
        return [], a
    if owed > 1000 and leading.is_constant() and (a.domain is ZZ or a.domain.is_field):
        quotient, remainder = divide_by_unit_leading(a * leading**owed, b, x)
        return [(quotient, 0, 0)], remainder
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
    if not running:
        return steps, a * 0
    remainder = _assembled(running, a, x)
    return steps, remainder * leading**owed if owed and not monic else remainder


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
    divisor: Poly  # what the pseudo-remainder was divided by to give poly


def subresultants(a: Poly, b: Poly, x: Hashable) -> Iterator[Step]:
    """The sequence from b on, for deg a >= deg b. Each member after b is a subresultant."""
    one = a**0
    leading = principal = divisor = one
    degree = a.degree(x)
    while b:
        drop = degree - b.degree(x)
        degree -= drop
        next_divisor = leading * principal**drop
        if drop % 2 == 0:
            next_divisor = -next_divisor
        leading = b.leading(x)
        if drop == 1:
            principal = leading
        elif drop:
            principal = leading**drop / principal ** (drop - 1)
        yield Step(b, principal, divisor)
        if degree == 0:
            return
        divisor = next_divisor
        a, b = b, pseudo_remainder(a, b, x) / divisor
