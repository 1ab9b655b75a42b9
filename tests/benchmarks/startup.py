"""From the command line to a first derivative, beside SymPy: the median of eleven runs each."""

import os
import subprocess
import sys
import time
from statistics import median
from tempfile import TemporaryDirectory

DERIVATIVE = ["-m", "lisp", "-e", "(diff '(* x (sin x)) 'x)"]
INTEGRAL = ["-m", "lisp", "-e", "(integrate '(* x (sin x)) 'x)"]
SYMPY = ["-c", "import sympy; x = sympy.Symbol('x'); print(sympy.diff(x * sympy.sin(x), x))"]


def seconds(arguments, cache):
    env = {**os.environ, "CALCULISP_CACHE": cache}
    env.pop("PYTHONDONTWRITEBYTECODE", None)
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], env=env, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main():
    with TemporaryDirectory() as cache, TemporaryDirectory() as other:
        cold, cold_integral = seconds(DERIVATIVE, cache), seconds(INTEGRAL, other)
        runs = [(seconds(DERIVATIVE, cache), seconds(SYMPY, cache)) for _ in range(11)]
        warm_integral = median(seconds(INTEGRAL, other) for _ in range(5))
    warm, sympy = map(median, zip(*runs))
    print(f"first derivative: {warm * 1e3:.0f} ms warm, {cold * 1e3:.0f} ms with an empty cache")
    print(f"first integral: {warm_integral * 1e3:.0f} ms warm, {cold_integral * 1e3:.0f} ms cold")
    print(f"SymPy's first derivative: {sympy * 1e3:.0f} ms; ratio {warm / sympy:.2f}")


if __name__ == "__main__":
    main()
