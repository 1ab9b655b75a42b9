"""`solve-ode` beside SymPy's `dsolve`, on the problems of the solver's tests.

Both run in this process and are timed by the processor's clock, after one warming run of
calculisp that loads its methods. SymPy's cache is cleared before each call, and a call that takes
more than LIMIT seconds counts as unsolved, in that time. Our answers are checked numerically;
SymPy's are taken on trust. Needs a Unix.

An argument names a table to use instead, with prefix expressions in its column `equation`; a
second one, N, takes every Nth row.
"""

import csv
import signal
import sys
from pathlib import Path

import sympy
from sympy.core.cache import clear_cache

from tests import oracle
from tests.benchmarks import integrate
from tests.conftest import Lisp
from tests.prelude.ode.problems import PROBLEMS, gap, is_general_solution, order_of

LIMIT = integrate.LIMIT = 2


def equations(lisp, table=None, step=1):
    if table is None:
        return [lisp(f'(parse "{problem}")') for problem in PROBLEMS]
    rows = csv.DictReader(Path(table).read_text("utf-8").splitlines(), delimiter="\t")
    return [row["equation"] for row in rows][:: int(step)]


def for_sympy(equation):
    x = sympy.Symbol("x")
    y = sympy.Function("y")(x)
    jet = {sympy.Symbol("y" + "'" * k): y.diff(x, k) for k in range(order_of(equation) + 1)}
    return oracle.to_sympy(gap(equation), real=False).xreplace(jet), y


def main():
    signal.signal(signal.SIGVTALRM, integrate.interrupt)
    lisp, rows = Lisp(), []
    sympy.dsolve(*for_sympy("(- y' (* x y))"))
    for equation in equations(lisp, *sys.argv[1:]):
        form = f"(solve-ode '{equation} 'y 'x)"
        lisp(form)
        ours, our_time = integrate.timed(lisp, form)
        arguments = for_sympy(equation)
        clear_cache()
        theirs, their_time = integrate.timed(sympy.dsolve, *arguments)
        right = bool(ours) and is_general_solution(ours, equation)
        rows.append((right, theirs is not None, our_time, their_time))
    integrate.report(rows)


if __name__ == "__main__":
    main()
