"""Linear relations among polynomials: the method of undetermined coefficients.

Each polynomial is a column, each monomial in the main variables a row, and the entries are
polynomials in the remaining variables, the parameters.

A large system is first solved modulo a prime, with random values for the parameters. That is
quick, and shows which few unknowns are not zero; only those are then found exactly. A solution
is always exact. "No solution" rests on the modular image alone, so for a large system it is
wrong with a probability of about (degree of a minor) / 2^61.
"""

from collections.abc import Sequence
from random import Random
from typing import Any

from algebra._linear.sparse import Echelon, Row
from algebra._poly.packing import grouped
from algebra._poly.poly import Poly, unify
from algebra._rational.function import RationalFunction, aligned, common_denominator, over_integer
from algebra._rational.relations import Relations

_PRIME = 2_183_641_904_516_203_643
_LARGEST_DIRECT_SYSTEM = 12  # unknowns
_ZERO = RationalFunction.constant(0)


def solve_combination(
    functions: Sequence[RationalFunction],
    target: RationalFunction,
    variables: Sequence[Any],
    relations: Relations | None = None,
) -> list[RationalFunction] | None:
    """Constants c, free of `variables`, with sum(c * function) = target; None if there are none.

    A function that depends on earlier ones gets the constant 0.
    """
    system = _System([*functions, -target], variables, relations)
    last = len(functions) * len(system.basis)
    columns: Sequence[int] = range(last + 1)
    if last > _LARGEST_DIRECT_SYSTEM:
        image = Echelon(system.modular_rows(columns), _PRIME, stop_at=last)
        if image.stopped:
            return None
        support = Echelon(system.exact_rows(sorted(image.null_vector(last))), stop_at=last)
        if not support.stopped:
            return system.constants(support, last)[:-1]
    echelon = Echelon(system.exact_rows(columns), stop_at=last)
    return None if echelon.stopped else system.constants(echelon, last)[:-1]


def linear_relations(
    functions: Sequence[RationalFunction],
    variables: Sequence[Any],
    relations: Relations | None = None,
) -> list[list[RationalFunction]]:
    """A basis of the constants c, free of `variables`, with sum(c * function) = 0."""
    if not functions:
        return []
    system = _System(functions, variables, relations)
    columns = range(len(system.columns))
    echelon = Echelon(system.exact_rows(columns))
    firsts = columns[:: len(system.basis)]
    return [system.constants(echelon, free) for free in firsts if free not in echelon.pivots]


class _System:
    """The columns of a system, as polynomials over ZZ.

    With algebraic constants, each unknown is a combination of the field's `basis`, and has one
    column for each of its elements. A column is `scales[n]` times what it stands for.
    """

    def __init__(
        self,
        functions: Sequence[RationalFunction],
        variables: Sequence[Any],
        relations: Relations | None,
    ) -> None:
        main = set(variables)
        self.basis = [RationalFunction.constant(1)]
        if relations:
            relations = relations.needed_by({v for f in functions for v in f.used_variables()})
            functions = self._in_extension(functions, main, relations)
        functions = aligned(functions)
        if any(
            not f._scale and not main.isdisjoint(f.denominator.used_variables()) for f in functions
        ):
            functions = [over_integer(above) for above in common_denominator(functions)[0]]
        self.scales = [f.denominator for f in functions]
        self.columns: list[Poly] = unify(*[f.numerator for f in functions])
        self._model = model = self.columns[0]
        field = (1 << model._width) - 1
        self._shifts = [
            model._width * position
            for position, variable in enumerate(reversed(model.variables))
            if variable not in main
        ]
        self._parameter_mask = sum([field << shift for shift in self._shifts])

    def _in_extension(
        self, functions: Sequence[RationalFunction], main: set[Any], relations: Relations
    ) -> list[RationalFunction]:
        for y, _, degree in relations.levels:
            if y not in main:
                root = RationalFunction.variable(y)
                self.basis = [root**k * element for k in range(degree) for element in self.basis]
                main.add(y)
        functions = [relations.reduce(f) for f in functions]
        if len(self.basis) == 1:
            return functions
        return [relations.reduce_powers(f * element) for f in functions for element in self.basis]

    def exact_rows(self, columns: Sequence[int]) -> list[Row]:
        rows: dict[int, Row] = {}
        mask = self._parameter_mask
        for number in columns:
            entries: dict[int, Any] = self.columns[number]._packed
            if mask:
                entries = {m: self._entry(part) for m, part in grouped(entries, ~mask)}
            for monomial, entry in entries.items():
                rows.setdefault(monomial, {})[number] = entry
        return list(rows.values())

    def _entry(self, terms: dict[int, int]) -> Any:
        is_number = len(terms) == 1 and 0 in terms
        return terms[0] if is_number else over_integer(self._model._like(terms))

    def modular_rows(self, columns: Sequence[int]) -> list[Row]:
        generator, field = Random(0), (1 << self._model._width) - 1
        point = [(shift, generator.randrange(2, _PRIME)) for shift in self._shifts]
        mask, values = self._parameter_mask, {0: 1}
        rows: dict[int, Row] = {}
        for number in columns:
            entries = terms = self.columns[number]._packed
            if mask:
                entries = {}
                for monomial, coefficient in terms.items():
                    parameters = monomial & mask
                    if parameters not in values:
                        value = 1
                        for shift, base in point:
                            value = value * pow(base, parameters >> shift & field, _PRIME) % _PRIME
                        values[parameters] = value
                    key = monomial ^ parameters
                    entries[key] = entries.get(key, 0) + coefficient * values[parameters]
            for monomial, entry in entries.items():
                if entry := entry % _PRIME:
                    if monomial in rows:
                        rows[monomial][number] = entry
                    else:
                        rows[monomial] = {number: entry}
        return list(rows.values())

    def constants(self, echelon: Echelon, free: int) -> list[RationalFunction]:
        """The relation in which the unknown of the column `free` is 1."""
        size = len(self.basis)
        found = [_ZERO] * (len(self.columns) // size)
        unit = over_integer(self.scales[free])
        for column, value in echelon.null_vector(free).items():
            constant = over_integer(self.scales[column]) * value / unit
            unknown, element = divmod(column, size)
            found[unknown] = (
                constant if size == 1 else found[unknown] + constant * self.basis[element]
            )
        return found
