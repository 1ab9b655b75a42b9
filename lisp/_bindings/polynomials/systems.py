"""Systems of equations in rfs: sparse linear ones, and polynomial ones."""

from typing import Any

from algebra import RationalFunction, groebner
from algebra.rational import linear_relations, solve_combination
from lisp._bindings.polynomials.fractions import to_function, to_functions, to_kernels, to_lisp_list
from lisp._bindings.polynomials.main_kernel import to_relations
from lisp._bindings.polynomials.radicals import implied_relations
from lisp._core.data.values import NIL, make_list
from lisp._scheme.primitive import primitive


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
