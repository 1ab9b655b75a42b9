"""Finds what always is an exact integer, or a vector, so that using it needs no test.

Each variable is presumed to be one until something else is seen to flow into it. That makes
`(do ((i 0 (+ i 1))) ...)` come out right: `i` is an integer because it always was.

Nothing is known of a parameter. So a small procedure that loops, recurs or computes is compiled
twice: it tests its arguments once, on entry, and runs the version that relies on them if they pass.
That version recurs through a twin, which has no tests.
"""

from typing import Any

from lisp._core.compiler import tree
from lisp._core.compiler.inline import OPERAND_TYPES, RESULT_TYPES
from lisp._core.compiler.tree import Assign, Call, Global, Lambda, Let, Local, Node, Variable

Fact = tuple[Variable, str]  # a variable, and the name of the Python type that it holds

_TYPES = ("int", "list")
_LARGEST_COMPILED_TWICE, _LARGEST_FORMULA = 250, 30  # nodes


class Types:
    """What holds inside `root`, if the parameters of `procedure` start out as `presumed`.

    `itself` is a variable that surely holds the procedure; a fact about it is about the result.
    """

    def __init__(
        self,
        root: Node,
        procedure: Lambda | None = None,
        presumed: tuple[Fact, ...] = (),
        itself: Variable | None = None,
    ) -> None:
        self.itself = itself
        self.needs_twin, self.twin = False, ""  # the key of the twin
        flows: list[tuple[Variable, Node]] = [(itself, root)] if itself else []
        own: list[Variable] = [itself] if itself else []
        for node in tree.walk(root):
            if type(node) is Let:
                own += node.variables
                flows += zip(node.variables, node.values)
            elif type(node) is tree.Block:
                own += node.variables
            elif type(node) is Assign and type(node.variable) is Local:
                flows.append((node.variable, node.value))
            elif type(node) is Call and type(node.jumps_to) is Let:
                flows += zip(node.jumps_to.variables, node.operands)
            elif type(node) is Call and procedure and (node.jumps_to or self.is_own(node)):
                flows += zip(procedure.parameters, node.operands)
        self.facts = {*presumed, *[(variable, kind) for variable in own for kind in _TYPES]}
        self._known: dict[tuple[Node, str], bool] = {}
        doubted = [(variable, kind, value) for variable, value in flows for kind in _TYPES]
        while refuted := {(v, kind) for v, kind, e in doubted if not self._has(e, kind)}:
            self.facts -= refuted
            self._known.clear()
            doubted = [each for each in doubted if each[:2] in self.facts]
        self.guards = [fact for fact in presumed if fact in self.facts]

    def is_own(self, call: Call) -> bool:
        return self.itself is not None and call.callee is self.itself

    def of(self, node: Node) -> str | None:
        if type(node) is tree.Constant:
            return type(node.value).__name__
        return "int" if self._has(node, "int") else "list" if self._has(node, "list") else None

    def _has(self, node: Any, kind: str) -> bool:
        if type(node) is tree.Reference:
            return (node.variable, kind) in self.facts and node.variable is not self.itself
        if type(node) is tree.Constant:
            return type(node.value).__name__ == kind
        if (node, kind) not in self._known:
            parts = self._deciding(node, kind)
            has = parts is not None
            for part in parts or ():
                has = has and self._has(part, kind)
            self._known[node, kind] = has
        return self._known[node, kind]

    def _deciding(self, node: Any, kind: str) -> list[Node] | None:
        """The parts whose being of this type makes `node` so; None if nothing does."""
        if type(node) is tree.If:
            return [node.then, node.otherwise]
        if type(node) is Let or type(node) is tree.Block:
            return tree.children(node)[-1:]
        if type(node) is not Call:
            return None
        if node.jumps_to:  # its value is that of one of the loop's exits
            return []
        if self.is_own(node):
            return [] if (self.itself, kind) in self.facts else None
        result, needs_operands = RESULT_TYPES.get(node.inlined, (None, False))
        return None if result != kind else node.operands if needs_operands else []


def best_case(procedure: Lambda) -> Types | None:
    """The types for a second version of the procedure, if one would repay its size."""
    nodes = []
    for node in tree.walk(procedure.body):
        nodes.append(node)
        if type(node) is Lambda or len(nodes) > _LARGEST_COMPILED_TWICE:
            return None
    calls = [node for node in nodes if type(node) is Call]
    recursions = [each for each in calls if each.callee is procedure.holder is not None]
    is_formula = len(nodes) <= _LARGEST_FORMULA and all(x.inlined for x in calls)
    if not (is_formula or recursions or any(each.jumps_to for each in calls)):
        return None
    wanted: dict[Any, str] = {}
    for call in calls:
        for operand, kind in zip(call.operands, OPERAND_TYPES.get(call.inlined, ())):
            wanted[getattr(operand, "variable", None) if kind in _TYPES else None] = kind
    for let in [node for node in nodes if type(node) is Let]:
        for variable, value in zip(let.variables, let.values):
            if variable in wanted and type(value) is tree.Reference:
                wanted[value.variable] = wanted[variable]
    presumed = tuple((each, wanted[each]) for each in procedure.parameters if each in wanted)
    itself = procedure.holder if recursions and _stays_itself(procedure, nodes) else None
    types = Types(procedure.body, procedure, presumed, itself)
    types.needs_twin = type(itself) is Global and not all(each.jumps_to for each in recursions)
    return types if types.guards or type(itself) is Global else None


def _stays_itself(procedure: Lambda, nodes: list[Node]) -> bool:
    """Whether, once it runs, the calls by its name reach it, and give values at once."""
    holder = procedure.holder
    if type(holder) is Local and holder.assigned:
        return False
    for node in nodes:
        if type(node) is Assign and node.variable is holder:
            return False
        if type(node) is not Call or node.inlined or node.jumps_to:
            continue
        if node.callee is not holder or not procedure.takes_exactly(len(node.operands)):
            return False
    return all(call.inlined or call.jumps_to for call in tree.tail_calls(procedure.body))
