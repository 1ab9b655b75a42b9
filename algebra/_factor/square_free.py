"""Square-free decomposition: f = c a1 a2^2 a3^3 ..., with the ai square-free and coprime.

A factor of multiplicity i divides the derivative i - 1 times. Musser's method peels gcd(f, f') one
multiplicity at a time; Yun's gets the same from smaller gcds. In characteristic p a p-th power has
no derivative, so what either leaves over is a p-th power, and its root is decomposed in turn.
Reference: Yun, On square-free decomposition algorithms (1976); Gianni and Trager, Square-free
algorithms in positive characteristic (1996).

>>> x = Poly.variable("x")
>>> constant, parts = square_free(2 * (x + 1) ** 3 * (x**2 - 2))
>>> constant, [(str(part), multiplicity) for part, multiplicity in parts]
(2, [('x^2 - 2', 1), ('x + 1', 3)])
"""

from collections.abc import Callable

from algebra import _flint
from algebra._domains.basic import QQ, Element
from algebra._gcd.gcd import check_method, check_unique_factorization, cofactors, gcd_of_all
from algebra._poly.poly import Poly, unify
from algebra._poly.structure import deflated, split_monomial

Parts = list[tuple[Poly, int]]

METHODS = ("yun", "musser")


def square_free(p: Poly, method: str | None = None) -> tuple[Element, Parts]:
    """(constant, [(part, multiplicity), ...]), one part for each multiplicity, ascending."""
    check_method(method, METHODS, "square-free decomposition")

    def decompose(f: Poly) -> Parts:
        monomial, f = split_monomial(f)
        merged: dict[int, Poly] = {}
        for part, k in monomial_factors(monomial) + square_free_parts(f, method):
            merged[k] = merged[k] * part if k in merged else part
        return [(merged[k], k) for k in sorted(merged)]

    with _flint.declined(method is not None):
        return decomposed(p, decompose, "a square-free decomposition")


def decomposed(p: Poly, decompose: Callable[[Poly], Parts], what: str) -> tuple[Element, Parts]:
    """Run a decomposition over Z or a field of numbers, and normalise its parts in p's domain."""
    (p,) = unify(p)
    domain = p.domain
    check_unique_factorization(domain, what)
    if p.is_constant():
        return p.constant_term(), []
    if domain._has_parameters:
        whole = p.clear_denominators()[1].primitive()[1]
        parts = [(f.with_domain(domain).monic(), k) for f, k in decompose(whole)]
        return p.leading_coefficient(), [(f, k) for f, k in parts if not f.is_constant()]
    constant, whole = p.primitive()
    parts = [(f.with_variables(p.variables).primitive()[1], k) for f, k in decompose(whole)]
    return constant, [(f.with_domain(QQ), k) for f, k in parts] if domain is QQ else parts


def monomial_factors(monomial: Poly) -> Parts:
    if monomial.is_constant():
        return []
    names = monomial.variables
    powers = zip(names, monomial.degrees())
    return [(Poly.variable(v, names, monomial.domain), k) for v, k in powers if k]


def square_free_parts(f: Poly, method: str | None = None) -> Parts:
    """Coprime square-free parts of a primitive polynomial; a multiplicity may come up twice."""
    if f.is_constant():
        return []
    parts, rest = _musser(f) if method == "musser" else _yun(f)
    if rest.is_constant():
        return parts
    prime = f.domain.characteristic
    root = deflated(rest, [prime] * len(rest.variables))  # coefficients are their own p-th roots
    return _merged(parts, [(g, k * prime) for g, k in square_free_parts(root, method)])


def _musser(f: Poly) -> tuple[Parts, Poly]:
    """The parts whose multiplicities the characteristic does not divide, and the rest."""
    repeated = gcd_of_all([f, *[f.derivative(x) for x in f.used_variables()]])
    distinct = f / repeated
    parts, multiplicity = [], 1
    while not distinct.is_constant():
        distinct, part, repeated = cofactors(distinct, repeated)
        if not part.is_constant():
            parts.append((part, multiplicity))
        multiplicity += 1
    return parts, repeated


def _yun(f: Poly) -> tuple[Parts, Poly]:
    """Parts with their multiplicities modulo the characteristic, and the p-th power left over."""
    parts: Parts = []
    degrees = dict(zip(f.variables, f.degrees()))
    for x in sorted(f.used_variables(), key=degrees.__getitem__):
        # Each pass takes all the factors that have a derivative in its variable.
        if not (slope := f.derivative(x)):
            continue
        f, distinct, slope = cofactors(f, slope)
        found: Parts = []
        multiplicity = 1
        while not distinct.is_constant():
            if f.is_constant():
                found.append((distinct, multiplicity))
                break
            part, distinct, slope = cofactors(distinct, slope - distinct.derivative(x))
            if not part.is_constant():
                found.append((part, multiplicity))
            f /= distinct.primitive()[1]
            multiplicity += 1
        parts = _merged(parts, found) if f.domain.characteristic else parts + found
    return parts, f


def _merged(first: Parts, second: Parts) -> Parts:
    """Coprime parts of the product of two decompositions."""
    merged, second = [], list(second)
    for f, j in first:
        for index, (g, k) in enumerate(second):
            common, f, g = cofactors(f, g)
            merged.append((common, j + k))
            second[index] = (g, k)
        merged.append((f, j))
    return [(f, k) for f, k in merged + second if not f.is_constant()]
