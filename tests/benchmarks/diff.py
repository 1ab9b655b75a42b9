"""`diff` beside SymPy's, on expressions the size of a textbook's antiderivatives.

Both run in this process, and are timed by the processor's clock. SymPy's cache is cleared before
each call and its input is built beforehand; calculisp keeps no result between calls, and its time
includes checking the input and presenting the result.

An optional argument names a tab-separated table with columns `antiderivative` and `variable`.
"""

import csv
import random
import statistics
import sys
import time
from itertools import count, islice

import sympy
from sympy.core.cache import clear_cache

from lisp._core.data.errors import LispError
from lisp._core.data.values import Symbol
from lisp._core.runtime.calls import call
from lisp._host.system import System
from tests import oracle
from tests.random_expressions import random_expression

COUNT, REPEATS = 200, 3


def antiderivative_like(rng):
    """A sum of one to four terms, some 20 leaves at the median."""
    terms = [
        f"(* {rng.randint(1, 9)}/{rng.randint(2, 9)} {random_expression(rng, rng.randint(3, 11))})"
        for _ in range(rng.randint(1, 4))
    ]
    return f"(+ {' '.join(terms)})"


def seconds(function, *arguments, before=lambda: None):
    times = []
    for _ in range(REPEATS):
        before()
        start = time.process_time()
        function(*arguments)
        times.append(time.process_time() - start)
    return min(times)


def generated():
    rng = random.Random(1)
    return ((antiderivative_like(rng), "x") for _ in count())


def tabulated(path):
    with open(path, encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    return ((row["antiderivative"], row["variable"]) for row in rows[:: len(rows) // COUNT or 1])


def measure(machine, problems):
    diff = machine.run_text("diff", "<benchmark>")
    for text, x in problems:
        try:
            ours = seconds(call, diff, machine.run_text(f"'{text}", "<benchmark>"), Symbol(x))
        except LispError:  # such as a division by zero
            continue
        e = oracle.to_sympy(text, real=False)
        theirs = seconds(sympy.diff, e, sympy.Symbol(x), before=clear_cache)
        yield oracle.size(text), ours, theirs, theirs / ours


def main():
    problems, target = (tabulated(sys.argv[1]), 20) if sys.argv[1:] else (generated(), 30)
    machine = System()
    with machine.active():
        rows = list(islice(measure(machine, problems), COUNT))
    size = statistics.median(row[0] for row in rows)
    report([row[1:] for row in rows], f"expressions, median size {size:.0f} leaves", target)


def report(rows, what, target):
    """Each row has our time, SymPy's, and their ratio."""
    ours, theirs, ratio = (statistics.median(column) for column in zip(*rows))
    print(f"{len(rows)} {what}")
    print(f"median time: calculisp {ours * 1000:.2f} ms, SymPy {theirs * 1000:.2f} ms")
    print(f"median ratio: {ratio:.1f} times as fast as SymPy (the target is {target})")


if __name__ == "__main__":
    main()
