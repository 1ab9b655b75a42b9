"""Random elements of fields, and larger finite fields for when Z/p has too few points.

>>> larger_field(IntegersMod(2), Random(1)).degree
6
"""

from random import Random

from algebra._domains.basic import Domain, Element, IntegersMod
from algebra._domains.extensions import Extension
from algebra._factor.prime_field import Image
from algebra._poly.poly import Poly


class _Generator:
    """The name of a finite field's generator, distinct from every variable of the user's."""

    def __repr__(self) -> str:
        return "z"


def field_size(field: Domain) -> int:
    """The number of elements, or 0 if there is no end to them."""
    return field.characteristic ** (field.degree if isinstance(field, Extension) else 1)


def random_element(field: Domain, rng: Random, limit: int) -> Element:
    """Any element of a finite field; otherwise an integer up to `limit` in absolute value."""
    if not field.characteristic:
        return field.convert(rng.randint(-limit, limit))
    if isinstance(field, Extension):
        digits = [rng.randrange(field.characteristic) for _ in range(field.degree)]
        return field.absorb(Poly.from_coefficients(digits, field.variable))
    return rng.randrange(field.modulus)


def larger_field(field: IntegersMod, rng: Random, size: int = 64) -> Extension:
    """A proper extension of Z/p with at least `size` elements."""
    degree = 2
    while field.prime**degree < size:
        degree += 1
    while True:
        coefficients = [rng.randrange(field.prime) for _ in range(degree)] + [1]
        image = Image(coefficients, field.prime)
        if image.is_square_free and degree in image.factor_degrees():
            return Extension(Poly.from_coefficients(coefficients, _Generator(), field))
