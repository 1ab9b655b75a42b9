"""Kernels: the parts of an expression, such as x or (sin x), that polynomials take as unknowns."""

import re
from itertools import count
from typing import Any
from weakref import WeakValueDictionary

from gmpy2 import mpq

from algebra import RationalFunction
from lisp._bindings.expressions.keys import key_of
from lisp._core.data.errors import wrong_type
from lisp._core.data.numbers import I, is_number
from lisp._core.data.printer import write_text
from lisp._core.data.values import Pair, Symbol, make_list

EXPT = Symbol("expt")
_DIGITS = re.compile(r"\d+")
_serials = count()


class Kernel:
    """A variable of `algebra` that stands for an expression. Equal expressions share one.

    Kernels are ordered by their text, so that no result depends on what was computed before.
    """

    __slots__ = (
        "__weakref__",
        "expression",
        "function",
        "has_fresh_symbols",
        "order",
        "root",
        "symbols",
    )

    def __init__(self, expression: Any, atoms: tuple[Any, ...]) -> None:
        self.expression = expression
        self.symbols = frozenset([atom for atom in atoms if type(atom) is Symbol])
        self.has_fresh_symbols = any(Symbol(each.name) is not each for each in self.symbols)
        text = " ".join([str(atom) for atom in atoms])
        # x2 comes before x10; the serial only parts two fresh symbols of one name.
        self.order = (_DIGITS.sub(lambda digits: digits[0].zfill(12), text), next(_serials))
        self.root: tuple[Any, int] | None = None  # (b, n), if this is the n-th root of b
        if type(expression) is Pair and expression.car is EXPT:
            power = expression.cdr.cdr.car
            if type(power) is mpq and power.numerator == 1:
                self.root = expression.cdr.car, int(power.denominator)
        self.function = RationalFunction.variable(self)

    def __lt__(self, other: "Kernel") -> bool:
        return self.order < other.order

    def __repr__(self) -> str:
        text = write_text(self.expression)
        if self.root and self.root[1] == 2:
            text = f"(sqrt {write_text(self.root[0])})"
        return {"(sqrt -1)": "+i", "(exp 1)": "e"}.get(text, text)

    def __reduce__(self) -> tuple[Any, ...]:
        return kernel_of, (self.expression,)


_living: WeakValueDictionary[tuple[Any, ...], Kernel] = WeakValueDictionary()
_recent: dict[Any, Kernel] = {}  # a short cut to _living
_MOST_RECENT = 2000


def kernel_of(expression: Any) -> Kernel:
    """The kernel of a canonical expression."""
    handle = key_of(expression) if type(expression) is Pair else expression
    if type(handle) not in (str, Symbol):
        is_unit = type(expression) is type(I) and expression == I
        return root_kernel(-1, 2) if is_unit else _intern(expression)
    kernel = _recent.get(handle)
    # Two interpreters may have fresh symbols of one name, so a key does not settle those.
    if kernel is None or (kernel.has_fresh_symbols and kernel.expression is not expression):
        if len(_recent) > _MOST_RECENT:
            _recent.clear()
        kernel = _recent[handle] = _intern(expression)
    return kernel


def _intern(expression: Any) -> Kernel:
    parts: list[Any] = []
    _spell(expression, parts)
    atoms = tuple(parts)
    return _living.get(atoms) or _living.setdefault(atoms, Kernel(expression, atoms))


def root_kernel(base: Any, index: int) -> Kernel:
    return kernel_of(make_list([EXPT, base, mpq(1, index)]))


def _spell(expression: Any, atoms: list[Any]) -> None:
    """Flatten an expression. Heads and numbers become text, so that 1 and 1.0 stay apart."""
    if type(expression) is Pair and type(expression.car) is Symbol:
        atoms.append("(" + expression.car.name)
        while type(expression := expression.cdr) is Pair:
            _spell(expression.car, atoms)
        atoms.append(")")
    elif type(expression) is Symbol:
        atoms.append(expression)
    elif is_number(expression):
        atoms.append(write_text(expression))
    else:
        raise wrong_type("a kernel", "an expression", expression)
