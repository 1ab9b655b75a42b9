"""A change of monomial order by linear algebra (Faugere, Gianni, Lazard and Mora, 1993).

With finitely many solutions, the normal forms are a vector space of finite dimension. Walk up the
monomials of the new order: each is independent of those before it, or gives a member of the basis.
"""

from heapq import heappop, heappush
from math import prod
from typing import Any

from gmpy2 import mpq

from algebra._domains.basic import Terms
from algebra._groebner.reduction import Member, MonomialOrder, Reducer, whole
from algebra._poly.packing import Overflow

_LARGEST_BOX = 10**6  # of monomials around the staircase


def change_order(basis: Reducer, monomials: MonomialOrder) -> Reducer | None:
    """The reduced basis in another order; None unless the solutions are finitely many."""
    count = monomials.count
    heads = [basis.monomials.unpack(member.head) for member in basis.members]
    bounds = [min([h[i] for h in heads if h[i] == sum(h)], default=None) for i in range(count)]
    if None in bounds or prod([bound or 1 for bound in bounds]) > _LARGEST_BOX:
        return None
    result = Reducer(monomials, basis.domain)
    if heads == [(0,) * count]:
        result.use(basis.members)
        return result
    units = [[int(i == j) for j in range(count)] for i in range(count)]
    steps = [(monomials.pack(unit), basis.monomials.pack(unit)) for unit in units]
    span = _Span(basis)
    members: list[Member] = []
    waiting, forms = [0], {0: {0: span.one}}
    while waiting:
        monomial = heappop(waiting)
        if monomial & monomials.guards:
            raise Overflow
        if any(monomials.divides(member.head, monomial) for member in members):
            continue
        form = basis.normal_form(forms[monomial])
        if relation := span.insert(monomial, form):
            members.append(result.member(whole(relation)[0] if basis.is_integral else relation))
            continue
        for step, old_step in steps:
            if monomial + step not in forms:
                forms[monomial + step] = {m + old_step: c for m, c in form.items()}
                heappush(waiting, monomial + step)
    result.use(members)
    return result


class _Span:
    """The normal forms seen so far, in echelon form, each with the polynomial that it is of."""

    def __init__(self, basis: Reducer) -> None:
        self._basis = basis
        self.one = mpq(1) if basis.is_integral else basis.domain.convert(1)
        self._rows: list[tuple[int, Terms, Terms]] = []

    def insert(self, monomial: int, form: Terms) -> Terms | None:
        """Add a monomial with its normal form, or give the relation that makes it dependent."""
        form, source = dict(form), {monomial: self.one}
        for pivot, row, origin in self._rows:
            if pivot in form:
                multiple = form[pivot]
                self._subtract(form, multiple, row)
                self._subtract(source, multiple, origin)
        if not form:
            return source
        pivot, domain = max(form), self._basis.domain
        inverse = 1 / form[pivot] if self._basis.is_integral else domain.inverse(form[pivot])
        row, origin = {}, {}
        self._subtract(row, -inverse, form)
        self._subtract(origin, -inverse, source)
        self._rows.append((pivot, row, origin))
        return None

    def _subtract(self, target: Terms, multiple: Any, terms: Terms) -> None:
        modulus, multiple = self._basis.domain.modulus, -multiple
        for m, c in terms.items():
            value = target[m] + multiple * c if m in target else multiple * c
            if modulus:
                value %= modulus
            if value:
                target[m] = value
            else:
                del target[m]
