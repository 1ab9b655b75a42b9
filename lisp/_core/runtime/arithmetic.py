"""The four operations and the comparisons, on any two values.

Compiled code comes here when its operands are not both integers, so each function tries
the common pairs of types first. What is not a number goes to `generic`.
"""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any

from gmpy2 import context, get_exp, mpq, mpz

from lisp._core.data.errors import OutOfBudget, Undefined, check_bits, wrong_type
from lisp._core.data.limits import FLOAT_SCALE
from lisp._core.data.numbers import (
    COMPLEX_TYPES,
    EXACT_TYPES,
    NUMBER_TYPES,
    RATIONAL_TYPES,
    REAL_TYPES,
    ExactComplex,
    imag_part,
    is_finite,
    is_number,
    normalized,
    real_part,
    shared_precision,
    to_machine,
    to_precise,
)
from lisp._core.data.values import LispObject
from lisp._core.runtime.state import running

GMP_BITS = 2000  # from about here GMP repays the conversion from int and back


def add(a: Any, b: Any) -> Any:
    left, right = type(a), type(b)
    if left is right and (left is int or left is float):
        return a + b
    if left in RATIONAL_TYPES and right in RATIONAL_TYPES:
        total = a + b
        return int(total) if total.denominator == 1 else total
    return _mixed("+", operator.add, a, b)


def subtract(a: Any, b: Any) -> Any:
    left, right = type(a), type(b)
    if left is right and (left is int or left is float):
        return a - b
    if left in RATIONAL_TYPES and right in RATIONAL_TYPES:
        difference = a - b
        return int(difference) if difference.denominator == 1 else difference
    return _mixed("-", operator.sub, a, b)


def multiply(a: Any, b: Any) -> Any:
    left, right = type(a), type(b)
    if left is right:
        if left is float:
            return a * b
        if left is int:
            if a.bit_length() < GMP_BITS or b.bit_length() < GMP_BITS:
                return a * b
            check_bits("*", a.bit_length() + b.bit_length())
            return int(mpz(a) * b)
    if left in RATIONAL_TYPES and right in RATIONAL_TYPES:
        return _bounded("*", a * b)
    return _mixed("*", operator.mul, a, b)


def divide(a: Any, b: Any) -> Any:
    left, right = type(a), type(b)
    if left is float and right is float and b:
        return a / b
    if right is int and b == 0 and left in NUMBER_TYPES:
        raise Undefined("/: division by zero")
    if left in RATIONAL_TYPES and right in RATIONAL_TYPES:
        return _bounded("/", mpq(a, b))
    return _mixed("/", _divide_as_ieee, a, b)


def _bounded(name: str, result: Any) -> Any:
    """A rational result, which must not grow until GMP runs out of memory."""
    numerator, denominator = result.numerator, result.denominator
    if (bits := numerator.bit_length() + denominator.bit_length()) > GMP_BITS:
        check_bits(name, bits)
    return int(numerator) if denominator == 1 else result


def _divide_as_ieee(a: Any, b: Any) -> Any:
    try:
        return a / b
    except ZeroDivisionError:
        if type(a) is complex:
            return complex(_divide_as_ieee(a.real, b.real), _divide_as_ieee(a.imag, b.real))
        return a * math.copysign(math.inf, b.real)


def _mixed(name: str, operation: Callable[[Any, Any], Any], a: Any, b: Any) -> Any:
    """Bring two operands to one kind of number, and operate."""
    left, right = type(a), type(b)
    if (left is float and right is int) or (left is int and right is float):
        try:
            return operation(a, b)
        except OverflowError:  # an integer beyond the range of floats
            pass
    if left not in NUMBER_TYPES or right not in NUMBER_TYPES:
        return generic(name, [a, b])
    if left is not float and right is not float:
        if left in EXACT_TYPES and right in EXACT_TYPES:
            check_bits(name, exact_size(a) + exact_size(b))
            return normalized(operation(mpq(a) if left is int else a, b))
        if bits := shared_precision(a, b):
            a, b = to_precise(a, bits), to_precise(b, bits)
            if name == "/" and right in COMPLEX_TYPES:
                check_scale(name, a)
                check_scale(name, b)
            with context(precision=bits):
                return operation(a, b)
    return operation(to_machine(a), to_machine(b))


def exact_size(number: Any) -> int:
    """The bits in the longest integer that an exact number is made of."""
    if type(number) is ExactComplex:
        return max(exact_size(number.real), exact_size(number.imag))
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def ask_objects(name: str, operands: Sequence[Any]) -> Any:
    """The result from the first operand that knows the operator, or NotImplemented."""
    for operand in operands:
        if isinstance(operand, LispObject):
            result = operand.operate(name, operands)
            if result is not NotImplemented:
                return result
    return NotImplemented


def generic(name: str, operands: Sequence[Any]) -> Any:
    """Apply an operator to operands that are not all numbers: an object or the machine may."""
    result = ask_objects(name, operands)
    if result is not NotImplemented:
        return result
    return running.get().machine.operate(name, operands)


def numbers_equal(a: Any, b: Any) -> bool:
    if type(a) in REAL_TYPES and type(b) in REAL_TYPES:
        return a == b
    if is_number(a) and is_number(b):
        return real_part(a) == real_part(b) and imag_part(a) == imag_part(b)
    result = ask_objects("=", [a, b])
    if result is NotImplemented:
        error = wrong_type("=", "a number", b if is_number(a) else a)
        error.hint = "equal? compares values of any kind"
        raise error
    return result


def on_unreal(name: str, *operands: Any) -> Any:
    """Apply an operator for real numbers to operands that are not all real: a dual number can."""
    result = ask_objects(name, operands)
    if result is NotImplemented:
        culprit = next(each for each in operands if type(each) not in REAL_TYPES)
        raise wrong_type(name, "a real number", culprit)
    return result


def less(a: Any, b: Any) -> bool:
    return a < b if type(a) in REAL_TYPES and type(b) in REAL_TYPES else on_unreal("<", a, b)


def greater(a: Any, b: Any) -> bool:
    return a > b if type(a) in REAL_TYPES and type(b) in REAL_TYPES else on_unreal(">", a, b)


def less_or_equal(a: Any, b: Any) -> bool:
    return a <= b if type(a) in REAL_TYPES and type(b) in REAL_TYPES else on_unreal("<=", a, b)


def greater_or_equal(a: Any, b: Any) -> bool:
    return a >= b if type(a) in REAL_TYPES and type(b) in REAL_TYPES else on_unreal(">=", a, b)


def check_scale(who: str, precise: Any) -> None:
    """Refuse an operand that MPFR would have to work on with as many digits as its exponent."""
    for part in (real_part(precise), imag_part(precise)):
        if part and is_finite(part) and abs(get_exp(part)) > FLOAT_SCALE * math.log2(10):
            limit = f"the limits are 1e-{FLOAT_SCALE} and 1e+{FLOAT_SCALE}"
            raise OutOfBudget(f"{who}: a number is too large or too small ({limit}):", part)
