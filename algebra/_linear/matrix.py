"""Dense matrices of rational numbers and rational functions.

Each row is cleared of its denominators, and elimination is then free of fractions (Bareiss, 1968):
every entry that it makes is a minor of the matrix, so each division is exact and nothing swells.

>>> Matrix([[1, 2], [3, 4]]).determinant()
-2
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import lcm, prod
from random import Random
from typing import Any

from gmpy2 import divexact, mpq, mpz

from algebra._domains.basic import rational
from algebra._errors import DivisionError, DomainError, TooLargeError
from algebra._poly.poly import Poly
from algebra._rational.function import (
    RationalFunction,
    aligned,
    cancelled,
    common_denominator,
    over_integer,
)

ZeroTest = Callable[[RationalFunction], bool]
_LARGEST_BY_MINORS = 12
_MOST_PRODUCTS = 5_000_000  # of terms, in extending the minors by one row
_LARGEST_POWER_BITS = 2**25  # in all entries, a term of a polynomial counting as 4096


class Matrix:
    """An immutable matrix. Entries are int, mpq or RationalFunction; Poly and Fraction convert.

    Where the variables stand for dependent things, such as sin x and cos x, an entry can be zero
    without looking so. The methods that choose pivots take a test, `is_zero`, for such entries.
    """

    __slots__ = ("rows", "shape")

    def __init__(self, rows: Iterable[Iterable[Any]]) -> None:
        self.rows = tuple([tuple([_entry(value) for value in row]) for row in rows])
        if not self.rows or not self.rows[0]:
            raise DomainError("a matrix needs at least one row and one column")
        if any(len(row) != len(self.rows[0]) for row in self.rows):
            raise DomainError("the rows of a matrix must have the same length")
        self.shape = len(self.rows), len(self.rows[0])

    @staticmethod
    def identity(size: int) -> "Matrix":
        return Matrix([[int(i == j) for j in range(size)] for i in range(size)])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self.rows == other.rows

    def __hash__(self) -> int:
        return hash(self.rows)

    def __repr__(self) -> str:
        rows = ["[" + ", ".join([str(entry) for entry in row]) + "]" for row in self.rows]
        return f"Matrix([{', '.join(rows)}])"

    def size(self) -> str:
        return f"{self.shape[0]} by {self.shape[1]}"

    def _require_square(self) -> None:
        if self.shape[0] != self.shape[1]:
            raise DomainError(f"expected a square matrix, got one that is {self.size()}")

    def transpose(self) -> "Matrix":
        return Matrix(zip(*self.rows))

    def __neg__(self) -> "Matrix":
        return self * -1

    def __add__(self, other: "Matrix") -> "Matrix":
        if not isinstance(other, Matrix):
            return NotImplemented
        if self.shape != other.shape:
            raise DomainError(f"cannot add a {self.size()} matrix and a {other.size()} one")
        return Matrix([[a + b for a, b in zip(*pair)] for pair in zip(self.rows, other.rows)])

    def __sub__(self, other: "Matrix") -> "Matrix":
        return self + -other

    def __mul__(self, other: Any) -> "Matrix":
        if not isinstance(other, Matrix):
            scalar = _entry(other)
            return Matrix([[entry * scalar for entry in row] for row in self.rows])
        if self.shape[1] != other.shape[0]:
            raise DomainError(f"cannot multiply a {self.size()} matrix by a {other.size()} one")
        columns = [[mpz(e) if type(e) is int else e for e in each] for each in zip(*other.rows)]
        return Matrix([[_dot(row, column) for column in columns] for row in self.rows])

    __rmul__ = __matmul__ = __mul__

    def __pow__(self, exponent: int) -> "Matrix":
        self._require_square()
        if exponent < 0:
            return self.inverse() ** -exponent
        result = Matrix.identity(self.shape[0])
        for bit in bin(exponent)[2:]:
            result = result * result * self if bit == "1" else result * result
            _check_growth(result)
        return result

    def determinant(self) -> Any:
        self._require_square()
        elimination = _Elimination(self.rows)
        scale, first = prod(elimination.scales), elimination.rows[0][0]
        if (
            type(first) is Poly
            and len(first.variables) > 2
            and len(self.rows) <= _LARGEST_BY_MINORS
        ):
            return _quotient(_expand_by_minors(elimination.rows), scale)
        if len(elimination.run(upward=False)) < len(self.rows):
            return 0
        return _quotient(elimination.rows[-1][-1] * elimination.sign, scale)

    def rank(self, is_zero: ZeroTest | None = None) -> int:
        elimination = _Elimination(self.rows, is_zero)
        if is_zero is None and elimination.has_full_rank_somewhere():
            return min(self.shape)
        return len(elimination.run(upward=False))

    def row_reduce(self, is_zero: ZeroTest | None = None) -> tuple["Matrix", list[int]]:
        """The reduced row echelon form, and its pivot columns."""
        elimination = _Elimination(self.rows, is_zero)
        pivots = elimination.run(upward=True)
        rows = [
            [_quotient(entry, row[column]) for entry in row]
            for row, column in zip(elimination.rows, pivots)
        ]
        return Matrix(rows + [[0] * self.shape[1]] * (self.shape[0] - len(pivots))), pivots

    def null_space(self, is_zero: ZeroTest | None = None) -> list[tuple[Any, ...]]:
        """A basis of the vectors that the matrix sends to zero."""
        reduced, pivots = self.row_reduce(is_zero)
        rows, columns = dict(zip(pivots, reduced.rows)), range(self.shape[1])
        return [
            tuple([-rows[j][free] if j in rows else int(j == free) for j in columns])
            for free in columns
            if free not in rows
        ]

    def solve(self, right: "Matrix", is_zero: ZeroTest | None = None) -> "Matrix | None":
        """An X with self * X = right, its free unknowns 0; None if there is none."""
        if right.shape[0] != self.shape[0]:
            rows = right.shape[0]
            raise DomainError(f"the matrix is {self.size()}, but the right side has {rows} rows")
        width = self.shape[1]
        reduced, pivots = Matrix([a + b for a, b in zip(self.rows, right.rows)]).row_reduce(is_zero)
        if pivots and pivots[-1] >= width:
            return None
        found = {column: row[width:] for column, row in zip(pivots, reduced.rows)}
        return Matrix([found.get(column, [0] * right.shape[1]) for column in range(width)])

    def inverse(self, is_zero: ZeroTest | None = None) -> "Matrix":
        self._require_square()
        inverse = self.solve(Matrix.identity(self.shape[0]), is_zero)
        if inverse is None:
            raise DivisionError("the matrix is singular")
        return inverse


class _Elimination:
    """Rows of integers, or of polynomials over ZZ: the matrix's, each times one of `scales`."""

    def __init__(self, rows: Sequence[Sequence[Any]], is_zero: ZeroTest | None = None) -> None:
        self.sign = 1
        self.rows: list[list[Any]] = []
        self.scales: list[Any] = []
        self._is_zero = is_zero
        self._symbolic = any(type(entry) is RationalFunction for row in rows for entry in row)
        if self._symbolic:
            width = len(rows[0])
            entries = aligned([_function(entry) for row in rows for entry in row])
            for start in range(0, len(entries), width):
                numerators, scale = common_denominator(entries[start : start + width])
                self.rows.append(numerators)
                self.scales.append(scale)
        else:
            self.scales = [lcm(*[int(entry.denominator) for entry in row]) for row in rows]
            self.rows = [[mpz(e * scale) for e in row] for row, scale in zip(rows, self.scales)]

    def run(self, upward: bool) -> list[int]:
        """Clear the entries below each pivot, and above it if asked. Gives the pivot columns."""
        rows, divisor = self.rows, None
        pivots: list[int] = []
        for column in range(len(rows[0])):
            rank = len(pivots)
            chosen = self._pivot_row(rank, column)
            if chosen is None:
                continue
            if chosen != rank:
                rows[rank], rows[chosen], self.sign = rows[chosen], rows[rank], -self.sign
            start = 0 if upward else column
            pivot, source = rows[rank][column], rows[rank][start:]
            for row in rows[: rank if upward else 0] + rows[rank + 1 :]:
                multiple = row[column]
                entries = [a * pivot - b * multiple for a, b in zip(row[start:], source)]
                row[start:] = self._divided(entries, divisor)
            pivots.append(column)
            divisor = pivot
        return pivots

    def has_full_rank_somewhere(self) -> bool:
        """Try numbers for the variables: a minor that is not zero for those is not zero."""
        if not self._symbolic or any(
            entry.total_degree() > 100 for row in self.rows for entry in row
        ):
            return False
        generator = Random(0)
        point = {variable: generator.randrange(2**20) for variable in self.rows[0][0].variables}
        image = Matrix([[entry.evaluate(point) for entry in row] for row in self.rows])
        return image.rank() == min(image.shape)

    def _divided(self, entries: list[Any], divisor: Any) -> list[Any]:
        if divisor is None:
            return entries
        if self._symbolic:
            return [entry / divisor if entry else entry for entry in entries]
        return [divexact(entry, divisor) for entry in entries]

    def _pivot_row(self, first: int, column: int) -> int | None:
        candidates = [i for i in range(first, len(self.rows)) if self.rows[i][column]]
        if not self._symbolic:
            return candidates[0] if candidates else None
        for i in sorted(candidates, key=lambda i: len(self.rows[i][column])):
            if not (self._is_zero and self._is_zero(over_integer(self.rows[i][column]))):
                return i
        return None


