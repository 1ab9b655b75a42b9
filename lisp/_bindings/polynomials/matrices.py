"""Matrices of exact or symbolic entries. A vector is a Scheme vector, and acts as a column."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from algebra import DivisionError, Matrix, RationalFunction
from algebra.rational import Relations
from lisp._bindings.expressions.prelude import check_operand, exported, in_prelude
from lisp._bindings.polynomials import naming
from lisp._bindings.polynomials.expressions import rational_expression, read_expressions
from lisp._bindings.polynomials.radicals import implied_relations
from lisp._core.data.equality import equal
from lisp._core.data.errors import LispError, check_length, wrong_type
from lisp._core.data.limits import LIST_LENGTH
from lisp._core.data.numbers import RATIONAL_TYPES, is_finite, to_float
from lisp._core.data.printer import write_text
from lisp._core.data.values import LispObject, Symbol, make_list, proper_items
from lisp._core.runtime.calls import call
from lisp._scheme.checks import Index, Procedure
from lisp._scheme.hash_tables import equal_hash
from lisp._scheme.primitive import primitive

Rows = list[list[Any]]


class MatrixObject(LispObject):
    """Rows of canonical expressions, at least one by one. Immutable.

    The written forms are made at once, as a Python host may print it outside the interpreter.
    """

    __slots__ = ("_shown", "rows")
    lisp_type = "a matrix"

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self._shown = _as_lists(rows)

    def __eq__(self, other: object) -> bool:
        return type(other) is MatrixObject and equal(self.rows, other.rows)

    def __hash__(self) -> int:
        return equal_hash(self.rows)

    def written(self) -> str:
        return f"#<matrix {write_text(self._shown)[1:-1]}>"

    def operate(self, operator: str, operands: Sequence[Any]) -> Any:
        if len(operands) == 1 and operator in ("-", "/"):
            operands = [-1, self] if operator == "-" else [self, -1]
            operator = "*" if operator == "-" else "expt"
        for operand in operands:
            if type(operand) is not list and not isinstance(operand, LispObject):
                check_operand(operator, operand)
        if operator in ("+", "-", "="):
            return _entrywise(operator, *operands)
        if operator == "*":
            return _product(*operands)
        if operator == "/":
            a, b = operands
            reciprocal = (
                _power("/", b, -1) if type(b) is MatrixObject else in_prelude("div", 1, _entry(b))
            )
            return _product(a, reciprocal)
        if operator == "expt":
            if operands[0] is not self or type(operands[1]) is not int:
                raise LispError("expt: a matrix takes an integer power, got", operands[1])
            return _power("expt", self, operands[1])
        return NotImplemented


class _Computation(naming):
    """Tables of expressions as `matrices` of `algebra`, and the way back.

    Decimals are computed with exactly, and come back as decimals.
    """

    def __init__(self, who: str, *tables: Rows) -> None:
        super().__init__(who)
        entries = [entry for rows in tables for row in rows for entry in row]
        self._relations, self._has_decimals, self._has_calls = Relations(), False, False
        self.is_zero: Callable[[RationalFunction], bool] | None = None
        with self:
            if any(type(entry) not in RATIONAL_TYPES for entry in entries):
                entries = self._read(entries)
            remaining = iter(entries)
            self.matrices = [Matrix([[next(remaining) for _ in row] for row in t]) for t in tables]

    def _read(self, entries: list[Any]) -> list[RationalFunction]:
        self._has_decimals = any(in_prelude("has-decimals?", entry) for entry in entries)
        if self._has_decimals:
            entries = [in_prelude("exactify", entry) for entry in entries]
        functions = read_expressions(entries)
        self._relations = Relations(implied_relations(functions))
        compound = [k for k in functions[0].variables if type(k.expression) is not Symbol]
        self._has_calls = any(not kernel.root for kernel in compound)
        if compound:
            self.is_zero = self._is_zero
        return functions

    def _is_zero(self, function: RationalFunction) -> bool:
        function = self._relations.reduce_powers(function)
        if function.as_number() is not None:
            return not function
        vanishes = exported("vanishes?")
        return call(vanishes, Symbol(self.who), rational_expression(function))

    def expression(self, entry: Any) -> Any:
        if type(entry) is RationalFunction:
            entry = self._relations.reduce_powers(entry)
            if not any(y.symbols for y, _, _ in self._relations.levels):
                # A nested root may equal a sum of others, and a conjugate then be zero.
                with suppress(DivisionError):
                    entry = self._relations.reduce(entry)
            entry = rational_expression(entry)
            if self._has_calls:
                entry = in_prelude("simplify-expression", entry)
        if not self._has_decimals:
            return entry
        if type(entry) not in RATIONAL_TYPES:
            return in_prelude("inexactify", entry)
        if not is_finite(decimal := to_float(entry)):
            raise LispError(f"{self.who}: the result is too large for a decimal")
        return decimal

    def matrix(self, result: Matrix) -> MatrixObject:
        return MatrixObject([[self.expression(entry) for entry in row] for row in result.rows])

    def vector(self, entries: Sequence[Any]) -> list[Any]:
        return [_shown(self.expression(entry)) for entry in entries]


def _entry(value: Any) -> Any:
    return value if type(value) in RATIONAL_TYPES else in_prelude("canonical", value)


def _shown(entry: Any) -> Any:
    return entry if type(entry) in RATIONAL_TYPES else in_prelude("present", entry)


def _as_lists(rows: Rows) -> Any:
    return make_list([make_list([_shown(entry) for entry in row]) for row in rows])


def _items(value: Any) -> list[Any] | None:
    return value if type(value) is list else proper_items(value)


def _rows(who: str, value: Any) -> Rows:
    """A matrix, or the list of lists that describes one."""
    if type(value) is MatrixObject:
        return value.rows
    rows = [_items(row) or [] for row in _items(value) or []]
    if not rows or not all(rows):
        raise wrong_type(who, "a matrix, or a list of rows that are not empty", value)
    if any(len(row) != len(rows[0]) for row in rows):
        raise LispError(f"{who}: the rows differ in length:", value)
    return [[_entry(entry) for entry in row] for row in rows]


def _vector(who: str, value: Any) -> list[Any]:
    items = _items(value)
    if not items:
        raise wrong_type(who, "a vector that is not empty", value)
    return [_entry(entry) for entry in items]


def _column(who: str, value: Any) -> Rows:
    return [[entry] for entry in _vector(who, value)]


def _size(rows: Rows) -> str:
    return f"{len(rows)} by {len(rows[0])}"


def _entrywise(operator: str, a: Any, b: Any) -> Any:
    for operand in (a, b):
        if type(operand) is not MatrixObject:
            raise wrong_type(operator, "a second matrix", operand)
    if _size(a.rows) != _size(b.rows):
        if operator == "=":
            return False
        raise LispError(f"{operator}: the matrices are {_size(a.rows)} and {_size(b.rows)}")
    combine = exported("add" if operator == "+" else "sub")
    rows = [[call(combine, x, y) for x, y in zip(*pair)] for pair in zip(a.rows, b.rows)]
    if operator == "=":
        vanishes = exported("vanishes?")
        return all(call(vanishes, Symbol("="), entry) for row in rows for entry in row)
    return MatrixObject(rows)


def _product(a: Any, b: Any) -> Any:
    if type(a) is list or type(b) is list:
        left = [_vector("*", a)] if type(a) is list else a.rows
        with _Computation("*", left, _column("*", b) if type(b) is list else b.rows) as work:
            product = work.matrices[0] * work.matrices[1]
            return work.vector([entry for row in product.rows for entry in row])
    if type(a) is type(b):
        with _Computation("*", a.rows, b.rows) as work:
            return work.matrix(work.matrices[0] * work.matrices[1])
    rows, scalar = (a.rows, _entry(b)) if type(a) is MatrixObject else (b.rows, _entry(a))
    return MatrixObject([[in_prelude("mul", scalar, entry) for entry in row] for row in rows])


def _power(who: str, m: Any, exponent: int) -> MatrixObject:
    with _Computation(who, _rows(who, m)) as work:
        base = work.matrices[0].inverse(work.is_zero) if exponent < 0 else work.matrices[0]
        return work.matrix(base if exponent == -1 else base ** abs(exponent))


@primitive("matrix")
def make_matrix(rows: Any) -> Any:
    """The matrix with these ROWS of numbers or expressions. `+ - * / expt =` work on it.

    (matrix->list (* (matrix '((1 a) (0 1))) (matrix '((1 b) (0 1)))))  =>  ((1 (+ a b)) (0 1))
    """
    return MatrixObject(_rows("matrix", rows))


@primitive("matrix?")
def is_matrix(value: Any) -> Any:
    """Is VALUE a matrix?

    (matrix? (identity-matrix 2))  =>  #t
    """
    return type(value) is MatrixObject


@primitive("identity-matrix")
def identity_matrix(n: Index) -> Any:
    """The N by N identity matrix.

    (matrix->list (identity-matrix 2))  =>  ((1 0) (0 1))
    """
    if n == 0:
        raise wrong_type("identity-matrix", "a positive integer", n)
    check_length("identity-matrix", n * n, LIST_LENGTH)
    return MatrixObject([[int(i == j) for j in range(n)] for i in range(n)])


@primitive("matrix->list")
def matrix_to_list(m: Any) -> Any:
    """The rows of M, as lists.

    (matrix->list (* 2 (matrix '((1 x)))))  =>  ((2 (* 2 x)))
    """
    return _as_lists(_rows("matrix->list", m))


@primitive("matrix-size")
def matrix_size(m: Any) -> Any:
    """The list (rows columns).

    (matrix-size (matrix '((1 2 3))))  =>  (1 3)
    """
    rows = _rows("matrix-size", m)
    return make_list([len(rows), len(rows[0])])


@primitive("matrix-ref")
def matrix_ref(m: Any, i: Index, j: Index) -> Any:
    """The entry of M in row I and column J, which count from 0.

    (matrix-ref (matrix '((a b) (c d))) 1 0)  =>  c
    """
    rows = _rows("matrix-ref", m)
    if i >= len(rows) or j >= len(rows[0]):
        raise LispError(f"matrix-ref: a {_size(rows)} matrix has no entry at", make_list([i, j]))
    return _shown(rows[i][j])


@primitive("matrix-map")
def matrix_map(f: Procedure, m: Any) -> Any:
    """The matrix of F applied to each entry of M.

    (matrix->list (matrix-map sqrt (matrix '((4 9)))))  =>  ((2 3))
    """
    rows = _rows("matrix-map", m)
    return MatrixObject([[_entry(call(f, _shown(entry))) for entry in row] for row in rows])


@primitive("transpose")
def transpose(m: Any) -> Any:
    """M with its rows as columns.

    (matrix->list (transpose (matrix '((1 2)))))  =>  ((1) (2))
    """
    return MatrixObject([list(column) for column in zip(*_rows("transpose", m))])


@primitive("matrix-trace")
def trace(m: Any) -> Any:
    """The sum of the diagonal of the square matrix M.

    (matrix-trace (matrix '((a b) (c d))))  =>  (+ a d)
    """
    rows = _rows("matrix-trace", m)
    if len(rows) != len(rows[0]):
        raise LispError(f"matrix-trace: expected a square matrix, got one that is {_size(rows)}")
    return _shown(in_prelude("add-all", make_list([row[i] for i, row in enumerate(rows)])))


@primitive("determinant")
def determinant(m: Any) -> Any:
    """The determinant of the square matrix M.

    (determinant (matrix '((a b) (c d))))  =>  (- (* a d) (* b c))
    """
    with _Computation("determinant", _rows("determinant", m)) as work:
        return _shown(work.expression(work.matrices[0].determinant()))


@primitive("inverse")
def inverse(m: Any) -> Any:
    """The inverse of the square matrix M.

    (matrix->list (inverse (matrix '((1 2) (3 4)))))  =>  ((-2 1) (3/2 -1/2))
    """
    return _power("inverse", m, -1)


@primitive("rank")
def rank(m: Any) -> Any:
    """The number of independent rows of M, for general values of its unknowns.

    (rank (matrix '((1 x) (x (expt x 2)))))  =>  1
    """
    with _Computation("rank", _rows("rank", m)) as work:
        return work.matrices[0].rank(work.is_zero)


@primitive("row-reduce")
def row_reduce(m: Any) -> Any:
    """The reduced row echelon form of M.

    (matrix->list (row-reduce (matrix '((1 2 3) (4 5 6)))))  =>  ((1 0 -1) (0 1 2))
    """
    with _Computation("row-reduce", _rows("row-reduce", m)) as work:
        return work.matrix(work.matrices[0].row_reduce(work.is_zero)[0])


@primitive("null-space")
def null_space(m: Any) -> Any:
    """A list of independent vectors that span those which M sends to zero.

    (null-space (matrix '((1 2 3) (4 5 6))))  =>  (#(1 -2 1))
    """
    with _Computation("null-space", _rows("null-space", m)) as work:
        return make_list([work.vector(v) for v in work.matrices[0].null_space(work.is_zero)])


@primitive("linear-solve")
def linear_solve(m: Any, b: Any) -> Any:
    """An x with M x = B, or #f if there is none. B is a vector or a matrix, and so is x.

    Adding any vector of the null space gives the other solutions.

    (linear-solve (matrix '((1 1) (1 -1))) #(5 1))  =>  #(3 2)
    """
    right = b.rows if type(b) is MatrixObject else _column("linear-solve", b)
    with _Computation("linear-solve", _rows("linear-solve", m), right) as work:
        solution = work.matrices[0].solve(work.matrices[1], work.is_zero)
        if solution is None:
            return False
        if type(b) is MatrixObject:
            return work.matrix(solution)
        return work.vector([entry for (entry,) in solution.rows])


@primitive("dot-product")
def dot_product(u: Any, v: Any) -> Any:
    """The sum of the products of the corresponding entries of the vectors U and V.

    (dot-product #(1 2) #(x y))  =>  (+ x (* 2 y))
    """
    row, column = _vector("dot-product", u), _column("dot-product", v)
    if len(row) != len(column):
        raise LispError(f"dot-product: the vectors have {len(row)} and {len(column)} entries")
    with _Computation("dot-product", [row], column) as work:
        return work.vector((work.matrices[0] * work.matrices[1]).rows[0])[0]


@primitive("cross-product")
def cross_product(u: Any, v: Any) -> Any:
    """The cross product of two vectors of three entries.

    (cross-product #(1 0 0) #(0 a 0))  =>  #(0 0 a)
    """
    rows = [_vector("cross-product", u), _vector("cross-product", v)]
    if any(len(row) != 3 for row in rows):
        raise LispError("cross-product: expected two vectors of three entries, got", u, v)
    with _Computation("cross-product", rows) as work:
        a, b = work.matrices[0].rows
        return work.vector([a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)])
