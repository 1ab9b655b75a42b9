"""Keys: each expression spelt as one string, which its list remembers.

Comparing, sorting, hashing and searching expressions then run at the speed of strings. Every
token is fenced by control characters, so one key occurs in another only as a whole subexpression.
The lists must not change afterwards, which is why `canonical` and `present` always copy.
"""

from functools import lru_cache
from itertools import count
from typing import Any

from lisp._core.data.errors import OutOfBudget
from lisp._core.data.numbers import EXACT_TYPES, NUMBER_TYPES
from lisp._core.data.values import NIL, Pair, String, Symbol, elements, make_list, uninterned
from lisp._core.runtime.state import per_interpreter
from lisp._scheme.primitive import primitive

# In this order, so that numbers sort before symbols and symbols before lists.
NUMBER, NAME, END, OPEN, CLOSE = "\x01", "\x02", "\x03", "\x04", "\x05"
_UNKNOWN, _BINDER = "\x07", "\x08"  # These follow such a name, so that one search finds any.
_LONGEST_KEY = 20_000_000

SUM, PRODUCT, POWER, EXP, PI, ROOT_SUM = map(Symbol, ("+", "*", "expt", "exp", "pi", "root-sum"))
NAMED_NUMBERS = frozenset(map(Symbol, ("pi", "euler-gamma", "catalan")))
_CONSTANTS = NAMED_NUMBERS | set(map(Symbol, ("e", "∞", "+", "-", "else")))  # + and - are sides
_SMALL_KEYS = {n: f"{NUMBER}{n:x}{END}" for n in range(-16, 17)}
_binders: set[Symbol] = set()


def key_of(e: Any) -> str:
    kind = type(e)
    if kind is Pair:
        return getattr(e, "key", None) or remember_key(e)
    if kind is Symbol:
        return symbol_key(e)
    return f"{NUMBER}{e:x}{END}" if kind is int else f"{NUMBER}{e!s}{END}"


def _spelling(symbol: Symbol) -> str:
    return symbol.name + END if symbol.name.isprintable() else f"\x06{symbol.name!r}{END}"


@lru_cache(maxsize=4096)
def symbol_key(symbol: Symbol) -> str:
    return NAME + _spelling(symbol) + ("" if symbol in _CONSTANTS else _UNKNOWN)


@lru_cache(maxsize=4096)
def _opening(head: Symbol) -> str:
    return OPEN + _spelling(head) + (_BINDER if head in _binders else "")


def remember_key(e: Pair) -> str:
    head, rest = e.car, e.cdr
    parts = [_opening(head) if type(head) is Symbol else OPEN + key_of(head)[1:]]
    while rest is not NIL:
        part, rest = rest.car, rest.cdr
        if type(part) is Pair:
            parts.append(getattr(part, "key", None) or remember_key(part))
        elif type(part) is int and part in _SMALL_KEYS:
            parts.append(_SMALL_KEYS[part])
        else:
            parts.append(symbol_key(part) if type(part) is Symbol else key_of(part))
    is_vast = len(parts) > 64 and sum(map(len, parts)) > _LONGEST_KEY
    if is_vast or len(key := "".join(parts) + CLOSE) > _LONGEST_KEY:
        raise OutOfBudget("the expression is too large: it has millions of parts")
    e.key = key
    return key


@primitive("expression-key", public=False)
def expression_key(e: Any) -> Any:
    """A string that stands for E in a hash table."""
    return String(key_of(e))


@primitive("same-expression?", public=False)
def is_same(a: Any, b: Any) -> bool:
    """Whether A and B are the same expression."""
    if type(a) is Pair:
        return a is b or (type(b) is Pair and a.car is b.car and key_of(a) == key_of(b))
    return type(a) is type(b) and a == b


@primitive("expression-before?", public=False)
def is_before(a: Any, b: Any) -> bool:
    """A fixed total order on expressions."""
    return key_of(a) < key_of(b)


@primitive("expression-lacks?", public=False)
def lacks(e: Any, part: Any) -> bool:
    """Whether PART occurs nowhere in E."""
    if type(e) is Pair:
        key = getattr(e, "key", None) or remember_key(e)
        return (symbol_key(part) if type(part) is Symbol else key_of(part)) not in key
    return not (type(e) is type(part) and e == part)


@primitive("expression-leaves", public=False)
def leaves(e: Any) -> int:
    """How many numbers and symbols E is written with."""
    return key_of(e).count(END) if type(e) is Pair else 1


@primitive("expression-weight", public=False)
def weight(e: Any) -> float:
    """About how many symbols E takes on the page: a minus sign, a root or a bar counts little."""
    if type(e) is not Pair:
        return 1
    rest = e.cdr
    if e.car is POWER:
        n = rest.cdr.car
        if type(n) is int:
            return weight(rest.car) + (0.5 if n == -1 else 2)
        is_root = type(n) in EXACT_TYPES and abs(n) * 2 == 1
        return weight(rest.car) + (1 if is_root else 1 + weight(n))
    total: float = 1
    if e.car is PRODUCT and type(rest.car) is int and rest.car == -1:
        total = -0.75 if rest.cdr.cdr is NIL else 0.5
    while rest is not NIL:
        total += weight(rest.car) if type(rest.car) is Pair else 1
        rest = rest.cdr
    return total


