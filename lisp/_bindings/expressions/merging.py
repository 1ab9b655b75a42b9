"""Merging like terms and like factors: the loops under `add` and `mul`."""

from typing import Any

from gmpy2 import iroot, is_power, next_prime, remove

from lisp._bindings.expressions.keys import (
    END,
    EXP,
    POWER,
    PRODUCT,
    SUM,
    key_of,
    remember_key,
    symbol_key,
)
from lisp._core.data.errors import OutOfBudget
from lisp._core.data.numbers import RATIONAL_TYPES, is_finite
from lisp._core.data.values import NIL, Pair, Symbol, cons, elements, make_list
from lisp._core.runtime.arithmetic import add, multiply
from lisp._core.runtime.calls import call
from lisp._scheme.powers import expt
from lisp._scheme.primitive import primitive

_LARGEST_TRIAL_DIVISOR = 10_000
_MOST_BITS_TO_FACTOR = 10_000

# In a canonical expression, whatever has another type is a number.
SYMBOLIC = frozenset({Pair, Symbol})


def _finite(number: Any) -> Any:
    if type(number) in RATIONAL_TYPES or is_finite(number):
        return number
    raise OutOfBudget("a decimal in the expression is too large")


def _times(a: Any, b: Any) -> Any:
    if type(a) is int and a == 1:
        return b
    if type(a) is int and a == -1 and type(b) in RATIONAL_TYPES:
        return -b
    return a if type(b) is int and b == 1 else _finite(multiply(a, b))


def _product(number: Any, factors: Any) -> Any:
    """The number, which is not zero, times a non-empty Lisp list of sorted factors."""
    if type(number) is not int or number != 1:
        rest, factors = factors, Pair()
        factors.car, factors.cdr = number, rest
    elif factors.cdr is NIL:
        return factors.car
    product = Pair()
    product.car, product.cdr, product.key = PRODUCT, factors, ""  # a missing slot is slow to read
    return product


# Sums


def _gather_terms(terms: Any, scale: Any, groups: dict[str, tuple[Any, Any, bool]]) -> None:
    """Add to `groups`, by the key of a term without its number: the total of the numbers, one of
    the terms, and whether that term is the total as it stands."""
    unscaled = type(scale) is int and scale == 1
    while terms is not NIL:
        term, terms, number = terms.car, terms.cdr, 1
        if type(term) is Symbol:
            key = symbol_key(term)
        elif type(term) is not Pair:
            key, number = "", term
        elif term.car is SUM:
            _gather_terms(term.cdr, scale, groups)
            continue
        elif term.car is not PRODUCT:
            key = getattr(term, "key", None) or remember_key(term)
        elif type(term.cdr.car) in SYMBOLIC:
            key = (getattr(term, "key", None) or remember_key(term))[3:-1]
        else:
            number, factors = term.cdr.car, term.cdr.cdr
            if factors.cdr is NIL and type(factors.car) is Pair and factors.car.car is SUM:
                _gather_terms(factors.car.cdr, _times(scale, number), groups)
                continue
            key = getattr(term, "key", None) or remember_key(term)
            key = key[key.index(END, 3) + 1 : -1]
        if not unscaled:
            number = _times(scale, number)
        if key in groups:
            groups[key] = _finite(add(groups[key][0], number)), term, False
        else:
            groups[key] = number, term, unscaled


def _with_number(number: Any, term: Any) -> Any:
    """The term with another number in front."""
    if type(term) is not Pair or term.car is not PRODUCT:
        return _product(number, cons(term, NIL)) if type(term) in SYMBOLIC else number
    return _product(number, term.cdr if type(term.cdr.car) in SYMBOLIC else term.cdr.cdr)


@primitive("scale-terms", public=False)
def scale_terms(scale: Any, terms: Any) -> Any:
    """The canonical sum of the number SCALE times each of TERMS."""
    groups: dict[str, tuple[Any, Any, bool]] = {}
    _gather_terms(terms, scale, groups)
    merged = NIL
    for key in sorted(groups, reverse=True):
        number, term, is_total = groups[key]
        if number:
            rest, merged = merged, Pair()
            merged.car, merged.cdr = term if is_total else _with_number(number, term), rest
    if merged is NIL:
        return 0
    if merged.cdr is NIL:
        return merged.car
    total = Pair()
    total.car, total.cdr, total.key = SUM, merged, ""
    return total


@primitive("merge-terms", public=False)
def merge_terms(terms: Any) -> Any:
    """The canonical sum of a list of canonical TERMS."""
    only, rest = 0, terms
    while rest is not NIL:
        term, rest = rest.car, rest.cdr
        if type(term) is not int or term:
            if type(only) is not int or only:
                return scale_terms(1, terms)
            only = term
    return only


# Products


