"""What the modes of the command share: running forms, and showing values and errors."""

import sys
from collections.abc import Callable
from typing import Any

from lisp._loader.machine import Machine
from lisp._runtime.ports import current_output
from lisp._runtime.state import running
from lisp._runtime.values import Position, Values
from lisp._syntax.buffer import INCOMPLETE, FormBuffer
from lisp._syntax.printer import write_text

STDIN = "<stdin>"


class Session:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.has_failed = False

    def attempt(self, work: Callable[[], Any]) -> bool:
        """Do some work, and report its error if it has one."""
        try:
            work()
        except BrokenPipeError:
            raise
        except Exception as exception:
            self.report(exception)
            return False
        finally:
            running.get().handlers = None
        return True

    def report(self, exception: Exception) -> None:
        from lisp._shell.report import explained, report

        self.has_failed = True
        text = report(self.machine, explained(self.machine, exception))
        if sys.stdout.isatty():
            self.fresh_line()
        sys.stdout.flush()
        print(text, file=sys.stderr, flush=True)

    def fresh_line(self) -> None:
        if not (port := current_output()).at_line_start:
            port.write("\n")

    def show(self, result: Any) -> None:
        for value in result.items if type(result) is Values else [result]:
            if value is not None:
                text = write_text(value)
                self.fresh_line()
                current_output().write(text + "\n")

    def evaluate(self, form: Any, position: Position) -> None:
        self.show(self.machine.evaluate(form, self.machine.user, position))

    def run_piped(self) -> None:
        """Run each form of standard input as soon as it is complete."""
        buffer, lines = FormBuffer(STDIN), self.machine.sources.setdefault(STDIN, [])
        is_waiting = False

        def run_next() -> None:
            nonlocal is_waiting
            form = buffer.next_form()
            is_waiting = form is INCOMPLETE
            if not is_waiting:
                self.evaluate(form, buffer.position)

        while line := sys.stdin.readline():
            lines.append(line)
            buffer.feed(line)
            is_waiting = False
            while not is_waiting:
                self.attempt(run_next)
                sys.stdout.flush()
        self.attempt(buffer.finish)
