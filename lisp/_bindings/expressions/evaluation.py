"""The numerical value of an expression, canonical or as written, at a point."""

import math
from functools import lru_cache
from itertools import pairwise, zip_longest
from operator import eq, ge, gt, le, lt, ne
from typing import Any

import gmpy2

from lisp._bindings.expressions.keys import POWER, PRODUCT, ROOT_SUM, SUM, lacks
from lisp._bindings.expressions.number_systems import (
    FLOATS,
    LONG_FLOATS,
    NumberSystem,
    only_real,
    polynomial_roots,
)
from lisp._core.data.errors import LispError
from lisp._core.data.numbers import COMPLEX_TYPES, NUMBER_TYPES, RATIONAL_TYPES
from lisp._core.data.values import NIL, Pair, Symbol, cons, elements, make_list
from lisp._core.runtime.calls import call
from lisp._scheme.primitive import primitive

_MINUS, _OVER, _ROOT_OF, _PIECEWISE, _ELSE = map(Symbol, ("-", "/", "root-of", "piecewise", "else"))
_HELD_FORMS = map(Symbol, ("integral", "summation", "product-of", "limit"))
_SPECIAL_FORMS = {ROOT_SUM, _ROOT_OF, _PIECEWISE, *_HELD_FORMS}  # not all operands have values
_RELATIONS = {"=": eq, "!=": ne, "<": lt, "<=": le, ">": gt, ">=": ge}
# A user's own definition of one of these takes the place of ours.
_REPLACEABLE = {
    "cbrt", "root", "max", "min", "erfc", "sinc", "factorial", "binomial", "harmonic", "zeta",
}  # fmt: skip
_HALF = gmpy2.mpq(1, 2)
_HIGHEST_ROOT_SUM_DEGREE = 100
_HIGHEST_DEGREE = 1000
_DEEPEST_DEFINITIONS = 50
NO_VALUE = (ArithmeticError, ValueError)


