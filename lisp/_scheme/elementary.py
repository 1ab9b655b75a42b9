"""Powers, elementary functions and complex numbers. On symbols and lists they build expressions."""

import math
from typing import Any

import gmpy2

from lisp._core.data import numbers, numerals
from lisp._core.data.errors import LispError
from lisp._core.data.numbers import (
    NUMBER_TYPES,
    RATIONAL_TYPES,
    REAL_TYPES,
    ExactComplex,
    shared_precision,
    to_precise,
)
from lisp._core.data.values import DEFAULT
from lisp._core.runtime.arithmetic import divide, generic, multiply, on_unreal
from lisp._scheme import powers
from lisp._scheme.arithmetic import negate
from lisp._scheme.checks import Number, Real
from lisp._scheme.primitive import primitive

# The one rational argument at which each function has a rational value, and that value;
# (0, 0) for the rest.
_EXACT_AT = dict.fromkeys(["exp", "cos", "cosh"], (0, 1)) | dict.fromkeys(
    ["log", "acos", "acosh"], (1, 0)
)


def _value(name: str, argument: Any) -> Any:
    if type(argument) not in NUMBER_TYPES:
        return generic(name, [argument])
    if type(argument) is int:
        point, value = _EXACT_AT.get(name, (0, 0))
        if argument == point:
            return value
    return powers.elementary(name, argument)


def _declare(name: str, what: str) -> None:
    def function(x: Any) -> Any:
        return _value(name, x)

    function.__doc__ = f"The {what} of a number or an expression."
    primitive(name)(function)


_declare("exp", "exponential")
_declare("sin", "sine, in radians,")
_declare("cos", "cosine, in radians,")
_declare("tan", "tangent, in radians,")
_declare("asin", "inverse sine")
_declare("acos", "inverse cosine")
_declare("sinh", "hyperbolic sine")
_declare("cosh", "hyperbolic cosine")
_declare("tanh", "hyperbolic tangent")
_declare("asinh", "inverse hyperbolic sine")
_declare("acosh", "inverse hyperbolic cosine")
_declare("atanh", "inverse hyperbolic tangent")


@primitive("log")
def log(x: Any, base: Any = DEFAULT) -> Any:
    """The natural logarithm of X, or its logarithm to BASE.

    (log 1000 10)  =>  3.0
    """
    if base is DEFAULT:
        return _value("log", x)
    if type(x) not in NUMBER_TYPES or type(base) not in NUMBER_TYPES:
        return generic("/", [generic("log", [x]), generic("log", [base])])
    if type(x) in (int, float) and x > 0 and base in (2, 10):
        return math.log2(x) if base == 2 else math.log10(x)
    if bits := shared_precision(x, base):
        x, base = to_precise(x, bits), to_precise(base, bits)
    return divide(_value("log", x), _value("log", base))


@primitive("atan")
def atan(y: Any, x: Any = DEFAULT) -> Any:
    """The inverse tangent of Y, or the angle of the point (X, Y), from -pi to pi."""
    if x is DEFAULT:
        return _value("atan", y)
    if type(y) not in REAL_TYPES or type(x) not in REAL_TYPES:
        return on_unreal("atan", y, x)
    if type(y) is int and y == 0 and type(x) in RATIONAL_TYPES and x >= 0:
        if x == 0:
            raise LispError("atan: the point (0, 0) has no angle")
        return 0
    bits = shared_precision(y, x)
    with gmpy2.context(precision=bits or 53):
        value = gmpy2.atan2(gmpy2.mpfr(y), gmpy2.mpfr(x))
    return value if bits else float(value)


@primitive("sqrt")
def sqrt(x: Any) -> Any:
    """The principal square root; exact if it can be.

    (sqrt -9/4)  =>  +3/2i
    """
    return powers.sqrt(x)


@primitive("expt")
def expt(base: Any, exponent: Any) -> Any:
    """BASE to the power EXPONENT; exact if it can be.

    (expt 8 -2/3)  =>  1/4
    """
    return powers.expt(base, exponent)


@primitive("abs", "magnitude")
def magnitude(x: Any) -> Any:
    """The distance of X from zero."""
    if type(x) in RATIONAL_TYPES or type(x) is float:
        return abs(x)
    if type(x) is ExactComplex:
        return powers.sqrt(x.norm())
    if type(x) is complex:
        return math.hypot(x.real, x.imag)
    if type(x) not in NUMBER_TYPES:
        return generic("abs", [x])
    with gmpy2.context(precision=shared_precision(x)):
        return abs(x)


@primitive("angle")
def angle(z: Number) -> Any:
    """The angle of Z from the positive real axis, from -pi to pi."""
    return 0 if type(z) is int and z == 0 else atan(numbers.imag_part(z), numbers.real_part(z))


@primitive("real-part")
def real_part(z: Number) -> Any:
    """The real part of Z."""
    return numbers.real_part(z)


@primitive("imag-part")
def imag_part(z: Number) -> Any:
    """The imaginary part of Z."""
    return numbers.imag_part(z)


@primitive("conjugate")
def conjugate(z: Number) -> Any:
    """Z with its imaginary part negated."""
    return numbers.make_rectangular(numbers.real_part(z), negate(numbers.imag_part(z)))


@primitive("make-rectangular")
def make_rectangular(real: Real, imag: Real) -> Any:
    """The complex number with these parts."""
    return numbers.make_rectangular(real, imag)


@primitive("make-polar")
def make_polar(size: Real, turn: Real) -> Any:
    """The complex number at the distance SIZE from zero, at the angle TURN."""
    if bits := shared_precision(size, turn):
        turn = to_precise(turn, bits)
        return multiply(size, numbers.make_rectangular(_value("cos", turn), _value("sin", turn)))
    return numerals.make_polar(size, turn)
