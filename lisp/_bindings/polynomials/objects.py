"""Polynomial objects, and the reading of operands that may be objects or expressions."""

from collections.abc import Sequence
from typing import Any

from algebra import QQ, ZZ, NumberField, Poly, RationalFunction, RationalFunctions
from algebra.rational import Relations, SimpleExtension, domain_symbols
from lisp._bindings.expressions.prelude import check_operand, in_prelude
from lisp._bindings.polynomials import naming
from lisp._bindings.polynomials.expressions import (
    EQUALS,
    exact_expression,
    exponentials_as_powers,
    kernels_of,
    polynomial_expression,
    rational_expression,
    read_expressions,
    variable_kernels,
)
from lisp._bindings.polynomials.fractions import OPERATIONS
from lisp._bindings.polynomials.kernels import Kernel, kernel_of
from lisp._bindings.polynomials.options import RATIONALS, DomainOption, read_options
from lisp._bindings.polynomials.radicals import implied_relations
from lisp._core.data.errors import LispError, brief
from lisp._core.data.numbers import RATIONAL_TYPES
from lisp._core.data.values import LispObject, Pair, Symbol, cons, elements, make_list
from lisp._scheme.primitive import primitive

_PI = Symbol("pi")


class Polynomial(LispObject):
    """What `poly` gives: a Poly whose variables are kernels."""

    __slots__ = ("poly",)
    lisp_type = "a polynomial"

    def __init__(self, poly: Poly) -> None:
        self.poly = poly

    def __eq__(self, other: object) -> bool:
        return (
            type(other) is Polynomial
            and self.poly.domain.modulus == other.poly.domain.modulus
            and self.poly == other.poly
        )

    def __hash__(self) -> int:
        return hash(self.poly)

    def written(self) -> str:
        domain = self.poly.domain
        note = f" mod {domain.modulus}" if domain.modulus else ""
        if isinstance(domain, NumberField) and _has_named_root(domain):
            note = f" where {domain.minimal_polynomial} = 0"
        return f"#<poly {self.poly}{note}>"

    def operate(self, operator: str, operands: Sequence[Any]) -> Any:
        if any(isinstance(each, LispObject) and each.lisp_type == "a matrix" for each in operands):
            return NotImplemented
        for operand in operands:
            if type(operand) is not Polynomial:
                check_operand(operator, operand)
        with naming(operator):
            if operator == "expt":
                if operands[0] is not self or type(operands[1]) is not int or operands[1] < 0:
                    raise LispError("expt: a polynomial takes a natural power, got", operands[1])
                return Polynomial(self.poly ** operands[1])
            if len(operands) == 1 and operator in ("-", "/"):
                operands = [int(operator == "/"), self]
            if operator == "=":
                a, b = Operands(operator, operands).polys
                return not a - b
            if operator in OPERATIONS:
                return Polynomial(OPERATIONS[operator](*Operands(operator, operands).polys))
        return NotImplemented