class Evaluator:
    """Raises one of NO_VALUE where there is no value.

    `meaning` is a Lisp procedure from the name of a user's function to a procedure, to
    (parameters . formula), or to #f. It gives #t for a function that is built in.
    """

    def __init__(self, system: NumberSystem, meaning: Any, real_only: bool = False) -> None:
        self.system, self.meaning, self.real_only = system, meaning, real_only
        self.point: dict[Symbol, Any] = {}
        self.known: dict[Pair, Any] = {}  # derivatives share most of their subexpressions
        self.nesting = 0

    def within(self, point: dict[Symbol, Any], real_only: bool) -> "Evaluator":
        inner = Evaluator(self.system, self.meaning, real_only)
        inner.point, inner.nesting = self.point | point, self.nesting + 1
        if inner.nesting > _DEEPEST_DEFINITIONS:
            raise ValueError
        return inner

    def value(self, e: Any) -> Any:
        system, kind = self.system, type(e)
        if kind is Pair:
            value = self.known.get(e)
            if value is None:
                value = self.operation(e.car, e.cdr)
                if type(value) is not system.real or not system.is_finite(value):
                    value = self.checked(value)
                self.known[e] = value
            return value
        if kind is Symbol:
            return self.point[e] if e in self.point else system.constant(e.name)
        if kind in COMPLEX_TYPES:
            return self.checked(system.complex(system.real(e.real), system.real(e.imag)))
        return system.real(e)

    def checked(self, z: Any) -> Any:
        """Rounding must not push a value off an axis, and so across a branch cut."""
        system = self.system
        if not system.is_finite(z):
            raise OverflowError
        if type(z) is system.real:
            return z
        bits = system.bits()
        noise = system.real(2) ** (bits // 8 - bits)
        if abs(z.imag) <= abs(z.real) * noise:
            return z.real
        if self.real_only:
            raise ValueError
        return system.complex(0, z.imag) if abs(z.real) <= abs(z.imag) * noise else z

    def operation(self, head: Symbol, operands: Any) -> Any:
        system = self.system
        if head is POWER:
            base, exponent = self.value(operands.car), operands.cdr.car
            if type(exponent) is int and -1000 < exponent < 1000:
                return base**exponent
            if type(exponent) is not Pair and exponent == _HALF:
                return system.functions["sqrt"](base)
            return system.power(base, self.value(exponent))
        if head in _SPECIAL_FORMS:
            return self.special_form(head, operands)
        values, point = [], self.point
        while operands is not NIL:
            e, operands = operands.car, operands.cdr
            if type(e) is int:
                values.append(system.small_integers.get(e) or system.real(e))
            else:
                values.append(point[e] if type(e) is Symbol and e in point else self.value(e))
        if head is PRODUCT:
            return math.prod(values) if values else system.real(1)
        if head is SUM:
            return sum(values) if values else system.real(0)
        if head is _MINUS:
            return values[0] - sum(values[1:]) if len(values) > 1 else -values[0]
        if head is _OVER:
            return values[0] / math.prod(values[1:]) if len(values) > 1 else 1 / values[0]
        function = system.functions.get(head.name)
        if function and head.name not in _REPLACEABLE:
            return function(*values)
        return self.user_function(head, values)

    def special_form(self, head: Symbol, operands: Any) -> Any:
        if head is ROOT_SUM:
            return self.root_sum(*elements(operands))
        if head is _ROOT_OF:
            return self.root_of(*elements(operands))
        if head is _PIECEWISE:
            return self.piecewise(list(elements(operands)))
        return self.held_form(cons(head, operands))

    def held_form(self, form: Pair) -> Any:
        """These are costly, so only a `meaning` that gives a procedure for them has them done."""
        estimate = call(self.meaning, form.car)
        point = [cons(name, gmpy2.mpq(only_real(z))) for name, z in self.point.items()]
        value = estimate and call(estimate, form, make_list(point))
        if value is False:
            raise ValueError
        return self.value(value)

    def piecewise(self, parts: list[Any]) -> Any:
        for value, condition in zip(parts[::2], parts[1::2]):
            if self.holds(condition):
                return self.value(value)
        raise ValueError

    def holds(self, condition: Any) -> bool:
        if type(condition) is not Pair:
            return condition is _ELSE
        name, parts = condition.car.name, elements(condition.cdr)
        if name in _RELATIONS:
            sides = [only_real(self.value(side)) for side in parts]
            return all(_RELATIONS[name](a, b) for a, b in pairwise(sides))
        truths = map(self.holds, parts)
        return all(truths) if name == "and" else any(truths) == (name == "or")

    def user_function(self, name: Symbol, values: list[Any]) -> Any:
        meaning = call(self.meaning, name)
        if meaning is True:
            return self.system.functions[name.name](*values)
        if type(meaning) is Pair:
            point = dict(zip(elements(meaning.car), values))
            return self.within(point, self.real_only).value(meaning.cdr)
        if meaning is False:
            raise ValueError
        try:
            result = call(meaning, *[to_lisp(value) for value in values])
        except LispError:
            raise ValueError from None
        if type(result) not in NUMBER_TYPES:
            raise ValueError
        return self.value(result)

    def root_sum(self, polynomial: Any, root: Symbol, term: Any) -> Any:
        inner = self.within({}, False)
        coefficients = inner.coefficients(polynomial, root)
        while coefficients and not coefficients[-1]:
            coefficients.pop()
        if not 0 < len(coefficients) <= _HIGHEST_ROOT_SUM_DEGREE + 1:
            raise ValueError
        total = self.system.real(0)
        for place in _roots(tuple(coefficients), self.system.bits()):
            at_root = self.within({root: inner.checked(self.system.complex(place))}, False)
            total += at_root.value(term)
        return total

    def root_of(self, polynomial: Any, x: Symbol, place: Any) -> Any:
        with precision(self.system.bits() + 200):  # roots may be far more sensitive than values
            fine = Evaluator(LONG_FLOATS, self.meaning, real_only=True)
            fine.point = {name: LONG_FLOATS.real(z.real) for name, z in self.point.items()}
            coefficients = [gmpy2.mpq(c) for c in fine.coefficients(polynomial, x)]
        if type(place) is not int:
            raise ValueError
        roots = _real_roots(tuple(coefficients), self.system.bits() + 8, place)
        if not roots:
            raise ValueError
        return self.system.real(roots[0][0])

    def coefficients(self, p: Any, x: Symbol) -> list[Any]:
        """Of a polynomial in x, the lowest first."""
        if lacks(p, x):
            return [p if type(p) in RATIONAL_TYPES else self.value(p)]
        if p is x:
            return [0, 1]
        if p.car is POWER:
            n = p.cdr.cdr.car
            if type(n) is not int or not 0 <= n <= _HIGHEST_DEGREE:
                raise ValueError
            if p.cdr.car is x:
                return [0] * n + [1]
            return _multiply([self.coefficients(p.cdr.car, x)] * n)
        parts = [self.coefficients(part, x) for part in elements(p.cdr)]
        if p.car is _OVER and len(parts) > 1 and all(len(part) == 1 for part in parts[1:]):
            return _multiply([parts[0], *[[gmpy2.mpq(1) / part[0]] for part in parts[1:]]])
        if p.car is PRODUCT:
            return _multiply(parts)
        if p.car is _MINUS:
            kept = 1 if len(parts) > 1 else 0
            parts[kept:] = [[-c for c in part] for part in parts[kept:]]
        elif p.car is not SUM:
            raise ValueError
        return [sum(column) for column in zip_longest(*parts, fillvalue=0)]


_roots = lru_cache(maxsize=64)(lambda coefficients, bits: polynomial_roots([*coefficients], bits))


@lru_cache(maxsize=256)
def _real_roots(coefficients: tuple[Any, ...], bits: int, place: int) -> list[Any]:
    from algebra.rational import real_root_intervals

    return real_root_intervals(coefficients, bits, place)


def _multiply(polynomials: list[list[Any]]) -> list[Any]:
    product: list[Any] = [1]
    for factor in polynomials:
        previous, product = product, [0] * (len(product) + len(factor) - 1)
        if len(product) > _HIGHEST_DEGREE + 1:
            raise ValueError
        for i, a in enumerate(previous):
            for j, b in enumerate(factor if a else ()):
                product[i + j] += a * b
    return product


def to_lisp(z: Any) -> float | complex:
    value = complex(z) if z.imag else float(z.real)
    if not FLOATS.is_finite(value):
        raise OverflowError
    return value


def precision(digits: int) -> Any:
    """The context in which long floats have that many digits."""
    return gmpy2.context(precision=digits * 10 // 3 + 4, trap_divzero=True, trap_invalid=True)


def _value_at(system: NumberSystem, e: Any, point: Any, real_only: bool, meaning: Any) -> Any:
    evaluator = Evaluator(system, meaning, real_only)
    values = {}
    while point is not NIL:
        entry, point = point.car, point.cdr
        values[entry.car] = evaluator.value(entry.cdr)
    evaluator.point = values
    return evaluator.value(e)


@primitive("approximate-expression", public=False)
def approximate(e: Any, point: Any, digits: Any, real_only: Any, meaning: Any) -> Any:
    """The value of E at POINT, or #f. The work is done with DIGITS digits, or floats for #f."""
    try:
        if digits is False:
            return to_lisp(_value_at(FLOATS, e, point, real_only, meaning))
        with precision(digits):
            return to_lisp(_value_at(LONG_FLOATS, e, point, real_only, meaning))
    except NO_VALUE:
        return False
