"""Groebner bases: Buchberger's algorithm, and a change of order by linear algebra."""
