"""The options of the polynomial procedures: a domain, and the name of a method."""

from collections.abc import Sequence
from typing import Any

from algebra import IntegersMod, NumberField, RationalFunction
from lisp._bindings.polynomials import naming
from lisp._bindings.polynomials.expressions import (
    exact_expression,
    read_expressions,
    variable_kernel,
)
from lisp._bindings.polynomials.kernels import Kernel
from lisp._bindings.polynomials.radicals import implied_relations
from lisp._core.data.errors import LispError, wrong_type
from lisp._core.data.values import LispObject, Symbol, elements, proper_items
from lisp._scheme.primitive import primitive


class DomainOption(LispObject):
    """A domain of `algebra`, or algebraic numbers that are to join the coefficients."""

    lisp_type = "a coefficient domain"

    def __init__(self, text: str, domain: Any, numbers: Sequence[RationalFunction] = ()) -> None:
        self.text, self.domain, self.numbers = text, domain, numbers

    def written(self) -> str:
        return f"#<{self.text}>"


RATIONALS = DomainOption("rationals", None)


@primitive("modulus")
def modulus(p: int, k: int = 1) -> Any:
    """The option that puts coefficients in the integers modulo the prime P, or modulo P^K.

    (factor '(+ (expt x 2) 1) (modulus 5))  =>  (* (+ x 2) (+ x 3))
    """
    with naming("modulus"):
        return DomainOption(f"modulus {p}" + (f"^{k}" if k > 1 else ""), IntegersMod(p, k))


@primitive("extension")
def extension(e: Any, t: Any = False) -> Any:
    """The option that adjoins a root T of the irreducible polynomial E; without T, the number E.

    (factor '(- (expt x 2) 2) (extension '(- (expt t 2) 2) 't))  =>  (* (- x t) (+ t x))
    """
    with naming("extension"):
        (function,) = read_expressions([exact_expression(e)])
        if t is False:
            if not _is_algebraic(function):
                raise LispError("extension: expected an algebraic number, or E and T, got", e)
            return DomainOption(f"extension {function}", None, [function])
        root = variable_kernel("extension", t)
        if not function.integer_denominator or function.used_variables() != (root,):
            raise wrong_type("extension", f"a polynomial in {root} with rational coefficients", e)
        field = NumberField(function.numerator.with_variables((root,)))
        return DomainOption(f"extension {function} = 0", field)


def _is_algebraic(function: RationalFunction) -> bool:
    """Is this made of rational numbers and roots alone?"""
    relations = implied_relations([function])
    used: set[Kernel] = {k for f in (function, *relations.values()) for k in f.used_variables()}
    return used <= relations.keys()


def read_options(
    who: str, options: Sequence[Any], methods: Sequence[str] = ()
) -> tuple[DomainOption, str | None]:
    """The domain and the method, each given at most once, in either order."""
    domain, method = RATIONALS, None
    for option in options:
        option = _unquoted(option)
        if type(option) is DomainOption:
            if domain is not RATIONALS:
                raise LispError(f"{who}: expected one domain, got a second:", option)
            domain = option
        elif type(option) is Symbol and option.name in methods:
            if method:
                raise LispError(f"{who}: expected one method, got a second:", option)
            method = option.name
        else:
            known = ", ".join(["(modulus p)", "(extension polynomial t)", *methods])
            raise wrong_type(who, f"one of the options {known}", option)
    return domain, method


def _unquoted(option: Any) -> Any:
    """'(modulus 5) means what (modulus 5) does."""
    match proper_items(option):
        case [Symbol(name="modulus"), int(), int()] | [Symbol(name="modulus"), int()]:
            return modulus(*elements(option.cdr))
        case [Symbol(name="extension"), _, Symbol()] | [Symbol(name="extension"), _]:
            return extension(*elements(option.cdr))
    return option
