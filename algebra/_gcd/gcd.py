"""The greatest common divisor: its normal form in each domain, and the choice of method.

>>> x, y = Poly.generators("xy")
>>> print(*cofactors(6 * x**2 - 6 * y**2, 4 * x + 4 * y), sep=", ")
2*x + 2*y, 3*x - 3*y, 2
"""

import math
from collections.abc import Hashable, Sequence
from random import Random

from algebra import _flint
from algebra._dense.modular import from_dense, to_dense
from algebra._dense.prime_field import PrimeRing
from algebra._domains.basic import QQ, ZZ, Domain
from algebra._domains.extensions import RationalExtension
from algebra._errors import DomainError
from algebra._gcd.euclid import euclidean_gcd
from algebra._gcd.giants import GIANT_DEGREE, sparse_gcd
from algebra._gcd.hensel import SPARSE_PRIME, image_gcd, lifted_gcd, p_adic_gcd
from algebra._gcd.heuristic import digit_bits, heuristic_cofactors
from algebra._gcd.heuristic_mod_p import heuristic_gcd_mod_p, image_degree
from algebra._gcd.number_field import modular_gcd
from algebra._gcd.sequences import subresultants
from algebra._lifting.sparse import prime_point
from algebra._poly.packing import MIN_WIDTH, common_monomial
from algebra._poly.poly import Poly, unify
from algebra._poly.structure import deflated, inflated, led_by, split_monomial, strides

METHODS = ("subresultant", "heuristic", "hensel")

# Sizes of the heuristic method's integer, in bits.
SMALL_IMAGE = 12_000  # cheaper than any look at the polynomials' structure
MODEST_IMAGE = 200_000  # cheaper than the shortest Hensel lifting
IMAGE_PER_TERM = 400  # dense enough to beat lifting at any size

# Degrees of its image modulo a prime: where lifting can be sparse, and where it cannot.
SHORT_IMAGE = 150
LONG_IMAGE = 60_000

MANY_TERMS = 500  # from here on, a look at every variable is cheap beside a lifting
MAX_DENSE_DEGREE = 500_000


def gcd(a: Poly, b: Poly, method: str | None = None) -> Poly:
    """The greatest common divisor: monic over a field, and leading with a plus over Z."""
    a, b = unify(a, b)
    if method is None:
        return _gcd(a, b, None)[0]
    check_method(method, METHODS, "a gcd")
    with _flint.declined(True):
        return _gcd(a, b, method)[0]


def cofactors(a: Poly, b: Poly) -> tuple[Poly, Poly, Poly]:
    """The gcd g, with a / g and b / g."""
    a, b = unify(a, b)
    found = _gcd(a, b, None)
    if len(found) == 3:
        return found[0], found[1], found[2]
    common = found[0]
    return (common, a, b) if not common or common == 1 else (common, a / common, b / common)


def lcm(a: Poly, b: Poly) -> Poly:
    """The least common multiple, normalised like the gcd."""
    return _normalised(cofactors(a, b)[1] * b)


def content(p: Poly, x: Hashable) -> Poly:
    """The gcd of p's coefficients in x. Over Q it leaves coprime integer coefficients behind."""
    (p,) = unify(p)
    if not p:
        return p
    if p.domain is QQ:
        constant, whole = p.primitive()
        return content(whole, x).with_domain(QQ) * abs(constant)
    return gcd_of_all(list(p.coefficients(x).values()))


def primitive_part(p: Poly, x: Hashable) -> Poly:
    """p divided by its content in x."""
    return p / content(p, x) if p else p


def gcd_of_all(polys: Sequence[Poly], method: str | None = None) -> Poly:
    """The gcd of one or more polynomials, taken shortest first so that it shrinks early."""
    first, *others = sorted(polys, key=lambda f: (len(f._packed), max(f._packed, default=0)))
    common = _normalised(first)
    for other in others:
        if common == 1:
            break
        common = gcd(common, other, method)
    return common


def check_method(method: str | None, known: Sequence[str], purpose: str) -> None:
    if method is not None and method not in known:
        raise DomainError(f"{method} is not a method for {purpose}; try {' or '.join(known)}")


def check_unique_factorization(domain: Domain, what: str) -> None:
    if domain is not ZZ and not domain.is_field:
        raise DomainError(f"{what} needs a prime modulus, not a power of one")


def _normalised(poly: Poly) -> Poly:
    if poly.domain is ZZ:
        return -poly if poly.leading_coefficient() < 0 else poly
    return poly.monic()


