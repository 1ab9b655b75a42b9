"""Exact polynomial algebra: arithmetic, gcds, resultants and factoring over several domains.

>>> from algebra import Poly, factor
>>> x, y = Poly.generators("xy")
>>> [str(f) for f, _ in factor(x**3 - y**3)[1]]
['x - y', 'x^2 + x*y + y^2']
"""

from algebra._domains.basic import QQ, ZZ, Domain, IntegersMod
from algebra._domains.extensions import AlgebraicNumber
from algebra._domains.number_field import NumberField
from algebra._domains.parameters import RationalFunctions
from algebra._errors import AlgebraError, DivisionError, DomainError, TooLargeError
from algebra._factor.factor import factor
from algebra._factor.square_free import square_free
from algebra._gcd.division import divide, extended_gcd, remainder_sequence
from algebra._gcd.gcd import cofactors, content, gcd, lcm, primitive_part
from algebra._gcd.resultant import discriminant, resultant
from algebra._gcd.sequences import pseudo_divide, pseudo_remainder
from algebra._groebner.basis import groebner, normal_form
from algebra._integers import factor_integer, is_prime
from algebra._lifting.univariate import hensel_lift
from algebra._linear.matrix import Matrix
from algebra._poly.poly import Poly, unify
from algebra._rational.function import RationalFunction

__all__ = [
    "QQ",
    "ZZ",
    "AlgebraError",
    "AlgebraicNumber",
    "DivisionError",
    "Domain",
    "DomainError",
    "IntegersMod",
    "Matrix",
    "NumberField",
    "Poly",
    "RationalFunction",
    "RationalFunctions",
    "TooLargeError",
    "cofactors",
    "content",
    "discriminant",
    "divide",
    "extended_gcd",
    "factor",
    "factor_integer",
    "gcd",
    "groebner",
    "hensel_lift",
    "is_prime",
    "lcm",
    "normal_form",
    "primitive_part",
    "pseudo_divide",
    "pseudo_remainder",
    "remainder_sequence",
    "resultant",
    "square_free",
    "unify",
]
