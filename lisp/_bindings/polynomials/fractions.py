"""The prelude's rational functions: the `rf` value, its conversions and its calculus.

An rf is a quotient of polynomials in kernels, in lowest terms. A constant one is a plain number.
These primitives are private and hot, so they convert their own arguments and check little.
"""

import operator
from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any

from gmpy2 import mpq

import algebra
from algebra import DivisionError, Poly, RationalFunction
from algebra.rational import (
    Monomials,
    aligned,
    as_variable,
    calculus,
    cancelled,
    merged_variables,
    over_integer,
    univariate,
)
from lisp._bindings.expressions.keys import key_of
from lisp._bindings.expressions.prelude import in_prelude
from lisp._bindings.polynomials.expressions import rational_expression, read_expressions
from lisp._bindings.polynomials.kernels import Kernel, kernel_of
from lisp._core.data.errors import LispError, wrong_type
from lisp._core.data.numbers import RATIONAL_TYPES, ExactComplex, normalized, ratio
from lisp._core.data.values import LispObject, Pair, Symbol, cons, elements, make_list
from lisp._core.runtime.calls import call
from lisp._core.runtime.state import per_interpreter
from lisp._scheme.primitive import primitive

OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_MOST_REMEMBERED = 1024  # expressions
_LARGEST_REMEMBERED = 40  # terms


class Rf(LispObject):
    """A rational function that is not constant."""

    __slots__ = ("function", "kernel")
    lisp_type = "a rational function"

    def __init__(self, function: RationalFunction, kernel: Kernel | None = None) -> None:
        self.function = function
        self.kernel = kernel  # the one that it is, once that is known

    def __eq__(self, other: object) -> bool:
        return type(other) is Rf and self.function == other.function

    def __hash__(self) -> int:
        return hash(self.function)

    def written(self) -> str:
        return f"#<rf {self.function}>"

    def operate(self, operator: str, operands: Sequence[Any]) -> Any:
        if len(operands) == 1:
            if operator == "-":
                return Rf(-self.function)
            return Rf(self.function.inverse()) if operator == "/" else NotImplemented
        a, b = operands
        if operation := OPERATIONS.get(operator):
            a = a.function if type(a) is Rf else a if type(a) in RATIONAL_TYPES else to_function(a)
            b = b.function if type(b) is Rf else b if type(b) in RATIONAL_TYPES else to_function(b)
            return to_lisp(operation(a, b))
        if operator == "expt" and type(b) is int:
            return to_lisp(self.function**b)
        return to_function(a) == to_function(b) if operator == "=" else NotImplemented


def to_function(value: Any) -> RationalFunction:
    kind = type(value)
    if kind is Rf:
        return value.function
    if kind is int or kind is mpq:
        return RationalFunction.constant(value)
    if kind is Symbol:
        return kernel_of(value).function
    if kind is Pair or kind is ExactComplex or kind is float:
        return read_expressions([value])[0]
    raise wrong_type("rf", "a rational function", value)


def to_functions(values: Any) -> list[RationalFunction]:
    return [to_function(value) for value in elements(values)]


def to_kernel(value: Any) -> Kernel:
    if type(value) is not Rf:
        return kernel_of(value)
    if value.kernel is None:
        value.kernel = as_variable(value.function)
        if value.kernel is None:
            raise wrong_type("rf", "a kernel", value)
    return value.kernel


def to_kernels(values: Any) -> list[Kernel]:
    return [to_kernel(value) for value in elements(values)]


def to_table(alist: Any) -> dict[Kernel, RationalFunction]:
    """An association list from kernels to rfs. The first entry for a kernel counts."""
    table: dict[Kernel, RationalFunction] = {}
    for entry in elements(alist):
        table.setdefault(to_kernel(entry.car), to_function(entry.cdr))
    return table


def to_lisp(function: RationalFunction) -> Any:
    number = function.as_number()
    return Rf(function) if number is None else number


def to_lisp_list(functions: Sequence[RationalFunction] | None) -> Any:
    return functions is not None and make_list([to_lisp(function) for function in functions])


def factors_to_lisp(factors: tuple[RationalFunction, univariate.Factors]) -> Any:
    constant, found = factors
    return cons(to_lisp(constant), make_list([cons(to_lisp(p), power) for p, power in found]))


