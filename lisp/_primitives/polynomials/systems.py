"""Systems of equations in rfs: sparse linear ones, and polynomial ones."""

from typing import Any

from gmpy2 import mpq

from algebra import Matrix, RationalFunction, groebner
from algebra._linear.combinations import linear_relations, solve_combination
from algebra._linear.sparse import Echelon, Row
from lisp._primitives.polynomials.fractions import (
    to_function,
    to_functions,
    to_kernels,
    to_lisp,
    to_lisp_list,
)
from lisp._primitives.polynomials.main_kernel import to_relations
from lisp._primitives.polynomials.radicals import implied_relations
from lisp._runtime.numbers import RATIONAL_TYPES, make_rectangular, normalized
from lisp._runtime.primitive import primitive
from lisp._runtime.values import NIL, elements, make_list


@primitive("rf-solve-combination", public=False)
def combination(ps: Any, q: Any, ks: Any, relations: Any = NIL) -> Any:
    """Constants c, free of the kernels KS, with the sum of each c p equal to Q; or #f."""
    functions, target = to_functions(ps), to_function(q)
    return to_lisp_list(
        solve_combination(functions, target, to_kernels(ks), to_relations(relations))
    )


@primitive("rf-linear-relations", public=False)
def dependencies(ps: Any, ks: Any, relations: Any = NIL) -> Any:
    """A basis of the constants c, free of the kernels KS, with the sum of each c p zero."""
    basis = linear_relations(to_functions(ps), to_kernels(ks), to_relations(relations))
    return make_list([to_lisp_list(constants) for constants in basis])


def _sparse(row: Any) -> Row:
    return {
        column: entry if type(entry) in RATIONAL_TYPES else function
        for column, entry in enumerate(elements(row))
        if entry != 0 and (function := to_function(entry))
    }


def _entry(value: Any) -> Any:
    return to_lisp(value) if type(value) is RationalFunction else normalized(value)


def _dense(row: Row, columns: int) -> Any:
    return make_list([_entry(row.get(column, 0)) for column in range(columns)])


def _width(rows: Any) -> int:
    return 0 if rows is NIL else len(list(elements(rows.car)))


@primitive("rf-null-space", public=False)
def null_space(rows: Any, columns: Any = False) -> Any:
    """A basis of the null space of ROWS, which have COLUMNS entries each."""
    width = _width(rows) if columns is False else columns
    echelon = Echelon([_sparse(row) for row in elements(rows)])
    return make_list([_dense(vector, width) for vector in echelon.null_space(width)])


@primitive("rf-solve-linear", public=False)
def solve_linear(rows: Any, right: Any) -> Any:
    """One solution of ROWS x = RIGHT, or #f."""
    width, system = _width(rows), [_sparse(row) for row in elements(rows)]
    for row, value in zip(system, to_functions(right)):
        if value:
            row[width] = -(value.as_number() or value)
    echelon = Echelon(system, stop_at=width)
    return not echelon.stopped and _dense(echelon.null_vector(width), width)


@primitive("rf-row-reduce", public=False)
def row_reduce(rows: Any) -> Any:
    """The non-zero rows of the reduced echelon form."""
    echelon = Echelon([_sparse(row) for row in elements(rows)])
    return make_list([_dense(row, _width(rows)) for row in echelon.reduced_rows()])


@primitive("rf-determinant", public=False)
def determinant(rows: Any) -> Any:
    """The determinant of ROWS."""
    if rows is NIL:
        return 1
    return _entry(Matrix([to_functions(row) for row in elements(rows)]).determinant())


@primitive("rf-groebner", public=False)
def lex_basis(ps: Any, ks: Any) -> Any:
    """The lexicographic Groebner basis of the numerators of PS in the kernels KS.

    Roots in the coefficients join as last unknowns, with their relations, which are not returned.
    """
    functions, unknowns = to_functions(ps), to_kernels(ks)
    relations = implied_relations(functions)
    generators = [function.numerator for function in (*functions, *relations.values())]
    basis = groebner(generators, [*unknowns, *reversed(relations)])
    kept = [p for p in basis if p.is_constant() or not set(p.used_variables()).isdisjoint(unknowns)]
    return to_lisp_list([RationalFunction(p) for p in kept])


@primitive("approximate-roots", public=False)
def approximate_roots(coefficients: Any) -> Any:
    """The roots of a polynomial with integer COEFFICIENTS, lowest first, as ratios; or #f.

    They are right to about 60 digits.
    """
    import mpmath

    context = mpmath.mp.clone()
    context.dps = 65
    descending = list(elements(coefficients))[::-1]
    try:
        roots = context.polyroots(descending, maxsteps=300, extraprec=200 + 4 * len(descending))
    except context.NoConvergence:
        return False

    def exact(part: Any) -> Any:
        return mpq(context.nstr(part, 65, min_fixed=-context.inf, max_fixed=context.inf))

    return make_list([make_rectangular(exact(root.real), exact(root.imag)) for root in roots])
