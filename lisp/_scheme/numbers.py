"""The kinds of number, their parts, rounding, and conversions."""

import math
from collections.abc import Callable
from typing import Annotated, Any

from gmpy2 import get_exp, mpfr

from lisp._core.data import numbers
from lisp._core.data.errors import LispError, check_bits, too_large, wrong_type
from lisp._core.data.limits import INTEGER_BITS
from lisp._core.data.numbers import (
    NUMBER_TYPES,
    RATIONAL_TYPES,
    REAL_TYPES,
    imag_part,
    real_part,
    to_float,
)
from lisp._core.data.numerals import number_text, parse_number
from lisp._core.runtime.arithmetic import (
    add,
    ask_objects,
    divide,
    generic,
    subtract,
)
from lisp._scheme.arithmetic import negate
from lisp._scheme.checks import Number, Rational, Real, satisfying
from lisp._scheme.primitive import primitive

# A type that acts as a number, as a dual number does, adds itself to these.
NUMBER_LIKE_TYPES, REAL_LIKE_TYPES = set(NUMBER_TYPES), set(REAL_TYPES)

Radix = Annotated[
    int, satisfying("a radix from 2 to 36", lambda radix: type(radix) is int and 2 <= radix <= 36)
]


@primitive("number?", "complex?", "numberp")
def is_number(value: Any) -> bool:
    """Is VALUE a number?"""
    return type(value) in NUMBER_LIKE_TYPES


@primitive("real?")
def is_real(value: Any) -> bool:
    """Is VALUE a number with no imaginary part?"""
    return type(value) in REAL_LIKE_TYPES


@primitive("rational?")
def is_rational(value: Any) -> bool:
    """Is VALUE a finite real number?"""
    return numbers.is_rational(value)


@primitive("integer?", "integerp")
def is_integer(value: Any) -> bool:
    """Is VALUE a whole number, exact or not?"""
    return type(value) is int or numbers.is_integer(value)


@primitive("exact-integer?")
def is_exact_integer(value: Any) -> bool:
    """Is VALUE an exact whole number?"""
    return type(value) is int


@primitive("exact-nonnegative-integer?")
def is_natural(value: Any) -> bool:
    """Is VALUE one of 0, 1, 2...?"""
    return type(value) is int and value >= 0


@primitive("exact-rational?")
def is_exact_rational(value: Any) -> bool:
    """Is VALUE an exact integer or ratio?"""
    return type(value) in RATIONAL_TYPES


@primitive("exact?")
def is_exact(number: Any) -> bool:
    """Is NUMBER exact?"""
    if type(number) not in NUMBER_TYPES:
        if type(number) in NUMBER_LIKE_TYPES:
            raise LispError("D: a slope cannot be carried through exact? or an algebra procedure")
        raise wrong_type("exact?", "a number", number)
    return type(number) in numbers.EXACT_TYPES


@primitive("inexact?")
def is_inexact(number: Number) -> bool:
    """Is NUMBER a floating-point number?"""
    return not numbers.is_exact(number)


@primitive("finite?")
def is_finite(number: Number) -> bool:
    """Is no part of NUMBER infinite or +nan.0?"""
    return numbers.is_finite(real_part(number)) and numbers.is_finite(imag_part(number))


@primitive("infinite?")
def is_infinite(number: Number) -> bool:
    """Is some part of NUMBER infinite?"""
    return math.inf in (abs(real_part(number)), abs(imag_part(number)))


@primitive("nan?")
def is_nan(number: Number) -> bool:
    """Is some part of NUMBER +nan.0?"""
    return any(part != part for part in (real_part(number), imag_part(number)))


def _by_object(who: str, expected: str, comparison: str, value: Any) -> bool:
    """Compare a polynomial, a dual number or the like with zero."""
    result = ask_objects(comparison, [value, 0])
    if result is NotImplemented:
        raise wrong_type(who, expected, value)
    return result


@primitive("zero?", "zerop")
def is_zero(number: Any) -> bool:
    """Is NUMBER zero?"""
    if type(number) not in NUMBER_TYPES:
        return _by_object("zero?", "a number", "=", number)
    return number == 0


@primitive("positive?", "plusp")
def is_positive(number: Any) -> bool:
    """Is NUMBER above zero?"""
    if type(number) not in REAL_TYPES:
        return _by_object("positive?", "a real number", ">", number)
    return number > 0


@primitive("negative?", "minusp")
def is_negative(number: Any) -> bool:
    """Is NUMBER below zero?"""
    if type(number) not in REAL_TYPES:
        return _by_object("negative?", "a real number", "<", number)
    return number < 0


def to_exact(number: Any, who: str = "exact") -> Any:
    if type(number) in numbers.EXACT_TYPES:
        return number
    if type(number) in numbers.COMPLEX_TYPES:
        return numbers.make_rectangular(to_exact(number.real), to_exact(number.imag))
    if not numbers.is_finite(number):
        raise LispError(f"{who}: no exact number equals", number)
    if type(number) is mpfr:
        check_bits(who, abs(get_exp(number)))
    return numbers.ratio(*number.as_integer_ratio())


