"""An rf as a polynomial in one kernel K, over the fractions of the others.

RELATIONS, where a primitive takes them, is an association list from algebraic kernels to
polynomials in them that equal zero.
"""

from functools import lru_cache
from typing import Any

from algebra import DivisionError, RationalFunction
from algebra.rational import Relations, Ring, partial_fractions, univariate
from lisp._bindings.polynomials.fractions import (
    Rf,
    factors_to_lisp,
    to_function,
    to_functions,
    to_kernel,
    to_lisp,
    to_lisp_list,
    to_table,
)
from lisp._bindings.polynomials.radicals import implied_relations
from lisp._core.data.values import NIL, cons, make_list
from lisp._scheme.primitive import primitive


def to_relations(alist: Any) -> Relations | None:
    if alist is NIL or alist is False:
        return None
    return _tower(tuple(to_table(alist).items()))


@lru_cache(maxsize=64)
def _tower(entries: tuple[tuple[Any, RationalFunction], ...]) -> Relations:
    return Relations(dict(entries))


def _ring(k: Any, relations: Any) -> Ring:
    return Ring(to_kernel(k), to_relations(relations))


@primitive("rf-degree", public=False)
def degree(f: Any, k: Any) -> Any:
    """The degree of F in K; -1 for zero."""
    return univariate.degree(to_function(f), to_kernel(k))


@primitive("rf-order", public=False)
def order(f: Any, k: Any) -> Any:
    """The lowest power of K in the Laurent series of any rf F; 0 for zero."""
    return univariate.order(to_function(f), to_kernel(k))


@primitive("rf-coefficient", public=False)
def coefficient(f: Any, k: Any, n: Any) -> Any:
    """The coefficient of the N-th power of K."""
    return to_lisp(univariate.coefficient(to_function(f), to_kernel(k), n))


@primitive("rf-leading-coefficient", public=False)
def leading_coefficient(f: Any, k: Any) -> Any:
    """The coefficient of the highest power of K."""
    return to_lisp(univariate.leading_coefficient(to_function(f), to_kernel(k)))


@primitive("rf-coefficients", public=False)
def coefficients(f: Any, k: Any) -> Any:
    """The list of coefficients, lowest first."""
    found = univariate.coefficients(to_function(f), to_kernel(k))
    count = max(found, default=-1) + 1
    return make_list([to_lisp(found[n]) if n in found else 0 for n in range(count)])


@primitive("rf-from-coefficients", public=False)
def from_coefficients(cs: Any, k: Any) -> Any:
    """The polynomial in K with the coefficients CS, lowest first."""
    x = to_kernel(k).function
    return to_lisp(RationalFunction.sum([c * x**n for n, c in enumerate(to_functions(cs)) if c]))


@primitive("rf-primitive-part", public=False)
def primitive_part(f: Any, k: Any) -> Any:
    """The multiple of F whose coefficients are coprime polynomials over the integers."""
    return to_lisp(univariate.primitive(to_function(f), to_kernel(k))[1])


@primitive("rf-monic", public=False)
def monic(f: Any, k: Any, relations: Any = NIL) -> Any:
    """F divided by its leading coefficient."""
    return to_lisp(_ring(k, relations).monic(to_function(f)))


@primitive("rf-divide", public=False)
def divide(a: Any, b: Any, k: Any, relations: Any = NIL) -> Any:
    """The list (quotient remainder)."""
    return to_lisp_list(_ring(k, relations).divide(to_function(a), to_function(b)))


@primitive("rf-quotient", public=False)
def quotient(a: Any, b: Any, k: Any, relations: Any = NIL) -> Any:
    """The quotient of A by B."""
    return to_lisp(_ring(k, relations).divide(to_function(a), to_function(b))[0])


@primitive("rf-remainder", public=False)
def remainder(a: Any, b: Any, k: Any, relations: Any = NIL) -> Any:
    """The remainder of A by B."""
    return to_lisp(_ring(k, relations).remainder(to_function(a), to_function(b)))


@primitive("rf-gcd", public=False)
def gcd(a: Any, b: Any, k: Any, relations: Any = NIL) -> Any:
    """The monic greatest common divisor."""
    return to_lisp(_ring(k, relations).gcd(to_function(a), to_function(b)))


