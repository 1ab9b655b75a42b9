"""The gcd by Hensel lifting.

The gcd of two images, with its cofactor, is a factorization of an image; lift it. The image's gcd
has at least the true degree, so a lifted factor that divides both polynomials is the answer.
Lifting needs the two factors coprime, which holds for the cofactor in a + k b for almost all k.
Reference: Moses and Yun, The EZ GCD algorithm (1973); Wang, The EEZ-GCD algorithm (1980).

>>> from algebra import gcd
>>> x, y, z = Poly.generators("xyz")
>>> print(gcd((x * y + z) * (x - 1), (x * y + z) * (y + z), "hensel"))
x*y + z
"""

from collections.abc import Callable, Hashable
from itertools import count
from random import Random

from gmpy2 import next_prime

from algebra._dense.modular import balanced, balanced_lift, from_dense, to_dense
from algebra._domains.basic import ZZ, Element, IntegersMod
from algebra._domains.finite import GaloisField, random_element
from algebra._lifting.series import SeriesLifting
from algebra._lifting.sparse import lift_sparse, lifting_ring, prime_point
from algebra._lifting.univariate import lift
from algebra._poly.division import divides_both
from algebra._poly.folding import height
from algebra._poly.poly import Poly

Gcd = Callable[[list[Poly]], Poly]  # of any number of smaller polynomials
Point = dict[Hashable, Element]

SPARSE_ATTEMPTS = 4  # in a prime field, before the dense lifting takes over
SPARSE_PRIME = 100  # below this, sparse lifting would too often be unlucky
SMALL_FIELD_ATTEMPTS = 16
LONG_LEADER = 30  # terms; imposing a longer one on the cofactor costs more than it saves


def p_adic_gcd(a: Poly, b: Poly, gcd: Gcd) -> Poly:
    """The primitive gcd of polynomials in a single variable over the integers."""
    prime = 1000
    while True:
        prime = int(next_prime(2 * prime))
        field = IntegersMod(prime)
        if a.leading_coefficient() * b.leading_coefficient() % prime == 0:
            continue
        common = gcd([a.with_domain(field), b.with_domain(field)])
        if common.is_constant():
            return a**0
        split = _coprime_split(a, b, common, lambda f: f.with_domain(field), prime // 2, gcd)  # noqa: B023
        if split is None:
            continue
        f, cofactor = split
        bits = height(f._packed) + max(common._packed) + len(f).bit_length() + 1
        exponent = bits // (prime.bit_length() - 1) + 1
        parts = [to_dense(g.monic()) for g in (common, cofactor) if not g.is_constant()]
        lifted = lift(to_dense(f), parts, prime, exponent)[0]
        scaled = [balanced(c * f.leading_coefficient(), prime**exponent) for c in lifted]
        candidate = from_dense(scaled, a).primitive()[1]
        if divides_both(candidate, a, b):
            return candidate


def lifted_gcd(a: Poly, b: Poly, gcd: Gcd) -> Poly:
    """The part of the gcd that is primitive in the first variable, up to a constant."""
    x, domain, rng = a.variables[0], a.domain, Random(0)
    for attempt in count():
        if isinstance(domain, IntegersMod) and attempt and attempt % SMALL_FIELD_ATTEMPTS == 0:
            break
        point = choose_point(a, attempt, rng)
        common = image_gcd(a, b, point, gcd)
        if common is None:
            continue
        if common.is_constant():
            return a**0
        whole = [f for f in (a, b) if f.degree(x) == common.degree(x)]
        candidate = whole[0] if whole else _lift(a, b, common, point, attempt, rng, gcd)
        if candidate is not None:
            candidate = _primitive(candidate, gcd)
            if divides_both(candidate, a, b):
                return candidate
    assert isinstance(domain, IntegersMod)
    field = GaloisField(domain.prime, 2 * a.total_degree() * b.total_degree() + 16)
    found = lifted_gcd(a.with_domain(field), b.with_domain(field), gcd).monic()
    return field.restricted(found, domain)


def choose_point(f: Poly, attempt: int, rng: Random) -> Point:
    """Values for all variables but the first."""
    others = f.variables[1:]
    if f.domain is ZZ:
        return dict(zip(others, prime_point(len(others), attempt, rng)))
    return {v: random_element(f.domain, rng, 3 + attempt) for v in others}


def image_gcd(a: Poly, b: Poly, point: Point, gcd: Gcd) -> Poly | None:
    """The gcd in the one variable that has no value; None if the point lowers a degree."""
    (x,) = [v for v in a.variables if v not in point]
    images = [f.substitute(point).with_variables([x]) for f in (a, b)]
    if images[0].degree(x) < a.degree(x) or images[1].degree(x) < b.degree(x):
        return None
    return gcd(images).primitive()[1]


def _lift(
    a: Poly, b: Poly, common: Poly, point: Point, attempt: int, rng: Random, gcd: Gcd
) -> Poly | None:
    x, domain = a.variables[0], a.domain
    multiple = rng.randrange(1, 10 << attempt) if domain is ZZ else random_element(domain, rng, 99)
    split = _coprime_split(
        a, b, common, lambda f: f.substitute(point).with_variables([x]), multiple, gcd
    )
    if split is None:
        return None
    f, cofactor = split
    if domain is not ZZ and (domain.modulus < SPARSE_PRIME or attempt >= SPARSE_ATTEMPTS):
        return SeriesLifting(f, point, [common, cofactor.monic()]).candidate([0])

    # Lift the side of lower degree. Its leading coefficient is unknown, so impose a multiple.
    direct = max(common._packed) <= max(cofactor._packed) or len(f.leading(x)) > LONG_LEADER
    leader = gcd([a.leading(x), b.leading(x)]) if direct else f.leading(x)
    ring = (
        lifting_ring(height(f._packed) + height(leader._packed), attempt)
        if domain is ZZ
        else domain
    )
    image = to_dense(common if direct else cofactor)
    lifted = lift_sparse(
        f.with_domain(ring), [image], [leader.with_domain(ring)], [*point.values()], rng
    )
    if lifted is None:
        return None
    side = balanced_lift(lifted[0]) if domain is ZZ else lifted[0]
    return side if direct else f.exact_quotient(_primitive(side, gcd))


def _primitive(f: Poly, gcd: Gcd) -> Poly:
    return f / gcd(list(f.coefficients(f.variables[0]).values()))


def _coprime_split(
    a: Poly, b: Poly, common: Poly, image: Callable[[Poly], Poly], multiple: Element, gcd: Gcd
) -> tuple[Poly, Poly] | None:
    """A combination of a and b whose image is `common` times a coprime cofactor; and that."""
    x = a.variables[0]
    for f in (*sorted((a, b), key=len), a + b * multiple):
        value = image(f)
        if f and value.degree(x) == f.degree(x):
            cofactor = value / common
            if gcd([common, cofactor]).is_constant():
                return f, cofactor
    return None