@primitive("exact", "inexact->exact")
def exact(number: Number) -> Any:
    """The exact number equal to NUMBER.

    (exact 0.25)  =>  1/4
    """
    return to_exact(number)


@primitive("inexact", "exact->inexact")
def inexact(number: Any) -> Any:
    """The floating-point number nearest to NUMBER. For an expression, see `numeric`."""
    if type(number) in NUMBER_TYPES:
        return numbers.to_inexact(number)
    result = ask_objects("*", [1.0, number])
    if result is NotImplemented:
        raise wrong_type("inexact", "a number", number)
    return result


def _like(model: Any, value: Any) -> Any:
    """An exact result, made as exact as the `model` it came from."""
    if type(model) in RATIONAL_TYPES:
        return value
    return mpfr(value, model.precision) if type(model) is mpfr else to_float(value)


def _part(name: str, number: Any) -> Any:
    if not numbers.is_rational(number):
        raise wrong_type(name, "a rational number", number)
    return _like(number, int(getattr(to_exact(number, name), name)))


@primitive("numerator")
def numerator(number: Any) -> Any:
    """The numerator of NUMBER in lowest terms."""
    return int(number.numerator) if type(number) in RATIONAL_TYPES else _part("numerator", number)


@primitive("denominator")
def denominator(number: Any) -> Any:
    """The denominator of NUMBER in lowest terms, which is positive."""
    is_exact = type(number) in RATIONAL_TYPES
    return int(number.denominator) if is_exact else _part("denominator", number)


def _rounded(rounding: Callable[[Any], Any], number: Any) -> Any:
    if type(number) is int or not numbers.is_finite(number):
        return number
    if type(number) is float:
        return math.copysign(rounding(number), number)
    if type(number) is not mpfr:
        return int(rounding(number))
    if number.is_integer():
        return number
    # A tiny number rounds as a quarter does, and would make a huge ratio.
    near = math.copysign(0.25, number) if -0.25 < number < 0.25 else to_exact(number)
    return _like(number, int(rounding(near)))


@primitive("floor")
def floor(number: Any) -> Any:
    """The greatest whole number that is not above NUMBER."""
    if type(number) in REAL_TYPES:
        return _rounded(math.floor, number)
    if type(number) in NUMBER_TYPES:
        raise wrong_type("floor", "a real number", number)
    return generic("floor", [number])


@primitive("ceiling")
def ceiling(number: Real) -> Any:
    """The least whole number that is not below NUMBER."""
    return _rounded(math.ceil, number)


@primitive("truncate")
def truncate(number: Real) -> Any:
    """NUMBER without its fractional part."""
    return _rounded(math.trunc, number)


@primitive("round")
def round_to_even(number: Real) -> Any:
    """The nearest whole number; the even one if two are as near.

    (round 5/2)  =>  2
    """
    return _rounded(round, number)


def _declare_exact_rounding(name: str, rounding: Callable[[Any], Any]) -> None:
    def rounded(number: Rational) -> int:
        return to_exact(rounding(number), f"{name}->exact")

    rounded.__doc__ = f"Like `{name}`, but the result is exact."
    primitive(f"{name}->exact", f"exact-{name}")(rounded)


_declare_exact_rounding("floor", floor)
_declare_exact_rounding("ceiling", ceiling)
_declare_exact_rounding("truncate", truncate)
_declare_exact_rounding("round", round_to_even)


@primitive("rationalize")
def rationalize(number: Real, tolerance: Real) -> Any:
    """The simplest rational within TOLERANCE of NUMBER.

    (rationalize 314/100 1/100)  =>  22/7
    """
    if not numbers.is_finite(tolerance):
        return 0.0 if numbers.is_finite(number) and tolerance == tolerance else math.nan
    if not numbers.is_finite(number):
        return number
    middle, radius = abs(to_exact(number)), abs(to_exact(tolerance))
    simplest = _simplest(subtract(middle, radius), add(middle, radius)) if middle > radius else 0
    model = tolerance if numbers.is_exact(number) else number
    return _like(model, simplest if number > 0 else negate(simplest))


def _simplest(low: Any, high: Any) -> Any:
    """Follow the continued fractions of the two positive bounds until they part."""
    terms = []
    while (whole := ceiling(low)) > high:
        terms.append(whole - 1)
        low, high = divide(1, high - (whole - 1)), divide(1, low - (whole - 1))
    for term in reversed(terms):
        whole = add(term, divide(1, whole))
    return whole


@primitive("number->string")
def number_to_string(number: Number, radix: Radix = 10) -> str:
    """NUMBER as text.

    (number->string 255 16)  =>  "ff"
    """
    return number_text(number, radix)


@primitive("string->number")
def string_to_number(text: str, radix: Radix = 10) -> Any:
    """The number that TEXT spells, or #f."""
    try:
        number = parse_number(text, radix)
    except OverflowError:
        raise too_large("string->number", "the result", INTEGER_BITS, "bits") from None
    return False if number is None else number
