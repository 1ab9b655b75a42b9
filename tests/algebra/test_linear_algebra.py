import random

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from algebra import DivisionError, DomainError, Matrix, RationalFunction, TooLargeError
from algebra._linear.combinations import linear_relations, solve_combination
from algebra._linear.sparse import Echelon
from algebra._rational.relations import Relations

quick = settings(max_examples=40, deadline=None, derandomize=True, database=None)
a, b, c, x, y = map(RationalFunction.variable, "abcxy")
entries = st.sampled_from([0, 0, 0, 1, -1, 2, 3, -5])


@st.composite
def tables(draw, square=False, entries=entries):
    height = draw(st.integers(1, 4))
    width = height if square else draw(st.integers(1, 5))
    return [[draw(entries) for _ in range(width)] for _ in range(height)]


def oracle(value):
    return sympy.sympify(str(value).replace("^", "**"))


@quick
@given(tables())
def test_echelon_forms_agree_with_sympy(rows):
    expected, pivots = sympy.Matrix(rows).rref()
    reduced, found = Matrix(rows).row_reduce()
    assert (oracle(reduced), tuple(found)) == (expected, pivots)
    sparse = Echelon([{j: entry for j, entry in enumerate(row) if entry} for row in rows])
    basis, columns = Matrix(rows).null_space(), range(len(rows[0]))
    vectors = [sparse.null_vector(free) for free in columns if free not in sparse.pivots]
    assert [tuple(vector.get(j, 0) for j in columns) for vector in vectors] == basis
    assert [list(map(oracle, v)) for v in basis] == [
        list(v) for v in sympy.Matrix(rows).nullspace()
    ]


@settings(quick, max_examples=25)
@given(tables(square=True, entries=st.sampled_from([0, 1, -2, a, b, a + 1, c / 2, 1 / a])))
def test_symbolic_determinants_and_inverses(rows):
    matrix = Matrix(rows)
    determinant = matrix.determinant()
    assert sympy.expand(oracle(determinant) - oracle(matrix).det("berkowitz")) == 0
    if determinant:
        assert matrix * matrix.inverse() == Matrix.identity(len(rows))
    else:
        assert matrix.rank() < len(rows)
        with pytest.raises(DivisionError, match="singular"):
            matrix.inverse()


def test_the_rank_of_a_general_matrix_needs_no_elimination():
    rows = [[RationalFunction.variable((i, j)) for j in range(12)] for i in range(10)]
    assert Matrix(rows).rank() == 10


def test_powers():
    assert (Matrix([[1, 1], [1, 0]]) ** 30).rows[0][1] == 832040
    assert Matrix([[1, a], [0, 1]]) ** -3 == Matrix([[1, -3 * a], [0, 1]])
    with pytest.raises(TooLargeError):
        Matrix([[1, 1], [1, 0]]) ** 10**12


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: Matrix([[1, 2], [3]]),
        lambda: Matrix([]),
        lambda: Matrix([[0.5]]),
        lambda: Matrix([[1, 2]]).determinant(),
        lambda: Matrix([[1, 2]]) * Matrix([[1, 2]]),
        lambda: Matrix([[1, 2]]) + Matrix([[1]]),
    ],
)
def test_misshapen_matrices(attempt):
    with pytest.raises(DomainError):
        attempt()


@pytest.mark.parametrize("count", [5, 60])
def test_a_combination_with_parameters_is_found(count):
    generator = random.Random(count)

    def monomial():
        return x ** generator.randrange(12) * y ** generator.randrange(12)

    columns = [monomial() * a / 3 + monomial() - monomial() * (b + 1) for _ in range(count)]
    target = columns[1] / (a + b) + columns[-1] * 7
    found = solve_combination(columns, target, "xy")
    assert RationalFunction.sum([k * column for k, column in zip(found, columns)]) == target
    assert not any(set(k.used_variables()) & {"x", "y"} for k in found)
    assert solve_combination(columns, target + x**20, "xy") is None


def test_earlier_functions_are_preferred():
    assert solve_combination([x, 2 * x, 1 / x], 4 * x - 1 / x, "x") == [4, 0, -1]
    assert linear_relations([x, y, x * a + y / 2], "xy") == [[-a, -(x / x) / 2, 1]]


def test_constants_may_be_algebraic():
    relations = Relations({"a": a**2 + 1})
    assert solve_combination([x + a], a * x - 1, "x") is None
    assert solve_combination([x + a], a * x - 1, "x", relations) == [a]
    assert linear_relations([x + a, a * x - 1], "x", relations) == [[-a, 1]]
