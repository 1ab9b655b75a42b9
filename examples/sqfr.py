"""An extension: (load "examples/sqfr.py") adds the command `sqfr` to a running calculisp."""

from algebra import Poly, square_free
from lisp import primitive


@primitive("sqfr")
def sqfr(p: Poly) -> list[list[Poly | int]]:
    """The square-free factors of P, each with its multiplicity."""
    _, factors = square_free(p)
    return [[factor, multiplicity] for factor, multiplicity in factors]
