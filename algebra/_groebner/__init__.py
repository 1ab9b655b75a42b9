"""Groebner bases and normal forms.

>>> x, y = Poly.generators("xy")
>>> groebner([x**2 + y**2 - 1, x - y], "xy") == [x - y, 2 * y**2 - 1]
True

Variables of the polynomials that are not listed are parameters: they join the coefficients.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

from gmpy2 import mpq, mpz

from algebra._domains.basic import QQ, ZZ
from algebra._domains.parameters import RationalFunctions
from algebra._errors import DomainError
from algebra._groebner.buchberger import reduced_basis
from algebra._groebner.fglm import change_order
from algebra._groebner.reduction import ORDERS, Monomials, Overflow, Reducer, Terms
from algebra._poly.poly import Poly, unify

Result = TypeVar("Result")


def groebner(
    polynomials: Iterable[Poly], variables: Iterable[Hashable], order: str = "lex"
) -> list[Poly]:
    """The reduced Groebner basis in `order` ("lex", "grlex" or "grevlex"), highest first.

    Over the rationals its members are primitive over ZZ; over other fields they are monic.
    """
    polynomials = [polynomial for polynomial in polynomials if polynomial]
    ring = _Ring(polynomials, tuple(variables), order)

    def compute(width: int) -> list[Poly]:
        basis = ring.basis(ring.polynomials, width)
        members = sorted(basis.members, key=lambda member: -member.head)
        return [ring.member(each.terms(), basis.monomials) for each in members]

    return _widening(compute)


def normal_form(
    polynomial: Poly,
    relations: Iterable[Poly],
    variables: Iterable[Hashable],
    order: str = "lex",
) -> Poly:
    """The least polynomial that equals `polynomial` wherever the relations are zero.

    If there are parameters, it is over RationalFunctions of them.
    """
    ring = _Ring([polynomial, *relations], tuple(variables), order)
    subject, *generators = ring.polynomials

    def compute(width: int) -> Poly:
        basis = ring.basis(generators, width)
        terms, scale = ring.terms(subject, basis.monomials)
        rest, multiplier = basis.reduce(terms)
        if basis.is_integral:
            rest = {m: mpq(c, scale * multiplier) for m, c in rest.items()}
        return ring.polynomial(rest, basis.monomials)

    return _widening(compute)


def _widening(compute: Callable[[int], Result]) -> Result:
    width = 12
    while True:
        try:
            return compute(width)
        except Overflow:
            width *= 2


class _Ring:
    """Converts between Polys and the terms that the reducer works on."""

    def __init__(self, polynomials: Sequence[Poly], variables: tuple[Any, ...], order: str) -> None:
        if order not in ORDERS:
            raise DomainError(f"the order must be lex, grlex or grevlex, not {order}")
        if len(set(variables)) < len(variables):
            raise DomainError("a variable is listed twice")
        self.variables, self.order = variables, order
        polynomials = unify(*polynomials) if polynomials else []
        self.domain = polynomials[0].domain if polynomials else ZZ
        used = {variable: None for each in polynomials for variable in each.used_variables()}
        self.parameters = tuple([variable for variable in used if variable not in variables])
        if self.parameters:
            if self.domain not in (ZZ, QQ):
                raise DomainError(f"{self.parameters[0]} is not among the variables")
            self.domain = RationalFunctions(self.parameters)
            polynomials = [each.with_domain(self.domain) for each in polynomials]
        if self.domain.modulus and not self.domain.is_field:
            raise DomainError("a Groebner basis needs a prime modulus")
        self.is_integral = self.domain in (ZZ, QQ)
        self.polynomials = [each.with_variables(variables) for each in polynomials]

    def basis(self, generators: Sequence[Poly], width: int) -> Reducer:
        # A lex basis is far cheaper by way of a grevlex one, if the solutions are finitely many.
        if self.order == "lex" and len(generators) >= len(self.variables) > 1:
            graded = self._basis(generators, "grevlex", width)
            converted = change_order(graded, Monomials(len(self.variables), "lex", width))
            if converted is not None:
                return converted
        return self._basis(generators, self.order, width)

    def _basis(self, generators: Sequence[Poly], order: str, width: int) -> Reducer:
        monomials = Monomials(len(self.variables), order, width)
        reducer = Reducer(monomials, ZZ if self.is_integral else self.domain)
        return reduced_basis([self.terms(each, monomials)[0] for each in generators], reducer)

    def terms(self, polynomial: Poly, monomials: Monomials) -> tuple[Terms, int]:
        """The terms, and the integer by which they were multiplied to make them whole."""
        if not self.is_integral:
            return {monomials.pack(powers): c for powers, c in polynomial.terms()}, 1
        scale, polynomial = polynomial.clear_denominators()
        return {monomials.pack(powers): mpz(c) for powers, c in polynomial.terms()}, scale

    def polynomial(self, terms: Terms, monomials: Monomials) -> Poly:
        domain = QQ if self.is_integral else self.domain
        table = {monomials.unpack(m): domain.convert(c) for m, c in terms.items()}
        return Poly(table, self.variables, domain)

    def member(self, terms: Terms, monomials: Monomials) -> Poly:
        polynomial = self.polynomial(terms, monomials)
        if self.is_integral or self.parameters:
            return polynomial.clear_denominators()[1]
        return polynomial
