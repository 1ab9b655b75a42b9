"""The public procedures on polynomials. Each takes objects or expressions, and answers in kind."""

from collections.abc import Sequence
from typing import Any

import algebra
from algebra import Poly
from algebra.rational import Ring
from lisp._bindings.polynomials.expressions import variable_kernel, variable_kernels
from lisp._bindings.polynomials.kernels import Kernel
from lisp._bindings.polynomials.objects import (
    Operands,
    Polynomial,
    as_expression,
    as_function,
    present,
)
from lisp._bindings.polynomials.options import read_options
from lisp._core.data.errors import wrong_type
from lisp._core.data.values import Symbol, make_list
from lisp._scheme.checks import Index
from lisp._scheme.primitive import primitive

_OPERATORS = ("+", "-", "*", "/", "=", "^", "**", "expt")
_ORDERS = ("lex", "grlex", "grevlex")
_SEQUENCES = ("euclid", "pseudo", "primitive", "subresultant")


class _InVariable(Operands):
    """Operands that are polynomials in `x`. The `arguments` for `algebra` are they, and then x."""

    def __init__(
        self, who: str, values: list[Any], x: Any, options: Sequence[Any], in_field: bool = False
    ) -> None:
        self.x = x = variable_kernel(who, x)
        super().__init__(who, values, (x,), read_options(who, options)[0], in_field)
        self.polys = [p.with_variables(dict.fromkeys((*p.variables, x))) for p in self.polys]
        self.arguments = (*self.polys, x)


@primitive("degree")
def degree(p: Any, x: Any, *options: Any) -> Any:
    """The degree of the polynomial P in X. That of 0 is -1.

    (degree '(* (+ x 1) (- (expt x 2) y)) 'x)  =>  3
    """
    with _InVariable("degree", [p], x, options) as operands:
        return operands.polys[0].degree(operands.x)


@primitive("coefficient")
def coefficient(p: Any, x: Any, n: Index, *options: Any) -> Any:
    """The coefficient of X^N in the polynomial P.

    (coefficient '(expt (+ x y) 3) 'x 2)  =>  (* 3 y)
    """
    with _InVariable("coefficient", [p], x, options) as operands:
        poly, x = operands.arguments
        return operands.scalar(poly.coefficient(x, n))


@primitive("content")
def content(p: Any, x: Any, *options: Any) -> Any:
    """The greatest common divisor of the coefficients of P in X.

    (content '(+ (* 6 y (expt x 2)) (* 4 y)) 'x)  =>  (* 2 y)
    """
    with _InVariable("content", [p], x, options) as operands:
        return operands.scalar(_content(*operands.arguments))


@primitive("primitive-part")
def primitive_part(p: Any, x: Any, *options: Any) -> Any:
    """P divided by its content in X.

    (primitive-part '(+ (* 6 y (expt x 2)) (* 4 y)) 'x)  =>  (+ (* 3 (expt x 2)) 2)
    """
    with _InVariable("primitive-part", [p], x, options) as operands:
        poly, x = operands.arguments
        return operands.answer(poly / _content(poly, x) if poly else poly)


def _content(poly: Poly, x: Kernel) -> Poly:
    if not isinstance(poly.domain, algebra.RationalFunctions):
        return algebra.content(poly, x)
    below, above = poly.clear_denominators()
    return algebra.content(above, x).with_domain(poly.domain) / below.with_domain(poly.domain)


@primitive("poly-divide")
def divide(a: Any, b: Any, x: Any, *options: Any) -> Any:
    """The list (quotient remainder) of A divided by B, as polynomials in X.

    (poly-divide '(+ (expt x 2) 1) '(- x 1) 'x)  =>  ((+ x 1) 2)
    """
    with _InVariable("poly-divide", [a, b], x, options) as operands:
        return operands.answers(algebra.divide(*operands.arguments))


@primitive("pseudo-remainder")
def pseudo_remainder(a: Any, b: Any, x: Any, *options: Any) -> Any:
    """The remainder of A by B in X, after A is scaled so that no fraction arises.

    (pseudo-remainder '(+ (expt x 2) 1) '(- (* 2 x) 1) 'x)  =>  5
    """
    with _InVariable("pseudo-remainder", [a, b], x, options) as operands:
        return operands.answer(algebra.pseudo_remainder(*operands.arguments))


@primitive("remainder-sequence")
def remainder_sequence(a: Any, b: Any, x: Any, kind: Any, *options: Any) -> Any:
    """A, B and their successive remainders in X. KIND is euclid, pseudo, primitive or subresultant.

    (remainder-sequence '(expt x 2) '(+ (* 2 x) 1) 'x 'euclid)  =>  ((expt x 2) (+ (* 2 x) 1) 1/4)
    """
    who = "remainder-sequence"
    if type(kind) is not Symbol or kind.name not in _SEQUENCES:
        raise wrong_type(who, "euclid, pseudo, primitive or subresultant", kind)
    with _InVariable(who, [a, b], x, options, in_field=True) as operands:
        first, second = operands.polys
        return operands.answers(algebra.remainder_sequence(first, second, operands.x, kind.name))