@primitive("rf-extended-gcd", public=False)
def extended_gcd(a: Any, b: Any, k: Any, relations: Any = NIL) -> Any:
    """The list (g s t) with s A + t B = g, the monic gcd."""
    return to_lisp_list(_ring(k, relations).extended_gcd(to_function(a), to_function(b)))


@primitive("rf-diophantine", public=False)
def diophantine(a: Any, b: Any, c: Any, k: Any, relations: Any = NIL) -> Any:
    """The list (s t) with s A + t B = C and s of lower degree than B, or #f."""
    ring = _ring(k, relations)
    return to_lisp_list(ring.diophantine(to_function(a), to_function(b), to_function(c)))


@primitive("rf-modulo", public=False)
def modulo(f: Any, m: Any, k: Any, relations: Any = NIL) -> Any:
    """The polynomial congruent to any rf F modulo M; #f if its denominator has no inverse."""
    residue = _ring(k, relations).modulo(to_function(f), to_function(m))
    return residue is not None and to_lisp(residue)


@primitive("rf-inverse-modulo", public=False)
def inverse_modulo(a: Any, m: Any, k: Any, relations: Any = NIL) -> Any:
    """The inverse of A modulo M, or #f."""
    return a != 0 and modulo(Rf(to_function(a).inverse()), m, k, relations)


@primitive("rf-resultant", public=False)
def resultant(a: Any, b: Any, k: Any) -> Any:
    """The resultant of A and B in K."""
    return to_lisp(univariate.resultant(to_function(a), to_function(b), to_kernel(k)))


@primitive("rf-discriminant", public=False)
def discriminant(f: Any, k: Any) -> Any:
    """The discriminant of F in K."""
    return to_lisp(univariate.discriminant(to_function(f), to_kernel(k)))


@primitive("rf-subresultants", public=False)
def subresultants(a: Any, b: Any, k: Any) -> Any:
    """The subresultant remainder sequence, from A and B to the last member that is not zero."""
    return to_lisp_list(univariate.subresultants(to_function(a), to_function(b), to_kernel(k)))


@primitive("rf-square-free", public=False)
def square_free(f: Any, k: Any) -> Any:
    """(part-free-of-K (factor . power) ...), the factors square-free, coprime and primitive."""
    return factors_to_lisp(
        univariate.factors_in(to_function(f), to_kernel(k), only_square_free=True)
    )


@primitive("rf-factor", public=False)
def factor(f: Any, k: Any) -> Any:
    """(part-free-of-K (factor . power) ...), the factors irreducible and primitive."""
    return factors_to_lisp(univariate.factors_in(to_function(f), to_kernel(k)))


@primitive("rf-factor-over", public=False)
def factor_over(f: Any, k: Any, relations: Any) -> Any:
    """(leading-coefficient (factor . power) ...), monic and irreducible over the extension."""
    return factors_to_lisp(_ring(k, relations).factor(to_function(f)))


@primitive("rf-partial-fractions", public=False)
def fractions(f: Any, k: Any, relations: Any = NIL) -> Any:
    """(polynomial (a p m) ...), whose sum with each a/p^m is any rf F."""
    whole, parts = partial_fractions(to_function(f), to_kernel(k), to_relations(relations))
    triples = [make_list([to_lisp(a), to_lisp(p), power]) for a, p, power in parts]
    return cons(to_lisp(whole), make_list(triples))


@primitive("rf-relations", public=False)
def relations_of(*fs: Any) -> Any:
    """The relations that the roots among the kernels of FS satisfy."""
    found = implied_relations([to_function(f) for f in fs])
    return make_list([cons(kernel.expression, to_lisp(m)) for kernel, m in found.items()])


def _reduced(f: Any, alist: Any, how: Any) -> Any:
    function = to_function(f)
    try:
        if alist is False:
            relations: Relations | None = _tower(tuple(implied_relations([function]).items()))
        else:
            relations = to_relations(alist) if function.used_variables() else None
        return to_lisp(how(relations, function) if relations else function)
    except DivisionError:
        return False


@primitive("rf-reduce", public=False)
def reduce(f: Any, relations: Any = False) -> Any:
    """The normal form of F under RELATIONS, its denominator rational; #f if that is zero."""
    return _reduced(f, relations, Relations.reduce)


@primitive("rf-reduce-powers", public=False)
def reduce_powers(f: Any, relations: Any = False) -> Any:
    """Like rf-reduce, but algebraic kernels may stay in the denominator."""
    return _reduced(f, relations, Relations.reduce_powers)
