"""Arithmetic and comparison of any number of operands."""

from collections.abc import Callable, Sequence
from typing import Any

from gmpy2 import context

from lisp._core.data.errors import wrong_type
from lisp._core.data.numbers import (
    NUMBER_TYPES,
    RATIONAL_TYPES,
    REAL_TYPES,
    shared_precision,
    to_inexact,
)
from lisp._core.data.values import LispObject
from lisp._core.runtime import arithmetic
from lisp._core.runtime.arithmetic import add, divide, multiply, subtract
from lisp._scheme.primitive import primitive

Operation = Callable[[Any, Any], Any]


def has_arithmetic(value: Any) -> bool:
    return isinstance(value, LispObject) and type(value).operate is not LispObject.operate


def _combined(name: str, operation: Operation, operands: Sequence[Any]) -> Any:
    if len(operands) == 2:
        return operation(operands[0], operands[1])
    if not (NUMBER_TYPES.issuperset(map(type, operands)) or any(map(has_arithmetic, operands))):
        return arithmetic.generic(name, operands)  # one expression, not one for each operand
    result = operands[0]
    for operand in operands[1:]:
        result = operation(result, operand)
    return result


def negate(a: Any) -> Any:
    if type(a) not in NUMBER_TYPES:
        return arithmetic.generic("-", [a])
    if bits := type(a) is not int and shared_precision(a):
        with context(precision=bits):
            return -a
    return -a


@primitive("+")
def plus(*terms: Any) -> Any:
    """The sum of numbers, expressions, polynomials or matrices.

    (+ 1 1/2 2)  =>  7/2
    """
    return _combined("+", add, terms) if terms else 0


@primitive("*")
def times(*factors: Any) -> Any:
    """The product of numbers, expressions, polynomials or matrices."""
    return _combined("*", multiply, factors) if factors else 1


@primitive("-")
def minus(first: Any, *others: Any) -> Any:
    """FIRST minus the OTHERS; with no others, its negative."""
    if others:
        return _combined("-", subtract, (first, *others))
    return -first if type(first) in RATIONAL_TYPES else negate(first)


@primitive("/")
def over(first: Any, *others: Any) -> Any:
    """FIRST divided by the OTHERS; with no others, its reciprocal.

    (/ 6 4)  =>  3/2
    """
    return _combined("/", divide, (first, *others)) if others else divide(1, first)


@primitive("1+", "inc", "add1")
def successor(number: Any) -> Any:
    """NUMBER plus 1."""
    return add(number, 1)


@primitive("-1+", "1-", "dec", "sub1")
def predecessor(number: Any) -> Any:
    """NUMBER minus 1."""
    return subtract(number, 1)


@primitive("square")
def square(number: Any) -> Any:
    """NUMBER times itself."""
    return multiply(number, number)


@primitive("cube")
def cube(number: Any) -> Any:
    """The third power of NUMBER."""
    return multiply(number, multiply(number, number))


def _chained(holds: Operation, first: Any, others: Sequence[Any]) -> bool:
    if not others:
        holds(first, first)  # for the check of its type
    result = True
    for other in others:
        result, first = holds(first, other) and result, other
    return result


@primitive("=")
def all_equal(first: Any, *others: Any) -> bool:
    """Are the numbers all equal?"""
    return _chained(arithmetic.numbers_equal, first, others)


@primitive("<")
def increasing(first: Any, *others: Any) -> bool:
    """Is each number less than the next?"""
    return _chained(arithmetic.less, first, others)


@primitive(">")
def decreasing(first: Any, *others: Any) -> bool:
    """Is each number greater than the next?"""
    return _chained(arithmetic.greater, first, others)


@primitive("<=")
def non_decreasing(first: Any, *others: Any) -> bool:
    """Is each number at most the next?"""
    return _chained(arithmetic.less_or_equal, first, others)


@primitive(">=")
def non_increasing(first: Any, *others: Any) -> bool:
    """Is each number at least the next?"""
    return _chained(arithmetic.greater_or_equal, first, others)


def _extreme(who: str, beats: Operation, numbers: Sequence[Any]) -> Any:
    best, is_exact = numbers[0], True
    for number in numbers:
        if type(number) not in RATIONAL_TYPES and not has_arithmetic(number):
            if type(number) not in REAL_TYPES:
                raise wrong_type(who, "a real number", number)
            if number != number:
                return number
            is_exact = False
        if number is not best and beats(number, best):
            best = number
    return best if is_exact else to_inexact(best)


@primitive("max")
def greatest(first: Any, *others: Any) -> Any:
    """The greatest of the numbers; inexact if any of them is."""
    return _extreme("max", arithmetic.greater, (first, *others))


@primitive("min")
def least(first: Any, *others: Any) -> Any:
    """The least of the numbers; inexact if any of them is."""
    return _extreme("min", arithmetic.less, (first, *others))
