"""Ports, and the parameters that hold the current ones."""

import sys
from typing import Any

from lisp._runtime.state import Parameter, per_interpreter
from lisp._runtime.values import LispObject


class Port(LispObject):
    lisp_type = "a port"
    is_textual = True
    is_open = True

    def close(self) -> None:
        self.is_open = False


class OutputPort(Port):
    """Writes to a Python stream: of text, or of bytes if the port is not textual."""

    lisp_type = "an output port"

    def __init__(self, stream: Any, is_textual: bool = True, owns_stream: bool = False) -> None:
        self._stream, self.is_textual, self._owns_stream = stream, is_textual, owns_stream
        self.at_line_start = True

    @property
    def stream(self) -> Any:
        return self._stream

    def write(self, data: Any) -> None:
        if data:
            self.stream.write(data)
            self.at_line_start = data[-1] == "\n"

    def flush(self) -> None:
        self.stream.flush()

    def close(self) -> None:
        if self.is_open and self._owns_stream:
            self.is_open = False
            self.stream.close()
        self.is_open = False


class InputPort(Port):
    """Reads from `data`, a str or bytes, at `offset`."""

    lisp_type = "an input port"

    def __init__(self, data: Any, name: str | None = None) -> None:
        self.data, self.name = data, name
        self.is_textual = isinstance(data, str)
        self.offset = 0
        self.fold_case = False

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
        super().__init__(None)
        self._name = name

    @property
    def stream(self) -> Any:
        return getattr(sys, self._name)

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
