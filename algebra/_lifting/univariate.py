"""Lifting a factorization modulo p to one modulo p^k, doubling the precision at each step.

Many factors are split into two groups, whose products are lifted, and then each group in turn.
Reference: von zur Gathen and Gerhard, Modern Computer Algebra, sections 15.4 and 15.5.

>>> x = Poly.variable("x")
>>> print(*hensel_lift(x**2 + 1, [x + 2, x + 3], 5, 3), sep=", ")
x + 57, x + 68
"""

from collections.abc import Iterable
from itertools import accumulate, combinations, zip_longest

from gmpy2 import mpz

from algebra._dense import modular
from algebra._dense.modular import Dense, from_dense, to_dense
from algebra._domains.basic import IntegersMod
from algebra._errors import DomainError
from algebra._gcd.euclid import euclidean_gcd
from algebra._limits import check_size
from algebra._poly.poly import Poly, unify


def hensel_lift(f: Poly, factors: Iterable[Poly], p: int, k: int) -> list[Poly]:
    """Lift pairwise coprime factors of f modulo the prime p to factors modulo p^k.

    Each result is congruent to its factor modulo p. Their product is f, or, if the factors' product
    was f only up to a constant, f up to a constant.
    """
    field, ring = IntegersMod(p), IntegersMod(p, k)
    f, *images = [g.with_domain(ring) for g in (f, *factors)]
    variables = tuple(dict.fromkeys([v for g in (f, *images) for v in g.used_variables()]))
    if len(variables) != 1 or f.is_constant():
        raise DomainError("Hensel lifting needs polynomials in one and the same variable")
    model = unify(f, *images)[0]
    f = f.with_variables(variables)
    images = [g.with_variables(variables).with_domain(field) for g in images]
    if f.leading_coefficient() % p == 0:
        raise DomainError(f"the prime {mpz(p)} divides the leading coefficient of {f}")
    product = Poly.product(images)
    if product.monic() != f.with_domain(field).monic():
        raise DomainError(f"the product of the factors is not the polynomial, modulo {mpz(p)}")
    for g, h in combinations(images, 2):
        if not euclidean_gcd(g, h).is_constant():
            raise DomainError(f"the factors {g} and {h} are not coprime modulo {mpz(p)}")

    lifted = iter(
        lift(to_dense(f), [to_dense(g.monic()) for g in images if not g.is_constant()], p, k)
    )
    results = [
        (f**0 if g.is_constant() else from_dense(next(lifted), f)) * g.leading_coefficient()
        for g in images
    ]
    if product == f.with_domain(field):
        results[0] *= f.leading_coefficient() * ring.inverse(
            Poly.product(results).leading_coefficient()
        )
    return [g.with_variables(model.variables) for g in results]


def lift(f: Dense, factors: list[Dense], prime: int, exponent: int) -> list[Dense]:
    """The monic factors of f modulo prime^exponent, from coprime monic ones modulo the prime."""
    check_size(1, 3 * len(f) * exponent * prime.bit_length(), "the lifted factors")
    exponents = [exponent]
    while exponents[-1] > 1:
        exponents.append((exponents[-1] + 1) // 2)
    moduli = [mpz(prime) ** e for e in reversed(exponents)]
    return _lift_tree(modular.monic(f, moduli[-1]), factors, moduli)


def _lift_tree(f: Dense, factors: list[Dense], moduli: list[int]) -> list[Dense]:
    if len(factors) == 1:
        return [f]
    degrees = list(accumulate([len(g) - 1 for g in factors[:-1]]))
    middle = 1 + min(range(len(degrees)), key=lambda i: abs(2 * degrees[i] - len(f)))
    left, right = factors[:middle], factors[middle:]
    g, h = _lift_pair(
        f, modular.product(left, moduli[0]), modular.product(right, moduli[0]), moduli
    )
    return _lift_tree(g, left, moduli) + _lift_tree(h, right, moduli)


def _lift_pair(f: Dense, g: Dense, h: Dense, moduli: list[int]) -> tuple[Dense, Dense]:
    """Newton's iteration for both f = g h and t h = 1 modulo g, where g is the shorter."""
    if len(g) > len(h):
        return _lift_pair(f, h, g, moduli)[::-1]
    inverse = modular.bezout(g, h, moduli[0])[1]
    for known, wanted in zip(moduli, moduli[1:]):
        h, error = modular.divide(modular.reduced(f, wanted), g, wanted)
        if known != moduli[0]:  # the inverse lags one step behind, so the last is never needed
            unit = _times(modular.reduced(h, known), inverse, g, known)
            inverse = _times(modular.subtract([2], unit, known), inverse, g, known)
        digits = _times([c // known for c in error], inverse, g, known)
        g = [(x + y * known) % wanted for x, y in zip_longest(g, digits, fillvalue=0)]
    return g, modular.divide(f, g, moduli[-1])[0]


def _times(a: Dense, b: Dense, divisor: Dense, modulus: int) -> Dense:
    return modular.divide(modular.multiply(a, b, modulus), divisor, modulus)[1]