def _family(factor: Any) -> str:
    """What like factors have in common: their base, or being exponentials, or surds."""
    if type(factor) is Symbol:
        return symbol_key(factor)
    if factor.car is EXP:
        return "\x04exp"
    if factor.car is not POWER:
        return getattr(factor, "key", None) or remember_key(factor)
    base = factor.cdr.car
    if type(base) is int and type(factor.cdr.cdr.car) not in SYMBOLIC:
        return "\x00surd" if base > 0 else "\x00unit"
    return symbol_key(base) if type(base) is Symbol else key_of(base)


@primitive("merge-factors", public=False)
def merge_factors(factors: Any, combine: Any) -> Any:
    """The canonical product of a list of canonical FACTORS.

    COMBINE multiplies a list of like factors.
    """
    number: Any = 1
    runs = []  # lists of factors, each in order already
    while factors is not NIL:
        factor, factors = factors.car, factors.cdr
        if type(factor) is Pair and factor.car is PRODUCT:
            run = factor.cdr
            if type(run.car) not in SYMBOLIC:
                number, run = _times(number, run.car), run.cdr
            runs.append(run)
        elif type(factor) in SYMBOLIC:
            run = Pair()
            run.car, run.cdr = factor, NIL
            runs.append(run)
        elif not factor:
            return 0
        elif type(number) is int and number == 1:
            number = factor
        elif type(factor) is not int or factor != 1:
            number = _times(number, factor)
    if len(runs) > 1:
        number, factors = _merged(number, runs, combine)
    elif runs:
        factors = runs[0]
    if factors is NIL or not number:
        return number or 0
    if type(number) is int and number == -1 and factors.cdr is NIL:
        only = factors.car
        if type(only) is Pair and only.car is SUM:
            return scale_terms(-1, only.cdr)
    return _product(number, factors)


def _merged(number: Any, runs: list[Any], combine: Any) -> tuple[Any, Any]:
    """The number, and one sorted Lisp list of the other factors."""
    families: dict[str, list[Any]] = {}
    crowded: dict[str, None] = {}
    for run in runs:
        while run is not NIL:
            factor, run = run.car, run.cdr
            if (family := _family(factor)) in families:
                families[family].append(factor)
                crowded[family] = None
            else:
                families[family] = [factor]
    while crowded:
        family = crowded.popitem()[0]
        combined = call(combine, make_list(families.pop(family)))
        is_product = type(combined) is Pair and combined.car is PRODUCT
        for factor in elements(combined.cdr) if is_product else [combined]:
            if type(factor) not in SYMBOLIC:
                number = _times(number, factor)
                continue
            other = _family(factor)
            if other != family and other in families:  # it is like another factor in turn
                crowded[other] = None
            families.setdefault(other, []).append(factor)
    merged = NIL
    for family in sorted(families, reverse=True):
        for factor in families[family][::-1]:
            rest, merged = merged, Pair()
            merged.car, merged.cdr = factor, rest
    return number, merged


# Surds


@primitive("merge-surds", public=False)
def merge_surds(surds: Any) -> Any:
    """The canonical product of SURDS, each a list (expt n r) with a positive integer n.

    Whole powers of a prime join the number in front, and primes with one exponent share a root.
    """
    exponents: dict[int, Any] = {}
    for surd in elements(surds):
        for prime, multiplicity in _evident_factors(surd.cdr.car):
            exponents[prime] = exponents.get(prime, 0) + multiplicity * surd.cdr.cdr.car
    number: Any = 1
    radicands: dict[Any, int] = {}
    for prime, exponent in exponents.items():
        whole, fraction = divmod(exponent, 1)
        if whole:
            number = _times(number, expt(prime, int(whole)))
        if fraction:
            radicands[fraction] = radicands.get(fraction, 1) * prime
    roots = [make_list([POWER, radicands[r], r]) for r in sorted(radicands)]
    return _product(number, make_list(roots)) if roots else number


@primitive("evident-factors", public=False)
def evident_factors(n: int) -> Any:
    """The positive integer N as a list of (factor . multiplicity), as far as is cheap to find.

    The factors are small primes, and perhaps one large number that is no perfect power.
    """
    return make_list([cons(*entry) for entry in _evident_factors(n)])


def _evident_factors(n: int) -> list[tuple[int, int]]:
    found, prime = [], 2
    while prime * prime <= n and prime < _LARGEST_TRIAL_DIVISOR:
        if n % prime == 0:
            rest, multiplicity = remove(n, prime)
            n = int(rest)
            found.append((prime, int(multiplicity)))
        prime = int(next_prime(prime))
    multiplicity, degree = 1, 2
    while n > 1 and (degree == 2 or n.bit_length() < _MOST_BITS_TO_FACTOR) and is_power(n):
        root, exact = iroot(n, degree)
        if exact:
            n, multiplicity = int(root), multiplicity * degree
        else:
            degree += 1
    return [*found, (n, multiplicity)] if n > 1 else found