@primitive("expr->rf", public=False)
def expression_to_rf(e: Any, convert: Any = False) -> Any:
    """The canonical expression E as an rf. CONVERT gives the rf of a part, or #f for a kernel."""

    def converted(part: Any) -> RationalFunction | None:
        value = call(convert, part)
        return None if value is False else to_function(value)

    if type(e) in (Rf, int, mpq):
        return e
    if convert is False and type(e) is Symbol:
        return kernel_to_rf(e)
    if convert is not False or type(e) is not Pair:
        return to_lisp(read_expressions([e], None if convert is False else converted)[0])
    # One method after another reads the same expression, so the latest small ones are remembered.
    known, key = per_interpreter(_recently_read), key_of(e)
    value = known.get(key)
    if value is None:
        value = to_lisp(read_expressions([e])[0])
        if type(value) is Rf and value.function.size() <= _LARGEST_REMEMBERED:
            if len(known) >= _MOST_REMEMBERED:
                known.clear()
            known[key] = value
    return value


def _recently_read() -> dict[str, Rf]:
    return {}


@primitive("kernel->rf", public=False)
def kernel_to_rf(e: Any) -> Any:
    """E as one kernel, whatever its shape."""
    kernel = to_kernel(e)
    return Rf(kernel.function, kernel)


@primitive("rf->expr", public=False)
def rf_to_expression(f: Any) -> Any:
    """The canonical quotient of F's expanded numerator and denominator."""
    if type(f) is Rf and f.kernel:
        return f.kernel.expression
    return f if type(f) in RATIONAL_TYPES else rational_expression(to_function(f))


@primitive("rf->factored", public=False)
def rf_to_factored(f: Any) -> Any:
    """The canonical product of the powers of F's irreducible factors."""
    number, found = univariate.factors(to_function(f))
    powers = [in_prelude("pow", rational_expression(p), power) for p, power in found]
    return in_prelude("mul-all", make_list([number.as_number(), *powers]))


@primitive("rf-kernels", public=False)
def kernels(*fs: Any) -> Any:
    """The kernels that occur in any of FS, sorted."""
    found: tuple[Kernel, ...] = ()
    for f in fs:
        found = merged_variables(found, to_function(f).used_variables())
    return make_list([kernel.expression for kernel in found])


@primitive("rf-free?", public=False)
def is_free(f: Any, ks: Any) -> Any:
    """Does none of the kernels KS occur in F?"""
    return type(f) in RATIONAL_TYPES or _lacks(to_function(f), map(to_kernel, elements(ks)))


@primitive("rf-numerator", public=False)
def numerator(f: Any) -> Any:
    """The numerator, which has integer coefficients."""
    function = to_function(f)
    return to_lisp(
        function if function.integer_denominator == 1 else over_integer(function.numerator)
    )


@primitive("rf-denominator", public=False)
def denominator(f: Any) -> Any:
    """The denominator, which has integer coefficients and a positive leading one."""
    function = to_function(f)
    return function.integer_denominator or Rf(over_integer(function.denominator))


@primitive("rf-polynomial?", public=False)
def is_polynomial(f: Any, ks: Any = False) -> Any:
    """Is the denominator of F free of the kernels KS, or of all kernels?"""
    function = to_function(f)
    if ks is False:
        return function.integer_denominator != 0
    return _is_polynomial_in(function, map(to_kernel, elements(ks)))


def _is_polynomial_in(function: RationalFunction, variables: Iterable[Kernel]) -> bool:
    return bool(function.integer_denominator) or _lacks(function.denominator, variables)


def _lacks(f: RationalFunction | Poly, variables: Iterable[Kernel]) -> bool:
    return set(f.used_variables()).isdisjoint(variables)


@primitive("rf-size", public=False)
def size(f: Any) -> Any:
    """The number of terms above and below the line."""
    return to_function(f).size()


@primitive("rf-sign", public=False)
def sign(f: Any) -> Any:
    """The sign of the numerator's leading coefficient."""
    function = to_function(f)
    return (1 if function.numerator.leading_coefficient() > 0 else -1) if function else 0


@primitive("rf-numeric-content", public=False)
def numeric_content(f: Any) -> Any:
    """The number whose removal leaves a quotient of primitive polynomials."""
    function = to_function(f)
    if not function:
        return 0
    return ratio(function.numerator.primitive()[0], function.denominator.primitive()[0])


@primitive("rf-partial", public=False)
def partial(f: Any, k: Any) -> Any:
    """The partial derivative of F by the kernel K."""
    return to_lisp(calculus.partial(to_function(f), to_kernel(k)))


class Derivation(calculus.Derivation, LispObject):
    lisp_type = "a derivation"


@primitive("make-rf-derivation", public=False)
def make_derivation(alist: Any) -> Any:
    """The derivation that gives each kernel of ALIST the derivative beside it."""
    return Derivation(to_table(alist))


@primitive("rf-derive", public=False)
def derive(derivation: Any, f: Any) -> Any:
    """The derivative of F under DERIVATION."""
    if type(derivation) is not Derivation:
        derivation = make_derivation(derivation)
    return to_lisp(derivation.apply(to_function(f)))


