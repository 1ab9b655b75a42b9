"""An expression compiled to a Python function of floats.

The function is straight-line `math` code, with each repeated part computed once. Where that fails,
as at the square root of a negative number, the prelude's evaluator gives the principal value.
"""

import ast
import math
from collections.abc import Callable
from typing import Any

from lisp._bindings.expressions.number_systems import FLOATS
from lisp._bindings.expressions.prelude import in_prelude
from lisp._core.compiler.pyast import Nodes
from lisp._core.data.errors import LispError
from lisp._core.data.numbers import is_real, to_float
from lisp._core.data.values import Pair, Symbol, cons, elements, make_list
from lisp._core.loader.machine import Machine
from lisp._host.embedding.conversion import entered

_OPERATORS = {"+": ast.Add, "-": ast.Sub, "*": ast.Mult, "/": ast.Div}
_IN_MATH = "sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf gamma"
_FUNCTIONS = FLOATS.functions | {name: getattr(math, name) for name in _IN_MATH.split()}


def numeric_function(machine: Machine, source: Any, variables: list[Symbol]) -> Callable[..., Any]:
    def evaluate(e: Any, *values: Any) -> Any:
        numbers = [each if isinstance(each, complex) else float(each) for each in values]
        with entered(machine):
            value = in_prelude("evaluate-at", e, make_list(map(cons, variables, numbers)))
        if value is False:
            place = ", ".join(f"{name} = {each}" for name, each in zip(variables, values))
            raise LispError(f"the expression has no value{' at ' * bool(place)}{place}")
        return value

    expression = in_prelude("canonical", source)
    for variable in variables:
        in_prelude("check-variable", Symbol("compile"), variable)
    if len(set(variables)) < len(variables):
        raise LispError("compile: a variable is listed twice in", make_list(variables))
    for unknown in elements(in_prelude("variables", expression)):
        if unknown not in variables:
            raise LispError("compile: this unknown is not among the variables:", unknown)
    return _Builder(variables, evaluate).function(in_prelude("present", expression))


class _Builder:
    """No name from the expression reaches the code: parameters are v0, v1..."""

    def __init__(self, variables: list[Symbol], evaluate: Callable[..., Any]) -> None:
        self.py = Nodes(1)
        self.parameters = {variable: f"v{index}" for index, variable in enumerate(variables)}
        self.globals: dict[str, Any] = {"evaluate": evaluate}
        self.steps: list[ast.stmt] = []
        self.computed: dict[str, str] = {}

    def function(self, e: Any) -> Callable[..., Any]:
        py, result = self.py, self._value(e)
        failures = self._global((ArithmeticError, ValueError, TypeError))
        fallback = py.make(ast.ExceptHandler, failures, None, [py.make(ast.Return, self._slow(e))])
        body = py.make(ast.Try, [*self.steps, py.make(ast.Return, result)], [fallback], [], [])
        definition = py.function("expression", list(self.parameters.values()), 0, None, [body])
        exec(compile(ast.Module([definition], []), "<expression>", "exec"), self.globals)
        return self.globals["expression"]

    def _value(self, e: Any) -> ast.expr:
        py = self.py
        if type(e) is Symbol and e in self.parameters:  # an int would take other paths than a float
            given = py.name(self.parameters[e])
            return self._step(py.make(ast.BinOp, given, ast.Mult(), py.literal(1.0)))
        if type(e) is Symbol:
            return py.literal(FLOATS.constant(e.name))
        if type(e) is not Pair:
            return py.literal(to_float(e) if is_real(e) else complex(e))
        name, operands = e.car.name, list(elements(e.cdr))
        if name == "expt" and type(operands[1]) is int:
            base = self._value(operands[0])
            return self._step(py.make(ast.BinOp, base, ast.Pow(), py.literal(operands[1])))
        function = math.pow if name == "expt" else _FUNCTIONS.get(name)
        if name not in _OPERATORS and function is None:
            return self._step(self._slow(e))
        first, *others = [self._value(each) for each in operands]
        if function is not None:
            return self._step(py.call(self._global(function), first, *others))
        if name == "-" and not others:
            return self._step(py.make(ast.UnaryOp, ast.USub(), first))
        for other in others:
            first = self._step(py.make(ast.BinOp, first, _OPERATORS[name](), other))
        return first

    def _step(self, value: ast.expr) -> ast.expr:
        text = ast.dump(value)
        if text not in self.computed:
            self.computed[text] = f"t{len(self.computed)}"
            self.steps.append(self.py.assign(self.computed[text], value))
        return self.py.name(self.computed[text])

    def _slow(self, e: Any) -> ast.expr:
        expression = self._global(in_prelude("canonical", e))
        return self.py.call("evaluate", expression, *map(self.py.name, self.parameters.values()))

    def _global(self, value: Any) -> ast.expr:
        self.globals[f"g{id(value)}"] = value
        return self.py.name(f"g{id(value)}")
