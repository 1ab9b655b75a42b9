"""`integrate` beside SymPy's, on the problems of the integrator's tests.

Both run in this process and are timed by the processor's clock, after one warming run of
calculisp that loads its methods. SymPy's cache is cleared before each call, and a call that takes
more than LIMIT seconds counts as unsolved. Our answers are checked numerically;
SymPy's are taken on trust. Needs a Unix.

An optional argument names another installed `calculisp` command, such as an earlier release's, to
take SymPy's place. A second names a tab-separated table with columns `integrand` and `variable`.
Each command then integrates every problem once, in one process that times itself, after a run
that fills its cache. The two take turns, so that a change in the machine's speed reaches both.
Answers are counted, and not checked.
"""

import csv
import os
import shlex
import signal
import statistics
import subprocess
import sys
import time
from contextlib import ExitStack
from itertools import pairwise

import sympy
from sympy.core.cache import clear_cache

from tests import oracle
from tests.conftest import Lisp
from tests.prelude.integrate.problems import PROBLEMS

LIMIT = 5
PROBLEMS_IN_A_TURN = 10


class Late(BaseException):
    pass


def interrupt(*_):
    raise Late


def timed(function, *arguments):
    """The value, or None if it fails or is late, and the seconds taken."""
    signal.setitimer(signal.ITIMER_VIRTUAL, LIMIT)
    start = time.process_time()
    try:
        value = function(*arguments)
    except (Late, Exception):
        value = None
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return value, time.process_time() - start


def start(command, environment):
    pipe = subprocess.PIPE
    return subprocess.Popen(
        command, env=environment, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, text=True
    )


def ask(process, integrand, x):
    """The processor time that the process has used so far, and whether it has an answer."""
    process.stdin.write(
        f"(let ((answer (guard (_ (#t '(integral))) (integrate {integrand} '{x}))))"
        " (write (list (runtime) answer)) (newline) (flush-output-port))\n"
    )
    process.stdin.flush()
    seconds, answer = process.stdout.readline().removeprefix("(").split(" ", 1)
    return float(seconds), "(integral" not in answer


def in_turns(commands, problems):
    """For each command with its environment, the seconds for each problem and if it is answered."""
    with ExitStack() as stack:
        processes = [stack.enter_context(start(*command)) for command in commands]
        results = {process: [ask(process, 0, "x")] for process in processes}
        for first in range(0, len(problems), PROBLEMS_IN_A_TURN):
            for process, found in results.items():
                turn = problems[first : first + PROBLEMS_IN_A_TURN]
                found += [ask(process, *problem) for problem in turn]
    return [[(b[0] - a[0], b[1]) for a, b in pairwise(found)] for found in results.values()]


def beside_command(command, table=None):
    problems = [(f'"{problem}"', "x") for problem in PROBLEMS]
    if table:
        with open(table, newline="") as file:
            rows = csv.DictReader(file, delimiter="\t")
            problems = [("'" + row["integrand"], row["variable"]) for row in rows]
    foreign = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    commands = [([sys.executable, "-m", "lisp"], None), (shlex.split(command), foreign)]
    in_turns(commands, problems)
    figures = []
    for name, results in zip(("this checkout", command), in_turns(commands, problems)):
        seconds, answered = [result[0] for result in results], sum(result[1] for result in results)
        median, total = statistics.median(seconds), sum(seconds)
        figures.append((median, total))
        print(f"{name}: {answered} answered, median {median * 1000:.1f} ms, total {total:.1f} s")
    median, total = (ours / theirs for ours, theirs in zip(*figures))
    print(f"{len(problems)} problems: {median:.2f} of its median time, {total:.2f} of its total")


def beside_sympy():
    signal.signal(signal.SIGVTALRM, interrupt)
    lisp, x, rows = Lisp(), sympy.Symbol("x"), []
    for problem in PROBLEMS:
        integrand = lisp(f'(parse "{problem}")')
        form = f"(integrate '{integrand} 'x)"
        lisp(form)
        ours, our_time = timed(lisp, form)
        clear_cache()
        theirs, their_time = timed(sympy.integrate, oracle.to_sympy(integrand, real=False), x)
        right = bool(ours) and "(integral" not in ours and oracle.is_antiderivative(ours, integrand)
        answered = theirs is not None and not theirs.has(sympy.Integral)
        rows.append((right, answered, our_time, their_time))
    report(rows)


def report(rows):
    """Each row says whether we were right, whether SymPy answered, and the two times."""
    right, answered, ours, theirs = zip(*rows)
    ratio = statistics.median(b / a for ok, done, a, b in rows if ok and done)
    print(f"{len(rows)} problems: calculisp {sum(right)} right, SymPy {sum(answered)} answered")
    print(
        f"median time: calculisp {statistics.median(ours) * 1000:.0f} ms,"
        f" SymPy {statistics.median(theirs) * 1000:.0f} ms"
    )
    print(f"where both succeed, calculisp is {ratio:.1f} times as fast at the median")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        beside_command(*sys.argv[1:])
    else:
        beside_sympy()
