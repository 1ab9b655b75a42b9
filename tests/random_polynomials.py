"""Random and classical polynomials for the tests and benchmarks of `algebra`, and SymPy's view."""

import sympy
from hypothesis import strategies

from algebra import QQ, ZZ, Poly, resultant


def polys(variables="xyz", degree=3, terms=5, size=20, domain=ZZ):
    """A Hypothesis strategy for nonzero polynomials."""
    exponents = strategies.tuples(*[strategies.integers(0, degree)] * len(variables))
    numbers = strategies.integers(-size, size)
    if domain is QQ:
        numbers = strategies.fractions(-size, size, max_denominator=6)
    tables = strategies.dictionaries(exponents, numbers, min_size=1, max_size=terms)
    return tables.map(lambda table: Poly(table, variables, domain)).filter(bool)


def random_poly(rng, variables, degree, terms, bits=8, domain=ZZ):
    table = {
        tuple(rng.randint(0, degree) for _ in variables): rng.randint(-(2**bits), 2**bits)
        for _ in range(terms)
    }
    return Poly(table, variables, domain) + 1


def swinnerton_dyer(count, name="x"):
    """The minimal polynomial of the sum of the first primes' square roots."""
    x, root = Poly.generators([name, "root"])
    poly = x
    for prime in sympy.primerange(sympy.prime(count) + 1):
        poly = resultant(poly.substitute({name: x + root}), root**2 - int(prime), "root")
    return poly.with_variables([name])


def to_sympy(poly):
    """The same polynomial in one of SymPy's sparse rings."""
    modulus = poly.domain.modulus
    domain = sympy.GF(modulus) if modulus else sympy.QQ if poly.domain is QQ else sympy.ZZ
    ring = sympy.ring(list(poly.variables), domain)[0]
    if poly.domain is QQ:
        return ring({e: domain(int(c.numerator), int(c.denominator)) for e, c in poly.terms()})
    return ring({exponents: domain(c) for exponents, c in poly.terms()})
