"""The few primitives that compile to Python operators instead of calls.

Each has a fast path for the common types, and calls the primitive's own code for the rest.
`car` and `cdr` have no test at all: `diagnosis` explains the AttributeError.
"""

import ast
from collections.abc import Callable
from typing import Any

from lisp._core.compiler.pyast import Nodes
from lisp._core.compiler.tree import Call, Global, Node, walk
from lisp._core.runtime.names import ACCESSORS, CHARACTERS, PRIMITIVES, SYMBOLS, global_key

Known = list[str | None]  # for each operand, the name of its Python type if that is known

_SMALL = 1 << 29  # a product with a factor this small grows slowly enough to need no size check
_LONGEST_LIST = 4

_ARITHMETIC = {"+": (ast.Add, "add"), "-": (ast.Sub, "subtract"), "*": (ast.Mult, "multiply")}
_COMPARISONS = {
    "=": (ast.Eq, "numbers_equal"),
    "<": (ast.Lt, "less"),
    ">": (ast.Gt, "greater"),
    "<=": (ast.LtE, "less_or_equal"),
    ">=": (ast.GtE, "greater_or_equal"),
}
_TYPE_TESTS = {"pair?": "Pair", "symbol?": "Symbol", "char?": "Char", "vector?": "list"}
_TYPE_TESTS |= {"exact-integer?": "int", "string?": "String"}
_MARKER_TESTS = {"null?": "NIL", "eof-object?": "EOF"}
_SAMENESS = ("eq?", "eqv?", "equal?")
_DIVISIONS = {"quotient": ast.FloorDiv, "remainder": ast.Mod, "modulo": ast.Mod}
_INTEGER_TESTS = ("zero?", "even?", "odd?")

# What the fast paths want.
OPERAND_TYPES: dict[str | None, tuple[str, ...]] = {
    **dict.fromkeys([*_ARITHMETIC, *_COMPARISONS, *_DIVISIONS], ("int", "int")),
    **dict.fromkeys([*_INTEGER_TESTS, "abs"], ("int",)),
    **dict.fromkeys(["vector-ref", "vector-set!"], ("list", "int")),
    "vector-length": ("list",),
    "char=?": ("Char", "Char"),
    "string-length": ("String",),
    "string-ref": ("String", "int"),
}
# The type of the result, and whether that needs operands of the same type.
RESULT_TYPES: dict[str | None, tuple[str, bool]] = {
    **dict.fromkeys([*_ARITHMETIC, *_DIVISIONS, "abs"], ("int", True)),
    **dict.fromkeys(["vector-length", "string-length"], ("int", False)),
    "make-vector": ("list", False),
}
_UNARY_TESTS = (*_TYPE_TESTS, *_MARKER_TESTS, "not", "number?")
PREDICATES = {*_COMPARISONS, *_UNARY_TESTS, *_SAMENESS, *_INTEGER_TESTS, "char=?"}
_COUNTS: dict[str | None, Any] = {
    **{name: (len(types),) for name, types in OPERAND_TYPES.items()},
    **dict.fromkeys([*ACCESSORS, *_UNARY_TESTS], (1,)),
    **dict.fromkeys([*_SAMENESS, "cons", "/", "memq"], (2,)),
    "vector-set!": (3,),
    "make-vector": (1, 2),
    "list": range(1, _LONGEST_LIST + 1),
}
INLINED = frozenset(_COUNTS)


def find_inlined(root: Node) -> None:
    for node in walk(root):
        if type(node) is Call and type(callee := node.callee) is Global:
            fits = len(node.operands) in _COUNTS.get(callee.primitive, ())
            node.inlined = callee.primitive if fits else None


