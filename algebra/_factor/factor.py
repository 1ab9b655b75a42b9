"""Factoring into irreducibles: the reductions that all domains share, and the choice of method.

>>> x, y = Poly.generators("xy")
>>> constant, factors = factor(2 * x**3 * y - 2 * x * y**3)
>>> constant, [(str(f), multiplicity) for f, multiplicity in factors]
(2, [('y', 1), ('x', 1), ('x - y', 1), ('x + y', 1)])
"""

from collections.abc import Hashable
from typing import Any

from algebra import _flint
from algebra._domains.basic import ZZ, Element
from algebra._domains.extensions import AlgebraicNumber, RationalExtension
from algebra._factor.finite_fields import factor_over_finite_field
from algebra._factor.integers import factor_over_integers
from algebra._factor.multivariate import factor_by_lifting
from algebra._factor.number_fields import factor_by_norms
from algebra._factor.square_free import Parts, decomposed, monomial_factors, square_free_parts
from algebra._gcd.gcd import check_method, content, gcd
from algebra._poly.poly import Poly
from algebra._poly.structure import led_by, split_monomial

METHODS = ("berlekamp", "cantor-zassenhaus")


def factor(p: Poly, method: str | None = None) -> tuple[Element, Parts]:
    """(constant, [(irreducible factor, multiplicity), ...]), lowest total degree first.

    Over Z and Q the factors have coprime integer coefficients and lead with a plus; over other
    fields they are monic. `method` names how polynomials in one variable are factored modulo a
    prime.
    """
    check_method(method, METHODS, "factoring")
    with _flint.declined(method is not None):
        constant, factors = decomposed(p, lambda f: _factor(f, method), "factoring")
    return constant, sorted(factors, key=_order) if len(factors) > 1 else factors


def _order(pair: tuple[Poly, int]) -> Any:
    terms = [(exponents, _comparable(c)) for exponents, c in pair[0].terms()]
    return pair[0].total_degree(), terms


def _comparable(coefficient: Element) -> Any:
    if isinstance(coefficient, AlgebraicNumber):
        return coefficient.as_poly().terms()
    if isinstance(coefficient.numerator, Poly):
        return coefficient.numerator.terms(), coefficient.denominator.terms()
    return coefficient


def _factor(f: Poly, method: str | None) -> Parts:
    """The factors of a primitive polynomial, normalised and in its variables."""
    monomial, f = split_monomial(f)
    factors = monomial_factors(monomial)
    if f.is_constant():
        return factors
    if 1 in (degrees := f.degrees()):  # then all but the content is one factor
        rest = content(f, f.variables[degrees.index(1)])
        return [*factors, ((f / rest).primitive()[1], 1), *_factor(rest, method)]
    if len(f) > 2 and (found := _flint.factors(f)) is not None:
        return factors + found
    for part, multiplicity in square_free_parts(f):
        for g in _split(part, method):
            factors.append((g.with_variables(f.variables).primitive()[1], multiplicity))
    return factors


def _split(f: Poly, method: str | None) -> list[Poly]:
    """The irreducible factors of a square-free polynomial that no variable divides."""
    f = f.with_variables(f.used_variables()).primitive()[1]
    x = f.variables[0]
    if len(f.variables) > 1:
        if len({sum(exponents) for exponents, _ in f.terms()}) == 1:
            return _split_homogeneous(f, method)
        x = _main_variable(f)
        f = led_by(f, x)
        # In characteristic p a factor may also hide from x by having no derivative in it.
        hidden = gcd(f, f.derivative(x)) if f.domain.characteristic else content(f, x)
        if not hidden.is_constant():
            return _split(hidden, method) + _split(f / hidden, method)
    if f.degree(x) == 1:
        return [f]
    if isinstance(f.domain, RationalExtension):
        return factor_by_norms(f, lambda g: _factor(g, method))
    if f.domain is not ZZ:
        return factor_over_finite_field(f, method)
    if len(f.variables) == 1:
        return factor_over_integers(f, method)
    return factor_by_lifting(f, method, lambda g: _factor(g, method))


def _main_variable(f: Poly) -> Hashable:
    """A low degree makes the image easy to factor; a short leading coefficient, easy to share."""
    degrees = dict(zip(f.variables, f.degrees()))
    usable = [v for v in f.variables if not f.domain.characteristic or f.derivative(v)]
    return min(usable, key=lambda v: degrees[v] + min(len(f.leading(v)), 4) * (degrees[v] > 1))


def _split_homogeneous(f: Poly, method: str | None) -> list[Poly]:
    """Set the last variable to 1, and restore it in each factor."""
    *kept, last = f.variables
    factors = []
    for g in _split(f.substitute({last: 1}), method):
        degree = g.total_degree()
        terms = {(*es, degree - sum(es)): c for es, c in g.with_variables(kept).terms()}
        factors.append(Poly(terms, f.variables, f.domain))
    return factors
