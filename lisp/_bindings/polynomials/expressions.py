"""From canonical expressions to rational functions in their kernels, and back."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import product
from typing import Any, cast

from gmpy2 import mpq

from algebra import Poly, RationalFunction
from algebra.rational import Monomials, merged_variables
from lisp._bindings.expressions.prelude import exported, in_prelude
from lisp._bindings.polynomials.kernels import EXPT, Kernel, kernel_of, root_kernel
from lisp._core.data.errors import wrong_type
from lisp._core.data.numbers import ExactComplex, I, normalized
from lisp._core.data.values import Pair, String, Symbol, elements, make_list, proper_items
from lisp._core.runtime.calls import call

PLUS, MINUS, TIMES, OVER = Symbol("+"), Symbol("-"), Symbol("*"), Symbol("/")
EXP, EQUALS = Symbol("exp"), Symbol("=")

Convert = Callable[[Any], RationalFunction | None]


def read_expressions(
    expressions: Sequence[Any], convert: Convert | None = None
) -> list[RationalFunction]:
    """The expressions as rational functions in the same variables.

    `convert` may give a value to any part that is not a sum, a product or an integer power.
    """
    reader = _Reader(convert)
    trees = [reader.parse(expression) for expression in expressions]
    builder = _builder(tuple(reader.kernels))
    return [builder.build(tree) for tree in trees]


class _Reader:
    """The first pass, which finds the kernels.

    Its trees are numbers, kernels, rational functions, (PLUS, trees), (TIMES, trees) and
    (EXPT, tree, integer).
    """

    def __init__(self, convert: Convert | None) -> None:
        self.kernels: dict[Kernel, None] = {}
        self._convert = convert
        self._symbols: dict[Symbol, Any] = {}

    def parse(self, e: Any) -> Any:
        kind = type(e)
        if kind is int or kind is mpq:
            return e
        if kind is Symbol:
            if e not in self._symbols:
                self._symbols[e] = self._part(e)
            return self._symbols[e]
        if kind is ExactComplex:
            return PLUS, [e.real, (TIMES, [e.imag, self._part(kernel_of(I).expression)])]
        if kind is Pair:
            head = e.car
            if head is PLUS or head is TIMES:
                return head, [self.parse(operand) for operand in elements(e.cdr)]
            if head is EXPT and type(e.cdr.cdr.car) is int:
                return EXPT, self.parse(e.cdr.car), e.cdr.cdr.car
            if head is MINUS or head is OVER:
                operands = [self.parse(operand) for operand in elements(e.cdr)]
                first = operands[:1] if len(operands) > 1 else []
                if head is MINUS:
                    return PLUS, first + [(TIMES, [-1, each]) for each in operands[len(first) :]]
                return TIMES, first + [(EXPT, each, -1) for each in operands[len(first) :]]
        return self._part(e)

    def _part(self, e: Any) -> Any:
        if self._convert and (value := self._convert(e)) is not None:
            self.kernels.update(dict.fromkeys(value.variables))
            return value
        if type(e) is Pair and e.car is EXPT and type(power := e.cdr.cdr.car) is mpq:
            exponent, index = int(power.numerator), int(power.denominator)
            kernel = kernel_of(e) if exponent == 1 else root_kernel(e.cdr.car, index)
        elif _is_exponential(e) and type(e.cdr.car) is int and abs(e.cdr.car) < 1000:
            kernel, exponent = kernel_of(make_list([EXP, 1])), e.cdr.car
        else:
            kernel, exponent = kernel_of(e), 1
        self.kernels[kernel] = None
        return kernel if exponent == 1 else (EXPT, kernel, exponent)


class _Builder:
    """The second pass. The monomials of a sum go straight into a table, with no arithmetic."""

    def __init__(self, variables: tuple[Kernel, ...]) -> None:
        self._variables = variables
        packing = Monomials(variables)
        self._units, self._largest_degree = packing.units, packing.largest_degree
        self._polynomial = packing.polynomial

    def build(self, tree: Any) -> RationalFunction:
        if type(tree) is Kernel:
            tree = tree.function
        if type(tree) is RationalFunction:
            return tree.with_variables(self._variables)
        is_sum = type(tree) is tuple and tree[0] is PLUS
        table: dict[int, Any] = {}
        parts = []
        for term in tree[1] if is_sum else (tree,):
            coefficient, monomial, others = self._split(term)
            if others:
                part = self._polynomial({monomial: coefficient}) if monomial else coefficient
                for other in others:
                    is_power = type(other) is tuple and other[0] is EXPT
                    factor = self.build(other[1]) ** other[2] if is_power else self.build(other)
                    part = factor * part
                parts.append(part)
            else:
                table[monomial] = table.get(monomial, 0) + coefficient
        if table or not parts:
            parts.append(self._polynomial(table))
        if len(parts) == 1:
            return parts[0]
        return RationalFunction.sum(parts).with_variables(self._variables)

    def _split(self, term: Any) -> tuple[Any, int, list[Any]]:
        """A term's number, its packed monomial, and its other factors."""
        coefficient, monomial, others = 1, 0, []
        room = self._largest_degree
        for factor in term[1] if type(term) is tuple and term[0] is TIMES else (term,):
            kind = type(factor)
            if kind is int or kind is mpq:
                coefficient *= factor
            elif kind is Kernel:
                if room:
                    monomial, room = monomial + self._units[factor], room - 1
                else:
                    others.append(factor)
            elif (
                kind is tuple
                and factor[0] is EXPT
                and type(factor[1]) is Kernel
                and 0 <= factor[2] <= room
            ):
                monomial, room = monomial + self._units[factor[1]] * factor[2], room - factor[2]
            else:
                others.append(factor)
        return coefficient, monomial, others


