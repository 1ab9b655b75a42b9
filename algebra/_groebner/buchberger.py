"""Buchberger's algorithm.

Pairs are discarded by the criteria of Gebauer and Moeller (1988), and chosen by their sugar
(Giovini, Mora, Niesi, Robbiano and Traverso, 1991).
"""

from typing import NamedTuple

from gmpy2 import gcd

from algebra._domains.basic import Terms
from algebra._groebner.reduction import Member, MonomialOrder, Reducer


class _Pair(NamedTuple):
    sugar: int
    lcm: int
    first: Member
    second: Member


def reduced_basis(generators: list[Terms], reducer: Reducer) -> Reducer:
    """Fill an empty reducer with the reduced Groebner basis of the generators."""
    monomials = reducer.monomials
    pairs: list[_Pair] = []

    def include(terms: Terms, sugar: int) -> None:
        rest, _ = reducer.reduce(terms, sugar)
        if rest:
            new = reducer.member(rest, reducer.sugar)
            pairs[:] = _updated(pairs, reducer.members, new, monomials)
            kept = [old for old in reducer.members if not monomials.divides(new.head, old.head)]
            reducer.use([*kept, new])
            _reduce_tails(reducer, new)

    for terms in sorted(filter(None, generators), key=max):
        include(terms, max(map(monomials.degree, terms)))
    while pairs:
        pair = pairs.pop()
        include(_s_polynomial(pair, reducer.is_integral), pair.sugar)
    for member in reducer.members:
        _reduce_tail(reducer, member)
    return reducer


def _s_polynomial(pair: _Pair, is_integral: bool) -> Terms:
    """The combination of two members in which their leading terms cancel."""
    first, second = pair.first, pair.second
    a = b = 1
    if is_integral:
        common = gcd(first.leader, second.leader)
        a, b = second.leader // common, first.leader // common
    shift = pair.lcm - first.head
    terms = {m + shift: c * a for m, c in first.tail}
    shift = pair.lcm - second.head
    for m, c in second.tail:
        m += shift
        terms[m] = terms[m] - c * b if m in terms else -c * b
    return terms


def _updated(
    pairs: list[_Pair], members: list[Member], new: Member, monomials: MonomialOrder
) -> list[_Pair]:
    """The pairs still worth reducing once `new` joins the members, the most promising last."""
    divides, degree = monomials.divides, monomials.degree
    kept = [
        pair
        for pair in pairs
        if not divides(new.head, pair.lcm)
        or monomials.lcm(pair.first.head, new.head) == pair.lcm
        or monomials.lcm(pair.second.head, new.head) == pair.lcm
    ]
    partners: dict[int, list[Member]] = {}
    for old in members:
        partners.setdefault(monomials.lcm(old.head, new.head), []).append(old)
    minimal: list[int] = []
    for lcm in sorted(partners):
        if any(divides(smaller, lcm) for smaller in minimal):
            continue
        minimal.append(lcm)
        if all(old.head + new.head != lcm for old in partners[lcm]):  # else the heads are coprime
            old = partners[lcm][0]
            sugar = max(each.sugar + degree(lcm - each.head) for each in (old, new))
            kept.append(_Pair(sugar, lcm, old, new))
    return sorted(kept, key=lambda pair: pair[:2], reverse=True)


def _reduce_tails(reducer: Reducer, new: Member) -> None:
    """Keep the members reduced by each other, which keeps their coefficients short."""
    guards = reducer.monomials.guards
    for member in reducer.members:
        if member.head > new.head and any(not (m - new.head) & guards for m, _ in member.tail):
            _reduce_tail(reducer, member)


def _reduce_tail(reducer: Reducer, member: Member) -> None:
    rest, multiplier = reducer.reduce(dict(member.tail))
    reduced = reducer.member({member.head: member.leader * multiplier, **rest})
    member.leader, member.tail = reduced.leader, reduced.tail
