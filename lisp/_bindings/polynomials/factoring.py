"""Square-free and irreducible factors: as lists, and for the prelude's `factor`."""

from collections.abc import Callable, Sequence
from typing import Any

import algebra
from algebra import Poly
from lisp._bindings.expressions.prelude import in_prelude
from lisp._bindings.polynomials import naming
from lisp._bindings.polynomials.fractions import to_function
from lisp._bindings.polynomials.objects import (
    Operands,
    Polynomial,
    as_expression,
    shown_coefficient,
)
from lisp._bindings.polynomials.options import read_options
from lisp._core.data.values import cons, make_list
from lisp._scheme.primitive import primitive

_FACTORING = ("berlekamp", "cantor-zassenhaus")


def _factored(
    who: str, split: Callable[..., Any], p: Any, options: Sequence[Any], methods: Sequence[str]
) -> Any:
    option, method = read_options(who, options, methods)
    with Operands(who, [p], None, option, in_field=True) as operands:
        (poly,) = operands.polys
        constant, factors = split(poly, method)
        entries = [make_list([operands.answer(factor), power]) for factor, power in factors]
        return cons(shown_coefficient(constant, poly.domain), make_list(entries))


@primitive("square-free")
def square_free(p: Any, *options: Any) -> Any:
    """(constant (factor multiplicity) ...), the factors coprime and without repeated factors.

    OPTIONS are a domain, and musser or yun.

    (square-free '(- (* 2 (expt x 4)) (* 2 (expt x 2))))  =>  (2 ((- (expt x 2) 1) 1) (x 2))
    """
    return _factored("square-free", algebra.square_free, p, options, ("musser", "yun"))


@primitive("factor-list")
def factor_list(p: Any, *options: Any) -> Any:
    """(constant (factor multiplicity) ...), the factors irreducible.

    OPTIONS are a domain, and berlekamp or cantor-zassenhaus.

    (factor-list '(- (* 2 (expt x 2)) 2))  =>  (2 ((- x 1) 1) ((+ x 1) 1))
    """
    return _factored("factor-list", algebra.factor, p, options, _FACTORING)


@primitive("factors-in-domain", public=False)
def factors_in_domain(e: Any, options: list[Any]) -> Any:
    """(constant (factor . power) ...) of a polynomial object, or of a canonical expression.

    Calls are unknowns, roots of numbers join the domain, and a denominator's powers are negative.
    """
    option, method = read_options("factor", options, _FACTORING)
    parts = [e] if type(e) is Polynomial else in_prelude("numerator-and-denominator", e).items
    with Operands("factor", parts, (), option, in_field=True) as operands:
        return _factors_of_quotient(operands.polys, method)


@primitive("factors-of-rf", public=False)
def factors_of_rf(f: Any, options: list[Any]) -> Any:
    """The same for an rf over the rationals, every kernel an unknown."""
    function = to_function(f)
    _, method = read_options("factor", options, _FACTORING)
    with naming("factor"):
        return _factors_of_quotient([function.numerator, function.denominator], method)


def _factors_of_quotient(parts: Sequence[Poly], method: str | None) -> Any:
    constant, found = Poly.constant(1), []
    for poly, sign in zip(parts, (1, -1)):
        number, factors = algebra.factor(poly, method)
        unit = Poly.constant(number, (), poly.domain)
        constant = constant * unit if sign == 1 else constant / unit
        found += [(factor, sign * power) for factor, power in factors]
    if constant.domain in (algebra.ZZ, algebra.QQ):
        constant, found = _with_natural_signs(constant, found)
    entries = [cons(as_expression(factor), power) for factor, power in found]
    return cons(as_expression(constant), make_list(entries))


def _with_natural_signs(
    constant: Poly, factors: list[tuple[Poly, int]]
) -> tuple[Poly, list[tuple[Poly, int]]]:
    """Write x^2 - a, not -(a - x^2); and (x - a)(x + a), not -(a - x)(a + x)."""
    signs = []
    for factor, _ in factors:
        top = factor.total_degree()
        signs.append({c > 0 for exponents, c in factor.terms() if sum(exponents) == top})
    factors = list(factors)
    for mixed in (False, True):
        for index, (factor, power) in enumerate(factors):
            helps = power % 2 and constant.constant_term() < 0
            if (len(signs[index]) == 2 and helps) if mixed else signs[index] == {False}:
                factors[index] = -factor, power
                constant = -constant if power % 2 else constant
    return constant, factors