class Operands(naming):
    """The arguments of a procedure as `polys`, and the way to `answer` in kind.

    Expressions must be polynomials in the kernels `main`; their other parts are parameters, and may
    divide. Without `main`, they must be polynomials in all their unknowns. Roots of numbers are
    parameters too, unless `in_field` asks for the number field that they generate.
    """

    def __init__(
        self,
        who: str,
        values: Sequence[Any],
        main: tuple[Kernel, ...] | None = None,
        option: DomainOption = RATIONALS,
        in_field: bool = False,
    ) -> None:
        super().__init__(who)
        self._main = main
        self.relations = Relations()
        objects = [value.poly for value in values if type(value) is Polynomial]
        self.as_objects = bool(objects)
        with self:
            if len(objects) == len(values) and not option.numbers:
                polys = objects
            else:
                polys = self._read(values, option, in_field or (self.as_objects and not main))
            domain = option.domain or _joint_domain(polys)
            self.polys = [each.with_domain(domain) for each in polys] if domain else polys
        for x in main or ():
            if any(x in _parameters(each.domain) for each in self.polys):
                raise LispError(f"{who}: {x} belongs to the coefficients of this polynomial")

    def _read(self, values: Sequence[Any], option: DomainOption, in_field: bool) -> list[Poly]:
        polys = [v.poly if type(v) is Polynomial and not option.numbers else None for v in values]
        domains = [each.domain for each in polys if each is not None] + [option.domain or ZZ]
        domain = next((each for each in domains if each not in (ZZ, QQ)), None)
        sources = [value for value, each in zip(values, polys) if each is None]
        if all(type(value) in RATIONAL_TYPES for value in sources) and not option.numbers:
            converted = [Poly.constant(value) for value in sources]
        else:
            expressions = [_left_minus_right(value) for value in sources]
            functions = read_expressions(expressions, exponentials_as_powers(self._main or ()))
            relations = implied_relations([*functions, *option.numbers])
            for source, function in zip(sources, functions):
                self._check_kernels(source, function)
            if isinstance(domain, NumberField):
                relations.pop(_parameters(domain)[0], None)
            if relations and domain and not isinstance(domain, RationalFunctions):
                raise LispError(f"{self.who}: {min(relations)} is not in the domain")
            self.relations = Relations(relations)
            functions = [self.relations.reduce(function) for function in functions]
            converted = self._convert(sources, functions, domain, in_field)
        remaining = iter(converted)
        return [next(remaining) if each is None else each for each in polys]

    def _check_kernels(self, source: Any, function: RationalFunction) -> None:
        for kernel in function.used_variables():
            if type(kernel.expression) is Symbol or kernel in (self._main or ()):
                continue
            if self._main is None:
                is_inside = bool(kernel.symbols - {_PI})
            else:
                is_inside = any(
                    not in_prelude("free-of?", kernel.expression, x.expression) for x in self._main
                )
            if is_inside:
                raise self._not_polynomial(source, "contains", kernel.expression)

    def _convert(
        self, sources: list[Any], functions: list[RationalFunction], domain: Any, in_field: bool
    ) -> list[Poly]:
        has_fractions = False
        for source, function in zip(sources, functions):
            below: set[Any] = set(function.denominator.used_variables())
            if self._main is None:
                misplaced = below - set(_parameters(domain))
            else:
                misplaced = below.intersection(self._main)
            if misplaced:
                raise self._not_polynomial(
                    source, "divides by", polynomial_expression(function.denominator)
                )
            has_fractions = has_fractions or bool(below)
        if in_field and self.relations:
            if has_fractions or not _are_numbers(self.relations):
                raise LispError(f"{self.who}: cannot mix roots and parameters in the coefficients")
            extension = SimpleExtension(self.relations, lambda t: kernel_of(rational_expression(t)))
            return [extension.embed(function) for function in functions]
        if not has_fractions:
            return [
                f.numerator if f.integer_denominator == 1 else f.numerator / f.integer_denominator
                for f in functions
            ]
        if not domain:
            used = {kernel for function in functions for kernel in function.used_variables()}
            domain = RationalFunctions(tuple(sorted(used - set(self._main or ()))))
        return [
            f.numerator.with_domain(domain) / f.denominator.with_domain(domain) for f in functions
        ]

    def _not_polynomial(self, source: Any, fault: str, part: Any) -> LispError:
        wanted = " in " + ", ".join(map(str, self._main)) if self._main else ""
        message = f"{self.who}: {brief(source)} is not a polynomial{wanted}: it {fault}"
        return LispError(message, in_prelude("present", part))

    def answer(self, poly: Poly) -> Any:
        if self.relations and not isinstance(poly.domain, NumberField):
            function = self.relations.reduce(as_function(poly))
            return self._as_object(function) if self.as_objects else present(function)
        return Polynomial(poly) if self.as_objects else in_prelude("present", as_expression(poly))

    def _as_object(self, function: RationalFunction) -> Polynomial:
        """Its roots join the coefficients if they can, so that later arithmetic knows them."""
        in_field = bool(function.integer_denominator) and _are_numbers(self.relations)
        values = [rational_expression(function)]
        return Operands(self.who, values, self._main, in_field=in_field).only_object()

    def only_object(self) -> Polynomial:
        """The one operand as an object, with the main variables first."""
        (poly,), main = self.polys, self._main or ()
        return Polynomial(poly.with_variables(dict.fromkeys(main + poly.used_variables())))

    def answers(self, polys: Sequence[Poly]) -> Any:
        return make_list([self.answer(poly) for poly in polys])

    def scalar(self, poly: Poly) -> Any:
        """Like `answer`, but a number is a number even among objects."""
        answer = self.answer(poly)
        if type(answer) is Polynomial and answer.poly.is_constant():
            value = answer.poly.constant_term()
            if type(value) in RATIONAL_TYPES:
                return value
        return answer


def _are_numbers(relations: Relations) -> bool:
    """Are these the roots of numbers, with no unknown under them?"""
    roots = {y: m for y, m, _ in relations.levels}
    return all(kernel in roots for m in roots.values() for kernel in m.used_variables())


def _left_minus_right(value: Any) -> Any:
    """An equation stands for the difference of its sides."""
    e = exact_expression(value)
    return in_prelude("sub", e.cdr.car, e.cdr.cdr.car) if type(e) is Pair and e.car is EQUALS else e


def _parameters(domain: Any) -> Sequence[Kernel]:
    """The unknowns inside the coefficients."""
    return domain_symbols(domain) if domain else ()


def _joint_domain(polys: Sequence[Poly]) -> Any:
    """The fractions of all the parameters, if some polynomial is over fractions of parameters."""
    fields = [each.domain for each in polys if isinstance(each.domain, RationalFunctions)]
    if not fields:
        return None
    return RationalFunctions(sorted({kernel for field in fields for kernel in _parameters(field)}))