@lru_cache(maxsize=256)
def _builder(kernels: tuple[Kernel, ...]) -> _Builder:
    return _Builder(merged_variables(kernels, ()))


def exponentials_as_powers(variables: Sequence[Kernel]) -> Convert | None:
    """Canonical form writes (e^x)^2 as e^(2x). If e^x is a variable, this reads the power again."""
    exponentials = [x for x in variables if _is_exponential(x.expression)]

    def convert(e: Any) -> RationalFunction | None:
        if not _is_exponential(e) or kernel_of(e) in variables:
            return None
        argument = e.cdr.car
        terms = elements(argument.cdr) if type(argument) is Pair and argument.car is PLUS else ()
        for term, x in product([argument, *terms], exponentials):
            above, below = read_expressions([term, x.expression.cdr.car])
            if type(n := below and (above / below).as_number()) is int and n > 0:
                rest = in_prelude("make-exp", in_prelude("sub", argument, term))
                return x.function**n * read_expressions([rest], convert)[0]
        return None

    return convert if exponentials else None


def _is_exponential(e: Any) -> bool:
    return type(e) is Pair and e.car is EXP


def kernels_of(polynomial: Poly) -> tuple[Kernel, ...]:
    return cast(tuple[Kernel, ...], polynomial.variables)


def polynomial_expression(polynomial: Poly, scale: int = 1) -> Any:
    """The canonical sum of the terms of `polynomial`, each divided by `scale`."""
    power, multiply = exported("pow"), exported("mul-all")
    powers = [{1: kernel.expression} for kernel in kernels_of(polynomial)]
    terms = []
    for exponents, coefficient in polynomial.terms():
        number = coefficient if scale == 1 else normalized(mpq(coefficient, scale))
        factors = [] if number == 1 else [number]
        for known, exponent in zip(powers, exponents):
            if exponent:
                if exponent not in known:
                    known[exponent] = call(power, known[1], exponent)
                factors.append(known[exponent])
        terms.append(factors[0] if len(factors) == 1 else call(multiply, make_list(factors)))
    return terms[0] if len(terms) == 1 else in_prelude("add-all", make_list(terms))


def rational_expression(function: RationalFunction) -> Any:
    """The canonical quotient of the expanded numerator and the expanded denominator."""
    if (number := function.as_number()) is not None:
        return number
    if function.integer_denominator:
        return polynomial_expression(function.numerator, function.integer_denominator)
    above, below = function.numerator, function.denominator
    return in_prelude("div", polynomial_expression(above), polynomial_expression(below))


def exact_expression(value: Any) -> Any:
    """What a user gave, in canonical form and with fractions for decimals."""
    return in_prelude("exactify", in_prelude("canonical", value))


def variable_kernel(who: str, value: Any) -> Kernel:
    """What a user names as a variable: a symbol, or a call such as (sin x)."""
    if type(value) is Symbol and value.name != "e":
        return kernel_of(value)
    e = in_prelude("canonical", value) if type(value) in (Symbol, Pair, String) else None
    if type(e) is Symbol or (type(e) is Pair and e.car not in (PLUS, TIMES, EXPT, EQUALS)):
        return kernel_of(e)
    raise wrong_type(who, "a variable", value)


def variable_kernels(who: str, values: Any) -> tuple[Kernel, ...]:
    """A list of distinct variables, or a single one."""
    items = [values] if type(values) in (Symbol, String) else proper_items(values)
    if items is None:
        raise wrong_type(who, "a list of variables", values)
    kernels = tuple([variable_kernel(who, item) for item in items])
    if len(set(kernels)) < len(kernels):
        raise wrong_type(who, "a list of distinct variables", values)
    return kernels
