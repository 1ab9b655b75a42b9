"""Values of constants to a stated number of correct digits."""

from typing import Any

import gmpy2

from lisp._primitives.expressions.evaluation import NO_VALUE, precision, to_lisp, value_at
from lisp._primitives.expressions.keys import has_operator
from lisp._primitives.expressions.number_systems import LONG_FLOATS, SPECIAL_NAMES
from lisp._runtime.errors import LispError
from lisp._runtime.numbers import bits_for_digits, to_precise
from lisp._runtime.primitive import primitive
from lisp._runtime.values import NIL, Symbol, make_list

_FLOAT_DIGITS = 15
_SPARE_DIGITS = (15, 40, 120, 400, 1500)
_MOST_DIGITS = 1_000_000
_MOST_DIGITS_OF_SPECIAL_FUNCTIONS = 1000
_SLOW_OPERATORS = make_list([Symbol(name) for name in (*SPECIAL_NAMES, "root-sum")])


def _settled_part(rough: Any, fine: Any, digits: int) -> Any:
    return fine if abs(rough - fine) <= abs(fine) * gmpy2.exp10(-digits - 2) else None


def _settled(e: Any, digits: int, meaning: Any) -> Any:
    """Raise the precision until two values agree. A part that only ever shrinks is zero."""
    spares = _SPARE_DIGITS[:-1] if has_operator(e, _SLOW_OPERATORS) else _SPARE_DIGITS
    rough = None
    for spare in spares:
        with precision(digits + spare):
            try:
                fine = value_at(LONG_FLOATS, e, NIL, False, meaning)
            except NO_VALUE:
                rough = None
                continue
            if rough is not None:
                parts = []
                for old, new in (rough.real, fine.real), (rough.imag, fine.imag):
                    vanishes = not new or abs(new) < abs(old) * gmpy2.exp10(-spare // 2)
                    vanishes = vanishes or (not old and abs(new) < gmpy2.exp10(-spare * 9 // 10))
                    last = spare == spares[-1]
                    parts.append(0 if last and vanishes else _settled_part(old, new, digits))
                if None not in parts and (any(parts) or spare == spares[-1]):
                    return gmpy2.mpc(*parts) if parts[1] else gmpy2.mpfr(parts[0])
            rough = fine
    return None


@primitive("settled-value", public=False)
def settled_value(e: Any, digits: Any, meaning: Any) -> Any:
    """The constant E to DIGITS correct digits, or as a float for #f. #f if it has no value."""
    slow = has_operator(e, _SLOW_OPERATORS)
    most = _MOST_DIGITS_OF_SPECIAL_FUNCTIONS if slow else _MOST_DIGITS
    if digits > most:
        raise LispError(f"numeric: at most {most} digits of this can be computed, not", digits)
    value = _settled(e, digits or _FLOAT_DIGITS + 2, meaning)
    if value is None:
        return False
    if digits > _FLOAT_DIGITS or (value and not 1e-307 < abs(value) < 1e308):
        return to_precise(value, bits_for_digits(digits or _FLOAT_DIGITS))
    if not digits:
        return to_lisp(value)
    real, imaginary = (float(f"{float(part):.{digits}g}") for part in (value.real, value.imag))
    return complex(real, imaginary) if imaginary else real
