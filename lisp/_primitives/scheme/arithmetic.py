"""Arithmetic and comparison of any number of operands."""

from collections.abc import Callable, Sequence
from typing import Any

from lisp._runtime import arithmetic
from lisp._runtime.arithmetic import add, divide, multiply, subtract
from lisp._runtime.errors import wrong_type
from lisp._runtime.numbers import NUMBER_TYPES, RATIONAL_TYPES, REAL_TYPES, to_inexact
from lisp._runtime.primitive import primitive
from lisp._runtime.values import LispObject

Operation = Callable[[Any, Any], Any]


def _combined(name: str, operation: Operation, operands: Sequence[Any]) -> Any:
    result = operands[0]
    if len(operands) != 2 and not NUMBER_TYPES.issuperset(map(type, operands)):
        has_object = any(
            isinstance(each, LispObject) for each in operands if type(each) not in NUMBER_TYPES
        )
        if len(operands) == 1 or not has_object:  # one expression, not one for each operand
            return arithmetic.generic(name, operands)
    for operand in operands[1:]:
        result = operation(result, operand)
    return result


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
    return _combined("-", subtract, (first, *others)) if others else arithmetic.negate(first)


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


def _extreme(who: str, choose: Callable[[Any], Any], numbers: Sequence[Any]) -> Any:
    is_exact = True
    for number in numbers:
        if type(number) not in RATIONAL_TYPES:
            if type(number) not in REAL_TYPES:
                raise wrong_type(who, "a real number", number)
            if number != number:
                return number
            is_exact = False
    return choose(numbers) if is_exact else to_inexact(choose(numbers))


@primitive("max")
def greatest(first: Any, *others: Any) -> Any:
    """The greatest of the numbers; inexact if any of them is."""
    return _extreme("max", max, (first, *others))


@primitive("min")
def least(first: Any, *others: Any) -> Any:
    """The least of the numbers; inexact if any of them is."""
    return _extreme("min", min, (first, *others))
