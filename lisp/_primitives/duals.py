"""Dual numbers as a type that arithmetic accepts. Their mathematics is in `prelude/teach/dual`."""

from collections.abc import Sequence
from typing import Any

from lisp._runtime.calls import call
from lisp._runtime.errors import brief
from lisp._runtime.primitive import primitive
from lisp._runtime.state import prelude_value
from lisp._runtime.values import LispObject, Symbol, make_list


class Dual(LispObject):
    """value + slope·ε, where ε² = 0. Each use of `D` has its own ε, told apart by `tag`."""

    __slots__ = ("slope", "tag", "value")
    lisp_type = "a dual number"

    def __init__(self, tag: int, value: Any, slope: Any) -> None:
        self.tag, self.value, self.slope = tag, value, slope

    def written(self) -> str:
        return f"#<dual {brief(self.value)} {brief(self.slope)}>"

    def operate(self, operator: str, operands: Sequence[Any]) -> Any:
        return dual_operate(Symbol(operator), make_list(operands))


@primitive("dual-operate", public=False)
def dual_operate(operator: Any, operands: Any) -> Any:
    """Apply the function named OPERATOR to OPERANDS, of which some are dual numbers."""
    return call(prelude_value("teach/dual", "apply-to-duals"), operator, operands)


@primitive("make-dual", public=False)
def make_dual(tag: Any, value: Any, slope: Any) -> Dual:
    return Dual(tag, value, slope)


@primitive("dual?", public=False)
def is_dual(value: Any) -> bool:
    return type(value) is Dual


@primitive("dual-tag", public=False)
def dual_tag(dual: Dual) -> int:
    return dual.tag


@primitive("dual-value", public=False)
def dual_value(dual: Dual) -> Any:
    return dual.value


@primitive("dual-slope", public=False)
def dual_slope(dual: Dual) -> Any:
    return dual.slope