@primitive("distinct-expressions", public=False)
def distinct(expressions: Any) -> Any:
    """Each of the EXPRESSIONS once, where it first comes."""
    return make_list([*{key_of(e): e for e in elements(expressions)}.values()])


@primitive("expression-parts", public=False)
def distinct_parts(e: Any) -> Any:
    """The distinct parts of E, innermost first, and E itself."""
    found: dict[str, Any] = {}
    if type(e) is Pair:
        _gather_parts(e, found)
    return make_list([*found.values(), e])


def _gather_parts(e: Pair, found: dict[str, Any]) -> None:
    while (e := e.cdr) is not NIL:
        part = e.car
        key = symbol_key(part) if type(part) is Symbol else key_of(part)
        if key not in found:
            if type(part) is Pair:
                _gather_parts(part, found)
            found[key] = part


@primitive("expression-calls", public=False)
def distinct_calls(e: Any, operators: Any) -> Any:
    """The distinct lists in E that start with one of OPERATORS, innermost first."""
    key = key_of(e)
    found: dict[str, Any] = {}
    if starts := tuple([start for start in map(_opening, elements(operators)) if start in key]):
        _gather_calls(e, starts, found)
    return make_list([part for key, part in found.items() if key.startswith(starts)])


def _gather_calls(e: Pair, starts: tuple[str, ...], found: dict[str, Any]) -> None:
    key = key_of(e)
    if key not in found and any(map(key.__contains__, starts)):
        for part in elements(e.cdr):
            if type(part) is Pair:
                _gather_calls(part, starts, found)
        found[key] = e


@primitive("expression-has-operator?", public=False)
def has_operator(e: Any, operators: Any) -> bool:
    """Whether a list inside E starts with one of OPERATORS."""
    if type(e) is not Pair:
        return False
    key = getattr(e, "key", None) or remember_key(e)
    while operators is not NIL:
        if _opening(operators.car) in key:
            return True
        operators = operators.cdr
    return False


@primitive("declare-binders!", public=False)
def declare_binders(names: list[Symbol]) -> None:
    """With more than two operands, a form that has one of these NAMES binds its second."""
    _binders.update(names)
    _opening.cache_clear()


@primitive("binder-name?", public=False)
def is_binder(head: Any) -> bool:
    """Whether HEAD is one of the declared binders."""
    return type(head) is Symbol and head in _binders


@primitive("binding-form?", public=False)
def is_binding(e: Any) -> bool:
    """Whether E is a form that binds a variable."""
    return type(e) is Pair and e.car in _binders and type(e.cdr.cdr.cdr) is Pair


@primitive("expression-inexact?", public=False)
def has_decimals(e: Any) -> bool:
    """Whether a number in E is inexact."""
    if type(e) is not Pair:
        return type(e) in NUMBER_TYPES and type(e) not in EXACT_TYPES
    while (e := e.cdr) is not NIL:
        kind = type(e.car)
        if kind is not Symbol and kind is not int and has_decimals(e.car):
            return True
    return False


def _gather_unknowns(e: Any, found: set[Symbol]) -> None:
    if type(e) is Symbol:
        found.add(e)
    elif type(e) is Pair:
        rest = e.cdr
        if e.car in _binders and rest.cdr.cdr is not NIL:
            inside = unknowns_of(rest.car) | (
                unknowns_of(rest.cdr.cdr.car) if e.car is ROOT_SUM else set()
            )
            found |= inside - {rest.cdr.car}
            rest = NIL if e.car is ROOT_SUM else rest.cdr.cdr
        while rest is not NIL:
            part, rest = rest.car, rest.cdr
            if type(part) is Symbol:
                found.add(part)
            elif type(part) is Pair:
                _gather_unknowns(part, found)


def unknowns_of(e: Any) -> set[Symbol]:
    found: set[Symbol] = set()
    _gather_unknowns(e, found)
    return found - _CONSTANTS


@primitive("expression-unknowns", public=False)
def unknowns(e: Any) -> Any:
    """The free symbols of E other than constants, sorted."""
    return make_list(sorted(unknowns_of(e), key=symbol_key))


@primitive("expression-constant?", public=False)
def is_constant(e: Any) -> bool:
    """Whether E has no unknowns."""
    if type(e) is not Pair:
        return type(e) is not Symbol or e in _CONSTANTS
    key = getattr(e, "key", None) or remember_key(e)
    return _UNKNOWN not in key or (_BINDER in key and not unknowns_of(e))


@primitive("numbered-symbol", public=False)
def numbered_symbol(prefix: str) -> Any:
    """A new symbol. The numbers are padded, so that symbols sort in the order they were made."""
    return uninterned(f"{prefix}{next(per_interpreter(_serial_numbers)):012}")


def _serial_numbers() -> Any:
    return count()


@primitive("symbol-starts-with?", public=False)
def starts_with(symbol: Any, prefix: Any) -> bool:
    """Whether the name of SYMBOL starts with the string PREFIX."""
    return bool(symbol.name.startswith(prefix.text))


@primitive("nested-table-ref", public=False)
def nested_table_ref(table: Any, row: Any, column: Any) -> Any:
    """From a hash table of hash tables whose keys are symbols, the value at two keys; or #f."""
    inner = table.entries.get(row)
    entry = inner and inner[1].entries.get(column)
    return entry[1] if entry else False
