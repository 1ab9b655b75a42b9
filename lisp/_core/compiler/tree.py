"""The core forms that every program expands to, and the variables in them."""

from collections.abc import Iterator
from typing import Any

from lisp._core.runtime.names import global_key


class Local:
    """A variable bound by `lambda` or by a definition inside a body."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.uses = 0
        self.assigned = False
        self.captured = False  # a closure refers to it


class Global:
    """A top-level variable, and what the compiler may assume of its value."""

    def __init__(self, name: str, owner: str) -> None:
        self.name, self.owner = name, owner
        self.key = global_key(name, owner)
        self.assigned = False
        self.primitive: str | None = None  # the primitive that it holds, which may be inlined
        self.is_leaf = False  # its tail calls never lead back here, so it needs no trampoline
        self.never_bounces = False  # it always returns a value, never a pending tail call
        self.keeps_caller = False  # no call of it is a tail call, so its errors have a line

    def forget_value(self) -> None:
        self.primitive = None
        self.is_leaf = self.never_bounces = self.keeps_caller = False


Variable = Local | Global


class Node:
    line = 0  # in the source file; 0 means the line of the enclosing form


class Constant(Node):
    def __init__(self, value: Any) -> None:
        self.value = value


class Reference(Node):
    def __init__(self, variable: Variable) -> None:
        self.variable = variable


class Assign(Node):
    """`set!`, or with `defines` the first value of a variable."""

    def __init__(self, variable: Variable, value: Node, defines: bool = False) -> None:
        self.variable, self.value, self.defines = variable, value, defines


class If(Node):
    def __init__(self, test: Node, then: Node, otherwise: Node) -> None:
        self.test, self.then, self.otherwise = test, then, otherwise


class Or(Node):
    def __init__(self, first: Node, otherwise: Node) -> None:
        self.first, self.otherwise = first, otherwise


class Lambda(Node):
    """The last `optional` parameters may be left out; `rest` takes any further arguments."""

    def __init__(
        self, parameters: list[Local], optional: int, rest: Local | None, body: Node
    ) -> None:
        self.parameters, self.optional, self.rest, self.body = parameters, optional, rest, body
        self.name = "lambda"
        self.holder: Variable | None = None  # the variable that is defined as it
        self.loops = False  # its body is a `while`, which its own tail calls continue

    def takes_exactly(self, count: int) -> bool:
        return len(self.parameters) == count and not self.optional and self.rest is None


class Block(Node):
    """Steps in order. The `variables` are in scope throughout, and steps define them."""

    def __init__(self, variables: list[Local], steps: list[Node]) -> None:
        self.variables, self.steps = variables, steps


class Let(Node):
    """Binds, then runs the body. If it `loops`, calls in the body jump back to its start."""

    def __init__(self, variables: list[Local], values: list[Node], body: Node) -> None:
        self.variables, self.values, self.body = variables, values, body
        self.loops = False


class Call(Node):
    column = 0  # with `line`, where it is written

    def __init__(self, operator: Node, operands: list[Node]) -> None:
        self.operator, self.operands = operator, operands
        self.inlined: str | None = None  # the primitive, if this compiles to Python's operators
        self.keeps_caller = False
        self.jumps_to: Let | Lambda | None = None
        self.direct = False  # a tail call that needs no trampoline
        self.never_bounces = False

    @property
    def callee(self) -> Variable | None:
        return self.operator.variable if type(self.operator) is Reference else None


def children(node: Any) -> list[Node]:
    kind = type(node)
    if kind is Call:
        return [node.operator, *node.operands]
    if kind is If:
        return [node.test, node.then, node.otherwise]
    if kind is Let:
        return [*node.values, node.body]
    if kind is Block:
        return list(node.steps)
    if kind is Or:
        return [node.first, node.otherwise]
    if kind is Lambda:
        return [node.body]
    return [node.value] if kind is Assign else []


def walk(root: Node) -> Iterator[Node]:
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        if type(node) is not Reference:
            pending += children(node)


def tail_calls(body: Node) -> Iterator[Call]:
    """The calls whose value is the value of `body`."""
    pending: list[Any] = [body]
    while pending:
        node = pending.pop()
        kind = type(node)
        if kind is Call:
            yield node
        elif kind is If:
            pending += (node.then, node.otherwise)
        elif kind is Or:
            pending.append(node.otherwise)
        elif kind is Let:
            pending.append(node.body)
        elif kind is Block:
            pending.append(node.steps[-1])
