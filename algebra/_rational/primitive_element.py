"""A tower of algebraic numbers as a simple extension Q(t)."""

from collections.abc import Callable
from math import prod
from typing import Any

from algebra._domains.number_field import NumberField
from algebra._errors import DomainError, TooLargeError
from algebra._linear.combinations import solve_combination
from algebra._poly.poly import Poly
from algebra._rational.calculus import substitute
from algebra._rational.function import RationalFunction
from algebra._rational.relations import Relations

_LARGEST_DEGREE = 64
_MOST_WEIGHTS = 20
_DEPENDENT = "the roots in the coefficients are not independent"


class SimpleExtension:
    """The `field` that the numbers of `relations` generate.

    Its generator is a combination of those numbers whose powers span the whole tower; almost any
    will do. `name` gives the variable that is to stand for that combination.
    """

    def __init__(self, relations: Relations, name: Callable[[RationalFunction], Any]) -> None:
        names = [y for y, _, _ in relations.levels]
        degree = prod([degree for _, _, degree in relations.levels])
        if degree > _LARGEST_DEGREE:
            raise TooLargeError(f"the coefficients generate a field of degree {degree}")
        numbers = [RationalFunction.variable(y) for y in names]
        for weight in range(1, _MOST_WEIGHTS):
            generator = RationalFunction.sum([y * weight**i for i, y in enumerate(numbers)])
            powers = [RationalFunction.constant(1)]
            for _ in range(degree):
                powers.append(relations.reduce(powers[-1] * generator))
            targets = [*map(relations.reduce, numbers), powers.pop()]
            found = [solve_combination(powers, target, names) for target in targets]
            if all(found):
                break
        else:
            raise DomainError(_DEPENDENT)
        t = RationalFunction.variable(name(generator))
        *images, top = [
            RationalFunction.sum([c * t**n for n, c in enumerate(cs or [])]) for cs in found
        ]
        self._images = dict(zip(names, images))
        try:
            self.field = NumberField((t**degree - top).numerator.with_variables(t.variables))
        except DomainError:  # the polynomial is reducible
            raise DomainError(_DEPENDENT) from None

    def embed(self, function: RationalFunction) -> Poly:
        """A polynomial in the tower's numbers and other variables, as one over the field."""
        image = substitute(function, self._images)
        return (image.numerator / image._scale).with_domain(self.field)
