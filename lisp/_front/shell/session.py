"""What the modes of the command share: running forms, and showing values and errors."""

import sys
from collections.abc import Callable
from typing import Any

from lisp._core.data.errors import LispError
from lisp._core.data.printer import write_text
from lisp._core.data.values import Values
from lisp._core.runtime.handlers import ReturnToTopLevel, translated
from lisp._core.runtime.state import State, running
from lisp._front.shell.buffer import INCOMPLETE, FormBuffer
from lisp._host.memory import keep_reserve, reserve
from lisp._host.system import System
from lisp._scheme.port_types import current_output

_STDIN = "<stdin>"


class Session:
    """`machine.store[Session]` is the session that runs the machine, if there is one."""

    def __init__(self, machine: System) -> None:
        self.machine = machine
        self.has_failed = False
        self.debugs_errors = False
        self.debugger: Any = None  # made when first asked for
        self.failed_calls: list[Any] = []  # the stack at the last uncaught error
        self.notation = "prefix"
        machine.store[Session] = self

    def attempt(self, work: Callable[[], Any]) -> bool:
        """Do some work. If it fails, report that and give False."""
        try:
            self._traced(work)
        except ReturnToTopLevel:
            return False
        except BrokenPipeError:
            raise
        except Exception as exception:
            self.report(exception)
        else:
            return True
        if self.debugs_errors and self.failed_calls:
            self.open_debugger().open_after(self.failed_calls)
        return False

    def _traced(self, work: Callable[[], Any]) -> None:
        running.set(State(self.machine))  # an interrupt may have left the last one in any state
        keep_reserve()
        try:
            if self.debugger:
                self.debugger.tracer.resume("cont", None)
                self.debugger.tracer.install(None)
            work()
        finally:
            if self.debugger:
                self.debugger.tracer.remove()

    def open_debugger(self) -> Any:
        from lisp._front.debugger.debugger import Debugger

        self.debugger = self.debugger or Debugger()
        return self.debugger

    def report(self, exception: Exception) -> None:
        reserve.clear()  # in case memory has run out
        try:
            self._report(translated(exception))
        except (MemoryError, SystemError, ImportError) as failure:
            exception.__traceback__ = failure.__traceback__ = None
            self._report(translated(MemoryError()))

    def _report(self, error: LispError) -> None:
        from lisp._front.debugger.stack import stack_at_error
        from lisp._host.report import explained, report

        error = explained(self.machine, error)
        self.has_failed, self.failed_calls = True, stack_at_error(error)
        self.complain(report(self.machine, error))
        error.__traceback__ = None

    def complain(self, text: str) -> None:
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
                text = self.text_of(value)
                self.fresh_line()
                current_output().write(text + "\n")

    def text_of(self, value: Any, limit: int | None = None) -> str:
        if self.notation != "prefix":
            from lisp._front.shell.notation import in_notation

            if (text := in_notation(value, self.notation)) is not None:
                return text
        return write_text(value, limit)

    def run_buffered(self, buffer: FormBuffer) -> None:
        """Run the complete forms in `buffer`, showing the value or the error of each."""
        is_waiting = False

        def run_next() -> None:
            nonlocal is_waiting
            form = buffer.next_form()
            is_waiting = form is INCOMPLETE
            if not is_waiting:
                self.show(self.machine.evaluate(form, self.machine.user, buffer.position))

        while not is_waiting:
            self.attempt(run_next)
            sys.stdout.flush()

    def hint_at(self, entry: str) -> bool:
        """If the entry is no Lisp but `help`, say, or bare infix, say what to type instead."""
        from lisp._front.shell.bare_lines import entry_hint

        if hint := entry_hint(self.machine, entry):
            self.complain(f"hint: {hint}")
        return bool(hint)

    def run_piped(self) -> None:
        """Run each form of standard input as soon as it is complete."""
        buffer, lines = FormBuffer(_STDIN), self.machine.sources.setdefault(_STDIN, [])
        while line := sys.stdin.readline():
            # The program or the debugger may have read lines of its own in between.
            skipped = getattr(sys.stdin, "lines_read", len(lines) + 1) - len(lines) - 1
            lines += [""] * skipped + [line]
            if not buffer.unfinished and line.strip()[:1] not in "(;":
                self.hint_at(line)
            buffer.feed("\n" * skipped + line)
            self.run_buffered(buffer)
        self.attempt(buffer.finish)