def _gcd(a: Poly, b: Poly, method: str | None) -> tuple[Poly, ...]:
    """The normalised gcd of unified polynomials, followed by the cofactors if they came free."""
    domain = a.domain
    if domain is not ZZ:
        check_unique_factorization(domain, "a gcd")
    if not a._packed or not b._packed:
        return (_normalised(a or b),)
    if len(a._packed) == 1 or len(b._packed) == 1:
        return _monomial_cofactors(a, b)
    if domain is ZZ:
        return _integer_gcd(a, b, method)
    if domain is QQ:
        (p, a), (q, b) = a.clear_denominators(), b.clear_denominators()
        common, *parts = _integer_gcd(a, b, method)
        leading = common.leading_coefficient()
        scaled = [
            f.with_domain(QQ) * QQ._reduce(QQ.inverse(d) * leading) for f, d in zip(parts, (p, q))
        ]
        return common.with_domain(QQ).monic(), *scaled
    if domain._has_parameters:
        common = gcd(a.clear_denominators()[1], b.clear_denominators()[1], method)
        return (common.with_domain(domain).monic(),)
    if method == "heuristic" and not domain.modulus:
        raise DomainError("the heuristic gcd does not work over a number field")
    return (_by_structure(a, b, method).monic(),)


def _monomial_cofactors(a: Poly, b: Poly) -> tuple[Poly, Poly, Poly]:
    """`cofactors` of unified nonzero polynomials, one of which is a single term."""
    first, second = a._packed, b._packed
    low = 0
    if 0 not in first and 0 not in second:
        low = common_monomial([*first, *second], len(a.variables), a._width)
    if a.domain is not ZZ:
        common = a._like({low: a.domain.convert(1)})
        return common, a / common, b / common
    number = math.gcd(*first.values(), *second.values())
    if low or number != 1:
        a = a._like({m - low: c // number for m, c in first.items()})
        b = b._like({m - low: c // number for m, c in second.items()})
    return a._like({low: number}), a, b


def _integer_gcd(a: Poly, b: Poly, method: str | None) -> tuple[Poly, ...]:
    if method is None:
        if a._packed == b._packed:
            return (_normalised(a),)
        degrees, bits = _joint_degrees(a, b), digit_bits(a, b)
        if _image_size(degrees, bits) <= SMALL_IMAGE:
            found = heuristic_cofactors(a, b, degrees, bits)
        elif (common := _flint.gcd(a, b)) is not None:
            return (common,)
        else:
            found = _if_one_divides(a, b)
        if found is not None:
            return found
    return (_normalised(_by_structure(a, b, method)),)


def _if_one_divides(a: Poly, b: Poly) -> tuple[Poly, Poly, Poly] | None:
    """The commonest case in cancelling. A failing division almost always fails at once."""
    if a._width > MIN_WIDTH:  # a quotient of giants may be far longer than their gcd
        return None
    for f, g in ((a, b), (b, a)):
        if (quotient := f.exact_quotient(common := _normalised(g))) is not None:
            unit = g._like({0: 1 if common is g else -1})
            return (common, quotient, unit) if f is a else (common, unit, quotient)
    return None


def _joint_degrees(a: Poly, b: Poly) -> tuple[int, ...]:
    return a._like(a._packed | b._packed).degrees()


def _image_size(degrees: Sequence[int], bits: int) -> int:
    for degree in degrees:
        bits *= degree + 1
    return bits


def _by_structure(a: Poly, b: Poly, method: str | None) -> Poly:
    """Take out monomials, unshared variables and strides; then the real work is left."""
    (a_monomial, a_rest), (b_monomial, b_rest) = split_monomial(a), split_monomial(b)
    if a_rest is not a or b_rest is not b:
        return _monomial_cofactors(a_monomial, b_monomial)[0] * gcd(a_rest, b_rest, method)
    used, others = a.used_variables(), b.used_variables()
    if used != others:
        unshared = [v for v in a.variables if (v in used) != (v in others)]
        return gcd_of_all([*a.collect(unshared).values(), *b.collect(unshared).values()], method)
    steps = strides(a, b)
    if max(steps) > 1:
        return inflated(gcd(deflated(a, steps), deflated(b, steps), method), steps)
    if method is None and len(used) > 1 and a._width == MIN_WIDTH:
        for f, g in sorted([(a, b), (b, a)], key=lambda pair: len(pair[0])):
            if 1 in (degrees := f.degrees()):
                return _with_linear(f, g, f.variables[degrees.index(1)])
    x = _main_variable(a, b, used)
    solve = _univariate if len(used) == 1 else _multivariate
    return solve(led_by(a, x), led_by(b, x), method).with_variables(a.variables)


def _with_linear(f: Poly, g: Poly, x: Hashable) -> Poly:
    """When f is linear in x its primitive part is irreducible: it divides g, or shares nothing."""
    constant = content(f, x)
    part = f / constant
    quotient = g.exact_quotient(part)
    return gcd(constant, g) if quotient is None else part * gcd(constant, quotient)


def _main_variable(a: Poly, b: Poly, used: Sequence[Hashable]) -> Hashable:
    """One with a short leading coefficient, which lifting multiplies by, and then a low degree."""
    if len(used) == 1:
        return used[0]
    degrees = dict(zip(a.variables, _joint_degrees(a, b)))
    if max(degrees.values()) > GIANT_DEGREE:
        return min(used, key=degrees.__getitem__)
    return min(used, key=lambda v: min(len(a.leading(v)), len(b.leading(v))) * (degrees[v] + 10))


def _univariate(a: Poly, b: Poly, method: str | None) -> Poly:
    if max(a._packed) < max(b._packed):
        a, b = b, a
    domain, degree = a.domain, max(a._packed)
    if method == "subresultant":
        return _by_subresultants(a, b)
    if method is None and degree > GIANT_DEGREE and (common := sparse_gcd(a, b)) is not None:
        return common.primitive()[1] * _common_content(a, b, None)
    if domain is ZZ:
        found = None if method == "hensel" else heuristic_cofactors(a, b, [degree])
        return found[0] if found else p_adic_gcd(a, b, gcd_of_all) * _common_content(a, b, None)
    if domain.modulus and (
        degree < GIANT_DEGREE or (degree < 4 * max(b._packed) and degree < MAX_DENSE_DEGREE)
    ):
        ring = PrimeRing(domain.modulus, degree)
        return from_dense(ring.unpack(ring.gcd(ring.pack(to_dense(a)), ring.pack(to_dense(b)))), a)
    if isinstance(domain, RationalExtension) and domain.degree * max(b._packed) > 12:
        return modular_gcd(a, b, gcd)
    return euclidean_gcd(a, b)


def _multivariate(a: Poly, b: Poly, method: str | None) -> Poly:
    domain, degrees = a.domain, _joint_degrees(a, b)
    if method == "subresultant" or (method is None and max(degrees) > GIANT_DEGREE):
        return _by_subresultants(a, b)
    if domain.modulus:
        limit = LONG_IMAGE if domain.modulus < SPARSE_PRIME else SHORT_IMAGE
        if method == "heuristic" or (method is None and image_degree(degrees) <= limit):
            return heuristic_gcd_mod_p(a, b, degrees, gcd_of_all)
    elif method == "heuristic" and (found := heuristic_cofactors(a, b, degrees)):
        return found[0]
    if method is None and isinstance(domain, RationalExtension):
        return modular_gcd(a, b, gcd)
    if method is None and domain is ZZ:
        terms, size = len(a) + len(b), _image_size(degrees, digit_bits(a, b))
        if size > IMAGE_PER_TERM * terms:
            for x in a.variables if terms > MANY_TERMS else a.variables[:1]:
                if _gcd_lacks(x, a, b):
                    return _common_content(led_by(a, x), led_by(b, x), method)
        if size <= MODEST_IMAGE + IMAGE_PER_TERM * terms and (
            found := heuristic_cofactors(a, b, degrees)
        ):
            return found[0]
    if method is None and domain._symbols and min(degrees) <= 2 and len(a) + len(b) < 30:
        return _by_subresultants(a, b)
    return lifted_gcd(a, b, gcd_of_all) * _common_content(a, b, method)


def _gcd_lacks(x: Hashable, a: Poly, b: Poly) -> bool:
    """True proves that the gcd is free of x, and so divides every coefficient in x."""
    others = [v for v in a.variables if v != x]
    point = dict(zip(others, prime_point(len(others), 0, Random(0))))
    image = image_gcd(a, b, point, gcd_of_all)
    return image is not None and image.is_constant()


def _common_content(a: Poly, b: Poly, method: str | None) -> Poly:
    x = a.variables[0]
    return gcd_of_all([*a.coefficients(x).values(), *b.coefficients(x).values()], method)


def _by_subresultants(a: Poly, b: Poly) -> Poly:
    """The primitive part of the last subresultant, times the gcd of the contents."""
    x = a.variables[0]
    if a.degree(x) < b.degree(x):
        a, b = b, a
    *_, last = subresultants(a, b, x)
    common = _common_content(a, b, "subresultant")
    if last.poly.degree(x) == 0:
        return common
    # Scaled to this leading coefficient, it has a far smaller content left to find.
    leader = gcd(a.leading(x), b.leading(x), "subresultant")
    scaled = last.poly * leader / last.poly.leading(x)
    return common * (scaled / gcd_of_all(list(scaled.coefficients(x).values()), "subresultant"))
