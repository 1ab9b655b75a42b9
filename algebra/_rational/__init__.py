"""Rational functions over Q, and the algorithms that treat them as polynomials in one variable."""
