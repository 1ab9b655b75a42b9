"""Euclid's algorithm for polynomials in one variable over a field.

Each remainder is made monic, which keeps rational coefficients far smaller.
Reference: von zur Gathen and Gerhard, Modern Computer Algebra, sections 3.2 and 6.11.

>>> x = Poly.variable("x")
>>> print(*half_extended_gcd(x + 1, x**2 + 1), sep=", ")
1, -1/2*x + 1/2
"""

from algebra._poly.poly import Poly


def euclidean_gcd(a: Poly, b: Poly) -> Poly:
    while b:
        b = b.monic()
        a, b = b, a % b
    return a.monic()


def half_extended_gcd(a: Poly, b: Poly) -> tuple[Poly, Poly]:
    """The monic gcd g, and the s of least degree with s a = g modulo b."""
    s, next_s = a**0, a * 0
    while b:
        scale = b.leading_coefficient()
        b, next_s = b.monic(), next_s / scale
        quotient, remainder = divmod(a, b)
        a, b, s, next_s = b, remainder, next_s, s - quotient * next_s
    return (a.monic(), s / a.leading_coefficient()) if a else (a, a)