def _expand_by_minors(rows: list[list[Poly]]) -> Poly:
    """The determinant with no division, which wins with many variables (Gentleman and Johnson).

    `minors` maps each set of columns, as bits, to the minor that they make with the rows so far.
    """
    zero = rows[0][0]._like({})
    minors = {0: zero + 1}
    for row in rows:
        terms: dict[int, list[Poly]] = {}
        if sum(map(len, minors.values())) * sum(map(len, row)) > _MOST_PRODUCTS:
            raise TooLargeError("the determinant is too large")
        for used, minor in minors.items():
            for column, entry in enumerate(row):
                if entry and minor and not used >> column & 1:
                    signed = -entry if (used >> column).bit_count() % 2 else entry
                    terms.setdefault(used | 1 << column, []).append(minor * signed)
        minors = {used: Poly.sum(parts) for used, parts in terms.items()}
    return minors.get((1 << len(rows)) - 1, zero)


def _entry(value: Any) -> Any:
    if type(value) is int:
        return value
    if isinstance(value, Poly):
        value = RationalFunction(value)
    if isinstance(value, RationalFunction):
        number = value.as_number()
        return value if number is None else number
    if isinstance(value, (mpq, mpz, Fraction)):
        return rational(value)
    raise DomainError(f"a matrix needs exact entries, got {value!r}")


def _function(entry: Any) -> RationalFunction:
    return entry if type(entry) is RationalFunction else RationalFunction.constant(entry)


def _quotient(above: Any, below: Any) -> Any:
    return _entry(cancelled(above, below) if type(above) is Poly else mpq(above, below))


def _dot(row: Sequence[Any], column: Sequence[Any]) -> Any:
    products = [a * b for a, b in zip(row, column)]
    if RationalFunction in map(type, products):
        return RationalFunction.sum([_function(product) for product in products])
    return sum(products)


def _check_growth(matrix: Matrix) -> None:
    bits = [
        entry.numerator.bit_length() + entry.denominator.bit_length()
        if type(entry) is not RationalFunction
        else 4096 * entry.size()
        for row in matrix.rows
        for entry in row
    ]
    if sum(bits) > _LARGEST_POWER_BITS:
        raise TooLargeError("the power of the matrix is too large")
