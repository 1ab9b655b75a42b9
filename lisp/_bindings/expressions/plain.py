"""A quick way in for the usual input, in which `as-written` would change nothing."""

from collections.abc import Iterator
from string import ascii_letters
from typing import Any

from lisp._core.data.numbers import RATIONAL_TYPES
from lisp._core.data.values import NIL, Pair, Symbol
from lisp._scheme.primitive import primitive

_MOST_PARTS = 900  # so that the input is neither too deep nor circular
_PLAIN_NAMES = frozenset(map(Symbol, [*ascii_letters, "pi"]))
_arities: dict[Symbol, Any] = {}


@primitive("declare-plain-calls!", public=False)
def declare_plain_calls(entries: list[Any]) -> None:
    """Each of the ENTRIES is (operator . number of operands), with #f for any number but 0."""
    _arities.update({entry.car: entry.cdr for entry in entries})


@primitive("copy-if-plain", public=False)
def copy_if_plain(e: Any) -> Any:
    """A copy of E, if it has only declared calls, fractions, single letters and pi; else #f."""
    if type(e) is Pair:
        return _copy(e, iter(range(_MOST_PARTS, 0, -1)))
    return e if (e in _PLAIN_NAMES if type(e) is Symbol else type(e) in RATIONAL_TYPES) else False


def _copy(e: Pair, allowance: Iterator[int]) -> Any:
    if type(e.car) is not Symbol or e.car not in _arities:
        return False
    first = last = Pair()
    first.car, rest, count = e.car, e.cdr, 0
    while type(rest) is Pair and next(allowance, 0):
        part, rest, count = rest.car, rest.cdr, count + 1
        if type(part) is Pair:
            if (part := _copy(part, allowance)) is False:
                return False
        elif part not in _PLAIN_NAMES if type(part) is Symbol else type(part) not in RATIONAL_TYPES:
            return False
        last.cdr = last = Pair()
        last.car = part
    last.cdr = NIL
    return first if rest is NIL and 0 < count == (_arities[e.car] or count) else False
