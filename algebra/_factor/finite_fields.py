"""Factoring a square-free polynomial in several variables over a finite field.

Here an image in one variable splits further than the polynomial does, so the lifted power series
are recombined by trying subsets. An image in two variables rarely does (Bertini), and modulo a
large prime it guides a sparse lifting. A small field may have no point with a square-free image:
then factor over an extension, and multiply conjugate factors together.
Reference: Bernardin and Monagan, Efficient multivariate factorization over finite fields (1997).

>>> from algebra import factor
>>> x, y = Poly.generators("xy", IntegersMod(2))
>>> print(*[f for f, _ in factor(x**3 + y**3 + x * y + 1)[1]], sep=", ")
x + y + 1, x^2 + x*y + x + y^2 + y + 1
"""

from itertools import combinations, count
from random import Random

from algebra._dense.modular import from_dense, to_dense
from algebra._domains.basic import IntegersMod
from algebra._domains.finite import GaloisField, random_element
from algebra._factor.prime_field import Image
from algebra._gcd.euclid import euclidean_gcd
from algebra._gcd.gcd import gcd, primitive_part
from algebra._gcd.hensel import (
    SMALL_FIELD_ATTEMPTS,
    SPARSE_ATTEMPTS,
    SPARSE_PRIME,
    Point,
    choose_point,
)
from algebra._lifting.series import SeriesLifting
from algebra._lifting.sparse import lift_sparse
from algebra._poly.poly import Poly

IMAGES = 3  # compared for the fewest factors


def factor_over_finite_field(f: Poly, method: str | None) -> list[Poly]:
    """The irreducible factors of f, which is primitive and separable in its first variable."""
    if len(f.variables) == 1:
        return _univariate(f, method)
    rng = Random(0)
    choices = _good_images(f, method, rng)
    if not choices:
        return _through_extension(f, method)
    point, images = min(choices, key=lambda choice: len(choice[1]))
    if len(images) == 1:
        return [f]
    if len(f.variables) > 2:
        for _ in range(SPARSE_ATTEMPTS):
            if (found := _guided_by_plane(f, point, method, rng)) is not None:
                return found
            point, images = (_good_images(f, method, rng) or choices)[0]
    return _recombined(f, point, images)


def _good_images(f: Poly, method: str | None, rng: Random) -> list[tuple[Point, list[Poly]]]:
    """Points where f keeps its degree and stays square-free, each with the factors there."""
    x = f.variables[0]
    choices: list[tuple[Point, list[Poly]]] = []
    for attempt in count():
        if attempt >= SMALL_FIELD_ATTEMPTS and (choices or f.domain.modulus):
            break
        point = choose_point(f, attempt, rng)
        image = f.substitute(point).with_variables([x])
        if image.degree(x) == f.degree(x) and gcd(image, image.derivative(x)) == 1:
            choices.append((point, _univariate(image.monic(), method)))
            if len(choices) == IMAGES or len(choices[-1][1]) == 1:
                break
    return choices


def _guided_by_plane(f: Poly, point: Point, method: str | None, rng: Random) -> list[Poly] | None:
    """Factor f on a random plane through the point, and lift one factor found there."""
    x, y = f.variables[:2]
    line = Poly.variable(y, f.variables, f.domain) - point[y]
    moves = {v: line * random_element(f.domain, rng) + point[v] for v in f.variables[2:]}
    plane = primitive_part(f.substitute(moves).with_variables([x, y]), x)
    first, *others = factor_over_finite_field(plane, method)
    if not others:
        return [f]
    if f.domain.modulus < SPARSE_PRIME:
        return None
    image = to_dense(first.substitute({y: point[y]}).with_variables([x]))
    lifted = lift_sparse(f, [image], [f.leading(x)], list(point.values()), rng)
    if lifted is None:
        return None
    factor = primitive_part(lifted[0], x)
    rest = f.exact_quotient(factor)
    return None if rest is None else [factor, *factor_over_finite_field(rest, method)]


def _recombined(f: Poly, point: Point, images: list[Poly]) -> list[Poly]:
    x, lifting = f.variables[0], SeriesLifting(f, point, images, spare=len(images) // 3)
    factors, unused, size = [], list(range(len(images))), 1
    while 2 * size <= len(unused):
        for subset in combinations(unused, size):
            if not lifting.is_plausible(subset):
                continue
            candidate = primitive_part(lifting.candidate(subset), x)
            if (rest := f.exact_quotient(candidate)) is not None:
                factors.append(candidate)
                f, unused = rest, [i for i in unused if i not in subset]
                break
        else:
            size += 1
    return [*factors, f]


def _through_extension(f: Poly, method: str | None) -> list[Poly]:
    base = f.domain
    assert isinstance(base, IntegersMod)
    field = GaloisField(base.prime, 2 * f.total_degree() ** 2 + 16)
    pending = [g.monic() for g in factor_over_finite_field(f.with_domain(field), method)]
    factors = []
    while pending:
        product = conjugate = pending.pop()
        while True:
            conjugate = conjugate._like({m: c**base.prime for m, c in conjugate._packed.items()})
            if conjugate not in pending:
                break
            pending.remove(conjugate)
            product *= conjugate
        factors.append(field.restricted(product, base))
    return factors


def _univariate(f: Poly, method: str | None) -> list[Poly]:
    if max(f._packed) == 1:
        return [f.monic()]
    if prime := f.domain.modulus:
        return [from_dense(g, f) for g in Image(to_dense(f), prime).factors(method)]
    # Over an extension field: the method of Cantor and Zassenhaus in its plainest form.
    assert isinstance(f.domain, GaloisField)
    size = f.domain.size
    x = power = Poly.variable(f.variables[0], domain=f.domain)
    f, degree, factors, rng = f.monic(), 0, [], Random(0)
    while 2 * (degree := degree + 1) <= max(f._packed):
        power = _power_modulo(power, size, f)
        group = euclidean_gcd(f, power - x)
        factors += _equal_degree(group, degree, size**degree, rng)
        f /= group
    return factors if f.is_constant() else [*factors, f]


def _equal_degree(f: Poly, degree: int, size: int, rng: Random) -> list[Poly]:
    """Split a product of factors of one degree, each of whose residue fields has this size."""
    if max(f._packed) <= degree:
        return [] if f.is_constant() else [f]
    field = f.domain
    test = f._like(field._clean({k: random_element(field, rng) for k in range(max(f._packed))}))
    if field.characteristic == 2:
        square = test
        for _ in range(size.bit_length() - 2):
            square = square * square % f
            test += square
    else:
        test = _power_modulo(test, size // 2, f) - 1
    part = euclidean_gcd(f, test)
    return _equal_degree(part, degree, size, rng) + _equal_degree(f / part, degree, size, rng)


def _power_modulo(base: Poly, exponent: int, modulus: Poly) -> Poly:
    result = base**0
    for bit in bin(exponent)[2:]:
        result = result * result % modulus
        if bit == "1":
            result = result * base % modulus
    return result
