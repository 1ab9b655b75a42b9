"""Results as infix, in two dimensions or as LaTeX, when they are mathematics."""

from typing import Any

from lisp._bindings.expressions.prelude import in_prelude
from lisp._core.data.errors import LispError
from lisp._core.data.numbers import is_number
from lisp._core.data.values import Pair, Symbol, proper_items
from lisp._core.runtime.state import running
from lisp._scheme.arithmetic import has_arithmetic

_PRINTERS = {"infix": "infix", "pretty": "pretty-text", "latex": "latex"}
_OPERATORS = {"+", "-", "*", "/", "expt", "sqrt", "=", "!=", "<", "<=", ">", ">=", "piecewise"}


def in_notation(value: Any, notation: str) -> str | None:
    """None for a value that is not an expression, a list of them, a polynomial or a matrix."""
    with running.get().machine.active():
        try:
            if _is_mathematics(value, nesting=2):
                return str(in_prelude(_PRINTERS[notation], value).text)
        except LispError:
            pass
    return None


def _is_mathematics(value: Any, nesting: int) -> bool:
    if type(value) is not Pair:
        return is_number(value) or type(value) is Symbol or has_arithmetic(value)
    if type(value.car) is Symbol:
        return (
            value.car.name in _OPERATORS
            or any(in_prelude(test, value.car) for test in ("known-function?", "binder?"))
            or (proper_items(value) is not None and in_prelude("written-interval?", value))
        )
    items = proper_items(value) if nesting else None
    return bool(items) and all(_is_mathematics(each, nesting - 1) for each in items or ())