def _has_named_root(field: Any) -> bool:
    """Is the generator a symbol, such as t, and not a number, such as sqrt 2?"""
    return type(field.variable.expression) is Symbol


def as_function(poly: Poly) -> RationalFunction:
    """A polynomial over the rationals or over rational functions, as one rational function."""
    if isinstance(poly.domain, RationalFunctions):
        below, above = poly.clear_denominators()
        return RationalFunction(above, below)
    return RationalFunction(poly)


def as_expression(poly: Poly) -> Any:
    if isinstance(poly.domain, RationalFunctions):
        return rational_expression(as_function(poly))
    if not isinstance(poly.domain, NumberField):
        return polynomial_expression(poly)
    e = polynomial_expression(poly.flatten())
    return e if _has_named_root(poly.domain) else in_prelude("expand-expression", e)


def shown_coefficient(c: Any, domain: Any) -> Any:
    if type(c) in RATIONAL_TYPES:
        return c
    return in_prelude("present", as_expression(Poly.constant(c, (), domain)))


def present(function: RationalFunction) -> Any:
    return in_prelude("present", rational_expression(function))


@primitive("poly")
def make_polynomial(e: Any, variables: Any = False, *options: Any) -> Any:
    """E as a polynomial object in VARIABLES, for fast arithmetic. Other unknowns follow them.

    (poly->expr (expt (poly '(+ x 1) '(x)) 2))  =>  (+ (expt x 2) (* 2 x) 1)
    """
    if type(variables) is DomainOption:
        variables, options = False, (variables, *options)
    main = None if variables is False else variable_kernels("poly", variables)
    option, _ = read_options("poly", options)
    if type(e) is Polynomial and isinstance(e.poly.domain, RationalFunctions):
        e = as_expression(e.poly)
    with Operands("poly", [e], main, option, in_field=True) as operands:
        return operands.only_object()


@primitive("poly?")
def is_polynomial(value: Any) -> Any:
    """Is VALUE a polynomial object?

    (poly? (poly 'x '(x)))  =>  #t
    """
    return type(value) is Polynomial


@primitive("poly->expr")
def polynomial_to_expression(p: Any) -> Any:
    """The polynomial object P as an expression.

    (poly->expr (poly '(* x (- x 6)) '(x) (modulus 5)))  =>  (+ (expt x 2) (* 4 x))
    """
    return in_prelude("present", polynomial_to_canonical(p))


@primitive("poly->canonical", public=False)
def polynomial_to_canonical(p: Any) -> Any:
    """The canonical expression of a polynomial object."""
    return as_expression(p.poly) if type(p) is Polynomial else in_prelude("canonical", p)


@primitive("poly-variables")
def polynomial_variables(p: Polynomial) -> Any:
    """The variables of the polynomial object P.

    (poly-variables (poly '(* a x) '(x y)))  =>  (x y a)
    """
    return make_list([in_prelude("present", kernel.expression) for kernel in kernels_of(p.poly)])


@primitive("poly-terms")
def polynomial_terms(p: Polynomial) -> Any:
    """The (coefficient exponent ...) of each term of the polynomial object P, highest first.

    (poly-terms (poly '(- (* 3 x y) 1) '(x y)))  =>  ((3 1 1) (-1 0 0))
    """
    terms, domain = p.poly.terms(), p.poly.domain
    return make_list([cons(shown_coefficient(c, domain), make_list(powers)) for powers, c in terms])


@primitive("poly-substitute", public=False)
def substitute(p: Polynomial, alist: Any) -> Any:
    """P with the symbols of ALIST replaced: a number, a polynomial or a canonical expression."""
    poly, values = p.poly, {kernel_of(entry.car): entry.cdr for entry in elements(alist)}
    hidden = [*_parameters(poly.domain)]
    hidden += [kernel for kernel in kernels_of(poly) if type(kernel.expression) is not Symbol]
    symbols = {kernel.expression for kernel in values if type(kernel.expression) is Symbol}
    if all(symbols.isdisjoint(kernel.symbols) for kernel in hidden):
        values = {kernel: value for kernel, value in values.items() if kernel in poly.variables}
        with naming("subst"):
            if all(type(value) in RATIONAL_TYPES for value in values.values()):
                result = poly.substitute(values)
                is_value = values.keys() >= set(poly.used_variables())
                return as_expression(result) if is_value else Polynomial(result)
            if all(map(_is_plain_polynomial, values.values())):
                _, *polys = Operands("subst", [p, *values.values()]).polys
                return Polynomial(poly.substitute(dict(zip(values, polys))))
    pairs = [cons(entry.car, polynomial_to_canonical(entry.cdr)) for entry in elements(alist)]
    return in_prelude("substitute-all", as_expression(poly), make_list(pairs))


def _is_plain_polynomial(value: Any) -> bool:
    if type(value) is Polynomial:
        return True
    (function,) = read_expressions([value])
    return bool(function.integer_denominator) and all(
        type(k.expression) is Symbol for k in function.variables
    )
