"""Runs notebook cells, and shows expressions, steps and plots as a notebook can."""

import io
import re
import sys
from base64 import b64encode
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from contextvars import copy_context
from threading import RLock, Timer
from typing import Any

from ipykernel.kernelbase import Kernel, StdinNotImplementedError

from lisp import __version__
from lisp._bindings.display import Bundle, FrontEnd
from lisp._core.data.errors import LispError
from lisp._core.data.limits import INTERACTIVE_FRAMES
from lisp._core.data.printer import write_text
from lisp._core.data.reader import read_all
from lisp._core.data.values import Pair, Values
from lisp._core.runtime.tuning import collect_rarely
from lisp._front.help.entries import entry_for
from lisp._front.repl.context import indentation, is_complete, open_calls
from lisp._front.shell.bare_lines import entry_hint
from lisp._front.shell.notation import in_notation
from lisp._host.memory import keep_reserve, reserve
from lisp._host.names import completions, name_before
from lisp._host.report import explained, report
from lisp._host.system import System
from lisp._scheme.arithmetic import has_arithmetic
from lisp._scheme.port_types import current_output

_LONGEST_RESULT = 100_000  # characters; a browser stalls on much more
_LONGEST_TYPESET = 5000
_FLUSH_SECONDS = 0.05


class _Output(io.TextIOBase):
    """Gathers small writes into few messages. None waits longer than `_FLUSH_SECONDS`."""

    encoding = "utf-8"

    def __init__(self, send: Callable[[str], None]) -> None:
        self._send = send
        self._pending: list[str] = []
        self._lock = RLock()

    def write(self, text: str) -> int:
        with self._lock:
            if not self._pending:
                # The context tells the kernel which cell the output belongs to.
                Timer(_FLUSH_SECONDS, copy_context().run, [self.flush]).start()
            self._pending.append(text)
        return len(text)

    def flush(self) -> None:
        with self._lock:
            text, self._pending = "".join(self._pending), []
            if text:
                self._send(text)


class _Input(io.TextIOBase):
    def __init__(self, ask: Callable[[], str]) -> None:
        self._ask = ask

    def readline(self, size: int | None = -1, /) -> str:  # type: ignore[override]
        try:
            return self._ask() + "\n"
        except (StdinNotImplementedError, EOFError):
            return ""


class LispKernel(Kernel):
    implementation = "calculisp"
    implementation_version = __version__
    banner = f"calculisp {__version__}: Scheme with computer algebra. Try (help)."
    language_info = {
        "name": "scheme",
        "version": __version__,
        "mimetype": "text/x-scheme",
        "file_extension": ".lisp",
        "codemirror_mode": "scheme",
        "pygments_lexer": "scheme",
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        collect_rarely()
        self._machine = System()
        self._machine.depth.frames = INTERACTIVE_FRAMES
        self._machine.store[FrontEnd] = FrontEnd(self._display)
        self._is_silent = False

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: Any = None,
        allow_stdin: bool = False,
        **_: Any,
    ) -> dict[str, Any]:
        self._is_silent, self._allow_stdin = silent, allow_stdin
        reply = {"status": "ok", "execution_count": self.execution_count}
        try:
            result, error, lines = self._run(code)
        except (Exception, KeyboardInterrupt) as fault:  # while reporting: the cell must still end
            result, error = {}, f"the error could not be reported: {fault!r}"
            lines = [error]
        if lines:
            content: dict[str, Any] = {"ename": "LispError", "evalue": error, "traceback": lines}
            self._publish("error", content)
            return {**reply, **content, "status": "error"}
        if result:
            content = {"execution_count": self.execution_count, "data": result, "metadata": {}}
            self._publish("execute_result", content)
        return {**reply, "payload": [], "user_expressions": {}}

    async def do_complete(self, code: str, cursor_pos: int) -> dict[str, Any]:
        start = name_before(code[:cursor_pos])
        return {
            "status": "ok",
            "matches": completions(self._machine, start) if start else [],
            "cursor_start": cursor_pos - len(start),
            "cursor_end": cursor_pos,
            "metadata": {},
        }

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: Any = ()
    ) -> dict[str, Any]:
        before = code[:cursor_pos]
        under_cursor = name_before(before) + re.split(r"[\s()\[\]]", code[cursor_pos:])[0]
        entries = (entry_for(self._machine, name) for name in (under_cursor, *open_calls(before)))
        entry = next(filter(None, entries), None)
        data = {"text/plain": entry.text()} if entry else {}
        return {"status": "ok", "found": bool(entry), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> dict[str, Any]:
        if not is_complete(code):
            return {"status": "incomplete", "indent": " " * indentation(code)}
        try:
            read_all(code, None)
        except LispError:
            return {"status": "invalid"}
        return {"status": "complete"}

    def _run(self, code: str) -> tuple[dict[str, str], str, list[str]]:
        """The result, or else an error's message and the lines of its report."""
        out, errors = (self._stream(name) for name in ("stdout", "stderr"))
        console_input, sys.stdin = sys.stdin, _Input(lambda: self.raw_input(""))
        with self._machine.active(), redirect_stdout(out), redirect_stderr(errors):  # type: ignore[type-var]
            keep_reserve()
            try:
                if hint := entry_hint(self._machine, code):
                    return {}, hint, [f"hint: {hint}"]
                current_output().at_line_start = True
                return self._result_of(code), "", []
            except KeyboardInterrupt:
                error = LispError("interrupted")
            except SystemExit:
                error = LispError("exit ends nothing here; shut the kernel down from the notebook")
            except Exception as exception:
                reserve.clear()
                error = explained(self._machine, exception).with_traceback(None)
            finally:
                sys.stdin = console_input
                out.flush()
                errors.flush()
            return {}, str(error), report(self._machine, error).split("\n")

    def _result_of(self, code: str) -> dict[str, str]:
        result = self._machine.run_text(code, f"<cell {self.execution_count}>")
        values = result.items if type(result) is Values else [result]
        text = "\n".join(write_text(each, _LONGEST_RESULT) for each in values if each is not None)
        data = {"text/plain": text} if text else {}
        if (type(result) is Pair or has_arithmetic(result)) and len(text) < _LONGEST_TYPESET:
            latex = in_notation(result, "latex")
            data |= {"text/latex": f"$\\displaystyle {latex}$"} if latex else {}
        return data

    def _stream(self, name: str) -> _Output:
        return _Output(lambda text: self._publish("stream", {"name": name, "text": text}))

    def _display(self, bundle: Bundle) -> None:
        data = {
            kind: b64encode(content).decode() if isinstance(content, bytes) else content
            for kind, content in bundle.items()
        }
        self._publish("display_data", {"data": data, "metadata": {}})

    def _publish(self, kind: str, content: dict[str, Any]) -> None:
        if not self._is_silent:
            self.send_response(self.iopub_socket, kind, content)
