"""Euclid's algorithm for polynomials in one variable with huge degrees and few terms.

A remainder is cheap, however long the quotient, when the divisor has two terms or, modulo a prime,
a low degree: the power x^e is then reduced directly. Otherwise only short quotients are tried.

>>> x = Poly.variable("x")
>>> print(sparse_gcd(x ** 10**12 - 1, x**1000005 - 1))
x^5 - 1
"""

from algebra._dense.modular import from_dense, to_dense
from algebra._dense.prime_field import PrimeRing, Residues
from algebra._domains.basic import QQ, ZZ, IntegersMod
from algebra._poly.poly import Poly, unify

GIANT_DEGREE = 2000  # beyond this, methods that are dense in a variable are avoided
MAX_TERMS = 200  # of a remainder or a quotient that still counts as sparse
MAX_STEPS = 300
_TEST_FIELD = IntegersMod(2**61 - 1)


def sparse_gcd(a: Poly, b: Poly) -> Poly | None:
    """The monic gcd over the field of fractions; None if a remainder is not sparse."""
    if a.domain is ZZ:
        # Rational coefficients can grow with the exponents, so rule out the usual case first.
        if a.leading_coefficient() % _TEST_FIELD.modulus:
            image = sparse_gcd(a.with_domain(_TEST_FIELD), b.with_domain(_TEST_FIELD))
            if image is not None and image.is_constant():
                return a**0
        a, b = a.with_domain(QQ), b.with_domain(QQ)
    for _ in range(MAX_STEPS):
        if not b:
            return a.monic()
        b = b.monic()
        rest = _remainder(*unify(a, b))
        if rest is None:
            break
        a, b = b, rest
    return None


def _remainder(a: Poly, b: Poly) -> Poly | None:
    degree, field = max(b._packed), b.domain
    if degree == 0 or (field.modulus and max(a._packed) <= 100):
        return a % b
    if len(a) > MAX_TERMS:
        return None
    if len(b) == 2 and 0 in b._packed:  # modulo x^n - c, the power x^(q n + r) is c^q x^r
        root = field._reduce(-b._packed[0])
        terms = [{e % degree: c * field._power(root, e // degree)} for e, c in a._packed.items()]
        return Poly.sum([b._like(field._clean(term)) for term in terms])
    if field.modulus and degree <= GIANT_DEGREE:
        ring = PrimeRing(field.modulus, degree + MAX_TERMS)
        power = Residues(ring, ring.pack(to_dense(b))).power
        total = sum([c * power(ring.x, e) for e, c in a._packed.items()])
        return from_dense(ring.unpack(ring.reduce(total)), b)
    for _ in range(MAX_TERMS):
        if (top := max(a._packed, default=0)) < degree:
            return a
        a -= b * a._like({top - degree: a._packed[top]})
    return None
