"""`(integrate e x a b)` beside SymPy's, on integrals of a first course and some harder ones.

Both run in this process, and are timed by the processor's clock. SymPy's cache is cleared before
each call and its input is built beforehand; calculisp's time includes checking the input, the check
by quadrature, and presenting the result.
"""

import sympy
from sympy.core.cache import clear_cache

from lisp._core.data.printer import write_text
from lisp._core.runtime.calls import call
from lisp._host.system import System
from tests import oracle
from tests.benchmarks.diff import report, seconds

INTEGRALS = """
3x^2 - 2x + 5 @ -1, 2; sqrt(x) + 1/x @ 1, 4; x (x^2 + 1)^3 @ 0, 1; sin(x)^2 @ 0, pi
x exp(2x) @ 0, 1; x^2 log(x) @ 1, 2; x cos(x) @ 0, pi/2; atan(x) @ 0, 1; exp(x) sin(x) @ 0, pi
1/(x^2 - 4) @ 3, 5; (x + 1)/(x^2 + 4) @ 0, 2; sqrt(9 - x^2) @ 0, 3; x/sqrt(x + 1) @ 0, 3
sin(x)^3 cos(x)^2 @ 0, pi/2; 1/(5 + 3cos(x)) @ 0, 2pi; abs(x^2 - 1) @ 0, 2; tan(x) @ 0, pi/4
1/(x^2 + 2x + 5) @ -inf, inf; x^2 exp(-3x) @ 0, inf; log(x)^2 @ 0, 1; 1/sqrt(4 - x^2) @ 0, 2
1/(x - 1)^2 @ 0, 3; 1/(x log(x)^2) @ 2, inf; exp(-x) cos(2x) @ 0, inf; 1/(x^4 + 1) @ 0, inf
x^2 exp(-x^2) @ -inf, inf; sin(3x)/x @ 0, inf; x^(1/3) exp(-x) @ 0, inf
cos(x)/(x^2 + 4) @ -inf, inf; log(1 + x)/x @ 0, 1
"""


def main():
    machine, rows = System(), []
    infinities = {"inf": sympy.oo, "-inf": -sympy.oo}
    with machine.active():
        integrate, x = (machine.run_text(text, "<benchmark>") for text in ("integrate", "'x"))
        for problem in INTEGRALS.strip().replace("\n", ";").split(";"):
            texts = [part.strip() for part in problem.replace("@", ",").split(",")]
            e, a, b = (machine.run_text(f'(parse "{text}")', "<benchmark>") for text in texts)
            f, low, high = (
                infinities.get(text) or oracle.to_sympy(write_text(parsed), real=False)
                for text, parsed in zip(texts, (e, a, b))
            )
            theirs = seconds(sympy.integrate, f, (sympy.Symbol("x"), low, high), before=clear_cache)
            ours = seconds(call, integrate, e, x, a, b)
            rows.append((ours, theirs, theirs / ours))
    report(rows, "definite integrals", 10)


if __name__ == "__main__":
    main()