@primitive("extended-gcd")
def extended_gcd(a: Any, b: Any, x: Any, *options: Any) -> Any:
    """The list (g s t), where g is the monic gcd of A and B in X, and s A + t B = g.

    (extended-gcd '(+ (expt x 2) 1) 'x 'x)  =>  (1 1 (- x))
    """
    with _InVariable("extended-gcd", [a, b], x, options) as operands:
        if operands.relations:
            ring = Ring(operands.x, operands.relations)
            found = ring.extended_gcd(*map(as_function, operands.polys))
            return make_list([present(function) for function in found])
        return operands.answers(algebra.extended_gcd(*operands.arguments))


@primitive("resultant")
def resultant(a: Any, b: Any, x: Any, *options: Any) -> Any:
    """The resultant of A and B in X, which is zero exactly when they have a common root.

    (resultant '(- (expt x 2) y) '(- x 3) 'x)  =>  (- 9 y)
    """
    with _InVariable("resultant", [a, b], x, options) as operands:
        return operands.scalar(algebra.resultant(*operands.arguments))


@primitive("discriminant")
def discriminant(p: Any, x: Any, *options: Any) -> Any:
    """The discriminant of P in X, which is zero exactly when P has a repeated root.

    (discriminant '(+ (expt x 2) (* b x) c) 'x)  =>  (- (expt b 2) (* 4 c))
    """
    with _InVariable("discriminant", [p], x, options) as operands:
        return operands.scalar(algebra.discriminant(*operands.arguments))


@primitive("poly-gcd")
def gcd(a: Any, b: Any, *options: Any) -> Any:
    """The greatest common divisor. OPTIONS are a domain, and subresultant, heuristic or hensel.

    (poly-gcd '(- (expt x 2) 1) '(- (expt x 3) 1))  =>  (- x 1)
    """
    option, method = read_options("poly-gcd", options, ("subresultant", "heuristic", "hensel"))
    with Operands("poly-gcd", [a, b], None, option, in_field=True) as operands:
        first, second = operands.polys
        return operands.answer(algebra.gcd(first, second, method))


@primitive("poly-lcm")
def lcm(a: Any, b: Any, *options: Any) -> Any:
    """The least common multiple.

    (poly-lcm '(* x y) '(expt x 2))  =>  (* (expt x 2) y)
    """
    option, _ = read_options("poly-lcm", options)
    with Operands("poly-lcm", [a, b], None, option, in_field=True) as operands:
        return operands.answer(algebra.lcm(*operands.polys))


def _check_list(who: str, items: list[Any]) -> None:
    """One expression is a list too, but not the list of polynomials that was meant."""
    if items and type(items[0]) is Symbol and items[0].name in _OPERATORS:
        raise wrong_type(who, "a list of polynomials", make_list(items))


@primitive("hensel-lift")
def hensel_lift(f: Any, factors: list[Any], p: int, k: int) -> Any:
    """The FACTORS of F modulo the prime P, which must be coprime, lifted to factors modulo P^K.

    (hensel-lift '(- (expt x 2) 2) '((+ x 3) (+ x 4)) 7 2)  =>  ((+ x 10) (+ x 39))
    """
    _check_list("hensel-lift", factors)
    with Operands("hensel-lift", [f, *factors]) as operands:
        product, *parts = operands.polys
        return operands.answers(algebra.hensel_lift(product, parts, p, k))


@primitive("groebner")
def groebner(polynomials: list[Any], variables: Any, *options: Any) -> Any:
    """The reduced Groebner basis. OPTIONS are a domain, and lex (the default), grlex or grevlex.

    (groebner '((- (* x y) 1) (- x y)) '(x y))  =>  ((- x y) (- (expt y 2) 1))
    """
    _check_list("groebner", polynomials)
    main = variable_kernels("groebner", variables)
    option, order = read_options("groebner", options, _ORDERS)
    with Operands("groebner", polynomials, main, option, in_field=True) as operands:
        return operands.answers(algebra.groebner(operands.polys, main, order or "lex"))


@primitive("normal-form", public=False)
def normal_form(p: Any, relations: list[Any], variables: Any, options: list[Any]) -> Any:
    """What simplify-with makes of the polynomial P: an object, or a canonical expression."""
    _check_list("simplify-with", relations)
    main = variable_kernels("simplify-with", variables)
    option, order = read_options("simplify-with", options, _ORDERS)
    with Operands("simplify-with", [p, *relations], main, option, in_field=True) as operands:
        subject, *sides = operands.polys
        rest = algebra.normal_form(subject, sides, main, order or "lex")
        return Polynomial(rest) if type(p) is Polynomial else as_expression(rest)


@primitive("checked-kernel", public=False)
def checked_kernel(who: Any, x: Any) -> Any:
    """The canonical form of X, which a user of WHO gave as a variable."""
    return variable_kernel(who.name, x).expression


@primitive("checked-kernels", public=False)
def checked_kernels(who: Any, xs: Any) -> Any:
    """The canonical forms of XS, which a user of WHO gave as variables."""
    return make_list([kernel.expression for kernel in variable_kernels(who.name, xs)])
