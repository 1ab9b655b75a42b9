"""From core forms to a Python code object.

A top-level form becomes a Python function whose parameters are its quoted data. Inside it, a form
is compiled in one of two ways: `value` gives an expression, and `deliver` emits statements that
return the value, store it in a variable or drop it.
"""

import ast
from collections.abc import Callable
from types import CodeType
from typing import Any

from lisp._core.compiler import tree
from lisp._core.compiler.inference import Types, best_case
from lisp._core.compiler.inline import PREDICATES, Inliner
from lisp._core.compiler.pyast import Nodes, compiled_function, local_keys
from lisp._core.compiler.tree import Global, Local, Node
from lisp._core.data.errors import LispError
from lisp._core.data.values import DEFAULT, NIL, Char, Symbol, proper_items
from lisp._core.runtime import names
from lisp._core.runtime.calls import LONGEST_PLAIN_CALL
from lisp._core.runtime.names import SCRATCH, TOP_LEVEL, global_key, local_key

# Where `deliver` sends a value, if not to the variable with that key.
_RETURN, _DROP = "return", "drop"
_DEEPEST_EXPRESSION = 40  # Python's own compiler recurses on the C stack
_CROWDED = 200  # definitions in one body; Python copies all their names for each function there


class _Function:
    """A Python function that is being built."""

    definition: ast.FunctionDef

    def __init__(self, name: str, key: str) -> None:
        self.name, self.key = name, key
        self.globals: set[str] = set()
        self.nonlocals: set[str] = set()
        self.loops: list[_Loop] = []


class _Loop:
    def __init__(self, node: Node, keys: list[str]) -> None:
        self.node, self.keys = node, keys
        self.again: str | None = None  # set by an inner loop that breaks out to continue this one


