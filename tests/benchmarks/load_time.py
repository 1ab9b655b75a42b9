"""How the time to load a program grows with its length. Linear growth gives a ratio near 10."""

import time

from lisp._core.runtime.tuning import collect_rarely
from lisp._front.shell.buffer import INCOMPLETE, FormBuffer
from lisp._host.system import System


def definitions(count):
    return "".join(f"(define (f{k} x)\n  (if (< x {k}) (+ x 1) (list x)))\n" for k in range(count))


SHAPES = {
    "definitions": (500, definitions),
    "definitions in one body": (300, lambda n: f"(let ()\n{definitions(n)} 0)"),
    "quoted rows": (5000, lambda n: "'(" + '(1 2.5 "a" b)\n' * n + ")"),
    "calls on one line": (1000, lambda n: "(+ 1 2) " * n),
    "operands of one call": (2000, lambda n: "(list " + "(- 1)\n" * n + ")"),
    "lines of one string": (20_000, lambda n: '"' + 'a \\"line\\"\n' * n + '"'),
}


def load(text):
    machine = System()
    with machine.active():
        machine.run_text(text, "<benchmark>")


def read_by_lines(text):
    buffer = FormBuffer("<test>")
    for line in text.splitlines(keepends=True):
        buffer.feed(line)
        while buffer.next_form() is not INCOMPLETE:
            pass


def seconds(action, text):
    start = time.process_time()
    action(text)
    return time.process_time() - start


def best_of_three(action, text):
    return min(seconds(action, text) for _ in range(3))


def main():
    collect_rarely()  # as the command does
    load(definitions(1))
    for name, (count, program) in SHAPES.items():
        for action in (load, read_by_lines):
            short, long = (best_of_three(action, program(n)) for n in (count, 10 * count))
            label = f"{10 * count} {name}, {action.__name__}"
            print(f"{label:48} {long:6.2f} s   {long / short:5.1f} times a tenth of it")


if __name__ == "__main__":
    main()
