"""Factoring a square-free polynomial in several variables over the integers.

Give all variables but one a value, factor that image, and lift. By Hilbert's irreducibility theorem
the image splits no further than the polynomial at almost every point; at any other the lifting
fails, and a larger point is tried. Lifting must know each factor's leading coefficient. Wang's idea
is to factor the polynomial's own, and to recognise its factors in the image by their prime
divisors.
Reference: Wang, An improved multivariate polynomial factoring algorithm (1978).

>>> from algebra import factor
>>> x, y, z = Poly.generators("xyz")
>>> print(*[f for f, _ in factor((x * y + z) * (x * z + y) * (x * y * z + 1))[1]], sep=", ")
x*z + y, x*y + z, x*y*z + 1
"""

from collections.abc import Callable, Hashable
from itertools import count
from math import gcd
from random import Random

from gmpy2 import remove

from algebra._dense.modular import balanced_lift, to_dense
from algebra._factor.integers import factor_over_integers
from algebra._factor.square_free import Parts
from algebra._gcd import gcd as polynomial
from algebra._gcd.hensel import choose_point
from algebra._lifting.sparse import lift_sparse, lifting_ring
from algebra._poly.folding import height
from algebra._poly.poly import Poly


def factor_by_lifting(f: Poly, method: str | None, factor: Callable[[Poly], Parts]) -> list[Poly]:
    """The irreducible factors of f, which is square-free and primitive in its first variable.

    `factor` serves for the leading coefficient, which has fewer variables.
    """
    x, rng = f.variables[0], Random(0)
    leader, leader_factors = f.leading(x), None
    for attempt in count():
        point = choose_point(f, attempt, rng)
        content, image = f.substitute(point).with_variables([x]).primitive()
        if image.degree(x) < f.degree(x) or not image.constant_term():
            continue
        if not polynomial.gcd(image, image.derivative(x)).is_constant():
            continue
        images = sorted(factor_over_integers(image, method), key=lambda g: g.degree(x))
        if len(images) == 1:
            break
        unit, primitive = leader.primitive()
        if leader_factors is None:
            leader_factors = factor(primitive)
        leaders = _distribute(leader_factors, images, point, unit * content, f**0)
        ring = lifting_ring(height(f._packed) + unit.bit_length(), attempt)
        if leaders is None:
            continue
        lifted = lift_sparse(
            f.with_domain(ring),
            [to_dense(g) for g in images[:-1]],
            [(g * unit).with_domain(ring) for g in leaders[:-1]],
            list(point.values()),
            rng,
        )
        if lifted is None:
            continue
        # The largest factor comes from a division, which also checks the others.
        factors = [balanced_lift(g).primitive()[1] for g in lifted]
        if (last := f.exact_quotient(Poly.product(factors))) is not None:
            return [*factors, last]
    return [f]


def _distribute(
    parts: Parts, images: list[Poly], point: dict[Hashable, int], constant: int, one: Poly
) -> list[Poly] | None:
    """Each image's share of the leading coefficient's factors; None if the point hides it."""
    values = [abs(part.evaluate(point)) for part, _ in parts]
    leaders = [one] * len(images)
    for index, (part, multiplicity) in enumerate(parts):
        mark = values[index]  # reduced to the primes that only this part contributes
        for other in [constant, *values[:index], *values[index + 1 :]]:
            while (shared := gcd(mark, other)) > 1:
                mark //= shared
        if mark == 1:
            return None
        shares = [remove(g.leading_coefficient(), mark)[1] for g in images]
        if sum(shares) != multiplicity:
            return None
        leaders = [leader * part**share for leader, share in zip(leaders, shares)]
    return leaders