class Inliner:
    """`hold(value)` gives an expression that computes the value and one that reuses it."""

    def __init__(self, py: Nodes, hold: Callable[[ast.expr], tuple[ast.expr, ast.expr]]) -> None:
        self.py, self.hold = py, hold

    def expression(self, name: str, operands: list[ast.expr], known: Known) -> ast.expr:
        py = self.py
        if name in ACCESSORS:
            return self._accessor(name, operands[0])
        if name in _TYPE_TESTS:
            return py.has_type(operands[0], _TYPE_TESTS[name])
        if name in _MARKER_TESTS:
            return py.compare(operands[0], ast.Is, py.name(_MARKER_TESTS[name]))
        if name == "not":
            return py.compare(operands[0], ast.Is, py.literal(False))
        if name in _SAMENESS:
            return self._sameness(name, *operands)
        if name == "list":
            return py.call(f"list{len(operands)}", *operands)
        if name == "number?":
            first, value = self.hold(operands[0])
            is_plain = py.compare(py.call("type", first), ast.NotIn, py.name("NOT_NUMBERS"))
            is_number = py.any([py.has_type(value, "int"), py.call(_slow_path(name), value)])
            return py.all([is_plain, is_number])
        if name not in OPERAND_TYPES:
            return py.call("divide" if name == "/" else _slow_path(name), *operands)
        if tuple(known) == OPERAND_TYPES[name] and not self._bounds(name, operands):
            return self._fast_path(name, operands)
        firsts, values = map(list, zip(*[self.hold(each) for each in operands]))
        fits = py.all(self._type_tests(name, firsts, known) + self._bounds(name, values))
        return py.choose(fits, self._fast_path(name, values), py.call(_slow_path(name), *values))

    def is_among(self, value: ast.expr, symbols: list[ast.expr]) -> ast.expr:
        first, again = self.hold(value)
        tests = [self.py.compare(again if i else first, ast.Is, x) for i, x in enumerate(symbols)]
        return self.py.any(tests)

    def vector_set(self, operands: list[ast.expr], known: Known) -> ast.stmt:
        """The operands must be names or constants."""
        py, (vector, index, value) = self.py, operands
        fast = py.make(ast.Assign, [py.make(ast.Subscript, vector, index, ast.Store())], value)
        slow = py.make(ast.Expr, py.call(_slow_path("vector-set!"), *operands))
        beyond_the_end = py.make(ast.ExceptHandler, py.name("IndexError"), None, [slow])
        fits = self._type_tests("vector-set!", operands, known)
        return py.branch(
            py.all([*fits, py.compare(index, ast.GtE, py.literal(0))]),
            [py.make(ast.Try, [fast], [beyond_the_end], [], [])],
            [slow],
        )

    def _accessor(self, name: str, value: ast.expr) -> ast.expr:
        self.py.tag = ACCESSORS.index(name) + 1
        for letter in reversed(name[1:-1]):
            value = self.py.attribute(value, "car" if letter == "a" else "cdr")
        self.py.tag = 0
        return value

    def _sameness(self, name: str, left: ast.expr, right: ast.expr) -> ast.expr:
        py = self.py
        if _is_unique(left) or _is_unique(right):
            return py.compare(left, ast.Is, right)
        (first, left), (second, right) = self.hold(left), self.hold(right)
        if _integer(right) is not None:
            return py.all([py.has_type(first, "int"), py.compare(left, ast.Eq, right)])
        otherwise = py.call("equal" if name == "equal?" else "eqv", left, right)
        may_be_equal = py.compare(py.call("type", left), ast.IsNot, py.name("Symbol"))
        return py.any([py.compare(first, ast.Is, second), py.all([may_be_equal, otherwise])])

    def _type_tests(self, name: str, operands: list[ast.expr], known: Known) -> list[ast.expr]:
        """They evaluate each operand that is being held, whether they pass or fail."""
        py = self.py
        unknown = [
            (operand, wanted)
            for operand, wanted, kind in zip(operands, OPERAND_TYPES[name], known)
            if kind != wanted or type(operand) is ast.NamedExpr
        ]
        tests = [py.has_type(*each) for each in unknown]
        if len(unknown) < 2 or type(unknown[1][0]) is not ast.NamedExpr:
            return tests
        if unknown[0][1] != unknown[1][1]:
            return [py.make(ast.BinOp, tests[0], ast.BitAnd(), tests[1])]
        first, second = [py.call("type", operand) for operand, _ in unknown]
        return [py.make(ast.Compare, first, [ast.Is()] * 2, [second, py.name(unknown[0][1])])]

    def _bounds(self, name: str, values: list[ast.expr]) -> list[ast.expr]:
        """What else the fast path needs of operands that have the right types."""
        py, left, right = self.py, self._contents(name, values[0]), values[-1]
        if name == "*" and not (_is_small(left) or _is_small(right)):
            return self._between(-_SMALL, left, _SMALL)
        if name.endswith("-ref"):
            above = py.compare(right, ast.GtE, py.literal(0))
            return [above, py.compare(right, ast.Lt, py.call("len", left))]
        if name not in _DIVISIONS:
            return []
        # Where Python's rounding and Scheme's agree.
        tests = [] if name == "modulo" else [py.compare(left, ast.GtE, py.literal(0))]
        is_fit = _is_small(right) and (_integer(right) or 0) > 0
        return tests if is_fit else tests + self._between(0, right, _SMALL)

    def _fast_path(self, name: str, values: list[ast.expr]) -> ast.expr:
        py, left, right = self.py, self._contents(name, values[0]), values[-1]
        if name in _ARITHMETIC:
            return py.make(ast.BinOp, left, _ARITHMETIC[name][0](), right)
        if name in _DIVISIONS:
            return py.make(ast.BinOp, left, _DIVISIONS[name](), right)
        if name in _COMPARISONS:
            return py.compare(left, _COMPARISONS[name][0], right)
        if name in _INTEGER_TESTS:
            if name != "zero?":
                left = py.make(ast.BinOp, left, ast.BitAnd(), py.literal(1))
            return py.compare(left, ast.Eq, py.literal(int(name == "odd?")))
        if name == "char=?":
            return py.compare(left, ast.Is, right)
        if name == "vector-ref":
            return py.item(left, right)
        if name == "string-ref":
            return py.call("char_of", py.item(left, right))
        return py.call("abs" if name == "abs" else "len", left)

    def _contents(self, name: str, value: ast.expr) -> ast.expr:
        return self.py.attribute(value, "content") if name.startswith("string") else value

    def _between(self, low: int, value: ast.expr, high: int) -> list[ast.expr]:
        py = self.py
        return [
            py.compare(value, ast.Gt, py.literal(low)),
            py.compare(value, ast.Lt, py.literal(high)),
        ]


def _slow_path(name: str) -> str:
    row = _ARITHMETIC.get(name) or _COMPARISONS.get(name)
    return row[1] if row else global_key(name, PRIMITIVES)


def _integer(node: ast.expr) -> int | None:
    return node.value if type(node) is ast.Constant and type(node.value) is int else None


def _is_small(node: ast.expr) -> bool:
    value = _integer(node)
    return value is not None and abs(value) < _SMALL


def _is_unique(node: ast.expr) -> bool:
    """Whether this is a constant that is equal only to itself."""
    if type(node) is ast.Constant:
        return type(node.value) is bool
    suffixes = global_key("", SYMBOLS), global_key("", CHARACTERS)
    return type(node) is ast.Name and (node.id in ("NIL", "DEFAULT") or node.id.endswith(suffixes))
