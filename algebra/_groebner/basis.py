"""Groebner bases and normal forms.

>>> x, y = Poly.generators("xy")
>>> groebner([x**2 + y**2 - 1, x - y], "xy") == [x - y, 2 * y**2 - 1]
True

Variables of the polynomials that are not listed are parameters: they join the coefficients.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from algebra._domains.basic import QQ, ZZ, Terms
from algebra._domains.parameters import RationalFunctions
from algebra._errors import DomainError, TooLargeError
from algebra._groebner.buchberger import reduced_basis
from algebra._groebner.fglm import change_order
from algebra._groebner.reduction import MOST_OPERATIONS, ORDERS, MonomialOrder, Reducer, whole
from algebra._poly.conversion import distinct
from algebra._poly.packing import Overflow
from algebra._poly.poly import Poly, unify

Result = TypeVar("Result")
Table = dict[tuple[int, ...], Any]  # exponents -> coefficient

_TRIAL = 500  # operations that lex order is tried for, for each polynomial and each term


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
        rest = basis.normal_form(_packed(dict(subject.terms()), basis.monomials))
        return ring.polynomial(rest, basis.monomials)

    return _widening(compute)


def _widening(compute: Callable[[int], Result]) -> Result:
    width = 12
    while True:
        try:
            return compute(width)
        except Overflow:
            width *= 2


def _packed(table: Table, order: MonomialOrder) -> Terms:
    return {order.pack(exponents): c for exponents, c in table.items()}


def _tables(basis: Reducer) -> list[Table]:
    unpack = basis.monomials.unpack
    return [{unpack(m): c for m, c in member.terms().items()} for member in basis.members]


def _homogenized(table: Table) -> Table:
    """With a last variable that brings every term up to the same degree."""
    degree = max(map(sum, table))
    return {(*exponents, degree - sum(exponents)): c for exponents, c in table.items()}


class _Ring:
    """Converts between Polys and the terms that the reducer works on."""

    def __init__(self, polynomials: Sequence[Poly], variables: tuple[Any, ...], order: str) -> None:
        if order not in ORDERS:
            raise DomainError(f"the order must be lex, grlex or grevlex, not {order}")
        self.variables, self.order = distinct(variables), order
        polynomials = unify(*polynomials)
        self.domain = polynomials[0].domain if polynomials else ZZ
        used = {variable: None for each in polynomials for variable in each.used_variables()}
        self.parameters = tuple([variable for variable in used if variable not in variables])
        if self.parameters:
            if self.domain not in (ZZ, QQ):
                raise DomainError(
                    f"{self.parameters[0]} is not among the variables,"
                    " and a parameter needs rational coefficients"
                )
            self.domain = RationalFunctions(self.parameters)
            polynomials = [each.with_domain(self.domain) for each in polynomials]
        if self.domain.modulus and not self.domain.is_field:
            raise DomainError("a Groebner basis needs a prime modulus")
        self.is_integral = self.domain in (ZZ, QQ)
        self.polynomials = [each.with_variables(variables) for each in polynomials]

    def basis(self, generators: Sequence[Poly], width: int) -> Reducer:
        count, tables = len(self.variables), [dict(each.terms()) for each in generators]
        order = MonomialOrder(count, self.order, width)
        # Polynomials whose leading monomials are coprime are a basis already.
        heads = [max(table) for table in tables if table]
        are_coprime = all(sum(map(bool, column)) < 2 for column in zip(*heads))
        if self.order != "lex" or count < 2 or are_coprime:
            return self._basis(tables, order)
        with suppress(TooLargeError):
            trial = min(_TRIAL * len(tables) * sum(map(len, tables)), MOST_OPERATIONS // 100)
            basis = self._basis(tables, order, trial)
            basis.operations_left = MOST_OPERATIONS
            return basis
        # Degrees and coefficients are swelling, so start again from a graded basis.
        graded = self._basis(tables, MonomialOrder(count, "grevlex", width))
        if (converted := change_order(graded, order)) is not None:
            return converted
        # Among homogeneous polynomials grlex is lex, and the basis grows one degree at a time.
        tables = [_homogenized(table) for table in _tables(graded)]
        homogeneous = self._basis(tables, MonomialOrder(count + 1, "grlex", width))
        return self._basis([{e[:-1]: c for e, c in t.items()} for t in _tables(homogeneous)], order)

    def _basis(
        self, tables: list[Table], order: MonomialOrder, most: int = MOST_OPERATIONS
    ) -> Reducer:
        packed = [_packed(table, order) for table in tables]
        if self.is_integral:
            return reduced_basis([whole(terms)[0] for terms in packed], Reducer(order, ZZ, most))
        return reduced_basis(packed, Reducer(order, self.domain, most))

    def polynomial(self, terms: Terms, monomials: MonomialOrder) -> Poly:
        domain = QQ if self.is_integral else self.domain
        table = {monomials.unpack(m): c for m, c in terms.items()}
        return Poly(table, self.variables, domain)

    def member(self, terms: Terms, monomials: MonomialOrder) -> Poly:
        polynomial = self.polynomial(terms, monomials)
        if self.is_integral or self.parameters:
            return polynomial.clear_denominators()[1]
        return polynomial
