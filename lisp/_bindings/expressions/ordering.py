"""The order in which a person writes the terms of a sum and the factors of a product."""

from typing import Any

from lisp._bindings.expressions.keys import (
    END,
    EXP,
    NAMED_NUMBERS,
    POWER,
    PRODUCT,
    SUM,
    is_constant,
    key_of,
)
from lisp._bindings.expressions.merging import SYMBOLIC
from lisp._core.data.values import NIL, Pair, Symbol, cons, elements, make_list
from lisp._scheme.primitive import primitive

Rank = tuple[Any, ...]

_NUMBER, _CONSTANT, _IMAGINARY, _UNKNOWN, _SUM, _CALL = range(6)
_USUAL_CALLS = ["abs", "exp", "sin", "cos", "sec", "csc", "tan", "cot", "sinh", "cosh"]
_CALL_RANKS = {Symbol(name): rank for rank, name in enumerate(_USUAL_CALLS)}
_ARITHMETIC = frozenset({SUM, PRODUCT, POWER})
_DERIVATIVE = Symbol("derivative")
_AFTER_ALL_FACTORS = (_CALL + 1,)


def _degree(e: Any) -> Any:
    """The total degree in the unknowns. A call counts for nothing."""
    if type(e) is not Pair:
        return 1 if type(e) is Symbol and e not in NAMED_NUMBERS else 0
    head = e.car
    if head is POWER:
        exponent = e.cdr.cdr.car
        return _degree(e.cdr.car) * (1 if type(exponent) in SYMBOLIC else exponent)
    if head is not SUM and head is not PRODUCT:
        return 0
    degrees = []
    while (e := e.cdr) is not NIL:
        part = e.car
        if type(part) is Pair:
            degrees.append(_degree(part) if part.car in _ARITHMETIC else 0)
        else:
            degrees.append(1 if type(part) is Symbol and part not in NAMED_NUMBERS else 0)
    return max(degrees) if head is SUM else sum(degrees)


def _factor_rank(factor: Any, in_product: bool = True) -> Rank:
    """Numbers, constants, unknowns, sums, calls; higher powers of one base first.

    In a product, a constant such as log(2) stands with the other calls: x log(2), but e x.
    """
    base, height = factor, (1, -1)
    if type(factor) is Pair and factor.car is POWER:
        base, exponent = factor.cdr.car, factor.cdr.cdr.car
        height = (0, 0) if type(exponent) in SYMBOLIC else (1, -exponent)
    if type(base) is Symbol and base not in NAMED_NUMBERS:
        name = base.name
        return (_UNKNOWN, name[:1] == "%", name.lower(), name, height)
    if type(factor) not in SYMBOLIC:
        return (_NUMBER,)
    is_call = type(base) is Pair and base.car not in _ARITHMETIC
    if is_call and in_product and base.car is not EXP:
        return _call_rank(base, height, 2)
    if is_constant(factor):
        key, imaginary = key_of(base), type(base) is int and base == -1
        return (_IMAGINARY if imaginary else _CONSTANT, key.count(END), len(key), key, height)
    if is_call:
        return _call_rank(base, height, -2)
    if type(base) is not Pair:
        return (_CALL, -1, "", 0, key_of(base), height)
    offset = 0 if type(base.cdr.car) in SYMBOLIC else base.cdr.car
    is_root = type(height[1]) is not int
    names = sorted([term.name for term in elements(base.cdr) if type(term) is Symbol])
    return (_SUM, is_root, _degree(base), names, offset, key_of(base), height)


def _call_rank(call: Pair, height: tuple[Any, Any], prime: int) -> Rank:
    """exp(2x) counts as the square of exp(x). f' stands beside f, on the side given by `prime`."""
    head, inner = call.car, call.cdr.car
    if head is _DERIVATIVE and type(inner) is Pair and inner.car not in _ARITHMETIC:
        return _call_rank(inner, (height[0] + prime, height[1]), prime)
    if head is EXP and type(inner) is Pair and inner.car is PRODUCT:
        number, rest = inner.cdr.car, inner.cdr.cdr
        if type(number) not in SYMBOLIC:
            unit = rest.car if rest.cdr is NIL else cons(PRODUCT, rest)
            call, height = make_list([EXP, unit]), (1, -number)
    key = key_of(call)
    return (_CALL, _CALL_RANKS.get(head, len(_CALL_RANKS)), head.name, key.count(END), key, height)


def _coarse_rank(term: Any) -> Rank:
    """The highest degree first, and constants last."""
    if type(term) not in SYMBOLIC:
        return (1, 0)
    degree = _degree(term)
    return (0, -degree) if degree or not is_constant(term) else (1, 0)


def _fine_rank(term: Any) -> Rank:
    """Terms of one degree go alphabetically. Then come constants, the number, and i."""
    if type(term) not in SYMBOLIC:
        return (2,)
    fixed: list[Rank] = []
    varying: list[Rank] = []
    for factor in elements(term.cdr) if type(term) is Pair and term.car is PRODUCT else (term,):
        if type(factor) in SYMBOLIC:
            rank = _factor_rank(factor, False)
            (fixed if rank[0] < _UNKNOWN else varying).append(rank)
    fixed.sort()
    imaginary = bool(fixed) and fixed[-1][0] == _IMAGINARY
    if varying:
        return (0, imaginary, [*sorted(varying), _AFTER_ALL_FACTORS], fixed)
    return (3 if imaginary else 1, fixed)


@primitive("terms-in-written-order", public=False)
def order_terms(terms: Any) -> Any:
    """The canonical TERMS of a sum, as a person orders them."""
    is_shift = terms.cdr is not NIL and terms.cdr.cdr is NIL and type(terms.car) not in SYMBOLIC
    if is_shift and not is_constant(terms.cdr.car):  # such as x + 1, the commonest sum
        return make_list([terms.cdr.car, terms.car])
    ties: dict[Rank, list[Any]] = {}
    while terms is not NIL:
        ties.setdefault(_coarse_rank(terms.car), []).append(terms.car)
        terms = terms.cdr
    ordered = []
    for rank in sorted(ties):
        ordered += ties[rank] if len(ties[rank]) == 1 else sorted(ties[rank], key=_fine_rank)
    return make_list(ordered)


@primitive("factors-in-written-order", public=False)
def order_factors(factors: Any) -> Any:
    """The canonical FACTORS of a product, as a person orders them: first those above the line."""
    if factors is NIL or factors.cdr is NIL:
        return factors
    above: list[Any] = []
    below: list[Any] = []
    while factors is not NIL:
        factor, factors = factors.car, factors.cdr
        n = factor.cdr.cdr.car if type(factor) is Pair and factor.car is POWER else 1
        if type(n) is Pair and n.car is PRODUCT:
            n = n.cdr.car
        (below if type(n) not in SYMBOLIC and n < 0 else above).append(factor)
    for side in above, below:
        if len(side) > 1:
            side.sort(key=_factor_rank)
    return make_list(above + below)
