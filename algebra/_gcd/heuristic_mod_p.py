"""The heuristic gcd modulo a prime, with the polynomials in the last variable t as the integers.

Each other variable becomes a polynomial in t of such a high degree that nothing is lost; one gcd in
t is taken; and its digits, by repeated division, spell the answer. Unlike lifting, this needs no
evaluation points, of which a small field has too few.
Reference: Char, Geddes and Gonnet, GCDHEU (1989), for the integers.

>>> from algebra import IntegersMod, gcd
>>> x, y = Poly.generators("xy", IntegersMod(2))
>>> print(gcd(x**2 + y**2, x**2 + x * y + x + y, "heuristic"))
x + y
"""

from collections.abc import Callable, Hashable, Sequence
from itertools import count
from math import prod
from random import Random

from algebra._limits import check_size
from algebra._poly.division import divides_both
from algebra._poly.poly import Poly

MARGIN = 3  # degrees of room for a factor that the two images share by chance


def image_degree(degrees: Sequence[int], margin: int = MARGIN) -> int:
    return prod([degree + 1 for degree in degrees[:-1]]) * (degrees[-1] + 1 + margin)


def heuristic_gcd_mod_p(
    a: Poly, b: Poly, degrees: Sequence[int], gcd: Callable[[list[Poly]], Poly]
) -> Poly:
    """The gcd, up to a constant. `degrees` bound a's and b's; `gcd` serves for t alone."""
    *others, t = a.variables
    unknown, rng = Poly.variable(t, a.variables, a.domain), Random(0)
    for margin in count(MARGIN, MARGIN):
        check_size(image_degree(degrees, margin), 0, "the heuristic gcd's image")
        values = {}
        for index, name in enumerate(others):
            noise = [unknown**k * rng.randrange(a.domain.modulus) for k in range(margin)]
            values[name] = Poly.sum([unknown ** image_degree(degrees[index + 1 :], margin), *noise])
        candidate = _spell(gcd([a.substitute(values), b.substitute(values)]), list(values.items()))
        candidate /= gcd(list(candidate.collect(others).values()))
        if divides_both(candidate, a, b):
            break
    return candidate * gcd([*a.collect(others).values(), *b.collect(others).values()])


def _spell(image: Poly, radices: list[tuple[Hashable, Poly]]) -> Poly:
    if not radices or not image:
        return image
    name, radix = radices[0]
    digits = []
    while image:
        image, digit = divmod(image, radix)
        digits.append(_spell(digit, radices[1:]))
    unknown = Poly.variable(name, radix.variables, radix.domain)
    return Poly.sum([digit * unknown**k for k, digit in enumerate(digits)])
