"""Groebner bases in grevlex, beside SymPy's. The target is a third of its time.

Run as `python -m tests.benchmarks.groebner`.
"""

import math
import time

import sympy
from sympy.polys.groebnertools import groebner as sympy_groebner

from algebra import Poly, groebner


def katsura(u):
    """Katsura-n has n + 1 unknowns."""
    n = len(u) - 1
    span = range(-n, n + 1)
    quadrics = [
        sum(u[abs(i)] * u[abs(m - i)] for i in span if abs(m - i) <= n) - u[m] for m in range(n)
    ]
    return [sum(u[abs(i)] for i in span) - 1, *quadrics]


def cyclic(x):
    n = len(x)
    sums = [sum(math.prod((x + x)[i : i + k]) for i in range(n)) for k in range(1, n)]
    return [*sums, math.prod(x) - 1]


def timed(function, *arguments):
    start = time.process_time()
    return function(*arguments), time.process_time() - start


def main():
    for name, system, count in [("katsura-6", katsura, 7), ("cyclic-5", cyclic, 5)]:
        names = [f"x{i}" for i in range(count)]
        ring, *unknowns = sympy.ring(names, sympy.QQ, "grevlex")
        expected, theirs = timed(sympy_groebner, system(unknowns), ring)
        found, ours = timed(groebner, system(Poly.generators(names)), names, "grevlex")
        if [ring.from_dict(dict(p.terms())).monic() for p in found] != expected:
            raise SystemExit(f"{name}: the bases differ")
        print(f"{name:10} sympy {theirs:7.3f} s  ours {ours:7.3f} s  ratio {ours / theirs:.3f}")


if __name__ == "__main__":
    main()
