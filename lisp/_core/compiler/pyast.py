"""Short ways to make Python `ast` nodes that all carry the current Lisp line.

A node's column is not a column but a tag, which tells `diagnosis` what failed there.
"""

import ast
from types import CodeType
from typing import Any

from lisp._core.runtime.names import SCRATCH, is_local, split_local

_LOAD, _STORE = ast.Load(), ast.Store()


class Nodes:
    def __init__(self, line: int) -> None:
        self.line = line
        self.tag = 0

    def make(self, kind: Any, *fields: Any) -> Any:
        return kind(*fields, lineno=self.line, col_offset=self.tag)

    def name(self, key: str) -> ast.expr:
        return ast.Name(key, _LOAD, lineno=self.line, col_offset=self.tag)

    def target(self, key: str) -> ast.Name:
        return ast.Name(key, _STORE, lineno=self.line, col_offset=self.tag)

    def literal(self, value: Any) -> ast.expr:
        return ast.Constant(value, lineno=self.line, col_offset=self.tag)

    def call(self, function: str | ast.expr, *arguments: ast.expr) -> ast.expr:
        callee = self.name(function) if isinstance(function, str) else function
        return ast.Call(callee, list(arguments), [], lineno=self.line, col_offset=self.tag)

    def tuple(self, items: list[ast.expr]) -> ast.expr:
        return self.make(ast.Tuple, items, _LOAD)

    def attribute(self, value: ast.expr, name: str) -> ast.expr:
        return self.make(ast.Attribute, value, name, _LOAD)

    def item(self, value: ast.expr, index: ast.expr) -> ast.expr:
        return self.make(ast.Subscript, self._veiled(value), index, _LOAD)

    def compare(self, left: ast.expr, operator: type[ast.cmpop], right: ast.expr) -> ast.expr:
        if operator in (ast.Is, ast.IsNot):
            left, right = self._veiled(left, but=bool), self._veiled(right, but=bool)
        return self.make(ast.Compare, left, [operator()], [right])

    def _veiled(self, value: ast.expr, but: type | None = None) -> ast.expr:
        """Python prints a warning when it sees `5 is x` or `5[0]`, but not `(t := 5) is x`."""
        is_literal = type(value) is ast.Constant and type(value.value) is not but
        return self.remember(SCRATCH, value) if is_literal or type(value) is ast.BinOp else value

    def has_type(self, value: ast.expr, kind: str) -> ast.expr:
        is_quick = kind == "int" and type(value) is ast.Name  # where the type seldom varies
        found = self.attribute(value, "__class__") if is_quick else self.call("type", value)
        return self.compare(found, ast.Is, self.name(kind))

    def all(self, tests: list[ast.expr]) -> ast.expr:
        return tests[0] if len(tests) == 1 else self.make(ast.BoolOp, ast.And(), tests)

    def any(self, tests: list[ast.expr]) -> ast.expr:
        return self.make(ast.BoolOp, ast.Or(), tests)

    def is_true(self, value: ast.expr) -> ast.expr:
        return self.compare(value, ast.IsNot, self.literal(False))

    def choose(self, test: ast.expr, then: ast.expr, otherwise: ast.expr) -> ast.expr:
        return self.make(ast.IfExp, test, then, otherwise)

    def remember(self, key: str, value: ast.expr) -> ast.expr:
        """`(key := value)`"""
        return self.make(ast.NamedExpr, self.target(key), value)

    def assign(self, key: str, value: ast.expr) -> ast.stmt:
        return self.make(ast.Assign, [self.target(key)], value)

    def set_slot(self, key: str, slot: str, value: ast.expr) -> ast.stmt:
        return self.make(
            ast.Assign, [self.make(ast.Attribute, self.name(key), slot, _STORE)], value
        )

    def assign_all(self, keys: list[str], values: list[ast.expr]) -> ast.stmt:
        if len(keys) == 1:
            return self.assign(keys[0], values[0])
        targets = self.make(ast.Tuple, [self.target(key) for key in keys], _STORE)
        return self.make(ast.Assign, [targets], self.tuple(values))

    def branch(self, test: ast.expr, then: list[ast.stmt], otherwise: list[ast.stmt]) -> ast.stmt:
        return self.make(ast.If, test, then or [self.make(ast.Pass)], otherwise)

    def function(
        self, key: str, parameters: list[str], optional: int, rest: str | None, body: list[ast.stmt]
    ) -> ast.FunctionDef:
        signature = ast.arguments(
            [],
            [self.make(ast.arg, each) for each in parameters],
            self.make(ast.arg, rest) if rest else None,
            [],
            [],
            None,
            [self.name("DEFAULT") for _ in range(optional)],
        )
        return self.make(ast.FunctionDef, key, signature, body, [])


def local_keys(statements: list[ast.stmt]) -> list[str]:
    """The local variables that they mention."""
    keys = {node.id for each in statements for node in ast.walk(each) if type(node) is ast.Name}
    return sorted(filter(is_local, keys))


def compiled_function(
    definition: ast.FunctionDef, outer: list[str] | None, file: str, apart: dict[Any, CodeType]
) -> CodeType:
    """Its code, as if the variables `outer` stood around it. `apart` replaces some literals."""
    if outer is not None:
        definition = Nodes(definition.lineno).function("#0", outer, 0, None, [definition])
    code = compile(ast.Module([definition], []), file, "exec", dont_inherit=True)
    for _ in range(1 if outer is None else 2):
        (code,) = [each for each in code.co_consts if type(each) is CodeType]
    return _with_lisp_names(code, apart)


def _with_lisp_names(code: CodeType, apart: dict[Any, CodeType]) -> CodeType:
    name, _ = split_local(code.co_name)
    inner = [
        _with_lisp_names(each, apart) if type(each) is CodeType else apart.get(each, each)
        for each in code.co_consts
    ]
    return code.replace(co_name=name, co_qualname=name, co_consts=tuple(inner))