class Generator:
    """Builds the `definition` of the function for one top-level form."""

    def __init__(self, root: Node, file: str, sealed: bool) -> None:
        self.file, self.sealed = file, sealed
        self.py = Nodes(root.line or 1)
        self.types = Types(root)
        self.inliner = Inliner(self.py, self._hold)
        self.block: list[ast.stmt] = []
        self.function = _Function(TOP_LEVEL, local_key(TOP_LEVEL, 0))
        self.locals: dict[Local, tuple[str, _Function]] = {}
        self.stable: set[str] = {"NIL", "DEFAULT"}  # names that no operand's evaluation changes
        self.constants: dict[str, Any] = {}
        self.apart: dict[bytes, CodeType] = {}  # code compiled apart, by the literal in its place
        self.count = self.depth = 0
        # For `resumption`. Tags grow in the order in which the calls are made.
        self.next_tag = names.FIRST_CALL_TAG
        self.calls: dict[int, tuple[tree.Call, _Function]] = {}
        self.shared_from: dict[str, int] = {}  # a variable with identity, and its scope's first tag
        self.deliver(root, _RETURN)
        self.definition = self._finish(list(self.constants), 0, None)
        del self.inliner  # it refers back, which would keep all the nodes until a collection

    def compiled(self, definition: ast.FunctionDef, outer: list[str] | None = None) -> CodeType:
        return compiled_function(definition, outer, self.file, self.apart)

    def _finish(self, keys: list[str], optional: int, rest: str | None) -> ast.FunctionDef:
        py, function = self.py, self.function
        kinds = (ast.Global, function.globals), (ast.Nonlocal, function.nonlocals)
        body = [py.make(kind, sorted(keys)) for kind, keys in kinds if keys] + self.block
        function.definition = py.function(function.key, keys, optional, rest, body)
        return function.definition

    # Expressions

    def value(self, node: Any) -> ast.expr:
        outer = self.py.line
        self.py.line = node.line or outer
        self.depth += 1
        result = self._value(node)
        if self.depth % _DEEPEST_EXPRESSION == 0:
            result = self._settled(result)
        self.depth -= 1
        self.py.line = outer
        return result

    def _value(self, node: Any) -> ast.expr:
        py, kind = self.py, type(node)
        if kind is tree.Reference:
            return py.name(self._key(node.variable))
        if kind is tree.Constant:
            return self._constant(node.value)
        if kind is tree.Call and node.inlined != "vector-set!":
            if node.inlined == "cons":
                return self._pair(node)
            if node.inlined:
                known = [self.types.of(each) for each in node.operands]
                return self.inliner.expression(node.inlined, self._values(node.operands), known)
            return self._finished_call(node)
        if kind is tree.Lambda:
            self.block.append(definition := self._procedure(node))
            return py.name(definition.name)
        if kind is tree.If:
            return self._choice(self.test(node.test), node.then, node.otherwise, self.value)
        if kind is tree.Or:
            test, first = self._tested(node.first)
            return self._choice(test, first, node.otherwise, self.value)
        key = self._fresh()
        self.deliver(node, key)
        return py.name(key)

    def test(self, node: Any) -> ast.expr:
        """A Python boolean: whether the value of `node` is other than #f."""
        py, kind = self.py, type(node)
        if kind is tree.Constant:
            return py.literal(node.value is not False)
        if (kind is tree.If or kind is tree.Or) and (self.depth + 1) % _DEEPEST_EXPRESSION:
            self.depth += 1
            if kind is tree.If:
                result = self._choice(self.test(node.test), node.then, node.otherwise, self.test)
            else:
                result = self._choice(
                    self.test(node.first), py.literal(True), node.otherwise, self.test
                )
            self.depth -= 1
            return result
        if kind is tree.Call and node.inlined == "not":
            return py.make(ast.UnaryOp, ast.Not(), self.test(node.operands[0]))
        if kind is tree.Call and node.inlined in PREDICATES:
            return self.value(node)
        if kind is tree.Call and node.inlined == "memq" and (among := _symbols(node.operands[1])):
            value = self.value(node.operands[0])
            return self.inliner.is_among(value, [self._constant(each) for each in among])
        made: Any = self.value(node)
        if kind is tree.Call and not node.inlined and type(made) is ast.IfExp:
            # A boolean, the usual outcome, need not be asked whether it is a pending call.
            asking: Any = made.test
            first, asking.left.args = asking.left.args[0], [py.name(SCRATCH)]
            plain = py.compare(py.name(SCRATCH), ast.Is, py.literal(True))
            return py.all([py.is_true(first), py.any([plain, py.is_true(made)])])
        return py.is_true(made)

    def _tested(self, node: Node) -> tuple[ast.expr, ast.expr]:
        """The test of `node`, and its value once that test has passed."""
        if type(node) is tree.Call and node.inlined in PREDICATES:
            return self.test(node), self.py.literal(True)
        first, again = self._hold(self.value(node))
        return self.py.is_true(first), again

    def _choice(
        self, test: ast.expr, then: Node | ast.expr, otherwise: Node, compile: Callable[..., Any]
    ) -> ast.expr:
        py = self.py
        before_yes, yes = self._apart(compile if isinstance(then, Node) else lambda it: it, then)
        before_no, no = self._apart(compile, otherwise)
        if not before_yes and not before_no:
            return py.choose(test, yes, no)
        key = self._fresh()
        before_yes.append(py.assign(key, yes))
        before_no.append(py.assign(key, no))
        self.block.append(py.branch(test, before_yes, before_no))
        return py.name(key)

    def _values(self, nodes: list[Node]) -> list[ast.expr]:
        """Operands, evaluated from left to right even if some need statements.

        A value that waits for a call waits in a variable, where a continuation can find it.
        """
        values: list[ast.expr] = []
        settled = held = 0
        for node in nodes:
            tag = self.next_tag
            statements, value = self._apart(self.value, node)
            if statements:
                values[settled:] = [self._settled(each) for each in values[settled:]]
                settled = len(values)
                self.block += statements
            elif self.next_tag != tag:
                values[held:] = [self._hold(each)[0] for each in values[held:]]
                held = len(values)
            values.append(value)
        return values

    def _constant(self, value: Any) -> ast.expr:
        if value is None or type(value) is bool or (type(value) is int and abs(value) < 1 << 64):
            return self.py.literal(value)
        if value is NIL or value is DEFAULT:
            return self.py.name("NIL" if value is NIL else "DEFAULT")
        if type(value) is Symbol and value is Symbol(value.name):
            key = global_key(value.name, names.SYMBOLS)
        elif type(value) is Char:
            key = global_key(str(ord(value.text)), names.CHARACTERS)
        else:
            key = self._fresh()
            self.constants[key] = value
        self.stable.add(key)
        return self.py.name(key)

    def _pair(self, node: tree.Call) -> ast.expr:
        py, key, tag = self.py, self._fresh(), self.next_tag
        car, cdr = self._values(node.operands)
        if self.next_tag != tag:  # each return from a call must make a pair of its own
            car, cdr = self._settled(car), self._settled(cdr)
        self.block.append(py.assign(key, py.call("Pair")))
        self.block += [py.set_slot(key, "car", car), py.set_slot(key, "cdr", cdr)]
        return py.name(key)

    def _plain_call(self, node: tree.Call) -> ast.expr:
        """The operator's variable shares a tag with the call, in case it holds no procedure."""
        py = self.py
        key = self._key(node.callee) if node.callee else None
        if self.types.is_own(node):
            key = self.types.twin or key
        if key is None:
            key = self._fresh()
            self.block.append(py.assign(key, self.value(node.operator)))
        operands = self._values(node.operands)
        if len(operands) > LONGEST_PLAIN_CALL:
            key, operands = "bounce", [self._pending_call(node, [py.name(key), *operands])]
        if not self.types.is_own(node):
            py.tag, self.next_tag = self.next_tag, self.next_tag + 1
            self.calls[py.tag] = node, self.function
        call = py.call(key, *operands)
        py.tag = 0
        return call

    def _finished_call(self, node: tree.Call) -> ast.expr:
        py, call = self.py, self._plain_call(node)
        if node.never_bounces or self.types.is_own(node):
            return call
        is_pending = py.has_type(py.remember(SCRATCH, call), "tuple")
        finished = py.call("bounce", py.name(SCRATCH))
        finished.col_offset = call.col_offset
        return py.choose(is_pending, finished, py.name(SCRATCH))

    def _pending_call(self, node: tree.Call, operator_and_operands: list[ast.expr]) -> ast.expr:
        site = self.py.literal((self.function.name, self.file, self.py.line, node.column))
        return self.py.tuple([site, *operator_and_operands])

    def _procedure(self, node: tree.Lambda, trusted: Types | None = None) -> ast.FunctionDef:
        """With `trusted` types, the twin that the best case calls in place of itself."""
        types = None if self.sealed or trusted else best_case(node)
        if types and types.needs_twin:
            types.twin = self._fresh(node.name)
            self.block.append(self._procedure(node, types))
        py, outer = self.py, (self.function, self.block, self.depth, self.types)
        self.types = trusted or self.types
        self.function = _Function(node.name, trusted.twin if trusted else self._fresh(node.name))
        self.block, self.depth = [], 0
        keys = [self._bind(each) for each in node.parameters]
        rest = self._bind(node.rest) if node.rest else None
        if rest:
            as_list = py.choose(py.name(rest), py.call("make_list", py.name(rest)), py.name("NIL"))
            self.block.append(py.assign(rest, as_list))
        if types:
            self._best_case(node, types)
        self._body(node)
        definition = self._finish(keys, node.optional, rest)
        self.function, self.block, self.depth, self.types = outer
        return definition

    def _body(self, node: tree.Lambda) -> None:
        if node.loops:
            keys = [self._key(each) for each in node.parameters]
            self._loop(_Loop(node, keys), node.body, _RETURN)
        else:
            self.deliver(node.body, _RETURN)

    def _best_case(self, node: tree.Lambda, types: Types) -> None:
        """The version of a procedure's body that relies on `types`, under the test of them."""
        py, usual, self.types, line = self.py, self.types, types, self.py.line
        statements, _ = self._apart(self._body, node)
        py.line = node.body.line or line
        tests = [py.has_type(py.name(self._key(each)), kind) for each, kind in types.guards]
        if type(types.itself) is Global:
            tests.append(py.compare(py.name(types.itself.key), ast.Is, py.name(self.function.key)))
        self.block.append(py.branch(py.all(tests), statements, []))
        self.types, py.line = usual, line

    # Statements

    def deliver(self, node: Any, target: str) -> None:
        outer = self.py.line
        self.py.line = node.line or outer
        kind = type(node)
        if kind is tree.If:
            test = self.test(node.test)
            self._branch(test, self._apart(self.deliver, node.then, target)[0], node, target)
        elif kind is tree.Or:
            test, first = self._tested(node.first)
            self._branch(test, self._apart(self._send, first, target)[0], node, target)
        elif kind is tree.Block:
            for variable in node.variables:
                self._bind(variable)
            if len(node.variables) >= _CROWDED:
                self._crowded(node)
            else:
                for step in node.steps[:-1]:
                    self.deliver(step, _DROP)
            self.deliver(node.steps[-1], target)
        elif kind is tree.Let:
            self._let(node, target)
        elif kind is tree.Assign:
            self._assign(node)
            self._send(self.py.literal(None), target)
        elif kind is tree.Call:
            self._call(node, target)
        else:
            self._send(self.value(node), target)
        self.py.line = outer

    def _send(self, value: ast.expr, target: str) -> None:
        if target == _RETURN:
            self.block.append(self.py.make(ast.Return, value))
        elif target != _DROP:
            self.block.append(self.py.assign(target, value))
        elif type(value) is not ast.Constant:
            self.block.append(self.py.make(ast.Expr, value))

    def _branch(self, test: ast.expr, then: list[ast.stmt], node: Any, target: str) -> None:
        otherwise, _ = self._apart(self.deliver, node.otherwise, target)
        if then and type(then[-1]) in (ast.Return, ast.Continue, ast.Break):
            self.block += [self.py.branch(test, then, []), *otherwise]  # a long cond stays flat
        else:
            self.block.append(self.py.branch(test, then, otherwise))

    def _let(self, node: tree.Let, target: str) -> None:
        keys = [self._bind(variable) for variable in node.variables]
        for key, value in zip(keys, node.values):
            self.deliver(value, key)
        self.shared_from.update({key: self.next_tag for key in keys if key in self.shared_from})
        if node.loops:
            self._loop(_Loop(node, keys), node.body, target)
        else:
            self.deliver(node.body, target)

    def _crowded(self, block: Any) -> None:
        """The steps but the last, with so many definitions that procedures are compiled apart."""
        py, close, start = self.py, self._fresh(), len(self.block)
        own = set(block.variables)
        free: dict[str, None] = {}
        for step in block.steps[:-1]:
            is_own = type(step) is tree.Assign and step.variable in own
            if not (is_own and type(step.value) is tree.Lambda):
                self.deliver(step, _DROP)
                continue
            py.line = step.line or py.line
            literal, definition = b"%d" % self.count, self._procedure(step.value)
            self.apart[literal] = code = self.compiled(definition, local_keys([definition]))
            free.update(dict.fromkeys(code.co_freevars))
            procedure = py.call(close, py.literal(literal), py.literal(step.value.optional))
            self.block.append(py.assign(self._key(step.variable), procedure))
        uses = py.make(ast.Return, py.tuple([py.name(key) for key in free]))
        self.block[start:start] = [
            py.function(close, [], 0, None, [uses]),
            py.assign(close, py.call("closing_over", py.name(close))),
        ]

    def _assign(self, node: tree.Assign) -> None:
        py, variable = self.py, node.variable
        key, value = self._key(variable), self.value(node.value)
        if isinstance(variable, Global):
            self.function.globals.add(key)
            if not node.defines:  # reading it first refuses a name that was never defined
                self.block.append(py.make(ast.Expr, py.name(key)))
        elif self.locals[variable][1] is not self.function:
            self.function.nonlocals.add(key)
        self.block.append(py.assign(key, value))

    def _call(self, node: tree.Call, target: str) -> None:
        if node.jumps_to is not None:
            self._jump(node)
        elif node.inlined == "vector-set!":
            operands = [self._settled(each) for each in self._values(node.operands)]
            known = [self.types.of(each) for each in node.operands]
            self.block.append(self.inliner.vector_set(operands, known))
            self._send(self.py.literal(None), target)
        elif node.inlined or target != _RETURN or node.keeps_caller:
            self._send(self.value(node), target)
        elif node.direct:
            self._send(self._plain_call(node), target)
        else:
            values = self._values([node.operator, *node.operands])
            self._send(self._pending_call(node, values), target)

    def _loop(self, loop: _Loop, body: Node, target: str) -> None:
        py = self.py
        self.function.loops.append(loop)
        statements, _ = self._apart(self.deliver, body, target)
        self.function.loops.pop()
        if loop.again:
            statements.insert(0, py.assign(loop.again, py.literal(False)))
            statements.append(py.branch(py.name(loop.again), [self._continue(loop)], []))
        self.block.append(
            py.make(ast.While, py.literal(True), [*statements, py.make(ast.Break)], [])
        )

    def _jump(self, node: tree.Call) -> None:
        py, loops = self.py, self.function.loops
        (loop,) = [each for each in loops if each.node is node.jumps_to]
        values = self._values(node.operands)
        if changes := {k: v for k, v in zip(loop.keys, values) if getattr(v, "id", None) != k}:
            self.block.append(py.assign_all(list(changes), list(changes.values())))
        if type(node.callee) is Global and not (node.direct or self.types.is_own(node)):
            # Globals bind late: jump only if the name still means this very procedure.
            call = [py.name(key) for key in (node.callee.key, *loop.keys)]
            redefined = py.compare(call[0], ast.IsNot, py.name(self.function.key))
            bounce = py.make(ast.Return, self._pending_call(node, call))
            self.block.append(py.branch(redefined, [bounce], []))
        if loop is loops[-1]:
            self.block.append(self._continue(loop))
        else:
            loop.again = loop.again or self._fresh()
            self.block += [py.assign(loop.again, py.literal(True)), py.make(ast.Break)]

    def _continue(self, loop: _Loop) -> ast.stmt:
        tag = names.RESTART_TAG if type(loop.node) is tree.Lambda else 0
        return ast.Continue(lineno=self.py.line, col_offset=tag)

    # Variables and blocks

    def _fresh(self, name: str = "") -> str:
        self.count += 1
        key = local_key(name, self.count)
        self.stable.add(key)
        return key

    def _bind(self, variable: Local) -> str:
        key = self._fresh(variable.name)
        if variable.assigned:
            self.stable.remove(key)
        if variable.assigned or variable.captured:
            self.shared_from[key] = self.next_tag
        self.locals[variable] = key, self.function
        return key

    def _key(self, variable: tree.Variable) -> str:
        if isinstance(variable, Global):
            return variable.key
        if variable not in self.locals:
            raise LispError(f"a macro runs before the local variable {variable.name} has a value")
        return self.locals[variable][0]

    def _is_stable(self, value: ast.expr) -> bool:
        return type(value) is ast.Constant or (type(value) is ast.Name and value.id in self.stable)

    def _hold(self, value: ast.expr) -> tuple[ast.expr, ast.expr]:
        if self._is_stable(value):
            return value, value
        if type(value) is ast.NamedExpr:
            return value, self.py.name(value.target.id)
        key = self._fresh()
        return self.py.remember(key, value), self.py.name(key)

    def _settled(self, value: Any) -> ast.expr:
        """Evaluate `value` now; what comes back can be used later, and more than once."""
        if self._is_stable(value):
            return value
        is_held = type(value) is ast.NamedExpr
        key, value = (value.target.id, value.value) if is_held else (self._fresh(), value)
        self.block.append(self.py.assign(key, value))
        return self.py.name(key)

    def _apart(self, compile: Callable[..., Any], node: Any, target: str | None = None) -> Any:
        """Compile into a block of its own. Gives that block and the result."""
        outer, self.block = self.block, []
        result = compile(node) if target is None else compile(node, target)
        inner, self.block = self.block, outer
        return inner, result


def _symbols(node: Node) -> list[Symbol]:
    """The elements of a short quoted list of symbols."""
    items = (type(node) is tree.Constant and proper_items(node.value)) or []
    return items if 1 < len(items) <= 12 and all(type(x) is Symbol for x in items) else []
