"""Rational functions over Q, and the algorithms that treat them as polynomials in one variable."""

from algebra._rational.function import RationalFunction

__all__ = ["RationalFunction"]
