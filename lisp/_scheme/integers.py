"""Whole numbers: division, divisors, parity and bits."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import gmpy2

from lisp._core.data.errors import Undefined, check_bits, wrong_type
from lisp._core.data.numbers import is_integer, to_float
from lisp._core.data.values import Values
from lisp._core.runtime.arithmetic import GMP_BITS, multiply
from lisp._scheme.checks import Index
from lisp._scheme.numbers import to_exact
from lisp._scheme.primitive import primitive


def divided(who: str, a: Any, b: Any, truncate: bool) -> tuple[Any, Any]:
    """The quotient, rounded down or towards zero, and its remainder."""
    if type(a) is not int or type(b) is not int:
        for operand in (a, b):
            if not is_integer(operand):
                raise wrong_type(who, "an integer", operand)
        whole, rest = divided(who, to_exact(a, who), to_exact(b, who), truncate)
        return to_float(whole), to_float(rest)
    if b == 0:
        raise Undefined(f"{who}: division by zero")
    # CPython's division takes quadratic time, so long operands go to GMP.
    whole, rest = divmod(a if b.bit_length() < GMP_BITS else gmpy2.mpz(a), b)
    if truncate and rest and (a < 0) != (b < 0):
        whole, rest = whole + 1, rest - b
    return int(whole), int(rest)


@primitive("quotient", "truncate-quotient")
def quotient(a: Any, b: Any) -> Any:
    """A divided by B, rounded towards zero."""
    if type(a) is int and type(b) is int and a >= 0 and 0 < b < 1 << 60:
        return a // b
    return divided("quotient", a, b, truncate=True)[0]


@primitive("remainder", "truncate-remainder", "rem")
def remainder(a: Any, b: Any) -> Any:
    """What `quotient` leaves over. It has the sign of A.

    (remainder -7 2)  =>  -1
    """
    if type(a) is int and type(b) is int and a >= 0 and 0 < b < 1 << 60:
        return a % b
    return divided("remainder", a, b, truncate=True)[1]


@primitive("modulo", "floor-remainder", "mod")
def modulo(a: Any, b: Any) -> Any:
    """What `floor-quotient` leaves over. It has the sign of B.

    (modulo -7 2)  =>  1
    """
    if type(a) is int and type(b) is int and 0 < b < 1 << 60:
        return a % b
    return divided("modulo", a, b, truncate=False)[1]


@primitive("floor-quotient")
def floor_quotient(a: Any, b: Any) -> Any:
    """A divided by B, rounded down."""
    return divided("floor-quotient", a, b, truncate=False)[0]


@primitive("floor/")
def floor_divide(a: Any, b: Any) -> Values:
    """Two values: `floor-quotient` and `floor-remainder`."""
    return Values(divided("floor/", a, b, truncate=False))


@primitive("truncate/")
def truncate_divide(a: Any, b: Any) -> Values:
    """Two values: `truncate-quotient` and `truncate-remainder`."""
    return Values(divided("truncate/", a, b, truncate=True))


def _whole(who: str, number: Any) -> int:
    if not is_integer(number):
        raise wrong_type(who, "an integer", number)
    return to_exact(number, who)


@primitive("even?", "evenp")
def is_even(number: Any) -> bool:
    """Is NUMBER a multiple of 2?"""
    return not (number if type(number) is int else _whole("even?", number)) & 1


@primitive("odd?", "oddp")
def is_odd(number: Any) -> bool:
    """Is NUMBER an integer that is no multiple of 2?"""
    return (number if type(number) is int else _whole("odd?", number)) & 1 == 1


def _gcd(a: int, b: int) -> int:
    return math.gcd(a, b) if a.bit_length() < GMP_BITS else int(gmpy2.gcd(a, b))


def _lcm(a: int, b: int) -> int:
    return a and abs(multiply(a, quotient(b, _gcd(a, b))))


def _folded(who: str, combine: Callable[[int, int], int], result: int, given: Sequence[Any]) -> Any:
    is_exact = True
    for number in given:
        if type(number) is not int:
            number, is_exact = _whole(who, number), False
        result = combine(result, number)
    return result if is_exact else to_float(result)


@primitive("gcd")
def gcd(*numbers: Any) -> Any:
    """The greatest common divisor of integers. For polynomials, see `poly-gcd`."""
    return _folded("gcd", _gcd, 0, numbers)


@primitive("lcm")
def lcm(*numbers: Any) -> Any:
    """The least common multiple of integers. For polynomials, see `poly-lcm`."""
    return _folded("lcm", _lcm, 1, numbers)


@primitive("exact-integer-sqrt")
def exact_integer_sqrt(number: Index) -> Values:
    """Two values: the square root of NUMBER rounded down, and what its square leaves over."""
    root, rest = gmpy2.isqrt_rem(number)
    return Values((int(root), int(rest)))


@primitive("bitwise-and")
def bitwise_and(*numbers: int) -> int:
    """The bits that are set in all the NUMBERS, in two's complement."""
    return reduce(operator.and_, numbers, -1)


@primitive("bitwise-or", "bitwise-ior")
def bitwise_or(*numbers: int) -> int:
    """The bits that are set in any of the NUMBERS."""
    return reduce(operator.or_, numbers, 0)


@primitive("bitwise-xor")
def bitwise_xor(*numbers: int) -> int:
    """The bits that are set in an odd count of the NUMBERS."""
    return reduce(operator.xor, numbers, 0)


@primitive("bitwise-not")
def bitwise_not(number: int) -> int:
    """NUMBER with every bit turned over."""
    return ~number


@primitive("arithmetic-shift")
def arithmetic_shift(number: int, count: int) -> int:
    """NUMBER times 2 to the power COUNT, rounded down."""
    if count <= 0 or number == 0:
        return number >> abs(count)
    check_bits("arithmetic-shift", number.bit_length() + count)
    return number << count


@primitive("bit-count")
def bit_count(number: int) -> int:
    """How many bits of NUMBER differ from its sign bit."""
    return max(number, ~number).bit_count()


@primitive("integer-length")
def integer_length(number: int) -> int:
    """How many bits NUMBER needs, apart from its sign bit."""
    return max(number, ~number).bit_length()
