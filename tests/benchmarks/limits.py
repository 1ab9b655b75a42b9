"""`limit` beside SymPy's, on limits of a first course and some harder ones.

Both run in this process, and are timed by the processor's clock. SymPy's cache is cleared before
each call and its input is built beforehand; calculisp's time includes checking the input and
presenting the result. An argument may name a table of other limits: a file of tab-separated columns
headed variable, expression, point and side. Rows on which SymPy raises an error are left out.
"""

import csv
import sys

import sympy
from sympy.core.cache import clear_cache

from lisp._core.data.printer import write_text
from lisp._core.runtime.calls import call
from lisp._host.system import System
from tests import oracle
from tests.benchmarks.diff import report, seconds

LIMITS = """
x^3 - 2x @ 2; (x^3 - 8)/(x^2 - 4) @ 2; (sqrt(x + 9) - 3)/x @ 0; (1/x - 1/5)/(x - 5) @ 5
(5x^3 - x)/(2x^3 + 7) @ inf; sqrt(x^2 + 3x) - x @ inf; (x^(1/3) - 2)/(x - 8) @ 8; 1/(x - 3)^2 @ 3
sin(5x)/tan(2x) @ 0; (1 - cos(3x))/x^2 @ 0; (tan(x) - x)/x^3 @ 0; x^2 cos(1/x) @ 0
1/x^2 - 1/sin(x)^2 @ 0; (1 - x) tan(pi x/2) @ 1; (asin(x) - atan(x))/x^3 @ 0; cos(x)^(1/x^2) @ 0
(exp(x) - 1 - x)/x^2 @ 0; x^3/exp(x) @ inf; log(x)^2/sqrt(x) @ inf; (1 + 3/x)^(2x) @ inf
(2^x - 3^x)/x @ 0; x^(1/x) @ inf; (x^x - x)/(1 - x + log(x)) @ 1; (2^x + 7^x)^(1/x) @ inf
x - log(cosh(x)) @ inf; exp(x)(exp(2/x + exp(-x)) - exp(2/x)) @ inf; abs(x - 2)/(x^2 + 1) @ 2
x exp(x^2)(1 - erf(x)) @ inf; gamma(x + 1/2)/(sqrt(x) gamma(x)) @ inf; Si(2x)/x @ 0
"""


def problems(machine):
    if len(sys.argv) > 1:
        with open(sys.argv[1], encoding="utf-8") as file:
            for row in csv.DictReader(file, delimiter="\t"):
                yield row["expression"], row["variable"], row["point"], row["side"]
        return
    for problem in LIMITS.strip().replace("\n", ";").split(";"):
        e, point = problem.split("@")
        parsed = machine.run_text(f'(parse "{e}")', "<benchmark>")
        yield write_text(parsed), "x", point.strip(), "both"


def sympy_seconds(e, x, point, side):
    infinities = {"inf": sympy.oo, "(- inf)": -sympy.oo}
    at = infinities[point] if point in infinities else oracle.to_sympy(point, real=False)
    direction = side if side != "both" else "+" if at.is_infinite else "+-"
    arguments = oracle.to_sympy(e, real=False), sympy.Symbol(x), at, direction
    return seconds(sympy.limit, *arguments, before=clear_cache)


def main():
    machine, rows = System(), []
    with machine.active():
        limit = machine.run_text("limit", "<benchmark>")
        for e, x, point, side in problems(machine):
            try:
                theirs = sympy_seconds(e, x, point, side)
            except (ValueError, NotImplementedError, KeyError):
                continue
            texts = [e, x, point] + [side] * (side != "both")
            ours = seconds(call, limit, *(machine.run_text(f"'{t}", "<benchmark>") for t in texts))
            rows.append((ours, theirs, theirs / ours))
    report(rows, "limits", 5)


if __name__ == "__main__":
    main()
