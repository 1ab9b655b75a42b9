"""Ports, and the parameters that hold the current ones."""

import sys
from typing import Any

from lisp._core.data.decoding import file_error
from lisp._core.data.errors import LispError, wrong_type
from lisp._core.data.values import DEFAULT, LispObject
from lisp._core.runtime.state import Parameter, per_interpreter


class Port(LispObject):
    lisp_type = "a port"
    is_textual = True

    def __init__(self) -> None:
        self.is_open = True

    def close(self) -> None:
        self.is_open = False


def usable(who: str, port: Any, kind: type[Port], is_textual: bool = True) -> Any:
    """The port that `who` was given, or the current one if it was given none."""
    if port is DEFAULT:
        port = (current_input if kind is InputPort else current_output)()
    if not isinstance(port, kind):
        raise wrong_type(who, kind.lisp_type, port)
    if port.is_textual is not is_textual:
        raise wrong_type(who, "a textual port" if is_textual else "a binary port", port)
    if not port.is_open:
        raise LispError(f"{who}: the port is closed")
    return port


class OutputPort(Port):
    """Writes to a Python stream: of text, or of bytes if the port is not textual."""

    lisp_type = "an output port"

    def __init__(self, stream: Any, is_textual: bool = True, path: str | None = None) -> None:
        """With a `path`, the stream is that file's, and is closed with the port."""
        super().__init__()
        self.stream, self.is_textual, self._path = stream, is_textual, path
        self.at_line_start = True
        self.write_text = stream.write if is_textual else None  # None too once it is closed

    def write(self, data: Any) -> None:
        if data:
            try:
                self.stream.write(data)
            except OSError as cause:
                raise self.failure(cause) from None
            self.at_line_start = data[-1] == "\n"

    def flush(self) -> None:
        self._attempt(self.stream.flush)

    def close(self) -> None:
        self.is_open, self.write_text = False, None
        if self._path is not None:
            self._attempt(self.stream.close)

    def _attempt(self, operation: Any) -> None:
        try:
            operation()
        except OSError as cause:
            raise self.failure(cause) from None

    def failure(self, cause: OSError) -> Exception:
        return cause if self._path is None else file_error("cannot write", self._path, cause)


class InputPort(Port):
    """Reads from `data`, a str or bytes, at `offset`."""

    lisp_type = "an input port"

    def __init__(self, data: Any, name: str | None = None) -> None:
        super().__init__()
        self.data, self.name = data, name
        self.is_textual = isinstance(data, str)
        self.offset = 0
        self.fold_case = False

    def close(self) -> None:
        self.is_open, self.data = False, self.data[:0]

    def next_line(self) -> str:
        """Text beyond `data`, for a port that does not have it all from the start."""
        return ""

    def extend(self, text: str) -> None:
        self.data, self.offset = self.data[self.offset :] + text, 0

    def peek(self, count: int) -> Any:
        """The next `count` characters or bytes; fewer at the end."""
        missing, lines = self.offset + count - len(self.data), []
        while missing > 0 and (line := self.next_line()):
            lines.append(line)
            missing -= len(line)
        if lines:
            self.extend("".join(lines))
        return self.data[self.offset : self.offset + count]

    def take(self, count: int) -> Any:
        taken = self.peek(count)
        self.offset += len(taken)
        return taken


class ConsoleOutput(OutputPort):
    """Standard output or error, wherever Python has it at the moment. It cannot be closed."""

    def __init__(self, name: str) -> None:
        Port.__init__(self)
        self._name, self._path, self.at_line_start = name, None, True

    @property
    def stream(self) -> Any:  # type: ignore[override]
        return getattr(sys, self._name)

    def write_text(self, text: str) -> None:  # type: ignore[override]
        getattr(sys, self._name).write(text)

    def close(self) -> None:
        self.flush()


class ConsoleInput(InputPort):
    """Standard input, a line at a time: the program's own text may be the next line."""

    def __init__(self) -> None:
        super().__init__("")

    def next_line(self) -> str:
        sys.stdout.flush()  # a prompt must show before the wait
        return sys.stdin.readline() if sys.stdin else ""

    def close(self) -> None:
        pass


class _Console:
    def __init__(self) -> None:
        self.input = ConsoleInput()
        self.output, self.error = ConsoleOutput("stdout"), ConsoleOutput("stderr")


current_input = Parameter(lambda: per_interpreter(_Console).input)
current_output = Parameter(lambda: per_interpreter(_Console).output)
current_error = Parameter(lambda: per_interpreter(_Console).error)