@primitive("rf-substitute", public=False)
def substitute(f: Any, alist: Any) -> Any:
    """F with each kernel of ALIST replaced by the rf beside it, all at once."""
    return to_lisp(calculus.substitute(to_function(f), to_table(alist)))


@primitive("rf-try-substitute", public=False)
def try_substitute(f: Any, alist: Any) -> Any:
    """Like rf-substitute, but #f if the denominator becomes zero."""
    try:
        return substitute(f, alist)
    except DivisionError:
        return False


@primitive("rf-sum", public=False)
def total(fs: Any) -> Any:
    """The sum of the list FS."""
    return _total(list(elements(fs)))


def _total(terms: list[Any]) -> Any:
    if set(map(type, terms)) <= RATIONAL_TYPES:
        return normalized(sum(terms))
    return to_lisp(RationalFunction.sum([to_function(term) for term in terms]))


@primitive("rf-dot", public=False)
def dot(cs: Any, fs: Any) -> Any:
    """The sum of the products of corresponding elements of CS and FS."""
    return _total(
        [
            c * f if {type(c), type(f)} <= RATIONAL_TYPES else Rf(to_function(c) * to_function(f))
            for c, f in zip(elements(cs), elements(fs))
            if c != 0
        ]
    )


def _polynomial_in(f: Any, variables: list[Kernel]) -> RationalFunction:
    function = to_function(f)
    if not _is_polynomial_in(function, variables):
        names = make_list([kernel.expression for kernel in variables])
        raise LispError("rf: expected a polynomial in", names, f)
    return function


@primitive("rf-terms", public=False)
def terms(f: Any, ks: Any) -> Any:
    """The (exponents . coefficient) of each term of F in the kernels KS, highest first."""
    function = _polynomial_in(f, variables := to_kernels(ks))
    collected = function.numerator.collect(variables)
    return make_list(
        [
            cons(make_list(powers), to_lisp(cancelled(collected[powers], function.denominator)))
            for powers in sorted(collected, reverse=True)
        ]
    )


@primitive("rf-total-degree", public=False)
def total_degree(f: Any, ks: Any) -> Any:
    """The total degree of F in the kernels KS; -1 for zero."""
    function = _polynomial_in(f, variables := to_kernels(ks))
    return max([sum(powers) for powers in function.numerator.collect(variables)], default=-1)


@primitive("rf-monomial", public=False)
def monomial(ks: Any, exponents: Any) -> Any:
    """The product of the kernels KS, each raised to its one of EXPONENTS."""
    powers = [to_kernel(k).function ** n for k, n in zip(elements(ks), elements(exponents)) if n]
    return to_lisp(reduce(operator.mul, powers)) if powers else 1


@primitive("rf-monomials", public=False)
def monomials(ks: Any, bounds: Any, most: Any = False) -> Any:
    """The monomials in KS within the degree BOUNDS and the total degree MOST, lowest first."""
    variables, limits = to_kernels(ks), list(elements(bounds))
    most = sum(limits) if most is False else most
    if most < 0 or not variables:
        return make_list([1] if most >= 0 else [])
    packing, found = Monomials(merged_variables(tuple(variables), ()), max(limits)), [(0, 0)]
    for kernel, limit in zip(variables, limits):
        found = [
            (degree + n, packed + n * packing.units[kernel])
            for degree, packed in found
            for n in range(min(limit, most - degree) + 1)
        ]
    return to_lisp_list([packing.polynomial({packed: 1}) for _, packed in sorted(found)])


@primitive("rf-poly-gcd", public=False)
def numerator_gcd(a: Any, b: Any) -> Any:
    """The gcd of the numerators, over the integers."""
    first, second = aligned([to_function(a), to_function(b)])
    return to_lisp(over_integer(algebra.gcd(first.numerator, second.numerator)))


@primitive("rf-poly-lcm", public=False)
def numerator_lcm(a: Any, b: Any) -> Any:
    """The lcm of the numerators, over the integers."""
    first, second = aligned([to_function(a), to_function(b)])
    return to_lisp(over_integer(algebra.lcm(first.numerator, second.numerator)))


@primitive("rf-factors", public=False)
def factors(f: Any) -> Any:
    """(number (factor . power) ...), the factors irreducible; a denominator's power is negative."""
    return factors_to_lisp(univariate.factors(to_function(f)))


@primitive("rf-square-free-factors", public=False)
def square_free_factors(f: Any) -> Any:
    """Like rf-factors, the factors only square-free and coprime."""
    return factors_to_lisp(univariate.factors(to_function(f), only_square_free=True))
